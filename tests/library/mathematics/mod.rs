//! One semigroup at a time: against the definition, the paper, reference tables and certificates.

mod applications;
mod constructors;
mod definition;
mod large;
mod paper;
mod parameters;
mod reference;
