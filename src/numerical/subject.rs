//! A semigroup in any of its forms.

use std::fmt;
use std::sync::Arc;

use super::Bits;
use super::small::Small;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::semigroup::{Basics, Invariant};
use crate::{AnySemigroup, NumericalSemigroup, Result, Semigroup};

/// The semigroup that a row or a formula speaks of.
#[derive(Clone)]
pub enum Subject {
    Inequality(Arc<Semigroup>),
    Generated(NumericalSemigroup),
    /// To a user, this is the same as one that is generated.
    Small(Small),
}

/// The same call on a semigroup of either public type.
macro_rules! either {
    ($subject:expr, $s:ident => $call:expr) => {
        match $subject {
            $crate::numerical::Subject::Inequality($s) => {
                let $s: &$crate::Semigroup = &$s;
                $call
            }
            $crate::numerical::Subject::Generated($s) => $call,
            $crate::numerical::Subject::Small(small) => {
                let $s = &small.semigroup();
                $call
            }
        }
    };
}
pub(crate) use either;

impl Subject {
    /// S(a,b,c), unless a parameter is invalid.
    pub fn of_triple([a, b, c]: &[Exact; 3]) -> Result<Subject> {
        Ok(Subject::Inequality(Semigroup::of(Semigroup::parameters(a, b, c)?).into()))
    }

    /// For a set with 0 and an end to its gaps, but no negative integer. The error names a gap that
    /// is a sum.
    pub fn of_bits(set: &Bits) -> Result<Subject> {
        match set.narrow().and_then(Small::of) {
            Some(small) => Ok(Subject::Small(small)),
            None => NumericalSemigroup::of_bits(set).map(Subject::Generated),
        }
    }

    #[inline]
    pub fn invariant(&self, which: Invariant) -> Result<Exact> {
        let value = match self {
            Subject::Inequality(semigroup) => return Ok(semigroup.invariant(which)),
            Subject::Generated(semigroup) => semigroup.invariant_of_set(which),
            Subject::Small(small) => which.of_set(small).map(Exact::from),
        };
        value.ok_or_else(|| {
            invalid!("{self:?} was not given by a, b and c, and so has no {}", which.name())
        })
    }

    /// L and F.
    pub fn landmarks(&self) -> [Exact; 2] {
        match self {
            Subject::Small(small) => [small.multiplicity().into(), small.frobenius().into()],
            _ => either!(self, s => s.landmarks()),
        }
    }

    /// Its elements, if that takes at most so many steps.
    pub fn bits(&self, steps: i64) -> Option<Bits> {
        match self {
            Subject::Inequality(s) => Bits::of_apery(s.landmarks(), steps, || s.apery_elements()),
            Subject::Generated(semigroup) => semigroup.bits(steps),
            Subject::Small(small) => Some(small.elements()),
        }
    }

    /// The greatest minimal generator.
    pub fn last_generator(&self) -> Exact {
        match self {
            Subject::Inequality(semigroup) => semigroup.last_generator(),
            Subject::Generated(semigroup) => semigroup.key()[semigroup.key().len() - 1].clone(),
            Subject::Small(small) => (small.generators().body().end - 1).into(),
        }
    }

    /// S/d. One that is proportionally modular stays an inequality, at any size.
    pub fn quotient(self, d: Exact) -> Result<Subject> {
        Ok(match self {
            Subject::Small(small) if let Exact::Word(d @ 1.., 1) = d => {
                Subject::Small(small.quotient(d))
            }
            Subject::Inequality(semigroup) => Subject::Inequality(semigroup.quotient(d)?.into()),
            _ if self.invariant(Invariant::ProportionallyModular)? == Exact::ONE => {
                Subject::Inequality(self.inequality()?.quotient(d)?.into())
            }
            _ => Subject::Generated(self.numerical()?.quotient(d)?),
        })
    }

    /// Integers that are equal, within one sweep, exactly when the sets are.
    pub fn key(&self) -> Vec<Exact> {
        match self {
            Subject::Inequality(semigroup) => semigroup.key(),
            Subject::Generated(semigroup) => semigroup.key().into(),
            Subject::Small(small) => small.generators().items().map(Exact::from).collect(),
        }
    }

    pub fn inequality(self) -> Result<Semigroup> {
        match self {
            Subject::Inequality(semigroup) => Ok(Arc::unwrap_or_clone(semigroup)),
            _ => self.numerical()?.to_proportionally_modular(),
        }
    }

    pub fn numerical(self) -> Result<NumericalSemigroup> {
        match self {
            Subject::Inequality(semigroup) => semigroup.to_numerical(),
            Subject::Generated(semigroup) => Ok(semigroup),
            Subject::Small(small) => Ok(small.semigroup()),
        }
    }

    /// Membership, for an integer.
    #[inline]
    pub fn has(&self, x: &Exact) -> bool {
        match self {
            Subject::Inequality(semigroup) => semigroup.has(x),
            Subject::Generated(semigroup) => semigroup.has(x),
            Subject::Small(small) => small.has(x),
        }
    }

    pub fn generated(self) -> Option<NumericalSemigroup> {
        if let Subject::Inequality(_) = self { None } else { self.numerical().ok() }
    }
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, s => fmt::Debug::fmt(s, f))
    }
}
