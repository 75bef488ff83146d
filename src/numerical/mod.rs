//! Any numerical semigroup, held as its Apéry set: a `corner` for up to three generators, and
//! otherwise a `table`.
//!
//! `docs/mathematics.md` proves the formulas, in the same notation.

mod bits;
mod bullets;
mod coins;
mod constructors;
mod conversions;
mod corner;
mod counting;
mod factorizations;
mod gluing;
mod held;
mod invariants;
mod kept;
mod lengths;
mod lists;
mod p_frobenius;
mod presentation;
mod small;
mod stairs;
mod stored;
mod subject;
mod table;
mod tameness;
pub(crate) mod thin;
mod threes;
pub(crate) mod tree;
mod walk;

pub(crate) use bits::{Bits, Spend};
pub(crate) use coins::Coins;
pub(crate) use corner::Corner;
pub use factorizations::Factorization;
use held::Form;
pub use held::NumericalSemigroup;
pub(crate) use small::{Small, ones};
use stored::Stored;
pub(crate) use subject::{Subject, either};
pub(crate) use threes::Threes;
