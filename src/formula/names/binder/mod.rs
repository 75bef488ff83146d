//! Giving each name of a tree its meaning and each node its kind, and computing the constant parts.

mod census;
mod names;
mod own;
mod variables;

use super::vocabulary::Vocabulary;
use crate::arithmetic::functions::affordable;
use crate::arithmetic::{Exact, Real};
use crate::error::too_large;
use crate::formula::eval::exact::triple_or_generators;
use crate::formula::eval::source::CONSTANT;
use crate::formula::eval::state::Evaluation;
use crate::formula::syntax::place::{Mistake, mistake, two_readings};
use crate::formula::tree::expr::{Expr, Known, Look, Op, Place};
use crate::formula::tree::functions::{Fold, Function};
use crate::formula::tree::kinds::kind;
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::set::Object;
use crate::formula::values::word::Word;
use crate::text::{brief, grouped};
use crate::{Error, limits};

type Bound = Result<Expr, Mistake>;

pub struct Binder<'a> {
    vocabulary: &'a Vocabulary,
    /// The nodes made, and the bits of the constants computed.
    nodes: usize,
    bits: f64,
    /// The variables of the sums around the node, and the arguments of a function. Those before
    /// `floor` are the caller's, and are not seen.
    scope: Vec<(String, Expr)>,
    floor: usize,
    /// The id of the next variable.
    next_id: u8,
    /// The functions whose rules are being bound, and whether each is a sequence.
    active: Vec<(String, bool)>,
    /// The names of the range that the parameters of those functions hide.
    hidden: Vec<String>,
    /// What the innermost of them takes in place of the row's semigroup.
    argument: Option<Expr>,
}

impl<'a> Binder<'a> {
    pub fn new(vocabulary: &'a Vocabulary) -> Self {
        let (scope, active, hidden, argument) = Default::default();
        Binder {
            vocabulary,
            nodes: 0,
            bits: 0.0,
            scope,
            floor: 0,
            next_id: 0,
            active,
            hidden,
            argument,
        }
    }

    pub fn bind(&mut self, node: &Expr) -> Bound {
        self.nodes += usize::from(!self.active.is_empty());
        let bound = match &node.op {
            Op::Name(name)
                if let Some(tree) = self.in_scope(name).filter(|_| node.args.is_empty()) =>
            {
                let tree = Expr { span: node.span.clone(), ..tree.clone() };
                self.nodes += tree.parts().count();
                return self.within_limits(&tree).map(|()| tree);
            }
            Op::Name(name) => self.name(name, node)?,
            Op::Over(Fold::Count) if node.args[0].look == Look::OfSemigroups => {
                self.census(&node.args[0], node)?
            }
            Op::Fold(Fold::Count, _) if node.look == Look::OfSemigroups => {
                self.census(node, node)?
            }
            Op::Fold(..) if node.look == Look::OfSemigroups => {
                return Err(mistake(
                    &node.span,
                    "semigroups can only be counted here, as in #{S : g(S) = 5}; to go through them, take the range `all S, g = 5`",
                ));
            }
            Op::Fold(fold, _) => self.fold(*fold, node)?,
            Op::Dots { shown, .. } => self.dots(*shown, node)?,
            _ => self.operation(node)?,
        };
        self.finished(Expr { span: node.span.clone(), look: node.look, ..bound })
    }

    fn bind_all(&mut self, nodes: &[Expr]) -> Result<Vec<Expr>, Mistake> {
        nodes.iter().map(|node| self.bind(node)).collect()
    }

    fn in_scope(&self, name: &str) -> Option<&Expr> {
        self.scope[self.floor..].iter().rfind(|(own, _)| own == name).map(|(_, tree)| tree)
    }

    /// Binds a tree that sees these names, and none of the variables around it.
    fn bind_with(&mut self, node: &Expr, names: Vec<(String, Expr)>) -> Bound {
        let (length, floor) = (self.scope.len(), self.floor);
        self.floor = length;
        self.scope.extend(names);
        let bound = self.bind(node);
        self.scope.truncate(length);
        self.floor = floor;
        bound
    }

