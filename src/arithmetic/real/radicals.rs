//! A polynomial whose roots include the zeros of an expression in one variable with square roots.
//!
//! The expression is a quotient of two sums A + B·s, where s² and A and B have fewer square roots.
//! Where A + B·s is 0, so is A² − B²s². If that is 0 throughout, A + B·s is 0 or 2A throughout.

use super::Form::*;
use super::Real;
use super::Real::{Built, Rational};
use crate::limits::DEGREE;

/// Each one doubles the degree.
const MOST_ROOTS: usize = 3;

/// The coefficients, constant term first.
pub type Terms = Vec<Real>;

/// A polynomial for each product of different square roots, by the bits of its position.
type Surd = Vec<Terms>;

fn lowest(x: Real) -> Real {
    if let Rational(x) = &x { x.reduced().into() } else { x }
}

fn plus(x: &[Terms], y: &[Terms]) -> Surd {
    let sum = |x: &[Real], y: &[Real]| {
        let term = |terms: &[Real], at: usize| terms.get(at).cloned().unwrap_or(0.into());
        (0..x.len().max(y.len())).map(|at| lowest(term(x, at).plus(&term(y, at)))).collect()
    };
    let part = |surd: &'_ [Terms], at: usize| surd.get(at).cloned().unwrap_or_default();
    (0..x.len().max(y.len())).map(|at| sum(&part(x, at), &part(y, at))).collect()
}

fn constant(value: Real) -> Surd {
    vec![vec![value]]
}

/// The square roots met so far, each with the square of its s.
#[derive(Default)]
struct Tower(Vec<(Real, Surd)>);

impl Tower {
    fn times(&self, x: &[Terms], y: &[Terms]) -> Option<Surd> {
        let (x, y) = if x.len() < y.len() { (y, x) } else { (x, y) };
        if let ([x], [y]) = (x, y) {
            let mut product = vec![Real::from(0); (x.len() + y.len()).saturating_sub(1)];
            (product.len() <= DEGREE).then_some(())?;
            for (i, x) in x.iter().enumerate() {
                product[i..]
                    .iter_mut()
                    .zip(y)
                    .for_each(|(sum, y)| *sum = lowest(sum.plus(&x.times(y))));
            }
            while product.pop_if(|last| last.is(0)).is_some() {}
            return Some(vec![product]);
        }
        let (half, (a, b)) = (x.len() / 2, x.split_at(x.len() / 2));
        if y.len() <= half {
            return Some([self.times(a, y)?, self.times(b, y)?].concat());
        }
        let (c, d) = y.split_at(half);
        let square = self.times(&self.times(b, d)?, &self.0[half.ilog2() as usize].1)?;
        Some(
            [plus(&self.times(a, c)?, &square), plus(&self.times(a, d)?, &self.times(b, c)?)]
                .concat(),
        )
    }

    /// Its numerator and its denominator.
    fn fraction(&mut self, x: &Real) -> Option<[Surd; 2]> {
        let one = || constant(1.into());
        let (Built(node), true) = (x, x.varies()) else {
            return Some([constant(x.clone()), one()]);
        };
        Some(match &node.form {
            Variable(_) => [vec![vec![0.into(), 1.into()]], one()],
            Sum(x, y) => match (self.fraction(x)?, self.fraction(y)?) {
                ([n, d], [m, e]) if d == e => [plus(&n, &m), d],
                ([n, d], [m, e]) => {
                    [plus(&self.times(&n, &e)?, &self.times(&m, &d)?), self.times(&d, &e)?]
                }
            },
            Product(x, y) => {
                let ([n, d], [m, e]) = (self.fraction(x)?, self.fraction(y)?);
                [self.times(&n, &m)?, self.times(&d, &e)?]
            }
            Inverse(x) => self.fraction(x).map(|[n, d]| [d, n])?,
            Power(x, k) if *k as usize <= DEGREE => {
                let [n, d] = self.fraction(x)?;
                let power = |x: &Surd| (0..*k).try_fold(one(), |power, _| self.times(&power, x));
                [power(&n)?, power(&d)?]
            }
            // √(n/d) is s/d, where s² = nd.
            Root(under, 2) => {
                let [n, d] = self.fraction(under)?;
                if self.0.iter().all(|(root, _)| root != x) {
                    self.0.push((x.clone(), self.times(&n, &d)?));
                }
                let at =
                    self.0.iter().position(|(root, _)| root == x).filter(|at| *at < MOST_ROOTS)?;
                let mut s = vec![Vec::new(); 2 << at];
                s[1 << at] = vec![1.into()];
                [s, d]
            }
            _ => return None,
        })
    }

    /// Adds polynomials between whose roots the surd is 0 throughout or nowhere. Says whether it may be 0 throughout.
    fn eliminate(&self, x: &[Terms], found: &mut Vec<Terms>) -> Option<bool> {
        if let [terms] = x {
            let mut terms = terms.clone();
            while terms.last().map(Real::sign).transpose().ok()?.is_some_and(|sign| sign.is_eq()) {
                terms.pop();
            }
            found.push(terms);
            return found.last().map(Vec::is_empty);
        }
        let (a, b) = x.split_at(x.len() / 2);
        let square = self.times(&self.times(b, b)?, &self.0[a.len().ilog2() as usize].1)?;
        let norm = plus(&self.times(a, a)?, &self.times(&square, &constant((-1).into()))?);
        let vanishes = self.eliminate(&norm, found)?;
        if vanishes {
            self.eliminate(a, found)?;
        }
        Some(vanishes)
    }
}

/// Polynomials between whose roots the expression is 0 throughout or nowhere, as long as it is defined
/// and no radicand is 0. None has the leading coefficient 0. It is `None` for any other kind of expression.
pub fn polynomials(x: &Real) -> Option<Vec<Terms>> {
    let (mut tower, mut found) = (Tower::default(), Vec::new());
    let [numerator, _] = tower.fraction(x)?;
    tower.eliminate(&numerator, &mut found).map(|_| found)
}
