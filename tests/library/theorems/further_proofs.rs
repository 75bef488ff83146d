//! Proofs with further variables, progressions, roots, signs and binomials, and formulas with a floor.
//! Each kind is compared with direct computation on seeded families.

use propmod::prelude::*;
use propmod::{Error, Result};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

fn ask(range: &str, claim: &str) -> Result<Conjecture> {
    Sweep::over(range)?.threads(1).conjecture(claim)
}

fn witness(verdict: &Verdict) -> Option<Vec<(String, String)>> {
    Some(verdict.refuted_by().ok()?.variables())
}

fn value(verdict: &Verdict, name: &str) -> Option<BigInt> {
    witness(verdict)?.into_iter().find(|(own, _)| own == name)?.1.parse().ok()
}

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The text with a number from 1 to 9 for each `?`, and one from 1 to 9,000 for each `#`.
    pub fn fill(&mut self, texts: &[&str]) -> String {
        let text = texts[self.0.next_u64() as usize % texts.len()];
        let piece = |letter| match letter {
            '?' => (1 + self.0.next_u64() % 9).to_string(),
            '#' => (1 + self.0.next_u64() % 9_000).to_string(),
            other => other.to_string(),
        };
        text.chars().map(piece).collect()
    }
}

const FAMILIES: [&str; 5] = [
    "a = ?, b = ?n + ?",
    "a = ?, b = n^2 + ?, c = ?/4",
    "a = n + ?, b = n^2 + ?",
    "a = 2n + 1, b = n^2 + ?n, c = 2",
    "S = <n + 1, n + 2, n + 2 + ?>",
];

/// Proves the claim for n ≥ 1, and computes it at the start, around its counterexample and far out.
/// Gives the verdict's kind: undecided, proved, refuted early, or refuted late.
fn compare(family: &str, claim: &str) -> Result<usize> {
    let proof = ask(&format!("{family}, n >= 1"), claim)?.prove()?;
    let computed = |from: &BigInt, count: u32| {
        ask(&format!("{family}, {from} <= n < {from} + {count}"), claim)?.check()
    };
    let (start, context) = (computed(&1.into(), 300)?, format!("{family}: {claim}: {proof}"));
    match value(&proof, "n") {
        Some(n) if n <= 300.into() => assert_eq!(value(&start, "n"), Some(n), "{context}"),
        Some(n) => {
            assert!(start.held(), "{context}");
            assert_eq!(value(&computed(&(&n - 300), 301)?, "n"), Some(n), "{context}");
            return Ok(3);
        }
        None if proof.is_proved() => {
            let far = [4, 7, 40].map(|digits| computed(&BigInt::from(10).pow(digits), 60));
            assert!(start.held() && far.into_iter().all(|far| far.unwrap().held()), "{context}");
            return Ok(1);
        }
        None => return Ok(0),
    }
    Ok(2)
}

fn compare_all(seed: u64, claims: &[&str]) -> Result<()> {
    let (mut dice, mut counts) = (Dice::new(seed), [0; 4]);
    for _ in 0..200 {
        counts[compare(&dice.fill(&FAMILIES), &dice.fill(claims))?] += 1;
    }
    println!("undecided, proved, refuted early, refuted late: {counts:?}");
    assert!(counts[0] <= 10 && counts[1..].iter().all(|count| *count >= 10), "{counts:?}");
    Ok(())
}

#[test]
fn square_roots_agree_with_computation() -> Result<()> {
    compare_all(
        1,
        &[
            "L <= # sqrt(n)",
            "L <= ? sqrt(F + 2) + ?",
            "sqrt(L) + sqrt(n + ?) <= sqrt(?L + ?n) + ?",
            "L <= floor(# sqrt(n + 1/?))",
            "ceil(sqrt(n^2 + ?n)) != n + ? or L < #",
            "floor(sqrt(n^2 + #)) > n",
            "L/(sqrt(n + 1) - sqrt(n)) >= ? sqrt(n) - #",
            "(L^2 + n)^(1/4) <= sqrt(sqrt(?) n + #)",
            "abs(sqrt(4n) - 2 sqrt(n)) + min(sqrt(L), ?) <= sqrt(?n)",
        ],
    )
}

#[test]
fn signs_and_binomials_agree_with_computation() -> Result<()> {
    compare_all(
        2,
        &[
            "(-1)^n L <= # + ?n",
            "(-1)^(L + F) n < ?#",
            "(-1)^binomial(n, 2) = 1 iff n mod 4 < 2",
            "F <= binomial(n + ?, 2) + #",
            "binomial(n + ?, n) >= L",
            "binomial(n - ?, 3) != -? and binomial(n, n - 2) <= #L",
            "binomial(n + ?, n + ?) + (-1)^(n - ?) <= # n^5",
        ],
    )
}

