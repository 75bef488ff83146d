//! The range `all S`: its conditions, and the limbs of the tree or the thin class that they leave.

use super::extents::Extents;
use super::thin;
use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::semigroup::Invariant::Multiplicity;
use crate::sweep::loops::source::Limbs;
use crate::sweep::loops::space::{Inner, Loop, Space};
use crate::sweep::loops::values::Axis;
use crate::sweep::settings::Sweep;
use crate::sweep::sources::tree::Tree;
use crate::{Result, limits};

impl Limbs {
    /// For extents whose greatest genus and F are `most` and `last`.
    fn within(extents: &Extents, most: Exact, last: Exact) -> Limbs {
        let (least, m) = (extents.genus().0, extents.of(Multiplicity, 1));
        let small = |x: Exact, top: u8| {
            x.clamp(Exact::ZERO, i64::from(top).into()).to_i64().map_or(top, |x| x as u8)
        };
        let (top, beyond) = (limits::GENUS + 1, limits::GENUS + 2);
        Limbs {
            genera: small(least, beyond)..=small(most, top),
            multiplicities: small(m.0, beyond)..=m.1.map_or(top, |m| small(m, top)),
            last: small(last, 2 * limits::GENUS - 1).into(),
        }
    }
}

impl Sweep {
    /// Every numerical semigroup within the extents.
    pub(super) fn of_all(extents: Extents) -> Result<Sweep> {
        let (last, most) = extents.frobenius().1.zip(extents.genus().1).ok_or_else(|| {
            invalid!(
                "`all S` needs a bound on the genus, on F or on the conductor, such as g <= 30"
            )
        })?;
        let is_in_tree = most <= i64::from(limits::GENUS).into();
        let listing = thin::listing(&extents, &last, is_in_tree)?;
        if listing.is_none() && !is_in_tree {
            let (most, limit) = (most.briefly(), limits::GENUS);
            return Err(too_large!(
                "this range reaches the genus {most}, past the limit of {limit} for `all S`; add a bound such as g <= 40, or a thin class such as `symmetric` or m <= 5"
            ));
        }
        let loops = listing.as_ref().map_or(Vec::new(), |listing| {
            let numbers = Axis::steps(Exact::ZERO, &(listing.len as i64 - 1).into(), Exact::ONE);
            Loop::plain([Inner::Fixed(numbers), Inner::one(), Inner::one()])
        });
        let limbs = is_in_tree.then(|| Limbs::within(&extents, most, last));
        Ok(Sweep::filtered(extents.conditions, |range| {
            Space::new(Tree { range, limbs, listing }, loops)
        }))
    }
}
