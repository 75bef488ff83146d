//! What a formula may ask of a semigroup beside its invariants. A Rust method has the same name.

use Rule::{Listing, OfOne, OfTwo};

use super::kind::Kind;
use super::listed::listable;
use super::set::{List, Object, Set, elasticity, fraction};
use crate::Result;
use crate::arithmetic::{Exact, Real, integer};
use crate::error::invalid;
use crate::numerical::{Spend, Subject, either};
use crate::semigroup::{Invariant, shared};
use crate::text::brief;

/// What follows the semigroup.
#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    Nothing,
    Number,
    /// Without one, it is the multiplicity.
    Element,
    /// A number that is asked of the tables of factorizations.
    Amount,
    /// Another set. Then neither need be a semigroup.
    Set,
}

#[derive(Clone, Copy)]
pub enum Rule {
    OfOne(fn(&Set, Exact) -> Result<Object>),
    /// The terms of a list of which these multiples are elements.
    Listing(fn(Exact) -> List, &'static [i64]),
    OfTwo(fn(&Set, &Set, Spend) -> Result<Set>),
}

pub struct Property {
    /// The first is the one that checkpoints hold.
    pub names: &'static [&'static str],
    /// What it stands for, in words.
    pub gloss: &'static str,
    pub kind: Kind,
    pub takes: Takes,
    pub rule: Rule,
}

