//! Delta sets, ω-primality, tame degrees and p-Frobenius numbers against their definitions.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use propmod::{NumericalSemigroup, Result, Semigroup};

use super::factorizations::{Exponents, all_of};
use super::{of, triples, up_to_genus};
use crate::bare::Bare;
use crate::{assert_refused, list, small};

const SPARSE: [&[i64]; 8] = [
    &[6, 9, 20],
    &[10, 17, 19, 25, 31],
    &[11, 53, 73, 87],
    &[17, 33, 53, 71],
    &[14, 29, 30, 32, 36],
    &[10, 14, 22, 35],
    &[15, 17, 27, 35],
    &[7, 15, 17, 18, 20],
];

/// The minimal generators of all semigroups up to a genus, of small triples, and of a few others.
fn samples(genus: usize, largest: i64) -> BTreeSet<Vec<i64>> {
    let triples = triples(largest).map(|triple| list(of(&triple).generators()));
    let tree = up_to_genus(genus).into_iter().map(|bare| bare.generators());
    tree.chain(triples).chain(SPARSE.map(Vec::from)).collect()
}

/// Gives the rising lengths of each integer up to `last`.
pub fn length_sets(generators: &[i64], last: i64) -> impl Fn(i64) -> Vec<i64> {
    let mut all = vec![vec![1u64]];
    for x in 1..=last as usize {
        let mut bits = vec![0; x / generators[0] as usize / 64 + 2];
        for less in generators.iter().filter_map(|n| x.checked_sub(*n as usize)) {
            for (i, word) in all[less].iter().enumerate().filter(|(_, word)| **word != 0) {
                bits[i] |= word << 1;
                bits[i + 1] |= word >> 63;
            }
        }
        all.push(bits);
    }
    move |x| {
        let bits = &all[x as usize];
        let has = |length: &i64| bits[*length as usize / 64] >> (length % 64) & 1 == 1;
        (0..64 * bits.len() as i64).filter(has).collect()
    }
}

fn differences(lengths: &[i64]) -> Vec<i64> {
    Vec::from_iter(BTreeSet::from_iter(lengths.windows(2).map(|pair| pair[1] - pair[0])))
}

#[test]
fn delta_sets_are_the_differences_of_neighbouring_lengths() -> Result<()> {
    for generators in samples(8, 16) {
        let (s, largest) = (of(&generators), generators[generators.len() - 1]);
        let last = 4 * largest * largest;
        let (lengths, mut all) = (length_sets(&generators, last), BTreeSet::new());
        for x in (0..=last).filter(|x| !lengths(*x).is_empty()) {
            all.extend(differences(&lengths(x)));
            if x < 100 || x % 37 == 0 {
                assert_eq!(list(s.length_set(x)?), lengths(x), "{x} in {s}");
                assert_eq!(list(s.delta_set_of(x)?), differences(&lengths(x)), "{x} in {s}");
            }
        }
        assert_eq!(list(s.delta_set()?), Vec::from_iter(all), "{s}");
    }
    Ok(())
}

/// The longest sum in x + S of which no part is. Each is one generator more than a sum outside.
fn omega(bare: &Bare, generators: &[i64], x: i64) -> i64 {
    let (mut pending, mut longest) = (vec![(0, Vec::<i64>::new())], 0);
    while let Some((sum, terms)) = pending.pop() {
        if !bare.contains(sum - x) {
            let later = generators.iter().filter(|n| terms.last().is_none_or(|last| *n >= last));
            pending.extend(later.map(|n| (sum + n, [&terms[..], &[*n]].concat())));
        } else if terms.iter().all(|n| !bare.contains(sum - n - x)) {
            longest = longest.max(terms.len() as i64);
        }
    }
    longest
}

fn tame_degree(all: &[Exponents]) -> i64 {
    let beyond = |y: &Exponents, z: &Exponents| y.iter().zip(z).map(|(y, z)| (y - z).max(0)).sum();
    let nearest = |y: &Exponents, i: usize| {
        all.iter().filter(|z| z[i] > 0).map(|z| i64::max(beyond(y, z), beyond(z, y))).min()
    };
    all.iter().flat_map(|y| (0..y.len()).filter_map(move |i| nearest(y, i))).max().unwrap_or(0)
}

