//! The kernel that Jupyter sees: evcxr, started in a warm build folder with propmod loaded.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use serde_json::json;

use crate::home::{Home, checkout};
use crate::process::{At, hand_over, holds, write};
use crate::{Result, builds};

/// Set while the template itself is being built.
pub const WARMING: &str = "PROPMOD_LAB_WARMING";

/// Cargo settings for every cell; they override the manifest that evcxr writes.
pub const PROFILE: &str = include_str!("../kernel-profile.toml");

/// On Linux, cells link to propmod and polars as one shared library. That makes them small and
/// quick, and they share one polars thread pool. Windows allows too few exported symbols for it.
const SHARED_LIBRARY: bool = cfg!(target_os = "linux");

/// Writes the kernel's description and settings for the present checkout.
pub fn install(home: &Home) -> Result<()> {
    let (builds, checkout) = (home.builds()?, checkout()?);
    let checkout = if cfg!(unix) { checkout.canonicalize().at(&checkout)? } else { checkout };

    // A copy of this program starts kernels, so that `cargo clean` does not break them.
    let launcher = home.program("propmod-lab");
    let this = env::current_exe().map_err(|error| format!("cannot find the launcher: {error}"))?;
    if !holds(&launcher, fs::read(&this).at(&this)?) {
        let partial = launcher.with_extension("partial");
        fs::copy(&this, &partial).and_then(|_| fs::rename(&partial, &launcher)).at(&launcher)?;
    }
    let spec = json!({
        "argv": [text(&launcher)?, "--kernel", text(home.root())?, "{connection_file}"],
        "display_name": "Rust (propmod)",
        "language": "rust",
        "interrupt_mode": "message",
    });
    write(&home.kernel_spec().join("kernel.json"), format!("{spec:#}\n"))?;

    let lock = checkout.join("Cargo.lock");
    write(&builds.join("pinned-versions"), fs::read(&lock).at(&lock)?)?;
    write(&builds.join(".cargo").join("config.toml"), PROFILE)?;

    let propmod = dependency("propmod", &checkout)?;
    let mut prelude = format!(":dep {propmod}\n");
    if SHARED_LIBRARY {
        let shared = builds.join("shared");
        let manifest = format!(
            "[package]\nname = \"propmod_shared\"\nedition = \"2024\"\n\n\
             [lib]\npath = \"lib.rs\"\ncrate-type = [\"dylib\"]\n\n[dependencies]\n{propmod}\n"
        );
        write(&shared.join("Cargo.toml"), manifest)?;
        write(&shared.join("lib.rs"), "extern crate propmod;\n")?;
        prelude += &format!(":dep {}\n", dependency("propmod_shared", &shared)?);
        prelude += "extern crate propmod_shared;\n";
    }
    write(&builds.join("prelude.rs"), prelude)
}

pub fn start(home: &Home, connection: &Path) -> Result<()> {
    let builds = home.builds()?;
    let build = match env::var_os(WARMING) {
        Some(_) => builds::template(&builds)?,
        None => builds::acquire(&builds)?,
    };
    // evcxr empties Cargo.lock as it starts, then runs init.evcxr, then prelude.rs. Putting our
    // versions back in between keeps a new release of some dependency from rebuilding polars.
    let settings = build.folder.join("settings");
    let (pinned, lock) = (builds.join("pinned-versions"), build.folder.join("Cargo.lock"));
    let init = format!("std::fs::copy({:?}, {:?}).unwrap();\n", text(&pinned)?, text(&lock)?);
    write(&settings.join("init.evcxr"), init)?;
    let prelude = builds.join("prelude.rs");
    write(&settings.join("prelude.rs"), fs::read(&prelude).at(&prelude)?)?;

    hand_over(
        Command::new(home.program("evcxr_jupyter"))
            .arg("--control_file")
            .arg(connection)
            .env("EVCXR_TMPDIR", &build.folder)
            .env("EVCXR_CONFIG_DIR", &settings)
            // evcxr rewrites any kernel named "rust" that it finds here, so show it none.
            .env("JUPYTER_PATH", &settings)
            // evcxr reads no input, and this way it holds the lock for as long as it lives.
            .stdin(build.lock),
        "start evcxr",
    )
}

fn dependency(name: &str, folder: &Path) -> Result<String> {
    Ok(format!("{name} = {{ path = {} }}", json!(text(folder)?)))
}

fn text(path: &Path) -> Result<&str> {
    path.to_str()
        .ok_or_else(|| format!("{} is not valid Unicode, which evcxr needs", path.display()))
}
