//! The cells of any table, in the few kinds that formulas, exports and charts tell apart.

use std::fmt;

use crate::arithmetic::Exact;
use crate::formula::{Kind, literal};
use crate::text::is_written_number;

#[derive(Clone, Copy)]
pub enum Datum<'a> {
    Null,
    Truth(bool),
    Integer(i64),
    Float(f64),
    Text(&'a str),
}

impl Datum<'_> {
    /// Whether it is a number, or text in the form that we give to exact numbers.
    pub fn is_number(self) -> bool {
        match self {
            Datum::Text(text) => is_written_number(text),
            other => matches!(other, Datum::Integer(_) | Datum::Float(_)),
        }
    }

    /// The finite float that it is, or that it spells as `describe` does.
    #[cfg(feature = "frames")]
    pub fn finite_float(self) -> Option<f64> {
        let float = match self {
            Datum::Float(float) => Some(float),
            Datum::Text(text) if text.contains(['.', 'e']) => {
                text.parse().ok().filter(|x| Datum::Float(*x).to_string() == text)
            }
            _ => None,
        };
        float.filter(|float| float.is_finite())
    }

    pub fn exact(self) -> Option<Exact> {
        match self {
            Datum::Truth(truth) => Some(i64::from(truth).into()),
            Datum::Integer(integer) => Some(integer.into()),
            Datum::Text(text) => Exact::from_written(text).or_else(|| literal(text).ok()),
            Datum::Null | Datum::Float(_) => None,
        }
    }
}

/// A float has the fewest digits that give it back, and always a point or an exponent.
impl fmt::Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Datum::Null => Ok(()),
            Datum::Truth(truth) => write!(f, "{truth}"),
            Datum::Integer(integer) => write!(f, "{integer}"),
            Datum::Float(float) => write!(f, "{float:?}"),
            Datum::Text(text) => f.write_str(text),
        }
    }
}

/// "-3/2", but not "007", "-0" or "03/02".
pub fn is_plain_number(text: &str) -> bool {
    let is_padded = |part: &str| part.len() > 1 && part.starts_with('0');
    is_written_number(text)
        && text != "-0"
        && !text.trim_start_matches('-').split('/').any(is_padded)
}

/// One column of a frame or a file.
pub trait Data: Send + Sync {
    fn get(&self, row: usize) -> Datum<'_>;

    /// What its values would be, if it has none.
    fn kind_when_empty(&self) -> Kind;
}

/// A column without polars.
pub enum Values {
    Truths(Vec<Option<bool>>),
    Integers(Vec<Option<i64>>),
    Floats(Vec<Option<f64>>),
    Texts(Vec<Option<String>>),
}

impl Data for Values {
    fn get(&self, row: usize) -> Datum<'_> {
        let value = match self {
            Values::Truths(cells) => cells[row].map(Datum::Truth),
            Values::Integers(cells) => cells[row].map(Datum::Integer),
            Values::Floats(cells) => cells[row].map(Datum::Float),
            Values::Texts(cells) => cells[row].as_deref().map(Datum::Text),
        };
        value.unwrap_or(Datum::Null)
    }

    fn kind_when_empty(&self) -> Kind {
        match self {
            Values::Truths(_) => Kind::Truth,
            Values::Floats(_) => Kind::Real,
            Values::Integers(_) | Values::Texts(_) => Kind::Integer,
        }
    }
}

#[cfg(feature = "frames")]
impl Values {
    /// Some rows of a column.
    pub fn picked(column: &dyn Data, rows: &[usize]) -> Values {
        let all = || rows.iter().map(|row| column.get(*row));
        let text = |cell: Datum| (!matches!(cell, Datum::Null)).then(|| cell.to_string());
        match column.kind_when_empty() {
            Kind::Truth => Values::Truths(
                all().map(|x| if let Datum::Truth(x) = x { Some(x) } else { None }).collect(),
            ),
            Kind::Real => Values::Floats(
                all().map(|x| if let Datum::Float(x) = x { Some(x) } else { None }).collect(),
            ),
            _ if all().any(|cell| matches!(cell, Datum::Text(_))) => {
                Values::Texts(all().map(text).collect())
            }
            _ => Values::Integers(
                all().map(|x| if let Datum::Integer(x) = x { Some(x) } else { None }).collect(),
            ),
        }
    }
}
