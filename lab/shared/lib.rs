//! The front's agent in the process that runs the cells.
//!
//! The front starts each cell with [`begin!`], which tells it when the cell runs and whether it
//! failed, and keeps the values that a move or a failed `let` would take.

use std::any::Any;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::SystemTime;
use std::{env, fs, panic, thread};

/// The message of the last panic. It is shown only if nothing caught the panic.
static PANIC: Mutex<Option<String>> = Mutex::new(None);

fn file(name: &str) -> PathBuf {
    Path::new(&env::var_os("PROPMOD_FRONT").unwrap_or_default()).join(name)
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

/// Leaves word that the cell failed. A file is there before evcxr replies; a line might not be.
pub fn fail() {
    if let Err(cause) = fs::write(file("failed"), "") {
        eprintln!("The cell failed, and Jupyter cannot be told: {cause}");
    }
}

/// The one variable that the front keeps among the user's.
pub struct Kernel {
    /// The file whose time is that of propmod's build, and that time when this process loaded it.
    library: (PathBuf, Option<SystemTime>),
    kept: HashMap<&'static str, Box<dyn Any>>,
}

impl Kernel {
    pub fn new(library: &str) -> Kernel {
        Kernel { library: (library.into(), modified(library.as_ref())), kept: HashMap::new() }
    }

    /// Keeps copies of the variables that the cell may move or bind again, and enters the folder if
    /// one is given. The cell goes no further if it was interrupted while it compiled, or was
    /// compiled for a newer library than this process has.
    pub fn begin(&mut self, folder: Option<&str>, copies: Vec<(&'static str, Copied)>) -> Running {
        self.kept = copies.into_iter().filter_map(|(name, copy)| Some((name, copy?))).collect();
        println!("\u{1e}kept {{\"names\": {:?}}}", Vec::from_iter(self.kept.keys()));
        panic::set_hook(Box::new(|panic| {
            if let Ok(mut last) = PANIC.lock() {
                *last = Some(panic.payload_as_str().unwrap_or("no message").into());
            }
        }));
        let running = Running;
        if modified(&self.library.0) != self.library.1 || file("stop").exists() {
            panic::resume_unwind(Box::new(()));
        }
        println!("\u{1e}begin {{}}");
        if let Some(folder) = folder
            && let Err(cause) = env::set_current_dir(folder)
        {
            panic!("cannot enter the notebook's folder {folder:?}: {cause}");
        }
        running
    }

    /// The copy of a variable. The front asks only with the type that evcxr gave it.
    pub fn take<T: 'static>(&mut self, name: &str) -> Result<T, String> {
        let copy = self.kept.remove(name).and_then(|copy| copy.downcast().ok());
        copy.map(|copy| *copy).ok_or_else(|| format!("there is no copy of {name}"))
    }
}

/// Lives as long as the cell runs, and then marks the end of what it printed.
pub struct Running;

impl Drop for Running {
    fn drop(&mut self) {
        let last_panic = PANIC.lock().ok().and_then(|mut last| last.take());
        if thread::panicking() {
            fail();
            if let Some(message) = last_panic {
                eprintln!("The cell panicked: {message}");
            }
        }
        println!("\u{1e}end {{}}");
        eprintln!("\u{1e}end {{}}");
    }
}

pub type Copied = Option<Box<dyn Any>>;

/// `Original(&x).copy()` is a copy if the type of x has `Clone`. If not, the trait's method applies.
pub struct Original<'a, T>(pub &'a T);

impl<T: Clone + 'static> Original<'_, T> {
    pub fn copy(&self) -> Copied {
        Some(Box::new(self.0.clone()))
    }
}

pub trait Unique {
    fn copy(&self) -> Copied {
        None
    }
}

impl<T> Unique for Original<'_, T> {}

/// A macro, because evcxr would keep the variable of a plain `let` beyond the cell.
#[macro_export]
macro_rules! begin {
    ($kernel:ident, $folder:expr $(, $name:ident)*) => {
        // evcxr makes a value of this type from the error of a `?`, and then drops it unseen.
        #[allow(non_local_definitions)]
        impl ::std::ops::Drop for EvcxrUserCodeError {
            fn drop(&mut self) {
                $crate::fail();
            }
        }
        let _running = {
            use $crate::Unique as _;
            let copies = ::std::vec![$((::std::stringify!($name), $crate::Original(&$name).copy())),*];
            $kernel.begin($folder, copies)
        };
    };
}