    fn operation(&mut self, node: &Expr) -> Bound {
        if let (Op::Mul, Look::Beside) = (&node.op, node.look) {
            self.refuse_call(node)?;
        }
        let args = self.bind_all(&node.args)?;
        match (&node.op, &args[..]) {
            (Op::Mod, [x, m]) if x.kind.max(m.kind) < Kind::Set && is_inverse(x, m) => {
                made(Op::Residue, args)
            }
            (Op::Belongs, [x, set])
                if set.is_the_semigroup() && x.locals == 0 && x.kind != Kind::Set =>
            {
                self.member(x.clone(), node)
            }
            (op, _) => made(op.clone(), args),
        }
    }

    /// An invariant before a bracket is a factor only if a sum or a difference stands there.
    fn refuse_call(&self, product: &Expr) -> Result<(), Mistake> {
        let (mut left, mut right) = (&product.args[0], &product.args[1]);
        while let (Op::Mul | Op::Neg, [.., last]) = (&left.op, &left.args[..])
            && last.span.end == left.span.end
        {
            left = last;
        }
        while let (Op::Pow | Op::Call(Function::Factorial), [base, ..]) =
            (&right.op, &right.args[..])
            && base.span.start == right.span.start
        {
            right = base;
        }
        let entry =
            |name: &str| self.vocabulary.find(name).filter(|_| self.in_scope(name).is_none());
        let is_invariant = |name: &str| {
            entry(name).is_some_and(|entry| entry.gloss.is_some())
                || self.on_the_argument(name).is_some()
        };
        let Some(name) = left.plain_name().filter(|name| is_invariant(name)) else { return Ok(()) };
        // F(n + 1) is as likely Fibonacci's as F(n) is.
        let is_of_the_row = |part: &Expr| {
            part.plain_name().is_some_and(|own| is_invariant(own) || ["a", "b", "c"].contains(&own))
        };
        let is_index = right.parts().any(|part| part.plain_name().is_some())
            && !right.parts().any(is_of_the_row);
        let is_sequence = name == "F" && is_index || name == "L" && is_index && right.mentions("n");
        if matches!(right.op, Op::Add | Op::Sub) && !is_sequence {
            return Ok(());
        }
        let x = brief(right);
        let others = match name {
            "F" => vec![format!("fibonacci({x})")],
            "L" => vec![format!("lucas({x})"), format!("length_set(S, {x})")],
            "c" => vec![format!("catenary_degree_of(S, {x})")],
            _ => Vec::new(),
        };
        let (span, product) = (left.span.start..right.span.end, format!("{name}*({x})"));
        Err(match others.is_empty() {
            true => mistake(
                &span,
                format!(
                    "{name}({x}) may be a product or a function of yours; write {product}, or define {name}(k) in the range"
                ),
            ),
            false => {
                two_readings(format!("{name}({x})"), &span, [product].into_iter().chain(others))
            }
        })
    }

    /// `x in S`, in a form that blocks and proofs can read.
    fn member(&mut self, x: Expr, node: &Expr) -> Bound {
        let name = Expr::name("`");
        let tree = if self.vocabulary.has_members {
            Expr::pair(Op::Member, &name, &Expr::name("multiplicity"))
        } else {
            // The definition. A negative x fails it, and `|` refuses one that is no integer.
            let times = |factor: &str| Expr::pair(Op::Mul, &Expr::name(factor), &name);
            let is_whole = Expr::pair(Op::Divides, &Expr::number(&Exact::ONE), &name);
            let sides = vec![Expr::pair(Op::Mod, &times("a"), &Expr::name("b")), times("c")];
            Expr::pair(Op::And, &is_whole, &Expr::new(Op::Compare(vec![Relation::AtMost]), sides))
        };
        let bound = self.bind_with(&tree, vec![("`".into(), x)]);
        let bound = bound.map_err(|(error, _)| (error, node.span.clone()))?;
        let is_plain = self.vocabulary.has_members && node.args[1].is_named("S");
        Ok(if is_plain { bound } else { bound.written_as(node.clone()) })
    }

    fn within_limits(&self, bound: &Expr) -> Result<(), Mistake> {
        if self.nodes > 5 * limits::FORMULA_SYMBOLS || bound.depth > 3 * limits::FORMULA_DEPTH {
            let limit = grouped(limits::FORMULA_SYMBOLS);
            let error = too_large!("written out, the formula is far past {limit} symbols");
            return Err((error, bound.span.clone()));
        }
        Ok(())
    }

