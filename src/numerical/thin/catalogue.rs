//! Semigroups that are held in memory by their generators, to be put in order.

use super::region::Steps;
use crate::Result;

#[derive(Default)]
pub struct Catalogue {
    /// The minimal generators of one after another.
    numbers: Vec<i32>,
    /// The genus of each, and where its generators begin and end.
    entries: Vec<(i32, u32, u32)>,
    pub steps: Steps,
}

impl Catalogue {
    /// For rising minimal generators. Each word that it holds counts as two steps.
    pub fn add(&mut self, genus: i32, generators: &[i32]) -> Result<()> {
        self.steps.spend(2 * (generators.len() + 3))?;
        let start = self.numbers.len() as u32;
        self.numbers.extend(generators);
        self.entries.push((genus, start, self.numbers.len() as u32));
        Ok(())
    }

    pub fn sorted(mut self) -> Catalogue {
        let of = |&(_, start, end): &(i32, u32, u32)| &self.numbers[start as usize..end as usize];
        self.entries.sort_unstable_by(|x, y| x.0.cmp(&y.0).then_with(|| of(y).cmp(of(x))));
        self
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn generators(&self, place: usize) -> &[i32] {
        let (_, start, end) = self.entries[place];
        &self.numbers[start as usize..end as usize]
    }
}
