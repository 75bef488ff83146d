//! Reading an exact number from text.

use num_bigint::BigInt;
use num_traits::Pow;

use super::Exact;
use crate::error::{invalid, too_large};
use crate::text::{brief, grouped};
use crate::{Result, limits};

impl Exact {
    /// Reads "7", "-1.5", "3/2", "10^18" or "2^61-1", with any spaces around the parts.
    pub fn parse(text: &str) -> Result<Exact> {
        Exact::parse_within(text, limits::DIGITS)
    }

    /// The same, with a limit of the caller's on the digits of each part.
    pub fn parse_within(text: &str, digits: usize) -> Result<Exact> {
        let reader = Reader { text, digits };
        let trimmed = text.trim();
        let (negative, rest) = match trimmed.strip_prefix(['-', '−']) {
            Some(rest) => (true, rest),
            None => (false, trimmed.strip_prefix('+').unwrap_or(trimmed)),
        };
        let value = match rest.split_once('/') {
            Some((n, d)) => (reader.part(n)?.over(&reader.part(d)?))
                .ok_or_else(|| invalid!("{:?} has the denominator 0", brief(text)))?,
            None if !negative
                && let Some((power, more)) =
                    rest.split_once(['+', '-', '−']).filter(|(power, _)| power.contains('^')) =>
            {
                let (power, more) = (reader.part(power)?, reader.natural(more.trim())?);
                if rest.contains('+') { &power + &more } else { &power - &more }
            }
            None => reader.part(rest)?,
        };
        Ok(if negative { -&value } else { value })
    }
}

struct Reader<'a> {
    text: &'a str,
    digits: usize,
}

impl Reader<'_> {
    fn part(&self, part: &str) -> Result<Exact> {
        let part = part.trim();
        if let Some((base, exponent)) = part.split_once('^') {
            let (base, exponent) = (self.natural(base.trim())?, self.natural(exponent.trim())?);
            if base > Exact::ONE {
                self.allow(exponent.to_f64() * base.ln() / std::f64::consts::LN_10)?;
            }
            return Ok(base.to_bigint().pow(exponent.to_bigint().magnitude()).into());
        }
        match part.split_once('.') {
            None => self.natural(part),
            Some((whole, decimals)) => {
                let scaled = self.natural(&format!("{whole}{decimals}"))?;
                Ok(Exact::new(scaled.to_bigint(), BigInt::from(10).pow(decimals.len())))
            }
        }
    }

    fn natural(&self, digits: &str) -> Result<Exact> {
        let unreadable = || {
            let text = brief(self.text);
            invalid!(
                "{text:?} is not a number; text can be like \"7\", \"3/2\", \"1.5\" or \"10^18+9\""
            )
        };
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(unreadable());
        }
        self.allow(digits.len() as f64)?;
        match digits.parse::<i64>() {
            Ok(word) => Ok(word.into()),
            Err(_) => digits.parse::<BigInt>().map(Exact::from).map_err(|_| unreadable()),
        }
    }

    fn allow(&self, digits: f64) -> Result<()> {
        if digits > self.digits as f64 {
            let (text, limit) = (brief(self.text), grouped(self.digits));
            return Err(too_large!("{text:?} is past the limit of {limit} digits"));
        }
        Ok(())
    }
}
