//! Formulas and proofs, against the numeric code.

use propmod::prelude::*;
use propmod::{Error, Result};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

fn prove(range: &str, claim: &str) -> Result<Verdict> {
    Sweep::over(range)?.threads(1).conjecture(claim)?.prove()
}

fn witness(verdict: &Verdict) -> Option<String> {
    Some(verdict.refuted_by().ok()?.variables().remove(0).1)
}

#[test]
fn known_families_have_their_formulas() -> Result<()> {
    for (range, quantity, period, from, last) in [
        ("a = 2, b >= 3", "L", 2, 3, "(b + 1)/2"),
        ("a = 2, b >= 3", "F - L", 1, 3, "-1"),
        ("a = 33, b >= 2", "L", 33, 992, "(b + 1)/33"),
        ("a = n + 1000, b = n^2, n >= 2", "L", 1, 999_000, "n - 999"),
        ("a = n^2, b = n^3 + 1, c = 1/n, n >= 2", "L", 2, 2, "(n^3 + n + 2)/2"),
    ] {
        let formula = Sweep::over(range)?.quantity(quantity)?.formula()?;
        let found = (formula.period(), formula.holds_from(), formula.polynomial(period - 1));
        assert_eq!(found, (period, from.into(), Some(last.into())), "{range}");
    }
    let genus = Sweep::over("a = 33, b >= 2")?.quantity("genus")?.formula()?;
    assert_eq!(
        (genus.period(), genus.value(100_003)?),
        (1056, Semigroup::new(33, 100_003, 1)?.genus().into())
    );
    let wide = Sweep::over("a = 1000, b >= 2, c = 7")?;
    assert_eq!(
        wide.quantity("F")?.formula()?.value("10^30")?,
        Semigroup::new(1000, "10^30", 7)?.frobenius().into()
    );
    assert!(matches!(wide.quantity("genus")?.formula(), Err(Error::Undecided(_))));
    Ok(())
}

#[test]
fn the_least_counterexample_is_found_however_large() -> Result<()> {
    let from = |first: u32| format!("a = n + 1000, b = n^2, n >= {first}");
    let proved = prove(&from(999_000), "L = n - 999")?;
    assert!(proved.is_proved() && proved.to_string().contains("Farey neighbours"), "{proved}");
    for (first, claim, n) in [
        (998_999, "L = n - 999", "998999"),
        (999_000, "L < 10^20", "100000000000000000999"),
        (999_000, "(n - 10^30)^2 > 4 or n mod 7 != 2", "1000000000000000000000000000001"),
    ] {
        assert_eq!(witness(&prove(&from(first), claim)?).as_deref(), Some(n), "{claim}");
    }
    assert!(prove(&format!("{}, n < 10^20 + 999", from(999_000)), "L < 10^20")?.is_proved());
    assert!(
        prove("a = n/2, b = n + 1, n >= 4, even(n)", "L = 3 and g = (F + 1)/2 or L >= 1")?
            .is_proved()
    );
    assert!(prove("a = 5, b >= 6, gcd(b, 20) = 1", "F + L = b and t <= e - 1")?.is_proved());
    let undefined = prove("a = 2, b >= 3", "1/(b - 10^15) != 2").unwrap_err().to_string();
    assert!(undefined.contains("b = 1000000000000000") && undefined.contains("divided by zero"));
    assert!(prove("a = 2, b >= 3, b mod 2 = 5", "L > 0").is_err());
    Ok(())
}

#[test]
fn what_is_out_of_reach_is_undecided_with_its_reason() -> Result<()> {
    for (range, claim, words) in [
        ("a = 2, b >= 3", "L >= ln(b)/2", "not built from polynomials"),
        ("a = 3, b = 2^n, n >= 2", "L > 0", "not built from polynomials"),
        ("b >= 2", "L > 0", "one integer runs upwards"),
        ("a = 10^6 + 3, b >= 2", "L > 0", "residue classes"),
        ("a = n + 1, b = n^70, n >= 2", "L > 0", "degree"),
        ("a = n + 10^9, b = n^2, n >= 2", "L > 0", "is proved for n ≥"),
    ] {
        let verdict = prove(range, claim)?;
        let text = verdict.to_string();
        assert!(!verdict.held() && !verdict.is_refuted(), "{text}");
        assert!(text.starts_with("Undecided") && text.contains(words), "{text}");
    }
    Ok(())
}

#[test]
fn a_verdict_claims_only_its_range() -> Result<()> {
    for (range, claim, words) in [
        ("a = 2, b = n, 1 <= n <= 10", "L <= 2 sqrt(b)", "computing the range's 10 rows"),
        ("a = 2, 3 <= b <= 20000", "L > ln(b)/9", "computing the range's 19,998 rows"),
        ("b <= 30", "F < b", "computing the range's 435 rows"),
        ("a = 5, b = 13", "F = 10", "computing the range's 1 row."),
        ("a = 2, 3 <= b <= 10^9", "L < 10^9", "for b from 3 to 1000000000,"),
    ] {
        let verdict = prove(range, claim)?;
        let text = verdict.to_string();
        assert!(verdict.is_proved() && text.contains(words) && !text.contains('≥'), "{text}");
    }
    assert_eq!(prove("b <= 30", "L <= 2 sqrt(b)")?.refuted_by()?.inequality()?.b(), 15.into());
    assert!(!prove("a = 2, b = 10^30 + 57", "prime(b)")?.is_proved());
    assert!(!crate::census("F <= 9")?.sample(5, 1).conjecture("L > 0")?.prove()?.is_proved());
    let sparse = prove("a = 2, 3 <= b <= 10^9, 1000 | b", "L > ln(b)")?;
    let (rows, text) = (sparse.rows(), sparse.to_string());
    assert!(
        !sparse.held() && (1..=100_000).contains(&rows) && text.contains("with b from 3 to"),
        "{text}"
    );
    Ok(())
}

