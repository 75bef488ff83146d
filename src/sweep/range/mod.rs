//! A range given as text. `subject` and `own` say what its names are, `conditions` binds it, and
//! `nesting` makes loops of it.

mod all;
mod conditions;
mod defaults;
mod elements;
mod every_c;
mod extents;
mod idle;
mod nesting;
mod own;
mod semigroups;
mod subject;
mod thin;

use conditions::{Conditions, Rows};
use extents::Extents;

use super::loops::source::{Made, Point, Points, Range, RowSource};
use super::loops::space::Space;
use super::rows::column::{Column, Source};
use super::rows::outline::Outline;
use super::rows::row_formula::RowFormula;
use super::settings::Sweep;
use super::sources::defined::{Defined, Numbers};
use crate::arithmetic::lanes;
use crate::formula::{AsFormula, Formula, Prose};
use crate::{Result, Semigroup};

impl RowSource for Range {
    fn outline(&self) -> Outline {
        let (variables, labels) = (self.variables.clone(), self.variables[3..].into());
        Outline { variables, labels, first_label: 3, ..Outline::default() }
    }

    fn prose(&self) -> Prose {
        self.in_words()
    }

    fn make(&self, point: &Point) -> Result<Made> {
        Semigroup::parameters(&point[1], &point[0], &point[2]).map(Made::Triple)
    }

    fn triples(&self, points: &mut Points, _: usize) -> Option<[lanes::Column; 4]> {
        let mut first = points.drain(..3);
        let ([b, b_over], [a, a_over], [n, d]) = (first.next()?, first.next()?, first.next()?);
        [a_over, b_over].iter().all(|over| over.only() == Some(1.0)).then_some([a, b, n, d])
    }

    fn range(&self) -> Option<&Range> {
        Some(self)
    }
}

impl Sweep {
    /// The rows that meet a list of conditions. Those that bound or define a variable drive the
    /// loops, and the rest filter. What is not given defaults: b > 0, 0 < a < b and c = 1.
    ///
    /// With `c in Q`, or a bound on c that is a fraction, c runs through every rational within its bounds.
    ///
    /// With `S = …` the rows are any numerical semigroups, and m, c and n are the multiplicity, the
    /// conductor and the number of elements below it. A range that has no b and no S is of numbers only.
    ///
    /// ```
    /// # use propmod::Sweep;
    /// assert_eq!(Sweep::over("b <= 10, prime(b), c in {1, 3/2}")?.count()?, 26);
    /// assert_eq!(Sweep::over("a = n^2, b = n^3 + 1, c = 1/n, 2 <= n <= 90")?.count()?, 89);
    /// let outside = Sweep::over("S = <n, n+3, n+7>, 2 <= n <= 100, not proportionally_modular")?;
    /// assert!(outside.conjecture("e = 3")?.check()?.held());
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn over(range: impl AsFormula) -> Result<Sweep> {
        Sweep::of_range(&Formula::of(&range))
    }

    fn of_range(range: &Formula) -> Result<Sweep> {
        let mut conditions = Conditions::read(&range.phrase()?)?;
        let (elements, names) = (conditions.set_elements_apart()?, conditions.variables.clone());
        let Conditions { rows, variables, written, on_points, on_rows, columns, vocabulary, idle } =
            conditions;
        let mut sweep = match rows {
            Rows::All(false) => Sweep::of_all(Extents::new(written))?,
            Rows::All(true) => Sweep::census_by_genus(Extents::new(written))?,
            rows => {
                let loops = nesting::loops(&variables, on_points)?;
                let range = Range { variables, conditions: written, filters: on_rows.len() };
                let filters = on_rows.into_iter().map(RowFormula::new).collect();
                let space = match rows {
                    Rows::Defined(semigroup) => Defined::space(range, semigroup, loops),
                    Rows::Numbers => Space::new(Numbers(range), loops),
                    Rows::Steps(continuum) => {
                        let mut space = Space::new(range, loops);
                        space.outline.continuum = Some(continuum.into());
                        space
                    }
                    _ => Space::new(range, loops),
                };
                Sweep { filters, ..Sweep::through(space) }
            }
        };
        (sweep.space.outline.vocabulary, sweep.idle) = (Some(vocabulary.into()), idle);
        if !elements.is_empty() {
            sweep = sweep.with_elements(&names, &elements)?;
        }
        // A name that a range defines is a column. A table's own L stays the multiplicity.
        for (name, program) in columns {
            if !sweep.has_column(&name) {
                sweep.columns.push(Column::new((&name, Source::Formula(RowFormula::new(program)))));
            }
        }
        Ok(sweep)
    }
}
