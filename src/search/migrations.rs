//! What stored checkpoints bind: the fingerprint of a list, and searches that are spelt otherwise today.

use std::hash::Hasher;
use std::ops::ControlFlow;

use fnv::FnvHasher;

use super::task::Resumable;
use crate::semigroup::Invariant;
use crate::sweep::{Plan, shard_end};

/// How many rows, spread over the sweep, go into a fingerprint.
const PROBES: u64 = 64;

/// A hash of the task, of a list's triples, and of a few of its rows. No word that it hashes may change.
pub fn fingerprint<T: Resumable>(plan: &Plan, task: &T) -> String {
    let mut hasher = FnvHasher::default();
    let mut note = |words: &dyn std::fmt::Display| hasher.write(format!("{words};").as_bytes());
    let (title, triples) = (task.title(), plan.sweep.space.source.listed());
    let (count, seed) = plan.sweep.sample.unwrap_or_default();
    note(&format!("{title} {} {count} {seed} false", plan.total));
    note(&format!("values;1;values;1;values;0 1 {}", triples.len()));
    triples.iter().flatten().for_each(|value| note(value));
    plan.sweep.space.source.contents(&mut note);
    let is_truth =
        |name: &str| Invariant::ALL.iter().any(|one| one.is_truth_value() && one.name() == name);
    for probe in 0..PROBES {
        // Filters may refuse most candidates, so go on to the first row that is kept.
        let first = plan.parts.index(shard_end(plan.total, probe, PROBES));
        let outcome = plan.glance(first, 200, &mut |row| {
            let numbers = task.probe(row)?;
            // The title goes on with the columns that rows are grouped by, and so do the numbers.
            let groups = title.split(' ').skip(1).zip(&numbers);
            groups.filter(|(name, _)| is_truth(name)).for_each(|(_, x)| note(&format!("{x} eq 1")));
            row.named().take(3).map(|(_, value)| value).chain(&numbers).for_each(|x| note(x));
            Ok(ControlFlow::Break(()))
        });
        note(&outcome.is_ok());
    }
    format!("{:016x}", hasher.finish())
}

/// Whether a stored search, in words and by its identity, is the one that has `identity` today.
pub fn is_same_search(search: &str, stored: &str, identity: &str) -> bool {
    // Bounds alone once made c run over the integers, and the words of the search then said so.
    let said = search.contains(" and integer(c)").then(|| identity.replace(INTEGER_C, ""));
    let is_it = |identity: &str| {
        stored == identity
            || was_of_generators(stored, identity) == Some(true)
            || without_name(stored).is_some_and(|stored| {
                stored == identity || as_numbers(identity).is_some_and(|old| stored == old)
            })
    };
    is_it(identity) || said.is_some_and(|identity| is_it(&identity))
}

const INTEGER_C: &str = ", belongs(\"c\" integers None)";

/// `H = …` once only named a set, and stood in an identity as that set's equation with itself. The
/// search without that name has the same rows.
fn without_name(stored: &str) -> Option<String> {
    stored.match_indices("sets =(").find_map(|(at, start)| {
        let (sides, after) = closed(&stored[at + start.len()..])?;
        let (set, rest) = sides.split_at_checked(sides.len() / 2)?;
        (rest.strip_prefix(' ')? == set).then(|| without_item(&stored[..at], after))
    })
}

/// The text on both sides of an item in a list of conditions, with one comma fewer.
fn without_item(before: &str, after: &str) -> String {
    match after.strip_prefix(", ") {
        Some(after) => format!("{before}{after}"),
        None => format!("{}{after}", before.trim_end_matches(", ")),
    }
}

/// A range whose semigroup is some `H = …` was a range of numbers, with that set written out in each formula.
fn as_numbers(identity: &str) -> Option<String> {
    let (before, rest) = identity.split_once("sets =(set ")?;
    let (sides, after) = closed(rest)?;
    let (name, set) = sides.split_once(' ')?;
    let mut text = without_item(before, after);
    while let Some((before, rest)) = text.split_once("member(") {
        let (arguments, after) = closed(rest)?;
        text = format!("{before}belongs({} {set}){after}", arguments.strip_suffix(" \"L\"")?);
    }
    for invariant in Invariant::ALL.map(Invariant::name) {
        text = text.replace(&format!("{invariant:?}"), &format!("{invariant} of({set})"));
    }
    let text = text.replace(name, set);
    let (rows, sample) = text.split_at(text.find("; uniform ").unwrap_or(text.len()));
    Some(format!("{rows}; numbers{sample}"))
}

/// Whether the stored search is over what is called `sample_in_turn` today, and once was `sample`.
pub fn is_drawn_in_turn(search: &str, stored: &str) -> bool {
    search.contains("a random sample (size ") && !stored.contains("; uniform ")
}

/// The ways in which a stored range may be spelt today.
pub fn ranges_of_today(range: &str) -> Vec<String> {
    let mut range = range.replace(" and integer(c)", ", c in Z");
    if let Some((before, rest)) = range.split_once("generators = {")
        && let Some((terms, after)) = rest.split_once('}')
    {
        range = format!("{before}S = <{terms}>{after}");
    }
    let unnamed = range.split_once(" = <").and_then(|(before, rest)| {
        let (before, name) =
            before.rsplit_once(' ').map_or(("", before), |(x, name)| (&before[..=x.len()], name));
        let (terms, after) = rest.split_once('>')?;
        Some(without_item(before, after).replace(name, &format!("<{terms}>")))
    });
    [range].into_iter().chain(unnamed).collect()
}

/// The text before and after the bracket that closes an open one.
fn closed(text: &str) -> Option<(&str, &str)> {
    let mut depth = 1;
    text.split_once(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0
    })
}

/// `generators = {…}` carries on as `S = <…>`, which has the same rows in the same order.
fn was_of_generators(stored: &str, identity: &str) -> Option<bool> {
    let (old_start, old) = stored.split_once("(set \"generators\" ")?;
    let (start, new) = identity.split_once("sets =(set \"S\" generated(list(")?;
    let ((old_terms, old_end), (terms, end)) = (closed(old)?, closed(new)?);
    let has_same_terms = match old_start.strip_prefix(start)? {
        "in" => terms == old_terms,
        "steps" => is_in_equal_steps(old_terms, terms)?,
        _ => false,
    };
    // The names of the variables came last, and then those of the columns n1, n2, ….
    let columns = old_end.strip_prefix(end.strip_prefix("))")?)?;
    let is_column = |name: &str| name.starts_with('n') || name.starts_with("generator");
    Some(has_same_terms && columns.split_whitespace().all(is_column))
}

/// Whether `terms` are the `written` ones, with dots of equal steps before the last. Dots hold the
/// terms around them, and then their general term, which here is `first + x0 * step`.
fn is_in_equal_steps(written: &str, terms: &str) -> Option<bool> {
    let (before, dots) = terms.split_once("dots x0(")?;
    let (around, (dots, after)) = (written.strip_prefix(before)?, closed(dots)?);
    let (first, _) = dots.strip_prefix(around)?.strip_prefix(" +(")?.split_once("*(x0 ")?;
    Some(after.is_empty() && around.starts_with(first))
}
