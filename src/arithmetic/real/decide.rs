//! What can be said for certain about a real: its sign, its floor and its nearest float.
//!
//! A value built from rationals and roots is U/V for algebraic integers U and V. Bounds on all their
//! conjugates follow along the expression: ‖U‖ ≤ ‖U₁‖‖V₂‖ + ‖U₂‖‖V₁‖ for a sum, and
//! U = (U₁V₁^(k−1))^(1/k) with V = V₁ for a root. The degree D is at most the product of the different
//! roots' degrees. If U ≠ 0 its norm is at least 1, so |U/V| ≥ 1/(‖U‖^(D−1)·‖V‖). An enclosure inside
//! that bound proves that the value is 0.

use std::cmp::Ordering;
use std::iter::successors;

use super::Form::*;
use super::Real::{Built, Rational};
use super::wide::{DIRECT_ROOTS, Wide};
use super::{Nature, Real};
use crate::arithmetic::Exact;
use crate::arithmetic::fraction::between;
use crate::arithmetic::functions::{power, quotient, rational_root};
use crate::error::too_large;
use crate::limits::PRECISION_BITS;
use crate::text::grouped;
use crate::{Error, Result};

/// The most bits spent on square roots. Higher roots get fewer, so that they take as long.
const ROOT_BITS: usize = 1 << 22;

impl Real {
    fn enclosed(&self, bits: usize) -> Option<Wide> {
        let node = match self {
            Rational(x) => return Wide::between(x, x, bits),
            Built(node) => node,
        };
        match &node.form {
            Sum(x, y) => x.enclosed(bits)?.plus(&y.enclosed(bits)?),
            Product(x, y) => x.enclosed(bits)?.times(&y.enclosed(bits)?),
            Inverse(x) => x.enclosed(bits)?.inverse(),
            Power(x, exponent) => x.enclosed(bits)?.power(*exponent),
            Root(x, k) => x.enclosed(bits)?.root(*k),
            Ln(x) => x.enclosed(bits)?.ln(),
            Exp(x) => x.enclosed(bits)?.exp(),
            Pi => Wide::pi(bits),
            Rounded(centre, radius) => Wide::between(&(centre - radius), &(centre + radius), bits),
            Zero(root) => root.ends(bits).and_then(|[low, high]| Wide::between(&low, &high, bits)),
            Variable(_) => None,
        }
    }

    /// The different roots in the expression, with their degrees.
    fn roots<'a>(&'a self, found: &mut Vec<(&'a Real, u32)>) {
        let Built(node) = self else { return };
        let degree = match &node.form {
            Root(_, k) => Some(*k),
            Zero(root) => Some(root.degree()),
            _ => None,
        };
        found.extend(degree.map(|k| (self, k)).filter(|root| !found.contains(root)));
        node.form.operands().into_iter().flatten().for_each(|x| x.roots(found));
    }

    fn degrees(&self) -> Vec<u32> {
        let mut roots = Vec::new();
        self.roots(&mut roots);
        roots.into_iter().map(|(_, k)| k).collect()
    }

    fn most_bits(&self) -> usize {
        match (self.nature(), self.degrees().into_iter().max().unwrap_or(2)) {
            (Nature::Algebraic, k @ ..=DIRECT_ROOTS) => 2 * ROOT_BITS / k as usize,
            (Nature::Algebraic, _) => 64 * PRECISION_BITS,
            _ => (PRECISION_BITS + 2 * self.bits() as usize).min(64 * PRECISION_BITS),
        }
    }

    /// Ever narrower enclosures, up to the limit.
    fn enclosures(&self) -> impl Iterator<Item = Wide> {
        let most = self.most_bits();
        successors(Some(128), move |bits| (*bits < most).then(|| most.min(4 * bits)))
            .filter_map(|bits| self.enclosed(bits))
    }

    fn undecided(&self) -> Error {
        Error::Undecided(match self.nature() {
            Nature::Rounded => "too close to call from rounded values; \
                                in place of a column of floats, write the formula that made it"
                .into(),
            _ => format!("undecided, since the values agree to {} bits", grouped(self.most_bits())),
        })
    }

