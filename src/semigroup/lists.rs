//! The invariants that are lists, all of them lazy.

use std::collections::VecDeque;
use std::iter::{from_fn, once, successors};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::apery::Side;
use super::solution::{Solution, Solved, on_solved};
use super::{Semigroup, Sequence};
use crate::arithmetic::{Exact, Int, Run};

/// What a [`Sequence`] can hold.
trait Lazy<T = BigInt>: Iterator<Item = T> + Clone + Send + Sync + 'static {}
impl<I: Iterator + Clone + Send + Sync + 'static> Lazy<I::Item> for I {}

/// An integer type that it can compute them in.
trait Term: Int + Into<Exact> + Send + Sync + 'static {}
impl<T: Int + Into<Exact> + Send + Sync + 'static> Term for T {}

/// The terms of a list, in words where those suffice.
macro_rules! exact_terms {
    ($semigroup:expr, $list:ident) => {
        match &$semigroup.solution {
            Solution::Narrow(solved) => Box::new($list(solved).map(Exact::from)),
            other => Box::new($list(&other.to_big()).map(Exact::from)),
        }
    };
}

fn counting_from<T: Term>(first: i64) -> impl Lazy<T> {
    successors(Some(T::from(first)), |x| Some(x.clone() + T::one()))
}

fn indices<T: Term>(runs: impl Lazy<Run<T>>) -> impl Lazy<T> {
    runs.flat_map(|Run { first, step, count }| {
        counting_from::<T>(0).take_while(move |i| *i < count).map(move |i| i * &step + &first)
    })
}

fn reversed<T: Term, I: Iterator<Item = Run<T>>>(runs: I) -> std::vec::IntoIter<Run<T>> {
    let runs = runs.map(|run| Run { first: run.last(), step: -run.step, count: run.count });
    let mut runs = Vec::from_iter(runs);
    runs.reverse();
    runs.into_iter()
}

fn elements_at<T: Term>(side: Side<T>, indices: impl Lazy<T>) -> impl Lazy<T> {
    indices.map(move |i| side.element(&i))
}

/// Merges two rising sequences.
fn merged<T: Term>([first, second]: [impl Lazy<T>; 2]) -> impl Lazy<T> {
    let (mut first, mut second) = (first.peekable(), second.peekable());
    from_fn(move || match second.peek() {
        Some(y) => first.next_if(|x| x < y).or_else(|| second.next()),
        None => first.next(),
    })
}

/// The Apéry elements other than 0, rising.
fn apery<T: Term>(solved: &Solved<T>) -> impl Lazy<T> + use<T> {
    merged(solved.sides().map(|side| {
        let len = side.len.clone();
        elements_at(side, counting_from::<T>(1).take_while(move |i| *i <= len))
    }))
}

fn generators<T: Term>(solved: &Solved<T>) -> impl Lazy<T> + use<T> {
    let of_side = |side: Side<T>| elements_at(side.clone(), indices(side.indecomposable()));
    once(solved.l.clone()).chain(merged(solved.generator_sides().map(of_side)))
}

fn last_generator<T: Term>(solved: &Solved<T>) -> Exact {
    let last = |side: &Side<T>| Some(side.element(&side.indecomposable().last()?.last()));
    solved.generator_sides().iter().filter_map(last).fold(solved.l.clone(), T::max).into()
}

fn pseudo_frobenius<T: Term>(solved: &Solved<T>) -> impl Lazy<T> + use<T> {
    let (l, sides) = (solved.l.clone(), solved.maximal_elements());
    let maximal = merged(sides.map(|(side, runs)| elements_at(side, indices(reversed(runs)))));
    maximal.chain(l.is_one().then(T::zero)).map(move |w| w - &l)
}

impl Semigroup {
    /// The Apéry set, rising.
    pub(crate) fn apery_elements(&self) -> impl Iterator<Item = Exact> + use<> {
        let others: Box<dyn Iterator<Item = Exact>> = exact_terms!(self, apery);
        once(Exact::ZERO).chain(others)
    }

    /// The minimal generators, rising.
    pub(crate) fn generator_terms(&self) -> Box<dyn Iterator<Item = Exact>> {
        exact_terms!(self, generators)
    }

