//! What a name stands for: alone, with arguments, or with an index.

use std::sync::Arc;

use super::{Binder, Bound, made};
use crate::error::{invalid, too_large};
use crate::formula::names::vocabulary::{Definition, Entry, Meaning};
use crate::formula::names::words::Speller;
use crate::formula::syntax::place::mistake;
use crate::formula::tree::expr::{Expr, Look, Op, Place, Sequence, Slot};
use crate::formula::tree::kept::Kept;
use crate::formula::tree::kinds::{as_number, kind};
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::{Asked, Property, Takes};
use crate::semigroup::Invariant;
use crate::text::counted;
use crate::{Error, Result};

/// Functions of the user's that call one another.
const MOST_CALLS: usize = 16;

impl Binder<'_> {
    pub fn name(&mut self, name: &str, node: &Expr) -> Bound {
        let (args, vocabulary) = (self.bind_all(&node.args)?, self.vocabulary);
        let here = |error: Error| (error, node.span.clone());
        let stem = name.strip_suffix('_').filter(|_| args.len() == 1);
        let function = vocabulary.function(stem.unwrap_or(name));
        if let Some(function) = function.filter(|function| function.takes(&args)) {
            let call = self.call(function, args).map_err(|(error, _)| here(error))?;
            return Ok(call.written_as(node.clone()));
        }
        if let Some(stem) = stem {
            return self.indexed(stem, args, node);
        }
        if let Some(asked) =
            Asked::named(name).filter(|_| args.first().is_some_and(|x| x.kind == Kind::Set))
        {
            return self.ask(asked, name, args, node);
        }
        if let Some((asked, set)) =
            self.on_the_argument(name).filter(|_| args.len() <= usize::from(name.len() > 1))
        {
            return self.ask(asked, name, [vec![set], args].concat(), node);
        }
        match (vocabulary.find(name), function) {
            (Some(entry), _) if args.is_empty() || entry.function.is_some() && args.len() == 3 => {
                args.iter().try_for_each(as_number)?;
                if args.is_empty() {
                    self.refuse_hidden(entry, name).map_err(here)?;
                }
                self.entry(entry, name, args).map_err(here)
            }
            (_, Some(function)) => Err(here(invalid!("{name} takes {}", function.signature()))),
            (None, _) if let Some(property) = Property::named(name) => {
                let all = [vec![self.semigroup(node)?], args].concat();
                self.ask(Asked::Property(property), name, all, node)
            }
            // A range may have spoken of n_1 without taking the name.
            (None, _)
                if let Some([term]) =
                    Speller { vocabulary, locals: &[] }.split(name).as_deref()
                    && !term.args.is_empty() =>
            {
                self.name(
                    &format!("{}_", &name[..name.chars().next().map_or(0, char::len_utf8)]),
                    &Expr { span: node.span.clone(), ..term.clone() },
                )
            }
            (None, _) if name == "undefined" => made(Op::Undefined, args),
            (Some(_), _) => Err(here(invalid!("{name} is nothing that can be said of a set"))),
            (None, _) => Err(here(vocabulary.unknown(name))),
        }
    }

    fn entry(&mut self, entry: &Entry, name: &str, args: Vec<Expr>) -> Result<Expr> {
        let canonical = entry.function.map_or(&entry.names[0][..], |which| which.name());
        let slot = |place| Slot { place, written: name.into(), canonical: canonical.into() };
        let node = match (&entry.meaning, entry.function.filter(|_| !args.is_empty())) {
            (_, Some(which)) => Expr::new(Op::Foreign(slot(Place::Invariant(which))), args),
            (Meaning::Slot(place), _) => Expr::new(Op::Slot(slot(*place)), args),
            (Meaning::Refused(reason), _) => return Err(invalid!("{reason}")),
            (Meaning::Tree(tree), _) => {
                self.nodes += tree.parts().count();
                tree.clone().written_as(Expr::name(name))
            }
        };
        Ok(Expr { kind: entry.kind, ..node })
    }

    /// In `W(S) = F + 1`, what a bare name asks, and the argument that it is asked of.
    pub(super) fn on_the_argument(&self, name: &str) -> Option<(Asked, Expr)> {
        let is_free =
            |entry: &Entry| entry.gloss.is_some() || matches!(entry.meaning, Meaning::Refused(_));
        let is_bare = self
            .vocabulary
            .find(name)
            .map_or(name == "n" || Property::named(name).is_some(), is_free);
        Asked::named(name).filter(|_| is_bare).zip(self.argument.clone())
    }

    /// In `f(n) = n + d` beside `d = 2n`, the d of the row would not change with the argument.
    fn refuse_hidden(&self, entry: &Entry, name: &str) -> Result<()> {
        let vocabulary = self.vocabulary;
        let decides_row = |hidden: &str| {
            vocabulary
                .defining
                .iter()
                .chain(vocabulary.subject().map(|own| &own.names[0]))
                .any(|own| own == hidden)
        };
        let depends = |hidden: &&String| match &entry.meaning {
            Meaning::Tree(tree) => {
                tree.reads_name(hidden)
                    || decides_row(hidden) && tree.slots().any(|slot| slot.variable().is_none())
            }
            Meaning::Slot(Place::Variable(_)) => name == "c" && self.argument.is_some(),
            Meaning::Slot(_) => decides_row(hidden),
            Meaning::Refused(_) => false,
        };
        self.hidden.iter().find(depends).map_or(Ok(()), |hidden| {
            Err(invalid!("{name} is that of the row, and would not change with the function's own {hidden}; write {name} out in the rule, or give the parameter a new name"))
        })
    }

    /// The semigroup that bare names speak of.
    fn semigroup(&mut self, node: &Expr) -> Bound {
        let missing = || invalid!("there is no semigroup S here; name one, as in gaps(<3, 5>)");
        if let Some(argument) = &self.argument {
            return Ok(argument.clone());
        }
        let mut of_the_row = || {
            let entry = self.vocabulary.subject().ok_or_else(missing)?;
            self.refuse_hidden(entry, &entry.names[0])?;
            self.entry(entry, &entry.names[0], Vec::new())
        };
        of_the_row().map_err(|error| (error, node.span.clone()))
    }

    /// An invariant of the row, under this name if the name has no other meaning here.
    fn of_the_row(&mut self, which: Invariant, name: &str) -> Result<Expr> {
        let vocabulary = self.vocabulary;
        let is_it = |entry: &&Entry| entry.function == Some(which);
        let entry =
            vocabulary.entries.iter().find(is_it).ok_or_else(|| vocabulary.unknown(name))?;
        let is_free =
            vocabulary.find(name).is_some_and(|own| is_it(&own)) && self.in_scope(name).is_none();
        let spelt_out = which.names().iter().find(|name| name.len() > 1).copied();
        self.entry(entry, if is_free { name } else { spelt_out.unwrap_or(name) }, Vec::new())
    }

    /// `name(T)` or `name(T, x)`.
    fn ask(&mut self, asked: Asked, name: &str, mut args: Vec<Expr>, node: &Expr) -> Bound {
        let here = |error: Error| (error, node.span.clone());
        match (asked.takes(), args.len()) {
            (Takes::Nothing | Takes::Element, 1) | (Takes::Number | Takes::Element, 2) => {}
            (Takes::Set, 2) => {}
            (Takes::Amount, 2) => {
                let set = args.remove(0);
                let tabled =
                    Expr { span: set.span.clone(), ..made(Op::Of(Asked::Tabled), vec![set])? };
                args.insert(0, self.finished(tabled)?);
            }
            (Takes::Nothing, _) => {
                let other = Property::named(&format!("{name}_of"))
                    .map(|_| format!("; for an element write {name}_of(S, 6)"));
                return Err(here(invalid!(
                    "{name} takes one semigroup, as in {name}(<6, 9, 20>){}",
                    other.unwrap_or_default()
                )));
            }
            (Takes::Set, _) => {
                return Err(here(invalid!("{name} takes two sets, as in {name}(S, S^*)")));
            }
            _ => {
                return Err(here(invalid!(
                    "{name} takes a semigroup and a number, as in {name}(S, 6)"
                )));
            }
        }
        // A table's column of that name may be wrong, and the user may be testing it.
        let is_own = |which| {
            let is_column = |entry: &Entry| {
                entry.function == Some(which)
                    && matches!(entry.meaning, Meaning::Slot(Place::Column(_)))
            };
            args[0].is_the_semigroup() && !self.vocabulary.entries.iter().any(is_column)
        };
        let bound = match asked {
            // These are the row's own, and so come in blocks.
            Asked::Invariant(which) if is_own(which) => {
                return self.of_the_row(which, name).map_err(here);
            }
            _ if asked.name() == "n"
                && is_own(Invariant::Conductor)
                && is_own(Invariant::Genus) =>
            {
                let [c, g] =
                    [Invariant::Conductor, Invariant::Genus].map(|x| self.of_the_row(x, x.name()));
                made(Op::Sub, vec![c.map_err(here)?, g.map_err(here)?])?
            }
            Asked::Invariant(which)
                if which.is_of_triple()
                    && !matches!(
                        (&args[0].core().op, args[0].core().args.len()),
                        (Op::Modular, 3)
                    ) =>
            {
                return Err(here(invalid!(
                    "{name} belongs to a, b and c, and not to the set; write {name}(a, b, c), or m(T) for the multiplicity"
                )));
            }
            _ => self.finished(Expr { span: node.span.clone(), ..made(Op::Of(asked), args)? })?,
        };
        Ok(bound.written_as(node.clone()))
    }

    /// `x_i` is one of the names x_1, x_2, …, and otherwise `n_i` is a minimal generator.
    fn indexed(&mut self, stem: &str, mut args: Vec<Expr>, node: &Expr) -> Bound {
        let (here, vocabulary) = (|error: Error| (error, node.span.clone()), self.vocabulary);
        let given = args[0].constant().and_then(|index| index.to_i64());
        if let Some(name) = given.and_then(|index| vocabulary.numbered(stem, index)) {
            return self
                .bind_with(&Expr::name(&name), Vec::new())
                .map_err(|(error, _)| here(error));
        }
        let bound = match vocabulary.first_index(stem) {
            Some(first) => {
                for name in (first..).map_while(|index| vocabulary.numbered(stem, index)) {
                    let one = self.bind_with(&Expr::name(&name), Vec::new());
                    args.push(one.map_err(|(error, _)| here(error))?);
                }
                if stem == "n" && node.args[0].mentions("e") {
                    let message = "n_e may be the last of the range's own n_1, n_2, … or the largest minimal generator; \
                                   write its number as the index, or max(generators)";
                    return Err(mistake(&node.span, message));
                }
                made(Op::Pick(first), args)?
            }
            None if stem == "n" && (vocabulary.subject().is_some() || self.argument.is_some()) => {
                let asked = Asked::named("generators").map(Op::Of).unwrap_or(Op::Undefined);
                args.push(made(asked, vec![self.semigroup(node)?])?);
                made(Op::Generator, args)?
            }
            None => {
                return Err(here(invalid!(
                    "{stem} takes no index; define a sequence in the range, as in {stem}_k = k^2"
                )));
            }
        };
        Ok(bound.written_as(node.clone()))
    }

    /// A function's rule with the arguments in it, or a term of a sequence.
    fn call(&mut self, function: &Definition, args: Vec<Expr>) -> Bound {
        let (name, is_sequence) = (&function.name, !function.firsts.is_empty());
        let refuse = |error: Error| Err((error, 0..0));
        match self.active.iter().position(|(own, _)| own == name) {
            Some(at) if is_sequence && self.active[at + 1..].iter().all(|(_, other)| !other) => {
                return made(Op::Earlier(name.clone()), args);
            }
            Some(at) if at + 1 == self.active.len() => {
                return refuse(invalid!(
                    "{name} calls itself, but has no first term. Only a sequence with one index may \
                     do so; give its first terms apart, as in {name}(0) = 1"
                ));
            }
            Some(_) => return refuse(invalid!("{name} is defined in a circle")),
            None if self.active.len() >= MOST_CALLS => {
                return refuse(too_large!(
                    "at most {} call one another",
                    counted(MOST_CALLS, "function")
                ));
            }
            None => self.active.push((name.clone(), is_sequence)),
        }
        let (hidden, outer) = (self.hidden.len(), self.argument.take());
        for ((name, is_set), arg) in function.parameters.iter().zip(&args) {
            let entry = self.vocabulary.find(name);
            if *is_set && entry.is_some_and(|entry| entry.is_subject) && !arg.is_the_semigroup() {
                self.argument = Some(arg.clone());
            }
            let is_itself =
                arg.to_string() == *name && arg.locals == 0 && function.shift == 0 && !is_sequence;
            self.hidden.extend((entry.is_some() && !is_itself).then(|| name.clone()));
        }
        let parameters = function.parameters.iter().map(|(name, _)| name.clone());
        let bound = if is_sequence {
            let (id, index) = self.new_variable(&function.parameters[0].0, &function.rule)?;
            let mut all =
                [args, vec![self.bind_with(&function.rule, parameters.zip([index]).collect())?]]
                    .concat();
            for (_, first) in &function.firsts {
                all.push(self.bind_with(first, Vec::new())?);
            }
            self.next_id = id;
            let firsts = function.firsts.iter().map(|(index, _)| *index).collect();
            let op = Op::Term(Arc::new(Sequence {
                name: name.clone(),
                id,
                shift: function.shift,
                firsts,
                kept: Kept::with_room(16),
            }));
            Expr { kind: kind(&op, &all)?, ..Expr::new(op, all) }
        } else {
            let shifted = |arg: Expr| match function.shift {
                0 => Ok(Expr { look: Look::Lent, ..arg }),
                shift => made(Op::Sub, vec![arg, Expr::known(&shift.into())]),
            };
            let args = args.into_iter().map(shifted).collect::<Result<Vec<_>, _>>()?;
            self.bind_with(&function.rule, parameters.zip(args).collect())?
        };
        self.active.pop();
        self.hidden.truncate(hidden);
        self.argument = outer;
        Ok(bound)
    }
}
