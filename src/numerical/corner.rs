//! The Apéry set of up to three generators: a rectangle with one corner cut out.

use crate::arithmetic::{Int, Simplest};
use crate::semigroup::{Basics, is_arf_of_three};

/// For a ≤ b ≤ c with gcd 1, the Apéry elements of a are by + cz for 0 ≤ y < `width` and
/// 0 ≤ z < `height`, apart from the last `cut[0]` values of y at the last `cut[1]` values of z.
///
/// Apart from those of the sum of the gaps, every value is below 8c³.
#[derive(Clone)]
pub struct Corner<T> {
    pub generators: [T; 3],
    pub width: T,
    pub height: T,
    pub cut: [T; 2],
    /// Some y and z with by + cz ≡ 1 (mod a).
    unit: [T; 2],
}

/// The generators a ≤ b, and what a corner needs of them.
#[derive(Clone)]
pub struct Pair<T> {
    pub generators: [T; 2],
    /// Their gcd d, then a/d, and the inverse of b/d modulo that.
    pub common: T,
    modulus: T,
    inverse: T,
}

impl<T: Int> Pair<T> {
    /// `simplest` is the descent for `T`.
    #[inline]
    pub fn new(a: &T, b: &T, simplest: impl Fn([T; 2], [T; 2]) -> Simplest<T>) -> Self {
        let generators = [a.clone(), b.clone()];
        let Simplest { fraction: [modulus, _], parent: [inverse, _], .. } =
            simplest(generators.clone(), generators.clone());
        Pair { generators, common: a.clone() / &modulus, modulus, inverse }
    }

    /// For a c ≥ b that is coprime to their gcd.
    #[inline]
    pub fn with(&self, c: T, simplest: impl Fn([T; 2], [T; 2]) -> Simplest<T>) -> Corner<T> {
        let Pair { generators: [a, b], common: d, modulus: m, inverse } = self.clone();
        // The multiple jd of c is congruent to the multiple (j·factor mod m) of b. The height is
        // where that is first no larger, which is L(factor, m, cd/b).
        let factor = (inverse.clone() * &c).mod_floor(&m);
        let lower = factor.clone() * &b - c.clone() * &d;
        let ([l, mu], [u, kappa]) = if lower.is_positive() {
            let found = simplest([m.clone(), factor.clone()], [m.clone() * &b, lower]);
            (found.fraction, found.parent)
        } else {
            ([T::one(), T::zero()], [T::zero(), -T::one()])
        };
        let [z, _] = simplest([d.clone(), c.clone()], [d.clone(), c.clone()]).parent;
        let y = ((T::one() - c.clone() * &z) / &d * inverse).mod_floor(&m);
        Corner {
            width: factor.clone() * &u - m.clone() * kappa,
            height: l.clone() * &d,
            cut: [factor * l - m * mu, u * d],
            unit: [y, z],
            generators: [a, b, c],
        }
    }
}

impl Corner<i64> {
    /// Words suffice for generators of so many bits, and double words for the sum of their gaps.
    pub const WORD_BITS: u64 = 19;
}

impl<T: Int> Corner<T> {
    /// For one to three positive generators, rising, with gcd 1. `simplest` is the descent for `T`.
    pub fn new(rising: &[T], simplest: impl Fn([T; 2], [T; 2]) -> Simplest<T>) -> Self {
        let [a, b, c] = [0, 1, 2].map(|i: usize| &rising[i.min(rising.len() - 1)]);
        Pair::new(a, b, &simplest).with(c.clone(), &simplest)
    }

    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Corner<U> {
        Corner {
            generators: self.generators.each_ref().map(&convert),
            width: convert(&self.width),
            height: convert(&self.height),
            cut: self.cut.each_ref().map(&convert),
            unit: self.unit.each_ref().map(&convert),
        }
    }

    /// The point where the cut begins.
    pub fn notch(&self) -> [T; 2] {
        [self.width.clone() - &self.cut[0], self.height.clone() - &self.cut[1]]
    }

    pub fn value(&self, [y, z]: &[T; 2]) -> T {
        y.clone() * &self.generators[1] + z.clone() * &self.generators[2]
    }

    pub fn minimal_generators(&self) -> impl Iterator<Item = &T> {
        let needed = [true, !self.width.is_one(), !self.height.is_one()];
        self.generators.iter().zip(needed).filter_map(|(x, needed)| needed.then_some(x))
    }

