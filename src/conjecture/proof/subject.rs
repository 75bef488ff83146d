//! A semigroup whose parameters or generators are polynomials.

use std::cell::OnceCell;
use std::rc::Rc;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::class::Class;
use super::generated::Generated;
use super::ledger::Ledger;
use super::ratio::{Field, Outcome, SurdRatio, Undefined};
use crate::arithmetic::floor_sum;
use crate::arithmetic::germ::Germ;
use crate::semigroup::{Invariant, Solved};

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "a residue class has only a few")]
pub enum Subject {
    /// S(a, b, n/d), which is solved only if an invariant needs that.
    Inequality([Germ; 4], OnceCell<Solved<Germ>>),
    Generated(Rc<Generated>),
}

/// The gaps of S(a, b, n/d), counted column by column in its cone. That needs no L, and so far
/// fewer residue classes than the Apéry set would.
fn genus([a, b, n, d]: [Germ; 4]) -> Germ {
    let (a, scaled) = (a.mod_floor(&b), b.clone() * &d);
    let lower = a.clone() * d - &n;
    if lower <= Germ::zero() {
        return Germ::zero();
    }
    let columns = scaled.div_ceil(&n);
    floor_sum(columns.clone(), lower, scaled.clone() - Germ::one(), scaled)
        - floor_sum(columns, a, Germ::zero(), b)
}

fn positive(field: &Field, x: &SurdRatio) -> Outcome<Germ> {
    field.whole(x).and_then(|x| if field.sign_of(&x).is_gt() { Ok(x) } else { Err(Undefined) })
}

impl Subject {
    pub fn inequality(field: &Field, [a, b, c]: [SurdRatio; 3]) -> Outcome<Subject> {
        if field.sign(&a).is_lt() || field.sign(&c).is_le() {
            return Err(Undefined);
        }
        let [n, d] = c.parts().map(Germ::clone);
        Ok(Subject::Inequality([field.whole(&a)?, positive(field, &b)?, n, d], OnceCell::new()))
    }

    pub fn generated(
        field: &Field,
        terms: &[SurdRatio],
        class: &Class,
        ledger: &Rc<Ledger>,
    ) -> Outcome<Subject> {
        let all = terms.iter().map(|term| positive(field, term)).collect::<Outcome<Vec<_>>>()?;
        match Germ::common_divisor(&all).is_one() {
            true => Ok(Subject::Generated(Generated::new(all, class, ledger).into())),
            false => Err(Undefined),
        }
    }

    /// S(a,b,c)/d is S(ad, b, cd), and ⟨p, q⟩ is S(v, p, 1/q) for the inverse v of q mod p.
    pub fn quotient(&self, field: &Field, divisor: &SurdRatio) -> Outcome<Subject> {
        let divisor = positive(field, divisor)?;
        let [a, b, n, d] = match self {
            Subject::Inequality(parameters, _) => parameters.clone(),
            Subject::Generated(set) if let [p, q] = &set.given[..] => {
                [q.extended_gcd(p).x.mod_floor(p), p.clone(), Germ::one(), q.clone()]
            }
            Subject::Generated(set) => {
                return Ok(Subject::Generated(set.quotient(&divisor).into()));
            }
        };
        Ok(Subject::Inequality([a * &divisor, b, n * divisor, d], OnceCell::new()))
    }

    pub fn solved(&self) -> Option<&Solved<Germ>> {
        let Subject::Inequality(parameters, kept) = self else { return None };
        Some(kept.get_or_init(|| Solved::plain(parameters.clone())))
    }

    pub fn invariant(&self, which: Invariant) -> Outcome {
        let value = match self {
            Subject::Generated(set) => set.invariant(which),
            Subject::Inequality(given, _) if which == Invariant::Genus => {
                Some(genus(given.clone()))
            }
            Subject::Inequality(..) => self.solved().map(|solved| which.of(solved)),
        };
        value.map(SurdRatio::from).ok_or(Undefined)
    }

    pub fn has(&self, field: &Field, x: Germ) -> bool {
        let margin = match self {
            Subject::Inequality([a, b, n, d], _) => x.clone() * n - (x * a).mod_floor(b) * d,
            Subject::Generated(set) => set.margin(x),
        };
        field.sign_of(&margin).is_ge()
    }
}
