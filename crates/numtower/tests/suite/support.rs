//! Tables of operands and answers, written as text.

use numtower::{Error, Number};

pub fn n(text: &str) -> Number {
    text.parse().expect(text)
}

/// Checks cases such as `1 2 => 3`, parted by lines or semicolons. An answer is its written form, or an error's kind.
#[track_caller]
pub fn assert_answers<T: ToString, const N: usize>(
    operation: impl Fn(&[Number; N]) -> Result<T, Error>,
    cases: &str,
) {
    for case in cases.split([';', '\n']) {
        let (operands, expected) = case.split_once(" => ").expect(case);
        let operands: Vec<_> = operands.split_whitespace().map(n).collect();
        let answer = operation(&operands.try_into().expect(case));
        let answer =
            answer.map_or_else(|error| format!("{:?}", error.kind()), |answer| answer.to_string());
        assert_eq!(answer, expected, "{case}");
    }
}
