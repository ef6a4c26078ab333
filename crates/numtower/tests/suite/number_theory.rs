//! Factorials, binomial coefficients, integer roots, modular arithmetic and primes.

use numtower::{Context, ErrorKind, Number};

use crate::support::{assert_answers, n};

const CONTEXT: Context = Context::new(numtower::Dialect::Extended);

#[test]
fn factorials_are_running_products() {
    let mut product = Number::ONE;
    for count in 1..=1100 {
        product *= count;
        assert!(CONTEXT.factorial(&count.into()).unwrap().eqv(&product), "{count}");
    }
}

#[test]
fn binomials_follow_their_rows() {
    for top in ["0", "1", "67", "401", "1000", "-9", "1/2", "2/3-i", "100000000000000000000"].map(n)
    {
        let mut coefficient = Number::ONE;
        let length = top.as_i64().map_or(30, |top| top.abs() + 3);
        for k in 0..length {
            assert!(CONTEXT.binomial(&top, &k.into()).unwrap().eqv(&coefficient), "{top} {k}");
            coefficient = coefficient * (&top - k) / (k + 1);
        }
    }
}

#[test]
fn the_size_limit_is_met_to_the_bit() {
    let (factorial, binomial) = (
        |c: Context| c.factorial(&3000.into()),
        |c: Context| c.binomial(&9000.into(), &2000.into()),
    );
    for operation in [factorial, binomial] {
        let bits =
            CONTEXT.integer_length(&operation(CONTEXT).unwrap()).unwrap().try_into().unwrap();
        assert!(operation(CONTEXT.with_max_bits(bits)).is_ok());
        assert_eq!(
            operation(CONTEXT.with_max_bits(bits - 1)).unwrap_err().kind(),
            ErrorKind::TooLarge
        );
    }
}

#[test]
fn every_kind_of_operand_has_an_answer_or_an_error() {
    assert_answers(
        |[n]| CONTEXT.factorial(n),
        "0 => 1; -0/1 => 1; 5.0 => 120.0; 5f0 => 120.0f0; 23.0 => 2.585201673888498e22; 170.0 => 7.257415615307999e306
         1e300 => +inf.0; 35f0 => +inf.0; 1/0 => 1/0; 25l0 => 1.5511210043330985984l25
         -1 => Domain; 1/2 => Domain; 0/0 => Domain; -inf.0 => Domain; +i => Domain; #e1e12 => TooLarge; #e1e30 => TooLarge",
    );
    assert_answers(
        |[n, k]| CONTEXT.binomial(n, k),
        "5 -1 => 0; 5. 2 => 10.0; 0.5 2 => -0.125; -1 #e1e30 => 1; #e1e30 #e1e30 => 1; 1e12 5e11 => +inf.0
         -1e12 100001 => -inf.0; 1/0 1 => Domain; 4 1/2 => Domain; #e1e12 #e5e11 => TooLarge
         #e1e40 #e1e30 => TooLarge; 1/2 #e1e12 => TooLarge",
    );
    assert_answers(
        |[x, degree]| CONTEXT.integer_root(x, degree),
        "0 5 => 0; -8 3 => -2; -9 3 => -3; -1/2 3 => -1; 53/2 3 => 2; 27.0 3 => 3.0; 7 #e1e30 => 1; 7 1 => 7
         -4 2 => Domain; 4 0 => Domain; 4 1/2 => Domain; 1/0 2 => Domain",
    );
    assert_answers(
        |[base, exponent, modulus]| CONTEXT.modular_expt(base, exponent, modulus),
        "2 10 -1000 => -976; 3 -2 7 => 4; 0 0 5 => 1; 5 -1 1 => 0; 2. 10 1000 => 24.0
         2 -1 4 => Domain; 0 -1 4 => Domain; 2 1/2 5 => Domain; 2 2 0 => DivisionByZero",
    );
    assert_answers(
        |[x]| CONTEXT.next_prime(x),
        "-7 => 2; 2 => 3; 5/2 => 3; 7.0 => 11.0; 9223372036854775783 => 9223372036854775837
         18446744073709551557 => 18446744073709551629; 1/0 => Domain",
    );
    assert_answers(
        |[z]| CONTEXT.signum(z),
        "-0/1 => -0/1; -0.0 => -0.0; -1/0 => -1; +inf.0 => 1.0; 0/0 => 0/0; 3f0 => 1.0f0; -2l0 => -1.0l0; -5i => -i
         1+i => 0.7071067811865476+0.7071067811865476i; -3e300+4e300i => -0.6+0.8i; -0.0-2.0i => -0.0-1.0i
         +inf.0-3i => 1.0-0.0i; 1/0+3i => 1; -inf.0+inf.0i => -0.7071067811865476+0.7071067811865476i
         1+nan.0i => +nan.0+nan.0i",
    );
    assert_answers(
        |[z]| CONTEXT.conjugate(z),
        "0 => 0; 1.5 => 1.5; +i => -i; 1.0+0.0i => 1.0-0.0i; 1-0/1i => 1; 1-9223372036854775808i => 1+9223372036854775808i",
    );
}

#[test]
fn primes_are_those_of_trial_division() {
    for candidate in (-3..9000_i64).chain(4_294_967_200..4_294_967_400) {
        let is_prime =
            candidate > 1 && (2..=candidate.isqrt()).all(|divisor| candidate % divisor != 0);
        assert_eq!(CONTEXT.is_prime(&candidate.into()), Ok(is_prime), "{candidate}");
    }
}

#[test]
fn composites_that_pass_to_base_two_are_caught() {
    // Every Mersenne number of prime exponent passes, and so do the squares of Wieferich's primes.
    let exponents =
        (2..=620).filter(|&exponent| CONTEXT.is_prime(&((Number::ONE << exponent) - 1)).unwrap());
    assert!(exponents.eq([2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]));
    for composite in [1093 * 1093, 3511 * 3511, 3_825_123_056_546_413_051_i64] {
        assert_eq!(CONTEXT.is_prime(&composite.into()), Ok(false));
    }
}

#[test]
fn long_inverses_and_gcds_go_by_halves() {
    let power = |base: i32, exponent: i32| CONTEXT.expt(&base.into(), &exponent.into()).unwrap();
    let (a, modulus, common) = (power(3, 45_000), power(7, 26_000), power(5, 999));
    let inverse = CONTEXT.modular_inverse(&a, &modulus).unwrap();
    assert!(inverse < modulus && inverse * &a % &modulus == 1);
    assert_eq!(CONTEXT.gcd(&(a * &common), &(modulus * &common)), Ok(common));
}
