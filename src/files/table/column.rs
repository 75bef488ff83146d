//! A column's cells as integers, floats, truth values or text, or the cell that was damaged.

use std::collections::BTreeSet;

use super::cell::{Reading, reading, unquoted};
use super::datum::{Datum, Values};
use super::lists::names_generators;
use crate::Error;
use crate::error::invalid;
use crate::files::Layout;
use crate::files::spelling::{Digits, Flaw, is_lost_fraction, places_of};
use crate::semigroup::Invariant;
use crate::text::brief;

/// A spreadsheet keeps this many significant digits, and a float is printed with at most that many.
const KEPT_DIGITS: usize = 15;
const PRINTED_DIGITS: usize = 17;

/// A row, counted from 0, and what is wrong with its cell.
type Damage = (usize, Error);

/// The decimal marks that some cells show beyond doubt.
pub type Marks = BTreeSet<char>;

/// The cells of one column, end to end.
#[derive(Default)]
pub struct Texts {
    pub name: String,
    text: String,
    /// Where each cell ends, and whether it was quoted.
    ends: Vec<(usize, bool)>,
}

fn significant(size: &Digits) -> &str {
    size.digits.trim_start_matches('0')
}

fn is_whole(size: &Digits) -> bool {
    let zeros = size.digits.len() - size.digits.trim_end_matches('0').len();
    size.places <= zeros as i64 || significant(size).is_empty()
}

/// The nearest float, unless that would drop digits.
fn float(is_negative: bool, size: &Digits) -> Option<f64> {
    let float: f64 = format!("{}e{}", size.digits, size.places.saturating_neg()).parse().ok()?;
    let digits = significant(size).trim_end_matches('0').len();
    (digits <= PRINTED_DIGITS && float.is_finite() && (float != 0.0 || digits == 0))
        .then_some(if is_negative { -float } else { float })
}

impl Reading {
    fn float(&self) -> Option<f64> {
        match self {
            Reading::Exact(text, _) => {
                text.parse::<i64>().ok().filter(|n| n.unsigned_abs() <= 1 << 53).map(|n| n as f64)
            }
            Reading::Decimal(is_negative, size) => float(*is_negative, size),
            Reading::Float(float) => Some(*float),
            _ => None,
        }
    }

    fn is_number(&self) -> bool {
        !matches!(
            self,
            Reading::Null | Reading::Truth(_) | Reading::Date | Reading::Failure | Reading::Text
        )
    }
}

/// The readings as one type, if each is a null or has that type.
fn all<T>(readings: &[Reading], pick: impl Fn(&Reading) -> Option<T>) -> Option<Vec<Option<T>>> {
    let cell =
        |reading| if let &Reading::Null = reading { Some(None) } else { pick(reading).map(Some) };
    readings.iter().map(cell).collect()
}

impl Texts {
    pub fn named(name: &str) -> Texts {
        Texts { name: name.into(), ..Texts::default() }
    }

    pub fn push(&mut self, text: &str, is_quoted: bool) {
        self.text += text;
        self.ends.push((self.text.len(), is_quoted));
    }

    pub fn values(&self) -> impl Iterator<Item = (&str, bool)> {
        let starts = [0].into_iter().chain(self.ends.iter().map(|(end, _)| *end));
        starts.zip(&self.ends).map(|(start, &(end, quoted))| (&self.text[start..end], quoted))
    }

    /// The column as one type, if each cell is spelt as we write that type.
    fn typed<T>(&self, pick: impl Fn(Datum) -> Option<T>) -> Option<Vec<Option<T>>> {
        let cell = |(text, quoted)| match unquoted(text) {
            _ if quoted => None,
            Datum::Null => Some(None),
            value => pick(value).filter(|_| value.to_string() == text).map(Some),
        };
        self.values().map(cell).collect()
    }

