//! Three pictures of one semigroup.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use polars::prelude::{Column, DataFrame};

use super::figure::{Figure, Layer, Shape};
use super::style::{BLACK, GREY, PALETTE, Pen, Rgb};
use crate::arithmetic::Exact;
use crate::chart::text::label::Label;
use crate::error::{invalid, too_large};
use crate::frame::frame_of;
use crate::sweep::Cell;
use crate::table::Table;
use crate::text::{abbreviated, brief, grouped};
use crate::{NumericalSemigroup, Result, Semigroup};

type Points = Vec<[Exact; 2]>;

pub fn layer(
    shape: Shape,
    points: Points,
    (color, pattern, radius): (Rgb, usize, Option<f64>),
) -> Result<Layer> {
    let mut table = Table::new(vec!["x".into(), "y".into()])?;
    points.into_iter().try_for_each(|point| table.push(point.map(Cell::Exact)))?;
    Ok(Layer {
        pen: Some(Pen { color, pattern, radius }),
        ..Layer::new(shape, &frame_of(Ok(table))?, "x", "y")
    })
}

pub fn figure(layers: Result<Vec<Layer>>) -> Figure {
    let blank = Figure::of(Layer::new(Shape::Points, &DataFrame::empty(), "x", "y"));
    match layers {
        Ok(layers) => Figure { layers, ..blank },
        Err(mistake) => Figure { mistake: Some(mistake), ..blank },
    }
}

pub fn labelled(mut figure: Figure, labels: [Label; 2]) -> Figure {
    figure.axes.iter_mut().zip(labels).for_each(|(axis, label)| axis.label = Some(label));
    figure
}

fn whole(point: [i64; 2]) -> [Exact; 2] {
    point.map(Exact::from)
}

/// The pictures of its inequality, which is [`to_proportionally_modular`](Self::to_proportionally_modular).
impl NumericalSemigroup {
    /// See [`Semigroup::plot`].
    pub fn plot(&self) -> Figure {
        self.drawn(Semigroup::plot)
    }

    /// See [`Semigroup::cone`].
    pub fn cone(&self) -> Figure {
        self.drawn(Semigroup::cone)
    }

    /// See [`Semigroup::stern_brocot`].
    pub fn stern_brocot(&self) -> Figure {
        self.drawn(Semigroup::stern_brocot)
    }

    fn drawn(&self, picture: fn(&Semigroup) -> Figure) -> Figure {
        match self.to_proportionally_modular() {
            Ok(inequality) => picture(&inequality),
            Err(error) => figure(Err(error.at("this picture is of an inequality"))),
        }
    }
}

impl Semigroup {
    /// ax mod b against the line cx, with the solutions, L and F marked. F must be below 200,000.
    pub fn plot(&self) -> Figure {
        let [a, b, _] = self.given().each_ref().map(|value| abbreviated(&value.to_string(), 15));
        let labels = ["$x$", &format!("{a}$x$ mod {b}")].map(Label::marked);
        self.titled("", labelled(figure(self.residues()), labels))
    }

    /// The lattice points (x, k) with (a−c)x/b ≤ k ≤ ax/b, whose x are the elements. F must be
    /// below 2,000.
    pub fn cone(&self) -> Figure {
        self.titled(
            "The cone of ",
            labelled(figure(self.lattice()), ["$x$", "$k$"].map(Label::marked)),
        )
    }

    /// The way down the Stern–Brocot tree to L/μ, the first fraction in \[b/a, b/(a−c)\]. A long
    /// run in one direction shows only its end. There must be at most 40 runs.
    pub fn stern_brocot(&self) -> Figure {
        let mut figure = self.titled("The Stern–Brocot descent of ", figure(self.descent()));
        figure.hide_axes = true;
        let nodes = figure.layers[0].frame.height() as f64;
        figure
            .x_range(-0.35 * nodes - 0.5, 1.35 * nodes - 0.5)
            .y_range(0.4 - nodes, 0.6)
            .height_mm(24.0 + 7.0 * nodes)
    }