/// What is asked of a set.
#[derive(Clone, Copy)]
pub enum Asked {
    Invariant(Invariant),
    Property(&'static Property),
    /// Whether it is a numerical semigroup at all.
    IsSemigroup,
    /// The set itself, in a form that keeps its tables of factorizations. Binding puts this around a
    /// set, so that a constant or a loop makes those tables once.
    Tabled,
}

fn number(value: impl Into<Exact>) -> Result<Object> {
    Ok(Object::Number(value.into().into()))
}

fn set(items: impl Iterator<Item = impl Into<Exact>>) -> Result<Object> {
    Ok(Object::Set(Set::of(items.map(Into::into).collect())))
}

fn element(subject: &Subject, n: &Exact) -> Result<Exact> {
    match n.signum().is_gt() && n.is_integer() && subject.has(&n.floor()) {
        true => Ok(n.floor()),
        false => Err(invalid!("{} is no positive element of {subject:?}", brief(n))),
    }
}

/// The least k with i + km in the semigroup.
fn kunz_coordinate(subject: &Subject, i: &Exact) -> Result<Exact> {
    let [m, frobenius] = subject.landmarks();
    if !i.is_integer() || i.signum().is_le() || *i >= m {
        return Err(invalid!(
            "the index must be an integer from 1 to m - 1 = {}, but it is {}",
            brief(&m - &Exact::ONE),
            brief(i)
        ));
    }
    Ok(shared::coordinate(|x| subject.has(x), &frobenius, &m, &i.floor()))
}

macro_rules! properties {
    ($($names:expr, $gloss:literal, $kind:ident, $takes:ident, $value:expr;)*) => {
        pub const PROPERTIES: &[Property] = &[
            $(Property { names: &$names, gloss: $gloss, kind: Kind::$kind, takes: Takes::$takes, rule: $value }),*
        ];
    };
}

properties! {
    ["gaps"], "the set of gaps",
        Set, Nothing, Listing(|_| List::Gaps, &[]);
    ["generators", "minimal_generators", "msg"], "the set of minimal generators",
        Set, Nothing, Listing(|_| List::Generators, &[]);
    ["pseudo_frobenius", "PF"], "the set of pseudo-Frobenius numbers",
        Set, Nothing, Listing(|_| List::PseudoFrobenius, &[]);
    ["small_elements"], "the set of elements up to the conductor",
        Set, Nothing, Listing(|_| List::SmallElements, &[]);
    ["kunz_coordinates"], "the list of Kunz coordinates",
        Set, Nothing, Listing(|_| List::Kunz, &[]);
    ["kunz_coordinate"], "a Kunz coordinate", Integer, Number, OfOne(|s, i| number(kunz_coordinate(&s.subject()?, &i)?));
    ["elements"], "the semigroup itself",
        Set, Nothing, OfOne(|s, _| s.semigroup().map(Object::Set));
    ["apery_set", "apery_set_of", "Ap"], "the Apéry set",
        Set, Element, Listing(List::Apery, &[]);
    ["special_gaps", "SG"], "the set of special gaps",
        Set, Nothing, Listing(|_| List::PseudoFrobenius, &[2]);
    ["fundamental_gaps", "FG"], "the set of fundamental gaps",
        Set, Nothing, Listing(|_| List::Gaps, &[2, 3]);
    ["betti_elements", "Betti"], "the set of Betti elements",
        Set, Nothing, OfOne(|s, _| set(s.numerical()?.betti_elements()?));
    ["length_set"], "the set of lengths of an element",
        Set, Amount, OfOne(|s, x| {
        let lengths = s.coins()?.lengths(&integer("x", &x)?)?;
        listable(&lengths.count())?;
        set(lengths.rising())
    });
    ["delta_set"], "the delta set",
        Set, Nothing, OfOne(|s, _| set(s.numerical()?.delta_set()?));
    ["delta_set_of"], "the delta set of an element",
        Set, Amount, OfOne(|s, x| set(s.coins()?.lengths(&integer("x", &x)?)?.differences()?.into_iter()));
    ["canonical_ideal"], "the canonical ideal",
        Set, Nothing, OfOne(|s, _| s.canonical_ideal().map(Object::Set));
    ["ideal_difference"], "the difference of two ideals",
        Set, Set, OfTwo(Set::ideal_difference);
    ["bezout_sequence"], "the set of fractions in the Bézout sequence",
        Set, Nothing, OfOne(|s, _| set(s.subject()?.inequality()?.bezout_sequence().to_vec()?.into_iter().map(fraction)));
    ["elasticity"], "the greatest elasticity of an element",
        Rational, Nothing, OfOne(|s, _| number(elasticity(&s.subject()?)));
    ["elasticity_of"], "the elasticity of an element",
        Rational, Amount, OfOne(|s, x| number(fraction(s.numerical()?.elasticity_of(x)?)));
    ["catenary_degree"], "the greatest catenary degree of an element",
        Integer, Nothing, OfOne(|s, _| number(s.numerical()?.catenary_degree()?));
    ["catenary_degree_of"], "the catenary degree of an element",
        Integer, Amount, OfOne(|s, x| number(s.numerical()?.catenary_degree_of(x)?));
    ["omega"], "the greatest ω-primality of a minimal generator",
        Integer, Nothing, OfOne(|s, _| number(s.numerical()?.omega()?));
    ["omega_of"], "the ω-primality of an element",
        Integer, Amount, OfOne(|s, x| number(s.numerical()?.omega_of(x)?));
    ["tame_degree"], "the greatest tame degree of an element",
        Integer, Nothing, OfOne(|s, _| number(s.numerical()?.tame_degree()?));
    ["tame_degree_of"], "the tame degree of an element",
        Integer, Amount, OfOne(|s, x| number(s.numerical()?.tame_degree_of(x)?));
    ["presentation_size"], "the number of relations in a minimal presentation",
        Integer, Nothing, OfOne(|s, _| number(s.numerical()?.presentation_size()?));
    ["count_factorizations"], "the number of factorizations of an element",
        Integer, Amount, OfOne(|s, x| number(s.coins()?.count(&integer("x", &x)?)?));
    ["p_frobenius"], "the largest integer with at most so many factorizations",
        Integer, Amount, OfOne(|s, p| number(s.coins()?.p_frobenius(&integer("p", &p)?)?));
    ["count_up_to"], "the number of elements up to a bound",
        Integer, Number, OfOne(|s, x| match (s.subject()?, x.to_i64()) {
        (Subject::Small(small), Some(x @ ..128)) => number(small.elements().clipped(0..x + 1).map_or(0, |all| all.count())),
        (subject, _) => number(either!(subject, s => s.count_up_to(x))?),
    });
    ["n"], "the number of elements below the conductor",
        Integer, Nothing, OfOne(|s, _| number(&s.invariant(Invariant::Conductor)? - &s.invariant(Invariant::Genus)?));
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
            Asked::Tabled => "tabled",
        }
    }

    pub fn kind(self) -> Kind {
        match self {
            Asked::Invariant(which) if !which.is_truth_value() => Kind::Integer,
            Asked::Property(property) => property.kind,
            Asked::Tabled => Kind::Set,
            _ => Kind::Truth,
        }
    }

    pub fn takes(self) -> Takes {
        if let Asked::Property(property) = self { property.takes } else { Takes::Nothing }
    }

    /// With the number or the set that follows, if there is one.
    pub fn of(self, set: &Set, more: Option<Object>, spend: Spend) -> Result<Object> {
        let property = match self {
            Asked::Invariant(which) => return number(set.invariant(which)?),
            Asked::Tabled => return Ok(Object::Set(set.tabled())),
            Asked::IsSemigroup => {
                return match set.semigroup() {
                    Err(crate::Error::Invalid(_)) => number(0i64),
                    other => other.and_then(|_| number(1i64)),
                };
            }
            Asked::Property(property) => property,
        };
        match (property.rule, more) {
            (OfTwo(rule), Some(Object::Set(other))) => rule(set, &other, spend).map(Object::Set),
            (OfOne(rule), Some(Object::Number(Real::Rational(x)))) => rule(set, x),
            (OfOne(rule), None) => rule(set, Exact::ZERO),
            (Listing(list, factors), None) if property.takes == Takes::Nothing => {
                set.sifted(list(Exact::ZERO), factors).map(Object::Set)
            }
            (Listing(list, _), given) => {
                let subject = set.subject()?;
                let n = match given {
                    Some(Object::Number(Real::Rational(n))) => element(&subject, &n)?,
                    _ => subject.invariant(Invariant::Multiplicity)?,
                };
                Set::Semigroup(subject).list(list(n)).map(Object::Set)
            }
            _ => Err(invalid!("this has no value here")),
        }
    }
}
