//! Every unit that this processor has, against the scalar code.

use super::{Block, Semigroups};
use crate::arithmetic::Exact;
use crate::arithmetic::lanes::Unit;
use crate::error::invalid;
use crate::semigroup::Invariant;
use crate::sweep::order::flow::{Flow, ON};
use crate::sweep::order::plan::Plan;
use crate::sweep::order::walk::Visitor;
use crate::sweep::rows::row::Row;
use crate::{Result, Semigroup, Sweep};

/// For each invariant, how many of its values on lanes have been compared.
struct Comparison([u64; Invariant::ALL.len()]);

impl Comparison {
    fn compare(
        &mut self,
        block: &Block,
        row: usize,
        scalar: &dyn Fn(Invariant) -> Option<i64>,
    ) -> Flow {
        for (count, which) in self.0.iter_mut().zip(Invariant::ALL) {
            let Some(found) = block.get(which).map(|values| values.at(row)) else { continue };
            let expected = scalar(which);
            if expected.map(|word| word as f64) != Some(found) {
                let (name, index) = (which.name(), block.index(row));
                return Err(invalid!(
                    "in row {index}, {name} is {found} on lanes but {expected:?}"
                ));
            }
            *count += 1;
        }
        ON
    }
}

impl Visitor for Comparison {
    fn row(&mut self, _: &Row) -> Flow {
        ON
    }

    fn block(&mut self, block: &Block) -> Option<Flow> {
        let mut flows = (0..block.rows()).map(|row| match &block.semigroups {
            Semigroups::Triples(parameters) => {
                let [a, b, n, d] = parameters.columns().each_ref().map(|column| column.word(row));
                let semigroup = Semigroup::of([a.into(), b.into(), Exact::Word(n, d)]);
                self.compare(block, row, &|which| semigroup.invariant(which).to_i64())
            }
            Semigroups::Nodes(brood) => {
                self.compare(block, row, &|which| brood.node(row).invariant(which))
            }
            Semigroups::Threes(threes) => {
                let semigroup = threes.semigroup(row);
                self.compare(block, row, &|which| semigroup.invariant_of_set(which)?.to_i64())
            }
        });
        flows.find(Result::is_err).or(Some(ON))
    }
}

impl Sweep {
    /// This sweep row by row, and then on each unit that the processor has.
    fn on_each_unit(&self) -> Vec<Sweep> {
        let units = [None].into_iter().chain(Unit::all().map(Some));
        units.map(|unit| Sweep { unit, ..self.clone() }).collect()
    }

    /// Each invariant's name, and on how many rows lanes find its value. A
    /// value that is not the scalar code's is an error.
    fn compare_lanes(&self) -> Result<Vec<(&'static str, u64)>> {
        let (plan, mut comparison) = (Plan::new(self)?, Comparison([0; _]));
        plan.walk(0..plan.total, &mut comparison)?;
        Ok(Invariant::ALL.map(Invariant::name).into_iter().zip(comparison.0).collect())
    }
}

/// The sweep on each vector unit, the widest first.
fn on_lanes(sweep: &Sweep) -> impl Iterator<Item = Sweep> + use<> {
    sweep.on_each_unit().into_iter().skip(1)
}

/// Compares every invariant, and gives for each unit the shares of the rows whose F and whose genus
/// came from lanes.
fn shares(range: &str) -> impl Iterator<Item = [f64; 2]> {
    let sweep = Sweep::over(range).unwrap();
    let rows = sweep.count().unwrap() as f64;
    on_lanes(&sweep).map(move |sweep| {
        let counts = sweep.compare_lanes().unwrap_or_else(|error| panic!("{range}: {error}"));
        let count = |name| counts.iter().find(|count| count.0 == name).unwrap().1;
        ["frobenius", "genus"].map(|name| count(name) as f64 / rows)
    })
}

