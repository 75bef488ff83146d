//! The complete intersections, which by Delorme are ℕ and the gluings of two smaller ones.
//!
//! The gluing dA + d′B takes coprime d ∈ B and d′ ∈ A that are no minimal generators there. Its genus
//! is d·g(A) + d′·g(B) + (d − 1)(d′ − 1)/2, and its multiplicity and generators outnumber theirs.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use num_integer::Integer;

use super::catalogue::Catalogue;
use super::monoid::Monoid;
use super::region::{Region, Steps};
use crate::Result;

struct Part {
    generators: Vec<i32>,
    sums: Monoid,
    conductor: i32,
}

impl Part {
    fn new(generators: Vec<i32>, genus: i32) -> Part {
        let mut sums = Monoid::new(generators[0], 2 * genus);
        generators[1..].iter().for_each(|x| sums.adjoin(&sums.clone(), *x));
        Part { generators, sums, conductor: 2 * genus }
    }

    fn glues_at(&self, x: i32) -> bool {
        (x >= self.conductor || self.sums.has(x)) && !self.generators.contains(&x)
    }
}

struct Gluer<'a> {
    region: &'a Region,
    /// Those of each genus that was needed.
    parts: HashMap<i32, Rc<[Part]>>,
}

impl Gluer<'_> {
    fn parts(&mut self, genus: i32, steps: &mut Steps) -> Result<Rc<[Part]>> {
        if !self.parts.contains_key(&genus) {
            let all = self.of_genus(genus, steps)?;
            steps.spend(all.iter().map(|generators| 2 * generators[0] as usize).sum())?;
            self.parts.insert(genus, all.into_iter().map(|one| Part::new(one, genus)).collect());
        }
        Ok(self.parts[&genus].clone())
    }

    /// The generators of each one within the upper bounds on m and e.
    fn of_genus(&mut self, genus: i32, steps: &mut Steps) -> Result<BTreeSet<Vec<i32>>> {
        let mut all = BTreeSet::from_iter((genus == 0).then(|| vec![1]));
        let most_m = *self.region.multiplicities.end();
        // Of the factors d < e, the smaller is at most the multiplicity.
        for d in (2..=most_m).take_while(|d| d * (d - 1) <= 2 * genus) {
            for e in (d + 1..=2 * genus / (d - 1) + 1).filter(|e| d.gcd(e) == 1) {
                let rest = genus - (d - 1) * (e - 1) / 2;
                // B holds d, which is no generator. For d < 4 that leaves only ℕ.
                let seconds = 0..=if d < 4 { 0 } else { rest / e };
                steps.spend(1 + *seconds.end() as usize / 8)?;
                for second in seconds.filter(|second| (rest - e * second) % d == 0) {
                    let seconds = self.parts(second, steps)?;
                    steps.spend(seconds.len())?;
                    for b in seconds.iter().filter(|b| b.glues_at(d)) {
                        let firsts = self.parts((rest - e * second) / d, steps)?;
                        steps.spend(firsts.len())?;
                        for a in firsts.iter().filter(|a| a.glues_at(e)) {
                            self.glue([(d, a), (e, b)], &mut all, steps)?;
                        }
                    }
                }
            }
        }
        Ok(all)
    }

    fn glue(
        &self,
        parts: [(i32, &Part); 2],
        all: &mut BTreeSet<Vec<i32>>,
        steps: &mut Steps,
    ) -> Result<()> {
        let scaled = parts.iter().flat_map(|(d, part)| part.generators.iter().map(move |x| d * x));
        let mut generators = Vec::from_iter(scaled);
        generators.sort_unstable();
        if generators[0] <= *self.region.multiplicities.end()
            && generators.len() <= self.region.most_generators
        {
            all.insert(generators);
        }
        steps.spend(20)
    }
}

pub fn list(region: &Region, into: &mut Catalogue) -> Result<()> {
    let mut gluer = Gluer { region, parts: HashMap::new() };
    for genus in region.genera.clone().filter(|g| region.frobenius.contains(&(2 * g - 1))) {
        for generators in gluer.of_genus(genus, &mut into.steps)? {
            if region.multiplicities.contains(&generators[0]) {
                into.add(genus, &generators)?;
            }
        }
    }
    Ok(())
}
