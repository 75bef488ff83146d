//! The ways to write a parameter, and the refusals.

use propmod::num_bigint::BigInt;
use propmod::num_rational::BigRational;
use propmod::{Error, Result, Semigroup};

#[test]
fn every_way_to_write_c() -> Result<()> {
    let ratio = BigRational::new(3.into(), 2.into());
    for s in [
        Semigroup::new(33u8, 53i128, (6, 4))?,
        Semigroup::new(BigInt::from(33), 53usize, " 3 / 2 ")?,
        Semigroup::new("33", "53.0", "1.50")?,
        Semigroup::new(33, 53, (-3, -2))?,
        Semigroup::new(33, 53, &ratio)?,
        Semigroup::new("2^5+1", "2^6 - 11", "3/2")?,
    ] {
        assert_eq!((s.to_string(), s.c()), ("S(33, 53, 3/2)".into(), ratio.clone()));
    }
    assert_eq!(Semigroup::new(u128::MAX, u64::MAX, 1)?.frobenius(), (-1).into());
    Ok(())
}

#[test]
fn a_refusal_names_the_value_and_the_rule() {
    for (result, message) in [
        (Semigroup::new(-1, 5, 1), "a must be a positive integer, but it is -1"),
        (Semigroup::new("3/2", 5, 1), "a must be a positive integer, but it is 3/2"),
        (Semigroup::new(2, -5, 1), "b must be a positive integer, but it is -5"),
        (Semigroup::new(2, 5, 0), "c must be positive, but it is 0"),
        (Semigroup::new(2, 5, (1, 0)), "c: 1/0 has the denominator 0"),
        (Semigroup::new(2, 5, "1/0"), "c: \"1/0\" has the denominator 0"),
        (Semigroup::new(2, 5, "1,5"), "c: \"1,5\" is not a number"),
        (Semigroup::new(2, 5, ""), "c: \"\" is not a number"),
        (Semigroup::closed_interval(4, 2), "the lower end must be below the upper end"),
        (Semigroup::two_generators(4, 6), "a1 and a2 must be coprime, but 2 divides 4 and 6"),
        (Semigroup::from_generators([0; 0]), "the list of generators is empty"),
    ] {
        let error = result.unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn input_past_a_limit_is_refused() -> Result<()> {
    for b in ["10^200001", "9^99999999999999999999999", &"7".repeat(200_001)] {
        assert!(matches!(Semigroup::new(2, b, 1), Err(Error::TooLarge(_))));
    }
    assert!(matches!(Semigroup::new(2, BigInt::from(1) << 700_000, 1), Err(Error::TooLarge(_))));
    assert!(matches!(Semigroup::new("7^20000", "10^17000", 1)?.trace(), Err(Error::TooLarge(_))));
    Ok(())
}
