//! Lists of integers as people keep them: one a line, or between brackets as GAP and JSON print them.

use std::io::Read;
use std::path::Path;

use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::files::records::decoded;
use crate::files::spelling::{is_failure, trimmed};
use crate::files::{NOT_UTF_8, Sheet};
use crate::formula::literal;
use crate::text::{brief, grouped};
use crate::{Error, Result, limits};

/// What a column of generators is called, in any letter case.
const GENERATORS: [&str; 5] =
    ["generators", "gens", "minimal generators", "minimal_generators", "semigroup"];

/// What may stand before a bracket, beside `name :=`.
const OPENERS: [&str; 4] = [
    "return",
    "NumericalSemigroup",
    "NumericalSemigroupByGenerators",
    "NumericalSemigroupByMinimalGenerators",
];

const BRACKETS: [(char, char); 5] = [('[', ']'), ('{', '}'), ('(', ')'), ('<', '>'), ('⟨', '⟩')];

/// In place of a separator: an empty cell.
const EMPTY: char = '\0';

pub fn names_generators(name: &str) -> bool {
    GENERATORS.iter().any(|own| own.eq_ignore_ascii_case(name))
}

#[derive(Default)]
pub struct List {
    /// Where it starts, counting from 1.
    pub line: u64,
    pub numbers: Vec<Exact>,
    /// What parts its numbers, once two are read. A space stands for spaces alone.
    separator: Option<char>,
    /// What has come since the last number.
    pending: Option<char>,
    /// The bracket that will close it.
    end: Option<char>,
    has_dots: bool,
    has_lists: bool,
    /// How many empty cells stand before its first number.
    indent: usize,
}

#[derive(Default)]
pub struct Lists {
    pub all: Vec<List>,
    /// Whether lines of words stand above the first list.
    pub has_titles: bool,
    /// Whether the last of those calls them generators, or is `n1,n2,n3`.
    pub is_named: bool,
    pub has_brackets: bool,
    /// The lists that are not closed yet, outermost first.
    open: Vec<List>,
    numbers: usize,
}

fn is_separator(sign: char) -> bool {
    matches!(sign, ',' | ';' | '\t' | '|')
}

fn is_bracket(sign: char) -> bool {
    BRACKETS.iter().any(|(start, end)| [*start, *end].contains(&sign))
}

/// The length of the word or the number that starts the text. Dots end a number.
fn word_length(text: &str) -> usize {
    let ends = |sign| is_separator(sign) || is_bracket(sign) || " \"':=".contains(sign);
    let word = text.split(ends).next().unwrap_or_default();
    word.find("..").unwrap_or(word.len())
}

/// The length of `gens :=`, `generators":` or `NumericalSemigroup`, if the text starts with one.
fn opener(text: &str) -> Option<usize> {
    text.starts_with(char::is_alphabetic).then_some(())?;
    let (word, rest) = text.split_at(word_length(text));
    let rest = rest.trim_start_matches([' ', '"']);
    let mut signs = [":=", "="].into_iter().chain(names_generators(word).then_some(":"));
    let after = signs.find_map(|sign| rest.strip_prefix(sign));
    let after = after.or(OPENERS.contains(&word).then_some(rest))?.trim_start();
    let goes_on = after.is_empty()
        || after.starts_with(BRACKETS.map(|(start, _)| start))
        || OPENERS.iter().any(|word| after.starts_with(word));
    goes_on.then_some(text.len() - after.len())
}

fn too_many() -> Error {
    let [lists, numbers] = [limits::LIST_ITEMS, limits::LISTED_NUMBERS].map(grouped);
    too_large!("the file is past the limit of {lists} lists or {numbers} numbers; split it")
}

/// A spreadsheet or pandas may write 6 as `6.0`. A leading zero shows a separator of thousands.
fn integer(word: &str) -> Result<Exact> {
    let digits = word.strip_suffix(".0").unwrap_or(word);
    let size = digits.strip_prefix('-').unwrap_or(digits);
    let is_padded = size.len() > 1 && size.starts_with('0');
    let is_plain = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    match !is_padded && size.splitn(2, '^').all(is_plain) {
        true => digits.parse::<i64>().map(Exact::from).or_else(|_| literal(digits)),
        false if word.contains("Semigroup") => Err(invalid!(
            "{:?} shows no generators; have GAP print `List(semigroups, MinimalGenerators)`",
            brief(word)
        )),
        false => Err(invalid!("{:?} is not an integer in plain digits", brief(word))),
    }
}

