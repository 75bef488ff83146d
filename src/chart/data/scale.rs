//! From a column's values to coordinates on an axis.

use std::f64::consts::LN_10;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Pow;

use super::groups::Groups;
use crate::Result;
use crate::arithmetic::{Exact, Number};
use crate::chart::settings::figure::AxisSettings;
use crate::chart::text::label::Label;
use crate::error::invalid;
use crate::frame::Numbers;
use crate::text::abbreviated;

#[derive(Clone)]
pub enum Mapping {
    Plain,
    /// log₁₀.
    Log,
    /// (value − offset)/10^power, for values that are huge, tiny, or close together.
    Shifted {
        offset: Exact,
        power: i64,
    },
    /// The names of the positions 0, 1, ….
    Ordinal(Vec<String>),
}

#[derive(Clone)]
pub struct Scale {
    pub mapping: Mapping,
    pub label: Label,
    pub integer: bool,
    /// In coordinates.
    pub ends: [f64; 2],
}

fn power_of_ten(power: i64) -> Exact {
    let size = BigInt::from(10).pow(power.unsigned_abs());
    if power < 0 { Exact::new(1.into(), size) } else { size.into() }
}

fn exact(float: f64) -> Option<Exact> {
    BigRational::from_float(float)?.exact().ok()
}

/// The least and the greatest of the floats that are finite.
pub fn extent(floats: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    let finite = floats.filter(|float| float.is_finite()).map(|float| [float; 2]);
    finite.reduce(|[low, high], [float, _]| [low.min(float), high.max(float)])
}

/// The numbers among them, each once and in rising order.
pub fn distinct(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values =
        Vec::from_iter(values.filter(|value| !value.is_nan()).map(|value| value + 0.0));
    values.sort_by(f64::total_cmp);
    values.dedup();
    values
}

fn linear_mapping(columns: &[&Numbers]) -> Mapping {
    let small = |column: &&Numbers| {
        let mut large = column.large.iter().map(|(row, _)| *row).peekable();
        let floats =
            column.floats.iter().enumerate().filter(|(row, _)| large.next_if_eq(row).is_none());
        extent(floats.map(|(_, float)| *float))
    };
    let large = columns.iter().flat_map(|column| &column.large).map(|(_, value)| value.clone());
    let values: Vec<Exact> =
        columns.iter().filter_map(small).flatten().filter_map(exact).chain(large).collect();
    let (Some(low), Some(high)) = (values.iter().min(), values.iter().max()) else {
        return Mapping::Plain;
    };
    let order =
        |value: Exact| value.signum().is_gt().then(|| (value.ln() / LN_10 + 1e-9).floor() as i64);
    let size = order(high.clone().max(-low)).unwrap_or(0);
    let exactly_known = |span: i64| {
        size - span < 14 || columns.iter().any(|column| !column.large.is_empty()) || span >= 0
    };
    match order(high - low) {
        Some(span) if size - span > 4 && exactly_known(span) => {
            let unit = power_of_ten(span + 1);
            let offset = &low.over(&unit).unwrap_or(Exact::ZERO).floor() * &unit;
            Mapping::Shifted { offset, power: if (-3..6).contains(&span) { 0 } else { span } }
        }
        _ if (-4..7).contains(&size) => Mapping::Plain,
        _ => Mapping::Shifted { offset: Exact::ZERO, power: size },
    }
}

impl Scale {
    /// A scale that suits the columns. Its ends are still to be set.
    pub fn new(columns: &[&Numbers], settings: &AxisSettings, label: Label) -> Scale {
        let mapping = if settings.log { Mapping::Log } else { linear_mapping(columns) };
        let whole = |column: &&Numbers| {
            column.floats.iter().all(|float| float.is_nan() || float.fract() == 0.0)
        };
        let unscaled = matches!(mapping, Mapping::Plain | Mapping::Shifted { power: 0, .. });
        let label = settings.label.clone().unwrap_or(label);
        Scale { integer: unscaled && columns.iter().all(whole), mapping, label, ends: [0.0, 1.0] }
    }

    /// A scale with the groups side by side, and each row's coordinate on it.
    pub fn ordinal(groups: Groups, settings: &AxisSettings, label: Label) -> (Scale, Vec<f64>) {
        let place = |&group: &u32| if groups.null == Some(group) { f64::NAN } else { group.into() };
        let coordinates = groups.of_row.iter().map(place).collect();
        let scale = Scale {
            ends: [-0.5, groups.values.len().max(1) as f64 - 0.5],
            mapping: Mapping::Ordinal(groups.values),
            label: settings.label.clone().unwrap_or(label),
            integer: true,
        };
        (scale, coordinates)
    }

