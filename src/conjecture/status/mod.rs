//! What a checkpoint holds, for one who has only the file.

mod findings;
mod recall;

use std::cmp::Ordering::{Greater, Less};
use std::path::Path;

use crate::Result;
use crate::formula::PROBABLE;
use crate::search::{Course, Saved, damaged};
use crate::sweep::{Follow, Plan};
use crate::text::{counted, grouped};
use findings::Findings;

fn progress(saved: &Saved, plan: Option<&Plan>) -> String {
    let (shard, shards) = saved.shard;
    let all = match plan {
        Some(plan) => Some(Course::of_shard(plan, saved.shard).len()),
        None => saved.total().filter(|_| shards == 1),
    };
    let done = grouped(saved.position);
    match all {
        Some(all) if all == saved.position => {
            format!("Finished: all {}", counted(all, "candidate"))
        }
        Some(all) => format!("Done: {done} of {}", counted(all, "candidate")),
        None if saved.format == "1" && shard > 1 => {
            format!("Done: from the start of its shard to candidate {done}")
        }
        None => format!("Done: {}", counted(saved.position, "candidate")),
    }
}

/// For the `propmod` command alone: a checkpoint's search, how far it got, and all that it has found.
#[doc(hidden)]
pub fn checkpoint_status(path: &Path) -> Result<String> {
    let saved = &Saved::read(path)?;
    let words = saved.search.strip_prefix("search ").and_then(|words| words.split_once(" over "));
    let (question, range) = words.ok_or_else(|| damaged(path))?;
    let (title, formulas) = question.split_once(" of ").unwrap_or((question, ""));
    let sweep = recall::sweep(saved, path, range);
    let quantity = sweep.as_ref().and_then(|sweep| recall::quantity(saved, sweep, formulas));
    let followed = sweep.as_ref().map(|sweep| match (&quantity, title.split(' ').next()) {
        (None, _) => sweep.counting(),
        (Some(own), Some("counterexamples")) => sweep.following(Follow::Claim(own.program.clone())),
        (Some(own), Some("greatest" | "record_highs")) => {
            sweep.following(Follow::Extreme(own.program.clone(), Greater))
        }
        (Some(own), _) => sweep.following(Follow::Extreme(own.program.clone(), Less)),
    });
    let plan = followed.as_ref().map(Plan::new).transpose()?;
    let question = match (title, formulas) {
        ("counterexamples 1", "") if saved.is_count() => "a count".into(),
        ("counterexamples 1", "") => "a count, or a check of a closure".into(),
        ("counterexamples 1", claim) => format!("a check of {claim}"),
        _ => {
            Vec::from_iter(question.split_whitespace().filter(|word| *word != "formula")).join(" ")
        }
    };
    // A range that was read again is shown as it is spelt today.
    let range = sweep.as_ref().map_or(range.into(), |sweep| sweep.to_string());
    let mut lines = vec![format!("Search: {question}, over {range}.")];
    lines.push(format!("{}.", progress(saved, plan.as_ref())));
    let findings = Findings { saved, plan: plan.as_ref(), quantity };
    lines.extend(findings.of(title).ok_or_else(|| damaged(path))?);
    lines.extend(saved.is_probable.then(|| PROBABLE.into()));
    Ok(lines.join("\n"))
}
