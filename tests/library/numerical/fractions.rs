//! The simplest fraction in an interval.

use propmod::num_bigint::BigInt;
use propmod::num_rational::{BigRational, Ratio};
use propmod::{Result, simplest_fraction};

use crate::assert_refused;

#[test]
fn it_is_the_first_that_a_search_meets() -> Result<()> {
    let ends = Vec::from_iter((1..=7).flat_map(|q| (-9..=9).map(move |p| Ratio::<i64>::new(p, q))));
    for (low, high) in ends.iter().flat_map(|x| ends.iter().map(move |y| (x, y))) {
        for brackets in ["[]", "()", "[)", "(]"] {
            let is_inside = |x: &Ratio<i64>| {
                (low < x || low == x && brackets.starts_with('['))
                    && (x < high || x == high && brackets.ends_with(']'))
            };
            let over =
                |q: i64| (0..=10 * q).flat_map(move |p| [p, -p].map(|p| Ratio::new_raw(p, q)));
            let expected = (low <= high).then(|| (1..=14).flat_map(over).find(is_inside)).flatten();
            let found = simplest_fraction(low, high, brackets).ok();
            assert_eq!(found.map(|x| x.to_string()), expected.map(|x| x.to_string()));
        }
    }
    Ok(())
}

#[test]
fn between_farey_neighbours_it_is_their_mediant() -> Result<()> {
    let [low, high] = ["fibonacci(5000)/fibonacci(5001)", "fibonacci(5001)/fibonacci(5002)"];
    let exactly = |text: &str| simplest_fraction(text, text, "[]");
    assert_eq!(simplest_fraction(low, high, "()")?, exactly("fibonacci(5002)/fibonacci(5003)")?);
    assert_eq!(simplest_fraction(low, high, "(]")?, exactly(high)?);
    assert_eq!(simplest_fraction(low, high, "[]")?, exactly(low)?);
    let tiny = BigRational::new((-1).into(), BigInt::from(10).pow(500) + 1);
    assert_eq!(simplest_fraction("-1/10^500", 0, "()")?, tiny);
    Ok(())
}

#[test]
fn a_batting_average() -> Result<()> {
    assert_eq!(simplest_fraction("0.3335", "0.3345", "[)")?.to_string(), "96/287");
    assert_refused(simplest_fraction(2, 1, "[]"), "the interval [2, 1] is empty");
    assert_refused(simplest_fraction(1, 1, "[)"), "the interval [1, 1) is empty");
    assert_refused(simplest_fraction(1, 2, "open"), "the brackets must be");
    Ok(())
}
