//! What each spelling means, and which are refused.

use propmod::prelude::*;
use propmod::{Error, Result};

use super::{assert_true, verdict};
use crate::assert_refused;

#[test]
fn each_spelling_has_its_meaning() {
    for statement in r"
        L = 13 and F = 40 and g = 26 and mu = 8 and μ = 8 and frobenius = F and recursion_depth = 3
        not symmetric and pseudo_symmetric = false and wilf_number = e(F + 1 - g) - F - 1 and t > 0
        L(b+1-a, b, 1) = L and genus(5, 53, 1) = 26 and F(5, b, c) = 42 and symmetric(2, 3, 1)
        0.1 + 0.2 = 0.3 and 1e9 = 10^9 and 1_000_000 = 1e6 and 1e-3 = 1/1000 and 2.5E-1 = .25
        -2^2 = -4 and 2^3^2 = 512 and 2**3 = 8 and b^-1 = 1/53 and 27^(1/3) = 3 and 4^-0.5 = 1/2
        4b = 212 and 2 sqrt(9) = 6 and L(b-1) = 676 and (a+1)(b-1) = 1768 and ab = 1749 and eL = e*L
        ab^2 = a*b*b and 4b/c = 212 and b/2*a = ab/2 and b^2c = 2809 and b^3/2 = b*b*b/2
        floor(-7/2) = -4 and ceil(-7/2) = -3 and abs(a - b) = 20 and |a - b| = 20
        min(a, b, L) = 13 and max(a, b) = b and gcd(12, -18, 8) = 2 and lcm(4, 6, 5) = 60
        -a mod 7 = 2 and a % -7 = 5 and mod(a, 7) = 5 and (7/2) mod 1 = 1/2 and a L mod b <= c L
        fibonacci(100) = 354224848179261915075 and fibonacci(-4) = -3 and 5! = 120
        binomial(b, 2) = 1378 and binomial(3, 5) = 0 and binomial(-2, 3) = -4
        phi(1) = 1 and phi(a) = 20 and phi(10^40) = 4*10^39 and phi(1000003*1000033) = 1000002*1000032
        prime(b) and not prime(a) and b is prime and a is not prime and a odd and even(F) and square(49)
        prime(2^61 - 1) and not prime(3215031751) and not prime(318665857834031151167461)
        if(L > 20, 1/0, 2) = 2 and (L > 20 implies 1/0 > 2) and (L < 20 or 1/0 > 2) and not 2 < 1 < 1/0
        0 < a < b <= 53 != 54 and a == 33 and L in {1, 13} and L not in {1, 2} and L in {1, 4, 7, ..., 100}
        11 | a and not 2 | a and 0 | 0 and b = 2 (mod 3) and b != 1 (mod 3) and coprime(a, b)
        (a < b && L > 0 || false) and (a > b => false) and (a < b <=> L < F) and !symmetric
        S is not symmetric and F + L in S and F not in S and -13 not in S and 0 in S
        if b is prime then F + L = b
        L ≤ 2·√b and L ≥ 3×4 and a ≠ b and b ≡ 2 (mod 3) and b ≡ 2 mod 3 and L ∈ {13} and a − b = −20
        L² = 169 and 2³ = 8 and 2⁻¹ = ½ and ⌊b/2⌋ = 26 and ⌈b/2⌉ = 27 and 2 ∤ b and π > 3
        $L \le \frac{b+1}{2}$ \land L \leq 2\sqrt{b} \text{ and } \gcd(a,b) = 1
        \left\lfloor \frac{b}{2} \right\rfloor \cdot 2^{10} = 26\,624 \land b \equiv 2 \pmod{3}
        \frac{16}{\pi^2}\sqrt{b} < L \land \frac12 b > L \land \sqrt[3]{27} = 3 \land \mu \in \{8, 9\}
        \log_2 8 = 3 and \binom{4}{2} = 6 and \ln b < 4 and √b ln b > 28 and log(b) = ln(b)
        Sqrt(49) = 7 and IsPrime(b) and Floor(b/2) = 26
    "
    .trim()
    .lines()
    {
        assert_true(statement);
    }
}

