//! A residue class of a family's variable.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use crate::arithmetic::Polynomial;
use crate::arithmetic::germ::Germ;

/// The integers `modulus`·k + `start`, for k ≥ 0.
#[derive(Clone)]
pub struct Class {
    pub modulus: BigInt,
    pub start: BigInt,
}

impl Class {
    pub fn variable(&self) -> Germ {
        Germ(Polynomial::new(vec![self.start.clone(), self.modulus.clone()]))
    }

    pub fn at(&self, k: &BigInt) -> BigInt {
        &self.modulus * k + &self.start
    }

    /// The least n from which a run is valid that is valid from k on.
    pub fn threshold(&self, k: &BigInt) -> BigInt {
        self.at(&(k - 1u8)) + 1u8
    }

    pub fn residue(&self) -> BigInt {
        self.start.mod_floor(&self.modulus)
    }

    /// The other's k in terms of this one's, if this residue class is part of the other.
    pub fn inside(&self, other: &Class) -> Option<Germ> {
        let terms = [&self.start - &other.start, self.modulus.clone()];
        let is_part = terms.iter().all(|term| term.is_multiple_of(&other.modulus));
        is_part.then(|| Germ(Polynomial::new(terms.map(|term| term / &other.modulus).into())))
    }
}

/// From a polynomial in k to the same one in n.
pub fn in_the_variable(polynomial: &Polynomial, class: &Class) -> Polynomial {
    let k = [-&class.start, 1.into()].map(|term| BigRational::new(term, class.modulus.clone()));
    polynomial.after(&Polynomial::new(k.into()))
}
