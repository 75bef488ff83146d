//! Sets and semigroups wherever a formula goes: witnesses, tables, checkpoints and cells.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use propmod::prelude::*;
use propmod::{Error, Result, math_cell};

use crate::assert_refused;

fn csv(sweep: &Sweep) -> Result<String> {
    let mut text = Vec::new();
    sweep.write_csv(&mut text, true).map(|()| String::from_utf8(text).unwrap())
}

#[test]
fn a_counterexample_shows_the_element_that_breaks_it() -> Result<()> {
    let rows = Sweep::over("S = <3, 5, n>, 7 <= n <= 8")?;
    let verdict = rows.conjecture("for all x in gaps: F - x in S")?.check()?;
    assert!(verdict.to_string().contains("It is decided at x = 2."), "{verdict}");
    let nested =
        rows.conjecture("for all x in gaps: for all y in generators: x + y in S")?.check()?;
    let pairs = [("x".into(), "1".into()), ("y".into(), "3".into())];
    assert_eq!(nested.refuted_by()?.sides(), pairs);
    let sets = rows.conjecture("PF = {F}")?.check()?.to_string();
    assert!(sets.contains("There PF is {2, 4}, {F} is {4}."), "{sets}");

    let numbers = Sweep::over("1 <= k <= 9")?.conjecture("F(<3, 3k + 1>) < 20")?.check()?;
    assert!(
        numbers.to_string().starts_with("First counterexample: k = 4. It is row 4"),
        "{numbers}"
    );
    assert_refused(numbers.refuted_by()?.semigroup(), "has numbers only");
    Ok(())
}

#[test]
fn a_mistake_is_pointed_at() {
    for (text, message) in [
        ("1 + F(<4, 6>)", "      ^^^^^^"),
        ("2^gaps(<2, 3>)", "  ^^^^^^^^^^^^"),
        ("1 + sum(k : k > 0)", "    ^^^^^^^^^^^^^^"),
        ("P(3) where P(k) = 2P(k - 1)", "^^^^^^^^^^^^^^^^"),
    ] {
        let error = eval(text).unwrap_err().to_string();
        assert!(error.ends_with(&format!("\n    {message}")), "{error}");
    }
}

#[test]
fn a_set_is_a_column() -> Result<()> {
    let sweep =
        Sweep::over("S = <a, b>, a = 3, 4 <= b <= 5")?.define("PF, T = S/2")?.define("gaps")?;
    let table = "b,L,frobenius,generators,a,PF,T,gaps\n\
                 4,3,5,\"{3, 4}\",3,{5},\"<2, 3>\",\"{1, 2, 5}\"\n\
                 5,3,7,\"{3, 5}\",3,{7},\"<3, 4, 5>\",\"{1, 2, 4, 7}\"\n";
    assert_eq!(csv(&sweep)?, table);
    assert_eq!(
        csv(&Sweep::over("1 <= k <= 2")?.define("F(<2, 2k + 1>)")?)?,
        "k,\"F(<2, 2k + 1>)\"\n1,1\n2,3\n"
    );
    assert_refused(sweep.quantity("gaps"), "is a set, but a number is needed");
    Ok(())
}

#[test]
fn quotients_are_those_of_single_semigroups() -> Result<()> {
    let mut built = Vec::new();
    for (p, q) in (1..=20)
        .flat_map(|p| (1..=20).map(move |q| (p, q)))
        .filter(|(p, q)| num_integer::gcd(*p, *q) == 1)
    {
        let whole = crate::bare::Bare::generated_by(&[p, q]);
        for d in 1..=6 {
            let s = crate::bare::Bare::new(p * q, |x| whole.contains(d * x));
            built.push([s.frobenius(), s.gaps.len() as i64, s.multiplicity()]);
        }
    }
    for coprime in ["gcd(p, q) = 1", "gcd(p, q) < 2"] {
        let range = format!("S = <p, q>/d, 1 <= p <= 20, 1 <= q <= 20, {coprime}, 1 <= d <= 6");
        let sweep = Sweep::over(range)?.define("x = F, y = g, z = m")?;
        assert!(csv(&sweep)?.starts_with("p,q,d,L,frobenius,x,y,z\n"));
        assert_eq!(crate::words(&sweep, ["x", "y", "z"])?, built);
        assert!(sweep.sample(50, 1).conjecture("S = {x in N : dx in <p, q>}")?.check()?.held());
    }
    Ok(())
}

