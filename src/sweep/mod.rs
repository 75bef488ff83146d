//! Which rows, in which order: ranges, families, samples, files and tables.

mod block;
mod continuum;
mod counts;
mod description;
mod formulas;
mod loops;
mod names;
mod order;
mod range;
mod rows;
mod settings;
mod sources;
mod triples;
mod wider;

pub use names::Names;
pub(crate) use rows::row::{Landmarks, Row};
pub use triples::read_triples;

pub(crate) use block::Block;
pub(crate) use counts::counter;
pub(crate) use loops::dependent::Dependent;
pub(crate) use loops::space::Inner;
pub(crate) use loops::values::Axis;
pub(crate) use order::flow::Flow;
pub(crate) use order::listed::LISTED;
pub(crate) use order::plan::{Plan, shard_end};
pub(crate) use order::walk::Visitor;
pub(crate) use rows::column::{Cell, Column, Source};
#[cfg(feature = "frames")]
pub(crate) use rows::dataset::{At, Dataset};
pub(crate) use rows::row_formula::RowFormula;
pub(crate) use rows::shape::{Shape, vocabulary_of};
pub(crate) use rows::step::{Follow, Glimpse, Part};
pub use settings::Sweep;
pub(crate) use settings::count;
pub(crate) use sources::defined::coprime_advice;
