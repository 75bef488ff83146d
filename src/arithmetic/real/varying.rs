//! A real that is a function of one variable, and that remembers what was asked about it.
//!
//! A computation runs once, on the variable in place of a number. Each sign that it asks for is
//! answered as at a sample value, and the expression is kept. Wherever all those expressions keep
//! their signs, the computation takes the same course, and its result is the same function.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use super::Form::*;
use super::Real::{Built, Rational};
use super::reach::Reach;
use super::{Nature, Real, Trace};
use crate::arithmetic::Exact;
use crate::{Error, Result};

/// The variable of one computation.
pub struct Unknown(Arc<Trace>);

impl Unknown {
    pub fn near(sample: &Exact) -> Unknown {
        Unknown(Arc::new(Trace { sample: sample.clone(), asked: Mutex::new(Some(Vec::new())) }))
    }

    pub fn value(&self) -> Real {
        Variable(self.0.clone()).built()
    }

    /// The expressions whose signs were asked for, each after those on which it depends. It is `None`
    /// if the computation has also asked what no sign can tell, such as a denominator.
    pub fn asked(&self) -> Option<Vec<Real>> {
        self.0.asked.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

/// Those expressions hold the variable, so they would keep each other alive.
impl Drop for Unknown {
    fn drop(&mut self) {
        self.asked();
    }
}

impl Real {
    #[inline(always)]
    pub fn varies(&self) -> bool {
        self.nature() == Nature::Varying
    }

    fn trace(&self) -> Option<&Trace> {
        match self {
            Built(node) if let Variable(trace) = &node.form => Some(trace),
            Built(node) if self.varies() => {
                node.form.operands().into_iter().flatten().find_map(Real::trace)
            }
            _ => None,
        }
    }

    /// The value where the variable is x.
    pub fn at(&self, x: &Real) -> Result<Real> {
        let (Built(node), true) = (self, self.varies()) else { return Ok(self.clone()) };
        Ok(match &node.form {
            Sum(y, z) => y.at(x)?.plus(&z.at(x)?),
            Product(y, z) => y.at(x)?.times(&z.at(x)?),
            Inverse(y) => Real::from(1).over(&y.at(x)?)?,
            Power(y, k) => y.at(x)?.power(&i64::from(*k).into())?,
            Root(y, k) => y.at(x)?.root(*k)?,
            Ln(y) => y.at(x)?.ln()?,
            Exp(y) => y.at(x)?.exp()?,
            _ => x.clone(),
        })
    }

    /// The value at the sample.
    pub fn sampled(&self) -> Result<Real> {
        self.trace().map_or_else(|| Ok(self.clone()), |trace| self.at(&trace.sample.clone().into()))
    }

    pub(super) fn sampled_sign(&self) -> Result<Ordering> {
        if let Some(trace) = self.trace()
            && let Some(asked) = &mut *trace.asked.lock().unwrap_or_else(PoisonError::into_inner)
        {
            asked.push(self.clone());
        }
        self.sampled()?.sign()
    }

    pub(super) fn sampled_floor(&self) -> Result<Exact> {
        let floor = self.sampled()?.floor()?;
        for end in [floor.clone(), &floor + &Exact::ONE] {
            self.compare(&end.into())?;
        }
        Ok(floor)
    }

    /// Gives up the computation, even if its caller should pass over the error.
    pub(super) fn has_no_digits(&self) -> Error {
        self.trace()
            .inspect(|trace| *trace.asked.lock().unwrap_or_else(PoisonError::into_inner) = None);
        Error::Undecided("undecided, since the digits of a varying number are needed".into())
    }

    /// Its derivative, wherever it is defined and no radicand is 0.
    pub fn slope(&self) -> Real {
        let (Built(node), true) = (self, self.varies()) else { return 0.into() };
        let inverse = |x: &Real| Inverse(x.clone()).built();
        match &node.form {
            Sum(x, y) => x.slope().plus(&y.slope()),
            Product(x, y) => x.slope().times(y).plus(&x.times(&y.slope())),
            Inverse(x) => x.slope().negated().times(&Power(self.clone(), 2).built()),
            Power(x, k) => {
                let lower = if *k == 2 { x.clone() } else { Power(x.clone(), k - 1).built() };
                x.slope().times(&i64::from(*k).into()).times(&lower)
            }
            Root(x, k) => x
                .slope()
                .times(&Rational(Exact::Word(1, (*k).into())))
                .times(self)
                .times(&inverse(x)),
            Ln(x) => x.slope().times(&inverse(x)),
            Exp(x) => x.slope().times(self),
            _ => 1.into(),
        }
    }

    /// How far it goes while the variable is within these bounds.
    pub(super) fn reach(&self, variable: Reach) -> Option<Reach> {
        let (Built(node), true) = (self, self.varies()) else { return Reach::of(self.interval()) };
        match &node.form {
            Sum(x, y) => x.reach(variable)?.plus(y.reach(variable)?),
            Product(x, y) => x.reach(variable)?.times(y.reach(variable)?),
            Inverse(x) => x.reach(variable)?.inverse(),
            Power(x, k) => x.reach(variable).filter(|_| *k <= 64)?.power(*k),
            Root(x, k) => x
                .reach(variable)?
                .ln()?
                .times(Reach::of(Rational(Exact::Word(1, (*k).into())).interval())?)?
                .exp(),
            Ln(x) => x.reach(variable)?.ln(),
            Exp(x) => x.reach(variable)?.exp(),
            _ => Some(variable),
        }
    }

    /// The k ≠ 0 and the p with which it behaves as k·tᵖ for t → 0, if the variable behaves as given.
    /// It is `None` where the leading terms cancel.
    fn leading(&self, variable: &(Real, Exact)) -> Option<(Real, Exact)> {
        let (Built(node), true) = (self, self.varies()) else {
            return self.sign().ok()?.is_ne().then(|| (self.clone(), Exact::ZERO));
        };
        let raised = |x: &Real, exponent: Exact| {
            let (k, p) = x.leading(variable)?;
            Some((k.power(&exponent.clone().into()).ok()?, &p * &exponent))
        };
        let (k, p) = match &node.form {
            Sum(x, y) => match (x.leading(variable)?, y.leading(variable)?) {
                ((k, p), (l, q)) if p == q => (k.plus(&l), p),
                (x, y) => std::cmp::min_by(x, y, |x, y| x.1.cmp(&y.1)),
            },
            Product(x, y) => {
                let ((k, p), (l, q)) = (x.leading(variable)?, y.leading(variable)?);
                (k.times(&l), &p + &q)
            }
            Inverse(x) => raised(x, (-1i64).into())?,
            Power(x, k) => raised(x, i64::from(*k).into())?,
            Root(x, k) => raised(x, Exact::Word(1, (*k).into()))?,
            Ln(x) => (x.finite_limit(variable)?.ln().ok()?, Exact::ZERO),
            Exp(x) => (x.finite_limit(variable)?.exp().ok()?, Exact::ZERO),
            _ => variable.clone(),
        };
        k.sign().ok()?.is_ne().then_some((k, p))
    }

    fn finite_limit(&self, variable: &(Real, Exact)) -> Option<Real> {
        let (k, p) = self.leading(variable)?;
        p.signum().is_ge().then(|| if p.signum().is_eq() { k } else { 0.into() })
    }

    /// Its limit as a positive variable tends to this end, or to ∞ without one. `None` if no finite
    /// limit is found.
    pub fn limit(&self, end: Option<&Real>) -> Option<Real> {
        match end {
            Some(end) if let Ok(value) = self.at(end) => Some(value),
            Some(end) => end.is(0).then(|| self.finite_limit(&(1.into(), Exact::ONE)))?,
            None => self.finite_limit(&(1.into(), (-1i64).into())),
        }
    }
}
