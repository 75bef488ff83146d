//! The values that one parameter takes.

use std::sync::Arc;

use crate::arithmetic::{Exact, Number};

#[derive(Clone)]
pub enum Axis {
    Steps { first: Exact, step: Exact, count: Exact },
    List(Arc<[Exact]>),
}

impl Axis {
    /// From `first` to at most `last`, for a positive step. It is empty if `last` < `first`.
    pub fn steps(first: Exact, last: &Exact, step: Exact) -> Axis {
        let count = (last - &first).over(&step).map_or(Exact::ZERO, |n| &n.floor() + &Exact::ONE);
        Axis::Steps { first, step, count: count.max(Exact::ZERO) }
    }

    /// The same values for a loop that runs often. Fractions in steps would each take a gcd every time.
    pub fn kept(self) -> Axis {
        match (&self, self.count().to_u128()) {
            (Axis::Steps { step, .. }, Some(count @ ..=100_000)) if !step.is_integer() => {
                Axis::List((0..count).map(|at| self.get(at)).collect())
            }
            _ => self,
        }
    }

    #[inline]
    pub fn count(&self) -> Exact {
        match self {
            Axis::Steps { count, .. } => count.clone(),
            Axis::List(values) => (values.len() as i64).into(),
        }
    }

    /// The value at a position below `count`.
    pub fn at(&self, position: &Exact) -> Exact {
        match self {
            Axis::Steps { first, step: Exact::Word(1, 1), .. }
                if [first, position].iter().all(|x| matches!(x.wides(), Some((_, 1)))) =>
            {
                first + position
            }
            Axis::Steps { first, step, .. } => (first + &(step * position)).reduced(),
            Axis::List(values) => values[position.to_u128().unwrap_or(0) as usize].clone(),
        }
    }

    /// The same value as a numerator and a denominator, if those are words that come cheaply.
    #[inline(always)]
    pub fn words_at(&self, position: u128) -> Option<(i64, i64)> {
        let position = i64::try_from(position).ok()?;
        match self {
            Axis::List(values) => values[position as usize].words(),
            Axis::Steps { first: Exact::Word(first, 1), step: Exact::Word(step, 1), .. } => {
                Some((position.checked_mul(*step)?.checked_add(*first)?, 1))
            }
            Axis::Steps { .. } => None,
        }
    }

    #[inline]
    pub fn get(&self, position: u128) -> Exact {
        self.words_at(position)
            .map_or_else(|| self.at(&position.into()), |(n, d)| Exact::Word(n, d))
    }
}
