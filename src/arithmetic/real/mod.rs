//! Real numbers built from rationals by roots, `ln`, `exp` and π.
//!
//! A real is kept as the expression that made it, so it can be enclosed to any precision.
//! `decide` has what follows from that: signs, floors and correct rounding. With a variable in it, the
//! expression is a function, which is `varying` and has `zeros`.

mod ball;
mod decide;
mod interval;
mod isolated;
mod radicals;
mod reach;
pub mod span;
pub mod varying;
mod wide;
mod zeros;

use std::sync::{Arc, Mutex};

use ball::Ball;
pub use interval::Interval;
use isolated::Isolated;
pub use reach::Reach;

use super::Exact;
use super::functions::{affordable, power, quotient, rational_root};
use crate::Result;
use crate::error::invalid;

/// A value that is `Built` may still be rational, as √2·√2 is. `==` compares expressions, so it
/// proves two values equal but not different.
#[derive(Clone, PartialEq)]
pub enum Real {
    Rational(Exact),
    Built(Arc<Node>),
}
use Real::{Built, Rational};

#[derive(PartialEq)]
enum Form {
    Sum(Real, Real),
    Product(Real, Real),
    /// Of a value that is not 0.
    Inverse(Real),
    /// With a positive exponent.
    Power(Real, u32),
    /// Of a positive value, like `Ln`.
    Root(Real, u32),
    Ln(Real),
    Exp(Real),
    Pi,
    /// Some real of which only a centre and a radius are known.
    Rounded(Exact, Exact),
    /// An irrational root of a polynomial.
    Zero(Box<Isolated>),
    Variable(Arc<Trace>),
}
use Form::*;

/// A value of a variable, and the expressions whose signs were asked for there.
struct Trace {
    sample: Exact,
    asked: Mutex<Option<Vec<Real>>>,
}

impl PartialEq for Trace {
    fn eq(&self, other: &Trace) -> bool {
        std::ptr::eq(self, other)
    }
}

/// How much can be known about a value, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Nature {
    Algebraic,
    Transcendental,
    Rounded,
    Varying,
}

pub struct Node {
    form: Form,
    ball: Option<Ball>,
    nature: Nature,
    /// An algebraic value is a quotient of two algebraic integers, whose conjugates have at most
    /// these many bits. For other values it is a rough measure of their length.
    height: [f64; 2],
}

impl PartialEq for Node {
    fn eq(&self, other: &Node) -> bool {
        self.nature != Nature::Rounded && self.form == other.form
    }
}

impl Form {
    fn operands(&self) -> [Option<&Real>; 2] {
        match self {
            Sum(x, y) | Product(x, y) => [Some(x), Some(y)],
            Inverse(x) | Power(x, _) | Root(x, _) | Ln(x) | Exp(x) => [Some(x), None],
            Pi | Rounded(..) | Zero(_) | Variable(_) => [None; 2],
        }
    }

    fn ball(&self) -> Option<Ball> {
        match self {
            Sum(x, y) => x.ball()?.plus(y.ball()?),
            Product(x, y) => x.ball()?.times(y.ball()?),
            Inverse(x) => x.ball()?.inverse(),
            Power(x, exponent) => x.ball()?.power(*exponent),
            Root(x, k) => x.ball()?.root(*k),
            Ln(x) => x.ball()?.ln(),
            Exp(x) => x.ball()?.exp(),
            Pi => Some(Ball::PI),
            Rounded(centre, radius) => {
                Ball::rational(centre).map(|ball| ball.widened(radius.to_f64()))
            }
            Zero(root) => {
                let [low, high] = root.ends(0)?;
                Ball::rational(&low).map(|ball| ball.widened((&high - &low).to_f64()))
            }
            Variable(_) => None,
        }
    }

    fn height(&self) -> [f64; 2] {
        let [[u, l], [v, m]] = self.operands().map(|x| x.map_or([0.0; 2], Real::height));
        match self {
            Sum(..) => [(u + m).max(v + l) + 1.0, l + m],
            Product(..) => [u + v, l + m],
            Inverse(_) => [l, u],
            Power(_, exponent) => [u, l].map(|bits| bits * f64::from(*exponent)),
            Root(_, k) => [(u + l * f64::from(k - 1)) / f64::from(*k), l],
            Ln(_) => [u, l],
            Exp(x) => [u + x.size() * 1.45, l],
            Zero(root) => root.height(),
            Pi | Rounded(..) | Variable(_) => [2.0, 0.0],
        }
    }

    fn built(self) -> Real {
        let own = match self {
            Variable(_) => Nature::Varying,
            Rounded(..) => Nature::Rounded,
            Ln(_) | Exp(_) | Pi => Nature::Transcendental,
            _ => Nature::Algebraic,
        };
        let nature = self.operands().into_iter().flatten().map(Real::nature).fold(own, Nature::max);
        Built(Arc::new(Node { ball: self.ball(), nature, height: self.height(), form: self }))
    }
}

impl From<Exact> for Real {
    #[inline(always)]
    fn from(value: Exact) -> Real {
        Rational(value)
    }
}

impl From<i64> for Real {
    #[inline(always)]
    fn from(value: i64) -> Real {
        Rational(value.into())
    }
}

impl Real {
    pub fn pi() -> Real {
        Pi.built()
    }

    /// A value of which nothing is known but that it is within `radius` of `centre`.
    pub fn near(centre: Exact, radius: Exact) -> Real {
        if radius.signum().is_eq() { centre.into() } else { Rounded(centre, radius).built() }
    }

