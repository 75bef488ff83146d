//! One row, and the formulas and columns on it.

pub mod column;
pub mod dataset;
pub mod elements;
pub mod origin;
pub mod outline;
pub mod row;
pub mod row_formula;
pub mod shape;
pub mod step;
