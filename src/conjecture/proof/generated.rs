//! A semigroup whose generators are polynomials: a corner for up to three, and otherwise a staircase.

use std::cell::OnceCell;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::class::Class;
use super::ledger::Ledger;
use super::quotient;
use super::staircase::{Claim, Staircase};
use crate::arithmetic::germ::{Germ, give_up};
use crate::arithmetic::simplest_plainly;
use crate::numerical::Corner;
use crate::semigroup::{Basics, Invariant};

/// The most generators. Those of a quotient are not all minimal.
pub const GENERATORS: usize = 40;

pub struct Generated {
    /// Positive, with gcd 1.
    pub given: Vec<Germ>,
    class: Class,
    ledger: Rc<Ledger>,
    /// The generators and the divisor of each semigroup that it is a quotient of.
    dividends: Vec<(Vec<Germ>, i64)>,
    corner: OnceCell<Corner<Germ>>,
    staircase: OnceCell<Staircase>,
}

pub fn too_many_generators() -> ! {
    give_up(format_args!("the method takes a fixed number of generators, and at most {GENERATORS}"))
}

impl Generated {
    pub fn new(given: Vec<Germ>, class: &Class, ledger: &Rc<Ledger>) -> Generated {
        let (class, ledger, dividends) = (class.clone(), ledger.clone(), Vec::new());
        let (corner, staircase) = Default::default();
        Generated { given, class, ledger, dividends, corner, staircase }
    }

    pub fn quotient(&self, divisor: &Germ) -> Generated {
        let d = quotient::divisor(divisor);
        let dividends = [&self.dividends[..], &[(self.given.clone(), d)]].concat();
        let given = quotient::generators(&self.given, d);
        Generated { dividends, ..Generated::new(given, &self.class, &self.ledger) }
    }

    fn rising(&self) -> Vec<Germ> {
        let mut all = self.given.clone();
        all.sort();
        all
    }

    fn corner(&self) -> Option<&Corner<Germ>> {
        let made = || Corner::new(&self.rising(), simplest_plainly);
        (self.given.len() <= 3).then(|| self.corner.get_or_init(made))
    }

    fn locating(&self, numbers: &[Germ]) -> Staircase {
        if self.given.len() > GENERATORS {
            too_many_generators();
        }
        self.ledger.staircase(&self.class, &self.rising(), numbers, &self.dividends)
    }

    fn staircase(&self) -> &Staircase {
        self.staircase.get_or_init(|| self.locating(&[]))
    }

    /// For each number, how many times the multiplicity it lies above the Apéry element of its class.
    fn heights(&self, numbers: &[Germ]) -> Vec<Germ> {
        self.locating(numbers).claim.located.into_iter().map(|(_, row)| row[0].clone()).collect()
    }

    /// A number that is negative exactly when x is no element.
    pub fn margin(&self, x: Germ) -> Germ {
        match self.corner() {
            Some(corner) => x.clone() - corner.value(&corner.point(&x)),
            None => self.heights(&[x]).remove(0),
        }
    }

    pub fn invariant(&self, which: Invariant) -> Option<Germ> {
        self.corner().map_or_else(|| which.of_set(self), |corner| which.of_set(corner))
    }

    fn minimal_generators(&self) -> impl Iterator<Item = &Germ> {
        let staircase = self.staircase();
        [0].into_iter().chain(staircase.minimal()).map(|at| &staircase.claim.generators[at])
    }
}

fn beyond(what: &str) -> ! {
    give_up(format_args!("the certificate of four generators or more does not show {what}"))
}

impl Basics<Germ> for Generated {
    fn multiplicity(&self) -> Germ {
        self.rising().remove(0)
    }

    fn frobenius(&self) -> Germ {
        self.staircase().greatest() - self.multiplicity()
    }

    /// By Selmer's formula.
    fn genus(&self) -> Germ {
        let m = self.multiplicity();
        (self.staircase().twice_sum() - (m.clone() - Germ::one()) * &m) / (m * Germ::from(2))
    }

    fn embedding_dimension(&self) -> Germ {
        (self.minimal_generators().count() as i64).into()
    }

    /// A corner is maximal unless its sum with some generator is an Apéry element too.
    fn semigroup_type(&self) -> Germ {
        let corners = self.staircase().corners();
        let mut heights = self.heights(&corners.concat()).into_iter();
        let is_maximal = |sums: &&Vec<Germ>| {
            heights.by_ref().take(sums.len()).filter(|height| height.is_zero()).count() == 0
        };
        (corners.iter().filter(is_maximal).count() as i64).into()
    }

    fn small_generators(&self) -> Germ {
        let frobenius = self.frobenius();
        (self.minimal_generators().filter(|x| **x < frobenius).count() as i64).into()
    }

    /// It is (Σw²/m − Σw)/2 + (m² − 1)/12.
    fn gap_sum(&self) -> Germ {
        let (m, staircase) = (self.multiplicity(), self.staircase());
        let rest =
            (m.clone() * &m - Germ::one()) * Germ::from(2) - staircase.twice_sum() * Germ::from(6);
        (staircase.twelve_squares() + rest * &m) / (m * Germ::from(24))
    }

    fn is_arf(&self) -> bool {
        self.embedding_dimension() == self.multiplicity() && beyond("the Arf property")
    }

    fn is_proportionally_modular(&self) -> bool {
        beyond("whether the semigroup is proportionally modular")
    }

    /// The relations generate all others, so e − 1 of them among the minimal generators suffice.
    fn is_glued(&self) -> bool {
        let Claim { generators, relations, .. } = &self.staircase().claim;
        relations.len() == generators.len() - 1 || beyond("whether the semigroup is a gluing")
    }
}
