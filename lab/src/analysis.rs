//! What evcxr's rust-analyzer is shown. It is there to name the types of a cell's variables, and
//! reading all of polars for that would take most of a kernel's start and memory.
//!
//! When it cannot name a type, the front points `RUST_SRC_PATH` back at the whole standard
//! library, and from then on no crate is hidden either.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use serde_json::Value;

use crate::process::{At, output, remove, write};
use crate::{Result, builds};

const SHORT_LIBRARY: &str = "standard-library";
const PARTS: [&str; 3] = ["core/src", "alloc/src", "std/src"];

/// The crates whose types and methods a notebook meets.
const SHOWN: [&str; 10] = [
    "propmod",
    "propmod_shared",
    "num-bigint",
    "num-rational",
    "polars",
    "polars-core",
    "polars-error",
    "polars-lazy",
    "polars-plan",
    "polars-utils",
];

/// The source of the standard library, which rustup calls rust-src.
pub fn whole_library() -> Option<PathBuf> {
    let sysroot =
        PathBuf::from(output(Command::new("rustc").args(["--print", "sysroot"]))?.trim_end());
    let given = env::var_os("RUST_SRC_PATH").map(PathBuf::from);
    let mut places = [sysroot.join("lib/rustlib/src/rust/library")].into_iter().chain(given);
    places.find(|place| place.join("core").is_dir())
}

pub fn short_library(builds: &Path) -> PathBuf {
    builds.join(SHORT_LIBRARY)
}

/// For evcxr's start, when it analyses a trial cell that has no variable. The front then names the
/// short library, which would be read a second time anyway once propmod is a dependency.
pub fn empty_library(builds: &Path) -> PathBuf {
    short_library(&builds.join("empty"))
}

pub fn write_empty_library(builds: &Path) -> Result<()> {
    PARTS.iter().try_for_each(|part| write(&empty_library(builds).join(part).join("lib.rs"), ""))
}

/// Leaves out the processors' intrinsics, which are more than half of the library.
pub fn copy_standard_library(builds: &Path) -> Result<()> {
    let whole = whole_library().ok_or("rust-src is not installed")?;
    let short = short_library(builds);
    remove(&short)?;
    for part in PARTS {
        builds::copy(&whole.join(part), &short.join(part)).at(&short)?;
    }
    drop_docs(&short)
}

/// Most of the source is documentation, and in macros that is expanded for each type.
fn drop_docs(folder: &Path) -> Result<()> {
    let is_doc =
        |line: &str| line.starts_with("///") || line.starts_with("#[doc = ") && line.ends_with(']');
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        match fs::read_to_string(&path) {
            Ok(text) => {
                let code = text.split_inclusive('\n').filter(|line| !is_doc(line.trim()));
                write(&path, String::from_iter(code))?;
            }
            Err(_) => drop_docs(&path)?,
        }
    }
    Ok(())
}

pub fn is_short() -> bool {
    env::var_os("RUST_SRC_PATH").is_some_and(|path| Path::new(&path).ends_with(SHORT_LIBRARY))
}

/// Leaves in `cargo metadata`'s answer the crates that are shown, and the user's own with all that
/// those need. None if the answer is not of the known form.
pub fn pruned(mut metadata: Value) -> Option<Value> {
    let id = |item: &Value, key: &str| item[key].as_str().unwrap_or_default().to_owned();
    let named = |names: &[&str]| -> Option<HashSet<String>> {
        let packages = metadata["packages"].as_array()?.iter();
        Some(packages.filter(|p| names.contains(&&*id(p, "name"))).map(|p| id(p, "id")).collect())
    };
    let (ours, shown) = (named(&SHOWN[..2])?, named(&SHOWN)?);
    let nodes = metadata["resolve"]["nodes"].as_array()?;
    let (mut kept, mut waiting) = (HashSet::new(), Vec::from_iter(named(&["ctx"])?));
    while let Some(next) = waiting.pop() {
        if !ours.contains(&next) && kept.insert(next.clone()) {
            let node = nodes.iter().find(|node| node["id"] == next)?;
            waiting.extend(node["deps"].as_array()?.iter().map(|edge| id(edge, "pkg")));
        }
    }
    kept.extend(shown);

    metadata["packages"].as_array_mut()?.retain(|package| kept.contains(&id(package, "id")));
    let nodes = metadata["resolve"]["nodes"].as_array_mut()?;
    nodes.retain(|node| kept.contains(&id(node, "id")));
    for node in nodes {
        node["deps"].as_array_mut()?.retain(|edge| kept.contains(&id(edge, "pkg")));
        node["dependencies"]
            .as_array_mut()?
            .retain(|on| on.as_str().is_some_and(|on| kept.contains(on)));
    }
    Some(metadata)
}

#[test]
fn the_users_crates_stay_whole() {
    use serde_json::json;
    let answer = |graph: &[(&str, &[&str])]| {
        let packages = graph.iter().map(|(name, _)| json!({ "name": name, "id": name }));
        let nodes = graph.iter().map(|(name, needs)| {
            let edges = Vec::from_iter(needs.iter().map(|need| json!({ "pkg": need })));
            json!({ "id": name, "deps": edges, "dependencies": needs })
        });
        json!({ "packages": Vec::from_iter(packages), "resolve": { "nodes": Vec::from_iter(nodes) } })
    };
    let mut graph: Vec<(&str, &[&str])> = vec![
        ("ctx", &["propmod", "mine"]),
        ("mine", &["rayon"]),
        ("rayon", &[]),
        ("polars", &[]),
        ("propmod", &["polars", "rayon", "png"]),
        ("png", &[]),
    ];
    let whole = answer(&graph);
    graph.splice(4.., [("propmod", &["polars", "rayon"][..])]);
    assert_eq!(pruned(whole), Some(answer(&graph)));
    assert_eq!(pruned(json!({ "packages": [], "resolve": null })), None);
}
