//! A frame as a range, against the sweep that made it.

use propmod::Result;
use propmod::prelude::*;

#[test]
fn a_frame_gives_the_answers_of_its_sweep() -> Result<()> {
    for range in ["b <= 30, c in {1, 3/2}", "all S, g <= 8", "S = <k, k + 3, k + 7>, 2 <= k <= 40"]
    {
        let sweep = Sweep::over(range)?;
        let t = sweep.table()?;
        for claim in ["2g > F + 1", "F - 3 in S", "m <= sqrt(F + 2)"] {
            let (ours, theirs) = (t.conjecture(claim)?, sweep.conjecture(claim)?);
            let (found, wanted) = (ours.check()?, theirs.check()?);
            assert_eq!(found.rows(), wanted.rows(), "{range}: {claim}");
            assert_eq!(found.refuted_by()?.semigroup()?, wanted.refuted_by()?.semigroup()?);
            let rows = |claim: &Conjecture| claim.counterexamples(5)?.pick("L, F, generators");
            assert_eq!(rows(&ours)?, rows(&theirs)?);
        }
        assert_eq!(t.quantity("t/e")?.greatest(4)?, sweep.quantity("t/e")?.greatest(4)?);
        let means = |quantity: Observable| quantity.summary_by("L")?.pick("L, count, mean, max");
        assert_eq!(means(t.quantity("g")?)?, means(sweep.quantity("g")?)?);
        let facets = |all: Bounds| {
            let mut all = Vec::from_iter(all.inequalities().into_iter().map(|x| x.inequality));
            all.sort();
            all
        };
        assert_eq!(facets(t.bounds("L", "F")?), facets(sweep.bounds("L", "F")?));
    }
    Ok(())
}

#[test]
fn a_table_of_counts_has_its_law() -> Result<()> {
    let counts = Sweep::over("all S, m = 3, g <= 50")?.count_by("g")?;
    let law = counts.quantity("count")?.quasi_polynomial("g")?.unwrap();
    assert_eq!(law.expression().unwrap(), "floor(g/3) + 1");
    let found = counts.suggest("count")?.list();
    assert!(found.iter().any(|one| one.statement == "3 count <= g + 3"), "{found:?}");
    let found = Sweep::over("1 < a < b <= 30")?.table()?.suggest("L")?.list();
    assert!(found.iter().any(|one| one.statement == "2L <= b + 1"), "{found:?}");
    let means = Sweep::over("b <= 40")?.table()?.summarise_by("b", "mean(L)")?;
    assert!(means.conjecture("mean(L) <= 2 sqrt(b)")?.check()?.held());
    Ok(())
}

#[test]
fn a_float_decides_nothing_that_is_too_close() -> Result<()> {
    let t = Sweep::over("2 <= k <= 3")?.define("x = sqrt(k)")?.table()?;
    assert!(t.conjecture("x < k")?.check()?.held());
    let close = t.conjecture("x^2 = k")?.check()?;
    assert!(!close.held() && !close.is_refuted(), "{close}");
    let greatest = t.quantity("x")?.greatest(1)?;
    assert_eq!(greatest.column("value").unwrap().f64().unwrap().get(0), Some(3f64.sqrt()));
    Ok(())
}
