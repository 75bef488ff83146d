//! An exact sum of many fractions, and a certain one of many reals.

use fnv::FnvHashMap;
use num_bigint::BigInt;
use num_traits::float::FloatCore;

use crate::arithmetic::{Exact, Real, gcd};
use crate::error::too_large;
use crate::text::grouped;
use crate::{Result, limits};

/// Terms of words are added up for each denominator apart, so that few additions need a gcd. A
/// numerator cannot overflow before 2⁶⁴ terms.
#[derive(Clone, Default)]
struct Sum {
    integers: i128,
    by_denominator: FnvHashMap<i64, i128>,
    /// Partial sums, each less than half as long as the one before. So the numbers in an addition
    /// are about equally long, and a long sum is seldom touched.
    rest: Vec<Exact>,
}

/// Over the least common multiple of their denominators.
fn plus(x: &Exact, y: &Exact) -> Result<Exact> {
    let ((n, d), (m, e)) = (x.parts(), y.parts());
    let common = gcd(&(&d % &e), &e);
    let (scale, other_scale) = (e / &common, &d / common);
    let sum = Exact::new(n * &scale + m * other_scale, d * scale);
    if sum.digits() > 2 * limits::DIGITS as u64 {
        return Err(too_large!(
            "the exact sum has more than {} digits; sum a quantity with fewer denominators, \
             such as `(x * 1000000).floor()`",
            grouped(2 * limits::DIGITS)
        ));
    }
    Ok(sum)
}

impl Sum {
    #[inline(always)]
    pub fn add(&mut self, term: &Exact) -> Result<()> {
        match term {
            Exact::Word(n, 1) => self.integers += i128::from(*n),
            Exact::Word(n, d) => *self.by_denominator.entry(*d).or_default() += i128::from(*n),
            Exact::Big(_) => self.add_to_rest(term.clone())?,
        }
        Ok(())
    }

    fn add_to_rest(&mut self, mut term: Exact) -> Result<()> {
        while let Some(last) = self.rest.pop_if(|last| last.bits() <= 2 * term.bits()) {
            term = plus(&last, &term)?;
        }
        self.rest.push(term);
        Ok(())
    }

    pub fn merge(&mut self, other: Sum) -> Result<()> {
        self.integers += other.integers;
        for (denominator, numerator) in other.by_denominator {
            *self.by_denominator.entry(denominator).or_default() += numerator;
        }
        if self.by_denominator.len() > 1 << 20 {
            self.settle()?;
        }
        other.rest.into_iter().try_for_each(|part| self.add_to_rest(part))
    }

    fn settle(&mut self) -> Result<()> {
        let parts = std::mem::take(&mut self.by_denominator);
        parts.into_iter().try_for_each(|(d, n)| self.add_to_rest(Exact::new(n.into(), d.into())))
    }

    pub fn total(mut self) -> Result<Exact> {
        self.settle()?;
        let rest = self.rest.iter().rev().try_fold(Exact::ZERO, |sum, part| plus(part, &sum))?;
        Ok((&rest + &self.integers.into()).reduced())
    }

    /// Terms that add up to the total.
    pub fn terms(&self) -> impl Iterator<Item = Exact> {
        let fractions = self.by_denominator.iter().map(|(&d, &n)| Exact::new(n.into(), d.into()));
        fractions.chain([self.integers.into()]).chain(self.rest.clone())
    }
}

/// An exact sum of floats: the sum of the significands, for each exponent.
#[derive(Clone, Default)]
struct FloatSum(FnvHashMap<i16, i128>);

impl FloatSum {
    fn add(&mut self, term: f64) {
        let (significand, exponent, sign) = term.integer_decode();
        if term != 0.0 {
            *self.0.entry(exponent).or_default() += i128::from(significand) * i128::from(sign);
        }
    }

    fn total(&self) -> Exact {
        let least = self.0.keys().copied().min().unwrap_or(0).min(0);
        let scaled = self.0.iter().map(|(exponent, sum)| BigInt::from(*sum) << (exponent - least));
        Exact::new(scaled.sum(), BigInt::from(1) << -least)
    }
}

/// A sum that does not depend on the order of its terms. An irrational term counts as its centre
/// and its radius, to about 90 bits, and those are added exactly.
#[derive(Clone, Default)]
pub struct Total {
    rationals: Sum,
    /// The centres and the radii of the other terms, and the radius that was stored.
    floats: [FloatSum; 2],
    radius: Sum,
}

impl Total {
    #[inline(always)]
    pub fn add(&mut self, term: &Real) -> Result<()> {
        match term {
            Real::Rational(term) => self.rationals.add(term),
            _ => self.add_real(term),
        }
    }

    fn add_real(&mut self, term: &Real) -> Result<()> {
        let ball = term.ball().ok_or_else(|| {
            too_large!("{} is beyond the range in which irrationals are added", term.briefly())
        })?;
        if ball.high.abs() > ball.radius || !term.sign().is_ok_and(|sign| sign.is_eq()) {
            [(0, ball.high), (0, ball.low), (1, ball.radius)]
                .into_iter()
                .for_each(|(sum, x)| self.floats[sum].add(x));
        }
        Ok(())
    }

    pub fn merge(&mut self, other: Total) -> Result<()> {
        for (sum, more) in self.floats.iter_mut().zip(other.floats) {
            more.0
                .into_iter()
                .for_each(|(exponent, part)| *sum.0.entry(exponent).or_default() += part);
        }
        self.radius.merge(other.radius)?;
        self.rationals.merge(other.rationals)
    }

    pub fn value(self) -> Result<Real> {
        let [centre, radius] = self.floats.each_ref().map(FloatSum::total);
        Ok(Real::near(&self.rationals.total()? + &centre, &self.radius.total()? + &radius))
    }

    /// Terms that add up to it, after the radius if it `is_real`.
    pub fn stored(&self, is_real: bool) -> impl Iterator<Item = Exact> {
        let [centre, radius] = self.floats.each_ref().map(FloatSum::total);
        let radius = self.radius.terms().fold(radius, |sum, term| (&sum + &term).reduced());
        is_real.then_some([radius, centre]).into_iter().flatten().chain(self.rationals.terms())
    }

    pub fn loaded(numbers: &[Exact], is_real: bool) -> Option<Total> {
        let (mut total, (radius, terms)) =
            (Total::default(), numbers.split_at_checked(is_real.into())?);
        radius.iter().try_for_each(|radius| total.radius.add(radius)).ok()?;
        terms.iter().try_for_each(|term| total.rationals.add(term)).ok().map(|()| total)
    }
}
