//! Proofs and formulas for four generators or more, and for quotients, against direct computation.

use propmod::prelude::*;
use propmod::{Error, Result};

use super::further_proofs::Dice;

fn over(range: &str) -> Result<Sweep> {
    Ok(Sweep::over(range)?.threads(1))
}

fn prove(range: &str, claim: &str) -> Result<Verdict> {
    over(range)?.conjecture(claim)?.prove()
}

#[test]
fn published_formulas_are_proved() -> Result<()> {
    let suzuki = "S = <q, q+n, q+2n, q+2n+1>, q = 2n^2, n >= 1";
    for (range, claim) in [
        ("S = <n, n+1, n+2, n+3>, n >= 4", "F = n ceil((n-1)/3) - 1"),
        (suzuki, "g = 2n^3 - n"),
        (suzuki, "symmetric and t = 1 and complete_intersection and (e = 4 iff n > 1)"),
        ("S = <n, n+1, ..., n+7>, n >= 8", "e = 8 and t = ((n - 2) mod 7) + 1"),
        ("S = <n, n+1, ..., n+k>, n >= 2, 1 <= k <= 7", "F = n ceil((n-1)/k) - 1"),
        ("S = <n, n+3, ..., n+12>, n >= 2, gcd(n, 3) = 1", "F = n floor((n-2)/4) + 3(n-1)"),
        ("S = <n + i : 0 <= i < 5>, n >= 2", "symmetric iff n mod 4 = 2"),
        ("S = <n^3, n^2(n+1), n(n+1)^2, (n+1)^3>, n >= 2", "F = 3n^4 + 2n^3 - 2n^2 - 3n - 1"),
        ("S = <n^4, n^4+1, n^4+n, n^4+n^2, n^4+n^3>, n >= 2", "F = 4(n-1) n^4 - 1"),
        ("n >= 2", "F(<n, n+1, n+2, n+3>) <= F(<n, n+1, n+2>)"),
        ("S = <n, n+1, n+2, n+3>, n >= 10^30", "F not in S and F + 1 in S and 2n + 7 not in S"),
    ] {
        let verdict = prove(range, claim)?;
        assert!(verdict.is_proved(), "{verdict}");
    }
    let late = prove("S = <n, n+6, n+9, n+20>, n >= 60", "F < 15n")?;
    assert_eq!(late.refuted_by()?.variables()[0], ("n".into(), "174".into()));
    assert!(late.certificate().is_err());
    let named = "S = <n, n+r_1, ..., n+r_3>, r_1 = 6, r_2 = 9, r_3 = 20, n >= 60";
    assert!(prove(named, "F < 15n")?.to_string().contains("n = 174"));
    Ok(())
}

#[test]
fn a_counterexample_may_be_too_large_to_compute() -> Result<()> {
    // F = n⌈(n − 1)/3⌉ − 1 is 3·10^40 − 1 at n = 3·10^20, and rises.
    let family = "S = <n, n+1, n+2, n+3>, n >= 4";
    let witness = prove(family, "F < 3*10^40 - 1")?.refuted_by()?;
    assert_eq!(witness.variables(), [("n".into(), "300000000000000000000".into())]);
    assert!(matches!(witness.semigroup(), Err(Error::TooLarge(_))));
    assert!(prove(family, "F/(n - 10^20) != 1/2").is_err());
    let late = prove("a = n + 10^9, b = n^2, n >= 2", "L = 1 or n < 10^30")?;
    assert!(late.is_refuted() && late.to_string().contains("perhaps not the least"), "{late}");
    Ok(())
}

/// Compares a formula with the rows around its start and far beyond. False if there is no formula.
fn agrees(family: &str, quantity: &str, far: u32) -> Result<bool> {
    let formula = match over(&format!("{family}, n >= 1"))?.quantity(quantity)?.formula() {
        Err(Error::Undecided(_)) => return Ok(false),
        other => other?,
    };
    let (from, period) = (formula.holds_from(), formula.period() as u32);
    let fits = |n: &BigInt| -> Result<bool> {
        let value = formula.value(n)?;
        Ok(over(&format!("{family}, n = {n}"))?
            .conjecture(format!("1*({quantity}) = {value}"))?
            .check()?
            .held())
    };
    let near = (0..period.min(12) + 2).map(|step| &from + step);
    for n in near.chain((0..3).map(|step| &from * 2 + far + 7 * step)) {
        assert!(fits(&n)?, "at {n}: {formula}");
    }
    assert!(from == 1.into() || !fits(&(&from - 1))?, "{formula}");
    Ok(true)
}

