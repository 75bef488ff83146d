//! Coin problems and ideals, which only formulas have, against their definitions.

use propmod::Result;
use propmod::prelude::*;

use super::lengths::{counts, length_sets};
use super::up_to_genus;

fn joined(items: impl IntoIterator<Item = i64>) -> String {
    Vec::from_iter(items.into_iter().map(|x| x.to_string())).join(", ")
}

#[test]
fn coins_may_be_redundant_and_have_a_common_divisor() -> Result<()> {
    let subsets = (1..128).map(|bits| Vec::from_iter((1..=7).filter(|k| bits >> (k - 1) & 1 == 1)));
    let others = [vec![4, 6, 10, 14], vec![9, 15, 24], vec![1, 500, 1_001], vec![6, 9, 15, 20, 29]];
    for coins in subsets.chain(others) {
        let (set, ways) = (format!("{{{}}}", joined(coins.clone())), counts(&coins, 4_000));
        let lengths = length_sets(&coins, 1_100);
        for x in [0, 1, 7, 12, 30, 61, 1_002] {
            let wanted = [ways[x as usize].to_string(), format!("{{{}}}", joined(lengths(x)))];
            for (name, wanted) in ["count_factorizations", "length_set"].into_iter().zip(wanted) {
                let formula = format!("{name}({set}, {x}) = {wanted}");
                assert_eq!(eval(&formula)?.to_string(), "true", "{formula}");
            }
        }
        for p in [0, 1, 5] {
            let found = eval(format!("p_frobenius({set}, {p})")).map(|value| value.to_string());
            let last = ways.iter().rposition(|count| *count <= p).map_or(-1, |last| last as i64);
            assert_eq!(found.ok(), (last < 3_990).then(|| last.to_string()), "{set}, {p}");
        }
    }
    Ok(())
}

#[test]
fn canonical_ideals_and_differences_have_their_definitions() -> Result<()> {
    type Ideal<'a> = &'a dyn Fn(i64) -> bool;
    let difference = |a: Ideal, b: Ideal, z: i64| (-40..80).all(|y| !b(y) || a(z + y));
    for bare in up_to_genus(7) {
        let s = |x: i64| bare.contains(x);
        let (k, m) = (|x: i64| !s(bare.frobenius() - x), |x: i64| x > 0 && s(x));
        let dual = |z: i64| difference(&s, &k, z);
        let two = |x: i64| s(x + 3) || s(x - 1);
        let all: [(&str, Ideal); 7] = [
            ("canonical_ideal", &k),
            ("ideal_difference(S, canonical_ideal)", &dual),
            ("ideal_difference(S^*, S^*)", &|z| difference(&m, &m, z)),
            ("ideal_difference(canonical_ideal, {-3, 1} + S)", &|z| difference(&k, &two, z)),
            ("ideal_difference(S, {2, 5})", &|z| s(z + 2) && s(z + 5)),
            ("ideal_difference(S, {4})", &|z| s(z + 4)),
            ("canonical_ideal + ideal_difference(S, canonical_ideal)", &|x| {
                (0..=x).any(|y| k(y) && dual(x - y))
            }),
        ];
        for (ideal, has) in all {
            let (small, s) = (joined((-30..=40).filter(|x| has(*x))), joined(bare.generators()));
            let formula = format!("{ideal} = {{{small}, ->}} where S = <{s}>");
            assert_eq!(eval(&formula)?.to_string(), "true", "{formula}");
        }
    }
    Ok(())
}
