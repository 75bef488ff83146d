//! Building the template that every kernel's folder is copied from.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::builds::{self, STAMP};
use crate::home::{Home, checkout};
use crate::process::{At, holds, output, remove, run, write};
use crate::{Result, jupyter, kernel};

pub fn ensure(home: &Home) -> Result<()> {
    let (builds, checkout) = (home.builds()?, checkout()?);
    let template = builds.join("template");

    let mut digest = DefaultHasher::new();
    output(Command::new("rustc").arg("-vV")).ok_or("rustc is not on the PATH")?.hash(&mut digest);
    kernel::PROFILE.hash(&mut digest);
    hash_files(&checkout.join("Cargo.lock"), &mut digest, false).at(&checkout)?;
    let dependencies = format!("{:x}", digest.finish());
    checkout.hash(&mut digest);
    for part in ["Cargo.toml", "src"] {
        hash_files(&checkout.join(part), &mut digest, true).at(&checkout)?;
    }
    let sources = format!("{:x}", digest.finish());
    if holds(&template.join(STAMP), &sources) {
        return Ok(());
    }

    {
        let _lock = builds::template(&builds)?;
        remove(&template.join(STAMP))?;
        if holds(&template.join("dependencies"), &dependencies) {
            println!("[3/3] Bringing the kernel's build of propmod up to date (a minute or more).");
            builds::remove_artifacts(&template, &["propmod", "ctx"])?;
        } else {
            println!(
                "[3/3] Building propmod and polars for the kernel (about 3 minutes on two cores)."
            );
            remove(&template)?;
            write(&template.join("dependencies"), dependencies)?;
        }
    }
    let mut start_a_kernel = jupyter::python(home);
    start_a_kernel.arg(jupyter::script_path("warm.py")?).env(kernel::WARMING, "1");
    with_heartbeat(|| run(&mut start_a_kernel, "build propmod in the kernel"))?;
    builds::remove_artifacts(&template, &["code_"])?;
    write(&template.join(STAMP), sources)
}

/// Hashes contents, and if asked the modification times, which are what cargo looks at.
fn hash_files(path: &Path, digest: &mut DefaultHasher, times: bool) -> io::Result<()> {
    if path.is_dir() {
        let mut paths =
            fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        return paths.iter().try_for_each(|path| hash_files(path, digest, times));
    }
    fs::read(path)?.hash(digest);
    times.then_some(fs::metadata(path)?.modified()?).hash(digest);
    Ok(())
}

/// The kernel builds in silence, so say that it is still at work.
fn with_heartbeat<T>(work: impl FnOnce() -> T) -> T {
    let (working, finished) = mpsc::channel::<()>();
    let start = Instant::now();
    std::thread::spawn(move || {
        while finished.recv_timeout(Duration::from_secs(30)) == Err(RecvTimeoutError::Timeout) {
            println!("      still building, after {} s", start.elapsed().as_secs());
        }
    });
    let result = work();
    drop(working);
    result
}
