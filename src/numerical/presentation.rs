//! The relations among the generators: Betti elements, a minimal presentation, the catenary degree.
//!
//! The *graph* of an element x has the generators n with x − n in the semigroup, and joins n and n′
//! if x − n − n′ is too. Its components are the classes of factorizations linked by common generators.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::factorizations::room;
use super::table::affordable;
use super::walk::{Walk, length};
use super::{Factorization, NumericalSemigroup, Stored};
use crate::arithmetic::Exact;
use crate::error::too_large;
use crate::semigroup::shared::first_passing;
use crate::text::grouped;
use crate::{AnySemigroup, Result, Sequence};

/// Each as the positions of its generators.
type Components = Vec<Vec<usize>>;

fn relations(graphs: &[(Exact, Components)]) -> usize {
    graphs.iter().map(|(_, components)| components.len() - 1).sum()
}

impl NumericalSemigroup {
    fn components(&self, x: &Exact) -> Components {
        let all = self.key();
        let mut unseen = Vec::from_iter((0..all.len()).rev().filter(|&i| self.has(&(x - &all[i]))));
        let mut components = Vec::new();
        while let Some(first) = unseen.pop() {
            let (mut component, mut done) = (vec![first], 0);
            while let Some(&vertex) = component.get(done) {
                let rest = x - &all[vertex];
                component.extend(unseen.extract_if(.., |i| self.has(&(&rest - &all[*i]))));
                done += 1;
            }
            components.push(component);
        }
        components
    }

    /// Some elements, among which are all the Betti elements.
    fn candidates(&self) -> Result<BTreeSet<Exact>> {
        let mut candidates = BTreeSet::new();
        if let Some(corner) = self.corner() {
            let zero = BigInt::ZERO;
            let moves = [
                [corner.width.clone(), zero.clone()],
                [zero, corner.height.clone()],
                corner.notch(),
            ];
            candidates.extend(moves.iter().map(|point| Exact::from(corner.value(point))));
            return Ok(candidates);
        }
        // Take a component without the graph's least generator. It lacks L, so x = w + n for its own
        // least generator n and an Apéry element w, and x − n′ is one for each neighbour n′ of n.
        let (l, others) = (self.least(), &self.key()[1..]);
        let steps = i64::of(l) as u128 * (others.len() as u128).pow(2);
        affordable(10 * steps, "finding the Betti elements")?;
        for w in (1..i64::of(l)).map(|r| self.least_like(&r.into())) {
            let parts = Vec::from_iter(others.iter().filter(|n| self.has(&(&w - n))));
            for x in others.iter().take_while(|n| Some(n) <= parts.first()).map(|n| &w + n) {
                let less = &x - l;
                let is_apart = parts.iter().all(|n| !self.has(&(&less - n)));
                let is_lesser = |n: &Exact| n < &(&x - &w) && self.has(&(&x - n));
                if is_apart && self.key().iter().any(is_lesser) {
                    candidates.insert(x);
                }
            }
        }
        Ok(candidates)
    }

    fn betti_graphs(&self) -> Result<Vec<(Exact, Components)>> {
        let graphs = self.candidates()?.into_iter().map(|x| (x.clone(), self.components(&x)));
        Ok(graphs.filter(|(_, components)| components.len() > 1).collect())
    }

    /// The elements whose factorizations are not all linked by common generators, rising.
    ///
    /// Up to three generators may have any size. Otherwise it takes about L·e² steps.
    pub fn betti_elements(&self) -> Result<Sequence> {
        Ok(Sequence::of(self.betti_graphs()?.iter().map(|(x, _)| x.to_bigint()).collect()))
    }

    /// The number of relations in a [minimal presentation](Self::minimal_presentation). It lists none.
    pub fn presentation_size(&self) -> Result<BigInt> {
        Ok(relations(&self.betti_graphs()?).into())
    }

    /// A factorization of x within the component.
    fn factorization_in(&self, component: &[usize], x: &Exact) -> Factorization {
        let (mut exponents, mut left) = (vec![Exact::ZERO; self.key().len()], x.clone());
        if let Some(corner) = self.corner() {
            // One of its generators, an Apéry element, and a multiple of L.
            left = x - &self.key()[component[0]];
            let point = corner.point(&left.to_bigint());
            exponents[0] = (&left - &corner.value(&point).into()).quotient(self.least());
            for (n, count) in corner.generators[1..].iter().zip(point) {
                let position = self.key().iter().position(|own| own.to_bigint() == *n);
                position
                    .into_iter()
                    .for_each(|i| exponents[i] = &exponents[i] + &count.clone().into());
            }
            exponents[component[0]] = &exponents[component[0]] + &Exact::ONE;
            return Factorization::of(&exponents);
        }
        // As many as possible of each generator in turn.
        for &position in component {
            let n = &self.key()[position];
            let too_many = |k: &Exact| !self.has(&(&left - &(&(k + &Exact::ONE) * n)));
            exponents[position] = first_passing(left.quotient(n), too_many);
            left = &left - &(&exponents[position] * n);
        }
        Factorization::of(&exponents)
    }

    /// As few pairs of factorizations as possible, from which every relation among the generators
    /// follows. They come in the order of their Betti elements. Other choices may exist, with as many
    /// pairs for each.
    ///
    /// ```
    /// let s = propmod::NumericalSemigroup::from_generators([6, 9, 20])?;
    /// let relations = format!("{:?}", s.minimal_presentation()?);
    /// assert_eq!(relations, "[((3, 0, 0), (0, 2, 0)), ((10, 0, 0), (0, 0, 3))]");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn minimal_presentation(&self) -> Result<Vec<(Factorization, Factorization)>> {
        let (graphs, mut pairs) = (self.betti_graphs()?, Vec::new());
        let count = relations(&graphs);
        let most = room(2 * self.key().len(), &self.0.frobenius);
        if count > most {
            let (count, most) = (grouped(count), grouped(most));
            return Err(too_large!(
                "the presentation has {count} relations, past the limit of {most}"
            ));
        }
        for (x, components) in graphs {
            let first = self.factorization_in(&components[0], &x);
            pairs.extend(
                components[1..].iter().map(|one| (first.clone(), self.factorization_in(one, &x))),
            );
        }
        Ok(pairs)
    }

    /// The greatest [catenary degree](Self::catenary_degree_of) of an element. By a theorem of Chapman,
    /// García-Sánchez, Llena, Ponomarenko and Rosales, it is the greatest length that a class of a
    /// Betti element's factorizations has as its least.
    pub fn catenary_degree(&self) -> Result<BigInt> {
        let (graphs, coins) = (self.betti_graphs()?, self.coins());
        let (mut walk, mut degree) = (Walk::new(&coins)?, Exact::ZERO);
        let trade = walk.trade.clone();
        for (x, components) in graphs {
            let mut shortest = vec![x.clone(); components.len()];
            walk.runs(&x, &mut |first, count| {
                // Those inside a run share a generator with its last, which is shorter.
                for end in [first, &Walk::traded(&trade, first, &(count - &Exact::ONE))] {
                    let holds = |one: &Vec<usize>| one.iter().any(|&i| end[i].signum().is_gt());
                    if let Some(class) = components.iter().position(holds) {
                        shortest[class] = length(end).min(shortest[class].clone());
                    }
                }
            })?;
            degree = shortest.into_iter().fold(degree, Exact::max);
        }
        Ok(degree.to_bigint())
    }
}