    /// Writes `self` to the given power as `algebraic` times powers of `atoms`.
    fn factor(
        &self,
        exponent: i64,
        algebraic: &mut Real,
        atoms: &mut Vec<(Real, i64)>,
    ) -> Option<()> {
        let mut scale = |factor: &Real| {
            *algebraic = algebraic.times(&factor.power(&exponent.into()).ok()?);
            Some(())
        };
        let atom = match self {
            Built(node) if node.nature != Nature::Algebraic => match &node.form {
                Product(x, y) => {
                    x.factor(exponent, algebraic, atoms)?;
                    return y.factor(exponent, algebraic, atoms);
                }
                Inverse(x) => return x.factor(-exponent, algebraic, atoms),
                Power(x, k) => {
                    return x.factor(exponent.checked_mul((*k).into())?, algebraic, atoms);
                }
                Ln(Rational(x)) => {
                    let (base, k) = as_power(x)?;
                    scale(&k.into())?;
                    Ln(base.into()).built()
                }
                _ => self.clone(),
            },
            _ => return scale(self),
        };
        match atoms.iter_mut().find(|(other, _)| *other == atom) {
            Some((_, total)) => *total += exponent,
            None => atoms.push((atom, exponent)),
        }
        Some(())
    }

    /// Whether this is a sum of two terms that cancel by their form, as in 2/ln 4 − 1/ln 2. Records
    /// and extremes meet such ties all the time, and no precision would settle them.
    fn cancels(&self) -> bool {
        let Built(node) = self else { return false };
        let Sum(x, y) = &node.form else { return false };
        if *y == x.negated() || node.nature != Nature::Transcendental {
            return *y == x.negated();
        }
        let (mut first, mut second, mut atoms) = (1.into(), 1.into(), Vec::new());
        x.factor(1, &mut first, &mut atoms).and(y.factor(-1, &mut second, &mut atoms)).is_some()
            && atoms.iter().all(|(_, exponent)| *exponent == 0)
            && first.times(&second).plus(&1.into()).sign().is_ok_and(Ordering::is_eq)
    }

    pub fn sign(&self) -> Result<Ordering> {
        let node = match self {
            Rational(x) => return Ok(x.signum()),
            Built(_) if self.varies() => return self.sampled_sign(),
            Built(node) => node,
        };
        if let Some(sign) = self.interval().order(Real::from(0).interval()) {
            return Ok(sign);
        }
        match &node.form {
            Product(x, y) => {
                return match [x.sign(), y.sign()] {
                    [Ok(Ordering::Equal), _] | [_, Ok(Ordering::Equal)] => Ok(Ordering::Equal),
                    [x, y] => Ok((x? as i8 * y? as i8).cmp(&0)),
                };
            }
            Ln(x) => return x.compare(&1.into()),
            _ if self.cancels() => return Ok(Ordering::Equal),
            _ => {}
        }
        // The value is u/l for algebraic integers of degree at most D. If u ≠ 0, its norm is at
        // least 1, so |u/l| ≥ 2^−((D − 1)·height(u) + height(l)).
        let degree: f64 = self.degrees().into_iter().map(f64::from).product();
        let separation = ((degree - 1.0) * node.height[0] + node.height[1]) * 1.001 + 1.0;
        let is_zero = |wide: &Wide| node.nature == Nature::Algebraic && wide.is_below(-separation);
        self.enclosures()
            .find_map(|wide| wide.sign().or(is_zero(&wide).then_some(Ordering::Equal)))
            .ok_or_else(|| self.undecided())
    }

    #[inline]
    pub fn compare(&self, other: &Real) -> Result<Ordering> {
        match (self, other) {
            (Rational(x), Rational(y)) => Ok(x.cmp(y)),
            _ if let Some(order) = self.interval().order(other.interval()) => Ok(order),
            _ => self.minus(other).sign(),
        }
    }

    pub fn floor(&self) -> Result<Exact> {
        if let Rational(x) = self {
            return Ok(x.floor());
        }
        if self.varies() {
            return self.sampled_floor();
        }
        if let Some(floor) = self.interval().floor() {
            return Ok(floor.into());
        }
        let close = |wide: Wide| {
            let [low, high] = wide.ends().map(|end| end.floor());
            (&high - &low <= Exact::ONE).then_some([low, high])
        };
        let [low, high] = self.enclosures().find_map(close).ok_or_else(|| self.undecided())?;
        Ok(if low == high || self.compare(&high.clone().into())?.is_lt() { low } else { high })
    }

    /// The value, if it was computed as a rational or turns out to be an integer.
    pub fn rational(&self) -> Result<Option<Exact>> {
        if let Rational(x) = self {
            return Ok(Some(x.clone()));
        }
        if self.varies() {
            return Err(self.has_no_digits());
        }
        let floor = self.floor()?;
        Ok(self.compare(&floor.clone().into())?.is_eq().then_some(floor))
    }

    /// Two fractions around it that agree to about so many bits.
    pub fn bounds(&self, bits: usize) -> Result<[Exact; 2]> {
        if let Rational(x) = self {
            return Ok([x.clone(), x.clone()]);
        }
        let mut tries = successors(Some(bits), |bits| Some(4 * bits))
            .take_while(|bits| *bits <= self.most_bits());
        tries
            .find_map(|bits| self.enclosed(bits))
            .map(|wide| wide.ends())
            .ok_or_else(|| self.undecided())
    }

