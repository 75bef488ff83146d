//! A file's rows as a sweep.

use std::io::{Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use super::contents::Contents;
use super::list::{List, Rows, within_limit};
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::files::table::{self, Further, Lists, Values};
use crate::files::{self, Sheet};
use crate::notice::announce;
use crate::sweep::rows::dataset::{Dataset, Named};
use crate::sweep::rows::shape::row_vocabulary;
use crate::sweep::settings::Sweep;
use crate::sweep::triples::{self, Line};
use crate::text::brief;
use crate::{Error, NumericalSemigroup, Result};

/// A batch of a file's triples has about this many bits in its parameters. Any one row has fewer.
const BATCH_BITS: u64 = 1 << 23;

type Batches = Box<dyn Iterator<Item = Result<Sweep>>>;

fn named((name, values): (String, Result<Values>)) -> Named {
    (name, values.map(|values| Arc::new(values) as _))
}

fn of_table(path: &Path, input: impl Read) -> Result<Sweep> {
    let (height, columns) = table::read(path, input)?;
    let columns = columns.into_iter().map(|(name, values)| named((name, Ok(values))));
    Ok(Sweep::of_table(Dataset::new(height, columns.collect())))
}

fn check_generators(numbers: &[Exact]) -> Result<()> {
    if let Some(low) = numbers.iter().find(|x| x.signum().is_le()) {
        return Err(invalid!("a generator must be positive, but one is {}", brief(low)));
    } else if numbers.is_empty() {
        return Err(invalid!("the list is empty"));
    }
    match NumericalSemigroup::common_divisor(numbers)? {
        divisor if divisor == Exact::ONE => Ok(()),
        divisor => Err(invalid!(
            "the generators have the common divisor {}, so they give no numerical semigroup",
            brief(divisor)
        )),
    }
}

fn of_generators(path: &Path, input: impl Read) -> Result<Sweep> {
    let lists = Lists::of_file(path, input)?;
    if let Some(first) = lists.all.first().filter(|_| lists.has_titles && !lists.is_named) {
        announce(&format!("Not read: the words above line {}.", first.line));
    }
    let all = lists.all.into_iter().map(|list| match check_generators(&list.numbers) {
        Ok(()) => Ok((list.line, list.numbers)),
        Err(error) => Err(error.at(format!("{path:?}: line {}", list.line))),
    });
    Ok(List::new(Rows::Generators(all.collect::<Result<_>>()?), None).sweep())
}

/// Consecutive sweeps of at most so many bits. A bad line is an error after the rows before it.
fn of_triples(path: &Path, input: impl Read + 'static, most_bits: u64) -> Result<Batches> {
    let ((sheet, rest), known) = (triples::read(path, input)?, row_vocabulary(&[]));
    // A built-in name keeps its meaning, whatever the file has under it.
    let is_further = |name: &str| {
        let is_parameter = ["a", "b", "c"].iter().any(|own| own.eq_ignore_ascii_case(name));
        !is_parameter && known.find(name).is_none() && !known.is_built_in(name)
    };
    // Our own tables have the recursion depth, and nobody takes their columns for guesses.
    let names = sheet
        .header
        .iter()
        .filter(|header| header.positions("recursion_depth").is_empty())
        .flat_map(|header| header.texts());
    for name in names.filter(|name| known.find(name).is_some_and(|entry| entry.gloss.is_some())) {
        announce(&format!(
            "{name} is computed from a, b and c, and the file's column {name} is not read. To compare the two, as in {name} = {name}(S), {}.",
            triples::read_as("table")
        ));
    }
    let mut further = Further::new(path, sheet, is_further);
    let (mut rest, mut earlier, mut is_new) = (rest.peekable(), 0, true);
    Ok(Box::new(std::iter::from_fn(move || {
        let (mut bits, mut triples) = (0, Vec::new());
        let mut has_room = |next: &Result<Line>| {
            bits += next.iter().flat_map(|line| &line.0).map(|x| 85 + x.bits()).sum::<u64>();
            next.is_ok() && bits < most_bits
        };
        while let Some(Ok((triple, row))) = rest.next_if(&mut has_room) {
            further.push(&row);
            triples.push(triple);
            if let Err(error) = within_limit(triples.len()) {
                return Some(Err(error));
            }
        }
        // A file without rows is one empty batch.
        let is_first = std::mem::take(&mut is_new);
        if triples.is_empty() && (!is_first || rest.peek().is_some()) {
            return rest.next()?.err().map(Err);
        }
        let columns = Vec::from_iter(further.take().into_iter().map(named));
        let dataset = (!columns.is_empty()).then(|| Dataset::bare(triples.len(), columns));
        let mut list = List::new(Rows::Triples(triples.into()), dataset);
        (list.earlier, list.goes_on) = (earlier, rest.peek().is_some());
        earlier += list.len();
        Some(Ok(list.sweep()))
    })))
}

fn read(path: &Path, mut input: Box<dyn Read>, said: Option<&str>, bits: u64) -> Result<Batches> {
    let mut start = Vec::new();
    let read = input.by_ref().take(Sheet::PREVIEW_BYTES as u64).read_to_end(&mut start);
    read.map_err(|cause| Error::file("read", path, cause))?;
    let (contents, input) = (Contents::of(path, &start, said)?, Cursor::new(start).chain(input));
    let sweep = match contents {
        Contents::Triples => return of_triples(path, input, bits),
        Contents::Generators => of_generators(path, input),
        Contents::Table => of_table(path, input),
    };
    Ok(Box::new(std::iter::once(sweep)))
}

impl Sweep {
    /// The rows of a file, in their order. It holds one of these:
    ///
    /// - Triples under a header with a, b and perhaps c; see [`read_triples`](crate::read_triples).
    ///   Its further columns are names in formulas, unless a name is built in.
    /// - Generators: one list a line, or a list of lists as GAP or JSON prints it.
    /// - Any other table, whose columns are names in formulas. A column of lists gives each row the
    ///   semigroup that they generate.
    ///
    /// A file that may be triples or generators is refused; see [`from_file_as`](Self::from_file_as).
    pub fn from_file(path: impl AsRef<Path>) -> Result<Sweep> {
        Sweep::from_input(path.as_ref(), Box::new(files::open(path.as_ref())?), None)
    }

    /// The same for a file that you know to hold `"triples"`, `"generators"` or a `"table"`.
    pub fn from_file_as(path: impl AsRef<Path>, contents: &str) -> Result<Sweep> {
        Sweep::from_input(path.as_ref(), Box::new(files::open(path.as_ref())?), Some(contents))
    }

    /// For the `propmod` command alone: the same for a file that is open, or standard input.
    #[doc(hidden)]
    pub fn from_input(path: &Path, input: Box<dyn Read>, contents: Option<&str>) -> Result<Sweep> {
        let mut batches = read(path, input, contents, u64::MAX)?;
        let whole = batches.next().ok_or_else(|| invalid!("{path:?} has no rows"))??;
        // Only an error can follow.
        batches.next().unwrap_or(Ok(whole))
    }

    /// For the `propmod` command alone: a file's rows as consecutive sweeps, so that any number of
    /// triples takes constant memory.
    #[doc(hidden)]
    pub fn batches(path: &Path, input: Box<dyn Read>, contents: Option<&str>) -> Result<Batches> {
        read(path, input, contents, BATCH_BITS)
    }
}
