//! Any numerical semigroup: against the definitions, GAP, and second methods on large input.

mod columns;
mod definition;
mod factorizations;
mod fractions;
mod ideals;
mod large;
mod lengths;
mod reference;
mod refusals;
mod sweeps;
mod thin;
mod tree;

use propmod::{NumericalSemigroup, Result, Sweep};

use crate::bare::Bare;

fn csv(sweep: &Sweep) -> Result<String> {
    let mut text = Vec::new();
    sweep.write_csv(&mut text, true)?;
    Ok(String::from_utf8(text).unwrap())
}

fn of(generators: &[i64]) -> NumericalSemigroup {
    NumericalSemigroup::from_generators(generators).unwrap()
}

/// Every numerical semigroup up to this genus, each from its parent by taking out a generator.
fn up_to_genus(genus: usize) -> Vec<Bare> {
    let (mut all, mut done) = (vec![Bare { gaps: Vec::new() }], 0);
    while let Some(parent) = all.get(done).filter(|parent| parent.gaps.len() < genus).cloned() {
        let large = parent.generators().into_iter().filter(|x| *x > parent.frobenius());
        all.extend(large.map(|x| Bare { gaps: [&parent.gaps[..], &[x]].concat() }));
        done += 1;
    }
    all
}

/// Every a ≤ b ≤ c up to the bound with gcd 1.
fn triples(most: i64) -> impl Iterator<Item = [i64; 3]> {
    let all = (1..=most).flat_map(|c| (1..=c).flat_map(move |b| (1..=b).map(move |a| [a, b, c])));
    all.filter(|triple| (2..=triple[0]).all(|d| triple.iter().any(|x| x % d != 0)))
}
