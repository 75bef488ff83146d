//! Every numerical semigroup within bounds on g, F and m, by genus and then in the lexicographic order
//! of the gaps.

use std::ops::ControlFlow;

use crate::Result;
use crate::formula::{Place, Prose};
use crate::numerical::thin::Listing;
use crate::semigroup::Invariant;
use crate::sweep::loops::source::{Limbs, Made, Point, Range, RowSource};
use crate::sweep::rows::column::{Column, Source};
use crate::sweep::rows::outline::Outline;
use crate::sweep::rows::shape::Shape;

/// It has limbs, a listing or both.
pub struct Tree {
    pub range: Range,
    pub limbs: Option<Limbs>,
    pub listing: Option<Listing>,
}

/// What the rows of `all S` have, whether they come from the tree or from the census.
pub fn of_all() -> Outline {
    let columns = vec![
        Column::new(("genus", Source::At(Place::Invariant(Invariant::Genus)))),
        Column::generators(),
    ];
    Outline { has_letters: true, labels_suffice: true, columns, ..Outline::default() }
}

impl RowSource for Tree {
    fn outline(&self) -> Outline {
        Outline { shape: Shape::Set, skips: true, tag: "; all S", ..of_all() }
    }

    fn prose(&self) -> Prose {
        Prose::default().text("all numerical semigroups with ").and(self.range.in_words())
    }

    /// Only a listing has loops, and so points.
    fn make(&self, point: &Point) -> Result<Made> {
        let mut made = Made::NoRow;
        if let Some((listing, number)) = self.listing.as_ref().zip(point[0].to_i64()) {
            listing.each(number as u64..number as u64 + 1, &mut |_, member| {
                made = Made::Set(member.semigroup());
                Ok(ControlFlow::Break(()))
            })?;
        }
        Ok(made)
    }

    fn limbs(&self) -> Option<&Limbs> {
        self.limbs.as_ref()
    }

    fn listing(&self) -> Option<&Listing> {
        self.listing.as_ref()
    }

    fn opening(&self) -> &'static str {
        "all S, "
    }

    fn range(&self) -> Option<&Range> {
        Some(&self.range)
    }
}
