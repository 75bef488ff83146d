//! The bounds within which a class is listed, and the steps that this may take.

use std::ops::RangeInclusive;

use crate::error::too_large;
use crate::text::grouped;
use crate::{Result, limits};

/// No end is beyond [`THIN_FROBENIUS`](limits::THIN_FROBENIUS) + 2.
#[derive(Clone)]
pub struct Region {
    pub genera: RangeInclusive<i32>,
    pub frobenius: RangeInclusive<i32>,
    pub multiplicities: RangeInclusive<i32>,
    /// The greatest embedding dimension. A listing may have members with more generators.
    pub most_generators: usize,
}

impl Region {
    pub(super) fn has(&self, genus: i32, frobenius: i32, m: i32) -> bool {
        self.genera.contains(&genus)
            && self.frobenius.contains(&frobenius)
            && self.multiplicities.contains(&m)
    }

    /// The greatest genus, F and multiplicity.
    pub(super) fn ends(&self) -> [i32; 3] {
        [&self.genera, &self.frobenius, &self.multiplicities].map(|range| *range.end())
    }
}

#[derive(Default)]
pub struct Steps(u64);

impl Steps {
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.0 += steps as u64;
        if self.0 > limits::THIN_STEPS {
            return Err(too_large!(
                "this range has too many semigroups: listing them is past the limit of {} steps; lower the bound on g, F or m",
                grouped(limits::THIN_STEPS)
            ));
        }
        Ok(())
    }
}
