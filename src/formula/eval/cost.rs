//! The steps that an operation counts for the length of its numbers, beside the step of its term.
//!
//! A step stands for about 100 ns. Multiplying n words by k ≤ n words takes about n√k/16 of them.

use num_bigint::BigInt;

use crate::arithmetic::{Exact, Real};
use crate::formula::tree::expr::Op;
use crate::formula::tree::functions::Function::*;

/// For an irrational value that floats do not settle. It is five times that with `ln` or `exp`.
const ENCLOSURE: u64 = 40;

/// The numerator and the denominator of a rational beyond words.
fn long_parts(x: &Real) -> Option<[&BigInt; 2]> {
    if let Real::Rational(Exact::Big(parts)) = x { Some([&parts.0, &parts.1]) } else { None }
}

fn words(part: &BigInt) -> u64 {
    part.bits() / 64
}

fn product(long: u64, short: u64) -> u64 {
    long * short.max(1).isqrt() / 16
}

fn euclid(words: u64) -> u64 {
    32 * product(words, words)
}

/// Of a sum or a comparison of rationals, in which only the denominators multiply.
fn aligning<'a>(all: impl IntoIterator<Item = &'a Real>) -> u64 {
    let lengths = all.into_iter().filter_map(long_parts).map(|parts| parts.map(words));
    let [above, below] = lengths.fold([0; 2], |[n, d], [m, e]| [n.max(m), d.max(e)]);
    product(above.max(below), below) / 4
}

pub fn of_comparison(x: &Real, y: &Real) -> u64 {
    match (x, y) {
        (Real::Rational(_), Real::Rational(_)) => aligning([x, y]),
        _ if x.interval().order(y.interval()).is_some() => 0,
        _ => ENCLOSURE * if x.is_algebraic() && y.is_algebraic() { 1 } else { 5 },
    }
}

/// Of making a semigroup from its generators, or from a, b and c.
pub fn of_semigroup(numbers: &[Exact]) -> u64 {
    numbers.iter().map(|x| euclid(x.bits() / 64)).sum()
}

pub fn of_operation(op: &Op, args: &[Real], value: &Real) -> u64 {
    let lengths = args.iter().filter_map(long_parts).flatten().map(words);
    let [first, second] = lengths.fold([0; 2], |[x, y], z| [x.max(z), y.max(x.min(z))]);
    let parts = || long_parts(value).into_iter().flatten();
    let longest = parts().map(words).fold(first, u64::max);
    match op {
        _ if longest == 0 => 0,
        Op::Neg | Op::Add | Op::Sub | Op::In | Op::Call(Abs | Min | Max) => aligning(args),
        // A factor of 2 costs no multiplication.
        Op::Pow => {
            let odd = parts().map(|part| (part.bits() - part.trailing_zeros().unwrap_or(0)) / 64);
            product(longest, odd.max().unwrap_or(0)) / 2
        }
        Op::Call(Fibonacci | Lucas | Factorial | Sqrt | Square | Log2 | Log10) => {
            product(longest, longest)
        }
        Op::Residue | Op::Foreign(_) | Op::Call(Gcd | Lcm | Coprime | Numerator | Denominator) => {
            product(longest, 1) + euclid(second)
        }
        // These pass through far longer numbers, or through many.
        Op::Call(Binomial | Phi) => euclid(longest),
        Op::Call(Floor | Ceil) if let [x @ Real::Built(_)] = args => match x.is_algebraic() {
            true => ENCLOSURE + euclid(longest),
            false => ENCLOSURE * euclid(longest + 8),
        },
        // The mean over numbers of that length, so that one term foretells the cost of the rest.
        Op::Call(Prime) => longest.pow(3) / 2,
        Op::Call(NextPrime) => 22 * longest.pow(4),
        _ => product(longest, second),
    }
}
