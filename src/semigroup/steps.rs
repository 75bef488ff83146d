//! The steps of c, on which S(a,b,c) or its L stays the same for fixed a and b.
//!
//! An integer x > 0 is an element exactly when c is at least its *threshold* (ax mod b)/x.
//! `docs/mathematics.md` proves what follows from that.

use num_bigint::BigInt;

use super::Semigroup;
use super::solution::{Solved, on_solved};
use super::table::Invariant;
use crate::arithmetic::{End, Exact, Int, Interval, Reach, Real, Span, running_minima};
use crate::error::too_large;
use crate::text::grouped;
use crate::{Result, limits};

/// Neighbouring steps of L, on which L rises and aL mod b falls by equal amounts as c falls. They
/// count from 0, and step −1 is the one above them.
#[derive(Clone)]
pub struct Flight {
    l: Exact,
    rise: Exact,
    rest: Exact,
    fall: Exact,
    pub count: Exact,
}

impl Flight {
    /// The same flight, counted from one of its steps.
    pub fn after(&self, step: &Exact) -> Flight {
        let (l, rest) = (&self.l + &(step * &self.rise), &self.rest - &(step * &self.fall));
        Flight { l, rest, count: &self.count - step, ..self.clone() }
    }

    /// L and aL mod b on a step, if words hold them.
    #[inline(always)]
    fn words_at(&self, step: i64) -> Option<[i64; 2]> {
        use Exact::Word;
        let (Word(l, 1), Word(rise, 1), Word(rest, 1), Word(fall, 1)) =
            (&self.l, &self.rise, &self.rest, &self.fall)
        else {
            return None;
        };
        ((l | rise | rest | fall | step.abs()) >> 30 == 0)
            .then(|| [l + step * rise, rest - step * fall])
    }

    /// L on a step.
    #[inline(always)]
    pub fn l(&self, step: i64) -> Exact {
        self.words_at(step).map_or_else(|| self.after(&step.into()).l, |[l, _]| Exact::Word(l, 1))
    }

    /// The least c of a step, which is ∞ above the step with L = 1.
    fn from(&self, step: &Exact) -> Option<Exact> {
        match step.to_i64().and_then(|step| self.words_at(step)) {
            Some([l, rest]) => (l > 0).then_some(Exact::Word(rest, l)),
            None => {
                let Flight { l, rest, .. } = self.after(step);
                rest.over(&l)
            }
        }
    }

    /// The values of c on a step.
    pub fn span(&self, step: &Exact) -> Span {
        let from = self.from(step).filter(|from| from.signum().is_gt());
        Span {
            from: from.map_or(Span::ALL.from, |from| End::closed(&from)),
            to: self.from(&(step - &Exact::ONE)).map(|to| End::open(to.into())),
        }
    }

    /// How far c and L go on the steps from the first to the last.
    #[inline(always)]
    pub fn reach(&self, first: i64, last: i64) -> (Reach, Reach) {
        let ([from, least, greatest], to) =
            match [first - 1, first, last].map(|step| self.words_at(step)) {
                [Some([before, above]), Some([least, _]), Some([l, rest])] => (
                    [Interval::ratio(rest, l), Interval::ratio(least, 1), Interval::ratio(l, 1)],
                    (before > 0).then(|| Interval::ratio(above, before)),
                ),
                _ => {
                    let enclosed = |x: Exact| Real::from(x).interval();
                    let from = self.from(&last.into()).unwrap_or(Exact::ZERO);
                    (
                        [from, self.l(first), self.l(last)].map(enclosed),
                        self.from(&(first - 1).into()).map(enclosed),
                    )
                }
            };
        (Reach::between(from, to), Reach::between(least, Some(greatest)))
    }

    /// The first step that begins at or below c, or with `is_strict` below c, if the flight had no ends.
    fn step_at(&self, c: &Real, is_strict: bool) -> Result<Exact> {
        let [l, rise, rest, fall] =
            [&self.l, &self.rise, &self.rest, &self.fall].map(|x| Real::from(x.clone()));
        let place = rest.minus(&c.times(&l)).over(&fall.plus(&c.times(&rise)))?;
        Ok(if is_strict { &place.floor()? + &Exact::ONE } else { -&place.negated().floor()? })
    }

    /// The first and the last of its steps that meet the span.
    #[inline]
    pub fn within(&self, span: &Span) -> Result<Option<[Exact; 2]>> {
        let (mut first, mut last) = (Exact::ZERO, &self.count - &Exact::ONE);
        let from = |step: &Exact| Real::from(self.from(step).unwrap_or(Exact::ZERO));
        if let Some(to) = &span.to
            && to.at.compare(&from(&first))?.is_le()
        {
            first = self.step_at(&to.at, to.member().is_none())?;
        }
        if !span.reaches_zero() && span.from.at.compare(&from(&last))?.is_gt() {
            last = last.min(self.step_at(&span.from.at, false)?);
        }
        Ok((first <= last).then_some([first, last]))
    }
}

