//! A quantity's polynomial in each residue class, and the least n from which those hold.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::direct::SPARE;
use super::family::{Class, Family, in_the_variable};
use super::farey::certificate;
use super::ratio::{SurdRatio, Undefined};
use super::symbolic::Symbolic;
use crate::arithmetic::germ::{Germ, give_up};
use crate::arithmetic::{Exact, Polynomial};
use crate::conjecture::fitting::quasi_polynomial::{Evidence, QuasiPolynomial};
use crate::error::invalid;
use crate::notice::note;
use crate::search::Task;
use crate::sweep::{Plan, RowFormula};
use crate::sweep::{Row, coprime_advice};
use crate::text::{brief, grouped};
use crate::{Error, Observable, Result, limits};

fn polynomial(value: SurdRatio, class: &Class) -> Polynomial {
    let [above, below] = value.parts().map(Germ::clone);
    let terms = above.over(&below);
    let (whole, scale) = terms.parts();
    if (Germ(whole) * below).0 != (above * Germ::constant(scale)).0 {
        give_up(
            "the quantity is no polynomial in a residue class; ask for its numerator and denominator",
        );
    }
    in_the_variable(&terms, class)
}

/// The last n at which a formula is wrong.
struct LastMiss<'a> {
    formula: &'a QuasiPolynomial,
    quantity: &'a RowFormula,
}

impl Task for LastMiss<'_> {
    type State = Option<BigInt>;

    fn absorb(&self, last: &mut Option<BigInt>, row: &Row) -> Result<()> {
        let variable = row.named().find(|(name, _)| *name == self.formula.variable);
        let n = variable.map_or(BigInt::ZERO, |(_, n)| n.to_bigint());
        let value = self.quantity.rational(row).ok().as_ref().map(Exact::to_ratio);
        if value.is_none() || value != self.formula.at(&n) {
            *last = Some(n);
        }
        Ok(())
    }

    fn merge(&self, earlier: &mut Option<BigInt>, later: Option<BigInt>) -> Result<()> {
        *earlier = later.or(earlier.take());
        Ok(())
    }
}

impl Observable {
    /// Its exact formula on a family: the least period, a polynomial for each residue class, and the
    /// least n from which they hold. It is proved, by the method of
    /// [`Conjecture::prove`](crate::Conjecture::prove). Past that method's limits the error is
    /// [`Undecided`](Error::Undecided).
    ///
    /// ```
    /// let formula = propmod::Sweep::over("a = 33, b >= 2")?.quantity("L")?.formula()?;
    /// assert_eq!((formula.period(), formula.holds_from()), (33, 992.into()));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn formula(&self) -> Result<QuasiPolynomial> {
        let (family, quantity) = (&Family::of(&self.0.sweep)?, &self.0.formula);
        let found = family.eventually(|class| {
            let symbolic = Symbolic::new(family, class, false);
            let value = || Ok(polynomial(symbolic.value(&quantity.program.tree)?, class));
            symbolic.is_in_range()?.then(value).transpose()
        });
        let (classes, from) = found.map_err(|error| error.at("no formula was found"))?;
        let period = classes.iter().fold(BigInt::one(), |lcm, (class, _)| lcm.lcm(&class.modulus));
        let period = usize::try_from(period)
            .ok()
            .filter(|period| *period <= 10 * limits::CLASSES)
            .ok_or_else(|| {
                Error::Undecided(format!(
                    "no formula was found: its period may pass {}",
                    grouped(10 * limits::CLASSES)
                ))
            })?;
        let mut all = vec![None; period];
        for (class, outcome) in &classes {
            let outcome = outcome.as_ref().map_err(|Undefined| {
                let remedy = self.0.sweep.space.source.semigroup().and_then(|set| coprime_advice(&set.tree)).map_or(String::new(), |advice| {
 format!(". If the generators can have a common divisor, {advice}")
                });
                invalid!(
                    "for large {}, a parameter is invalid or the quantity is undefined in: {}{remedy}",
                    family.name,
                    self.0.sweep
                )
            })?;
            let [residue, step] = [class.residue(), class.modulus.clone()]
                .map(|n| usize::try_from(n).unwrap_or(period));
            all.iter_mut().skip(residue).step_by(step).for_each(|entry| *entry = outcome.as_ref());
        }
        let repeats = |p: &usize| period.is_multiple_of(*p) && all[*p..] == all[..period - p];
        let period = (1..period).find(repeats).unwrap_or(period);
        let mut classes = BTreeMap::new();
        classes.extend((0..period).filter_map(|residue| Some((residue, all[residue]?.clone()))));
        if classes.is_empty() || !family.has(&from) {
            return Err(invalid!(
                "the range has no row from {0} = {1} on, where the polynomials become valid; leave out the upper bound of {0}",
                family.name,
                brief(from)
            ));
        }

        let (subject, evidence) = (
            self.0.prose(),
            Evidence::Proved { is_least: true, certificate: certificate(family, quantity) },
        );
        let mut formula = QuasiPolynomial {
            variable: family.name.into(),
            period,
            classes,
            from,
            evidence,
            subject,
        };
        let (valid, mut length) = (formula.from.clone(), BigInt::from(64));
        while formula.from > family.first {
            let start = (&formula.from - &length).max(family.first.clone());
            if !SPARE.covers(&family.between(&start, &valid), quantity) {
                note(&format!(
                    "the formula is proved from {} = {}, which is not known to be the least such value.",
                    family.name,
                    brief(&formula.from)
                ));
                if let Evidence::Proved { is_least, .. } = &mut formula.evidence {
                    *is_least = false;
                }
                break;
            }
            let (sweep, task) =
                (family.between(&start, &formula.from), LastMiss { formula: &formula, quantity });
            if let Some(miss) =
                Plan::unless_empty(&sweep)?.map(|plan| plan.run(&task)).transpose()?.flatten()
            {
                return Ok(QuasiPolynomial { from: miss + 1, ..formula });
            }
            // The last stretch ends at the allowance.
            let left = BigInt::from(SPARE.0) - (&valid - &start);
            (formula.from, length) = (start, (length * 2u8).min(left).max(BigInt::one()));
        }
        Ok(formula)
    }
}
