//! Noticing that a search has been asked to stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crate::sweep::Plan;
use crate::text::{counted, grouped};
use crate::{Error, front};

/// How often the front's file is looked for.
const LOOK: Duration = Duration::from_millis(50);

pub struct Stop {
    /// The sweep's flag, which its owner may lower again.
    given: Arc<AtomicBool>,
    /// Never lowered, or a chunk that was cut short could pass for a whole one.
    asked: Arc<AtomicBool>,
    /// Dropping this ends the thread that looks for the file.
    _watching: Sender<()>,
}

impl Stop {
    pub fn watch(plan: &Plan) -> Stop {
        let (asked, (watching, ended)) = (Arc::<AtomicBool>::default(), mpsc::channel());
        if let Some(file) = front::folder().map(|folder| folder.join("stop")) {
            // A loop of sweeps must stop too, though each is over before the thread looks.
            asked.store(file.exists(), Relaxed);
            let asked = asked.clone();
            // If no thread can be started, the front ends the cell by force.
            let _ = thread::Builder::new().spawn(move || {
                while ended.recv_timeout(LOOK) == Err(RecvTimeoutError::Timeout) {
                    asked.fetch_or(file.exists(), Relaxed);
                }
            });
        }
        Stop { given: plan.sweep.stop.clone().unwrap_or_default(), asked, _watching: watching }
    }

    /// Cheap enough to ask at every row.
    #[inline(always)]
    pub fn is_asked(&self) -> bool {
        if self.given.load(Relaxed) {
            self.asked.store(true, Relaxed);
        }
        self.asked.load(Relaxed)
    }
}

/// The error of a search that has done so many of its candidates, and would take `next`.
pub fn interrupted(plan: &Plan, [done, all]: [u128; 2], next: u128) -> Error {
    let about = if plan.parts.is_estimated() { "about " } else { "" };
    let unit = if plan.sweep.has_every_c() { "pair" } else { "row" };
    let mut message =
        format!("interrupted after {about}{} of {}", grouped(done), counted(all, unit));
    if plan.may_skip() && !plan.sweep.has_every_c() {
        message += ", counted before any filter";
    }
    if let Ok(row) = plan.revisit(plan.parts.index(next), |row| Ok(format!("{row:?}"))) {
        message += &format!("; the next is {row}");
    }
    if let Some(path) = &plan.sweep.checkpoint {
        message += &format!("; the same search carries on from {path:?}");
    }
    Error::Interrupted(message)
}
