//! A sweep, and the settings that say how it runs.

use super::loops::space::Space;
use super::rows::column::Column;
use super::rows::row_formula::RowFormula;
use super::rows::step::Follow;
use crate::arithmetic::lanes::Unit;
use crate::arithmetic::{Number, positive_integer};
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Error, Result, limits};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// A set of semigroups in a fixed order: by b, then a, then c, or by a family's free variables.
///
/// Each setting returns a changed copy and computes nothing, so a sweep can be kept and reused.
/// A mistake in a setting is reported by the method that runs the sweep. Results do not depend on
/// the number of threads.
///
/// ```
/// # use propmod::Sweep;
/// let sweep = Sweep::over("b <= 100, c in {1, 2}")?;
/// assert_eq!(sweep.count()?, 9_900);
/// let verdict = sweep.conjecture("L <= 2 sqrt(b)")?.check()?;
/// assert_eq!(verdict.refuted_by()?.inequality()?.to_string(), "S(2, 15, 1)");
/// # Ok::<(), propmod::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a setting returns a changed copy of the sweep"]
pub struct Sweep {
    pub(crate) space: Space,
    pub(crate) filters: Vec<RowFormula>,
    /// The count and the seed.
    pub(crate) sample: Option<(u64, u64)>,
    /// Whether the sample draws one variable after another, and so is not uniform over the rows.
    pub(crate) in_turn: bool,
    pub(crate) columns: Vec<Column>,
    pub(crate) threads: Option<usize>,
    pub(crate) shard: (u64, u64),
    pub(crate) checkpoint: Option<PathBuf>,
    pub(crate) merge: Option<Vec<PathBuf>>,
    pub(crate) stop: Option<Arc<AtomicBool>>,
    /// What computes its rows in blocks.
    pub(super) unit: Option<Unit>,
    /// The names of its range that nothing has used yet. Until then it does not run, for these reasons.
    pub(super) idle: Vec<(String, Error)>,
    /// Whether a question on it counts semigroups on each row.
    pub(super) asks_counts: bool,
    /// What a question follows along c. A range with every rational c has no rows without it.
    pub(super) follow: Option<Follow>,
    /// The first bad setting.
    pub(super) mistake: Option<Error>,
}

pub(crate) fn count(name: &str, value: &dyn Number, most: u64) -> Result<u64> {
    let value = positive_integer(name, value)?;
    let count = value.to_i64().map(|count| count as u64).filter(|count| *count <= most);
    count.ok_or_else(|| {
        too_large!("{name} must be at most {}, but it is {}", grouped(most), brief(value))
    })
}

impl Sweep {
    pub(super) fn through(space: Space) -> Sweep {
        Sweep {
            columns: space.outline.usual_columns(),
            space,
            filters: Vec::new(),
            sample: None,
            in_turn: false,
            threads: None,
            shard: (1, 1),
            checkpoint: None,
            merge: None,
            stop: None,
            unit: Unit::all().next(),
            idle: Vec::new(),
            asks_counts: false,
            follow: None,
            mistake: None,
        }
    }

    /// The filters that were added to the range.
    pub(crate) fn own_filters(&self) -> &[RowFormula] {
        &self.filters[self.space.source.range().map_or(0, |range| range.filters)..]
    }

    pub(super) fn changed(&self, change: impl FnOnce(&mut Sweep) -> Result<()>) -> Sweep {
        let mut sweep = self.clone();
        let mistake = change(&mut sweep).err();
        Sweep { mistake: sweep.mistake.or(mistake), ..sweep }
    }

    /// Draws `count` rows, with replacement. Every row of the sweep is equally likely. The same seed
    /// gives the same rows on every machine.
    ///
    /// ```
    /// let sample = propmod::Sweep::over("10^999 <= b < 10^1000")?.sample(20, 1);
    /// assert!(sample.conjecture("F < b")?.check()?.held());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn sample(&self, count: impl Number, seed: u64) -> Sweep {
        let count = self::count("the size of a sample", &count, i64::MAX as u64);
        self.changed(|sweep| {
            count.map(|count| (sweep.sample, sweep.in_turn) = (Some((count, seed)), false))
        })
    }

    /// Draws each variable uniformly in turn: the free ones, then b, then a and c for that b. So each
    /// b comes equally often, however many rows it has. If a condition refuses the row, all are drawn again.
    ///
    /// ```
    /// let sample = propmod::Sweep::over("b in {10, 10^50}")?.sample_in_turn(100, 1);
    /// assert!(sample.conjecture("b > 10")?.check()?.is_refuted());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn sample_in_turn(&self, count: impl Number, seed: u64) -> Sweep {
        Sweep { in_turn: true, ..self.sample(count, seed) }
    }

    /// Sets the number of threads. Otherwise there is one for each core that the job was given.
    pub fn threads(&self, count: usize) -> Sweep {
        let count = self::count("the number of threads", &count, limits::THREADS as u64);
        self.changed(|sweep| count.map(|count| sweep.threads = Some(count as usize)))
    }

    /// Keeps a search's state in a file, every few seconds and at its end. Running the same search
    /// again carries on from there, with the result of an unbroken run. Tables have no checkpoints.
    ///
    /// The file of a different search is refused. Formulas are told apart by their meaning.
    pub fn checkpoint(&self, path: impl AsRef<Path>) -> Sweep {
        Sweep { checkpoint: Some(path.as_ref().into()), ..self.clone() }
    }

    /// Stops the sweep once the flag is true, as a signal handler or another thread may make it.
    /// The checkpoint is written first, and [`Error::Interrupted`] says how far the sweep got.
    /// A notebook's interrupt needs no flag.
    pub fn stop_on(&self, flag: Arc<AtomicBool>) -> Sweep {
        Sweep { stop: Some(flag), ..self.clone() }
    }

    /// Part `index` of `count` equal parts, counting from 1. Give each part a
    /// [`checkpoint`](Self::checkpoint), and [`merge`](Self::merge) those.
    ///
    /// A part's rows are consecutive. But a search of a range from [`over`](Self::over) takes
    /// stripes from all along it, so that the parts take about equal time.
    pub fn shard(&self, index: u64, count: u64) -> Sweep {
        self.changed(|sweep| {
            if !(1..=count).contains(&index) {
                return Err(invalid!("there is no shard {index} of {count}; shards count from 1"));
            }
            sweep.shard = (index, count);
            Ok(())
        })
    }

    /// Answers the next search from the checkpoints of its shards, in any order, without running
    /// it. A shard that the answer needs must be there and finished.
    pub fn merge(&self, checkpoints: impl IntoIterator<Item = impl AsRef<Path>>) -> Sweep {
        let files = checkpoints.into_iter().map(|path| path.as_ref().into()).collect();
        Sweep { merge: Some(files), shard: (1, 1), ..self.clone() }
    }
}
