#![allow(dead_code, missing_docs)]
mod arithmetic;
mod error;
mod files;
pub mod limits;
mod semigroup;
mod text;
pub use arithmetic::{Num, Number};
pub use error::{Error, Result};
pub use semigroup::*;
pub mod prelude {
    pub use crate::Semigroup;
}
pub use num_bigint;
pub use num_rational;
