//! How far elements are from being prime: ω-primality and tame degrees.

use num_bigint::BigInt;

use super::bullets::Bullets;
use super::stairs::Steps;
use super::{NumericalSemigroup, Stored};
use crate::arithmetic::{Exact, Number, integer};
use crate::error::too_large;
use crate::text::{brief, grouped};
use crate::{Result, limits};

impl NumericalSemigroup {
    /// For two generators or more.
    fn bullets(&self) -> Result<&Bullets> {
        if let Some(bullets) = self.kept().bullets.get() {
            return Ok(bullets);
        }
        let (all, largest) = (self.key(), &self.key()[self.key().len() - 1]);
        let sum = all.iter().fold(Exact::ZERO, |sum, n| &sum + n);
        if *largest > limits::BULLET_GENERATOR.into() || sum > (limits::LIST_ITEMS as i64).into() {
            return Err(too_large!(
                "omega and the tame degree take generators up to {} with a sum up to {}, but these reach {} with the sum {}",
                grouped(limits::BULLET_GENERATOR),
                grouped(limits::LIST_ITEMS),
                brief(largest),
                brief(sum)
            ));
        }
        Ok(self.kept().bullets.get_or_init(|| {
            let apery = (0..i64::of(self.least())).map(|r| i64::of(&self.least_like(&r.into())));
            Bullets::new(all.iter().map(i64::of).collect(), apery.collect())
        }))
    }

    /// The ω-primality of the element x: the least n such that each sum of generators that lies in
    /// x + S has a part of at most n terms that does so too. Here x may have any size.
    ///
    /// ```
    /// let s = propmod::NumericalSemigroup::from_generators([6, 9, 20])?;
    /// assert_eq!((s.omega_of(1000)?, s.omega()?), (170.into(), 10.into()));
    /// # Ok::<(), propmod::Error>(())
    /// ```
    pub fn omega_of(&self, x: impl Number) -> Result<BigInt> {
        let x = self.element(integer("x", &x)?)?;
        Ok(if self.key().len() == 1 { x } else { self.bullets()?.omega_of(&x)? }.to_bigint())
    }

    /// The greatest [ω-primality](Self::omega_of) of a minimal generator. Three or more of them must
    /// be within [`BULLET_GENERATOR`](limits::BULLET_GENERATOR).
    pub fn omega(&self) -> Result<BigInt> {
        match self.key() {
            [largest] | [_, largest] => Ok(largest.to_bigint()),
            _ => Ok(self.bullets()?.omega()?.into()),
        }
    }

    /// The greatest [tame degree](Self::tame_degree_of) of an element. It has the limits of
    /// [`omega`](Self::omega).
    pub fn tame_degree(&self) -> Result<BigInt> {
        match self.key() {
            [_] => Ok(BigInt::ZERO),
            [_, largest] => Ok(largest.to_bigint()),
            _ => Ok(self.bullets()?.tame_degree()?.into()),
        }
    }

    /// The tame degree of the element x: the least n such that each factorization of x is within the
    /// [distance](Self::catenary_degree_of) n of one that has any given generator, if there is one.
    pub fn tame_degree_of(&self, x: impl Number) -> Result<BigInt> {
        let all = self.listed(&self.element(integer("x", &x)?)?, usize::MAX, "a tame degree")?;
        farthest(&all, self.key().len()).map(|degree| degree.to_bigint())
    }
}

/// The greatest distance from a factorization to the nearest that has some generator. What one
/// factorization gives up to get there, any other with that part can give up too.
fn farthest(all: &[Vec<Exact>], count: usize) -> Result<Exact> {
    let (mut degree, mut steps) = (Exact::ZERO, Steps("the tame degree", 0));
    let excess = |y: &Exact, z: &Exact| if y > z { y - z } else { Exact::ZERO };
    let beyond = |y: &[Exact], z: &[Exact]| {
        y.iter().zip(z).fold(Exact::ZERO, |sum, (y, z)| &sum + &excess(y, z))
    };
    for i in 0..count {
        let (with, without): (Vec<_>, Vec<_>) = all.iter().partition(|z| z[i].signum().is_gt());
        let mut parts = Vec::<Vec<Exact>>::new();
        for y in without {
            steps.spend((1 + parts.len()) as u64)?;
            if parts.iter().rev().any(|part| part.iter().zip(y).all(|(k, own)| k <= own)) {
                continue;
            }
            steps.spend((2 * count * with.len()) as u64 * (1 + y[0].bits() / 64))?;
            let distances = with.iter().map(|z| (beyond(y, z).max(beyond(z, y)), z));
            let Some((distance, nearest)) = distances.min_by(|x, y| x.0.cmp(&y.0)) else { break };
            degree = degree.max(distance);
            parts.push(y.iter().zip(*nearest).map(|(y, z)| excess(y, z)).collect());
        }
    }
    Ok(degree)
}
