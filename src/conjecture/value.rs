//! The value of one formula.

use std::fmt;

use crate::arithmetic::{Exact, Number};
use crate::error::invalid;
use crate::formula::{
    self, AsFormula, CONSTANT, Formula, Kind, PROBABLE, Phrase, Program, parted, rational,
};
use crate::notice::{announce, remedy};
use crate::search::Task;
use crate::sweep::{Plan, Row, RowFormula, Shape, counter, vocabulary_of};
use crate::{NumericalSemigroup, Result, Sweep};

/// How many digits of an irrational number are shown.
const DIGITS: i64 = 30;

/// What [`eval`] gives: a number, a truth value, a set or a semigroup. A rational one serves wherever
/// a [`Number`] is asked for.
#[derive(Clone)]
pub struct Value {
    pub(crate) value: formula::Object,
    /// With every digit and every element.
    text: String,
}

/// A formula, with the range that follows its `where` or `for` if it has one.
pub(crate) enum Reading {
    Alone(Formula, Program),
    Over { formula: Formula, range: Formula, sweep: Box<Sweep>, bound: RowFormula },
}

impl Reading {
    /// `wants_rows` is whether a last "for all" may be the range.
    pub fn of(text: &Formula, wants_rows: bool) -> Result<Reading> {
        let (formula, range) = parted(text.text(), wants_rows)?;
        let formula = text.with_text(&formula);
        let Some(range) = range.map(|range| text.with_text(&range)) else {
            let (mut vocabulary, written) = (
                vocabulary_of(Shape::Numbers, false, &[]),
                if formula.text().len() > 60 { "…" } else { formula.text() },
            );
            vocabulary.refuse_because(&format!(
                "there is no semigroup S here; name one, as in F(<3, 5>), or add a range, as in `{written} for b <= 100` or `{written} for all S with g <= 10`"
            ));
            vocabulary.without_range = Some(written.into());
            vocabulary.counter = Some(counter());
            let program = formula.phrase()?.value(&vocabulary)?;
            return Ok(Reading::Alone(formula, program));
        };
        let sweep = Sweep::over(&range)?;
        let bound = sweep.row_formula(&formula.phrase()?, Phrase::value)?;
        Ok(Reading::Over { formula, range, sweep: sweep.using([&bound.program]).into(), bound })
    }
}

/// The values on a sweep's first rows, each after the row in words.
struct FirstRows<'a>(&'a RowFormula, usize);

impl Task for FirstRows<'_> {
    type State = Vec<(String, Value)>;

    fn absorb(&self, rows: &mut Self::State, row: &Row) -> Result<()> {
        rows.push((format!("{row:?}"), Value::new(self.0.any(row)?, &self.0.program)?));
        Ok(())
    }

    fn merge(&self, earlier: &mut Self::State, later: Self::State) -> Result<()> {
        earlier.extend(later);
        earlier.truncate(self.1);
        Ok(())
    }

    fn settled(&self, rows: &Self::State) -> bool {
        rows.len() >= self.1
    }
}

impl Sweep {
    /// The formula's values on up to `count` rows, of which there is at least one.
    pub(crate) fn first_values(
        &self,
        formula: &RowFormula,
        count: usize,
    ) -> Result<Vec<(String, Value)>> {
        let plan = Plan::new(self)?;
        let rows = plan.run(&FirstRows(formula, count))?;
        if formula.program.is_probable() {
            announce(PROBABLE);
        }
        plan.require_rows(!rows.is_empty()).map(|()| rows)
    }
}

impl Value {
    fn new(value: formula::Object, program: &Program) -> Result<Value> {
        let text = match &value {
            formula::Object::Number(x) if program.tree.kind == Kind::Truth => {
                (*x == 1.into()).to_string()
            }
            formula::Object::Number(x) => match x.rational().ok().flatten() {
                Some(exact) => exact.to_string(),
                None => x.digits(DIGITS).or_else(|_| x.digits(DIGITS / 2))?,
            },
            formula::Object::Set(formula::Set::Semigroup(subject)) => format!("{subject:?}"),
            formula::Object::Set(set) => set.written()?,
        };
        Ok(Value { value, text })
    }

    pub(crate) fn of(program: &Program) -> Result<Value> {
        let value = Value::new(program.any(CONSTANT)?, program)?;
        if program.is_probable() {
            announce(PROBABLE);
        }
        Ok(value)
    }

    /// The numerical semigroup that it is, if it is one.
    pub fn semigroup(&self) -> Result<NumericalSemigroup> {
        match &self.value {
            formula::Object::Set(set) => set.subject()?.numerical(),
            formula::Object::Number(x) => {
                Err(invalid!("{} is a number, and no semigroup", x.briefly()))
            }
        }
    }
}

impl Number for Value {
    fn exact(&self) -> Result<Exact> {
        match &self.value {
            formula::Object::Number(x) => rational(x),
            formula::Object::Set(set) => {
                Err(invalid!("{} is a set, but a number is needed", set.briefly()))
            }
        }
    }
}

/// A rational or a set in full, an irrational number by its first digits, and a semigroup by its name.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The value of a formula. After `where` comes a range of one row, which may define S and other names.
///
/// ```
/// # use propmod::eval;
/// assert_eq!(eval("F(<6, 9, 20>)")?.to_string(), "43");
/// assert_eq!(eval("generators(S(12, 32, 3))")?.to_string(), "{3, 7, 8}");
/// assert_eq!(eval("sum(x^2 : x in gaps) where S = <3, 5>")?.to_string(), "70");
/// # Ok::<(), propmod::Error>(())
/// ```
pub fn eval(formula: impl AsFormula) -> Result<Value> {
    evaluated(&Formula::of(&formula))
}

fn evaluated(text: &Formula) -> Result<Value> {
    match Reading::of(text, false)? {
        Reading::Alone(_, program) => Value::of(&program),
        Reading::Over { sweep, bound, .. } => {
            match <[_; 1]>::try_from(sweep.first_values(&bound, 2)?) {
                Ok([(_, value)]) => Ok(value),
                Err(_) => Err(invalid!(
                    "{sweep} has more than one row, and so no one value; take {}",
                    remedy(
                        "`Sweep::over`, and then `conjecture` or `define`",
                        "`propmod check` or `propmod table`"
                    )
                )),
            }
        }
    }
}
