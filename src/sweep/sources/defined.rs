//! The rows of a range that says `S = …`, and those of a range of numbers only.

use super::quotients;
use crate::arithmetic::{Exact, lanes};
use crate::error::invalid;
use crate::formula::{Evaluation, Expr, Function, Op, Program, Prose, Relation};
use crate::numerical::{Subject, Threes};
use crate::sweep::loops::source::{Made, Point, Points, Range, RowSource, triples_made};
use crate::sweep::loops::space::{Inner, Loop, Space};
use crate::sweep::rows::column::Column;
use crate::sweep::rows::outline::Outline;
use crate::sweep::rows::shape::Shape;
use crate::{Error, Result};

/// A range whose variables b, a and c are unused.
pub struct Numbers(pub Range);

impl RowSource for Numbers {
    fn outline(&self) -> Outline {
        Outline {
            shape: Shape::Numbers,
            labels_suffice: true,
            tag: "; numbers",
            ..self.0.outline()
        }
    }

    fn prose(&self) -> Prose {
        self.0.in_words()
    }

    fn make(&self, _: &Point) -> Result<Made> {
        Ok(Made::Numbers)
    }

    fn range(&self) -> Option<&Range> {
        Some(&self.0)
    }
}

/// The same, with a semigroup for each point.
pub struct Defined {
    range: Range,
    semigroup: Program,
    /// The p, q and d of ⟨p, q⟩/d.
    quotient: Option<[Program; 3]>,
    /// Whether it leaves out the p and q that have a common divisor, in place of a condition.
    skips: bool,
}

/// The terms of `<x, y, z>`.
fn plain_terms(set: &Expr) -> Option<&[Expr]> {
    let (Op::Generated, [list]) = (&set.core().op, &set.core().args[..]) else { return None };
    let terms = &list.as_list()?.args[..];
    (!terms.is_empty() && terms.iter().all(|term| !matches!(term.op, Op::Dots { .. })))
        .then_some(terms)
}

/// What keeps the generators in a tree from having a common divisor.
pub fn coprime_advice(semigroup: &Expr) -> Option<String> {
    let given = &semigroup.parts().find(|part| matches!(part.op, Op::Generated))?.args[0];
    let terms = given.to_string();
    let terms = if given.as_list().is_some() { &terms[1..terms.len() - 1] } else { &terms };
    Some(format!("add the condition gcd({terms}) = 1 to the range"))
}

/// Whether the set is some S(a,b,c) by its form.
fn is_inequality(set: &Expr) -> bool {
    let set = set.core();
    match set.op {
        Op::Div => {
            is_inequality(&set.args[0])
                || plain_terms(&set.args[0]).is_some_and(|terms| terms.len() <= 2)
        }
        _ => matches!(set.op, Op::Modular),
    }
}

/// Takes `gcd(p, q) = 1` out of the loops, if p and q are variables that run and no later condition
/// or loop relies on it. Finding the quotient tests it anyway.
fn take_coprime(loops: &mut [Loop], pair: [&Expr; 2]) -> bool {
    let variable = |tree: &Expr| if let Op::Slot(slot) = &tree.op { slot.variable() } else { None };
    let [Some(p), Some(q)] = pair.map(variable) else { return false };
    let is_pair = |args: &[Expr]| {
        [[p, q], [q, p]].iter().any(|both| args.iter().map(variable).eq(both.map(Some)))
    };
    let is_it = |gate: &Program| match (&gate.tree.op, &gate.tree.args[..]) {
        (Op::Call(Function::Coprime), args) => is_pair(args),
        (Op::Compare(relations), [Expr { op: Op::Call(Function::Gcd), args, .. }, one]) => {
            relations[0] == Relation::Equal && is_pair(args) && one.constant() == Some(&Exact::ONE)
        }
        _ => false,
    };
    let runs = |inner: &Loop| {
        !inner.values.is_definition()
            && inner.values.constant().is_none()
            && inner.values.can_run().is_ok()
    };
    let both_run =
        loops.iter().filter(|inner| [p, q].contains(&inner.variable) && runs(inner)).count() == 2;
    let Some(level) = loops.iter().position(|inner| inner.gates.last().is_some_and(is_it)) else {
        return false;
    };
    let is_plain = |inner: &Loop| inner.gates.is_empty() && matches!(inner.values, Inner::Fixed(_));
    both_run && loops[level + 1..].iter().all(is_plain) && loops[level].gates.pop().is_some()
}

