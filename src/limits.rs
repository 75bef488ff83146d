//! The sizes past which input is refused at once. A later release may raise them.

/// Decimal digits in a, in b, and in the numerator or the denominator of c.
pub const DIGITS: usize = 200_000;

/// Cells in a table, at 8 bytes each. A value beyond 64 bits counts as one cell for every 8 bytes
/// of its digits. That is 4 GB, or 83 million rows of the six usual columns.
pub const TABLE_CELLS: u64 = 500_000_000;

/// Items in any other list held in memory: a sequence's terms, triples from a file, groups, bins,
/// records, counterexamples and distinct semigroups.
pub const LIST_ITEMS: usize = 10_000_000;

/// Numbers in a file of generators.
pub const LISTED_NUMBERS: usize = 100_000_000;

/// Values of the variables on which the ranges of a sweep's other variables depend.
pub const DEPENDENT_VALUES: u64 = 10_000_000;

/// A trace's levels times the digits of its input. Any input of 2,000 digits passes.
pub const TRACE_DIGITS: u64 = 20_000_000;

/// The longer side of a figure, in millimetres.
pub const FIGURE_MILLIMETRES: f64 = 1_200.0;

/// Pixels in a PNG.
pub const PIXELS: u64 = 100_000_000;

/// Cells in one line of a file.
pub const FILE_COLUMNS: usize = 100_000;

/// Threads in a sweep.
pub const THREADS: usize = 1_024;

/// Decimal digits of a power, or of any other value inside a formula.
pub const VALUE_DIGITS: u64 = 10 * DIGITS as u64;

/// Numbers, names and signs in one formula.
pub const FORMULA_SYMBOLS: usize = 20_000;

/// Brackets or operations inside one another in a formula.
pub const FORMULA_DEPTH: usize = 200;

/// Bits of precision after which a comparison with `ln`, `exp` or `pi` is undecided. Twice the
/// length of the numbers in it is added, up to 64 times this in all.
pub const PRECISION_BITS: usize = 1_024;

/// The degree of any polynomial met in a proof. Products make it a few times that of a, b and c.
pub const DEGREE: usize = 64;

/// Residue classes in a proof.
pub const CLASSES: usize = 10_000;

/// Variables, invariants and columns among which `suggest` looks for statements.
pub const QUANTITIES: usize = 24;

/// Choices of a proof's further variables, each of which leaves a family in one variable.
pub const FAMILIES: usize = 1_000;

/// Rows that a proof computes one by one, below where its polynomials become valid.
pub const DIRECT_ROWS: u64 = 10_000_000;

/// The multiplicity of a [`NumericalSemigroup`](crate::NumericalSemigroup) with four generators or
/// more, whose table takes 8 bytes for each. Generators beyond 61 bits divide it by 8 or more.
pub const MULTIPLICITY: u64 = 250_000_000;

/// Steps on such a table: L·e to fill it, and 10·L·e² for the Betti elements.
pub const TABLE_STEPS: u64 = 100_000_000_000;

/// Steps in going through the factorizations of an element, which take a second or two.
pub const SEARCH_STEPS: u64 = 20_000_000;

/// Steps on tables of lengths or of sums, for a delta set, ω-primality, a tame degree or a
/// p-Frobenius number. They take a few seconds.
pub const LENGTH_STEPS: u64 = 500_000_000;

/// A minimal generator, for ω-primality and the tame degree. Their sum is within [`LIST_ITEMS`].
pub const BULLET_GENERATOR: i64 = 1_000_000;

/// The genus in `all S` outside the thin classes, and F if the genus has no bound. There are about
/// 10¹³ semigroups of this genus.
pub const GENUS: u8 = 60;

/// Steps in listing a thin class of `all S`, which take a few seconds. A semigroup takes two or
/// three, and two more for each generator if its class is held in memory.
pub const THIN_STEPS: u64 = 200_000_000;

/// F in a thin class.
pub const THIN_FROBENIUS: u32 = 1_000_000;

/// The multiplicity among irreducible semigroups, and where only a bound on it makes a class thin.
pub const THIN_MULTIPLICITY: u16 = 1_000;

/// Steps for one value of a formula: the terms of its sums and quantifiers, and the elements of its
/// sets. They take a few seconds.
pub const FORMULA_STEPS: u64 = 100_000_000;

/// Steps that `min`, `exists` or `for all` takes in an endless set, if no element is known to be the
/// last that matters.
pub const ENDLESS_SEARCH: u64 = 10_000_000;

/// Semigroups that one `#{S : …}` in a formula visits. That is all those of genus 50, in some minutes.
pub const COUNTED_SEMIGROUPS: u64 = 120_000_000_000;

/// Steps of c for one pair a and b, in a range with every rational c.
pub const STEPS: u64 = 10_000_000;

/// Pieces into which a formula's floors and zeros cut one step of c.
pub const PIECES: usize = 10_000;
