//! A checkpoint's search, read again from its words. Only what has the stored identity is believed.

use std::path::Path;

use crate::Sweep;
use crate::search::{Saved, has_rows_of, ranges_of_today};
use crate::sweep::{Plan, RowFormula};

type Reader = fn(&str) -> Option<Sweep>;

/// How the words of a range may begin, and what reads the rest.
const BEGINNINGS: [(&str, Reader); 4] = [
    ("all numerical semigroups with ", |rest| Sweep::over(format!("all S, {rest}")).ok()),
    (CENSUS, |rest| Sweep::over(format!("all S, proportionally modular, {rest}")).ok()),
    (CENSUS, |rest| Sweep::census_by_frobenius(rest).ok()),
    ("", |rest| Sweep::over(rest).ok()),
];
const CENSUS: &str = "the distinct proportionally modular semigroups with ";

/// The sweep, if it was a range in words. A file or a closure is not in the checkpoint.
pub fn sweep(saved: &Saved, path: &Path, words: &str) -> Option<Sweep> {
    let (shard, shards) = saved.shard;
    let words = words.strip_prefix(&format!("shard {shard} of {shards} of ")).unwrap_or(words);
    let sample = words.strip_prefix("a random sample (size ").and_then(|x| x.split_once(") of "));
    let mut parts = sample.map_or(words, |(_, range)| range).split("; ");
    let range = parts.next()?;
    let drawn = |sweep: Sweep| {
        let Some((settings, _)) = sample else { return Some(vec![sweep]) };
        let (count, rest) = settings.split_once(", seed ")?;
        let count: u64 = count.replace(',', "").parse().ok()?;
        let seed = rest.split(',').next()?.parse().ok()?;
        let uniform = (!settings.ends_with("in turn")).then(|| sweep.sample(count, seed));
        Some(Vec::from_iter(uniform.into_iter().chain([sweep.sample_in_turn(count, seed)])))
    };
    let ranges = ranges_of_today(range);
    let ranges = ranges.iter().flat_map(|range| {
        BEGINNINGS.iter().filter_map(|(start, read)| read(range.strip_prefix(start)?))
    });
    let kept =
        ranges.filter_map(|sweep| parts.clone().try_fold(sweep, |x, more| x.keep(more).ok()));
    let is_it =
        |sweep: &Sweep| Plan::new(&sweep.counting()).is_ok_and(|plan| has_rows_of(saved, &plan));
    kept.filter_map(|sweep| drawn(sweep.checkpoint(path)))
        .flatten()
        .find(is_it)
        .map(|sweep| sweep.shard(shard, shards))
}

/// The first of the search's formulas, if it is a quantity.
pub fn quantity(saved: &Saved, sweep: &Sweep, formulas: &str) -> Option<RowFormula> {
    let ends = formulas.match_indices(", ").map(|(end, _)| end).chain([formulas.len()]);
    let stored = saved.identity.split_once(" of ")?.1;
    let is_it = |formula: &RowFormula| {
        let rest = stored.strip_prefix(&formula.program.tree.meaning());
        rest.is_some_and(|rest| rest.starts_with(", ") || rest.starts_with(" over "))
    };
    ends.filter_map(|end| Some(sweep.quantity(&formulas[..end]).ok()?.0.formula)).find(is_it)
}
