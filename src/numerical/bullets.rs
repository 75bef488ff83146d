//! ω-primality and the tame degree, from the bullets of an element.
//!
//! A *bullet* of x is a factorization of some x + s with s ∈ S, from which no generator can be taken
//! without leaving x + S. So it is any factorization of x + s in the generators n with s − n ∉ S. Those
//! depend on s alone, and s is in the Apéry set of each.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use fnv::FnvHashMap;
use num_integer::Integer;

use super::stairs::{Stairs, Steps};
use crate::arithmetic::Exact;
use crate::{Result, limits};

/// The elements s that leave the same generators.
struct Group {
    /// The gcd of those generators, and each of them divided by it.
    unit: i64,
    generators: Vec<i64>,
    /// Falling.
    elements: Vec<i64>,
    stairs: OnceLock<Arc<Stairs>>,
}

pub struct Bullets {
    generators: Vec<i64>,
    /// By residue mod L.
    apery: Vec<i64>,
    /// By their generators, in lexicographic order.
    groups: Vec<Group>,
    /// The corners of the stairs that have been built. Past the limit of a list, no more are kept.
    corners: AtomicUsize,
}

impl Bullets {
    /// For two or more minimal generators within [`limits::BULLET_GENERATOR`], and their Apéry set.
    pub fn new(generators: Vec<i64>, apery: Vec<i64>) -> Bullets {
        let (l, mut found) = (generators[0], FnvHashMap::<Vec<i64>, Vec<i64>>::default());
        let residues = Vec::from_iter(generators.iter().map(|n| n % l));
        let (mut bounds, mut left) = (Vec::new(), Vec::new());
        for (r, &first) in (0..).zip(&apery) {
            // In this class, s − n is a gap for the s below this bound.
            bounds.extend(generators.iter().zip(&residues).map(|(&n, &less)| {
                (n, apery[(r - less + if r < less { l } else { 0 }) as usize] + n)
            }));
            for s in (first..).step_by(l as usize) {
                bounds.retain(|(_, bound)| s < *bound);
                if bounds.is_empty() {
                    break;
                }
                left.clear();
                left.extend(bounds.iter().map(|(n, _)| n));
                match found.get_mut(&left) {
                    Some(elements) => elements.push(s),
                    None => drop(found.insert(left.clone(), vec![s])),
                }
            }
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable();
        let group = |(mut generators, mut elements): (Vec<i64>, Vec<i64>)| {
            let unit = generators.iter().fold(0, |unit, n| n.gcd(&unit));
            generators.iter_mut().for_each(|n| *n /= unit);
            elements.sort_unstable_by(|s, t| t.cmp(s));
            Group { unit, generators, elements, stairs: OnceLock::new() }
        };
        let groups = found.into_iter().map(group).collect();
        Bullets { generators, apery, groups, corners: AtomicUsize::new(0) }
    }

    /// Gives the greatest length of a factorization in the group's generators, if that is above a
    /// floor. Its stairs cost the same steps whether they were kept or not.
    fn longest<'a>(
        &'a self,
        group: &'a Group,
    ) -> impl FnMut(i64, i64, &mut Steps) -> Result<Option<i64>> + 'a {
        let mut stairs = None;
        move |x, floor, steps| {
            steps.spend(1)?;
            let (x, 0) = x.div_rem(&group.unit) else { return Ok(None) };
            if group.generators.len() == 1 {
                return Ok(Some(x).filter(|length| *length > floor));
            }
            let stairs = match &mut stairs {
                Some(stairs) => stairs,
                none => {
                    let stairs = self.stairs(group)?;
                    steps.spend(stairs.cost)?;
                    none.insert(stairs)
                }
            };
            stairs.longest(x, floor, steps)
        }
    }

    fn stairs(&self, group: &Group) -> Result<Arc<Stairs>> {
        if let Some(stairs) = group.stairs.get() {
            return Ok(stairs.clone());
        }
        let stairs = Arc::new(Stairs::new(&group.generators)?);
        if self.corners.fetch_add(stairs.size(), Relaxed) <= limits::LIST_ITEMS {
            group.stairs.get_or_init(|| stairs.clone());
        }
        Ok(stairs)
    }

    /// The greatest length of a bullet of any of these rising elements.
    fn longest_bullet(&self, all: &[i64], steps: &mut Steps) -> Result<i64> {
        let mut best = 0;
        for group in &self.groups {
            let (least, mut longest) = (group.generators[0] * group.unit, self.longest(group));
            for x in all.iter().rev() {
                for s in &group.elements {
                    if (x + s) / least <= best {
                        break;
                    }
                    best = longest(x + s, best, steps)?.unwrap_or(best);
                }
            }
        }
        Ok(best)
    }

    pub fn omega(&self) -> Result<i64> {
        self.longest_bullet(&self.generators, &mut Steps("omega", 0))
    }

    /// For an element. From L·(F + twice the largest generator) on, only the groups with L matter, and
    /// a longest factorization has L in it. So L more in x is 1 more in ω.
    pub fn omega_of(&self, x: &Exact) -> Result<Exact> {
        let l = self.generators[0];
        let last = self.groups.iter().map(|group| group.elements[0]).max().unwrap_or(0);
        let start = l * (last + self.generators[self.generators.len() - 1]);
        let laps = (x - &start.into()).quotient(&l.into()).max(Exact::ZERO);
        let x = (x - &(&laps * &l.into())).to_i64().unwrap_or(start);
        Ok(&laps + &self.longest_bullet(&[x], &mut Steps("omega", 0))?.into())
    }

    /// A bullet of the generator n with s > 0 has nothing in common with a factorization that has n.
    /// So it is as far from the nearest as the greater of its own length and 1 + the least of s.
    pub fn tame_degree(&self) -> Result<i64> {
        let mut steps = Steps("the tame degree", 0);
        let mut best = self.longest_bullet(&self.generators, &mut steps)?;
        let shortest = self.shortest(&mut steps)?;
        for group in &self.groups {
            let mut longest = self.longest(group);
            for s in &group.elements {
                let distance = 1 + shortest(*s);
                for n in &self.generators {
                    if distance <= best {
                        break;
                    }
                    best = longest(n + s, 0, &mut steps)?.map_or(best, |_| distance);
                }
            }
        }
        Ok(best)
    }

    /// Gives the least length of an element of a group. What a generator leaves of it is one too.
    fn shortest(&self, steps: &mut Steps) -> Result<impl Fn(i64) -> i64 + use<'_>> {
        let l = self.generators[0];
        let mut rising = Vec::from_iter(self.groups.iter().flat_map(|group| &group.elements));
        steps.spend(rising.len() as u64 * self.generators.len() as u64)?;
        rising.sort_unstable();
        // The elements of a class come together, from its Apéry element on.
        let mut starts = vec![0; l as usize + 1];
        rising.iter().for_each(|s| starts[(*s % l) as usize + 1] += 1);
        (1..starts.len()).for_each(|r| starts[r] += starts[r - 1]);
        let place = move |s: i64| {
            let r = (s % l) as usize;
            (s >= self.apery[r]).then(|| starts[r] + ((s - self.apery[r]) / l) as usize)
        };
        let mut lengths = vec![0; rising.len()];
        for &s in &rising[1..] {
            let rests = self.generators.iter().map(|n| s - n).take_while(|rest| *rest >= 0);
            let least = rests.filter_map(&place).map(|at| lengths[at]).min();
            lengths[place(*s).unwrap_or(0)] = 1 + least.unwrap_or(0);
        }
        Ok(move |s| lengths[place(s).unwrap_or(0)])
    }
}