    fn is_constant(&self, bound: &Expr) -> bool {
        let is_closed = || {
            bound.locals == 0
                && bound.slots().next().is_none()
                && self.active.iter().all(|(_, is_sequence)| !is_sequence)
        };
        match bound.op {
            Op::Slot(_) | Op::Local(..) | Op::Dots { .. } | Op::Undefined | Op::Refused(_) => false,
            // Other sets are cheap to make, or may have no list.
            Op::Generated | Op::Modular | Op::Div | Op::Of(_) if bound.kind == Kind::Set => {
                is_closed()
            }
            _ if bound.kind == Kind::Set => false,
            _ if bound.is_plain => bound.args.iter().all(|arg| matches!(arg.op, Op::Known(_))),
            _ => is_closed(),
        }
    }

    /// Gives the node its value if it is a constant.
    fn finished(&mut self, bound: Expr) -> Bound {
        let span = bound.span.clone();
        if let Op::Foreign(slot) = &bound.op
            && let Some([a, b, c]) = bound
                .args
                .iter()
                .map(|x| x.constant().filter(|x| x.is_integer() && **x > Exact::ONE))
                .collect::<Option<Vec<_>>>()
                .as_deref()
            && slot.may_mean_generators()
            && a.modulo(b) < **c
            && a != b
        {
            return Err(triple_or_generators(&bound));
        }
        self.within_limits(&bound)?;
        if !self.is_constant(&bound) {
            return Ok(bound);
        }
        let evaluation = Evaluation::on(CONSTANT);
        match evaluation.any(&bound) {
            Err(error @ (Error::TooLarge(_) | Error::Interrupted(_))) => Err((error, span)),
            Err(error) if matches!(bound.op, Op::Generated | Op::Modular) => Err((error, span)),
            Ok(_) if evaluation.probable.get() => Ok(bound),
            Ok(Object::Set(set)) => {
                Ok(Expr { kind: Kind::Set, ..Expr::new(Op::Constant(set), vec![bound]) })
            }
            Ok(Object::Number(value)) => {
                self.bits += value.bits();
                let fits = affordable(self.bits / 4.0, || "a quarter of the constants".into());
                fits.map(|()| known(value, bound)).map_err(|error| (error, span))
            }
            // Any other error counts only if a row reaches it.
            Err(_) => Ok(bound),
        }
    }
}

/// An operation on bound trees.
fn made(op: Op, args: Vec<Expr>) -> Bound {
    Ok(Expr { kind: kind(&op, &args)?, ..Expr::new(op, args) })
}

/// Modulo 1 there is only the fractional part to ask for.
fn is_inverse(x: &Expr, modulus: &Expr) -> bool {
    let is_negative =
        |power: &&Expr| power.args[1].kind <= Kind::Integer && power.args[1].looks_negative();
    x.powers().iter().any(is_negative) && modulus.constant() != Some(&Exact::ONE)
}

fn known(value: Real, written: Expr) -> Expr {
    let value = if let Real::Rational(x) = value { x.reduced().into() } else { value };
    let (kind, word) = match &value {
        Real::Rational(x) => (
            if x.is_integer() { Kind::Integer.min(written.kind) } else { Kind::Rational },
            if let Exact::Word(n, d) = x { Word::new((*n, *d)) } else { None },
        ),
        Real::Built(_) => (Kind::Real, None),
    };
    let known = Known { word, interval: value.interval(), value };
    Expr { kind, ..Expr::new(Op::Known(known), vec![written]) }
}

impl Expr {
    /// A number as a bound tree.
    pub fn known(value: &Exact) -> Expr {
        known(value.clone().into(), Expr::number(value))
    }

    /// An invariant of the row as a bound tree.
    pub fn invariant(which: crate::semigroup::Invariant) -> Expr {
        let (written, canonical) = (which.name().into(), which.name().into());
        let slot =
            crate::formula::tree::expr::Slot { place: Place::Invariant(which), written, canonical };
        Expr { kind: Kind::Integer, ..Expr::new(Op::Slot(slot), Vec::new()) }
    }

    /// Whether it is the row's S.
    pub fn is_the_semigroup(&self) -> bool {
        matches!(&self.op, Op::Slot(slot) if slot.place == Place::Semigroup)
    }
}
