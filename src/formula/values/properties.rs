//! What a formula may ask of a semigroup beside its invariants. Each has the name of its Rust method.

use super::kind::Kind;
use super::listed::Listed;
use super::set::{List, Object, Set, either, elasticity, fraction, landmarks};
use crate::Result;
use crate::arithmetic::Exact;
use crate::error::invalid;
use crate::numerical::Subject;
use crate::semigroup::Invariant;
use crate::text::brief;

/// Whether a number follows the semigroup.
#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    Nothing,
    Number,
    /// Without one, it is the multiplicity.
    Element,
}

pub struct Property {
    /// The first is the one that checkpoints hold.
    pub names: &'static [&'static str],
    /// What it stands for, in words.
    pub gloss: &'static str,
    pub kind: Kind,
    pub takes: Takes,
    pub value: fn(Subject, Exact) -> Result<Object>,
}

/// What is asked of a set.
#[derive(Clone, Copy)]
pub enum Asked {
    Invariant(Invariant),
    Property(&'static Property),
    /// Whether it is a numerical semigroup at all.
    IsSemigroup,
}

fn number(value: impl Into<Exact>) -> Result<Object> {
    Ok(Object::Number(value.into().into()))
}

fn lazy(subject: Subject, list: List) -> Result<Object> {
    Ok(Object::Set(Set::Lazy(subject, list)))
}

/// The least k with i + km in the semigroup, by bisection.
fn kunz_coordinate(subject: &Subject, i: &Exact) -> Result<Exact> {
    let [m, frobenius] = landmarks(subject);
    if !i.is_integer() || i.signum().is_le() || *i >= m {
        return Err(invalid!(
            "the index must be an integer from 1 to m - 1 = {}, but it is {}",
            brief(&m - &Exact::ONE),
            brief(i)
        ));
    }
    let (mut outside, mut inside) = (Exact::ZERO, &frobenius.quotient(&m) + &Exact::ONE);
    while &outside + &Exact::ONE < inside {
        let middle = (&outside + &inside).quotient(&2i64.into());
        *if subject.has(&(&i.floor() + &(&middle * &m))) { &mut inside } else { &mut outside } =
            middle.clone();
    }
    Ok(inside)
}

macro_rules! properties {
    ($($names:expr, $gloss:literal, $kind:ident, $takes:ident, $value:expr;)*) => {
        pub const PROPERTIES: &[Property] = &[
            $(Property { names: &$names, gloss: $gloss, kind: Kind::$kind, takes: Takes::$takes, value: $value }),*
        ];
    };
}

properties! {
    ["gaps"], "the set of gaps",
        Set, Nothing, |s, _| lazy(s, List::Gaps);
    ["generators", "minimal_generators", "msg"], "the set of minimal generators",
        Set, Nothing, |s, _| lazy(s, List::Generators);
    ["pseudo_frobenius", "PF"], "the set of pseudo-Frobenius numbers",
        Set, Nothing, |s, _| lazy(s, List::PseudoFrobenius);
    ["small_elements"], "the set of elements up to the conductor",
        Set, Nothing, |s, _| lazy(s, List::SmallElements);
    ["kunz_coordinates"], "the list of Kunz coordinates",
        Set, Nothing, |s, _| lazy(s, List::Kunz);
    ["kunz_coordinate"], "a Kunz coordinate", Integer, Number, |s, i| number(kunz_coordinate(&s, &i)?);
    ["elements"], "the semigroup itself",
        Set, Nothing, |s, _| Ok(Object::Set(Set::Semigroup(s)));
    ["apery_set", "apery_set_of", "Ap"], "the Apéry set",
        Set, Element, |s, n| {
        match n.is_integer() && n.signum().is_gt() && s.has(&n.floor()) {
            true => lazy(s, List::Apery(n.floor())),
            false => Err(invalid!("{} is no positive element of {s:?}", brief(n))),
        }
    };
    ["special_gaps", "SG"], "the set of special gaps",
        Set, Nothing, |s, _| Set::of(either!(s, s => s.special_gaps())?).map(Object::Set);
    ["fundamental_gaps", "FG"], "the set of fundamental gaps",
        Set, Nothing, |s, _| Set::of(either!(s, s => s.fundamental_gaps())?).map(Object::Set);
    ["betti_elements", "Betti"], "the set of Betti elements",
        Set, Nothing, |s, _| Set::of(s.numerical()?.betti_elements()?).map(Object::Set);
    ["length_set"], "the set of lengths of an element",
        Set, Number, |s, x| Set::of(s.numerical()?.length_set(x)?).map(Object::Set);
    ["bezout_sequence"], "the set of fractions in the Bézout sequence",
        Set, Nothing, |s, _| {
        let fractions = s.inequality()?.bezout_sequence().to_vec()?;
        Ok(Object::Set(Listed::of(fractions.into_iter().map(fraction).collect()).into()))
    };
    ["elasticity"], "the greatest elasticity of an element",
        Rational, Nothing, |s, _| number(elasticity(&s));
    ["elasticity_of"], "the elasticity of an element",
        Rational, Number, |s, x| number(fraction(s.numerical()?.elasticity_of(x)?));
    ["catenary_degree"], "the greatest catenary degree of an element",
        Integer, Nothing, |s, _| number(s.numerical()?.catenary_degree()?);
    ["catenary_degree_of"], "the catenary degree of an element",
        Integer, Number, |s, x| number(s.numerical()?.catenary_degree_of(x)?);
    ["count_factorizations"], "the number of factorizations of an element",
        Integer, Number, |s, x| number(s.numerical()?.count_factorizations(x)?);
    ["count_up_to"], "the number of elements up to a bound",
        Integer, Number, |s, x| number(either!(s, s => s.count_up_to(x))?);
    ["n"], "the number of elements below the conductor",
        Integer, Nothing, |s, _| number(&s.invariant(Invariant::Conductor)? - &s.invariant(Invariant::Genus)?);
}

/// The invariant that a name stands for in front of a semigroup, as in `m(T)` and `c(T)`.
fn invariant_named(name: &str) -> Option<Invariant> {
    match name {
        "m" => Some(Invariant::Multiplicity),
        "c" | "C" => Some(Invariant::Conductor),
        "ν" => Some(Invariant::EmbeddingDimension),
        "semigroup_type" => Some(Invariant::Type),
        _ => Invariant::ALL.into_iter().find(|which| which.names().contains(&name)),
    }
}

impl Property {
    /// The one that this word stands for on its own. Letters do so only in front of a semigroup.
    pub fn named(name: &str) -> Option<&'static Property> {
        PROPERTIES.iter().find(|property| name.len() > 1 && property.names.contains(&name))
    }
}

