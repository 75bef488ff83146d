//! Sums, and neighbours as products and powers.

use super::{Resolved, Resolver};
use crate::formula::names::dots::{Frame, run};
use crate::formula::names::pattern::numeral;
use crate::formula::syntax::node::{Form, Joint, Node};
use crate::formula::syntax::parser::too_deep;
use crate::formula::syntax::place::mistake;
use crate::formula::tree::expr::{Expr, Look, Op};
use crate::formula::tree::functions::{Fold, Function};
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::Asked;
use crate::limits;

/// The neighbours that are still to come. A function takes its arguments from them.
#[derive(Clone, Copy, Default)]
pub struct Rest<'n>(&'n [Joint], &'n [Node]);

impl<'n> Rest<'n> {
    fn of(node: &'n Node) -> Rest<'n> {
        match &node.form {
            Form::Neighbours(joints) => Rest(joints, &node.parts),
            _ => Rest(&[Joint::Nothing], std::slice::from_ref(node)),
        }
    }

    pub fn peek(&self) -> Option<(Joint, &'n Node)> {
        self.0.first().copied().zip(self.1.first())
    }

    /// The next one, if no sign stands before it.
    pub fn beside(&self) -> Option<&'n Node> {
        self.peek().filter(|(joint, _)| !matches!(joint, Joint::Sign(_))).map(|(_, node)| node)
    }

    pub fn skip(&mut self) {
        *self = Rest(&self.0[1..], &self.1[1..]);
    }
}

pub struct Factor<'n> {
    pub tree: Expr,
    /// What it begins with.
    pub node: &'n Node,
}

pub type Factors<'n> = Resolved<Vec<Factor<'n>>>;

fn is_number(tree: &Expr) -> bool {
    matches!(tree.op, Op::Number(..))
}

