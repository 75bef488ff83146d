//! Values that outlive a row, so that a search computes each once: long sums, the terms of sequences,
//! and counts of semigroups. They live as long as their formula, and no result depends on them.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Result;
use crate::arithmetic::Exact;

/// The values of the variables that something depends on, as fractions of words.
pub type Key = Vec<(i64, i64)>;

/// The latest values of one part of a formula.
pub struct Kept<T> {
    values: Mutex<HashMap<Key, T>>,
    room: usize,
    is_filled: AtomicBool,
    has_served: AtomicBool,
    /// Whether it has run out of room before any value was asked for again, and so keeps no more.
    is_closed: AtomicBool,
}

/// Each change under these locks leaves a valid state.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T: Clone> Kept<T> {
    pub fn with_room(room: usize) -> Self {
        let (values, is_filled, has_served, is_closed) = Default::default();
        Kept { values, room, is_filled, has_served, is_closed }
    }

    pub fn get(&self, key: impl FnOnce() -> Option<Key>) -> Option<T> {
        let key = self.is_filled.load(Relaxed).then(key)??;
        let found = locked(&self.values).get(&key).cloned();
        found.inspect(|_| self.has_served.store(true, Relaxed))
    }

    pub fn keep(&self, key: impl FnOnce() -> Option<Key>, value: T) {
        let Some(key) = (!self.is_closed.load(Relaxed)).then(key).flatten() else { return };
        let mut values = locked(&self.values);
        if values.len() >= self.room {
            values.clear();
            self.is_closed.store(!self.has_served.load(Relaxed), Relaxed);
        }
        values.insert(key, value);
        self.is_filled.store(!self.is_closed.load(Relaxed), Relaxed);
    }
}

/// The terms of a sequence from its first on.
#[derive(Default)]
pub struct Terms {
    pub values: Vec<Exact>,
    /// What they have cost together.
    pub steps: u64,
    pub is_probable: bool,
}

/// The threads and the flag of the search that asks for a count.
pub type Means = (Option<usize>, Option<Arc<AtomicBool>>);

/// What counts the rows of a range `all S, …`, and the counts so far.
#[derive(Clone)]
pub struct Counter {
    count: fn(&str, Means) -> Result<u64>,
    known: Arc<Mutex<HashMap<String, u64>>>,
}

impl Counter {
    pub fn new(count: fn(&str, Means) -> Result<u64>) -> Counter {
        Counter { count, known: Arc::default() }
    }

    /// One count runs at a time, on all the threads.
    pub fn count(&self, range: &str, means: Means) -> Result<u64> {
        let mut known = locked(&self.known);
        if let Some(count) = known.get(range) {
            return Ok(*count);
        }
        let count = (self.count)(range, means)?;
        known.insert(range.into(), count);
        Ok(count)
    }
}
