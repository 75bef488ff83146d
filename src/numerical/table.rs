//! The Apéry set as a table with one entry for each class mod L.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;

use super::Stored;
use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Error, Result, limits};

/// The least element congruent to r is `k[r]`·L + r. Until the generators have gcd 1, some classes
/// have none, and hold `unreached`.
#[derive(Clone)]
pub struct Coordinates<T> {
    k: Vec<T>,
    unreached: T,
}

#[derive(Clone)]
pub enum Table {
    /// The coordinates are below 2⁶¹, so two of them can be added.
    Words(Coordinates<i64>),
    Big(Coordinates<BigInt>),
}

macro_rules! on_table {
    ($table:expr, $coordinates:ident => $body:expr) => {
        match $table {
            Table::Words($coordinates) => $body,
            Table::Big($coordinates) => $body,
        }
    };
}

/// The number qL + r as (q, r). Pairs are in the order of their numbers.
type Split<T> = (T, usize);

fn split(x: &Exact, l: usize) -> Split<Exact> {
    match x {
        Exact::Word(x, 1) => (x.div_euclid(l as i64).into(), x.rem_euclid(l as i64) as usize),
        _ => {
            let (q, r) = x.to_bigint().div_mod_floor(&l.into());
            (q.into(), r.try_into().unwrap_or_default())
        }
    }
}

impl<T: Stored> Coordinates<T> {
    fn new(l: usize, bound: &Exact) -> Result<Self> {
        let (mut k, unreached) = (Vec::new(), T::of(bound));
        k.try_reserve_exact(l).map_err(|_| {
            too_large!("there is not enough memory for the multiplicity {}", grouped(l))
        })?;
        k.push(T::zero());
        k.resize(l, unreached.clone());
        Ok(Coordinates { k, unreached })
    }

    fn split(&self, x: &Exact) -> Split<T> {
        let (q, r) = split(x, self.k.len());
        (T::of(&q), r)
    }

    #[inline(always)]
    fn element(&self, r: usize) -> Split<T> {
        (self.k[r].clone(), r)
    }

    #[inline(always)]
    fn plus(&self, (q, r): Split<T>, (more, step): &Split<T>) -> Split<T> {
        let wraps = r + step >= self.k.len();
        (q + more + T::from(wraps.into()), r + step - if wraps { self.k.len() } else { 0 })
    }

    /// Böcker and Lipták's round robin. Adding the generator moves round a cycle of classes, and
    /// each takes the better of its own element and the one before plus the generator. After one
    /// lap the least of them has been passed, so the second lap ends where nothing improves.
    fn adjoin(&mut self, generator: &Exact) {
        let generator = self.split(generator);
        let cycles = self.k.len().gcd(&generator.1);
        for start in 0..cycles {
            let mut at = self.element(start);
            for _ in 0..self.k.len() / cycles {
                let (q, r) = self.plus(at, &generator);
                at = (q.min(self.k[r].clone()), r);
                self.k[r] = at.0.clone();
            }
            loop {
                at = self.plus(at, &generator);
                if at.0 >= self.k[at.1] {
                    break;
                }
                self.k[at.1] = at.0.clone();
            }
        }
    }

    fn top(&self) -> usize {
        let highest = self.k.iter().max();
        self.k.iter().rposition(|k| Some(k) == highest).unwrap_or(0)
    }

    fn sort(&self, classes: &mut [u32]) {
        T::sort(classes, &self.k);
    }

    /// For each class, the position of the first generator whose sum with its element stands in
    /// this order, `Less` or `Equal`, to the table's element of the sum's class.
    fn sums(&self, generators: &[Exact], order: Ordering) -> impl Iterator<Item = Option<usize>> {
        let top = self.element(self.top());
        let generators = Vec::from_iter(generators.iter().map(|x| self.split(x)));
        (0..self.k.len()).map(move |r| {
            let sums = generators.iter().map(|x| self.plus(self.element(r), x));
            sums.take_while(|sum| *sum <= top).position(|(q, r)| q.cmp(&self.k[r]) == order)
        })
    }

    /// The rising classes whose element is no sum of a smaller such one and another element.
    fn indecomposable(&self) -> Result<Vec<usize>> {
        let (l, mut found, mut steps) = (self.k.len(), Vec::<usize>::new(), 0);
        let mut rising = Vec::from_iter(1..l as u32);
        self.sort(&mut rising);
        for r in rising.into_iter().map(|r| r as usize) {
            let less = |&part: &usize| {
                let q = self.k[r].clone() - &self.k[part];
                let rest = if r < part { (q - T::one(), r + l - part) } else { (q, r - part) };
                steps += 1;
                (self.element(part) <= rest).then_some(rest)
            };
            if !found.iter().map_while(less).any(|(q, rest)| q >= self.k[rest]) {
                found.push(r);
            }
            few_enough_generators(found.len() + 1)?;
            affordable(steps, "finding the minimal generators")?;
        }
        Ok(found)
    }
}

