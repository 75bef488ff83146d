//! Ranges with every rational c, against the bare definition at and between the breakpoints.

use propmod::num_bigint::BigInt;
use propmod::num_rational::BigRational;
use propmod::{Result, Sweep, Verdict, eval};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use crate::assert_refused;

fn ratio(n: i64, d: i64) -> BigRational {
    BigRational::new(n.into(), d.into())
}

fn check(statement: &str, range: &str) -> Result<Verdict> {
    Sweep::over(range)?.conjecture(statement)?.check()
}

/// The a, b, c and the stretch of the first counterexample.
fn refuted(statement: &str, range: &str) -> Result<String> {
    let all = check(statement, range)?.refuted_by()?.variables();
    let shown = all.into_iter().filter(|(name, _)| ["a", "b", "c", "stretch"].contains(&&name[..]));
    Ok(Vec::from_iter(shown.map(|(_, value)| value)).join(" "))
}

fn csv(sweep: &Sweep) -> Result<Vec<String>> {
    let mut text = Vec::new();
    sweep.write_csv(&mut text, false)?;
    Ok(String::from_utf8(text).unwrap().lines().map(String::from).collect())
}

fn steps(quantity: &str, range: &str) -> Result<Vec<String>> {
    csv(&Sweep::over(range)?.quantity(quantity)?.stepping()?)
}

/// L, F and the genus, by trying each x.
fn bare(a: i64, b: i64, c: &BigRational) -> [i64; 3] {
    let end: i64 = (ratio(b, 1) / c).to_integer().try_into().unwrap();
    let has = |x: &i64| BigInt::from(a * x % b) * c.denom() <= c.numer() * x;
    let gaps = Vec::from_iter((1..=end).filter(|x| !has(x)));
    [(1..).find(has).unwrap(), *gaps.last().unwrap_or(&-1), gaps.len() as i64]
}

/// Each of these from `least` on, a number just below it, and one between it and the next.
fn around(mut points: Vec<BigRational>, least: &BigRational) -> Vec<BigRational> {
    points.extend([least.clone(), ratio(100, 1)]);
    points.sort();
    points.dedup();
    let three = |pair: &[BigRational]| {
        [pair[0].clone(), (&pair[0] + &pair[1]) / ratio(2, 1), &pair[1] - ratio(1, 1_000_003)]
    };
    points.windows(2).flat_map(three).filter(|c| c >= least).collect()
}

fn thresholds(a: i64, b: i64, most: i64) -> Vec<BigRational> {
    (1..=most).map(|x| ratio(a * x % b, x)).collect()
}

/// A line of `steps`: its ends, its value and its brackets.
struct Line(BigRational, Option<BigRational>, String, String);

impl Line {
    fn all(lines: &[String]) -> Vec<Line> {
        let line = |line: &String| {
            let cells = Vec::from_iter(line.split(','));
            Line(cells[2].parse().unwrap(), cells[3].parse().ok(), cells[4].into(), cells[5].into())
        };
        lines.iter().map(line).collect()
    }

    fn has(&self, c: &BigRational) -> bool {
        let Line(from, to, _, brackets) = self;
        (from < c || from == c && brackets.starts_with('['))
            && to.as_ref().is_none_or(|to| c < to || c == to && brackets.ends_with(']'))
    }
}

#[test]
fn the_steps_of_33_and_53() -> Result<()> {
    let wanted = [
        "0,1/45,53,()",
        "1/45,2/37,45,[)",
        "2/37,3/29,37,[)",
        "3/29,4/21,29,[)",
        "4/21,5/13,21,[)",
        "5/13,6/5,13,[)",
        "6/5,13/2,5,[)",
        "13/2,33,2,[)",
        "33,,1,[)",
    ];
    assert_eq!(steps("L", "a = 33, b = 53, c in Q")?, wanted.map(|line| format!("33,53,{line}")));
    let starts = |line: &String| line.split(',').nth(2).unwrap().to_owned();
    let table = csv(&Sweep::over("a = 5, b = 13, c in Q, c >= 1")?)?;
    assert_eq!(Vec::from_iter(table.iter().map(starts)), ["1", "11/10", "9/7", "7/4", "12/5", "5"]);
    assert_eq!(Sweep::over("b <= 300, c in Q")?.count()?, 532_047);
    assert_eq!(Sweep::over("b <= 60, c in Q, c >= 1")?.count()?, 22_187);
    Ok(())
}