    /// Whether it is π, or a logarithm or an exponential of an algebraic number, under algebraic
    /// operations. By Lindemann's theorem it is then transcendental.
    fn is_transcendental(&self) -> bool {
        let Built(node) = self else { return false };
        let differs = |x: &Real, n: i64| {
            x.nature() == Nature::Algebraic && x.compare(&n.into()).is_ok_and(Ordering::is_ne)
        };
        match &node.form {
            Pi => true,
            Ln(x) => differs(x, 1),
            Exp(x) => differs(x, 0),
            Sum(x, k) | Sum(k, x) if k.nature() == Nature::Algebraic => x.is_transcendental(),
            Product(x, k) | Product(k, x) if differs(k, 0) => x.is_transcendental(),
            Inverse(x) | Power(x, _) | Root(x, _) => x.is_transcendental(),
            _ => false,
        }
    }

    /// The value if it is rational, however it was computed, and `None` if it is irrational.
    pub fn fraction(&self) -> Result<Option<Exact>> {
        let node = match self {
            Rational(x) => return Ok(Some(x.clone())),
            Built(node) if matches!(node.form, Zero(_)) || self.is_transcendental() => {
                return Ok(None);
            }
            Built(node) => node,
        };
        // If U/V is rational, its denominator divides the norm of V. Two such fractions are at least
        // the inverse of that norm's square apart.
        let degree: f64 = self.degrees().into_iter().map(f64::from).product();
        let apart = 2.0 * degree * node.height[1] * 1.001 + 2.0;
        let close = |wide: Wide| {
            let [low, high] = wide.ends();
            (low == high || (&high - &low).ln() < -apart * std::f64::consts::LN_2)
                .then_some([low, high])
        };
        let [low, high] = self.enclosures().find_map(close).ok_or_else(|| self.undecided())?;
        let (n, d) = between(low, high, "[]")?.into_raw();
        let near = Exact::new(n, d);
        match self.compare(&near.clone().into())?.is_eq() {
            false if node.nature != Nature::Algebraic => Err(Error::Undecided(format!(
                "undecided, since {} may be rational",
                self.briefly()
            ))),
            is_equal => Ok(is_equal.then_some(near)),
        }
    }

    /// Its exponential, as a power if it is a multiple of a logarithm.
    pub(super) fn plain_exp(&self) -> Result<Real> {
        let (mut multiple, mut atoms) = (1.into(), Vec::new());
        match (self.factor(1, &mut multiple, &mut atoms), &atoms[..]) {
            (Some(()), [(Built(atom), 1)]) if let Ln(base) = &atom.form => base.power(&multiple),
            _ => self.exp(),
        }
    }

    /// An upper bound on the absolute value.
    pub(super) fn size(&self) -> f64 {
        if self.varies() {
            return self.sampled().map_or(f64::INFINITY, |value| value.size());
        }
        let ends = self.ball().map(|ball| ball.rounded_ends());
        let ends = ends.or_else(|| Some(self.enclosures().next()?.rounded_ends()));
        ends.map_or(f64::INFINITY, |[low, high]| low.abs().max(high.abs()))
    }

    /// The nearest float.
    pub fn to_f64(&self) -> Result<f64> {
        let nearest = match (self, self.ball().map(|ball| ball.rounded_ends())) {
            (Rational(x), _) => x.to_f64(),
            (_, Some([low, high])) if low == high => low,
            _ if self.sign()?.is_eq() => 0.0,
            _ => {
                let mut ends = self.enclosures().map(|wide| wide.rounded_ends());
                let close = ends.find(|[low, high]| low.next_up() >= *high);
                match close.ok_or_else(|| self.undecided())? {
                    [low, high] if low == high || !(low + high).is_finite() => (low + high) / 2.0,
                    [low, high] => {
                        let sum = &Exact::from_f64(low) + &Exact::from_f64(high);
                        let middle = &sum * &Exact::Word(1, 2);
                        match self.compare(&middle.clone().into())? {
                            Ordering::Less => low,
                            Ordering::Equal => middle.to_f64(),
                            Ordering::Greater => high,
                        }
                    }
                }
            }
        };
        match nearest.is_finite() && (nearest != 0.0 || self.sign()?.is_eq()) {
            true => Ok(nearest),
            false => Err(too_large!(
                "{} is beyond the range of floats; take its `floor` or its `ln`",
                self.briefly()
            )),
        }
    }

