//! The parameters of a quotient ⟨a₁,a₂⟩/d.

use crate::arithmetic::{Exact, lowest_terms, simplest_word};

/// The residue in 1..=b, so that it is a valid factor.
pub fn residue(a: Exact, b: &Exact) -> Exact {
    Some(a.modulo(b)).filter(|rest| *rest != Exact::ZERO).unwrap_or_else(|| b.clone())
}

/// ⟨a₁,a₂⟩/d = S(ud mod a₁, a₁, d/a₂) with ua₂ ≡ 1 mod a₁, if the positive integers a₁ and a₂ are
/// coprime.
pub fn quotient_parameters(a1: &Exact, a2: &Exact, d: &Exact) -> Option<[Exact; 3]> {
    let lowest = lowest_terms(&a1.to_bigint(), &a2.to_bigint());
    let ([numerator, _], [u, _]) = (lowest.fraction, lowest.parent);
    let factor = (*a1 == numerator.into()).then(|| residue(&Exact::from(u) * d, a1))?;
    Some([factor, a1.clone(), d.over(a2)?])
}

/// The same factor for words. It remembers u for the last a₁ and a₂.
#[derive(Default)]
pub struct Quotients {
    generators: [u64; 2],
    inverse: Option<u64>,
}

impl Quotients {
    /// It is 0 if a₁ and a₂ are not coprime, and `None` if a word does not hold ud.
    #[inline]
    pub fn factor(&mut self, a1: u64, a2: u64, d: u64) -> Option<u64> {
        if self.generators != [a1, a2] {
            let lowest = simplest_word([a1, a2], [a1, a2]);
            let inverse = (lowest.fraction[0] == a1).then_some(lowest.parent[0]);
            *self = Quotients { generators: [a1, a2], inverse };
        }
        let Some(u) = self.inverse else { return Some(0) };
        Some(Some(u.checked_mul(d)? % a1).filter(|a| *a > 0).unwrap_or(a1))
    }
}
