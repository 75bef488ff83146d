//! Sets of integers against their definitions, on both sides of each word's end and of each change of form.

use propmod::Result;
use propmod::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

/// Nothing changes in a drawn set beyond this size, or in a result beyond the next.
const DRAWN: i64 = 140;
const FAR: i64 = 2 * DRAWN + 5;

/// Whether each integer from −`DRAWN` to `DRAWN` is an element. The two ends stand for the tails.
struct Drawn(Vec<bool>);

impl Drawn {
    fn new(random: &mut Xoshiro256PlusPlus) -> Drawn {
        let mut below = |count: u64| (random.next_u64() % count) as i64;
        let mut ends = [(); 2].map(|()| 64 * (below(5) - 2) + below(7) - 3);
        ends.sort();
        let (tails, density, period) = ([below(4) == 0, below(2) == 0], below(9), 1 + below(150));
        let mut all = Vec::new();
        for x in -DRAWN..=DRAWN {
            let repeats = tails[1] && x - period >= ends[0] && all[(x - period + DRAWN) as usize];
            all.push(match x {
                _ if x < ends[0] => tails[0],
                _ if x > ends[1] => tails[1],
                _ => repeats || below(64) < density * density,
            });
        }
        Drawn(all)
    }

    fn has(&self, x: i64) -> bool {
        self.0[(x.clamp(-DRAWN, DRAWN) + DRAWN) as usize]
    }
}

/// As propmod prints it.
fn written(has: &dyn Fn(i64) -> bool) -> String {
    let all = Vec::from_iter((-FAR..=FAR).filter(|x| has(*x)));
    let joined = |all: &[i64]| Vec::from_iter(all.iter().map(i64::to_string)).join(", ");
    let run = all.iter().rev().zip((-FAR..=FAR).rev()).take_while(|(x, y)| *x == y).count();
    match run {
        _ if all.len() as i64 == 2 * FAR + 1 => "Z".into(),
        _ if has(-FAR) => format!(r"Z \ {}", written(&|x| !has(x))),
        0 => format!("{{{}}}", joined(&all)),
        _ => format!("{{{}, ->}}", joined(&all[..=all.len() - run])),
    }
}

#[test]
fn each_operation_has_its_definition() -> Result<()> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..120 {
        let [a, b] = [(); 2].map(|()| Drawn::new(&mut random));
        let [x, y] = [&a, &b].map(|set| format!("({})", written(&|x| set.has(x))));
        let [x, y] = [x, y].map(|set| set.replace('{', r"\{").replace('}', r"\}"));
        let wide = || -2 * FAR..=2 * FAR;
        let all: [(String, &dyn Fn(i64) -> bool); 8] = [
            (format!("{x} ∪ {y}"), &|z| a.has(z) || b.has(z)),
            (format!("{x} ∩ {y}"), &|z| a.has(z) && b.has(z)),
            (format!("{x} ∖ {y}"), &|z| a.has(z) && !b.has(z)),
            (format!("-{x}"), &|z| a.has(-z)),
            (format!("{x} + {y}"), &|z| wide().any(|k| b.has(k) && a.has(z - k))),
            (format!("ideal_difference({x}, {y})"), &|z| wide().all(|k| !b.has(k) || a.has(z + k))),
            (format!("{x} ∩ (-129/2, 128)"), &|z| a.has(z) && (-64..128).contains(&z)),
            (format!("{{z in {x} : -65 <= z <= 63}}"), &|z| a.has(z) && (-65..64).contains(&z)),
        ];
        for (formula, has) in all {
            assert_eq!(eval(&formula)?.to_string(), written(has), "{formula}");
        }
        let is_part = wide().all(|z| !a.has(z) || b.has(z));
        assert_eq!(eval(format!("{x} ⊆ {y}"))?.to_string(), is_part.to_string(), "{x} ⊆ {y}");
    }
    Ok(())
}

#[test]
fn each_form_of_a_semigroup_has_the_sets_of_the_definitions() -> Result<()> {
    let inside = "0 <= x <= F + 2m + 1, x in S";
    let claims = [
        "gaps = {x : 1 <= x <= F, x not in S}".into(),
        "small_elements = {x : 0 <= x <= F + 1, x in S}".into(),
        format!("Ap(S) = {{x : {inside}, x - m not in S}}"),
        format!("Ap(S, 2m) = {{x : {inside}, x - 2m not in S}}"),
        "#generators = e and <generators> = S and n_1 = m and n_e = m*elasticity".into(),
        "e < 6 or n_5 = min(generators ∖ {n_1, n_2, n_3, n_4})".into(),
        "generators = S^* ∖ (S^* + S^*)".into(),
        "F < 0 or PF = ideal_difference(S, S^*) ∖ S and min(PF) in PF and #PF = t".into(),
        "SG = {x in PF : 2x in S} and FG = {x : 1 <= x <= F, x not in S, 2x in S, 3x in S}".into(),
        "gaps(S/3) = {x : 1 <= x <= F, 3x not in S} and S/3 = N ∖ gaps(S/3) and S ⊆ S/3".into(),
        "S/2 ∩ S/3 = N ∖ (gaps(S/2) ∪ gaps(S/3)) and S/(F + 2) = N".into(),
        "count_up_to(S, 2m) = #{x : 0 <= x <= 2m, x in S} and sum(gaps) = gap_sum".into(),
        r"g(S ∖ {m}) = g + 1 and S ∖ {n_e} = <S ∖ {0, n_e}>".into(),
        "F < 0 or g(S ∪ {F}) = g - 1 and e(S ∪ {F}) = e(<generators ∪ {F}>)".into(),
        "for all x in gaps: is_numerical_semigroup(S ∪ {x}) iff x in SG".into(),
    ];
    for range in [
        "all S, g <= 6",
        "b <= 11, c in {1, 1/3}",
        "S = <2, k>, k in {125, 127, 129, 131}",
        "S = <p, 17, q>, 9 <= p <= 12, q in {19, 40}",
        "S = <p, p + 3, p + 5, 2p + 1, 2p + 2>, p in {20, 23, 64, 65}",
    ] {
        for claim in &claims {
            let verdict = Sweep::over(range)?.conjecture(claim)?.check()?;
            assert!(verdict.refuted_by().is_err(), "{claim} on {range}: {verdict}");
        }
    }
    Ok(())
}