    pub fn is_log(&self) -> bool {
        matches!(self.mapping, Mapping::Log)
    }

    pub fn is_ordinal(&self) -> bool {
        matches!(self.mapping, Mapping::Ordinal(_))
    }

    /// The colour of a coordinate on this scale, as a share of the colour map. A few integers are
    /// spread over all of it.
    pub fn color_share(&self, coordinate: f64) -> f64 {
        let [low, high] = self.ends;
        if self.integer {
            (coordinate.round() - low - 0.5) / (high - low - 1.0).max(1.0)
        } else {
            self.share(coordinate)
        }
    }

    pub fn coordinates(&self, column: &Numbers) -> Result<Vec<f64>> {
        if self.is_log() {
            return Ok(column
                .logarithms("a log scale")?
                .into_iter()
                .map(|ln| ln / LN_10)
                .collect());
        }
        let mut coordinates = Vec::from_iter(column.floats.iter().copied().map(self.placer()));
        if let Mapping::Shifted { offset, power } = &self.mapping {
            let unit = power_of_ten(-power);
            column
                .large
                .iter()
                .for_each(|(row, value)| coordinates[*row] = (&(value - offset) * &unit).to_f64());
        }
        Ok(coordinates)
    }

    /// The coordinate of one value, if this scale has a place for it.
    pub fn coordinate(&self, value: &Exact) -> Option<f64> {
        let coordinate = match &self.mapping {
            Mapping::Plain => value.to_f64(),
            Mapping::Log => value.signum().is_gt().then(|| value.ln() / LN_10)?,
            Mapping::Shifted { offset, power } => {
                (&(value - offset) * &power_of_ten(-power)).to_f64()
            }
            Mapping::Ordinal(names) => {
                let name = value.to_string();
                names.iter().position(|other| *other == name)? as f64
            }
        };
        // Farther out, the ticks could not be written.
        (coordinate.abs() < 1e12).then_some(coordinate)
    }

    /// The offset and the unit as floats.
    pub fn shift(&self) -> [f64; 2] {
        match &self.mapping {
            Mapping::Shifted { offset, power } => [offset.to_f64(), power_of_ten(*power).to_f64()],
            _ => [0.0, 1.0],
        }
    }

    /// From a float to its coordinate.
    pub fn placer(&self) -> impl Fn(f64) -> f64 + use<> {
        let (log, [offset, unit]) = (self.is_log(), self.shift());
        move |float| if log { float.log10() } else { (float - offset) / unit }
    }

    /// Sets the ends: those asked for, or else the extent with a margin of this share on each side.
    pub fn span(
        &mut self,
        settings: &AxisSettings,
        extent: Option<[f64; 2]>,
        margin: [f64; 2],
    ) -> Result<()> {
        self.ends = match (settings.range, extent.unwrap_or([0.0, 1.0])) {
            (Some(range), _) => match range.map(self.placer()) {
                [low, high] if low < high && (high - low).is_finite() => [low, high],
                _ => {
                    return Err(invalid!(
                        "the axis of {} cannot run from {} to {}",
                        self.label,
                        range[0],
                        range[1]
                    ));
                }
            },
            (None, [low, high]) if high - low <= 1e-12 * high.abs() => {
                let half = if self.integer || self.is_log() || low == 0.0 {
                    1.0
                } else {
                    low.abs() / 10.0
                };
                [low - half, high + half]
            }
            (None, [low, high]) => {
                [low - margin[0] * (high - low), high + margin[1] * (high - low)]
            }
        };
        Ok(())
    }

    pub fn share(&self, coordinate: f64) -> f64 {
        (coordinate - self.ends[0]) / (self.ends[1] - self.ends[0])
    }

    /// The label, with the shift that the ticks have undergone.
    pub fn caption(&self) -> Label {
        let Mapping::Shifted { offset, power } = &self.mapping else { return self.label.clone() };
        let size = offset.clone().max(-offset).to_string();
        let size = match size.trim_end_matches('0') {
            "1" if size.len() > 6 => Label::default().power_of_ten(size.len() as i64 - 1),
            _ => Label::plain(abbreviated(&size, 24)),
        };
        let shifted = match (offset.signum().is_eq(), offset.signum().is_lt()) {
            (true, _) => self.label.clone(),
            (false, negative) => {
                self.label.clone().text(if negative { " + " } else { " − " }).and(size)
            }
        };
        if *power == 0 { shifted } else { shifted.text(", in units of ").power_of_ten(*power) }
    }
}
