//! A formula as a tree.

use std::ops::Range;
use std::sync::{Arc, Mutex};

use super::functions::{Fold, Function};
use super::kept::{Counter, Kept, Terms};
use super::relation::Relation;
use crate::arithmetic::{Exact, Interval, Real};
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::Asked;
use crate::formula::values::set::Set;
use crate::formula::values::word::Word;
use crate::semigroup::Invariant;

/// Where the caller keeps the value of a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// By its position among the caller's variables. In a range those are b, a, c and the free ones.
    Variable(usize),
    /// Of the row's semigroup.
    Invariant(Invariant),
    /// By its position in a table.
    Column(usize),
    /// The row's semigroup itself.
    Semigroup,
}

/// A name whose values the caller supplies.
#[derive(Clone)]
pub struct Slot {
    pub place: Place,
    /// As the user wrote it, and the one name that stands for all its synonyms.
    pub written: String,
    pub canonical: String,
}

impl Slot {
    /// Its position, if it is a variable.
    pub fn variable(&self) -> Option<usize> {
        if let Place::Variable(position) = self.place { Some(position) } else { None }
    }

    /// Whether this invariant of three integers, the last the greatest, may be meant as that of three generators.
    /// The paper's own recursion takes L of such numbers.
    pub fn may_mean_generators(&self) -> bool {
        matches!(self.place, Place::Invariant(which) if !which.is_of_triple())
            && self.written != "L"
    }

    pub fn is_variable(&self, position: usize) -> bool {
        self.place == Place::Variable(position)
    }
}

/// The value of a part without variables.
#[derive(Clone)]
pub struct Known {
    pub word: Option<Word>,
    pub interval: Interval,
    pub value: Real,
}

/// A sequence of the user's. Its rule gives the term at its variable plus `shift`.
pub struct Sequence {
    pub name: String,
    pub id: u8,
    pub shift: i64,
    /// The indices of its first terms.
    pub firsts: Vec<i64>,
    /// Its terms, for each choice of the variables in its rule.
    pub kept: Kept<Arc<Mutex<Terms>>>,
}

/// `#{S : …}`, which is the number of rows of `all S, …`.
pub struct Census {
    pub letter: String,
    /// They are not bound. In them, [`Census::blank`] stands for an argument of the count.
    pub conditions: Vec<Expr>,
    pub counter: Counter,
}

impl Census {
    /// A name that no user can write.
    pub fn blank(argument: usize) -> String {
        format!("`{argument}")
    }
}

/// What a variable runs through.
pub enum Values {
    /// Those within the loop's bounds.
    Integers,
    Equal(Expr),
    Set(Expr),
    /// The progression of an `InSteps` node.
    Steps(Expr),
    /// The positive ones.
    Divisors(Expr),
}

pub struct Loop {
    pub id: u8,
    pub name: String,
    pub values: Values,
    /// Each is linear in the variable and at least 0, or above 0 if it is strict.
    pub bounds: Vec<(Expr, bool)>,
    /// The other conditions that can be tested once the variable has its value.
    pub tests: Vec<Expr>,
    /// In the outermost loop, the values of the whole that took long, each with its steps.
    pub kept: Kept<(Exact, u64)>,
}

/// A part whose value is kept is known by the address of its mark.
pub type Mark = Arc<()>;

