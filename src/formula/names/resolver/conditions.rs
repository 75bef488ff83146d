//! Lists of conditions, and the sums, sets and quantifiers that have them.

use super::{Resolved, Resolver};
use crate::formula::names::vocabulary::{Entry, Meaning};
use crate::formula::syntax::node::{Form, Node};
use crate::formula::syntax::place::mistake;
use crate::formula::syntax::tokens::is_symbol;
use crate::formula::tree::expr::{Expr, Look, Op};
use crate::formula::tree::functions::Fold;
use crate::formula::values::kind::Kind;
use crate::text::listed;

fn is_letter(node: &Node) -> bool {
    node.name().is_some_and(|name| is_symbol(&name))
}

/// The signs and the sides of `x < y` or `x <= y`.
fn rising(node: &Node) -> Option<(&'static str, &Node, &Node)> {
    match (&node.form, &node.parts[..]) {
        (Form::Chain(signs), [left, right]) if signs[0].starts_with('<') => {
            Some((signs[0], left, right))
        }
        _ => None,
    }
}

impl Resolver<'_> {
    /// The conditions, with one for each name in `x, y in A`, `x, y >= 2` and `1 <= x, y <= n`.
    /// `has_default` is whether a name has values without these conditions.
    pub fn shared(
        &self,
        nodes: &[Node],
        has_default: &dyn Fn(&str) -> bool,
    ) -> Resolved<Vec<Node>> {
        let (mut all, mut at) = (Vec::new(), 0);
        while let Some(first) = nodes.get(at) {
            let low = rising(first).filter(|(_, low, x)| is_letter(x) && low.name().is_none());
            let start = at + usize::from(low.is_some());
            let bare = &nodes
                [start..start + nodes[start..].iter().take_while(|node| is_letter(node)).count()];
            let end = start + bare.len();
            let last = nodes.get(end).filter(|last| last.parts.first().is_some_and(is_letter));
            match (low, last) {
                (Some((below, low, x)), Some(last))
                    if let Some((above, y, high)) = rising(last)
                        && x.name() != y.name()
                        && low.all().all(|part| part.name() != y.name())
                        && high.all().all(|part| part.name() != x.name()) =>
                {
                    let names = Vec::from_iter([x].into_iter().chain(bare).chain([y]));
                    let between = |x: &&Node| {
                        Node::around(
                            Form::Chain(vec![below, above]),
                            vec![low.clone(), (*x).clone(), high.clone()],
                        )
                    };
                    let others = || {
                        nodes[..at]
                            .iter()
                            .chain(&nodes[end + 1..])
                            .filter(|other| matches!(other.form, Form::Chain(_) | Form::In))
                    };
                    let is_bounded = |name: String| {
                        has_default(&name) || others().any(|other| other.subjects().contains(&name))
                    };
                    if bare.is_empty() && [x, y].into_iter().filter_map(Node::name).any(is_bounded)
                    {
                        let [low, high, first, last] =
                            [low, high, first, last].map(|part| self.written(&part.span));
                        let both = listed(names.iter().map(|x| {
                            format!("{low} {below} {} {above} {high}", self.written(&x.span))
                        }));
                        return Err(self.two_readings(
                            &(nodes[at].span.start..nodes[end].span.end),
                            [both, format!("({first}), {last}")],
                        ));
                    }
                    all.extend(names.iter().map(between));
                }
                (None, Some(last))
                    if !bare.is_empty()
                        && matches!(&last.form, Form::Is(word) if word == "coprime") =>
                {
                    all.push(Node::around(last.form.clone(), [bare, &last.parts[..]].concat()))
                }
                (None, Some(last))
                    if !bare.is_empty()
                        && matches!(
                            last.form,
                            Form::In | Form::Is(_) | Form::Chain(_) | Form::Congruent
                        ) =>
                {
                    let said = |x: &Node| Node {
                        parts: [std::slice::from_ref(x), &last.parts[1..]].concat(),
                        ..last.clone()
                    };
                    // The first k in `exists k, k < 5` only names the variable.
                    let is_own = |x: &&Node| last.all().any(|part| part.name() == x.name());
                    all.extend(
                        bare.iter()
                            .map(|x| if is_own(&x) { x.clone() } else { said(x) })
                            .chain([last.clone()]),
                    );
                }
                _ => {
                    all.push(first.clone());
                    at += 1;
                    continue;
                }
            }
            at = end + 1;
        }
        Ok(all)
    }

    /// The first part and then the conditions, in which their subjects may be variables.
    fn with_conditions(&mut self, node: &Node, head_binds: bool) -> Resolved<(Expr, Vec<Expr>)> {
        let is_known = |name: &str| {
            self.locals.iter().any(|own| own == name)
                || head_binds && node.parts[0].subjects().iter().any(|own| own == name)
                || self
                    .vocabulary
                    .find(name)
                    .is_some_and(|entry| !matches!(entry.meaning, Meaning::Refused(_)))
        };
        let (conditions, outer) = (self.shared(&node.parts[1..], &is_known)?, self.locals.len());
        let mut names =
            Vec::from_iter(conditions.iter().filter_map(|one| Some((one.name()?, one))));
        for condition in node.parts[..usize::from(head_binds)].iter().chain(&conditions) {
            names.extend(condition.subjects().into_iter().map(|name| (name, condition)));
        }
        // Symbols come first, since `ij` may be their product.
        names.sort_by_key(|(name, _)| !is_symbol(name));
        for (name, condition) in names {
            let is_variable = match self.speller().names(&name).as_deref() {
                None => true,
                Some([one]) if one.plain_name().is_some() => {
                    is_symbol(&name)
                        && !(["N", "Z", "Q"].contains(&&name[..]) && condition.equation().is_some())
                }
                // Whether n_1 is a variable or a minimal generator is the binder's to say.
                Some([one]) => {
                    matches!(one.args[0].op, Op::Number(..))
                        && (one.mentions("n_") || matches!(condition.form, Form::In))
                }
                Some(_) => false,
            };
            self.locals.extend(is_variable.then_some(name));
        }
        let both = self.resolve(&node.parts[0]).and_then(|head| Ok((head, self.all(&conditions)?)));
        self.locals.truncate(outer);
        both
    }

    /// A quantifier, or an operator with its conditions below.
    pub(super) fn fold(&mut self, fold: Fold, node: &Node) -> Resolved {
        let (body, conditions) = self.with_conditions(node, false)?;
        self.made(&node.span, Op::Fold(fold, [].into()), [vec![body], conditions].concat())
    }

    /// The S of `S : g(S) = 5`, which is a capital letter that is no number and gets no values.
    fn semigroup_letter(&self, node: &Node) -> Option<String> {
        let letter = node.parts[0]
            .name()
            .filter(|name| is_symbol(name) && name.starts_with(char::is_uppercase))?;
        let gives_values = |condition: &Node| {
            !matches!(condition.form, Form::Is(_)) && condition.subjects().contains(&letter)
        };
        let is_number = self
            .vocabulary
            .find(&letter)
            .map_or(self.locals.contains(&letter), |entry| entry.kind != Kind::Set);
        (!is_number && !node.parts[1..].iter().any(gives_values)).then_some(letter)
    }

    /// `x^2 : x in A` or `x in A : p`.
    pub(super) fn builder(&mut self, fold: Fold, node: &Node) -> Resolved {
        let first = &node.parts[0];
        if first.opens_with("(") && first.parts.len() > 1 {
            return Err(mistake(
                &first.span,
                "there are no tuples; count solutions as count(1 : conditions)",
            ));
        }
        if let Some(letter) = self.semigroup_letter(node) {
            let mut vocabulary = self.vocabulary.clone();
            vocabulary.add(Entry::slot(&letter, 0, Kind::Set));
            vocabulary.entries.push(Entry { yields: true, ..Entry::slot("n", 0, Kind::Integer) });
            let inner = Resolver::new(self.text, &vocabulary, self.given, &self.locals);
            let tree = Resolver { nesting: self.nesting, ..inner }.fold(fold, node)?;
            return Ok(Expr { look: Look::OfSemigroups, ..tree });
        }
        let (mut head, mut conditions) = self.with_conditions(node, true)?;
        let is_member = matches!(head.op, Op::Belongs | Op::In | Op::InSteps);
        let is_spoken_of = |name: &&str| {
            is_member && fold == Fold::Set
                || conditions.iter().any(|condition| condition.mentions(name))
        };
        if let Some(name) =
            head.subjects().into_iter().find(is_spoken_of).filter(|_| !head.args.is_empty())
        {
            // In a sum, a relation counts as 0 or 1.
            if fold.takes_all() && !is_member {
                let test = self.written(&head.span);
                return Err(self.two_readings(
                    &(head.span.start..node.parts[1].span.start),
                    [format!("if({test}, 1, 0) : "), format!("{name} : {test}, ")],
                ));
            }
            let body = Expr { span: head.span.clone(), ..Expr::name(name) };
            conditions.insert(0, std::mem::replace(&mut head, body));
        }
        self.made(&node.span, Op::Fold(fold, [].into()), [vec![head], conditions].concat())
    }
}
