//! Every column of `data/reference/numerical.csv`, which GAP computed.

use std::fmt::Display;

use propmod::num_bigint::BigInt;
use propmod::{NumericalSemigroup, Result};

fn spaced(terms: impl IntoIterator<Item = impl Display>) -> String {
    Vec::from_iter(terms.into_iter().map(|term| term.to_string())).join(" ")
}

/// The value of a column, by the methods that the two types share.
macro_rules! column {
    ($s:expr, $name:expr, $cell:expr) => {{
        let (s, x) = ($s, $cell("x"));
        let other = || NumericalSemigroup::from_generators($cell("other").split(' '));
        match $name {
            "given" | "n" | "x" | "d" | "other" | "inequalities" => $cell($name).to_string(),
            "generators" => spaced(s.generators()),
            "L" => s.multiplicity().to_string(),
            "frobenius" => s.frobenius().to_string(),
            "conductor" => s.conductor().to_string(),
            "genus" => s.genus().to_string(),
            "embedding_dimension" => s.embedding_dimension().to_string(),
            "type" => s.semigroup_type().to_string(),
            "wilf_number" => s.wilf_number().to_string(),
            "eliahou_number" => s.eliahou_number().to_string(),
            "gap_sum" => s.gap_sum().to_string(),
            "weight" => s.weight().to_string(),
            "symmetric" => s.is_symmetric().to_string(),
            "pseudo_symmetric" => s.is_pseudo_symmetric().to_string(),
            "almost_symmetric" => s.is_almost_symmetric().to_string(),
            "irreducible" => s.is_irreducible().to_string(),
            "arf" => s.is_arf().to_string(),
            "maximal_embedding_dimension" => s.has_maximal_embedding_dimension().to_string(),
            "proportionally_modular" => {
                NumericalSemigroup::from_gaps(s.gaps())?.is_proportionally_modular().to_string()
            }
            "gaps" => spaced(s.gaps()),
            "small_elements" => spaced(s.small_elements()),
            "pseudo_frobenius" => spaced(s.pseudo_frobenius()),
            "apery_set" => spaced(s.apery_set()),
            "kunz_coordinates" => spaced(s.kunz_coordinates()),
            "special_gaps" => spaced(s.special_gaps()?),
            "fundamental_gaps" => spaced(s.fundamental_gaps()?),
            "apery_set_of_n" => spaced(s.apery_set_of($cell("n"))?),
            "count_up_to_x" => s.count_up_to(x)?.to_string(),
            "factorizations" => {
                Vec::from_iter(s.factorizations(x)?.map(|z| spaced(z.iter()))).join(";")
            }
            "count_factorizations_of_5x" => s.count_factorizations(format!("5 * {x}"))?.to_string(),
            "length_set" => spaced(s.length_set(x)?),
            "elasticity_of_x" => s.elasticity_of(x)?.to_string(),
            "catenary_degree_of_x" => s.catenary_degree_of(x)?.to_string(),
            "elasticity" => s.elasticity().to_string(),
            "betti_elements" => spaced(s.betti_elements()?),
            "degrees_of_relations" => spaced(
                s.minimal_presentation()?
                    .iter()
                    .map(|(z, _)| z.iter().zip(s.generators()).map(|(k, n)| k * n).sum::<BigInt>()),
            ),
            "catenary_degree" => s.catenary_degree()?.to_string(),
            "quotient" => spaced(s.quotient($cell("d"))?.generators()),
            "subset" => s.is_subset(other()?)?.to_string(),
            "intersection" => spaced(s.intersection(other()?)?.generators()),
            "solutions" => {
                let triple = |text| Vec::from_iter(str::split(text, ' '));
                let system =
                    $cell("inequalities").split(';').map(triple).map(|t| (t[0], t[1], t[2]));
                spaced(NumericalSemigroup::from_inequalities(system)?.generators())
            }
            other => panic!("unknown column {other}"),
        }
    }};
}

/// Gives the number of rows.
fn compare(table: &str) -> Result<usize> {
    let mut lines = table.lines().map(|line| Vec::from_iter(line.split(',')));
    let names = lines.next().unwrap();
    for cells in lines.clone() {
        let cell = |name: &str| cells[names.iter().position(|one| *one == name).unwrap()];
        let s = NumericalSemigroup::from_generators(cell("given").split(' '))?;
        let inequality = s.to_proportionally_modular();
        for name in &names {
            assert_eq!(column!(&s, *name, cell), cell(name), "{name} of {s}");
            if let Ok(s) = &inequality {
                assert_eq!(column!(s, *name, cell), cell(name), "{name} of {s}");
            }
        }
    }
    Ok(lines.count())
}

#[test]
fn values_from_gap() -> Result<()> {
    assert_eq!(compare(include_str!("../../../data/reference/numerical.csv"))?, 350);
    Ok(())
}

#[test]
#[ignore = "needs a longer table from data/reference/numerical.g, named in GAP_TABLE"]
fn more_values_from_gap() -> Result<()> {
    let table = std::fs::read_to_string(std::env::var("GAP_TABLE").unwrap()).unwrap();
    println!("{} rows agree", compare(&table)?);
    Ok(())
}
