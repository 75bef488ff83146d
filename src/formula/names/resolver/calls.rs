//! Words, and the arguments that they take from their neighbours.

use std::ops::Range;

use super::terms::{Factor, Factors, Rest};
use super::{Resolved, Resolver};
use crate::arithmetic::Exact;
use crate::formula::names::words::indexed;
use crate::formula::syntax::node::{Form, Joint, Node};
use crate::formula::syntax::place::{Mistake, mistake};
use crate::formula::syntax::tokens::{OF_FACTORIZATIONS, SANS, is_symbol};
use crate::formula::tree::expr::{Expr, Look, Op};
use crate::formula::tree::functions::{Fold, Function};
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::{Asked, Property, Takes};
use crate::text::{counted, listed};

/// The next neighbour, if it begins with one of these brackets.
fn bracket<'n>(rest: &Rest<'n>, signs: &[&str]) -> Option<&'n Node> {
    rest.beside().filter(|next| matches!(next.base().form, Form::Brackets(open, close) if signs.contains(&open) && close != "]"))
}

impl Resolver<'_> {
    /// Takes the next neighbour, whose base and all before it from `start` on are this operation.
    fn applied<'n>(
        &mut self,
        head: &'n Node,
        start: usize,
        op: Op,
        args: Vec<Expr>,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let next = rest.beside().unwrap_or(head);
        let call = self.made(&(start..next.base().span.end), op, args)?;
        self.in_place(head, call, rest)
    }

    fn in_place<'n>(&mut self, head: &'n Node, call: Expr, rest: &mut Rest<'n>) -> Factors<'n> {
        let next = rest.beside().unwrap_or(head);
        rest.skip();
        let mut all = self.around(next, Some(call), rest)?;
        all[0].node = head;
        Ok(all)
    }

    pub(super) fn word<'n>(
        &mut self,
        word: &str,
        node: &'n Node,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let has_bracket = bracket(rest, &["("]).is_some();
        if SANS.iter().any(|pair| pair.1 == word) {
            return self.of_factorizations(word, Expr::name("elements"), node, rest);
        }
        let (letter, index) = word.split_once('_').unwrap_or((word, "elements"));
        let names = match self.speller().names(word) {
            Some(names) => names,
            None if has_bracket
                && OF_FACTORIZATIONS.contains(&letter)
                && self.is_set(&Expr::name(index)) =>
            {
                return self.of_factorizations(letter, Expr::name(index), node, rest);
            }
            None if has_bracket
                && (word == "mod" || Asked::named(word).is_some() || word == "S") =>
            {
                vec![Expr::name(word)]
            }
            None if has_bracket && is_symbol(word) && self.vocabulary.nearest(word).is_none() => {
                let message = format!(
                    "there is no name {word:?}; define it in the range, as in {word}(k) = k^2, {word}(S) = F + 1 or {word} = 2"
                );
                return Err(mistake(&node.span, message));
            }
            None => return Err((self.vocabulary.unknown(word), node.span.clone())),
        };
        // Each letter of a plain product has its own place.
        let (count, span, mut all) = (names.len(), &node.span, Vec::new());
        for (position, tree) in names.into_iter().enumerate() {
            let span = if count == span.len() {
                span.start + position..span.start + position + 1
            } else {
                span.clone()
            };
            let mut none = Rest::default();
            match tree.plain_name() {
                Some(name) => all.extend(self.name(
                    name,
                    node,
                    span,
                    if position + 1 == count { rest } else { &mut none },
                )?),
                None => {
                    let index = Expr { span: span.clone(), ..tree.args[0].clone() };
                    all.push(Factor { tree: Expr { span, ..tree.holding(vec![index]) }, node })
                }
            }
        }
        Ok(all)
    }

    pub(super) fn name<'n>(
        &mut self,
        name: &str,
        node: &'n Node,
        span: Range<usize>,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let (vocabulary, next) = (self.vocabulary, bracket(rest, &["("]));
        let (entry, is_local) = (vocabulary.find(name), self.locals.iter().any(|own| own == name));
        let is_name = entry.is_some() || is_local;
        let own = vocabulary
            .function(name)
            .filter(|own| !own.is_indexed || !is_name && Asked::named(name).is_none());
        let function = Function::named(name)
            .filter(|one| own.is_none() && (!is_name || next.is_some() && one.is_fixed()));
        let is_statistic = next.is_some() && vocabulary.is_reserved(name);
        let alone = |op: Op| {
            Ok(vec![Factor {
                tree: Expr { span: span.clone(), ..Expr::new(op, Vec::new()) },
                node,
            }])
        };
        if let Some(fold) = Fold::named(function.map_or(name, |function| function.name()))
            && (function.is_some() || !is_name && own.is_none() || is_statistic)
            && !(vocabulary.open && rest.beside().is_none())
        {
            return self.gathering(fold, name, node, rest);
        }
        if let Some(function) = function {
            return self.call(function, node, rest);
        }
        match name {
            _ if is_name || own.is_some() || vocabulary.open && name.is_ascii() => {}
            "N" | "ℕ" | "N_0" => return alone(Op::Integers(Some(0))),
            "Z" | "ℤ" => return alone(Op::Integers(None)),
            "Q" | "ℚ" => return alone(Op::Rationals),
            _ => {}
        }
        let (tree, asked) = (Expr::name(name), Asked::named(name));
        // After a set, a backslash is a difference.
        let is_difference = self.is_set(&tree)
            && own.is_none()
            && matches!(rest.peek(), Some((Joint::Backslash, _)));
        let Some(next) = next.filter(|_| !is_difference) else {
            return match vocabulary.is_reserved(name) && !is_name && !vocabulary.open {
                true => Err(mistake(&span, format!("write {name}(x), with one argument"))),
                false => alone(tree.op),
            };
        };
        let brackets = next.base();
        if name == "S" && own.is_none() && entry.is_none_or(|entry| entry.kind == Kind::Set) {
            let args = self.modular(brackets, span.start)?;
            return self.applied(node, span.start, Op::Modular, args, rest);
        }
        let is_property = !is_name
            && (Property::named(name).is_some() || asked.is_some() && name.chars().count() > 1);
        // A heading cannot tell T(n) from a product, and shows it as it stands.
        let is_shown = vocabulary.open
            && !is_name
            && asked.is_none()
            && name.len() == 1
            && next.span.start == span.end;
        let mut args = match &brackets.parts[..] {
            [] if is_statistic => vec![Expr::new(Op::Truth(true), Vec::new())],
            [] => {
                return Err(mistake(
                    &brackets.span,
                    "a number or a name should stand between these brackets",
                ));
            }
            parts if parts.len() > 1 && asked.is_none() && own.is_none() && is_name => {
                return alone(tree.op);
            }
            parts
                if asked.is_some()
                    && own.is_none()
                    && parts.iter().any(|part| part.is_sign("...")) =>
            {
                return Err(self.of_generators(name, span.start, brackets));
            }
            parts => self.all(parts)?,
        };
        if let (Some(takes @ (Takes::Amount | Takes::Set)), None, [_, _]) =
            (asked.map(Asked::takes), own, &args[..])
        {
            let sets = if takes == Takes::Set { 2 } else { 1 };
            for (arg, part) in args.iter_mut().zip(&brackets.parts).take(sets) {
                *arg = self.as_set(part, arg.clone());
            }
        }
        let is_of_set = asked.is_some() && self.is_set(&args[0]);
        if name == "kunz_coordinates" && own.is_none() && args.len() == 1 + usize::from(is_of_set) {
            return self.applied(node, span.start, Op::Name("kunz_coordinate".into()), args, rest);
        }
        match args.len() {
            2 if name == "mod" => return self.applied(node, span.start, Op::Mod, args, rest),
            _ if own.is_some() || is_property || is_shown || is_of_set => {}
            1 if is_statistic => {}
            1 => {
                let inner = Expr { span: brackets.span.clone(), ..args.remove(0) };
                rest.skip();
                return Ok(alone(tree.op)?
                    .into_iter()
                    .chain(self.around(next, Some(inner), rest)?)
                    .collect());
            }
            3 if entry.is_none_or(|entry| entry.function.is_some()) => {}
            _ if asked.is_some() => return Err(self.of_generators(name, span.start, brackets)),
            count => {
                return Err(mistake(
                    &(span.start..brackets.span.end),
                    format!("{name} does not take {}", counted(count, "argument")),
                ));
            }
        }
        self.applied(node, span.start, tree.op, args, rest)
    }

    /// The error for `F(a, b)`.
    fn of_generators(&self, name: &str, start: usize, brackets: &Node) -> Mistake {
        let all = listed(brackets.parts.iter().map(|part| self.written(&part.span)));
        let triple =
            (brackets.parts.len() == 2).then(|| format!(", or a, b and c, as in {name}({all}, 1)"));
        let message = format!(
            "{name} of another semigroup takes generators, as in {name}(<{all}>){}",
            triple.unwrap_or_default()
        );
        let older = if name == "g" {
            format!(". That is the genus; the Frobenius number is F(<{all}>)")
        } else {
            String::new()
        };
        mistake(&(start..brackets.span.end), message + &older)
    }

    /// `\mathsf{L}(x)`, `\omega(x)`, `\Delta(S)` and their like, in this semigroup.
    fn of_factorizations<'n>(
        &mut self,
        letter: &str,
        semigroup: Expr,
        node: &'n Node,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let (brackets, is_bare) =
            (bracket(rest, &["("]).map(Node::base), semigroup.is_named("elements"));
        let (mut args, x, end) = match brackets.map(|own| (&own.parts[..], own.span.end)) {
            Some(([x], end)) => (Vec::from_iter((!is_bare).then_some(semigroup)), x, end),
            Some(([set, x], end)) if letter == "ω" && is_bare => {
                (vec![self.resolve(set)?], x, end)
            }
            _ => {
                let message = "this takes one element of the semigroup, in brackets";
                return Err(mistake(&node.span, message));
            }
        };
        let (x, span) = (self.resolve(x)?, node.span.start..end);
        let written = self.written(&x.span);
        let name = match (letter, self.is_set(&x)) {
            ("𝖫", false) => "length_set",
            ("𝖼", false) => "catenary_degree_of",
            ("𝖼", true) => {
                return Err(self.two_readings(
                    &span,
                    ["catenary_degree", "conductor"].map(|name| format!("{name}({written})")),
                ));
            }
            ("𝗍", false) => "tame_degree_of",
            ("𝗍", true) => {
                let readings = ["t", "tame_degree"].map(|name| format!("{name}({written})"));
                return Err(self.two_readings(&span, readings));
            }
            ("ω", false) => "omega_of",
            ("ω", true) => "omega",
            ("Δ", true) if matches!(&x.op, Op::Name(name) if name == "length_set") && is_bare => {
                return self.applied(
                    node,
                    span.start,
                    Op::Name("delta_set_of".into()),
                    x.args,
                    rest,
                );
            }
            ("Δ", false) => "delta_set_of",
            ("Δ", true) => "delta_set",
            _ => {
                return Err(mistake(
                    &span,
                    format!(
                        "a set of lengths is that of an element, as in length_set({written}, 60)"
                    ),
                ));
            }
        };
        args.push(x);
        self.applied(node, node.span.start, Op::Name(name.into()), args, rest)
    }

    pub(super) fn subscript<'n>(&mut self, node: &'n Node, rest: &mut Rest<'n>) -> Factors<'n> {
        let (stem, index) = (&node.parts[0], &node.parts[1]);
        if let Some(letter) = stem.word().filter(|word| SANS.iter().any(|pair| pair.1 == *word)) {
            let semigroup = self.resolve(index)?;
            return self.of_factorizations(letter, semigroup, node, rest);
        }
        let is_known =
            |name: &String| self.locals.contains(name) || self.vocabulary.find(name).is_some();
        if let Some(name) = node.name().filter(|name| is_symbol(name) || is_known(name)) {
            return self.word(&name, node, rest);
        }
        let mut all = self.factors(index, &mut Rest::default())?;
        let (index, mut before) = (all.remove(0).tree, Vec::new());
        if let Some(letter) = stem.word().filter(|word| OF_FACTORIZATIONS.contains(word))
            && all.is_empty()
            && self.is_set(&index)
        {
            return self.of_factorizations(letter, index, node, rest);
        }
        let span = stem.span.start..index.span.end;
        let tree = match (&stem.form, &stem.parts[..]) {
            (Form::Brackets("[", "]"), [x]) => Expr::pair(Op::Mod, &self.resolve(x)?, &index),
            (Form::Brackets("⟨", _), _) => {
                Expr::pair(Op::Generated, &self.generators(stem)?, &index)
            }
            (Form::Word(word), _) => {
                let (factors, letter) =
                    word.split_at(word.char_indices().last().map_or(0, |(last, _)| last));
                let is_whole = self.vocabulary.open
                    || self.vocabulary.recognise(word).is_some()
                    || self.vocabulary.function(word).is_some();
                match self.speller().split(factors).filter(|_| !is_whole) {
                    Some(factors) => {
                        before = factors;
                        indexed(letter, index)
                    }
                    None => indexed(word, index),
                }
            }
            _ => {
                return Err(mistake(
                    &node.span,
                    "an index stands after a letter, after [x] or after <…>",
                ));
            }
        };
        let own = before
            .into_iter()
            .chain([tree])
            .map(|tree| Factor { tree: Expr { span: span.clone(), ..tree }, node });
        Ok(own.chain(all).collect())
    }

    /// `\ln^2 x`.
    pub(super) fn refuse_power_of_function(&self, node: &Node, rest: &Rest) -> Resolved<()> {
        let is_function =
            |word: &&str| Function::named(word).is_some() && self.vocabulary.find(word).is_none();
        let (Some(_), [name, exponent], Some(next)) =
            (node.parts[0].word().filter(is_function), &node.parts[..], rest.beside())
        else {
            return Ok(());
        };
        let [f, k, x] = [name, exponent, next].map(|part| self.written(&part.span));
        Err(self.two_readings(
            &(node.span.start..next.span.end),
            [format!("{f}({x})^{k}"), format!("{f}({f}({x}))")],
        ))
    }

    fn call<'n>(&mut self, function: Function, node: &'n Node, rest: &mut Rest<'n>) -> Factors<'n> {
        use Function::{Exp, Ln, Log2, Log10, Sqrt};
        let (name, count) = (function.name(), Function::ALL[function as usize].2);
        let Some(brackets) = bracket(rest, &["("]).map(Node::base) else {
            return match function {
                Sqrt | Ln | Log2 | Log10 | Exp => {
                    self.of_one_factor(node, rest, &|x| Expr::new(Op::Call(function), vec![x]))
                }
                _ => Err(mistake(&node.span, format!("{name} needs its arguments in brackets"))),
            };
        };
        let message = match self.all(&brackets.parts)? {
            args if args.len() == count => {
                return self.applied(node, node.span.start, Op::Call(function), args, rest);
            }
            _ if function == Ln => {
                "the logarithm takes one argument; for another base write ln(x)/ln(base)".into()
            }
            _ => format!("{name} takes {}", counted(count, "argument")),
        };
        Err(mistake(&(node.span.start..brackets.span.end), message))
    }

    pub(super) fn root<'n>(&mut self, node: &'n Node, rest: &mut Rest<'n>) -> Factors<'n> {
        let exponent = self
            .all(&node.parts)?
            .first()
            .map(|degree| Expr::pair(Op::Div, &Expr::number(&Exact::ONE), degree));
        self.of_one_factor(node, rest, &|x| match &exponent {
            Some(exponent) => Expr::pair(Op::Pow, &x, exponent),
            None => Expr::new(Op::Call(Function::Sqrt), vec![x]),
        })
    }

    /// √, `ln` and their kind. Without brackets they take one factor, and it must be clear that it ends there.
    fn of_one_factor<'n>(
        &mut self,
        node: &'n Node,
        rest: &mut Rest<'n>,
        apply: &dyn Fn(Expr) -> Expr,
    ) -> Factors<'n> {
        let f = self.written(&node.span);
        let next = rest
            .beside()
            .ok_or_else(|| mistake(&node.span, format!("a number or a name should follow {f}")))?;
        if let Form::Brackets(..) | Form::Fraction = next.base().form {
            let call = apply(self.resolve(next.base())?);
            return self.applied(node, node.span.start, call.op, call.args, rest);
        }
        rest.skip();
        let mut all = self.factors(next, rest)?;
        let x = all.remove(0).tree;
        let is_function = |next: &Node| {
            matches!(next.form, Form::Root)
                || next.word().is_some_and(|word| Function::named(word).is_some())
        };
        let (end, further) = match rest.peek() {
            _ if matches!(next.form, Form::Power | Form::Factorial) => {
                (next.base().span.end, next.span.end)
            }
            _ if let Some(last) = all.last() => (x.span.end, last.tree.span.end),
            Some((joint, more))
                if joint == Joint::Sign("/") || rest.beside().is_some() && !is_function(more) =>
            {
                (x.span.end, more.span.end)
            }
            _ => {
                let (span, call) = (node.span.start..x.span.end, apply(x));
                return Ok(vec![Factor { tree: self.made(&span, call.op, call.args)?, node }]);
            }
        };
        let [x, more] = [next.span.start..end, end..further].map(|span| self.written(&span));
        let more = if more.starts_with(['/', '^', '!']) || !more.is_ascii() {
            more
        } else {
            format!("*{more}")
        };
        Err(self.two_readings(
            &(node.span.start..further),
            [format!("{f}({x}){more}"), format!("{f}({x}{more})")],
        ))
    }

    /// `#A`, `min A` and their kind, without brackets.
    pub(super) fn of_bare_set<'n>(
        &mut self,
        fold: Fold,
        node: &'n Node,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let written = self.written(&node.span);
        let next = rest.beside().ok_or_else(|| {
            mistake(&node.span, format!("{written} needs its arguments in brackets"))
        })?;
        rest.skip();
        let mut all = self.factors(next, rest)?;
        let first = self.as_set(next, all.remove(0).tree);
        let set = self.differences(first, rest)?;
        all.insert(
            0,
            Factor {
                tree: self.made(&(node.span.start..set.span.end), Op::Over(fold), vec![set])?,
                node,
            },
        );
        Ok(all)
    }

    /// `sum`, `count`, `min` and their kind.
    fn gathering<'n>(
        &mut self,
        fold: Fold,
        word: &str,
        node: &'n Node,
        rest: &mut Rest<'n>,
    ) -> Factors<'n> {
        let Some(brackets) = bracket(rest, &["(", "{", r"\{"]).map(Node::base) else {
            return self.of_bare_set(fold, node, rest);
        };
        let (span, is_round) = (node.span.start..brackets.span.end, brackets.opens_with("("));
        let is_statistic = is_round && self.vocabulary.is_reserved(word);
        let mut args = match &brackets.parts[..] {
            [such @ Node { form: Form::SuchThat, .. }] => {
                let call = Expr { span, ..self.builder(fold, such)? };
                return self.in_place(node, call, rest);
            }
            [] if is_statistic => vec![Expr::new(Op::Truth(true), Vec::new())],
            [only] if !is_statistic => vec![self.set(only)?],
            _ => self.terms(brackets)?.0,
        };
        let is_plain = !args.iter().any(Expr::is_dots);
        let op = match (Function::named(fold.name()), &args[..]) {
            (_, [set]) if self.is_set(set) => Op::Over(fold),
            (_, [_]) if is_statistic && is_plain => Op::Name(word.into()),
            (Some(function), [_, more @ ..])
                if is_plain
                    && (!more.is_empty() || !is_round && matches!(fold, Fold::Min | Fold::Max)) =>
            {
                Op::Call(function)
            }
            (Some(_), [_]) if is_plain && is_round => {
                return Err(mistake(
                    &span,
                    format!("{} takes two or more arguments, or a set", fold.name()),
                ));
            }
            (None, [_]) if is_plain && is_round => {
                return Err((self.vocabulary.of_one_number(word), span));
            }
            _ => {
                let look = if is_round { Look::Terms } else { Look::Plain };
                args = vec![Expr { look, ..Expr::new(Op::List, args) }];
                Op::Over(fold)
            }
        };
        self.applied(node, span.start, op, args, rest)
    }
}
