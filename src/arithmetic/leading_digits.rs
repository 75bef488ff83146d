//! The descent for big integers, led by their leading digits.
//!
//! A step needs the interval to lie strictly between two integers. So every step of a wider
//! interval is a step of ours, and rounding the ends outwards to fewer digits gives a cheaper
//! problem whose steps need no correction. Rounding to one word is Lehmer's method; rounding to
//! half the digits is divide and conquer.

use std::mem::swap;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive, Zero};

use super::descent::{Interval, Path, Simplest, simplest_word};

/// Above this many bits, halving beats Lehmer's steps.
const HALVING_BITS: u64 = 6_000;

/// The simplest fraction between two positive fractions, `low` ≤ `high`.
pub fn simplest(low: [BigUint; 2], high: [BigUint; 2]) -> Simplest<BigInt> {
    let words = |[p, q]: &[BigUint; 2]| Some([p.to_u64()?, q.to_u64()?]);
    if let (Some(low), Some(high)) = (words(&low), words(&high)) {
        return simplest_word(low, high).map(BigInt::from);
    }
    let mut interval = Interval { low, high };
    advance(&mut interval, HALVING_BITS).finish(&interval).map(BigInt::from)
}

/// p/q in lowest terms, for p, q > 0: the simplest fraction of an interval with equal ends. This
/// is subquadratic, where num-bigint's gcd is not.
pub fn lowest_terms(p: &BigInt, q: &BigInt) -> Simplest<BigInt> {
    let end = [p.magnitude().clone(), q.magnitude().clone()];
    simplest(end.clone(), end)
}

/// The greatest common divisor, which is never negative.
pub fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
    if x.is_zero() || y.is_zero() {
        return (x.magnitude() + y.magnitude()).into();
    }
    (x.magnitude() / lowest_terms(x, y).fraction[0].magnitude()).into()
}

fn bits([p, q]: &[BigUint; 2]) -> u64 {
    p.bits().max(q.bits())
}

/// Takes every step that the interval allows.
fn advance(interval: &mut Interval<BigUint>, halving_bits: u64) -> Path<BigUint> {
    let size = |interval: &Interval<BigUint>| bits(&interval.low).max(bits(&interval.high));
    let half = size(interval) / 2;
    let mut path = Path::start();
    let mut scratch = Default::default();
    loop {
        let (before, size) = (path.steps, size(interval));
        if size > halving_bits {
            // 64 spare bits let two rounds finish an interval that is as narrow as its size allows.
            halving_steps(interval, &mut path, (half + 64).min(size * 3 / 4), halving_bits);
        } else {
            word_steps(interval, &mut path, &mut scratch);
        }
        if path.steps == before && !path.step(interval) {
            return path;
        }
    }
}

/// Takes the steps that the leading 63 bits decide.
fn word_steps(
    interval: &mut Interval<BigUint>,
    path: &mut Path<BigUint>,
    scratch: &mut [BigUint; 2],
) {
    let rounded = |end: &[BigUint; 2], up: usize| {
        let shift = bits(end).saturating_sub(63);
        let mut words = end.each_ref().map(|x| {
            let mut limbs = x.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
            let (low, high) = (limbs.next().unwrap_or(0), limbs.next().unwrap_or(0));
            ((high << 64 | low) >> (shift % 64)) as u64
        });
        words[up] += u64::from(shift > 0);
        words
    };
    let mut wider = Interval { low: rounded(&interval.low, 1), high: rounded(&interval.high, 0) };
    let mut found = Path::start();
    while found.step(&mut wider) {}
    let Path { h, k, steps } = found;
    if steps == 0 {
        return;
    }
    let distance = |x: &mut BigUint, y: &mut BigUint| {
        if x < y {
            swap(x, y);
        }
        *x -= &*y;
    };
    for end in [&mut interval.low, &mut interval.high] {
        transform(end, [[k[1], h[1]], [k[0], h[0]]], scratch, distance);
    }
    if steps % 2 == 1 {
        swap(&mut interval.low, &mut interval.high);
    }
    for pair in [&mut path.h, &mut path.k] {
        transform(pair, [[h[0], k[0]], [h[1], k[1]]], scratch, |x, y| *x += &*y);
    }
    path.steps += steps;
}

/// Multiplies the pair by the matrix in place, with `join` in the place of addition.
fn transform(
    [x, y]: &mut [BigUint; 2],
    matrix: [[u64; 2]; 2],
    [x_copy, y_copy]: &mut [BigUint; 2],
    join: impl Fn(&mut BigUint, &mut BigUint),
) {
    x_copy.clone_from(x);
    y_copy.clone_from(y);
    *x *= matrix[0][0];
    *y_copy *= matrix[0][1];
    *x_copy *= matrix[1][0];
    *y *= matrix[1][1];
    join(x, y_copy);
    join(y, x_copy);
}

