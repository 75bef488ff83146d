//! The points of a box that lie above none of some given points, as disjoint boxes.

/// The points x with `low` ≤ x < `high` in each place.
pub struct Cuboid<T> {
    pub low: Vec<T>,
    pub high: Vec<T>,
}

/// Whether the point is below `high` in each place.
pub fn is_below(point: &[i64], high: &[i64]) -> bool {
    point.iter().zip(high).all(|(x, end)| x < end)
}

/// Cuts the points from 0 to below `high` into boxes, and leaves out each x ≥ p for the points p that
/// `obstacle` gives. That gets a box's upper end, and gives some p below it, or `None` to keep the box.
pub fn boxes<E>(
    high: Vec<i64>,
    mut obstacle: impl FnMut(&[i64]) -> Result<Option<Vec<i64>>, E>,
) -> Result<Vec<Cuboid<i64>>, E> {
    let (mut pending, mut kept) = (vec![Cuboid { low: vec![0; high.len()], high }], Vec::new());
    while let Some(mut rest) = pending.pop() {
        let Some(point) = obstacle(&rest.high)? else {
            kept.push(rest);
            continue;
        };
        for (place, end) in point.into_iter().enumerate() {
            if end > rest.low[place] {
                let mut high = rest.high.clone();
                high[place] = end;
                pending.push(Cuboid { low: rest.low.clone(), high });
                rest.low[place] = end;
            }
        }
    }
    Ok(kept)
}
