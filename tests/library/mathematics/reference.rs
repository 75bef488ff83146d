//! Every column of the tables in `data/reference`.

use propmod::{Semigroup, Sequence};

fn compare(table: &str, rows: usize) {
    let mut lines = table.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let names = lines.next().unwrap();
    assert_eq!(lines.clone().count(), rows);
    let spaced = |terms: Sequence| terms.map(|x| x.to_string()).collect::<Vec<_>>().join(" ");
    for cells in lines {
        let s = Semigroup::new(cells[0], cells[1], cells[2]).unwrap();
        for (name, expected) in names.iter().zip(&cells).skip(3) {
            let found = match *name {
                "L" => s.multiplicity().to_string(),
                "recursion_depth" => s.recursion_depth().to_string(),
                "frobenius" => s.frobenius().to_string(),
                "genus" => s.genus().to_string(),
                "embedding_dimension" => s.embedding_dimension().to_string(),
                "type" => s.semigroup_type().to_string(),
                "generators" => spaced(s.generators()),
                "pseudo_frobenius" => spaced(s.pseudo_frobenius()),
                other => panic!("unknown column {other}"),
            };
            assert_eq!(found, *expected, "{name} of {s}");
        }
    }
}

#[test]
fn values_from_gap() {
    compare(include_str!("../../../data/reference/gap.csv"), 1500);
}

#[test]
fn values_at_the_edges_of_words() {
    compare(include_str!("../../../data/reference/large.csv"), 325);
}
