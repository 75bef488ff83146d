//! Seeded random formulas with sets, sums and semigroups, against the bare definitions.

use std::collections::BTreeSet;
use std::rc::Rc;

use num_integer::gcd;
use propmod::Result;
use propmod::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

/// Every semigroup here has all integers from a quarter of this on.
const FAR: i64 = 400;

const VARIABLES: [&str; 4] = ["x", "y", "z", "w"];

type Finite = BTreeSet<i64>;

/// A semigroup is held as its gaps.
type Gaps = Finite;

/// Text, and its value for any values of the variables around it.
type Made<T> = (String, Rc<dyn Fn(&[i64]) -> T>);

fn made<T>(text: String, value: impl Fn(&[i64]) -> T + 'static) -> Made<T> {
    (text, Rc::new(value))
}

fn has(gaps: &Gaps, x: i64) -> bool {
    x >= 0 && !gaps.contains(&x)
}

fn gaps_of(test: impl Fn(i64) -> bool) -> Gaps {
    (1..FAR / 4).filter(|x| !test(*x)).collect()
}

fn generated(generators: &[i64], bound: i64) -> Gaps {
    let mut gaps = Gaps::new();
    for x in 1..bound {
        if generators.iter().all(|g| !has(&gaps, x - g)) {
            gaps.insert(x);
        }
    }
    gaps
}

fn frobenius(gaps: &Gaps) -> i64 {
    gaps.last().copied().unwrap_or(-1)
}

fn positive(gaps: &Gaps) -> impl Iterator<Item = i64> + Clone {
    (1..2 * frobenius(gaps) + 4).filter(|x| has(gaps, *x))
}

fn generators(gaps: &Gaps) -> Finite {
    positive(gaps)
        .filter(|x| positive(gaps).take_while(|y| y < x).all(|y| !has(gaps, x - y)))
        .collect()
}

fn pseudo_frobenius(gaps: &Gaps) -> Finite {
    let outside = gaps.iter().copied().chain([-1]);
    outside.filter(|x| positive(gaps).all(|s| has(gaps, x + s))).collect()
}

fn with(outer: &[i64], value: i64) -> Vec<i64> {
    [outer, &[value]].concat()
}

struct Maker {
    random: Xoshiro256PlusPlus,
    /// How many variables are in scope.
    bound: usize,
}

impl Maker {
    fn below(&mut self, bound: i64) -> i64 {
        (self.random.next_u64() % bound as u64) as i64
    }

    /// Makes a part in which one more variable is in scope, and gives that variable's name.
    fn inside<T>(&mut self, make: impl FnOnce(&mut Maker) -> T) -> (&'static str, T) {
        self.bound += 1;
        let part = make(self);
        self.bound -= 1;
        (VARIABLES[self.bound], part)
    }

    fn semigroup(&mut self, depth: u32) -> (String, Gaps) {
        let (p, q, r) = (2 + self.below(7), 2 + self.below(7), 1 + self.below(3));
        match self.below(if depth == 0 { 6 } else { 10 }) {
            0 => ("S".into(), gaps_of(|x| 5 * x % 17 <= x)),
            1 => (
                format!("<{p}, {}, {q}>", r * p + 1),
                generated(&[p, r * p + 1, q], p * (r * p + 1)),
            ),
            2 => (format!("⟨{p}, {q}⟩_{{{}}}", 5 * r), generated(&[p, q], 5 * r)),
            3 => (format!("S({p}, {}, {r}/2)", q + 9), gaps_of(|x| 2 * (p * x % (q + 9)) <= r * x)),
            4 => {
                let is_in = |x: i64| (1..=x * r).any(|k| p * k < x * r && x * r <= (p + q) * k);
                (format!("S(({p}/{r}, {}/{r}])", p + q), gaps_of(is_in))
            }
            5 => (
                format!("{{v in N : [{p}v]_{{{}}} <= v}}", q + 9),
                gaps_of(|x| p * x % (q + 9) <= x),
            ),
            which => {
                let ((s, own), (t, other)) = (self.semigroup(depth - 1), self.semigroup(0));
                let least = positive(&own).next().unwrap();
                match which {
                    6 => (format!("({s}/{p})"), gaps_of(|x| has(&own, p * x))),
                    7 => (format!("({s} ∩ {t})"), &own | &other),
                    8 => (format!(r"({s} \ {{{least}}})"), &own | &[least].into()),
                    _ => (
                        format!("({s} ∪ {{{}}})", frobenius(&own).max(0)),
                        &own - &[frobenius(&own)].into(),
                    ),
                }
            }
        }
    }

