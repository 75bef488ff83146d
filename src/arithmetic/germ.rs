//! An integer that is a polynomial in k, for all large k. An algorithm that runs on these gives its
//! answer for all those k at once. `docs/mathematics.md` proves that.
//!
//! The operators have no way to fail and no argument for a record, so the record of a run belongs to
//! its thread. A run that cannot go on unwinds to [`run`], which returns the reason.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Num, One, Signed, Zero};

use super::unwinding::{catch, throw};
use super::{Int, Polynomial};
use crate::limits;

#[derive(Clone)]
pub struct Germ(pub Polynomial<BigInt>);

/// Why a run has no result.
pub enum Halt {
    /// It must be made again for each residue of k.
    Split(BigInt),
    /// The method does not reach, for this reason.
    Beyond(String),
}

/// For which k a run is valid: from `from` on, and before `until`.
#[derive(Default)]
pub struct Validity {
    pub from: BigInt,
    pub until: Option<BigInt>,
    /// What is left of the allowance of work, in products of words.
    pub work: u64,
}

thread_local! {
    static RECORD: RefCell<Validity> = RefCell::default();
}

/// Runs `work` on germs, for k from `record.from` on, and narrows the record to where it is valid.
/// A run inside another leaves the outer record as it is.
pub fn run<T>(record: &mut Validity, work: impl FnOnce() -> T) -> Result<T, Halt> {
    let outer = RECORD.replace(std::mem::take(record));
    let result = catch(work);
    *record = RECORD.replace(outer);
    result
}

/// Ends the run.
pub fn halt(reason: Halt) -> ! {
    throw(reason)
}

/// Ends the run, since the method does not reach.
pub fn give_up(reason: impl ToString) -> ! {
    throw(Halt::Beyond(reason.to_string()))
}

impl Germ {
    fn size(&self) -> u64 {
        self.0.coefficients().iter().map(|term| 1 + term.bits() / 64).sum()
    }

    pub fn spend(work: u64) {
        RECORD.with_borrow_mut(|record| match record.work.checked_sub(work) {
            Some(left) => record.work = left,
            None => give_up("the polynomials need too much work"),
        });
    }

    fn changes(&self) -> Vec<BigInt> {
        let changes = RECORD.with_borrow(|record| self.0.sign_changes(&record.from));
        Germ::spend(self.size().pow(2) * if changes.is_empty() { 1 } else { 100 });
        changes
    }

    /// Its sign for large k. The run is valid only from where that sign holds.
    fn sign(&self) -> Ordering {
        if let Some(last) = self.changes().pop() {
            RECORD.with_borrow_mut(|record| record.from = last);
        }
        self.0.coefficients().last().map_or(Ordering::Equal, |leading| leading.cmp(&BigInt::ZERO))
    }

    /// Its sign at the first k of the run, which is valid only as far as that sign holds.
    pub fn present_sign(&self) -> Ordering {
        let first = self.changes().into_iter().next();
        RECORD.with_borrow_mut(|record| {
            record.until = record.until.take().into_iter().chain(first).min();
            self.0.sign_at(&record.from)
        })
    }

    pub fn constant(value: BigInt) -> Germ {
        Germ(Polynomial::new(vec![value]))
    }

    /// Whether it is 0 for every k. Unlike `is_zero`, that narrows no run.
    pub fn is_nothing(&self) -> bool {
        self.0.coefficients().is_empty()
    }

    /// Itself, with the other put for k.
    pub fn after(&self, k: &Germ) -> Germ {
        let step = |sum: Polynomial<BigInt>, term: &BigInt| {
            sum.times(&k.0).plus(&Polynomial::new(vec![term.clone()]))
        };
        Germ(self.0.coefficients().iter().rev().fold(Polynomial::default(), step))
    }

    /// The quotient, if it is a polynomial with integer coefficients.
    pub fn exactly_over(&self, divisor: &Germ) -> Option<Germ> {
        let quotient = catch::<_, Halt>(|| self.guessed_quotient(divisor)).ok()?;
        (quotient.product(divisor).0 == self.0).then_some(quotient)
    }

