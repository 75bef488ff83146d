//! The invariants of a block of semigroups, each on the narrowest lanes that are exact for it.

use std::cell::OnceCell;

use fearless_simd::{f32x16, f64x8};

use super::Cone;
use super::descent::solve;
use super::moment::gap_sum;
use crate::arithmetic::lanes::{Column, EXACT, GROUP, Unit, Vector, on_unit};
use crate::semigroup::Invariant::{self, *};

/// A cone's values stay below 3bd, and these lanes are exact below 2²⁴ and 2⁵³. The results are
/// at most bd, which a column holds.
const SINGLE: f64 = (1u64 << 22) as f64;
const DOUBLE: f64 = (1u64 << 51) as f64;

/// The sum of the gaps has factors up to the cube of bd.
const CUBED: f64 = (1u64 << 17) as f64;

/// Columns a, b, n and d, which stand for S(a, b, n/d), and the invariants found so far.
pub struct Parameters {
    unit: Unit,
    columns: [Column; 4],
    /// No row's a, n or bd is greater.
    size: f64,
    /// No row's ab or b²d is greater.
    area: f64,
    known: [OnceCell<Option<Column>>; Invariant::ALL.len()],
}

impl Parameters {
    /// For integers that are valid parameters, and within the bound of the widest lanes.
    pub fn new(unit: Unit, columns: [Column; 4]) -> Option<Parameters> {
        let extents = columns.each_ref().map(|column| unit.extent(column));
        let is_valid =
            extents.iter().zip([0.0, 1.0, 1.0, 1.0]).all(|(found, least)| found[0] >= least);
        // Rounding is monotone, so no product that passes a bound is rounded to below it.
        let [a, b, n, d] = extents.map(|[_, most]| most);
        let (size, area) = (a.max(n).max(b * d), b * a.max(b * d));
        (is_valid && size < DOUBLE).then(|| Parameters {
            unit,
            columns,
            size,
            area,
            known: Default::default(),
        })
    }

    pub fn columns(&self) -> &[Column; 4] {
        &self.columns
    }

    /// Keeps these rows, of which there are some.
    pub fn keep(&mut self, rows: &[u16]) {
        let known = self.known.iter_mut().filter_map(|known| known.get_mut()?.as_mut());
        self.columns.iter_mut().chain(known).for_each(|column| column.keep(rows));
    }

    /// The invariant, unless lanes cannot find it exactly. Asking for F first saves a second descent
    /// for L and the recursion depth.
    #[inline]
    pub fn get(&self, invariant: Invariant) -> Option<&Column> {
        self.known.get(invariant as usize)?.get_or_init(|| self.compute(invariant)).as_ref()
    }

    /// F, L and the recursion depth, which are always there.
    pub fn first_invariants(&self) -> [&Column; 3] {
        [Frobenius, Multiplicity, RecursionDepth]
            .map(|first| self.get(first).expect("`new` has checked the bound for these"))
    }

    fn compute(&self, invariant: Invariant) -> Option<Column> {
        let unit = self.unit;
        macro_rules! solved {
            ($single:expr, $cone:ident => [$($value:expr),*]) => {
                match $single {
                    true => solved!(@ f32x16, $cone => [$($value),*]),
                    false => solved!(@ f64x8, $cone => [$($value),*]),
                }
            };
            (@ $vector:ident, $cone:ident => $values:expr) => {
                on_unit!(unit, simd => {
                    solve(simd, &self.columns, #[inline(always)] |$cone: &Cone<$vector<_>>| $values)
                })
            };
        }
        let keep =
            |invariant: Invariant, column| _ = self.known[invariant as usize].set(Some(column));
        let is_single = self.size < SINGLE;
        // For these, values reach 2b²d, or ab.
        let is_small = self.area < DOUBLE;
        let excess = || {
            let (genus, frobenius) = (self.get(Genus)?, self.get(Frobenius)?);
            Some(unit.map([genus, frobenius], |[genus, frobenius]| 2.0 * genus - frobenius))
        };
        let equal = |x: &Column, y: &Column| unit.map([x, y], |[x, y]| f64::from(x == y));
        let [column] = match invariant {
            Multiplicity | RecursionDepth => {
                let [l, depth] =
                    solved!(is_single, cone => [cone.multiplicity(), cone.recursion_depth()]);
                if invariant == Multiplicity {
                    keep(RecursionDepth, depth);
                    [l]
                } else {
                    keep(Multiplicity, l);
                    [depth]
                }
            }
            Frobenius => {
                let [l, depth, frobenius] = solved!(is_single, cone => [
                    cone.multiplicity(), cone.recursion_depth(), cone.frobenius()
                ]);
                keep(Multiplicity, l);
                keep(RecursionDepth, depth);
                [frobenius]
            }
            EmbeddingDimension => solved!(is_single, cone => [cone.embedding_dimension()]),
            Type => solved!(is_single, cone => [cone.semigroup_type()]),
            Genus if is_small => solved!(@ f64x8, cone => [cone.genus()]),
            Mu if is_small => {
                let ([a, b, ..], l) = (&self.columns, self.get(Multiplicity)?);
                [unit.map([a, b, l], |[a, b, l]| ((a - b * (a / b).floor()) * l / b).floor())]
            }
            Conductor => [unit.map([self.get(Frobenius)?], |[frobenius]| frobenius + 1.0)],
            Symmetric => [equal(&excess()?, &Column::constant(1.0))],
            PseudoSymmetric => [equal(&excess()?, &Column::constant(2.0))],
            AlmostSymmetric => [equal(&excess()?, self.get(Type)?)],
            Irreducible => [unit.map([&excess()?], |[excess]| f64::from(excess <= 2.0))],
            MaximalEmbeddingDimension => {
                [equal(self.get(EmbeddingDimension)?, self.get(Multiplicity)?)]
            }
            // e ≤ L ≤ b and F < bd.
            WilfNumber => {
                let (genus, conductor) = (self.get(Genus)?, self.get(Conductor)?);
                let columns = [self.get(EmbeddingDimension)?, conductor, genus];
                [unit.map(columns, |[e, conductor, genus]| e * (conductor - genus) - conductor)]
            }
            GapSum if self.size < CUBED => [self.gap_sums()?],
            Weight => {
                let columns = [self.get(GapSum)?, self.get(Genus)?];
                [unit.map(columns, |[sum, genus]| sum - genus * (genus + 1.0) / 2.0)]
            }
            _ => return None,
        };
        Some(column)
    }

    fn gap_sums(&self) -> Option<Column> {
        let ([a, b, n, d], end) = (&self.columns, self.get(Conductor)?);
        let [mut sums, mut bounds] = [(); 2].map(|()| vec![0.0; Column::span(&self.columns)]);
        on_unit!(self.unit, simd => {
            for row in (0..sums.len()).step_by(GROUP / 2) {
                let mut given = [f64x8::read(simd, &[0.0; GROUP]); 5];
                for (lanes, column) in given.iter_mut().zip([a, b, n, d, end]) {
                    *lanes = f64x8::read(simd, &column.group(row - row % GROUP)[row % GROUP..]);
                }
                let [sum, bound] = gap_sum(given);
                sum.write(&mut sums[row..]);
                bound.write(&mut bounds[row..]);
            }
        });
        self.unit.every(&Column::new(bounds), |bound| bound < EXACT).then(|| Column::new(sums))
    }
}