    fn set(&mut self, depth: u32) -> Made<Finite> {
        let fixed = |text: String, set: Finite| made(text, move |_| set.clone());
        let ((s, gaps), p, q) =
            (self.semigroup(depth.min(1)), self.below(9) - 2, 1 + self.below(4));
        let which = self.below(if depth == 0 || self.bound > 2 { 8 } else { 15 });
        let least = positive(&gaps).next().unwrap();
        match which {
            0 => fixed(format!("gaps({s})"), gaps),
            1 => fixed(format!("generators({s})"), generators(&gaps)),
            2 => fixed(format!("PF({s})"), pseudo_frobenius(&gaps)),
            3 => {
                let apery = (0..FAR).filter(|x| has(&gaps, *x) && !has(&gaps, x - q * least));
                fixed(format!("Ap({s}, {})", q * least), apery.collect())
            }
            4 => fixed(format!("({s} ∩ [{p}, 9))"), (p..9).filter(|x| has(&gaps, *x)).collect()),
            5 => fixed(
                format!("{{{p}, {}, ..., {}}}", p + q, p + 3 * q),
                (0..4).map(|i| p + i * q).collect(),
            ),
            6 => {
                let (t, other) = self.semigroup(0);
                let rest = (-FAR..FAR).filter(|x| has(&gaps, x - p) && !has(&other, *x));
                fixed(format!(r"(({p} + {s}) \ {t})"), rest.collect())
            }
            7 => {
                let ((x, f), (y, g)) = (self.number(0), self.number(0));
                made(format!("{{{x}, {y}}}"), move |at| [f(at), g(at)].into())
            }
            8..12 => {
                let ((a, f), (b, g)) = (self.set(depth - 1), self.set(0));
                made(
                    format!("({a} {} {b})", ["∪", "∩", r"\", "+"][which as usize - 8]),
                    move |at| {
                        let (a, b) = (f(at), g(at));
                        match which {
                            8 => &a | &b,
                            9 => &a & &b,
                            10 => &a - &b,
                            _ => a.iter().flat_map(|x| b.iter().map(move |y| x + y)).collect(),
                        }
                    },
                )
            }
            12 => {
                let ((x, f), (a, g)) = (self.number(0), self.set(depth - 1));
                made(format!("({x} - {a})"), move |at| g(at).iter().map(|y| f(at) - y).collect())
            }
            _ => {
                let (conditions, terms) = self.terms(depth - 1);
                made(format!("{{{conditions}}}"), move |at| terms(at).into_iter().collect())
            }
        }
    }

    /// The conditions on one more variable, and the values that they leave it.
    fn domain(&mut self, depth: u32) -> Made<Vec<i64>> {
        let (x, which) = (VARIABLES[self.bound], self.below(4));
        let (text, all): Made<Finite> = match which {
            0 => {
                let (high, f) = self.number(0);
                made(format!("-3 < {x}, 2{x} <= {high}"), move |at| {
                    (-2..=f(at).div_euclid(2)).collect()
                })
            }
            1 => {
                let ((s, gaps), (t, other)) = (self.semigroup(0), self.semigroup(0));
                let all =
                    Finite::from_iter((0..FAR).filter(|x| has(&gaps, *x) && !has(&other, x - 2)));
                made(format!("{x} in {s}, {x} - 2 not in {t}"), move |_| all.clone())
            }
            _ => {
                let (set, f) = self.set(depth);
                (format!("{x} in {set}"), f)
            }
        };
        if self.below(2) == 0 {
            return made(text, move |at| all(at).into_iter().collect());
        }
        let (_, (test, passes)) = self.inside(|this| this.statement(0));
        made(format!("{text}, ({test} or {x} = 1)"), move |at| {
            all(at).into_iter().filter(|x| passes(&with(at, *x)) || *x == 1).collect()
        })
    }

    /// `term : conditions`, and the terms with their repeats.
    fn terms(&mut self, depth: u32) -> Made<Vec<i64>> {
        let (conditions, values) = self.domain(depth);
        let (_, (term, f)) = self.inside(|this| this.number(depth));
        made(format!("{term} : {conditions}"), move |at| {
            values(at).into_iter().map(|x| f(&with(at, x))).collect()
        })
    }

    fn number(&mut self, depth: u32) -> Made<i64> {
        match self.below(if depth == 0 || self.bound > 2 { 4 } else { 12 }) {
            ..2 if self.bound > 0 => {
                let which = self.below(self.bound as i64) as usize;
                made(VARIABLES[which].into(), move |at| at[which])
            }
            ..3 => {
                let n = self.below(12);
                made(n.to_string(), move |_| n)
            }
            3 => {
                let ((s, gaps), which) = (self.semigroup(depth.min(2)), self.below(7) as usize);
                let (f, g) = (frobenius(&gaps), gaps.len() as i64);
                let [e, t] =
                    [generators(&gaps), pseudo_frobenius(&gaps)].map(|all| all.len() as i64);
                let value = [f, positive(&gaps).next().unwrap(), g, e, t, f + 1, f + 1 - g][which];
                made(format!("{}({s})", &"Fmgetcn"[which..=which]), move |_| value)
            }
            4 | 5 => {
                let ((x, f), (y, g)) = (self.number(depth - 1), self.number(0));
                made(format!("[2*{x} - {y}]_7"), move |at| (2 * f(at) - g(at)).rem_euclid(7))
            }
            6 => {
                let (set, f) = self.set(depth - 1);
                made(format!("(#{set})"), move |at| f(at).len() as i64)
            }
            7 => {
                let ((set, f), is_max) = (self.set(depth - 1), self.below(2) == 0);
                made(format!("{}({set} ∪ {{3}})", if is_max { "max" } else { "min" }), move |at| {
                    f(at).into_iter().fold(3, if is_max { i64::max } else { i64::min })
                })
            }
            which => {
                let (terms, f) = self.terms(depth - 1);
                let word = ["sum", "sum", "count", "gcd"][which as usize - 8];
                made(format!("{word}({terms})"), move |at| match word {
                    "sum" => f(at).iter().sum(),
                    "count" => f(at).len() as i64,
                    _ => f(at).into_iter().fold(0, gcd),
                })
            }
        }
    }

    fn statement(&mut self, depth: u32) -> Made<bool> {
        let ((x, f), lower) = (self.number(depth), depth.saturating_sub(1));
        match self.below(if depth == 0 || self.bound > 2 { 2 } else { 9 }) {
            0 => {
                let (y, g) = self.number(0);
                made(format!("({x} <= {y})"), move |at| f(at) <= g(at))
            }
            1 => {
                let (s, gaps) = self.semigroup(depth.min(1));
                made(format!("({x} in {s})"), move |at| has(&gaps, f(at)))
            }
            2 => {
                let (set, g) = self.set(depth);
                made(format!("({x} in {set})"), move |at| g(at).contains(&f(at)))
            }
            3 => {
                let ((a, f), (b, g)) = (self.set(lower), self.set(lower));
                made(format!("({a} ⊆ {b})"), move |at| f(at).is_subset(&g(at)))
            }
            4 => {
                let ((s, own), (t, other), which) =
                    (self.semigroup(1), self.semigroup(1), self.below(3));
                let holds = [
                    own == other,
                    own.is_superset(&other),
                    own.is_superset(&other) && own != other,
                ];
                made(format!("({s} {} {t})", ["=", "⊆", "⊊"][which as usize]), move |_| {
                    holds[which as usize]
                })
            }
            // Over an endless set.
            5 => {
                let ((s, own), (t, other), v) =
                    (self.semigroup(1), self.semigroup(1), VARIABLES[self.bound]);
                made(format!("(for all {v} in {s}: {v} + [{x}]_9 - 2 in {t})"), move |at| {
                    let shift = f(at).rem_euclid(9) - 2;
                    (0..FAR).all(|v| !has(&own, v) || has(&other, v + shift))
                })
            }
            which => {
                let (conditions, values) = self.domain(lower);
                let (_, (claim, holds)) = self.inside(|this| this.statement(lower));
                let is_all = which > 6;
                made(
                    format!(
                        "({} {conditions}: {claim})",
                        if is_all { "for all" } else { "exists" }
                    ),
                    move |at| {
                        values(at).into_iter().any(|x| holds(&with(at, x)) != is_all) != is_all
                    },
                )
            }
        }
    }
}

/// A statement that is true, and that turns on the value of a random number, set or statement.
fn claim(seed: u64) -> String {
    let mut maker = Maker { random: Xoshiro256PlusPlus::seed_from_u64(seed), bound: 0 };
    match seed % 3 {
        0 => {
            let (text, value) = maker.number(2);
            format!("{text} = {}", value(&[]))
        }
        1 => {
            let (text, value) = maker.set(2);
            format!("{text} = {:?}", value(&[]))
        }
        _ => {
            let (text, holds) = maker.statement(2);
            format!("{text} iff {}", holds(&[]))
        }
    }
}

fn on_one_row(statement: &str) -> Result<Conjecture> {
    Sweep::triples([(5, 17, 1)]).threads(1).conjecture(statement)
}

#[test]
fn values_agree_with_the_bare_definitions() {
    let wrong = (0..1_200).filter_map(|seed| {
        let text = claim(seed);
        let verdict = on_one_row(&text).and_then(|claim| claim.check());
        (!verdict.as_ref().is_ok_and(Verdict::held))
            .then(|| format!("seed {seed}: {text}\n{verdict:?}"))
    });
    let wrong = Vec::from_iter(wrong.take(8));
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn what_is_printed_reads_back_as_the_same_tree() {
    for seed in 0..600 {
        let conjecture = on_one_row(&claim(seed)).unwrap();
        let (plain, Some(tex)) = super::printed(&conjecture) else { continue };
        for again in [&plain, &tex] {
            let read =
                on_one_row(again).unwrap_or_else(|error| panic!("seed {seed}: {again}\n{error}"));
            assert_eq!(super::printed(&read).0, plain, "seed {seed}: {again}");
            assert!(read.check().unwrap().held(), "seed {seed}: {again}");
        }
    }
}
