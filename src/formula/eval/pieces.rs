//! A span of c, cut into pieces on each of which a formula is one function of c.
//!
//! The formula is evaluated at the span's simplest fraction, and then once more with c unknown. The
//! second evaluation tells how far around that fraction it would take the same course. What is left
//! on either side is cut in the same way. So the one evaluator decides every value.

use std::collections::VecDeque;

use super::across::{Across, Pace, Steps};
use super::source::Source;
use crate::arithmetic::{Exact, Interval, Real, Span, Unknown};
use crate::error::too_large;
use crate::formula::tree::expr::Place;
use crate::formula::tree::kept::Means;
use crate::formula::values::kind::Kind;
use crate::formula::values::set::Set;
use crate::formula::values::word::Word;
use crate::numerical::Subject;
use crate::text::{brief, grouped};
use crate::{Error, Result, limits};

/// Where a statement cannot be decided, it is tried at so many simple fractions.
const TRIES: usize = 31;

/// A row with another value for one variable.
struct Moved<'a> {
    row: &'a dyn Source,
    place: Place,
    value: Real,
}

impl Source for Moved<'_> {
    fn word(&self, place: Place) -> Option<Word> {
        match &self.value {
            _ if place != self.place => self.row.word(place),
            Real::Rational(Exact::Word(n, d)) => Word::new((*n, *d)),
            _ => None,
        }
    }

    fn value(&self, place: Place) -> Result<Real> {
        if place == self.place { Ok(self.value.clone()) } else { self.row.value(place) }
    }

    fn interval(&self, place: Place) -> Interval {
        if place == self.place { self.value.interval() } else { self.row.interval(place) }
    }

    fn contains(&self, x: &Exact) -> Result<bool> {
        self.row.contains(x)
    }

    fn semigroup(&self) -> Result<Subject> {
        self.row.semigroup()
    }

    fn set(&self, place: Place) -> Result<Set> {
        self.row.set(place)
    }

    fn means(&self) -> Means {
        self.row.means()
    }

    fn is_stopped(&self) -> bool {
        self.row.is_stopped()
    }
}

pub struct Portion {
    pub span: Span,
    /// A constant, or a function of c that is strictly monotonic. An error says that it is undecided.
    pub value: Result<Real>,
}

/// An error, with the c at which it happened if it belongs to one.
pub struct Failure(pub Error, pub Option<Exact>);

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure(error, None)
    }
}

/// One step of c.
pub struct Cutter<'a, S> {
    pub formula: &'a Across,
    pub row: &'a S,
    pub variable: Place,
}

impl<S: Source> Cutter<'_, S> {
    fn at(&self, value: Real) -> Result<Real> {
        self.formula.program.value(&Moved { row: self.row, place: self.variable, value })
    }

    /// The value at a fraction, which may be undecided.
    fn exactly(&self, c: &Exact) -> Result<Result<Real>, Failure> {
        match self.at(c.clone().into()) {
            Err(error) if !matches!(error, Error::Undecided(_)) => {
                Err(Failure(error, Some(c.clone())))
            }
            value => Ok(value),
        }
    }

    fn is_statement(&self) -> bool {
        self.formula.program.tree.kind == Kind::Truth
    }

    /// The part around the sample on which the formula is one function. `Err` is a part in doubt.
    fn traced(&self, span: &Span, sample: &Exact) -> Result<(Span, Real), Span> {
        let unknown = Unknown::near(sample);
        let (Ok(value), Some(asked)) = (self.at(unknown.value()), unknown.asked()) else {
            return Err(span.clone());
        };
        let (mut part, slope) = (span.clone(), value.slope());
        for function in asked.iter().chain([&slope]) {
            if !part.is_point() {
                part = function.steady_part(&part, sample)?;
            }
        }
        match part.is_point()
            || slope.sampled().and_then(|slope| slope.sign()).map_err(|_| part.clone())?.is_eq()
        {
            true => Ok((part, 0.into())),
            false => Ok((part, value)),
        }
    }

    /// A span that is in doubt, apart from the first of its simple fractions that fails the statement.
    fn doubted(&self, span: &Span) -> Result<Vec<Portion>, Failure> {
        let doubt = |span: Span| {
            let formula = brief(&self.formula.program.tree);
            let value =
                Err(Error::Undecided(format!("{formula} cannot be decided for every c in {span}")));
            Portion { span, value }
        };
        let mut parts = VecDeque::from([span.clone()]);
        for _ in 0..if self.is_statement() { TRIES } else { 0 } {
            let Some(part) = parts.pop_front() else { break };
            let c = part.simplest()?;
            let point = Span::point(&c);
            if self.exactly(&c)? == Ok(0.into()) {
                let [below, above] = span.around(&point)?.map(|side| side.map(doubt));
                let failure = Portion { span: point, value: Ok(0.into()) };
                return Ok(below.into_iter().chain([failure]).chain(above).collect());
            }
            parts.extend(part.around(&point)?.into_iter().flatten());
        }
        Ok(vec![doubt(span.clone())])
    }

    /// Some part of the span, and its pieces.
    fn part(&self, span: &Span) -> Result<(Span, Vec<Portion>), Failure> {
        let whole =
            |span: &Span, value| Ok((span.clone(), vec![Portion { span: span.clone(), value }]));
        let steps = Steps { source: self.row, variable: span.reach(), several: None };
        if self.is_statement()
            && let Some(truth) = self.formula.truth(steps)
        {
            return whole(span, Ok(i64::from(truth).into()));
        }
        let is_steady = self.formula.pace() < Pace::Variable || span.is_point();
        let sample = if is_steady { span.member()? } else { span.simplest()? };
        let value = self.exactly(&sample)?;
        if is_steady {
            return whole(span, value);
        }
        match self.traced(span, &sample) {
            Ok((part, function)) => {
                whole(&part, if function.varies() { Ok(function) } else { value })
            }
            Err(doubt) => self.doubted(&doubt).map(|pieces| (doubt, pieces)),
        }
    }

    /// The pieces of a span within the step, in rising order.
    pub fn pieces(&self, span: &Span) -> Result<Vec<Portion>, Failure> {
        let (mut pieces, mut pending) = (Vec::new(), vec![Err(span.clone())]);
        while let Some(next) = pending.pop() {
            match next {
                Ok(done) => pieces.extend::<Vec<Portion>>(done),
                Err(_) if self.row.is_stopped() => {
                    return Err(Error::Interrupted("interrupted inside a step of c".into()).into());
                }
                Err(span) if pending.len() + pieces.len() < limits::PIECES => {
                    let (part, done) = self.part(&span)?;
                    let [below, above] = span.around(&part)?.map(|side| side.map(Err));
                    pending.extend(above.into_iter().chain([Ok(done)]).chain(below));
                }
                Err(span) if self.is_statement() => pieces.extend(self.doubted(&span)?),
                Err(_) => {
                    let (formula, limit) =
                        (brief(&self.formula.program.tree), grouped(limits::PIECES));
                    return Err(too_large!(
                        "{formula} has more than {limit} pieces on one step, which is the limit; give c narrower bounds"
                    )
                    .into());
                }
            }
        }
        Ok(pieces)
    }
}