#[test]
fn two_readings_are_refused_with_both() {
    for (text, readings) in [
        ("L < 1/2b", "(1/2)*b or 1/(2*b)"),
        ("L < 1/2 b", "(1/2)*b or 1/(2*b)"),
        ("L < 1/ab", "(1/a)*b or 1/(a*b)"),
        ("L < b/2(a+1)", "(b/2)*(a+1) or b/(2*(a+1))"),
        ("b + 1 mod 3 = 0", "(b + 1) mod 3 or b + (1 mod 3)"),
        ("b + 1 % 3 == 0", "(b + 1) % 3 or b + (1 % 3)"),
        ("a mod b - 1 > 0", "(a mod b) - 1 or a mod (b - 1)"),
        ("a mod 2b > 0", "(a mod 2)*b or a mod (2*b)"),
        ("b = 1 mod 3", "b = 1 (mod 3) or b = (1 mod 3)"),
        ("L < √b/c", "√(b)/c or √(b/c)"),
        ("L < √2b", "√(2)*b or √(2*b)"),
        ("L < ln b^2", "ln(b)^2 or ln(b^2)"),
        ("b = 2..500", "2 <= b <= 500 or 2 <= b < 500"),
        ("b in 2..=500", "2 <= b <= 500 or 2 <= b < 500"),
        ("L < b^1/2", "b^(1/2) or (b^1)/2"),
        ("L < 2^2b", "2^(2*b) or 2^2*b"),
        ("t <= 2e-1", "2e - 1 or 2E-1"),
        ("L < [b/2]", "floor(b/2) or (b/2)"),
        (r"L < 2\frac{1}{2}", r"(2 + \frac{1}{2}) or 2*\frac{1}{2}"),
        ("a != b != c", "a != b and b != c or"),
    ] {
        assert_refused(verdict(text), &format!("can be read in two ways; write {readings}"));
    }
}

#[test]
fn a_mistake_is_pointed_at_with_its_mend() {
    assert_eq!(
        verdict("L + gneus <= b").unwrap_err().to_string(),
        "there is no name \"gneus\"; did you mean genus?\n    L + gneus <= b\n        ^^^^^"
    );
    for (text, words) in [
        ("l < b", "did you mean L?"),
        ("depth < b", "did you mean recursion_depth?"),
        ("L < sqr(b)", "did you mean sqrt?"),
        ("L < b2", "write b^2 or 2b"),
        ("L < k b", ".given(\"k\", value)"),
        ("L < beta", "there is no name \"beta\""),
        ("L < (b", "the formula ends where ) should follow"),
        ("L < b)", "this ) closes nothing"),
        ("L < 1 000", "a sign is missing"),
        ("L < 1,5", "a comma has no meaning here"),
        ("L + b", "L + b is a number, but a statement"),
        ("L > 1 and b", "b is a number, but a statement"),
        ("L(a, b) > 1", "as in L(a, b, 1)"),
        ("log(b, 2) > 1", "ln(x)/ln(base)"),
        ("b = prime(16)", "is not the n-th prime"),
        ("pi(b) > 1", "x is prime"),
        ("L in {1, 2, 4, ..., 60}", "the general term"),
        ("L in {1, 3, ..., 10}", "do not meet 10"),
        ("L < \\", "has no meaning"),
        ("mean(L) < b", "a formula is about one row"),
        ("sum_{a=1}^{b} L < b", "summary_by"),
        ("for all b there exists a", "a formula is about one row"),
        ("L < @", "'@' has no meaning"),
        ("", "the formula is empty"),
        ("b/(L - 13) > 1", "at a = 33, b = 53, c = 1: in b/(L - 13): 53 was divided by zero"),
        ("sqrt(a - b) > 1", "at a = 33, b = 53, c = 1: in sqrt(a - b): -20 is negative"),
        ("ln(a - 33) > 1", "0 has no logarithm"),
        ("gcd(a/2, b) = 1", "33/2 is not an integer"),
        ("L(-1, b, 1) > 1", "a must be a positive integer"),
    ] {
        assert_refused(verdict(text), words);
    }
}

#[test]
fn what_is_past_a_limit_is_refused_at_once() {
    let nested = |open: &str, close: &str, count| {
        format!("{}1{} > 0", open.repeat(count), close.repeat(count))
    };
    for text in [
        nested("(", ")", 100_000),
        nested("(", ")", 300),
        nested("-", "", 300),
        nested("1+", "", 300),
        nested("√", "", 300),
        nested("not ", "", 300),
        "2^2^2^2^2^2 > 0".into(),
        "b^b^b^b > 0".into(),
        "sqrt(2)^(10^12) > 0".into(),
        "exp(10^9) > 0".into(),
        "1e999999999999 > 0".into(),
        "fibonacci(10^12) > 0".into(),
        "(10^9)! > 0".into(),
        "binomial(10^12, 10^9) > 0".into(),
    ] {
        assert!(matches!(verdict(&text), Err(Error::TooLarge(_))), "{:.40}", text);
    }
    assert_true(&nested("(", ")", 190));
    assert_true(&nested("sqrt(b + ", ")", 95));
}

#[test]
fn text_as_a_parameter_is_a_constant_formula() -> Result<()> {
    assert_eq!(
        Semigroup::new("fibonacci(100)", "2^127 - 1", "1/3")?.to_string(),
        "S(354224848179261915075, 170141183460469231731687303715884105727, 1/3)"
    );
    for (text, value) in [
        ("1e3", "1000"),
        ("2^3+1/2", "17/2"),
        ("5.", "5"),
        ("+ 007", "7"),
        ("floor(10 pi)", "31"),
        ("sqrt(9/4)", "3/2"),
    ] {
        assert_eq!(Semigroup::new(2, 5, text)?.c().to_string(), value);
    }
    assert_refused(Semigroup::new(2, 5, "sqrt(2)"), "1.414213… is not known to be rational");
    assert_refused(Semigroup::new(2, 5, "1 < 2"), "is not a number");
    assert_refused(Semigroup::new(2, 5, "b"), "there is no name \"b\"");
    Ok(())
}

