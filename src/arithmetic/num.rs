//! The number that closures compute with.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_rational::BigRational;

use super::functions::{common_divisor, power, quotient};
use super::{Arena, Exact, Number};
use crate::Result;
use crate::error::{invalid, too_large};
use crate::text::brief;

/// An exact rational of any size, as found in a [`Row`](crate::Row).
///
/// It never overflows and never rounds: `r.b / 2` is a fraction when b is odd, and `%` gives a
/// remainder with the sign of the divisor. The right side of an operator or a comparison is any
/// [`Number`]; the left side is a `Num` or an integer literal. An undefined step, such as
/// a division by zero, ends the sweep with an error that names the row.
///
/// Between two plain integers `/` is still Rust's, and rounds: `1 / 2 * r.b` is 0. Write `r.b / 2`.
///
/// ```
/// # use propmod::Sweep;
/// let verdict = Sweep::new().b(2..=50).check(|r| r.b.pow(40) / 3 > r.b.pow(39) / 2)?;
/// assert!(verdict.held());
/// # Ok::<(), propmod::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Num {
    // If d > 0 the value is n/d. Otherwise it is number n in the arena, of generation −d.
    pub(super) n: i64,
    pub(super) d: i64,
    pub(super) arena: &'static Arena,
}

impl Number for Num {
    #[inline]
    fn exact(&self) -> Result<Exact> {
        if self.d > 0 { Ok(Exact::Word(self.n, self.d)) } else { self.arena.load(self.n, -self.d) }
    }

    #[inline(always)]
    fn words(&self) -> Option<(i64, i64)> {
        (self.d > 0).then_some((self.n, self.d))
    }
}

impl Num {
    #[inline(always)]
    pub(crate) fn arena(self) -> &'static Arena {
        self.arena
    }

    /// Becomes n/d, for d > 0.
    #[inline(always)]
    pub(crate) fn set(&mut self, n: i64, d: i64) {
        (self.n, self.d) = (n, d);
    }

    /// The slow path of every operation.
    fn apply(
        self,
        name: &str,
        other: &dyn Number,
        operation: fn(&Exact, &Exact) -> Result<Exact>,
    ) -> Num {
        self.arena.store_or_fail(self.exact().and_then(|x| {
            let y = other.exact()?;
            self.arena.note(format_args!("{x} {name} {y}"));
            operation(&x, &y)
        }))
    }

    #[inline(always)]
    pub(crate) fn value(self) -> Exact {
        if self.d > 0 { Exact::Word(self.n, self.d) } else { self.stored_value() }
    }

    fn stored_value(self) -> Exact {
        self.exact().unwrap_or_else(|error| self.arena.store_or_fail(Err(error)).value())
    }

    /// The largest integer that is not above it.
    pub fn floor(self) -> Num {
        self.apply("floor", &0, |x, _| Ok(x.floor()))
    }

    /// The least integer that is not below it.
    pub fn ceil(self) -> Num {
        self.apply("ceil", &0, |x, _| Ok(-&(-x).floor()))
    }

    /// The absolute value.
    pub fn abs(self) -> Num {
        self.apply("abs", &0, |x, _| Ok(x.clone().max(-x)))
    }

    /// The smaller of the two.
    pub fn min(self, other: impl Number) -> Num {
        self.apply("min", &other, |x, y| Ok(x.min(y).clone()))
    }

    /// The larger of the two.
    pub fn max(self, other: impl Number) -> Num {
        self.apply("max", &other, |x, y| Ok(x.max(y).clone()))
    }

    /// The greatest common divisor of two integers.
    pub fn gcd(self, other: impl Number) -> Num {
        self.apply("gcd", &other, common_divisor)
    }

    /// The power with an integer exponent, which may be negative.
    pub fn pow(self, exponent: impl Number) -> Num {
        self.apply("pow", &exponent, power)
    }

    /// `base` to this power: `n.exp_base(2)` is 2ⁿ.
    pub fn exp_base(self, base: impl Number) -> Num {
        self.apply("exp_base", &base, |exponent, base| power(base, exponent))
    }

    /// ⌊√x⌋, for x ≥ 0. To compare with a square root exactly, square both sides instead.
    pub fn isqrt(self) -> Num {
        self.apply("isqrt", &0, |x, _| match x.floor() {
            _ if x.signum().is_lt() => Err(invalid!("{} has no square root", brief(x))),
            Exact::Word(n, _) => Ok(n.isqrt().into()),
            big => Ok(big.to_bigint().sqrt().into()),
        })
    }

    /// The nearest float. A verdict that rests on floats is only as good as their rounding. A
    /// value too large for a float ends the sweep with an error.
    pub fn to_f64(self) -> f64 {
        let checked = self.apply("to_f64", &0, |x, _| match x.to_f64().is_finite() {
            true => Ok(x.clone()),
            false => {
                Err(too_large!("{} is too large for a float; `ln()` has no such limit", brief(x)))
            }
        });
        checked.value().to_f64()
    }

    /// The natural logarithm of a positive value of any size, rounded to a float.
    pub fn ln(self) -> f64 {
        let checked = self.apply("ln", &0, |x, _| match x.signum() {
            Ordering::Greater => Ok(x.clone()),
            _ => Err(invalid!("{} has no logarithm", brief(x))),
        });
        checked.value().ln()
    }

    /// The same value, in a type that can be kept after the row is gone.
    pub fn to_ratio(self) -> BigRational {
        self.value().to_ratio()
    }

    #[inline(always)]
    fn compare(&self, name: &str, other: &impl Number) -> Ordering {
        match (self.d, other.words()) {
            (1, Some((m, 1))) => self.n.cmp(&m),
            (1.., Some((m, e))) => (self.n as i128 * e as i128).cmp(&(m as i128 * self.d as i128)),
            _ => Num::compare_slowly(self.n, self.d, self.arena, name, other),
        }
    }

    #[cold]
    fn compare_slowly(
        n: i64,
        d: i64,
        arena: &'static Arena,
        name: &str,
        other: &dyn Number,
    ) -> Ordering {
        Num { n, d, arena }.apply(name, other, |x, y| Ok((x.cmp(y) as i64).into())).value().signum()
    }
}

