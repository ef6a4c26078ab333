//! The leading words of a quotient.

use num_modular::{Normalized2by1Divisor, Normalized3by2Divisor};

use super::{shift, shift_integer, straddle, top, with_room, word_at};
use crate::cancel;
use crate::integer::words::{self, join};
use crate::integer::{Integer, backend};

/// From this length of divisor, the backend's whole division wins.
const BACKEND_WORDS: usize = 1600;

/// `out = dividend * 2^count / divisor`, to within [`ERROR`](super::ERROR). The divisor has its top bit
/// set, and the quotient is less than 1.
#[inline(always)]
pub(crate) fn div(out: &mut [u64], dividend: &[u64], count: i64, divisor: &[u64]) {
    let divisor = top(divisor, out.len() + 1);
    if let ([low, high], &[divisor_low, divisor_high]) = (&mut *out, divisor) {
        let reciprocal = Normalized3by2Divisor::<u64, u128>::new(join(divisor_high, divisor_low));
        let mut rest = [0; 4];
        shift(&mut rest, dividend, count);
        let remainder;
        (*high, remainder) = reciprocal.div_rem_3by2(rest[1], join(rest[3], rest[2]));
        *low = reciprocal.div_rem_3by2(rest[0], remainder).0;
    } else {
        div_any(out, dividend, count, divisor);
    }
}

fn div_any(out: &mut [u64], dividend: &[u64], count: i64, divisor: &[u64]) {
    if divisor.len() >= words::schoolbook_limit(BACKEND_WORDS) {
        return div_whole(out, dividend, count, divisor);
    }
    cancel::announce(|| backend::steps(2, out.len(), divisor.len()));
    with_room(out.len() + 2, |rest| {
        shift(rest, dividend, count);
        if let [word] = *divisor {
            let reciprocal = Normalized2by1Divisor::<u64>::new(word);
            let mut remainder = word_at(rest, 0);
            for (digit, &next) in out.iter_mut().zip(&rest[1..]).rev() {
                (*digit, remainder) = reciprocal.div_rem_2by1(join(remainder, next));
            }
        } else {
            div_short(out, rest, divisor);
        }
    });
}

/// Knuth's algorithm D, with only as much of the divisor as the digits still to come can feel: two
/// words more than there are of them. Each cut moves the quotient by less than `2^-63` of a unit.
fn div_short(out: &mut [u64], rest: &mut [u64], divisor: &[u64]) {
    let leading = join(word_at(divisor, 0), word_at(divisor, 1));
    let reciprocal = Normalized3by2Divisor::<u64, u128>::new(leading);
    // Adding to the complement subtracts from the number.
    words::complement(rest);
    for place in (0..out.len()).rev() {
        let divisor = top(divisor, place + 2);
        let (window, above) = rest[place + 2 - divisor.len()..].split_at_mut(divisor.len());
        let high = join(!above[0], !word_at(window, 0));
        let mut digit = u64::MAX;
        if high < leading {
            digit = reciprocal.div_rem_3by2(!word_at(window, 1), high).0;
        } else if window[1..].iter().zip(divisor).all(|(rest, word)| !rest == *word) {
            // The last cut has brought the divisor down to the remainder, which it had exceeded.
            return out[..=place].fill(u64::MAX);
        }
        if words::add_scaled(window, divisor, digit) > !above[0] {
            digit -= 1;
            words::sub(window, divisor);
        }
        out[place] = digit;
    }
}

fn div_whole(out: &mut [u64], dividend: &[u64], count: i64, divisor: &[u64]) {
    let words = (out.len() + divisor.len()) as i64 - dividend.len() as i64;
    let dividend = Integer::from_shifted_words(false, dividend, 64 * words + count);
    let quotient = dividend.div(&Integer::from_words(false, divisor));
    if quotient.len() > out.len() {
        out.fill(u64::MAX);
    } else {
        shift_integer(out, quotient.magnitude(&mut 0), 0);
    }
}

/// `fraction /= divisor`, rounded down.
#[inline(always)]
pub(crate) fn div_word(fraction: &mut [u64], divisor: u64) {
    let count = i64::from(divisor.leading_zeros());
    let reciprocal = Normalized2by1Divisor::<u64>::new(divisor << count);
    let mut remainder = straddle(0, word_at(fraction, 0), count);
    for index in (0..fraction.len()).rev() {
        let next = straddle(fraction[index], word_at(&fraction[..index], 0), count);
        (fraction[index], remainder) = reciprocal.div_rem_2by1(join(remainder, next));
    }
}
