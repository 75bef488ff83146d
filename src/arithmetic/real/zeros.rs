//! Where a function of one positive variable may change its sign.
//!
//! Three methods are tried in turn. Operations are undone from the outside, as far as the variable
//! stands on one side of each. What is left is a polynomial, once `radicals` has cleared it. Anything
//! else is bisected, and short intervals of doubt may remain.

use super::Form::*;
use super::Real::{self, Built};
use super::isolated::Isolated;
use super::radicals::polynomials;
use super::reach::Reach;
use super::span::{End, Span};
use crate::arithmetic::Exact;
use crate::arithmetic::polynomial::Polynomial;

/// Bisection goes so deep, and looks at so many intervals.
const BISECTIONS: (u32, usize) = (36, 2_000);

/// The positive roots of a polynomial, and perhaps other numbers.
fn roots(terms: &[Real], found: &mut Vec<Real>) -> Option<()> {
    let terms = &terms
        [terms.iter().take_while(|term| term.sign().is_ok_and(|sign| sign.is_eq())).count()..];
    match terms {
        [] | [_] => {}
        [q, p] => found.push(q.negated().over(p).ok()?),
        [r, q, p] => {
            let middle = q.over(&p.times(&(-2).into())).ok()?;
            let square = middle.times(&middle).minus(&r.over(p).ok()?);
            if square.sign().ok()?.is_ge() {
                let root = square.root(2).ok()?;
                found.extend([middle.minus(&root), middle.plus(&root)]);
            }
        }
        _ => {
            let rational = |term: &Real| Some(term.fraction().ok()??.to_ratio());
            let polynomial = Polynomial::new(terms.iter().map(rational).collect::<Option<_>>()?);
            let real = |root: Result<Exact, Box<Isolated>>| {
                root.map_or_else(|root| Zero(root).built(), Real::from)
            };
            found.extend(Isolated::positive_roots(&polynomial).into_iter().map(real));
        }
    }
    Some(())
}

impl Real {
    /// Adds numbers between which it is at the level throughout or nowhere.
    fn solve(&self, level: &Real, found: &mut Vec<Real>) -> Option<()> {
        let Built(node) = self else { return None };
        let sign = level.sign().ok()?;
        match &node.form {
            Variable(_) => found.push(level.clone()),
            Sum(x, k) | Sum(k, x) if !k.varies() => x.solve(&level.minus(k), found)?,
            Product(x, k) | Product(k, x) if !k.varies() => {
                if k.sign().ok()?.is_ne() {
                    x.solve(&level.over(k).ok()?, found)?;
                }
            }
            Product(x, y) if sign.is_eq() => {
                [x, y].iter().try_for_each(|own| own.solve(level, found))?
            }
            Inverse(_) if sign.is_eq() => {}
            Inverse(x) => x.solve(&Real::from(1).over(level).ok()?, found)?,
            Power(x, k) => {
                let root = level.abs().ok()?.root(*k).ok()?;
                x.solve(&root.negated(), found)?;
                x.solve(&root, found)?;
            }
            Root(..) | Exp(_) if sign.is_le() => {}
            Root(x, k) => x.solve(&level.power(&i64::from(*k).into()).ok()?, found)?,
            Exp(x) => x.solve(&level.ln().ok()?, found)?,
            Ln(x) => x.solve(&level.plain_exp().ok()?, found)?,
            _ => {
                polynomials(&self.minus(level))?.iter().try_for_each(|terms| roots(terms, found))?
            }
        }
        Some(())
    }

    /// The parts of the span on which floats cannot show that it is not 0, in rising order.
    fn doubts(&self, span: &Span) -> Vec<Span> {
        let (mut doubts, mut pending) = (Vec::<Span>::new(), vec![(span.clone(), 0)]);
        for count in 0.. {
            let Some((part, depth)) = pending.pop() else { break };
            let zero = Reach::of(Real::from(0).interval());
            if self
                .reach(part.reach())
                .zip(zero)
                .is_some_and(|(own, zero)| own.orders(zero) & 0b010 == 0)
            {
                continue;
            }
            match (
                part.middle().filter(|_| depth < BISECTIONS.0 && count < BISECTIONS.1),
                doubts.last_mut(),
            ) {
                (Some(middle), _) => pending.extend([
                    (Span { from: End::closed(&middle), ..part.clone() }, depth + 1),
                    (Span { to: Some(End::open(middle.into())), ..part }, depth + 1),
                ]),
                (None, Some(last)) if last.meets(&part) => last.to = part.to,
                (None, _) => doubts.push(part),
            }
        }
        doubts
    }

    /// The part of the span around the sample on which it keeps its sign. It is `Err` with a part
    /// around the sample where that is not known.
    pub fn steady_part(&self, span: &Span, sample: &Exact) -> Result<Span, Span> {
        let (mut zeros, mut part, here) = (Vec::new(), span.clone(), Real::from(sample.clone()));
        if !self.varies() {
            return Ok(part);
        }
        let exactly = self.solve(&0.into(), &mut zeros).and_then(|()| {
            zeros.iter().try_fold(span.clone(), |part, zero| part.up_to(zero, sample).ok())
        });
        if let Some(part) = exactly {
            return Ok(part);
        }
        for doubt in self.doubts(span) {
            match doubt.place_of(&here) {
                Ok(std::cmp::Ordering::Less) => {
                    return Ok(Span { to: Some(doubt.from.other_side()), ..part });
                }
                Ok(std::cmp::Ordering::Greater) if let Some(end) = &doubt.to => {
                    part.from = end.other_side()
                }
                _ => return Err(doubt),
            }
        }
        Ok(part)
    }
}
