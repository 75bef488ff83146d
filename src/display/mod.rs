//! How values appear in a notebook cell.

#[cfg(feature = "frames")]
mod frame;
pub(crate) mod hints;
mod html;
mod markdown;
pub(crate) mod mathematics;
mod semigroup;
mod suggestions;

use std::fmt::Display;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::formula::Prose;
use crate::text::listed;
use crate::{
    Bounds, Conjecture, Formula, Observable, QuasiPolynomial, Sequence, Sweep, Verdict, front,
};

/// What a cell shows, in each of the forms that it has.
#[derive(Default)]
pub struct Content {
    text: String,
    html: Option<String>,
    markdown: Option<String>,
    /// In base 64.
    png: Option<String>,
}

impl Content {
    fn text(text: impl Display) -> Result<Content, String> {
        Ok(Content { text: text.to_string(), ..Content::default() })
    }

    fn prose(prose: &Prose) -> Result<Content, String> {
        Ok(Content {
            text: prose.to_string(),
            html: prose.has_math().then(|| prose.html()),
            ..Content::default()
        })
    }

    /// With Markdown in place of any HTML that holds mathematics. Any other table gets both, since only
    /// the Markdown reaches LaTeX.
    fn typesettable(self) -> Content {
        let converted = |html| Some(markdown::from_html(html));
        match self.html.as_deref() {
            Some(html) if markdown::has_math(html) => {
                Content { markdown: converted(html), html: None, ..self }
            }
            Some(html) if html.contains("<table>") => Content { markdown: converted(html), ..self },
            _ => self,
        }
    }

    fn forms(&self) -> impl Iterator<Item = (&str, &str)> {
        let forms = [
            ("text/plain", Some(&self.text)),
            ("text/html", self.html.as_ref()),
            ("text/markdown", self.markdown.as_ref()),
            ("image/png", self.png.as_ref()),
        ];
        forms.into_iter().filter_map(|(kind, content)| Some((kind, content?.as_str())))
    }

    /// evcxr reads blocks between marker lines from standard output. A word joiner, which is
    /// invisible, keeps a user's text from being taken for a marker.
    fn blocks(&self) -> String {
        let block = |(kind, content): (&str, &str)| {
            let content = content.replace("EVCXR_", "EVCXR\u{2060}_");
            format!("EVCXR_BEGIN_CONTENT {kind}\n{content}\nEVCXR_END_CONTENT\n")
        };
        self.forms().map(block).collect()
    }
}

/// Sends the content to the front as a record of this kind, or else to evcxr itself.
fn present(kind: &str, content: Result<Content, String>) {
    match content.map(Content::typesettable) {
        Ok(content) => {
            if !front::send(kind, &Vec::from_iter(content.forms())) {
                print!("{}", content.blocks());
            }
        }
        Err(message) => {
            if !front::send("error", &[("text", &message)]) {
                eprintln!("{message}");
            }
        }
    }
}

/// How a value appears as the last line of a cell. The kernel calls it once the
/// [`prelude`](crate::prelude) is in scope. Other crates cannot implement it.
pub trait Show {
    #[doc(hidden)]
    fn content(&self) -> Result<Content, String>;

    /// The value in evcxr's blocks of text, HTML and PNG, or the message that is shown instead.
    /// A cell is sent the same, but with Markdown in place of HTML that holds mathematics.
    #[doc(hidden)]
    fn to_evcxr(&self) -> Result<String, String> {
        self.content().map(|content| content.blocks())
    }

    /// Shows the value as the cell's result. An error fails the cell, as `?` does.
    #[doc(hidden)]
    fn evcxr_display(&self) {
        present("result", self.content());
    }

    /// Shows the value now, from anywhere in a cell: `for figure in figures { figure.show(); }`.
    /// A stock kernel keeps only the last value that a cell shows.
    fn show(&self) {
        present("show", self.content());
    }
}

impl<T: Show, E: Display> Show for Result<T, E> {
    fn content(&self) -> Result<Content, String> {
        self.as_ref().map_err(E::to_string)?.content()
    }
}

// The kernel falls back on `Debug` only after a failed compilation, so these also save time.
macro_rules! shown_as_text {
    ($($shown:ty),*) => {$(
        impl Show for $shown {
            fn content(&self) -> Result<Content, String> {
                Content::text(self)
            }
        }
    )*};
}
shown_as_text!(bool, u32, u64, usize, BigInt, BigRational, Sequence, Sequence<BigRational>);
shown_as_text!(crate::Certificate);
shown_as_text!(i32, i64, Formula, crate::Factorization, Sequence<crate::Factorization>);
#[cfg(feature = "frames")]
shown_as_text!(crate::Fit);

/// With this, a `save` on the last line fails its cell even without a `?`.
impl Show for () {
    fn content(&self) -> Result<Content, String> {
        Content::text("()")
    }
}

macro_rules! shown_as_prose {
    ($($shown:ty: $value:ident => $prose:expr),*) => {$(
        impl Show for $shown {
            fn content(&self) -> Result<Content, String> {
                let $value = self;
                Content::prose(&$prose)
            }
        }
    )*};
}
shown_as_prose!(
    Bounds: bounds => bounds.prose(),
    Sweep: sweep => sweep.prose(),
    Verdict: verdict => verdict.prose,
    crate::Witness: witness => witness.prose(),
    Conjecture: question => question.0.prose(),
    Observable: question => question.0.prose(),
    QuasiPolynomial: guess => guess.prose()
);

impl Show for (BigRational, BigRational) {
    fn content(&self) -> Result<Content, String> {
        Content::text(format_args!("[{}, {}]", self.0, self.1))
    }
}

impl Show for Vec<BigRational> {
    fn content(&self) -> Result<Content, String> {
        Content::text(format_args!("[{}]", listed(self)))
    }
}

impl Show for Option<crate::Witness> {
    fn content(&self) -> Result<Content, String> {
        self.as_ref().map_or_else(|| Content::text("None"), Show::content)
    }
}

impl Show for Option<QuasiPolynomial> {
    fn content(&self) -> Result<Content, String> {
        self.as_ref().map_or_else(|| Content::text(QuasiPolynomial::none_found()), Show::content)
    }
}

#[cfg(feature = "charts")]
impl Show for crate::Figure {
    fn content(&self) -> Result<Content, String> {
        use base64::Engine;
        let png = self.preview().map_err(|error| error.to_string())?;
        let png = Some(base64::engine::general_purpose::STANDARD.encode(png));
        Ok(Content { text: format!("{self:?}"), png, ..Content::default() })
    }
}
