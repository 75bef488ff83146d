//! Answers the cell of mathematics on standard input, in records for the front. The front may instead
//! ask whether the cell `reads` as mathematics, or for the `names` that a formula knows.

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match std::env::var("PROPMOD_QUESTION").as_deref() {
        Ok("reads") => print!("{}", if propmod::is_math_cell(&text) { "yes" } else { "" }),
        Ok("names") => propmod::math_names().for_each(|(name, gloss)| println!("{name} {gloss}")),
        _ => propmod::Show::evcxr_display(&propmod::math_cell(&text)),
    }
    Ok(())
}
