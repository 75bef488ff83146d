//! What kind of value each operation takes and gives.

use super::expr::{Expr, Op};
use super::functions::{Fold, Function};
use super::relation::Relation;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::formula::syntax::place::{Mistake, mistake, two_readings};
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::{Asked, Takes};
use crate::text::brief;

pub fn not_a_statement(node: &Expr) -> Mistake {
    let written = brief(node);
    let error = match node.kind {
        Kind::Set => {
            invalid!("{written} is a set, but a statement such as 5 in {written} is needed")
        }
        _ => invalid!("{written} is a number, but a statement such as {written} > 0 is needed"),
    };
    (error, node.span.clone())
}

/// Refuses a set.
pub fn as_number(node: &Expr) -> Result<(), Mistake> {
    if node.kind != Kind::Set {
        return Ok(());
    }
    if let (Op::List, [only @ Expr { kind: Kind::Rational | Kind::Real, .. }]) =
        (&node.op, &node.args[..])
    {
        let message = format!(
            "{} is a set, but a number is needed here; for the fractional part write frac({})",
            brief(node),
            brief(only)
        );
        return Err(mistake(&node.span, message));
    }
    let error = invalid!(
        "{} is a set, but a number is needed here; write #A for the size of a set A, max A, sum(A), F(A), or x in A",
        brief(node)
    );
    Err((error, node.span.clone()))
}

fn as_set(node: &Expr) -> Result<(), Mistake> {
    if node.kind == Kind::Set {
        return Ok(());
    }
    let written = brief(node);
    Err((
        invalid!("{written} is a number, but a set such as {{{written}}} is needed here"),
        node.span.clone(),
    ))
}

impl Expr {
    /// Its kind if it is a number, and that of its elements if it is a set.
    pub fn number_kind(&self) -> Kind {
        let widest =
            |args: &[Expr]| args.iter().map(Expr::number_kind).fold(Kind::Integer, Ord::max);
        match &self.op {
            Op::Dots { shown, .. } => self.args[*shown].kind.max(Kind::Integer),
            _ if self.kind != Kind::Set => self.kind,
            Op::Interval(_) | Op::Rationals => Kind::Rational,
            Op::Of(asked) if asked.name() == "bezout_sequence" => Kind::Rational,
            Op::Meet => self.args[0].number_kind().min(self.args[1].number_kind()),
            Op::Fold(..) | Op::Without => widest(&self.args[..1]),
            Op::Of(_) | Op::Generated | Op::Modular | Op::Div => Kind::Integer,
            _ => widest(&self.args),
        }
    }
}

impl Fold {
    /// The kind of its value, given that of its terms.
    pub fn kind(self, terms: Kind) -> Kind {
        match self {
            Fold::Sum | Fold::Product | Fold::Min | Fold::Max => terms.max(Kind::Integer),
            Fold::Count | Fold::Gcd | Fold::Lcm => Kind::Integer,
            Fold::Mean | Fold::Median | Fold::Variance => terms.max(Kind::Rational),
            Fold::All | Fold::Any => Kind::Truth,
            Fold::Set => Kind::Set,
        }
    }
}

/// Refuses a set where a number is needed, and the other way round.
fn check_sets(op: &Op, args: &[Expr]) -> Result<(), Mistake> {
    let has_set = args.iter().any(|arg| arg.kind == Kind::Set);
    if let ([x, y], Op::Sub | Op::Mul, true) = (args, op, has_set) {
        let whole = Expr::new(op.clone(), args.into());
        let (z, [a, b]) = (whole.unused_letter(), [x, y].map(Expr::as_operand));
        // Multiples of an endless set have no list.
        let multiples = format!(
            "{{{a}*{z} : {z} in {b}{}}}",
            if y.is_endless() { format!(", {z} <= 100") } else { String::new() }
        );
        let times = x.constant().and_then(Exact::to_i64).filter(|times| (2..=6).contains(times));
        match (op, x.kind == Kind::Set, y.kind == Kind::Set, times) {
            (Op::Sub, true, true, _) => {
                let readings = [
                    format!(r"({a} \ {b})"),
                    format!("ideal_difference({x}, {y})"),
                    format!("({a} + (-{b}))"),
                ];
                return Err(two_readings(brief(&whole), &whole.span, readings));
            }
            (Op::Mul, false, true, _) if y.args.len() == 1 && y.as_list().is_some() => {}
            (Op::Mul, false, true, Some(times)) => {
                let sum = format!("({})", vec![b; times as usize].join(" + "));
                return Err(two_readings(brief(&whole), &whole.span, [sum, multiples]));
            }
            (Op::Mul, false, true, None) => {
                return Err(mistake(
                    &whole.span,
                    format!(
                        "{} may be a sum of sets or the multiples; write the sum out, or {multiples}",
                        brief(&whole)
                    ),
                ));
            }
            _ => {}
        }
    }
    args.iter().enumerate().try_for_each(|(position, arg)| match (op, position) {
        (Op::Add | Op::Sub | Op::Neg | Op::Alias(_) | Op::Once, _) | (Op::Div, 0) => Ok(()),
        (Op::Call(Function::If), 1..) if has_set && !matches!(arg.op, Op::Undefined) => as_set(arg),
        (Op::Union | Op::Meet | Op::Without | Op::Includes(_) | Op::Over(_), _) => as_set(arg),
        (Op::Of(asked), 1) if asked.takes() == Takes::Set => as_set(arg),
        (Op::Of(_) | Op::Generated, 0) | (Op::Belongs | Op::Generator, 1) => as_set(arg),
        (Op::Modular, _) if args.len() == 1 => as_set(arg),
        _ => as_number(arg),
    })
}

