//! Arithmetic on the values of a formula in one residue class: quotients of polynomials and their
//! square roots.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::arithmetic::Exact;
use crate::arithmetic::germ::{Germ, give_up};

/// Each root may double the degree of a comparison.
const MOST_ROOTS: usize = 4;

/// Something is undefined, or a parameter is invalid. A numeric row then says what.
pub struct Undefined;
pub type Outcome<T = SurdRatio> = Result<T, Undefined>;

/// A square root. Its radicand is positive, and has only roots with lower numbers.
struct Root {
    number: usize,
    radicand: Surd,
}

/// A polynomial, or p + q√r, where p and q have only roots with lower numbers than √r.
#[derive(Clone)]
enum Surd {
    Whole(Germ),
    Sum(Rc<Root>, Box<[Surd; 2]>),
}

impl Surd {
    fn of(n: i64) -> Surd {
        Surd::Whole(n.into())
    }

    /// Whether it is 0 as written, and not merely in value.
    fn is_nothing(&self) -> bool {
        matches!(self, Surd::Whole(germ) if germ.is_nothing())
    }

    fn is_like(&self, other: &Surd) -> bool {
        self.plus(&other.negated()).is_nothing()
    }

    /// Applies `whole` to two polynomials, and otherwise `parts` to each side's p and q.
    fn combine(
        &self,
        other: &Surd,
        whole: fn(Germ, &Germ) -> Germ,
        parts: fn([Surd; 2], [Surd; 2], &Surd) -> [Surd; 2],
    ) -> Surd {
        let root = match (self, other) {
            (Surd::Whole(x), Surd::Whole(y)) => return Surd::Whole(whole(x.clone(), y)),
            (Surd::Sum(x, _), Surd::Sum(y, _)) if x.number < y.number => y,
            (Surd::Sum(root, _), _) | (_, Surd::Sum(root, _)) => root,
        };
        let split = |x: &Surd| match x {
            Surd::Sum(own, parts) if own.number == root.number => (**parts).clone(),
            _ => [x.clone(), Surd::of(0)],
        };
        match parts(split(self), split(other), &root.radicand) {
            [p, q] if q.is_nothing() => p,
            parts => Surd::Sum(root.clone(), parts.into()),
        }
    }

    fn plus(&self, other: &Surd) -> Surd {
        self.combine(other, |x, y| x + y, |[p, q], [s, t], _| [p.plus(&s), q.plus(&t)])
    }

    fn times(&self, other: &Surd) -> Surd {
        let parts = |[p, q]: [Surd; 2], [s, t]: [Surd; 2], r: &Surd| {
            [p.times(&s).plus(&q.times(&t).times(r)), p.times(&t).plus(&q.times(&s))]
        };
        self.combine(other, |x, y| x * y, parts)
    }

    fn negated(&self) -> Surd {
        self.times(&Surd::of(-1))
    }
}

/// A numerator and a positive denominator. A truth value is 0 or 1.
#[derive(Clone)]
pub struct SurdRatio(Surd, Surd);

impl From<Germ> for SurdRatio {
    fn from(whole: Germ) -> SurdRatio {
        SurdRatio(Surd::Whole(whole), Surd::of(1))
    }
}

impl SurdRatio {
    pub fn of(value: &Exact) -> SurdRatio {
        let (n, d) = value.reduced().parts();
        SurdRatio(Surd::Whole(Germ::constant(n)), Surd::Whole(Germ::constant(d)))
    }

    pub fn is_true(&self) -> bool {
        !self.0.is_nothing()
    }

    pub fn has_root(&self) -> bool {
        !matches!(self, SurdRatio(Surd::Whole(_), Surd::Whole(_)))
    }

    /// Its numerator and denominator as polynomials.
    pub fn parts(&self) -> [&Germ; 2] {
        match self {
            SurdRatio(Surd::Whole(n), Surd::Whole(d)) => [n, d],
            _ => give_up("the method can compare square roots, but cannot round or print them"),
        }
    }

    /// The number, if it is rational and does not depend on the variable.
    pub fn constant(&self) -> Option<Exact> {
        let SurdRatio(Surd::Whole(n), Surd::Whole(d)) = self else { return None };
        match [n, d].map(|germ| germ.0.coefficients()) {
            [[], _] => Some(Exact::ZERO),
            [[n], [d]] => Some(Exact::new(n.clone(), d.clone()).reduced()),
            _ => None,
        }
    }

    pub fn plus(&self, SurdRatio(m, e): &SurdRatio) -> SurdRatio {
        match self {
            SurdRatio(n, d) if d.is_like(e) => SurdRatio(n.plus(m), d.clone()),
            SurdRatio(n, d) => SurdRatio(n.times(e).plus(&m.times(d)), d.times(e)),
        }
    }

    pub fn negated(&self) -> SurdRatio {
        SurdRatio(self.0.negated(), self.1.clone())
    }

    pub fn minus(&self, other: &SurdRatio) -> SurdRatio {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &SurdRatio) -> SurdRatio {
        SurdRatio(self.0.times(&other.0), self.1.times(&other.1))
    }

    pub fn floor(&self) -> SurdRatio {
        let [n, d] = self.parts();
        n.div_floor(d).into()
    }
}

