//! The user's own functions and sequences: `T(k) = k(k+1)/2`, or `P_0 = 1, P_{k+1} = 2P_k + 1`.

use super::vocabulary::{Definition, Vocabulary};
use super::words::Speller;
use crate::formula::syntax::node::{Form, Joint, Node};
use crate::formula::syntax::place::{Mistake, two_readings};
use crate::formula::syntax::tokens::OF_FACTORIZATIONS;
use crate::formula::tree::expr::{Expr, Op};
use crate::formula::tree::functions::{Fold, Function};
use crate::formula::values::properties::Asked;

/// An item of the form `f(…) = …` or `f_… = …`.
pub struct Equation<'a> {
    pub name: String,
    pub is_indexed: bool,
    /// None for a first term, whose index is then `shift`.
    pub parameters: Vec<String>,
    pub shift: i64,
    pub whole: &'a Node,
    pub value: &'a Node,
}

/// The parameters and the shift of `k`, `a, b`, `k + 1` or `0`.
fn parameters(inner: &[Node]) -> Option<(Vec<String>, i64)> {
    let small = |node: &Node| {
        if let Form::Number(n, _) = &node.form { n.to_i64().filter(|n| *n < 1 << 32) } else { None }
    };
    let signed = |sign: &str, node: &Node| small(node).map(|n| if sign == "-" { -n } else { n });
    match inner {
        [] => None,
        [one] if let Some(n) = small(one) => Some((Vec::new(), n)),
        [Node { form: Form::Signed(sign), parts, .. }] => {
            Some((Vec::new(), signed(sign, &parts[0])?))
        }
        [Node { form: Form::Sum(signs), parts, .. }] if let [k, n] = &parts[..] => {
            Some((vec![k.word()?.into()], signed(signs[0], n)?))
        }
        all => Some((all.iter().map(Node::name).collect::<Option<_>>()?, 0)),
    }
}

/// Whether the name is a word in the node, a letter of a short one, or an index.
fn occurs(name: &str, node: &Node) -> bool {
    let is_long = |word: &str| {
        word.len() > 2
            && (Function::named(word).is_some()
                || Asked::named(word).is_some()
                || Fold::named(word).is_some())
    };
    node.all()
        .filter_map(Node::word)
        .any(|word| word == name || !is_long(word) && word.contains(name))
}

impl<'a> Equation<'a> {
    fn of(whole: &'a Node) -> Option<Self> {
        let [left, value] = whole.equation()?;
        let (name, is_indexed, (parameters, shift)) = match (&left.form, &left.parts[..]) {
            (Form::Neighbours(joints), [name, brackets])
                if brackets.opens_with("(") && joints[1] == Joint::Nothing =>
            {
                (name.word()?, false, parameters(&brackets.parts)?)
            }
            (Form::Subscript, [name, index]) if index.opens_with("{") => {
                (name.word()?, true, parameters(&index.parts)?)
            }
            (Form::Subscript, [name, index]) => {
                (name.word()?, true, parameters(std::slice::from_ref(index))?)
            }
            (Form::Word(word), _) => match word.split_once('_')? {
                (stem, index) if let Ok(n) = index.parse() => (stem, true, (Vec::new(), n)),
                (stem, index) if index == "mu" || index.chars().count() == 1 => {
                    (stem, true, (vec![index.into()], 0))
                }
                _ => return None,
            },
            _ => return None,
        };
        Some(Equation { name: name.into(), is_indexed, parameters, shift, whole, value })
    }

    pub fn is_of(&self, other: &Equation) -> bool {
        self.name == other.name && self.is_indexed == other.is_indexed
    }

    /// Whether it gives a rule, and is no condition such as `F(S) = 7` or `n(n + 1) = 12`.
    fn is_rule(
        &self,
        all: &[Option<Equation>],
        subjects: &[String],
        vocabulary: &Vocabulary,
    ) -> bool {
        let (name, is_subject) =
            (&self.name[..], |word: &str| subjects.iter().any(|own| own == word));
        let is_name = |word: &str| is_subject(word) || vocabulary.find(word).is_some();
        let used = Vec::from_iter(
            self.parameters.iter().filter(|parameter| occurs(parameter, self.value)),
        );
        let has_first =
            all.iter().flatten().any(|other| other.parameters.is_empty() && other.is_of(self));
        let is_product = Speller { vocabulary, locals: subjects }.split(name).is_some();
        let is_known = is_name(name)
            || is_product
            || Function::named(name).is_some()
            || Fold::named(name).is_some()
            || Asked::named(name).is_some()
            || OF_FACTORIZATIONS.contains(&name);
        let is_of_a_set = self
            .parameters
            .first()
            .is_some_and(|first| first.starts_with(char::is_uppercase) && is_name(first));
        match self.is_indexed {
            _ if self.parameters.is_empty()
                || Function::named(name).is_some_and(Function::is_fixed) =>
            {
                false
            }
            _ if self.whole.is_definition() && (!self.is_indexed || !used.is_empty()) => true,
            // n_e is the last minimal generator.
            true => {
                !used.is_empty() && (name != "n" || self.parameters != ["e"])
                    || has_first && !is_name(&self.parameters[0])
            }
            // S(n) is no inequality, which has three arguments.
            false if name == "S" => self.parameters.len() < 3,
            // No paper writes L(S) for the multiplicity, and many for a set or its size.
            false if name == "L" && is_of_a_set => {
                self.value.all().any(|part| matches!(part.form, Form::Sets(_) | Form::SuchThat))
            }
            false if Asked::named(name).is_some() && is_of_a_set => false,
            false if OF_FACTORIZATIONS.contains(&name) && is_of_a_set => {
                self.value.all().any(|part| part.word().is_some())
            }
            false if Asked::named(name).is_some() && self.parameters.len() == 3 => {
                used.len() == 3 && self.value.all().any(|part| part.opens_with("⟨"))
            }
            false if used.iter().any(|parameter| !is_name(parameter)) || !is_known => true,
            false => !used.is_empty() && !is_subject(name) && (self.shift == 0 || has_first),
        }
    }

