//! The variables, the caches and the count of steps of an evaluation.

use super::quick;
use super::source::Source;
use super::state::Evaluation;
use crate::arithmetic::{Exact, Interval, Number, Real};
use crate::error::too_large;
use crate::formula::tree::expr::{Expr, Op, Place};
use crate::formula::tree::kept::Key;
use crate::formula::values::kind::Kind;
use crate::formula::values::set::{List, Object, Set};
use crate::formula::values::word::Word;
use crate::text::grouped;
use crate::{Error, Result, front, limits};

/// An interrupt is looked for after every 2^`LOOK` steps.
const LOOK: u32 = 18;

/// A cached list up to this long is written out, so that it can be searched.
const SHORT: i64 = 100_000;

impl Evaluation<'_> {
    /// Counts steps against the limit, and notices an interrupt.
    #[inline]
    pub fn spend(&self, steps: u64) -> Result<()> {
        let before = self.steps.replace(self.steps.get().saturating_add(steps));
        if before >> LOOK == self.steps.get() >> LOOK && before < limits::FORMULA_STEPS {
            return Ok(());
        }
        self.look_up()
    }

    #[cold]
    fn look_up(&self) -> Result<()> {
        if self.source.is_stopped() || front::folder().is_some_and(|at| at.join("stop").exists()) {
            return Err(Error::Interrupted("interrupted".into()));
        }
        if self.steps.get() >= limits::FORMULA_STEPS {
            let limit = grouped(limits::FORMULA_STEPS);
            return Err(too_large!(
                "one value of a formula may take {limit} steps, and this takes more"
            ));
        }
        Ok(())
    }

    pub fn local(&self, id: u8) -> Exact {
        self.scope.locals.borrow().get(usize::from(id)).cloned().unwrap_or(Exact::ZERO)
    }

    #[inline]
    pub fn set_local(&self, id: u8, value: Exact) {
        self.scope.locals.borrow_mut()[usize::from(id)] = value;
    }

    /// Does work that may set the variable, and then gives it its earlier value again.
    pub fn with_local<T>(&self, id: u8, work: impl FnOnce() -> T) -> T {
        let outer = self.local(id);
        let length = self.scope.locals.borrow().len().max(usize::from(id) + 1);
        self.scope.locals.borrow_mut().resize(length, Exact::ZERO);
        let outcome = work();
        self.set_local(id, outer);
        outcome
    }

    /// The value of a number, in words where those suffice.
    #[inline]
    pub fn rapid(&self, node: &Expr) -> Result<Real> {
        match (node.kind < Kind::Real).then(|| quick::word(node, self)).flatten() {
            Some(Word(n, d)) => Ok(Exact::Word(n, d.get()).into()),
            None => self.value(node),
        }
    }

    /// Looks at the value of a `Once`, which is computed the first time.
    #[inline]
    fn with_kept<T>(&self, node: &Expr, look: impl FnOnce(&Result<Object>) -> T) -> T {
        let address = std::ptr::from_ref(node).addr();
        let found = self.scope.kept.borrow().iter().position(|(own, _)| *own == address);
        let position = found.unwrap_or_else(|| {
            let value = self.any(&node.args[0]).and_then(|value| match &value {
                Object::Set(set @ Set::Lazy(_, List::Generators | List::PseudoFrobenius))
                    if set.size()? <= Some(SHORT.into()) =>
                {
                    set.searchable().map(Object::Set)
                }
                _ => Ok(value),
            });
            let mut kept = self.scope.kept.borrow_mut();
            kept.push((address, value));
            kept.len() - 1
        });
        look(&self.scope.kept.borrow()[position].1)
    }

    pub fn once(&self, node: &Expr) -> Result<Object> {
        self.with_kept(node, Clone::clone)
    }

    /// Whether a cached set has x. It is `None` for any other tree.
    pub fn kept_has(&self, set: &Expr, x: &Exact) -> Option<Result<bool>> {
        matches!(set.op, Op::Once).then(|| {
            self.with_kept(set, |kept| match kept {
                Ok(Object::Set(set)) => Some(set.has(x)),
                _ => None,
            })
        })?
    }

    /// The values of all that these trees depend on, if that is only variables and they are words.
    pub fn key(&self, trees: &[Expr], locals: u32) -> Option<Key> {
        let mut places = Vec::<Place>::new();
        for part in trees.iter().flat_map(Expr::parts) {
            match &part.op {
                Op::Slot(slot) if matches!(slot.place, Place::Invariant(_) | Place::Semigroup) => {
                    return None;
                }
                Op::Slot(slot) if !places.contains(&slot.place) => places.push(slot.place),
                _ => {}
            }
        }
        let own = (0..u32::BITS as u8)
            .filter(|id| locals >> id & 1 == 1)
            .map(|id| self.local(id).words());
        places
            .into_iter()
            .map(|place| self.source.word(place).map(Word::parts))
            .chain(own)
            .collect()
    }
}

/// This lets the quick evaluator run on the body of a loop.
impl Source for Evaluation<'_> {
    #[inline]
    fn word(&self, place: Place) -> Option<Word> {
        self.source.word(place)
    }

    fn value(&self, place: Place) -> Result<Real> {
        self.source.value(place)
    }

    fn interval(&self, place: Place) -> Interval {
        self.source.interval(place)
    }

    fn contains(&self, x: &Exact) -> Result<bool> {
        self.source.contains(x)
    }

    #[inline]
    fn beyond_numbers(&self, node: &Expr) -> Option<Word> {
        let word = |x: &Exact| if let Exact::Word(n, d) = x { Word::new((*n, *d)) } else { None };
        match (&node.op, &node.args[..]) {
            (Op::Local(id, _), _) => word(self.scope.locals.borrow().get(usize::from(*id))?),
            (Op::Once, _) => self.with_kept(node, |kept| match kept {
                Ok(Object::Number(Real::Rational(x))) => word(x),
                _ => None,
            }),
            (Op::Belongs, [x, set]) if !set.is_rule() => {
                let Word(n, d) = quick::word(x, self)?;
                Some(Word::whole(self.kept_has(set, &Exact::Word(n, d.get()))?.ok()?.into()))
            }
            _ => None,
        }
    }
}
