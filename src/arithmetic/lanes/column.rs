//! One value for each row of a block.

use std::array::from_fn;
use std::borrow::Cow;

use super::{Unit, on_unit};

/// The most rows in a block.
pub const ROWS: usize = 1024;

/// A column's length is a multiple of this.
pub const GROUP: usize = 16;

/// The integers in a column are below this in size, so that a sum of two is still exact.
pub const EXACT: f64 = (1u64 << 51) as f64;

/// Adding this to a number below `EXACT` in size rounds it to an integer, in the last bits of the sum.
pub(super) const ROUNDER: f64 = 3.0 * EXACT;

#[inline(always)]
fn word(integer: f64) -> i64 {
    (integer + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

#[inline(always)]
fn group(values: &[f64], row: usize) -> &[f64; GROUP] {
    let groups = values.as_chunks().0;
    &groups[(row / GROUP).min(groups.len() - 1)]
}

/// The values of the rows, and then copies of the last up to the end of a group. If all rows have
/// the same value, one group of it may stand for them. A NaN means that the value is not known.
#[derive(Clone)]
pub struct Column(Vec<f64>);

impl Column {
    pub fn constant(value: f64) -> Column {
        Column(vec![value; GROUP])
    }

    /// From one value or more.
    pub fn new(mut values: Vec<f64>) -> Column {
        values.resize(values.len().next_multiple_of(GROUP), values[values.len() - 1]);
        Column(values)
    }

    /// The number of values that the longest of them holds.
    #[inline(always)]
    pub fn span<'a>(columns: impl IntoIterator<Item = &'a Column>) -> usize {
        columns.into_iter().fold(GROUP, |span, column| span.max(column.0.len()))
    }

    #[inline(always)]
    pub fn at(&self, row: usize) -> f64 {
        self.0[if row < self.0.len() { row } else { 0 }]
    }

    /// The group that holds this row.
    #[inline(always)]
    pub fn group(&self, row: usize) -> &[f64; GROUP] {
        group(&self.0, row)
    }

    /// The one value of all rows, if that is plain to see.
    pub fn only(&self) -> Option<f64> {
        let first = self.0[0];
        (self.0.len() == GROUP && self.0.iter().all(|value| *value == first)).then_some(first)
    }

    /// Those among the first `rows` whose value is positive.
    pub fn positive_rows(&self, rows: usize) -> Vec<u16> {
        if let Some(only) = self.only() {
            return (0..if only > 0.0 { rows as u16 } else { 0 }).collect();
        }
        let (mut found, mut count) = (vec![0; rows], 0);
        for (row, value) in self.0[..rows].iter().enumerate() {
            found[count] = row as u16;
            count += usize::from(*value > 0.0);
        }
        found.truncate(count);
        found
    }

    /// The row's value, which is an integer.
    #[inline(always)]
    pub fn word(&self, row: usize) -> i64 {
        word(self.at(row))
    }

    /// Appends the first `rows` values, which are integers.
    pub fn append_to(&self, words: &mut Vec<i64>, rows: usize) {
        match self.0.get(..rows) {
            Some(values) => words.extend(values.iter().map(|value| word(*value))),
            None => words.resize(words.len() + rows, self.word(0)),
        }
    }

    /// The column of these rows, of which there are some.
    pub fn keep(&mut self, rows: &[u16]) {
        if self.only().is_none() {
            let mut kept = Vec::with_capacity(rows.len() + GROUP);
            kept.extend(rows.iter().map(|&row| self.0[usize::from(row)]));
            *self = Column::new(kept);
        }
    }

    /// For a function that has no vector form. Equal neighbours share one call.
    pub fn each(&self, function: impl Fn(f64) -> f64) -> Column {
        let mut last = (f64::NAN, f64::NAN);
        let value = |&x: &f64| {
            if x != last.0 {
                last = (x, function(x));
            }
            last.1
        };
        Column(self.0.iter().map(value).collect())
    }
}

#[inline(always)]
#[allow(
    clippy::needless_range_loop,
    reason = "plain loops are vectorised, and closures may not be"
)]
fn groups<const K: usize>(columns: [&[f64]; K], row: usize) -> [&[f64; GROUP]; K] {
    let mut groups = [&[0.0; GROUP]; K];
    for k in 0..K {
        groups[k] = group(columns[k], row);
    }
    groups
}

/// Around a `push` that might allocate, a loop would keep all its vectors on the stack.
#[inline(always)]
pub fn push_in_room(groups: &mut Vec<[f64; GROUP]>, group: [f64; GROUP]) {
    assert!(groups.len() < groups.capacity());
    groups.push(group);
}

