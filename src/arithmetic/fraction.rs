//! The simplest fraction in any interval.

use num_rational::BigRational;

use super::{Exact, Number, parameter, simplest};
use crate::Result;
use crate::error::invalid;
use crate::text::brief;

/// The fraction with the least denominator in an interval, and of those the nearest to 0.
///
/// `brackets` is `"[]"`, `"()"`, `"[)"` or `"(]"`, and says which ends belong to the interval. The
/// ends may be zero or negative. It takes less than quadratic time in their digits.
///
/// ```
/// # use propmod::simplest_fraction;
/// assert_eq!(simplest_fraction("0.3335", "0.3345", "[)")?.to_string(), "96/287");
/// assert_eq!(simplest_fraction("-1/2", 0, "()")?.to_string(), "-1/3");
/// # Ok::<(), propmod::Error>(())
/// ```
pub fn simplest_fraction(
    low: impl Number,
    high: impl Number,
    brackets: &str,
) -> Result<BigRational> {
    between(parameter("the lower end", &low)?, parameter("the upper end", &high)?, brackets)
}

pub fn between(low: Exact, high: Exact, brackets: &str) -> Result<BigRational> {
    let &[left @ (b'[' | b'('), right @ (b']' | b')')] = brackets.as_bytes() else {
        return Err(invalid!(
            "the brackets must be \"[]\", \"()\", \"[)\" or \"(]\", but they are {:?}",
            brief(brackets)
        ));
    };
    if low > high || low == high && brackets != "[]" {
        let (left, right, low, high) = (left as char, right as char, brief(low), brief(high));
        return Err(invalid!(
            "the interval {left}{low}, {high}{right} is empty; the lower end must be below the upper end"
        ));
    }
    // The mediant lies inside, so the answer's denominator is at most `most`. No such fraction is
    // nearer to an end p/q than 1/(q·most), unless it is that end.
    let most = low.parts().1 + high.parts().1;
    let moved = |end: Exact, inwards: i8| match end.parts() {
        (p, q) if inwards != 0 => Exact::new(p * &most + inwards, q * &most),
        _ => end,
    };
    let (low, high) = (moved(low, i8::from(left == b'(')), moved(high, -i8::from(right == b')')));
    let sizes = |end: &Exact| <[_; 2]>::from(end.parts()).map(|part| part.into_parts().1);
    let (sign, near, far) = match (low.signum().is_gt(), high.signum().is_lt()) {
        (true, _) => (1, low, high),
        (_, true) => (-1, high, low),
        _ => return Ok(BigRational::default()),
    };
    let [numerator, denominator] = simplest(sizes(&near), sizes(&far)).fraction;
    Ok(BigRational::new_raw(numerator * sign, denominator))
}
