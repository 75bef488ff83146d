//! The Arf semigroups, by their sequences of multiplicities.
//!
//! Each one but ℕ is {0} ∪ (m + T), for exactly one Arf semigroup T and one element m ≥ 2 of T. That
//! adds m to the conductor, and m − 1 to the genus.

use super::catalogue::Catalogue;
use super::region::Region;
use crate::Result;

/// The elements of the last semigroup of a chain from ℕ, given the conductors of all. They are the
/// differences to the last conductor, and all the integers beyond it.
fn element(conductors: &[i32], position: usize) -> i32 {
    let last = conductors.len() - 1;
    conductors[last]
        - last.checked_sub(position).map_or(last as i32 - position as i32, |k| conductors[k])
}

/// Those of {0} ∪ (m + T) are m + w, for the Apéry elements w of m in T.
fn generators(conductors: &[i32], m: i32) -> Vec<i32> {
    let mut is_seen = vec![false; m as usize];
    let is_new = |w: &i32| !std::mem::replace(&mut is_seen[(w % m) as usize], true);
    let apery = (0..).map(|position| element(conductors, position)).filter(is_new);
    apery.take(m as usize).map(|w| w + m).collect()
}

pub fn list(region: &Region, into: &mut Catalogue) -> Result<()> {
    let [most_genus, last, most_m] = region.ends();
    if region.has(0, -1, 1) {
        into.add(0, &[1])?;
    }
    // A chain of semigroups, and for each the position of the next m to try among its elements.
    let (mut conductors, mut positions) = (vec![0], vec![2]);
    while let Some(position) = positions.last_mut() {
        into.steps.spend(1)?;
        let (m, depth) = (element(&conductors, *position), conductors.len() as i32);
        let conductor = conductors[conductors.len() - 1] + m;
        let genus = conductor - depth;
        *position += 1;
        if m > most_m || conductor > last + 1 || genus > most_genus {
            conductors.pop();
            positions.pop();
            continue;
        }
        if region.has(genus, conductor - 1, m) {
            into.steps.spend(conductors.len() / 8)?;
            into.add(genus, &generators(&conductors, m))?;
        }
        conductors.push(conductor);
        positions.push(1);
    }
    Ok(())
}