#[test]
fn every_invariant_agrees_for_all_small_b() {
    for range in [
        "b <= 250, c in {1, 2, 3, 7}",
        "b <= 70, 0 <= a <= 2b + 1, c in {1/97, 1/7, 1/2, 2/3, 1, 3/2, 22/7, 5, 69}",
    ] {
        assert!(shares(range).all(|shares| shares == [1.0; 2]), "{range}");
    }
}

#[test]
fn the_sum_of_the_gaps_agrees_up_to_its_bound() {
    for (range, is_on_lanes) in [
        ("b = 30011, a <= 2000", true),
        ("b = 2^17 - 1, 81000 <= a <= 83000", true),
        ("b = 131, c = 1/200", true),
        // The factors are exact, but their products may not be.
        ("b = 131, c = 1/1000", false),
        ("b = 2^17, a <= 2000", false),
    ] {
        for sweep in on_lanes(&Sweep::over(range).unwrap()) {
            let counts = sweep.compare_lanes().unwrap();
            assert_eq!(!counts.contains(&("gap_sum", 0)), is_on_lanes, "{range}");
        }
    }
}

#[test]
fn every_invariant_agrees_for_three_generators() {
    for range in [
        "S = <p, q, r>, 1 <= p <= 20, 1 <= q <= 20, 1 <= r <= 40, gcd(p, q, r) = 1",
        "S = <p, 2^19 - 2, 2^19 - 1>, 2^19 - 900 <= p < 2^19",
        "S = <p, 2^19 - 1>, 2^19 - 900 <= p < 2^19 - 1",
    ] {
        assert!(shares(range).all(|shares| shares == [1.0; 2]), "{range}");
    }
}

#[test]
fn every_invariant_agrees_on_both_sides_of_each_bound() {
    // The greatest b that passes with this d, for bd < 2^22, for b²d < 2^51, and for bd < 2^51.
    for d in [1i64, 2, 7, 1009] {
        let [single, double] = [22, 51].map(|bits| ((1 << bits) - 1) / d);
        for (b, expected) in [
            (single, [1.0, 1.0]),
            (single + 1, [1.0, 1.0]),
            (double.isqrt(), [1.0, 1.0]),
            (double.isqrt() + 1, [1.0, 0.0]),
            (double, [1.0, 0.0]),
            (double + 1, [0.0, 0.0]),
        ] {
            // Huge partial quotients lie near 0, 1/2 and 1, and the most steps near the golden ratio.
            let golden = (b as f64 * 0.618_033_988_749_895) as i64;
            for middle in [151, b / 3, b / 2, golden, b / 1000 * 707, b - 151] {
                let range = format!("b = {b}, {middle} - 150 <= a <= {middle} + 150, c = 1/{d}");
                assert!(shares(&range).all(|shares| shares == expected), "{range}");
                let range = range.replace("c = 1/", "c = 101/");
                assert!(shares(&range).all(|shares| shares == expected), "{range}");
            }
        }
    }
}

#[test]
fn a_row_on_its_own_agrees_on_both_sides_of_each_bound() {
    for (bits, d) in
        [8, 60, 61, 62, 63, 64, 124, 125, 126].into_iter().flat_map(|bits| [(bits, 1), (bits, 7)])
    {
        let range = format!("2^{bits}/{d} - 3 <= b <= 2^{bits}/{d} + 3, c in {{1/{d}, 100/{d}}}");
        let near = "k in {0, 1/2, 0.6180339887498948482045868343656381177, 1}, -1 <= j <= 2";
        let ends = Sweep::over(format!("{range}, {near}, a = floor(k b) + j, a >= 0")).unwrap();
        for sweep in [Sweep::over(range).unwrap().sample_in_turn(200, 1), ends] {
            let (text, outcome) = lines(&sweep.on_each_unit()[0]);
            assert_eq!(outcome, Ok(()));
            for line in text.lines().skip(1) {
                let cells = Vec::from_iter(line.split(','));
                let [a, b, c, found @ ..] = *cells.last_chunk::<6>().unwrap();
                let s = Semigroup::new(a, b, c).unwrap();
                let expected = [s.multiplicity(), s.recursion_depth().into(), s.frobenius()];
                assert_eq!(found, expected.map(|value| value.to_string()), "{s}");
            }
        }
    }
}