#[test]
fn omega_and_the_tame_degree_have_their_definitions() -> Result<()> {
    for generators in samples(8, 14) {
        let (s, bare) = (of(&generators), Bare::generated_by(&generators));
        let (largest, mut degree) = (generators[generators.len() - 1], 0);
        // No bullet of a generator is larger than F + twice the largest.
        for x in (0..=bare.frobenius() + 2 * largest + 2).filter(|x| bare.contains(*x)) {
            let own = tame_degree(&all_of(&generators, x));
            assert_eq!(small(s.tame_degree_of(x)?), own, "{x} in {s}");
            degree = degree.max(own);
            if x <= 2 * largest {
                assert_eq!(small(s.omega_of(x)?), omega(&bare, &generators, x), "{x} in {s}");
            }
        }
        assert_eq!(small(s.tame_degree()?), degree, "{s}");
        let greatest = generators.iter().map(|n| omega(&bare, &generators, *n)).max();
        assert_eq!(Some(small(s.omega()?)), greatest, "{s}");
    }
    Ok(())
}

#[test]
fn large_elements_keep_the_pattern_of_small_ones() -> Result<()> {
    for generators in [&[3, 5][..], &[3, 7, 8], &[4, 6, 9], &[5, 6, 19]] {
        let (s, bare) = (of(generators), Bare::generated_by(generators));
        let period = generators[0] * generators[generators.len() - 1];
        let far = BigInt::from(10).pow(30u32) * period;
        for x in 1_000..1_007 {
            let own = omega(&bare, generators, x);
            assert_eq!(s.omega_of(x)?, own.into(), "{x} in {s}");
            assert_eq!(s.omega_of(&far + x)?, &far / generators[0] + own, "{x} in {s}");
            let wanted = differences(&length_sets(generators, x + 3_000)(x + 3_000));
            assert_eq!(list(s.delta_set_of(&far + x + 3_000)?), wanted, "{x} in {s}");
        }
    }
    Ok(())
}

/// The numbers of factorizations up to `last`.
pub fn counts(generators: &[i64], last: usize) -> Vec<i64> {
    let mut ways = vec![0i64; last + 1];
    ways[0] = 1;
    for n in generators.iter().map(|n| *n as usize) {
        (n..=last).for_each(|x| ways[x] = ways[x].saturating_add(ways[x - n]));
    }
    ways
}

#[test]
fn the_p_frobenius_number_is_the_last_with_few_factorizations() -> Result<()> {
    for generators in samples(8, 14).into_iter().filter(|all| all.len() > 1) {
        let (s, ways) = (of(&generators), counts(&generators, 8_000));
        for p in [0, 1, 2, 3, 7, 40] {
            let last = ways.iter().rposition(|count| *count <= p).unwrap();
            assert_eq!(s.p_frobenius(p)?, last.into(), "p = {p} in {s}");
        }
    }
    Ok(())
}

#[test]
fn an_inequality_has_them_too() -> Result<()> {
    let (s, t) = (Semigroup::new(5, 53, 1)?, of(&[11, 12, 13, 32, 53]));
    assert_eq!(list(s.delta_set()?), list(t.delta_set()?));
    assert_eq!([s.omega()?, s.tame_degree_of(64)?], [t.omega()?, t.tame_degree_of(64)?]);
    Ok(())
}

#[test]
fn what_has_no_value_or_is_too_large_is_refused() -> Result<()> {
    let s = of(&[6, 9, 20]);
    assert_refused(s.omega_of(43), "x must be an element of ⟨6, 9, 20⟩, but it is 43");
    assert_refused(s.tame_degree_of(-6), "x must be an element");
    assert_refused(s.delta_set_of("13/2"), "x must be an integer");
    assert_refused(s.p_frobenius(-1), "p must be 0 or more, but it is -1");
    assert_refused(s.p_frobenius("10^30"), "past the limit");
    assert_refused(of(&[1]).p_frobenius(1), "no largest such integer");
    let wide = NumericalSemigroup::from_generators(["10^9", "10^9 + 1", "2*10^9 + 7"])?;
    assert_refused(wide.delta_set(), "past the limit of 10,000,000");
    assert_refused(wide.omega(), "take generators up to 1,000,000");
    let near = NumericalSemigroup::from_generators(["10^15", "10^15 + 3", "10^15 + 6"])?;
    assert_eq!(list(near.delta_set()?), [3]);
    Ok(())
}
