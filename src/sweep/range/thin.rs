//! The thin class that the conditions of `all S` confine it to, if there is one.

use super::extents::{Extent, Extents};
use crate::arithmetic::Exact;
use crate::error::too_large;
use crate::numerical::thin::{Class, Listing, Region};
use crate::semigroup::Invariant::*;
use crate::text::grouped;
use crate::{Result, limits};

/// Within the limits of a region.
fn small(x: &Exact) -> i32 {
    let beyond = i64::from(limits::THIN_FROBENIUS) + 2;
    x.clone().clamp((-2i64).into(), beyond.into()).to_i64().unwrap_or(beyond) as i32
}

/// The thinnest. A bound on m alone counts only past the end of the tree, whose walk is quicker.
fn class(extents: &Extents, is_in_tree: bool) -> Option<Class> {
    let is_at_most = |(_, most): &Extent, end: i64| most.as_ref().is_some_and(|x| *x <= end.into());
    let [e, m] = [EmbeddingDimension, Multiplicity].map(|which| extents.of(which, 1));
    Some(match () {
        () if is_at_most(&e, 2) => Class::FewGenerators(small(&e.0) as usize),
        () if extents.requires(CompleteIntersection) => Class::CompleteIntersection,
        () if extents.requires(Arf) => Class::Arf,
        () if is_at_most(&e, 3) && !is_at_most(&m, 3) => Class::FewGenerators(small(&e.0) as usize),
        () if extents.requires(Symmetric) || is_at_most(&extents.of(Type, 1), 1) => {
            Class::Irreducible([true, false])
        }
        () if extents.requires(PseudoSymmetric) => Class::Irreducible([false, true]),
        () if extents.requires(Irreducible) => Class::Irreducible([true; 2]),
        () if !is_in_tree && m.1.is_some() => Class::Any,
        () => return None,
    })
}

/// For extents whose greatest F is `last`.
pub fn listing(extents: &Extents, last: &Exact, is_in_tree: bool) -> Result<Option<Listing>> {
    let Some(class) = class(extents, is_in_tree) else { return Ok(None) };
    if *last > i64::from(limits::THIN_FROBENIUS).into() {
        let (last, limit) = (last.briefly(), grouped(limits::THIN_FROBENIUS));
        return Err(too_large!(
            "this range reaches F = {last}, past the limit of {limit} for a thin class"
        ));
    }
    let end = small(last) + 2;
    let within = |(least, most): Extent| small(&least)..=most.map_or(end, |x| small(&x).min(end));
    let mut region = Region {
        genera: within(extents.genus()),
        frobenius: within(extents.frobenius()),
        multiplicities: within(extents.of(Multiplicity, 1)),
        most_generators: *within(extents.of(EmbeddingDimension, 1)).end().max(&0) as usize,
    };
    if let Class::Irreducible(_) = class {
        region.genera = *region.genera.start()..=(end / 2).min(*region.genera.end());
    }
    Listing::new(class, region).map(Some)
}
