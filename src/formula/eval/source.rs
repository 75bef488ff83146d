//! Where an evaluation gets the values of a row's names.

use super::memory::Memory;
use crate::Result;
use crate::arithmetic::{Exact, Interval, Real};
use crate::error::invalid;
use crate::formula::tree::expr::{Expr, Place};
use crate::formula::tree::kept::Means;
use crate::formula::values::set::Set;
use crate::formula::values::word::Word;
use crate::numerical::Subject;

/// The values of the slots on one row.
pub trait Source {
    /// The value, if it is a fraction of words that comes cheaply.
    fn word(&self, place: Place) -> Option<Word>;
    fn value(&self, place: Place) -> Result<Real>;

    /// Whether the integer lies in the row's semigroup.
    fn contains(&self, x: &Exact) -> Result<bool> {
        Ok(self.semigroup()?.has(x))
    }

    fn semigroup(&self) -> Result<Subject> {
        Err(invalid!("there is no semigroup S here"))
    }

    /// The value of a slot that holds sets.
    fn set(&self, _place: Place) -> Result<Set> {
        Err(invalid!("there is no set here"))
    }

    /// Whether the user has asked for the work to end.
    fn is_stopped(&self) -> bool {
        false
    }

    /// What a count of semigroups runs with.
    fn means(&self) -> Means {
        Means::default()
    }

    /// The value of a loop, of its variable or of what is asked of a set, if it is a word that comes cheaply.
    #[inline(always)]
    fn beyond_numbers(&self, _node: &Expr) -> Option<Word> {
        None
    }

    /// Where the marked parts' values are kept, and the value of the variable that they read.
    #[inline(always)]
    fn memory(&self) -> Option<(&Memory, i64)> {
        None
    }

    #[inline(always)]
    fn interval(&self, place: Place) -> Interval {
        self.value(place).map_or(Interval::UNKNOWN, |value| value.interval())
    }
}

/// For trees without slots.
pub const CONSTANT: &Vec<Exact> = &Vec::new();

/// For trees whose slots are all variables.
impl Source for Vec<Exact> {
    #[inline(always)]
    fn word(&self, place: Place) -> Option<Word> {
        let Place::Variable(position) = place else { return None };
        if let Exact::Word(n, d) = *self.get(position)? { Word::new((n, d)) } else { None }
    }

    fn value(&self, place: Place) -> Result<Real> {
        match place {
            Place::Variable(position) if let Some(value) = self.get(position) => {
                Ok(value.clone().into())
            }
            _ => Err(invalid!("a constant has no variables")),
        }
    }
}