impl Asked {
    /// What a name stands for in front of a set.
    pub fn named(name: &str) -> Option<Asked> {
        let name = if let "G" | "H" = name { "gaps" } else { name };
        let property = || PROPERTIES.iter().find(|property| property.names.contains(&name));
        match name {
            "is_numerical_semigroup" => Some(Asked::IsSemigroup),
            _ => invariant_named(name).map(Asked::Invariant).or(property().map(Asked::Property)),
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Asked::Invariant(which) => which.name(),
            Asked::Property(property) => property.names[0],
            Asked::IsSemigroup => "is_numerical_semigroup",
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Asked::Invariant(which) if !which.is_truth_value() => Kind::Integer,
            Asked::Property(property) => property.kind,
            _ => Kind::Truth,
        }
    }

    /// Whether it goes through the factorizations of an element.
    pub fn is_of_factorizations(self) -> bool {
        ["length_set", "count_factorizations", "elasticity_of", "catenary_degree_of"]
            .contains(&self.name())
    }

    pub fn takes(self) -> Takes {
        if let Asked::Property(property) = self { property.takes } else { Takes::Nothing }
    }

    pub fn of(self, set: &Set, x: Option<Exact>) -> Result<Object> {
        match (self, set.subject()) {
            (Asked::IsSemigroup, Err(crate::Error::Invalid(_))) => number(0i64),
            (Asked::IsSemigroup, subject) => subject.and_then(|_| number(1i64)),
            (Asked::Invariant(which), subject) => number(subject?.invariant(which)?),
            (Asked::Property(property), subject) => {
                let subject = subject?;
                let is_default = x.is_none() && property.takes == Takes::Element;
                let x = if is_default { Some(landmarks(&subject)[0].clone()) } else { x };
                (property.value)(subject, x.unwrap_or(Exact::ZERO))
            }
        }
    }
}
