//! The rows of one pair a and b, in rising order of c.

use std::ops::{ControlFlow, Range};

use super::extreme::best;
use super::stairs::{PAIR_BITS, STEP_BITS, Stairs};
use crate::arithmetic::{End, Exact, Reach, Real, Span};
use crate::error::{invalid, too_large};
use crate::formula::{Across, Cutter, Failure, Place, Portion, Steps};
use crate::semigroup::{Flight, Invariant, flights};
use crate::sweep::order::flow::{Flow, ON};
use crate::sweep::rows::row::Row;
use crate::sweep::rows::shape::{A, B, C};
use crate::sweep::rows::step::{Follow, Glimpse, Step};
use crate::text::{brief, grouped, listed};
use crate::{Result, Semigroup, limits};

/// What takes the rows.
pub trait Taker {
    fn take(&mut self, row: &Row) -> Flow;
    /// `None` asks for the rows.
    fn glimpse(&mut self, glimpse: Glimpse) -> Option<Flow>;
}

/// Why a pair's rows end early: they are no longer wanted, or something failed.
struct Halt(Option<Failure>);

impl<T: Into<Failure>> From<T> for Halt {
    fn from(failure: T) -> Halt {
        Halt(Some(failure.into()))
    }
}

fn go_on(flow: Flow) -> Result<(), Halt> {
    if flow?.is_break() { Err(Halt(None)) } else { Ok(()) }
}

/// Joins neighbours with the same constant value.
fn joined(pieces: Vec<Portion>) -> Vec<Portion> {
    let mut all = Vec::<Portion>::new();
    for piece in pieces {
        match all.last_mut() {
            Some(last) if is_same(&last.value, &piece.value) && last.span.meets(&piece.span) => {
                last.span.to = piece.span.to
            }
            _ => all.push(piece),
        }
    }
    all
}

fn is_same(x: &Result<Real>, y: &Result<Real>) -> bool {
    match (x, y) {
        (Ok(x), Ok(y)) => {
            !x.varies() && !y.varies() && x.compare(y).is_ok_and(|order| order.is_eq())
        }
        _ => x.is_err() && y.is_err(),
    }
}

pub struct Pair<'a> {
    stairs: &'a Stairs,
    row: &'a mut Row,
    taker: &'a mut dyn Taker,
    /// The values of c.
    span: Span,
    reach: Reach,
    /// The indices of the rows that are wanted, and that of the next piece.
    window: Range<u128>,
    index: u128,
    /// A stretch that the next step may lengthen, with its index.
    waiting: Option<(u128, Portion)>,
}

impl Stairs {
    /// Hands on the rows of the pair that `row` holds, as far as their indices are in the window.
    /// With an empty window it only refuses a pair with too many steps. `room` saves an allocation.
    pub fn climb(
        &self,
        (number, window): (u128, Range<u128>),
        span: Result<Option<Span>>,
        row: &mut Row,
        room: &mut Vec<Flight>,
        taker: &mut dyn Taker,
    ) -> Flow {
        let outcome = span.map_err(Halt::from).and_then(|span| {
            let Some(span) = span else { return Ok(()) };
            let (reach, index) = (span.reach(), number << PAIR_BITS);
            let mut pair =
                Pair { stairs: self, row, taker, span, reach, window, index, waiting: None };
            let outcome =
                if let Some(name) = &self.fine { pair.finely(name) } else { pair.coarsely(room) };
            // A counterexample comes before a later error.
            if matches!(outcome, Err(Halt(None))) { outcome } else { pair.flush().and(outcome) }
        });
        match outcome {
            Ok(()) => ON,
            Err(Halt(None)) => Ok(ControlFlow::Break(())),
            Err(Halt(Some(Failure(error, c)))) => {
                let others = row.named().take_while(|(name, _)| *name != "c");
                let all = others
                    .chain(c.iter().map(|c| ("c", c)))
                    .map(|(name, value)| format!("{name} = {}", brief(value)));
                Err(error.at(format!("at {}", listed(all))))
            }
        }
    }
}

