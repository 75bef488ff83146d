//! The columns that give each row of a table its semigroup: a, b and c, a list of generators, or the
//! generators n1, n2, ….

use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::files::table::names_generators;
use crate::formula::{Entry, Kind, Meaning, Place, Set, Vocabulary};
use crate::notice::NOTE;
use crate::numerical::Subject;
use crate::semigroup::Invariant;
use crate::text::{brief, grouped, listed};
use crate::{NumericalSemigroup, Result, limits};

pub struct Origin {
    pub columns: Vec<(String, Place)>,
    /// A frame may have lost a generator's column. The invariants that it has kept then disagree.
    checks: Vec<(Invariant, Place)>,
}

impl Origin {
    /// The entries of the vocabulary are a table's columns.
    pub fn among(table: &Vocabulary) -> Option<Origin> {
        let place = |entry: &Entry| match entry.meaning {
            Meaning::Slot(place) => Some((entry.names[0].clone(), place)),
            _ => None,
        };
        let find =
            |name: &str| Some(place(table.find(name).filter(|own| own.kind < Kind::Real)?)?.1);
        let sets = table.entries.iter().filter(|own| own.kind == Kind::Set).filter_map(place);
        let set = sets.clone().find(|(name, _)| names_generators(name));
        // A table's only lists are generators, unless their name says otherwise.
        let only = Vec::from_iter(sets.filter(|(name, _)| !table.is_built_in(name)));
        let named = |name: String| find(&name).map(|place| (name, place));
        let triple = ["a", "b", "c"].into_iter().map(|name| named(name.into())).collect();
        let mut columns = Vec::from_iter((1..).map_while(|i| named(format!("n{i}"))));
        let kept = Invariant::ALL.into_iter().filter(|which| !which.is_of_triple());
        let checks =
            Vec::from_iter(kept.filter_map(|which| Some((which, find(which.name())?))).take(2));
        // After `S = <a, b, c>` those three columns are no inequality.
        let is_sure = find("recursion_depth").is_some();
        match (triple, set) {
            (Some(columns), _) if is_sure => Some(Origin { columns, checks: Vec::new() }),
            (_, Some(set)) => Some(Origin { columns: vec![set], checks: Vec::new() }),
            (Some(columns), _) => {
                let has_both = ["L", "frobenius"].iter().all(|name| find(name).is_some());
                Some(Origin { columns, checks: if has_both { checks } else { Vec::new() } })
            }
            _ if columns.len() < 2 => (only.len() == 1).then_some(Origin { columns: only, checks }),
            _ => {
                columns.extend(named("n_last".into()));
                Some(Origin { columns, checks })
            }
        }
    }

    pub fn is_triple(&self) -> bool {
        self.columns.len() == 3 && self.columns[0].0 == "a"
    }

    pub fn places(&self) -> impl Iterator<Item = Place> {
        self.columns.iter().map(|(_, place)| *place)
    }

    /// Which columns were taken for the generators, where there was a choice.
    pub fn note(&self) -> Option<String> {
        let names =
            listed(self.columns.iter().map(|(name, _)| name.replace("n_last", "…, n_last")));
        let is_plain = self.is_triple() || names_generators(&names);
        (!is_plain).then(|| format!("{NOTE}the invariants are those of ⟨{names}⟩."))
    }

    pub fn subject(
        &self,
        cell: &dyn Fn(Place) -> Result<Exact>,
        set: &dyn Fn(Place) -> Result<Set>,
    ) -> Result<Subject> {
        let mut values = match &self.columns[..] {
            [(_, only)] => match set(*only)? {
                list if list.size()?.is_some() => list.terms(None, None)?.collect(),
                semigroup => return semigroup.subject(),
            },
            _ => self.places().map(cell).collect::<Result<Vec<_>>>()?,
        };
        let subject = match (&self.columns[self.columns.len() - 1].0[..], &values[..]) {
            (_, [a, b, c]) if self.is_triple() => Subject::of_triple(&[a, b, c].map(Exact::clone))?,
            (name, all) => {
                if let ("n_last", [.., before, next, last]) = (name, all) {
                    values.extend(steps([before, next, last])?);
                }
                Subject::Generated(NumericalSemigroup::from_generators(values)?)
            }
        };
        for (which, place) in &self.checks {
            let found = subject.invariant(*which)?;
            if let Some(kept) = cell(*place).ok().filter(|kept| *kept != found) {
                let (name, found, kept) = (which.name(), brief(found), brief(kept));
                let why = match self.is_triple() {
                    true => "columns a, b and c are not those of its inequality",
                    false if self.columns.len() == 1 => "lists are not the generators",
                    false => "columns n1, n2, … are not all the generators",
                };
                return Err(invalid!(
                    "{subject:?} has {name} = {found}, but the table says {kept}; its {why}"
                ));
            }
        }
        Ok(subject)
    }
}

/// The terms of a progression. After as many as its least, each is an earlier one plus a multiple of that.
fn steps([first, second, last]: [&Exact; 3]) -> Result<Vec<Exact>> {
    let size = |x: Exact| (-&x).max(x);
    let count =
        (last - first).over(&(second - first)).filter(|n| n.is_integer() && n.signum().is_ge());
    let count = count.ok_or_else(|| invalid!("the steps of the generators do not meet n_last"))?;
    let (least, step) = (first.min(last), size(second - first));
    let count = count
        .min(least.clone())
        .reduced()
        .to_i64()
        .filter(|count| *count <= limits::LIST_ITEMS as i64);
    let count = count.ok_or_else(|| {
        too_large!(
            "there are more than {} generators, which is the limit",
            grouped(limits::LIST_ITEMS)
        )
    })?;
    Ok((0..=count).map(|i| least + &(&step * &i.into())).collect())
}
