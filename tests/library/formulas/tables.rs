//! Formulas about many semigroups: statistics, counts, and elements as rows.

use propmod::Result;
use propmod::prelude::*;

use super::statements::gives_its_answers;

#[test]
fn statistics_counts_and_elements_have_their_values() {
    gives_its_answers(include_str!("tables.tsv"));
}

/// A loop through a set takes its terms one by one, and a loop between two ends takes lanes.
#[test]
fn lanes_give_the_terms_that_single_rows_give() -> Result<()> {
    for fold in ["sum", "mean", "median", "max", "count"] {
        for term in
            ["L(a, k, 1)", "F(a, k, 3/2)/a", "g(S(a, k, 2))", "if(a > 3, t(a, k, a - 3), 0)"]
        {
            let claim = format!(
                "{fold}({term} : 1 <= a <= k + 5, a mod 7 != 2) = {fold}({term} : a in {{1, ..., k + 5}}, a mod 7 != 2)"
            );
            assert!(
                Sweep::over("k in {9, 64, 1100}")?.conjecture(&claim)?.check()?.held(),
                "{claim}"
            );
        }
    }
    Ok(())
}

#[test]
fn a_count_is_the_same_on_any_threads_and_in_shards() -> Result<()> {
    let (folder, claim) = (tempfile::tempdir().unwrap(), "#{S : g(S) = k} < 100");
    let range = Sweep::over("1 <= k <= 14")?;
    let whole = range.threads(3).conjecture(claim)?.check()?;
    assert_eq!(whole.refuted_by()?.sides(), [("|{S : g(S) = k}|".into(), "118".into())]);
    let files = [1, 2].map(|shard| folder.path().join(shard.to_string()));
    for (file, shard) in files.iter().zip(1..) {
        range.shard(shard, 2).checkpoint(file).conjecture(claim)?.check()?;
    }
    assert_eq!(range.merge(&files).conjecture(claim)?.check()?.to_string(), whole.to_string());
    let other = range.merge(&files).conjecture("#{S : F(S) = k} < 100")?.check();
    crate::assert_refused(other, "a different search");
    Ok(())
}

#[test]
fn the_rows_of_elements_are_those_of_a_plain_loop() -> Result<()> {
    for range in [
        "all S, g <= 11",
        "all S, proportionally modular, g <= 9",
        "all S, symmetric, F <= 17",
        "S = <k, k + 3, k + 7>, 2 <= k <= 20",
        "b <= 15, c in {1, 3/2}",
    ] {
        let mut wanted = Vec::new();
        for row in Sweep::over(range)?.rows()? {
            let s = row?.semigroup()?;
            wanted.extend(s.gaps().filter(|x| x.bit(0)).map(|x| format!("{s:?} {x}")));
        }
        let (sweep, mut found) = (Sweep::over(format!("{range}, x in gaps, x odd"))?, Vec::new());
        for row in sweep.rows()? {
            let row = row?;
            let (_, x) = row.variables().into_iter().find(|(name, _)| name == "x").unwrap();
            found.push(format!("{:?} {x}", row.semigroup()?));
        }
        assert_eq!(found, wanted, "{range}");
        let kept = Sweep::over(format!("{range}, x in gaps"))?.keep("x odd")?;
        assert_eq!(kept.threads(3).count()?, wanted.len() as u64, "{range}");
    }
    Ok(())
}

#[test]
fn a_search_of_elements_has_shards_and_names_its_row() -> Result<()> {
    let (folder, claim) = (tempfile::tempdir().unwrap(), "x != 17 or m != 7 or e != 3");
    let range = Sweep::over("all S, g <= 16, x in PF")?;
    let whole = range.conjecture(claim)?.check()?;
    let each = Sweep::over("all S, g <= 16")?.conjecture(format!("for all x in PF: {claim}"))?;
    let first = each.check()?.refuted_by()?.semigroup()?;
    assert_eq!(whole.refuted_by()?.semigroup()?, first);
    assert!(whole.to_string().contains("⟩, x = 17, with L = 7"), "{whole}");
    let files = [1, 2, 3].map(|shard| folder.path().join(shard.to_string()));
    for (file, shard) in files.iter().zip(1..) {
        range.shard(shard, 3).checkpoint(file).conjecture(claim)?.check()?;
    }
    assert_eq!(range.merge(&files).conjecture(claim)?.check()?.to_string(), whole.to_string());
    crate::assert_refused(Sweep::over("b <= 9, x in gaps")?.sample(5, 1).count(), "no samples");
    let family = Sweep::over("S = <k, k + 1>, k >= 2, x in gaps")?.conjecture("x = 1")?.prove();
    assert!(!family.is_ok_and(|verdict| verdict.held()));
    Ok(())
}
