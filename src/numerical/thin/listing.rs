//! The members of a class within a region, numbered from 0.

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use super::any::Any;
use super::catalogue::Catalogue;
use super::growth::{Growth, Stop};
use super::irreducible::Irreducible;
use super::member::Member;
use super::region::{Region, Steps};
use super::{arf, few_generators, gluings};
use crate::error::too_large;
use crate::semigroup::Invariant;
use crate::text::grouped;
use crate::{Result, limits};

/// A class that is grown has a mark at so many stops.
const BETWEEN_MARKS: u64 = 1024;

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    /// From so many generators on, in a region that allows at most three.
    FewGenerators(usize),
    CompleteIntersection,
    Arf,
    /// Whether it has the symmetric ones, and whether the pseudo-symmetric ones.
    Irreducible([bool; 2]),
    Any,
}

impl Class {
    /// A property that all its members have.
    pub fn property(self) -> Option<Invariant> {
        match self {
            Class::CompleteIntersection => Some(Invariant::CompleteIntersection),
            Class::Arf => Some(Invariant::Arf),
            Class::Irreducible([true, false]) => Some(Invariant::Symmetric),
            Class::Irreducible([false, true]) => Some(Invariant::PseudoSymmetric),
            Class::Irreducible(_) => Some(Invariant::Irreducible),
            Class::FewGenerators(_) | Class::Any => None,
        }
    }
}

/// A stop from which growth can begin, and the number of members before it.
#[derive(Default)]
struct Mark {
    before: u64,
    genus: i32,
    path: Vec<i32>,
}

enum Form {
    Catalogue(Catalogue),
    /// The marks take a thousandth of the memory that the members would.
    Grown(Vec<Mark>),
}

pub struct Listing {
    pub class: Class,
    pub len: u64,
    region: Region,
    form: Form,
}

/// Visits the stops of a class that is grown, from a mark on.
fn grow<B>(
    class: Class,
    region: &Region,
    mark: &Mark,
    visit: &mut dyn FnMut(Stop) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let ([most_genus, last, most_m], first) = (region.ends(), *region.frobenius.start());
    let mut start = mark.path.split_first();
    for genus in mark.genus.max(*region.genera.start())..=most_genus {
        let kinds = match class {
            Class::Irreducible(kinds) => Some(
                [0, 1].map(|k| kinds[k] && (first..=last).contains(&(2 * genus - 1 - k as i32))),
            ),
            _ => None,
        };
        let top = start.map_or(most_m.min(genus + 1), |(m, _)| *m);
        for m in
            (*region.multiplicities.start()..=top).rev().take_while(|_| kinds != Some([false; 2]))
        {
            let path = start.take().map_or(&[][..], |(_, rest)| rest);
            let (any, longest) =
                (Any { genus, first, last: last.min(2 * genus - 1) }, region.most_generators);
            match kinds {
                Some(kinds) => {
                    Growth::new(Irreducible { genus, kinds }, genus, longest, visit).run(m, path)?
                }
                None => Growth::new(any, genus, longest, visit).run(m, path)?,
            }
        }
    }
    Continue(())
}

/// Goes through a class once, for its marks and the number of its members.
fn marked(class: Class, region: &Region) -> Result<(Form, u64)> {
    let [most_genus, _, most_m] = region.ends();
    if most_m.min(most_genus + 1) > limits::THIN_MULTIPLICITY.into() {
        let limit = grouped(limits::THIN_MULTIPLICITY);
        return Err(too_large!(
            "this range reaches multiplicities past the limit of {limit} for `all S`; add a bound such as m <= 10"
        ));
    }
    let (mut marks, mut steps, mut stops, mut len) = (Vec::new(), Steps::default(), 0, 0);
    let outcome = grow(class, region, &Mark::default(), &mut |stop| {
        if stops % BETWEEN_MARKS == 0 {
            marks.push(Mark { before: len, genus: stop.genus, path: stop.path.into() });
        }
        (stops, len) = (stops + 1, len + stop.members as u64);
        let cost = stop.tries.max(1) * (1 + stop.path[0] as usize / 64);
        steps.spend(cost).map_or_else(Break, Continue)
    });
    outcome.break_value().map_or(Ok((Form::Grown(marks), len)), Err)
}

impl Listing {
    pub fn new(class: Class, region: Region) -> Result<Listing> {
        let mut catalogue = Catalogue::default();
        match class {
            _ if region.genera.is_empty() => {}
            Class::FewGenerators(fewest) => few_generators::list(&region, fewest, &mut catalogue)?,
            Class::CompleteIntersection => gluings::list(&region, &mut catalogue)?,
            Class::Arf => arf::list(&region, &mut catalogue)?,
            Class::Irreducible(_) | Class::Any => {
                let (form, len) = marked(class, &region)?;
                return Ok(Listing { class, len, region, form });
            }
        }
        let len = catalogue.len() as u64;
        Ok(Listing { class, len, region, form: Form::Catalogue(catalogue.sorted()) })
    }

    /// The fewest members that are worth a visit of their own.
    pub fn grain(&self) -> u64 {
        if matches!(self.form, Form::Grown(_)) { BETWEEN_MARKS } else { 1 }
    }

    /// Visits the members with these numbers in order, until the visit breaks.
    pub fn each(
        &self,
        numbers: Range<u64>,
        visit: &mut dyn FnMut(u64, Member) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut numbers = numbers.start..numbers.end.min(self.len);
        let mut take =
            |number, member: Result<Member>| match member.and_then(|one| visit(number, one)) {
                Ok(flow) => flow.map_break(Ok),
                Err(error) => Break(Err(error)),
            };
        let outcome = match &self.form {
            _ if numbers.is_empty() => Continue(()),
            Form::Catalogue(all) => {
                numbers.try_for_each(|k| take(k, Member::of_generators(all.generators(k as usize))))
            }
            Form::Grown(marks) => {
                let mark = &marks[marks.partition_point(|mark| mark.before <= numbers.start) - 1];
                let mut next = mark.before;
                grow(self.class, &self.region, mark, &mut |stop| {
                    for (member, number) in (0..stop.members).zip(next..) {
                        if numbers.contains(&number) {
                            take(number, Member::of_apery(&(stop.apery)(member), stop.genus))?;
                        }
                    }
                    next += stop.members as u64;
                    if next < numbers.end { Continue(()) } else { Break(Ok(())) }
                })
            }
        };
        outcome.break_value().unwrap_or(Ok(()))
    }
}
