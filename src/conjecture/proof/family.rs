//! A range with one variable, and that variable's residue classes.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::class::Class;
use super::ledger::Ledger;
use crate::arithmetic::Exact;
use crate::arithmetic::germ::{Halt, Validity, run};
use crate::error::invalid;
use crate::sweep::{Axis, Inner};
use crate::text::{brief, grouped};
use crate::{Error, Result, Sweep, limits};

/// Products of words in one proof, which take a few seconds.
const WORK: u64 = 30_000_000;

pub struct Family<'a> {
    pub sweep: &'a Sweep,
    pub name: &'a str,
    /// The variable's loop.
    pub level: usize,
    pub first: BigInt,
    pub step: BigInt,
    pub last: Option<BigInt>,
    pub ledger: Rc<Ledger>,
}

/// Why a range is no family.
pub fn refusal(sweep: &Sweep) -> Error {
    let (given, example) = match sweep.space.source.semigroup() {
        None => ("a, b and c", "a = 2, b = n^2"),
        Some(_) => ("the generators", "S = <n, n+3, n+7>"),
    };
    Error::Undecided(format!(
        "a proof needs a range in which one integer runs upwards and {given} follow from it, \
         such as \"{example}, n >= 2\"; this one is: {sweep}"
    ))
}

/// The names of a range's variables, if a proof can take the sweep at all.
pub fn variables(sweep: &Sweep) -> Result<&[String]> {
    sweep.needs_listed_c("a proof")?;
    sweep.can_run()?;
    let range = sweep.space.source.range().filter(|range| !range.variables.is_empty());
    let range = range.filter(|_| sweep.space.outline.elements.is_none());
    let range = range.ok_or_else(|| refusal(sweep))?;
    if sweep.sample.is_some()
        || sweep.shard.1 > 1
        || sweep.checkpoint.is_some()
        || sweep.merge.is_some()
    {
        return Err(invalid!("a proof takes no sample, shard or checkpoint"));
    }
    Ok(&range.variables)
}

/// The loops that run through several values.
fn varying(sweep: &Sweep) -> Vec<usize> {
    let varies = |values: &Inner| !values.is_definition() && values.constant().is_none();
    (0..sweep.space.loops.len()).filter(|level| varies(&sweep.space.loops[*level].values)).collect()
}

