//! The formula language, from text to answers.

mod checkpoints;
mod dense_sets;
#[cfg(feature = "frames")]
mod frames;
mod fuzz;
mod invariance;
mod language;
mod naive;
mod properties;
#[cfg(feature = "frames")]
mod questions;
mod ranges;
mod readings;
mod reals;
mod sets;
mod statements;
mod tables;

use propmod::{Conjecture, Result, Show, Sweep, Verdict};

/// The verdict on S(33, 53, 1), where L = 13, μ = 8, F = 40 and g = 26.
fn verdict(statement: &str) -> Result<Verdict> {
    Sweep::triples([(33, 53, 1)]).conjecture(statement)?.check()
}

#[track_caller]
fn assert_true(statement: &str) {
    match verdict(statement) {
        Ok(verdict) => assert!(verdict.held(), "{statement}: {verdict}"),
        Err(error) => panic!("{statement}: {error}"),
    }
}

/// A statement as it is printed in text, and in LaTeX unless it is too long to be typeset.
fn printed(conjecture: &Conjecture) -> (String, Option<String>) {
    let plain = conjecture.to_string().split(", over ").next().unwrap().to_owned();
    let shown = conjecture.to_evcxr().unwrap().replace("&lt;", "<").replace("&gt;", ">");
    let tex = shown.split_once(r"<p>\(").and_then(|(_, rest)| rest.split_once(r"\), over"));
    assert!(tex.is_some() || plain.contains('…'), "no LaTeX in {shown}");
    (plain, tex.map(|(tex, _)| tex.to_owned()))
}
