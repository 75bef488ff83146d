//! The legend. It stands in centred rows above the panels, where it can hide no data.

use super::counts::BOX_TINT;
use super::panel::{REGION_TINT, STROKE};
use super::scene::{Mark, Point, Scene, VEIL};
use super::spreads::CAP;
use crate::Result;
use crate::chart::data::content::Content;
use crate::chart::settings::figure::Shape;
use crate::chart::settings::style::{Pen, tint};
use crate::chart::text::line::Block;
use crate::chart::text::setter::Setter;

/// The width of a key, and of a key with the space after it, in font sizes.
const KEY: f64 = 2.0;
const INDENT: f64 = 2.4;

struct Entry {
    name: Block,
    shape: Shape,
    pen: Pen,
}

#[derive(Default)]
struct Row {
    entries: Vec<Entry>,
    width: f64,
    /// Above and below the keys.
    room: [f64; 2],
}

pub struct Legend {
    rows: Vec<Row>,
    size: f64,
}

impl Legend {
    pub fn new(content: &Content, setter: Setter, room: f64) -> Result<Legend> {
        let (size, mut rows) = (setter.size, Vec::<Row>::new());
        for (name, shape, pen) in &content.legend {
            let name = setter.block(name, room - INDENT * size)?;
            let width = INDENT * size + name.width();
            let mut row = rows
                .pop_if(|row| row.width + size + width <= room)
                .unwrap_or(Row { width: -size, ..Row::default() });
            let above = name.0.first().map_or(0.0, |line| line.room()[0]);
            row.room = [row.room[0].max(above), row.room[1].max(name.height() - above)];
            row.width += size + width;
            row.entries.push(Entry { name, shape: *shape, pen: *pen });
            rows.push(row);
        }
        Ok(Legend { rows, size })
    }

    pub fn width(&self) -> f64 {
        self.rows.iter().map(|row| row.width).fold(0.0, f64::max)
    }

    pub fn height(&self) -> f64 {
        self.rows.iter().flat_map(|row| row.room).sum()
    }

    /// From the middle of its upper edge.
    pub fn draw(&self, scene: &mut Scene, [middle, mut y]: Point) {
        for row in &self.rows {
            let mut x = middle - row.width / 2.0;
            y += row.room[0];
            for Entry { name, shape, pen } in &row.entries {
                key(scene, [x, y], *shape, *pen, self.size);
                let top = y - name.0.first().map_or(0.0, |line| line.room()[0]);
                scene.block(name, [x + INDENT * self.size, top], 0.0, false);
                x += (INDENT + 1.0) * self.size + name.width();
            }
            y += row.room[1];
        }
    }
}

fn key(scene: &mut Scene, [x, y]: [f64; 2], shape: Shape, pen: Pen, size: f64) {
    let (end, width, color) = (x + KEY * size, STROKE * size, pen.color);
    let mut stroke = |from: f64, to: f64| scene.stroke(&[[from, y], [to, y]], width, color);
    match shape {
        Shape::Histogram | Shape::Steps if pen.pattern > 0 => {
            key(scene, [x, y], Shape::Curve, Pen { pattern: pen.pattern - 1, ..pen }, size)
        }
        Shape::Curve => {
            let [dash, gap] = pen.dashes();
            let starts = (0..)
                .map(|number| x + f64::from(number) * (dash + gap))
                .take_while(|start| *start < end);
            starts.for_each(|start| stroke(start, end.min(start + dash)));
        }
        Shape::Path | Shape::Histogram | Shape::Steps => stroke(x, end),
        Shape::Line | Shape::Treads => {
            stroke(x, end);
            scene.marker([(x + end) / 2.0, y], 0.26 * size, pen);
        }
        Shape::ErrorBars => {
            let ([top, bottom], x) = ([y - 0.4 * size, y + 0.4 * size], end - size / 2.0);
            let cap = |y: f64| [[x - CAP * size, y], [x + CAP * size, y]];
            for line in [[[x, top], [x, bottom]], cap(top), cap(bottom)] {
                scene.stroke(&line, 0.7 * width, color);
            }
        }
        Shape::Region | Shape::Band | Shape::Bars | Shape::Boxes => {
            let area = [[x + size / 2.0, y - 0.4 * size], [end, y + 0.4 * size]];
            let color = match shape {
                Shape::Bars => color,
                Shape::Boxes => tint(color, BOX_TINT),
                Shape::Band => tint(color, VEIL),
                _ => tint(color, REGION_TINT),
            };
            scene.marks.push(Mark::Rectangle { area, color });
        }
        _ => scene.marker([end - size / 2.0, y], pen.radius.unwrap_or(0.3).max(0.2) * size, pen),
    }
}
