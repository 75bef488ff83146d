//! The invariants that are one number or one truth value.

use num_bigint::BigInt;

use super::table::Table;
use super::{Corner, Form, NumericalSemigroup, Stored};
use crate::arithmetic::{Exact, Number, floor_sum, integer};
use crate::error::too_large;
use crate::semigroup::{Basics, Invariant, shared};
use crate::text::{brief, grouped};
use crate::{AnySemigroup, Result, Semigroup, Sequence, limits};

struct Tabled<'a>(&'a NumericalSemigroup, &'a Table);

impl Basics<BigInt> for Tabled<'_> {
    fn multiplicity(&self) -> BigInt {
        self.1.len().into()
    }

    fn frobenius(&self) -> BigInt {
        self.0.0.frobenius.to_bigint()
    }

    fn genus(&self) -> BigInt {
        self.1.genus()
    }

    fn embedding_dimension(&self) -> BigInt {
        self.0.key().len().into()
    }

    fn semigroup_type(&self) -> BigInt {
        self.0.maximal_classes().len().into()
    }

    fn small_generators(&self) -> BigInt {
        self.0.key().partition_point(|x| *x < self.0.0.frobenius).into()
    }

    /// The k gaps of class r run from r to w − L.
    fn gap_sum(&self) -> BigInt {
        let mut twice = BigInt::ZERO;
        for r in 1..self.1.len() {
            let ends = &(&self.1.element(r) - self.0.least()) + &(r as i64).into();
            match &ends * &self.1.coordinate(r) {
                Exact::Word(word, _) => twice += word,
                big => twice += big.to_bigint(),
            }
        }
        twice / 2
    }

    /// It is Arf if 2y − x is an element for all neighbouring elements x < y. A pair without an
    /// Apéry element takes that over from x − L and y − L.
    fn is_arf(&self) -> bool {
        let Tabled(s, table) = self;
        let distance = |w: &Exact, sign: i64| {
            let steps = (1..table.len() as i64).map(Exact::from);
            let mut near = steps.filter(|step| table.has(&(w + &(step * &sign.into()))));
            near.next().unwrap_or(s.least().clone())
        };
        s.key().len() == table.len()
            && s.key()[1..].iter().all(|w| {
                let (before, after) = (distance(w, -1), distance(w, 1));
                table.has(&(w + &before)) && table.has(&(&(w + &after) + &after))
            })
    }

    fn is_proportionally_modular(&self) -> bool {
        Semigroup::recognised(&Vec::from_iter(self.0.generators())).is_ok()
    }

    fn is_glued(&self) -> bool {
        self.0.is_glued()
    }
}

impl AnySemigroup for NumericalSemigroup {
    fn has(&self, x: &Exact) -> bool {
        match &self.0.form {
            Form::Table(table, _) => table.has(x),
            _ => *x > self.0.frobenius || x >= &self.least_like(x),
        }
    }

    fn landmarks(&self) -> [Exact; 2] {
        [self.least().clone(), self.0.frobenius.clone()]
    }

    fn members(&self) -> Sequence {
        self.elements()
    }
}

impl NumericalSemigroup {
    /// None for those that belong to a triple (a, b, c).
    pub(crate) fn invariant_of_set(&self, invariant: Invariant) -> Option<Exact> {
        match &self.0.form {
            Form::Narrow(corner) if invariant.outgrows_words() => {
                invariant.of_set(&corner.map(|&x| BigInt::from(x))).map(Exact::from)
            }
            Form::Narrow(corner) => invariant.of_set(corner).map(Exact::from),
            Form::Big(corner) => invariant.of_set(corner).map(Exact::from),
            Form::Table(table, _) => invariant.of_set(&Tabled(self, table)).map(Exact::from),
        }
    }

    fn invariant(&self, invariant: Invariant) -> Exact {
        self.invariant_of_set(invariant).expect("no method asks for the paper's μ or depth")
    }

    /// The Apéry element that is congruent to x.
    pub(crate) fn least_like(&self, x: &Exact) -> Exact {
        fn on<T: Stored>(corner: &Corner<T>, r: Exact) -> Exact {
            corner.value(&corner.point(&T::of(&r))).into()
        }
        match &self.0.form {
            Form::Narrow(corner) if corner.generators[2] >> Corner::WORD_BITS == 0 => {
                on(&corner.map(|&x| x as i64), x.modulo(self.least()))
            }
            Form::Narrow(corner) => on(corner, x.modulo(self.least())),
            Form::Big(corner) => on(corner, x.modulo(self.least())),
            Form::Table(table, _) => table.element(table.class(x)),
        }
    }

    /// None if it is a table.
    pub(super) fn corner(&self) -> Option<Corner<BigInt>> {
        match &self.0.form {
            Form::Narrow(corner) => Some(corner.map(|&x| x.into())),
            Form::Big(corner) => Some(corner.clone()),
            Form::Table(..) => None,
        }
    }

    /// The rising classes of a table's maximal elements.
    pub(super) fn maximal_classes(&self) -> &[u32] {
        match &self.0.form {
            Form::Table(table, maximal) => maximal.get_or_init(|| table.maximal(self.key())),
            _ => &[],
        }
    }

    /// Whether the integer x is an element. No negative integer is.
    pub fn contains(&self, x: impl Number) -> Result<bool> {
        Ok(self.has(&integer("x", &x)?))
    }

    /// The number of elements x with 0 ≤ x ≤ `bound`. With three generators and a bound below F,
    /// it takes up to 2√L sums of floors, which must be within
    /// [`SEARCH_STEPS`](limits::SEARCH_STEPS).
    pub fn count_up_to(&self, bound: impl Number) -> Result<BigInt> {
        self.count(integer("the bound", &bound)?)
    }

    fn count(&self, bound: Exact) -> Result<BigInt> {
        if bound >= self.0.frobenius {
            return Ok(bound.to_bigint() + 1 - self.genus());
        }
        if let Some(corner) = self.corner() {
            return count_in_corner(&corner, &bound.to_bigint());
        }
        let in_class =
            |r: i64| &(&bound - &self.least_like(&r.into())).quotient(self.least()) + &Exact::ONE;
        let counts =
            (0..i64::of(self.least())).map(in_class).filter(|count| count.signum().is_gt());
        Ok(counts.fold(Exact::ZERO, |sum, count| &sum + &count).to_bigint())
    }
}

/// Each line of each rectangle, along its longer side, is one sum of floors.
fn count_in_corner(corner: &Corner<BigInt>, bound: &BigInt) -> Result<BigInt> {
    let ([a, b, c], mut total) = (&corner.generators, BigInt::ZERO);
    for [first, width, height] in corner.rectangles().into_iter().filter(|one| one[0] <= *bound) {
        let room = bound - first;
        let mut sides =
            [(width, b), (height, c)].map(|(side, step)| (side.min(&room / step + 1), step));
        sides.sort();
        let [(lines, across), (length, along)] = sides;
        let limit = limits::SEARCH_STEPS / a.bits();
        let lines =
            u64::try_from(&lines).ok().filter(|lines| *lines <= limit).ok_or_else(|| {
                let (bound, lines, limit) = (brief(bound), brief(&lines), grouped(limit));
                too_large!("counting up to {bound} needs {lines} sums, past the limit of {limit}")
            })?;
        for line in 0..lines {
            let room = &room - across * line;
            let count: BigInt = length.clone().min(&room / along + 1);
            let last = room - along * (&count - 1);
            total += floor_sum(count.clone(), along.clone(), last, a.clone()) + count;
        }
    }
    Ok(total)
}

shared::shared_methods!(NumericalSemigroup);
