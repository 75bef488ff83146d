//! The searches in `tests/stored/*/halfway`, which version 0.2.0 began and was stopped in. Each number
//! here is what that version gives. A claim fails on a late row only, so it also pins the order of rows.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use propmod::Result;
use propmod::prelude::*;

use crate::assert_refused;

fn stored(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stored").join(name)
}

/// Asks the question from a copy of the stored file, in which so many candidates are `done`.
fn carried_on<T>(
    name: &str,
    sweep: &Sweep,
    done: u32,
    ask: impl Fn(&Sweep) -> Result<T>,
) -> Result<T> {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("search");
    let sweep = sweep.checkpoint(&copy);
    fs::copy(stored(name), &copy).unwrap();
    // A search that is stopped at once says where it stands.
    let stopped = ask(&sweep.stop_on(Arc::new(true.into()))).err().unwrap().to_string();
    assert!(stopped.replace(',', "").contains(&format!(" {done} of ")), "{name}: {stopped}");
    fs::copy(stored(name), &copy).unwrap();
    ask(&sweep)
}

fn is_refuted_at(name: &str, sweep: &Sweep, claim: &str, done: u32, row: u64) -> Result<()> {
    let check = |sweep: &Sweep| sweep.conjecture(claim)?.check();
    let verdict = carried_on(&format!("2/halfway/{name}.txt"), sweep, done, check)?;
    assert_eq!((verdict.is_refuted(), verdict.rows()), (true, row), "{name}");
    assert_eq!(verdict.to_string(), check(sweep)?.to_string());
    Ok(())
}

/// A test for each file: its range, its claim, the candidates done, and the counterexample's row.
macro_rules! ranges {
    ($($name:ident: $range:literal, $claim:literal, $done:literal, $row:literal;)*) => {$(
        #[test]
        fn $name() -> Result<()> {
            is_refuted_at(stringify!($name), &Sweep::over($range)?, $claim, $done, $row)
        }
    )*};
}

ranges! {
    defined: "S = <a, b, c>, 3 <= a < b < c <= 30, gcd(a, b, c) = 1", "F*g + c != 18751", 1040, 2502;
    quotient: "S = <p, q>/d, 2 <= p < q <= 30, gcd(p, q) = 1, 1 <= d <= 6", "F*g + L != 4171", 780, 1343;
    all: "all S, g <= 13", "gap_sum*F + e != 2513", 1040, 2196;
    all_filtered: "all S, g <= 14, e >= 4, not symmetric", "gap_sum*F + t != 2219", 1040, 3419;
    all_symmetric: "all S, g <= 23, symmetric", "g < 23 or m > 5", 1040, 2607;
    census: "all S, proportionally modular, g <= 26", "gap_sum*F + m != 16980", 780, 2041;
    sum: "b <= 60", "sum(x^2 : x in gaps) != 12934", 780, 1599;
    double_sum: "1 <= n <= 24, 1 <= k <= 30", "sum(i*j + k : 1 <= i <= n, 1 <= j <= i) != 38709", 390, 649;
    sequence: "P(0) = 0, P(1) = 1, P(k) = 2P(k-1) + P(k-2), S = <P(n), P(n+1), P(n+1) + j>, 2 <= n <= 9, 1 <= j <= 90", "F + g != 216722", 390, 649;
    function: "W(T) = e(T) n(T) - c(T), S = <a, a + 1, b>, 3 <= a <= 25, a + 2 <= b <= 50", "W(S)*F + b != 40878", 325, 727;
    dots: "S = <a, a + d, ..., a + kd>, 2 <= a <= 30, 1 <= d <= 5, 1 <= k <= 6, gcd(a, d) = 1", "F + (1 + 2 + ... + a) != 1183", 481, 535;
    dots_of_powers: "S = <2^n - 1, 2^(n+1) - 1, ..., 2^(2n-1) - 1, j>, 2 <= n <= 6, 1 <= j <= 140", "F*g + j != 499447", 390, 631;
    set_builder: "S = <a + i^2 : 0 <= i < k>, 2 <= a <= 100, 2 <= k <= 8", "F*#{x in gaps | x > m} != 32796945", 325, 624;
    quantifier: "b <= 50, exists x in gaps: 2x > F", "for all x in gaps: x*b + a != 1706", 390, 1060;
    // Begun without `c in Z`.
    integer_c: "b <= 37, 0 < c < a, c in Z", "(F + L)*b^2 + 30a + c != 4841", 4161, 7003;
    // H was only a name in these two. The second was begun with `H = <a, b>` in its range.
    named: "H = <n, n + 1, n + k>, 2 <= n <= 30, 2 <= k <= 250, F(H) > 5, 2n + 3 not in H", "F(H)*g(H) + 1000k + max(gaps(H)) != 203896", 4161, 6001;
    named_in_triples: "b <= 120, gcd(a, b) = 1", "F(<a, b>)*L + a != 13129", 4161, 4002;
    // These two were begun with `generators = {…}`.
    generators: "S = <n, n + 1, n + k>, 2 <= n <= 60, 2 <= k <= 12", "F*g + k != 553836", 390, 585;
    generators_in_steps: "S = <n, n + d, ..., n + kd>, 2 <= n <= 30, 1 <= d <= 5, 1 <= k <= 6, gcd(n, d) = 1", "F*g + k != 324416", 520, 535;
}

