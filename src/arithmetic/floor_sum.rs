//! Sums of floors along a line.

use super::Int;

/// Σ ⌊(slope·i + offset)/modulus⌋ over 0 ≤ i < count, for non-negative arguments and modulus > 0.
///
/// The sum counts lattice points under a line. Counting them by rows instead of columns swaps
/// slope and modulus, as in Euclid's algorithm, so it takes O(log modulus) rounds. No intermediate
/// value exceeds the sum, count², or modulus·(count + 1).
pub fn floor_sum<T: Int>(mut count: T, mut slope: T, mut offset: T, mut modulus: T) -> T {
    let mut sum = T::zero();
    while !count.is_zero() {
        let (whole_slope, slope_rest) = slope.div_rem(&modulus);
        let (whole_offset, offset_rest) = offset.div_rem(&modulus);
        let triangle = (count.clone() - T::one()) * &count / T::from(2);
        sum = sum + triangle * whole_slope + whole_offset * &count;
        (count, offset) = (count * &slope_rest + offset_rest).div_rem(&modulus);
        (slope, modulus) = (modulus, slope_rest);
    }
    sum
}

#[test]
fn agrees_with_adding_up_the_terms() {
    for code in 0..12i64.pow(4) {
        let [count, slope, offset, modulus] = [0, 1, 2, 3].map(|i| code / 12i64.pow(i) % 12);
        let expected = (0..count).map(|i| (slope * i + offset) / (modulus + 1)).sum::<i64>();
        assert_eq!(floor_sum(count, slope, offset, modulus + 1), expected);
    }
}
