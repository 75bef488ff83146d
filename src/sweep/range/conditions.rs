//! A range's text as its variables, the names that it defines, and bound conditions.

use super::idle::idle_names;
use super::own::{own_names, unless_definition};
use super::subject::{Outlook, Subject, equations};
use crate::error::{invalid, too_large};
use crate::formula::{
    Domain, Entry, Expr, Kind, Look, Meaning, Op, Phrase, Place, Program, Relation, Role, Variable,
    Vocabulary, domain, simple_parts,
};
use crate::sweep::counts::counter;
use crate::sweep::rows::shape::{C, Shape, vocabulary_of};
use crate::sweep::rows::step::Continuum;
use crate::text::{brief, listed};
use crate::{Error, Result};

const MOST_VARIABLES: usize = 16;

pub struct Conditions {
    pub rows: Rows,
    /// b, a, c, and then the free ones. These are also the first slots of a row.
    pub variables: Vec<String>,
    /// As they were written, and then the defaults.
    pub written: Vec<Program>,
    /// The same, taken apart: those on the variables alone, and those that need an invariant.
    pub on_points: Vec<Program>,
    pub on_rows: Vec<Program>,
    pub columns: Vec<(String, Program)>,
    pub vocabulary: Vocabulary,
    /// The names that nothing uses yet, each with its error.
    pub idle: Vec<(String, Error)>,
}

/// What gives a row its semigroup.
pub enum Rows {
    Triples,
    /// Triples in which c runs through every rational.
    Steps(Continuum),
    /// `S = …`
    Defined(Program),
    Numbers,
    /// `all S`, and whether only the proportionally modular ones.
    All(bool),
}

/// The names on the rows, given the free variables.
fn vocabulary(subject: &Subject, free: &[(String, Kind)]) -> Vocabulary {
    let mut vocabulary = match subject {
        Subject::Triples => vocabulary_of(Shape::Triple, false, free),
        Subject::Numbers(_) => vocabulary_of(Shape::Numbers, false, free),
        Subject::All(_) | Subject::Defined(..) => vocabulary_of(Shape::Set, true, free),
    };
    match subject {
        Subject::All(name) | Subject::Defined(_, name, _) if name != "S" => {
            let meaning = Meaning::Refused(format!(
                "there is no semigroup S here; the range calls its semigroup {name}"
            ));
            for entry in vocabulary.entries.iter_mut().filter(|entry| entry.is_subject) {
                (entry.meaning, entry.is_subject) = (meaning.clone(), false);
            }
            vocabulary
                .add(Entry { is_subject: true, ..Entry::at(name, Place::Semigroup, Kind::Set) });
        }
        Subject::Numbers(names) if let [first, ..] = &names[..] => {
            vocabulary.refuse_because(&format!(
                "the range names {}, and no S, so say which is meant, as in F({first})",
                listed(names)
            ))
        }
        _ => {}
    }
    vocabulary
}

/// A free variable is an integer, unless it runs through a set with fractions.
fn kind_of(name: &str, conditions: &[Expr]) -> Kind {
    let is_fraction = |part: &Expr| {
        matches!(&part.op, Op::Div) || matches!(&part.op, Op::Number(x, _) if !x.is_integer())
    };
    let has_fractions = |part: &&Expr| {
        let is_set = part.is_membership()
            && part.args[0].is_named(name)
            && !matches!(part.args[1].op, Op::Interval(_));
        (is_set || matches!(part.op, Op::Or) && part.mentions(name))
            && part.parts().any(is_fraction)
    };
    if conditions.iter().flat_map(Expr::conjuncts).any(|part| has_fractions(&part)) {
        Kind::Rational
    } else {
        Kind::Integer
    }
}

