//! What a proof with many generators rests on, written out for a referee.

use std::fmt;
use std::path::Path;

use crate::error::invalid;
use crate::{Result, files};

const METHOD: &str = "\
Each part gives rising generators with gcd 1, relations and boxes. Call the first generator m. For each value that the part names, check:
1. Each relation is an identity with no negative count, and the earliest generator in it stands on the right.
2. Each choice of counts for the generators after m lies in a box, or is at least the left side of a relation in every count.
3. The volumes of the boxes add up to m.
By 1 and 2, each of the m elements of the Apéry set of m is a sum with counts in a box. By 3, these sums are exactly the Apéry set.
So F + m is the greatest of them, and they add up to m(g + (m - 1)/2). A number is an element unless it is one of them less a positive multiple of m.";

/// The relations from which a proof knows the Apéry sets of a family with many generators. It is
/// plain text, and says how to check it without propmod.
///
/// ```
/// let family = propmod::Sweep::over("S = <n, n + 1, n + 2, n + 3>, n >= 4")?;
/// let certificate = family.quantity("F")?.formula()?.certificate()?;
/// assert!(certificate.to_string().contains("n_2 + n_3 = n_1 + n_4"));
/// # Ok::<(), propmod::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Certificate {
    /// One for each semigroup and residue class.
    pub(in crate::conjecture) parts: Vec<String>,
}

impl Certificate {
    /// Itself, if it has anything to show.
    pub(in crate::conjecture) fn shown(&self) -> Result<Certificate> {
        if self.parts.is_empty() {
            return Err(invalid!(
                "there is no certificate: only a proof on polynomials has one, and only for four generators or more, or for a quotient of three"
            ));
        }
        Ok(self.clone())
    }

    /// Writes it to a `.txt` file.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        files::by_extension(path.as_ref(), "a certificate", &[("txt", ())])?;
        files::replace(path.as_ref(), |file| writeln!(file, "{self}"))
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{METHOD}\n\n{}", self.parts.join("\n\n"))
    }
}

impl fmt::Debug for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
