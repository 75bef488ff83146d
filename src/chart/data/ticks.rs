//! Round values to mark on an axis.

use super::scale::{Mapping, Scale};
use crate::Result;
use crate::chart::text::label::Label;
use crate::chart::text::line::Line;
use crate::chart::text::setter::Setter;
use crate::text::is_written_number;

pub type Ticks = Vec<(f64, Line)>;

/// Ticks whose labels are still to be set.
type Choice = Vec<(f64, Label)>;

pub fn widest(ticks: &Ticks) -> f64 {
    ticks.iter().map(|(_, label)| label.width).fold(0.0, f64::max)
}

/// 1, 2 and 5 times the powers of ten, rising from `least`.
pub fn round_steps(least: f64) -> impl Iterator<Item = f64> {
    let first = least.log10().floor() as i32;
    let steps =
        (first..first + 4).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
    steps.filter(move |step| *step >= least * 0.999)
}

fn multiples([low, high]: [f64; 2], step: f64) -> impl Iterator<Item = f64> {
    let [first, last] = [(low / step - 1e-9).ceil() as i64, (high / step + 1e-9).floor() as i64];
    (first..=last).take(100).map(move |multiple| multiple as f64 * step)
}

fn decimal(value: f64, step: f64) -> String {
    format!("{value:.*}", (-step.log10() - 1e-9).ceil().max(0.0) as usize).replace('-', "−")
}

/// Ever sparser choices of ticks for a log axis.
fn logarithmic(ends: [f64; 2]) -> Vec<Choice> {
    let plain = ends[0] > -3.5 && ends[1] < 4.9;
    let tick = |factor: f64, step: f64, power: f64| {
        let label = match decimal(factor, step) {
            _ if plain => {
                Label::plain(decimal(factor * 10f64.powf(power), step * 10f64.powf(power)))
            }
            one if one == "1" => Label::default().power_of_ten(power as i64),
            factor => Label::plain(factor).text('×').power_of_ten(power as i64),
        };
        (power + factor.log10(), label)
    };
    let (span, base) = (ends[1] - ends[0], ends[0].floor());
    if span < 0.9 {
        let factors = ends.map(|end| 10f64.powf(end - base));
        let choice =
            |step| multiples(factors, step).map(|factor| tick(factor, step, base)).collect();
        return round_steps((factors[1] - factors[0]) / 9.0).map(choice).collect();
    }
    let fine = (0..4).flat_map(|decade| {
        [1.0, 2.0, 5.0].map(|factor| tick(factor, 1.0, base + f64::from(decade)))
    });
    let fine =
        (span < 3.0).then(|| fine.filter(|(at, _)| (ends[0]..=ends[1]).contains(at)).collect());
    let powers = |step| multiples(ends, step).map(|power| tick(1.0, 1.0, power)).collect();
    fine.into_iter().chain(round_steps((span / 9.0).max(1.0)).map(powers)).collect()
}

impl Scale {
    /// A tick for each name, if they are words that fit this length only when they are turned upright.
    pub fn upright_ticks(&self, length: f64, setter: Setter) -> Result<Option<Ticks>> {
        let Mapping::Ordinal(names) = &self.mapping else { return Ok(None) };
        let are_words =
            names.iter().any(|name| name.parse::<f64>().is_err() && !is_written_number(name));
        if !are_words || self.ticks(length, setter, true)?.len() == names.len() {
            return Ok(None);
        }
        let smaller = Setter { size: setter.size.min(0.9 * length / names.len() as f64), ..setter };
        let set = |(name, at): (&String, u32)| Ok((at.into(), smaller.line(&Label::value(name))?));
        let is_legible = smaller.size > setter.size / 2.0;
        is_legible.then(|| names.iter().zip(0..).map(set).collect()).transpose()
    }

    /// The densest ticks whose labels stay apart on an axis of this length. One tick gives no
    /// scale, so a short axis takes two far apart, in smaller type if need be.
    pub fn ticks(&self, length: f64, setter: Setter, horizontal: bool) -> Result<Ticks> {
        let most = if self.is_ordinal() { 40.0 } else { 10.0 };
        let least =
            ((self.ends[1] - self.ends[0]) / most).max(if self.integer { 1.0 } else { 0.0 });
        let each_step = |label: &dyn Fn(f64, f64) -> Option<Label>| {
            let choice = |step| {
                multiples(self.ends, step).filter_map(|at| Some((at, label(at, step)?))).collect()
            };
            round_steps(least).map(choice).collect()
        };
        let choices: Vec<Choice> = match &self.mapping {
            Mapping::Log => logarithmic(self.ends),
            Mapping::Ordinal(names) => {
                each_step(&|at, _| names.get(at as usize).map(|name| Label::value(name)))
            }
            _ => each_step(&|at, step| Some(Label::plain(decimal(at, step)))),
        };
        // Latin Modern's narrow digits would otherwise crowd the axis.
        let gap = if setter.serif { 1.1 } else { 0.6 } * setter.size;
        let apart = |pair: &[(f64, Line)]| {
            let labels = (pair[0].1.width + pair[1].1.width) / 2.0;
            (self.share(pair[1].0) - self.share(pair[0].0)) * length
                >= if horizontal { labels + gap } else { 1.9 * setter.size }
        };
        let (mut outer, mut alone) = (Vec::new(), Vec::new());
        for choice in choices {
            let set = choice.iter().map(|(at, label)| Ok((*at, setter.line(label)?)));
            let ticks = set.collect::<Result<Ticks>>()?;
            match &ticks[..] {
                [_, _, ..] if ticks.windows(2).all(apart) => return Ok(ticks),
                [first, .., last] => outer.push([first.clone(), last.clone()]),
                [_] if alone.is_empty() => alone = ticks,
                _ => {}
            }
        }
        let pairs = [1.0, 0.85, 0.7].into_iter().flat_map(|scale| {
            let scaled = move |(at, label): (f64, Line)| (at, label.scaled(scale));
            outer.iter().rev().map(move |pair| pair.clone().map(scaled))
        });
        Ok({ pairs }.find(|pair| apart(pair)).map_or(alone, Vec::from))
    }
}
