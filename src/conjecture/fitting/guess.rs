//! Guessing an exact formula for a one-parameter family.

use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::quasi_polynomial::{Evidence, QuasiPolynomial, residue};
use crate::Result;
use crate::arithmetic::{Polynomial, integer};
use crate::error::invalid;
use crate::formula::{Prose, rational};
use crate::search::Task;
use crate::sweep::{Column, Plan, Row, RowFormula, Sweep};
use crate::text::{brief, grouped};

const PERIOD: usize = 1_000;
const DEGREE: usize = 6;
const ROWS: std::ops::RangeInclusive<usize> = 16..=100_000;

type Point = (BigInt, BigRational);

/// Newton's interpolation, if it needs no more than `DEGREE` and leaves two points to spare.
fn interpolate<'a>(points: impl Iterator<Item = &'a Point>) -> Option<Polynomial> {
    let (mut polynomial, mut spare) = (Polynomial::default(), 0);
    let mut basis = Polynomial::new(vec![BigRational::one()]);
    for (x, y) in points.take(DEGREE + 3) {
        let weight: BigRational = (y - polynomial.at(x)) / basis.at(x);
        spare = if weight.is_zero() { spare + 1 } else { 0 };
        polynomial = polynomial.plus(&basis.scaled(&weight));
        basis = basis.times(&Polynomial::new(vec![(-x).into(), BigRational::one()]));
    }
    (spare >= 2).then_some(polynomial)
}

impl QuasiPolynomial {
    /// What a search that finds nothing has ruled out.
    pub(crate) fn none_found() -> String {
        format!(
            "No quasi-polynomial was found and confirmed. The search covers degrees up to {DEGREE}, \
             and periods up to {PERIOD} as far as the rows allow."
        )
    }

    /// Small values are often exceptions, so the first eighth of the rows is passed over. If that gives
    /// nothing, more and more are, and the rest are halved.
    fn find(variable: &str, points: &[Point]) -> Option<QuasiPolynomial> {
        let count = points.len();
        let later = (2..=6)
            .map(|eighths| count * eighths / 8)
            .filter(|start| count - start >= *ROWS.start());
        let windows = std::iter::once(count / 8..count / 2)
            .chain(later.map(|start| start..(start + count) / 2));
        // Whatever changes seldom, as a logarithm's floor does, is constant towards the end.
        let is_law = |guess: &QuasiPolynomial| {
            guess.from <= points[count / 4].0
                || guess.period > 1
                || guess.classes.values().any(|own| own.coefficients().len() > 1)
        };
        windows.filter_map(|window| Self::fit(variable, points, window)).find(is_law)
    }

    /// The law of the least period on some points, if all later points confirm it.
    fn fit(variable: &str, points: &[Point], window: Range<usize>) -> Option<QuasiPolynomial> {
        let (used, unused) = (&points[window.clone()], &points[window.end..]);
        let mut guess = (1..=PERIOD.min(used.len())).find_map(|period| {
            let mut classes = BTreeMap::new();
            for (x, y) in used {
                let class = residue(x, period);
                let members = used.iter().filter(|(x, _)| residue(x, period) == class);
                let polynomial = classes.remove(&class).or_else(|| interpolate(members))?;
                classes.insert(class, Some(polynomial).filter(|p| p.at(x) == *y)?);
            }
            let (from, to) = (used[0].0.clone(), points.last()?.0.clone());
            Some(QuasiPolynomial {
                variable: variable.into(),
                period,
                classes,
                from,
                evidence: Evidence::Observed { to, confirmed: unused.len() },
                subject: Prose::default(),
                choices: Vec::new(),
                values: Vec::new(),
            })
        })?;
        let fits = |(x, y): &&Point| guess.at(x).as_ref() == Some(y);
        let earliest = points.iter().rev().take_while(fits).last()?.0.clone();
        (earliest <= guess.from).then(|| {
            guess.from = earliest;
            guess
        })
    }
}

struct Points<'a>(Column, &'a RowFormula);

impl Task for Points<'_> {
    type State = Vec<Point>;

    fn absorb(&self, points: &mut Vec<Point>, row: &Row) -> Result<()> {
        let (x, y) = (self.0.number(row)?, rational(&self.1.value(row)?)?);
        points.push((integer(&self.0.name, &x)?.to_bigint(), y.to_ratio()));
        Ok(())
    }

    fn merge(&self, earlier: &mut Vec<Point>, later: Vec<Point>) -> Result<()> {
        earlier.extend(later);
        Ok(())
    }
}

impl Sweep {
    pub(in crate::conjecture) fn guess(
        &self,
        variable: &str,
        quantity: &RowFormula,
    ) -> Result<Option<QuasiPolynomial>> {
        let wrong_size = |rows: u128| {
            let [least, most] = [ROWS.start(), ROWS.end()].map(grouped);
            invalid!(
                "a quasi-polynomial needs {least} to {most} rows, but the sweep has {}",
                grouped(rows)
            )
        };
        let variable_column = self.column_or_formula(variable)?;
        let sweep = self.using(variable_column.program());
        let plan = Plan::new(&sweep)?;
        if plan.total > *ROWS.end() as u128 {
            return Err(wrong_size(plan.total));
        }
        let mut points = plan.run(&Points(variable_column, quantity))?;
        points.sort();
        if let Some(pair) = points.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            let twice = brief(&pair[0].0);
            return Err(invalid!(
                "two rows have {variable} = {twice}; fix the other parameters to one value"
            ));
        }
        if !ROWS.contains(&points.len()) {
            return Err(wrong_size(points.len() as u128));
        }
        Ok(QuasiPolynomial::find(variable, &points))
    }
}