#[derive(Clone)]
#[repr(u8)]
pub enum Op {
    /// With its digits as they were written.
    Number(Exact, String),
    Truth(bool),
    Pi,
    /// Binding turns it into a `Slot`, a `Foreign` or an `Alias`.
    Name(String),
    Neg,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    /// `Mod` of a tree with a negative power, which is an inverse there.
    Residue,
    Pow,
    Call(Function),
    /// One relation between each two neighbouring arguments.
    Compare(Vec<Relation>),
    /// x ≡ y (mod m).
    Congruent,
    Divides,
    /// The first argument is one of the others.
    In,
    /// The same, with "…" before the last.
    InSteps,
    /// The name on the left of `S = …`.
    Set(String),
    /// The first argument lies in the row's semigroup. The second is L, which ties it to the row.
    Member,
    Not,
    And,
    Or,
    Implies,
    Iff,
    Slot(Slot),
    /// The slot's invariant, of the S(a,b,c) that its three arguments give.
    Foreign(Slot),
    /// The value of its one argument, written as this tree.
    Alias(Arc<Expr>),
    /// Its one argument is what was written.
    Known(Known),
    /// The variable of a sum or the like. Its id tells it from the others around it.
    Local(u8, String),
    /// What a `cases` is where none of its lines holds.
    Undefined,
    /// A statement that no row may reach, for this reason.
    Refused(Arc<str>),
    /// The set of its arguments.
    List,
    /// A run of terms in a `List`. Its arguments are the terms that were written, the term at the
    /// position `id`, and the first, second and last value of each place that runs.
    Dots {
        shown: usize,
        id: u8,
    },
    /// Those from this one on, or all.
    Integers(Option<i64>),
    /// ℚ, which can be asked for an element, but not listed.
    Rationals,
    /// Of reals. Each end is open or not.
    Interval([bool; 2]),
    /// The semigroup of a set of generators, perhaps with every integer from a second argument on.
    Generated,
    /// S(a, b, c), or S of an interval.
    Modular,
    Union,
    Meet,
    Without,
    /// A number is in a set.
    Belongs,
    /// `Compare` for sets, in which ≤ is inclusion.
    Includes(Vec<Relation>),
    /// Of a semigroup, and perhaps a number.
    Of(Asked),
    /// The first argument is a position among the second, which is the set of minimal generators.
    Generator,
    /// The first argument is the index of one of the others, which count from this number.
    Pick(i64),
    /// The first argument is the term and the others are the conditions. Binding adds the loops.
    Fold(Fold, Arc<[Loop]>),
    /// The same over the elements of a set.
    Over(Fold),
    /// Its arguments are the index, the rule and the first terms.
    Term(Arc<Sequence>),
    /// A number of semigroups. Its arguments are what its conditions take from around it.
    Census(Arc<Census>),
    /// A term of this sequence, inside its own rule.
    Earlier(String),
    /// Its one argument stays the same during a loop.
    Once,
    /// `Known` for a set.
    Constant(Set),
}

impl Op {
    /// Whether it works on numbers alone, and in a few steps.
    fn is_plain(&self) -> bool {
        use Op::*;
        match self {
            Slot(slot) => slot.place != Place::Semigroup,
            Local(..)
            | Undefined
            | Refused(_)
            | List
            | Dots { .. }
            | Integers(_)
            | Rationals
            | Interval(_) => false,
            Generated | Modular | Union | Meet | Without | Belongs | Includes(_) | Of(_) => false,
            Generator | Fold(..) | Over(_) | Term(_) | Earlier(_) | Once | Constant(_) => false,
            Census(_) => false,
            _ => true,
        }
    }

    /// The variables that it brings in, as bits.
    fn binds(&self) -> u32 {
        match self {
            Op::Fold(_, loops) => loops.iter().map(|own| 1 << own.id).sum(),
            Op::Dots { id, .. } => 1 << id,
            _ => 0,
        }
    }
}

/// What a node's meaning does not show of how it was written.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    Plain,
    /// A product whose right factor is a bracket without a sign before it, or `T is symmetric`.
    Beside,
    /// An equation with `:=`.
    Defining,
    /// The value of a name that was given a number, or of a function's parameter.
    Lent,
    /// A set or a count whose first argument names any numerical semigroup, as in `{S : g(S) = 5}`.
    OfSemigroups,
    /// A list without braces, whose repeats count, as in `sum(x, y)` and `1 + 2 + ... + n`.
    Terms,
}

#[derive(Clone)]
pub struct Expr {
    pub op: Op,
    pub args: Vec<Expr>,
    /// Set by binding.
    pub kind: Kind,
    /// Its bytes in the text.
    pub span: Range<usize>,
    /// The length of its longest branch.
    pub depth: usize,
    /// Its mark in a `Memory`, if its value is kept.
    pub steady: Option<Mark>,
    pub look: Look,
    /// The variables of the sums around it that it reads, as bits.
    pub locals: u32,
    /// Whether it has no set, loop or variable of one in it.
    pub is_plain: bool,
}

impl Expr {
    pub fn new(op: Op, args: Vec<Expr>) -> Expr {
        let start = args.iter().map(|arg| arg.span.start).min().unwrap_or(0);
        let end = args.iter().map(|arg| arg.span.end).max().unwrap_or(0);
        let depth = args.iter().map(|arg| arg.depth + 1).max().unwrap_or(0);
        let locals = match &op {
            Op::Local(id, _) => 1 << id,
            // A sequence's rule and first terms read no variable but its own.
            Op::Term(_) => args[0].locals,
            _ => args.iter().fold(0, |all, arg| all | arg.locals) & !op.binds(),
        };
        let is_plain =
            matches!(op, Op::Known(_)) || op.is_plain() && args.iter().all(|arg| arg.is_plain);
        let (kind, span) = (Kind::Real, start..end);
        Expr { op, args, kind, span, depth, steady: None, look: Look::Plain, locals, is_plain }
    }

    /// The same node with other arguments.
    pub fn holding(&self, args: Vec<Expr>) -> Expr {
        let (span, look) = (self.span.clone(), self.look);
        Expr { kind: self.kind, span, look, ..Expr::new(self.op.clone(), args) }
    }

