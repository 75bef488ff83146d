//! The paper's Algorithm 2.1 as printed, in exact fractions, a level at a time.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::Semigroup;
use crate::arithmetic::Exact;
use crate::error::too_large;
use crate::text::grouped;
use crate::{Result, limits};

/// Which step of the algorithm ended the recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BaseCase {
    /// Step 1: c ≥ a, so L = 1.
    CAtLeastA,
    /// Step 2: a divides b, so L = b/a.
    ADividesB,
}

impl fmt::Display for BaseCase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            BaseCase::CAtLeastA => "c ≥ a",
            BaseCase::ADividesB => "a divides b",
        })
    }
}

/// One call of the algorithm.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// The factor, reduced mod b.
    pub a: BigInt,
    /// The modulus.
    pub b: BigInt,
    /// The proportion.
    pub c: BigRational,
    /// μ, with L = ⌈μb/a⌉. The last level has none.
    pub mu: Option<BigInt>,
    /// R, which is the next level's L. The last level has none.
    pub r: Option<BigInt>,
    /// L(a,b,c).
    pub l: BigInt,
}

/// The levels of the paper's recursion, from the given inequality down to a base case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// One more than the recursion depth.
    pub levels: Vec<Level>,
    /// What ended the last level.
    pub base_case: BaseCase,
}

impl Semigroup {
    /// Runs the paper's Algorithm 2.1 and keeps every level. It shares no step with
    /// [`multiplicity`](Self::multiplicity), which is much faster.
    ///
    /// ```
    /// # use propmod::Semigroup;
    /// let trace = Semigroup::new(33, 53, 1)?.trace()?;
    /// assert_eq!((trace.levels.len(), &trace.levels[0].l), (4, &13.into()));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn trace(&self) -> Result<Trace> {
        let levels = u64::from(self.recursion_depth()) + 1;
        let digits = self.given[1].digits() + self.given[2].digits();
        if levels * digits > limits::TRACE_DIGITS {
            let [levels, digits, limit] = [levels, digits, limits::TRACE_DIGITS].map(grouped);
            return Err(too_large!(
                "the trace has {levels} levels of about {digits} digits, past the limit of \
                 {limit} in all; `multiplicity()` and `recursion_depth()` need no trace"
            ));
        }

        let (mut a, mut b, mut c) = (self.a() % self.b(), self.b(), self.c());
        let mut pending = Vec::new();
        let (base_case, mut l) = loop {
            if *c.numer() >= &a * c.denom() {
                break (BaseCase::CAtLeastA, BigInt::one());
            }
            let (whole, rest) = b.div_rem(&a);
            if rest == BigInt::ZERO {
                break (BaseCase::ADividesB, whole);
            }
            // c⌊b/a⌋ + [b]ₐ, times the denominator of c.
            let divisor = c.numer() * whole + &rest * c.denom();
            let next = (&a % &rest, rest, Exact::new(c.numer() * &b, divisor.clone()).to_ratio());
            pending.push((a, b, c, divisor));
            (a, b, c) = next;
        };
        let mut levels = vec![Level { a, b, c, mu: None, r: None, l: l.clone() }];
        for (a, b, c, divisor) in pending.into_iter().rev() {
            let mu = (&l * (&a * c.denom() - c.numer())).div_ceil(&divisor);
            let r = std::mem::replace(&mut l, (&mu * &b).div_ceil(&a));
            levels.push(Level { a, b, c, mu: Some(mu), r: Some(r), l: l.clone() });
        }
        levels.reverse();
        Ok(Trace { levels, base_case })
    }
}
