//! Ranges of generators, against plain loops.

use std::collections::HashSet;

use propmod::Result;
use propmod::prelude::*;

use super::{csv, of, triples};
use crate::{assert_refused, census, of_rows, small, words};

const FAMILY: &str = "S = <n, n+3, n+7>, 2 <= n <= 100";
const TRIPLES: &str = "S = <n1, n2, n3>, 1 <= n1 <= n2 <= n3 <= 25, gcd(n1, n2, n3) = 1";

#[test]
fn a_table_has_the_values_of_single_semigroups() -> Result<()> {
    let mut expected =
        String::from("n,L,frobenius,generators,genus,type,weight,proportionally_modular\n");
    for n in 1..=80 {
        let s = of(&[n + 9, n, n * n + 1, n + 4]);
        let set = Vec::from_iter(s.generators().map(|x| x.to_string())).join(", ");
        let set = propmod::csv_cell(&format!("{{{set}}}"), false);
        let (f, g, t, w) = (s.frobenius(), s.genus(), s.semigroup_type(), s.weight());
        expected += &format!("{n},{n},{f},{set},{g},{t},{w},{}\n", s.is_proportionally_modular());
    }
    let sweep = Sweep::over("1 <= n <= 80, S = <n + 9, n, n^2 + 1, n + 4>")?;
    assert_eq!(
        csv(&sweep.define("genus, type, weight, proportionally_modular")?.threads(3))?,
        expected
    );
    assert_eq!(
        csv(&Sweep::over("S = <6, 9, 20>")?)?,
        "L,frobenius,generators\n6,43,\"{6, 9, 20}\"\n"
    );
    Ok(())
}

#[test]
fn counts_and_filters() -> Result<()> {
    let (sweep, all) =
        (Sweep::over(TRIPLES)?, Vec::from_iter(triples(25).map(|triple| of(&triple))));
    assert_eq!(sweep.count()? as usize, all.len());
    assert_eq!(sweep.count_distinct()? as usize, HashSet::<_>::from_iter(&all).len());
    let kept = |s: &&NumericalSemigroup| {
        !s.is_proportionally_modular()
            && s.contains(43).unwrap()
            && (9..=99).contains(&small(s.weight()))
    };
    let range = format!("{TRIPLES}, not proportionally_modular, 43 in S, 9 <= weight <= 99");
    assert_eq!(Sweep::over(range)?.count()? as usize, all.iter().filter(kept).count());
    assert!(
        sweep
            .conjecture("F not in S and F + 1 in S and (S is symmetric iff t = 1)")?
            .check()?
            .held()
    );
    let gaps = of_rows(&sweep, |row| Ok([row.semigroup()?.gaps().count() as i64]))?;
    assert_eq!(words(&sweep, ["g"])?, gaps);
    let family = sweep.keep("proportionally_modular")?;
    assert_eq!(
        words(&family, ["F"])?,
        of_rows(&family, |row| Ok([small(row.inequality()?.frobenius())]))?
    );
    let progressions =
        "S = <n, n + d, ..., n + kd>, 2 <= n <= 25, 1 <= d <= 4, 1 <= k <= 30, gcd(n, d) = 1";
    assert!(
        Sweep::over(progressions)?.conjecture("F = n floor((n - 2)/k) + d(n - 1)")?.check()?.held()
    );
    Ok(())
}

#[test]
fn a_counterexample_is_a_numerical_semigroup() -> Result<()> {
    let verdict = Sweep::over(FAMILY)?.conjecture("proportionally_modular")?.check()?;
    assert_eq!(
        (verdict.held(), verdict.refuted_by()?.semigroup().ok()),
        (false, Some(of(&[6, 9, 13])))
    );
    let start = "First counterexample: n = 6, which gives ⟨6, 9, 13⟩, with L = 6 and F = 29. \
                 It is row 5 of: S = <n, n + 3, n + 7>, 2 <= n <= 100.";
    assert!(verdict.to_string().starts_with(start), "{verdict}");
    let names = Vec::from_iter(verdict.refuted_by()?.variables().into_iter().map(|(name, _)| name));
    assert_eq!(names, ["n", "L", "frobenius"]);
    let facets = Sweep::over(TRIPLES)?.bounds("e", "t")?.inequalities();
    assert!(
        facets
            .iter()
            .any(|facet| facet.inequality == "t >= 1" && facet.example.semigroup() == Ok(of(&[1])))
    );
    Ok(())
}

