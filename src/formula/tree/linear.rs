//! How a tree depends on the variable of a sum or the like.

use super::expr::{Expr, Loop, Op, Values};
use super::functions::Fold;
use crate::arithmetic::Exact;
use crate::formula::values::kind::Kind;

impl Expr {
    pub fn uses(&self, id: u8) -> bool {
        self.locals >> id & 1 == 1
    }

    /// The loop of a set such as {n + i : 0 <= i <= 5}, whose only conditions are linear bounds.
    pub fn only_loop(&self) -> Option<&Loop> {
        let Op::Fold(Fold::Set, loops) = &self.op else { return None };
        let [own] = &loops[..] else { return None };
        (matches!(own.values, Values::Integers) && own.tests.is_empty()).then_some(own)
    }

    pub fn is_local(&self, id: u8) -> bool {
        matches!(self.core().op, Op::Local(own, _) if own == id)
    }

    /// Whether it is αx + β for the variable x, by its form.
    pub fn is_linear(&self, id: u8) -> bool {
        match (&self.op, &self.args[..]) {
            _ if !self.uses(id) => true,
            (Op::Local(..), _) => true,
            _ if self.kind == Kind::Set => false,
            (Op::Alias(_) | Op::Neg | Op::Add | Op::Sub, args) => {
                args.iter().all(|x| x.is_linear(id))
            }
            (Op::Mul, [x, y]) => x.is_linear(id) && !y.uses(id) || y.is_linear(id) && !x.uses(id),
            (Op::Div, [x, y]) => x.is_linear(id) && !y.uses(id),
            _ => false,
        }
    }

    /// Whether it is αx by its form.
    pub fn is_multiple(&self, id: u8) -> bool {
        let is_term = |arg: &Expr| match self.op {
            Op::Mul | Op::Div if !arg.uses(id) => true,
            _ => arg.is_multiple(id),
        };
        self.uses(id) && self.is_linear(id) && self.args.iter().all(is_term)
    }

    /// That α, if it is a constant.
    pub fn slope(&self, id: u8) -> Option<Exact> {
        let slope = |position: usize| self.args[position].slope(id);
        Some(match (&self.op, &self.args[..]) {
            _ if !self.uses(id) => Exact::ZERO,
            (Op::Local(..), _) => Exact::ONE,
            _ if self.kind == Kind::Set => return None,
            (Op::Alias(_), _) => slope(0)?,
            (Op::Neg, _) => -&slope(0)?,
            (Op::Add, _) => &slope(0)? + &slope(1)?,
            (Op::Sub, _) => &slope(0)? - &slope(1)?,
            (Op::Mul, [k, _]) if let Some(k) = k.constant() => k * &slope(1)?,
            (Op::Mul, [_, k]) => &slope(0)? * k.constant()?,
            (Op::Div, [_, k]) => slope(0)?.over(k.constant()?)?,
            _ => return None,
        })
    }

    /// The linear tree with a number in place of the variable.
    pub fn at(&self, id: u8, value: i64) -> Expr {
        match self.op {
            _ if !self.uses(id) => self.clone(),
            Op::Local(..) => Expr::known(&value.into()),
            _ => {
                let args = self.args.iter().map(|arg| arg.at(id, value)).collect();
                Expr { kind: self.kind, ..Expr::new(self.op.clone(), args) }
            }
        }
    }

    /// The same tree, in which each part that stays the same during a loop is computed once.
    pub fn with_caches(self) -> Expr {
        let is_at_hand = match &self.op {
            Op::Slot(slot) => slot.variable().is_some(),
            Op::Known(_) | Op::Once => true,
            _ => false,
        };
        // A loop has its own caches already, and a list's dots are no value.
        let is_structure = matches!(self.op, Op::Union | Op::Meet | Op::Without | Op::Alias(_));
        let descends = self.locals != 0 && !matches!(self.op, Op::Fold(..) | Op::Term(_));
        let mut node = self;
        if !is_at_hand && (descends || is_structure || matches!(node.op, Op::Dots { .. })) {
            let args =
                Vec::from_iter(std::mem::take(&mut node.args).into_iter().map(Expr::with_caches));
            node = node.holding(args);
        }
        match node.op {
            _ if is_at_hand || node.locals != 0 => node,
            Op::Dots { .. } => node,
            _ => Expr { kind: node.kind, ..Expr::new(Op::Once, vec![node]) },
        }
    }
}
