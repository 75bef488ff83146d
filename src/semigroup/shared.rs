//! The methods that both kinds of semigroup have, written once.

use num_bigint::BigInt;

use super::{Invariant, Semigroup, Sequence};
use crate::arithmetic::Exact::{self, Word};
use crate::arithmetic::{Number, positive_integer};
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Result, limits};

/// A [`Semigroup`] or a [`NumericalSemigroup`](crate::NumericalSemigroup), or a loan of one. Other
/// crates cannot add to these.
pub trait AnySemigroup {
    /// Membership, for an integer.
    #[doc(hidden)]
    fn has(&self, x: &Exact) -> bool;

    /// L and F.
    #[doc(hidden)]
    fn landmarks(&self) -> [Exact; 2];

    #[doc(hidden)]
    fn members(&self) -> Sequence;
}

impl<T: AnySemigroup> AnySemigroup for &T {
    fn has(&self, x: &Exact) -> bool {
        (**self).has(x)
    }

    fn landmarks(&self) -> [Exact; 2] {
        (**self).landmarks()
    }

    fn members(&self) -> Sequence {
        (**self).members()
    }
}

impl AnySemigroup for Semigroup {
    fn has(&self, x: &Exact) -> bool {
        let [a, b, c] = &self.given;
        if let [&Word(a, 1), &Word(b, 1), &Word(n, d), &Word(x, 1)] = [a, b, c, x] {
            if (a | b | n | d | x) >> 31 == 0 {
                return a * x % b * d <= n * x;
            }
            let [a, b, n, d, x] = [a, b, n, d, x].map(i128::from);
            return x >= 0 && a * x % b * d <= n * x;
        }
        x.signum().is_ge() && (a * x).modulo(b) <= c * x
    }

    fn landmarks(&self) -> [Exact; 2] {
        [Invariant::Multiplicity, Invariant::Frobenius].map(|which| self.invariant(which))
    }

    fn members(&self) -> Sequence {
        self.elements()
    }
}

/// The least k in 0..=`last` that passes a test which `last` passes, and which is never failed again.
pub fn first_passing(mut last: Exact, passes: impl Fn(&Exact) -> bool) -> Exact {
    let mut first = Exact::ZERO;
    while first < last {
        let middle = (&first + &last).quotient(&2i64.into());
        if passes(&middle) { last = middle } else { first = &middle + &Exact::ONE }
    }
    first
}

/// The least k for which r + kn is an element, given that n is one.
pub fn coordinate(has: impl Fn(&Exact) -> bool, frobenius: &Exact, n: &Exact, r: &Exact) -> Exact {
    first_passing(&(frobenius - r).quotient(n) + &Exact::ONE, |k| has(&(&(k * n) + r)))
}

pub fn apery_set_of<S>(s: &S, n: &dyn Number) -> Result<Sequence>
where
    S: AnySemigroup + Clone + Send + Sync + 'static,
{
    let (s, n, [_, frobenius]) = (s.clone(), positive_integer("n", n)?, s.landmarks());
    if !s.has(&n) {
        return Err(invalid!("n must be an element of the semigroup, but {} is a gap", brief(n)));
    }
    let length = n.to_bigint();
    let least = (0i64..)
        .map(Exact::from)
        .map(move |r| (&(&coordinate(|x| s.has(x), &frobenius, &n, &r) * &n) + &r).to_bigint());
    Ok(Sequence::new(Some(length), least))
}

/// Refuses to look through more terms than a list may have.
fn searchable(count: BigInt, what: &str, terms: &str) -> Result<()> {
    if count > limits::LIST_ITEMS.into() {
        let (count, limit) = (brief(count), grouped(limits::LIST_ITEMS));
        return Err(too_large!("{what} needs all {count} {terms}, past the limit of {limit}"));
    }
    Ok(())
}

/// The positive candidates of which these multiples are elements.
pub fn sifted(
    s: &dyn AnySemigroup,
    candidates: Sequence,
    factors: &[i64],
    [what, terms]: [&str; 2],
) -> Result<Sequence> {
    searchable(candidates.length().unwrap_or_default(), what, terms)?;
    let passes = |x: &Exact| factors.iter().all(|&factor| s.has(&(x * &factor.into())));
    Ok(Sequence::of(candidates.filter(|x| passes(&x.clone().into())).collect()))
}

pub fn is_subset(
    s: &dyn AnySemigroup,
    generators: Sequence,
    other: &dyn AnySemigroup,
) -> Result<bool> {
    let ([least, own], [_, last_gap]) = (s.landmarks(), other.landmarks());
    if least > last_gap || own < last_gap || !other.has(&least) {
        return Ok(least > last_gap);
    }
    searchable(generators.length().unwrap_or_default(), "inclusion", "generators")?;
    Ok(generators.map(Exact::from).take_while(|x| *x <= last_gap).all(|x| other.has(&x)))
}

/// The type has `invariant`, and the lists that are used here.
macro_rules! shared_methods {
    ($semigroup:ty) => {
        const _: () = {
            use num_bigint::BigInt;
            use $crate::arithmetic::Exact;
            use $crate::semigroup::{invariant_methods, shared, table_of_invariants};
            use $crate::{AnySemigroup, Number, Result, Sequence};

            impl $semigroup {
                table_of_invariants!(invariant_methods);

                /// The elements up to the conductor, which is the last of them.
                pub fn small_elements(&self) -> Sequence {
                    Sequence::new(Some(self.conductor() - self.genus() + 1), self.elements())
                }

                /// The Apéry set of an element n > 0: the least element congruent to 0, 1, …, n − 1
                /// mod n. Each term takes a bisection.
                pub fn apery_set_of(&self, n: impl Number) -> Result<Sequence> {
                    shared::apery_set_of(self, &n)
                }

                /// The gaps that can be added to leave a semigroup, rising. The type must be within
                /// [`LIST_ITEMS`](crate::limits::LIST_ITEMS).
                pub fn special_gaps(&self) -> Result<Sequence> {
                    let words = ["the list of special gaps", "pseudo-Frobenius numbers"];
                    shared::sifted(self, self.pseudo_frobenius(), &[2], words)
                }

                /// The gaps x for which 2x and 3x are elements, rising. The genus must be within
                /// [`LIST_ITEMS`](crate::limits::LIST_ITEMS).
                pub fn fundamental_gaps(&self) -> Result<Sequence> {
                    let words = ["the list of fundamental gaps", "gaps"];
                    shared::sifted(self, self.gaps(), &[2, 3], words)
                }

                /// Whether every element lies in the other semigroup, which may be of either kind.
                pub fn is_subset(&self, other: impl AnySemigroup) -> Result<bool> {
                    shared::is_subset(self, self.generators(), &other)
                }
            }
        };
    };
}
pub(crate) use shared_methods;

shared_methods!(Semigroup);