#[test]
fn samples_have_any_size_and_follow_their_seed() -> Result<()> {
    let range =
        "S = <x, y, z>, 1 <= x <= 10^40, 1 <= y <= 10^40, 1 <= z <= 10^40, gcd(x, y, z) = 1";
    let sample = |seed| Sweep::over(range).map(|sweep| sweep.sample(60, seed));
    let table = csv(&sample(1)?)?;
    assert!(table == csv(&sample(1)?.threads(3))? && table != csv(&sample(2)?)?);
    for cells in table.lines().skip(1).map(|line| Vec::from_iter(line.split(','))) {
        assert_eq!(frobenius_of_three(cells[0], cells[1], cells[2])?.to_string(), cells[4]);
    }
    Ok(())
}

#[test]
fn shards_and_checkpoints_give_the_answer_of_one_run() -> Result<()> {
    let (folder, sweep) = (tempfile::tempdir().unwrap(), Sweep::over(TRIPLES)?);
    let searches: [fn(&Sweep) -> Result<String>; 4] = [
        |sweep| Ok(sweep.conjecture("F < 300")?.check()?.to_string()),
        |sweep| Ok(sweep.count_distinct()?.to_string()),
        |sweep| Ok(sweep.bounds("L", "genus")?.to_string()),
        |sweep| Ok(sweep.conjecture("wilf_number >= 0")?.check()?.rows().to_string()),
    ];
    for (number, search) in searches.into_iter().enumerate() {
        let file = |shard: u64| folder.path().join(format!("{number}-{shard}"));
        for shard in [1, 2, 3, 1] {
            search(&sweep.shard(shard, 3).checkpoint(file(shard)))?;
        }
        assert_eq!(search(&sweep.merge([3, 1, 2].map(file)))?, search(&sweep)?);
        let other = Sweep::over(TRIPLES.replace("n3>", "n3, 26>"))?;
        assert!(search(&other.shard(1, 3).checkpoint(file(1))).is_err());
    }
    Ok(())
}

#[test]
fn formulas_are_proved_for_three_generators() -> Result<()> {
    for (set, condition) in [
        ("n, n+3, n+7", "n >= 1"),
        ("n^2 + 1, 2n, n + 1", "n >= 2, even(n)"),
        ("6, 10, n", "n >= 1, odd(n)"),
    ] {
        let range = |end| Sweep::over(format!("S = <{set}>, {condition}{end}"));
        for quantity in ["F", "genus", "type", "gap_sum"] {
            let formula = range("")?.quantity(quantity)?.formula()?;
            for line in
                csv(&range(", n <= 400")?.define(format!("x = {quantity}"))?)?.lines().skip(1)
            {
                let (n, value): (BigInt, _) =
                    (line.split(',').next().unwrap().parse().unwrap(), line.rsplit(',').next());
                if n >= formula.holds_from() {
                    assert_eq!(
                        formula.value(&n).unwrap().to_string(),
                        value.unwrap(),
                        "{quantity} of {set} at {n}"
                    );
                }
            }
        }
    }
    let prove = |range: &str, claim: &str| Sweep::over(range)?.conjecture(claim)?.prove();
    let endless = "S = <n, n+3, n+7>, n >= 2";
    assert!(prove(endless, "proportionally_modular implies n <= 10")?.is_proved());
    assert!(prove(endless, "F not in S and 2n + 10 in S")?.is_proved());
    assert_eq!(
        prove(endless, "n < 10^6")?.refuted_by()?.semigroup().ok(),
        Some(of(&[1_000_000, 1_000_003, 1_000_007]))
    );
    assert!(prove("S = <n, n + 1>, n >= 1", "F = n^2 - n - 1")?.is_proved());
    assert!(prove("S = <n, n+1, n+3, n+7>, n >= 2", "F > 0")?.is_proved());
    let guess = Sweep::over("S = <n, n+1, n+2, n+3>, 4 <= n <= 200")?
        .quantity("F")?
        .quasi_polynomial("n")?;
    assert_eq!(guess.unwrap().period(), 3);
    Ok(())
}

