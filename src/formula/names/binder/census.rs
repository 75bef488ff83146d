//! `#{S : …}`: which names of its conditions are those of the semigroup that is counted.
//!
//! The conditions are not bound here. Each row writes its own values into them, and then they are
//! read as a range, so a count takes whatever `all S` takes.

use super::{Binder, Bound};
use crate::formula::names::vocabulary::Meaning;
use crate::formula::syntax::place::{Mistake, mistake};
use crate::formula::tree::expr::{Census, Expr, Look, Op};
use crate::formula::values::kind::Kind;
use crate::formula::values::properties::Property;

/// What the conditions take from around the count.
struct Taken<'a> {
    letter: &'a str,
    values: Vec<Expr>,
    /// The user's functions that are applied to the counted semigroup.
    functions: Vec<String>,
    /// Inside the rule of one of those, its parameters.
    parameters: Option<Vec<String>>,
}

impl Binder<'_> {
    /// For the set or the count that holds the letter and the conditions.
    pub(super) fn census(&mut self, node: &Expr, written: &Expr) -> Bound {
        let counter = self.vocabulary.counter.clone();
        let counter =
            counter.ok_or_else(|| mistake(&node.span, "semigroups cannot be counted here"))?;
        let letter = node.args[0].plain_name().unwrap_or("S");
        let mut taken =
            Taken { letter, values: Vec::new(), functions: Vec::new(), parameters: None };
        let mut conditions = Vec::new();
        for condition in node.args[1..].iter().flat_map(Expr::conjuncts) {
            conditions.push(self.with_blanks(condition, &mut taken)?);
        }
        let mut done = 0;
        while let Some(function) =
            taken.functions.get(done).and_then(|name| self.vocabulary.function(name))
        {
            taken.parameters =
                Some(function.parameters.iter().map(|(name, _)| name.clone()).collect());
            // A rule sees none of the variables around its call.
            let floor = std::mem::replace(&mut self.floor, self.scope.len());
            for equation in function.equations() {
                let value = self.with_blanks(&equation.args[1], &mut taken)?;
                conditions.push(equation.holding(vec![equation.args[0].clone(), value]));
            }
            (self.floor, done) = (floor, done + 1);
        }
        let census = Census { letter: letter.into(), conditions, counter };
        let count =
            Expr { kind: Kind::Integer, ..Expr::new(Op::Census(census.into()), taken.values) };
        Ok(self.finished(Expr { span: written.span.clone(), ..count })?.written_as(written.clone()))
    }

    /// Whether a name alone has its value from around the count.
    fn is_outer(&self, name: &str, node: &Expr, taken: &Taken) -> Result<bool, Mistake> {
        let has_value = |meaning: &Meaning| !matches!(meaning, Meaning::Refused(_));
        let entry = self.vocabulary.find(name).filter(|entry| has_value(&entry.meaning));
        let row = self.vocabulary.subject().filter(|entry| has_value(&entry.meaning));
        let is_of_the_row =
            entry.map_or(row.is_some() && Property::named(name).is_some(), |entry| {
                entry.gloss.is_some()
            }) || self.on_the_argument(name).is_some();
        let letter = taken.letter;
        match &taken.parameters {
            _ if name == letter => Ok(false),
            Some(own) if is_of_the_row || own.iter().any(|own| own == name) => Ok(false),
            _ if self.in_scope(name).is_some() => Ok(true),
            _ if is_of_the_row
                && self.vocabulary.subject().is_some_and(|own| own.names[0] == letter) =>
            {
                Err(mistake(
                    &node.span,
                    format!(
                        "{name} may be that of the row's semigroup or of the one that is counted; write {name}({letter}) \
                     for the counted one, or give that another letter"
                    ),
                ))
            }
            _ => Ok(is_of_the_row || entry.is_some()),
        }
    }

    /// The tree with a blank for each value from around the count.
    fn with_blanks(&mut self, node: &Expr, taken: &mut Taken) -> Bound {
        let is_outer = match &node.op {
            Op::Name(name) if node.args.is_empty() => self.is_outer(name, node, taken)?,
            // `S is symmetric`. A range picks its rows by the bare word.
            Op::Name(name)
                if node.look == Look::Beside
                    && node.args[0].is_named(taken.letter)
                    && taken.parameters.is_none() =>
            {
                return Ok(Expr::name(name));
            }
            Op::Name(name) => {
                let stem = name.trim_end_matches('_');
                let function =
                    self.vocabulary.function(stem).filter(|own| own.is_indexed || stem == name);
                let is_of_a_set =
                    self.vocabulary.is_set(&node.args[0]) || node.args[0].is_named(taken.letter);
                let function = function.filter(|own| own.parameters[0].1 == is_of_a_set);
                let mut is_outer = function.is_some()
                    || stem != name && self.vocabulary.first_index(stem).is_some();
                for part in node.parts() {
                    if let Some(name) = part.plain_name().filter(|_| is_outer) {
                        is_outer = self.is_outer(name, part, taken)?;
                    }
                }
                if function.is_some() && !is_outer && !taken.functions.iter().any(|own| own == stem)
                {
                    taken.functions.push(stem.into());
                }
                is_outer
            }
            Op::Fold(..) => {
                for condition in
                    node.args[1..].iter().filter(|one| one.is_membership() || one.args.len() > 2)
                {
                    if let Some(name) = condition.subjects().first()
                        && self.is_outer(name, condition, taken) == Ok(true)
                    {
                        let message = format!(
                            "{name} has a meaning outside the count; take a new name for a variable, or write 1*{name} for a test"
                        );
                        return Err(mistake(&condition.span, message));
                    }
                }
                false
            }
            _ => false,
        };
        if is_outer {
            taken.values.push(self.bind(node)?);
            return Ok(Expr::name(&Census::blank(taken.values.len() - 1)));
        }
        let args = node.args.iter().map(|arg| self.with_blanks(arg, taken));
        Ok(node.holding(args.collect::<Result<_, _>>()?))
    }
}
