//! Input too large to enumerate, by certificates and second methods.

use num_integer::Integer;
use propmod::num_bigint::{BigInt, Sign};
use propmod::{Result, Semigroup};
use rand_xoshiro::SplitMix64;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

fn up_to(generator: &mut SplitMix64, bound: &BigInt) -> BigInt {
    let mut bytes = vec![0; bound.bits() as usize / 8 + 9];
    generator.fill_bytes(&mut bytes);
    BigInt::from_bytes_le(Sign::Plus, &bytes) % bound + 1
}

fn scalars(s: &Semigroup) -> [BigInt; 7] {
    let (e, t, depth) = (s.embedding_dimension(), s.semigroup_type(), s.recursion_depth());
    [s.multiplicity(), s.frobenius(), s.genus(), s.wilf_number(), e, t, depth.into()]
}

/// The count of gaps comes from floor sums that share no step with F or the genus.
fn certify(s: &Semigroup) -> Result<()> {
    let (l, f) = (s.multiplicity(), s.frobenius());
    assert!(s.contains(&l)? && !s.contains(&f)?, "{s}");
    assert_eq!(s.count_up_to(&l)?, 2.into(), "{s}");
    assert_eq!(&f + 1 - s.count_up_to(&f)?, s.genus(), "{s}");
    for x in s.pseudo_frobenius().take(3) {
        assert!(!s.contains(&x)?, "{s}");
        assert!(s.generators().take(3).all(|g| s.contains(&x + g) == Ok(true)), "{s}");
    }
    Ok(())
}

#[test]
fn every_integer_width_gives_the_same_values() -> Result<()> {
    let generator = &mut SplitMix64::seed_from_u64(3);
    for bits in [15, 29, 30, 31, 32, 61, 62, 63, 64, 127, 128] {
        for round in 0..120 {
            let d =
                up_to(generator, &(BigInt::from(1) << [0, 0, 2, bits / 2, bits - 2][round % 5]));
            let b: BigInt = ((BigInt::from(1) << bits) + [-1, 0, 1, 9][round % 4]) / &d;
            let any = up_to(generator, &b);
            let a = [any.clone(), any, &b - 1, &b / 2 + 1, 2.into(), b.sqrt(), &b * 3 + 2];
            let a = a[round % 7].clone();
            let n = [1.into(), 3.into(), up_to(generator, &(&a * &d))][round % 3].clone();
            let s = Semigroup::new(&a, &b, (&n, &d))?;
            certify(&s)?;
            let trace = s.trace()?;
            assert_eq!(trace.levels[0].l, s.multiplicity(), "{s}");
            assert_eq!(trace.levels.len() as u32, s.recursion_depth() + 1, "{s}");
            // Scaling all three parameters keeps the set, and forces big integers.
            let scaled = Semigroup::new(a << 70, b << 70, (n << 70, d))?;
            assert_eq!((scalars(&scaled), &scaled), (scalars(&s), &s));
        }
    }
    Ok(())
}

#[test]
fn a_thousand_digits() -> Result<()> {
    let generator = &mut SplitMix64::seed_from_u64(4);
    let b = BigInt::from(10).pow(1000) + 453;
    let a = up_to(generator, &b);
    let s = Semigroup::new(&a, &b, 1)?;
    certify(&s)?;
    assert_eq!(2 * s.genus(), &b + 1 - a.gcd(&b) - (&a - 1u8).gcd(&b));
    assert_eq!(s.trace()?.levels[0].l, s.multiplicity());
    assert_eq!(Semigroup::from_generators(s.generators())?, s);
    Ok(())
}

#[test]
fn fifty_thousand_digits_have_the_farey_certificate() -> Result<()> {
    let (a, b) = (BigInt::from(7).pow(59_000), BigInt::from(10).pow(50_000) + 1);
    let s = Semigroup::new(&a, &b, 3)?;
    let (l, mu) = (s.multiplicity(), s.mu());
    let u = mu.modinv(&l).unwrap();
    let kappa = (&mu * &u - 1) / &l;
    // L/μ is in [b/a, b/(a−3)], and its two parents lie on either side of it.
    assert!(&l * &a >= &b * &mu && &l * (&a - 3) <= &b * &mu);
    assert!(&u * (&a - 3) > &b * &kappa && (l - u) * a < b * (mu - kappa));
    Ok(())
}

#[test]
fn half_a_quintillion_generators_are_counted_and_abbreviated() -> Result<()> {
    let b = 10i64.pow(18);
    let s = Semigroup::new(b - 1, b, 1)?; // {0, b/2, →}
    let found = [s.embedding_dimension(), s.semigroup_type(), s.genus()];
    assert_eq!(found.map(crate::small), [b / 2, b / 2 - 1, b / 2 - 1]);
    for list in [s.generators(), s.gaps(), s.apery_set(), s.pseudo_frobenius(), s.elements()] {
        assert!(list.to_string().contains("…] (the first"));
        assert!(list.to_vec().unwrap_err().to_string().contains("past the limit"));
    }
    Ok(())
}