impl List {
    /// Two separators in a row are a fault only if a number follows.
    fn part(&mut self, sign: char) {
        let is_second = self.pending.is_some() && !self.numbers.is_empty();
        self.indent += usize::from(self.numbers.is_empty() && !self.has_lists);
        self.pending = Some(if is_second { EMPTY } else { sign });
    }

    fn push(&mut self, number: Exact) -> Result<()> {
        let sign = self.pending.take().unwrap_or(' ');
        if self.has_lists {
            return Err(invalid!("the number {} stands among lists", brief(number)));
        } else if sign == EMPTY {
            return Err(invalid!("the cell before {} is empty", brief(number)));
        } else if !self.numbers.is_empty() && *self.separator.get_or_insert(sign) != sign {
            return Err(invalid!(
                "the numbers are parted in two ways, so one may mark thousands; use spaces or commas alone"
            ));
        }
        self.numbers.push(number);
        Ok(())
    }

    /// Completes GAP's `[ 5 .. 8 ]` or `[ 5, 7 .. 11 ]`.
    fn run_to(&mut self, last: Exact, room: usize) -> Result<()> {
        let (first, step) = match &self.numbers[..] {
            [first] => (first.clone(), Exact::ONE),
            [first, second] => (first.clone(), second - first),
            _ => return Err(invalid!("dots take one or two numbers before them, as in [5 .. 8]")),
        };
        let steps = (&last - &first).over(&step).filter(|n| n.is_integer() && n.signum().is_ge());
        let steps = steps.ok_or_else(|| invalid!("the steps do not meet {}", brief(&last)))?;
        let steps = steps.reduced().to_i64().filter(|n| *n < room as i64).ok_or_else(too_many)?;
        self.numbers = (0..=steps).map(|n| &first + &(&step * &n.into())).collect();
        self.has_dots = false;
        Ok(())
    }
}

impl Lists {
    /// All those of a file. Errors call the input by `path`.
    pub fn of_file(path: &Path, input: impl Read) -> Result<Lists> {
        let (mut bytes, most) = (Vec::new(), 20 * limits::LISTED_NUMBERS);
        let read = decoded(input).take(most as u64).read_to_end(&mut bytes);
        if read.map_err(|cause| Error::file("read", path, cause))? == most {
            return Err(too_large!(
                "{path:?} is past the limit of {} bytes; split it",
                grouped(most)
            ));
        } else if bytes.contains(&0) {
            return Err(Error::file("read", path, format!("it {NOT_UTF_8}")));
        }
        let (lists, outcome) = Lists::read(&String::from_utf8_lossy(&bytes));
        outcome.map(|()| lists).map_err(|error| error.at(format!("{path:?}")))
    }

    /// Those in the whole lines at the start of a file, and whether these lines hold nothing else.
    pub fn at_start(start: &[u8]) -> (Lists, bool) {
        let mut text = Vec::new();
        _ = decoded(start).read_to_end(&mut text); // a slice cannot fail
        let last_line = text.iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        let is_cut = start.len() >= Sheet::PREVIEW_BYTES;
        text.truncate(last_line.filter(|_| is_cut).unwrap_or(text.len()));
        let (lists, outcome) = Lists::read(&String::from_utf8_lossy(&text));
        let are_lists = outcome.is_ok() && !lists.all.is_empty();
        (lists, are_lists)
    }

    /// The lists up to the first error, and that error. It names its line.
    fn read(text: &str) -> (Lists, Result<()>) {
        let (mut lists, text) = (Lists::default(), text.replace("\r\n", "\n"));
        let mut lines = text.split(['\n', '\r']).zip(1..);
        while let Some((line, number)) = lines.next() {
            // GAP breaks a long number with a backslash.
            let mut line = line.to_owned();
            while line.ends_with('\\') {
                line.pop();
                line.extend(lines.next().map(|(more, _)| more));
            }
            if let Err(error) = lists.take_line(trimmed(&line), number) {
                return (lists, Err(error.at(format!("line {number}"))));
            }
        }
        let open = lists.open.last().map(|list| list.line);
        let error = open.map(|line| invalid!("line {line} opens a bracket that is never closed"));
        (lists, error.map_or(Ok(()), Err))
    }

    /// The numbers of a cell that holds one list.
    pub fn of_cell(text: &str) -> Option<Vec<Exact>> {
        let (mut lists, outcome) = Lists::read(text);
        outcome.ok().filter(|()| lists.all.len() == 1 && !lists.has_titles)?;
        lists.all.pop().map(|list| list.numbers)
    }