    /// Their gcd. Taking any multiple of one from another keeps that, so no quotient need be a floor.
    /// Two of one degree go first, since their quotient splits no class.
    pub fn common_divisor(numbers: &[Germ]) -> Germ {
        let (mut all, length) = (numbers.to_vec(), |x: &Germ| x.0.coefficients().len());
        loop {
            all.retain(|x| !x.is_nothing());
            all.iter_mut().for_each(|x| x.0 = x.0.scaled(&x.0.leading().signum()));
            all.sort_by_key(|x| (length(x), x.0.leading()));
            if all.len() < 2 {
                return all.pop().map_or_else(Germ::zero, |last| last.abs());
            }
            let at = all.windows(2).position(|pair| length(&pair[0]) == length(&pair[1]));
            let [small, large] = [0, 1].map(|next| all[at.unwrap_or(0) + next].clone());
            all[at.unwrap_or(0) + 1] = large.clone() - large.guessed_quotient(&small) * small;
        }
    }

    /// The polynomial part of the quotient by a positive divisor, with its constant rounded down.
    /// If another of its terms is no integer, the class must be split.
    fn guessed_quotient(&self, divisor: &Germ) -> Germ {
        let (leading, lower) = divisor.as_divisor();
        Germ::spend(2 * self.size() * divisor.size());
        let (mut rest, mut quotient) = (self.0.coefficients().to_vec(), Vec::new());
        while let Some(power) = rest.len().checked_sub(lower.len() + 1) {
            let (term, left) = rest.pop().unwrap_or_default().div_mod_floor(leading);
            if power > 0 && !left.is_zero() {
                // Putting pk + r for k clears several factors p from the term of a higher power.
                let denominator = leading / left.gcd(leading);
                let mut primes = (2..100).map(BigInt::from).filter(|_| power > 1);
                let count = primes.find(|p| denominator.is_multiple_of(p)).unwrap_or(denominator);
                throw(Halt::Split(count));
            }
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(left, y)| *left -= &term * y);
            quotient.insert(0, term);
        }
        Germ(Polynomial::new(quotient))
    }

    /// Its leading coefficient and the lower ones.
    fn as_divisor(&self) -> (&BigInt, &[BigInt]) {
        self.0.coefficients().split_last().unwrap_or_else(|| give_up("it divides by zero"))
    }

    fn product(&self, other: &Germ) -> Germ {
        if self.0.coefficients().len() + other.0.coefficients().len() > limits::DEGREE + 2 {
            give_up(format_args!("a degree is past the limit of {}", limits::DEGREE));
        }
        Germ::spend(self.size() * other.size());
        Germ(self.0.times(&other.0))
    }

    /// The polynomial part of the quotient over ℚ.
    pub fn over(&self, divisor: &Germ) -> Polynomial {
        let (leading, lower) = divisor.as_divisor();
        Germ::spend(20 * self.size() * divisor.size());
        let mut rest = Vec::from_iter(self.0.coefficients().iter().cloned().map(BigRational::from));
        let mut quotient = Vec::new();
        while rest.len() > lower.len() {
            let term = rest.pop().unwrap_or_default() / leading;
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(left, y)| *left -= &term * y);
            quotient.insert(0, term);
        }
        Polynomial::new(quotient)
    }
}

impl Integer for Germ {
    /// The guess counts only because the two comparisons at the end show that it is the floor.
    fn div_mod_floor(&self, divisor: &Germ) -> (Germ, Germ) {
        if divisor.is_negative() {
            let (quotient, rest) = (-self.clone()).div_mod_floor(&-divisor.clone());
            return (quotient, -rest);
        }
        if let ([n], [d]) = (self.0.coefficients(), divisor.0.coefficients()) {
            let (quotient, rest) = n.div_mod_floor(d);
            return (Germ::constant(quotient), Germ::constant(rest));
        }
        let mut quotient = self.guessed_quotient(divisor);
        let mut rest = self.clone() - quotient.clone() * divisor;
        if rest.0.coefficients().last().is_some_and(BigInt::is_negative) {
            (quotient, rest) = (quotient - Germ::one(), rest + divisor);
        }
        if rest.is_negative() || rest >= *divisor {
            give_up("a quotient has no polynomial floor");
        }
        (quotient, rest)
    }

