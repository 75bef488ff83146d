//! Text to tree, tree to value, and tree to text and TeX. The caller supplies the names.
//!
//! `docs/formulas.md` describes the language.

mod binder;
mod block;
mod brackets;
mod constant;
mod definitions;
mod exact;
mod folds;
mod inverse;
mod kinds;
mod meaning;
mod memory;
mod notes;
mod parser;
mod phrase;
mod print;
mod print_sets;
mod program;
mod prose;
mod quick;
#[cfg(test)]
mod reference;
mod scope;
mod sentence;
mod sets;
mod spelling;
mod text;
mod tokens;
mod tree;
mod vocabulary;

pub(crate) use block::{Columns, Evaluation, Fractions};
pub(crate) use constant::literal;
pub(crate) use definitions::{Definition, Equations};
pub(crate) use exact::{CONSTANT, Source, rational};
pub(crate) use memory::Memory;
pub(crate) use notes::prime_as_number;
pub(crate) use phrase::Phrase;
pub(crate) use program::{PROBABLE, Program};
pub(crate) use prose::Prose;
pub(crate) use sentence::readings;
pub(crate) use sets::{Asked, Property, Set, Value};
pub use text::{AsFormula, Formula};
pub(crate) use tree::{Expr, Function, Kind, Op, Place, Relation, Word};
pub(crate) use vocabulary::{Entry, Meaning, Vocabulary, is_symbol};
