//! Which names are a range's own, and which conditions on a built-in name are tests.
//!
//! A built-in name is the range's own if the semigroup is defined by it, or if its equation can be no
//! test. Where a loop is as likely as a test, the range is refused.

use super::subject::{Outlook, Subject};
use crate::Result;
use crate::error::invalid;
use crate::formula::{
    Asked, Expr, Kind, Look, Meaning, Op, Phrase, Relation, Vocabulary, is_symbol,
};
use crate::text::brief;

/// What the conditions give a name.
#[derive(Default)]
struct Given<'a> {
    /// A lower and an upper bound.
    ends: [Option<&'a Expr>; 2],
    equation: Option<&'a Expr>,
    set: Option<&'a Expr>,
}

impl<'a> Given<'a> {
    fn to(name: &str, conditions: &'a [Expr]) -> Given<'a> {
        let mut given = Given::default();
        for part in conditions.iter().flat_map(Expr::conjuncts) {
            if part.is_membership() && part.args[0].is_named(name) {
                given.set = Some(part);
            }
            let Op::Compare(relations) = &part.op else { continue };
            for (relation, pair) in relations.iter().zip(part.args.windows(2)) {
                if *relation == Relation::Equal {
                    given.equation = given.equation.or(pair[0].is_named(name).then_some(part));
                    continue;
                }
                for (smaller, larger, _) in relation.as_orders([&pair[0], &pair[1]]) {
                    given.ends = [(0, larger), (1, smaller)]
                        .map(|(end, side)| given.ends[end].or(side.is_named(name).then_some(part)));
                }
            }
        }
        given
    }

    fn interval(&self) -> Option<&'a Expr> {
        self.ends[1].and(self.ends[0])
    }

    fn values(&self) -> Option<&'a Expr> {
        self.interval().or(self.set).or(self.equation)
    }
}

/// `n_1` and `n_e`, which are minimal generators unless the semigroup is defined by them.
fn is_generator(name: &str) -> bool {
    is_symbol(name)
        && name.strip_prefix('n').is_some_and(|index| {
            index
                .trim_start_matches('_')
                .starts_with(|first: char| first == 'e' || first.is_ascii_digit())
        })
}

