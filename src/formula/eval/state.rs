//! What an evaluation keeps while it runs.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex};

use super::source::Source;
use crate::Result;
use crate::arithmetic::Exact;
use crate::formula::tree::kept::Terms;
use crate::formula::values::set::Object;

pub struct Evaluation<'a> {
    pub source: &'a dyn Source,
    /// Whether a number was called prime by a probabilistic test.
    pub probable: Cell<bool>,
    pub steps: Cell<u64>,
    pub scope: Scope,
    /// The values that have settled quantifiers, if it `is_tracing`.
    pub found: RefCell<Vec<(String, Exact)>>,
    pub is_tracing: bool,
}

#[derive(Default)]
pub struct Scope {
    /// By their ids.
    pub locals: RefCell<Vec<Exact>>,
    /// The values of `Once` nodes, by their addresses.
    pub kept: RefCell<Vec<(usize, Result<Object>)>>,
    /// The terms so far of each sequence.
    pub sequences: RefCell<Vec<(String, Arc<Mutex<Terms>>)>>,
    /// Inside the rule of a sequence: its first index, and its terms from there on.
    pub earlier: RefCell<(i64, Vec<Exact>)>,
}

impl<'a> Evaluation<'a> {
    pub fn on(source: &'a dyn Source) -> Self {
        let (probable, steps, scope, found) = Default::default();
        Evaluation { source, probable, steps, scope, found, is_tracing: false }
    }
}