/// Each operator tries `$fast` on the words n/d and m/e, and falls back on `$slow`. Only the slow
/// path puts its operands in memory: copying a value that the row has just written would stall.
macro_rules! operator {
    ($trait:ident $method:ident, $fast:expr, $slow:expr) => {
        impl<T: Number> $trait<T> for Num {
            type Output = Num;
            #[inline(always)]
            fn $method(self, other: T) -> Num {
                #[inline(always)]
                fn fast(n: i64, d: i64, m: i64, e: i64) -> Option<(i64, i64)> {
                    const FAST: fn(i64, i64, i64, i64) -> Option<(i64, i64)> = $fast;
                    FAST(n, d, m, e)
                }
                #[cold]
                fn slow(n: i64, d: i64, arena: &'static Arena, y: &dyn Number) -> (i64, i64) {
                    let Num { n, d, .. } = Num { n, d, arena }.apply(stringify!($method), y, $slow);
                    (n, d)
                }
                let Num { n, d, arena } = self;
                let (n, d) = match other.words() {
                    Some((m, e))
                        if d > 0
                            && let Some(words) = fast(n, d, m, e) =>
                    {
                        words
                    }
                    // The array is a copy. With `&other`, the quick path would store it too.
                    _ => slow(n, d, arena, &[other][0]),
                };
                Num { n, d, arena }
            }
        }

        // Only i64 may stand on the left, so that the type of a literal there is never in doubt.
        impl $trait<Num> for i64 {
            type Output = Num;
            #[inline(always)]
            fn $method(self, other: Num) -> Num {
                other.arena.word(self).$method(other)
            }
        }
    };
}
operator!(Add add, |n, d, m, e| (d == e).then_some((n.checked_add(m)?, d)), |x, y| Ok(x + y));
operator!(Sub sub, |n, d, m, e| (d == e).then_some((n.checked_sub(m)?, d)), |x, y| Ok(x - y));
operator!(Mul mul, |n, d, m, e| n.checked_mul(m).zip(d.checked_mul(e)), |x, y| Ok(x * y));
operator!(Div div, |n, d, m, e| n.checked_mul(e).zip(d.checked_mul(m)).filter(|_| m > 0), quotient);
operator!(
    Rem rem,
    |n, d, m, e| (d == e && m > 0).then(|| (n.rem_euclid(m), d)),
    |x, y| Ok(x - &(y * &quotient(x, y)?.floor()))
);

impl Neg for Num {
    type Output = Num;
    #[inline(always)]
    fn neg(self) -> Num {
        0 - self
    }
}

impl<T: Number> PartialEq<T> for Num {
    #[inline(always)]
    fn eq(&self, other: &T) -> bool {
        self.compare("eq", other).is_eq()
    }
}

impl PartialEq<Num> for i64 {
    #[inline(always)]
    fn eq(&self, other: &Num) -> bool {
        other == self
    }
}

/// Each comparison is spelt out so that a checkpoint can tell `<` from `<=`.
macro_rules! comparisons {
    ($other:ty, $as_num:expr, $($method:ident $test:ident)*) => {
        #[inline(always)]
        fn partial_cmp(&self, other: &$other) -> Option<Ordering> {
            Some($as_num(self, other).compare("cmp", other))
        }
        $(
            #[inline(always)]
            fn $method(&self, other: &$other) -> bool {
                $as_num(self, other).compare(stringify!($method), other).$test()
            }
        )*
    };
}

/// A copy would be read as one piece while the row is still writing its two words, and would stall.
#[inline(always)]
fn itself<'a, T>(x: &'a Num, _: &T) -> &'a Num {
    x
}

impl<T: Number> PartialOrd<T> for Num {
    comparisons!(T, itself, lt is_lt le is_le gt is_gt ge is_ge);
}

impl PartialOrd<Num> for i64 {
    comparisons!(Num, |x: &i64, y: &Num| y.arena.word(*x), lt is_lt le is_le gt is_gt ge is_ge);
}

impl fmt::Display for Num {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.value().to_string())
    }
}

impl fmt::Debug for Num {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