#[test]
fn further_variables_agree_with_computation() -> Result<()> {
    let (mut dice, mut proved) = (Dice::new(3), 0);
    let ranges = [
        "2 <= k <= 2 + ?, a = k, b = n, n > k",
        "1 <= k <= ?, a = n + k, b = n^2 + ?, n >= 2k",
        "k in {1, 3, 4}, 1 <= j <= k, a = k + ?, b = jn + 1, c = j/2, n >= ?",
        "2 <= k <= 4 + ?, prime(k), S = <n, n + 1, n + k>, n > k",
    ];
    for _ in 0..80 {
        let range = dice.fill(&ranges);
        let claim = dice.fill(&[
            "L <= n + ?",
            "2L <= ?n + 1",
            "F < kn + ?n",
            "L + k != 2? + ?",
            "F + 1 >= L - 1",
        ]);
        let proof = ask(&range, &claim)?.prove()?;
        let check = |more: &str| ask(&format!("{range}, {more}"), &claim)?.check();
        let start = check("n <= 400")?;
        assert_eq!(witness(&proof), witness(&start), "{range}: {claim}: {proof}");
        if start.held() {
            assert!(proof.is_proved() && check("10^30 <= n <= 10^30 + 30")?.held(), "{proof}");
            proved += 1;
        }
    }
    assert!((15..65).contains(&proved), "{proved}");
    Ok(())
}

#[test]
fn progressions_agree_with_computation() -> Result<()> {
    let (mut dice, mut proved) = (Dice::new(4), 0);
    for round in 0..150 {
        let (family, [first, step]) = (dice.fill(&FAMILIES), [1 + round % 7, 2 + round % 5]);
        let claim = dice.fill(&[
            "(L + n) mod 2 = 0 or n < #",
            "F mod 3 != 1 or n < #",
            "n mod 10 != ? or L < #",
        ]);
        let over = |from: &str, terms: &str| {
            let start = format!("{first} + {step}*{from}");
            ask(
                &format!(
                    "{family}, n in {{{start}, {start} + {step}, {start} + {step}*2, ..., {start} + {step}*{terms}}}"
                ),
                &claim,
            )
        };
        let proof = over("0", "10^40")?.prove()?;
        if proof.is_proved() {
            assert!(
                over("0", "6000")?.check()?.held() && over("10^30", "99")?.check()?.held(),
                "{proof}"
            );
            proved += 1;
        } else {
            assert!(proof.is_refuted(), "{proof}");
            assert_eq!(witness(&proof), witness(&over("0", "10^5")?.check()?), "{proof}");
        }
    }
    assert!((15..135).contains(&proved), "{proved}");
    Ok(())
}

#[test]
fn natural_requests_are_decided() -> Result<()> {
    let proved = ask("2 <= a <= 20, b > a", "L <= (b+1)/2")?.prove()?;
    assert!(proved.is_proved() && proved.to_string().contains("19 in all"), "{proved}");
    let refuted = ask("2 <= a <= 20, b > a", "L <= 2 sqrt(b)")?.prove()?;
    assert_eq!(refuted.refuted_by()?.inequality()?.to_string(), "S(2, 15, 1)");
    assert!(ask("a = n, b = n^2 + 1, n >= 2", "L <= 2 sqrt(b)")?.prove()?.is_proved());
    assert!(ask("S = <n, n + 1>, n >= 2", "g = binomial(n, 2)")?.prove()?.is_proved());
    assert!(ask("a = 2, b >= 3", "4L = 2b + 1 - (-1)^b")?.prove()?.is_proved());
    for (range, words) in [
        ("2 <= a <= 5000, b > a", "at most 1,000"),
        ("a in {2, 1000003}, b > a", "proved for a = 2."),
    ] {
        let open = ask(range, "L < b")?.prove()?;
        assert!(!open.held() && open.to_string().contains(words), "{open}");
    }
    assert!(Sweep::over("2 <= a <= 20, b > a")?.count().is_err());
    Ok(())
}

#[test]
fn a_genus_with_a_long_period_has_its_formula() -> Result<()> {
    let formula = Sweep::over("a = 3n + 5, b = n^2 + 4, n >= 2")?.quantity("g")?.formula()?;
    assert_eq!(formula.period(), 3172);
    for n in (2..3200).chain(1_000_000_000..1_000_003_200i64) {
        let genus = Semigroup::new(3 * n + 5, n * n + 4, 1)?.genus();
        assert_eq!(formula.value(n)?, genus.into(), "{n}");
    }
    Ok(())
}