impl Pair<'_> {
    fn within_limit(&self, steps: Exact, what: &str) -> Result<(), Halt> {
        if steps > u128::from(limits::STEPS).into() {
            let (steps, limit) = (steps.briefly(), grouped(limits::STEPS));
            return Err(too_large!("{what} {steps} steps of c, past the limit of {limit} for one pair; give c narrower bounds").into());
        }
        Ok(())
    }

    fn semigroup(&self, c: &Exact) -> Semigroup {
        Semigroup::of([self.row.values[A].clone(), self.row.values[B].clone(), c.clone()])
    }

    fn solve(&mut self, c: Exact) {
        self.row.solve([self.row.values[A].clone(), self.row.values[B].clone(), c]);
    }

    /// Passes so many steps if they come before the window, and halts after it.
    fn is_past(&mut self, count: u64) -> Result<bool, Halt> {
        let next = self.index + (u128::from(count) << STEP_BITS);
        if next <= self.window.start {
            self.index = next;
        } else if self.index >= self.window.end && self.waiting.is_none() {
            return Err(Halt(None));
        }
        Ok(self.index == next)
    }

    /// The steps of the semigroup. Each removes a gap or more.
    fn finely(&mut self, name: &str) -> Result<(), Halt> {
        if self.span.reaches_zero() {
            return Err(Stairs::needs_floor(name).into());
        }
        let [mut c, _] = self.span.from.at.bounds(128)?;
        if self.row.values[B].to_f64() > limits::STEPS as f64 * self.reach.low {
            let genus = |c: &Exact| self.semigroup(c).invariant(Invariant::Genus);
            let last = self.span.to.as_ref().map(|to| to.at.bounds(128)).transpose()?;
            self.within_limit(
                &genus(&c) - &last.map_or(Exact::ZERO, |[_, c]| genus(&c)),
                "the semigroup may have",
            )?;
        }
        while !self.window.is_empty() {
            let next = self.semigroup(&c).next_step()?;
            let step =
                Span { from: End::closed(&c), to: next.clone().map(|next| End::open(next.into())) };
            if let Some(span) = step.within(&self.span)?
                && !self.is_past(1)?
            {
                self.step(span)?;
            }
            match next {
                Some(next) if self.span.place_of(&next.clone().into())?.is_le() => c = next,
                _ => break,
            }
        }
        Ok(())
    }

    /// The steps of L.
    fn coarsely(&mut self, all: &mut Vec<Flight>) -> Result<(), Halt> {
        flights(&self.row.values[A], &self.row.values[B], all);
        let count = |[first, last]: &[Exact; 2]| &(last - first) + &Exact::ONE;
        if self.row.values[B] > Exact::Word(limits::STEPS as i64, 1) {
            let add = |sum: Exact, flight: &Flight| {
                Result::<_>::Ok(
                    flight.within(&self.span)?.map_or(sum.clone(), |ends| &sum + &count(&ends)),
                )
            };
            self.within_limit(all.iter().try_fold(Exact::ZERO, add)?, "L has")?;
        }
        let (is_whole, is_wanted) =
            (self.span.reaches_zero() && self.span.to.is_none(), !self.window.is_empty());
        for flight in all.iter().rev().filter(|_| is_wanted) {
            if is_whole {
                self.flight(flight, 0, flight.count.to_i64().unwrap_or(0))?;
            } else if let Some(ends) = flight.within(&self.span)? {
                self.flight(&flight.after(&ends[0]), 0, count(&ends).to_i64().unwrap_or(0))?;
            }
        }
        Ok(())
    }

    /// So many steps from the first one on: all at once if that can be done, and else by halves.
    fn flight(&mut self, flight: &Flight, first: i64, count: i64) -> Result<(), Halt> {
        if self.is_past(count as u64)? {
            return Ok(());
        }
        if self.stairs.reads_only_l && self.waiting.is_none() {
            let (variable, several) = flight.reach(first, first + count - 1);
            if count == 1 {
                self.row.landmarks.l = Some(flight.l(first));
            }
            if self.skims(
                variable.within(self.reach),
                (count > 1).then_some(several),
                count as u64,
            )? {
                return Ok(());
            }
        }
        if count == 1 {
            return flight
                .span(&first.into())
                .within(&self.span)?
                .map_or(Ok(()), |span| self.step(span));
        }
        self.flight(flight, first + count / 2, count - count / 2)?;
        self.flight(flight, first, count / 2)
    }

    /// Passes some steps, if enclosures show that none of their rows is needed.
    #[inline]
    fn skims(&mut self, variable: Reach, several: Option<Reach>, count: u64) -> Result<bool, Halt> {
        let steps = || Steps { source: &*self.row, variable, several };
        let refusal = self
            .stairs
            .filters
            .iter()
            .map(|filter| filter.truth(steps()))
            .find(|truth| *truth != Some(true));
        let glimpse = match (refusal, &self.stairs.follow, &self.stairs.asked[..]) {
            (Some(Some(false)), ..) => None,
            (None, Follow::Claim(_), [claim]) if claim.truth(steps()) == Some(true) => {
                Some(Glimpse::Held(count))
            }
            (None, Follow::Extreme(..), [quantity])
                if let Some(reach) = quantity.reach(steps()) =>
            {
                Some(Glimpse::Within(reach.interval()))
            }
            _ => return Ok(false),
        };
        let Some(flow) = glimpse.map_or(Some(ON), |glimpse| self.taker.glimpse(glimpse)) else {
            return Ok(false);
        };
        self.index += u128::from(count) << STEP_BITS;
        go_on(flow).map(|()| true)
    }

    fn pieces(&self, formula: &Across, span: &Span) -> Result<Vec<Portion>, Failure> {
        Cutter { formula, row: &*self.row, variable: Place::Variable(C) }.pieces(span).map(joined)
    }

    /// The same for a formula that must be constant on each.
    fn levels(&self, formula: &Across, span: &Span) -> Result<Vec<Portion>, Failure> {
        let pieces = self.pieces(formula, span)?;
        for Portion { span, value } in &pieces {
            if value.clone()?.varies() {
                return Err(invalid!(
                    "{} changes with c all along {span}, so it has no value on a step; ask for its least or \
                     greatest values, or compute with c_from and c_to in the table",
                    brief(&formula.program.tree)
                )
                .into());
            }
        }
        Ok(pieces)
    }

    /// One step, or its part within the range.
    fn step(&mut self, span: Span) -> Result<(), Halt> {
        let Stairs { filters, asked, follow, .. } = self.stairs;
        self.solve(span.member()?);
        if self.waiting.is_none() && self.skims(span.reach(), None, 1)? {
            return Ok(());
        }
        let (next, mut kept) = (self.index + (1 << STEP_BITS), vec![span]);
        let columns = asked
            .iter()
            .filter(|_| matches!(follow, Follow::Columns))
            .map(|column| (column, false));
        for (formula, is_filter) in filters.iter().map(|filter| (filter, true)).chain(columns) {
            for span in std::mem::take(&mut kept) {
                let pieces = self.levels(formula, &span)?.into_iter();
                kept.extend(
                    pieces
                        .filter(|piece| !is_filter || piece.value == Ok(1.into()))
                        .map(|piece| piece.span),
                );
            }
        }
        // All is found before a row is handed on, since that moves c.
        let (mut stretches, mut rows) = (Vec::new(), Vec::new());
        for span in kept {
            let at = |c: Exact, is_limit| Step {
                span: span.clone(),
                value: Ok(0.into()),
                c: Some(c),
                is_limit,
            };
            match follow {
                Follow::Claim(_) => stretches.extend(self.pieces(&asked[0], &span)?),
                Follow::Level(_) => stretches.extend(self.levels(&asked[0], &span)?),
                Follow::Extreme(quantity, direction) => rows.extend(best(
                    span.clone(),
                    &self.pieces(&asked[0], &span)?,
                    *direction,
                    quantity,
                )?),
                Follow::Columns => rows.push(at(span.member()?, false)),
                Follow::Ends(_) => {
                    for end in [Some(&span.from), span.to.as_ref()]
                        .into_iter()
                        .skip(span.is_point().into())
                    {
                        rows.push(match end {
                            Some(end @ End { at: Real::Rational(c), .. }) if c.signum().is_gt() => {
                                at(c.clone(), end.member().is_none())
                            }
                            Some(_) => at(span.simplest()?, false),
                            None => at(&span.simplest()? * &self.row.values[B], false),
                        });
                    }
                }
            }
        }
        if (stretches.len() + rows.len()) >> (STEP_BITS - 1) > 0 {
            return Err(too_large!("one step has too many pieces; give c narrower bounds").into());
        }
        for step in rows {
            self.index += 2;
            self.hand_on(self.index + u128::from(step.is_limit), step)?;
        }
        for piece in stretches {
            self.index += 2;
            match &mut self.waiting {
                Some((_, last))
                    if is_same(&last.value, &piece.value) && last.span.meets(&piece.span) =>
                {
                    last.span.to = piece.span.to
                }
                _ => {
                    self.flush()?;
                    self.waiting = Some((self.index, piece));
                }
            }
        }
        self.index = next;
        match &self.waiting {
            Some((_, last)) if matches!(follow, Follow::Claim(_)) && last.value != Ok(0.into()) => {
                self.flush()
            }
            _ => Ok(()),
        }
    }

    fn flush(&mut self) -> Result<(), Halt> {
        let Some((index, Portion { span, value })) = self.waiting.take() else { return Ok(()) };
        self.hand_on(index, Step { c: Some(span.simplest()?), span, value, is_limit: false })
    }

    fn hand_on(&mut self, index: u128, step: Step) -> Result<(), Halt> {
        if !self.window.contains(&index) {
            return if index < self.window.start { Ok(()) } else { Err(Halt(None)) };
        }
        // A limit has the invariants of its step.
        match (step.c.clone(), step.is_limit) {
            (Some(c), false) => self.solve(c),
            (c, _) => {
                self.solve(step.span.member()?);
                self.row.subject = Some(self.row.subject()?);
                c.into_iter().for_each(|c| self.row.values[C] = c);
            }
        }
        (self.row.index, self.row.step) = (index, Some(step));
        let flow = self.taker.take(self.row);
        let c = self.row.step.take().and_then(|step| step.c);
        go_on(Ok(flow.map_err(|error| Failure(error, c))?))
    }
}