/// The answer, or the error, must be the same as without lanes.
fn same<T: PartialEq + std::fmt::Debug>(sweep: &Sweep, what: &str, ask: impl Fn(&Sweep) -> T) {
    let expected = ask(&sweep.on_each_unit()[0]);
    for (unit, sweep) in on_lanes(sweep).enumerate() {
        assert_eq!(ask(&sweep), expected, "{what} over {sweep} on unit {unit}");
    }
}

fn lines(sweep: &Sweep) -> (String, Result<()>) {
    let mut text = Vec::new();
    let outcome = sweep.write_csv(&mut text, true);
    (String::from_utf8(text).unwrap(), outcome)
}

#[test]
fn the_rows_come_in_the_same_order_whatever_the_loops_and_the_length() {
    let ranges = [
        "b <= 90, gcd(a, b) = 1, c in {1/2, 1, ..., 3}",
        "b <= 200, prime(b), L > 3, symmetric",
        "a = 6, b <= 5000, gcd(a, b) = 1",
        "a = 2, b <= 3000, prime(b), c = 3/2",
        "b = 101, a <= 3, c <= 1500",
        "a = n^2, b = n^3 + 1, c = 1/n, 2 <= n <= 9000",
        "a = n + k, b = n^2, 2 <= n <= 40, -1 <= k <= 30, 3 | n + k",
        "a = n/2, b = 99, 2 <= n <= 90, even(n)",
        "a = n/2, b = 99, 2 <= n <= 90",
        "a = 500 - n, b = 999, 0 <= n <= 600",
        "b <= 99, b/(a - 70) < 9",
        "b <= 99, phi(a) < 9, fibonacci(L) > 2",
        "b <= 99, 1/(F - 60) < 9",
        "2^51 - 20 <= b <= 2^51 + 20, a in {3, 10^9}",
        "b <= 40, a in {5, 10^30}",
        "S = <p, q>/d, 1 <= p <= 12, 1 <= q <= 30, 1 <= d <= 25, gcd(p, q) = 1",
        "S = <p, q>/7, 1000 <= p <= 1001, 2 <= q <= 900, gcd(p, q) = 1",
        "b <= 150, gcd(a, b) = 1, even(g)",
        "S = <p, q, r>, 1 <= p <= 14, 1 <= q <= 14, 1 <= r <= 25, gcd(p, q, r) = 1, even(g)",
        "S = <n, n + 3, 2n + 8>, 2^18 - 900 <= n <= 2^18 + 9",
        "S = <p, q>, 2 <= p <= 3, 5 <= q <= 9",
        "S = <9, 10, 20 - n>, 1 <= n <= 30",
        "2 <= b <= 80, a in {1, 4, ..., b - 1}, c in {1/3, 2}",
    ];
    let mut sweeps = Vec::from_iter(ranges.map(|range| Sweep::over(range).unwrap()));
    let ragged = (1..=35).chain(1020..=1030);
    sweeps.extend(
        ragged.map(|length| Sweep::over(format!("b = 5003, 700 <= a < 700 + {length}")).unwrap()),
    );
    for sweep in &sweeps {
        same(sweep, "the rows", |sweep| lines(&sweep.define("type").unwrap().threads(1)));
        same(sweep, "a shard", |sweep| lines(&sweep.shard(2, 3).threads(2)));
        same(sweep, "the count", Sweep::count);
    }
}

