//! Reading a cell before it runs, for what Rust or polars would silently misread.
//!
//! The front and `cargo lab --run` both ask this, through `--read-cell`. It works on Rust's
//! tokens, so strings and comments are never at fault, and the arguments of macros are read too.

mod arithmetic;
mod backslashes;
mod bindings;
mod expression;
mod finding;
mod formulas;
mod moves;
mod queries;
mod spelling;
mod tokens;

use proc_macro2::TokenStream;
use serde_json::{Value, json};

use arithmetic::misread;
use bindings::bindings;
use finding::{AS_IN_RUST, Finding};

/// The cell's `refusals`, worded for the user, and the names that it `binds`, `spends` and `drops`.
/// Code of its own is worth optimising if the cell `repeats` it, or `defines` it for later cells.
pub fn read(source: &str) -> Value {
    // What has no tokens does not compile either, and rustc words that better.
    let cell = Vec::from_iter(source.parse::<TokenStream>().unwrap_or_default());
    let mut refusals = misread(&cell);
    tokens::each_row(&cell, &mut |row| {
        refusals.extend(queries::wrapping(row));
        refusals.extend((0..row.len()).filter_map(|at| formulas::misplaced(row, at)));
        refusals.extend((0..row.len()).filter_map(|at| backslashes::swallowed(row, at)));
    });
    let lines = Vec::from_iter(source.lines());
    let is_meant = |finding: &Finding| {
        let ends = [finding.start, finding.end].map(|end| lines.get(end.line - 1));
        ends.into_iter().flatten().any(|line| line.trim_end().ends_with(AS_IN_RUST))
    };
    refusals.retain(|finding| !is_meant(finding));
    refusals.extend(bindings(&cell).filter_map(|binding| binding.closure()));

    refusals.sort_by_key(|finding| finding.start);
    refusals.dedup_by_key(|finding| finding.start);
    let binds = Vec::from_iter(bindings(&cell).flat_map(|binding| binding.words()));
    let has = |words: &[&str]| tokens::any(&cell, |row, at| tokens::is_word(row, at, words));
    let has_closure = tokens::any(&cell, |row, at| tokens::is(row, at, "|"));
    json!({
        "refusals": Vec::from_iter(refusals.iter().map(|finding| finding.worded(source))),
        "binds": binds,
        "spends": moves::spent(&cell),
        "drops": moves::dropped(&cell),
        "repeats": has_closure || has(&["for", "while", "loop", "iter", "into_iter"]),
        "defines": has(&["fn", "macro_rules", "mod", "include"]),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(source: &str) -> String {
        let findings = read(source)["refusals"].as_array().unwrap().clone();
        findings.iter().map(|finding| finding.as_str().unwrap()).collect()
    }

    #[test]
    fn a_refusal_points_at_the_place() {
        let refusal = found("// √\nf(\"√\", 3 / 2)");
        let start = "Rust rounds 3 / 2 to 1.\n  line 2: f(\"√\", 3 / 2)\n                 ^^^^^\n";
        assert!(refusal.starts_with(start), "{refusal}");
    }

    #[test]
    fn slips_are_refused_with_the_spelling_that_was_meant() {
        for (source, words) in [
            ("Semigroup::new(33, 53, 3/2)?", "write eval(\"3/2\")?\nAs a parameter, the text"),
            ("r.b - 1/3", "rounds 1/3 to 0"),
            ("s.check(\"L^2 <= 4b\")?", "Write .conjecture(\"L^2 <= 4b\")?.check()?"),
            ("s.tightest(5, \"L < b\")?", "conjecture(\"L < b\")?.tightest(5)?"),
            ("f(-7/2)", "rounds -7/2 to -3"),
            ("1..7/2", "rounds 7/2"),
            ("1..=7/-2", "rounds 7/-2 to -3"),
            ("2*3/4", "\"2*3/4\""),
            ("(1 + 2*3 - 2)/(2)", "\"5/2\""),
            ("return (3)/2", "\"3/2\""),
            ("8/2/3", "\"(8/2)/3\""),
            ("1_000i64/3usize", "\"1000/3\""),
            ("1/10i64.pow(9)", "\"1/1000000000\""),
            ("println!(\"{}\", 1/* half */ /2)", "\"1/2\""),
            ("f / l", r#"eval("f/l".given("f", &f).given("l", &l))?"#),
            ("s.f() / x", r#"eval("y/x".given("y", s.f()).given("x", &x))?"#),
            ("1 - k * (k + 1) / -2 * k", r#"eval("1 - (k*(k + 1)/(-2))*k".given("k", &k))?"#),
            ("ok && &sum % 7 / 2 > 1", r#"eval("(x mod 7)/2".given("x", &sum))?"#),
            ("v.sum::<i64>() / n as i64", r#""x", v.sum::<i64>()).given("y", n as i64))?"#),
            ("n /= 1 + 1", r#"eval("n/(1 + 1)".given("n", &n))?"#),
            ("v.map(|r| r / 2)", r#"eval("r/2".given("r", &r)).unwrap()"#),
            ("fn f() {} k / 2", r#"eval("k/2".given("k", &k))?"#),
            ("col(\"L\") / col(\"b\")", "(col(\"L\")).cast(DataType::Float64) / col(\"b\")"),
            ("1 + col(a) * lit(2) * col(b)", "(col(a) * lit(2)).cast(DataType::Float64) * col(b)"),
            ("col(b).max().pow(7).sum()", "(col(b).max()).cast(DataType::Float64).pow(7)\n"),
            ("v\n.len() / 2", "line 2: .len() / 2\n          ^^^^^^^^^^\n"),
            ("Semigroup::new(7, 10^12, 1)", "so 10^12 is 6"),
            ("b(2..=10^4)", "10i64.pow(4)"),
            ("10^-3", "\"10^(-3)\""),
            ("(b + 1)^2", r#"eval("(b + 1)^2".given("b", &b))?"#),
            ("2^{10}", "exclusive or"),
            ("if a { 2 } else { 3 } ^ 2", "exclusive or"),
            ("2^n - 1", r#"eval("2^n - 1".given("n", &n))?"#),
            (r#"let claim = "L \ne 7";"#, r#"so write r"L \ne 7""#),
            (r#"s.keep("a\times b \\le 9")"#, r#"so write r"a\times b \le 9""#),
            ("let mut f = move |x: i64| x;", "as in fn f(x: i64) -> i64"),
            ("let (s, f) = (s(), |x| x);", "cannot keep a closure"),
        ] {
            let refusal = found(source);
            assert!(refusal.contains(words), "{source}\n{refusal}");
        }
    }

    #[test]
    fn what_rust_reads_as_meant_passes() {
        for source in [
            "1.0/2.0 + 10/2 + 3 as f64 / 2.0 + 4*3/2 + 8/2/2 + (1 + 5)/-3 + 10i64.pow(4)/2",
            "x / 2. + 1e9 / x + x / 2f64 + -1.5 * x / y / z + (x + 0.5) / y + x / (y as f64).sqrt()",
            "r.l.to_f64() / x + x / y.ln() + x / std::f64::consts::PI + f64::from(k) / x",
            "v.iter().sum::<f64>() / n + x / v.len() as f64 + if a { x } else { y } / 2.0",
            "col(\"L\").cast(DataType::Float64) / col(\"b\") + col(\"L\") / lit(2.0)",
            "lit(2) * col(a) + col(b).pow(0.5) * col(a) + col(b).cast(DataType::Float64).pow(7)",
            "f(\"1/2\", r#\"10^3\"#, '^') // 1/2\n/* 2^3 /* 1/2 */ */",
            "x /= 2.0; x ^= 1; x ^ 0xff; (a < b) ^ (c == d)",
            "let k = 7/2 + (5 ^ 1); // as in Rust\n",
            "k / f( // as in Rust\n2); v\n.len() / 2 // as in Rust",
            "let f: fn(i64) -> bool = |x| x < 9; let v = s.map(|x| true); let m = a | b;",
            "{ let f = |x| x; } if let Some(x) = y {}",
            r#"f(r"L \ne 7", "L \\ne 7", "a,b\ne,f", "x \next", "$a \times b$"); s.keep("a < 3,\nb < 9")"#,
            "f(3/2",
            "let",
        ] {
            assert_eq!(found(source), "", "{source}");
        }
    }

    #[test]
    fn any_other_quotient_is_refused() {
        let sides = [
            "k",
            "*k",
            "t.0.1",
            "v[3]",
            "0xfe",
            "f(1.5)",
            "f()?",
            "big.sqrt()",
            "x.ln() as i64",
            "(1.5 * x) as usize",
            "1.5f64.to_bits()",
            "f64::DIGITS",
            "(if x > 0.5 { 3 } else { 5 })",
            "if x > 0.5 { 3 } else { 5 }",
            "{ k }",
            "{ t }.4",
            "vec![1.5].len()",
            "v.iter().map(|x| *x as f64).count()",
            "v.iter().sum::<i64>()",
            "<i64>::from(k)",
            "col(\"1.5\")",
            "col(\"L\").cast(DataType::Float64).count()",
        ];
        let with_sides = sides.iter().flat_map(|side| {
            ["_ / 2", "4 / _", "_ % 4 / 2", "1.5 + _ / 2", "n /= _"].map(|x| x.replace('_', side))
        });
        let others = ["8/4/4", "1/0", "k / 2 // as in Rust\n+ k / 2", "k / 2 // as in Rust, no"];
        for source in with_sides.chain(others.map(String::from)) {
            assert!(found(&source).contains(" rounds "), "{source}");
        }
    }

    #[test]
    fn closures_loops_and_functions_are_worth_optimising() {
        for (cell, repeats, defines) in [
            ("s.conjecture(\"a | b for all b\")?.check()? // fn", false, false),
            ("s.map(|x| x + 1)", true, false),
            ("{ while x < 9 { x += 1; } }", true, false),
            ("fn f(x: i64) -> bool { true }", false, true),
        ] {
            let found = read(cell);
            assert_eq!((&found["repeats"], &found["defines"]), (&json!(repeats), &json!(defines)));
        }
    }

    #[test]
    fn only_the_top_level_binds() {
        let cell =
            "let t: T = f(u)?; for x in y { let z = 1; } let (mut a, P { x: b, .. }, _) = g();";
        assert_eq!(read(cell)["binds"], json!(["t", "a", "b"]));
    }
}
