//! Primality, the primes in order, and Euler's φ.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::Exact;
use crate::Result;
use crate::error::{invalid, too_large};
use crate::text::grouped;

/// No composite below `CERTAIN_BELOW` passes the strong test to all of these bases, and none below
/// 2⁶⁴ to the first twelve (Sorenson and Webster, Math. Comp. 86, 2017).
const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const CERTAIN_BELOW: u128 = 3_317_044_064_679_887_385_961_981;

/// Further bases for larger numbers, drawn from the number itself.
const ROUNDS: usize = 24;

/// A test takes time that grows with the cube of the length.
const MOST_DIGITS: u64 = 5_000;

#[derive(PartialEq)]
pub enum Primality {
    No,
    Certain,
    Probable,
}

fn times(x: u64, y: u64, n: u64) -> u64 {
    x.checked_mul(y).map_or_else(|| (x as u128 * y as u128 % n as u128) as u64, |xy| xy % n)
}

/// Given x = base^odd, where n − 1 = odd·2^twos.
fn passes<T: PartialEq + One>(x: T, minus_one: &T, twos: u64, square: impl Fn(&T) -> T) -> bool {
    x.is_one()
        || std::iter::successors(Some(x), |x| Some(square(x)))
            .take(twos as usize)
            .any(|x| x == *minus_one)
}

pub fn is_prime_word(n: u64) -> bool {
    if let Some(factor) = BASES.into_iter().find(|base| n.is_multiple_of(*base)) {
        return n == factor;
    }
    if n < 43 * 43 {
        return n > 1;
    }
    let twos = (n - 1).trailing_zeros();
    // The first composite that passes 2, 3, 5 and 7 is 3,215,031,751.
    BASES[..if n < 3_215_031_751 { 4 } else { 12 }].iter().all(|&base| {
        let power = (twos..u64::BITS - n.leading_zeros()).rev().fold(1, |x, bit| {
            let square = times(x, x, n);
            if (n - 1) >> bit & 1 == 1 { times(square, base, n) } else { square }
        });
        passes(power, &(n - 1), twos.into(), |&x| times(x, x, n))
    })
}

/// For an integer.
pub fn primality(n: &Exact) -> Result<Primality> {
    if n.digits() > MOST_DIGITS {
        return Err(too_large!("prime takes up to {MOST_DIGITS} digits, but got {}", n.briefly()));
    }
    let Some(n) = n.to_bigint().to_biguint() else { return Ok(Primality::No) };
    if let Some(word) = n.to_u64() {
        return Ok(if is_prime_word(word) { Primality::Certain } else { Primality::No });
    }
    let minus_one = &n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let strong = |base: BigUint| {
        passes(base.modpow(&(&minus_one >> twos), &n), &minus_one, twos, |x| x * x % &n)
    };
    let drawn = std::iter::successors(Some(n.sqrt() + 43u8), |x| Some((x * x + 7u8) % &n));
    Ok(
        if BASES.iter().any(|base| &n % base == BigUint::ZERO)
            || !BASES.into_iter().map(BigUint::from).all(strong)
        {
            Primality::No
        } else if n < CERTAIN_BELOW.into() {
            Primality::Certain
        } else if drawn.skip(2).take(ROUNDS).filter(|base| *base != BigUint::ZERO).all(strong) {
            Primality::Probable
        } else {
            Primality::No
        },
    )
}

/// The sieve for this many primes takes a fraction of a second.
const MOST_PRIMES: i64 = 1_000_000;

/// A search among longer numbers takes many seconds.
const MOST_DIGITS_SEARCHED: u64 = 400;

/// For an integer. The first prime is 2.
pub fn nth_prime(n: &Exact) -> Result<Exact> {
    let count = match n.to_i64() {
        _ if n.signum().is_le() => {
            return Err(invalid!("primes count from 1, not {}", n.briefly()));
        }
        Some(count @ ..=MOST_PRIMES) => count as usize,
        _ => {
            let (limit, n) = (grouped(MOST_PRIMES), n.briefly());
            return Err(too_large!("nth_prime takes up to {limit}, but got {n}"));
        }
    };
    // The n-th prime is below n(ln n + ln ln n) from n = 6 on (Rosser).
    let x = count.max(6) as f64;
    let (mut is_struck, mut left) = (vec![false; (x * (x.ln() + x.ln().ln())) as usize + 2], count);
    for p in 2..is_struck.len() {
        if !is_struck[p] {
            left -= 1;
            if left == 0 {
                return Ok((p as i64).into());
            }
            (p.saturating_mul(p)..is_struck.len()).step_by(p).for_each(|k| is_struck[k] = true);
        }
    }
    unreachable!("Rosser's bound holds")
}

/// The least prime above an integer, and how certain that is.
pub fn next_prime(n: &Exact) -> Result<(Exact, Primality)> {
    if n.digits() > MOST_DIGITS_SEARCHED {
        let n = n.briefly();
        return Err(too_large!(
            "next_prime takes up to {MOST_DIGITS_SEARCHED} digits, but got {n}"
        ));
    }
    let mut candidate = n.clone().max(Exact::ONE);
    loop {
        candidate = &candidate + &Exact::ONE;
        match primality(&candidate)? {
            Primality::No => {}
            answer => return Ok((candidate, answer)),
        }
    }
}

/// Adds the prime factors of n, which is 1, a prime, or has none below 1,000, by Pollard's ρ.
fn split(n: u64, primes: &mut Vec<u64>) {
    if n == 1 || is_prime_word(n) {
        return primes.extend((n > 1).then_some(n));
    }
    for shift in 1.. {
        let step = |x| ((u128::from(x) * u128::from(x) + shift) % u128::from(n)) as u64;
        let (mut slow, mut fast, mut factor) = (2u64, 2, 1);
        while factor == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
            factor = slow.abs_diff(fast).gcd(&n);
        }
        if factor < n {
            split(factor, primes);
            return split(n / factor, primes);
        }
    }
}

/// φ(n), for a positive integer.
pub fn totient(n: &Exact) -> Result<Exact> {
    let (mut rest, mut primes) = (n.to_bigint(), Vec::new());
    for small in 2..1_000u64 {
        if rest.to_u64().is_some_and(|rest| rest < small * small) {
            break;
        }
        let divides = |n: &num_bigint::BigInt| {
            n.to_u64().map_or_else(|| n.is_multiple_of(&small.into()), |n| n.is_multiple_of(small))
        };
        while n.digits() <= MOST_DIGITS && divides(&rest) {
            rest /= small;
            primes.push(small);
        }
    }
    let rest = rest.to_u64().ok_or_else(|| {
        let n = n.briefly();
        too_large!("phi needs the factors of {n}, and those above 1,000 multiply to more than 2^64")
    })?;
    split(rest, &mut primes);
    primes.sort();
    primes.dedup();
    Ok(primes.into_iter().fold(n.to_bigint(), |phi, prime| phi / prime * (prime - 1)).into())
}
