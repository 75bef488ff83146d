//! Counts of groups, and laws that are fitted to rows.

use std::collections::BTreeMap;

use propmod::{Result, Sweep};

use crate::{assert_refused, words};

fn counts(sweep: &Sweep, by: &str) -> Result<String> {
    sweep.counts_csv(&[by.into()])
}

#[test]
fn each_group_has_as_many_rows_as_the_table_shows() -> Result<()> {
    for (range, [x, y]) in [
        ("all S, g <= 9", ["g", "m"]),
        ("b <= 70, c in {1, 2}", ["L", "b mod 3"]),
        ("S = <k, k + 1>, 2 <= k <= 30", ["k mod 4", "F mod 3"]),
    ] {
        let (sweep, mut groups) = (Sweep::over(range)?, BTreeMap::<_, u64>::new());
        words(&sweep, [x, y])?.into_iter().for_each(|key| *groups.entry(key).or_default() += 1);
        let lines = groups.iter().map(|([x, y], count)| format!("{x},{y},{count}\n"));
        let wanted = format!("{x},{y},count\n{}", String::from_iter(lines));
        assert_eq!(counts(&sweep, &format!("{x}, {y}"))?, wanted);
    }
    let fractions = Sweep::over("b = 5, c in {1/2, 1, 10^30}")?;
    assert_eq!(counts(&fractions, "c")?, format!("c,count\n1/2,4\n1,4\n1{:030},4\n", 0));
    assert_refused(counts(&fractions, "a, b, c, L"), "at most 3 columns");
    assert_refused(counts(&fractions, "sqrt(a)"), "may be irrational");
    Ok(())
}

#[test]
fn the_counts_of_shards_merge() -> Result<()> {
    let (folder, all) = (tempfile::tempdir().unwrap(), Sweep::over("all S, g <= 14")?);
    let files = [1, 2, 3].map(|shard| folder.path().join(shard.to_string()));
    for (file, shard) in files.iter().zip(1..) {
        counts(&all.shard(shard, 3).checkpoint(file), "g, m")?;
    }
    assert_eq!(counts(&all.merge(&files), "g, m")?, counts(&all, "g, m")?);
    assert_refused(counts(&all.merge(&files), "g, e"), "a different search");
    assert!(propmod::checkpoint_status(&files[0])?.contains("Group 0, 1: 1 row."));
    Ok(())
}

#[test]
fn a_law_that_starts_late_is_found() -> Result<()> {
    let family = Sweep::over("S = <n, n + 6, n + 9, n + 20>, 2 <= n <= 900")?;
    let law = family.quantity("catenary_degree")?.quasi_polynomial("n")?.unwrap();
    assert_eq!((law.period(), law.holds_from()), (20, 121.into()));
    let numbers = Sweep::over("1 <= k <= 400")?;
    let late = numbers.quantity("if(k < 290, phi(k), floor(k^2/3))")?.quasi_polynomial("k")?;
    assert_eq!(late.map(|law| (law.period(), law.holds_from())), Some((3, 290.into())));
    for none in ["phi(k)", "floor(log2(k))"] {
        assert!(numbers.quantity(none)?.quasi_polynomial("k")?.is_none(), "{none}");
    }
    Ok(())
}

#[cfg(feature = "frames")]
#[test]
fn a_pivot_has_totals() -> Result<()> {
    use propmod::prelude::*;
    let all = Sweep::over("all S, g <= 3")?;
    assert_eq!(all.count_by("g, m")?, all.table()?.count_by("g, m")?);
    let totals = all.count_by("g, m")?.pivot("g", "m", "count")?.with_totals()?;
    let column = |name: &str| Vec::from_iter(totals[name].i64().unwrap().iter());
    assert_eq!(column("total"), [1, 1, 2, 4, 8].map(Some));
    assert_eq!(column("3"), [None, None, Some(1), Some(2), Some(3)]);
    assert_eq!(totals["g"].str().unwrap().get(4), Some("total"));
    assert_refused(totals.with_totals(), "none that is called total");
    Ok(())
}
