//! A formula's tokens, or those of one item of its list, on their way to a program.

use std::borrow::Cow;
use std::ops::Range;

use super::eval::program::Program;
use super::names::binder::Binder;
use super::names::declared::{Declared, declared};
use super::names::resolver::Resolver;
use super::names::vocabulary::{Entry, Meaning, Vocabulary};
use super::syntax::items::items;
use super::syntax::lexer::tokens;
use super::syntax::parser::parse;
use super::syntax::place::{Mistake, pointing};
use super::syntax::range::range;
use super::syntax::tokens::{Token, Tokens, nesting, sign_at, word_at};
use super::tree::expr::{Expr, Op, Place};
use super::tree::kinds::{as_number, not_a_statement};

use super::values::kind::Kind;
use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::text::brief;
use crate::{Error, Result, limits};

/// The words that speak of many rows of a frame.
pub const STATISTICS: &[&str] = &["count", "sum", "mean", "min", "max", "median", "variance", "sd"];

/// Where the bracket that opens at this position closes. It is that position if none opens there.
fn closing(tokens: &Tokens, start: usize) -> usize {
    let mut depth = 0;
    let closes = |at: &usize| {
        depth += nesting(sign_at(tokens, *at));
        depth <= 0
    };
    (start..tokens.len()).find(closes).unwrap_or(tokens.len())
}

#[derive(Clone)]
pub struct Phrase<'a> {
    text: &'a str,
    tokens: Tokens,
    /// Where it ends in the text.
    end: usize,
    /// The user's own numbers.
    given: &'a [(String, Exact)],
}

impl<'a> Phrase<'a> {
    pub fn new(text: &'a str, given: &'a [(String, Exact)]) -> Result<Self> {
        let mut tokens = tokens(text)?;
        // The comma after a displayed formula.
        tokens.pop_if(|(token, _)| *token == Token::Sign(","));
        match tokens.is_empty() {
            true => Err(invalid!("the formula is empty")),
            false => Ok(Phrase { text, tokens, end: text.len(), given }),
        }
    }

    pub fn pointing(&self, error: Error, span: &Range<usize>) -> Error {
        pointing(error, self.text, span)
    }

    pub fn span(&self) -> Range<usize> {
        self.tokens
            .first()
            .zip(self.tokens.last())
            .map_or(self.end..self.end, |(first, last)| first.1.start..last.1.end)
    }

