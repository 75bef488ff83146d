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
