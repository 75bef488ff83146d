//! Statements as papers print them, each with its answer.
//!
//! A line has a kind, a formula, a range and an answer. A `check` gives `held in N`, `held` or
//! `counterexample`. A `value` is the cell of a column on the range's one row, and an `eval` has no
//! range. An answer that begins with `!` is part of an error.

use propmod::Result;
use propmod::prelude::*;

pub fn answer(kind: &str, formula: &str, range: &str) -> Result<String> {
    match kind {
        "eval" => Ok(eval(formula)?.to_string()),
        "count" => Ok(Sweep::over(range)?.threads(1).count()?.to_string()),
        "prove" => {
            let proof = Sweep::over(range)?.conjecture(formula)?.prove()?;
            Ok(match proof.refuted_by().map(|witness| witness.variables().remove(0)) {
                Ok((name, value)) => format!("counterexample {name}={value}"),
                Err(_) if proof.is_proved() => "proved".into(),
                Err(_) => proof.to_string(),
            })
        }
        "check" => {
            let verdict = Sweep::over(range)?.threads(1).conjecture(formula)?.check()?;
            assert!(verdict.held() || verdict.is_refuted(), "{verdict}");
            Ok(match verdict.refuted_by().map(|witness| witness.variables()).as_deref() {
                Err(_) => format!("held in {}", verdict.rows()),
                Ok([(_, a), (_, b), (_, c), .., (last, _)]) if last == "stretch" => {
                    format!("counterexample a={a} b={b} c={c}")
                }
                Ok(_) => "counterexample".into(),
            })
        }
        _ => {
            let mut text = Vec::new();
            Sweep::over(range)?
                .threads(1)
                .define(format!("answer = {formula}"))?
                .write_csv(&mut text, false)?;
            let line = String::from_utf8(text).unwrap();
            let last = line
                .trim_end()
                .strip_suffix('"')
                .map_or((line.trim_end(), ','), |line| (line, '"'));
            Ok(last.0.rsplit(last.1).next().unwrap().into())
        }
    }
}

pub fn gives_its_answers(table: &str) {
    let mut wrong = Vec::new();
    for line in table.lines().skip(1).filter(|line| !line.starts_with("##")) {
        let [kind, formula, range, wanted] = Vec::from_iter(line.split('\t'))[..] else {
            panic!("{line}")
        };
        let found = answer(kind, formula, range);
        let is_right = match (&found, wanted.strip_prefix('!')) {
            (Err(error), Some(words)) => error.to_string().contains(words),
            (Ok(found), None) => {
                found == wanted || wanted == "held" && found.starts_with("held in")
            }
            _ => false,
        };
        wrong.extend((!is_right).then(|| format!("{line}\n    gave {found:?}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_reference_statements_give_their_answers() {
    gives_its_answers(include_str!("../../../data/reference/statements.tsv"));
}

#[test]
fn each_spelling_of_sets_and_sums_has_its_meaning() {
    gives_its_answers(include_str!("statements.tsv"));
}

#[test]
fn statements_from_the_literature_hold_or_are_refused() {
    gives_its_answers(include_str!("literature.tsv"));
}

/// Each line says whether a refusal is `no` answer, is `allowed`, or is `required`.
#[test]
fn the_reference_cases_are_answered_or_refused() {
    for line in include_str!("cases.tsv").lines().skip(1) {
        let [_, kind, formula, range, wanted, refusal] = Vec::from_iter(line.split('\t'))[..]
        else {
            panic!("{line}")
        };
        match answer(kind, formula, range) {
            Ok(found) => {
                let is_right = found == wanted || found.starts_with(&format!("{wanted} "));
                assert!(is_right && refusal != "required", "{line}\n    gave {found}")
            }
            Err(error) => assert!(refusal != "no", "{line}\n    gave {error}"),
        }
    }
}

#[test]
fn each_rule_of_reading_has_its_answers_and_refusals() {
    gives_its_answers(include_str!("rules.tsv"));
}
