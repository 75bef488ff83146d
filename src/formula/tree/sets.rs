//! What the form of a bound tree tells about a set.

use super::expr::{Expr, Op, Place};
use super::functions::Fold;
use crate::formula::values::properties::Asked;
use crate::semigroup::Invariant;

impl Expr {
    /// What it stands for, without the names, caches and constants that binding put around it.
    pub fn core(&self) -> &Expr {
        match self.op {
            Op::Alias(_) | Op::Once | Op::Known(_) | Op::Constant(_) => self.args[0].core(),
            _ => self,
        }
    }

    /// The list that is written here, and not under a name. Its repeats count.
    pub fn as_list(&self) -> Option<&Expr> {
        match self.op {
            Op::Once => self.args[0].as_list(),
            Op::List => Some(self),
            _ => None,
        }
    }

    /// Whether it may be a set that can be asked for an element, but not listed.
    pub fn is_rule(&self) -> bool {
        let core = self.core();
        match &core.op {
            Op::Interval(_) | Op::Rationals => true,
            Op::Fold(Fold::Set, loops) => loops.len() == 1 && core.args[0].is_local(loops[0].id),
            Op::Union | Op::Meet | Op::Without => core.args.iter().any(Expr::is_rule),
            _ => false,
        }
    }

    /// The invariant and the three parameters of `L(a, b, c)` or `g(S(a, b, c))`.
    pub fn as_invariant_of_triple(&self) -> Option<(Invariant, &[Expr; 3])> {
        let (which, triple) = match (&self.op, &self.args[..]) {
            (Op::Foreign(slot), args) if let Place::Invariant(which) = slot.place => (which, args),
            (Op::Of(Asked::Invariant(which)), [set]) if matches!(set.core().op, Op::Modular) => {
                (*which, &set.core().args[..])
            }
            _ => return None,
        };
        Some((which, triple.try_into().ok()?))
    }

    /// Whether the set is endless on every row.
    pub fn is_endless(&self) -> bool {
        let set = self.core();
        match &set.op {
            Op::Integers(_) | Op::Rationals | Op::Generated | Op::Modular | Op::Div => true,
            Op::Union => set.args.iter().any(Expr::is_endless),
            Op::Without => set.args[0].is_endless() && matches!(set.args[1].core().op, Op::List),
            _ => set.is_the_semigroup(),
        }
    }
}
