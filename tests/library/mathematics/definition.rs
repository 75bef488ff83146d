//! Every invariant of every small inequality, against the bare definition.

use std::collections::HashMap;

use propmod::{BaseCase, Result, Semigroup};

use crate::bare::{Bare, inequalities};
use crate::{list, small};

#[test]
fn scalars_and_lists() -> Result<()> {
    for (a, b, c) in inequalities(48) {
        let (s, bare) = (Semigroup::new(a, b, c)?, Bare::of_inequality(a, b, c));
        let (l, f, genus) = (bare.multiplicity(), bare.frobenius(), bare.gaps.len() as i64);
        let (generators, pseudo) = (bare.generators(), bare.pseudo_frobenius());
        let (e, t) = (generators.len() as i64, pseudo.len() as i64);
        let found = [s.multiplicity(), s.frobenius(), s.conductor(), s.genus(), s.mu()];
        assert_eq!(found.map(small), [l, f, f + 1, genus, a % b * l / b], "{s}");
        let found = [s.embedding_dimension(), s.semigroup_type(), s.wilf_number()];
        assert_eq!(found.map(small), [e, t, e * (f + 1 - genus) - (f + 1)], "{s}");

        let holes = bare.holes();
        assert_eq!(s.is_symmetric(), holes.is_empty(), "{s}");
        assert_eq!(s.is_pseudo_symmetric(), holes == [f / 2], "{s}");
        assert_eq!(s.is_almost_symmetric(), holes.iter().all(|x| pseudo.contains(x)), "{s}");

        assert_eq!(list(s.gaps()), bare.gaps, "{s}");
        assert_eq!(list(s.generators()), generators, "{s}");
        assert_eq!(list(s.pseudo_frobenius()), pseudo, "{s}");
        assert_eq!(list(s.apery_set()), bare.apery_set(), "{s}");
        let kunz: Vec<i64> = (1..l).map(|i| (bare.apery_set()[i as usize] - i) / l).collect();
        assert_eq!(list(s.kunz_coordinates()), kunz, "{s}");
        let elements: Vec<i64> = (0..f + 2 * l + 2).filter(|&x| bare.contains(x)).collect();
        assert_eq!(list(s.elements().take(elements.len())), elements, "{s}");
    }
    Ok(())
}

#[test]
fn membership_and_counts() -> Result<()> {
    for (a, b, c) in inequalities(20) {
        let (s, bare) = (Semigroup::new(a, b, c)?, Bare::of_inequality(a, b, c));
        for x in -2..bare.frobenius() + 4 {
            assert_eq!(s.contains(x)?, bare.contains(x), "{x} in {s}");
            let count = (0..=x).filter(|&y| bare.contains(y)).count();
            assert_eq!(s.count_up_to(x)?, count.into(), "{s} up to {x}");
        }
    }
    Ok(())
}

#[test]
fn every_level_of_the_papers_recursion() -> Result<()> {
    for (a, b, c) in inequalities(48) {
        let s = Semigroup::new(a, b, c)?;
        let trace = s.trace()?;
        assert_eq!(trace.levels.len() as u32, s.recursion_depth() + 1, "{s}");
        for level in &trace.levels {
            let c = (small(level.c.numer().clone()), small(level.c.denom().clone()));
            let bare = Bare::of_inequality(small(level.a.clone()), small(level.b.clone()), c);
            assert_eq!(level.l, bare.multiplicity().into(), "{s}");
        }
        let (first, last) = (&trace.levels[0], trace.levels.last().unwrap());
        assert_eq!(first.l, s.multiplicity());
        assert!(first.mu.as_ref().is_none_or(|mu| *mu == s.mu()), "{s}");
        assert_eq!(trace.base_case == BaseCase::CAtLeastA, last.c >= last.a.clone().into(), "{s}");
    }
    Ok(())
}

#[test]
fn equal_exactly_when_the_sets_are() -> Result<()> {
    let (mut by_set, mut by_semigroup) = (HashMap::new(), HashMap::new());
    for (index, (a, b, c)) in inequalities(70).enumerate() {
        let (s, bare) = (Semigroup::new(a, b, c)?, Bare::of_inequality(a, b, c));
        let first = *by_set.entry(bare).or_insert(index);
        assert_eq!(*by_semigroup.entry(s.clone()).or_insert(index), first, "{s}");
    }
    Ok(())
}

#[test]
fn the_bezout_sequence_and_the_interval_lead_back() -> Result<()> {
    for (a, b, c) in inequalities(36) {
        let s = Semigroup::new(a, b, c)?;
        let (alpha, beta) = s.interval();
        assert_eq!(Semigroup::closed_interval(alpha, beta)?, s);
        let fractions = s.bezout_sequence().to_vec()?;
        for pair in fractions.windows(2) {
            let cross = pair[1].numer() * pair[0].denom() - pair[0].numer() * pair[1].denom();
            assert_eq!(cross, 1.into(), "{s}");
        }
        let mut numerators = list(fractions.iter().map(|x| x.numer().clone()));
        numerators.sort();
        assert_eq!(numerators, list(s.generators()), "{s}");
        if let [first, .., last] = &fractions[..] {
            assert_eq!(Semigroup::closed_interval(first, last)?, s);
        }
    }
    Ok(())
}
