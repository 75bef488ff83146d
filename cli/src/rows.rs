//! The rows that the arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::ArgMatches;
use propmod::{Error, Result, Sweep};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::arguments::text;

fn with_threads(sweep: Sweep, arguments: &ArgMatches) -> Sweep {
    arguments.get_one("threads").map_or(sweep.clone(), |count| sweep.threads(*count))
}

/// The file's name in errors, and its bytes. Standard input is read from where it stands.
fn open(path: &Path) -> Result<(&Path, Box<dyn Read>)> {
    if path == "-" {
        return Ok((Path::new("standard input"), Box::new(io::stdin())));
    }
    let failed = |cause| Error::File(format!("cannot read {path:?}: {cause}"));
    Ok((path, Box::new(File::open(path).map_err(failed)?)))
}

fn contents(arguments: &ArgMatches) -> Option<&str> {
    arguments.get_one::<String>("as").map(String::as_str)
}

/// All the rows as one sweep.
pub fn whole(arguments: &ArgMatches) -> Result<Sweep> {
    let sweep = match arguments.get_one::<PathBuf>("file") {
        Some(path) => open(path)
            .and_then(|(name, input)| Sweep::from_input(name, input, contents(arguments)))?,
        None => Sweep::over(text(arguments, "over"))?,
    };
    let sweep = match arguments.get_one::<u64>("sample").zip(arguments.get_one("seed")) {
        Some((count, seed)) if arguments.get_flag("in-turn") => sweep.sample_in_turn(count, *seed),
        Some((count, seed)) => sweep.sample(count, *seed),
        None => sweep,
    };
    Ok(with_threads(sweep, arguments))
}

/// Hands on the same rows as a first sweep and later ones, so that a file of any length takes
/// constant memory.
pub fn in_batches<T>(
    arguments: &ArgMatches,
    work: impl FnOnce(Sweep, &mut dyn Iterator<Item = Result<Sweep>>) -> Result<T>,
) -> Result<T> {
    let Some(path) = arguments.get_one::<PathBuf>("file") else {
        return work(whole(arguments)?, &mut std::iter::empty());
    };
    let (name, input) = open(path)?;
    let mut all = Sweep::batches(name, input, contents(arguments))?
        .map(|batch| Ok(with_threads(batch?, arguments)));
    let first = all.next().ok_or_else(|| Error::Invalid(format!("{name:?} has no rows")))?;
    work(first?, &mut all)
}

/// A flag that Ctrl-C and SIGTERM raise, so that the search can write its checkpoint.
fn stop_flag() -> Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, flag.clone())
            .map_err(|cause| Error::Invalid(format!("cannot catch signals: {cause}")))?;
    }
    Ok(flag)
}

/// The same for a search. With a shard or a checkpoint, a file is read whole.
pub fn searched<T>(
    arguments: &ArgMatches,
    work: impl FnOnce(Sweep, &mut dyn Iterator<Item = Result<Sweep>>) -> Result<T>,
) -> Result<T> {
    if !["shard", "checkpoint", "merge"].iter().any(|flag| arguments.contains_id(flag)) {
        return in_batches(arguments, work);
    }
    work(resumable(arguments)?, &mut std::iter::empty())
}

/// All the rows as one sweep, with its shard and its checkpoints.
pub fn resumable(arguments: &ArgMatches) -> Result<Sweep> {
    let mut sweep = whole(arguments)?;
    if let Some(&(index, count)) = arguments.get_one("shard") {
        sweep = sweep.shard(index, count);
    }
    if let Some(path) = arguments.get_one::<PathBuf>("checkpoint") {
        sweep = sweep.checkpoint(path).stop_on(stop_flag()?);
    }
    if let Some(files) = arguments.get_many::<PathBuf>("merge") {
        sweep = sweep.merge(files);
    }
    Ok(sweep)
}