#[test]
fn a_floor_gives_the_values_of_the_cases() -> Result<()> {
    let (mut dice, mut floors) = (Dice::new(5), 0);
    for _ in 0..250 {
        let (family, quantity) =
            (dice.fill(&FAMILIES), dice.fill(&["L", "F", "F - 2L", "L - n^2", "n mod ?"]));
        let formula = match Sweep::over(format!("{family}, n >= 1"))?.quantity(&quantity)?.formula()
        {
            Err(Error::Undecided(_)) => continue,
            other => other?,
        };
        let Some(expression) = formula.expression() else { continue };
        floors += usize::from(expression.contains("floor"));
        for from in [formula.holds_from(), BigInt::from(10).pow(30)] {
            let rows = format!("{family}, {from} <= n <= {from} + {}", 3 * formula.period());
            assert!(
                ask(&rows, &format!("{quantity} = {expression}"))?.check()?.held(),
                "{formula}"
            );
        }
    }
    assert!(floors >= 60, "{floors}");
    let seventh = Sweep::over("a = 7, b > 7")?.quantity("F")?.formula()?.to_string();
    assert!(seventh.ends_with(":\n  floor((6b - 1)/7)"), "{seventh}");
    Ok(())
}

#[test]
fn semigroups_as_values_agree_with_computation() -> Result<()> {
    let (mut dice, mut counts) = (Dice::new(6), [0; 4]);
    let families = [
        "S = <n + 1, n + 2, n + 2 + ?>",
        "S = S(?, ?n + ?, ?/4)",
        "S = <n + 1, 2n + 3>/?",
        "S = S(n + ?, n^2 + ?, 1)/2",
    ];
    let claims = [
        "m <= # or F mod 2 = 1",
        "c < ?m^2 or n < ?",
        "?n + ? in S or n < ?",
        "F(<n + 1, n + 2>) >= F(S) - #",
        "m(<?, 11n + 1, 1 + 11n + 1>) + n(S(3, n + ?, 1)) <= #",
        "n + ? in <?, 11>/2 or frac(n/3) < 1/2",
        "F(S/1) = F",
    ];
    for _ in 0..120 {
        counts[compare(&dice.fill(&families), &dice.fill(&claims))?] += 1;
    }
    assert!(counts[0] <= 20 && counts[1..].iter().all(|count| *count >= 5), "{counts:?}");
    assert!(ask("k >= 2", "F(<k, k + 1>) = k^2 - k - 1")?.prove()?.is_proved());
    assert!(ask("S = <k, k + 1>/2, k >= 2", "m < 10^9")?.prove()?.is_refuted());
    let formula = Sweep::over("S = <3, 3k + 1, 3k + 2>, k >= 1")?.quantity("F")?.formula()?;
    assert_eq!(formula.expression().unwrap(), "3k - 1");
    Ok(())
}

#[test]
fn the_least_counterexample_is_the_first_row_wherever_the_range_ends() -> Result<()> {
    for (range, claim) in [
        ("1 <= n ?, 1 <= k <= 3", "n + 50k < 200"),
        ("1 <= k <= 3, 1 <= n ?", "n + 50k < 200"),
        ("1 <= n ?, 1 <= k <= 3", "n + 50 (k mod 2) < 200"),
        ("1 <= j <= 2, 1 <= n ?, 1 <= k <= 3", "j = 1 or n + 50k < 200"),
        ("1 <= n ?, 1 <= j <= 2, 1 <= k <= 3", "n + 7k - 5j < 100"),
        ("1 <= n ?, 1 <= k <= 3", "n + 50k < 200 and 1/(n - 100) != 7"),
        ("1 <= n ?, 1 <= k <= 3", "n + 50k < 200 and 1/(n + 1000k - 2020) != 7"),
        ("a in {2, 5, 9}, a < b ?", "ab < 300"),
        ("S = <n, n + 1, n + k>, 9 <= n ?, 2 <= k <= 4", "F k^2 < 900"),
    ] {
        let least = |verdict: Result<propmod::Verdict>| {
            verdict.and_then(|verdict| verdict.refuted_by()).map(|row| row.variables())
        };
        let first = least(ask(&range.replace('?', "<= 300"), claim)?.check());
        assert_eq!(first.is_err(), claim.contains("2020"));
        for end in ["<= 10^9", ""] {
            assert_eq!(
                least(ask(&range.replace('?', end), claim)?.prove()),
                first,
                "{range}: {claim}"
            );
        }
    }
    Ok(())
}