#[test]
fn steps_agree_with_the_definition() -> Result<()> {
    for (a, b) in (2..=17).flat_map(|b| (1..=b + 2).map(move |a| (a, b))) {
        let range = format!("a = {a}, b = {b}, c >= 1/3");
        let points = around(thresholds(a, b, 3 * b), &ratio(1, 3));
        let names = ["L", "F", "g", "recursion_depth", "mu"];
        for (at, name) in names.into_iter().enumerate() {
            let lines = Line::all(&steps(name, &range)?);
            assert!(
                lines
                    .windows(2)
                    .all(|pair| pair[0].2 != pair[1].2 && pair[0].1.as_ref() == Some(&pair[1].0))
            );
            for c in &points {
                let level = || propmod::Semigroup::new(a, b, c.clone());
                let value = match at {
                    3 => level()?.trace()?.levels.len() as i64 - 1,
                    4 => a % b * bare(a, b, c)[0] / b,
                    _ => bare(a, b, c)[at],
                };
                let found =
                    Vec::from_iter(lines.iter().filter(|line| line.has(c)).map(|line| &line.2));
                assert_eq!(found, [&value.to_string()], "{name} at {a}, {b}, {c}");
            }
        }
    }
    Ok(())
}

/// A random side, in which capitals stand for what the definition gives.
fn term(source: &mut SplitMix64, depth: u32) -> String {
    let pick = source.next_u64() as usize;
    if depth == 0 {
        let all = ["c", "c", "c", "(L)", "(L)", "(F)", "(G)", "a", "b", "2", "3", "(b/c)", "(7/5)"];
        return all[pick % all.len()].into();
    }
    let (x, y) = (term(source, depth - 1), term(source, depth / 2));
    match pick % 12 {
        0..=2 => format!("({x}*{y})"),
        3 | 4 => format!("({x} + {y})"),
        5 => format!("({x} - {y})"),
        6 => format!("({x}/(c + {y}^2))"),
        7 => format!("floor({x})"),
        8 => format!("sqrt(abs({x}))"),
        9 => format!("min({x}, {y})"),
        10 => format!("ceil({x}/3)"),
        _ => x,
    }
}

#[test]
fn seeded_statements_agree_with_the_definition() -> Result<()> {
    let (mut source, mut kinds) = (SplitMix64::seed_from_u64(34), [0; 3]);
    for _ in 0..300 {
        let mut relation = || {
            let sign = ["<", "<=", "<=", "!=", ">="][source.next_u64() as usize % 5];
            format!("{} {sign} {}", term(&mut source, 2), term(&mut source, 2))
        };
        let (first, second) = (relation(), relation());
        let text = if first.len() % 3 == 0 { format!("{first} or {second}") } else { first };
        let b = 3 + (source.next_u64() % 14) as i64;
        let a = 1 + (source.next_u64() % (b as u64 - 1)) as i64;
        let (statement, range) =
            (text.replace("(G)", "(g)"), format!("a = {a}, b = {b}, 1/2 <= c <= 6"));
        let holds = |c: &BigRational| {
            let values = ["(L)", "(F)", "(G)"].into_iter().zip(bare(a, b, c));
            let text = values.fold(text.clone(), |text, (name, value)| {
                text.replace(name, &format!("({value})"))
            });
            Result::Ok(
                eval(format!("{text} where a = {a}, b = {b}, c = {c}"))?.to_string() == "true",
            )
        };
        let (verdict, mut points) = (check(&statement, &range)?, thresholds(a, b, 2 * b));
        assert!(verdict.undecided().is_none(), "{verdict}");
        // A stretch may have an irrational end, which a table refuses.
        let lines = steps(&statement, &range).map(|lines| Line::all(&lines)).unwrap_or_default();
        points.extend(lines.iter().map(|line| line.0.clone()).take(20));
        let witness = verdict.refuted_by().ok().map(|row| row.inequality().unwrap().c());
        assert!(witness.as_ref().is_none_or(|c| holds(c) == Ok(false)), "{verdict}");
        // Before the witness, no failure is followed by a success.
        let mut has_failed = false;
        for c in around(points, &ratio(1, 2)).iter().filter(|c| **c <= ratio(6, 1)) {
            let truth = holds(c)?;
            assert!(truth || witness.is_some(), "{verdict} at {c}");
            assert!(!(truth && has_failed && Some(c) <= witness.as_ref()), "{verdict} at {c}");
            has_failed |= !truth;
            let found = Vec::from_iter(lines.iter().filter(|line| line.has(c)).map(|line| &line.2));
            assert!(
                lines.is_empty() || found == [&truth.to_string()],
                "{statement}, {range} at {c}"
            );
        }
        kinds[if witness.is_none() { 0 } else { 1 + usize::from(lines.is_empty()) }] += 1;
    }
    assert!(kinds.iter().all(|count| *count >= 10), "{kinds:?}");
    Ok(())
}

