//! The median and the variance of some reals, for formulas and for frames.

use super::real::Real;
use super::sum::Total;
use super::unwinding::sorted_by;
use crate::Result;

pub fn total(terms: impl IntoIterator<Item = Real>) -> Result<Real> {
    let mut total = Total::default();
    terms.into_iter().try_for_each(|term| total.add(&term))?;
    total.value()
}

/// The middle value, or the mean of the two middle ones. It needs one value.
pub fn median(values: &[Real]) -> Result<Option<Real>> {
    let sorted = sorted_by(values.iter().collect(), &|x, y| x.compare(y))?;
    let middle = |last: usize| sorted[last / 2].plus(sorted[last.div_ceil(2)]).over(&2.into());
    values.len().checked_sub(1).map(middle).transpose()
}

/// That of a sample, which divides by n − 1. It needs two values.
pub fn variance(values: &[Real]) -> Result<Option<Real>> {
    let [first, _, ..] = values else { return Ok(None) };
    // Measured from the first value, so that equal values give exactly 0.
    let shifted = || values.iter().map(|x| if x == first { 0.into() } else { x.minus(first) });
    let (sum, squares) = (total(shifted())?, total(shifted().map(|x| x.times(&x)))?);
    let count = Real::from(values.len() as i64);
    squares.minus(&sum.times(&sum).over(&count)?).over(&count.minus(&1.into())).map(Some)
}
