//! Exact experiments with the inequality ax mod b ≤ cx.
//!
//! Its solutions form a numerical semigroup S(a,b,c), whose least positive element is L(a,b,c).
//! Every value here is exact, or is an [`Error`] that says why there is none.
//!
//! ```
//! use propmod::prelude::*;
//!
//! assert_eq!(eval("F(S(33, 53, 1))")?.to_string(), "40");
//!
//! let verdict = Sweep::over("all S, 1 <= g <= 10")?.conjecture("t <= e - 1")?.check()?;
//! assert!(verdict.is_refuted());
//! # Ok::<(), propmod::Error>(())
//! ```
//!
//! | To | Start at | Feature |
//! |---|---|---|
//! | study one semigroup | [`Semigroup`] | |
//! | study one outside the family | [`NumericalSemigroup`] | |
//! | evaluate a formula | [`eval`] | |
//! | test a conjecture on many | [`Sweep::over`], [`Conjecture`] | |
//! | have conjectures proposed | [`Sweep::suggest`] | |
//! | prove it for all n | [`Conjecture::prove`], [`Observable::formula`] | |
//! | get polars frames, and save them | [`Sweep::table`], [`Tables`] | `frames`, on by default |
//! | set a table for a paper | [`Tables::typeset`], [`Typeset`] | `frames` |
//! | draw figures | [`Charts`], [`Figure`] | `charts`, on by default |
//! | read and write Parquet | [`Tables::save`], [`read_table`] | `parquet` |

// Parts of the earlier stages serve only frames or charts. The default build finds any that serve nothing.
#![cfg_attr(not(feature = "charts"), allow(dead_code, unused_imports))]

// Helpers for all stages.
mod error;
mod front;
pub mod limits;
mod notice;
mod text;

// The stages, in the order that data flows. Each uses only those before it.
mod arithmetic;

mod semigroup;

mod numerical;

mod formula;

mod files;

mod sweep;

mod search;

mod table;

mod conjecture;

#[cfg(feature = "frames")]
mod frame;

#[cfg(feature = "charts")]
mod chart;

mod display;

pub use arithmetic::{Number, simplest_fraction};
#[cfg(feature = "charts")]
pub use chart::{Charts, Figure};
pub use conjecture::{
    Bounds, Certificate, Conjecture, Facet, Observable, QuasiPolynomial, Suggestion, Suggestions,
    Value, Verdict, Witness, checkpoint_status, eval,
};
pub use display::Show;
pub use display::hints::{is_math_cell, math_names};
pub use display::mathematics::math_cell;
pub use error::{Error, Result};
pub use files::csv_cell;
pub use formula::{AsFormula, Formula};
#[cfg(feature = "frames")]
pub use frame::{Fit, Pivot, Steps, Tables, Typeset, read_table};
pub use notice::{notes_of_the_command, speak_as_the_command};
pub use numerical::{Factorization, NumericalSemigroup};
#[cfg(feature = "charts")]
pub use plotters;
#[cfg(feature = "frames")]
pub use polars;
pub use semigroup::{
    AnySemigroup, BaseCase, Level, Semigroup, Sequence, Trace, frobenius_of_three,
    frobenius_via_multiplicity, interval_multiplicity, largest_multiple_outside,
    least_multiple_inside,
};
pub use sweep::{Names, Sweep, read_triples};
pub use {num_bigint, num_rational};

/// All that a notebook needs, with polars' own prelude: `use propmod::prelude::*;`
pub mod prelude {
    pub use num_bigint::BigInt;
    pub use num_rational::BigRational;
    #[cfg(feature = "frames")]
    #[doc(no_inline)]
    pub use polars::prelude::*;

    /// Hides polars' trait of this name, so that `lazy()` is [`Tables::lazy`].
    #[cfg(feature = "frames")]
    #[allow(hidden_glob_reexports, dead_code)]
    trait IntoLazy {}

    pub use crate::{
        AsFormula, Bounds, Conjecture, Formula, NumericalSemigroup, Observable, QuasiPolynomial,
        Semigroup, Sequence, Show, Suggestions, Sweep, Trace, Verdict, eval, frobenius_of_three,
        frobenius_via_multiplicity, interval_multiplicity, largest_multiple_outside,
        least_multiple_inside, read_triples, simplest_fraction,
    };
    #[cfg(feature = "charts")]
    pub use crate::{Charts, Figure};
    #[cfg(feature = "frames")]
    pub use crate::{Fit, Tables, Typeset, read_table};
}