#[test]
fn each_mistake_is_explained() -> Result<()> {
    for (range, message) in [
        (
            "S = <n, n+2, n+6>, 3 <= n <= 9",
            "the generators have gcd 2, not 1; add the condition gcd(n, n + 2, n + 6) = 1 to the range",
        ),
        ("S = <n, n+1>, 0 <= n <= 9", "each generator must be a positive integer, but one is 0"),
        ("S = <n, n/2>, 3 <= n <= 9", "is 3/2"),
        ("S = <n, n+1>, n >= 1", "n has no upper bound"),
        ("S = <n, n+1, n+5, n+11>, n = 10^9", "past the limit"),
    ] {
        assert_refused(Sweep::over(range).and_then(|sweep| sweep.count()), message);
    }
    let sweep = Sweep::over(FAMILY)?;
    for name in ["a", "b", "mu", "recursion_depth"] {
        assert_refused(sweep.quantity(name), "has no a, b and c");
        assert_refused(sweep.define(name), "has no a, b and c");
    }
    assert_refused(
        of_rows(&sweep, |row| row.inequality()),
        "⟨6, 9, 13⟩ is not proportionally modular",
    );
    let even = Sweep::over("S = <n, n+2>, n >= 3")?;
    assert_refused(even.quantity("F")?.formula(), "gcd(n, n + 2) = 1");
    assert_refused(even.conjecture("F > 0")?.prove(), "gcd(n, n + 2) = 1");
    Ok(())
}

#[cfg(feature = "frames")]
#[test]
fn the_questions_that_give_frames() -> Result<()> {
    let sweep = Sweep::over(FAMILY)?;
    let (t, f) = (sweep.table()?, sweep.quantity("F")?);
    let all = Vec::from_iter((2..=100).map(|n| small(of(&[n, n + 3, n + 7]).frobenius())));
    let first = |frame: DataFrame, name: &str| frame[name].i64().unwrap().get(0).unwrap();
    assert_eq!(first(f.summary()?, "sum"), all.iter().sum::<i64>());
    assert_eq!(first(f.summary()?, "max_n"), first(f.greatest(1)?, "n"));
    assert_eq!(first(f.greatest(1)?, "frobenius"), *all.iter().max().unwrap());
    assert_eq!(first(f.summary_by("n mod 7")?, "count"), 14);
    assert_eq!(first(f.histogram(100)?, "count"), all.iter().filter(|f| **f < 100).count() as i64);
    assert_eq!(first(f.record_highs()?, "n"), 2);
    let claim = sweep.conjecture("F < 500")?;
    assert_eq!(claim.counterexamples(99)?.height(), t.keep("F >= 500")?.height());
    assert_eq!(first(claim.tightest(1)?, "frobenius"), *all.iter().max().unwrap());
    assert_eq!(t.define("genus")?["genus"], sweep.define("genus")?.table()?["genus"]);
    Ok(())
}

#[test]
fn any_number_of_listed_generators_leaves_the_invariants_their_own() -> Result<()> {
    for last in [130, 131, 133, 170, 1200] {
        let more = String::from_iter((101..=last).map(|n| format!(", {n}")));
        let sweep = Sweep::over(format!("S = <6, 9, 20{more}>"))?;
        let claim = "genus = 22 and conductor = 44 and e = 3 and weight = 120";
        assert!(sweep.conjecture(claim)?.check()?.held(), "{last}");
        assert!(csv(&sweep.define("genus, conductor")?)?.ends_with(",22,44\n"), "{last}");
    }
    Ok(())
}

#[test]
fn a_refuted_conjecture_has_one_kind_of_witness_on_every_kind_of_row() -> Result<()> {
    for (sweep, generators, variable) in [
        (Sweep::over("S = <7, 9, 10, n>, 15 <= n <= 16")?, &[7, 9, 10, 15][..], "n"),
        (Sweep::over("a = 5, b = 53")?, &[11, 12, 13, 32, 53], "a"),
        (Sweep::triples([(5, 53, 1)]).sample(3, 1), &[11, 12, 13, 32, 53], "b"),
        (census("F = 3")?, &[4, 5, 6, 7], "L"),
    ] {
        let verdict = sweep.conjecture("2e <= 7")?.check()?;
        let witness = verdict.refuted_by()?;
        assert!(verdict.is_refuted());
        assert_refused(sweep.conjecture("e >= 1")?.check()?.refuted_by(), "there is no witness");
        assert_eq!(witness.semigroup()?, of(generators));
        assert_eq!(witness.sides(), [("2e".into(), (2 * generators.len()).to_string())]);
        assert!(witness.variables().iter().any(|(name, _)| name == variable), "{witness}");
        let bounds = sweep.bounds("e", "t")?.inequalities();
        assert!(bounds.iter().any(|facet| facet.example.semigroup() == Ok(of(generators))));
        assert!(!sweep.conjecture("e > 0")?.check()?.is_refuted());
    }
    Ok(())
}
