//! The positive rationals between two reals.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt;

use super::Real::{self, Rational};
use super::reach::Reach;
use crate::Result;
use crate::arithmetic::Exact;
use crate::arithmetic::fraction::between;

/// An end that is rational is held as such, so an end that is built is irrational.
#[derive(Clone)]
pub struct End {
    pub at: Real,
    /// Whether the end belongs to the span. An irrational one is on neither side.
    is_closed: bool,
}

impl End {
    pub fn closed(at: &Exact) -> End {
        End { at: at.clone().into(), is_closed: true }
    }

    /// For a value that is held as a fraction or is irrational.
    pub fn open(at: Real) -> End {
        End { at, is_closed: false }
    }

    /// For any value. It is undecided if the end is closed and may or may not be rational.
    pub fn new(at: Real, is_closed: bool) -> Result<End> {
        Ok(match at.fraction() {
            Ok(Some(at)) => End { at: at.into(), is_closed },
            Err(error) if is_closed => return Err(error),
            _ => End::open(at),
        })
    }

    /// The end itself, if it belongs to the span.
    pub fn member(&self) -> Option<&Exact> {
        if let (Rational(at), true) = (&self.at, self.is_closed) { Some(at) } else { None }
    }

    /// The end of the span that lies beyond this end.
    pub fn other_side(&self) -> End {
        End { at: self.at.clone(), is_closed: !self.is_closed && matches!(self.at, Rational(_)) }
    }

    /// Of two lower ends, for `Greater`, or of two upper ends, for `Less`.
    fn tighter(&self, other: &End, inwards: Ordering) -> Result<End> {
        Ok(match self.at.compare(&other.at)? {
            Equal if self.is_closed => other,
            order if order == inwards.reverse() => other,
            _ => self,
        }
        .clone())
    }
}

#[derive(Clone)]
pub struct Span {
    /// It is not negative, and is open if it is 0.
    pub from: End,
    /// `None` stands for ∞.
    pub to: Option<End>,
}

impl Span {
    pub const ALL: Span =
        Span { from: End { at: Rational(Exact::ZERO), is_closed: false }, to: None };

    pub fn point(at: &Exact) -> Span {
        Span { from: End::closed(at), to: Some(End::closed(at)) }
    }

    pub fn is_point(&self) -> bool {
        self.from.member().is_some() && self.to.as_ref().and_then(End::member) == self.from.member()
    }

    /// Whether it comes as close to 0 as one likes.
    pub fn reaches_zero(&self) -> bool {
        self.from.at.is(0)
    }

    /// Its part within the other, if there is one.
    pub fn within(&self, other: &Span) -> Result<Option<Span>> {
        let from = self.from.tighter(&other.from, Greater)?;
        let to = match (&self.to, &other.to) {
            (Some(own), Some(other)) => Some(own.tighter(other, Less)?),
            (own, other) => own.clone().or(other.clone()),
        };
        let order = to.as_ref().map_or(Ok(Less), |to| from.at.compare(&to.at))?;
        let span = Span { from, to };
        Ok((order.is_lt() || span.is_point()).then_some(span))
    }

    /// What is left below a part of it, and above.
    pub fn around(&self, part: &Span) -> Result<[Option<Span>; 2]> {
        let below = self.within(&Span { to: Some(part.from.other_side()), ..Span::ALL })?;
        let above =
            part.to.as_ref().map(|to| self.within(&Span { from: to.other_side(), to: None }));
        Ok([below, above.transpose()?.flatten()])
    }

    /// Whether the next one begins where this one ends, with no rational left out.
    pub fn meets(&self, next: &Span) -> bool {
        self.to.as_ref().is_some_and(|to| {
            to.other_side().is_closed == next.from.is_closed
                && to.at.compare(&next.from.at) == Ok(Equal)
        })
    }

