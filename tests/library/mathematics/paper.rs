//! Each numbered result of the paper against the definition of L, and the fast paths against its algorithm.

use num_integer::{Integer, gcd};
use propmod::num_rational::Rational64;
use propmod::{Result, Semigroup, Sweep};

use crate::bare::{Bare, inequalities};

/// L(a,b,c), by its definition.
fn l(a: i64, b: i64, c: Rational64) -> i64 {
    (1..).find(|x| Rational64::from(a * x % b) <= c * x).unwrap()
}

fn triples() -> impl Iterator<Item = (i64, i64, Rational64)> {
    inequalities(60).filter(|(a, b, _)| a < b).map(|(a, b, (n, d))| (a, b, Rational64::new(n, d)))
}

/// The triples with c < a < b and a ∤ b, each with its L and its μ.
fn recursive() -> impl Iterator<Item = (i64, i64, Rational64, i64, i64)> {
    triples().filter(|&(a, b, c)| c < a.into() && b % a != 0).map(|(a, b, c)| {
        let l = l(a, b, c);
        (a, b, c, l, a * l / b)
    })
}

fn ceiling(n: i64, d: i64) -> i64 {
    Integer::div_ceil(&n, &d)
}

#[test]
fn lemma_1_2_a_common_divisor_cancels() -> Result<()> {
    for (a, b, c) in triples() {
        let d = gcd(a, b);
        assert_eq!(l(a, b, c), l(a / d, b / d, c / d));
        let c = c / d;
        assert_eq!(
            Semigroup::new(a, b, (c.numer() * d, *c.denom()))?,
            Semigroup::new(a / d, b / d, c.into_raw())?
        );
    }
    Ok(())
}

#[test]
fn proposition_1_3_the_base_cases() {
    for (a, b, c) in triples() {
        if c >= a.into() {
            assert_eq!(l(a, b, c), 1);
        } else if b % a == 0 {
            assert_eq!(l(a, b, c), b / a);
        }
    }
}

#[test]
fn proposition_1_4_and_lemma_1_5_l_by_mu() {
    for (a, b, _, l, mu) in recursive() {
        let r_mu = ceiling(mu * (b % a), a);
        assert!((1..=a).contains(&mu) && l == ceiling(mu * b, a));
        assert_eq!([l, a * l % b], [mu * (b / a) + r_mu, r_mu * a - mu * (b % a)]);
    }
}

#[test]
fn theorem_1_6_and_corollary_1_7_the_recursion() -> Result<()> {
    for (a, b, c, least, mu) in recursive() {
        let (r_mu, denominator) = (ceiling(mu * (b % a), a), c * (b / a) + b % a);
        assert_eq!(r_mu, l(a % (b % a), b % a, c * b / denominator));
        assert_eq!(mu, ((-c + a) * r_mu / denominator).ceil().to_integer());
        let first = Semigroup::new(a, b, c.into_raw())?.trace()?.levels.remove(0);
        assert_eq!([first.r, first.mu, Some(first.l)], [r_mu, mu, least].map(|x| Some(x.into())));
    }
    Ok(())
}

#[test]
fn proposition_2_2_a_falls_at_each_call() -> Result<()> {
    for (a, b, c) in triples() {
        let levels = Semigroup::new(a, b, c.into_raw())?.trace()?.levels;
        assert!(levels.is_sorted_by(|call, next| next.a < call.a));
    }
    Ok(())
}

#[test]
fn lemma_3_1_two_generators() {
    for (a1, a2) in (1..20).flat_map(|x| (1..20).map(move |y| (x, y))) {
        if let Some(u) = (1..=a1).find(|u| u * a2 % a1 == 1 % a1) {
            assert_eq!(Bare::generated_by(&[a1, a2]), Bare::of_inequality(u * a2, a1 * a2, (1, 1)));
        }
    }
}

#[test]
fn proposition_3_2_an_interval() -> Result<()> {
    let fractions = Vec::from_iter((1..=12).flat_map(|n| (1..=5).map(move |d| (n, d))));
    for &(b1, a1) in &fractions {
        for &(b2, a2) in fractions.iter().filter(|(b2, a2)| b1 * a2 < b2 * a1) {
            let inside = |x: i64| (1..=5 * x).any(|k| b1 * k <= x * a1 && x * a2 <= b2 * k);
            let (a, b, c) = (a1 * b2, b1 * b2, a1 * b2 - a2 * b1);
            assert_eq!(Bare::new(b + 1, inside), Bare::of_inequality(a, b, (c, 1)));
            assert_eq!(Semigroup::closed_interval((b1, a1), (b2, a2))?, Semigroup::new(a, b, c)?);
        }
    }
    Ok(())
}

/// The moduli lie on both sides of each bound at which a lane or an integer type gives way to the next.
#[test]
fn every_fast_path_agrees_with_algorithm_2_1() -> Result<()> {
    for (power, below) in
        [8, 21, 22, 29, 30, 50, 51, 61, 62, 200].into_iter().flat_map(|p| [(p, 3), (p, -3)])
    {
        let range = format!(
            "b = 2^{power} - ({below}), floor(0.618 b) - 60 <= a <= floor(0.618 b) + 60, c in {{1, 3/2, 40}}"
        );
        let mut table = Vec::new();
        Sweep::over(range)?.define("mu")?.write_csv(&mut table, false)?;
        for line in String::from_utf8(table).unwrap().lines() {
            let [a, b, c, l, depth, _, mu] = Vec::from_iter(line.split(','))[..] else {
                panic!("{line}")
            };
            let s = Semigroup::new(a, b, c)?;
            let levels = s.trace()?.levels;
            assert_eq!(
                [l, depth],
                [levels[0].l.to_string(), (levels.len() - 1).to_string()],
                "{s}"
            );
            assert_eq!(
                (&s.multiplicity(), s.recursion_depth() as usize),
                (&levels[0].l, levels.len() - 1)
            );
            assert!(levels[0].mu.iter().all(|own| own.to_string() == mu && *own == s.mu()), "{s}");
        }
    }
    Ok(())
}
