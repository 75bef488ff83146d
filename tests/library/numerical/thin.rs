//! The thin classes of `all S`: against the filtered tree, second methods, and GAP's counts.

use std::collections::BTreeSet;

use propmod::{Result, Sweep};

use super::{csv, of};
use crate::{assert_refused, list, of_rows};

const CLASSES: [&str; 12] = [
    "symmetric",
    "S is pseudo-symmetric",
    "irreducible(S)",
    "arf",
    "complete_intersection",
    "t = 1",
    "e = 2",
    "e = 3",
    "e <= 3",
    "symmetric and e = 4",
    "complete_intersection and 3 <= e <= 3",
    "arf and irreducible",
];

fn all(conditions: &str) -> Result<Sweep> {
    Sweep::over(format!("all S, {conditions}"))
}

fn generators(sweep: &Sweep) -> Result<Vec<Vec<i64>>> {
    of_rows(sweep, |row| Ok(list(row.semigroup()?.generators())))
}

#[test]
fn each_class_has_the_rows_of_the_filtered_tree_in_their_order() -> Result<()> {
    for bounds in [
        "g <= 17",
        "F = 23",
        "F = 22",
        "14 <= F <= 21, 4 <= m <= 7",
        "g in {0, 1, 2, 12}, m >= 2",
        "28 <= g <= 30, m <= 6",
        "F < 0",
        "F < -1",
        "g = 5, m = 9",
    ] {
        for class in CLASSES {
            // A filter that is added to a range does not narrow its walk.
            let filtered = all(bounds)?.keep(class)?;
            let listed = all(&format!("{bounds}, {class}"))?;
            assert_eq!(generators(&listed)?, generators(&filtered)?, "{bounds}, {class}");
        }
    }
    Ok(())
}

/// A bound on m alone is listed only if the range passes the end of the tree.
#[test]
fn a_bound_on_the_multiplicity_has_the_rows_of_the_tree() -> Result<()> {
    for (beyond, within) in [
        ("m <= 4, g <= 61", "m <= 4, g <= 60"),
        ("m = 5, F = 79", "m = 5, F = 79, g <= 60"),
        ("4 <= m <= 5, 77 <= F <= 79, g > 55", "4 <= m <= 5, 77 <= F <= 79, 55 < g <= 60"),
        ("m >= 60, m <= 70, 59 <= g <= 61", "m >= 60, 59 <= g <= 60"),
    ] {
        let listed = generators(&all(beyond)?.keep("g <= 60")?)?;
        assert!(!listed.is_empty() && listed == generators(&all(within)?)?, "{beyond}");
    }
    Ok(())
}

#[test]
fn past_the_tree_the_classes_agree_with_kunz_coordinates() -> Result<()> {
    let mut expected = BTreeSet::new();
    for (x, y) in (1..130).flat_map(|x| (1..130 - x).map(move |y| (x, y))) {
        let z = 130 - x - y;
        if 2 * x >= y && x + y >= z && y + z + 1 >= x && 2 * z + 1 >= y {
            expected.insert(list(of(&[4, 4 * x + 1, 4 * y + 2, 4 * z + 3]).generators()));
        }
    }
    let whole = all("m = 4, g = 130")?;
    assert_eq!(generators(&whole)?, Vec::from_iter(expected.into_iter().rev()));
    for bounds in ["m = 4, g = 130", "m <= 6, F = 93, g < 64"] {
        for class in CLASSES {
            let listed = generators(&all(&format!("{bounds}, {class}"))?)?;
            assert_eq!(listed, generators(&all(bounds)?.keep(class)?)?, "{bounds}, {class}");
        }
    }
    Ok(())
}

/// NumericalSgps 1.4.0 lists the other 361, and agrees that ⟨8, 27, 45⟩ is one.
#[test]
fn a_gluing_is_found_when_either_factor_could_be_the_lone_generator() -> Result<()> {
    let listed = generators(&all("F = 127, complete_intersection")?)?;
    assert!(listed.len() == 362 && listed.contains(&vec![8, 27, 45]));
    let filtered = all("F = 127, symmetric, m = 8")?.keep("complete_intersection")?;
    assert_eq!(Vec::from_iter(listed.into_iter().filter(|x| x[0] == 8)), generators(&filtered)?);
    Ok(())
}

#[test]
fn shards_threads_and_checkpoints_give_the_whole() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    for range in ["irreducible, g <= 24", "arf, F <= 40", "m = 5, F = 81"] {
        let sweep = all(range)?;
        let rows = |sweep: Sweep| Ok(csv(&sweep)?.split_once('\n').unwrap().1.to_owned());
        let joined =
            (1..=7).map(|k| rows(sweep.shard(k, 7).threads(2))).collect::<Result<String>>()?;
        assert!(joined == rows(sweep.threads(1))?, "{range}");

        let (claim, file) = ("F < 39 or e > 4", |k: u64| folder.path().join(format!("{range}{k}")));
        for k in 1..=3 {
            sweep.shard(k, 3).checkpoint(file(k)).conjecture(claim)?.check()?;
        }
        let [merged, single] =
            [sweep.merge((1..=3).map(file)), sweep].map(|sweep| sweep.conjecture(claim)?.check());
        assert!(single.clone()?.is_refuted());
        assert_eq!(merged?.to_string(), single?.to_string());
    }
    Ok(())
}

#[test]
fn a_sample_draws_every_row_and_no_other() -> Result<()> {
    for range in ["irreducible, g = 9, m > 4", "arf, F = 13", "m = 3, g = 70"] {
        let [drawn, rows] = [all(range)?.sample(600, 1), all(range)?].map(|x| generators(&x));
        assert_eq!(BTreeSet::from_iter(drawn?), BTreeSet::from_iter(rows?), "{range}");
    }
    Ok(())
}

#[test]
fn a_class_past_a_limit_is_refused() -> Result<()> {
    assert_refused(all("symmetric"), "needs a bound on the genus");
    assert_refused(all("e = 2, F <= 10^30"), "past the limit of 1,000,000 for a thin class");
    assert_refused(all("symmetric, F = 9999"), "add a bound such as m <= 10");
    for empty in
        ["symmetric, F = 80", "arf, g < 0", "e = 0, g < 99", "m < 1, g < 99", "arf, 10^30 < g < 5"]
    {
        assert_eq!(all(empty)?.count()?, 0, "{empty}");
    }
    assert_eq!(all("m = 2, g = 500000")?.count()?, 1);
    assert_eq!(all("arf, m = 2, g = 500000")?.count()?, 1);
    Ok(())
}
