//! The names that a formula may use, as its caller supplies them.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use crate::Error;
use crate::error::invalid;
use crate::formula::syntax::tokens::is_symbol;
use crate::formula::tree::expr::{Expr, Op, Place};
use crate::formula::tree::functions::{Fold, Function};
use crate::formula::tree::kept::Counter;
use crate::formula::tree::relation::Relation;
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::{Asked, PROPERTIES, Property};
use crate::notice::remedy;
use crate::semigroup::Invariant;
use crate::text::{brief, listed};

#[derive(Clone)]
pub enum Meaning {
    /// The caller has its value on each row.
    Slot(Place),
    /// It stands for a bound tree.
    Tree(Expr),
    /// It has no value here, for this reason.
    Refused(String),
}

#[derive(Clone)]
pub struct Entry {
    /// The canonical name, and then its synonyms.
    pub names: Vec<String>,
    pub kind: Kind,
    pub meaning: Meaning,
    /// What it stands for, in words.
    pub gloss: Option<&'static str>,
    /// The invariant that it is, with arguments, of another semigroup.
    pub function: Option<Invariant>,
    /// Whether a user may take the name. Stored formulas may have done so before it was built in.
    pub yields: bool,
    /// Whether it is the row's semigroup.
    pub is_subject: bool,
}

impl Entry {
    /// Every invariant under all its names, then m, and S.
    pub fn invariants() -> impl Iterator<Item = Entry> {
        let all = Invariant::ALL.into_iter().map(|which| Entry {
            names: which.names().iter().map(|name| name.to_string()).collect(),
            yields: which as usize > Invariant::ProportionallyModular as usize,
            ..Entry::letter("", which)
        });
        let semigroup =
            Entry { yields: true, is_subject: true, ..Entry::at("S", Place::Semigroup, Kind::Set) };
        all.chain([Entry::letter("m", Invariant::Multiplicity), semigroup])
    }

    /// Another name for an invariant, which a user may take.
    pub fn letter(name: &str, which: Invariant) -> Entry {
        let kind = if which.is_truth_value() { Kind::Truth } else { Kind::Integer };
        let (gloss, function) = (Some(which.gloss()), Some(which));
        Entry { gloss, function, yields: true, ..Entry::at(name, Place::Invariant(which), kind) }
    }

    /// The variable in this position.
    pub fn slot(name: &str, position: usize, kind: Kind) -> Entry {
        Entry::at(name, Place::Variable(position), kind)
    }

    pub fn at(name: &str, place: Place, kind: Kind) -> Entry {
        let meaning = Meaning::Slot(place);
        Entry {
            names: vec![name.into()],
            kind,
            meaning,
            gloss: None,
            function: None,
            yields: false,
            is_subject: false,
        }
    }

    pub fn tree(name: &str, tree: Expr) -> Entry {
        let kind = tree.kind;
        Entry { meaning: Meaning::Tree(tree), ..Entry::slot(name, 0, kind) }
    }
}

/// A function or a sequence of the user's.
#[derive(Clone)]
pub struct Definition {
    pub name: String,
    /// Each with whether it is a set.
    pub parameters: Vec<(String, bool)>,
    /// The value at the parameter plus `shift`. Like the first terms, it is not bound.
    pub rule: Expr,
    pub shift: i64,
    /// A sequence has some, each after its index.
    pub firsts: Vec<(i64, Expr)>,
    pub is_set: bool,
    /// Whether it was defined with a subscript, which leaves its letter free for other uses.
    pub is_indexed: bool,
    /// Whether its equation also defines a name of the range, as `R_k = 2k` does where k is a variable.
    pub is_named: bool,
    pub span: Range<usize>,
}

impl Definition {
    pub fn takes(&self, args: &[Expr]) -> bool {
        args.iter().map(|arg| arg.kind == Kind::Set).eq(self.parameters.iter().map(|one| one.1))
    }

    /// "a set, a number", for a message.
    pub fn signature(&self) -> String {
        let kinds = self.parameters.iter().map(|one| if one.1 { "a set" } else { "a number" });
        format!("{} in brackets", listed(kinds))
    }

