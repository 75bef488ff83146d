//! Wording numbers and names in messages.

use std::fmt::Display;

/// The characters that a value may have in a sentence or a table.
const BRIEF: usize = 60;

/// The value, shortened if it is long.
pub fn brief(value: impl Display) -> String {
    abbreviated(&value.to_string(), BRIEF)
}

/// Text of more than `most` characters keeps its ends and says how long it is. The ends of a
/// fraction say nothing of its size, so a long fraction gives way to its decimal value.
pub fn abbreviated(text: &str, most: usize) -> String {
    let length = text.chars().count();
    if length <= most {
        return text.into();
    }
    let is_edge = |character| " ,{}[]()".contains(character);
    let words = text.split_inclusive(is_edge).map(|word| {
        let (number, edge) = word.split_at(word.trim_end_matches(is_edge).len());
        long_fraction(number, most.min(BRIEF)).map_or(word.into(), |value| value + edge)
    });
    let short: String = words.collect();
    let kept = short.chars().count();
    if kept <= most {
        return short;
    }
    let head: String = short.chars().take(most / 3).collect();
    let tail: String = short.chars().skip(kept - most / 3).collect();
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let (count, unit) =
        if digits + 2 >= length { (digits, "digits") } else { (length, "characters") };
    format!("{head}…{tail} ({} {unit})", grouped(count))
}

/// The decimal value of a fraction of more than `most` characters, with its length if there is room.
fn long_fraction(text: &str, most: usize) -> Option<String> {
    let size = text.strip_prefix('-').unwrap_or(text);
    let (n, d) = size.split_once('/').filter(|_| text.len() > most && is_written_number(text))?;
    // As m·10^p, with 0.1 ≤ m < 1.
    let scaled = |digits: &str| {
        let digits = digits.trim_start_matches('0');
        let start = format!("0.{}", &digits[..digits.len().min(20)]).parse::<f64>().ok()?;
        (start > 0.0).then_some((start, digits.len() as i64))
    };
    let ((above, up), (below, down)) = (scaled(n)?, scaled(d)?);
    let sign = if size.len() < text.len() { -1.0 } else { 1.0 };
    let value = approximately(sign * above / below, up - down, (most / 6).max(3));
    let digits = grouped(n.len() + d.len());
    Some(if most < BRIEF { value } else { format!("{value} (a fraction of {digits} digits)") })
}

/// factor·10^power to so many significant figures, as "≈0.127" or "≈1.27e-40".
pub fn approximately(factor: f64, power: i64, figures: usize) -> String {
    let scientific = format!("{factor:.*e}", figures - 1);
    let (digits, own) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match power + own.parse::<i64>().unwrap_or(0) {
        power if (-4..figures as i64).contains(&power) => {
            let value = digits.parse::<f64>().unwrap_or(factor) * 10f64.powi(power as i32);
            format!("≈{value:.*}", (figures as i64 - 1 - power) as usize)
        }
        power => format!("≈{digits}e{power}"),
    }
}

/// A count with commas between its thousands.
pub fn grouped(count: impl Display) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 row", "2,000 rows".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// Whether it has the form that we give to exact numbers: "7", "-3/2".
pub fn is_written_number(text: &str) -> bool {
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    text.strip_prefix('-').unwrap_or(text).splitn(2, '/').all(digits)
}

/// The items with commas between them.
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The error for a misspelt column.
pub fn no_column(name: &str, names: impl IntoIterator<Item = impl Display>) -> crate::Error {
    crate::error::invalid!(
        "there is no column {:?}; the columns are {}",
        brief(name),
        listed(names)
    )
}

/// The text as it must stand in HTML or SVG, on one line.
pub fn markup_escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// TeX as it may stand between dollars in Markdown, where a bar would end a table's cell, `<` before a
/// letter could open a tag, and a space may not come last.
pub fn between_dollars(tex: &str) -> String {
    let tex = tex.replace(r"\|", r"\Vert ").replace('|', r"\vert ").replace('<', "< ");
    let tex = Vec::from_iter(tex.split_whitespace()).join(" ");
    if tex.is_empty() || tex.ends_with('\\') { tex + " {}" } else { tex }
}

/// A number in raised characters.
pub fn superscript(number: impl Display) -> String {
    let raised =
        |plain| "0123456789-".chars().zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars()).find(|(low, _)| *low == plain);
    number.to_string().chars().map(|plain| raised(plain).map_or(plain, |(_, high)| high)).collect()
}