#[test]
fn rows_that_grow_quickly_are_not_computed_far() -> Result<()> {
    for (range, claim, most) in [
        ("a = n, b = n!, n >= 1", "L <= b", 3_000),
        ("a = n, b = n!, 1 <= n <= 10^6", "L <= b", 3_000),
        ("a = 3, b = 2^(2^n), n >= 1", "L <= b", 20),
        ("a = 3, b = n^n + 3, n >= 1", "L <= b", 3_000),
        ("a = 2, b = n, n >= 1", "L <= n!", 3_000),
        ("S = <n, n + 1, n + 3, n + 9>, n >= 10^6", "ln(F) > 0", 1_000),
    ] {
        let verdict = prove(range, claim)?;
        assert!(!verdict.held() && (1..most).contains(&verdict.rows()), "{verdict}");
    }
    Ok(())
}

#[test]
fn a_formula_says_when_its_start_may_not_be_the_least() -> Result<()> {
    let formula = Sweep::over("a = 2, b >= 3")?.quantity("min(b, 10^9000) + max(b, 10^9000)")?;
    let text = formula.formula()?.to_string();
    assert!(text.contains("perhaps from earlier on"), "{text}");
    Ok(())
}

#[test]
fn seeded_families_agree_with_the_numeric_code() {
    let parts = std::thread::scope(|scope| {
        let threads = [1, 2, 3, 4].map(|seed| scope.spawn(move || seeded_families(seed)));
        threads.map(|thread| thread.join().unwrap().unwrap())
    });
    let counts = [0, 1, 2].map(|kind| parts.iter().map(|part| part[kind]).sum::<usize>());
    assert!(counts[1] + counts[2] >= 2_000 && counts[2] > 50, "{counts:?}");
}

/// How many families were passed over, and how many guesses were refuted and proved.
fn seeded_families(seed: u64) -> Result<[usize; 3]> {
    let (mut random, mut counts) = (Xoshiro256PlusPlus::seed_from_u64(seed), [0; 3]);
    let mut below = move |bound: u64| random.next_u64() % bound;
    for _ in 0..600 {
        let mut polynomial = |degree: u64| {
            let lower =
                String::from_iter((0..degree).map(|power| format!(" + {}*n^{power}", below(5))));
            format!("{}*n^{degree}{lower}", 1 + below(2))
        };
        let [a, b, c] =
            [[0, 1, 0], [1, 2, 0], [1, 2, 0], [2, 3, 0], [1, 3, 1], [2, 2, 0], [2, 1, 0]]
                [counts.iter().sum::<usize>() % 7]
                .map(&mut polynomial);
        let c = format!("({c})/{}", ["1", "2", "n", "(n + 1)"][below(4) as usize]);
        let quantity = match below(20) as usize {
            // These two need many classes unless a is constant.
            0..10 if !a.contains("n^1") && !a.contains("n^2") => {
                ["genus", "e + t"][below(2) as usize]
            }
            other => ["L", "F", "L", "F", "recursion_depth"][other % 5],
        };
        let family = format!("a = {a}, b = {b}, c = {c}");
        let over =
            |more: String| Sweep::over(format!("{family}, {more}")).map(|sweep| sweep.threads(1));
        let formula = match over("n >= 1".into())?.quantity(quantity)?.formula() {
            Ok(formula) if formula.period() <= 12 => formula,
            Ok(_) | Err(Error::Undecided(_)) => {
                counts[0] += 1;
                continue;
            }
            Err(error) => panic!("{family}: {error}"),
        };
        let (period, from) = (formula.period(), formula.holds_from());
        let case = |residue| {
            format!(
                "(n mod {period} = {residue} implies {quantity} = {})",
                formula.polynomial(residue).unwrap()
            )
        };
        let claim = Vec::from_iter((0..period).map(case)).join(" and ");
        let holds =
            |more: String| over(more)?.conjecture(&claim)?.check().map(|verdict| verdict.held());
        assert!(holds(format!("{from} <= n <= {from} + 40"))?, "{family}: {formula}");
        assert!(holds(format!("10^99 <= n < 10^99 + {period}"))?, "{family}: {formula}");
        assert!(from == 1.into() || !holds(format!("n = {from} - 1"))?, "{family}: {formula}");
        assert!(over(format!("n >= {from}"))?.conjecture(&claim)?.prove()?.is_proved(), "{family}");

        // Mostly false, and then the search and the proof must name the same row.
        let guess = format!(
            "({quantity} + n) mod {} != {} or {quantity} < {}",
            2 + below(4),
            below(3),
            below(300)
        );
        let (proof, search) = (
            over("n >= 1".into())?.conjecture(&guess)?.prove()?,
            over("1 <= n <= 400".into())?.conjecture(&guess)?.check()?,
        );
        match witness(&proof) {
            Some(n) if n.parse::<u32>().is_ok_and(|n| n <= 400) => {
                assert_eq!(Some(n), witness(&search), "{family}: {guess}")
            }
            _ => assert!(search.held(), "{family}: {guess}: {proof}"),
        }
        counts[1 + usize::from(proof.is_proved())] += 1;
    }
    Ok(counts)
}

#[test]
fn a_formula_is_written_as_latex() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("formula.tex");
    Sweep::over("a = 2, b >= 3")?.quantity("L")?.formula()?.save(&path)?;
    let text = std::fs::read_to_string(path).unwrap();
    assert!(text.contains(r"\frac{b + 1}{2} & \text{if } b \equiv 1 \pmod{2}"), "{text}");
    assert!(text.contains("proved") && text.contains(r"(b \ge 3)"), "{text}");
    Ok(())
}