    /// Whether the number lies below the span, in it, or above it.
    pub fn place_of(&self, x: &Real) -> Result<Ordering> {
        let is_beyond = |end: &End, side: Ordering| {
            x.compare(&end.at).map(|order| order == side || order.is_eq() && !end.is_closed)
        };
        Ok(match &self.to {
            _ if is_beyond(&self.from, Less)? => Less,
            Some(to) if is_beyond(to, Greater)? => Greater,
            _ => Equal,
        })
    }

    /// Its part around one of its members that stops short of the cut, or that member alone if it is the cut.
    pub fn up_to(self, cut: &Real, member: &Exact) -> Result<Span> {
        if self.place_of(cut)?.is_ne() {
            return Ok(self);
        }
        let end = End::open(cut.fraction()?.map_or_else(|| cut.clone(), Real::from));
        Ok(match cut.compare(&member.clone().into())? {
            Less => Span { from: end, ..self },
            Equal => Span::point(member),
            Greater => Span { to: Some(end), ..self },
        })
    }

    #[inline]
    pub fn reach(&self) -> Reach {
        Reach::between(self.from.at.interval(), self.to.as_ref().map(|to| to.at.interval()))
    }

    /// Its member with the least denominator, and of those the least.
    pub fn simplest(&self) -> Result<Exact> {
        let Some(to) = &self.to else {
            let floor = self.from.at.floor()?;
            return Ok(if self.from.member() == Some(&floor) {
                floor
            } else {
                &floor + &Exact::ONE
            });
        };
        // An irrational end is replaced by fractions just outside it, until the answer lies inside.
        let mut bits = 128;
        loop {
            let ([low, _], [_, high]) = (self.from.at.bounds(bits)?, to.at.bounds(bits)?);
            let brackets = if self.from.is_closed { "[" } else { "(" }.to_owned()
                + if to.is_closed { "]" } else { ")" };
            let (n, d) = between(low.max(Exact::ZERO), high, &brackets)?.into_raw();
            let simplest = Exact::new(n, d);
            if self.place_of(&simplest.clone().into())?.is_eq() {
                return Ok(simplest);
            }
            bits *= 4;
        }
    }

    /// A member that is quick to find.
    pub fn member(&self) -> Result<Exact> {
        self.from.member().cloned().map_or_else(|| self.simplest(), Ok)
    }

    /// A simple member that is far from both ends, unless floats cannot tell them apart.
    pub fn middle(&self) -> Option<Exact> {
        let Reach { low, high, .. } = self.reach();
        let ends = match () {
            () if high.is_infinite() => [2.0, 4.0].map(|times| times * (low + 1.0).powi(2)),
            () if low == 0.0 => [4.0, 2.0].map(|parts| high.min(1.0).powi(2) / parts),
            () => [1.0, 2.0].map(|thirds| low * (high / low).powf(thirds / 3.0)),
        };
        (ends[1].is_finite() && ends[0] > 0.0).then_some(())?;
        let (n, d) =
            between(Exact::from_f64(ends[0]), Exact::from_f64(ends[1]), "()").ok()?.into_raw();
        Some(Exact::new(n, d)).filter(|middle| self.place_of(&middle.clone().into()) == Ok(Equal))
    }

    /// `[)`, `()`, `[]` or `(]`.
    pub fn brackets(&self) -> &'static str {
        let is_closed = self.to.as_ref().is_some_and(|to| to.is_closed);
        [["()", "(]"], ["[)", "[]"]][usize::from(self.from.is_closed)][usize::from(is_closed)]
    }
}

/// `[1/2, 5/13)`, `(0, 1.414213…)` or `[33, ∞)`.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown =
            |end: &End| if let Rational(at) = &end.at { at.to_string() } else { end.at.briefly() };
        let (left, right) = self.brackets().split_at(1);
        write!(
            f,
            "{left}{}, {}{right}",
            shown(&self.from),
            self.to.as_ref().map_or("∞".into(), shown)
        )
    }
}
