//! Logic, relations and adjectives.

use super::{Resolved, Resolver};
use crate::formula::syntax::node::{Form, Node};
use crate::formula::syntax::place::mistake;
use crate::formula::tree::expr::{Expr, Look, Op};
use crate::formula::tree::functions::Function;
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::Asked;

const INCLUSIONS: [(&str, Relation); 4] = [
    ("⊆", Relation::AtMost),
    ("⊇", Relation::AtLeast),
    ("⊊", Relation::Less),
    ("⊋", Relation::Greater),
];

impl Resolver<'_> {
    pub(super) fn logic(&mut self, word: &str, node: &Node) -> Resolved {
        let op = match word {
            "not" => return self.of_parts(Op::Not, node),
            "and" => Op::And,
            "or" => Op::Or,
            "implies" => Op::Implies,
            _ => Op::Iff,
        };
        let mut parts = self.all(&node.parts)?;
        let first = parts.remove(0);
        parts.into_iter().try_fold(first, |left, right| self.joined(op.clone(), left, right))
    }

    pub(super) fn chain(&mut self, signs: &[&str], node: &Node) -> Resolved {
        for (at, (sign, pair)) in signs.iter().zip(node.parts.windows(2)).enumerate() {
            let (span, [x, y]) = (
                pair[0].span.start..pair[1].span.end,
                [0, 1].map(|side| self.written(&pair[side].span)),
            );
            match (*sign, pair[1].loose_mod()) {
                ("⊂", _) => {
                    return Err(self.two_readings(
                        &span,
                        [r"\subseteq", r"\subsetneq"].map(|sign| format!("{x} {sign} {y}")),
                    ));
                }
                ("⊃", _) => {
                    return Err(self.two_readings(
                        &span,
                        [r"\supseteq", r"\supsetneq"].map(|sign| format!("{x} {sign} {y}")),
                    ));
                }
                ("=" | "!=", Some((value, "mod", modulus))) if pair[0].loose_mod().is_none() => {
                    let [y, m] = [value, modulus].map(|part| self.written(&part.span));
                    return Err(self.two_readings(
                        &span,
                        [format!("{x} {sign} {y} (mod {m})"), format!("{x} {sign} ({y} mod {m})")],
                    ));
                }
                ("!=", _) if signs.get(at + 1) == Some(&"!=") => {
                    let last = &node.parts[at + 2].span;
                    let (z, span) = (self.written(last), span.start..last.end);
                    let pairs = format!("{x} != {y} and {y} != {z}");
                    return Err(self
                        .two_readings(&span, [pairs.clone(), format!("{pairs} and {x} != {z}")]));
                }
                _ => {}
            }
        }
        let inclusion =
            |sign: &&str| INCLUSIONS.iter().find(|pair| pair.0 == *sign).map(|pair| pair.1);
        let relation = |sign: &&str| {
            Relation::ALL
                .iter()
                .find(|entry| entry.1 == sign.trim_start_matches(':'))
                .map(|entry| entry.0)
        };
        let relations =
            Vec::from_iter(signs.iter().filter_map(|sign| inclusion(sign).or(relation(sign))));
        let has_inclusion = signs.iter().any(|sign| inclusion(sign).is_some());
        let has_order = signs.iter().any(|sign| sign.starts_with(['<', '>']));
        if has_inclusion && has_order {
            return Err(mistake(&node.span, "join an inclusion and an inequality by `and`"));
        }
        let sides = self.all(&node.parts)?;
        if has_inclusion || !has_order && sides.iter().any(|side| self.is_set(side)) {
            let sets = node.parts.iter().zip(sides).map(|(part, side)| self.as_set(part, side));
            return self.made(&node.span, Op::Includes(relations), sets.collect());
        }
        self.made(&node.span, Op::Compare(relations), sides)
    }

    pub(super) fn membership(&mut self, node: &Node) -> Resolved {
        let (member, set) = (self.resolve(&node.parts[0])?, &node.parts[1]);
        // `x in Q^+` says two things.
        if let (Form::Marked(mark @ ("^+" | "_0")), [all]) = (&set.form, &set.parts[..])
            && let Ok(all @ Expr { op: Op::Rationals, .. }) = self.set(all)
        {
            let relation = if *mark == "^+" { Relation::Greater } else { Relation::AtLeast };
            let zero = Expr::number(&0i64.into());
            let bound =
                self.made(&node.span, Op::Compare(vec![relation]), vec![member.clone(), zero])?;
            let belongs = self.made(&node.span, Op::Belongs, vec![member, all])?;
            return self.made(&node.span, Op::And, vec![belongs, bound]);
        }
        let is_list = matches!(set.form, Form::Brackets("{" | r"\{" | "=", _))
            && set.parts.first().is_some_and(|first| !matches!(first.form, Form::SuchThat));
        let set = if is_list { self.list(set)? } else { (self.set(set)?, None) };
        let (op, args) = match set {
            (_, Some(terms)) => (Op::InSteps, terms),
            (Expr { op: Op::List, args, .. }, _) if is_list && !args.iter().any(Expr::is_dots) => {
                match &args[..] {
                    [set] if self.is_set(set) && node.parts[1].grouped().is_some() => {
                        (Op::Belongs, args)
                    }
                    _ => (Op::In, args),
                }
            }
            (set, _) if self.is_set(&set) || self.vocabulary.open => (Op::Belongs, vec![set]),
            (number, _) => {
                let written = self.written(&number.span);
                return Err(mistake(
                    &number.span,
                    format!(
                        "a set such as {{1, 2, 5}} or {{1, 3, ..., 99}} should stand here, not {written}"
                    ),
                ));
            }
        };
        self.made(&node.span, op, [vec![member], args].concat())
    }

    pub(super) fn adjective(&mut self, word: &str, node: &Node) -> Resolved {
        let mut args = self.all(&node.parts)?;
        let (op, more) = match word {
            "integer" | "integers" => (Op::Belongs, Some(Op::Integers(None))),
            "positive_integer" => (Op::Belongs, Some(Op::Integers(Some(1)))),
            "rational" => (Op::Belongs, Some(Op::Rationals)),
            "positive" => {
                (Op::Compare(vec![Relation::Greater]), Some(Expr::number(&0i64.into()).op))
            }
            "coprime" if args.len() == 2 => (Op::Call(Function::Coprime), None),
            "coprime" => {
                return Err(mistake(&node.span, "write gcd(a, b) = 1, or gcd(a, b, c) = 1"));
            }
            _ if let Some(test) = Function::named(word).filter(|test| test.is_adjective()) => {
                (Op::Call(test), None)
            }
            _ => return self.said_of(args.remove(0), word, node.span.end),
        };
        args.extend(more.map(|op| Expr::new(op, Vec::new())));
        self.made(&node.span, op, args)
    }

    /// `T is symmetric`, which reaches to `end`.
    pub(super) fn said_of(&self, set: Expr, word: &str, end: usize) -> Resolved {
        let span = set.span.start..end;
        match Asked::named(word) {
            Some(asked) if asked.kind() == Kind::Truth && self.is_set(&set) => Ok(Expr {
                look: Look::Beside,
                ..self.made(&span, Op::Name(word.into()), vec![set])?
            }),
            None if self.vocabulary.recognise(word).is_none() => {
                Err((self.vocabulary.unknown(word), span))
            }
            _ => Err(mistake(
                &span,
                "a number is prime, even, odd or square, and a semigroup is symmetric or the like",
            )),
        }
    }
}
