//! One semigroup at a time: against the definition, the paper, reference tables and certificates.

mod applications;
mod constructors;
mod definition;
mod large;
mod paper;
mod parameters;
mod reference;

use propmod::num_bigint::BigInt;

fn small(value: BigInt) -> i64 {
    value.try_into().unwrap()
}

fn list(values: impl Iterator<Item = BigInt>) -> Vec<i64> {
    values.map(small).collect()
}