    pub fn pair(op: Op, x: &Expr, y: &Expr) -> Expr {
        Expr::new(op, vec![x.clone(), y.clone()])
    }

    pub fn name(name: &str) -> Expr {
        Expr::new(Op::Name(name.into()), Vec::new())
    }

    /// The tree that its text would give.
    pub fn number(value: &Exact) -> Expr {
        if value.signum().is_lt() {
            return Expr::new(Op::Neg, vec![Expr::number(&-value)]);
        }
        let leaf = |n: Exact| Expr::new(Op::Number(n.clone(), n.to_string()), Vec::new());
        match value.reduced().parts() {
            (n, _) if value.is_integer() => leaf(n.into()),
            (n, d) => Expr::new(Op::Div, vec![leaf(n.into()), leaf(d.into())]),
        }
    }

    /// The statement that this is an integer, before it is bound.
    pub fn in_integers(self) -> Expr {
        Expr::new(Op::Belongs, vec![self, Expr::new(Op::Integers(None), Vec::new())])
    }

    /// The same tree, printed as `written`.
    pub fn written_as(self, written: Expr) -> Expr {
        Expr { kind: self.kind, ..Expr::new(Op::Alias(written.into()), vec![self]) }
    }

    /// What was written, without the value that binding put around it.
    pub fn bare(&self) -> &Expr {
        if let Op::Known(_) | Op::Constant(_) | Op::Once = self.op {
            self.args[0].bare()
        } else {
            self
        }
    }

    /// The value, if binding found it to be a rational constant.
    pub fn constant(&self) -> Option<&Exact> {
        match &self.op {
            Op::Known(Known { value: Real::Rational(value), .. }) => Some(value),
            _ => None,
        }
    }

    /// Itself and all its parts, each before its own parts.
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending.pop().inspect(|part| pending.extend(part.args.iter().rev()))
        })
    }

    pub fn reads(&self, place: Place) -> bool {
        matches!(&self.op, Op::Slot(own) if own.place == place)
            || self.args.iter().any(|arg| arg.reads(place))
    }

    /// The name, if it is a name alone that is not bound yet.
    pub fn plain_name(&self) -> Option<&str> {
        if let (Op::Name(name), []) = (&self.op, &self.args[..]) { Some(name) } else { None }
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.plain_name() == Some(name)
    }

    /// Whether the name is in it, before it is bound.
    pub fn mentions(&self, name: &str) -> bool {
        self.parts().any(|part| matches!(&part.op, Op::Name(other) if other == name))
    }

    pub fn is_dots(&self) -> bool {
        matches!(self.op, Op::Dots { .. })
    }

    pub fn is_membership(&self) -> bool {
        matches!(self.op, Op::Belongs | Op::In | Op::InSteps)
    }

    /// The parts of `p and q`.
    pub fn conjuncts(&self) -> Vec<&Expr> {
        if let Op::And = self.op {
            self.args.iter().flat_map(Expr::conjuncts).collect()
        } else {
            vec![self]
        }
    }

    /// The names that a condition could give values to before it is bound, the likeliest first.
    pub fn subjects(&self) -> Vec<&str> {
        let sides = match (&self.op, &self.args[..]) {
            (Op::Not, [claim]) if claim.is_membership() => &claim.args[..1],
            (Op::Or, [x, y]) => {
                return x
                    .subjects()
                    .into_iter()
                    .take(1)
                    .filter(|name| y.subjects().first() == Some(name))
                    .collect();
            }
            (Op::Name(_), []) => std::slice::from_ref(self),
            (Op::Belongs | Op::In | Op::InSteps | Op::Divides, args) => &args[..1],
            (Op::Compare(_), args @ [_, _]) => args,
            (Op::Compare(_), [_, middle @ .., _]) => middle,
            _ => &[],
        };
        sides.iter().filter_map(Expr::plain_name).collect()
    }

    /// Whether the name is in it, before or after it is bound.
    pub fn reads_name(&self, name: &str) -> bool {
        self.parts().any(|part| match &part.op {
            Op::Name(own) => own == name,
            Op::Slot(slot) => slot.written == name,
            Op::Alias(written) => written.is_named(name),
            _ => false,
        })
    }

    /// A letter for a variable in advice about this tree.
    pub fn unused_letter(&self) -> &'static str {
        let is_local = |letter: &str| {
            self.parts().any(|part| matches!(&part.op, Op::Local(_, name) if name == letter))
        };
        let letters = ["x", "z", "y", "w", "u", "v"];
        letters
            .into_iter()
            .find(|letter| !self.reads_name(letter) && !is_local(letter))
            .unwrap_or("x_0")
    }

    /// The slots that it reads.
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.parts()
            .filter_map(|part| if let Op::Slot(slot) = &part.op { Some(slot) } else { None })
    }
}
