//! What a sweep says about itself: its range in words, and the formulas behind it.

use std::fmt;

use super::rows::column::Column;
use super::rows::shape::Shape;
use super::settings::Sweep;
use crate::formula::{Op, Program, Prose};
use crate::text::grouped;

impl Sweep {
    /// The range in words: `b <= 100, 0 < a < b, c = 1`.
    pub(crate) fn prose(&self) -> Prose {
        let mut prose = Prose::default();
        if let Some(mistake) = &self.mistake {
            return prose.text(format_args!("a sweep that cannot run, because {mistake}"));
        }
        if let (shard, shards @ 2..) = self.shard {
            prose = prose.text(format_args!("shard {shard} of {shards} of "));
        }
        if let Some((count, seed)) = self.sample {
            let (size, way) = (grouped(count), if self.in_turn { ", drawn in turn" } else { "" });
            prose = prose.text(format_args!("a random sample (size {size}, seed {seed}{way}) of "));
        }
        let kept =
            |prose: Prose, filter: &super::RowFormula| prose.text("; ").math(&filter.program.tree);
        self.own_filters().iter().fold(prose.and(self.space.source.prose()), kept)
    }

    /// The formulas that say which rows it has.
    pub(crate) fn formulas(&self) -> impl Iterator<Item = &Program> {
        let range = self.space.source.range().map_or(&[][..], |range| &range.conditions);
        range.iter().chain(self.own_filters().iter().map(|formula| &formula.program))
    }

    /// Whether its bounds alone have made c an integer, which the range then says beside them.
    pub(crate) fn has_whole_c(&self) -> bool {
        self.formulas().any(|one| matches!(&one.tree.op, Op::Alias(shown) if matches!(shown.op, Op::And) && shown.args[1].parts().any(|part| part.is_named("c"))))
    }

    /// The columns that tell a row from the others: the free variables, and a, b and c unless those
    /// follow. A row without any has its generators, and that of a table its first three columns.
    pub(crate) fn naming_columns(&self) -> Vec<Column> {
        let outline = &self.space.outline;
        let mut all = outline.usual_columns();
        let elements = outline.elements.as_ref().map_or(0, |all| all.loops.len());
        match outline.labels.len() + if outline.labels_suffice { 0 } else { 3 } {
            0 if outline.shape == Shape::Numbers => {
                let is_own = |column: &&Column| column.program().is_none();
                self.columns.iter().filter(is_own).take(3).cloned().collect()
            }
            count if count == elements => {
                all.drain(count..all.len().saturating_sub(1).max(count));
                all
            }
            count => all[..count].into(),
        }
    }

    pub(crate) fn column_formulas(&self) -> impl Iterator<Item = &Program> {
        self.columns.iter().filter_map(Column::program)
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.prose().fmt(f)
    }
}

impl fmt::Debug for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
