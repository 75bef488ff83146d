//! The terms of the user's sequences. Each is computed once, from the first on, for all the rows
//! that share the variables in the rule.

use std::mem::take;
use std::sync::{Arc, Mutex};

use super::exact::{inside, whole};
use super::state::Evaluation;
use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::formula::tree::expr::{Expr, Op, Sequence};
use crate::formula::tree::kept::{Terms, locked};

/// The term with this index, among those from the index `first` on.
fn term_among(name: &str, first: i64, terms: &[Exact], index: &Exact) -> Result<Exact> {
    let position = (index - &first.into()).to_i64().and_then(|at| usize::try_from(at).ok());
    position.and_then(|position| terms.get(position)).cloned().ok_or_else(|| {
        let term = format!("{name}({})", index.briefly());
        match *index < first.into() {
            true => invalid!(
                "{term} is needed, but the first term is {name}({first}); give more first terms"
            ),
            false => {
                invalid!("{term} is needed before it is known; a rule may use earlier terms only")
            }
        }
    })
}

impl Evaluation<'_> {
    /// The value of a `Term`.
    pub fn term(&self, node: &Expr) -> Result<Exact> {
        let Op::Term(sequence) = &node.op else { return Err(invalid!("this has no value here")) };
        let index = whole(&self.rapid(&node.args[0])?).map_err(|error| inside(node, error))?;
        let first = sequence.firsts.iter().copied().min().unwrap_or(0);
        self.foresee(&(&(&index - &first.into()) * &10i64.into()))
            .map_err(|error| inside(node, error))?;
        let shared = self.terms_of(sequence, node);
        let mut terms = locked(&shared);
        if Exact::from(first + terms.values.len() as i64) <= index {
            // The limit on steps is that of the sequence, whichever rows have asked for its terms.
            let own = Evaluation::on(self.source);
            own.steps.set(terms.steps);
            own.scope.earlier.replace((first, take(&mut terms.values)));
            let outcome = own
                .with_local(sequence.id, || own.extend(sequence, node, &index, &mut terms.steps));
            terms.values = own.scope.earlier.take().1;
            terms.is_probable |= own.probable.get();
            outcome?;
        }
        self.probable.set(self.probable.get() || terms.is_probable);
        term_among(&sequence.name, first, &terms.values, &index)
    }

    fn terms_of(&self, sequence: &Sequence, node: &Expr) -> Arc<Mutex<Terms>> {
        let mut all = self.scope.sequences.borrow_mut();
        if let Some((_, terms)) = all.iter().find(|(name, _)| *name == sequence.name) {
            return terms.clone();
        }
        let key = || self.key(&node.args[1..], 0);
        let terms = sequence.kept.get(key).unwrap_or_else(|| {
            let terms = Arc::default();
            sequence.kept.keep(key, Arc::clone(&terms));
            terms
        });
        all.push((sequence.name.clone(), terms.clone()));
        terms
    }

    /// Computes the terms up to an index, and notes the steps after each.
    fn extend(
        &self,
        sequence: &Sequence,
        node: &Expr,
        index: &Exact,
        steps: &mut u64,
    ) -> Result<()> {
        let earlier = &self.scope.earlier;
        let next = || earlier.borrow().0 + earlier.borrow().1.len() as i64;
        while Exact::from(next()) <= *index {
            self.set_local(sequence.id, (next() - sequence.shift).into());
            let given = sequence.firsts.iter().position(|own| *own == next());
            let term = self.exact(&node.args[given.map_or(1, |given| 2 + given)])?;
            // The terms are kept, so their memory counts.
            self.spend(4 + term.bits() / 8)?;
            earlier.borrow_mut().1.push(if term.is_integer() {
                term.floor()
            } else {
                term.reduced()
            });
            *steps = self.steps.get();
        }
        Ok(())
    }

    /// A term of the sequence whose rule is being evaluated.
    pub fn earlier(&self, name: &str, index: &Exact) -> Result<Exact> {
        let (first, terms) = &*self.scope.earlier.borrow();
        term_among(name, *first, terms, index)
    }
}
