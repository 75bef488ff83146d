//! What is refused, and how a semigroup appears.

use propmod::{Error, NumericalSemigroup, Result, Semigroup, Show};

use super::of;
use crate::assert_refused;

#[test]
fn a_refusal_names_the_value_and_the_rule() {
    let (s, none) = (of(&[6, 9, 20]), [0; 0]);
    assert_refused(NumericalSemigroup::from_generators(none), "the list of generators is empty");
    assert_refused(NumericalSemigroup::from_generators([6, 9]), "but 3 divides them all");
    assert_refused(NumericalSemigroup::from_generators([3, -5]), "integer, but it is -5");
    assert_refused(NumericalSemigroup::from_gaps([0, 1]), "each gap must be a positive integer");
    assert_refused(NumericalSemigroup::from_gaps(["1", "10^30"]), "not the gaps of a semigroup");
    assert_refused(NumericalSemigroup::from_inequalities([(1, 1, 1); 0]), "is empty");
    assert_refused(NumericalSemigroup::from_inequalities([(1, 0, 1)]), "b must be");
    assert_refused(s.quotient(0), "d must be a positive integer");
    assert_refused(s.apery_set_of(43), "43 is a gap");
    assert_refused(s.elasticity_of(43), "x must be an element of ⟨6, 9, 20⟩, but it is 43");
    assert_refused(s.elasticity_of(0), "x must be a positive integer");
    assert_refused(s.catenary_degree_of(-6), "but it is -6");
    assert_refused(s.factorizations("1/2"), "x must be an integer");
    assert!(matches!(s.to_proportionally_modular(), Err(Error::NotProportionallyModular(_))));
    assert_refused(Semigroup::from_generators([6, 9, 20]), "`NumericalSemigroup::from_generators`");
}

#[test]
fn input_past_a_limit_is_refused() -> Result<()> {
    let near = |n: i64| NumericalSemigroup::from_generators([n, n + 1, n + 5, n + 11]);
    assert_refused(near(250_000_001), "multiplicity 250000001, past the limit of 250,000,000");
    assert_refused(NumericalSemigroup::from_generators(10_000_000..10_020_000), "past the limit");
    let huge = NumericalSemigroup::from_generators(["10^30", "10^30 + 3", "7^36"])?;
    let inequality = Semigroup::new("3^60", "10^40", 1)?;
    for result in [
        huge.quotient(2).map(drop),
        huge.intersection(of(&[2, 3])).map(drop),
        huge.fundamental_gaps().map(drop),
        huge.gaps().to_vec().map(drop),
        huge.count_up_to(huge.frobenius() / 2).map(drop),
        huge.length_set("10^100").map(drop),
        inequality.to_numerical().map(drop),
        inequality.betti_elements().map(drop),
        Semigroup::new("10^40 - 1", "10^40", 1)?.special_gaps().map(drop),
        of(&[6, 9, 20]).factorizations(1_000_000).map(drop),
        of(&[6, 9, 20]).catenary_degree_of(100_000).map(drop),
    ] {
        assert!(matches!(result, Err(Error::TooLarge(_))), "{result:?}");
    }
    Ok(())
}

#[test]
fn the_factor_zero_gives_the_naturals() -> Result<()> {
    let s = Semigroup::new(0, 5, "1/3")?;
    assert_eq!((s.to_string(), s.trace()?.levels.len()), ("S(0, 5, 1/3)".into(), 1));
    assert!(s == of(&[1]) && s.quotient(3)? == s && Semigroup::new(0, "10^30", 1)? == s);
    assert_refused(Semigroup::new(-1, 5, 1), "but it is -1");
    Ok(())
}

#[test]
fn in_a_cell() -> Result<()> {
    let shown = of(&[6, 9, 20]).to_evcxr().unwrap();
    for words in ["⟨6, 9, 20⟩", "Frobenius number F        43", "proportionally modular    no"]
    {
        assert!(shown.contains(words), "{shown}");
    }
    assert!(of(&[3, 5]).to_evcxr().unwrap().contains("yes, S("));
    assert!(of(&[3, 5]).minimal_presentation().to_evcxr().unwrap().contains("(5, 0) = (0, 3)"));
    let many = NumericalSemigroup::from_generators(500..1_000)?;
    assert!(format!("{many:?}").ends_with("519, …⟩ (500 generators)"));
    Ok(())
}
