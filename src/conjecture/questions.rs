//! A formula together with a sweep.

use super::check::verdict::Findings;
use crate::error::invalid;
use crate::formula::{AsFormula, Formula, PROBABLE, Phrase, Prose};
use crate::sweep::{Follow, RowFormula};
use crate::{QuasiPolynomial, Result, Sweep, Verdict};

/// A statement about each row of a sweep, made by [`Sweep::conjecture`].
#[derive(Clone)]
pub struct Conjecture(pub(crate) Question);

/// A number for each row of a sweep, made by [`Sweep::quantity`]. A truth value counts as 0 or 1.
///
/// Orders and ties are decided on the true values. If it has a root, a logarithm or π, the values
/// in an answer are the nearest floats.
#[derive(Clone)]
pub struct Observable(pub(crate) Question);

#[derive(Clone)]
pub struct Question {
    pub sweep: Sweep,
    pub formula: RowFormula,
}

impl Question {
    /// The formula and the range, as they were understood.
    pub fn prose(&self) -> Prose {
        let formula = Prose::default().math(&self.formula.program.tree);
        formula
            .text(", over ")
            .and(self.sweep.prose())
            .text(".")
            .line(self.sweep.remarks(&[&self.formula]))
    }
}

impl Sweep {
    /// A statement to test on each row.
    ///
    /// ```
    /// # use propmod::Sweep;
    /// let verdict = Sweep::over("b <= 3000")?.conjecture("L <= 20 sqrt(b)")?.check()?;
    /// assert_eq!(verdict.refuted_by()?.inequality()?.to_string(), "S(2, 1599, 1)");
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn conjecture(&self, statement: impl AsFormula) -> Result<Conjecture> {
        self.question(&Formula::of(&statement), true).map(Conjecture)
    }

    /// A number to study on each row, such as `"L / sqrt(b/c)"`.
    pub fn quantity(&self, formula: impl AsFormula) -> Result<Observable> {
        self.question(&Formula::of(&formula), false).map(Observable)
    }

    fn question(&self, formula: &Formula, is_statement: bool) -> Result<Question> {
        let read = if is_statement { Phrase::statement } else { Phrase::quantity };
        let formula = self.row_formula(&formula.phrase()?, read)?;
        Ok(Question { sweep: self.using([&formula.program]), formula })
    }

    /// What an answer adds about its formulas: their letters, and any doubt about a prime.
    pub(crate) fn remarks(&self, own: &[&RowFormula]) -> Prose {
        let all = Vec::from_iter(
            own.iter().map(|own| &own.program).chain(self.formulas()).chain(self.column_formulas()),
        );
        let legend = Prose::legend(all.iter().map(|program| &program.tree), &self.vocabulary());
        let doubt = all.iter().any(|program| program.is_probable()).then(|| PROBABLE.to_owned());
        let whole = self
            .has_whole_c()
            .then(|| "Here c is an integer; add c in Q for every rational c.".to_owned());
        legend.line(whole.into()).line(doubt.into())
    }
}

impl Conjecture {
    /// Tests it on each row until it fails, in constant memory. A row on which it is undecided is
    /// neither passed nor a counterexample; the verdict names the first.
    pub fn check(&self) -> Result<Verdict> {
        self.check_with(&mut std::iter::empty())
    }

    /// For the `propmod` command alone: [`check`](Self::check), going on with a file's later batches.
    #[doc(hidden)]
    pub fn check_with(
        &self,
        later: &mut dyn Iterator<Item = Result<Conjecture>>,
    ) -> Result<Verdict> {
        let (mut own, mut findings) = (self.0.clone(), Findings::default());
        loop {
            let next = later.next().transpose()?;
            findings.extend(&own.sweep, &own.formula)?;
            match next {
                Some(Conjecture(next)) if findings.counterexample.is_none() => {
                    if own.formula.program.is_probable() {
                        next.formula.program.set_probable();
                    }
                    own = next;
                }
                _ => return own.sweep.report(findings, &own.formula),
            }
        }
    }
}

impl Observable {
    /// For the `propmod` command alone: the sweep whose table is that of its steps.
    #[doc(hidden)]
    pub fn stepping(&self) -> Result<Sweep> {
        let Question { sweep, formula } = &self.0;
        match sweep.has_every_c() {
            true => Ok(sweep.following(Follow::Level(formula.program.clone()))),
            false => Err(invalid!(
                "steps need every rational c, but the range is {sweep}; add c in Q, in place of any values of c"
            )),
        }
    }

    /// For the `propmod` command alone: its summary as CSV.
    #[doc(hidden)]
    pub fn summary_csv(&self, by: &[String]) -> Result<String> {
        let Question { sweep, formula } = &self.0;
        let table = sweep.summary_rows(by, formula)?;
        sweep.announce_doubt(Some(&formula.program));
        Ok(table.csv())
    }

    /// Looks for it as a quasi-polynomial in the named column, which must be an integer and differ
    /// from row to row. The least period that fits the first half of the rows is then tested on the
    /// second half. If that fails, the same is tried without the first rows, up to three quarters of
    /// them, for a law that starts late. The result is `None` if no law is confirmed.
    ///
    /// It takes 16 to 100,000 rows, and tries periods up to 1,000 and degrees up to 6. Period p and
    /// degree d need about 3p(d + 3) rows.
    ///
    /// ```
    /// let l = propmod::Sweep::over("a = 7, 8 <= b <= 400, c = 2")?.quantity("L")?;
    /// assert_eq!(l.quasi_polynomial("b")?.unwrap().period(), 7);
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn quasi_polynomial(&self, variable: &str) -> Result<Option<QuasiPolynomial>> {
        let guess = self.0.sweep.guess(variable, &self.0.formula)?;
        Ok(guess.map(|guess| guess.of(self.0.prose())))
    }
}

super::shown_as_prose!(Conjecture: question => question.0.prose());
super::shown_as_prose!(Observable: question => question.0.prose());
