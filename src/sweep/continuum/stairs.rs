//! How finely a question needs the steps of c, and how their rows are numbered.

use crate::Result;
use crate::error::invalid;
use crate::formula::{Across, Expr, Place, Program};
use crate::semigroup::Invariant::Multiplicity;
use crate::sweep::rows::column::{Column, Source};
use crate::sweep::rows::shape::C;
use crate::sweep::rows::step::{Follow, Part};
use crate::sweep::settings::Sweep;

/// A row's index has its pair's number from this bit on, and below that the number of its step. The
/// last bit is set for a limit, and those between number the pieces of a step.
pub const PAIR_BITS: u32 = 56;
pub const STEP_BITS: u32 = 24;

/// What a walk knows before it sees a pair.
pub struct Stairs {
    pub follow: Follow,
    pub filters: Vec<Across>,
    /// The formula that is followed, or the columns that read c.
    pub asked: Vec<Across>,
    /// The first name that needs the steps of the semigroup, and not only those of L.
    pub fine: Option<String>,
    /// Whether L is the only invariant that is read.
    pub reads_only_l: bool,
}

fn is_fine(place: Place) -> bool {
    match place {
        Place::Variable(_) => false,
        Place::Invariant(which) => !which.is_of_l(),
        _ => true,
    }
}

/// The names and the places that a tree reads.
fn reads(tree: &Expr) -> impl Iterator<Item = (&str, Place)> {
    tree.slots().map(|slot| (&slot.written[..], slot.place))
}

impl Column {
    fn reads(&self) -> Vec<(&str, Place)> {
        match &self.source {
            Source::At(place) => vec![(&self.name, *place)],
            _ => self.program().iter().flat_map(|program| reads(&program.tree)).collect(),
        }
    }
}

impl Stairs {
    pub fn of(sweep: &Sweep, follow: &Follow) -> Stairs {
        let (columns, own): (_, Vec<&Program>) = match follow {
            Follow::Columns => (&sweep.columns[..], Vec::new()),
            Follow::Claim(own) | Follow::Level(own) | Follow::Extreme(own, _) => {
                (&[][..], vec![own])
            }
            Follow::Ends(all) => (&[][..], all.iter().collect()),
        };
        let filters = || sweep.filters.iter().map(|filter| &filter.program);
        let all = own.iter().copied().chain(filters()).flat_map(|program| reads(&program.tree));
        let all = Vec::from_iter(all.chain(columns.iter().flat_map(Column::reads)));
        let with_c = columns
            .iter()
            .filter_map(Column::program)
            .filter(|own| own.tree.reads(Place::Variable(C)));
        let across = |program| Across::new(program, Place::Variable(C));
        Stairs {
            follow: follow.clone(),
            filters: filters().map(across).collect(),
            asked: own.iter().copied().chain(with_c).map(across).collect(),
            fine: all.iter().find(|(_, place)| is_fine(*place)).map(|(name, _)| name.to_string()),
            reads_only_l: all.iter().all(|(_, place)| {
                matches!(place, Place::Variable(_) | Place::Invariant(Multiplicity))
            }),
        }
    }

    pub fn needs_floor(name: &str) -> crate::Error {
        invalid!(
            "{name} needs a positive lower bound on c, since the semigroup has ever more steps as c nears 0; \
             add one, such as c >= 1/10. Only L, mu and recursion_depth need none"
        )
    }
}

impl Sweep {
    /// Whether c runs through every rational within its bounds.
    pub(crate) fn has_every_c(&self) -> bool {
        self.space.outline.continuum.is_some()
    }

    /// Whether the formula has finitely many steps within the bounds on c.
    pub(crate) fn can_follow(&self, formula: &Program) -> bool {
        let has_floor = self.space.outline.continuum.as_ref().is_none_or(|all| all.has_floor());
        has_floor || !reads(&formula.tree).any(|(_, place)| is_fine(place))
    }

    /// Refuses a question that would need a finite set of c.
    pub(crate) fn needs_listed_c(&self, question: &str) -> Result<()> {
        match self.has_every_c() {
            false => Ok(()),
            true => Err(invalid!(
                "{question} needs finitely many values of c, but the range has every rational c; give c a set, \
                 as in c in {{1/2, 1, 2}}, or ask for a check, for `steps`, or for the least or greatest values"
            )),
        }
    }

    /// The sweep whose rows are counted, whatever columns were added.
    pub(crate) fn counting(&self) -> Sweep {
        let mut sweep = self.following(Follow::Columns);
        if self.has_every_c() {
            sweep.columns = self.space.outline.usual_columns();
        }
        sweep
    }

    /// The sweep whose table is wanted. That of `steps` knows its rows already.
    pub(crate) fn tabulating(&self) -> Sweep {
        if self.follow.is_some() { self.clone() } else { self.following(Follow::Columns) }
    }

    /// The sweep whose rows suit the question, with the columns that have a value on such rows.
    pub(crate) fn following(&self, follow: Follow) -> Sweep {
        let mut sweep = Sweep { follow: Some(follow.clone()), ..self.clone() };
        if !self.has_every_c() {
            return sweep;
        }
        let part = |name: &str, part| Column::new((name, Source::Step(part)));
        let has_fine = Stairs::of(self, &follow).fine.is_some();
        let is_steady = |column: &Column| {
            column
                .reads()
                .iter()
                .all(|(_, place)| *place != Place::Variable(C) && (has_fine || !is_fine(*place)))
        };
        let shown = |column: &Column| match (&follow, &column.source) {
            (Follow::Columns | Follow::Ends(_), _) => Some(column.clone()),
            (
                Follow::Level(_),
                Source::At(Place::Variable(_)) | Source::Step(Part::From | Part::To),
            ) => Some(column.clone()),
            (Follow::Level(_), _) | (_, Source::Step(Part::Brackets)) => None,
            (_, Source::Step(Part::From)) => Some(part("c", Part::C)),
            (_, Source::Step(Part::To)) => Some(part("stretch", Part::Stretch)),
            (Follow::Extreme(..), _) if !is_steady(column) => None,
            _ => Some(column.clone()),
        };
        sweep.columns = self.columns.iter().filter_map(shown).collect();
        if let Follow::Level(quantity) = &follow {
            let name = Some(quantity.tree.to_string()).filter(|name| !sweep.has_column(name));
            let name = name.unwrap_or("value".into());
            sweep.columns.extend([
                part(&name, Part::Value(quantity.tree.kind)),
                part("brackets", Part::Brackets),
            ]);
        }
        sweep
    }
}
