//! Where rows come from. `file` and `contents` read a `list`. Each other file here implements `RowSource`,
//! and so does `range/`.

pub(super) mod census;
mod contents;
pub(super) mod defined;
mod file;
mod list;
mod quotients;
pub(super) mod tree;