#[test]
fn a_witness_is_the_simplest_c_of_the_first_stretch() -> Result<()> {
    let pair = "a = 5, b = 13, c in Q";
    for (statement, wanted) in [
        ("L <= 12", "1/9 (0, 1/8)"),
        ("L <= 7", "1/2 (0, 2/3)"),
        ("(7c - 10)^2 > 0", "10/7 [10/7, 10/7]"),
        ("c^2 < 2 or c > 3/2", "3/2 (1.414213…, 3/2]"),
        ("c^3 + c < 3 or c >= 5/4", "11/9 (1.213411…, 5/4)"),
        ("27c^3 + 3c != 10", "2/3 [2/3, 2/3]"),
        ("c/2 not in {x/3 : 4 <= x <= 5}", "8/3 [8/3, 8/3]"),
        ("log2(c) != 3", "8 [8, 8]"),
        ("c L < b", "9/2 [13/3, 5)"),
        ("L(a, b, c/2) <= 2L", "1 [2/3, 4/3)"),
        ("2c in Z implies c < 1 or c > 2", "1 [1, 1]"),
        ("denominator(c) < 3 or L > 1", "16/3 [16/3, 16/3]"),
    ] {
        assert_eq!(refuted(statement, pair)?, format!("5 13 {wanted}"), "{statement}");
    }
    Ok(())
}

#[test]
fn ties_at_ends_and_irrational_zeros_are_decided() -> Result<()> {
    for (statement, range) in [
        ("c(L - 1) < b", "b <= 60, c in Q"),
        ("a L mod b <= c L", "b <= 20, c in Q"),
        ("L <= ceil(b/c)", "b <= 20, c in Q"),
        ("c F < b - 1", "b <= 15, c >= 1/2"),
        ("for all x in gaps: c x < a x mod b", "b <= 9, c >= 1/2"),
        ("L in S and (L = 1 or L - 1 not in S)", "b <= 12, c in Q"),
        ("L = L(2a, 2b, 2c) and F = F(S(3a, 3b, 3c))", "b <= 8, c >= 1/2"),
        ("L(a, b, c/2) >= L", "b <= 12, c in Q"),
        ("c^3 + c != 3 and ln(c) != 1", "b = 5, c in Q"),
        ("sqrt(c) + sqrt(b/c) >= 2 sqrt(sqrt(b))", "b = 16, a = 3, c in Q"),
        ("sqrt(4c) = 2 sqrt(c)", "b = 5, c in Q"),
        ("L <= b + c ln(c + 1)", "b <= 9, c in Q, c >= 1"),
        ("c^2 <= b", "b <= 12, c in Q, c <= sqrt(b)"),
        ("c < 2", "b <= 12, c in Q, c^2 < 4, L > 1"),
        ("2c in Z iff floor(2c) = 2c", "b <= 5, c in Q, c <= 3"),
        ("c in gaps iff c in {1, 2}", "a = 5, b = 13, 1/2 <= c < 5"),
        ("L < 13", "a = 5, b = 13, c in [1/8, 9]"),
    ] {
        let verdict = check(statement, range)?;
        assert!(
            verdict.held() && verdict.to_string().contains("for every rational c"),
            "{verdict}"
        );
    }
    Ok(())
}

