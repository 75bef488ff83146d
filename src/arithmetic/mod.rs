//! Exact numbers, and the Euclid-like algorithms that the invariants rest on.

mod descent;
mod exact;
mod floor_sum;
mod fraction;
pub(crate) mod functions;
pub(crate) mod germ;
mod int;
pub(crate) mod lanes;
mod leading_digits;
mod minima;
mod moment;
mod number;
mod polynomial;
pub(crate) mod primes;
mod real;
pub(crate) mod statistics;
mod sum;
mod unwinding;

pub(crate) use descent::{Simplest, simplest_plainly, simplest_word};
pub(crate) use exact::Exact;
pub(crate) use floor_sum::floor_sum;
pub use fraction::simplest_fraction;
pub(crate) use int::Int;
pub(crate) use leading_digits::{gcd, lowest_terms, simplest};
pub(crate) use minima::{Run, running_minima};
pub(crate) use moment::floor_moment;
pub use number::Number;
pub(crate) use number::{factor, integer, parameter, positive, positive_integer};
pub(crate) use polynomial::Polynomial;
pub(crate) use real::span::{End, Span};
pub(crate) use real::varying::Unknown;
pub(crate) use real::{Interval, Reach, Real};
pub(crate) use sum::Total;
pub(crate) use unwinding::sorted_by;
