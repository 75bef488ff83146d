//! The value of a bound tree in machine words and floats, which settles nearly every row.
//!
//! Wherever that is not certain, or anything is undefined, it gives up and `exact` takes over.

use std::cmp::Ordering;

use super::source::Source;
use super::state::Evaluation;
use crate::arithmetic::primes::is_prime_word;
use crate::arithmetic::{Exact, Interval, Real};
use crate::formula::tree::expr::{Expr, Op};
use crate::formula::tree::functions::Function;
use crate::formula::values::kind::Kind;
use crate::formula::values::word::Word;

#[inline(always)]
pub fn word<S: Source>(node: &Expr, source: &S) -> Option<Word> {
    match &node.op {
        Op::Slot(slot) => source.word(slot.place),
        Op::Known(known) => known.word,
        _ if let Some(mark) = &node.steady
            && let Some((memory, key)) = source.memory() =>
        {
            memory.words.recall(mark, key, || operation(node, source))
        }
        _ => operation(node, source),
    }
}

/// The same, without a call for the commonest statement.
#[inline(always)]
pub fn outermost<S: Source>(node: &Expr, source: &S) -> Option<Word> {
    match (&node.op, &node.args[..]) {
        (Op::Compare(relations), [x, y]) => truth(relations.first()?.holds(compare(x, y, source)?)),
        _ => word(node, source),
    }
}

#[inline(always)]
fn order((n, d): (i64, i64), (m, e): (i64, i64)) -> Ordering {
    if d == e { n.cmp(&m) } else { (n as i128 * e as i128).cmp(&(m as i128 * d as i128)) }
}

#[inline(always)]
fn compare<S: Source>(x: &Expr, y: &Expr, source: &S) -> Option<Ordering> {
    if x.kind != Kind::Real
        && y.kind != Kind::Real
        && let Some(x) = word(x, source)
        && let Some(y) = word(y, source)
    {
        return Some(order(x.parts(), y.parts()));
    }
    interval(x, source).order(interval(y, source))
}

#[inline(always)]
fn truth(holds: bool) -> Option<Word> {
    Some(Word::whole(holds.into()))
}

/// The commonest operations. The rest are kept apart, so that these need few registers.
fn operation<S: Source>(node: &Expr, source: &S) -> Option<Word> {
    let [x, y] = &node.args[..] else { return rarer(node, source) };
    macro_rules! sides {
        () => {
            (word(x, source)?.parts(), word(y, source)?.parts())
        };
    }
    match &node.op {
        Op::Compare(relations) => truth(relations.first()?.holds(compare(x, y, source)?)),
        Op::Add | Op::Sub => {
            let ((n, d), (m, e)) = sides!();
            let m = if let Op::Sub = node.op { m.checked_neg()? } else { m };
            Word::new(match d == e {
                true => (n.checked_add(m)?, d),
                false => (n.checked_mul(e)?.checked_add(m.checked_mul(d)?)?, d.checked_mul(e)?),
            })
        }
        Op::Mul => {
            let ((n, d), (m, e)) = sides!();
            Word::new((n.checked_mul(m)?, d.checked_mul(e)?))
        }
        Op::Div => {
            let ((n, d), (m, e)) = sides!();
            Word::new((n.checked_mul(e * m.signum())?, d.checked_mul(m.checked_abs()?)?))
        }
        Op::Pow => match sides!() {
            ((n, d), (2, 1)) => Word::new((n.checked_mul(n)?, d.checked_mul(d)?)),
            ((n, d), (k @ 0..64, 1)) => {
                Word::new((n.checked_pow(k as u32)?, d.checked_pow(k as u32)?))
            }
            ((n @ 1.., d), (k @ -63..0, 1)) => {
                Word::new((d.checked_pow(-k as u32)?, n.checked_pow(-k as u32)?))
            }
            _ => None,
        },
        Op::And => truth(word(x, source)?.0 == 1 && word(y, source)?.0 == 1),
        Op::Or => truth(word(x, source)?.0 == 1 || word(y, source)?.0 == 1),
        Op::Implies => truth(word(x, source)?.0 == 0 || word(y, source)?.0 == 1),
        _ => rarer(node, source),
    }
}