#[test]
fn what_cannot_be_decided_is_not_held() -> Result<()> {
    for statement in ["denominator(c) < 10^6", "ln(c) <= c - 1", "frac(1/c) < 1"] {
        let verdict = check(statement, "a = 2, b = 3, c in Q, c <= 2")?;
        assert!(!verdict.held() && !verdict.is_refuted(), "{verdict}");
    }
    assert_refused(
        check("1/(7c - 10) != 0", "a = 5, b = 13, c in Q"),
        "at a = 5, b = 13, c = 10/7",
    );
    Ok(())
}

#[test]
fn each_spelling_means_every_c() -> Result<()> {
    for c in [
        "c in Q",
        r"c \in \mathbb{Q}^+",
        r"c \in \mathbb{Q}_{>0}",
        "c rational",
        "for all c",
        "c in Q, c > 0",
    ] {
        assert_eq!(Sweep::over(format!("a = 33, b = 53, {c}"))?.count()?, 9, "{c}");
    }
    for (c, wanted) in [
        ("c in [1/2, 3/2]", ["1/2,6/5,13,[)", "6/5,3/2,5,[]"]),
        ("1/2 <= c <= 3/2", ["1/2,6/5,13,[)", "6/5,3/2,5,[]"]),
        ("c in (5/13, 6/5]", ["5/13,6/5,13,()", "6/5,6/5,5,[]"]),
        ("c in Q, a/b < c < 13/2", ["33/53,6/5,13,()", "6/5,13/2,5,[)"]),
        ("c in Q, L = 13 or 2c > a, c < a", ["5/13,6/5,13,[)", "33/2,33,2,()"]),
    ] {
        assert_eq!(
            steps("L", &format!("a = 33, b = 53, {c}"))?,
            wanted.map(|line| format!("33,53,{line}"))
        );
    }
    let integers = check("L <= b", "b <= 9, 1 <= c < a")?.to_string();
    assert!(integers.contains("c in ℤ") && integers.contains("add c in Q"), "{integers}");
    Ok(())
}

#[test]
fn what_has_no_end_is_refused() -> Result<()> {
    assert_refused(check("F < b/c", "b <= 9, c in Q"), "F needs a positive lower bound on c");
    assert_refused(
        check("F < b/c", "b <= 9, c in Q, c > a - 1"),
        "at a = 1, b = 2: F needs a positive",
    );
    assert_refused(check("L <= b", "b <= 10^9, c in Q"), "steps of c, past the limit");
    assert_refused(check("g >= 0", "b <= 1000, c >= 1/10^9"), "steps of c, past the limit");
    assert_refused(steps("c L", "b <= 9, c in Q"), "changes with c all along");
    assert_refused(steps("L", "b <= 9"), "add c in Q");
    assert_refused(
        Sweep::over("b <= 9, c in Q")?.conjecture("L <= b")?.prove(),
        "finitely many values of c",
    );
    assert_refused(Sweep::over("b <= 9, c in Q")?.bounds("L", "b"), "finitely many values of c");
    Ok(())
}

#[test]
fn huge_pairs_have_steps_too() -> Result<()> {
    let range = "a = fibonacci(200), b = fibonacci(201), c in Q";
    let lines = Line::all(&steps("L", range)?);
    assert_eq!(lines.len(), 101);
    for Line(from, _, l, _) in &lines[1..] {
        let at = |c: BigRational| {
            eval(format!("L(fibonacci(200), fibonacci(201), {c})")).unwrap().to_string()
        };
        assert!(at(from.clone()) == *l && at(from - from / ratio(1000, 1)) != *l);
    }
    assert!(
        Sweep::over("10^20 <= b <= 10^21, c in Q")?
            .sample(20, 1)
            .conjecture("c(L - 1) < b")?
            .check()?
            .held()
    );
    Ok(())
}

