//! A range in which c runs through every rational. Its loops leave c out.

use super::conditions::Conditions;
use crate::Result;
use crate::formula::{Expr, Op, Phrase, Place, Relation, Variable};
use crate::sweep::rows::shape;
use crate::sweep::rows::step::Continuum;

impl Conditions {
    /// Takes the conditions on c out of the loops. Those that are no plain bounds filter the steps.
    pub fn free_c(&mut self) -> Result<Continuum> {
        let (c, mut bounds) = (Variable::At(Place::Variable(shape::C)), Vec::new());
        let mut filters = Vec::new();
        for condition in self.on_points.extract_if(.., |condition| c.is_in(&condition.tree)) {
            match c.compared(&condition.tree) {
                None | Some((Relation::Equal | Relation::Unequal, _)) => filters.push(condition),
                Some((relation, end)) => bounds.push((relation, condition.part(end.clone()))),
            }
        }
        self.on_rows.splice(..0, filters);
        let read = |text| Phrase::new(text, &[])?.statement(&self.vocabulary);
        let says_so =
            |part: &Expr| c.is_member(part) && matches!(part.args[1].core().op, Op::Rationals);
        if !self.written.iter().flat_map(|condition| condition.tree.conjuncts()).any(says_so) {
            self.written.push(read("c in Q")?);
        }
        // The loop of c stays, with one value that no row reads.
        self.on_points.push(read("c = 1")?);
        Ok(Continuum(bounds))
    }
}
