//! The tree that is evaluated and printed.

pub mod expr;
pub mod functions;
pub mod kept;
pub mod kinds;
mod linear;
mod meaning;
pub mod relation;
mod sets;
