//! The questions that a sweep can answer, each a [`Task`](crate::search::Task), and their answers.

mod bounds;
mod certificate;
mod check;
mod fitting;
mod proof;
mod questions;
mod rows;
mod statistics;
mod status;
mod suggest;
mod value;
mod witness;

pub use bounds::facets::{Bounds, Facet};
pub use certificate::Certificate;
pub use check::verdict::Verdict;
pub use fitting::quasi_polynomial::QuasiPolynomial;
#[cfg(feature = "frames")]
pub(crate) use questions::Question;
pub use questions::{Conjecture, Observable};
pub use status::checkpoint_status;
pub use suggest::{Suggestion, Suggestions};
pub(crate) use value::Reading;
pub use value::{Value, eval};
pub use witness::Witness;

/// `Display` and `Debug` for an answer that has its words.
macro_rules! shown_as_prose {
    ($answer:ty: $value:ident => $prose:expr) => {
        $crate::conjecture::shown_as_prose!(Display, $answer: $value => $prose);
        $crate::conjecture::shown_as_prose!(Debug, $answer: $value => $prose);
    };
    ($style:ident, $answer:ty: $value:ident => $prose:expr) => {
        impl std::fmt::$style for $answer {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $value = self;
                std::fmt::Display::fmt(&$prose, f)
            }
        }
    };
}
use shown_as_prose;