/// The tree, the inequalities and generators each have quick ways of their own.
#[test]
fn each_way_to_a_semigroup_gives_the_same_values() -> Result<()> {
    let formulas = [
        "n_e + 100#SG + 10^4 #FG + 10^6 min(PF) + 10^8 max(small_elements)",
        "g(S/2) + 100e(S/3/2) + 10^4 t(S/m) + 10^6 F(S/2 ∩ S/3)",
        "sum(Ap(S)) + 10^5 sum(Ap(S, 2m)) + elasticity + count_up_to(S, 2m)",
        r"#(gaps + gaps) + 1000g(S ∖ {m}) + 10^6 sum(S^* ∖ (S^* + S^*)) + min((S^* + gaps + S) ∪ {9})",
        r"#(S ∩ (m, 2m + 1/2)) + 100#([-3, F) ∩ S) + 10^4 #(gaps ∖ (3/2, m - 1])",
        "sum(x^2 : x in gaps, x mod 3 = 1, x > 4) + count(x/2 > m : x in S, 2x < 3F + 1)",
        "max(x - 2y : x in generators, y in small_elements, y < x) + min(3 - x : x in Ap(S))",
        "sum(x : -3 <= x <= F, x not in S) + 1000sum(x : m < x < 3m, x + F in Ap(S))",
        "sum({F - x : x in gaps, x in PF or even(x)}) + sum(x/3 : x in gaps)",
        "#{x in generators : (for all y in gaps: x + y in S or y > e)}",
        "if(exists x in gaps: x > 200 and 7 | x, 1, 0) + if(for all x in gaps: x < 300, 2, 0)",
        "if(SG = PF, 1, 0) + if(SG ⊊ FG, 2, 0) + if(FG ⊇ PF, 4, 0) + if(S/2 != S/3, 8, 0)",
        "count(is_numerical_semigroup(S ∪ {x}) : x in generators ∪ PF)",
    ];
    for range in ["all S, g <= 5", "all S, m = 3, g in {41, 60}", "b = 900, 31 <= a <= 36"] {
        let sweep = Sweep::over(range)?;
        let semigroups = crate::of_rows(&sweep, |row| row.semigroup())?;
        for formula in &formulas {
            for (s, [value]) in semigroups.iter().zip(crate::values(&sweep, [formula])?) {
                let alone = eval(format!("{formula} where S = {s}"))?;
                assert_eq!(value, alone.to_string(), "{formula} on {s}");
            }
        }
    }
    Ok(())
}

#[test]
fn loops_over_large_sets_have_their_definitions() -> Result<()> {
    let gaps =
        Vec::from_iter((1..3_000i64).filter(|x| (0..=x / 53).all(|k| (x - 53 * k) % 50 != 0)));
    let odd = || gaps.iter().filter(|x| **x > 70 && *x % 2 == 1);
    for (formula, answer) in [
        ("count(F - x in S : x in gaps) + count(x/2 in gaps : x in gaps, x < 9)", 1_274 + 4),
        (
            "count(x - 1 in S : x in gaps)",
            gaps.iter().filter(|x| !gaps.contains(&(*x - 1))).count() as i64,
        ),
        ("sum(gaps)", gaps.iter().sum::<i64>()),
        ("sum(x^2 : x in gaps, x > 70, odd(x))", odd().map(|x| x * x).sum()),
        ("#{x in gaps : x > 70, odd(x)}", odd().count() as i64),
        ("sum(x : x in S, x < 3000)", 2_999 * 1_500 - gaps.iter().sum::<i64>()),
        ("if(for all x in gaps: x < F, 1, 0) + if(exists x in gaps: x = F, 2, 0)", 2),
        ("if(for all x in gaps: x <= F, 1, 0) + if(exists x in gaps: x > F, 2, 0)", 1),
    ] {
        let formula = format!("{formula} where S = <50, 53>");
        assert_eq!(eval(&formula)?.to_string(), answer.to_string(), "{formula}");
    }
    crate::assert_refused(eval("sum(1/(x - F) : x in gaps) where S = <50, 53>"), "by zero");
    Ok(())
}

#[test]
fn large_and_sparse_sets_are_answered() -> Result<()> {
    for (formula, answer) in [
        ("e(S ∖ {3000}) where S = <3000, 3001>", "4"),
        ("S^* ∖ (S^* + S^*) where S = <3000, 3001>", "{3000, 3001}"),
        ("canonical_ideal = S where S = <500, 503>", "true"),
        ("({0, 1} + {0, 10^18}) ∖ {2^63 - 1}", "{0, 1, 1000000000000000000, 1000000000000000001}"),
        ("{2^59, 2^59 + 1} + 2^59 + 2^62 = {0, 1} + 5*2^60", "true"),
        ("gaps ∩ {1, 10^9, 10^9 + 2} where S = <10^9, 10^9 + 1>", "{1, 1000000002}"),
        ("10^30 in <3, 5> ∖ {3} and -10^30 not in (<3, 5> + 1)", "true"),
    ] {
        assert_eq!(eval(formula)?.to_string(), answer, "{formula}");
    }
    Ok(())
}