#[test]
fn shards_and_checkpoints_know_sets_and_functions_by_their_meaning() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let file = |shard: u64| folder.path().join(shard.to_string());
    let range = "S = <a, T(a), b>, T(k) = 2k + 1, 2 <= a < b <= 14";
    let claim = "sum(x^2 : x in gaps) < 20000";
    let check =
        |sweep: Sweep, claim: &str| Result::<_>::Ok(sweep.conjecture(claim)?.check()?.to_string());
    let sweep = Sweep::over(range)?;
    (1..=3).try_for_each(|shard| {
        check(sweep.shard(shard, 3).checkpoint(file(shard)), claim).map(drop)
    })?;
    let merged = sweep.merge([3, 1, 2].map(file));
    assert_eq!(check(merged.clone(), claim)?, check(sweep.clone(), claim)?);
    check(merged.clone(), r"\sum_{y \in gaps(S)} y^2 < 20000")?;
    assert_refused(check(merged, "sum(x^2 : x in PF) < 20000"), "different search");
    let other = Sweep::over(range.replace("2k", "3k"))?;
    assert_refused(check(other.merge([3, 1, 2].map(file)), claim), "different search");
    Ok(())
}

#[test]
fn an_interrupt_stops_a_long_row() -> Result<()> {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = flag.clone();
    // The flag is raised while the row is at work. Its sum would end in an error of its own.
    let claim = Sweep::over("a = 1, b = 10^7")?
        .stop_on(flag)
        .conjecture("sum(floor(1/(b - k)) : 1 <= k <= b) > 0")?;
    std::thread::spawn(move || {
        std::thread::sleep(std::time::Duration::from_millis(10));
        raised.store(true, Relaxed);
    });
    let verdict = claim.check();
    assert!(matches!(verdict, Err(Error::Interrupted(_))), "{verdict:?}");
    Ok(())
}

