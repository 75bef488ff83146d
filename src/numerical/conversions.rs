//! From either kind of semigroup to the other.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::constructors::{table_up_to, tabled};
use super::table::few_enough_generators;
use super::{Factorization, NumericalSemigroup};
use crate::arithmetic::{Exact, Number};
use crate::{AnySemigroup, Error, Result, Semigroup, Sequence, Trace};

impl NumericalSemigroup {
    /// The same set as some S(a,b,c), or else [`Error::NotProportionallyModular`]. If it came from an
    /// inequality, as a witness's semigroup may, that is the one.
    pub fn to_proportionally_modular(&self) -> Result<Semigroup> {
        if let Some(given) = &self.1 {
            return Ok(Semigroup::clone(given));
        }
        Semigroup::recognised(&Vec::from_iter(self.generators())).map_err(|misfit| {
            Error::NotProportionallyModular(Semigroup::misfit(&format!("{self:?}"), &misfit))
        })
    }

    /// The [`trace`](Semigroup::trace) of [`to_proportionally_modular`](Self::to_proportionally_modular).
    pub fn trace(&self) -> Result<Trace> {
        self.to_proportionally_modular()?.trace()
    }
}

macro_rules! by_conversion {
    ($($method:ident($($x:ident)?) -> $answer:ty;)*) => {$(
        #[doc = concat!("See [`NumericalSemigroup::", stringify!($method), "`], whose limits hold.")]
        pub fn $method(&self $(, $x: impl Number)?) -> Result<$answer> {
            self.to_numerical()?.$method($($x)?)
        }
    )*};
}

impl Semigroup {
    /// The same set as a [`NumericalSemigroup`]. With four generators or more, L must be within
    /// [`MULTIPLICITY`](crate::limits::MULTIPLICITY).
    ///
    /// ```
    /// # use propmod::Semigroup;
    /// let s = Semigroup::new(5, 53, 1)?;
    /// assert_eq!(s.to_numerical()?.to_string(), "⟨11, 12, 13, 32, 53⟩");
    /// assert_eq!(s.to_numerical()?.to_proportionally_modular()?, s);
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn to_numerical(&self) -> Result<NumericalSemigroup> {
        Ok(NumericalSemigroup(self.by_generators()?.0, Some(self.clone().into())))
    }

    fn by_generators(&self) -> Result<NumericalSemigroup> {
        let count = usize::try_from(self.embedding_dimension()).unwrap_or(usize::MAX);
        let generators = || self.generators().map(Exact::from).collect();
        if count <= 3 {
            return NumericalSemigroup::generated(generators());
        }
        few_enough_generators(count)?;
        let [l, frobenius] = self.landmarks();
        let mut table = table_up_to(&l, &frobenius)?;
        (1..).zip(self.kunz_coordinates()).for_each(|(r, k)| table.set(r, &k.into()));
        Ok(tabled(table, generators()))
    }

    by_conversion! {
        factorizations(x) -> Sequence<Factorization>;
        count_factorizations(x) -> BigInt;
        length_set(x) -> Sequence;
        elasticity_of(x) -> BigRational;
        catenary_degree_of(x) -> BigInt;
        betti_elements() -> Sequence;
        minimal_presentation() -> Vec<(Factorization, Factorization)>;
        catenary_degree() -> BigInt;
        presentation_size() -> BigInt;
        delta_set() -> Sequence;
        delta_set_of(x) -> Sequence;
        omega() -> BigInt;
        omega_of(x) -> BigInt;
        tame_degree() -> BigInt;
        tame_degree_of(x) -> BigInt;
        p_frobenius(p) -> BigInt;
    }
}

impl PartialEq<Semigroup> for NumericalSemigroup {
    fn eq(&self, other: &Semigroup) -> bool {
        self.generators().eq(other.generators())
    }
}

impl PartialEq<NumericalSemigroup> for Semigroup {
    fn eq(&self, other: &NumericalSemigroup) -> bool {
        other == self
    }
}
