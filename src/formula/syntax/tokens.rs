//! The tokens of a formula, and each spelling of a sign.

use std::ops::Range;
use std::sync::LazyLock;

use fnv::FnvHashMap;

use crate::arithmetic::Exact;

#[derive(Clone, PartialEq)]
pub enum Token {
    Number(Exact, String),
    Word(String),
    /// A name between backticks.
    Quoted(String),
    /// A sign, or a word of the grammar.
    Sign(&'static str),
}

pub type Tokens = Vec<(Token, Range<usize>)>;
pub type Slice = [(Token, Range<usize>)];

/// The sign that stands where one piece between dollars ends and the next begins.
pub const BREAK: &str = "$ $";

/// Each sign, and then its other spellings. The longest one that fits is taken.
pub const SIGNS: &str = r"... … ⋯ \dots \ldots \cdots \hdots \dotsc \dotsb \dotsm
..
+
- − –
* · × ⋅ ∗ \cdot \times \ast
/ ÷ ⁄ ∕ \div
^ **
%
!
(
)
[
]
{ \{ \lbrace
} \} \rbrace
, ;
= == := &= \coloneqq
!= ≠ <> \ne \neq
< \lt
> \gt
<= ≤ ⩽ ≦ =< \le \leq \leqslant
>= ≥ ⩾ ≧ \ge \geq \geqslant
≡ \equiv
≢
| \vert \lvert \rvert
divides ∣ \mid
∤ \nmid
in ∈ \in
∉ \notin
√ \sqrt
∛
⌊ \lfloor
⌋ \rfloor
⌈ \lceil
⌉ \rceil
mod Mod \mod \bmod
\pmod
\frac \dfrac \tfrac
\binom \dbinom \tbinom
and AND && & ∧ \land \wedge
or OR || ∨ \lor \vee
not NOT ¬ \neg \lnot \not
implies => ==> -> ⇒ ⟹ → \implies \Rightarrow \Longrightarrow \to \rightarrow \longrightarrow
iff <=> <==> <-> ⇔ ⟺ ↔ \iff \Leftrightarrow \Longleftrightarrow
: \colon
_
# \#
⟨ 〈 〈 \langle
⟩ 〉 〉 \rangle
∪ \cup
∩ \cap
∖ ⧵ \setminus \backslash \smallsetminus
⊆ \subseteq
⊇ \supseteq
⊊ \subsetneq \varsubsetneq
⊋ \supsetneq
⊈ \nsubseteq
⊂ \subset
⊃ \supset
∅ \emptyset \varnothing
∞ \infty
∑ \sum
∏ \prod
∀ \forall
∃ \exists
∄ \nexists
\choose
\over
\\
is
then
true True
false False
pi Pi PI π \pi";

/// Letters that are names, after their commands. μ, φ and π have meanings of their own.
pub const GREEK: [(&str, char); 30] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ϵ'),
    ("varepsilon", 'ε'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("ell", 'ℓ'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Lambda", 'Λ'),
    ("zeta", 'ζ'),
    ("iota", 'ι'),
    ("varrho", 'ϱ'),
    ("vartheta", 'ϑ'),
    ("Theta", 'Θ'),
    ("Sigma", 'Σ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];

pub fn sign(spelling: &str) -> Option<&'static str> {
    static SPELLINGS: LazyLock<FnvHashMap<&str, &str>> = LazyLock::new(|| {
        let lines = SIGNS.lines().rev().map(|line| line.split(' '));
        lines.flat_map(|line| line.clone().zip(line.take(1).cycle())).collect()
    });
    SPELLINGS.get(spelling).copied()
}

/// What `\mathcal{A}` is. The other capitals follow in their order.
pub const SCRIPT_A: char = '𝓐';

/// The letters that have meanings of their own in `\mathsf`, as papers on factorizations use it.
pub const SANS: [(&str, &str); 3] = [("L", "𝖫"), ("c", "𝖼"), ("t", "𝗍")];

/// Before a bracket these speak of factorizations, unless the user has given them a meaning.
pub const OF_FACTORIZATIONS: [&str; 2] = ["ω", "Δ"];

/// A letter, perhaps with an index or primes: `x`, `a1`, `a_1`, `n_e`, `R_mu`, `S'`.
pub fn is_symbol(name: &str) -> bool {
    let plain = name.replace('\'', "");
    let mut rest = plain.chars();
    let is_number = |index: &str| index.bytes().all(|digit| digit.is_ascii_digit());
    rest.next().is_some_and(char::is_alphabetic)
        && rest.as_str().strip_prefix('_').map_or(is_number(rest.as_str()), |index| {
            index == "mu" || index.chars().count() == 1 || !index.is_empty() && is_number(index)
        })
}

pub fn sign_at(tokens: &Slice, position: usize) -> &'static str {
    if let Some((Token::Sign(sign), _)) = tokens.get(position) { sign } else { "" }
}

pub fn word_at(tokens: &Slice, position: usize) -> &str {
    if let Some((Token::Word(word), _)) = tokens.get(position) { word } else { "" }
}

/// 1 for a sign that opens a bracket, and −1 for one that closes it. The bars of a size are `|(` and `)|`.
pub fn nesting(sign: &str) -> i32 {
    i32::from(["(", "{", "[", "⟨", "|(", "cases"].contains(&sign))
        - i32::from([")", "}", "]", "⟩", ")|", "end"].contains(&sign))
}

pub fn is_relation(sign: &str) -> bool {
    ["=", "!=", "<", "<=", ">", ">=", "in", "∉", "divides", "∤", "≡"].contains(&sign)
}

/// The positions and signs from `start` on that stand in no further bracket. The last closes the
/// bracket that they stand in. A token that is no sign gives "".
pub fn level(tokens: &Slice, start: usize) -> impl Iterator<Item = (usize, &'static str)> {
    let mut depth = 0;
    let all = (start..tokens.len()).map_while(move |position| {
        let (sign, before) = (sign_at(tokens, position), depth);
        depth += nesting(sign);
        (before >= 0).then_some((before == 0).then_some((position, sign)))
    });
    all.flatten()
}

/// The colon that ends what begins at `start`, unless it belongs to a quantifier in there.
pub fn colon(tokens: &Slice, start: usize) -> Option<usize> {
    let found = level(tokens, start).find(|(_, sign)| [":", "∀", "∃", "∄"].contains(sign));
    found.filter(|(_, sign)| *sign == ":").map(|(position, _)| position)
}