    /// The column that any release would write as these cells, if there is one. Text has quotes
    /// throughout, unless one of its cells could be no other type.
    pub fn stored(&self) -> Option<Values> {
        let integers =
            || self.typed(|value| if let Datum::Integer(x) = value { Some(x) } else { None });
        let floats =
            || self.typed(|value| if let Datum::Float(x) = value { Some(x) } else { None });
        let truths =
            || self.typed(|value| if let Datum::Truth(x) = value { Some(x) } else { None });
        let is_text = || {
            self.values().any(|(text, _)| matches!(unquoted(text), Datum::Text(_)))
                || self.values().all(|(text, quoted)| quoted || text.is_empty())
        };
        (integers().map(Values::Integers))
            .or_else(|| floats().map(Values::Floats))
            .or_else(|| truths().map(Values::Truths))
            .or_else(|| is_text().then(|| self.as_text()))
    }

    /// A stored column, and a doubt if its text could also be numbers that another program saved again.
    /// Only floats with a spreadsheet's exponent among them, as in `0.5` and `1E+300`, are taken for such.
    pub fn doubted(&self, stored: Values, layout: &Layout) -> (Values, Option<String>) {
        // Quotes say that it is text, unless a comma called for them.
        let is_declared = |(text, quoted): (&str, bool)| quoted && !text.contains(',');
        if !matches!(stored, Values::Texts(_)) || self.values().any(is_declared) {
            return (stored, None);
        }
        let is_float = |(text, _)| matches!(unquoted(text), Datum::Float(_));
        let doubt = match self.column(layout, [&Marks::from(['.']); 2]) {
            Ok(Values::Texts(_)) => return (stored, None),
            Ok(floats @ Values::Floats(_))
                if self.text.contains("E+")
                    && !self.text.contains(',')
                    && self.values().any(is_float) =>
            {
                return (floats, Some("is read as floats that a spreadsheet saved".into()));
            }
            Ok(_) => "is read as text, since propmod writes numbers in another way".into(),
            Err((row, damage)) => {
                format!("is read as text, unchanged. In row {}, {damage}", row + 1)
            }
        };
        (stored, Some(doubt))
    }

    /// None if any cell is plain text.
    fn readings(&self, layout: &Layout) -> Option<Vec<Reading>> {
        let readings = self.values().map(|(text, quoted)| reading(text, quoted, layout));
        readings.map(|reading| (!matches!(reading, Reading::Text)).then_some(reading)).collect()
    }

    pub fn marks(&self, layout: &Layout) -> Marks {
        let mark = |reading: Reading| match reading {
            Reading::Exact(_, mark) | Reading::Decimal(_, Digits { mark, .. }) => mark,
            _ => None,
        };
        let readings = self.text.contains(['.', ',']).then(|| self.readings(layout)).flatten();
        readings.into_iter().flatten().filter_map(mark).collect()
    }

    /// Whether a sweep's column of this name holds integers.
    fn names_integers(&self) -> bool {
        ["a", "b"].contains(&&self.name[..])
            || Invariant::ALL.iter().any(|which| which.name() == self.name)
    }

    fn as_text(&self) -> Values {
        let cells =
            self.values().map(|(text, quoted)| (quoted || !text.is_empty()).then_some(text));
        Values::Texts(cells.map(|cell| cell.map(String::from)).collect())
    }

    /// `marks` are those of this column, and those of the whole file.
    pub fn column(&self, layout: &Layout, marks: [&Marks; 2]) -> Result<Values, Damage> {
        // Where commas part the cells and points mark decimals, "3,5" is a list.
        let is_list =
            layout.delimiter == b',' && marks[0].contains(&',') && marks[1].contains(&'.');
        // Nor do the commas and spaces in a column of generators belong to a number.
        let is_list = is_list || names_generators(&self.name) && self.text.contains([',', ' ']);
        let Some(mut readings) = self.readings(layout).filter(|_| !is_list) else {
            return Ok(self.as_text());
        };
        self.settle_separators(&mut readings, layout, marks)?;
        self.find_damage(&readings)?;

        let is_integer = |float: &f64| float.fract() == 0.0 && float.abs() < 1e15;
        let names_integers = self.names_integers();
        let integer = |reading: &Reading| match reading {
            Reading::Exact(text, _) => text.parse::<i64>().ok(),
            // pandas makes floats of the integers in a column with a null.
            other => other
                .float()
                .filter(|float| names_integers && is_integer(float))
                .map(|float| float as i64),
        };
        Ok(if let Some(cells) = all(&readings, integer) {
            Values::Integers(cells)
        } else if let Some(cells) = all(&readings, Reading::float) {
            Values::Floats(cells)
        } else if let Some(cells) =
            all(&readings, |reading| if let Reading::Truth(x) = reading { Some(*x) } else { None })
        {
            Values::Truths(cells)
        } else {
            let cells =
                readings.iter().zip(self.values()).map(|(reading, (text, _))| match reading {
                    Reading::Null => None,
                    Reading::Exact(exact, _) => Some(exact.clone()),
                    Reading::Decimal(_, size) if size.mark == Some(',') => {
                        Some(text.replace('.', "").replace(',', "."))
                    }
                    Reading::Decimal(..) => Some(text.replace(',', "")),
                    _ => Some(text.into()),
                });
            Values::Texts(cells.collect())
        })
    }