#[inline(never)]
fn rarer<S: Source>(node: &Expr, source: &S) -> Option<Word> {
    let arg = |position: usize| word(&node.args[position], source).map(Word::parts);
    let whole = |position: usize| match arg(position)? {
        (n, 1) => Some(n),
        (n, d) => (n % d == 0).then(|| n / d),
    };
    let floor = |sign: i64| match node.args[0].kind {
        Kind::Real if sign < 0 => interval(&node.args[0], source).negated().floor(),
        Kind::Real => interval(&node.args[0], source).floor(),
        _ => arg(0).and_then(|(n, d)| Some(n.checked_mul(sign)?.div_euclid(d))),
    };
    let gcd = || {
        (0..node.args.len())
            .try_fold(0, |gcd, at| Some(num_integer::gcd(gcd, whole(at)?.unsigned_abs())))
    };
    match (&node.op, node.args.len()) {
        (Op::Local(..) | Op::Once | Op::Belongs | Op::Includes(_), _) => {
            source.beyond_numbers(node)
        }
        (Op::Of(_) | Op::Over(_) | Op::Generator | Op::Fold(..), _) => source.beyond_numbers(node),
        (Op::Alias(_), _) => Word::new(arg(0)?),
        (Op::Neg, _) => arg(0).and_then(|(n, d)| Word::new((n.checked_neg()?, d))),
        (Op::Not, _) => truth(arg(0)?.0 == 0),
        (Op::Iff, _) => truth(arg(0)?.0 == arg(1)?.0),
        (Op::Mod, _) => Some(Word::whole(whole(0)?.checked_rem_euclid(whole(1)?)?)),
        (Op::Divides, _) => truth(whole(1)?.checked_rem(whole(0)?)? == 0),
        (Op::Congruent, _) => truth(whole(0)?.checked_sub(whole(1)?)?.checked_rem(whole(2)?)? == 0),
        (Op::Compare(relations), _) => {
            for (relation, pair) in relations.iter().zip(node.args.windows(2)) {
                if !relation.holds(compare(&pair[0], &pair[1], source)?) {
                    return truth(false);
                }
            }
            truth(true)
        }
        (Op::In, count) => {
            let x = arg(0)?;
            truth(
                (1..count)
                    .try_fold(false, |found, item| Some(order(x, arg(item)?).is_eq() || found))?,
            )
        }
        (Op::Call(Function::If), _) => Word::new(arg(if arg(0)?.0 == 1 { 1 } else { 2 })?),
        (Op::Call(Function::Floor), _) => floor(1).map(Word::whole),
        (Op::Call(Function::Ceil), _) => floor(-1)?.checked_neg().map(Word::whole),
        (Op::Call(Function::Abs), _) => arg(0).and_then(|(n, d)| Word::new((n.checked_abs()?, d))),
        (Op::Call(function @ (Function::Min | Function::Max)), count) => {
            let is_better =
                if *function == Function::Min { Ordering::is_lt } else { Ordering::is_gt };
            let pick = |best, position| {
                arg(position).map(|x| if is_better(order(x, best)) { x } else { best })
            };
            Word::new((1..count).try_fold(arg(0)?, pick)?)
        }
        (Op::Call(function @ (Function::Numerator | Function::Denominator)), _) => {
            let (n, d) = arg(0)?;
            let common = num_integer::gcd(n.unsigned_abs(), d.unsigned_abs()) as i64; // at most d
            Some(Word::whole(if *function == Function::Numerator { n } else { d } / common))
        }
        (Op::Call(Function::Gcd), _) => gcd()?.try_into().ok().map(Word::whole),
        (Op::Call(Function::Coprime), _) => truth(gcd()? == 1),
        (Op::Call(Function::Prime), _) => truth(u64::try_from(whole(0)?).is_ok_and(is_prime_word)),
        (Op::Call(Function::Even), _) => truth(whole(0)? % 2 == 0),
        (Op::Call(Function::Odd), _) => truth(whole(0)? % 2 != 0),
        // No word holds these values, so they would be computed in vain.
        (Op::Call(Function::Factorial), _) if whole(0)? > 20 => None,
        (Op::Call(Function::Fibonacci | Function::Lucas), _) if whole(0)? > 92 => None,
        // A loop is not begun here, since an error would have it run twice.
        _ if node.kind >= Kind::Real || !node.is_plain => None,
        _ => {
            let evaluation = Evaluation::on(source);
            match evaluation.value(node) {
                Ok(Real::Rational(Exact::Word(n, d))) if !evaluation.probable.get() => {
                    Word::new((n, d))
                }
                _ => None,
            }
        }
    }
}