    /// Rounds towards zero, as Rust's integers do.
    fn div_rem(&self, divisor: &Germ) -> (Germ, Germ) {
        if self.is_negative() == divisor.is_negative() {
            return self.div_mod_floor(divisor);
        }
        let (quotient, rest) = (-self.clone()).div_mod_floor(divisor);
        (-quotient, -rest)
    }

    fn div_floor(&self, divisor: &Germ) -> Germ {
        self.div_mod_floor(divisor).0
    }

    fn mod_floor(&self, divisor: &Germ) -> Germ {
        self.div_mod_floor(divisor).1
    }

    fn gcd(&self, other: &Germ) -> Germ {
        Germ::common_divisor(&[self.clone(), other.clone()])
    }

    fn lcm(&self, other: &Germ) -> Germ {
        if self.is_zero() { Germ::zero() } else { (self.clone() / self.gcd(other) * other).abs() }
    }

    fn is_multiple_of(&self, other: &Germ) -> bool {
        if other.is_zero() { self.is_zero() } else { self.mod_floor(other).is_zero() }
    }

    fn is_even(&self) -> bool {
        self.is_multiple_of(&2.into())
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }
}

macro_rules! operator {
    ($trait:ident $method:ident, $x:ident $y:ident, $value:expr) => {
        impl $trait<&Germ> for Germ {
            type Output = Germ;
            fn $method(self, $y: &Germ) -> Germ {
                let $x = self;
                $value
            }
        }

        impl $trait for Germ {
            type Output = Germ;
            fn $method(self, other: Germ) -> Germ {
                self.$method(&other)
            }
        }
    };
}
operator!(Add add, x y, Germ(x.0.plus(&y.0)));
operator!(Sub sub, x y, Germ(x.0.minus(&y.0)));
operator!(Div div, x y, x.div_rem(y).0);
operator!(Rem rem, x y, x.div_rem(y).1);
operator!(Mul mul, x y, x.product(y));

impl Neg for Germ {
    type Output = Germ;
    fn neg(self) -> Germ {
        Germ::zero() - self
    }
}

impl Ord for Germ {
    fn cmp(&self, other: &Germ) -> Ordering {
        (self.clone() - other).sign()
    }
}

impl PartialOrd for Germ {
    fn partial_cmp(&self, other: &Germ) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Germ {
    fn eq(&self, other: &Germ) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Germ {}

impl From<i64> for Germ {
    fn from(value: i64) -> Germ {
        Germ::constant(value.into())
    }
}

impl Zero for Germ {
    fn zero() -> Germ {
        0.into()
    }

    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }
}

impl One for Germ {
    fn one() -> Germ {
        1.into()
    }
}

impl Num for Germ {
    type FromStrRadixErr = <BigInt as Num>::FromStrRadixErr;

    fn from_str_radix(text: &str, radix: u32) -> Result<Germ, Self::FromStrRadixErr> {
        BigInt::from_str_radix(text, radix).map(Germ::constant)
    }
}

impl Signed for Germ {
    fn abs(&self) -> Germ {
        self.clone() * self.signum()
    }

    fn abs_sub(&self, other: &Germ) -> Germ {
        (self.clone() - other).max(Germ::zero())
    }

    fn signum(&self) -> Germ {
        (self.sign() as i64).into()
    }

    fn is_positive(&self) -> bool {
        self.sign().is_gt()
    }

    fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }
}

impl Int for Germ {}

#[test]
fn a_run_ends_wherever_its_work_runs_out() {
    let germ = |terms: [i64; 3]| Germ(Polynomial::new(terms.map(BigInt::from).into()));
    let within = |work| {
        let mut record = Validity { work, ..Validity::default() };
        let common = run(&mut record, || germ([2, 3, 1]).gcd(&germ([3, 4, 1])));
        (common, work - record.work)
    };
    let needed = within(u64::MAX).1;
    assert!(matches!(within(needed).0, Ok(common) if common.0 == germ([1, 1, 0]).0));
    for work in 0..needed {
        assert!(matches!(within(work).0, Err(Halt::Beyond(why)) if why.contains("too much work")));
    }
}
