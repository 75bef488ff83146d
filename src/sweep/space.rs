//! A sweep's parameters as three nested loops, and how a point of them becomes S(a,b,c).

use std::borrow::Cow;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::Row;
use super::values::Axis;
use crate::Result;
use crate::arithmetic::{Exact, Num, positive, positive_integer};
use crate::error::{invalid, too_large};
use crate::semigroup::quotient_parameters;
use crate::text::{brief, counted};

type Formula = dyn Fn(Num) -> [Result<Exact>; 3] + Send + Sync;

/// What the loops mean, outermost first.
#[derive(Clone)]
pub enum Kind {
    /// b, a, c.
    Grid,
    /// a1, a2, d.
    Quotients,
    /// n.
    Family(Arc<Formula>),
    /// The position in a list.
    Triples(Arc<Vec<[Exact; 3]>>),
}

/// One of the two inner loops.
#[derive(Clone)]
pub enum Inner {
    Fixed(Axis),
    /// 1, …, b − 1.
    BelowB,
    GivenB(Arc<dyn Fn(i64) -> Result<Axis> + Send + Sync>),
}

#[derive(Clone)]
pub struct Space {
    pub kind: Kind,
    /// None until `Sweep::b` is called.
    pub outer: Option<Axis>,
    pub inner: [Inner; 2],
}

impl Inner {
    pub fn one() -> Inner {
        Inner::Fixed(Axis::List([Exact::ONE].into()))
    }

    pub fn given(&self, b: &Exact) -> Result<Cow<'_, Axis>> {
        match self {
            Inner::Fixed(axis) => Ok(Cow::Borrowed(axis)),
            Inner::BelowB => Ok(Cow::Owned(Axis::Steps {
                first: Exact::ONE,
                step: Exact::ONE,
                count: b - &Exact::ONE,
            })),
            Inner::GivenB(closure) => {
                let word = b.to_i64().ok_or_else(|| {
                    too_large!("a range that depends on b needs b < 2^63; use `Sweep::family`")
                });
                let axis = word.and_then(|b| guarded(|| closure(b)));
                axis.map(Cow::Owned).map_err(|error| error.at(format!("at b = {}", brief(b))))
            }
        }
    }
}

/// Turns a panic in a user's closure, such as an overflow of `i64`, into an error.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let message = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given");
        Err(invalid!("the closure failed: {message}"))
    })
}

impl Kind {
    pub fn label_names(&self) -> &'static [&'static str] {
        match self {
            Kind::Quotients => &["a1", "a2", "d"],
            Kind::Family(_) => &["n"],
            Kind::Grid | Kind::Triples(_) => &[],
        }
    }

    /// Gives the row its labels, and returns a, b and c unless the point has none.
    pub fn parameters(&self, [x, y, z]: [&Exact; 3], row: &mut Row) -> Result<Option<[Exact; 3]>> {
        let arena = row.arena();
        match self {
            Kind::Grid => Ok(Some([y, x, z].map(Exact::clone))),
            Kind::Triples(triples) => {
                Ok(x.to_i64().map(|position| triples[position as usize].clone()))
            }
            Kind::Quotients => {
                row.labels = [x, y, z].map(|value| arena.store(value.clone()));
                Ok(quotient_parameters(x, y, z))
            }
            Kind::Family(formula) => {
                row.labels[0] = arena.store(x.clone());
                let checked = guarded(|| {
                    let [a, b, c] = formula(row.labels[0]);
                    arena.fault()?;
                    Ok([
                        positive_integer("a", &a?)?,
                        positive_integer("b", &b?)?,
                        positive("c", &c?)?,
                    ])
                });
                checked.map(Some).map_err(|error| error.at(format!("at n = {}", brief(x))))
            }
        }
    }
}

impl fmt::Display for Inner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Inner::Fixed(axis) => axis.fmt(f),
            Inner::BelowB => f.write_str(" from 1 to b − 1"),
            Inner::GivenB(_) => f.write_str(" in the range given for each b"),
        }
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let outer = self.outer.as_ref().map_or(" not given yet".into(), Axis::to_string);
        let [middle, inner] = &self.inner;
        match &self.kind {
            Kind::Grid => write!(f, "b{outer}; a{middle}; c{inner}"),
            Kind::Quotients => write!(f, "a1{outer}; a2{middle} and coprime to a1; d{inner}"),
            Kind::Family(_) => write!(f, "the family for n{outer}"),
            Kind::Triples(triples) => write!(f, "a list of {}", counted(triples.len(), "triple")),
        }
    }
}
