//! The sum of the gaps, on lanes.

use super::side::triangle;
use crate::arithmetic::lanes::Lanes;

/// As `Solved::gap_sum`, from a, b, n, d and the conductor. With it comes a bound on its partial sums.
///
/// For bd < 2¹⁷ each count, slope, modulus and floor is at most 2¹⁷, and so each factor of a term is
/// exact. If the bound is too, then so are the terms and their sum.
#[inline(always)]
pub fn gap_sum<V: Lanes>([a, b, n, d, end]: [V; 5]) -> [V; 2] {
    let (zero, one, a) = (a.all(0), a.all(1), a.split(b).1);
    let (mut sum, mut bound) = (zero, zero);
    // As in `floor_moment`. One line's divisions run while the other's are awaited.
    let mut lines = [
        [end, (a * d - n).most(zero), b * d - one, b * d, one, zero, zero],
        [end, a, zero, b, zero - one, zero, zero],
    ];
    while V::any(zero.below(lines[0][0] + lines[1][0])) {
        for line in &mut lines {
            let [count, slope, offset, modulus, p, q, r] = *line;
            let ((k, slope), (h, offset)) = (slope.split(modulus), offset.split(modulus));
            let indices = triangle(count);
            let squares = ((count + count - one) * indices).floor_over(a.all(3));
            let (heights, moment) = ((count * h).plus(indices, k), (indices * h).plus(squares, k));
            let triangles = (moment * k).plus(h + one, heights).floor_over(a.all(2));
            for term in [moment * p, triangles * q, heights * r] {
                (sum, bound) = (sum + term, bound + term.most(zero - term));
            }
            let (p, r) = (p.plus(k, q), r.plus(h, q));
            let (rows, rest) = offset.plus(count, slope).split(modulus);
            let r = r.plus(count, p).plus(rows, q);
            // Only a lane that is done has no slope left, and its count stays 0.
            *line = [rows, modulus, rest, slope.most(one), zero - q, zero - p, r];
        }
    }
    [sum, bound]
}
