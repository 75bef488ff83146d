//! What reaches a file or a cell.

mod atomic;
mod cells;
mod charts;
mod exact;
mod figures;
mod gallery;
mod labels;
mod resaved;
mod steps;
mod tables;
mod typeset;

use std::path::Path;
use std::process::{Command, exit};
use std::{env, thread};

use propmod::Result;
use propmod::prelude::{DataFrame, DataType};

const HOSTILE: [&str; 8] = [
    "<script>alert(1)</script>",
    "A & B, 100% of x_1 \\ {y} $z$ #~^",
    "=1+2",
    "'-x",
    "μ ≤ α|β",
    "x\nEVCXR_END_CONTENT\nEVCXR_BEGIN_CONTENT text/html\n<b>",
    "[1] \"q\"; *r*",
    " ",
];

/// What `save` writes to a file of this name, in a folder that does not exist yet.
fn saved(name: &str, save: impl FnOnce(&Path) -> Result<()>) -> Result<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new folder é").join(name);
    save(&path)?;
    Ok(std::fs::read(path).unwrap())
}

fn saved_text(name: &str, save: impl FnOnce(&Path) -> Result<()>) -> Result<String> {
    Ok(String::from_utf8(saved(name, save)?).unwrap())
}

/// The notes that `work` prints. The test runs itself in a second process, so it can ask only once.
fn announced(work: impl FnOnce() -> Result<()>) -> String {
    const CHILD: &str = "PROPMOD_TEST_NOTES";
    if env::var_os(CHILD).is_some() {
        work().unwrap();
        exit(0);
    }
    let mut command = Command::new(env::current_exe().unwrap());
    let test = thread::current().name().unwrap().to_owned();
    let output = command.args(["--exact", &test, "--nocapture"]).env(CHILD, "").output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success(), "{said}");
    said
}

/// Whether the frames have the same cells and types, where exact columns count as text.
fn same_cells(x: &DataFrame, y: &DataFrame) -> bool {
    let kind = |kind: DataType| if kind.is_enum() { DataType::String } else { kind };
    x.equals_missing(y) && x.dtypes().into_iter().map(kind).eq(y.dtypes().into_iter().map(kind))
}
