//! Which integer has a factorization of which length, for all of them at once.
//!
//! Let the generators run from a to z, let δ be the gcd of their differences, and b = (z − a)/δ. A
//! factorization of x with the length l has the *point* p = (x − la)/δ, q = (lz − x)/δ. Adding a adds b
//! to q, and adding z adds b to p. So in each class of p mod b the points form a staircase, and its
//! few corners say everything. The points of one x lie on a *line*, where δ more in length is a less
//! in p and z more in q.

use std::collections::BTreeSet;

use num_integer::Integer;

use crate::error::too_large;
use crate::text::grouped;
use crate::{Result, limits};

/// The generators have at most so many bits, and so a few coordinates can be added in a word.
pub const GENERATOR_BITS: u64 = 60;

/// A coordinate beyond that of every corner.
pub const FAR: i64 = 1 << 61;

/// The steps that one answer has taken.
pub struct Steps(pub &'static str, pub u64);

impl Steps {
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.1 = self.1.saturating_add(steps);
        if self.1 > limits::LENGTH_STEPS {
            let limit = grouped(limits::LENGTH_STEPS);
            return Err(too_large!("{} is past the limit of {limit} steps", self.0));
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Corner {
    p: i64,
    q: i64,
    /// The position of the next one of its class.
    next: u32,
}

const NONE: u32 = u32::MAX;

pub struct Stairs {
    /// a and z.
    pub ends: [i64; 2],
    /// δ, and the inverse of a mod δ.
    pub step: i64,
    pub inverse: i64,
    /// For each class, the position of its first corner.
    firsts: Vec<u32>,
    corners: Vec<Corner>,
    /// Each point with at least this p and this q belongs to a factorization.
    pub full: [i64; 2],
    /// The steps that it took to build.
    pub cost: u64,
}

/// b, for two or more rising generators.
pub fn width(generators: &[i64]) -> i64 {
    let step = generators.iter().fold(0, |step, n| (n - generators[0]).gcd(&step));
    (generators[generators.len() - 1] - generators[0]) / step
}

impl Stairs {
    /// For two or more rising generators with gcd 1. Each corner is a shorter one plus a generator
    /// between a and z, so they are found by rising length.
    pub fn new(generators: &[i64]) -> Result<Stairs> {
        let (a, z, b) = (generators[0], generators[generators.len() - 1], width(generators));
        let (step, inner) = ((z - a) / b, &generators[1..generators.len() - 1]);
        let mut steps = Steps("the table of lengths", 0);
        let room = |count: usize| match count <= limits::LIST_ITEMS {
            true => Ok(()),
            false => Err(too_large!(
                "the table of lengths has {} entries or more, past the limit of {}",
                grouped(count),
                grouped(limits::LIST_ITEMS)
            )),
        };
        room(usize::try_from(b).unwrap_or(usize::MAX))?;
        steps.spend(b as u64 * inner.len() as u64)?;
        steps.1 = 0;
        let mut stairs = Stairs {
            ends: [a, z],
            step,
            inverse: a.extended_gcd(&step).x.rem_euclid(step),
            firsts: vec![NONE; b as usize],
            corners: Vec::with_capacity(b as usize),
            full: [0; 2],
            cost: 0,
        };
        stairs.add(0, 0, 0);
        let (moves, mut done) = (Vec::from_iter(inner.iter().map(|n| (n - a) / step)), 0);
        while let Some(&Corner { p, q, .. }) = stairs.corners.get(done) {
            let (class, mut looks) = (p % b, 0);
            for more in &moves {
                let class = (class + more - if class + more >= b { b } else { 0 }) as usize;
                let (p, q) = (p + more, q + b - more);
                let is_below = |corner: &Corner| corner.p <= p && corner.q <= q;
                if !stairs.class(class).inspect(|_| looks += 1).any(is_below) {
                    stairs.add(class, p, q);
                }
            }
            steps.spend(looks.max(moves.len() as u64))?;
            room(stairs.corners.len())?;
            done += 1;
        }
        Ok(Stairs { cost: steps.1, ..stairs })
    }

    fn add(&mut self, class: usize, p: i64, q: i64) {
        let next = std::mem::replace(&mut self.firsts[class], self.corners.len() as u32);
        self.corners.push(Corner { p, q, next });
        self.full = [self.full[0].max(p), self.full[1].max(q)];
    }

    #[inline(always)]
    fn class(&self, class: usize) -> impl Iterator<Item = &Corner> {
        let at = |position: u32| self.corners.get(position as usize);
        std::iter::successors(at(self.firsts[class]), move |corner| at(corner.next))
    }

    /// The number of its corners.
    pub fn size(&self) -> usize {
        self.corners.len()
    }

    /// Whether the point belongs to a factorization. One coordinate may be `FAR` for anything more.
    #[inline]
    pub fn has(&self, p: i64, q: i64) -> bool {
        let class = if p < FAR { p } else { -q }.rem_euclid(self.firsts.len() as i64);
        self.class(class as usize).any(|corner| corner.p <= p && corner.q <= q)
    }

    /// The greatest length of a factorization of x, if that is above `floor`. Both δ² and xz/a must
    /// fit in a word.
    pub fn longest(&self, x: i64, floor: i64, steps: &mut Steps) -> Result<Option<i64>> {
        let ([a, z], step) = (self.ends, self.step);
        let mut length = x / a - (x / a - x % step * self.inverse).rem_euclid(step);
        let (mut p, mut q) = ((x - length * a) / step, (length * z - x) / step);
        while length > floor && q >= 0 {
            if self.has(p, q) {
                return Ok(Some(length));
            }
            steps.spend(1)?;
            (length, p, q) = (length - step, p + a, q - z);
        }
        Ok(None)
    }

    /// Every difference of neighbouring lengths of an element, rising.
    ///
    /// In the least element with some difference, one of the two lengths has no factorization with a,
    /// or else taking a off would leave a smaller one. So its point is a corner with p raised by a
    /// multiple of b. As p rises, the neighbour on the line only comes nearer, and it is k steps away
    /// for some p exactly when the least p that has a point k steps away is a record low.
    pub fn differences(&self) -> Result<Vec<i64>> {
        let ([a, z], b) = (self.ends, self.firsts.len() as i64);
        let (mut found, mut steps) = (BTreeSet::new(), Steps("the delta set", self.cost));
        for (corner, sign) in self.corners.iter().flat_map(|corner| [(corner, 1), (corner, -1)]) {
            let (mut class, turn) = (corner.p % b, (-sign * a).rem_euclid(b));
            let (mut shift, mut q, mut record) = (0, corner.q, i64::MAX);
            for k in 1.. {
                (shift, q) = (shift + sign * a, FAR.min(q + sign * z));
                if q < 0 || record <= corner.p.max(shift) {
                    break;
                }
                class += turn - if class + turn >= b { b } else { 0 };
                let mut looks = 0;
                let low = self.class(class as usize).inspect(|_| looks += 1).filter(|c| c.q <= q);
                if let Some(p) = low.map(|other| other.p + shift).min().filter(|p| *p < record) {
                    record = p;
                    found.insert(k * self.step);
                }
                steps.spend(looks)?;
            }
        }
        Ok(found.into_iter().collect())
    }
}