#[test]
fn the_tree_has_the_same_rows_and_invariants() {
    for range in [
        "g <= 15",
        "F <= 21",
        "g = 19, L >= 14",
        "L <= 4, g <= 60",
        "g = 60, L >= 59",
        "L = 7, F <= 44, g >= 33, symmetric or t = 6",
    ] {
        let sweep = Sweep::over(format!("all S, {range}")).unwrap();
        let mut names = Vec::new();
        for sweep in on_lanes(&sweep) {
            let (rows, mut counts) = (sweep.count().unwrap(), sweep.compare_lanes().unwrap());
            counts.retain(|(name, _)| !["mu", "recursion_depth"].contains(name));
            assert!(counts.iter().all(|(_, count)| *count == rows), "{range}: {counts:?}");
            names = counts.into_iter().map(|(name, _)| name).collect();
        }
        same(&sweep, "the rows", |sweep| {
            lines(&sweep.define(names.join(", ")).unwrap().threads(1))
        });
        same(&sweep, "a shard", |sweep| lines(&sweep.shard(2, 3).threads(2)));
    }
}

#[test]
fn formulas_have_the_same_values_and_the_same_errors() {
    let sweep = Sweep::over("50 <= b <= 75, c in {1, 5/2}").unwrap().threads(1);
    for statement in [
        "F < b",
        "L <= 2 sqrt(b)",
        "L^2 <= 4b/c",
        "-L + abs(F - 20)/c > min(a, 7/2, mu) - max(e, t)",
        "floor(F/c) + ceil(-g/3) >= floor(pi L) - ceil(sqrt(a + 1/2))",
        "(a - 30) mod (L - 9) < 3",
        "L | F + 1 or a = b (mod t) or odd(F) and not even(g)",
        "gcd(F, a - 20) + gcd(b, L) + gcd(1, a) > 3",
        "prime(F) iff coprime(L, b)",
        "numerator((a - L)/b) + denominator(c/(F - a)) - denominator(L) < 40",
        "L > 1 implies b/(L - 1) > 5",
        "b/(L - 30) != 5",
        "(L - 2)^-2 < 1 or L < 3",
        "2 < L <= F/2 < g",
        "L in {2, 3, b/c} or a/c mod 2 = 0",
        "if(symmetric, F/3, 1/(t - 1)) < 2",
        "a^9 + 1 > a^9",
        "(2^50 - a) + (2^50 + L) < 2^51 - 5 and gcd(2^50 - a, b) < 9",
        "ln(L + 1) + exp(-c) < log2(b) - a^(1/3)",
        "sqrt(L^2) <= L",
        "ln(F) > 2",
        "wilf_number + conductor + recursion_depth > 30 or almost_symmetric or pseudo_symmetric",
    ] {
        same(&sweep, statement, |sweep| {
            sweep.conjecture(statement)?.check().map(|v| v.to_string())
        });
        same(&sweep, statement, |sweep| sweep.keep(statement).map(|kept| lines(&kept)));
    }
}

#[cfg(feature = "frames")]
#[test]
fn answers_that_skip_whole_blocks_are_the_same() {
    for range in ["b <= 300", "2000 <= b <= 2003, c in {1, 3/2}, gcd(a, b) = 1", "a = 7, b <= 9000"]
    {
        let sweep = Sweep::over(range).unwrap().threads(1);
        for quantity in ["recursion_depth", "b/c - F", "L/sqrt(b)", "symmetric", "1/(L - 40)"] {
            same(&sweep, quantity, |sweep| {
                let asked = sweep.quantity(quantity).unwrap();
                let table = sweep.define(format!("x = {quantity}, irreducible")).unwrap().table();
                let summaries =
                    (quantity != "L/sqrt(b)").then(|| [asked.summary(), asked.summary_by("b")]);
                ([asked.record_highs(), asked.record_lows(), asked.least(3), table], summaries)
            });
        }
    }
}

/// `cargo test --release -p propmod --no-default-features --lib billion -- --ignored`
#[test]
#[ignore = "it takes minutes"]
fn a_billion_rows_agree() {
    let is_compared = |shares: [f64; 2]| shares == [1.0; 2];
    assert!(shares("b <= 44722").all(is_compared));
}