    /// As the user wrote it.
    pub fn written(&self) -> &'a str {
        &self.text[self.span()]
    }

    /// The parts between the commas that stand outside brackets, quantifiers and dots.
    pub fn items(&self) -> Vec<Phrase<'a>> {
        let item = |range: Range<usize>| {
            let end = self.tokens.get(range.end).map_or(self.end, |(_, span)| span.start);
            Phrase { tokens: self.tokens[range].to_vec(), end, ..*self }
        };
        items(&self.tokens).into_iter().map(item).collect()
    }

    /// Its tokens, in which a call such as `mean(L)` is a table's column of that name. Where the caller
    /// takes statistics itself, that holds only inside one of those.
    fn with_columns(&self, vocabulary: &Vocabulary) -> Tokens {
        let mut all = self.tokens.clone();
        let columns = vocabulary
            .entries
            .iter()
            .filter(|entry| matches!(entry.meaning, Meaning::Slot(Place::Column(_))));
        for column in columns.map(|entry| &entry.names[0]) {
            let is_statistic =
                column.split_once('(').is_some_and(|(head, _)| STATISTICS.contains(&head))
                    && !column.contains([',', ':']);
            let Some(name) = is_statistic.then(|| tokens(column).ok()).flatten() else { continue };
            // In a name such as `max(A) + 1`, the bracket closes early.
            if closing(&name, 1) + 1 != name.len() {
                continue;
            }
            let mut at = 0;
            while at + name.len() <= all.len() {
                let is_around = |head: usize| {
                    vocabulary.is_reserved(word_at(&all, head)) && closing(&all, head + 1) > at
                };
                if all[at..].iter().zip(&name).all(|(x, y)| x.0 == y.0)
                    && (vocabulary.reserved.is_empty() || (0..at).any(is_around))
                {
                    let span = all[at].1.start..all[at + name.len() - 1].1.end;
                    all.splice(at..at + name.len(), [(Token::Quoted(column.clone()), span)]);
                }
                at += 1;
            }
        }
        all
    }

    pub fn is_one_word(&self) -> bool {
        matches!(self.tokens[..], [(Token::Word(_), _)])
    }

    /// Splits `name = formula`, for a name that is new. Any other phrase is its own name.
    pub fn definition(&self, vocabulary: &Vocabulary) -> Result<(String, Phrase<'a>)> {
        match &self.tokens[..] {
            [
                (Token::Word(name) | Token::Quoted(name), place),
                (Token::Sign("="), sign),
                rest @ ..,
            ] if &self.text[sign.clone()] != "==" => {
                if vocabulary.is_taken(name) {
                    let name = brief(name);
                    let error = invalid!(
                        "{name} already has a meaning; choose another name, or compare with =="
                    );
                    return Err(self.pointing(error, place));
                }
                Ok((name.clone(), Phrase { tokens: rest.to_vec(), ..*self }))
            }
            [(Token::Quoted(name), _)] => Ok((name.clone(), self.clone())),
            _ => Ok((self.written().into(), self.clone())),
        }
    }

    /// A [`definition`](Self::definition), bound.
    pub fn named(&self, vocabulary: &Vocabulary) -> Result<(String, Program)> {
        let (name, value) = self.definition(vocabulary)?;
        Ok((name, value.value(vocabulary)?))
    }

    /// The vocabulary, with the names of the user's own numbers.
    fn with_given<'v>(&self, vocabulary: &'v Vocabulary) -> Result<Cow<'v, Vocabulary>> {
        let mut extended = Cow::Borrowed(vocabulary);
        for (name, _) in self.given {
            if vocabulary.is_taken(name) {
                return Err(invalid!(
                    "{name} already has a meaning; give your number another name, such as k"
                ));
            }
            extended.to_mut().add(Entry::slot(name, 0, Kind::Rational));
        }
        Ok(extended)
    }

    /// The tree with its names still in it, and the user's own numbers in place of theirs.
    pub fn parse(&self, vocabulary: &Vocabulary) -> Result<Expr> {
        let (text, given, vocabulary) = (self.text, self.given, &*self.with_given(vocabulary)?);
        let read = || {
            let written = parse(text, &self.with_columns(vocabulary), self.end)?;
            Resolver::new(text, vocabulary, given, &[]).tree(&written)
        };
        Self::with_room(self.depth(), || read().map_err(|mistake| self.placed(mistake)))
    }

    /// The phrase as a range. The vocabulary has each name that some range has built in.
    pub fn range(&self, vocabulary: &Vocabulary) -> Result<Declared> {
        let vocabulary = self.with_given(vocabulary)?.into_owned();
        let read = || {
            let items = range(self.text, &self.tokens)?;
            match items.len() > limits::FORMULA_DEPTH {
                true => Err((
                    too_large!("a range has at most {} conditions", limits::FORMULA_DEPTH),
                    self.span(),
                )),
                false => declared(self.text, items, self.given, vocabulary),
            }
        };
        Self::with_room(self.depth(), || read().map_err(|mistake| self.placed(mistake)))
    }

    /// The equations of the vocabulary's functions, each as a condition that always holds, so that a
    /// range can show them. Binding each rule once finds its mistakes.
    pub fn functions(&self, vocabulary: &Vocabulary) -> Result<Vec<Program>> {
        let mut all = Vec::new();
        for function in vocabulary.functions.iter().filter(|function| !function.is_named) {
            let mut inner = vocabulary.clone();
            for (name, is_set) in &function.parameters {
                let is_subject =
                    *is_set && vocabulary.find(name).is_some_and(|entry| entry.is_subject);
                inner.add(Entry {
                    is_subject,
                    ..Entry::slot(name, 0, if *is_set { Kind::Set } else { Kind::Integer })
                });
            }
            self.bind(&function.head(), &inner)?;
            all.extend(function.equations().map(Program::showing));
        }
        Ok(all)
    }

    /// About how deep the parser will recurse.
    fn depth(&self) -> usize {
        let (mut depth, mut deepest) = (0, 0);
        for sign in (0..self.tokens.len()).map(|position| sign_at(&self.tokens, position)) {
            depth += nesting(sign) + i32::from("⌊⌈∀∃∄∑∏_".contains(sign) && !sign.is_empty());
            depth -= i32::from(matches!(sign, "⌋" | "⌉"));
            deepest = deepest.max(depth);
        }
        deepest as usize + self.tokens.len() / 3
    }

    /// Reading a formula recurses once for each bracket, so a deep one gets a stack of its own.
    fn with_room<T: Send>(depth: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        if depth < 24 {
            return work();
        }
        std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work);
            let thread = thread.map_err(|cause| invalid!("cannot start a thread: {cause}"))?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    pub fn placed(&self, (error, span): Mistake) -> Error {
        self.pointing(error, &span)
    }

    /// For a tree that came from this phrase.
    pub fn bind(&self, tree: &Expr, vocabulary: &Vocabulary) -> Result<Program> {
        let bind = || Binder::new(vocabulary).bind(tree).map_err(|mistake| self.placed(mistake));
        let depth = if vocabulary.functions.is_empty() { tree.depth } else { usize::MAX };
        Self::with_room(depth, bind).map(Program::new)
    }

    /// A number, a statement or a set.
    pub fn value(&self, vocabulary: &Vocabulary) -> Result<Program> {
        self.bind(&self.parse(vocabulary)?, vocabulary)
    }

    /// A number or a statement.
    pub fn quantity(&self, vocabulary: &Vocabulary) -> Result<Program> {
        self.as_quantity(self.value(vocabulary)?)
    }

    pub fn as_quantity(&self, program: Program) -> Result<Program> {
        as_number(&program.tree).map(|()| program).map_err(|mistake| self.placed(mistake))
    }

    pub fn statement(&self, vocabulary: &Vocabulary) -> Result<Program> {
        self.as_statement(self.value(vocabulary)?)
    }

    pub fn as_statement(&self, program: Program) -> Result<Program> {
        match program.tree.kind {
            Kind::Truth => Ok(program),
            _ => Err(self.placed(not_a_statement(&program.tree))),
        }
    }

    /// Statements with commas between them, all of which must hold.
    pub fn conditions(&self, vocabulary: &Vocabulary) -> Result<Program> {
        let mut items = self.items().into_iter().take(limits::FORMULA_DEPTH + 1);
        let first = items.next().unwrap_or(self.clone()).statement(vocabulary)?;
        items.try_fold(first, |all, item| {
            let both = Expr::pair(Op::And, &all.tree, &item.statement(vocabulary)?.tree);
            match both.depth > limits::FORMULA_DEPTH {
                true => Err(too_large!("a list has at most {} conditions", limits::FORMULA_DEPTH)),
                false => Ok(Program::new(Expr { kind: Kind::Truth, ..both })),
            }
        })
    }
}
