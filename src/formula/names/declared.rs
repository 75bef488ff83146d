//! The names that a range brings in, collected once, and its conditions read with them.

use std::sync::Arc;

use super::definitions::{Equation, equations};
use super::resolver::Resolver;
use super::vocabulary::{Entry, Vocabulary};
use super::words::Speller;
use crate::arithmetic::Exact;
use crate::formula::syntax::node::{Form, Node};
use crate::formula::syntax::place::{Mistake, mistake};
use crate::formula::syntax::tokens::is_symbol;
use crate::formula::tree::expr::{Expr, Look, Op};
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::Asked;

pub struct Declared {
    /// Resolved, but not bound. The equations of functions are not among them.
    pub conditions: Vec<Expr>,
    /// The names that stand alone beside a relation, built in or not, as they first appear.
    pub subjects: Vec<String>,
    /// The name in `all S`.
    pub all: Option<String>,
    /// It has each of those names and the functions, and knows which are sets. It binds nothing.
    pub vocabulary: Vocabulary,
}

/// The name and the value of `name = value`.
fn definition(item: &Node) -> Option<(String, &Node)> {
    let [name, value] = item.equation()?;
    Some((name.name()?, value))
}

/// An `and` after the definition of a semigroup is a comma.
fn parted(item: Node) -> Vec<Node> {
    match item.form {
        Form::Logic("and") if item.parts.iter().any(names_semigroup) => item.parts,
        _ => vec![item],
    }
}

fn names_semigroup(item: &Node) -> bool {
    let is_semigroup = |part: &Node| part.opens_with("⟨") || part.word() == Some("S");
    definition(item).is_some_and(|(name, value)| {
        name.starts_with(char::is_uppercase)
            && !["L", "F"].contains(&&name[..])
            && value.all().any(is_semigroup)
    })
}

/// The positions, each after those whose names it has, as far as no circle prevents that.
fn in_order(named: &[(usize, String, &Node)]) -> Vec<usize> {
    let (mut pending, mut order) = (Vec::from_iter(named), Vec::new());
    let has = |value: &Node, name: &str| {
        value
            .all()
            .filter_map(Node::name)
            .any(|word| word == name || word.split('_').next() == Some(name))
    };
    while !pending.is_empty() {
        let is_ready = |(_, own, value): &&(usize, String, &Node)| {
            pending.iter().all(|(_, other, _)| other == own || !has(value, other))
        };
        order.push(pending.remove(pending.iter().position(is_ready).unwrap_or(0)).0);
    }
    order
}

struct Reader<'a> {
    text: &'a str,
    given: &'a [(String, Exact)],
    vocabulary: Vocabulary,
}

impl Reader<'_> {
    fn resolver(&self, locals: &[String]) -> Resolver<'_> {
        Resolver::new(self.text, &self.vocabulary, self.given, locals)
    }

    /// The words that are names, each in the vocabulary's own spelling. Symbols come first, since `mn`
    /// may be their product.
    fn add_names(&mut self, mut words: Vec<String>, named: &[String]) -> Vec<String> {
        for symbols in [true, false] {
            for word in words.iter().filter(|word| is_symbol(word) == symbols) {
                let (vocabulary, stem) = (&self.vocabulary, word.split('_').next().unwrap_or(word));
                let is_new = match (Speller { vocabulary, locals: &[] }).names(word).as_deref() {
                    _ if vocabulary.spelt(word).is_some() || vocabulary.is_fixed(word) => false,
                    _ if symbols => {
                        named.contains(word) || stem == word || vocabulary.function(stem).is_none()
                    }
                    Some([_]) => {
                        Asked::named(word).is_none() && vocabulary.function(word).is_none()
                    }
                    other => other.is_none(),
                };
                if is_new {
                    self.vocabulary.add(Entry::slot(word, 0, Kind::Integer));
                }
            }
        }
        let mut names = Vec::new();
        words.retain(|word| self.given.iter().all(|(given, _)| given != word));
        for name in words.iter().filter_map(|word| {
            self.vocabulary.spelt(word).or(Asked::named(word).map(|_| word.clone()))
        }) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        names
    }

    /// `name = value`. The name is a set from here on if its value is one, and otherwise a number.
    fn define(&mut self, item: &Node, name: &str, value: &Node) -> Result<Expr, Mistake> {
        let Some(name) = self
            .vocabulary
            .spelt(name)
            .or(Asked::named(name).map(|_| name.into()))
            .filter(|_| value.loose_mod().is_none())
        else {
            return self.resolver(&[]).tree(item);
        };
        let (mut tree, name) = (
            self.resolver(&[]).tree(value)?,
            Expr { span: item.parts[0].span.clone(), ..Expr::name(&name) },
        );
        let was_set = self.vocabulary.is_set(&name);
        if value.grouped().is_some()
            && !self.vocabulary.is_set(&tree)
            && (was_set || name.to_string().starts_with(char::is_uppercase))
        {
            tree = Expr::new(Op::List, vec![tree]);
        }
        let is_set = self.vocabulary.is_set(&tree);
        if let Some(name) = name.plain_name().filter(|_| is_set != was_set) {
            self.vocabulary.add(Entry::slot(
                name,
                0,
                if is_set { Kind::Set } else { Kind::Integer },
            ));
        }
        let look = if item.is_definition() && !is_set { Look::Defining } else { Look::Plain };
        let equal = vec![Relation::Equal];
        Ok(Expr {
            span: item.span.clone(),
            look,
            ..Expr::new(
                if is_set { Op::Includes(equal) } else { Op::Compare(equal) },
                vec![name, tree],
            )
        })
    }

    fn define_function(
        &mut self,
        rule: &Equation,
        all: &[Option<Equation>],
    ) -> Result<(), Mistake> {
        let Some(position) = self.vocabulary.functions.iter().position(|own| own.name == rule.name)
        else {
            return Ok(());
        };
        let (mut function, outer) =
            ((*self.vocabulary.functions[position]).clone(), self.vocabulary.clone());
        for (name, is_set) in &mut function.parameters {
            *is_set = rule.takes_set(name, &outer);
            self.vocabulary.add(Entry::slot(
                name,
                0,
                if *is_set { Kind::Set } else { Kind::Integer },
            ));
        }
        function.rule = self.resolver(&rule.parameters).tree(rule.value)?;
        function.is_set = self.vocabulary.is_set(&function.rule);
        self.vocabulary = outer;
        for first in
            all.iter().flatten().filter(|first| first.parameters.is_empty() && first.is_of(rule))
        {
            if rule.parameters.len() > 1 || function.firsts.iter().any(|(at, _)| *at == first.shift)
            {
                return Err(mistake(
                    &first.whole.span,
                    "a sequence has one index, and each first term once",
                ));
            }
            function.firsts.push((first.shift, self.resolver(&[]).tree(first.value)?));
        }
        self.vocabulary.functions[position] = function.into();
        Ok(())
    }
}

