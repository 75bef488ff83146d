//! Where a quantity goes furthest on the pieces of one step.

use std::cmp::Ordering;

use crate::Result;
use crate::arithmetic::{End, Real, Span};
use crate::error::invalid;
use crate::formula::{Kind, Portion, Program};
use crate::sweep::rows::step::Step;
use crate::text::brief;

/// The furthest value on one piece, and the end at which it is taken or approached. A constant has no such end.
fn furthest(
    piece: &Portion,
    direction: Ordering,
    quantity: &Program,
) -> Result<(Real, Option<Option<End>>)> {
    let value = piece.value.clone()?;
    if !value.varies() {
        return Ok((value, None));
    }
    let is_upward = value.slope().sampled()?.sign()? == direction;
    let end = if is_upward { piece.span.to.clone() } else { Some(piece.span.from.clone()) };
    let limit = value.limit(end.as_ref().map(|end| &end.at)).ok_or_else(|| {
        let place = end.as_ref().map_or("∞".into(), |end| end.at.briefly());
        invalid!(
            "no finite bound on {} was found as c tends to {place}; give c a bound, such as {}",
            brief(&quantity.tree),
            if end.is_some() {
                format!("one that keeps it away from {place}")
            } else {
                "c < a".into()
            }
        )
    })?;
    Ok((limit, Some(end)))
}

/// The step's row, for pieces that make up the span. A value that is attained beats an equal limit.
pub fn best(
    span: Span,
    pieces: &[Portion],
    direction: Ordering,
    quantity: &Program,
) -> Result<Option<Step>> {
    let mut best = None::<(Real, Option<Option<End>>, &Portion)>;
    let is_limit = |end: &Option<Option<End>>| {
        end.as_ref().is_some_and(|end| end.as_ref().and_then(End::member).is_none())
    };
    for piece in pieces {
        let (value, end) = furthest(piece, direction, quantity)?;
        let order = best.as_ref().map_or(Ok(direction), |(bar, ..)| value.compare(bar))?;
        if order == direction
            || order.is_eq()
                && !is_limit(&end)
                && best.as_ref().is_some_and(|(_, end, _)| is_limit(end))
        {
            best = Some((value, end, piece));
        }
    }
    let Some((mut value, end, piece)) = best else { return Ok(None) };
    if quantity.tree.kind < Kind::Real {
        let irrational = || {
            let formula = brief(&quantity.tree);
            invalid!(
                "{formula} tends to {}, which is irrational and has no place among exact values; give c rational bounds that leave it out",
                value.briefly()
            )
        };
        value = value.fraction()?.ok_or_else(irrational)?.into();
    }
    let c = match &end {
        None => Some(piece.span.simplest()?),
        Some(Some(End { at: Real::Rational(at), .. })) => Some(at.clone()),
        Some(_) => None,
    };
    Ok(Some(Step { span, value: Ok(value), c, is_limit: is_limit(&end) }))
}
