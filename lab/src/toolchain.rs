//! The Rust that built the kernel, recorded so that any Jupyter starts the kernel with it.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::json;

use crate::Result;
use crate::process::{output, write};

const FILE: &str = "toolchain.json";

/// The C compiler and its settings, which the build scripts of polars' dependencies watch.
const OF_C: &str = "CC CFLAGS CPPFLAGS AR ARFLAGS CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH \
                    COMPILER_PATH GCC_EXEC_PREFIX";

pub struct Toolchain {
    /// What `rustc -vV` prints.
    version: String,
    variables: BTreeMap<String, String>,
}

/// Whether Cargo builds polars again when the variable changes. conda's Rust sets several.
fn changes_the_build(name: &str) -> bool {
    let name = name.strip_prefix("HOST_").unwrap_or(name);
    // As in CC_x86_64_unknown_linux_gnu.
    let is_of_c = |known| {
        let rest = name.strip_prefix(known);
        rest.is_some_and(|rest| rest.is_empty() || rest.contains(env::consts::ARCH))
    };
    name.starts_with("CARGO_UNSTABLE_")
        || name.starts_with("CARGO_TARGET_") && name.ends_with("_LINKER")
        || OF_C.split(' ').any(is_of_c)
}

/// Whether the variable takes part in choosing the compiler, the linker or the layout.
fn matters(name: &str) -> bool {
    ["PATH", "CARGO_HOME", "RUSTUP_HOME", "RUSTUP_TOOLCHAIN", "RUST_SRC_PATH"]
        .iter()
        .any(|known| name.eq_ignore_ascii_case(known))
        || changes_the_build(name)
}

fn present_variables() -> BTreeMap<String, String> {
    let texts = env::vars_os()
        .filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
    texts.filter(|(name, _)| matters(name)).collect()
}

impl Toolchain {
    /// The toolchain of this `cargo lab`, which kernels use from now on.
    pub fn record(builds: &Path) -> Result<Toolchain> {
        let version = output(Command::new("rustc").arg("-vV")).ok_or("rustc is not on the PATH")?;
        let variables = present_variables();
        write(&builds.join(FILE), format!("{:#}\n", json!([version, variables])))?;
        Ok(Toolchain { version, variables })
    }

    /// The recorded toolchain, whatever has become of it.
    pub fn read(builds: &Path) -> Result<Toolchain> {
        let text = std::fs::read(builds.join(FILE)).unwrap_or_default();
        let (version, variables) =
            serde_json::from_slice(&text).map_err(|_| "the kernel is not built yet")?;
        Ok(Toolchain { version, variables })
    }

    /// The recorded toolchain, if it is still what it was.
    pub fn recorded(builds: &Path) -> Result<Toolchain> {
        let toolchain = Toolchain::read(builds)?;
        let now = output(toolchain.command("rustc").arg("-vV"));
        if now.as_ref() == Some(&toolchain.version) {
            return Ok(toolchain);
        }
        let name = |version: &str| version.lines().next().unwrap_or_default().to_owned();
        let fate = now.map_or("is gone".into(), |now| format!("is now {}", name(&now)));
        Err(format!("the kernel was built by {}, which {fate}", name(&toolchain.version)))
    }

    /// A command that sees this toolchain, whatever the environment names.
    pub fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        for name in present_variables().keys() {
            command.env_remove(name);
        }
        command.envs(&self.variables);
        command
    }

    /// Differs if nothing that another toolchain built can be used again.
    pub fn identity(&self) -> String {
        let settings = self.variables.iter().filter(|(name, _)| changes_the_build(name));
        format!("{}{:?}", self.version, Vec::from_iter(settings))
    }

    pub fn variable(&self, name: &str) -> Option<&str> {
        let found = self.variables.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value.as_str())
    }

    fn field(&self, label: &str) -> &str {
        self.version.lines().find_map(|line| line.strip_prefix(label)).unwrap_or_default()
    }

    pub fn host(&self) -> &str {
        self.field("host: ")
    }

    /// As in 1.95.0.
    pub fn release(&self) -> &str {
        self.field("release: ")
    }

    /// A command for a program that loads the standard library, and perhaps those in a folder.
    pub fn loading(&self, program: PathBuf, folder: Option<PathBuf>) -> Result<Command> {
        let standard = output(self.command("rustc").args(["--print", "target-libdir"]));
        let standard = standard.ok_or("rustc does not say where its libraries are")?;
        let name = match env::consts::OS {
            "windows" => "PATH",
            "macos" => "DYLD_FALLBACK_LIBRARY_PATH",
            _ => "LD_LIBRARY_PATH",
        };
        let theirs = self.variable(name).map(Into::into).or_else(|| env::var_os(name));
        let theirs = theirs.iter().flat_map(env::split_paths).filter(|path| path.is_absolute());
        let path =
            env::join_paths(folder.into_iter().chain([standard.trim_end().into()]).chain(theirs));
        let mut command = self.command(program);
        command.env(name, path.map_err(|_| "set PROPMOD_LAB_HOME to a path without a colon")?);
        Ok(command)
    }
}

#[test]
fn the_linker_and_the_c_compiler_of_conda_are_recorded() {
    let for_target = format!("CC_{}_unknown_linux_gnu", env::consts::ARCH);
    for name in ["CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_LINKER", "CC", "HOST_CFLAGS", &for_target] {
        assert!(matters(name) && changes_the_build(name), "{name}");
    }
    assert!(!["CARGO_TARGET_DIR", "CCACHE_DIR", "ARCH", "HOME"].into_iter().any(matters));
    assert!(matters("PATH") && !changes_the_build("PATH"));
}
