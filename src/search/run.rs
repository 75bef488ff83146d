//! Running a task over a sweep in parallel, with the result that one thread would give.

use std::ops::Range;
use std::time::{Duration, Instant};

use super::checkpoint::Checkpoint;
use super::chunk::unless_settled;
use super::course::{Advance, Course};
use super::progress::{Progress, forecast};
use super::stop::{Stop, interrupted};
use super::task::{Resumable, Task};
use super::threads::{Threads, granted, side_by_side};
use crate::error::invalid;
use crate::notice::{announce, mention};
use crate::sweep::Plan;
use crate::text::{counted, grouped};
use crate::{Result, front};

/// Work goes in waves of about this length, with progress and checkpoints in between.
const WAVE: Duration = Duration::from_millis(250);

/// Is given the work so far, and whether the run is over.
type BetweenWaves<'a, State> = dyn FnMut(&Advance<State>, bool) -> Result<()> + 'a;

impl Plan<'_> {
    /// Runs a task from its checkpoint, or merges its shards, as the sweep asks.
    pub fn search<T: Resumable>(&self, task: &T) -> Result<T::State> {
        if let Some(files) = &self.sweep.merge {
            return Checkpoint::new(self, task).merge(files);
        }
        let course = Course::of_shard(self, self.sweep.shard);
        let Some(path) = &self.sweep.checkpoint else {
            return self.run_from(task, &course, Advance::default(), &mut |_, _| Ok(()));
        };
        let checkpoint = Checkpoint::new(self, task);
        let advance = checkpoint.resume(path)?;
        if advance.done > 0 {
            let about = if self.parts.is_estimated() { "about " } else { "" };
            let filters = if self.may_skip() { ", counted before any filter" } else { "" };
            let (done, all) = (grouped(advance.done), counted(course.len(), "row"));
            mention(&format!("From the checkpoint {path:?} came {about}{done} of {all}{filters}."));
        }
        let mut due = Instant::now();
        self.run_from(task, &course, advance, &mut |advance, last| {
            if last || Instant::now() >= due {
                let start = Instant::now();
                checkpoint.save(path, advance)?;
                due = Instant::now() + (20 * start.elapsed()).max(Duration::from_secs(2));
            }
            Ok(())
        })
    }

    /// Begins work that keeps no checkpoint.
    pub fn begin(&self) -> Result<()> {
        if self.sweep.checkpoint.is_some() || self.sweep.merge.is_some() {
            return Err(invalid!(
                "only searches, counts and summaries have checkpoints; drop `checkpoint` and `merge`"
            ));
        }
        Ok(())
    }

    /// Runs a task that keeps no checkpoint.
    pub fn run<T: Task>(&self, task: &T) -> Result<T::State> {
        self.begin()?;
        let course = Course { stripes: vec![self.range.clone()] };
        self.run_from(task, &course, Advance::default(), &mut |_, _| Ok(()))
    }

    fn run_from<T: Task>(
        &self,
        task: &T,
        course: &Course,
        mut advance: Advance<T::State>,
        between_waves: &mut BetweenWaves<T::State>,
    ) -> Result<T::State> {
        let is_of_counts = self.is_of_counts();
        let threads = if is_of_counts { 1 } else { self.sweep.threads.unwrap_or_else(granted) };
        let pool = Threads::start(threads)?;
        let most_chunks = if threads > 1 { threads as u128 * T::CHUNKS } else { 1 };

        if let Some(words) = forecast(course.len() - advance.done, self.parts.is_estimated()) {
            announce(&words);
        }
        let mut progress = Progress::new(0..course.len(), advance.done);
        let stop = Stop::watch(self);
        // Up to `suspect` there is a row with an error, which the waves close in on by halves.
        let (mut wave, mut suspect) = (0, 0u128);
        loop {
            let Some((stripe, left)) =
                course.after(advance.done).filter(|_| !advance.is_settled(task))
            else {
                return between_waves(&advance, true).and_then(|()| advance.merged(task));
            };
            let next = left.start;
            if stop.is_asked() {
                if self.sweep.checkpoint.is_some() {
                    // A large checkpoint takes a while, and the front should wait for it.
                    front::send("stopping", &[]);
                }
                let error = interrupted(self, [advance.done, course.len()], next);
                return between_waves(&advance, true).and(Err(error));
            }
            between_waves(&advance, false)?;
            progress.report(advance.done);
            advance.states.resize_with(stripe + 1, T::State::default);
            let state = &mut advance.states[stripe];

            let least = threads as u128 * self.parts.grain(next);
            let size = match suspect.saturating_sub(next) {
                0 if is_of_counts => 1,
                0 => wave.max(least).min(left.end - next),
                doubtful => doubtful.div_ceil(2),
            };
            let (start, mut failed) = (Instant::now(), None);
            pool.enter(&mut || {
                let parts = cut(next..next + size, threads, size.div_ceil(most_chunks), T::CHUNK);
                let mut chunks = Vec::from_iter(
                    parts.into_iter().map(|part| (part, T::State::default(), Ok(()))),
                );
                side_by_side(&mut chunks, |(candidates, own, outcome)| {
                    // The state is that up to the first error. Earlier chunks may make both irrelevant.
                    if !stop.is_asked() {
                        (*own, *outcome) = self.sum_up(task, candidates.clone(), &stop);
                    }
                });
                // A wave that a stop may have cut short counts for nothing.
                if stop.is_asked() {
                    return Ok(());
                }
                for (candidates, later, outcome) in chunks {
                    if let Err(error) = outcome {
                        failed = Some((candidates, later, error));
                        break;
                    }
                    task.merge(state, later)?;
                    advance.done += candidates.end - candidates.start;
                    if task.settled(state) {
                        break;
                    }
                }
                Ok(())
            })?;
            if let Some((Range { start, end }, before, error)) = failed {
                // The checkpoint stops just at the error, where a merge will look for it.
                if self.sweep.checkpoint.is_some() && end - start > 1 {
                    suspect = end;
                    continue;
                }
                between_waves(&advance, true)?;
                unless_settled(task, &mut advance.states[stripe], before, error)?;
                advance.done += end - start;
            }
            let growth = (WAVE.as_secs_f64() / start.elapsed().as_secs_f64()).min(64.0);
            wave = ((size as f64 * growth) as u128).min(most_chunks * T::CHUNK);
        }
    }
}

/// The chunks of a wave. Each has its cost to begin, so only the last ones are as short as they may be.
fn cut(mut left: Range<u128>, threads: usize, shortest: u128, longest: u128) -> Vec<Range<u128>> {
    let mut chunks = Vec::new();
    while !left.is_empty() {
        let rest = left.end - left.start;
        let length = (rest / (4 * threads as u128)).min(longest).max(shortest).min(rest);
        chunks.push(left.start..left.start + length);
        left.start += length;
    }
    chunks
}