    pub fn trees(&self) -> impl Iterator<Item = &Expr> {
        self.firsts.iter().map(|(_, first)| first).chain([&self.rule])
    }

    /// Its name with its parameters, as on the left of its rule.
    pub fn head(&self) -> Expr {
        let mut args = Vec::from_iter(self.parameters.iter().map(|(name, _)| Expr::name(name)));
        if self.shift != 0 {
            let op = if self.shift > 0 { Op::Add } else { Op::Sub };
            args = vec![Expr::pair(op, &args[0], &Expr::number(&self.shift.abs().into()))];
        }
        Expr { span: self.span.clone(), ..self.applied(args) }
    }

    /// Its first terms and its rule, as a range has them.
    pub fn equations(&self) -> impl Iterator<Item = Expr> {
        let first = |at: i64| self.applied(vec![Expr::number(&at.into())]);
        let firsts = self.firsts.iter().map(move |(at, value)| (first(*at), value));
        let equation = |(head, value)| Expr::pair(Op::Compare(vec![Relation::Equal]), &head, value);
        firsts.chain([(self.head(), &self.rule)]).map(equation)
    }

    fn applied(&self, args: Vec<Expr>) -> Expr {
        Expr::new(
            Op::Name(format!("{}{}", self.name, if self.is_indexed { "_" } else { "" })),
            args,
        )
    }
}

/// An earlier entry hides a later one of the same name.
#[derive(Clone, Default)]
pub struct Vocabulary {
    pub entries: Vec<Entry>,
    /// Functions that the caller takes out of the tree before binding it.
    pub reserved: &'static [&'static str],
    /// Whether every word is a name, for text whose names are not known yet.
    pub open: bool,
    /// Whether the caller decides `x in S` itself, as there is no inequality to write out.
    pub has_members: bool,
    /// The user's own.
    pub functions: Vec<Arc<Definition>>,
    /// The variables that the row's semigroup is defined by.
    pub defining: Vec<String>,
    /// The formula, if it has no range. An unknown name is then shown how to get one.
    pub without_range: Option<String>,
    /// What counts the semigroups of `#{S : …}`.
    pub counter: Option<Counter>,
}

/// Words that speak of many rows at once.
const OVER_ROWS: [&str; 4] = ["sum", "mean", "average", "count"];

/// The built-in words that are no function, invariant or property.
const WORDS: [&str; 9] =
    ["N", "Z", "Q", "ℕ", "ℤ", "ℚ", "N_0", "undefined", "is_numerical_semigroup"];

