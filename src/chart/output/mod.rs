//! A scene as the bytes of a file.

pub mod pdf;
pub mod png;
pub mod svg;