fn compare_all(seed: u64, count: usize, far: u32, families: &[&str]) -> Result<()> {
    let (mut dice, mut found) = (Dice::new(seed), 0);
    let quantities = ["F", "g", "t", "e", "symmetric", "gap_sum", "eliahou_number", "3n + ? in S"];
    for quantity in quantities.iter().cycle().take(count) {
        found += usize::from(agrees(&dice.fill(families), &dice.fill(&[quantity]), far)?);
    }
    assert!(found * 10 >= count * 9, "{found} of {count}");
    Ok(())
}

#[test]
fn linear_families_agree_with_computation() -> Result<()> {
    let families = [
        "S = <n, n + 1, n + ?, n + ? + ?>",
        "S = <n + ?, n + 2, n + 3, n + ?, n + ?>",
        "S = <n, n + 1, n + ?, n + ?, n + ?, n + ?, n + ?, n + 10>",
        "S = <n, 2n + 1, 2n + ?, ?n + ?>",
        "S = <2n + 1, 3n + 1, 3n + ?, 4n + ?>",
        "S = <?, n + 1, n + 2, ?n + ?, n^2 + ?>",
        "S = <n + 1, n + 2, n + ?, n^2 + ?>",
    ];
    compare_all(1, 240, 5_000, &families)
}

#[test]
fn quadratic_families_agree_with_computation() -> Result<()> {
    let families = [
        "S = <n^2 + ?, n^2 + n, n^2 + n + 1, n^2 + n + 2>",
        "S = <n^2, n^2 + 1, n^2 + 2, n^2 + ?>",
        "S = <2n^2, 2n^2 + n, 2n^2 + ?n, 2n^2 + 2n + 1>",
    ];
    compare_all(2, 32, 60, &families)
}

#[test]
fn quotients_agree_with_computation() -> Result<()> {
    let families = [
        "S = <n, n + 1, n + 2>/?",
        "S = <n, n + 1, n + ?>/2",
        "S = <n, 2n + 1, 2n + ?>/3",
        "S = <n, n + 1, n + 3, n + ?>/2",
        "S = (<n, n + 1, ..., n + 4>/2)/2",
    ];
    compare_all(3, 64, 2_000, &families)
}

/// Checks each part at one value as its opening says, with nothing but `eval` for the numbers.
#[test]
fn a_printed_certificate_passes_a_referee() -> Result<()> {
    let proof = prove("S = <n, n + 2, n + 3, n + 7, n + 8>, n >= 2", "t <= 9")?;
    let text = proof.certificate()?.to_string();
    assert!(proof.to_string().contains("relations, which holds for n ≥"), "{proof}");
    assert!(text.matches("For n = 8k").count() >= 8, "{text}");
    for (part, step) in text.split("\n\n").skip(1).flat_map(|part| [(part, 0), (part, 5)]) {
        let (heading, rest) = part.split_once(":\n  Generators: ").unwrap();
        let (named, rest) = rest.split_once("\n  Relations:\n").unwrap();
        let (relations, rest) = rest.split_once("\n  Boxes").unwrap();
        let k = heading.rsplit(' ').next().unwrap().parse::<i64>().unwrap() + step;
        let value = |text: &str| {
            let value = eval(format!(
                "{text} + 0k + 0(n_1 + n_2 + n_3 + n_4 + n_5) where k = {k}, {named}"
            ));
            value.unwrap().to_string().parse::<i64>().unwrap()
        };
        for relation in relations.lines() {
            let (left, right) = relation.split_once(" = ").unwrap();
            assert_eq!(value(left), value(right), "{relation}");
        }
        let (generators, mut elements) =
            ([1, 2, 3, 4, 5].map(|i| value(&format!("n_{i}"))), vec![]);
        for line in rest.lines().skip(1).take_while(|line| line.starts_with("    ")) {
            let mut sums = vec![0];
            for (ends, generator) in line.split(", ").zip(&generators[1..]) {
                let (low, last) = ends.split_once(" to ").unwrap_or((ends, ends));
                let counts = value(low)..=value(last);
                sums =
                    counts.flat_map(|x| sums.iter().map(move |sum| sum + x * generator)).collect();
            }
            elements.extend(sums.into_iter().map(BigInt::from));
        }
        let mut apery = NumericalSemigroup::from_generators(generators)?.apery_set().to_vec()?;
        apery.sort();
        elements.sort();
        assert_eq!(elements, apery, "{part}");
    }
    Ok(())
}

