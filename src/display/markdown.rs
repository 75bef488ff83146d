//! A cell's HTML as Markdown, with its mathematics between dollars.
//!
//! VS Code typesets nothing in an HTML output, and pandoc, which turns a notebook into LaTeX, drops
//! every tag. So tables, lines and letters all take Markdown's own form.

use crate::text::{between_dollars, superscript};

/// A user's own `\` and `$` always stand inside a span that starts so, or in code.
const USERS_TEXT: &str = r#"<span class="tex2jax_ignore"#;

/// It parts a dollar from a letter, a digit or a dollar, beside which some viewers would not see it.
const EMPTY: &str = "<span></span>";

/// In nbconvert's HTML, MathJax would break a formula to the width of its empty column, and the pieces
/// would push the headings off their columns. It does not measure the column through this.
const BOX: &str = r#"<span style="display:inline-block">"#;

/// What the text font of LaTeX lacks.
const SIGNS: [(char, &str); 8] = [
    ('≤', r"\le"),
    ('≥', r"\ge"),
    ('≠', r"\ne"),
    ('≈', r"\approx"),
    ('⟨', r"\langle"),
    ('⟩', r"\rangle"),
    ('μ', r"\mu"),
    ('ℕ', r"\mathbb{N}"),
];

/// A piece of our own HTML.
#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Tag(&'a str),
    Text(&'a str),
    Code(&'a str),
    Lines(&'a str),
    Math(&'a str),
    Displayed(&'a str),
    /// A variable, and its index.
    Letter(&'a str, &'a str),
}

fn tokens<'a>(mut html: &'a str) -> Vec<Token<'a>> {
    let within =
        |text: &'a str, open: &str, close: &str| text.strip_prefix(open)?.split_once(close);
    let mut all = Vec::new();
    while let Some(first) = html.chars().next() {
        let is_users = matches!(all.last(), Some(Token::Tag(tag)) if tag.starts_with(USERS_TEXT));
        let enclosed = |open, close, token: fn(&'a str) -> Token<'a>| {
            within(html, open, close).map(|(inner, rest)| (token(inner), rest))
        };
        let letter = within(html, "<i>", "</i>").map(|(letter, rest)| {
            let (index, rest) = within(rest, "<sub>", "</sub>").unwrap_or(("", rest));
            (Token::Letter(letter, index), rest)
        });
        let known = letter
            .or_else(|| enclosed(r"\(", r"\)", Token::Math))
            .or_else(|| enclosed(r"\[", r"\]", Token::Displayed))
            .or_else(|| enclosed("<code>", "</code>", Token::Code))
            .or_else(|| enclosed("<pre>", "</pre>", Token::Lines));
        let up_to = |end: Option<usize>, token: fn(&'a str) -> Token<'a>| {
            let (own, rest) = html.split_at(end.unwrap_or(html.len()));
            (token(own), rest)
        };
        let token;
        (token, html) = match known {
            _ if is_users => up_to(html.find("</span>"), Token::Text),
            Some(known) => known,
            None if first == '<' => up_to(html.find('>').map(|end| end + 1), Token::Tag),
            None => {
                let mut ends = html.match_indices(['<', '\\']).map(|(at, _)| at);
                up_to(ends.find(|at| *at > 0), Token::Text)
            }
        };
        all.push(token);
    }
    all
}

/// Whether it needs MathJax or the like.
pub fn has_math(html: &str) -> bool {
    tokens(html).iter().any(|token| matches!(token, Token::Math(_) | Token::Displayed(_)))
}

pub fn from_html(html: &str) -> String {
    let (all, mut blocks) = (tokens(html), Vec::new());
    let is_end = |token: &Token| {
        matches!(token, Token::Tag("</p>" | "</table>") | Token::Lines(_) | Token::Displayed(_))
    };
    for block in all.split_inclusive(is_end) {
        blocks.push(match block {
            [.., Token::Tag("</table>")] => table(block, has_math(html)),
            [.., Token::Lines(lines)] => {
                format!("    {}", unescaped(lines).replace('\n', "\n    "))
            }
            [.., Token::Displayed(tex)] => format!("$${}$$", inert(tex)),
            _ => paragraph(&inline(block)),
        });
    }
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n")
}

fn unescaped(html: &str) -> String {
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
    entities.iter().fold(html.to_owned(), |text, (entity, plain)| text.replace(entity, plain))
}

/// Between dollars some viewers decode entities and others do not, so the TeX has none.
fn inert(html: &str) -> String {
    between_dollars(&unescaped(html).replace('&', "& ").replace(r"\$", "＄"))
}

fn entity(character: char) -> String {
    format!("&#{};", character as u32)
}

fn inline(tokens: &[Token]) -> String {
    // Each piece, and whether it is mathematics.
    let mut pieces = Vec::new();
    let text = |pieces: &mut Vec<_>, html: &str| {
        for character in html.replace("<br>", "\n").chars() {
            let sign = SIGNS.iter().find(|(sign, _)| *sign == character);
            let digit = "0123456789-".chars().find(|digit| superscript(digit).contains(character));
            pieces.push(match (character, sign, digit) {
                (_, Some((_, tex)), _) => (tex.to_string(), true),
                (_, _, Some(digit)) => (format!("{{}}^{{{digit}}}"), true),
                ('\n', ..) => ("  \n".into(), false),
                _ if "\\$*_[]`~|^#@\u{2007}\u{2008}".contains(character) => {
                    (entity(character), false)
                }
                _ => (character.into(), false),
            });
        }
    };
    for token in tokens {
        match *token {
            Token::Math(tex) => pieces.push((inert(tex), true)),
            Token::Letter("μ", _) => pieces.push((r"\mu".into(), true)),
            Token::Letter(letter, "") => pieces.push((letter.into(), true)),
            Token::Letter(letter, index) => pieces.push((format!("{letter}_{{{index}}}"), true)),
            // Viewers do not agree on these characters between backticks.
            Token::Code(code) if code.contains(['`', '|', '$']) => {
                pieces.push(("<code>".into(), false));
                text(&mut pieces, code);
                pieces.push(("</code>".into(), false));
            }
            Token::Code(code) => pieces.push((format!("`{}`", unescaped(code)), false)),
            Token::Text(html) | Token::Tag(html @ "<br>") => text(&mut pieces, html),
            Token::Tag(tag)
                if tag.starts_with(USERS_TEXT)
                    || ["</span>", "<small>", "</small>"].contains(&tag) =>
            {
                pieces.push((tag.into(), false))
            }
            _ => {}
        }
    }
    let mut markdown = String::new();
    for run in pieces.chunk_by(|left, right| left.1 == right.1) {
        let parts = Vec::from_iter(run.iter().map(|piece| &piece.0[..]));
        let next = if run[0].1 { format!("${}$", parts.join(" ")) } else { parts.concat() };
        let touches = markdown.ends_with(char::is_alphanumeric)
            || markdown.ends_with('$') && next.starts_with(char::is_alphanumeric);
        markdown = markdown + if touches { EMPTY } else { "" } + &next;
    }
    markdown
}

/// No line may begin a list, a rule or code.
fn paragraph(markdown: &str) -> String {
    let line = |line: &str| {
        let (line, mut rest) = (line.trim_start(), line.trim_start().chars());
        let is_marker = line.split(' ').next().is_some_and(|word| word.ends_with(['.', ')']));
        match rest.next() {
            Some(first) if "-+=:(".contains(first) || is_marker && first.is_alphanumeric() => {
                entity(first) + rest.as_str()
            }
            _ => line.into(),
        }
    };
    Vec::from_iter(markdown.lines().map(line)).join("\n")
}

/// Markdown has no cell that spans columns. So the first of a pivot's headings reads "b = 2", and
/// the line that stands for hidden rows gives way to dots. Only a browser needs `padding`.
fn table(tokens: &[Token], padding: bool) -> String {
    let is_cell = |token: &Token| matches!(token, Token::Tag(tag) if ["<td", "<th>", "<th "].iter().any(|start| tag.starts_with(start)));
    let (mut rows, mut is_left, mut below) = (Vec::new(), Vec::new(), String::new());
    let mut spans: Vec<String> = Vec::new();
    for row in tokens.split(|token| *token == Token::Tag("</tr>")) {
        let tags = row.iter().filter(|token| is_cell(token)).filter_map(|token| match token {
            Token::Tag(tag) => Some(*tag),
            _ => None,
        });
        let (mut cells, tags) = (Vec::new(), Vec::from_iter(tags));
        for (tag, cell) in tags.iter().zip(row.split(is_cell).skip(1)) {
            let cell = inline(cell).replace('\n', " ");
            let unseen = ['\u{2007}', '\u{2008}'].into_iter().filter(|_| !padding);
            cells.push(unseen.fold(cell, |cell, space| cell.replace(&entity(space), "")));
            let reach = tag.split('"').nth(1).and_then(|count| count.parse().ok());
            cells.extend((1..reach.unwrap_or(1)).map(|_| String::new()));
        }
        match tags.first().map(|tag| tag.contains("colspan")) {
            None => {}
            Some(true) if rows.is_empty() => spans = cells,
            Some(true) => {
                below = format!("\n\n{}", paragraph(cells[0].trim_matches(['…', ' '])));
                rows.push(vec![r"$\vdots$".to_owned(); cells.len()]);
            }
            Some(false) => {
                for (cell, span) in cells.iter_mut().zip(spans.drain(..)) {
                    *cell = if span.is_empty() { cell.clone() } else { format!("{span} = {cell}") };
                }
                is_left = tags.iter().map(|tag| tag.contains("left")).collect();
                rows.push(cells);
            }
        }
    }
    if rows.is_empty() {
        return String::new();
    }
    if !tokens.contains(&Token::Tag("<thead>")) {
        rows.insert(0, vec![String::new(); is_left.len()]);
    }
    // pandoc shares out the width of the page as the dashes do.
    let rule = is_left.iter().enumerate().map(|(column, is_left)| {
        let widths = rows.iter().filter_map(|row| row.get(column)).map(|cell| width(cell));
        let dashes = "-".repeat(widths.max().unwrap_or(0).min(50) + 2);
        if *is_left { format!(":{dashes}") } else { format!("{dashes}:") }
    });
    let rule = rule.collect();
    for cell in rows.iter_mut().flatten() {
        let boxed = |(part, position): (&str, usize)| match position % 2 {
            0 => part.to_owned(),
            _ => format!("{BOX}{EMPTY}${part}$</span>"),
        };
        *cell = cell.split('$').zip(0..).map(boxed).collect();
    }
    rows.insert(1, rule);
    Vec::from_iter(rows.iter().map(|row| format!("| {} |", row.join(" | ")))).join("\n") + &below
}

/// About how many characters it shows.
fn width(markdown: &str) -> usize {
    let (mut count, mut in_name) = (0, false);
    for character in markdown.chars() {
        // A command or an entity counts once.
        in_name &= character.is_ascii_alphanumeric() || character == '#';
        count += usize::from(!in_name && !"$`{}^_;".contains(character));
        in_name |= "\\&".contains(character);
    }
    count
}

#[test]
fn formulas_get_dollars_and_a_users_text_stays_text() {
    let text = |text| super::html::Entry::text(text).html;
    let html = format!(r"<p>\(a &lt; b\), {}<br>1. {} ⟨3⟩</p>", text("*x*"), text(r"\($\)"));
    assert_eq!(
        from_html(&html),
        "$a < b$, &#42;x&#42;  \n&#49;. <span class=\"tex2jax_ignore mathjax_ignore\">\
         &#92;(&#36;&#92;)</span> $\\langle$<span></span>3<span></span>$\\rangle$"
    );
    assert!(has_math(&html) && !has_math(&text(r"\(x\)")));
    assert!(!has_math(r"<code>\(x\)</code><pre>\(x\)</pre>"));
}

#[test]
fn a_table_is_markdowns_own() {
    let html = r#"<div><p>9 rows</p><table><thead>
        <tr><th colspan="1"></th><th colspan="2"><i>b</i></th></tr>
        <tr><th style="text-align:left">\(|x|\)</th><th>2</th><th>3</th></tr></thead><tbody>
        <tr><td style="text-align:left">p|q</td><td>7</td><td></td></tr>
        <tr><td colspan="3">… 8 rows hidden …</td></tr></tbody></table></div>"#;
    assert_eq!(
        from_html(&html.replace("\n        ", ""))
            .replace(BOX, "[")
            .replace(EMPTY, "")
            .replace("</span>", "]"),
        "9 rows\n\n| [$\\vert x\\vert$] | [$b$] = 2 | 3 |\n| :------ | -------: | ---: |\n\
         | p&#124;q | 7 |  |\n| [$\\vdots$] | [$\\vdots$] | [$\\vdots$] |\n\n8 rows hidden"
    );
}