/// The range's own names as they first appear, and those of them that the semigroup is defined by.
/// `built_in` has the names of its rows, without any of its own.
pub fn own_names(
    phrase: &Phrase,
    range: &Outlook,
    subject: &Subject,
    built_in: &Vocabulary,
) -> Result<[Vec<String>; 2]> {
    let (conditions, known) = (&range.0.conditions, &range.0.vocabulary);
    let is_parameter = |name: &str| ["a", "b", "c"].contains(&name);
    let of_parameters = conditions.iter().flat_map(Expr::conjuncts).filter(|part| {
        (part.is_membership()
            || matches!(&part.op, Op::Compare(all) if all[..] == [Relation::Equal]))
            && part.args[0].plain_name().is_some_and(is_parameter)
    });
    let needed = range.needed_by(match subject {
        Subject::Defined(_, _, value) => vec![value],
        Subject::Triples => of_parameters.flat_map(|part| &part.args[1..]).collect(),
        _ => Vec::new(),
    });
    let mut own = Vec::new();
    for name in &range.0.subjects {
        let (entry, given, is_needed) =
            (built_in.find(name), Given::to(name, conditions), needed.contains(name));
        let is_set = entry.map(|entry| entry.kind == Kind::Set).or(Asked::named(name)
            .filter(|_| name.len() > 1)
            .map(|asked| asked.kind() == Kind::Set));
        let has_value = entry.map_or(is_set.is_some() || is_generator(name), |entry| {
            !matches!(entry.meaning, Meaning::Refused(_))
        });
        let is_defined = given.equation.is_some_and(|equation| equation.look == Look::Defining)
            && !(is_parameter(name) && matches!(subject, Subject::Triples));
        let is_no_test =
            is_defined || is_set.is_some_and(|is_set| is_set != known.is_set(&Expr::name(name)));
        let doubt = match (subject, &name[..]) {
            (Subject::All(own) | Subject::Defined(_, own, _), _) if own == name => continue,
            (Subject::Triples, _) if is_parameter(name) && !is_no_test => continue,
            (_, "S") if !is_no_test && given.interval().is_none() => continue,
            // With constants alone, as in `1 <= q <= 3`, it may be a test of an invariant that we lack.
            (Subject::All(_), _)
                if !has_value
                    && given
                        .set
                        .or(given.ends[1].filter(|_| given.ends[0].is_some()))
                        .is_some_and(|own| {
                            own.parts().filter_map(Expr::plain_name).any(|other| other != name)
                        }) =>
            {
                None
            }
            (Subject::All(_), _)
                if (!has_value || is_no_test) && range.equations().all(|(own, _)| own != name) =>
            {
                let advice = format!(
                    "`all S` has no variable but one that runs through a set of S, as in `{name} in gaps`; test {name} inside the statement, as in `for all 1 <= {name} <= 5: …`"
                );
                let error =
                    if is_symbol(name) { invalid!("{advice}") } else { built_in.unknown(name) };
                let place =
                    conditions.iter().flat_map(Expr::parts).find(|part| part.is_named(name));
                return Err(phrase.pointing(error, &place.map_or(0..0, |at| at.span.clone())));
            }
            (Subject::Numbers(_), _) => None,
            _ if !has_value || is_no_test => None,
            (Subject::Defined(..), _) if is_needed => None,
            (Subject::Triples, _) if is_needed && given.values().is_some() => {
                let has_loop = Given::to("b", conditions).ends[1].is_some()
                    && name != "m"
                    && !is_generator(name);
                given.values().filter(|_| has_loop)
            }
            (Subject::All(_), _) => continue,
            (Subject::Triples, "m") | (Subject::Defined(..), "n") if given.values().is_some() => {
                given.values()
            }
            (_, "m" | "c") if given.interval().or(given.set).is_some() => {
                given.interval().or(given.set)
            }
            _ if (name == "t" || is_generator(name)) && given.interval().is_some() => {
                given.interval()
            }
            _ => continue,
        };
        if let Some(condition) = doubt {
            let gloss = entry.and_then(|entry| entry.gloss).unwrap_or("a minimal generator");
            let semigroup = built_in.subject().map_or("S", |entry| &entry.names[0]);
            let test = if is_generator(name) {
                format!("1*{name}")
            } else {
                format!("{name}({semigroup})")
            };
            let error = invalid!(
                "{name} is {gloss}, so {} may be a test or give {name} values; write {test} for the test, or take another letter, such as k, for a variable",
                brief(condition)
            );
            return Err(phrase.pointing(error, &condition.span));
        }
        own.push(name.clone());
    }
    let parameters = ["a", "b", "c"]
        .map(String::from)
        .into_iter()
        .filter(|_| matches!(subject, Subject::Triples));
    let defining = needed.into_iter().filter(|name| own.contains(name)).chain(parameters).collect();
    Ok([own, defining])
}

/// `g = F(S)` may keep the rows whose genus is F, or call the Frobenius number g. Where it holds on
/// every row, as `c = F(S) + 1` does, the two agree. So the bound test refuses a row that fails it.
pub fn unless_definition(written: &Expr, bound: Expr, vocabulary: &Vocabulary) -> Expr {
    let (Op::Compare(relations), [left @ Expr { op: Op::Name(name), .. }, value], Some(subject)) =
        (&written.op, &written.args[..], vocabulary.subject())
    else {
        return bound;
    };
    let is_it = |part: &&Expr| part.is_named(&subject.names[0]);
    let is_asked =
        |part: &&Expr| matches!(part.op, Op::Name(_)) && part.args.iter().any(|arg| is_it(&arg));
    // In e(S) = m(S), both sides are in one manner.
    let in_calls = if left.args.is_empty() { 0 } else { value.parts().filter(is_asked).count() };
    let is_letter =
        is_symbol(name) && vocabulary.find(name).is_some_and(|entry| entry.gloss.is_some());
    if relations[..] != [Relation::Equal]
        || !is_letter
        || !left.args.iter().all(|arg| is_it(&arg))
        || value.parts().filter(is_it).count() <= in_calls
    {
        return bound;
    }
    let (whole, value) = (brief(written), brief(value));
    let reason = format!(
        "{whole} fails here, and can be read in two ways; write {left} := {value} or 1*{left} = {value}"
    );
    let refusal = Expr { kind: Kind::Truth, ..Expr::new(Op::Refused(reason.into()), Vec::new()) };
    Expr { kind: Kind::Truth, ..Expr::pair(Op::Or, &bound, &refusal) }.written_as(bound)
}
