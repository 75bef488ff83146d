//! The number of factorizations, without listing them.

use std::sync::RwLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::arithmetic::{Exact, floor_sum, lowest_terms};
use crate::limits;

/// The length of the table of counts, at 16 bytes each.
const TABLED: usize = 1 << 22;

/// From the table of the counts of 0, 1, 2, …, which doubles as it is needed. None for up to three
/// generators, and where x is so large that halving is far quicker.
pub fn by_table(generators: &[Exact], x: &Exact, table: &RwLock<Vec<u128>>) -> Option<BigInt> {
    let word = |x: &Exact| usize::try_from(x.to_i64()?).ok();
    let x = word(x).filter(|x| *x < TABLED && generators.len() > 3)?;
    let known = table.read().ok()?.get(x).copied();
    let count = known.or_else(|| {
        let length = (x + 1).next_power_of_two();
        let parts = || generators.iter().map_while(word).take_while(|n| *n < length);
        let steps = length as u64 * parts().count() as u64;
        (x / 1_000 <= parts().sum() && steps <= limits::LENGTH_STEPS).then_some(())?;
        let mut counts = vec![0u128; length];
        counts[0] = 1;
        for n in parts() {
            (n..length).for_each(|y| counts[y] = counts[y].saturating_add(counts[y - n]));
        }
        let (count, mut kept) = (counts[x], table.write().ok()?);
        if kept.len() < length {
            *kept = counts;
        }
        Some(count)
    })?;
    (count < u128::MAX).then(|| count.into())
}

/// For x ≥ 0 and rising generators with gcd 1. None if there are more than three, and their series is
/// too long.
pub fn count(generators: &[Exact], x: &Exact) -> Option<BigInt> {
    match generators {
        [_] => Some(1.into()),
        // A generator above x takes no part.
        [a, b] => Some(of_three([a, b, &(x + &Exact::ONE)].map(Exact::to_bigint), x.to_bigint())),
        [a, b, c] => Some(of_three([a, b, c].map(Exact::to_bigint), x.to_bigint())),
        _ => by_halving(generators, x),
    }
}

/// With a and b divided by their gcd and bu − aκ = 1, a number n ≥ 0 has ⌊un/a⌋ − ⌈κn/b⌉ + 1
/// factorizations in those two. What the multiples of c leave is a progression of such n.
fn of_three([a, b, c]: [BigInt; 3], x: BigInt) -> BigInt {
    let lowest = lowest_terms(&a, &b);
    let (d, [a, b], [u, kappa]) = (a / &lowest.fraction[0], lowest.fraction, lowest.parent);
    let [inverse, _] = lowest_terms(&d, &c).parent;
    let left = &x - (&x * inverse).mod_floor(&d) * &c;
    if left.is_negative() {
        return BigInt::ZERO;
    }
    let (last, first) = (left / d).div_rem(&c);
    let terms: BigInt = last + 1;
    floor_sum(terms.clone(), &u * &c, u * &first, a)
        - floor_sum(terms.clone(), &kappa * c, kappa * first + &b - 1, b)
        + terms
}

/// The coefficient of tˣ in P(t)/Π(1 − tⁿ), from P = 1. Multiplying above and below by 1 + tⁿ for
/// each odd n leaves only even powers below, so only the terms of P with the parity of x matter,
/// and x can be halved. This is Bostan and Mori's method. P stays shorter than twice Σn.
fn by_halving(generators: &[Exact], x: &Exact) -> Option<BigInt> {
    let parts = generators.iter().filter(|n| *n <= x).map(|n| usize::try_from(n.to_i64()?).ok());
    let (mut parts, mut x) = (parts.collect::<Option<Vec<_>>>()?, x.to_bigint());
    let up_to = |x: &BigInt| usize::try_from(x + 1u8).unwrap_or(usize::MAX);
    let longest = parts.iter().fold(1, |sum: usize, n| sum.saturating_add(n.saturating_mul(2)));
    let (longest, count, rounds) =
        (longest.min(up_to(&x)) as f64, parts.len() as f64, x.bits() as f64);
    let words = 1.0 + count * rounds / 640.0;
    if longest * words > limits::LIST_ITEMS as f64
        || longest * words * count * rounds > 50.0 * limits::SEARCH_STEPS as f64
    {
        return None;
    }
    let mut above = vec![BigInt::from(1)];
    while !x.is_zero() {
        for n in &mut parts {
            if n.is_even() {
                *n /= 2;
                continue;
            }
            above.resize((above.len() + *n).min(up_to(&x)), BigInt::ZERO);
            for power in (*n..above.len()).rev() {
                let (lower, rest) = above.split_at_mut(power);
                rest[0] += &lower[power - *n];
            }
        }
        above = above.into_iter().skip(x.is_odd().into()).step_by(2).collect();
        x >>= 1;
    }
    Some(above.into_iter().next().unwrap_or_default())
}
