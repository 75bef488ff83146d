//! How many rows each group has.

use std::collections::BTreeMap;

use fnv::FnvHashMap;

use super::grouping::{Grouped, Key, joined};
use crate::arithmetic::Exact;
use crate::formula::Program;
use crate::search::{Resumable, Task, within_limit};
use crate::sweep::{Block, Cell, Plan, Row};
use crate::table::Table;
use crate::{Result, Sweep};

struct Counts(Grouped);

/// The count for each key. Keys of words, which come from blocks, are quicker to find apart.
#[derive(Default)]
struct Groups {
    words: FnvHashMap<[i64; 3], u128>,
    others: BTreeMap<Key, u128>,
}

impl Groups {
    fn add(&mut self, key: Key, count: u128) {
        match key.each_ref().map(Exact::to_i64) {
            [Some(x), Some(y), Some(z)] => *self.words.entry([x, y, z]).or_default() += count,
            _ => *self.others.entry(key).or_default() += count,
        }
    }

    fn in_order(&self) -> BTreeMap<Key, u128> {
        let words = self.words.iter().map(|(key, count)| (key.map(Exact::from), *count));
        words.chain(self.others.clone()).collect()
    }
}

impl Task for Counts {
    type State = Groups;

    #[inline(always)]
    fn absorb(&self, groups: &mut Groups, row: &Row) -> Result<()> {
        self.0.key(row).map(|key| groups.add(key, 1))
    }

    fn skim(&self, groups: &mut Groups, block: &Block) -> Option<Result<()>> {
        let columns = self.0.columns(block)?;
        let key =
            |row| std::array::from_fn(|part| columns.get(part).map_or(0, |own| own.word(row)));
        match columns.iter().all(|column| column.only().is_some()) {
            true => *groups.words.entry(key(0)).or_default() += block.rows() as u128,
            false => {
                (0..block.rows()).for_each(|row| *groups.words.entry(key(row)).or_default() += 1)
            }
        }
        Some(Ok(()))
    }

    fn merge(&self, earlier: &mut Groups, later: Groups) -> Result<()> {
        later
            .words
            .into_iter()
            .for_each(|(key, count)| *earlier.words.entry(key).or_default() += count);
        later.others.into_iter().for_each(|(key, count)| earlier.add(key, count));
        within_limit(earlier.words.len() + earlier.others.len(), "groups")
    }
}

impl Resumable for Counts {
    fn title(&self) -> String {
        format!("counts {}", self.0.title())
    }

    fn probe(&self, row: &Row) -> Result<Vec<Exact>> {
        self.0.key(row).map(Vec::from)
    }

    fn store(&self, groups: &Groups) -> Vec<Vec<Exact>> {
        groups.in_order().iter().map(|(key, &count)| joined(key, [count.into()])).collect()
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<Groups> {
        let mut groups = Groups::default();
        for line in lines {
            let (key, [count]) = line.split_first_chunk()? else { return None };
            groups.add(key.clone(), count.to_u128()?);
        }
        Some(groups)
    }

    fn formulas(&self) -> Vec<&Program> {
        self.0.formulas(None)
    }
}

impl Sweep {
    pub(crate) fn count_rows(&self, by: &[String]) -> Result<Table> {
        self.needs_listed_c("a count of groups")?;
        let task = Counts(Grouped::new(self, by)?);
        let sweep = self.using(task.formulas());
        let mut table = Table::new(task.0.names(&["count"]))?;
        for (key, count) in Plan::new(&sweep)?.search(&task)?.in_order() {
            table.push(task.0.cells(key).into_iter().chain([Cell::Exact(count.into())]))?;
        }
        self.announce_doubt(task.formulas().into_iter().find(|key| key.is_probable()));
        Ok(table)
    }

    /// For the `propmod` command alone: the counts of groups as CSV.
    #[doc(hidden)]
    pub fn counts_csv(&self, by: &[String]) -> Result<String> {
        Ok(self.count_rows(by)?.csv())
    }
}