impl Defined {
    pub fn space(range: Range, semigroup: Program, mut loops: Vec<Loop>) -> Space {
        let (tree, part) = (semigroup.tree.core(), |tree: &Expr| semigroup.part(tree.clone()));
        let quotient = match (&tree.op, &tree.args[..]) {
            (Op::Div, [set, d]) if let Some([p, q]) = plain_terms(set) => Some([p, q, d].map(part)),
            _ => None,
        };
        let skips =
            quotient.as_ref().is_some_and(|[p, q, _]| take_coprime(&mut loops, [&p.tree, &q.tree]));
        Space::new(Defined { range, semigroup, quotient, skips }, loops)
    }

    /// Adds the advice for generators that have a common divisor.
    fn advised(&self, point: &Point, error: Error) -> Error {
        let shares_divisor = || {
            let given =
                self.semigroup.tree.parts().find(|part| matches!(part.op, Op::Generated))?;
            let set = self.semigroup.part(given.args[0].clone()).set(point).ok()?;
            set.size().ok()??;
            let all = Vec::from_iter(set.terms(None, None).ok()?);
            all.iter().all(|x| x.is_integer() && x.signum().is_gt()).then_some(())?;
            Some(crate::NumericalSemigroup::common_divisor(&all).ok()? > Exact::ONE)
        };
        match coprime_advice(&self.semigroup.tree) {
            Some(advice)
                if matches!(error, Error::Invalid(_)) && shares_divisor() == Some(true) =>
            {
                invalid!("{error}; {advice}")
            }
            _ => error,
        }
    }
}

impl RowSource for Defined {
    fn outline(&self) -> Outline {
        // An inequality may have more generators than any table could hold.
        let (shape, columns) = match is_inequality(&self.semigroup.tree) {
            true => (Shape::Triple, Vec::new()),
            false => (Shape::Set, vec![Column::generators()]),
        };
        Outline {
            shape,
            columns,
            has_letters: true,
            labels_suffice: true,
            skips: self.skips,
            has_threes: plain_terms(&self.semigroup.tree).is_some_and(|terms| terms.len() <= 3),
            ..self.range.outline()
        }
    }

    fn prose(&self) -> Prose {
        self.range.in_words()
    }

    fn make(&self, point: &Point) -> Result<Made> {
        if let Some([p, q, _]) = self.quotient.as_ref().filter(|_| self.skips)
            && crate::NumericalSemigroup::common_divisor(&[p.rational(point)?, q.rational(point)?])?
                != Exact::ONE
        {
            return Ok(Made::NoRow);
        }
        let subject = self.semigroup.set(point).and_then(|set| set.subject());
        Ok(match subject.map_err(|error| self.advised(point, error))? {
            Subject::Inequality(s) if is_inequality(&self.semigroup.tree) => {
                Made::Triple(s.given().clone())
            }
            other => Made::Set(other.numerical()?),
        })
    }

    fn triples(&self, points: &mut Points, rows: usize) -> Option<[lanes::Column; 4]> {
        let triples = match &self.quotient {
            Some(programs) => {
                let unit = lanes::Unit::all().next()?;
                let evaluation = Evaluation { unit, source: &*points };
                let [p, q, d] =
                    programs.each_ref().map(|program| evaluation.integers(&program.tree));
                let given = [p?, q?, d?];
                given.iter().all(|column| unit.every(column, |value| value >= 1.0)).then_some(())?;
                let triples = quotients::triples(given.each_ref().map(|column| &**column))?;
                (self.skips || unit.every(&triples[1], |b| b > 0.0)).then_some(triples)?
            }
            None => triples_made(&|point| self.make(point), points, rows)?,
        };
        points.drain(..3);
        Some(triples)
    }

    fn threes(&self, points: &mut Points, rows: usize) -> Option<Threes> {
        let (terms, unit) = (plain_terms(&self.semigroup.tree)?, lanes::Unit::all().next()?);
        let evaluation = Evaluation { unit, source: &*points };
        let [x, y, z] = [0, 1, 2].map(|at| {
            let column = evaluation.integers(&terms[at.min(terms.len() - 1)])?;
            unit.every(&column, |value| value >= 1.0).then_some(column)
        });
        let threes = Threes::new([&*x?, &*y?, &*z?], rows)?;
        points.drain(..3);
        Some(threes)
    }

    fn range(&self) -> Option<&Range> {
        Some(&self.range)
    }

    fn semigroup(&self) -> Option<&Program> {
        Some(&self.semigroup)
    }
}
