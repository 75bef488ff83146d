//! The range `all S`: its conditions, and the limbs of the tree that they leave.

use super::conditions::take_definitions;
use super::extents::Extents;
use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::formula::Phrase;
use crate::semigroup::Invariant::Multiplicity;
use crate::sweep::Sweep;
use crate::sweep::sources::tree::{Limbs, Tree};
use crate::sweep::space::Space;
use crate::{Result, limits};

const ALL: [&str; 11] = [
    "all S",
    "every S",
    "for all S",
    "forall S",
    "∀ S",
    "all semigroups",
    "all semigroups S",
    "all numerical semigroups",
    "all numerical semigroups S",
    "every numerical semigroup",
    "every numerical semigroup S",
];
const FAMILY: [&str; 3] =
    ["proportionally modular", "is proportionally modular", "S is proportionally modular"];

/// Whether the item is one of these spellings, but for TeX's wrapping.
fn is_among(item: &Phrase, spellings: &[&str]) -> bool {
    let text = item.written().replace('∀', "∀ ");
    let words = text.split(|letter: char| letter.is_whitespace() || "\\{}_-$".contains(letter));
    let words = words.filter(|word| !["", "text", "mathrm"].contains(word));
    spellings.contains(&&Vec::from_iter(words).join(" ")[..])
}

impl Limbs {
    fn within(extents: &Extents) -> Result<Limbs> {
        let ((least, most), m) = (extents.genus(), extents.of(Multiplicity, 1));
        let (last, most) = extents.frobenius().1.zip(most).ok_or_else(|| {
            invalid!(
                "`all S` needs a bound on the genus, on F or on the conductor, such as g <= 30"
            )
        })?;
        if most > i64::from(limits::GENUS).into() {
            let (most, limit) = (most.briefly(), limits::GENUS);
            return Err(too_large!(
                "this range reaches the genus {most}, past the limit of {limit} for `all S`; add a bound such as g <= 40"
            ));
        }
        let small = |x: Exact, top: u8| {
            x.clamp(Exact::ZERO, i64::from(top).into()).to_i64().map_or(top, |x| x as u8)
        };
        let (top, beyond) = (limits::GENUS + 1, limits::GENUS + 2);
        Ok(Limbs {
            genera: small(least, beyond)..=small(most, top),
            multiplicities: small(m.0, beyond)..=m.1.map_or(top, |m| small(m, top)),
            last: small(last, 2 * limits::GENUS - 1).into(),
        })
    }
}

impl Sweep {
    /// The sweep, if the range says `all S`.
    pub(super) fn of_all(range: &Phrase) -> Result<Option<Sweep>> {
        let (all, items): (Vec<_>, Vec<_>) =
            range.items().into_iter().partition(|item| is_among(item, &ALL));
        if all.is_empty() {
            return Ok(None);
        }
        let (family, mut items): (Vec<_>, Vec<_>) =
            items.into_iter().partition(|item| is_among(item, &FAMILY));
        let tree = |conditions, limbs| {
            Sweep::filtered(conditions, |range| Space::new(Tree(range, limbs), Vec::new()))
        };
        let limbs = Limbs { genera: 0..=0, multiplicities: 1..=1, last: 0 };
        let mut vocabulary = tree(Vec::new(), limbs).vocabulary();
        let defined = take_definitions(range, &mut items, &mut vocabulary)?;
        let mut extents = Extents::read(&items, &vocabulary)?;
        extents.conditions.extend(defined.written);
        let mut sweep = if family.is_empty() {
            let limbs = Limbs::within(&extents)?;
            tree(extents.conditions, limbs)
        } else {
            Sweep::census_by_genus(extents)?
        };
        sweep.space.outline.functions = vocabulary.functions;
        Ok(Some(sweep.with_defined(defined.columns)))
    }
}
