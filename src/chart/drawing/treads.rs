//! Drawing steps as level lines, with open and closed ends.

use super::panel::{Drawn, Painter, STROKE};
use crate::chart::data::content::Series;
use crate::chart::settings::style::{Pen, WHITE};

impl Painter<'_> {
    /// The ends shrink as the steps crowd. Closed ones come last, so that no open one hides them.
    pub fn treads(&mut self, series: &Series) -> Drawn {
        let (steps, [low, high]) = (series.reaches.iter().zip(&series.points), self.ends()[0]);
        for (reach, &[_, y]) in steps.clone() {
            self.line(&reach.ends.map(|x| [x.clamp(low, high), y]), series.pen, false)?;
        }
        let room = (self.area[1][1] - self.area[0][1]) / (self.size * series.points.len() as f64);
        let radius = series.radius.unwrap_or((0.6 * room).clamp(0.12, 0.28) * self.size);
        let hole = (radius - 0.8 * STROKE * self.size).max(0.55 * radius);
        for is_closed in [false, true].into_iter().filter(|_| radius > 0.0) {
            for (reach, &[_, y]) in steps.clone() {
                let ends = reach.ends.into_iter().zip(reach.closed);
                for (x, _) in
                    ends.filter(|(x, closed)| *closed == is_closed && self.is_inside(&[*x, y]))
                {
                    let (centre, mut scene) = (self.position([x, y]), self.scene.borrow_mut());
                    scene.marker(centre, radius, series.pen);
                    if !is_closed {
                        scene.marker(centre, hole, Pen { color: WHITE, ..series.pen });
                    }
                }
            }
        }
        Ok(())
    }
}
