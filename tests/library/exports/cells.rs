//! What the kernel is sent.

use propmod::Result;
use propmod::prelude::*;

use super::figures::texts;
use super::{HOSTILE, announced};
use crate::assert_refused;

#[test]
fn a_frame_shows_its_shape_head_and_tail() -> Result<()> {
    let shown = Sweep::over("b <= 100")?.table()?.to_evcxr().unwrap();
    assert!(shown.contains("<p>4,950 rows × 6 columns</p>"));
    assert!(
        shown.contains("<tr><td>1</td><td>2</td>") && shown.contains("<tr><td>99</td><td>100</td>")
    );
    assert_eq!(shown.matches("<tr>").count(), 14);
    Ok(())
}

#[test]
fn text_is_neither_markup_nor_a_marker() {
    let frame = df!(HOSTILE[5] => HOSTILE, "n" => [1; 8]).unwrap();
    for shown in
        [frame.to_evcxr().unwrap(), frame.histogram("n").title(HOSTILE[5]).to_evcxr().unwrap()]
    {
        assert_eq!(
            [
                shown.matches("EVCXR_BEGIN_CONTENT").count(),
                shown.matches("EVCXR_END_CONTENT").count()
            ],
            [2, 2]
        );
        let html = shown.lines().find(|line| line.starts_with("<div")).unwrap_or("");
        assert!(!html.contains("<script") && !html.contains("<b>"), "{html}");
    }
}

#[test]
fn huge_values_are_abbreviated_and_say_so() -> Result<()> {
    let many = Semigroup::new(10i64.pow(18) - 1, 10i64.pow(18), 1)?.to_evcxr().unwrap();
    assert!(many.contains("of 500000000000000000)") && many.len() < 5_000, "{many}");
    let long = Semigroup::new("7^20000", "10^17000", 1)?.to_evcxr().unwrap();
    assert!(
        long.contains("(17,001 digits)") && long.contains("ask for each") && long.len() < 5_000,
        "{long}"
    );
    Ok(())
}

#[test]
fn a_shortened_fraction_shows_its_value() -> Result<()> {
    for (fraction, value) in [
        ("1/8 + 1/7^90", "≈0.1250000000 (a fraction of 154 digits)"),
        ("-200/3 + 1/7^90", "≈-66.66666667 (a"),
        ("10 - 1/7^90", "≈10.00000000 (a"),
        ("10^70/3", "≈3.333333333e69 (a fraction of 72 digits)"),
        ("2/(3*10^400)", "≈6.666666667e-401 (a"),
    ] {
        let frame = df!("n" => [1]).unwrap().define(format!("x = {fraction}"))?;
        let shown = frame.to_evcxr().unwrap();
        assert!(shown.contains(value), "{shown}");
        assert!(shown.contains(&format!("<td>{}", value.replace('-', "−"))), "{shown}");
    }
    let s = Semigroup::new(5, 13, "3/2 + 1/7^90")?;
    assert!(s.to_evcxr().unwrap().contains("S(5, 13, ≈1.500000000 (a fraction of"));
    assert!(texts(&s.plot())?.iter().any(|text| text.ends_with("≈1.50")));
    assert_refused(Semigroup::new(5, 13, "-1/3 - 1/7^90"), "≈-0.3333333333");
    assert!(eval("1/3 + 1/7^40000")?.to_evcxr().unwrap().contains("≈0.3333333333 (a"));
    assert_refused(eval("gcd(2, 1/3 + 1/7^40000)"), "≈0.33333");
    Ok(())
}

#[test]
fn a_million_points_stay_under_a_megabyte() -> Result<()> {
    let noise =
        Sweep::over("b = 1000003")?.define("x = (7919 a^2) mod b, y = a^3 mod b")?.table()?;
    for figure in [noise.scatter("x", "y").color_by("a").width_mm(400), noise.line("x", "y")] {
        let shown = figure.to_evcxr().unwrap();
        assert!(shown.contains("image/png\niVBOR") && shown.len() < 1_000_000, "{}", shown.len());
    }
    Ok(())
}

#[test]
fn an_error_is_its_sentence() {
    assert_eq!(Semigroup::new(2, 5, 0).to_evcxr().unwrap_err(), "c must be positive, but it is 0");
}

