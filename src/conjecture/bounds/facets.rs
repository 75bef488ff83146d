//! The best linear bounds between two quantities.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::hull::{Hull, Hulls, Mass, Point};
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::files::csv_cell;
use crate::formula::{AsFormula, Expr, Formula, Kind, Op, Phrase, Prose, Relation};
use crate::sweep::{Plan, RowFormula, Shape};
use crate::text::{brief, counted};
use crate::{Result, Sweep, Witness};

/// The convex hull of two quantities' values on a sweep, made by [`Sweep::bounds`]. Every linear
/// inequality that holds on the rows follows from its facets. Nothing is claimed beyond the rows.
#[derive(Clone)]
pub struct Bounds {
    pub(crate) sweep: Sweep,
    pub(crate) quantities: [RowFormula; 2],
    pub(crate) corners: Vec<Point>,
    pub(crate) facets: Vec<Facet>,
}

/// One inequality of [`Bounds`].
#[derive(Clone)]
#[non_exhaustive]
pub struct Facet {
    /// With integer coefficients, in the formula language.
    pub inequality: String,
    /// The number of rows with equality.
    pub attained: u64,
    /// The first of those.
    pub example: Witness,
    /// Whether it was already a facet for the first half of the sweep, and is attained again in the
    /// second. If not, it may only reflect where the range ends. A sample has no such halves.
    pub stays: bool,
    pub(crate) tree: Expr,
    pub(crate) ends: Vec<Point>,
}

/// p·x + q·y ≤ k, in coprime integers.
type Line = [BigInt; 3];

fn line(normal: Point, through: &Point) -> Line {
    let k = &(&normal[0] * &through[0]) + &(&normal[1] * &through[1]);
    let terms = [&normal[0], &normal[1], &k].map(Exact::to_ratio);
    let scale = terms.iter().fold(BigInt::one(), |lcm, term| lcm.lcm(term.denom()));
    let terms = terms.map(|term| (term * &scale).to_integer());
    let common = terms.iter().fold(BigInt::zero(), |gcd, term| gcd.gcd(term));
    terms.map(|term| term / &common)
}

fn is_on([p, q, k]: &Line, [x, y]: &Point) -> bool {
    &(&Exact::from(p.clone()) * x) + &(&Exact::from(q.clone()) * y) == Exact::from(k.clone())
}

/// A segment or a point also needs bounds at its ends.
fn lines(hull: &Hull) -> Vec<Line> {
    let corners = Vec::from_iter(hull.corners.iter().map(|corner| &corner.point));
    let edge = |(p, q): (&&Point, &&Point)| line([&q[1] - &p[1], &p[0] - &q[0]], p);
    let end = |axis: usize, sign: i64, at: &Point| {
        line([0, 1].map(|i| (sign * i64::from(i == axis)).into()), at)
    };
    let edges = corners.iter().zip(corners.iter().cycle().skip(1)).map(edge);
    match corners[..] {
        [p] => vec![end(0, -1, p), end(0, 1, p), end(1, -1, p), end(1, 1, p)],
        [p, q] => edges
            .chain([(-1, p), (1, q)].map(|(sign, at)| end(usize::from(p[0] == q[0]), sign, at)))
            .collect(),
        _ => edges.collect(),
    }
}

/// For each of the hull's `lines`, those of the masses that lie on it.
fn on_each<'a>(
    hull: &Hull,
    lines: &[Line],
    masses: impl Iterator<Item = &'a Mass>,
) -> Vec<Vec<&'a Mass>> {
    let farthest = (0..hull.corners.len()).max_by_key(|k| &hull.corners[*k].point).unwrap_or(0);
    let mut found = vec![Vec::new(); lines.len()];
    for mass in masses {
        let near = match hull.corners.len() {
            ..3 => (0..lines.len()).collect(),
            _ => hull.edges_near(&mass.point, farthest),
        };
        near.into_iter()
            .filter(|k| is_on(&lines[*k], &mass.point))
            .for_each(|k| found[k].push(mass));
    }
    found
}

/// With y on the left if it is there: `2y <= 3x - 1`.
fn inequality([p, q, k]: &Line, [x, y]: [&Expr; 2]) -> Expr {
    let number = |n: BigInt| Expr::number(&n.into());
    let times = |n: BigInt, tree: &Expr| {
        if n.is_one() { tree.clone() } else { Expr::pair(Op::Mul, &number(n), tree) }
    };
    let (left, sign, slope) = match q.is_zero() {
        true => (times(p.abs(), x), p.signum(), BigInt::ZERO),
        false => (times(q.abs(), y), q.signum(), -p * q.signum()),
    };
    let (k, term) = (k * &sign, times(slope.abs(), x));
    let right = match (slope.cmp(&BigInt::ZERO) as i8, k.cmp(&BigInt::ZERO) as i8) {
        (0, _) => number(k),
        (1, 0) => term,
        (1, more) => Expr::pair(if more > 0 { Op::Add } else { Op::Sub }, &term, &number(k.abs())),
        (_, 0) => Expr::new(Op::Neg, vec![term]),
        _ => Expr::pair(Op::Sub, &number(k), &term),
    };
    Expr::pair(
        Op::Compare(vec![if sign.is_one() { Relation::AtMost } else { Relation::AtLeast }]),
        &left,
        &right,
    )
}