/// `vocabulary` has every name that some range has built in, and those of the given numbers.
pub fn declared(
    text: &str,
    items: Vec<Node>,
    given: &[(String, Exact)],
    vocabulary: Vocabulary,
) -> Result<Declared, Mistake> {
    let mut reader = Reader { text, given, vocabulary };
    let (every, items): (Vec<_>, Vec<_>) =
        items.into_iter().flat_map(parted).partition(|item| matches!(item.form, Form::Every(true)));
    let all = every.first().map(|item| item.subjects().pop().unwrap_or("S".into()));
    let has_triple = all.is_none() && !items.iter().any(names_semigroup);
    let has_default = |name: &str| {
        reader
            .vocabulary
            .find(name)
            .is_some_and(|entry| entry.gloss.is_some() || has_triple && name != "n")
    };
    let items = reader.resolver(&[]).shared(&items, &has_default)?;
    all.iter().for_each(|name| reader.vocabulary.add(Entry::slot(name, 0, Kind::Set)));

    let equations = equations(&items, &reader.vocabulary);
    equations.iter().flatten().try_for_each(|one| one.refuse_notation(reader.text))?;
    let is_plain = |(at, _): &(usize, &Node)| equations[*at].is_none();
    let mut known = Vec::from_iter(
        items.iter().enumerate().filter(is_plain).flat_map(|(_, item)| item.subjects()),
    );
    known.retain(|name| given.iter().all(|(own, _)| own != name));
    let is_named = Vec::from_iter(
        equations.iter().map(|one| one.as_ref().is_some_and(|one| one.is_named(&items, &known))),
    );
    for (rule, is_named) in equations.iter().zip(&is_named) {
        let Some(rule) = rule.as_ref().filter(|rule| !rule.parameters.is_empty()) else { continue };
        if reader.vocabulary.function(&rule.name).is_some() {
            return Err(mistake(
                &rule.whole.span,
                format!("{} has two rules; join them by if(p, x, y)", rule.name),
            ));
        }
        reader.vocabulary.functions.push(Arc::new(rule.declared(*is_named)));
    }
    let is_condition = |at: &usize| equations[*at].is_none() || is_named[*at];
    let words = (0..items.len()).filter(is_condition).flat_map(|at| match definition(&items[at]) {
        // In A = N, the N is the set.
        Some((name, value))
            if value.word().is_some_and(|word| ["N", "Z", "Q", "ℕ", "ℤ", "ℚ"].contains(&word)) =>
        {
            vec![name]
        }
        _ => items[at].subjects(),
    });
    let named = Vec::from_iter(
        (0..items.len()).filter(|at| is_named[*at]).filter_map(|at| items[at].parts[0].name()),
    );
    let subjects = reader.add_names(words.collect(), &named);

    // Definitions go first, since whether a name is a set changes how its neighbours read.
    let definitions = Vec::from_iter(items.iter().zip(&equations).enumerate().filter_map(
        |(at, (item, rule))| match rule {
            Some(rule) => (!rule.parameters.is_empty()).then(|| (at, rule.name.clone(), item)),
            None => definition(item).map(|(name, value)| (at, name, value)),
        },
    ));
    let mut trees = vec![None; items.len()];
    for at in in_order(&definitions) {
        equations[at].iter().try_for_each(|rule| reader.define_function(rule, &equations))?;
        let is_given = |name: &String| given.iter().any(|(own, _)| own == name);
        if let Some((name, value)) =
            definition(&items[at]).filter(|(name, _)| is_condition(&at) && !is_given(name))
        {
            trees[at] = Some(reader.define(&items[at], &name, value)?);
        }
    }
    let mut conditions = Vec::new();
    for at in
        (0..items.len()).filter(|at| is_condition(at) && !matches!(items[*at].form, Form::Every(_)))
    {
        conditions
            .push(trees[at].take().map_or_else(|| reader.resolver(&[]).tree(&items[at]), Ok)?);
    }
    // With nothing else said of c, `all c` must not leave it at its default.
    let is_all_c =
        |item: &Node| matches!(item.form, Form::Every(_)) && item.subjects().contains(&"c".into());
    let speaks_of = |name| conditions.iter().any(|condition| condition.mentions(name));
    if has_triple && items.iter().any(is_all_c) && speaks_of("b") && !speaks_of("c") {
        conditions.push(Expr::pair(
            Op::Belongs,
            &Expr::name("c"),
            &Expr::new(Op::Rationals, Vec::new()),
        ));
    }
    Ok(Declared { conditions, subjects, all, vocabulary: reader.vocabulary })
}
