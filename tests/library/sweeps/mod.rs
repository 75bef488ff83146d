//! Sweeps, against plain loops over single semigroups.

#[cfg(feature = "frames")]
mod answers;
mod checkpoints;
mod conjectures;
mod files;
mod layers;
mod ranges;

use std::fmt::Debug;
use std::sync::Mutex;

use propmod::{Result, Sweep};

/// The rows as "a b c", in the order in which one thread visits them.
fn rows(sweep: &Sweep) -> Result<Vec<String>> {
    let seen = Mutex::new(Vec::new());
    sweep.threads(1).check(|r| {
        seen.lock().unwrap().push(format!("{} {} {}", r.a, r.b, r.c));
        true
    })?;
    Ok(seen.into_inner().unwrap())
}

#[track_caller]
fn assert_refused(result: Result<impl Debug>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}
