//! The invariants of S(a,b,c). Each costs O(log b) arithmetic operations at most.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::solution::{Solution, Solved, on_solved};
use super::{Invariant, Semigroup};
use crate::Result;
use crate::arithmetic::{Exact, Int, Number, floor_sum, integer};

impl Semigroup {
    pub(crate) fn invariant(&self, invariant: Invariant) -> Exact {
        match &self.solution {
            solution if !invariant.outgrows_words() => {
                on_solved!(solution, solved => invariant.of(solved).into())
            }
            Solution::Narrow(solved) if solved.b * solved.d < 1 << 13 => {
                invariant.of(solved).into()
            }
            Solution::Narrow(Solved { a, b, n, d, .. }) if *a > 0 && b * d < 1 << 29 => {
                invariant.of(&Solved::plain([a, b, n, d].map(|&x| i128::from(x)))).into()
            }
            solution => invariant.of(&solution.to_big()).into(),
        }
    }

    /// How often the paper's Algorithm 2.1 takes its step 3. It depends on a, b and c, not only on
    /// the set, and it is not the "depth" ⌈(F+1)/L⌉ of the literature.
    pub fn recursion_depth(&self) -> u32 {
        on_solved!(&self.solution, solved => solved.depth)
    }

    /// The paper's μ = ⌊aL/b⌋, with a reduced mod b. It is 0 for ℕ.
    pub fn mu(&self) -> BigInt {
        self.invariant(Invariant::Mu).to_bigint()
    }

    /// Whether the integer x is an element. No negative integer is.
    pub fn contains(&self, x: impl Number) -> Result<bool> {
        Ok(self.solution.to_big().contains(&integer("x", &x)?.to_bigint()))
    }

    /// The number of elements x with 0 ≤ x ≤ `bound`.
    ///
    /// ```
    /// # use propmod::Semigroup;
    /// assert_eq!(Semigroup::new(3, 8, 1)?.count_up_to(6)?, 4.into()); // 0, 3, 4, 6
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn count_up_to(&self, bound: impl Number) -> Result<BigInt> {
        let integers = (&integer("the bound", &bound)? + &Exact::ONE).max(Exact::ZERO);
        let end = self.invariant(Invariant::Conductor).min(integers.clone());
        let gaps: Exact = match (&self.solution, end.to_i64()) {
            (Solution::Narrow(solved), Some(end)) => gaps_below(solved.clone(), end).into(),
            (other, _) => gaps_below(other.to_big(), end.to_bigint()).into(),
        };
        Ok((&integers - &gaps).to_bigint())
    }
}

impl Solved<BigInt> {
    pub(super) fn contains(&self, x: &BigInt) -> bool {
        !x.is_negative() && (&self.a * x).mod_floor(&self.b) * &self.d <= &self.n * x
    }
}

/// Below the conductor, ⌈(a−c)x/b⌉ − ⌊ax/b⌋ is 1 on a gap and 0 elsewhere.
fn gaps_below<T: Int>(Solved { a, b, n, d, .. }: Solved<T>, end: T) -> T {
    let scaled = b.clone() * &d;
    let ceilings = floor_sum(end.clone(), d * &a - n, scaled.clone() - T::one(), scaled);
    ceilings - floor_sum(end, a, T::zero(), b)
}
