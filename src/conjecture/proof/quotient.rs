//! Generators of S/d, from those of S.
//!
//! A multiple of d in S is a sum of generators, and falls into sums that d divides while it divides no
//! part of them. Such a sum has at most d terms, since its partial sums differ mod d.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arithmetic::Polynomial;
use crate::arithmetic::germ::{Germ, give_up};

/// The greatest divisor. A set of residues is one word.
const DIVISOR: i64 = 64;

pub fn divisor(d: &Germ) -> i64 {
    match d.0.coefficients() {
        [d] if let Ok(d @ 1..=DIVISOR) = i64::try_from(d) => d,
        _ => give_up(format_args!(
            "the method divides three generators or more only by a constant of at most {DIVISOR}"
        )),
    }
}

/// They are not all minimal, but none is a sum of two.
pub fn generators(of: &[Germ], d: i64) -> Vec<Germ> {
    let residue = |x: &Germ| i64::try_from(x.mod_floor(&d.into()).0.leading()).unwrap_or(0);
    let residues = Vec::from_iter(of.iter().map(residue));
    let turned = |set: u128, by: i64| (set << by | set >> (d - by)) & ((1 << d) - 1);
    // A sum, its residue, the residues of its parts, and the first generator that may be added.
    let mut pending = vec![(Polynomial::<BigInt>::default(), 0, 0u128, 0)];
    let mut found = BTreeSet::new();
    while let Some((sum, residue, parts, first)) = pending.pop() {
        for (at, step) in residues.iter().enumerate().skip(first) {
            Germ::spend(10);
            let (sum, residue) = (sum.plus(&of[at].0), (residue + step) % d);
            let parts = parts | turned(parts | 1, *step);
            if residue == 0 {
                found.insert((Germ(sum) / Germ::from(d)).0);
            } else if parts & 1 == 0 {
                pending.push((sum, residue, parts, at));
            }
        }
    }
    Germ::spend((found.len() as u64).pow(2));
    let is_sum = |x: &Polynomial<BigInt>| found.iter().any(|part| found.contains(&x.minus(part)));
    found.iter().filter(|x| !is_sum(x)).cloned().map(Germ).collect()
}
