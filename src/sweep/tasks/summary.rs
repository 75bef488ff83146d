//! Count, sum, mean and extremes of a quantity, in groups.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::extremes::Witness;
use super::sum::Sum;
use super::table::{Cell, Table};
use super::{Gauge, within_limit};
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::sweep::checkpoint::Resumable;
use crate::sweep::column::Column;
use crate::sweep::plan::Plan;
use crate::sweep::run::Task;
use crate::{Result, Row, Sweep};

/// The column to group by, if any, and the quantity.
pub struct Grouped<'a> {
    pub by: Option<Column>,
    pub gauge: &'a Gauge<'a>,
}

impl<'a> Grouped<'a> {
    pub fn new(sweep: &Sweep, by: Option<&str>, gauge: &'a Gauge) -> Result<Self> {
        Ok(Grouped { by: by.map(|name| sweep.find_column(name)).transpose()?, gauge })
    }

    /// The group's key and the value.
    #[inline(always)]
    pub fn measure(&self, row: &Row) -> [Exact; 2] {
        let key = self.by.as_ref().map_or(Exact::ZERO, |by| by.measure(row).exact());
        [key, (self.gauge)(row).exact()]
    }

    pub fn key_name(&self) -> Option<&str> {
        self.by.as_ref().map(|by| by.name.as_str())
    }
}

#[derive(Clone)]
pub struct Group {
    count: u128,
    sum: Sum,
    min: Witness,
    max: Witness,
}

impl Group {
    fn merge(&mut self, later: Group) -> Result<()> {
        self.count += later.count;
        if later.min.0 < self.min.0 {
            self.min = later.min;
        }
        if later.max.0 > self.max.0 {
            self.max = later.max;
        }
        self.sum.merge(later.sum)
    }
}

type Groups = BTreeMap<Exact, Group>;

impl Task for Grouped<'_> {
    type Reading = [Exact; 2];
    type State = Groups;

    #[inline(always)]
    fn read(&self, row: &Row) -> [Exact; 2] {
        self.measure(row)
    }

    #[inline(always)]
    fn absorb(&self, groups: &mut Groups, [key, value]: [Exact; 2], row: &Row) -> Result<()> {
        let witness = || (value.clone(), row.index);
        let group = match groups.last_entry().filter(|last| *last.key() == key) {
            Some(last) => last.into_mut(),
            None => groups.entry(key).or_insert_with(|| Group {
                count: 0,
                sum: Sum::default(),
                min: witness(),
                max: witness(),
            }),
        };
        group.count += 1;
        if value < group.min.0 {
            group.min = witness();
        } else if value > group.max.0 {
            group.max = witness();
        }
        group.sum.add(&value)
    }

    fn merge(&self, earlier: &mut Groups, later: Groups) -> Result<()> {
        for (key, group) in later {
            match earlier.entry(key) {
                Entry::Occupied(entry) => entry.into_mut().merge(group)?,
                Entry::Vacant(entry) => _ = entry.insert(group),
            }
        }
        within_limit(earlier.len(), "groups")
    }
}

impl Resumable for Grouped<'_> {
    fn title(&self) -> String {
        format!("summary {}", self.key_name().unwrap_or("-"))
    }

    fn numbers(reading: [Exact; 2]) -> Vec<Exact> {
        reading.into()
    }

    fn store(&self, groups: &Groups) -> Vec<Vec<Exact>> {
        let line = |(key, Group { count, sum, min, max }): (&Exact, &Group)| {
            let head = [
                key.clone(),
                (*count).into(),
                min.0.clone(),
                min.1.into(),
                max.0.clone(),
                max.1.into(),
            ];
            head.into_iter().chain(sum.terms()).collect()
        };
        groups.iter().map(line).collect()
    }

    fn load(&self, lines: &[Vec<Exact>]) -> Option<Groups> {
        let group = |line: &Vec<Exact>| {
            let [key, count, min, min_at, max, max_at, terms @ ..] = &line[..] else { return None };
            let mut sum = Sum::default();
            terms.iter().try_for_each(|term| sum.add(term)).ok()?;
            let (min, max) = ((min.clone(), min_at.to_u128()?), (max.clone(), max_at.to_u128()?));
            Some((key.clone(), Group { count: count.to_u128()?, sum, min, max }))
        };
        lines.iter().map(group).collect()
    }
}

impl Sweep {
    pub(crate) fn summary_rows(&self, by: Option<&str>, gauge: &Gauge) -> Result<Table> {
        let (plan, task) = (Plan::new(self)?, Grouped::new(self, by, gauge)?);
        // A witness is given by the first columns: n, or a1, a2 and d, or else a, b and c.
        let parameters =
            &self.columns[..if self.space.kind.label_names() == ["n"] { 1 } else { 3 }];
        let mut names: Vec<String> = by
            .into_iter()
            .chain(["count", "sum", "mean", "mean_approx"])
            .map(String::from)
            .collect();
        for extreme in ["min", "max"] {
            names.push(extreme.into());
            names.extend(parameters.iter().map(|column| format!("{extreme}_{}", column.name)));
        }
        let mut table = Table::new(names)?;
        for (key, Group { count, sum, min, max }) in plan.search(&task)? {
            let sum = sum.total()?;
            let mean = sum.over(&count.into()).ok_or_else(|| invalid!("a group has no rows"))?;
            let approximate = Some(mean.to_f64()).filter(|mean| mean.is_finite());
            let mut cells: Vec<Cell> = by.map(|_| Cell::Exact(key)).into_iter().collect();
            cells.extend([count.into(), sum, mean].map(Cell::Exact));
            cells.push(Cell::Float(approximate.unwrap_or(f64::NAN)));
            for (value, index) in [min, max] {
                cells.push(Cell::Exact(value));
                let witness = |row: &Row| {
                    Vec::from_iter(parameters.iter().map(|column| Cell::from(column.measure(row))))
                };
                cells.extend(plan.revisit(index, witness)?);
            }
            table.push(cells)?;
        }
        Ok(table)
    }
}
