//! Intervals, quotients and generators.

use std::collections::HashSet;

use propmod::{Error, Result, Semigroup};

use crate::bare::{Bare, inequalities};
use crate::list;

#[test]
fn intervals_of_all_four_kinds() -> Result<()> {
    let fractions: Vec<(i64, i64)> = (1..=11).flat_map(|n| (1..=6).map(move |d| (n, d))).collect();
    for &(p, q) in &fractions {
        for &(r, s) in fractions.iter().filter(|(r, s)| p * s < r * q) {
            let (alpha, beta) = ((p, q), (r, s));
            for (left, right, found) in [
                (0, 0, Semigroup::closed_interval(alpha, beta)?),
                (1, 0, Semigroup::left_open_interval(alpha, beta)?),
                (0, 1, Semigroup::right_open_interval(alpha, beta)?),
                (1, 1, Semigroup::open_interval(alpha, beta)?),
            ] {
                let inside =
                    |x: i64| (1..=6 * x).any(|k| p * k + left <= x * q && x * s + right <= r * k);
                let expected = Bare::new(p * r + 2, inside).gaps;
                assert_eq!(list(found.gaps()), expected, "{alpha:?} {beta:?} {left} {right}");
            }
        }
    }
    Ok(())
}

#[test]
fn quotients() -> Result<()> {
    for (a, b, c) in inequalities(18) {
        let bare = Bare::of_inequality(a, b, c);
        for d in 1..8 {
            let expected = Bare::new(bare.frobenius() + 2, |x| bare.contains(d * x));
            assert_eq!(list(Semigroup::new(a, b, c)?.quotient(d)?.gaps()), expected.gaps);
        }
    }
    Ok(())
}

#[test]
fn generators_of_our_semigroups_lead_back_in_any_order() -> Result<()> {
    for (a, b, c) in inequalities(40) {
        let s = Semigroup::new(a, b, c)?;
        let mut generators = list(s.generators());
        generators.reverse();
        assert_eq!(Semigroup::from_generators(&generators)?, s);
        generators.extend(list(s.elements().skip(1).take(6)));
        assert_eq!(Semigroup::from_generators(generators)?, s);
    }
    Ok(())
}

#[test]
fn generators_are_refused_exactly_when_no_interval_gives_them() -> Result<()> {
    const LARGEST: i64 = 13;
    // The ends of a Bézout sequence are generators over denominators that are no larger.
    let ends: Vec<(i64, i64)> = (1..=LARGEST).flat_map(|x| (1..=x).map(move |k| (x, k))).collect();
    let pairs = ends.iter().flat_map(|alpha| ends.iter().map(move |beta| (alpha, beta)));
    let intervals = pairs.filter_map(|(alpha, beta)| Semigroup::closed_interval(alpha, beta).ok());
    let modular: HashSet<Vec<i64>> = intervals.map(|s| list(s.gaps())).collect();
    for subset in 1..1 << (LARGEST - 1) {
        let generators: Vec<i64> = (2..=LARGEST).filter(|g| subset >> (g - 2) & 1 == 1).collect();
        let gaps = Bare::generated_by(&generators).gaps;
        match Semigroup::from_generators(&generators) {
            Ok(s) => assert_eq!(list(s.gaps()), gaps, "{generators:?}"),
            Err(Error::NotProportionallyModular(_)) => {
                assert!(!modular.contains(&gaps), "{generators:?}")
            }
            Err(_) => assert!((2..=LARGEST).any(|d| generators.iter().all(|g| g % d == 0))),
        }
    }
    let refusal = Semigroup::from_generators([7, 11, 19, 20]);
    assert!(matches!(refusal, Err(Error::NotProportionallyModular(_))));
    Ok(())
}
