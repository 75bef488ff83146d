//! The semigroups with at most three generators a < b < c.

use num_integer::Integer;

use super::catalogue::Catalogue;
use super::region::Region;
use crate::Result;
use crate::arithmetic::simplest_plainly;
use crate::numerical::corner::Pair;
use crate::semigroup::Basics;

/// Those with from `fewest` generators on.
pub fn list(region: &Region, fewest: usize, into: &mut Catalogue) -> Result<()> {
    let wanted = fewest..=region.most_generators;
    let (first, last) = (i64::from(*region.frobenius.start()), i64::from(*region.frobenius.end()));
    let offer = |genus: i64, f: i64, generators: &[i64], into: &mut Catalogue| {
        into.steps.spend(2)?;
        if f <= last && region.has(genus as i32, f as i32, generators[0] as i32) {
            into.add(genus as i32, &Vec::from_iter(generators.iter().map(|x| *x as i32)))?;
        }
        Ok(())
    };
    if wanted.contains(&1) {
        offer(0, -1, &[1], into)?;
    }
    // Davison's bound F + a + b + c ≥ √(3abc). As c ≤ F + a, it fails for good once it fails.
    let may_fit =
        |a: i64, b: i64, c: i64| c <= last + a && (last + a + b + c).pow(2) / (3 * a) >= b * c;
    for a in region.multiplicities.clone().map(i64::from).filter(|a| *a >= 2) {
        // Two generators have F + 1 = (a − 1)(b − 1).
        let pairs = (a + 1).max(first / (a - 1) + 1)..=(last + 1) / (a - 1) + 1;
        for b in pairs.filter(|b| wanted.contains(&2) && a.gcd(b) == 1) {
            offer((a - 1) * (b - 1) / 2, a * b - a - b, &[a, b], into)?;
        }
        if !wanted.contains(&3) || a == 2 {
            continue;
        }
        for b in (a + 1..).take_while(|b| may_fit(a, *b, *b)).filter(|b| b % a != 0) {
            // F is below that of ⟨a, b⟩, and so is a minimal generator c.
            let pair = Pair::new(&a, &b, simplest_plainly);
            let common = pair.common;
            let end = if common == 1 { a * b - a - b } else { i64::MAX };
            for c in (b + 1..=end).take_while(|c| end > first && may_fit(a, b, *c)) {
                into.steps.spend(1)?;
                if common > 1 && common.gcd(&c) > 1 {
                    continue;
                }
                let corner = pair.with(c, simplest_plainly);
                if corner.embedding_dimension() == 3 {
                    offer(corner.genus(), corner.frobenius(), &[a, b, c], into)?;
                }
            }
        }
    }
    Ok(())
}
