//! The row that an answer points at.

use std::fmt;

use crate::error::invalid;
use crate::formula::{Kind, Object, Prose};
use crate::numerical::Subject;
use crate::sweep::{Landmarks, Row, RowFormula};
use crate::text::{brief, listed};
use crate::{Error, NumericalSemigroup, Result, Semigroup};

/// The row that an answer points at, on any kind of sweep: its variables, its semigroup, and the
/// values of the statement's sides there.
///
/// ```
/// let verdict = propmod::Sweep::over("b <= 100")?.conjecture("L^2 <= 4b")?.check()?;
/// let witness = verdict.refuted_by()?;
/// assert_eq!(witness.semigroup()?.generators().take(2).last(), Some(9.into()));
/// assert_eq!(witness.sides(), [("L^2".into(), "64".into()), ("4b".into(), "60".into())]);
/// # Ok::<(), propmod::Error>(())
/// ```
#[derive(Clone)]
pub struct Witness {
    pub(crate) subject: Example,
    values: Vec<(String, String)>,
    side_values: Vec<(String, String)>,
    /// The row in words, and the values of the statement's sides there.
    pub(crate) row: String,
    pub(crate) sides: Prose,
}

/// A row's semigroup, or its variables in words and why it has none.
#[derive(Clone)]
pub(crate) struct Example(Result<Subject, (String, Error)>);

impl Example {
    fn subject(&self) -> Result<Subject> {
        self.0.clone().map_err(|(_, reason)| reason)
    }
}

impl fmt::Debug for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Ok(subject) => fmt::Debug::fmt(subject, f),
            Err((row, _)) => f.write_str(row),
        }
    }
}

impl Witness {
    pub(crate) fn of(row: &Row, formula: Option<&RowFormula>) -> Witness {
        let (mut sides, mut side_values) = (Prose::default(), Vec::new());
        let all = formula
            .iter()
            .flat_map(|whole| whole.program.all_sides().into_iter().map(RowFormula::new));
        // A side under a guard may be undefined.
        for (value, side) in all.filter_map(|side| Some((side.any(row).ok()?, side))) {
            let (shown, exact) = match value {
                Object::Number(x) if side.program.tree.kind == Kind::Truth => {
                    ((x == 1.into()).to_string(), None)
                }
                Object::Number(x) => {
                    (x.briefly(), x.rational().ok().flatten().map(|x| x.to_string()))
                }
                Object::Set(set) => (set.briefly(), None),
            };
            let start = if sides.is_empty() { "There " } else { ", " };
            sides = sides.text(start).math(&side.program.tree).text(format_args!(" is {shown}"));
            side_values.push((side.program.tree.to_string(), exact.unwrap_or(shown)));
        }
        sides = if sides.is_empty() { sides } else { sides.text(".") };
        let deciders = formula.map_or(Vec::new(), |formula| formula.deciders(row));
        if !deciders.is_empty() {
            let all =
                listed(deciders.iter().map(|(name, value)| format!("{name} = {}", brief(value))));
            sides = sides.line(Some(format!("It is decided at {all}.")).into());
            side_values.extend(deciders.into_iter().map(|(name, value)| (name, value.to_string())));
        }
        let mut values = row.written();
        if let Some(step) = &row.step {
            values.push(("stretch".into(), step.span.to_string()));
            let words = match &step.value {
                _ if formula.is_none() || step.span.is_point() => None,
                Ok(_) => Some(format!("It fails for every rational c in {}.", step.span)),
                Err(_) => Some(format!("It is undecided for c in {}.", step.span)),
            };
            sides = sides.line(words.into());
        }
        let subject = row.of_all();
        let subject = subject.or_else(|| row.subject().ok());
        let subject = Example(subject.ok_or_else(|| {
            (format!("{row:?}"), invalid!("the row {row:?} has numbers only, and no semigroup"))
        }));
        Witness { row: Witness::in_words(row, &subject), subject, values, side_values, sides }
    }

    /// A row that is known only by its free variables, since computing it meets this error.
    pub(super) fn uncomputed(values: Vec<(String, String)>, reason: Error) -> Witness {
        let row = listed(values.iter().map(|(name, value)| format!("{name} = {}", brief(value))));
        let words =
            "That row is too large to compute, so its failure rests on the polynomials alone.";
        let (subject, sides) = (Example(Err((row.clone(), reason))), Prose::default().text(words));
        Witness { subject, values, side_values: Vec::new(), row, sides }
    }

    fn in_words(row: &Row, subject: &Example) -> String {
        let variables = format!("{row:?}");
        let Landmarks { l: Some(l), recursion_depth, frobenius: Some(frobenius) } = &row.landmarks
        else {
            return if variables.is_empty() { "the one row".into() } else { variables };
        };
        let [l, frobenius] = [l, frobenius].map(brief);
        let start = match recursion_depth.as_ref().filter(|_| row.has_triple()) {
            Some(depth) => format!("{variables}, with L = {l}, recursion depth {depth}"),
            None if variables.is_empty() => format!("S = {subject:?}, with L = {l}"),
            None if variables.starts_with("S = ") => format!("{variables}, with L = {l}"),
            None => {
                let subject =
                    row.generated().map_or_else(|| subject.clone(), |own| Example(Ok(own)));
                format!("{variables}, which gives {subject:?}, with L = {l}")
            }
        };
        format!("{start} and F = {frobenius}")
    }

    /// The names and the exact values of the row's variables, of L and of F. With a, b and c comes the
    /// recursion depth, and with every rational c the `stretch` of c around it.
    pub fn variables(&self) -> Vec<(String, String)> {
        self.values.clone()
    }

    /// Each side of the statement, and its value. An irrational value says that it is rounded. Then
    /// come the elements that settle a "for all" or an "exists", under the names of their variables.
    pub fn sides(&self) -> Vec<(String, String)> {
        self.side_values.clone()
    }

    /// Its semigroup, within the limits of that type.
    pub fn semigroup(&self) -> Result<NumericalSemigroup> {
        self.subject.subject()?.numerical()
    }

    /// Its semigroup as S(a,b,c), at any size, or else
    /// [`NotProportionallyModular`](crate::Error::NotProportionallyModular).
    pub fn inequality(&self) -> Result<Semigroup> {
        self.subject.subject()?.inequality()
    }

    pub(crate) fn prose(&self) -> Prose {
        Prose::default().text(format_args!("{}.", self.row)).line(self.sides.clone())
    }
}

super::shown_as_prose!(Witness: witness => witness.prose());