    pub fn ball(&self) -> Option<Ball> {
        match self {
            Rational(x) => Ball::rational(x),
            Built(node) => node.ball,
        }
    }

    #[inline]
    pub fn interval(&self) -> Interval {
        match self {
            Rational(Exact::Word(n, d)) => Interval::ratio(*n, *d),
            _ => self.ball().map_or(Interval::UNKNOWN, Ball::interval),
        }
    }

    fn nature(&self) -> Nature {
        if let Built(node) = self { node.nature } else { Nature::Algebraic }
    }

    /// Whether it is built from rationals and roots alone.
    pub fn is_algebraic(&self) -> bool {
        self.nature() == Nature::Algebraic
    }

    fn height(&self) -> [f64; 2] {
        match self {
            Rational(Exact::Word(n, d)) => [n, d]
                .map(|part| f64::from(64 - part.unsigned_abs().saturating_sub(1).leading_zeros())),
            Rational(Exact::Big(parts)) => [parts.0.bits() as f64, parts.1.bits() as f64],
            Built(node) => node.height,
        }
    }

    /// About how many bits it takes to write down.
    pub fn bits(&self) -> f64 {
        let [above, below] = self.height();
        above.max(below)
    }

    fn is(&self, n: i64) -> bool {
        matches!(self, Rational(x) if *x == n.into())
    }

    pub fn plus(&self, other: &Real) -> Real {
        match (self, other) {
            (Rational(x), Rational(y)) => Rational(x + y),
            (zero, x) | (x, zero) if zero.is(0) => x.clone(),
            _ => Sum(self.clone(), other.clone()).built(),
        }
    }

    pub fn times(&self, other: &Real) -> Real {
        match (self, other) {
            (Rational(x), Rational(y)) => Rational(x * y),
            (zero, _) | (_, zero) if zero.is(0) => 0.into(),
            (one, x) | (x, one) if one.is(1) => x.clone(),
            _ => Product(self.clone(), other.clone()).built(),
        }
    }

    pub fn negated(&self) -> Real {
        self.times(&(-1).into())
    }

    pub fn minus(&self, other: &Real) -> Real {
        self.plus(&other.negated())
    }

    pub fn abs(&self) -> Result<Real> {
        Ok(if self.sign()?.is_lt() { self.negated() } else { self.clone() })
    }

    pub fn over(&self, divisor: &Real) -> Result<Real> {
        if divisor.sign()?.is_eq() {
            return Err(invalid!("{} was divided by zero", self.briefly()));
        }
        Ok(self.times(&match divisor {
            Rational(y) => Rational(quotient(&Exact::ONE, y)?),
            _ => Inverse(divisor.clone()).built(),
        }))
    }

    pub fn root(&self, k: u32) -> Result<Real> {
        match (self.sign()?, self) {
            (sign, _) if sign.is_lt() => {
                let root = if k == 2 { "square root" } else { "fractional power" };
                Err(invalid!("{} is negative, so it has no {root}", self.briefly()))
            }
            (sign, _) if sign.is_eq() => Ok(0.into()),
            (_, Rational(x)) if let Some(root) = rational_root(x, k) => Ok(root.into()),
            _ => Ok(Root(self.clone(), k).built()),
        }
    }

    pub fn power(&self, exponent: &Real) -> Result<Real> {
        let fraction = if exponent.varies() { None } else { exponent.rational()? };
        let Some(fraction) = fraction else {
            return match self.sign()? {
                sign if sign.is_eq() && exponent.sign()?.is_gt() => Ok(0.into()),
                _ => exponent.times(&self.ln()?).exp(),
            };
        };
        if let Built(node) = self
            && let Root(x, k) = &node.form
            && let share = &fraction * &Exact::Word(1, (*k).into())
            && share.is_integer()
        {
            return x.power(&share.into());
        }
        let (n, d) = fraction.reduced().parts();
        let base = match u32::try_from(d) {
            Ok(1) => self.clone(),
            Ok(k) => self.root(k)?,
            Err(_) if self.sign()?.is_eq() => self.clone(),
            Err(_) => return exponent.times(&self.ln()?).exp(),
        };
        if let Rational(x) = &base {
            return power(x, &n.into()).map(Rational);
        }
        let count = u32::try_from(n.magnitude()).unwrap_or(u32::MAX);
        let what = || format!("{} to the power {}", self.briefly(), fraction.briefly());
        affordable(base.bits().max(0.002) * f64::from(count), what)?;
        let size = match count {
            0 => 1.into(),
            1 => base,
            _ => Power(base, count).built(),
        };
        if fraction.signum().is_lt() { Real::from(1).over(&size) } else { Ok(size) }
    }

    pub fn ln(&self) -> Result<Real> {
        if self.sign()?.is_le() {
            return Err(invalid!("{} has no logarithm", self.briefly()));
        }
        Ok(if self.is(1) { 0.into() } else { Ln(self.clone()).built() })
    }

    /// The logarithm to an integer base, which is exact at that base's powers.
    pub fn log(&self, base: i64) -> Result<Real> {
        let logarithm = self.ln()?.over(&Real::from(base).ln()?)?;
        if let Rational(x) = self
            && let near = x.ln() / (base as f64).ln()
            && (near - near.round()).abs() < 1e-6
            && power(&base.into(), &(near.round() as i64).into()).is_ok_and(|power| power == *x)
        {
            return Ok((near.round() as i64).into());
        }
        Ok(logarithm)
    }

    pub fn exp(&self) -> Result<Real> {
        affordable(self.size() * 1.45, || format!("exp({})", self.briefly()))?;
        Ok(if self.is(0) { 1.into() } else { Exp(self.clone()).built() })
    }
}
