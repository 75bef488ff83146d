//! Saving the state of one search, and taking it up again.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use super::course::{Advance, Course};
use super::identity::identity;
use super::migrations::{is_drawn_in_turn, is_same_search};
use super::saved::{HEADING, Saved, checksum, damaged, to_line};
use super::task::Resumable;
use crate::formula::Program;
use crate::notice::remedy;
use crate::sweep::{LISTED, Plan};
use crate::text::{brief, listed};
use crate::{Error, Result, files};

pub struct Checkpoint<'a, T> {
    pub plan: &'a Plan<'a>,
    pub task: &'a T,
    format: &'static str,
    identity: String,
}

pub struct Stored<State> {
    pub shard: (u64, u64),
    pub advance: Advance<State>,
}

impl<'a, T: Resumable> Checkpoint<'a, T> {
    pub fn new(plan: &'a Plan, task: &'a T) -> Self {
        let (format, identity) = identity(plan, task);
        Checkpoint { plan, task, format, identity }
    }

    fn formulas(&self) -> impl Iterator<Item = &Program> {
        self.task.formulas().into_iter().chain(self.plan.sweep.formulas())
    }

    pub fn save(&self, path: &Path, Advance { states, done }: &Advance<T::State>) -> Result<()> {
        let (sweep, (shard, shards)) = (self.plan.sweep, self.plan.sweep.shard);
        let mut title = self.task.title();
        if let formulas @ [_, ..] = &self.task.formulas()[..] {
            title +=
                &format!(" of {}", listed(formulas.iter().map(|program| brief(&program.tree))));
        }
        let search =
            format!("search {} over {sweep}", title.escape_debug()).replace(['\n', '\r'], " ");
        let mut text =
            format!("{HEADING}{}\n{search}\n{}\n{shard} {shards} ", self.format, self.identity);
        let mut stripes = Vec::from_iter(states.iter().map(|state| self.task.store(state)));
        if self.format == "1" {
            text += &format!("{}\n", self.plan.range.start + done);
            stripes.resize_with(1, || self.task.store(&T::State::default()));
        } else {
            text += &format!("{done} {}", u8::from(self.formulas().any(Program::is_probable)));
            stripes.iter().for_each(|lines| text += &format!(" {}", lines.len()));
            text.push('\n');
        }
        for line in stripes.iter().flatten() {
            text += &to_line(line);
            text.push('\n');
        }
        text += &checksum(&text);
        files::replace_silently(path, |file| file.write_all(text.as_bytes()))
    }

    pub fn read(&self, path: &Path) -> Result<Stored<T::State>> {
        let refusal = |cause: &str| Error::file("use the checkpoint", path, cause);
        let saved = Saved::read(path)?;
        let Saved { search, identity, .. } = &saved;
        if saved.format == "2" && self.format == "1" {
            return Err(refusal(
                "it has format \"2\", so it is from a different search, with a formula",
            ));
        }
        if !is_same_search(search, identity, &self.identity) {
            let has_same_formulas = identity.split("; ").next() == self.identity.split("; ").next();
            if has_same_formulas
                && self.identity.ends_with(LISTED)
                && identity.ends_with(self.plan.sweep.space.outline.tag)
            {
                return Err(refusal(
                    "it walks the whole tree, and other shards list the thin class directly; delete it and run its shard again, which is quick",
                ));
            }
            if !self.plan.parts.tag().is_empty() && is_drawn_in_turn(search, identity) {
                let advice = remedy("`sample_in_turn`", "--in-turn");
                return Err(refusal(&format!(
                    "its sample draws each variable in turn, and this one is uniform over the rows; to carry on, use {advice}"
                )));
            }
            return Err(refusal(&format!(
                "it is from a different {search}, with other values or formulas; choose another file"
            )));
        }
        self.load(&saved).ok_or_else(|| damaged(path))
    }

    fn load(&self, saved: &Saved) -> Option<Stored<T::State>> {
        let (shard, done) = (saved.shard, saved.done(self.plan.total)?);
        let course = Course::of_shard(self.plan, shard);
        self.formulas().filter(|_| saved.is_probable).for_each(Program::set_probable);
        let states: Vec<_> =
            saved.stripes.iter().map(|lines| self.task.load(lines)).collect::<Option<_>>()?;
        let begun = done.checked_sub(1).map_or(Some(0), |last| Some(course.after(last)?.0 + 1))?;
        (begun..=begun + 1)
            .contains(&states.len())
            .then_some(Stored { shard, advance: Advance { states, done } })
    }

    pub fn resume(&self, path: &Path) -> Result<Advance<T::State>> {
        if fs::metadata(path).is_err_and(|cause| cause.kind() == ErrorKind::NotFound) {
            return Ok(Advance::default());
        }
        let (Stored { shard, advance }, ours) = (self.read(path)?, self.plan.sweep.shard);
        if shard != ours {
            let cause =
                format!("it is shard {} of {}, not {} of {}", shard.0, shard.1, ours.0, ours.1);
            return Err(Error::file("use the checkpoint", path, cause));
        }
        Ok(advance)
    }
}
