//! How far a function of one variable can go on an interval, in floats that are rounded outward.

use super::interval::Interval;

/// `low` ≤ x ≤ `high` for each value x, all of which are defined. Unlike an [`Interval`], either end
/// may be infinite, as that of b/c is for 0 < c < 1. An operation that may be undefined gives `None`.
#[derive(Clone, Copy)]
pub struct Reach {
    pub low: f64,
    pub high: f64,
    /// Whether x > 0, which `low` cannot say if x comes close to 0.
    is_positive: bool,
}

impl Reach {
    #[inline(always)]
    pub fn of(Interval { low, high }: Interval) -> Option<Reach> {
        (low <= high).then_some(Reach { low, high, is_positive: low > 0.0 })
    }

    /// Of a positive variable between two values. `None` stands for no end.
    #[inline(always)]
    pub fn between(from: Interval, to: Option<Interval>) -> Reach {
        let high = to.map(|to| to.high).filter(|high| !high.is_nan()).unwrap_or(f64::INFINITY);
        Reach { low: from.low.max(0.0), high, is_positive: true }
    }

    /// For ends that are each within one unit in the last place, of values that may be known to be positive.
    #[inline(always)]
    fn rounded(low: f64, high: f64, is_positive: bool) -> Option<Reach> {
        let Interval { low, high } = Interval::outward(low.min(f64::MAX), high.max(f64::MIN));
        let low = if is_positive { low.max(0.0) } else { low };
        (low <= high).then_some(Reach { low, high, is_positive: is_positive || low > 0.0 })
    }

    /// For two of the same variable.
    #[inline(always)]
    pub fn within(self, other: Reach) -> Reach {
        Reach { low: self.low.max(other.low), high: self.high.min(other.high), ..self }
    }

    pub fn interval(self) -> Interval {
        Interval { low: self.low, high: self.high }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.low == 0.0 && self.high == 0.0
    }

    #[inline(always)]
    pub fn negated(self) -> Reach {
        Reach { low: -self.high, high: -self.low, is_positive: self.high < 0.0 }
    }

    #[inline(always)]
    pub fn plus(self, other: Reach) -> Option<Reach> {
        let is_positive = (self.is_positive || other.is_positive) && self.low.min(other.low) >= 0.0;
        Reach::rounded(self.low + other.low, self.high + other.high, is_positive)
    }

    #[inline(always)]
    pub fn times(self, other: Reach) -> Option<Reach> {
        if self.is_positive && other.is_positive {
            return Reach::rounded(self.low * other.low, self.high * other.high, true);
        }
        if self.is_zero() || other.is_zero() {
            return Some(if self.is_zero() { self } else { other });
        }
        // An infinite end is no value, so its product with 0 is 0.
        let product = |x: f64, y: f64| if x == 0.0 || y == 0.0 { 0.0 } else { x * y };
        let (p, q) = (product(self.low, other.low), product(self.low, other.high));
        let (r, s) = (product(self.high, other.low), product(self.high, other.high));
        Reach::rounded(p.min(q).min(r.min(s)), p.max(q).max(r.max(s)), false)
    }

    #[inline(always)]
    pub fn inverse(self) -> Option<Reach> {
        (self.is_positive || self.high < 0.0).then_some(())?;
        let high = if self.low == 0.0 { f64::INFINITY } else { 1.0 / self.low };
        Reach::rounded(1.0 / self.high, high, self.is_positive)
    }

    pub fn sqrt(self) -> Option<Reach> {
        (self.low >= 0.0).then_some(())?;
        Reach::rounded(self.low.sqrt(), self.high.sqrt(), self.is_positive)
    }

    pub fn ln(self) -> Option<Reach> {
        self.is_positive.then_some(())?;
        Reach::rounded(libm::log(self.low), libm::log(self.high), false)
    }

    pub fn exp(self) -> Option<Reach> {
        Reach::rounded(libm::exp(self.low), libm::exp(self.high), true)
    }

    pub fn abs(self) -> Reach {
        let low = self.low.max(-self.high).max(0.0);
        Reach { low, high: self.high.max(-self.low), is_positive: self.is_positive || low > 0.0 }
    }

    /// For a positive exponent.
    pub fn power(self, exponent: u32) -> Option<Reach> {
        let base = if exponent.is_multiple_of(2) { self.abs() } else { self };
        (1..exponent).try_fold(base, |product, _| product.times(base))
    }

    pub fn floor(self) -> Reach {
        Reach { low: self.low.floor(), high: self.high.floor(), is_positive: self.low >= 1.0 }
    }

    /// The lesser or the greater of the two.
    pub fn extreme(self, other: Reach, pick: fn(f64, f64) -> f64) -> Reach {
        let (low, high) = (pick(self.low, other.low), pick(self.high, other.high));
        Reach { low, high, is_positive: low > 0.0 || self.is_positive && other.is_positive }
    }

    /// The orders that a value of this may have to one of the other, as the bits of less, equal and greater.
    #[inline(always)]
    pub fn orders(self, other: Reach) -> u8 {
        match () {
            () if self.high < other.low || other.is_positive && self.high <= 0.0 => 0b001,
            () if self.low > other.high || self.is_positive && other.high <= 0.0 => 0b100,
            () => 0b010 | u8::from(self.low < other.high) | u8::from(self.high > other.low) << 2,
        }
    }
}