/// Binds each definition after those that it uses, and adds its name to the vocabulary.
fn define(
    phrase: &Phrase,
    mut pending: Vec<(&str, &Expr)>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<(String, Program)>> {
    let mut columns = Vec::new();
    while let Some(&(stuck, value)) = pending.first() {
        let is_ready = |(_, value): &(&str, &Expr)| {
            pending.iter().all(|(other, _)| !vocabulary.reaches(value, other))
        };
        let Some(next) = pending.iter().position(is_ready) else {
            return Err(
                phrase.pointing(invalid!("{} is defined in a circle", brief(stuck)), &value.span)
            );
        };
        let (name, value) = pending.remove(next);
        let program = phrase.bind(value, vocabulary)?;
        vocabulary.add(Entry::tree(name, program.tree.clone()));
        columns.push((name.into(), program));
    }
    Ok(columns)
}

fn bind_condition(phrase: &Phrase, tree: &Expr, vocabulary: &Vocabulary) -> Result<Expr> {
    let bound = phrase.bind(tree, vocabulary)?.tree;
    if bound.kind == Kind::Truth {
        return Ok(unless_definition(tree, bound, vocabulary));
    }
    let error = invalid!(
        "{} is no condition; write several values as a set, as in c in {{1, 2, 3}}, and thousands as 10_000",
        brief(tree)
    );
    Err(phrase.pointing(error, &tree.span))
}

/// `S = …` as the range shows it, and its value.
fn bind_semigroup(
    phrase: &Phrase,
    name: &str,
    tree: &Expr,
    vocabulary: &Vocabulary,
) -> Result<[Expr; 2]> {
    let bound = phrase.bind(tree, vocabulary)?.tree;
    if let Some(slot) = bound.slots().find(|slot| slot.variable().is_none()) {
        let error = invalid!(
            "{} belongs to {name}, so {name} cannot be defined by it; give it bounds of its own, or another name",
            brief(&slot.written)
        );
        return Err(phrase.pointing(error, &tree.span));
    }
    let name = Expr::new(Op::Set(name.into()), Vec::new());
    Ok([
        Expr {
            kind: Kind::Truth,
            ..Expr::pair(Op::Includes(vec![Relation::Equal]), &name, &bound)
        },
        bound,
    ])
}

/// Whether it is `proportionally modular`, with or without "S is".
fn is_family(condition: &Expr) -> bool {
    matches!(&condition.op, Op::Name(name) if name.ends_with("proportionally_modular"))
        && condition
            .args
            .iter()
            .all(|set| set.plain_name().is_some() && condition.look == Look::Beside)
}

impl Conditions {
    pub fn read(phrase: &Phrase) -> Result<Conditions> {
        let mut every_name = vocabulary_of(Shape::Triple, false, &[]);
        every_name.entries.push(Entry { yields: true, ..Entry::slot("n", 0, Kind::Integer) });
        let declared = phrase.range(&every_name)?;
        let range = Outlook(&declared);
        let subject = range.subject();
        let built_in = vocabulary(&subject, &[]);
        if let (Subject::Numbers(_), Some((_, set))) = (
            &subject,
            range
                .equations()
                .find(|(name, set)| *name == "generators" && declared.vocabulary.is_set(set)),
        ) {
            let written = Expr::new(Op::Generated, vec![set.clone()]);
            return Err(phrase.pointing(
                invalid!(
                    "the range has no semigroup whose generators these could be; write S = {}",
                    brief(written)
                ),
                &set.span,
            ));
        }
        let [own, defining] = own_names(phrase, &range, &subject, &built_in)?;
        if own.len() > MOST_VARIABLES {
            return Err(too_large!("a range has at most {MOST_VARIABLES} names of its own"));
        }
        let definition = |name: &String| {
            range
                .equations()
                .find(|(own, value)| own == name && !value.parts().any(|part| part.is_named(name)))
        };
        let mut pending = Vec::from_iter(own.iter().filter_map(definition));
        pending.sort_by_key(|(_, value)| {
            range.equations().position(|(_, other)| std::ptr::eq(other, *value))
        });
        let free = Vec::from_iter(own.iter().filter(|name| definition(name).is_none()));
        let kinds = Vec::from_iter(
            free.iter().map(|name| ((*name).clone(), kind_of(name, &declared.conditions))),
        );
        let mut vocabulary = Vocabulary {
            functions: declared.vocabulary.functions.clone(),
            defining,
            counter: Some(counter()),
            ..vocabulary(&subject, &kinds)
        };
        let columns = define(phrase, pending.clone(), &mut vocabulary)?;

        // All are parts of one program, and so share one record of any doubt about a prime.
        let whole = Program::new(Expr::name(""));
        let (mut rows, mut written, mut shown) = (Rows::Triples, Vec::new(), Vec::new());
        for (at, condition) in declared.conditions.iter().enumerate() {
            let is_definition = matches!(&equations(condition)[..], [(_, value)] if condition.args.len() == 2 && pending.iter().any(|(_, own)| std::ptr::eq(*own, &condition.args[1]) && std::ptr::eq(*own, *value)));
            match &subject {
                Subject::Defined(position, name, value) if at == *position => {
                    let [condition, semigroup] = bind_semigroup(phrase, name, value, &vocabulary)?;
                    rows = Rows::Defined(whole.part(semigroup));
                    written.push(whole.part(condition));
                }
                Subject::All(_) if is_family(condition) => {}
                Subject::All(_) if is_definition => shown.push(Program::showing(condition.clone())),
                _ => written.push(whole.part(bind_condition(phrase, condition, &vocabulary)?)),
            }
        }
        let variables = Vec::from_iter(
            ["b", "a", "c"].map(String::from).into_iter().chain(free.into_iter().cloned()),
        );
        let idle = idle_names(phrase, &range, &subject, &own, &built_in);
        let (on_points, on_rows) = Default::default();
        let mut all =
            Conditions { rows, variables, written, on_points, on_rows, columns, vocabulary, idle };
        let third = range
            .equations()
            .find(|(name, _)| *name == "c")
            .and_then(|(_, value)| value.plain_name());
        let has_every_c =
            all.add_integers(phrase, matches!(subject, Subject::Triples), third, &whole)?;
        all.take_apart();
        all.written.extend(shown.into_iter().chain(phrase.functions(&all.vocabulary)?));
        match subject {
            Subject::Triples => {
                if has_every_c {
                    all.rows = Rows::Steps(all.free_c()?);
                }
                return all.add_defaults().map(|()| all);
            }
            Subject::All(_) => all.rows = Rows::All(declared.conditions.iter().any(is_family)),
            Subject::Numbers(_) => all.rows = Rows::Numbers,
            Subject::Defined(..) => {}
        }
        // The loops of b, a and c stay, with one value each.
        for unused in Phrase::new("b = 1, a = 1, c = 1", &[])?.items() {
            all.on_points.push(unused.statement(&every_name)?);
        }
        Ok(all)
    }

    /// Adds `j in Z` for a bounded j that `j = i/2` defines, and says whether c runs through every
    /// rational, as no other variable may. `third` is the name that c is equal to.
    fn add_integers(
        &mut self,
        phrase: &Phrase,
        has_triple: bool,
        third: Option<&str>,
        whole: &Program,
    ) -> Result<bool> {
        let mut has_every_c = false;
        let free = self.variables.iter().enumerate().filter(|(at, _)| has_triple || *at >= 3);
        let free = free.map(|(at, name)| {
            (
                name,
                Variable::At(Place::Variable(at)),
                [Role::Integer, Role::Integer, Role::Third].get(at).copied(),
            )
        });
        let defined = self
            .columns
            .iter()
            .filter(|(_, value)| value.tree.constant().is_none())
            .map(|(name, _)| (name, Variable::Named(name), None));
        for (name, variable, role) in free.chain(defined) {
            let is_third = has_triple && third == Some(name) && matches!(variable, Variable::At(_));
            let role = role.unwrap_or(if is_third { Role::Third } else { Role::Free });
            let conditions = Vec::from_iter(self.written.iter().map(|condition| &condition.tree));
            match domain(name, variable, role, &conditions)
                .map_err(|mistake| phrase.placed(mistake))?
            {
                Domain::AsWritten => {}
                Domain::Integers => {
                    let condition =
                        phrase.bind(&Expr::name(name).in_integers(), &self.vocabulary)?;
                    self.written.push(whole.part(condition.tree));
                }
                Domain::Rationals(_) if matches!(variable, Variable::At(Place::Variable(C))) => {
                    has_every_c = true
                }
                Domain::Rationals(mistake) => return Err(phrase.placed(mistake)),
            }
        }
        Ok(has_every_c)
    }

    /// Sorts the simple parts of the conditions by what they need. Definitions need no test.
    fn take_apart(&mut self) {
        let parts = Vec::from_iter(
            self.written
                .iter()
                .flat_map(|one| simple_parts(&one.tree).into_iter().map(|part| one.part(part))),
        );
        let mut defined = Vec::from_iter(self.columns.iter());
        for part in &parts {
            let (tree, mut own) = (&part.tree, vec![part.clone()]);
            let is_equation = matches!(&tree.op, Op::Compare(all) | Op::Includes(all) if all[..] == [Relation::Equal]);
            let defines = |(name, value): &&(String, Program)| {
                Variable::Named(name).is(&tree.args[0])
                    && value.tree.meaning() == tree.args[1].meaning()
            };
            match (&tree.op, &tree.args[..]) {
                (Op::Includes(_), [Expr { op: Op::Set(_), .. }, _]) => continue,
                _ if tree.constant().is_some_and(|truth| truth.signum().is_gt()) => continue,
                _ if is_equation && let Some(at) = defined.iter().position(defines) => {
                    defined.remove(at);
                    continue;
                }
                // n in N is a bound, and a test that n is whole if something else gives it values.
                (
                    Op::Belongs,
                    [
                        x @ Expr { op: Op::Slot(slot), .. },
                        Expr { op: Op::Integers(Some(first)), .. },
                    ],
                ) => {
                    let variable = Variable::At(slot.place);
                    let gives = |other: &Program| {
                        variable.is_listed(&other.tree)
                            || matches!(variable.compared(&other.tree), Some((Relation::Equal, _)))
                    };
                    own.retain(|_| slot.is_variable(C) || parts.iter().any(gives));
                    own.insert(
                        0,
                        part.combined(
                            Op::Compare(vec![Relation::AtLeast]),
                            vec![x.clone(), Expr::known(&(*first).into())],
                        ),
                    );
                }
                _ => {}
            }
            let is_on_points = tree.slots().all(|slot| slot.variable().is_some());
            if is_on_points { &mut self.on_points } else { &mut self.on_rows }.extend(own);
        }
    }
}