#[inline(always)]
pub fn interval<S: Source>(node: &Expr, source: &S) -> Interval {
    match &node.op {
        Op::Known(known) => known.interval,
        _ if node.kind < Kind::Real
            && let Some(Word(n, d)) = word(node, source) =>
        {
            Interval::ratio(n, d.get())
        }
        _ if let Some(mark) = &node.steady
            && let Some((memory, key)) = source.memory() =>
        {
            memory.intervals.recall(mark, key, || enclosure(node, source))
        }
        _ => enclosure(node, source),
    }
}

fn enclosure<S: Source>(node: &Expr, source: &S) -> Interval {
    // Words are not tried again inside a rational part that they have just failed on.
    let arg = |position: usize| match &node.args[position] {
        arg if node.kind < Kind::Real && !matches!(arg.op, Op::Known(_)) => enclosure(arg, source),
        arg => interval(arg, source),
    };
    match &node.op {
        Op::Slot(slot) => source.interval(slot.place),
        Op::Call(Function::If) if node.kind == Kind::Real => match word(&node.args[0], source) {
            Some(Word(holds, _)) => arg(if holds == 1 { 1 } else { 2 }),
            None => Interval::UNKNOWN,
        },
        _ => enclosed(node, arg).unwrap_or(Interval::UNKNOWN),
    }
}

/// An operation on the enclosures of its arguments, if it has such a form.
#[inline(always)]
pub fn enclosed(node: &Expr, arg: impl Fn(usize) -> Interval) -> Option<Interval> {
    Some(match &node.op {
        Op::Alias(_) => arg(0),
        Op::Neg => arg(0).negated(),
        Op::Add => arg(0).plus(arg(1)),
        Op::Sub => arg(0).plus(arg(1).negated()),
        Op::Mul => arg(0).times(arg(1)),
        Op::Div => arg(0).times(arg(1).inverse()),
        Op::Pow => match node.args[1].constant() {
            Some(&Exact::Word(k @ 1..=8, 1)) => arg(0).power(k as u8),
            _ => arg(0).ln().times(arg(1)).exp(),
        },
        Op::Call(Function::Sqrt) => arg(0).sqrt(),
        Op::Call(Function::Ln) => arg(0).ln(),
        Op::Call(Function::Log2) => arg(0).ln().times(around(std::f64::consts::LOG2_E)),
        Op::Call(Function::Log10) => arg(0).ln().times(around(std::f64::consts::LOG10_E)),
        Op::Call(Function::Exp) => arg(0).exp(),
        Op::Call(Function::Abs) => {
            let x = arg(0);
            x.extreme(x.negated(), f64::max)
        }
        Op::Call(function @ (Function::Min | Function::Max)) => {
            let pick = if *function == Function::Min { f64::min } else { f64::max };
            (1..node.args.len()).fold(arg(0), |best, position| best.extreme(arg(position), pick))
        }
        _ => return None,
    })
}

fn around(rounded: f64) -> Interval {
    Interval::outward(rounded, rounded)
}
