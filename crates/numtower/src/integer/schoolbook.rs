//! Products and quotients of middling size, on the [`Adx`] loop. Each function declines, with `None`,
//! where dashu is faster or the processor lacks the instructions.

use dashu_int::IBig;
use num_modular::Normalized3by2Divisor;

use super::adx::Adx;

/// Past this length of the shorter factor, or of the divisor and the quotient, dashu's recursive methods win.
pub(super) const MOST_WORDS: usize = 320;
/// dashu has loops of its own for one and two words.
const LEAST_WORDS: usize = 3;

#[inline]
pub(super) fn mul(a: &IBig, b: &IBig) -> Option<IBig> {
    let (x, y) = (a.as_sign_words().1, b.as_sign_words().1);
    let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
    let adx = Adx::detect().filter(|_| (LEAST_WORDS..=MOST_WORDS).contains(&short.len()))?;
    Some(with_zeros(short.len() + long.len(), |product| {
        for (row, &factor) in short.iter().enumerate() {
            product[row + long.len()] =
                adx.add_product(&mut product[row..row + long.len()], long, factor);
        }
        IBig::from_sign_words(a.sign() * b.sign(), product)
    }))
}

#[inline]
pub(super) fn div_rem(a: &IBig, b: &IBig) -> Option<(IBig, IBig)> {
    divide(a, b, |quotient, remainder| {
        (
            IBig::from_sign_words(a.sign() * b.sign(), quotient),
            IBig::from_sign_words(a.sign(), remainder),
        )
    })
}

#[inline]
pub(super) fn div(a: &IBig, b: &IBig) -> Option<IBig> {
    divide(a, b, |quotient, _| IBig::from_sign_words(a.sign() * b.sign(), quotient))
}

#[inline]
pub(super) fn rem(a: &IBig, b: &IBig) -> Option<IBig> {
    divide(a, b, |_, remainder| IBig::from_sign_words(a.sign(), remainder))
}

/// Divides the magnitudes, and gives `finish` the words of the quotient and of the remainder.
#[inline]
fn divide<R>(a: &IBig, b: &IBig, finish: impl FnOnce(&[u64], &[u64]) -> R) -> Option<R> {
    let (a, b) = (a.as_sign_words().1, b.as_sign_words().1);
    let suits = b.len() >= LEAST_WORDS && a.len().checked_sub(b.len())?.min(b.len()) <= MOST_WORDS;
    let adx = Adx::detect().filter(|_| suits)?;
    Some(with_zeros(a.len() + b.len() + 2, |scratch| {
        let (dividend, divisor) = scratch.split_at_mut(a.len() + 1);
        let shift = b[b.len() - 1].leading_zeros();
        shift_left(dividend, a, shift);
        shift_left(divisor, b, shift);
        divide_in_place(adx, dividend, &divisor[..b.len()]);
        let (remainder, quotient) = dividend.split_at_mut(b.len());
        shift_right(remainder, shift);
        finish(quotient, remainder)
    }))
}

/// Knuth's algorithm D (TAOCP 4.3.1), for a divisor whose top bit is set. The remainder is left in the
/// dividend's low words and the quotient above it.
fn divide_in_place(adx: Adx, dividend: &mut [u64], divisor: &[u64]) {
    let n = divisor.len();
    let leading = join(divisor[n - 1], divisor[n - 2]);
    let estimator = Normalized3by2Divisor::<u64, u128>::new(leading);
    // Adding to the complement subtracts from the number, so the multiplication loop serves here too.
    complement(dividend);
    for start in (0..dividend.len() - n).rev() {
        let (window, top) = dividend[start..=start + n].split_at_mut(n);
        let high = join(!top[0], !window[n - 1]);
        let mut digit =
            if high < leading { estimator.div_rem_3by2(!window[n - 2], high).0 } else { u64::MAX };
        if adx.add_product(window, divisor, digit) > !top[0] {
            // The estimate was one too large, which is rare: add the divisor back.
            digit -= 1;
            complement(window);
            adx.add_product(window, divisor, 1);
            complement(window);
        }
        top[0] = digit;
    }
    complement(&mut dividend[..n]);
}

fn complement(words: &mut [u64]) {
    words.iter_mut().for_each(|word| *word = !*word);
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// `shifted` is one word longer than `words`.
#[inline]
fn shift_left(shifted: &mut [u64], words: &[u64], shift: u32) {
    let mut below = 0;
    for (shifted, &word) in shifted.iter_mut().zip(words.iter().chain([&0])) {
        *shifted = (join(word, below) << (shift % 64) >> 64) as u64;
        below = word;
    }
}

#[inline]
fn shift_right(words: &mut [u64], shift: u32) {
    let mut above = 0;
    for word in words.iter_mut().rev() {
        (*word, above) = ((join(above, *word) >> (shift % 64)) as u64, *word);
    }
}

/// Lends zeroed words, from the stack if they are few.
#[inline(always)]
fn with_zeros<R>(len: usize, work: impl FnOnce(&mut [u64]) -> R) -> R {
    let (mut few, mut more, mut many);
    work(match len {
        ..=16 => {
            few = [0; 16];
            &mut few[..len]
        }
        17..=64 => {
            more = [0; 64];
            &mut more[..len]
        }
        _ => {
            many = vec![0; len];
            &mut many
        }
    })
}
