//! A histogram's bins.

use super::figure::Bins;
use super::scale::Scale;
use super::ticks::round_steps;
use crate::Result;
use crate::error::too_large;
use crate::text::grouped;

pub const MOST: usize = 10_000;

/// Keeps a value such as 0.3 in the bin that starts at 3 × 0.1.
const TOLERANCE: f64 = 1e-9;

/// Equal bins in axis coordinates.
pub struct Binning {
    start: f64,
    pub width: f64,
    count: usize,
}

impl Binning {
    /// Unless a count is asked for, integers lie in the middle of their bins.
    pub fn new(
        bins: Option<Bins>,
        scale: &Scale,
        [low, high]: [f64; 2],
        rows: usize,
    ) -> Result<Binning> {
        let width = match bins {
            Some(Bins::Count(count)) if high > low => {
                return Ok(Binning { start: low, width: (high - low) / count as f64, count });
            }
            Some(Bins::Width(width)) => width / scale.shift()[1],
            _ if high > low => {
                let least = (high - low) / (2.0 * (rows as f64).sqrt()).clamp(12.0, 80.0);
                round_steps(if scale.integer { least.max(1.0) } else { least })
                    .next()
                    .unwrap_or(1.0)
            }
            _ => 1.0,
        };
        let [first, last] = [low, high].map(|end| (end / width + TOLERANCE).floor());
        let count = Some(last - first + 1.0).filter(|count| *count <= MOST as f64);
        let count =
            count.ok_or_else(|| too_large!("that width gives more than {} bins", grouped(MOST)))?;
        let centring = if scale.integer && width.fract() == 0.0 { 0.5 } else { 0.0 };
        Ok(Binning { start: first * width - centring, width, count: count as usize })
    }

    pub fn ends(&self) -> [f64; 2] {
        [self.start, self.start + self.width * self.count as f64]
    }

    /// The total weight in each bin, from points [x, weight].
    pub fn heights(&self, points: &[[f64; 2]], high: f64) -> Vec<f64> {
        let mut heights = vec![0.0; self.count];
        for [x, weight] in points {
            let bin = ((x - self.start) / self.width + TOLERANCE).floor();
            if bin >= 0.0 && (bin < self.count as f64 || *x <= high) {
                heights[(bin as usize).min(self.count - 1)] += weight;
            }
        }
        heights
    }
}
