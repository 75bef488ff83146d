//! The library, through its public names. These tests are one program, so what they share is
//! compiled and linked once, and no core waits for the slowest test of a folder.

mod bare;
#[cfg(feature = "charts")]
mod exports;
mod formulas;
mod mathematics;
mod numerical;
mod sweeps;
mod theorems;