pub fn kind(op: &Op, args: &[Expr]) -> Result<Kind, Mistake> {
    use Function::*;
    let statements = match op {
        Op::Not | Op::And | Op::Or | Op::Implies | Op::Iff => args.len(),
        Op::Call(If) => 1,
        _ => 0,
    };
    if let Some(number) = args[..statements].iter().find(|arg| arg.kind != Kind::Truth) {
        return Err(not_a_statement(number));
    }
    check_sets(op, args)?;
    let is_relation = |arg: &&Expr| {
        matches!(arg.bare().op, Op::Compare(_) | Op::Includes(_) | Op::Belongs | Op::In)
    };
    if let (Op::List | Op::In | Op::Dots { .. }, Some(relation)) =
        (op, args.iter().find(is_relation))
    {
        let message = format!(
            "{} is a statement, and no element; write the elements alone, with commas between them",
            brief(relation)
        );
        return Err(mistake(&relation.span, message));
    }
    let is_equation = matches!(op, Op::Compare(relations) if relations.iter().all(|one| [Relation::Equal, Relation::Unequal].contains(one)));
    let keeps_truths = is_equation || matches!(op, Op::Call(If) | Op::Alias(_) | Op::Once);
    if !keeps_truths || args[statements..].iter().any(|arg| arg.kind != Kind::Truth) {
        args[statements..].iter().try_for_each(is_no_prime_test)?;
    }
    let widest = args[statements..].iter().map(|arg| arg.kind).max().unwrap_or(Kind::Truth);
    Ok(match op {
        Op::Number(..) => Kind::Rational,
        Op::Pi | Op::Call(Sqrt | Ln | Log2 | Log10 | Exp) => Kind::Real,
        Op::Call(If) => widest,
        Op::Neg | Op::Add | Op::Sub | Op::Mul | Op::Mod | Op::Call(Abs | Min | Max | Frac) => {
            widest.max(Kind::Integer)
        }
        Op::Div => widest.max(Kind::Rational),
        Op::Pow if args[1].kind > Kind::Integer => Kind::Real,
        // Any other exponent is seldom negative, and only a power's own exponent needs `Integer`.
        Op::Pow if args[1].looks_negative() => widest.max(Kind::Rational),
        Op::Pow => widest.max(Kind::Integer),
        Op::Call(Floor | Ceil | Gcd | Lcm | Fibonacci | Binomial | Factorial | Phi) => {
            Kind::Integer
        }
        Op::Call(Lucas | NthPrime | NextPrime) | Op::Residue | Op::Generator => Kind::Integer,
        Op::Call(Numerator | Denominator) | Op::Earlier(_) | Op::Census(_) => Kind::Integer,
        Op::Truth(_) | Op::Not | Op::And | Op::Or | Op::Implies | Op::Iff => Kind::Truth,
        Op::Compare(_) | Op::Congruent | Op::Divides | Op::In | Op::InSteps => Kind::Truth,
        Op::Member | Op::Set(_) | Op::Call(Prime | Even | Odd | Square | Coprime) => Kind::Truth,
        // The narrowest kind leaves that of the other cases as it is.
        Op::Belongs | Op::Includes(_) | Op::Undefined | Op::Refused(_) => Kind::Truth,
        Op::List | Op::Integers(_) | Op::Interval(_) | Op::Generated | Op::Modular => Kind::Set,
        Op::Rationals | Op::Union | Op::Meet | Op::Without | Op::Constant(_) => Kind::Set,
        Op::Of(asked) => Asked::kind(*asked),
        Op::Over(fold) | Op::Fold(fold, _) => fold.kind(args[0].number_kind()),
        Op::Pick(_) | Op::Term(_) => {
            args[1..].iter().map(|arg| arg.kind).fold(Kind::Integer, Ord::max)
        }
        Op::Dots { .. } | Op::Alias(_) | Op::Once => widest,
        // These get their kinds from the vocabulary, or from their values.
        Op::Name(_) | Op::Slot(_) | Op::Foreign(_) | Op::Local(..) | Op::Known(_) => Kind::Real,
    })
}

/// In PARI and Mathematica, prime(n) is the n-th prime.
pub fn is_no_prime_test(node: &Expr) -> Result<(), Mistake> {
    match node.op {
        Op::Known(_) => is_no_prime_test(&node.args[0]),
        Op::Call(Function::Prime) => Err((
            invalid!(
                "prime(n) says whether n is prime, and is not the n-th prime, which is nth_prime(n); for 0 or 1 write if(prime(n), 1, 0)"
            ),
            node.span.clone(),
        )),
        _ => Ok(()),
    }
}