/// Takes the steps that the leading `keep` bits decide.
fn halving_steps(
    interval: &mut Interval<BigUint>,
    path: &mut Path<BigUint>,
    keep: u64,
    halving_bits: u64,
) {
    // Each end is (its rounding << shift) + tail. The recursion transforms the rounding, which
    // leaves only the shorter tail to be multiplied here.
    let split = |end: &[BigUint; 2], up: usize| {
        let shift = bits(end).saturating_sub(keep);
        let mut head = end.each_ref().map(|x| x >> shift);
        if shift > 0 {
            head[up] += BigUint::one();
        }
        let tail = [0, 1].map(|i| BigInt::from(end[i].clone()) - BigInt::from(&head[i] << shift));
        (head, (shift, tail))
    };
    let ((low, low_tail), (high, high_tail)) = (split(&interval.low, 1), split(&interval.high, 0));
    let mut wider = Interval { low, high };
    let Path { h, k, steps } = advance(&mut wider, halving_bits);
    if steps == 0 {
        return;
    }
    for pair in [&mut path.h, &mut path.k] {
        *pair = [0, 1].map(|i| &pair[0] * &h[i] + &pair[1] * &k[i]);
    }
    path.steps += steps;

    let (sign, tails) = match steps % 2 {
        0 => (Sign::Plus, [low_tail, high_tail]),
        _ => (Sign::Minus, [high_tail, low_tail]),
    };
    let [h, k] = [h, k].map(|pair| pair.map(|x| BigInt::from_biguint(sign, x)));
    let join = |[p, q]: [BigUint; 2], (shift, [x, y]): &(u64, [BigInt; 2])| {
        let p = BigInt::from(p << shift) + &k[1] * x - &h[1] * y;
        let q = BigInt::from(q << shift) + &h[0] * y - &k[0] * x;
        [p.into_parts().1, q.into_parts().1]
    };
    *interval = Interval { low: join(wider.low, &tails[0]), high: join(wider.high, &tails[1]) };
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::SplitMix64;
    use rand_xoshiro::rand_core::{RngCore, SeedableRng};

    use super::super::descent::plain;
    use super::*;

    fn random(generator: &mut SplitMix64, bits: u64) -> BigUint {
        let mut bytes = vec![0; bits as usize / 8 + 1];
        generator.fill_bytes(&mut bytes);
        let top = BigUint::one() << (bits - 1);
        BigUint::from_bytes_le(&bytes) % &top + top
    }

    /// A fraction of about `size` bits with the given partial quotients.
    fn with_terms(size: u64, mut term: impl FnMut() -> BigUint) -> [BigUint; 2] {
        let mut fraction = [term() + 1u8, BigUint::one()];
        while bits(&fraction) < size {
            let [p, q] = fraction;
            fraction = [&p * term() + q, p];
        }
        fraction
    }

    #[test]
    fn every_method_agrees_on_typical_fractions() {
        compare_with_plain_steps(|generator, size| {
            [random(generator, size), random(generator, size - 1)]
        });
    }

    #[test]
    fn every_method_agrees_on_fibonacci_numbers() {
        compare_with_plain_steps(|_, size| with_terms(size, BigUint::one));
    }

    #[test]
    fn every_method_agrees_on_huge_terms() {
        compare_with_plain_steps(|generator, size| {
            with_terms(size, || {
                let bits = [1, 2, 31, 32, 63, 64, 65, size / 3][generator.next_u32() as usize % 8];
                random(generator, bits)
            })
        });
    }

    /// On intervals beside a fraction of each size at which the method changes.
    fn compare_with_plain_steps(fraction: fn(&mut SplitMix64, u64) -> [BigUint; 2]) {
        let generator = &mut SplitMix64::seed_from_u64(1);
        let near = |size: u64| size - 2..=size + 2;
        let sizes = (4..200).chain(near(256)).chain([700, 2000]).chain(near(HALVING_BITS));
        for size in sizes.chain([2 * HALVING_BITS - 128, 2 * HALVING_BITS + 1, 30_000]) {
            let [p, q] = fraction(generator, size);
            let scale = random(generator, size);
            let exact = [&p * &scale, &q * &scale];
            let (above, below) =
                ([&exact[0] + 1u8, exact[1].clone()], [exact[0].clone(), &exact[1] + 1u8]);
            let point = [p.clone(), q.clone()];
            for (low, high) in [
                (point.clone(), [p.clone(), &q - 1u8]),
                (point.clone(), [&p + random(generator, size / 2), q.clone()]),
                (point.clone(), exact.clone()),
                (point.clone(), above.clone()),
                (below.clone(), exact),
                (below, above),
            ] {
                let interval = Interval { low, high };
                let expected = plain(interval.clone());
                for halving_bits in [100, HALVING_BITS, u64::MAX] {
                    let mut interval = interval.clone();
                    let found = advance(&mut interval, halving_bits).finish(&interval);
                    assert_eq!(found, expected, "{size} bits, halving above {halving_bits}");
                }
                assert_eq!(simplest(interval.low, interval.high), expected.map(BigInt::from));
            }
        }
    }

    #[test]
    fn gcd_agrees_with_the_binary_method() {
        let generator = &mut SplitMix64::seed_from_u64(2);
        for size in 1..150 {
            let [x, y, z] = [size, 2 * size, size].map(|n| BigInt::from(random(generator, n)));
            for (x, y) in [(&x * &z, -&y * &z), (x.clone(), BigInt::ZERO), (x, y)] {
                assert_eq!(gcd(&x, &y), num_integer::gcd(x, y));
            }
        }
    }
}
