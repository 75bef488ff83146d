//! The paper's applications, and its misprints.

use num_integer::gcd;
use propmod::*;

use crate::bare::Bare;
use crate::{list, small};

fn l(a: i64, b: i64, c: (i64, i64)) -> i64 {
    small(Semigroup::new(a, b, c).unwrap().multiplicity())
}

#[test]
fn both_halves_of_problem_5_20() -> Result<()> {
    for (a1, a2) in (1..20).flat_map(|x| (1..20).map(move |y| (x, y))) {
        if gcd(a1, a2) > 1 {
            assert!(least_multiple_inside(a1, a2, 2).unwrap_err().to_string().contains("coprime"));
            continue;
        }
        let bare = Bare::generated_by(&[a1, a2]);
        assert_eq!(list(Semigroup::two_generators(a1, a2)?.gaps()), bare.gaps);
        for d in 1..25 {
            let least = (1..).map(|k| k * d).find(|&x| bare.contains(x)).unwrap();
            let largest = bare.gaps.iter().copied().rfind(|x| x % d == 0).unwrap_or(-d);
            assert_eq!(least_multiple_inside(a1, a2, d)?, least.into());
            assert_eq!(largest_multiple_outside(a1, a2, d)?, largest.into());
        }
    }
    Ok(())
}

#[test]
fn theorem_3_3_holds_and_its_printed_formula_does_not() -> Result<()> {
    for (a, b) in (3..80).flat_map(|b| (2..b).map(move |a| (a, b))) {
        let frobenius = Semigroup::new(a, b, 1)?.frobenius();
        assert_eq!(frobenius_via_multiplicity(a, b)?, frobenius);
        let modulus = 2 * b * b + 1;
        let printed = b - l(2 * b, modulus, (4 * b * b * b - 4 * a * b + 2 * b, modulus));
        assert_ne!(printed, small(frobenius));
    }
    let (a, b) = ("7^100", "10^90");
    assert_eq!(frobenius_via_multiplicity(a, b)?, Semigroup::new(a, b, 1)?.frobenius());
    Ok(())
}

#[test]
fn the_multiplicity_of_an_interval_and_its_printed_formula() -> Result<()> {
    let fractions: Vec<(i64, i64)> = (1..=14).flat_map(|n| (1..=8).map(move |d| (n, d))).collect();
    for &(b1, a1) in &fractions {
        for &(b2, a2) in fractions.iter().filter(|(b2, a2)| b1 * a2 < b2 * a1) {
            let inside = |x: &i64| (1..=8 * x).any(|k| b1 * k <= x * a1 && x * a2 <= b2 * k);
            assert_eq!(
                small(interval_multiplicity((b1, a1), (b2, a2))?),
                (1..).find(inside).unwrap()
            );
        }
    }
    let (b1, a1, b2, a2) = (2, 1, 4, 1);
    assert_eq!(interval_multiplicity(b1, b2)?, 2.into());
    assert_eq!(l(a1, b1, (a1 * b2 - a2 * b1, b1)), 1);
    Ok(())
}

#[test]
fn c_can_stay_below_1_against_the_termination_proof() -> Result<()> {
    assert_eq!(Semigroup::new(2, 3, "1/4")?.trace()?.levels[1].c.to_string(), "3/5");
    Ok(())
}

#[test]
fn any_three_generators() -> Result<()> {
    for n in (0..24i64.pow(3)).map(|code| [1, 24, 576].map(|unit| code / unit % 24 + 1)) {
        let found = frobenius_of_three(n[0], n[1], n[2]).map(small).ok();
        let coprime = gcd(gcd(n[0], n[1]), n[2]) == 1;
        assert_eq!(found, coprime.then(|| Bare::generated_by(&n).frobenius()), "{n:?}");
    }
    // Consecutive generators are proportionally modular, which gives a second method.
    let n = [0u128, 1, 2].map(|i| (1 << 100) + 7 + i);
    assert_eq!(frobenius_of_three(n[0], n[1], n[2])?, Semigroup::from_generators(n)?.frobenius());
    Ok(())
}