#[inline]
pub fn few_enough_generators(count: usize) -> Result<()> {
    if count > limits::LIST_ITEMS {
        let limit = grouped(limits::LIST_ITEMS);
        return Err(too_large!("there are more than {limit} generators, which is the limit"));
    }
    Ok(())
}

#[inline]
pub fn affordable(steps: u128, work: &str) -> Result<()> {
    if steps > u128::from(limits::TABLE_STEPS) {
        let (steps, limit) = (grouped(steps), grouped(limits::TABLE_STEPS));
        return Err(too_large!("{work} takes {steps} steps or more, past the limit of {limit}"));
    }
    Ok(())
}

impl Table {
    /// The words of memory that a coordinate up to the bound takes.
    pub fn weight(bound: &Exact) -> u64 {
        if bound.bits() <= 61 { 1 } else { 8 + bound.bits() / 64 }
    }

    /// The number of entries, if that is within the limit.
    pub fn size(l: &Exact, bound: &Exact) -> Result<usize> {
        let limit = limits::MULTIPLICITY / Table::weight(bound);
        let size = l.to_i64().filter(|l| *l as u64 <= limit).map(|l| l as usize);
        size.ok_or_else(|| {
            let length = match Table::weight(bound) {
                1 => String::new(),
                _ => format!(", with numbers of {} digits", grouped(bound.digits())),
            };
            too_large!(
                "this needs a table for the multiplicity {}, past the limit of {}{length}; \
                 only two or three generators, or one inequality, can be of any size",
                l.briefly(),
                grouped(limit)
            )
        })
    }

    /// The multiples of L. Every coordinate that it will hold must be below the bound.
    pub fn new(l: &Exact, bound: &Exact) -> Result<Table> {
        let l = Table::size(l, bound)?;
        match Table::weight(bound) {
            1 => Coordinates::new(l, bound).map(Table::Words),
            _ => Coordinates::new(l, bound).map(Table::Big),
        }
    }

    /// A full table with these small coordinates.
    pub fn of_words(k: Vec<i64>) -> Table {
        Table::Words(Coordinates { k, unreached: 1 << 60 })
    }

    pub fn len(&self) -> usize {
        on_table!(self, table => table.k.len())
    }

    pub fn set(&mut self, r: usize, coordinate: &Exact) {
        on_table!(self, table => table.k[r] = Stored::of(coordinate))
    }

    /// For a generator up to the bound.
    pub fn adjoin(&mut self, generator: &Exact) {
        on_table!(self, table => table.adjoin(generator))
    }

    pub fn coordinate(&self, r: usize) -> Exact {
        on_table!(self, table => table.element(r).0.into())
    }

    pub fn element(&self, r: usize) -> Exact {
        &(&self.coordinate(r) * &(self.len() as i64).into()) + &(r as i64).into()
    }

    pub fn class(&self, x: &Exact) -> usize {
        split(x, self.len()).1
    }

    pub fn has(&self, x: &Exact) -> bool {
        let (q, r) = split(x, self.len());
        on_table!(self, table => table.k[r] != table.unreached) && self.coordinate(r) <= q
    }

    /// The largest element.
    pub fn top(&self) -> Exact {
        self.element(on_table!(self, table => table.top()))
    }

    /// The sum of the coordinates.
    pub fn genus(&self) -> BigInt {
        match self {
            Table::Words(table) => table.k.iter().map(|&k| i128::from(k)).sum::<i128>().into(),
            Table::Big(table) => table.k.iter().sum(),
        }
    }

    /// L, and then the other minimal generators, rising.
    pub fn generators(&self) -> Result<Vec<Exact>> {
        let others = on_table!(self, table => table.indecomposable())?.into_iter();
        Ok([(self.len() as i64).into()]
            .into_iter()
            .chain(others.map(|r| self.element(r)))
            .collect())
    }

    /// The rising classes of the elements to which no generator can be added within the table.
    pub fn maximal(&self, generators: &[Exact]) -> Vec<u32> {
        let is_maximal = |(r, sum): (u32, Option<usize>)| sum.is_none().then_some(r);
        on_table!(self, table => {
            let mut classes: Vec<u32> = match generators.len() == table.k.len() {
                true => (1..table.k.len() as u32).collect(),
                false => {
                    let sums = table.sums(generators, Ordering::Equal);
                    (0..).zip(sums).filter_map(is_maximal).collect()
                }
            };
            table.sort(&mut classes);
            classes
        })
    }

    /// Refuses a table that is not closed under adding the generators.
    pub fn closed(&self, generators: &[Exact]) -> Result<()> {
        let first = |(r, position): (usize, Option<usize>)| Some((r, position?));
        let outside = on_table!(self, table => {
            table.sums(generators, Ordering::Less).enumerate().find_map(first)
        });
        outside.map_or(Ok(()), |(r, position)| {
            Err(not_closed(&self.element(r), &generators[position]))
        })
    }
}

pub fn not_closed(x: &Exact, y: &Exact) -> Error {
    let [sum, x, y] = [&(x + y), x, y].map(brief);
    invalid!(
        "these are not the gaps of a semigroup: {sum} is among them, but it is {x} + {y}, which are not"
    )
}
