//! What reaches a file or a cell.

mod atomic;
mod cells;
mod charts;
mod figures;
mod gallery;
mod labels;
mod resaved;
mod tables;
mod typeset;

use std::path::Path;

use propmod::Result;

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
