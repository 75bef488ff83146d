//! Telling the user something beside an answer, in the words of a cell or of the command.

use std::io::{Write, stderr, stdout};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::front;

/// What a note begins with.
pub const NOTE: &str = "Note: ";

/// What has been announced, if this process is the `propmod` command. In a cell it is always `None`.
static COMMAND: Mutex<Option<Vec<String>>> = Mutex::new(None);

fn command() -> MutexGuard<'static, Option<Vec<String>>> {
    COMMAND.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For the `propmod` command alone: errors then name flags instead of Rust's methods, and each
/// notice is printed once.
#[doc(hidden)]
pub fn speak_as_the_command() {
    command().get_or_insert_default();
}

/// The notes that the command has printed so far.
#[doc(hidden)]
pub fn notes_of_the_command() -> Vec<String> {
    command().iter().flatten().filter(|said| said.starts_with(NOTE)).cloned().collect()
}

/// The advice that fits where the user is typing.
pub fn remedy<T>(in_rust: T, in_command: T) -> T {
    if command().is_some() { in_command } else { in_rust }
}

/// Says how something was read, where a reader would likely expect another reading.
pub fn note(text: &str) {
    announce(&format!("{NOTE}{text}"));
}

/// Whether this runs in a notebook, under any kernel.
pub fn is_in_cell() -> bool {
    front::folder().is_some() || std::env::var_os("EVCXR_IS_RUNTIME").is_some()
}

/// Says what was done. A cell shows it as a plain line, since it is no warning.
pub fn mention(text: &str) {
    if is_in_cell() { _ = writeln!(stdout(), "{text}") } else { announce(text) }
}

/// Tells the user something now, wherever they can see it.
pub fn announce(notice: &str) {
    match &mut *command() {
        Some(said) if said.iter().any(|earlier| earlier == notice) => return,
        Some(said) => said.push(notice.into()),
        None => {}
    }
    if !front::send("notice", &[("text", notice)]) {
        // In a stock kernel standard error means a failure; in a program the output is data.
        let _ = match std::env::var_os("EVCXR_IS_RUNTIME") {
            Some(_) => writeln!(stdout(), "{notice}"),
            None => writeln!(stderr(), "{notice}"),
        };
    }
}