    fn titled(&self, words: &str, figure: Figure) -> Figure {
        let name = format!("{self:?}").replacen('S', "$S$", 1);
        Figure { title: Some(Label::plain(words).and(Label::marked(&name))), ..figure }
    }

    /// The last x of a picture, a little past both L and F.
    fn last_shown(&self, limit: i64) -> Result<i64> {
        let frobenius = self.frobenius();
        let word = i64::try_from(&frobenius).ok().filter(|frobenius| *frobenius < limit);
        let word = word.ok_or_else(|| {
            too_large!(
                "this picture needs F below {}, but it is {}",
                grouped(limit),
                brief(frobenius)
            )
        })?;
        Ok(word + word / 5 + 8)
    }

    fn residues(&self) -> Result<Vec<Layer>> {
        let (last, (a, b), [_, modulus, c]) =
            (self.last_shown(200_000)?, (self.a(), self.b()), self.given());
        let point = |x: BigInt| [x.clone().into(), (&a * x % &b).into()];
        let (solutions, gaps): (Points, Points) =
            (0..=last).map(|x| point(x.into())).partition(|[x, y]| *y <= c * x);
        let end = Exact::from(last).min(modulus.over(c).unwrap_or(Exact::ZERO));
        let (l, frobenius) = (self.multiplicity(), self.frobenius());
        let mut layers = vec![
            layer(Shape::Path, vec![whole([0, 0]), [end.clone(), c * &end]], (BLACK, 0, None))?
                .named(Label::marked(&format!(
                    "$cx$, with $c$ = {}",
                    abbreviated(&c.to_string(), 20)
                ))),
            layer(Shape::Points, gaps, (GREY, 2, None))?.named(Label::plain("gaps")),
            layer(Shape::Points, solutions, (PALETTE[0], 0, None))?
                .named(Label::plain("solutions")),
            layer(Shape::Points, vec![point(l.clone())], (PALETTE[1], 3, Some(0.5)))?
                .named(Label::marked(&format!("$L$ = {l}"))),
        ];
        if !l.is_one() {
            layers.push(
                layer(Shape::Points, vec![point(frobenius.clone())], (PALETTE[4], 1, Some(0.42)))?
                    .named(Label::marked(&format!("$F$ = {frobenius}"))),
            );
        }
        Ok(layers)
    }

    fn lattice(&self) -> Result<Vec<Layer>> {
        let last = self.last_shown(2_000)?;
        let generators = Vec::from_iter(self.bezout_sequence().take(4_000).flat_map(|fraction| {
            Some([i64::try_from(fraction.numer()).ok()?, i64::try_from(fraction.denom()).ok()?])
        }));
        let last = generators.iter().map(|[x, _]| x + 2).fold(last, i64::max);
        let (alpha, beta) = self.interval();
        let [high, low] =
            [alpha, beta].map(|end| Exact::new(end.denom().clone(), end.numer().clone()));
        let floor = |slope: &Exact, x: i64| (slope * &x.into()).floor().to_i64().unwrap_or(0);
        let column = |x: i64| (-floor(&low, -x)..=floor(&high, x)).map(move |k| whole([x, k]));
        let inside: Points = (0..=last).flat_map(column).take(500_000).collect();
        let top = floor(&high, last) + 1;
        let all = (0..=last).flat_map(|x| (0..=top).map(move |k| whole([x, k])));
        let corners = vec![
            whole([0, 0]),
            [last.into(), &high * &last.into()],
            [last.into(), &low * &last.into()],
        ];
        let radius = (12.0 / last as f64).clamp(0.08, 0.3);
        let on_axis = (0..=last).filter(|&x| column(x).next().is_some()).map(|x| whole([x, 0]));
        Ok(vec![
            layer(Shape::Region, corners, (PALETTE[0], 0, None))?.named(Label::plain("cone")),
            layer(
                Shape::Points,
                if last * top < 6_000 { all.collect() } else { Vec::new() },
                (GREY, 0, Some(radius / 3.5)),
            )?,
            layer(Shape::Points, inside, (PALETTE[0], 0, Some(radius)))?
                .named(Label::plain("lattice points")),
            layer(Shape::Points, on_axis.collect(), (BLACK, 2, Some(radius)))?
                .named(Label::plain("elements")),
            layer(
                Shape::Points,
                generators.into_iter().map(whole).collect(),
                (PALETTE[1], 3, Some(radius.max(0.2) * 1.4)),
            )?
            .named(Label::plain("generators")),
        ])
    }

