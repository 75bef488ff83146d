//! Sweeps, against plain loops over single semigroups.

#[cfg(feature = "frames")]
mod answers;
mod checkpoints;
mod conjectures;
mod every_c;
mod files;
#[cfg(feature = "frames")]
mod frames;
mod generators;
mod groups;
mod layers;
mod loops;
mod ranges;
mod samples;
mod stored;

use propmod::{Result, Sweep};

/// The rows as "a b c", in order.
fn rows(sweep: &Sweep) -> Result<Vec<String>> {
    Ok(crate::values(sweep, ["a", "b", "c"])?.iter().map(|row| row.join(" ")).collect())
}
