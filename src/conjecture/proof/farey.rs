//! What a reader can check by hand: μ/L between its two Farey neighbours.

use super::class::in_the_variable;
use super::family::Family;
use super::symbolic::Symbolic;
use crate::arithmetic::germ::Germ;
use crate::conjecture::fitting::floors::polynomial_tree;
use crate::formula::{
    Expr, Op, Place, Prose,
    Relation::{AtMost, Less},
};
use crate::semigroup::Invariant;
use crate::sweep::{RowFormula, Shape};

/// How many residue classes are shown.
const SHOWN: usize = 2;

/// Empty if the formula has no L, if the family is ℕ or has no a, b and c,
/// or if L is beyond the method.
pub fn certificate(family: &Family, formula: &RowFormula) -> Prose {
    if !formula.program.tree.reads(Place::Invariant(Invariant::Multiplicity))
        || family.sweep.space.outline.shown() != Shape::Triple
    {
        return Prose::default();
    }
    let fractions = family.eventually(|class| {
        let symbolic = Symbolic::new(family, class, false);
        let s = symbolic.is_in_range().ok()?.then(|| symbolic.subject().ok()?.solved())??;
        let terms = [
            s.kappa.clone(),
            s.u.clone(),
            s.mu.clone(),
            s.l.clone(),
            s.mu.clone() - &s.kappa,
            s.l.clone() - &s.u,
        ];
        let tree = |term: Germ| {
            let terms = term.over(&1.into());
            polynomial_tree(&in_the_variable(&terms, class), family.name)
        };
        (s.depth > 0 || !s.mu.is_nothing()).then(|| terms.map(tree))
    });
    let Ok((classes, from)) = fractions else { return Prose::default() };
    if !family.has(&from) {
        return Prose::default();
    }
    let classes =
        Vec::from_iter(classes.into_iter().filter_map(|(class, trees)| Some((class, trees?))));
    let mut prose = Prose::default();
    for (class, trees) in classes.iter().take(SHOWN) {
        let fraction = |i: usize| Expr::pair(Op::Div, &trees[2 * i], &trees[2 * i + 1]);
        let [a, b, c] = ["a", "b", "c"].map(Expr::name);
        let [low, high] = [Expr::pair(Op::Sub, &a, &c), a].map(|end| Expr::pair(Op::Div, &end, &b));
        let chain = Expr::new(
            Op::Compare(vec![Less, AtMost, AtMost, Less]),
            vec![fraction(0), low, fraction(1), high, fraction(2)],
        );
        let condition = match classes.len() == 1 && class.modulus == 1.into() {
            true => String::new(),
            false => format!("for {} ≡ {} (mod {}), ", family.name, class.residue(), class.modulus),
        };
        prose = prose.text(format_args!("\n  {condition}")).math(&chain);
    }
    if prose.is_empty() {
        return prose;
    }
    let more = if classes.len() > SHOWN {
        format!("\n  and likewise in {} more.", classes.len() - SHOWN)
    } else {
        String::new()
    };
    let start = format!(
        "To check L by hand, for {} and with a reduced mod b: the middle fraction is μ/L, since the outer two are its Farey neighbours.",
        family.onwards(&from)
    );
    Prose::default().text(start).and(prose).text(more)
}