    /// `\omega(S) = e` may define a function of the user's, or test the ω-primality.
    pub fn refuse_notation(&self, text: &str) -> Result<(), Mistake> {
        if !OF_FACTORIZATIONS.contains(&&self.name[..])
            || self.parameters != ["S"]
            || self.is_indexed
            || self.whole.is_definition()
        {
            return Ok(());
        }
        let [whole, left, value] =
            [self.whole, &self.whole.parts[0], self.value].map(|part| &text[part.span.clone()]);
        let name = if self.name == "ω" { "omega" } else { "delta_set" };
        let readings = [format!("{left} := {value}"), format!("{name}(S) = {value}")];
        Err(two_readings(whole, &self.whole.span, readings))
    }

    /// Whether `x_k = …` also defines a name of the range, since k has a value on each row.
    pub fn is_named(&self, items: &[Node], subjects: &[String]) -> bool {
        let [index] = &self.parameters[..] else { return false };
        let (own, stem) = (format!("{}_{index}", self.name), format!("{}_", self.name));
        let is_other = |node: &Node| match &node.form {
            Form::Word(word) => {
                word.match_indices(&stem).any(|(at, _)| !word[at..].starts_with(&own))
            }
            Form::Subscript => {
                node.parts[0].word().is_some_and(|word| word.ends_with(&self.name))
                    && node.name().as_ref() != Some(&own)
            }
            _ => false,
        };
        self.is_indexed
            && (index == "mu" || subjects.contains(index))
            && !items.iter().flat_map(Node::all).any(is_other)
    }

    /// Whether the rule treats a capital letter as a set, as in `e(T)` and `x in T`.
    pub fn takes_set(&self, name: &str, vocabulary: &Vocabulary) -> bool {
        let is_it = |node: &Node| node.base().word() == Some(name);
        let is_asked = |pair: &[Node]| {
            let head = pair[0].base().word().is_some_and(|word| {
                Asked::named(word).is_some()
                    || word
                        .chars()
                        .last()
                        .is_some_and(|last| Asked::named(&last.to_string()).is_some())
            });
            let first = pair[1].base().parts.first().filter(|_| pair[1].base().opens_with("("));
            let is_quotient = |first: &Node| {
                matches!(first.form, Form::Neighbours(_) | Form::Fraction)
                    && first.parts[0].all().take(2).any(is_it)
            };
            head && first.is_some_and(|first| is_it(first) || is_quotient(first))
                || pair[0].is_sign("#") && is_it(&pair[1])
        };
        let is_use = |node: &Node| match &node.form {
            Form::Neighbours(_) => node.parts.windows(2).any(is_asked),
            Form::Sets(_) | Form::Marked(_) => node.parts.iter().any(is_it),
            Form::Chain(signs) => !signs[0].is_ascii() && node.parts.iter().any(is_it),
            Form::In => is_it(&node.parts[1]),
            _ => false,
        };
        vocabulary.is_set(&Expr::name(name))
            || name.starts_with(char::is_uppercase) && self.value.all().any(is_use)
    }

    /// Enough of the function for text that calls it to be read.
    pub fn declared(&self, is_named: bool) -> Definition {
        Definition {
            name: self.name.clone(),
            parameters: self.parameters.iter().map(|name| (name.clone(), false)).collect(),
            rule: Expr::new(Op::Undefined, Vec::new()),
            shift: self.shift,
            firsts: Vec::new(),
            is_set: false,
            is_indexed: self.is_indexed,
            is_named,
            span: self.whole.span.clone(),
        }
    }
}

/// For each item, its equation if that is the rule or a first term of a function.
pub fn equations<'a>(items: &'a [Node], vocabulary: &Vocabulary) -> Vec<Option<Equation<'a>>> {
    let all = Vec::from_iter(items.iter().map(Equation::of));
    let subjects = Vec::from_iter(items.iter().flat_map(Node::subjects));
    let is_rule = |one: &Equation| one.is_rule(&all, &subjects, vocabulary);
    let is_first = |one: &Equation| {
        one.parameters.is_empty()
            && all.iter().flatten().any(|rule| rule.is_of(one) && is_rule(rule))
    };
    let kept = Vec::from_iter(
        all.iter().map(|one| one.as_ref().is_some_and(|one| is_rule(one) || is_first(one))),
    );
    all.into_iter().zip(kept).map(|(one, is_kept)| one.filter(|_| is_kept)).collect()
}
