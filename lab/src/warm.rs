//! Building the template that every kernel's folder is copied from.

use std::collections::HashSet;
use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::path::PathBuf;

use crate::builds::{self, STAMP};
use crate::home::{Home, checkout};
use crate::process::{At, digest, holds, remove, write};
use crate::progress::Progress;
use crate::toolchain::Toolchain;
use crate::{Result, analysis, mathematics, stand_in, workspace};

/// Says which toolchain and profile the template was built with.
const COMPILER: &str = "compiler";

pub struct Template<'a> {
    home: &'a Home,
    toolchain: Toolchain,
    builds: PathBuf,
    folder: PathBuf,
    checkout: PathBuf,
    compiler: String,
    pinned: String,
}

impl<'a> Template<'a> {
    pub fn of(home: &'a Home, toolchain: Toolchain) -> Result<Template<'a>> {
        let (builds, checkout) = (home.builds()?, checkout()?);
        let compiler = toolchain.identity() + workspace::MANIFEST;
        let pinned = fs::read_to_string(checkout.join("Cargo.lock")).at(&checkout)?;
        let folder = builds.join("template");
        Ok(Template { home, toolchain, builds, folder, checkout, compiler, pinned })
    }

    /// Whether polars has to be built too.
    pub fn is_new(&self) -> bool {
        let built = fs::read_to_string(self.folder.join("Cargo.lock")).unwrap_or_default();
        !holds(&self.folder.join(COMPILER), &self.compiler)
            || !crates(&built).is_subset(&crates(&self.pinned))
    }

    pub fn ensure(&self, progress: &Progress) -> Result<()> {
        let Template { builds, folder, checkout, toolchain, .. } = self;
        let mut files = workspace::files(checkout, workspace::SHARES_A_LIBRARY)?;
        files.extend(workspace::first_cell(checkout)?);
        files.push(("Cargo.lock", self.pinned.clone()));
        let sources = workspace::sources(checkout)?;
        let stamp = digest((&self.compiler, &files, &sources));
        if holds(&folder.join(STAMP), &stamp) {
            return Ok(());
        }

        let _lock = builds::template(builds)?;
        remove(&folder.join(STAMP))?;
        if self.is_new() {
            remove(folder)?;
            analysis::copy_standard_library(builds)?;
            write(&folder.join(COMPILER), &self.compiler)?;
        }
        builds::forget_other_sources(folder, &sources)?;
        for (name, content) in files {
            write(&folder.join(name), content)?;
        }

        // All as evcxr will ask for it, or Cargo would build it again.
        let mut cargo = toolchain.command("cargo");
        cargo
            .args(["build", "--target", toolchain.host()])
            .current_dir(workspace::cell(folder))
            .env("CARGO_TARGET_DIR", "target")
            .env("CARGO_BUILD_BUILD_DIR", "target")
            .env("RUSTFLAGS", "-Cprefer-dynamic");
        progress.run("propmod and polars", stand_in::watched(&mut cargo, self.home))?;

        let program = format!("{}{EXE_SUFFIX}", workspace::PROGRAM);
        let program = workspace::products(folder, toolchain.host()).join(program);
        mathematics::install(builds, &program, &sources)?;
        builds::remove_artifacts(&workspace::cell(folder), &|name| name == workspace::PROGRAM)?;
        write(&folder.join(STAMP), stamp)
    }
}

/// The released crates in a lock file. When one of them goes, its build would only fill the disk.
fn crates(lock: &str) -> HashSet<&str> {
    lock.lines().filter(|line| line.starts_with("checksum")).collect()
}

#[cfg(all(test, unix))]
#[test]
fn a_source_that_changes_is_compiled_whatever_its_date() {
    use std::os::unix::fs::PermissionsExt;

    let _alone = crate::process::alone();
    let folder = tempfile::tempdir().unwrap();
    let (home, checkout) = (Home::at(folder.path().into()), folder.path().join("checkout"));
    let manifest = "[package]\nname = \"propmod\"\nedition = \"2024\"\n[features]\nparquet = []\n";
    write(&checkout.join("Cargo.toml"), manifest).unwrap();
    let launcher = folder.path().join("launcher");
    write(&launcher, "#!/bin/sh\nexec \"$@\"").unwrap();
    fs::set_permissions(&launcher, PermissionsExt::from_mode(0o700)).unwrap();
    stand_in::install(&home, &launcher).unwrap();

    let builds = home.builds().unwrap();
    let template = Template {
        home: &home,
        toolchain: Toolchain::record(&builds).unwrap(),
        folder: builds.join("template"),
        builds,
        checkout,
        compiler: "this one".into(),
        pinned: "version = 4\n".into(),
    };
    write(&template.folder.join(COMPILER), &template.compiler).unwrap();
    // All have one length. The second is dated before the first, and the third like the second.
    for (answer, day) in [("1", 9), ("2", 5), ("3", 5)] {
        let source = template.checkout.join("src").join("lib.rs");
        let code = format!(
            "pub struct Show; pub fn math_cell(_: &str) -> Show {{ Show }}
             pub fn is_math_cell(_: &str) -> bool {{ true }}
             pub fn math_names() -> std::iter::Empty<(u8, u8)> {{ std::iter::empty() }}
             impl Show {{ pub fn evcxr_display(&self) {{ print!(\"{answer}\") }} }}"
        );
        write(&source, code).unwrap();
        let date = std::time::UNIX_EPOCH + std::time::Duration::from_secs(day * 86_400);
        fs::File::open(&source).unwrap().set_modified(date).unwrap();
        template.ensure(&Progress::default()).unwrap();
        let program = template.builds.join(workspace::PROGRAM);
        let mut program = template.toolchain.loading(program, None).unwrap();
        assert_eq!(crate::process::output(&mut program).unwrap(), answer);
    }
}
