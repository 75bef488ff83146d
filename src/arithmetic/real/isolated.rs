//! The positive roots of a polynomial over ℚ, each alone in an interval, by Sturm's theorem.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::arithmetic::Exact;
use crate::arithmetic::polynomial::Polynomial;

/// A root is narrowed to so many bits when it is found, and never beyond the second number.
const BITS: [usize; 2] = [128, 16_384];

/// The one root of a polynomial without repeated factors in `low` < x ≤ `high`.
#[derive(Clone, PartialEq)]
pub struct Isolated {
    polynomial: Polynomial,
    low: BigRational,
    high: BigRational,
}

fn sign(polynomial: &Polynomial, x: &BigRational) -> Ordering {
    let x = Exact::new(x.numer().clone(), x.denom().clone());
    let step = |sum: Exact, term: &BigRational| {
        &(&sum * &x) + &Exact::new(term.numer().clone(), term.denom().clone())
    };
    polynomial.coefficients().iter().rev().fold(Exact::ZERO, step).signum()
}

/// The quotient and the remainder.
fn divided(dividend: &Polynomial, divisor: &Polynomial) -> (Polynomial, Polynomial) {
    let (mut quotient, mut rest) = (Polynomial::default(), dividend.clone());
    while let Some(shift) = rest.coefficients().len().checked_sub(divisor.coefficients().len()) {
        let mut term = vec![BigRational::zero(); shift];
        term.push(rest.leading() / divisor.leading());
        let term = Polynomial::new(term);
        (quotient, rest) = (quotient.plus(&term), rest.minus(&term.times(divisor)));
    }
    (quotient, rest)
}

/// Sturm's chain. Its last member is the greatest common divisor of the polynomial and its derivative.
fn chain(polynomial: &Polynomial) -> Vec<Polynomial> {
    let terms = polynomial.coefficients().iter().zip(0u32..).skip(1);
    let mut next =
        Polynomial::new(terms.map(|(x, k)| x * BigRational::from_integer(k.into())).collect());
    let mut chain = vec![polynomial.clone()];
    while !next.coefficients().is_empty() {
        let rest = divided(&chain[chain.len() - 1], &next).1;
        let scale = if rest.coefficients().is_empty() {
            BigRational::one()
        } else {
            -rest.leading().abs().recip()
        };
        chain.push(std::mem::replace(&mut next, rest.scaled(&scale)));
    }
    chain
}

impl Isolated {
    /// For a polynomial that is not constant. Each root is a fraction, or else irrational.
    pub fn positive_roots(polynomial: &Polynomial) -> Vec<Result<Exact, Box<Isolated>>> {
        let common = chain(polynomial).pop().unwrap_or_default();
        let plain = divided(polynomial, &common).0;
        let whole = plain.scaled(&plain.leading().recip()).parts().0;
        let polynomial = Polynomial::new(Vec::from_iter(
            whole.coefficients().iter().cloned().map(BigRational::from),
        ));
        let chain = chain(&polynomial);
        let changes = |x: &BigRational| {
            let signs =
                Vec::from_iter(chain.iter().map(|p| sign(p, x)).filter(|sign| sign.is_ne()));
            signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
        };
        // No root lies beyond Cauchy's bound.
        let bits = whole.coefficients().iter().map(|term| term.bits()).max().unwrap_or(0);
        let end = BigRational::from_integer(num_bigint::BigInt::one() << (bits + 1));
        let (mut roots, mut pending) = (Vec::new(), vec![(BigRational::zero(), end)]);
        while let Some((low, high)) = pending.pop() {
            match changes(&low) - changes(&high) {
                0 => {}
                1 => roots.push(Isolated { polynomial: polynomial.clone(), low, high }.settled()),
                _ => {
                    let middle = (&low + &high) / BigRational::from_integer(2.into());
                    pending.extend([(middle.clone(), high), (low, middle)]);
                }
            }
        }
        roots
    }

    /// The denominator of a rational root divides the leading coefficient.
    fn settled(self) -> Result<Exact, Box<Isolated>> {
        let leading = self.polynomial.leading();
        let narrow = self.narrowed(BITS[0] + leading.numer().bits() as usize);
        let near = (&narrow.high * &leading).floor() / leading;
        match near > narrow.low && sign(&narrow.polynomial, &near).is_eq() {
            true => Ok(Exact::new(near.numer().clone(), near.denom().clone())),
            false => Err(narrow.into()),
        }
    }

    /// The same root, in an interval that is no longer than 2^−`bits`.
    fn narrowed(&self, bits: usize) -> Isolated {
        let (mut own, above) = (self.clone(), sign(&self.polynomial, &self.high));
        let width = BigRational::new_raw(1.into(), num_bigint::BigInt::one() << bits);
        while &own.high - &own.low > width {
            let middle = (&own.low + &own.high) / BigRational::from_integer(2.into());
            let here = sign(&own.polynomial, &middle);
            if here.is_eq() || here == above { own.high = middle } else { own.low = middle }
        }
        own
    }

    /// Two fractions around it that are at most 2^−`bits` apart.
    pub fn ends(&self, bits: usize) -> Option<[Exact; 2]> {
        let Isolated { low, high, .. } = (bits <= BITS[1]).then(|| self.narrowed(bits))?;
        Some([low, high].map(|end| Exact::new(end.numer().clone(), end.denom().clone())))
    }

    pub fn degree(&self) -> u32 {
        self.polynomial.coefficients().len() as u32 - 1
    }

    /// The root times the leading coefficient is an algebraic integer. These bound the bits of its
    /// conjugates, and of that coefficient.
    pub fn height(&self) -> [f64; 2] {
        let bits = |term: &BigRational| term.numer().bits() as f64;
        let longest = self.polynomial.coefficients().iter().map(bits).fold(0.0, f64::max);
        [longest + 1.0, bits(&self.polynomial.leading())]
    }
}