/// L is the least x whose threshold is at most c, so its values are the record lows of ax mod b.
fn flights_in<T: Int + Into<Exact>>(a: T, b: T, all: &mut Vec<Flight>) {
    let (a, mut above) = (a.mod_floor(&b), b.clone());
    for run in running_minima(b.clone(), &a, &a, &b) {
        let l = run.first + T::one();
        let rest = (a.clone() * &l).mod_floor(&b);
        let fall = above - &rest;
        above = rest.clone() - (run.count.clone() - T::one()) * &fall;
        all.push(Flight {
            l: l.into(),
            rise: run.step.into(),
            rest: rest.into(),
            fall: fall.into(),
            count: run.count.into(),
        });
    }
}

/// Replaces a list by the O(log b) flights of valid a and b, from the greatest c down.
pub fn flights(a: &Exact, b: &Exact, all: &mut Vec<Flight>) {
    all.clear();
    match (a, b) {
        (Exact::Word(a, 1), Exact::Word(b @ ..0x8000_0000, 1)) => flights_in(*a, *b, all),
        _ => flights_in::<BigInt>(a.to_bigint(), b.to_bigint(), all),
    }
}

impl<T: Int + Into<Exact>> Solved<T> {
    fn threshold(&self, x: T) -> Exact {
        let rest: Exact = (self.a.clone() * &x).mod_floor(&self.b).into();
        rest.over(&x.into()).unwrap_or(Exact::ZERO)
    }

    /// The greatest gap to enter next is a pseudo-Frobenius number.
    fn next_threshold(&self) -> Option<Exact> {
        let mut least = None::<Exact>;
        for (side, runs) in self.maximal_elements() {
            for run in runs {
                let (mut index, mut left) = (run.first, run.count);
                while left.is_positive() {
                    let own = self.threshold(side.element(&index) - &self.l);
                    least = Some(least.map_or(own.clone(), |least| least.min(own)));
                    (index, left) = (index + &run.step, left - T::one());
                }
            }
        }
        least
    }
}

impl Invariant {
    /// Whether it stays the same on each step of L.
    pub(crate) fn is_of_l(self) -> bool {
        matches!(self, Invariant::Multiplicity | Invariant::Mu | Invariant::RecursionDepth)
    }
}

impl Semigroup {
    /// The least c above its own that gives a larger semigroup. ℕ has none.
    pub(crate) fn next_step(&self) -> Result<Option<Exact>> {
        if self.given[1].bits() > 20 && self.semigroup_type() > limits::LIST_ITEMS.into() {
            return Err(too_large!(
                "{self:?} has more than {} pseudo-Frobenius numbers, which is the limit for finding its step",
                grouped(limits::LIST_ITEMS)
            ));
        }
        Ok(on_solved!(&self.solution, solved => solved.next_threshold()).map(|c| c.reduced()))
    }

    /// A value for c. One that varies gives its sample, and is compared with the ends of the step there.
    /// So the computation is known to take the same course only within that step.
    pub(crate) fn pinned(a: &Exact, b: &Exact, c: &Real, is_fine: bool) -> Result<Real> {
        let sample = c.sampled()?;
        if c.varies()
            && let Some(value) = sample.rational()?
        {
            let Span { from, to } = Semigroup::new(a, b, value)?.step(is_fine)?;
            [from].iter().chain(&to).try_for_each(|end| c.compare(&end.at).map(drop))?;
        }
        Ok(sample)
    }

    /// The values of c that give the same L, or with `is_fine` the same semigroup.
    fn step(&self, is_fine: bool) -> Result<Span> {
        let ([a, b, c], mut all) = (&self.given, Vec::new());
        if is_fine {
            let solved = self.solution.to_big();
            let from = self.generators().to_vec()?.into_iter().map(|x| solved.threshold(x)).max();
            // ℕ is held without its a.
            let from = from.filter(|_| solved.l > 1.into()).unwrap_or_else(|| a.modulo(b));
            let to = self.next_step()?.map(|to| End::open(to.into()));
            return Ok(Span {
                from: if from.signum().is_gt() { End::closed(&from) } else { Span::ALL.from },
                to,
            });
        }
        flights(a, b, &mut all);
        for flight in all {
            if let Some([step, _]) = flight.within(&Span::point(c))? {
                return Ok(flight.span(&step));
            }
        }
        Ok(Span::ALL)
    }
}