    /// The point of the Apéry element that is congruent to x.
    pub fn point(&self, x: &T) -> [T; 2] {
        let (a, [across, up]) = (&self.generators[0], self.notch());
        let [y, z] = self.unit.each_ref().map(|unit| (x.mod_floor(a) * unit).mod_floor(a));
        // The class has two diagonals in the direction of the notch that can meet the shape.
        let diagonal = (y.clone() * &up - z.clone() * &across).div_floor(a);
        let [first, second] = [diagonal.clone(), diagonal + T::one()].map(|k| {
            let (y, z) = (y.clone() - k.clone() * &self.width, k * &self.cut[1] + &z);
            let down = y.div_floor(&across).min(z.div_floor(&up));
            [y - down.clone() * &across, z - down * &up]
        });
        if first[0] < self.width && first[1] < self.height { first } else { second }
    }

    /// The two outermost elements, of which the larger is F + a.
    pub fn tips(&self) -> [T; 2] {
        let [across, up] = self.notch();
        [[self.width.clone(), up], [across, self.height.clone()]]
            .map(|point| self.value(&point.map(|side| side - T::one())))
    }

    /// The shape as two rectangles: the first element of each, its width and its height.
    pub fn rectangles(&self) -> [[T; 3]; 2] {
        let [across, up] = self.notch();
        let upper = up.clone() * &self.generators[2];
        [[T::zero(), self.width.clone(), up], [upper, across, self.cut[1].clone()]]
    }

    /// Twice the mean of a rectangle's elements.
    fn twice_mean(&self, [first, width, height]: &[T; 3]) -> T {
        first.clone() + first + self.value(&[width, height].map(|side| side.clone() - T::one()))
    }

    fn twice_sum(&self) -> T {
        let [lower, upper] = self.rectangles().map(|one| self.twice_mean(&one) * &one[1] * &one[2]);
        lower + upper
    }
}

impl<T: Int> Basics<T> for Corner<T> {
    fn multiplicity(&self) -> T {
        self.generators[0].clone()
    }

    fn frobenius(&self) -> T {
        let [first, second] = self.tips();
        first.max(second) - &self.generators[0]
    }

    /// By Selmer's formula.
    fn genus(&self) -> T {
        let a = &self.generators[0];
        (self.twice_sum() / a - a + T::one()) / T::from(2)
    }

    fn embedding_dimension(&self) -> T {
        T::from(self.minimal_generators().count() as i64)
    }

    /// Only the tips can be maximal, and the type is 1 exactly for the symmetric semigroups.
    fn semigroup_type(&self) -> T {
        T::from(if self.genus() * T::from(2) == self.frobenius() + T::one() { 1 } else { 2 })
    }

    fn small_generators(&self) -> T {
        let frobenius = self.frobenius();
        T::from(self.minimal_generators().filter(|x| **x < frobenius).count() as i64)
    }

    /// It is (Σw²/a − Σw)/2 + (a² − 1)/12, and Σw² follows from each rectangle's mean and variance.
    fn gap_sum(&self) -> T {
        let ([a, b, c], square) = (&self.generators, |x: &T| x.clone() * x);
        let [lower, upper] = self.rectangles().map(|one| {
            let spread = |side: &T, step: &T| (square(side) - T::one()) * square(step);
            let twelve_squares = square(&self.twice_mean(&one)) * T::from(3)
                + spread(&one[1], b)
                + spread(&one[2], c);
            twelve_squares * &one[1] * &one[2]
        });
        ((lower + upper) / a - self.twice_sum() * T::from(6) + (square(a) - T::one()) * T::from(2))
            / T::from(24)
    }

    fn is_arf(&self) -> bool {
        let conductor = self.frobenius() + T::one();
        is_arf_of_three(&self.generators[0], &conductor, &(conductor.clone() - self.genus()))
    }

    /// The middle numerator of a Bézout sequence divides the sum of its neighbours.
    fn is_proportionally_modular(&self) -> bool {
        let [a, b, c] = &self.generators;
        self.minimal_generators().count() < 3
            || (b.clone() + c).is_multiple_of(a)
            || (a.clone() + c).is_multiple_of(b)
    }
}
