//! One semigroup of a listing, in the form that is quickest to work with.

use crate::arithmetic::Exact;
use crate::numerical::constructors::{of_three, tabled};
use crate::numerical::table::Table;
use crate::numerical::tree::Node;
use crate::{NumericalSemigroup, Result, limits};

pub enum Member {
    Node(Node),
    Held(NumericalSemigroup),
}

fn table(apery: &[i32]) -> Table {
    let m = apery.len() as i32;
    let mut coordinates = vec![0; apery.len()];
    apery.iter().for_each(|w| coordinates[(w % m) as usize] = (w / m).into());
    Table::of_words(coordinates)
}

impl Member {
    /// For the Apéry set of its multiplicity, class by class.
    pub(super) fn of_apery(apery: &[i32], genus: i32) -> Result<Member> {
        if genus <= limits::GENUS.into() {
            let m = apery.len();
            let of_class = |(r, &w): (usize, &i32)| (r..w as usize).step_by(m);
            let gaps = apery.iter().enumerate().flat_map(of_class).fold(0, |all, x| all | 1 << x);
            return Ok(Member::Node(Node::of_gaps(gaps)));
        }
        let table = table(apery);
        let generators = table.generators()?;
        Ok(Member::Held(tabled(table, generators)))
    }

    /// For its minimal generators, rising.
    pub(super) fn of_generators(generators: &[i32]) -> Result<Member> {
        let all = Vec::from_iter(generators.iter().map(|&x| Exact::from(i64::from(x))));
        Ok(Member::Held(match generators {
            _ if all.len() <= 3 => of_three(&all),
            [m, rest @ ..] if *m as usize == all.len() => {
                tabled(table(&[&[0], rest].concat()), all)
            }
            _ => NumericalSemigroup::generated(all)?,
        }))
    }

    pub fn semigroup(self) -> NumericalSemigroup {
        match self {
            Member::Node(node) => node.semigroup(),
            Member::Held(semigroup) => semigroup,
        }
    }
}
