//! The numbers that factorizations are made of: a semigroup's minimal generators, or any others.

use std::sync::Arc;

use super::NumericalSemigroup;
use super::kept::Kept;
use crate::AnySemigroup;
use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::text::brief;

/// Different positive integers, which may be redundant and may have a common divisor. A copy shares
/// their tables.
#[derive(Clone)]
pub struct Coins {
    /// Their gcd. All else is in this unit.
    pub(super) unit: Exact,
    pub(super) s: NumericalSemigroup,
    /// Rising, unless they are just the minimal generators of `s`.
    redundant: Option<Arc<(Vec<Exact>, Kept)>>,
}

impl From<NumericalSemigroup> for Coins {
    fn from(s: NumericalSemigroup) -> Coins {
        Coins { unit: Exact::ONE, s, redundant: None }
    }
}

impl Coins {
    /// For rising numbers.
    pub fn new(all: &[Exact]) -> Result<Coins> {
        if let Some(wrong) = all.iter().find(|x| !x.is_integer() || x.signum().is_le()) {
            let wrong = brief(wrong);
            return Err(invalid!("a sum is made of positive integers, but the set has {wrong}"));
        }
        if all.is_empty() {
            return Err(invalid!("a sum is made of positive integers, but the set is empty"));
        }
        let unit = NumericalSemigroup::common_divisor(all)?;
        let all = Vec::from_iter(all.iter().map(|x| x.quotient(&unit)));
        let s = NumericalSemigroup::generated(all.clone())?;
        let redundant = (s.key().len() < all.len()).then(|| Arc::new((all, Kept::default())));
        Ok(Coins { unit, s, redundant })
    }

    /// Rising, with gcd 1.
    pub(super) fn all(&self) -> &[Exact] {
        self.redundant.as_ref().map_or(self.s.key(), |own| &own.0)
    }

    pub(super) fn kept(&self) -> &Kept {
        self.redundant.as_ref().map_or_else(|| self.s.kept(), |own| &own.1)
    }

    /// The integer in the unit, if it has a factorization.
    pub(super) fn amount(&self, x: &Exact) -> Option<Exact> {
        let amount = x.quotient(&self.unit);
        (&amount * &self.unit == *x && self.s.has(&amount)).then_some(amount)
    }
}

impl NumericalSemigroup {
    pub(super) fn coins(&self) -> Coins {
        self.clone().into()
    }
}
