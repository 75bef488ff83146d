//! A tree's bare meaning. Stored checkpoints hold these spellings, so none may ever change.

use super::expr::{Expr, Op};
use crate::arithmetic::Real;
use crate::formula::values::properties::Asked;

impl Op {
    pub fn spelling(&self) -> String {
        String::from(match self {
            Op::Number(value, _) => return value.to_string(),
            Op::Truth(truth) => return u8::from(*truth).to_string(),
            Op::Name(name) => return format!("{name:?}"),
            Op::Slot(slot) | Op::Foreign(slot) => return format!("{:?}", slot.canonical),
            Op::Set(name) => return format!("set {name:?}"),
            Op::Compare(all) => {
                return Vec::from_iter(all.iter().map(|one| one.signs().0)).join(",");
            }
            Op::Call(function) => function.name(),
            Op::Local(id, _) => return format!("x{id}"),
            Op::Dots { id, .. } => return format!("dots x{id}"),
            Op::Integers(first) => return format!("integers {first:?}"),
            Op::Interval(open) => return format!("interval {open:?}"),
            Op::Includes(all) => return format!("sets {}", Op::Compare(all.clone()).spelling()),
            Op::Of(asked) => return format!("{} of", asked.name()),
            Op::Pick(first) => return format!("pick {first}"),
            Op::Fold(fold, loops) => {
                let ids = String::from_iter(loops.iter().map(|own| format!(" x{}", own.id)));
                return format!("{}{ids}", fold.name());
            }
            Op::Over(fold) => return format!("{} over", fold.name()),
            Op::Term(own) => {
                return format!("term {:?} x{} {} {:?}", own.name, own.id, own.shift, own.firsts);
            }
            Op::Census(census) => {
                let conditions = Vec::from_iter(census.conditions.iter().map(Expr::meaning));
                return format!("census {:?} ({})", census.letter, conditions.join(" "));
            }
            Op::Earlier(name) => return format!("earlier {name:?}"),
            Op::Known(_) | Op::Alias(_) | Op::Once | Op::Constant(_) => "",
            Op::Undefined => "undefined",
            Op::Refused(_) => "refused",
            Op::Rationals => "rationals",
            Op::List => "list",
            Op::Generated => "generated",
            Op::Modular => "modular",
            Op::Union => "union",
            Op::Meet => "meet",
            Op::Without => "without",
            Op::Belongs => "belongs",
            Op::Generator => "generator",
            Op::Pi => "pi",
            Op::Neg | Op::Sub => "-",
            Op::Add => "+",
            Op::Mul => "*",
            Op::Div => "/",
            Op::Mod => "mod",
            Op::Residue => "residue",
            Op::Pow => "^",
            Op::Congruent => "congruent",
            Op::Divides => "divides",
            Op::Member => "member",
            Op::In => "in",
            Op::InSteps => "steps",
            Op::Not => "not",
            Op::And => "and",
            Op::Or => "or",
            Op::Implies => "implies",
            Op::Iff => "iff",
        })
    }
}

impl Expr {
    /// Equal for two bound trees only if they mean the same. Spacing, synonyms and the spelling of
    /// constants leave it unchanged.
    pub fn meaning(&self) -> String {
        let args = || Vec::from_iter(self.args.iter().map(Expr::meaning)).join(" ");
        match &self.op {
            Op::Known(known) if let Real::Rational(value) = &known.value => value.to_string(),
            Op::Known(_) | Op::Alias(_) | Op::Once | Op::Constant(_) => args(),
            Op::Of(Asked::Tabled) => args(),
            op if self.args.is_empty() => op.spelling(),
            op => format!("{}({})", op.spelling(), args()),
        }
    }
}
