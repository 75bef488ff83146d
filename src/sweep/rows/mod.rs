//! One row, and the formulas and columns on it.

pub mod column;
pub mod origin;
pub mod outline;
pub mod row;
pub mod row_formula;
pub mod shape;
pub mod step;