impl Unit {
    /// The function's value on each row.
    #[inline(always)]
    pub fn map<const K: usize>(
        self,
        columns: [&Column; K],
        function: impl Fn([f64; K]) -> f64,
    ) -> Column {
        let span = Column::span(columns);
        // What is local to the loop stays in registers. The rest is read again after each store.
        on_unit!(self, _simd => {
            let columns = from_fn::<_, K, _>(#[inline(always)] |k| &columns[k].0[..]);
            let mut values = Vec::with_capacity(span / GROUP);
            for row in (0..span).step_by(GROUP) {
                let (groups, mut group) = (groups(columns, row), [0.0; GROUP]);
                for (lane, value) in group.iter_mut().enumerate() {
                    *value = function(from_fn(#[inline(always)] |k| groups[k][lane]));
                }
                push_in_room(&mut values, group);
            }
            Column(values.into_flattened())
        })
    }

    /// Like [`map`](Self::map) of two columns. It writes over the first if it can, which is in the cache.
    #[inline(always)]
    pub fn fold(
        self,
        x: Cow<Column>,
        y: &Column,
        function: impl Fn([f64; 2]) -> f64 + Copy,
    ) -> Column {
        match x {
            Cow::Owned(mut x) if x.0.len() >= y.0.len() => {
                on_unit!(self, _simd => {
                    let (y, function) = (&y.0[..], function);
                    for (k, xs) in x.0.as_chunks_mut::<GROUP>().0.iter_mut().enumerate() {
                        // Without these copies, the loop is not vectorised.
                        let (mut values, ys) = (*xs, *group(y, k * GROUP));
                        for (value, y) in values.iter_mut().zip(ys) {
                            *value = function([*value, y]);
                        }
                        *xs = values;
                    }
                });
                x
            }
            x => self.map([&x, y], function),
        }
    }

    /// Whether each row passes the test.
    #[inline(always)]
    pub fn every(self, column: &Column, test: impl Fn(f64) -> bool) -> bool {
        on_unit!(self, _simd => {
            let mut failed = 0;
            for &value in &column.0 {
                failed |= u64::from(!test(value));
            }
            failed == 0
        })
    }

    /// The least and the greatest value of a column without NaN.
    pub fn extent(self, column: &Column) -> [f64; 2] {
        use fearless_simd::{f64x8, prelude::*};
        on_unit!(self, simd => {
            let mut least = f64x8::splat(simd, f64::INFINITY);
            let mut most = -least;
            for &values in column.0.as_chunks().0 {
                let values = f64x8::load_array(simd, values);
                (least, most) = (least.min(values), most.max(values));
            }
            [least.reduce_min(), most.reduce_max()]
        })
    }
}

static COUNTING: [f64; ROWS] = {
    let (mut all, mut i) = ([0.0; ROWS], 0);
    while i < ROWS {
        all[i] = i as f64;
        i += 1;
    }
    all
};

/// A column that is still being filled. While its values are equal it holds only one.
#[derive(Default)]
pub struct Growing {
    values: Vec<f64>,
    rows: usize,
}

impl Growing {
    /// Writes out every row so far, with room for the rest.
    #[inline]
    fn spread(&mut self) {
        if self.values.len() <= 1 {
            self.values.reserve(ROWS);
            self.values.resize(self.rows, self.values.first().copied().unwrap_or(0.0));
        }
    }

    /// Adds `count` values in equal steps.
    #[inline]
    pub fn add(&mut self, [first, step]: [f64; 2], count: usize) {
        match self.values[..] {
            [only] if step == 0.0 && only == first => {}
            [] if step == 0.0 => {
                self.values.reserve(GROUP);
                self.values.push(first);
            }
            _ if step == 0.0 => {
                self.spread();
                self.values.resize(self.rows + count, first);
            }
            _ => {
                self.spread();
                self.values.extend(COUNTING[..count].iter().map(move |i| first + i * step));
            }
        }
        self.rows += count;
    }

    /// Adds `count` rows by going round and round the last `period`.
    pub fn repeat(&mut self, period: usize, count: usize) {
        let (start, end) = (self.rows - period, self.rows + count);
        while self.values.len() > 1 && self.values.len() < end {
            let length = self.values.len();
            self.values.extend_from_within(start..length.min(start + end - length));
        }
        self.rows = end;
    }

    /// Its first `rows` rows, of which there are some.
    pub fn finish(mut self, rows: usize) -> Column {
        self.values.truncate(rows);
        Column::new(self.values)
    }
}