/// The operations that need signs.
pub struct Field {
    /// Whether signs are followed from piece to piece, or taken from the last piece.
    piecewise: bool,
    roots: RefCell<Vec<Rc<Root>>>,
}

impl Field {
    pub fn new(piecewise: bool) -> Field {
        Field { piecewise, roots: RefCell::default() }
    }

    pub fn sign_of(&self, x: &Germ) -> Ordering {
        if self.piecewise { x.present_sign() } else { x.cmp(&Germ::zero()) }
    }

    /// Where p and q differ in sign, p + q√r has the sign of p times that of p² − q²r.
    fn surd_sign(&self, x: &Surd) -> Ordering {
        let (root, [p, q]) = match x {
            Surd::Whole(germ) => return self.sign_of(germ),
            Surd::Sum(root, parts) => (root, &**parts),
        };
        match [p, q].map(|part| self.surd_sign(part)) {
            [first, second] if first == second || second.is_eq() => first,
            [Ordering::Equal, second] => second,
            [first, _] => {
                let norm = p.times(p).plus(&q.times(q).times(&root.radicand).negated());
                self.surd_sign(&if first.is_gt() { norm } else { norm.negated() })
            }
        }
    }

    pub fn sign(&self, x: &SurdRatio) -> Ordering {
        self.surd_sign(&x.0)
    }

    pub fn compare(&self, x: &SurdRatio, y: &SurdRatio) -> Ordering {
        self.sign(&x.minus(y))
    }

    pub fn inverse(&self, x: &SurdRatio) -> Outcome {
        match self.sign(x) {
            Ordering::Less => Ok(SurdRatio(x.1.negated(), x.0.negated())),
            Ordering::Equal => Err(Undefined),
            Ordering::Greater => Ok(SurdRatio(x.1.clone(), x.0.clone())),
        }
    }

    pub fn abs(&self, x: SurdRatio) -> SurdRatio {
        if self.sign(&x).is_lt() { x.negated() } else { x }
    }

    pub fn whole(&self, x: &SurdRatio) -> Outcome<Germ> {
        let [n, d] = x.parts();
        let (whole, rest) = n.div_mod_floor(d);
        if self.sign_of(&rest).is_eq() { Ok(whole) } else { Err(Undefined) }
    }

    pub fn divides(&self, d: &Germ, n: &Germ) -> bool {
        self.sign_of(&if self.sign_of(d).is_eq() { n.clone() } else { n.mod_floor(d) }).is_eq()
    }

    /// √(n/d) is √(nd)/d.
    pub fn root(&self, x: &SurdRatio) -> Outcome {
        match self.sign(x) {
            Ordering::Less => return Err(Undefined),
            Ordering::Equal => return Ok(Germ::zero().into()),
            Ordering::Greater => {}
        }
        let (radicand, mut roots) = (x.0.times(&x.1), self.roots.borrow_mut());
        let number = roots.iter().position(|root| root.radicand.is_like(&radicand));
        let number = number.unwrap_or(roots.len());
        if number == MOST_ROOTS {
            give_up(format_args!("the method takes at most {MOST_ROOTS} different square roots"));
        }
        if number == roots.len() {
            roots.push(Root { number, radicand }.into());
        }
        Ok(SurdRatio(
            Surd::Sum(roots[number].clone(), [Surd::of(0), Surd::of(1)].into()),
            x.1.clone(),
        ))
    }

    /// None unless the base is ±1, or the exponent is a constant with the denominator 1, 2 or 4.
    pub fn power(&self, base: SurdRatio, exponent: &SurdRatio) -> Option<Outcome> {
        let Some((n, d)) = exponent.constant().map(|exponent| exponent.parts()) else {
            let unit =
                base.constant().and_then(|base| base.to_i64()).filter(|x| [-1, 1].contains(x))?;
            let is_odd = || self.whole(exponent).ok().map(|exponent| exponent.is_odd());
            return Some(Ok(Germ::from(if unit < 0 && is_odd()? { -1 } else { 1 }).into()));
        };
        let n = i64::try_from(n).ok().filter(|n| (-1000..=1000).contains(n))?;
        let roots = [1, 2, 4].iter().position(|power| d == BigInt::from(*power))?;
        let base = (0..roots).try_fold(base, |base, _| self.root(&base));
        let base = base.and_then(|base| if n < 0 { self.inverse(&base) } else { Ok(base) });
        let one = SurdRatio::from(Germ::one());
        Some(base.map(|base| (0..n.abs()).fold(one, |power, _| power.times(&base))))
    }

    /// None unless k is a small constant, or n − k is one and n is not negative.
    pub fn binomial(&self, n: Germ, k: Germ) -> Option<SurdRatio> {
        let small = |x: Germ| SurdRatio::from(x).constant()?.to_i64().filter(|x| *x <= 1000);
        let count = small(k.clone())
            .or_else(|| small(n.clone() - k).filter(|_| self.sign_of(&n).is_ge()))?;
        let factor = |i: i64| SurdRatio(Surd::Whole(n.clone() - Germ::from(i)), Surd::of(i + 1));
        let start = SurdRatio::from(Germ::from(i64::from(count >= 0)));
        Some((0..count).fold(start, |product, i| product.times(&factor(i))))
    }
}
