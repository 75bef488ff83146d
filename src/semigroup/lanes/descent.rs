//! The descent of all the cones of a block.
//!
//! Each division of a descent waits for the one before, and the processor cannot foresee the last.
//! So the cones take turns, a step each: one divides while another waits, and no branch asks whether
//! a cone is done.

use std::array::from_fn;
use std::mem::take;

use fearless_simd::Simd;

use super::Cone;
use crate::arithmetic::lanes::{Column, GROUP, Vector, on_unit, push_in_room};

/// So many cones take turns. They fill 16 KB, which the first cache holds.
const CONES: usize = 32;

/// The columns of what is read off the cones of a, b, n and d.
#[inline(always)]
pub fn solve<S: Simd, V: Vector<S>, const K: usize>(
    simd: S,
    parameters: &[Column; 4],
    read_off: impl Fn(&Cone<V>) -> [V; K],
) -> [Column; K] {
    let (span, zero) = (Column::span(parameters), V::read(simd, &[0.0; GROUP]));
    let mut found = [(); K].map(|()| Vec::with_capacity(span / GROUP));
    let mut cones = [Cone { n: zero, left: [zero; 3], right: [zero; 3], runs: zero }; CONES];
    for first in (0..span).step_by(CONES * V::LANES) {
        let cones = &mut cones[..CONES.min((span - first) / V::LANES)];
        descend(simd, parameters, first, cones);
        for cones in cones.chunks_exact(GROUP / V::LANES) {
            let mut groups = [[0.0; GROUP]; K];
            for (part, cone) in cones.iter().enumerate() {
                let values = read_off(cone);
                for k in 0..K {
                    values[k].write(&mut groups[k][part * V::LANES..]);
                }
            }
            for k in 0..K {
                push_in_room(&mut found[k], groups[k]);
            }
        }
    }
    found.map(|groups| Column::new(groups.into_flattened()))
}

/// Makes `cones` those of the rows from `first` on. All invariants share this one copy of the loop.
#[inline(never)]
fn descend<S: Simd, V: Vector<S>>(
    simd: S,
    [a, b, n, d]: &[Column; 4],
    first: usize,
    cones: &mut [Cone<V>],
) {
    on_unit!(@ simd, {
        let cones = cones; // A local stays in registers.
        for (k, cone) in cones.iter_mut().enumerate() {
            let (row, lane) = (first + k * V::LANES, k * V::LANES % GROUP);
            *cone = Cone::widest([
                V::read(simd, &a.group(row)[lane..]),
                V::read(simd, &b.group(row)[lane..]),
                V::read(simd, &n.group(row)[lane..]),
                V::read(simd, &d.group(row)[lane..]),
            ]);
        }
        // The first `count` of these are not done.
        let (mut open, mut count) = (from_fn::<_, CONES, _>(|k| k), cones.len());
        while count > 0 {
            for turn in 0..take(&mut count) {
                let k = open[turn];
                cones[k].step();
                open[count] = k;
                count += usize::from(!cones[k].is_done());
            }
        }
    })
}