#[test]
fn other_generators_do_not_carry_on() -> Result<()> {
    let (plain, steps) =
        ("2 <= n <= 60, 2 <= k <= 12", "2 <= n <= 30, 1 <= d <= 5, 1 <= k <= 6, gcd(n, d) = 1");
    for (name, range, value) in [
        ("generators", format!("S = <n, n + 1, n + 2k>, {plain}"), 553836),
        ("generators", format!("S = <n, n + 1, n + k>, {plain}, e = 3"), 553836),
        ("generators", format!("S = <n, n + 1, n + k>, {plain}"), 553837),
        ("generators", format!("S = <n, n + 1, ..., n + k>, {plain}"), 553836),
        ("generators_in_steps", format!("S = <n, n + d, n + kd>, {steps}"), 324416),
        ("generators_in_steps", format!("S = <n, n + d, ..., n + kd, 7>, {steps}"), 324416),
        ("generators_in_steps", format!("S = <7, n, n + d, ..., n + kd>, {steps}"), 324416),
    ] {
        let sweep = Sweep::over(range)?.merge([stored(&format!("2/halfway/{name}.txt"))]);
        let claim = sweep.conjecture(format!("F*g + k != {value}"))?;
        assert_refused(claim.check(), "it is from a different search");
    }
    Ok(())
}

#[test]
fn another_semigroup_or_other_values_of_c_do_not_carry_on() -> Result<()> {
    let claim = "F(H)*g(H) + 1000k + max(gaps(H)) != 203896";
    for (name, range, claim) in [
        (
            "named",
            "H = <n, n + 1, n + 2k>, 2 <= n <= 30, 2 <= k <= 250, F(H) > 5, 2n + 3 not in H",
            claim,
        ),
        (
            "named",
            "H = <n, n + 1, n + k>, 2 <= n <= 30, 2 <= k <= 250, g(H) > 5, 2n + 3 not in H",
            claim,
        ),
        ("kept", "b <= 60, c in {1, 3/2}, c in Z, 0 < a < b, L > 2", "b < 58 or b/c - F < 40"),
    ] {
        let sweep = Sweep::over(range)?.merge([stored(&format!("2/halfway/{name}.txt"))]);
        assert_refused(sweep.conjecture(claim)?.check(), "it is from a different search");
    }
    Ok(())
}