    /// Reads "1,234" as the column's other cells suggest, or else the file's, or else its delimiter.
    fn settle_separators(
        &self,
        readings: &mut [Reading],
        layout: &Layout,
        marks: [&Marks; 2],
    ) -> Result<(), Damage> {
        let names_integers = self.names_integers();
        let is_in_doubt = names_integers && marks[0].is_empty() && layout.delimiter == b';';
        let marks = marks.into_iter().find(|marks| !marks.is_empty());
        for (row, (reading, (text, _))) in readings.iter_mut().zip(self.values()).enumerate() {
            let Reading::Twofold(is_negative, digits, separator) = reading else { continue };
            let usual =
                |may_be_fraction| places_of(digits, *separator, layout.delimiter, may_be_fraction);
            let places = match marks {
                // Among semicolons, the points of another column do not make fractions of integers.
                Some(marks)
                    if marks.contains(separator) && is_in_doubt && usual(true).is_none() =>
                {
                    None
                }
                Some(marks) if marks.len() == 1 => {
                    Some(if marks.contains(separator) { 3 } else { 0 })
                }
                _ => usual(true).or(usual(false).filter(|_| names_integers)),
            };
            *reading = match places.ok_or_else(|| (row, Flaw::Ambiguous.of(text)))? {
                0 => {
                    Reading::Exact(format!("{}{digits}", if *is_negative { "-" } else { "" }), None)
                }
                places => Reading::Decimal(
                    *is_negative,
                    Digits { digits: digits.clone(), places, mark: Some(*separator) },
                ),
            };
        }
        Ok(())
    }

    fn find_damage(&self, readings: &[Reading]) -> Result<(), Damage> {
        let any = |test: fn(&Reading) -> bool| readings.iter().any(test);
        let (is_c, has_numbers) = (self.name == "c", any(Reading::is_number));
        let has_fractions =
            any(|reading| matches!(reading, Reading::Exact(text, _) if text.contains('/')));
        // Only among floats may a number be rounded.
        let has_floats = any(|reading| match reading {
            Reading::Decimal(_, size) => !is_whole(size),
            other => matches!(other, Reading::Float(_)),
        });
        let is_exact = is_c || has_fractions;
        for (row, (reading, (text, _))) in readings.iter().zip(self.values()).enumerate() {
            let whole_digits =
                |size: &Digits| (significant(size).len() as i64).saturating_sub(size.places);
            let damage = match reading {
                Reading::Date if is_c || has_numbers || is_lost_fraction(text) => {
                    Some(Flaw::Date.of(text))
                }
                Reading::Failure if is_c || has_numbers => Some(invalid!(
                    "{:?} is what a spreadsheet shows in place of a value",
                    brief(text)
                )),
                Reading::Decimal(_, size)
                    if has_floats && !is_exact || significant(size).is_empty() =>
                {
                    None
                }
                Reading::Decimal(_, size) if size.places < 0 => Some(Flaw::Scientific.of(text)),
                Reading::Decimal(_, size) if whole_digits(size) > KEPT_DIGITS as i64 => {
                    Some(invalid!(
                        "{:?} is an integer that became a float, and may have lost digits; write it in full, as text",
                        brief(text)
                    ))
                }
                Reading::Decimal(_, size) if is_c || significant(size).len() <= KEPT_DIGITS => {
                    size.exact(text).err()
                }
                _ => None,
            };
            damage.map_or(Ok(()), |error| Err((row, error)))?;
        }
        Ok(())
    }
}