    /// A rational in full, or else its first digits, cut off and followed by "…".
    pub fn digits(&self, count: i64) -> Result<String> {
        if let Some(exact) = self.rational().ok().flatten() {
            return Ok(exact.briefly());
        }
        let (size, ten) = (self.abs()?, Exact::from(10i64));
        let low = size.enclosures().find(|wide| wide.sign().is_some());
        let [low, _] = low.ok_or_else(|| self.undecided())?.ends();
        let places = count - 1 - (low.ln() / std::f64::consts::LN_10).floor() as i64;
        let digits = size.times(&power(&ten, &places.into())?.into()).floor()?.to_string();
        let (sign, whole) =
            (if self.sign()?.is_lt() { "-" } else { "" }, digits.len() as i64 - places);
        Ok(match whole {
            1.. if places > 0 => {
                format!("{sign}{}.{}…", &digits[..whole as usize], &digits[whole as usize..])
            }
            -5..=0 => format!("{sign}0.{}{digits}…", "0".repeat(-whole as usize)),
            _ => format!("{sign}{}.{}…·10^{}", &digits[..1], &digits[1..], whole - 1),
        })
    }

    /// For a message.
    pub fn briefly(&self) -> String {
        match self {
            Built(_) if self.varies() => "a varying number".into(),
            Built(_) if self.bits() > 1e4 => "a very long number".into(),
            _ => self.digits(7).unwrap_or_else(|_| match self.ball() {
                Some(ball) => format!("about {}", ball.high as f32),
                None => "a value".into(),
            }),
        }
    }
}

/// A positive rational other than 1 as base^k, with the least base above 1.
fn as_power(x: &Exact) -> Option<(Exact, i64)> {
    let (mut base, mut exponent) =
        if *x < Exact::ONE { (quotient(&Exact::ONE, x).ok()?, -1) } else { (x.reduced(), 1) };
    for k in 2..base.bits().min(512) as u32 {
        while let Some(root) = rational_root(&base, k) {
            (base, exponent) = (root, exponent * i64::from(k));
        }
    }
    Some((base, exponent))
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro256PlusPlus;
    use rand_xoshiro::rand_core::{RngCore, SeedableRng};

    use super::*;
    use crate::arithmetic::Interval;

    /// A value, and the same steps taken in floats alone.
    fn random(source: &mut Xoshiro256PlusPlus, depth: u32) -> Result<(Real, Interval)> {
        let mut word = || (source.next_u64() >> (1 + source.next_u64() % 63)) as i64;
        if depth == 0 {
            let (n, d) = (word() - word(), word().max(1));
            return Ok(if n % 11 == 0 {
                (Real::pi(), Real::pi().interval())
            } else {
                (Exact::Word(n, d).into(), Interval::ratio(n, d))
            });
        }
        let ((x, p), (y, q)) = (random(source, depth - 1)?, random(source, depth / 2)?);
        Ok(match source.next_u64() % 8 {
            0 => (x.plus(&y), p.plus(q)),
            1 => (x.times(&y), p.times(q)),
            2 => (x.over(&y)?, p.times(q.inverse())),
            3 => (x.root(2)?, p.sqrt()),
            4 => (x.root(7)?, p.ln().times(Interval::ratio(1, 7)).exp()),
            5 => (x.ln()?, p.ln()),
            6 if x.size() < 500.0 => (x.exp()?, p.exp()),
            _ => (x.power(&3.into())?, p.power(3)),
        })
    }

    #[test]
    fn a_high_root_is_enclosed_closely() {
        for (x, k, bits) in [(7, 65, 600), (2, 10_000, 5_000), (1_000_003, 977, 2_048)] {
            let exact = Exact::from(x as i64);
            let root = Wide::between(&exact, &exact, bits).unwrap().root(k).unwrap();
            let [low, high] = root.power(k).unwrap().ends();
            assert!(low < exact && exact < high && (&high - &low).ln() < -0.6 * bits as f64);
        }
    }

    #[test]
    fn the_quick_enclosures_contain_a_value_of_400_bits() -> Result<()> {
        let (mut source, mut tested) = (Xoshiro256PlusPlus::seed_from_u64(1), 0);
        for depth in (1..=4).cycle().take(6_000) {
            let Ok((value, interval)) = random(&mut source, depth) else { continue };
            let (Some(wide), Some(ball)) = (value.enclosed(400), value.ball()) else { continue };
            let ([low, high], exact) = (wide.ends(), Exact::from_f64);
            let (centre, radius) = (&exact(ball.high) + &exact(ball.low), exact(ball.radius));
            assert!(&centre - &radius <= low && high <= &centre + &radius, "{}", value.briefly());
            if (interval.high - interval.low).is_finite() {
                assert!(exact(interval.low) <= low && high <= exact(interval.high));
            }
            if low.to_f64() == high.to_f64() && low.to_f64() != 0.0 {
                assert_eq!(value.to_f64()?, low.to_f64());
            }
            tested += 1;
        }
        assert!(tested > 2_000, "{tested}");
        Ok(())
    }
}