    /// Whether the line is one of the titles above the lists.
    fn is_title(&self, line: &str) -> Result<bool> {
        let start = line.trim_start_matches(|sign| is_separator(sign) || "\"' ".contains(sign));
        let is_title = self.all.is_empty()
            && self.open.is_empty()
            && start.starts_with(char::is_alphabetic)
            && opener(start).is_none();
        let words =
            line.split(|sign| is_separator(sign) || is_bracket(sign) || " \"".contains(sign));
        if is_title && words.filter(|word| integer(word).is_ok()).count() > 1 {
            return Err(invalid!("it has words among numbers; if it is a title, start it with #"));
        }
        Ok(is_title)
    }

    fn take_line(&mut self, line: &str, number: u64) -> Result<()> {
        let is_remark = |at: &usize| {
            let word = &line[*at..][..word_length(&line[*at..])];
            !is_failure(word) || *at == 0 && word.ends_with('#') && !line.contains(is_separator)
        };
        let remark = line.match_indices('#').map(|(at, _)| at).find(is_remark);
        let is_aside = line.starts_with("```") || line.starts_with("//");
        let line = if is_aside { "" } else { &line[..remark.unwrap_or(line.len())] };
        if self.is_title(line)? {
            let names = line.split(|sign| is_separator(sign) || "\" ".contains(sign));
            let mut names = names.filter(|name| !name.is_empty()).zip(1..);
            self.is_named = names_generators(line.trim_matches(|sign: char| !sign.is_alphabetic()))
                || names.all(|(name, i)| name == format!("n{i}"));
            self.has_titles = true;
            return Ok(());
        }
        let cells = line.split('"').filter(|part| part.contains(char::is_numeric));
        let is_parted = |cell: &str| cell.trim().contains([',', ' ']) && !cell.contains(is_bracket);
        if line.split('"').skip(1).step_by(2).any(is_parted) && cells.count() > 1 {
            return Err(invalid!(
                "a quoted cell may be a list or a number with its thousands; add a header that names the column generators, or write plain digits"
            ));
        }
        let (mut bare, mut rest) = (List { line: number, ..List::default() }, line);
        while let Some(sign) = rest.chars().next() {
            let is_inside = !self.open.is_empty();
            let list = self.open.last_mut().unwrap_or(&mut bare);
            let mut length = sign.len_utf8();
            if let Some((_, end)) = BRACKETS.iter().find(|(start, _)| *start == sign) {
                if let Some(last) = list.numbers.last() {
                    return Err(invalid!("the number {} stands among lists", brief(last)));
                }
                (list.has_lists, self.has_brackets) = (true, true);
                self.open.push(List { line: number, end: Some(*end), ..List::default() });
            } else if is_bracket(sign) {
                let list = self.open.pop().filter(|list| list.end == Some(sign));
                self.close(list.ok_or_else(|| invalid!("the bracket {sign} closes nothing"))?)?;
                bare.has_lists = true;
            } else if is_separator(sign) && !(sign == '\t' && is_inside) {
                list.part(sign);
            } else if rest.starts_with("..") && is_inside && !list.has_dots {
                (list.has_dots, length) = (true, 2);
            } else if let Some(opener) = opener(rest) {
                length = opener;
            } else if !" \t\"'".contains(sign) {
                length = word_length(rest).max(length);
                let value = integer(&rest[..length])?;
                match list.has_dots {
                    true => list.run_to(value, limits::LISTED_NUMBERS - self.numbers)?,
                    false => list.push(value)?,
                }
            }
            rest = &rest[length..];
        }
        self.close(bare)
    }

    fn close(&mut self, list: List) -> Result<()> {
        if list.has_dots {
            return Err(invalid!("no number follows the dots"));
        }
        // An empty list inside another is a row, and the outermost one is a file without rows.
        let is_empty_row = list.end.is_some() && !list.has_lists && !self.open.is_empty();
        if !list.numbers.is_empty() || is_empty_row {
            if self.all.first().is_some_and(|first| first.indent != list.indent) {
                let first = self.all[0].line;
                return Err(invalid!(
                    "this list or that in line {first} starts with an empty cell"
                ));
            }
            self.numbers += list.numbers.len();
            if self.numbers > limits::LISTED_NUMBERS || self.all.len() >= limits::LIST_ITEMS {
                return Err(too_many());
            }
            self.all.push(list);
        }
        Ok(())
    }
}
