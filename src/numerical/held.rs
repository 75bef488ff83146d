//! The type `NumericalSemigroup`, and what it holds.

use super::corner::Corner;
use super::kept::Kept;
use super::table::Table;
use crate::Semigroup;
use crate::arithmetic::Exact;
use crate::text::{brief, grouped, listed};
use num_bigint::BigInt;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

/// Any numerical semigroup: a set of non-negative integers that holds 0, is closed under addition,
/// and leaves out finitely many. Its methods have the names of [`Semigroup`](crate::Semigroup)'s.
///
/// With two or three generators, of any size, each invariant takes O(log L) arithmetic operations.
/// With more, it holds a table of L numbers, which takes about L steps for each generator, and L is
/// at most [`MULTIPLICITY`](crate::limits::MULTIPLICITY). A copy shares that table.
///
/// Two semigroups are equal, and hash alike, when they are the same set.
///
/// ```
/// # use propmod::NumericalSemigroup;
/// let s = NumericalSemigroup::from_generators([6, 9, 20])?;
/// assert_eq!((s.frobenius(), s.genus()), (43.into(), 22.into()));
/// assert_eq!(s.factorizations(18)?.to_string(), "[(0, 2, 0), (3, 0, 0)]");
/// # Ok::<(), propmod::Error>(())
/// ```
#[derive(Clone)]
pub struct NumericalSemigroup(
    pub(super) Arc<Held>,
    /// The inequality that it was converted from.
    pub(super) Option<Arc<Semigroup>>,
);

pub(super) struct Held {
    /// The minimal ones, rising.
    pub(super) generators: Vec<Exact>,
    pub(super) frobenius: Exact,
    pub(super) form: Form,
    kept: OnceLock<Box<Kept>>,
}

/// It is a table exactly when there are four minimal generators or more.
pub(super) enum Form {
    Narrow(Corner<i128>),
    Big(Corner<BigInt>),
    /// With the classes of its maximal elements, once they are asked for.
    Table(Table, OnceLock<Vec<u32>>),
}

impl NumericalSemigroup {
    pub(super) fn holding(generators: Vec<Exact>, frobenius: Exact, form: Form) -> Self {
        NumericalSemigroup(
            Arc::new(Held { generators, frobenius, form, kept: OnceLock::new() }),
            None,
        )
    }

    pub(super) fn kept(&self) -> &Kept {
        self.0.kept.get_or_init(Box::default)
    }

    /// The minimal generators, which are equal exactly when the sets are.
    pub(crate) fn key(&self) -> &[Exact] {
        &self.0.generators
    }

    /// L.
    pub(super) fn least(&self) -> &Exact {
        &self.0.generators[0]
    }
}

impl PartialEq for NumericalSemigroup {
    fn eq(&self, other: &NumericalSemigroup) -> bool {
        self.key() == other.key()
    }
}

impl Eq for NumericalSemigroup {}

impl Hash for NumericalSemigroup {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().iter().for_each(|generator| generator.to_bigint().hash(state));
    }
}

/// `⟨6, 9, 20⟩`, with every minimal generator and every digit.
impl fmt::Display for NumericalSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "⟨{}⟩", listed(self.key()))
    }
}

/// `⟨6, 9, 20⟩`, with long numbers and long lists abbreviated.
impl fmt::Debug for NumericalSemigroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 20;
        let first = listed(self.key().iter().take(SHOWN).map(brief));
        match self.key().len() {
            ..=SHOWN => write!(f, "⟨{first}⟩"),
            all => write!(f, "⟨{first}, …⟩ ({} generators)", grouped(all)),
        }
    }
}
