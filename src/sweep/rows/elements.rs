//! The variables whose values depend on the row's semigroup, as in `x in gaps`. Their loops run inside
//! all others, once that semigroup is made.

use crate::Result;
use crate::arithmetic::{Exact, Real};
use crate::error::{invalid, too_large};
use crate::formula::{
    Expr, Op, Place, Program, Relation, Set, Source, Variable, rational, simple_parts,
};
use crate::text::{brief, grouped};

/// What gives one such variable its values.
pub struct Element {
    pub slot: usize,
    name: String,
    is_integer: bool,
    /// The statement `x in …`. Without one, it runs through integers.
    set: Option<Program>,
    /// The lower and the upper bounds.
    bounds: [Vec<Program>; 2],
    /// The conditions that can be tested once it has its value.
    pub gates: Vec<Program>,
}

pub struct Elements {
    /// The conditions of the range that read none of them.
    pub gates: Vec<Program>,
    /// Outermost first.
    pub loops: Vec<Element>,
}

/// Whether the condition is `x in …`. That of the row's own semigroup has a form of its own.
pub fn is_member(x: Variable, condition: &Expr) -> bool {
    let core = condition.core();
    x.is_member(condition) || matches!(core.op, Op::Member) && x.is(&core.args[0])
}

impl Element {
    /// If these conditions, which can be tested once it has its value, leave it finitely many.
    fn new((slot, name, is_integer): (usize, &str, bool), known: &[&Program]) -> Option<Element> {
        let (variable, mut bounds) = (Variable::At(Place::Variable(slot)), [vec![], vec![]]);
        for condition in known {
            let Some((relation, end)) = variable.compared(&condition.tree) else { continue };
            let end = || condition.part(end.clone());
            match relation {
                Relation::Greater | Relation::AtLeast => bounds[0].push(end()),
                Relation::Less | Relation::AtMost => bounds[1].push(end()),
                Relation::Equal | Relation::Unequal => {}
            }
        }
        let is_whole_line =
            |one: &&&Program| matches!(one.tree.core().args[1].op, Op::Integers(None));
        let sets = known.iter().filter(|one| is_member(variable, &one.tree));
        let finite = sets.clone().find(|one| variable.is_listed(&one.tree));
        let endless = sets.clone().find(|one| !is_whole_line(one) && !bounds[1].is_empty());
        let set = finite.or(endless).map(|one| (*one).clone());
        let is_driver =
            |one: &&&Program| finite.or(endless).is_some_and(|own| std::ptr::eq(*own, **one));
        let gates = known.iter().filter(|one| !is_driver(one)).map(|one| (*one).clone()).collect();
        (set.is_some() || bounds.iter().all(|side| !side.is_empty())).then(|| Element {
            slot,
            name: name.into(),
            is_integer,
            set,
            bounds,
            gates,
        })
    }

    pub fn past_the_limit(&self) -> crate::Error {
        let (name, limit) = (brief(&self.name), grouped(crate::limits::LIST_ITEMS));
        too_large!("{name} takes more than {limit} values in one semigroup, which is the limit")
    }

    /// Its values on a row, rising. Some may fail its gates.
    pub fn values(&self, row: &impl Source) -> Result<Vec<Exact>> {
        let ends = |side: usize, round: fn(Real) -> Result<Exact>| {
            self.bounds[side].iter().map(|end| round(end.value(row)?)).collect::<Result<Vec<_>>>()
        };
        let low = ends(0, |end| end.floor())?.into_iter().max();
        let high = ends(1, |end| Ok(-&end.negated().floor()?))?.into_iter().min();
        let most = crate::limits::LIST_ITEMS;
        let steps = |[first, step, last]: [Exact; 3]| {
            let count = (&last - &first).quotient(&step).max((-1i64).into()).to_i64();
            let count = count.filter(|n| *n < most as i64).ok_or_else(|| self.past_the_limit())?;
            Result::Ok((0..=count).map(|n| (&first + &(&step * &n.into())).reduced()).collect())
        };
        let mut values: Vec<Exact> = match &self.set {
            None => {
                let [low, high] = [low, high].map(|end| end.unwrap_or(Exact::ZERO));
                steps([low, Exact::ONE, high])?
            }
            Some(set) if matches!(set.tree.op, Op::InSteps) => steps(set.progression(row)?)?,
            Some(set) if matches!(set.tree.op, Op::In) => {
                let terms = set.terms(row)?;
                terms.iter().map(|term| Ok(rational(term)?.reduced())).collect::<Result<_>>()?
            }
            Some(set) => {
                let set = match set.tree.core().op {
                    Op::Member => Set::Semigroup(row.semigroup()?),
                    _ => set.part(set.tree.args[1].clone()).set(row)?,
                };
                match set.size()? {
                    _ if high.is_some() => {}
                    None => return Err(endless(&self.name)),
                    Some(size) if size > (most as i64).into() => return Err(self.past_the_limit()),
                    Some(_) => {}
                }
                set.terms(low, high)?.take(most + 1).collect()
            }
        };
        if values.len() > most {
            return Err(self.past_the_limit());
        } else if let Some(value) = values.iter().find(|x| self.is_integer && !x.is_integer()) {
            let [name, value] = [brief(&self.name), brief(value)];
            return Err(invalid!("{name} is an integer, but its set has {value}"));
        }
        values.sort();
        values.dedup();
        Ok(values)
    }
}

fn endless(name: &str) -> crate::Error {
    let name = brief(name);
    invalid!(
        "{name} would run without end; give it a finite set, as in {name} in gaps, or bounds, as in 0 <= {name} <= F"
    )
}

impl Elements {
    /// Each variable comes as its slot, its name and whether it is an integer.
    pub fn new(mut pending: Vec<(usize, &str, bool)>, conditions: &[&Program]) -> Result<Elements> {
        let reads = |one: &Program, slot: usize| one.tree.reads(Place::Variable(slot));
        let is_inner = |one: &Program| pending.iter().any(|(slot, ..)| reads(one, *slot));
        let parts = conditions.iter().flat_map(|one| match is_inner(one) {
            true => simple_parts(&one.tree).into_iter().map(|part| one.part(part)).collect(),
            false => vec![(*one).clone()],
        });
        let (mut rest, gates): (Vec<_>, Vec<_>) = parts.partition(is_inner);
        let mut loops = Vec::new();
        while let Some((_, stuck, _)) = pending.first() {
            let element = |own: &(usize, &str, bool)| {
                let is_known = |one: &&Program| {
                    pending.iter().all(|(slot, ..)| *slot == own.0 || !reads(one, *slot))
                };
                Element::new(*own, &Vec::from_iter(rest.iter().filter(is_known)))
            };
            let next = pending.iter().find_map(element).ok_or_else(|| endless(stuck))?;
            pending.retain(|(slot, ..)| *slot != next.slot);
            rest.retain(|one| pending.iter().any(|(slot, ..)| reads(one, *slot)));
            loops.push(next);
        }
        Ok(Elements { gates, loops })
    }
}
