//! One thread's work on some consecutive candidates.

use std::ops::{ControlFlow, Range};

use super::stop::Stop;
use super::task::Task;
use crate::sweep::{Block, Flow, Glimpse, Plan, Row, Visitor};
use crate::{Error, Result};

impl Plan<'_> {
    /// The state of some candidates up to the first error, and that error.
    pub(super) fn sum_up<T: Task>(
        &self,
        task: &T,
        candidates: Range<u128>,
        stop: &Stop,
    ) -> (T::State, Result<()>) {
        let mut state = T::State::default();
        let outcome = self.walk(candidates, &mut Chunk { task, state: &mut state, stop });
        (state, outcome)
    }
}

/// Gives the error of a chunk, unless its rows `before` that error settle the task.
pub fn unless_settled<T: Task>(
    task: &T,
    state: &mut T::State,
    before: T::State,
    error: Error,
) -> Result<()> {
    task.merge(state, before)?;
    if task.settled(state) { Ok(()) } else { Err(error) }
}

struct Chunk<'a, T: Task> {
    task: &'a T,
    state: &'a mut T::State,
    stop: &'a Stop,
}

impl<T: Task> Chunk<'_, T> {
    #[inline(always)]
    fn flow(&self) -> ControlFlow<()> {
        match self.task.settled(self.state) || self.stop.is_asked() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }
}

impl<T: Task> Visitor for Chunk<'_, T> {
    #[inline(always)]
    fn row(&mut self, row: &Row) -> Flow {
        self.task.absorb(self.state, row)?;
        Ok(self.flow())
    }

    fn glimpse(&mut self, glimpse: Glimpse) -> Option<Flow> {
        self.task.glimpse(self.state, glimpse).then(|| Ok(self.flow()))
    }

    fn block(&mut self, block: &Block) -> Option<Flow> {
        Some(self.task.skim(self.state, block)?.map(|()| self.flow()))
    }
}
