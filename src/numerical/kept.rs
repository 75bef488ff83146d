//! The tables that the elements of one semigroup share. Each is made when it is first needed.

use std::sync::{OnceLock, RwLock};

use super::bullets::Bullets;
use super::stairs::Stairs;
use super::table::Table;
use crate::Result;

#[derive(Default)]
pub struct Kept {
    /// The sums of the first one, two, … generators, if there is room.
    pub prefixes: OnceLock<Result<Vec<Table>>>,
    pub stairs: OnceLock<Result<Stairs>>,
    pub bullets: OnceLock<Bullets>,
    /// The numbers of factorizations of 0, 1, 2, …, as far as they have been needed.
    pub counts: RwLock<Vec<u128>>,
}
