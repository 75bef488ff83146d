//! Drawing a map: coloured rectangles, or an image of them where they are many.

use plotters::prelude::{Color, Rectangle};

use super::panel::{Drawn, FRAME, Painter, paint};
use super::scene::{Image, Mark};
use crate::chart::data::content::{Content, Series};
use crate::chart::data::heatmap;
use crate::chart::settings::style::{WHITE, shade};

/// Beyond so many in all, or along one side, they are drawn as an image.
const VECTOR_TILES: usize = 10_000;
const VECTOR_SIDE: usize = 300;

/// The most pixels along one side.
const PIXELS: usize = 2_400;

/// Its ends along x and along y, and its coordinate on the colour bar.
type Tile = ([[f64; 2]; 2], f64);

impl Painter<'_> {
    pub fn cells(&mut self, series: &Series) -> Drawn {
        let Content { scales, edges, .. } = self.content;
        let positions = heatmap::positions(&series.points, scales, edges)?;
        let ends = |cell: &[usize; 2]| [0, 1].map(|i| [edges[i][cell[i]], edges[i][cell[i] + 1]]);
        self.tiles(positions.iter().map(ends).zip(series.colors.iter().copied()))
    }

    /// A step that is a single point has no width, so it is a thin line over its neighbours.
    pub fn strips(&mut self, series: &Series) -> Drawn {
        let (edges, [low, high]) = (&self.content.edges[1], self.ends()[0]);
        let hair = FRAME * self.size * (high - low) / (self.area[1][0] - self.area[0][0]);
        let mut rows = Vec::from_iter(0..series.reaches.len());
        let is_point = |row: usize| series.reaches[row].ends[0] == series.reaches[row].ends[1];
        rows.sort_by_key(|row| is_point(*row));
        self.tiles(rows.into_iter().map(|row| {
            let ([from, to], cell) =
                (series.reaches[row].ends, heatmap::cell(edges, series.points[row][1]));
            let wider = if is_point(row) { hair / 2.0 } else { 0.0 };
            let across = [(from - wider).max(low), (to + wider).min(high)];
            ([across, [edges[cell], edges[cell + 1]]], series.colors[row])
        }))
    }

    fn tiles(&mut self, tiles: impl ExactSizeIterator<Item = Tile>) -> Drawn {
        let Content { edges, color_bar: Some(bar), .. } = self.content else { return Ok(()) };
        let tiles = tiles.map(|(ends, color)| (ends, bar.color_share(color)));
        if tiles.len() > VECTOR_TILES || edges.iter().any(|edges| edges.len() > VECTOR_SIDE + 1) {
            let image = self.image(tiles);
            self.scene.borrow_mut().marks.push(Mark::Image { area: self.area, image });
            return Ok(());
        }
        self.chart.draw_series(tiles.map(|([[left, right], [bottom, top]], share)| {
            Rectangle::new([(left, top), (right, bottom)], paint(shade(share)).filled())
        }))?;
        Ok(())
    }

    /// Where tiles outnumber pixels, a pixel has the mean colour of its tiles. Where equal cells are
    /// few, each gets several whole pixels, so that viewers do not blur them.
    fn image(&self, tiles: impl Iterator<Item = Tile>) -> Image {
        let Content { scales, edges, .. } = self.content;
        let size = [0, 1].map(|i| match edges[i].len().saturating_sub(1) {
            cells @ 1..PIXELS if !scales[i].is_log() => cells * (PIXELS / 2).div_ceil(cells),
            _ => PIXELS,
        });
        let palette = Vec::from_iter((0..=255).map(|level| shade(f64::from(level) / 255.0)));
        let mut sums = vec![[0u32; 4]; size[0] * size[1]];
        for (ends, share) in tiles {
            let [r, g, b] =
                palette[(share.clamp(0.0, 1.0) * 255.0).round() as usize].map(u32::from);
            let [across, up] = [0, 1].map(|i| {
                let pixel = |end| (scales[i].share(end) * size[i] as f64 + 1e-6) as usize;
                let first = pixel(ends[i][0]).min(size[i] - 1);
                first..pixel(ends[i][1]).clamp(first + 1, size[i])
            });
            for y in up {
                for sum in &mut sums[(size[1] - 1 - y) * size[0]..][across.clone()] {
                    *sum = [sum[0] + r, sum[1] + g, sum[2] + b, sum[3] + 1];
                }
            }
        }
        let mean = |[r, g, b, count]: [u32; 4]| {
            if count == 0 { WHITE } else { [r, g, b].map(|sum| (sum / count) as u8) }
        };
        Image { size, pixels: sums.into_iter().map(mean).collect() }
    }
}