#[test]
fn threads_shards_and_checkpoints_give_one_answer() -> Result<()> {
    let (folder, sweep) = (tempfile::tempdir().unwrap(), Sweep::over("b <= 120, c in Q, c < a")?);
    for (number, statement) in ["c L < 2b", "c L < 2b - 1 - b/100"].into_iter().enumerate() {
        let answer = |sweep: Sweep| Result::Ok(sweep.conjecture(statement)?.check()?.to_string());
        let files = [1, 2, 3].map(|shard| folder.path().join(format!("{number}-{shard}")));
        for (file, shard) in files.iter().zip(1..) {
            answer(sweep.shard(shard, 3).checkpoint(file))?;
        }
        let whole = answer(sweep.threads(1))?;
        assert_eq!([answer(sweep.threads(3))?, answer(sweep.merge(&files))?], [&whole[..]; 2]);
        assert!(propmod::checkpoint_status(&files[0])?.contains("c in ℚ"));
    }
    Ok(())
}

#[cfg(feature = "frames")]
#[test]
fn extremes_are_exact_and_say_whether_they_are_attained() -> Result<()> {
    use propmod::prelude::*;
    let first = |frame: DataFrame, names: &[&str]| {
        let cell =
            |name: &&str| frame.column(name).unwrap().get(0).unwrap().str_value().to_string();
        Vec::from_iter(names.iter().map(cell)).join(" ")
    };
    let names = ["a", "b", "c", "stretch", "value", "attained"];
    let greatest = |quantity: &str, range: &str| {
        Result::Ok(first(Sweep::over(range)?.quantity(quantity)?.greatest(1)?, &names))
    };
    assert_eq!(greatest("c L", "a = 5, b = 13, c in Q, c < a")?, "5 13 5 [2/3, 5) 15 false");
    assert_eq!(greatest("c(4 - c)", "a = 5, b = 13, c in Q")?, "5 13 2 [2/3, 5) 4 true");
    assert_eq!(greatest("floor(c)", "a = 5, b = 13, c in Q, c < 5")?, "5 13 4 [2/3, 5) 4 true");
    assert_eq!(greatest("c/(c + L)", "a = 5, b = 13, c in Q")?, "5 13 null [5, ∞) 1 false");
    // A later row attains what an earlier one only approaches.
    assert_eq!(greatest("if(L = 3, c, 5)", "a = 5, b = 13, c >= 2/3")?, "5 13 5 [5, ∞) 5 true");
    let all = Sweep::over("b <= 30, c in Q")?;
    assert_refused(all.quantity("c L")?.greatest(1), "as c tends to ∞");
    assert_refused(all.quantity("L")?.summary(), "a mean or a sum needs finitely many values of c");
    assert_refused(all.quantity("L")?.histogram(1), "a histogram needs finitely many values of c");
    let records = all.quantity("recursion_depth")?.record_highs()?;
    assert_eq!(first(records.tail(Some(1)), &["a", "b", "record"]), "13 21 3");
    let tightest = Sweep::over("b <= 30, c in Q, c < a")?.conjecture("c L <= 2b")?.tightest(1)?;
    assert_eq!(first(tightest, &["slack", "attained"]), "2 false");
    let failures = Sweep::over("b <= 5, c in Q")?.conjecture("L < 4")?.counterexamples(9)?;
    assert_eq!(
        (failures.height(), first(failures, &["a", "b", "c", "stretch"])),
        (6, "1 4 1/2 (0, 1)".into())
    );
    Ok(())
}

#[test]
fn suggestions_use_c_and_hold_for_every_c() -> Result<()> {
    for (quantity, range, product) in
        [("F", "b <= 12, c >= 1/2", "c*F"), ("L", "b <= 20, c in Q", "c*L")]
    {
        let found = Sweep::over(range)?.suggest(quantity)?.list();
        assert!(found.iter().any(|one| one.statement.contains(product)));
        for one in found {
            assert!(
                check(&one.statement, &range.replace("b <= ", "b <= 15 + "))?.held(),
                "{}",
                one.statement
            );
        }
    }
    let depths = Sweep::over("b <= 20")?.suggest("recursion_depth")?.list();
    assert!(depths.iter().all(|one| one.statement != "recursion_depth >= 0"));
    Ok(())
}
