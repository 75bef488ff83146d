//! What the kernel asks about formulas, for its advice and for the Tab key.

use crate::conjecture::Reading;
use crate::formula::{Formula, Function, PROPERTIES, STATISTICS, formulas};
use crate::semigroup::Invariant;

/// For the kernel alone: whether each formula of the cell can be read. None is answered.
#[doc(hidden)]
pub fn is_math_cell(text: &str) -> bool {
    let reads = |text| Reading::of(&Formula::of(text), true).is_ok();
    formulas(text).is_ok_and(|all| all.into_iter().all(reads))
}

/// For the kernel alone: the built-in names of formulas, each with what it stands for.
#[doc(hidden)]
pub fn math_names() -> impl Iterator<Item = (&'static str, &'static str)> {
    let invariants = Invariant::ALL.into_iter().map(|one| (one.names(), one.gloss()));
    let all = invariants.chain(PROPERTIES.iter().map(|one| (one.names, one.gloss)));
    let functions =
        Function::ALL.map(|entry| entry.1).into_iter().chain(STATISTICS.iter().copied());
    let named = all.flat_map(|(names, gloss)| names.iter().map(move |name| (*name, gloss)));
    named.chain(functions.map(|name| (name, "")))
}
