//! Whether a file holds triples, generators or another table.

use std::path::Path;

use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::files::spelling::numeric;
use crate::files::table::{Lists, names_generators};
use crate::files::{Cell, Record, Sheet};
use crate::formula::Property;
use crate::sweep::triples::read_as;
use crate::text::brief;
use crate::{NumericalSemigroup, Result};

pub enum Contents {
    Triples,
    Generators,
    Table,
}

/// Whether the table's first line names its columns, and is no title above lists.
fn has_header(sheet: &Sheet, lists: &Lists, are_lists: bool) -> bool {
    let Some(header) = &sheet.header else { return false };
    let is_value = |cell: &Cell| {
        !cell.quoted && numeric(&cell.text)
            || cell.text.starts_with(['[', '{'])
            || cell.text.contains(":=")
    };
    let width = header.filled().len();
    let fits = |row: Record| (row.filled().len()..=row.cells.len()).contains(&width);
    // Above lists, one cell is a title unless it names a set. Spaces part the words of a title too.
    let is_as_wide = match sheet.layout.delimiter {
        _ if width == 1 && are_lists && lists.all.iter().any(|list| list.numbers.len() > 1) => {
            Property::named(&header.cells[0].text).is_some()
        }
        b' ' if are_lists => sheet.first_rows().all(fits),
        _ => sheet.first_rows().next().is_none_or(fits),
    };
    is_as_wide
        && header.cells.iter().any(|cell| cell.text.contains(char::is_alphabetic))
        && !header.cells.iter().any(is_value)
}

/// For lines of numbers without a header. `None` if they may be triples or generators.
fn of_numbers(lists: &Lists, are_lists: bool) -> Option<Contents> {
    let all = || lists.all.iter().map(|list| &list.numbers[..]);
    let has_width = |width: usize| all().all(|list| list.len() == width);
    let rises = all().all(<[Exact]>::is_sorted);
    // A triple often has c = 1, and only ℕ has that generator.
    let has_one = all().any(|list| list.len() > 1 && list.contains(&Exact::ONE));
    // A few lists with a common divisor may be slips.
    let others = all().filter(|x| NumericalSemigroup::common_divisor(x) != Ok(Exact::ONE)).count();
    let are_coprime = others < lists.all.len() && others <= (lists.all.len() / 10).max(1);
    let is_in_doubt = match () {
        () if lists.has_brackets => return (!has_one).then_some(Contents::Generators),
        () if has_width(2) => are_lists && are_coprime,
        () if has_width(3) => are_lists && (rises || are_coprime && !has_one),
        () if rises && !has_one => return Some(Contents::Generators),
        () => are_lists && are_coprime && (rises || !has_one),
    };
    (!is_in_doubt).then_some(Contents::Triples)
}

impl Contents {
    /// What the start of a file shows. Whatever fits nothing is left to the reader of triples to refuse.
    fn shown(path: &Path, start: &[u8]) -> Result<Contents> {
        if let Ok((Sheet { header: Some(header), .. }, _)) = Sheet::open(path, start, &["a", "b"]) {
            // After `S = <a, b, c>` those three columns are no inequality.
            let has_generators = header.texts().into_iter().any(names_generators);
            let is_table = has_generators && header.positions("recursion_depth").is_empty();
            return Ok(if is_table { Contents::Table } else { Contents::Triples });
        }
        let (lists, are_lists) = Lists::at_start(start);
        if are_lists && lists.is_named {
            return Ok(Contents::Generators);
        }
        let is_nested = lists.has_brackets && !lists.has_titles && !lists.all.is_empty();
        if !is_nested
            && Sheet::open(path, start, &[])
                .is_ok_and(|(sheet, _)| has_header(&sheet, &lists, are_lists))
        {
            return Ok(Contents::Table);
        }
        of_numbers(&lists, are_lists).ok_or_else(|| {
            let is_narrow = lists.all.iter().all(|list| list.numbers.len() <= 3);
            let triples = match is_narrow && !lists.has_brackets {
                true => read_as("triples"),
                false => "save them as CSV under the header a,b,c".into(),
            };
            invalid!(
                "{path:?} has no header, so its numbers may be generators or triples (a, b, c); for generators {}, and for triples {triples}",
                read_as("generators")
            )
        })
    }

    /// `said` is what the user says that the file holds.
    pub fn of(path: &Path, start: &[u8], said: Option<&str>) -> Result<Contents> {
        Ok(match said {
            None => Contents::shown(path, start)?,
            Some("triples") => Contents::Triples,
            Some("table") => Contents::Table,
            // A column of lists may stand among other columns.
            Some("generators") => match Contents::shown(path, start) {
                Ok(Contents::Table) if !Lists::at_start(start).1 => Contents::Table,
                _ => Contents::Generators,
            },
            Some(other) => {
                return Err(invalid!(
                    "a file holds \"triples\", \"generators\" or a \"table\", but not {:?}",
                    brief(other)
                ));
            }
        })
    }
}