impl Resolver<'_> {
    pub(super) fn sum(&mut self, signs: &[&str], parts: &[Node]) -> Resolved {
        self.refuse_loose_mod(signs, parts)?;
        // Dots look at the terms from `plain` on, which have no other sign than +.
        let (mut terms, mut plain, mut at) = (vec![self.summand(&parts[0])?], 0, 1);
        while let Some(part) = parts.get(at) {
            if part.is_sign("...") {
                let last = parts
                    .get(at + 1)
                    .filter(|_| signs[at - 1..=at] == ["+"; 2] && terms.len() > 3 * plain / 2);
                let last = last.ok_or_else(|| mistake(&part.span, "dots stand between two + signs, with a last term; write any other sum as sum(term : 1 <= i <= n)"))?;
                let (last, next) = (self.summand(last)?, parts.get(at + 2));
                let is_whole = plain == 0 && next.is_none();
                let frame = Frame {
                    span: parts[0].span.start..last.span.end,
                    open: "sum(",
                    close: ")",
                    is_whole,
                    is_list: false,
                };
                let found = run(self.vocabulary, self.text, &terms, &last, &frame)?;
                // In 1 + 3 + ... + 2n - 1, the 1 may belong to the last term.
                if let Some(next) = next.filter(|next| matches!(next.form, Form::Number(..)))
                    && numeral(&last).is_none()
                    && !parts[at + 1].opens_with("(")
                    && !found.is_indexed
                {
                    let [head, x, k] =
                        [parts[0].span.start..part.span.end, last.span, next.span.clone()]
                            .map(|span| self.written(&span));
                    let sign = signs[at + 1];
                    let readings = [
                        format!("{head} + ({x} {sign} {k})"),
                        format!("({head} + {x}) {sign} {k}"),
                    ];
                    return Err(self.two_readings(&(parts[0].span.start..next.span.end), readings));
                }
                found.replace_in(&mut terms);
                terms = vec![self.made(
                    &frame.span,
                    Op::Over(Fold::Sum),
                    vec![Expr { look: Look::Terms, ..Expr::new(Op::List, terms) }],
                )?];
                (plain, at) = (1, at + 2);
                continue;
            }
            let term = self.summand(part)?;
            if signs[at - 1] == "-" {
                let left = self.added(std::mem::take(&mut terms))?;
                if self.is_set(&left) && !self.is_set(&term) && part.grouped().is_some() {
                    let [set, x] = [&left.span, &part.parts[0].span].map(|span| self.written(span));
                    let readings = [format!(r"{set} \ {{{x}}}"), format!("{set} - ({x})")];
                    return Err(self.two_readings(&(left.span.start..part.span.end), readings));
                }
                (terms, plain) = (vec![self.joined(Op::Sub, left, term)?], 2);
            } else {
                terms.push(term);
            }
            at += 1;
        }
        self.added(terms)
    }

    fn added(&self, mut terms: Vec<Expr>) -> Resolved {
        let first = terms.remove(0);
        terms.into_iter().try_fold(first, |sum, term| self.joined(Op::Add, sum, term))
    }

    fn summand(&mut self, node: &Node) -> Resolved {
        let tree = self.resolve(node)?;
        match (&tree.op, &node.form) {
            (Op::Without, Form::Neighbours(_)) => Err(mistake(
                &node.span,
                r"write brackets around this difference, or around the sum beside it, as in (A + B) \ C",
            )),
            _ => Ok(tree),
        }
    }

    /// `b + 1 mod 3` and `a mod b - 1`.
    fn refuse_loose_mod(&self, signs: &[&str], parts: &[Node]) -> Resolved<()> {
        for (at, part) in parts.iter().enumerate() {
            let Some((x, word, m)) = part.loose_mod() else { continue };
            let [x, m] = [x, m].map(|side| self.written(&side.span));
            if at > 0 {
                let (sum, sign) =
                    (self.written(&(parts[0].span.start..parts[at - 1].span.end)), signs[at - 1]);
                let readings = [
                    format!("({sum} {sign} {x}) {word} {m}"),
                    format!("{sum} {sign} ({x} {word} {m})"),
                ];
                return Err(self.two_readings(&(parts[0].span.start..part.span.end), readings));
            } else if word == "mod" {
                let (y, sign) = (self.written(&parts[1].span), signs[0]);
                let readings =
                    [format!("({x} mod {m}) {sign} {y}"), format!("{x} mod ({m} {sign} {y})")];
                return Err(self.two_readings(&(part.span.start..parts[1].span.end), readings));
            }
        }
        Ok(())
    }

    /// Neighbours, or one word, power or the like.
    pub(super) fn term(&mut self, node: &Node) -> Resolved {
        let mut rest = Rest::of(node);
        if rest.1.iter().any(|part| part.is_sign("...")) {
            return self.dotted_product(node);
        }
        let first = match rest {
            Rest([_, Joint::Backslash, ..], [group, ..]) if group.grouped().is_some() => {
                self.operand_of_difference(&mut rest)?
            }
            _ => self.product(&mut rest)?,
        };
        self.differences(first, &mut rest)
    }

    /// `A \ B \ C`, after its first set.
    pub(super) fn differences(&mut self, mut left: Expr, rest: &mut Rest) -> Resolved {
        while let Some((Joint::Backslash, _)) = rest.peek().filter(|_| self.is_set(&left)) {
            let right = self.operand_of_difference(rest)?;
            left = self.joined(Op::Without, left, right)?;
        }
        Ok(left)
    }

    fn operand_of_difference(&mut self, rest: &mut Rest) -> Resolved {
        match *rest {
            Rest([_] | [_, Joint::Backslash, ..], [group, ..]) if group.grouped().is_some() => {
                rest.skip();
                self.set(group)
            }
            _ => self.product(rest),
        }
    }

    /// `a_1 a_2 \cdots a_n`.
    fn dotted_product(&mut self, node: &Node) -> Resolved {
        let (mut rest, mut sides) = (Rest::of(node), vec![Vec::new()]);
        let refusal = || {
            mistake(
                &node.span,
                "one factor follows the dots of a product; put it in brackets, or write prod(term : 1 <= i <= n)",
            )
        };
        while let Some((joint, part)) = rest.peek() {
            rest.skip();
            match joint {
                Joint::Sign("/" | "mod" | "%") => return Err(refusal()),
                _ if part.is_sign("...") => sides.push(Vec::new()),
                _ => {
                    let factors =
                        self.factors(part, &mut rest)?.into_iter().map(|factor| factor.tree);
                    sides.last_mut().ok_or_else(refusal)?.extend(factors)
                }
            }
        }
        let [before, after] = &mut sides[..] else { return Err(refusal()) };
        let [last] = &after[..] else { return Err(refusal()) };
        let frame = Frame {
            span: node.span.clone(),
            open: "prod(",
            close: ")",
            is_whole: true,
            is_list: false,
        };
        run(self.vocabulary, self.text, before, last, &frame)?.replace_in(before);
        self.made(
            &node.span,
            Op::Over(Fold::Product),
            vec![Expr { look: Look::Terms, ..Expr::new(Op::List, std::mem::take(before)) }],
        )
    }

    /// The neighbours up to the end, or up to a backslash after a set.
    fn product(&mut self, rest: &mut Rest) -> Resolved {
        // The product so far, its last factor, and the sign before that, which is "" between neighbours.
        let mut so_far: Option<(Expr, Factor, &str)> = None;
        while let Some((joint, node)) = rest.peek() {
            if let Some((set, ..)) = so_far.as_ref().filter(|(left, ..)| self.is_set(left))
                && rest.beside().is_some()
            {
                match node.word().filter(|word| {
                    Asked::named(word).is_some_and(|asked| asked.kind() == Kind::Truth)
                }) {
                    Some(word) if rest.1.len() == 1 => {
                        rest.skip();
                        return self.said_of(set.clone(), word, node.span.end);
                    }
                    _ if joint == Joint::Backslash => break,
                    _ => {}
                }
            }
            rest.skip();
            for (position, factor) in self.factors(node, rest)?.into_iter().enumerate() {
                let sign = if let (Joint::Sign(sign), 0) = (joint, position) { sign } else { "" };
                so_far = Some(match so_far {
                    None => (factor.tree.clone(), factor, "*"),
                    Some((left, last, before)) => {
                        (self.times(left, (&last, before), sign, &factor)?, factor, sign)
                    }
                });
            }
        }
        so_far
            .map(|(tree, ..)| tree)
            .ok_or_else(|| mistake(&(0..0), "a number or a name is missing"))
    }

    /// `left`, whose last factor came after the sign `before`, and one more factor.
    fn times(
        &self,
        left: Expr,
        (last, before): (&Factor, &str),
        sign: &str,
        next: &Factor,
    ) -> Resolved {
        let right = next.tree.clone();
        if sign.is_empty() && matches!(before, "/" | "%") || before == "mod" && sign != "mod" {
            let [x, y, z] =
                [&left.args[0], &left.args[1], &right].map(|part| self.written(&part.span));
            let (before, sign) = (
                if before == "mod" { " mod " } else { before },
                if sign.is_empty() { "*" } else { sign },
            );
            let readings =
                [format!("({x}{before}{y}){sign}{z}"), format!("{x}{before}({y}{sign}{z})")];
            return Err(self.two_readings(&(left.span.start..right.span.end), readings));
        }
        let op = match sign {
            "/" => Op::Div,
            "mod" | "%" => Op::Mod,
            _ => Op::Mul,
        };
        let is_bracketed = |power: &&Expr| {
            power.span.start < power.args[0].span.start && power.args[1].looks_negative()
        };
        if let Some(power) =
            left.powers().into_iter().find(is_bracketed).filter(|_| matches!(op, Op::Mod))
        {
            let (base, exponent) =
                (self.written(&power.args[0].span), self.written(&power.args[1].span));
            let readings = [
                format!("{base}^{exponent}"),
                format!("(1/{base}^{})", exponent.replacen(['-', '−'], "", 1)),
            ];
            return Err(self.two_readings(&power.span, readings));
        }
        let is_bracket = sign.is_empty() && next.node.base().opens_with("(");
        if sign.is_empty() {
            self.may_stand_beside(last, before, next)?;
        }
        Ok(Expr {
            look: if is_bracket { Look::Beside } else { Look::Plain },
            ..self.joined(op, left, right)?
        })
    }

    /// Refuses the neighbours that are not clearly a product.
    fn may_stand_beside(&self, last: &Factor, before: &str, next: &Factor) -> Resolved<()> {
        let (left, right) =
            (if let Op::Neg = last.tree.op { &last.tree.args[0] } else { &last.tree }, &next.tree);
        let (span, [x, y]) =
            (left.span.start..right.span.end, [left, right].map(|part| self.written(&part.span)));
        let is_statement = |node: &Node| {
            matches!(
                node.form,
                Form::Chain(_)
                    | Form::In
                    | Form::Is(_)
                    | Form::Logic(_)
                    | Form::Congruent
                    | Form::Divides
            )
        };
        let is_bare_power = || {
            let exponent = last.node.parts.get(1).filter(|_| matches!(last.node.form, Form::Power));
            is_number(&left.args[0])
                && exponent.is_some_and(|exponent| exponent.parts.is_empty())
                && left.span.end == right.span.start
        };
        Err(match (&left.op, &next.node.base().form) {
            (_, Form::Number(..)) if is_number(right) || is_number(left) => {
                mistake(&span, format!("a sign is missing; write {x}*{y} for a product"))
            }
            (Op::Number(..), Form::Fraction) if right.args.iter().all(is_number) => {
                self.two_readings(&span, [format!("({x} + {y})"), format!("{x}*{y}")])
            }
            (Op::Pow, Form::Word(_)) if is_bare_power() => {
                let [base, exponent] = [0, 1].map(|part| self.written(&left.args[part].span));
                self.two_readings(&span, [format!("{base}^({exponent}*{y})"), format!("{x}*{y}")])
            }
            (Op::Pi, Form::Brackets("(", _)) => {
                let bound = self.written(&next.node.base().span);
                let p = right.unused_letter();
                self.two_readings(
                    &(left.span.start..next.node.base().span.end),
                    [
                        format!("count({p} : 2 <= {p} <= {bound}, {p} is prime)"),
                        format!("{x}*{bound}"),
                    ],
                )
            }
            (_, Form::Brackets("(", _)) if next.node.parts.iter().any(is_statement) => mistake(
                &span,
                format!(
                    "{y} is a condition; put `for` before a range, or * before a factor that is 0 or 1"
                ),
            ),
            (Op::Call(Function::Abs), _) if before.is_empty() && last.node.opens_with("|(") => {
                mistake(
                    &last.node.span,
                    "these bars may be abs(x) or \"divides\"; write abs(x), or d | x and x | n",
                )
            }
            _ => return Ok(()),
        })
    }

    /// The factors that one neighbour is. A function among them takes its arguments from the rest.
    pub(super) fn factors<'n>(&mut self, node: &'n Node, rest: &mut Rest<'n>) -> Factors<'n> {
        if self.nesting > 2 * limits::FORMULA_DEPTH {
            return Err(too_deep(&node.span));
        }
        self.nesting += 1;
        let all = self.around(node, None, rest);
        self.nesting -= 1;
        all
    }

    /// The same, with another value for the node's base: the call in `f(x)^2`.
    pub(super) fn around<'n>(
        &mut self,
        node: &'n Node,
        base: Option<Expr>,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let one = |tree: Expr| vec![Factor { tree, node }];
        match (&node.form, base) {
            (Form::Power | Form::Factorial | Form::Marked(_), base) => {
                if base.is_none() {
                    self.refuse_power_of_function(node, rest)?;
                }
                let mut all = self.around(&node.parts[0], base, &mut Rest::default())?;
                let last = all.remove(all.len() - 1).tree;
                let (span, mut more) = (last.span.start..node.span.end, Vec::new());
                let tree = match node.form {
                    Form::Factorial => {
                        self.made(&span, Op::Call(Function::Factorial), vec![last])?
                    }
                    Form::Marked(mark) => self.marked(last, mark, &span)?,
                    _ => {
                        more = self.factors(&node.parts[1], rest)?;
                        self.joined(Op::Pow, last, more.remove(0).tree)?
                    }
                };
                Ok(all.into_iter().chain(one(tree)).chain(more).collect())
            }
            (_, Some(base)) => Ok(one(base)),
            (Form::Signed(sign), _) => {
                let mut all = self.factors(&node.parts[0], rest)?;
                let (first, span) = (all[0].tree.clone(), node.span.start..all[0].tree.span.end);
                all[0].tree = if *sign == "-" {
                    self.made(&span, Op::Neg, vec![first])?
                } else {
                    Expr { span, ..first }
                };
                Ok(all)
            }
            (Form::Word(word), _) => self.word(word, node, rest),
            (Form::Quoted(name), _) => self.name(name, node, node.span.clone(), rest),
            (Form::Subscript, _) => self.subscript(node, rest),
            (Form::Root, _) => self.root(node, rest),
            (Form::Sign("#"), _) => self.of_bare_set(Fold::Count, node, rest),
            _ => self.resolve(node).map(one),
        }
    }
}
