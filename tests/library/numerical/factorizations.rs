//! Factorizations and relations against their definitions.

use std::collections::BTreeSet;

use propmod::{Factorization, Result, Semigroup};

use super::{of, triples, up_to_genus};
use crate::{list, small};

pub type Exponents = Vec<i64>;

pub fn all_of(generators: &[i64], x: i64) -> Vec<Exponents> {
    let Some((first, rest)) = generators.split_first() else {
        return Vec::from_iter((x == 0).then(Vec::new));
    };
    let with = |k: i64| all_of(rest, x - k * first).into_iter().map(move |z| [vec![k], z].concat());
    (0..=x / first).flat_map(with).collect()
}

fn exponents(z: &Factorization) -> Exponents {
    list(z.iter().cloned())
}

/// The number of classes under these links.
fn classes(all: &[Exponents], linked: impl Fn(&Exponents, &Exponents) -> bool) -> usize {
    let (mut unseen, mut count) = (all.to_vec(), 0);
    while let Some(first) = unseen.pop() {
        let mut pending = vec![first];
        while let Some(y) = pending.pop() {
            pending.extend(unseen.extract_if(.., |z| linked(&y, z)));
        }
        count += 1;
    }
    count
}

fn catenary_degree(all: &[Exponents]) -> i64 {
    let beyond = |y: &Exponents, z: &Exponents| y.iter().zip(z).map(|(y, z)| (y - z).max(0)).sum();
    (0..).find(|n| classes(all, |y, z| i64::max(beyond(y, z), beyond(z, y)) <= *n) == 1).unwrap()
}

fn compare(generators: &[i64]) -> Result<()> {
    let s = of(generators);
    let generators = list(s.generators());
    let relations = s.minimal_presentation()?;
    let relations = Vec::from_iter(relations.iter().map(|(y, z)| [y, z].map(exponents)));
    let (mut betti, mut needed, mut degree) = (Vec::new(), 0, 0);
    // Past this, each x − n − L is an element, so no element is a Betti element.
    let last = small(s.frobenius()) + generators[0] + generators[generators.len() - 1];
    for x in -1..=last + 2 {
        let all = all_of(&generators, x);
        assert_eq!(Vec::from_iter(s.factorizations(x)?.map(|z| exponents(&z))), all, "{x} in {s}");
        assert_eq!(s.count_factorizations(x)?, all.len().into(), "{x} in {s}");
        let lengths =
            Vec::from_iter(BTreeSet::from_iter(all.iter().map(|z| z.iter().sum::<i64>())));
        assert_eq!(list(s.length_set(x)?), lengths, "{x} in {s}");
        if all.is_empty() || x == 0 {
            continue;
        }
        assert_eq!(
            s.elasticity_of(x)?,
            (lengths[lengths.len() - 1].into(), lengths[0].into()).into()
        );
        assert_eq!(small(s.catenary_degree_of(x)?), catenary_degree(&all), "{x} in {s}");
        degree = degree.max(catenary_degree(&all));
        let apart = classes(&all, |y, z| y.iter().zip(z).any(|(y, z)| y * z > 0)) - 1;
        betti.extend((apart > 0).then_some(x));
        needed += apart;
        let turns = |y: &Exponents, z: &Exponents, [from, to]: &[Exponents; 2]| {
            (0..y.len()).all(|i| y[i] >= from[i] && y[i] - from[i] + to[i] == z[i])
        };
        let related =
            |y: &_, z: &_| relations.iter().any(|one| turns(y, z, one) || turns(z, y, one));
        assert_eq!(classes(&all, related), 1, "{x} in {s}");
    }
    let value = |z: &Exponents| z.iter().zip(&generators).map(|(k, n)| k * n).sum::<i64>();
    assert!(relations.iter().all(|[y, z]| value(y) == value(z)), "{s}");
    assert_eq!((list(s.betti_elements()?), relations.len()), (betti, needed), "{s}");
    assert_eq!(s.presentation_size()?, needed.into(), "{s}");
    assert_eq!(small(s.catenary_degree()?), degree, "{s}");
    Ok(())
}

#[test]
fn every_semigroup_of_small_genus() -> Result<()> {
    up_to_genus(9).iter().try_for_each(|bare| compare(&bare.generators()))
}

#[test]
fn few_generators() -> Result<()> {
    triples(14).try_for_each(|triple| compare(&triple))?;
    [&[31, 41, 47][..], &[61, 67, 101], &[31, 41, 47, 61], &[16, 17, 71, 72], &[30, 42, 70, 105]]
        .into_iter()
        .try_for_each(compare)
}

#[test]
fn counts_follow_the_recurrence_of_coins() -> Result<()> {
    for generators in
        [&[7, 11][..], &[6, 9, 20], &[6, 10, 15], &[12, 16, 18, 21, 29], &[8, 9, 10, 11]]
    {
        let mut ways = vec![0u128; 100_001];
        ways[0] = 1;
        for n in generators.iter().map(|n| *n as usize) {
            (n..ways.len()).for_each(|x| ways[x] += ways[x - n]);
        }
        for x in (1..ways.len()).rev().step_by(997) {
            assert_eq!(of(generators).count_factorizations(x)?, ways[x].into());
        }
    }
    Ok(())
}

#[test]
fn an_inequality_has_them_too() -> Result<()> {
    let s = Semigroup::new(5, 53, 1)?;
    assert_eq!(
        s.factorizations(64)?.to_string(),
        "[(0, 0, 0, 2, 0), (0, 1, 4, 0, 0), (1, 0, 0, 0, 1)]"
    );
    assert_eq!(s.catenary_degree()?, of(&[11, 12, 13, 32, 53]).catenary_degree()?);
    Ok(())
}
