//! Verdicts, the arithmetic that they rest on, and guessed formulas.

use std::collections::HashSet;

use propmod::num_bigint::BigInt;
use propmod::num_rational::BigRational;
use propmod::{Result, Semigroup, Sweep};

use crate::assert_refused;

#[test]
fn the_least_counterexample_is_the_same_on_any_number_of_threads() -> Result<()> {
    let pairs = (2..).flat_map(|b| (1..b).map(move |a| Semigroup::new(a, b, 1).unwrap()));
    let (before, first) = pairs.enumerate().find(|(_, s)| s.recursion_depth() >= 4).unwrap();
    for threads in [1, 2, 3, 16] {
        // A fault after the counterexample must not hide it.
        let sweep = Sweep::new().b(2..=10i64.pow(12)).threads(threads);
        let verdict = sweep.check(|r| r.recursion_depth < 4 && 1 / (r.b - 308) != 0)?;
        assert_eq!(verdict.counterexample().unwrap().to_string(), first.to_string());
        assert_eq!((verdict.held(), verdict.rows()), (false, before as u64 + 1));
    }
    Ok(())
}

#[test]
fn a_verdict_gives_its_range_and_count() -> Result<()> {
    let sweep = Sweep::new().b(2..600);
    assert_eq!(
        sweep.check(|r| r.l <= (r.b + 1) / 2)?.to_string(),
        "No counterexample in 179,101 rows: b from 2 to 599; a from 1 to b − 1; c = 1."
    );
    let refuted = sweep.check(|r| r.mu() <= 1)?.to_string();
    assert!(
        refuted.starts_with("First counterexample: a = 4, b = 5, c = 1, with L = 3"),
        "{refuted}"
    );
    assert_refused(sweep.filter(|r| r.a > r.b).check(|_| false), "nothing was tested");
    Ok(())
}

#[test]
fn an_undefined_step_is_an_error_and_never_a_verdict() {
    let sweep = Sweep::new().b(2..50);
    assert_refused(
        sweep.check(|r| r.b / (r.a - 3) < 1000),
        "at a = 3, b = 4, c = 1: 4 was divided by zero",
    );
    assert_refused(sweep.check(|r| r.frobenius.isqrt() >= 0), "-1 has no square root");
    assert_refused(sweep.check(|r| r.frobenius.ln() > 0.0), "-1 has no logarithm");
    assert_refused(sweep.check(|r| r.b.pow(2000).to_f64() > 0.0), "too large for a float");
    assert_refused(sweep.check(|r| r.b.pow("10^12") > 0), "has more than");
    assert_refused(sweep.check(|r| r.b > "seven"), "is not a number");
    assert_refused(
        sweep.check(|r| [true][usize::from(r.b == 9)]),
        "at a = 1, b = 9, c = 1: the closure failed",
    );
}

#[test]
fn arithmetic_agrees_with_big_rationals_at_the_edges_of_words() -> Result<()> {
    let edges = [0, 1, 2, 3, 1 << 31, 1 << 32, (1 << 63) - 1, 1 << 63, 1 << 64, i128::MAX];
    let signed = edges.iter().flat_map(|&n| [n, -n]);
    let values: Vec<(i128, i128)> =
        signed.flat_map(|n| [1, 6, (1 << 63) - 1, 1 << 63].map(|d| (n, d))).collect();
    let big = |(n, d): (i128, i128)| BigRational::new(n.into(), d.into());
    let verdict = Sweep::new().b(2).check(|r| {
        for (&p, &q) in values.iter().flat_map(|p| values.iter().map(move |q| (p, q))) {
            let (x, y, u, v) = (r.num(p), r.num(q), big(p), big(q));
            let found = [x + y, x - y, x * y, -x, x.floor(), x.ceil(), x.pow(3), x.min(y)];
            let expected = [
                &u + &v,
                &u - &v,
                &u * &v,
                -&u,
                u.floor(),
                u.ceil(),
                u.pow(3),
                u.clone().min(v.clone()),
            ];
            assert_eq!(found.map(|x| x.to_ratio()), expected, "{u}, {v}");
            assert_eq!([x < y, x == y, x >= y, 2 < x], [u < v, u == v, u >= v, big((2, 1)) < u]);
            if q.0 != 0 {
                let remainder = &u - &v * (&u / &v).floor();
                assert_eq!([x / y, x % y].map(|x| x.to_ratio()), [&u / &v, remainder], "{u}, {v}");
            }
        }
        true
    })?;
    assert_eq!(verdict.rows(), 1);
    Ok(())
}

#[test]
fn distinct_semigroups_are_counted_as_sets_of_gaps() -> Result<()> {
    let all =
        (2..40).flat_map(|b| (1..b).flat_map(move |a| [1, 2].map(|c| Semigroup::new(a, b, c))));
    let sets: HashSet<Vec<BigInt>> = all.map(|s| s?.gaps().to_vec()).collect::<Result<_>>()?;
    assert_eq!(Sweep::new().b(2..40).c([1, 2]).count_distinct()?, sets.len() as u64);
    Ok(())
}

#[test]
fn a_quasi_polynomial_predicts_far_beyond_its_rows() -> Result<()> {
    let sweep = Sweep::new().a(7).b(1..=600).c(2);
    let (l, frobenius) =
        (sweep.quasi_polynomial("b", |r| r.l)?, sweep.quasi_polynomial("b", |r| r.frobenius)?);
    for b in 10i64.pow(15)..10i64.pow(15) + 30 {
        let s = Semigroup::new(7, b, 2)?;
        assert_eq!(l.as_ref().unwrap().value(b)?, s.multiplicity().into());
        assert_eq!(frobenius.as_ref().unwrap().value(b)?, s.frobenius().into());
    }
    let cubic = sweep.quasi_polynomial("b", |r| (3 - r.b.max(20).pow(3)) / 2 + r.b)?.unwrap();
    assert_eq!((cubic.period(), cubic.holds_from()), (1, 20.into()));
    assert!(cubic.to_string().ends_with("(−b³ + 2b + 3)/2"), "{cubic}");
    Ok(())
}

#[test]
fn a_formula_that_fails_on_unused_values_is_not_reported() -> Result<()> {
    let sweep = Sweep::new().a(7).b(1..=600);
    assert!(sweep.quasi_polynomial("b", |r| r.b.min(599))?.is_none());
    assert!(sweep.quasi_polynomial("b", |r| r.b.min(450) + (r.b == 400))?.is_none());
    assert!(sweep.quasi_polynomial("b", |r| r.b.pow(3).isqrt())?.is_none());
    assert_refused(sweep.c([1, 2]).quasi_polynomial("b", |r| r.l), "two rows have b = 1");
    assert_refused(sweep.b(1..5).quasi_polynomial("b", |r| r.l), "needs 16 to 100,000 rows");
    Ok(())
}

#[test]
fn each_part_that_depends_on_b_alone_keeps_its_own_value() -> Result<()> {
    let sweep = Sweep::over("b <= 30")?.keep("a*(b+1) > 0")?.sample(100, 1);
    for terms in [5, 8, 9, 20] {
        let all = Vec::from_iter((100..100 + terms).map(|k| format!("a*(b+{k}) = ab + {k}a")));
        assert!(sweep.conjecture(all.join(" and "))?.check()?.held(), "{terms}");
    }
    Ok(())
}
