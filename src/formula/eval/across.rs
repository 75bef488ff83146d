//! How far a formula can go while c runs through a span. It settles nearly every step of c.
//!
//! Wherever that is not certain, or anything may be undefined, it gives up and `pieces` takes over.

use super::program::Program;
use super::quick;
use super::source::Source;
use crate::arithmetic::{Exact, Interval, Reach};
use crate::formula::tree::expr::{Expr, Op, Place};
use crate::formula::tree::functions::Function;
use crate::formula::values::kind::Kind;
use crate::formula::values::word::Word;

/// What changes the value of a part of a formula, from the rarest change to the commonest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pace {
    Fixed,
    Step,
    Variable,
}

/// The pace of each part of a tree, in the tree's shape.
struct Paces(Pace, Vec<Paces>);

impl Paces {
    fn of(node: &Expr, variable: Place) -> Paces {
        let args = Vec::from_iter(node.args.iter().map(|arg| Paces::of(arg, variable)));
        let own = match &node.op {
            Op::Slot(slot) if slot.place == variable => Pace::Variable,
            Op::Slot(slot) if slot.variable().is_none() => Pace::Step,
            _ => Pace::Fixed,
        };
        Paces(args.iter().map(|arg| arg.0).fold(own, Pace::max), args)
    }
}

/// A formula that is ready to be enclosed.
pub struct Across {
    pub program: Program,
    paces: Paces,
}

/// Some steps of c.
#[derive(Clone, Copy)]
pub struct Steps<'a, S> {
    pub source: &'a S,
    pub variable: Reach,
    /// The values of L, if there are several steps. The source then has no invariant.
    pub several: Option<Reach>,
}

impl Across {
    pub fn new(program: &Program, variable: Place) -> Across {
        Across { paces: Paces::of(&program.tree, variable), program: program.clone() }
    }

    pub fn pace(&self) -> Pace {
        self.paces.0
    }

    /// Whether a statement holds throughout, or fails throughout.
    #[inline]
    pub fn truth<S: Source>(&self, steps: Steps<S>) -> Option<bool> {
        steps.truth(&self.program.tree, &self.paces)
    }

    #[inline]
    pub fn reach<S: Source>(&self, steps: Steps<S>) -> Option<Reach> {
        steps.reach(&self.program.tree, &self.paces)
    }
}

impl<S: Source> Steps<'_, S> {
    #[inline(always)]
    fn is_steady(&self, pace: Pace) -> bool {
        pace == Pace::Fixed || pace == Pace::Step && self.several.is_none()
    }

    fn truth(&self, node: &Expr, Paces(pace, paces): &Paces) -> Option<bool> {
        if self.is_steady(*pace) {
            return quick::word(node, self.source).map(|Word(truth, _)| truth == 1);
        }
        let arg = |at: usize| self.truth(&node.args[at], &paces[at]);
        Some(match &node.op {
            Op::Compare(relations) => {
                let mut left = self.reach(&node.args[0], &paces[0])?;
                for (at, relation) in relations.iter().enumerate() {
                    let right = self.reach(&node.args[at + 1], &paces[at + 1])?;
                    match std::mem::replace(&mut left, right).orders(right) {
                        orders if orders & *relation as u8 == 0 => return Some(false),
                        orders if orders & !(*relation as u8) != 0 => return None,
                        _ => {}
                    }
                }
                true
            }
            Op::Alias(_) => arg(0)?,
            Op::Not => !arg(0)?,
            Op::And => arg(0)? && arg(1)?,
            Op::Or => arg(0)? || arg(1)?,
            Op::Implies => !arg(0)? || arg(1)?,
            Op::Iff => arg(0)? == arg(1)?,
            _ => return None,
        })
    }

    #[inline(always)]
    fn reach(&self, node: &Expr, paces: &Paces) -> Option<Reach> {
        match &node.op {
            _ if self.is_steady(paces.0) => Reach::of(quick::interval(node, self.source)),
            Op::Slot(_) if paces.0 == Pace::Variable => Some(self.variable),
            Op::Slot(_) => self.several,
            _ => self.operation(node, paces),
        }
    }

    fn operation(&self, node: &Expr, own @ Paces(_, paces): &Paces) -> Option<Reach> {
        let arg = |at: usize| self.reach(&node.args[at], &paces[at]);
        match &node.op {
            _ if node.kind == Kind::Truth => {
                Reach::of(Interval::ratio(self.truth(node, own)?.into(), 1))
            }
            Op::Alias(_) => arg(0),
            Op::Neg => Some(arg(0)?.negated()),
            Op::Add => arg(0)?.plus(arg(1)?),
            Op::Sub => arg(0)?.plus(arg(1)?.negated()),
            Op::Mul => arg(0)?.times(arg(1)?),
            Op::Div => arg(0)?.times(arg(1)?.inverse()?),
            Op::Pow => match node.args[1].constant() {
                Some(&Exact::Word(k @ 1..=8, 1)) => arg(0)?.power(k as u32),
                // A power with a varying exponent may be too long to be defined.
                Some(Exact::Word(-8..=8, _)) => arg(0)?.ln()?.times(arg(1)?)?.exp(),
                _ => None,
            },
            Op::Call(Function::Sqrt) => arg(0)?.sqrt(),
            Op::Call(Function::Ln) => arg(0)?.ln(),
            Op::Call(function @ (Function::Log2 | Function::Log10)) => {
                let base = if *function == Function::Log2 { 2 } else { 10 };
                arg(0)?.ln()?.times(Reach::of(Interval::ratio(base, 1))?.ln()?.inverse()?)
            }
            Op::Call(Function::Abs) => Some(arg(0)?.abs()),
            Op::Call(Function::Floor) => Some(arg(0)?.floor()),
            Op::Call(Function::Ceil) => Some(arg(0)?.negated().floor().negated()),
            Op::Call(Function::If) => {
                arg(if self.truth(&node.args[0], &paces[0])? { 1 } else { 2 })
            }
            Op::Call(function @ (Function::Min | Function::Max)) => {
                let pick = if *function == Function::Min { f64::min } else { f64::max };
                (1..node.args.len())
                    .try_fold(arg(0)?, |best, at| Some(best.extreme(arg(at)?, pick)))
            }
            _ => None,
        }
    }
}
