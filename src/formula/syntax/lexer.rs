//! Text into tokens. Unicode's and TeX's spellings of a sign all become its plain one.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::Pow;

use super::brackets::arranged;
use super::place::pointing;
use super::tokens::{BREAK, GREEK, SANS, SCRIPT_A, SIGNS, Token, Tokens, sign};
use crate::arithmetic::Exact;
use crate::error::{invalid, too_large};
use crate::notice::remedy;
use crate::text::grouped;
use crate::{Result, limits};

/// What only changes the look of TeX.
const IGNORED: &str = r"~ \, \; \: \! \quad \qquad \left \right \big \Big \bigl \bigr \Bigl \Bigr \bigg \biggl \biggr \Bigg \Biggl \Biggr \bigm \Bigm \middle \displaystyle \textstyle \limits \nolimits \enspace \thinspace \nonumber \boxed \rm";
/// The same, with an argument.
const SKIPPED: &str = r"\hspace \vspace \label \tag \phantom \begin \end";
const FONTS: &str =
    r"\mathrm \mathit \mathsf \mathbf \operatorname \text \textrm \textup \textit \mbox \hbox";
const WORDS: &str = r"\mu \phi \varphi \gcd \lcm \min \max \ln \log \exp";

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";
const FRACTIONS: [(char, i64, i64); 5] =
    [('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4)];

fn digit_in(digits: &str, character: char) -> Option<char> {
    digits.chars().zip("0123456789-".chars()).find(|(one, _)| *one == character).map(|pair| pair.1)
}

fn is_letter(character: char) -> bool {
    character.is_alphabetic() && !"πμµφϕ".contains(upright(character))
}

/// The plain letter for a mathematical italic one, which is what a typeset formula gives the clipboard.
fn upright(character: char) -> char {
    let from = |first: char, plain: char| {
        char::from_u32(character as u32 - first as u32 + plain as u32).unwrap_or(character)
    };
    match character {
        '𝐴'..='𝑍' => from('𝐴', 'A'),
        '𝑎'..='𝑧' => from('𝑎', 'a'),
        '𝛢'..='𝛲' | '𝛴'..='𝛺' => from('𝛢', 'Α'),
        '𝛼'..='𝜔' => from('𝛼', 'α'),
        'ℎ' => 'h',
        '𝜖' => 'ϵ',
        '𝜙' => 'ϕ',
        _ => character,
    }
}

/// Whether the lexer reads it as one name.
pub fn is_plain_name(name: &str) -> bool {
    matches!(tokens(name).as_deref(), Ok([(Token::Word(word), _)]) if word == name)
}

#[derive(Default)]
struct Lexer<'a> {
    text: &'a str,
    at: usize,
    start: usize,
    tokens: Tokens,
    /// Whether a font's closing brace is still to come.
    in_font: bool,
    /// The number of tokens when the last font began, and where it began.
    font: (usize, usize),
    /// How many dollars opened the piece of mathematics that is being read.
    dollars: usize,
    /// The number of tokens when the last such piece ended, and where it ended.
    closed: Option<(usize, usize)>,
}

pub fn tokens(text: &str) -> Result<Tokens> {
    let mut lexer = Lexer { text, ..Lexer::default() };
    while let Some(first) = lexer.rest().chars().next() {
        lexer.start = lexer.at;
        let read = lexer.read(first).and_then(|()| lexer.refuse_flattened());
        read.map_err(|error| pointing(error, text, &(lexer.start..lexer.at)))?;
    }
    Ok(arranged(text, lexer.tokens))
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let taken = self.rest().split(|character| !test(character)).next().unwrap_or("");
        self.at += taken.len();
        taken
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn push(&mut self, token: Token) {
        self.tokens.push((token, self.start..self.at));
    }

    /// Whether nothing follows the next few bytes but the end of the mathematics, or of a case.
    fn ends_here(&self, ahead: usize) -> bool {
        let rest = self.rest()[ahead..]
            .trim_start_matches(|c: char| c.is_whitespace() || "$}".contains(c));
        let ends_piece = self.dollars > 0 && self.rest()[ahead..].trim_start().starts_with('$');
        ends_piece
            || rest.is_empty()
            || [r"\]", r"\)", r"\end"].iter().any(|end| rest.starts_with(end))
    }

    /// Whether a brace here would hold an exponent, an index or an argument.
    fn after_script(&self) -> bool {
        let last = self.tokens.last().filter(|(_, span)| span.end == self.at);
        matches!(last, Some((Token::Sign("^" | "_" | "}" | "√" | r"\frac"), _)))
    }

    /// What stands in braces after a command, or its one letter.
    fn argument(&mut self) -> &'a str {
        self.take(char::is_whitespace);
        if !self.eat("{") {
            let letter = &self.rest()[..self.rest().chars().next().map_or(0, char::len_utf8)];
            self.at += letter.len();
            return letter;
        }
        let inner = self.take(|character| character != '}');
        self.eat("}");
        inner.trim()
    }

    /// Opens or closes a piece of mathematics.
    fn delimiter(&mut self, count: usize) {
        if self.dollars > 0 {
            self.closed = Some((self.tokens.len(), self.start + self.dollars));
        }
        self.dollars = count.saturating_sub(self.dollars);
        if let Some((_, end)) = self.just_closed().filter(|_| self.dollars > 0) {
            self.tokens.push((Token::Sign(BREAK), end..self.at - self.dollars));
        }
    }

    fn just_closed(&self) -> Option<(usize, usize)> {
        self.closed.filter(|(count, _)| *count > 0 && *count == self.tokens.len())
    }

    fn push_number(&mut self, n: i64) {
        self.push(Token::Number(n.into(), n.to_string()));
    }

    fn read(&mut self, first: char) -> Result<()> {
        if self.tokens.len() >= limits::FORMULA_SYMBOLS {
            let limit = grouped(limits::FORMULA_SYMBOLS);
            return Err(too_large!("a formula has at most {limit} numbers, names and signs"));
        }
        if !self.in_font {
            self.font = (self.tokens.len(), self.at);
        }
        let second = self.rest().chars().nth(1).unwrap_or(' ');
        match first {
            '𝜋' => {
                self.at += first.len_utf8();
                self.push(Token::Sign("pi"));
            }
            _ if first.is_whitespace() || "\u{200b}\u{feff}\u{2061}\u{2062}".contains(first) => {
                self.at += first.len_utf8()
            }
            '0'..='9' => self.number()?,
            '.' if second.is_ascii_digit() => self.number()?,
            // The full stop of a sentence.
            '.' if second != '.' && (self.ends_here(1) || self.just_closed().is_some()) => {
                self.at += 1
            }
            '$' => {
                let count = self.take(|character| character == '$').len();
                self.delimiter(count)
            }
            '\\' if "()[]".contains(second) => {
                self.at += 2;
                self.delimiter(2)
            }
            '⁺' => {
                self.at += first.len_utf8();
                ["^", "+"].into_iter().for_each(|sign| self.push(Token::Sign(sign)));
            }
            '{' if !self.in_font
                && self.rest()[1..].trim_start().starts_with(r"\rm")
                && !self.after_script() =>
            {
                (self.at, self.in_font) = (self.at + 1, true)
            }
            '\\' if "<⟨".contains(second) => {
                self.at += 1;
                self.push(Token::Sign("∖"));
            }
            '`' => {
                self.at += 1;
                let name = self.take(|character| character != '`');
                if !self.eat("`") {
                    return Err(invalid!("this ` is never closed"));
                }
                self.push(Token::Quoted(name.into()));
            }
            '}' if self.in_font => {
                (self.at, self.in_font) = (self.at + 1, false);
                // The place of \operatorname{Ap} is all of that.
                if let [(Token::Word(_), span)] = &mut self.tokens[self.font.0..] {
                    *span = self.font.1..self.at;
                }
            }
            _ if "μµφϕ".contains(upright(first)) => {
                self.at += first.len_utf8();
                self.letter(if "φϕ".contains(upright(first)) { "phi" } else { "mu" }.into());
            }
            '\\' if second.is_ascii_alphabetic() => self.command()?,
            '\\' if self.rest().starts_with(r"\ ") => self.at += 2,
            _ if is_letter(first) => self.word(String::new()),
            _ if RAISED.contains(first) => self.exponent()?,
            _ if let Some(&(_, n, d)) = FRACTIONS.iter().find(|entry| entry.0 == first) => {
                self.at += first.len_utf8();
                self.push(Token::Sign(r"\frac"));
                [n, d].into_iter().for_each(|part| self.push_number(part));
            }
            _ => self.sign(first)?,
        }
        Ok(())
    }

    /// The clipboard has `𝐿2` for L², for L₂ and for L over 2.
    fn refuse_flattened(&self) -> Result<()> {
        let last = &self.text[self.start..self.at];
        let mut pairs = last.chars().zip(self.text[self.start..].chars().skip(1));
        match pairs.find(|(letter, next)| upright(*letter) != *letter && next.is_ascii_digit()) {
            Some((letter, digit)) if !last.starts_with('`') => Err(invalid!(
                "a copy of a typeset formula loses its powers, indices and fractions; write {0}^{digit}, {0}_{digit} or {0}/{digit}",
                upright(letter)
            )),
            _ => Ok(()),
        }
    }

    fn sign(&mut self, first: char) -> Result<()> {
        static ALL: LazyLock<Vec<&str>> =
            LazyLock::new(|| SIGNS.split([' ', '\n']).chain(IGNORED.split(' ')).collect());
        let (rest, spellings) = (self.rest(), ALL.iter().copied());
        let found = spellings.filter(|one| rest.starts_with(one)).max_by_key(|one| one.len());
        self.at += found.map_or(first.len_utf8(), str::len);
        match found {
            Some(spelling) => {
                sign(spelling).into_iter().for_each(|sign| self.push(Token::Sign(sign)))
            }
            None if first.is_control() => {
                let advice =
                    remedy("write the text as r\"…\"", "put the text between single quotes");
                return Err(invalid!("{first:?} is no sign; for TeX, {advice}"));
            }
            None => return Err(invalid!("{first:?} has no meaning in a formula")),
        }
        Ok(())
    }

    fn command(&mut self) -> Result<()> {
        self.at += 1;
        self.take(|character| character.is_ascii_alphabetic());
        let command = &self.text[self.start..self.at];
        if let Some(sign) = sign(command) {
            self.push(Token::Sign(sign));
            // TeX takes one character for each argument of \frac12 and \frac nd.
            for _ in 0..if sign == r"\frac" { 2 } else { 0 } {
                self.take(char::is_whitespace);
                let Some(next) = self.rest().chars().next().filter(char::is_ascii_alphanumeric)
                else {
                    break;
                };
                (self.start, self.at) = (self.at, self.at + 1);
                match next.to_digit(10) {
                    Some(digit) => self.push_number(digit.into()),
                    None => self.push(Token::Word(next.into())),
                }
            }
        } else if WORDS.split(' ').any(|word| word == command) {
            self.letter(command.trim_start_matches(r"\var").trim_start_matches('\\').into());
        } else if let Some((_, letter)) = GREEK.iter().find(|pair| pair.0 == &command[1..]) {
            self.letter(letter.to_string());
        } else if let r"\mathcal" | r"\mathscr" = command {
            let capital = Some(self.argument()).filter(|letter| letter.len() == 1);
            let place =
                capital.and_then(|letter| ('A'..='Z').position(|own| letter.starts_with(own)));
            let letter = place.and_then(|place| (SCRIPT_A..).nth(place));
            self.letter(
                letter.ok_or_else(|| invalid!("{command} takes one capital letter"))?.into(),
            );
        } else if command == r"\mathsf"
            && let Some(letter) = self.sans()
        {
            self.push(Token::Word(letter.into()));
        } else if FONTS.split(' ').any(|font| font == command) && !self.in_font {
            self.take(char::is_whitespace);
            self.in_font = self.eat("{");
        } else if SKIPPED.split(' ').any(|skipped| skipped == command) {
            if matches!(self.argument(), "cases" | "dcases") {
                self.push(Token::Sign(if command == r"\end" { "end" } else { "cases" }));
            }
        } else if let r"\mathbb" | r"\Bbb" | r"\NN" | r"\ZZ" | r"\QQ" = command {
            match if command.len() > 3 { self.argument() } else { &command[2..] } {
                "N" => self.push(Token::Word("ℕ".into())),
                "Z" => self.push(Token::Word("ℤ".into())),
                "Q" => self.push(Token::Word("ℚ".into())),
                _ => return Err(invalid!("of such sets a formula has only N, Z and Q")),
            }
        } else if command.len() == 2 && command.ends_with(char::is_uppercase) {
            // N\S is a difference, and \N on its own is ℕ.
            let is_after_set = matches!(
                self.tokens.last(),
                Some((Token::Word(_) | Token::Sign(")" | "}" | "⟩"), _))
            );
            match (command, is_after_set) {
                (r"\N", false) => self.push(Token::Word("ℕ".into())),
                (r"\Z", false) => self.push(Token::Word("ℤ".into())),
                (r"\Q", false) => self.push(Token::Word("ℚ".into())),
                (_, false) => {
                    return Err(invalid!("this command of TeX has no meaning in a formula"));
                }
                _ => {
                    self.at = self.start + 1;
                    self.push(Token::Sign("∖"));
                }
            }
        } else if !IGNORED.split(' ').any(|ignored| ignored == command) {
            return Err(invalid!("this command of TeX has no meaning in a formula"));
        }
        Ok(())
    }

    /// The argument of `\mathsf`, if that font gives it a meaning of its own.
    fn sans(&mut self) -> Option<&'static str> {
        let (start, argument) = (self.at, self.argument());
        let is_applied = ["(", r"\left", r"\big", r"\!", "_"]
            .iter()
            .any(|next| self.rest().trim_start().starts_with(next));
        let found = SANS.iter().find(|pair| pair.0 == argument && is_applied);
        self.at = if found.is_some() { self.at } else { start };
        found.map(|pair| pair.1)
    }

    /// A letter that no other letter continues, with its index and its primes.
    fn letter(&mut self, letter: String) {
        match self.rest().starts_with(|next| "_'′".contains(next) || LOWERED.contains(next)) {
            true => self.word(letter),
            false => self.push(Token::Word(letter)),
        }
    }

    /// A subscript that is one number in braces, or one letter in braces or as a command.
    fn closed_index(&self) -> Option<(String, usize)> {
        let rest = self.rest().strip_prefix('_')?;
        let (index, length) = match rest.strip_prefix('{') {
            Some(rest) => rest.split_once('}').map(|(index, _)| (index.trim(), index.len() + 2))?,
            None if rest.starts_with(['μ', 'µ']) => (r"\mu", 'μ'.len_utf8()),
            None => {
                let letters = rest.strip_prefix('\\')?.bytes().take_while(u8::is_ascii_alphabetic);
                Some(letters.count() + 1).map(|length| (&rest[..length], length))?
            }
        };
        let index = match index.strip_prefix('\\') {
            _ if [r"\mu", "μ"].contains(&index) => "mu".into(),
            Some(command) => GREEK.iter().find(|pair| pair.0 == command)?.1.into(),
            None if index.chars().count() == 1 && index.starts_with(is_letter) => {
                index.chars().map(upright).collect()
            }
            None => Exact::from_written(index)
                .filter(|_| !index.contains(['-', '/']))
                .map(|_| index.into())?,
        };
        Some((index, length + 1))
    }

    /// Primes, and the subscripts in `a_{1}`, `a₁`, `g_\ell` and `log_2`, become part of the word.
    fn word(&mut self, mut word: String) {
        let inside = |character: char| is_letter(character) || character.is_ascii_digit();
        let mut is_closed = false;
        loop {
            if !is_closed {
                word.extend(self.take(inside).chars().map(upright));
            }
            let lowered = self.take(|character| LOWERED.contains(character));
            word.extend(lowered.chars().filter_map(|digit| digit_in(LOWERED, digit)));
            if ["'", "′", r"^\prime", r"^{\prime}"].iter().any(|prime| self.eat(prime)) {
                word.push('\'');
            } else if is_closed || sign(&word).is_some() && !self.rest().starts_with(['_', '\\']) {
                break;
            } else if let Some((index, length)) = self.closed_index() {
                (self.at, word, is_closed) = (self.at + length, format!("{word}_{index}"), true);
            } else if self.rest().strip_prefix('_').is_some_and(|rest| rest.starts_with(inside))
                && self.eat("_")
                || self.eat(r"\_")
            {
                word.push('_');
            } else {
                break;
            }
        }
        self.push(sign(&word).map_or(Token::Word(word), Token::Sign));
    }

    fn exponent(&mut self) -> Result<()> {
        let raised = self.take(|character| RAISED.contains(character));
        let plain = String::from_iter(raised.chars().filter_map(|digit| digit_in(RAISED, digit)));
        let exponent: i32 = plain.parse().map_err(|_| invalid!("this exponent is not a number"))?;
        let signs = ["^", "{", "-"].into_iter().take(2 + usize::from(exponent < 0));
        signs.for_each(|sign| self.push(Token::Sign(sign)));
        self.push_number(i64::from(exponent).abs());
        self.push(Token::Sign("}"));
        Ok(())
    }

    fn digits(&mut self) -> String {
        let mut digits = String::from(self.take(|character| character.is_ascii_digit()));
        let before_digit = |rest: &str| rest.starts_with(|next: char| next.is_ascii_digit());
        while !digits.is_empty()
            && let Some(mark) = ["_", r"\,", "{,}", "\u{202f}", "\u{2009}"]
                .into_iter()
                .find(|mark| self.rest().strip_prefix(mark).is_some_and(before_digit))
        {
            let group = self.rest()[mark.len()..].bytes().take_while(u8::is_ascii_digit).count();
            if mark != "_" && group != 3 {
                break;
            }
            self.at += mark.len();
            digits += self.take(|character| character.is_ascii_digit());
        }
        digits
    }

    fn number(&mut self) -> Result<()> {
        let whole = self.digits();
        let decimals = if !self.rest().starts_with("..") && self.eat(".") {
            self.digits()
        } else {
            String::new()
        };
        let mut written = format!("{}{whole}", if whole.is_empty() { "0" } else { "" });
        if !decimals.is_empty() {
            written = format!("{written}.{decimals}");
        }
        let (mut power, end) = (-(decimals.len() as f64), self.at);
        if self.eat("e") || self.eat("E") {
            let negative = !self.eat("+") && (self.eat("-") || self.eat("−"));
            match self.take(|character| character.is_ascii_digit()).parse::<f64>() {
                Ok(size) => {
                    power += if negative { -size } else { size };
                    // A small e with a sign may be the embedding dimension, so it stays as it is.
                    let mark = self.text[end..self.at].replace('−', "-");
                    written +=
                        &match mark.starts_with('e') && mark.contains(['+', '-']) && written != "1"
                        {
                            true => mark,
                            false => format!("E{}{size}", if negative { "-" } else { "" }),
                        };
                }
                Err(_) => self.at = end,
            }
        }
        let digits = whole + &decimals;
        if (digits.len() as f64 + power.max(0.0)).max(-power) > limits::DIGITS as f64 {
            let limit = grouped(limits::DIGITS);
            return Err(too_large!("this number is past the limit of {limit} digits"));
        }
        let (value, scale) = (
            Exact::from_written(&digits).unwrap_or(Exact::ZERO),
            BigInt::from(10).pow(power.abs() as u32),
        );
        let value =
            if power < 0.0 { Exact::new(value.to_bigint(), scale) } else { &value * &scale.into() };
        self.push(Token::Number(value, written));
        Ok(())
    }
}
