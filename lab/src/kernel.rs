//! The kernel that Jupyter sees: the front, and behind it evcxr in a warm build folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::json;

use crate::home::{Home, checkout};
use crate::process::{At, hand_over, holds, remove, text, write};
use crate::toolchain::Toolchain;
use crate::{Result, analysis, builds, install, stand_in, workspace};

/// If this is set, cells link propmod statically on Linux too, as they do on other systems.
const STATIC: &str = "PROPMOD_LAB_STATIC";

/// The folder from which the front's Python package is imported.
fn packages(home: &Home) -> PathBuf {
    home.root().join("packages")
}

/// Writes the kernel's description, its front and its settings for the present checkout.
pub fn install(home: &Home) -> Result<()> {
    let (builds, checkout) = (home.builds()?, checkout()?);

    // A copy of this program starts kernels, so that `cargo clean` does not break them.
    let launcher = home.program("propmod-lab");
    let this = env::current_exe().map_err(|error| format!("cannot find the launcher: {error}"))?;
    if !holds(&launcher, fs::read(&this).at(&this)?) {
        let partial = launcher.with_extension("partial");
        fs::create_dir_all(home.root().join("bin"))
            .and_then(|()| fs::copy(&this, &partial))
            .and_then(|_| fs::rename(&partial, &launcher))
            .at(&launcher)?;
    }
    stand_in::install(home, &launcher)?;
    let front = checkout.join("lab").join("python").join("front");
    for entry in fs::read_dir(&front).at(&front)? {
        let path = entry.at(&front)?.path();
        if let (Some(name), true) = (path.file_name(), path.is_file()) {
            write(&packages(home).join("front").join(name), fs::read(&path).at(&path)?)?;
        }
    }
    let spec = json!({
        "argv": [text(&launcher)?, "--kernel", text(home.root())?, "{connection_file}"],
        "display_name": "Rust (propmod)",
        "language": "rust",
        "interrupt_mode": "message",
    });
    write(&home.kernel_spec().join("kernel.json"), format!("{spec:#}\n"))?;

    analysis::write_empty_library(&builds)?;
    let lock = checkout.join("Cargo.lock");
    write(&builds.join("pinned-versions"), fs::read(&lock).at(&lock)?)?;
    // Earlier releases kept the profile here, where it would override the workspace's.
    remove(&builds.join(".cargo"))?;
    write(&builds.join("checkout"), text(&checkout)?)
}

/// What Jupyter calls. The front then calls [`start_evcxr`].
pub fn start_front(home: &Home, connection: &OsStr) -> Result<()> {
    let toolchain = home.builds().and_then(|builds| Toolchain::read(&builds));
    let rust = toolchain.as_ref().map_or(env!("CARGO_PKG_RUST_VERSION"), Toolchain::release);
    hand_over(
        Command::new(home.python())
            // No module in the notebook's folder, or of the user's own Python, may stand in for ours.
            .args(["-P", "-s", "-X", "utf8", "-m", "front"])
            .arg(connection)
            .env("PYTHONPATH", packages(home))
            .env("PYTHONPYCACHEPREFIX", home.bytecode())
            .env_remove("PYTHONDONTWRITEBYTECODE")
            .env_remove("PYTHONHOME")
            .env("PROPMOD_LAB_VERSION", env!("CARGO_PKG_VERSION"))
            .env("PROPMOD_RUST_VERSION", rust)
            .env("PROPMOD_LAB_HOME", home.root()),
        "start the kernel's Python; run `cargo lab --setup`",
    )
}

/// Becomes evcxr, on the ports that the front's `folder` names, and says there where it builds.
pub fn start_evcxr(home: &Home, folder: &Path) -> Result<()> {
    let builds = home.builds()?;
    let checkout = fs::read_to_string(builds.join("checkout")).unwrap_or("propmod".into());
    let remedy =
        |cause| format!("{cause}. Run `cargo lab --setup` in {checkout}, then restart the kernel.");
    let toolchain = Toolchain::recorded(&builds).map_err(remedy)?;
    if !install::has_evcxr(home) {
        return Err(remedy("the set-up did not finish".into()));
    }
    let build = builds::acquire(&builds)?;
    let stamp = build.folder.join(builds::STAMP);
    if workspace::SHARES_A_LIBRARY && env::var_os(STATIC).is_some() {
        remove(&stamp)?;
        for (name, content) in workspace::files(checkout.as_ref(), false)? {
            write(&build.folder.join(name), content)?;
        }
    }
    let pinned = builds.join("pinned-versions");
    write(&build.folder.join("Cargo.lock"), fs::read(&pinned).at(&pinned)?)?;
    let places = json!({
        "checkout": checkout,
        "shared": text(&workspace::shared(&build.folder))?,
        "rebuilt": text(&workspace::rebuilt(&build.folder))?,
        "standard library": toolchain.variable("RUST_SRC_PATH").unwrap_or_default(),
        "short library": text(&analysis::short_library(&builds))?,
        "stamp": text(&stamp)?,
    });
    write(&folder.join("places.json"), places.to_string())?;

    // The loader never looks again at a folder that it once found missing.
    let products = workspace::products(&build.folder, toolchain.host());
    fs::create_dir_all(&products).at(&products)?;
    let mut evcxr = toolchain.loading(home.program("evcxr_jupyter"), Some(products))?;
    stand_in::interpose(&mut evcxr, home)?;
    hand_over(
        evcxr
            .arg("--control_file")
            .arg(folder.join("connection.json"))
            .env("EVCXR_TMPDIR", workspace::cell(&build.folder))
            .env("PROPMOD_FRONT", folder)
            .env("RUST_SRC_PATH", analysis::empty_library(&builds))
            // evcxr reads settings from these two folders, and rewrites any kernel named "rust"
            // that it finds in the third, so show it none.
            .current_dir(folder)
            .env("EVCXR_CONFIG_DIR", folder)
            .env("JUPYTER_PATH", folder)
            // evcxr reads no input, and this way it holds the lock for as long as it lives.
            .stdin(build.lock),
        "start evcxr",
    )
}