impl Sweep {
    /// The best linear inequalities between two rational quantities. Only the hull is kept in memory.
    ///
    /// ```
    /// let bounds = propmod::Sweep::over("all S, proportionally modular, 1 <= F <= 60")?.bounds("e", "t")?;
    /// let best = bounds.inequalities().into_iter().find(|facet| facet.inequality == "t <= e - 1").unwrap();
    /// assert!(best.stays && best.attained == 2_723);
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn bounds(&self, x: impl AsFormula, y: impl AsFormula) -> Result<Bounds> {
        self.hull_of([Formula::of(&x), Formula::of(&y)])
    }

    fn hull_of(&self, formulas: [Formula; 2]) -> Result<Bounds> {
        let [x, y] = formulas.map(|formula| self.row_formula(&formula.phrase()?, Phrase::quantity));
        let quantities = [x?, y?];
        let sweep = self.using(quantities.iter().map(|quantity| &quantity.program));
        let plan = Plan::new(&sweep)?;
        let trees = quantities.each_ref().map(|quantity| &quantity.program.tree);
        if let Some(real) = trees.iter().find(|tree| tree.kind == Kind::Real) {
            return Err(invalid!(
                "{} may be irrational, and bounds need rationals; take its square or its `floor`",
                brief(real)
            ));
        }
        let task = Hulls { quantities: &quantities, middle: plan.parts.index(plan.total / 2) };
        let [mut early, late] = plan.search(&task)?;
        let mut whole = Hull {
            corners: Vec::new(),
            others: early.masses().chain(late.masses()).cloned().collect(),
        };
        early.settle();
        whole.settle();
        plan.require_rows(!whole.corners.is_empty())?;
        let (earlier, lines) = (HashSet::<Line>::from_iter(lines(&early)), lines(&whole));
        let [corners, others] =
            [&whole.corners, &whole.others].map(|some| on_each(&whole, &lines, some.iter()));
        let (later, mut facets) = (on_each(&whole, &lines, late.masses()), Vec::new());
        for (k, line) in lines.iter().enumerate() {
            let on = || corners[k].iter().chain(&others[k]);
            let (tree, first) =
                (inequality(line, trees), on().map(|mass| mass.first).min().unwrap_or(0));
            facets.push(Facet {
                inequality: tree.to_string(),
                attained: on().map(|mass| mass.rows as u64).sum(),
                example: plan.revisit(first, |row| Ok(Witness::of(row, None)))?,
                stays: self.sample.is_none() && earlier.contains(line) && !later[k].is_empty(),
                ends: corners[k].iter().map(|corner| corner.point.clone()).collect(),
                tree,
            });
        }
        facets.sort_by_key(|facet| (!facet.stays, std::cmp::Reverse(facet.attained)));
        let corners = whole.corners.into_iter().map(|corner| corner.point).collect();
        Ok(Bounds { sweep: sweep.clone(), quantities, corners, facets })
    }
}

impl Bounds {
    /// The facets of the hull, on any kind of sweep. Those that stay come first, and then the most
    /// often attained.
    pub fn inequalities(&self) -> Vec<Facet> {
        self.facets.clone()
    }

    /// The table as the command prints it: `inequality`, `attained`, `stays`, and the columns that
    /// name the example.
    pub fn csv(&self) -> Result<String> {
        let mut lines = Vec::new();
        for Facet { inequality, attained, stays, example, .. } in &self.facets {
            let cells = match self.sweep.space.outline.shape {
                Shape::Numbers => example.variables(),
                Shape::Set => {
                    let all =
                        Vec::from_iter(example.semigroup()?.generators().map(|n| n.to_string()));
                    vec![("generators".into(), all.join(" "))]
                }
                Shape::Triple => {
                    let s = example.inequality()?;
                    let values = [s.a().to_string(), s.b().to_string(), s.c().to_string()];
                    ["a", "b", "c"].map(String::from).into_iter().zip(values).collect()
                }
            };
            // A spreadsheet would run a formula that starts with a minus.
            let shown =
                if inequality.starts_with('-') { &format!("({inequality})") } else { inequality };
            let mut header = String::from("inequality,attained,stays");
            let mut line = format!("{},{attained},{stays}", csv_cell(shown, false));
            for (name, value) in cells {
                header += &format!(",{}", csv_cell(&name, false));
                line += &format!(",{}", csv_cell(&value, false));
            }
            lines.extend(lines.is_empty().then_some(header));
            lines.push(line);
        }
        Ok(lines.join("\n") + "\n")
    }

    pub(crate) fn prose(&self) -> Prose {
        let mut prose =
            Prose::default().text("Bounds observed over ").and(self.sweep.prose()).text(".");
        for same in self.facets.chunk_by(|x, y| x.stays == y.stays) {
            prose = prose.text(match same[0].stays {
                true => "\nThese stayed as the range grew:",
                false => "\nThese may only reflect where the range ends:",
            });
            for Facet { tree, attained, example, .. } in same {
                let rows = counted(attained, "row");
                prose = prose
                    .text("\n  ")
                    .math(tree)
                    .text(format_args!(", attained by {rows}, first {:?}", example.subject));
            }
        }
        prose.line(self.sweep.remarks(&self.quantities.each_ref()))
    }
}

crate::conjecture::shown_as_prose!(Bounds: bounds => bounds.prose());