#[test]
fn a_table_has_no_sentence_above_it() -> Result<()> {
    let sweep = Sweep::over("b <= 9")?.define("d = 2F + 1")?;
    let kept = sweep.table()?.define("x = d/7")?.keep("x > 1")?;
    for table in [sweep.quantity("F/L")?.record_highs()?, kept.summarise("max(F)")?, kept] {
        let shown = table.to_evcxr().unwrap();
        assert!(shown.lines().nth(1).unwrap().contains(" × "), "{shown}");
    }
    Ok(())
}

#[test]
fn a_probable_prime_is_noted_when_a_table_is_made() {
    let said = announced(|| {
        let (test, sweep) = ("prime(2^89 - b)", Sweep::over("a = 1, b = 1")?);
        let t = sweep.table()?;
        t.keep("prime(2^31 - b)")?;
        sweep.define(test)?.table()?;
        sweep.keep(test)?.table()?;
        sweep.quantity(test)?.summary()?;
        sweep.conjecture(format!("not {test}"))?.counterexamples(1)?;
        t.define(test)?;
        t.keep(test)?;
        t.order_by(test)?;
        t.summarise(format!("count({test})"))?;
        t.pivot("a", "b", test).map(drop)
    });
    assert_eq!(said.matches("the test for primes is probabilistic").count(), 9, "{said}");
}

#[test]
fn the_columns_that_are_taken_for_generators_are_noted() {
    let frame = df!("n1" => [6], "n2" => [9], "n3" => [20]).unwrap();
    let said = announced(|| frame.define("x = 2 n1, genus").map(drop));
    assert_eq!(said, "Note: the invariants are those of ⟨n1, n2, n3⟩.\n");
}

#[test]
fn a_suggestion_is_text_that_pastes() -> Result<()> {
    let found = Sweep::over("1 < a < b <= 12")?.suggest("L")?;
    let shown = found.to_evcxr().unwrap().replace("&lt;", "<").replace("&gt;", ">");
    let cells = Vec::from_iter(
        shown.split("<code>").skip(1).map(|rest| rest.split_once("</code>").unwrap().0),
    );
    assert_eq!(cells, Vec::from_iter(found.list().into_iter().map(|one| one.statement)));
    let latex = super::saved_text("s.tex", |path| found.save(path))?;
    assert!(latex.contains(r"maximal\ embedding\ dimension") && !latex.contains(r"\_"), "{latex}");
    Ok(())
}

#[test]
fn a_resumed_search_says_how_many_rows_it_was_given() {
    let said = announced(|| {
        let folder = tempfile::tempdir().unwrap();
        let sweep = Sweep::over("b <= 100")?.checkpoint(folder.path().join("run"));
        (0..2).try_for_each(|_| sweep.conjecture("L < b")?.check().map(drop))
    });
    assert!(said.starts_with("From the checkpoint ") && said.lines().count() == 1, "{said}");
    assert!(said.ends_with("run\" came 4,950 of 4,950 rows.\n"), "{said}");
}

#[test]
fn a_witness_draws_and_traces_its_own_inequality() -> Result<()> {
    let refuted =
        |range, claim| Sweep::over(range)?.conjecture(claim)?.check()?.refuted_by()?.semigroup();
    let (found, own) =
        (refuted("a = 33, b = 53, c = 3/2", "L < 5")?, Semigroup::new(33, 53, "3/2")?);
    assert_eq!(found.trace()?.to_evcxr(), own.trace()?.to_evcxr());
    for (ours, its) in [
        (found.plot(), own.plot()),
        (found.cone(), own.cone()),
        (found.stern_brocot(), own.stern_brocot()),
    ] {
        assert_eq!(texts(&ours)?, texts(&its)?);
    }
    assert!(!refuted("all S, g <= 3", "g < 2")?.trace()?.levels.is_empty());
    assert_refused(
        texts(&refuted("all S, g <= 9", "proportionally_modular")?.plot()),
        "is of an inequality",
    );
    Ok(())
}

#[test]
fn a_group_of_a_statement_is_true_or_false() -> Result<()> {
    let means = Sweep::over("all S, g <= 3")?.quantity("m")?.summary_by("symmetric")?;
    let keys = Vec::from_iter(means["symmetric"].bool().unwrap().iter().flatten());
    assert_eq!((keys, means.keep("symmetric > 0")?.height()), (vec![false, true], 1));
    Ok(())
}

#[test]
fn a_truth_value_is_a_word() -> Result<()> {
    let verdict = Sweep::over("all S, g <= 3")?.conjecture("symmetric iff arf")?.check()?;
    assert!(verdict.to_string().contains("There symmetric is false, arf is true."), "{verdict}");
    Ok(())
}
