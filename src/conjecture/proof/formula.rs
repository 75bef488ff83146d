//! A quantity's polynomial in each residue class, and the least n from which those hold.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::class::{Class, in_the_variable};
use super::direct::SPARE;
use super::family::Family;
use super::farey::certificate;
use super::members::members;
use super::observed::observed;
use super::ratio::{SurdRatio, Undefined};
use super::symbolic::Symbolic;
use crate::arithmetic::germ::{Germ, give_up};
use crate::arithmetic::{Exact, Polynomial};
use crate::conjecture::fitting::quasi_polynomial::{Evidence, QuasiPolynomial};
use crate::error::invalid;
use crate::formula::Prose;
use crate::notice::note;
use crate::search::Task;
use crate::sweep::{Plan, RowFormula};
use crate::sweep::{Row, coprime_advice};
use crate::text::{brief, grouped, listed};
use crate::{Certificate, Error, Observable, Result, limits};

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
    /// [`Undecided`](Error::Undecided), and gives the formula that the first rows suggest, if any.
    /// Further variables with finitely many values give one formula for each of their
    /// [`choices`](QuasiPolynomial::choices).
    ///
    /// ```
    /// let formula = propmod::Sweep::over("a = 33, b >= 2")?.quantity("L")?.formula()?;
    /// assert_eq!((formula.period(), formula.holds_from()), (33, 992.into()));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn formula(&self) -> Result<QuasiPolynomial> {
        let no_rows =
            || invalid!("the range has no rows for large values of its variable: {}", self.0.sweep);
        let all = match Family::of(&self.0.sweep) {
            Err(Error::Undecided(_)) => members(&self.0.sweep)?,
            family => return self.formula_on(&family?, &[])?.ok_or_else(no_rows),
        };
        let (mut choices, mut parts, mut all_least) = (Vec::new(), Vec::new(), true);
        for member in all {
            let (family, choice) = (Family::of(&member.sweep)?, member.choice());
            let found = self.formula_on(&family, &choice);
            let found = found.map_err(|error| error.at(format!("for {}", listed(&choice))))?;
            choices.extend(found.map(|found| QuasiPolynomial { values: member.values, ..found }));
        }
        for one in &choices {
            if let Evidence::Proved { is_least, certificate, .. } = &one.evidence {
                parts.extend_from_slice(&certificate.parts);
                all_least &= is_least;
            }
        }
        let first = choices.first().ok_or_else(no_rows)?;
        let (remarks, certificate) = (Prose::default(), Certificate { parts });
        Ok(QuasiPolynomial {
            variable: first.variable.clone(),
            period: choices.iter().map(|one| one.period).fold(1, usize::max),
            classes: BTreeMap::new(),
            from: choices.iter().map(|one| &one.from).fold(&first.from, Ord::max).clone(),
            evidence: Evidence::Proved { is_least: all_least, remarks, certificate },
            subject: self.0.prose(),
            values: Vec::new(),
            choices,
        })
    }

    /// `None` if no residue class is in the range.
    fn formula_on(&self, family: &Family, choice: &[String]) -> Result<Option<QuasiPolynomial>> {
        let quantity = &self.0.formula;
        let found = family.eventually(|class| {
            let symbolic = Symbolic::new(family, class, false);
            let value = || Ok(polynomial(symbolic.value(&quantity.program.tree)?, class));
            symbolic.is_in_range()?.then(value).transpose()
        });
        let (classes, from) = found.map_err(|error| {
            let reason = Prose::default().text(format_args!("no formula was proved: {error}"));
            error.reworded(reason.line(observed(family, quantity)).to_string())
        })?;
        let period = classes.iter().fold(BigInt::one(), |lcm, (class, _)| lcm.lcm(&class.modulus));
        let period = usize::try_from(period)
            .ok()
            .filter(|period| *period <= 10 * limits::CLASSES)
            .ok_or_else(|| {
                Error::Undecided(format!(
                    "no formula was proved: its period may pass {}",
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
        if classes.is_empty() && family.has(&from) {
            return Ok(None);
        }
        if !family.has(&from) {
            return Err(invalid!(
                "the range has no row from {0} = {1} on, where the polynomials become valid; leave out the upper bound of {0}",
                family.name,
                brief(from)
            ));
        }

        let remarks =
            Prose::from(family.ledger.summary(family.name)).line(certificate(family, quantity));
        let (subject, parts) = (self.0.prose(), family.certified(choice));
        let evidence =
            Evidence::Proved { is_least: true, remarks, certificate: Certificate { parts } };
        let mut formula = QuasiPolynomial {
            variable: family.name.into(),
            period,
            classes,
            from,
            evidence,
            subject,
            choices: Vec::new(),
            values: Vec::new(),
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
                return Ok(Some(QuasiPolynomial { from: miss + 1, ..formula }));
            }
            // The last stretch ends at the allowance.
            let left = BigInt::from(SPARE.0) - (&valid - &start);
            (formula.from, length) = (start, (length * 2u8).min(left).max(BigInt::one()));
        }
        Ok(Some(formula))
    }
}
