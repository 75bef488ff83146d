//! A figure as a file, or as the picture in a cell.

use std::path::Path;

use super::{pdf, png, svg};
use crate::chart::drawing::scene::Scene;
use crate::error::too_large;
use crate::{Figure, Result, files};

impl Figure {
    /// Writes a `.svg`, `.pdf` or `.png` file atomically, making folders as needed.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(path.as_ref())
    }

    fn save_as(&self, path: &Path) -> Result<()> {
        type Encoder = fn(&Scene, f64) -> Result<Vec<u8>>;
        let encoders: [(&str, Encoder); 3] = [
            ("svg", |scene, _| svg::encode(scene)),
            ("pdf", |scene, _| pdf::encode(scene)),
            ("png", png::encode),
        ];
        let encode = files::by_extension(path, "a figure", &encoders)?;
        let bytes = encode(&self.scene()?, self.dpi.unwrap_or(300.0))?;
        files::replace(path, |file| file.write_all(&bytes))
    }

    /// A PNG for a cell, at a resolution that keeps it under 1 MB in base 64.
    pub(crate) fn preview(&self) -> Result<Vec<u8>> {
        let scene = self.scene()?;
        let sharpest = (1400.0 * 72.0 / scene.size[0].max(scene.size[1])).min(135.0);
        for dpi in (0..12).map(|attempt| sharpest * 0.8f64.powi(attempt)) {
            let bytes = png::encode(&scene, dpi)?;
            if bytes.len() < 700_000 {
                return Ok(bytes);
            }
        }
        Err(too_large!("the figure is too detailed for a cell; save it instead"))
    }
}
