//! Count, sum, mean and extremes of a quantity, in groups.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::extremes::{Witness, Witnesses};
use super::grouping::{Grouped, Key, joined};
use crate::arithmetic::Total;
use crate::arithmetic::{Exact, Real};
use crate::formula::Program;
use crate::search::within_limit;
use crate::search::{Resumable, Task};
use crate::sweep::{Block, Cell, Plan, Row, RowFormula};
use crate::table::Table;
use crate::{Result, Sweep};

struct Summary<'a> {
    by: Grouped,
    of: Witnesses<'a>,
}

struct Group {
    count: u128,
    sum: Total,
    min: Witness,
    max: Witness,
}

impl Group {
    fn merge(&mut self, later: Group) -> Result<()> {
        self.count += later.count;
        if later.min.0.compare(&self.min.0)?.is_lt() {
            self.min = later.min;
        }
        if later.max.0.compare(&self.max.0)?.is_gt() {
            self.max = later.max;
        }
        self.sum.merge(later.sum)
    }
}

type Groups = BTreeMap<Key, Group>;

fn add(groups: &mut Groups, key: Key, group: Group) -> Result<()> {
    match groups.entry(key) {
        Entry::Occupied(entry) => entry.into_mut().merge(group)?,
        Entry::Vacant(entry) => _ = entry.insert(group),
    }
    within_limit(groups.len(), "groups")
}

impl Task for Summary<'_> {
    type State = Groups;

    #[inline(always)]
    fn absorb(&self, groups: &mut Groups, row: &Row) -> Result<()> {
        let key = self.by.key(row)?;
        let value = self.of.quantity.value(row)?;
        let witness = || (value.clone(), row.index);
        let group = match groups.last_entry().filter(|last| *last.key() == key) {
            Some(last) => last.into_mut(),
            None => groups.entry(key).or_insert_with(|| Group {
                count: 0,
                sum: Total::default(),
                min: witness(),
                max: witness(),
            }),
        };
        group.count += 1;
        if value.compare(&group.min.0)?.is_lt() {
            group.min = witness();
        } else if value.compare(&group.max.0)?.is_gt() {
            group.max = witness();
        }
        group.sum.add(&value)
    }

    fn skim(&self, groups: &mut Groups, block: &Block) -> Option<Result<()>> {
        let (quantity, key) = (&self.of.quantity.program, self.by.common_key(block)?);
        let values = block.integers(quantity)?;
        let [min, max] = block.unit.extent(&values).map(|extreme| {
            let first = (0..block.rows()).position(|row| values.at(row) == extreme);
            ((extreme as i64).into(), block.index(first.unwrap_or(0)))
        });
        let total: i128 = (0..block.rows()).map(|row| i128::from(values.word(row))).sum();
        let mut group = Group { count: block.rows() as u128, sum: Total::default(), min, max };
        let added = group.sum.add(&Exact::from(total).into());
        Some(added.and_then(|()| add(groups, key, group)))
    }

    fn merge(&self, earlier: &mut Groups, later: Groups) -> Result<()> {
        later.into_iter().try_for_each(|(key, group)| add(earlier, key, group))
    }
}

impl Resumable for Summary<'_> {
    fn title(&self) -> String {
        format!("summary {}", self.by.title())
    }

    fn probe(&self, row: &Row) -> Result<Vec<Exact>> {
        self.by.key(row).map(Vec::from)
    }

    fn store(&self, groups: &Groups) -> Vec<Vec<Exact>> {
        let line = |(key, Group { count, sum, min, max }): (&Key, &Group)| {
            let head = [vec![(*count).into()], self.of.stored(min), self.of.stored(max)].concat();
            joined(key, head.into_iter().chain(sum.stored(self.of.quantity.is_real())))
        };
        groups.iter().map(line).collect()
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<Groups> {
        let mut groups = Groups::new();
        for line in lines {
            let (key, rest) = line.split_first_chunk()?;
            let (head, terms) = rest.split_at_checked(5)?;
            let (min, max) = (self.of.loaded(&head[1..])?, self.of.loaded(&head[3..])?);
            let sum = Total::loaded(terms, self.of.quantity.is_real())?;
            groups.insert(key.clone(), Group { count: head[0].to_u128()?, sum, min, max });
        }
        Some(groups)
    }

    fn formulas(&self) -> Vec<&Program> {
        self.by.formulas(Some(self.of.quantity))
    }
}

impl Sweep {
    pub(crate) fn summary_rows(&self, by: &[String], formula: &RowFormula) -> Result<Table> {
        self.needs_listed_c("a mean or a sum")?;
        let grouped = Grouped::new(self, by)?;
        let sweep = self.using(grouped.formulas(Some(formula)));
        let plan = Plan::new(&sweep)?;
        let parameters = self.naming_columns();
        let mut names = grouped.names(&["count", "sum", "mean", "mean_approx"]);
        for extreme in ["min", "max"] {
            names.push(extreme.into());
            names.extend(parameters.iter().map(|column| format!("{extreme}_{}", column.name)));
        }
        let mut table = Table::new(names)?;
        let task = Summary { by: grouped, of: Witnesses { plan: &plan, quantity: formula } };
        let groups = plan.search(&task)?;
        plan.require_rows(!groups.is_empty() || !by.is_empty())?;
        let cell = |value: &Real| Cell::of(value, formula.is_real());
        for (key, Group { count, sum, min, max }) in groups {
            let sum = sum.value()?;
            let mean = sum.over(&Exact::from(count).into())?;
            let mut cells = task.by.cells(key);
            let approximate = Cell::Float(mean.to_f64().unwrap_or(f64::NAN));
            cells.extend([Cell::Exact(count.into()), cell(&sum)?, cell(&mean)?, approximate]);
            for (value, index) in [min, max] {
                cells.push(cell(&value)?);
                let witness = |row: &Row| {
                    parameters.iter().map(|column| column.cell(row)).collect::<Result<Vec<_>>>()
                };
                cells.extend(plan.revisit(index, witness)?);
            }
            table.push(cells)?;
        }
        Ok(table)
    }
}