impl<'a> Family<'a> {
    pub fn of(sweep: &'a Sweep) -> Result<Family<'a>> {
        variables(sweep)?;
        match varying(sweep)[..] {
            [level] => Family::along(sweep, level),
            _ => Err(refusal(sweep)),
        }
    }

    /// For a search alone: a range in which other variables run too, along the one without end or
    /// else the first. With it comes whether the rows are in the order of that variable.
    pub fn loosely(sweep: &'a Sweep) -> Result<(Family<'a>, bool)> {
        let levels = varying(sweep);
        let is_endless = |level: &&usize| sweep.space.loops[**level].values.can_run().is_err();
        let level = levels.iter().find(is_endless).or(levels.first());
        let level = *level.ok_or_else(|| refusal(sweep))?;
        Ok((Family::along(sweep, level)?, level == levels[0]))
    }

    fn along(sweep: &'a Sweep, level: usize) -> Result<Family<'a>> {
        let (names, space) = (variables(sweep)?, &sweep.space);
        let only = &space.loops[level];
        let (first, step, last) = match &only.values {
            Inner::Endless(bounds, _) => {
                let mut point = space.origin();
                for (level, outer) in space.loops[..level].iter().enumerate() {
                    let axis = space.axis(level, &point)?;
                    let first = (axis.count() > Exact::ZERO).then(|| axis.get(0));
                    point[outer.variable] = first.ok_or_else(|| refusal(sweep))?;
                }
                let ends = bounds.iter().map(|bound| bound.end(only.variable, false, &point));
                let first = ends.collect::<Result<Vec<_>>>()?.into_iter().max();
                (first.unwrap_or(Exact::ONE), Exact::ONE, None)
            }
            Inner::Fixed(axis @ Axis::Steps { first, step, count })
                if step.is_integer() && first.is_integer() =>
            {
                (first.clone(), step.clone(), Some(axis.at(&(count - &Exact::ONE)).to_bigint()))
            }
            _ => return Err(refusal(sweep)),
        };
        let [first, step] = [first, step].map(|value| value.to_bigint());
        let (name, ledger) = (&names[only.variable], Rc::default());
        Ok(Family { sweep, name, level, first, step, last, ledger })
    }

    /// The parts of the certificate that its runs have used, for these values of further variables.
    pub fn certified(&self, choice: &[String]) -> Vec<String> {
        let is_free =
            |letter: &&str| self.sweep.space.outline.variables.iter().all(|x| x != letter);
        let letter = ["k", "j", "i", "u", "v", "w"].into_iter().find(is_free).unwrap_or("k'");
        self.ledger.parts(self.name, letter, choice)
    }

    pub fn has(&self, n: &BigInt) -> bool {
        self.last.as_ref().is_none_or(|last| n <= last)
    }

    /// Its rows with `from` ≤ n < `end`.
    pub fn between(&self, from: &BigInt, end: &BigInt) -> Sweep {
        let last = self.clipped(end.clone()) - 1u8;
        let first = from + (&self.first - from).mod_floor(&self.step);
        let mut sweep = self.sweep.clone();

        sweep.space.loops[self.level].values =
            Inner::Fixed(Axis::steps(first.into(), &last.into(), self.step.clone().into()));
        sweep
    }

    /// The end of a stretch, or that of the family if that comes first.
    pub fn clipped(&self, end: BigInt) -> BigInt {
        self.last.iter().fold(end, |end, last| end.min(last + 1))
    }

    /// "n ≥ 5", or "n from 5 to 90" in a family that ends.
    pub fn onwards(&self, from: &BigInt) -> String {
        match &self.last {
            None => format!("{} ≥ {}", self.name, brief(from)),
            Some(last) => format!("{} from {} to {}", self.name, brief(from), brief(last)),
        }
    }

    /// What `work` gives in each class, once they are fine enough. Past a limit it is `Undecided`.
    pub fn classes<T>(
        &self,
        mut work: impl FnMut(&Class, &mut Validity) -> Result<T, Halt>,
    ) -> Result<Vec<(Class, T)>> {
        let (mut pending, mut done) =
            (vec![Class { modulus: self.step.clone(), start: self.first.clone() }], Vec::new());
        let mut left = WORK;
        while let Some(class) = pending.pop() {
            let mut record = Validity { work: left, ..Validity::default() };
            match work(&class, &mut record) {
                Ok(result) => done.push((class, result)),
                Err(Halt::Beyond(reason)) => return Err(Error::Undecided(reason)),
                Err(Halt::Split(count))
                    if &count + pending.len() + done.len() > limits::CLASSES.into() =>
                {
                    let limit = grouped(limits::CLASSES);
                    return Err(Error::Undecided(format!(
                        "it needs more than {limit} residue classes"
                    )));
                }
                Err(Halt::Split(count)) => {
                    let part = |k: usize| Class {
                        modulus: &class.modulus * &count,
                        start: class.at(&k.into()),
                    };
                    pending.extend((0..usize::try_from(&count).unwrap_or(0)).rev().map(part));
                }
            }
            left = record.work;
        }
        Ok(done)
    }

    /// One run in each class, with the least n from which they are all valid.
    pub fn eventually<T>(&self, work: impl Fn(&Class) -> T) -> Result<(Vec<(Class, T)>, BigInt)> {
        let mut from = self.first.clone();
        let classes = self.classes(|class, record| {
            let result = run(record, || work(class))?;
            from = class.threshold(&record.from).max(std::mem::take(&mut from));
            Ok(result)
        })?;
        Ok((classes, from))
    }
}
