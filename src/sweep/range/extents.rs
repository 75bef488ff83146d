//! The bounds that conditions on a semigroup put on its invariants.

use crate::arithmetic::Exact;
use crate::formula::{Expr, Op, Place, Program, Relation, Variable, simple_parts};
use crate::semigroup::Invariant::{self, Conductor, Frobenius, Genus, Multiplicity};

/// The least and the greatest integer that a simple condition allows an invariant, by constants.
fn ends(condition: &Expr, slot: Place) -> [Option<Exact>; 2] {
    if let (Op::In | Op::InSteps, [Expr { op: Op::Slot(member), .. }, terms @ ..]) =
        (&condition.op, &condition.args[..])
        && member.place == slot
        && let Some(terms) = terms.iter().map(Expr::constant).collect::<Option<Vec<_>>>()
    {
        return [terms.iter().min(), terms.iter().max()].map(|end| end.map(|end| end.floor()));
    }
    let Some((relation, Some(end))) =
        Variable::At(slot).compared(condition).map(|(relation, end)| (relation, end.constant()))
    else {
        return [None, None];
    };
    let (floor, ceiling) = (end.floor(), -&(-end).floor());
    match relation {
        Relation::Less => [None, Some(&ceiling - &Exact::ONE)],
        Relation::AtMost => [None, Some(floor)],
        Relation::Equal => [Some(ceiling), Some(floor)],
        Relation::AtLeast => [Some(ceiling), None],
        Relation::Greater => [Some(&floor + &Exact::ONE), None],
        Relation::Unequal => [None, None],
    }
}

/// The least value, and the greatest if there is one.
pub type Extent = (Exact, Option<Exact>);

pub struct Extents {
    pub conditions: Vec<Program>,
    parts: Vec<Expr>,
}

impl Extents {
    pub fn new(conditions: Vec<Program>) -> Extents {
        let parts = conditions.iter().flat_map(|condition| simple_parts(&condition.tree)).collect();
        Extents { conditions, parts }
    }

    /// For an invariant that is never below `floor`.
    pub fn of(&self, invariant: Invariant, floor: i64) -> Extent {
        let all = self.parts.iter().map(|part| ends(part, Place::Invariant(invariant)));
        all.fold((floor.into(), None), |(least, most), [low, high]| {
            (low.into_iter().fold(least, Exact::max), high.into_iter().chain(most).min())
        })
    }

    /// Whether the property is one of the conditions.
    pub fn requires(&self, property: Invariant) -> bool {
        let place = Place::Invariant(property);
        self.parts.iter().any(|part| matches!(&part.op, Op::Slot(slot) if slot.place == place))
    }

    /// That of F, which is one less than the conductor and from g − 1 to 2g − 1.
    pub fn frobenius(&self) -> Extent {
        let (f, c, g) = (self.of(Frobenius, -1), self.of(Conductor, 0), self.of(Genus, 0));
        let below = |x: Exact| &x - &Exact::ONE;
        let most = [f.1, c.1.map(below), g.1.map(|g| below(&g + &g))].into_iter().flatten().min();
        (f.0.max(below(c.0)).max(below(g.0)), most)
    }

    /// That of g, which is from (F + 1)/2 to F. The multiples of m up to F are no gaps.
    pub fn genus(&self) -> Extent {
        let (f, g, m) = (self.frobenius(), self.of(Genus, 0), self.of(Multiplicity, 1));
        let below_f = f.1.map(|last| {
            let multiples = m.1.filter(|m| m.signum().is_gt()).map(|m| last.quotient(&m));
            (&last - &multiples.unwrap_or(Exact::ZERO)).max(Exact::ZERO)
        });
        (
            g.0.max((&f.0 + &2i64.into()).quotient(&2i64.into())),
            g.1.into_iter().chain(below_f).min(),
        )
    }
}
