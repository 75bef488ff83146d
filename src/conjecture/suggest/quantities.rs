//! What a statement may speak of.

use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::formula::{Expr, Kind, Op, Phrase, Place, Relation};
use crate::notice::note;
use crate::semigroup::Invariant;
use crate::sweep::{Column, RowFormula, Shape};
use crate::text::brief;
use crate::{Result, Sweep, limits};

/// The number of elements below F. It is tried only in a product with e or t, as in Wilf's inequality.
const SMALL_ELEMENTS: &str = "F + 1 - g";

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Target,
    /// It fixes the row, with the others of its kind.
    Variable,
    Number,
    SmallElements,
    Hypothesis,
    /// By how much one of the range's own inequalities holds.
    Margin,
}

/// The target comes first. A row's values are kept in this order.
pub struct Quantities {
    pub roles: Vec<Role>,
    pub formulas: Vec<RowFormula>,
    /// Where F or else L is, if the rows have semigroups, and the number that it exceeds unless S is ℕ.
    pub proper: Option<(usize, Exact)>,
}

/// The tree with the names of columns written out, so that it needs no definition.
fn written_out(tree: &Expr, sweep: &Sweep) -> Expr {
    let is_defined =
        |name: &str| sweep.columns.iter().any(|own| own.name == name && own.program().is_some());
    match &tree.op {
        Op::Alias(written) if matches!(&written.op, Op::Name(name) if is_defined(name)) => {
            written_out(&tree.args[0], sweep)
        }
        _ => tree.holding(tree.args.iter().map(|arg| written_out(arg, sweep)).collect()),
    }
}

fn is_rational(tree: &Expr) -> bool {
    matches!(tree.kind, Kind::Truth | Kind::Integer | Kind::Rational)
}

impl Quantities {
    pub fn of(sweep: &Sweep, target: RowFormula) -> Result<Quantities> {
        let remedy = "is not always rational; take its square or its `floor`";
        if !is_rational(&target.program.tree) {
            return Err(invalid!("{} {remedy}", brief(&target.program.tree)));
        }
        let mut all = Quantities { roles: Vec::new(), formulas: Vec::new(), proper: None };
        all.add(sweep, Role::Target, target);
        let read = |text: &str| {
            let formula = sweep.row_formula(&Phrase::new(text, &[]).ok()?, Phrase::quantity).ok();
            formula.filter(|formula| sweep.can_follow(&formula.program))
        };
        let outline = &sweep.space.outline;
        let has_parameters = outline.shape == Shape::Triple
            && !outline.labels_suffice
            && sweep.space.source.range().is_none_or(|range| !range.variables.is_empty());
        let parameters = ["a", "b", "c"].into_iter().filter(|_| has_parameters);
        for formula in outline.labels.iter().map(String::as_str).chain(parameters).filter_map(read)
        {
            all.add(sweep, Role::Variable, formula);
        }
        // In a table, any column but an invariant may be what fixes a row.
        let table = sweep.space.source.dataset().filter(|_| outline.shape == Shape::Numbers);
        let columns = table.iter().flat_map(|table| &table.vocabulary.entries);
        for own in columns.filter(|own| own.gloss.is_none() && own.kind != Kind::Truth) {
            let formula = read(&format!("`{}`", own.names[0]));
            if let Some(formula) = formula.filter(|own| is_rational(&own.program.tree)) {
                all.add(sweep, Role::Variable, formula);
            }
        }
        for name in ["L", "F", "g", "e", "t"] {
            let place = read(name).map(|formula| all.add(sweep, Role::Number, formula));
            match (name, place) {
                ("L", Some(at)) => all.proper = Some((at, Exact::ONE)),
                ("F", Some(at)) => all.proper = Some((at, Exact::ZERO)),
                _ => {}
            }
        }
        for column @ Column { name, .. } in sweep.columns.iter().skip(outline.usual_columns().len())
        {
            let Some(formula) = column
                .program()
                .map(|program| RowFormula::new(program.clone()))
                .or_else(|| read(&format!("`{name}`")))
            else {
                continue;
            };
            match formula.program.tree.kind {
                Kind::Truth => _ = all.add(sweep, Role::Hypothesis, formula),
                _ if is_rational(&formula.program.tree) => {
                    _ = all.add(sweep, Role::Number, formula)
                }
                Kind::Set => {}
                _ => note(&format!("the column {} is left out, as it {remedy}.", brief(name))),
            }
        }
        if all.roles.len() > limits::QUANTITIES {
            let (count, limit) = (all.roles.len(), limits::QUANTITIES);
            return Err(too_large!(
                "there are {count} quantities to combine, past the limit of {limit}"
            ));
        }
        read(SMALL_ELEMENTS).map(|formula| all.add(sweep, Role::SmallElements, formula));
        let truths = Invariant::ALL.into_iter().filter(|which| which.is_truth_value());
        for formula in truths.filter_map(|which| read(which.name())) {
            all.add(sweep, Role::Hypothesis, formula);
        }
        for condition in sweep.formulas() {
            all.add_margins(&condition.tree);
        }
        Ok(all)
    }

    /// Its position. What is there already is not added again.
    fn add(&mut self, sweep: &Sweep, role: Role, formula: RowFormula) -> usize {
        let tree = written_out(&formula.program.tree, sweep);
        let is_same = |other: &RowFormula| other.program.tree.meaning() == tree.meaning();
        self.formulas.iter().position(is_same).unwrap_or_else(|| {
            self.roles.push(role);
            self.formulas.push(RowFormula::new(formula.program.part(tree)));
            self.roles.len() - 1
        })
    }

    fn add_margins(&mut self, condition: &Expr) {
        let target = self.formulas[0].clone();
        match &condition.op {
            Op::And => condition.args.iter().for_each(|part| self.add_margins(part)),
            Op::Compare(relations) => {
                for (relation, sides) in relations.iter().zip(condition.args.windows(2)) {
                    let margin = target.program.combined(Op::Sub, sides.into());
                    let places = || margin.tree.slots().map(|slot| slot.place);
                    if !matches!(relation, Relation::Equal | Relation::Unequal)
                        && is_rational(&margin.tree)
                        && places().any(|place| target.program.tree.reads(place))
                    {
                        self.roles.push(Role::Margin);
                        self.formulas.push(RowFormula::new(margin));
                    }
                }
            }
            _ => {}
        }
    }

    pub fn with(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        (0..self.roles.len()).filter(move |position| self.roles[*position] == role)
    }

    pub fn tree(&self, position: usize) -> &Expr {
        &self.formulas[position].program.tree
    }

    /// The invariant that it is, if any.
    pub fn invariant(&self, position: usize) -> Option<Invariant> {
        match &self.tree(position).op {
            Op::Slot(slot) if let Place::Invariant(which) = slot.place => Some(which),
            _ => None,
        }
    }
}