    /// The pseudo-Frobenius numbers, rising.
    pub(crate) fn maximal_gaps(&self) -> Box<dyn Iterator<Item = Exact>> {
        exact_terms!(self, pseudo_frobenius)
    }

    pub(crate) fn last_generator(&self) -> Exact {
        on_solved!(&self.solution, solved => last_generator(solved))
    }

    /// 0, L, …: every element, rising, without end. Memory grows with the terms taken, up to L.
    pub fn elements(&self) -> Sequence {
        let (l, apery) = (self.multiplicity(), apery(&self.solution.to_big()));
        // An element is in the Apéry set, or is L more than an earlier element.
        let (mut apery, mut later) = (apery.peekable(), VecDeque::from([BigInt::ZERO]));
        let elements = from_fn(move || {
            let next = apery.next_if(|w| Some(w) < later.front()).or_else(|| later.pop_front())?;
            later.push_back(&next + &l);
            Some(next)
        });
        Sequence::new(None, elements)
    }

    /// The positive integers outside the semigroup, rising.
    pub fn gaps(&self) -> Sequence {
        let solved = self.solution.to_big();
        Sequence::new(Some(self.genus()), counting_from(1).filter(move |x| !solved.contains(x)))
    }

    /// The minimal generators, rising.
    pub fn generators(&self) -> Sequence {
        Sequence::new(Some(self.embedding_dimension()), generators(&self.solution.to_big()))
    }

    /// The integers x outside the semigroup with x + s inside for every element s > 0, rising.
    /// For ℕ that is −1.
    pub fn pseudo_frobenius(&self) -> Sequence {
        Sequence::new(Some(self.semigroup_type()), pseudo_frobenius(&self.solution.to_big()))
    }

    /// The Apéry set with respect to L: the least element congruent to 0, 1, …, L − 1 mod L.
    pub fn apery_set(&self) -> Sequence {
        let solved = self.solution.to_big();
        let [first, second] = solved.sides();
        let least =
            counting_from::<BigInt>(0).map(move |residue| match residue * &solved.mu % &solved.l {
                class if class <= first.len => first.element(&class),
                class => second.element(&(&solved.l - class)),
            });
        Sequence::new(Some(self.multiplicity()), least)
    }

    /// The Kunz coordinates k₁, …, k_{L−1}: the Apéry element congruent to i is kᵢL + i.
    pub fn kunz_coordinates(&self) -> Sequence {
        let l = self.multiplicity();
        Sequence::new(Some(&l - 1), self.apery_set().skip(1).map(move |w| w / &l))
    }

    /// The largest minimal generator over the least, which is the greatest
    /// [elasticity](Self::elasticity_of) of an element.
    pub fn elasticity(&self) -> BigRational {
        Exact::new(self.last_generator().to_bigint(), self.multiplicity()).to_ratio()
    }

    /// Rising fractions x/k whose numerators are the minimal generators, with x′k − xk′ = 1 for
    /// neighbours. The closed interval from the first to the last gives this semigroup, unless it
    /// is ℕ, whose sequence is the one fraction 1.
    ///
    /// ```
    /// # use propmod::Semigroup;
    /// let sequence = Semigroup::new(5, 53, 1)?.bezout_sequence();
    /// assert_eq!(sequence.to_string(), "[32/3, 11, 12, 13, 53/4]");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn bezout_sequence(&self) -> Sequence<BigRational> {
        let solved = self.solution.to_big();
        let [above, below] = solved.generator_sides();
        let (l, mu) = (solved.l, solved.mu.max(BigInt::one()));
        // The lattice point (x, k) has the level μx − Lk: i above L/μ, and −i below.
        let falling =
            indices(reversed(below.indecomposable())).map(move |i| (below.element(&i), -i));
        let rising = indices(above.indecomposable()).map(move |i| (above.element(&i), i));
        let points = falling.chain(once((l.clone(), BigInt::ZERO))).chain(rising);
        let fractions = points.map(move |(x, level)| {
            let k = (&mu * &x - level) / &l;
            BigRational::new_raw(x, k)
        });
        Sequence::new(Some(self.embedding_dimension()), fractions)
    }
}