#[test]
fn a_cell_of_mathematics_ends_with_its_line_of_rust() -> Result<()> {
    for (cell, answer, rust) in [
        (r"$F(\langle 6,9,20 \rangle)$", "43\n", r#"eval(r"F(\langle 6,9,20 \rangle)")?"#),
        ("$$S(12, 32, 3)$$", "S(12, 32, 3) = {", r#"eval("S(12, 32, 3)")?"#),
        ("$gaps$, where $S = <3, 5>$.", "{1, 2, 4, 7}\n", r#"eval("gaps where S = <3, 5>")?"#),
        (
            r"$L \le 2\sqrt{b}$ for $b \le 10^5$",
            "First counterexample: a = 2, b = 15",
            r#"Sweep::over(r"b \le 10^5")?.conjecture(r"L \le 2\sqrt{b}")?.check()?"#,
        ),
        (
            r"$F = n^2 - n - 1$ for $S = <n, n + 1>$ and $n \ge 2$",
            "Proved.",
            r#"Sweep::over(r"S = <n, n + 1>, n \ge 2")?.conjecture("F = n^2 - n - 1")?.prove()?"#,
        ),
        (
            r"$b - x \in S \text{ for all } x \in gaps \text{ for } b \le 9$",
            "No counterexample in 36 rows",
            r#"conjecture(r"b - x \in S for all x \in gaps")?.check()?"#,
        ),
        ("$c <= e n$ for all $S$ with $g <= 5$", "No counterexample in 27 rows", "check()?"),
        ("$F(<2, 2k + 1>) < 2k$ for all $1 <= k <= 9$", "No counterexample in 9 rows", "check()?"),
        (
            "$F$ for $S = <2, 2k + 1>$, $1 <= k <= 2$",
            "F\nk = 1  1\nk = 2  3\n",
            r#"define("F")?.table()?"#,
        ),
    ] {
        let shown = math_cell(cell)?.to_evcxr().unwrap();
        let text = shown.split_once('\n').unwrap().1.split("\nEVCXR_END").next().unwrap();
        assert!(text.starts_with(answer) && text.ends_with(rust), "{cell}\n{text}");
    }
    assert_refused(eval("F where b <= 9"), "more than one row");
    assert_eq!(Semigroup::new(2, eval("F(<6, 9, k>)".given("k", 20))?, 1)?.b(), 43.into());
    Ok(())
}

#[cfg(feature = "frames")]
#[test]
fn a_frame_holds_sets_and_reads_them_back() -> Result<()> {
    let sweep = Sweep::over("S = <a, b, c>, 3 <= a < b < c <= 7, gcd(a, b, c) = 1")?;
    let columns = "gaps, T = S/2, x = sum(gaps), y = g(T) + n_2, genus";
    let (table, folder) = (sweep.define(columns)?.table()?, tempfile::tempdir().unwrap());
    // The columns a, b and c are not taken for an inequality.
    assert_eq!(sweep.table()?.define(columns)?, table);
    let bare = sweep.table()?.select(["a", "b", "c", "L", "frobenius"]).unwrap();
    assert_refused(bare.define("genus"), "not those of its inequality");

    let formats: &[&str] = if cfg!(feature = "parquet") { &["csv", "parquet"] } else { &["csv"] };
    for format in formats {
        let file = folder.path().join(format!("sets.{format}"));
        table.save(&file)?;
        let read = read_table(&file)?;
        assert_eq!(read, table);
        assert_eq!(
            read.keep(r"gaps = N \ S and #gaps = genus and S ⊆ T")?.height(),
            table.height()
        );
    }
    assert_eq!(table.summarise("m = max(max(gaps))")?["m"].i64().unwrap().get(0), Some(11));
    assert!(table.describe()?.height() == 8);

    let file = folder.path().join("sets.tex");
    sweep.define("sum(x^2 : x in gaps), F(S/2), n_2")?.table()?.save(&file)?;
    let tex = std::fs::read_to_string(file).unwrap();
    for part in [r"$\{3, 4, 5\}$", r"\sum_{x \in \mathrm{gaps}} x^{2}", r"\frac{S}{2}", "$n_{2}$"] {
        assert!(tex.contains(part), "{tex}");
    }
    Ok(())
}

#[cfg(feature = "charts")]
#[test]
fn a_chart_takes_a_formula_with_sets() -> Result<()> {
    let table = Sweep::over("b <= 12")?.table()?;
    for label in
        ["sum(x^2 : x in gaps)", "#PF", "F(S/2)", "max(Ap(S, m))", "count(x : x in gaps, x odd)"]
    {
        let [direct, through] =
            [&table, &table.define(label)?].map(|t| t.scatter("b", label).to_evcxr());
        assert_eq!(direct.unwrap(), through.unwrap());
    }
    Ok(())
}

#[test]
fn a_cell_may_name_all_semigroups_in_words() -> Result<()> {
    for all in ["all numerical semigroups $S$", "all semigroups", "every numerical semigroup $S$"] {
        let cell = format!(r"$c \le e n$ for {all} with $1 \le g \le 5$");
        let shown = math_cell(&cell)?.to_evcxr().unwrap();
        assert!(shown.contains("No counterexample in 26 rows"), "{shown}");
    }
    Ok(())
}

#[test]
fn a_quotient_that_fails_is_shown_by_its_generators() -> Result<()> {
    let verdict =
        Sweep::over("S = <2, 7>/d, 4 <= d <= 5")?.conjecture("F < 0")?.check()?.to_string();
    assert!(verdict.contains("d = 5, which gives ⟨2, 3⟩, with L = 2"), "{verdict}");
    Ok(())
}

#[test]
fn the_limit_on_steps_counts_the_length_of_numbers() -> Result<()> {
    assert_refused(eval("for all x in N: 2^x > x"), "settles nothing; add a bound");
    for term in [
        "2^(10^6) mod (x + 1)",
        "gcd(3^9000 + x, 5^9000)",
        "if(prime(10^999 + 2x), 1, 0)",
        "m(<2^9000 + x, 2^9000 + x + 1>) mod 2",
        "floor(exp(300 + x)) mod 2",
    ] {
        assert_refused(eval(format!("sum({term} : 1 <= x <= 10^6)")), "past the limit");
    }
    assert_eq!(eval("count(x : 1 <= x <= 20000, 2^x > x)")?.to_string(), "20000");
    assert_eq!(eval("min(x : x >= 0, prime(10^100 + x))")?.to_string().lines().next(), Some("267"));
    Ok(())
}

#[test]
fn factorials_binomials_and_fibonacci_numbers_obey_their_recursions() -> Result<()> {
    for (range, rule) in [
        ("1 <= k <= 300", "k! = k (k - 1)!"),
        ("-200 <= k <= 600", "fibonacci(k + 2) = fibonacci(k + 1) + fibonacci(k)"),
        ("-9 <= j <= 140, 0 <= k <= 140", "k binomial(j, k) = j binomial(j - 1, k - 1)"),
        ("-3 <= i <= 3, j = 2^64 + i, 1 <= k <= 9", "k binomial(j, k) = j binomial(j - 1, k - 1)"),
        ("1 <= k <= 400", "phi(k) = count(x : 1 <= x <= k, gcd(x, k) = 1)"),
    ] {
        assert!(Sweep::over(range)?.conjecture(rule)?.check()?.held(), "{rule}");
    }
    Ok(())
}