/// Each of these holds the first of two shards. The fingerprint of a file differs from task to task.
#[cfg(feature = "frames")]
#[test]
fn other_questions_about_a_file() -> Result<()> {
    type Ask = fn(&Sweep) -> Result<DataFrame>;
    let questions: [(_, Ask); _] = [
        ("summary", |s| s.quantity("L")?.summary_by(["symmetric", "c"])),
        ("histogram", |s| s.quantity("L")?.histogram_by("arf", 50)),
        ("distinct", |s| Ok(df!("count" => [s.keep("L < 4")?.count_distinct()?]).unwrap())),
        ("least", |s| s.sample_in_turn(40, 3).quantity("F")?.least(2)),
    ];
    let (sweep, folder) =
        (Sweep::from_file(stored("1/halfway/triples.csv"))?, tempfile::tempdir().unwrap());
    for (name, ask) in questions {
        let files = [stored(&format!("2/halfway/file_{name}.txt")), folder.path().join(name)];
        ask(&sweep.shard(2, 2).checkpoint(&files[1]))?;
        assert_eq!(ask(&sweep.merge(files))?, ask(&sweep)?, "{name}");
    }
    Ok(())
}

#[test]
fn samples() -> Result<()> {
    for (name, range, value, done) in [
        ("sample", "b <= 2000, c in {1, 3/2}", 175676, 390),
        ("sample_filtered", "b <= 2000, gcd(a, b) = 1, L > 3", 717349, 520),
        ("sample_of_box", "1 <= a <= 500, 501 <= b <= 2000, L > 3", 1026332, 488),
    ] {
        let (sweep, claim) = (Sweep::over(range)?, format!("F*b + a != {value}"));
        is_refuted_at(name, &sweep.sample_in_turn(900, 7), &claim, done, 811)?;
        let uniform = sweep.sample(900, 7);
        if name == "sample_of_box" {
            is_refuted_at(name, &uniform, &claim, done, 811)?;
        } else {
            let merged = uniform.merge([stored(&format!("2/halfway/{name}.txt"))]);
            assert_refused(merged.conjecture(&claim)?.check(), "to carry on, use `sample_in_turn`");
        }
    }
    Ok(())
}

#[test]
fn a_file_of_triples() -> Result<()> {
    let sweep = Sweep::from_file(stored("1/halfway/triples.csv"))?;
    assert_eq!(carried_on("1/halfway/count_file.txt", &sweep, 195, Sweep::count)?, 700);
    is_refuted_at("file", &sweep, "F*b + a != 489057", 325, 631)
}

#[test]
fn a_walk_down_the_tree_does_not_merge_with_a_listing() -> Result<()> {
    let (sweep, folder) = (Sweep::over("all S, g <= 23, symmetric")?, tempfile::tempdir().unwrap());
    let files = [stored("2/halfway/all_symmetric.txt"), folder.path().join("listed")];
    let check = |sweep: Sweep| sweep.conjecture("g < 23 or m > 5")?.check();
    check(sweep.shard(2, 2).checkpoint(&files[1]))?;
    assert_refused(check(sweep.merge(files)), "it walks the whole tree");
    Ok(())
}

#[test]
fn a_count() -> Result<()> {
    let sweep = Sweep::over("b <= 70, symmetric")?;
    assert_eq!(carried_on("2/halfway/count.txt", &sweep, 1040, Sweep::count)?, 479);
    Ok(())
}

#[test]
fn a_range_that_was_narrowed_and_given_a_column() -> Result<()> {
    let sweep = Sweep::over("b <= 60, c in {1, 3/2}")?
        .keep("L > k".given("k", 2))?
        .define("d = b/c - F")?;
    let check = |sweep: &Sweep| sweep.conjecture("b < 58 or d < 40")?.check();
    let verdict = carried_on("2/halfway/kept.txt", &sweep, 1040, check)?;
    assert_eq!((verdict.held(), verdict.rows()), (true, 3220));
    Ok(())
}

/// Version 0.3.0 wrote this one. Its counterexample is stored as an index of pair, step and piece.
#[test]
fn a_search_of_every_c() -> Result<()> {
    let sweep = Sweep::over("20 <= b <= 60, c in Q, c < a")?.merge([stored("2/every_c.txt")]);
    let verdict = sweep.conjecture("c L < 2b - 1 - b/20")?.check()?;
    assert_eq!(verdict.refuted_by()?.inequality()?.to_string(), "S(20, 21, 799/40)");
    Ok(())
}
