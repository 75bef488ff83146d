//! Functions of exact numbers that may be undefined, or too large.

use num_bigint::BigInt;
use num_traits::{One, Pow, ToPrimitive};

use super::{Exact, gcd, integer};
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Result, limits};

/// Refuses a value before it is computed, given about how many bits it would have.
pub fn affordable(bits: f64, what: impl FnOnce() -> String) -> Result<()> {
    if bits * 0.3 <= limits::VALUE_DIGITS as f64 {
        return Ok(());
    }
    Err(too_large!("{} has more than {} digits", what(), grouped(limits::VALUE_DIGITS)))
}

pub fn quotient(x: &Exact, y: &Exact) -> Result<Exact> {
    x.over(y).ok_or_else(|| invalid!("{} was divided by zero", brief(x)))
}

pub fn power(base: &Exact, exponent: &Exact) -> Result<Exact> {
    let base = if exponent.signum().is_lt() { quotient(&Exact::ONE, base)? } else { base.clone() };
    let exponent = integer("the exponent", exponent)?;
    if let (Exact::Word(n, 1), Some(Ok(e))) =
        (&base, exponent.to_i64().map(|e| u32::try_from(e.unsigned_abs())))
        && let Some(word) = n.checked_pow(e)
    {
        return Ok(word.into());
    }
    let base = base.reduced();
    if base.bits() > 1 {
        let bits = (base.bits() - 1) as f64 * exponent.to_f64().abs();
        affordable(bits, || format!("{} to the power {}", base.briefly(), exponent.briefly()))?;
    }
    let ((n, d), exponent) = (base.parts(), exponent.to_bigint());
    Ok(Exact::new(n.pow(exponent.magnitude()), d.pow(exponent.magnitude())))
}

/// The k-th root of x ≥ 0, if that is rational.
pub fn rational_root(x: &Exact, k: u32) -> Option<Exact> {
    if let (Exact::Word(n, 1), 2) = (x, k) {
        return Some(n.isqrt()).filter(|root| root * root == *n).map(Exact::from);
    }
    let root = |n: BigInt| match n.bits() {
        ..=1 => Some(n),
        bits if bits <= k.into() => None,
        _ => Some(n.nth_root(k)).filter(|root| Pow::pow(root, k) == n),
    };
    let (n, d) = x.reduced().parts();
    Some(Exact::new(root(n)?, root(d)?))
}

pub fn common_divisor(x: &Exact, y: &Exact) -> Result<Exact> {
    if let (Exact::Word(x, 1), Exact::Word(y, 1)) = (x, y) {
        return Ok(i128::from(num_integer::gcd(x.unsigned_abs(), y.unsigned_abs())).into());
    }
    let whole = |value| integer("each argument of gcd", value).map(|n| n.to_bigint());
    Ok(gcd(&whole(x)?, &whole(y)?).into())
}

/// Fₙ, for any integer n, by doubling.
pub fn fibonacci(n: &Exact) -> Result<Exact> {
    affordable(n.to_f64().abs() * 0.69, || format!("fibonacci({})", n.briefly()))?;
    let index = n.to_f64().abs() as u32;
    let doublings = (u32::BITS - index.leading_zeros()).saturating_sub(6);
    let start = (0..index >> doublings).fold((0u64, 1u64), |(this, next), _| (next, this + next));
    let (mut this, mut next) = (BigInt::from(start.0), BigInt::from(start.1));
    for bit in (0..doublings).rev() {
        let (even, odd) = (&this * (2 * &next - &this), &this * &this + &next * &next);
        (this, next) = if index >> bit & 1 == 0 { (even, odd) } else { (odd.clone(), even + odd) };
    }
    Ok(if n.signum().is_lt() && index.is_multiple_of(2) { -this } else { this }.into())
}

/// n(n − 1)…(n − k + 1), by halves, so that the factors have equal sizes.
fn falling(n: &BigInt, k: u64) -> BigInt {
    match k {
        0 => BigInt::one(),
        ..=64 if let Some(n) = n.to_u64().filter(|n| *n >= k) => {
            let (mut product, mut word) = (BigInt::one(), 1u64);
            for factor in n - (k - 1)..=n {
                word = word.checked_mul(factor).unwrap_or_else(|| {
                    product *= word;
                    factor
                });
            }
            product * word
        }
        1 => n.clone(),
        _ => falling(n, k / 2) * falling(&(n - k / 2), k - k / 2),
    }
}

/// n!, for an integer n.
pub fn factorial(n: &Exact) -> Result<Exact> {
    if n.signum().is_lt() {
        return Err(invalid!("{} has no factorial", brief(n)));
    }
    affordable(n.to_f64() * (n.bits() as f64 - 2.0), || format!("{}!", n.briefly()))?;
    Ok(falling(&n.to_bigint(), n.to_f64() as u64).into())
}

/// n(n − 1)…(n − k + 1)/k! for integers, which is 0 for k < 0 and for 0 ≤ n < k.
pub fn binomial(n: &Exact, k: &Exact) -> Result<Exact> {
    let factors = if n.signum().is_lt() { k.clone() } else { k.clone().min(n - k) };
    if factors.signum().is_lt() {
        return Ok(Exact::ZERO);
    }
    let bits = factors.to_f64() * n.bits().max(k.bits()) as f64;
    affordable(bits, || format!("the product in binomial({}, {})", n.briefly(), k.briefly()))?;
    let count = factors.to_f64() as u64;
    Ok((falling(&n.to_bigint(), count) / falling(&count.into(), count)).into())
}
