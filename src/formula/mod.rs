//! Text to tree, tree to value, and tree to text and TeX. The caller supplies the names.
//!
//! `docs/formulas.md` describes the language.

mod constant;
mod eval;
mod names;
mod phrase;
mod print;
mod syntax;
mod text;
mod tree;
mod values;

pub(crate) use constant::literal;
pub(crate) use eval::across::{Across, Steps};
pub(crate) use eval::block::{Columns, Evaluation, Fractions};
pub(crate) use eval::exact::rational;
pub(crate) use eval::memory::Memory;
pub(crate) use eval::pieces::{Cutter, Failure, Portion};
pub(crate) use eval::program::{PROBABLE, Program};
pub(crate) use eval::quick_sets::QuickSets;
pub(crate) use eval::source::{CONSTANT, Source};
pub(crate) use names::bounds::{Domain, Linear, Role, Variable, domain, eliminate, simple_parts};
pub(crate) use names::declared::Declared;
pub(crate) use names::vocabulary::{Entry, Meaning, Vocabulary};
pub(crate) use phrase::{Phrase, STATISTICS};
#[cfg(feature = "frames")]
pub(crate) use print::piece::Piece;
pub(crate) use print::prose::Prose;
pub(crate) use syntax::sentence::{formulas, parted};
pub(crate) use syntax::tokens::is_symbol;
pub use text::{AsFormula, Formula};
pub(crate) use tree::expr::Look;
pub(crate) use tree::expr::{Expr, Op, Place};
pub(crate) use tree::functions::Fold;
pub(crate) use tree::functions::Function;
pub(crate) use tree::kept::{Counter, Means};
pub(crate) use tree::relation::Relation;
pub(crate) use values::kind::Kind;
pub(crate) use values::properties::{Asked, PROPERTIES, Property};
pub(crate) use values::set::{Object, Set};
pub(crate) use values::word::Word;