#[test]
fn further_variables_give_one_formula_each() -> Result<()> {
    let all = over("S = <a, a + 1>/d, a >= 2, 2 <= d <= 6")?.quantity("F")?.formula()?;
    assert_eq!((all.choices().len(), all.period(), all.expression()), (5, 6, None));
    for (one, d) in all.choices().iter().zip(2..) {
        assert_eq!(one.variables(), [("d".to_owned(), d.to_string())]);
        assert!(all.to_string().contains(&format!("Proved for d = {d} and a ≥ 2:")), "{all}");
        for a in (2..40).chain(1000..1006) {
            let quotient = NumericalSemigroup::from_generators([a, a + 1])?.quotient(d)?;
            assert_eq!(one.value(a)?, quotient.frobenius().into());
        }
    }
    assert!(all.value(5).unwrap_err().to_string().contains("choices()"));
    let folder = tempfile::tempdir().unwrap();
    all.save(folder.path().join("all.tex"))?;
    let text = std::fs::read_to_string(folder.path().join("all.tex")).unwrap();
    assert!(text.contains(r"d = 6\colon") && text.contains(r"\end{aligned}"), "{text}");

    let intervals = over("S = <n, n + 1, ..., n + k>, n >= 2, 2 <= k <= 4")?.quantity("F")?;
    let text = intervals.formula()?.certificate()?.to_string();
    assert!(text.contains("For k = 4, n = 4j + 1, j >= ") && !text.contains("k = 2"), "{text}");
    let open = over("a in {2, 1000003}, b > a")?.quantity("L")?.formula().unwrap_err();
    assert!(matches!(&open, Error::Undecided(why) if why.starts_with("for a = 1000003")), "{open}");
    Ok(())
}

#[test]
fn without_a_proof_the_formula_is_called_observed() -> Result<()> {
    // Bresinsky's semigroups need ever more relations.
    let growing = "S = <2n(2n - 1), (2n + 1)(2n - 1), 2n(2n + 1), 2n(2n + 1) + 2n - 1>, n >= 2";
    let verdict = prove(growing, "t = 4n - 3")?;
    let text = verdict.to_string();
    assert!(!verdict.held() && text.starts_with("Undecided: no relations were found"), "{text}");
    assert!(text.contains("Observed for n from 2") && text.contains("4n − 3"), "{text}");
    let error = over("S = <n, n + 1, ..., 2n - 1>, n >= 2")?.quantity("F")?.formula().unwrap_err();
    assert!(
        matches!(&error, Error::Undecided(why) if why.contains("Observed") && why.ends_with("n − 1"))
    );
    Ok(())
}

#[test]
fn a_range_without_a_proof_is_searched() -> Result<()> {
    for (range, claim, opening) in [
        ("b >= 2", r"L \le 2\sqrt{b}", "Least counterexample: a = 2, b = 15,"),
        ("b >= 2", "L <= 10 sqrt(b)", "Least counterexample: a = 2, b = 399,"),
        ("b >= 10^12", "L < b/3", "Least counterexample: a = 2, b = 1000000000000,"),
        ("b >= 2, c in {1, 2}", "L <= 2 sqrt(b)", "Counterexample, perhaps not the least"),
        ("2 <= a <= 5000, b > a", "L <= 2 sqrt(b)", "Counterexample, perhaps not the least"),
        ("a = 2, b >= 3", "ln(L) < 10", "Least counterexample: a = 2, b = 44053,"),
    ] {
        let verdict = prove(range, claim)?;
        assert!(verdict.is_refuted() && verdict.to_string().starts_with(opening), "{verdict}");
    }
    Ok(())
}
