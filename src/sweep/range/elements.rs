//! Which of a range's variables take their values from the row's semigroup.

use super::conditions::{Conditions, Rows};
use super::nesting;
use crate::Result;
use crate::error::invalid;
use crate::formula::{Kind, Phrase, Place, Program, Variable};
use crate::sweep::rows::elements::{Elements, is_member};
use crate::sweep::rows::shape::FREE;
use crate::sweep::settings::Sweep;
use crate::text::brief;

impl Conditions {
    fn inner_slots(&self) -> Vec<usize> {
        let free = FREE..self.variables.len();
        match self.rows {
            Rows::All(_) => return free.collect(),
            Rows::Triples | Rows::Defined(_) | Rows::Steps(_) => {}
            Rows::Numbers => return Vec::new(),
        }
        let free = free.filter(|slot| !self.vocabulary.defining.contains(&self.variables[*slot]));
        let is_given_by_row = |slot: &usize| {
            let variable = Variable::At(Place::Variable(*slot));
            let gives = |tree| is_member(variable, tree) || variable.compared(tree).is_some();
            self.on_rows.iter().any(|one| gives(&one.tree))
        };
        let mut inner = Vec::from_iter(free.clone().filter(is_given_by_row));
        // Where other conditions give it values, as in `1 <= x <= 9, x in gaps`, this one is a test.
        let has_loops = || {
            let loops = nesting::loops(&self.variables, self.on_points.clone());
            loops.is_ok_and(|all| {
                all.iter().all(|own| own.values.can_run().is_ok() || !inner.contains(&own.variable))
            })
        };
        if inner.is_empty() || has_loops() {
            return Vec::new();
        }
        let reads = |one: &Program, slot: &usize| one.tree.reads(Place::Variable(*slot));
        while let Some(next) = free.clone().find(|slot| {
            let ties = |one: &Program| reads(one, slot) && inner.iter().any(|own| reads(one, own));
            !inner.contains(slot) && self.on_points.iter().chain(&self.on_rows).any(ties)
        }) {
            inner.push(next);
        }
        inner.sort_unstable();
        inner
    }

    /// Their slots. Each is left a loop of one value, and its conditions wait for the row.
    pub fn set_elements_apart(&mut self) -> Result<Vec<usize>> {
        let inner = self.inner_slots();
        if let (Rows::Steps(_), [first, ..]) = (&self.rows, &inner[..]) {
            let name = brief(&self.variables[*first]);
            return Err(invalid!(
                "{name} runs through a set of the semigroup, which needs listed values of c; list them, or state `for all {name} in …`"
            ));
        }
        let reads = |one: &mut Program| inner.iter().any(|x| one.tree.reads(Place::Variable(*x)));
        self.on_rows.extend(self.on_points.extract_if(.., reads));
        for slot in &inner {
            let fixed = format!("`{}` = 1", self.variables[*slot]);
            self.on_points.push(Phrase::new(&fixed, &[])?.statement(&self.vocabulary)?);
        }
        Ok(inner)
    }
}

impl Sweep {
    /// The same sweep, in which these variables run inside each semigroup.
    pub(super) fn with_elements(mut self, variables: &[String], slots: &[usize]) -> Result<Sweep> {
        let vocabulary = self.vocabulary();
        let described = |slot: &usize| {
            let kind = vocabulary.find(&variables[*slot]).map(|entry| entry.kind);
            (*slot, &variables[*slot][..], kind == Some(Kind::Integer))
        };
        let conditions = Vec::from_iter(self.filters.iter().map(|filter| &filter.program));
        let elements = Elements::new(slots.iter().map(described).collect(), &conditions)?;
        let outline = &mut self.space.outline;
        (outline.elements, outline.labels) = (Some(elements.into()), variables[FREE..].into());
        outline.skips = true;
        Ok(Sweep { columns: outline.usual_columns(), unit: None, ..self })
    }
}