    /// The nodes on the way from 1/1 to L/μ, each with how many steps lead to it from the last.
    fn stern_brocot_nodes(&self) -> Result<Vec<(Exact, BigInt)>> {
        let (mut p, mut q) = (self.multiplicity(), self.mu());
        if q.is_zero() {
            return Err(invalid!("{self:?} is all of ℕ, so it has no descent"));
        }
        let (mut behind, mut ahead) =
            ([BigInt::zero(), BigInt::one()], [BigInt::one(), BigInt::zero()]);
        let mut nodes = Vec::new();
        for _ in 0..40 {
            let (term, rest) = p.div_rem(&q);
            let after = |steps: &BigInt| [0, 1].map(|i| &behind[i] + steps * &ahead[i]);
            let shown = if term <= 4.into() {
                Vec::from_iter((1..=4).map(BigInt::from).filter(|steps| *steps <= term))
            } else {
                vec![1.into(), term.clone()]
            };
            let mut done = BigInt::zero();
            for steps in shown {
                let [n, d] = after(&steps);
                nodes
                    .push((Exact::new(n, d), &steps - std::mem::replace(&mut done, steps.clone())));
            }
            (behind, ahead, p, q) = (ahead.clone(), after(&term), q, rest);
            if q.is_zero() {
                return Ok(nodes);
            }
        }
        Err(too_large!("the descent of {self:?} has more than 40 runs, too many for a picture"))
    }

    fn descent(&self) -> Result<Vec<Layer>> {
        let nodes = self.stern_brocot_nodes()?;
        let rank = |value: &Exact| nodes.iter().filter(|(other, _)| other < value).count() as i64;
        let points: Points =
            nodes.iter().zip(0..).map(|((value, _), level)| whole([rank(value), -level])).collect();
        let ((target, _), last) = (&nodes[nodes.len() - 1], nodes.len() - 1);
        let (alpha, beta) = self.interval();
        let short = |text: String| abbreviated(&text, 24);
        let interval =
            format!("$L/μ$, in [{}, {}]", short(alpha.to_string()), short(beta.to_string()));
        let mut layers = vec![layer(Shape::Path, points.clone(), (GREY, 0, None))?];
        for (order, pen, name) in [
            (std::cmp::Ordering::Less, (PALETTE[0], 0, Some(0.3)), "below the interval"),
            (std::cmp::Ordering::Greater, (PALETTE[2], 1, Some(0.3)), "above it"),
            (std::cmp::Ordering::Equal, (PALETTE[1], 3, Some(0.45)), interval.as_str()),
        ] {
            let rows = Vec::from_iter((0..=last).filter(|&row| nodes[row].0.cmp(target) == order));
            let own: Points = rows.iter().map(|&row| points[row].clone()).collect();
            let label = |&row: &usize| {
                let ((n, d), steps) = (nodes[row].0.parts(), &nodes[row].1);
                let run = if steps.is_one() {
                    String::new()
                } else {
                    format!(" ({} steps)", short(steps.to_string()))
                };
                short(format!("{n}/{d}")) + &run
            };
            // The pattern of a label says which side of its point it is on: the one away from the path.
            let on_left =
                order.is_lt() || (order.is_eq() && last > 0 && nodes[last - 1].0 > *target);
            let mut labels = layer(Shape::Labels, own.clone(), (BLACK, on_left.into(), None))?;
            let texts = Column::new("label".into(), Vec::from_iter(rows.iter().map(label)));
            labels.frame.with_column(texts).map_err(|cause| invalid!("{cause}"))?;
            layers.extend([layer(Shape::Points, own, pen)?.named(Label::marked(name)), labels]);
        }
        Ok(layers)
    }
}