impl Vocabulary {
    pub fn find(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.names.iter().any(|one| one == name))
    }

    /// Adds a name of the user's own, which hides any other.
    pub fn add(&mut self, entry: Entry) {
        self.entries.insert(0, entry);
    }

    /// Gives another reason for each name that has no value.
    pub fn refuse_because(&mut self, reason: &str) {
        for entry in
            self.entries.iter_mut().filter(|entry| matches!(entry.meaning, Meaning::Refused(_)))
        {
            entry.meaning = Meaning::Refused(reason.into());
        }
    }

    /// Whether the name has a meaning that a user's own cannot hide.
    pub fn is_taken(&self, name: &str) -> bool {
        self.find(name).is_some_and(|entry| !entry.yields)
    }

    pub fn function(&self, name: &str) -> Option<&Definition> {
        self.functions.iter().find(|function| function.name == name).map(|function| &**function)
    }

    /// The entry's own spelling of a word. `a_1` and `a1` are one name.
    pub fn spelt(&self, word: &str) -> Option<String> {
        let digits = word.find(|c: char| c.is_ascii_digit()).filter(|_| is_symbol(word));
        let marked = digits.map(|at| format!("{}_{}", &word[..at], &word[at..]));
        [word.into(), word.replace('_', "")]
            .into_iter()
            .chain(marked)
            .find(|one| self.find(one).is_some())
    }

    /// The name of a letter with this index, if there is one.
    pub fn numbered(&self, letter: &str, index: i64) -> Option<String> {
        self.spelt(&format!("{letter}_{index}"))
    }

    pub fn is_reserved(&self, word: &str) -> bool {
        self.reserved.contains(&word)
    }

    /// The least index that the letter has in a name.
    pub fn first_index(&self, letter: &str) -> Option<i64> {
        let index = |entry: &Entry| {
            entry.names[0].strip_prefix(letter)?.trim_start_matches('_').parse().ok()
        };
        self.entries.iter().filter_map(index).min()
    }

    /// The row's semigroup, even where the user has another use for its letter.
    pub fn subject(&self) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.is_subject)
    }

    /// Whether the word has a meaning that no name of the user's can hide.
    pub fn is_fixed(&self, word: &str) -> bool {
        let is_it = |word: &str| {
            self.reserved.contains(&word) || Function::named(word).is_some_and(Function::is_fixed)
        };
        self.spelt(word).is_some_and(|name| self.is_taken(&name))
            || is_it(word)
            || is_it(&word.replace('_', ""))
    }

    /// Whether the word has a meaning in every formula.
    pub fn is_built_in(&self, word: &str) -> bool {
        Function::named(word).is_some()
            || Property::named(word).is_some()
            || Fold::named(word).is_some()
            || WORDS.contains(&word)
            || word.chars().count() > 1 && Asked::named(word).is_some()
    }

    /// The name or function that a word is, if any.
    pub fn recognise(&self, word: &str) -> Option<String> {
        let is_known = |word: &String| self.is_built_in(word) || self.reserved.contains(&&word[..]);
        self.spelt(word).or_else(|| [word.into(), word.replace('_', "")].into_iter().find(is_known))
    }

    /// Whether a tree that is not bound yet will be a set.
    pub fn is_set(&self, node: &Expr) -> bool {
        let gives_set = |asked: Option<Asked>| asked.is_some_and(|asked| asked.kind() == Kind::Set);
        match (&node.op, &node.args[..]) {
            (Op::Name(name), []) if let Some(entry) = self.find(name) => entry.kind == Kind::Set,
            (Op::Name(name), [_, ..])
                if let Some(function) = self.function(name.trim_end_matches('_')) =>
            {
                function.is_set
            }
            (Op::Name(name), []) => {
                name == "S"
                    || self.open && ["N", "Z"].contains(&&name[..])
                    || gives_set(Property::named(name).map(Asked::Property))
            }
            (Op::Name(name), _) => gives_set(Asked::named(name)),
            (Op::Add | Op::Sub | Op::Neg, args) => args.iter().any(|arg| self.is_set(arg)),
            (Op::Div, [set, _]) | (Op::Call(Function::If), [_, set, _]) => self.is_set(set),
            (Op::List | Op::Integers(_) | Op::Interval(_) | Op::Generated | Op::Modular, _) => true,
            (op, _) => matches!(
                op,
                Op::Rationals | Op::Union | Op::Meet | Op::Without | Op::Fold(Fold::Set, _)
            ),
        }
    }

    /// Whether a tree that is not bound yet has the name, or calls a function that has it.
    pub fn reaches(&self, tree: &Expr, name: &str) -> bool {
        let (mut pending, mut unseen) = (vec![tree], Vec::from_iter(&self.functions));
        let is_indexed = |own: &str| {
            own.strip_suffix('_').is_some_and(|letter| {
                is_symbol(name) && name.len() > letter.len() && name.starts_with(letter)
            })
        };
        while let Some(tree) = pending.pop() {
            let calls = |function: &Definition| {
                tree.mentions(&function.name) || tree.mentions(&format!("{}_", function.name))
            };
            let is_it = |part: &Expr| {
                part.is_named(name) || matches!(&part.op, Op::Name(own) if is_indexed(own))
            };
            if tree.parts().any(is_it) {
                return true;
            }
            let (called, rest): (Vec<_>, Vec<_>) =
                unseen.into_iter().partition(|function| calls(function));
            let is_parameter =
                |function: &Definition| function.parameters.iter().any(|(own, _)| own == name);
            pending.extend(
                called
                    .into_iter()
                    .filter(|function| !is_parameter(function))
                    .flat_map(|function| function.trees()),
            );
            unseen = rest;
        }
        false
    }

    fn usable(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| !matches!(entry.meaning, Meaning::Refused(_)))
    }

    /// The name or function that the word could be a slip for.
    pub fn nearest(&self, word: &str) -> Option<&str> {
        let names = self.usable().flat_map(|entry| &entry.names).map(String::as_str);
        let names =
            names.chain(Function::ALL.map(|entry| entry.1)).chain(self.reserved.iter().copied());
        let properties = PROPERTIES.iter().map(|property| property.names[0]);
        let names =
            names.chain(properties.filter(|name| name.len() > 1 && self.find("S").is_some()));
        let lower = brief(word).to_lowercase();
        let distance = |name: &str| match name.to_lowercase() {
            name if name == lower => 0,
            name if lower.len() > 3 && name.contains(&lower) => 1,
            name => strsim::osa_distance(&name, &lower),
        };
        names
            .min_by_key(|name| distance(name))
            .filter(|name| distance(name) <= lower.chars().count() / 3)
    }

    /// How to sum over many rows.
    pub fn over_rows(&self) -> String {
        let advice = remedy(".quantity(\"L\")?.summary_by(\"b\")?", "`propmod summary L --by b`");
        format!("For a mean over a, write mean(L(a, b, 1) : 1 <= a < b), or take {advice}")
    }

    /// The error for `sum(L)`.
    pub fn of_one_number(&self, word: &str) -> Error {
        invalid!(
            "{word} takes a set or conditions, as in {word}(x : x in gaps), since a formula is about one row. {}",
            self.over_rows()
        )
    }

    pub fn unknown(&self, word: &str) -> Error {
        let start = format!("there is no name {:?}", brief(word));
        if OVER_ROWS.contains(&word.split('_').next().unwrap_or(word)) && !self.entries.is_empty() {
            return invalid!("{start}, since a formula is about one row. {}", self.over_rows());
        }
        let stem = word.trim_end_matches(|character: char| character.is_ascii_digit());
        if stem.len() < word.len() && self.find(stem).is_some() {
            let digits = brief(&word[stem.len()..]);
            return invalid!("{start}; write {stem}^{digits} or {digits}{stem}");
        }
        if let Some((letter, index)) = word.split_once('_').filter(|_| is_symbol(word)) {
            if self.is_set(&Expr::name(letter)) {
                return invalid!(
                    "{start}; define it in the range, as in {word} = <{index}, {index} + 1>"
                );
            }
            let product = (self.find(letter).is_some() && self.find(index).is_some())
                .then(|| format!(", or write {letter}*{index} for a product"));
            return invalid!(
                "{start}; define it in the range, as in {word} = 2{}",
                product.unwrap_or_default()
            );
        }
        match self.nearest(word) {
            // M is seldom a slip for m.
            Some(name) if word.chars().count() == 1 => {
                invalid!(
                    "{start}; did you mean {name}? If not, say what {word} is, as in {word} = 2"
                )
            }
            Some(name) => invalid!("{start}; did you mean {name}?"),
            _ if let Some(formula) = &self.without_range => {
                invalid!("{start}; add a range, as in `{formula} for 1 <= {} <= 10`", brief(word))
            }
            _ if self.usable().next().is_none() => invalid!("{start}"),
            _ => {
                let mut seen = HashSet::new();
                let names = self.usable().map(|entry| &entry.names[0]);
                let names = listed(names.filter(|name| seen.insert(*name)).map(brief));
                let word = brief(word);
                let advice = remedy(
                    format!("by \"…\".given({word:?}, value)"),
                    format!("by a condition of the range, such as {word} = 2"),
                );
                invalid!("{start}; the names are {names}. A number of your own goes in {advice}")
            }
        }
    }
}