#[test]
fn a_cell_of_a_file_is_only_a_number() -> std::io::Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    for cell in ["2*3", "7-2", "fibonacci(5)", "(3)", "1+1", "2^3^2", "2^3+1/2"] {
        std::fs::write(&file, format!("a,b,c\n2,5,{cell}\n"))?;
        assert!(Sweep::from_file(&file).is_err(), "{cell}");
    }
    std::fs::write(&file, "a,b,c\n2^3-1,10^3+9,1/10^2\n")?;
    let first = read_triples(&file).and_then(|mut all| all.next().transpose());
    assert_eq!(first.unwrap().unwrap().to_string(), "S(7, 1009, 1/100)");
    Ok(())
}

#[test]
fn a_loop_supplies_its_own_numbers() -> Result<()> {
    let claim = Formula::new("L^2 <= kb")?;
    for (k, b) in [("4", 15), ("1/2", 3), ("-1", 2)] {
        let sweep = Sweep::over("b <= N".given("N", 100))?;
        let found = sweep.conjecture(claim.given("k", k))?.check()?.refuted_by()?;
        assert_eq!(found.inequality()?.b(), b.into());
    }
    let one = Sweep::triples([(33, 53, 1)]);
    assert!(one.conjecture("k^2 = 9/4 and b/k < 0".given("k", "-3/2"))?.check()?.held());
    assert_refused(one.conjecture("L < b".given("b", 3)), "b already has a meaning");
    assert_refused(one.conjecture("L < k".given("k", "x")), "k: \"x\" is not a number");
    assert_refused(Formula::new("L <= 1/2 b"), "two ways");
    Ok(())
}

#[test]
fn an_answer_repeats_what_was_understood() -> Result<()> {
    let verdict = Sweep::over("b<=3000")?.conjecture("L ≤ 20√b")?.check()?;
    assert_eq!(
        verdict.to_string(),
        "First counterexample: a = 2, b = 1599, c = 1, with L = 800, recursion depth 1 and F = 799. \
         It is row 1,276,005 of: b <= 3000, 0 < a < b, c = 1.\n\
         Conjecture: L <= 20 sqrt(b).\n\
         There L is 800, 20 sqrt(b) is 799.7499…."
    );
    assert!(verdict.to_evcxr().unwrap().contains(r"\(L \le 20\,\sqrt{b}\)"));
    Ok(())
}

#[test]
fn a_name_stays_text_when_typeset() -> Result<()> {
    let name = r"<b>$\input{x}\)";
    let sweep = Sweep::over("b <= 3")?.define(format!("`{name}` = L"))?;
    let shown = sweep.conjecture(format!("`{name}` < 0"))?.check()?.to_evcxr().unwrap();
    let html = shown.lines().find(|line| line.starts_with("<p>")).unwrap();
    assert!(!html.contains("<b>") && !html.contains(r"\input"), "{html}");
    Ok(())
}

#[test]
fn only_a_letter_with_another_meaning_is_explained() -> Result<()> {
    for (statement, explained) in [
        ("t <= L - 1 + e", None),
        ("F + 1 <= 2g", None),
        ("g >= m - 1", Some("g is the genus.")),
        (
            "c <= e n",
            Some("c is the conductor and n is the number of elements below the conductor."),
        ),
    ] {
        let verdict =
            Sweep::over("all S, 1 <= g <= 4")?.conjecture(statement)?.check()?.to_string();
        assert_eq!(verdict.lines().find_map(|line| line.strip_prefix("Here ")), explained);
    }
    Ok(())
}

#[test]
fn a_copy_of_typeset_mathematics_is_read_unless_it_has_lost_a_power() -> Result<()> {
    let sweep = Sweep::over("𝑏 ≤20, 1 ≤ℎ ≤2, 1 ≤𝛾 ≤2")?;
    for (copied, plain) in [
        ("𝐹 +𝐿 ≤𝑏", "F + L <= b"),
        ("2𝑔 −𝜇 <𝜋𝑎𝑏", "2g - mu < pi ab"),
        ("𝜑(𝑏) ≥ℎ +𝛾", r"phi(b) >= h + \gamma"),
    ] {
        assert_eq!(sweep.conjecture(copied)?.to_string(), sweep.conjecture(plain)?.to_string());
    }
    assert_refused(sweep.conjecture("𝐿2 ≤4𝑏"), "write L^2, L_2 or L/2");
    assert_refused(sweep.conjecture("𝐹 ≤𝑎𝑏2"), "write b^2");
    assert_refused(sweep.conjecture("𝜇2 ≤𝑏"), "write μ^2");
    assert!(sweep.conjecture("(𝐿 +1)2 ≤4𝑏").is_err());
    Ok(())
}
