"""A plain sentence and the mended line, for a newcomer's commonest errors from rustc and polars."""

import re
from dataclasses import dataclass

from .evcxr import Message

# rustc may take the first quote for the start of a lifetime, so its place is of no use.
SINGLE_QUOTES = re.compile(r"""^ *([^'\n]*)'((?!\\.')[^'"\n]{2,})'(.*)""", re.M)

# polars knows a column of fractions or huge integers as an Enum, which is a categorical type.
ENUM = re.compile(r"\b([Ee]num|categorical)\b|can only be used on numeric types")
TWO_FRAMES = re.compile("join keys|'concat' inputs|failed to vstack")
NO_COLUMN = re.compile("unable to find column|ColumnNotFound")

FOR_NAMES = """polars knows a column by one name only, such as frobenius under the heading F.
For a frame t, pick takes every name that a formula takes:
    t.pick("b, F")?"""

FOR_ONE_FRAME = """polars does not compute with a column of fractions or huge integers.
For a frame t with such a column c, formulas are exact, and to_float rounds:
    t.keep("c > 3/2")?
    t.order_by("c")?
    t.define("x = 2c")?
    t.summarise("mean(c)")?
    t.to_float("c")?"""

FOR_TWO_FRAMES = """polars combines two frames only if they number their fractions alike.
For frames t and u, stack puts rows below rows, and aligned_with prepares a join or a concat:
    t.stack(&u)?
    let (t, u) = t.aligned_with(&u)?;"""


@dataclass
class Place:
    """A line of the cell, cut where the compiler points."""

    before: str
    at: str
    after: str


def place_of(span: Message, code: str) -> Place | None:
    """The compiler saw a longer file, in which each statement starts a line of its own."""
    if not span["text"]:
        return None
    last = span["text"][-1]
    seen, start, end = last["text"], last["highlight_start"] - 1, last["highlight_end"] - 1
    for line in code.split("\n"):
        if seen.strip() and (found := line.find(seen.strip())) >= 0:
            shift = found - (len(seen) - len(seen.lstrip()))
            start, end = max(start + shift, 0), end + shift
            return Place(line[:start], line[start:end], line[end:])
    return None


def mended(message: str, label: str, place: Place) -> tuple[str, str] | None:
    """What is wrong, and the line as it should be."""
    before, at, after = place.before, place.at, place.after
    may_fail = "This step can fail, so it needs a ? to give its value."
    result = r"`(\w+::)*Result<"
    if re.match(rf"no (method|field) .* {result}", message) and before.rstrip().endswith("."):
        if stem := before.rstrip()[:-1].rstrip():
            return may_fail, f"{stem}?.{at}{after}"
        return "The step before this line can fail, so it needs a ? at its end.", f"?.{at}{after}"
    if re.search(rf"found {result}", label) or re.search(f"^(the trait bound )?{result}", message):
        return None if "{" in at else (may_fail, f"{before}{at}?{after}")
    starts = re.fullmatch(r"(.*[;{}])?\s*", before)
    if message.startswith("cannot find value") and starts and re.match(r" *=(?!=)", after):
        ending = "" if ";" in after or "//" in after else ";"
        return "A new variable starts with let.", f"{before}let {at}{after.rstrip()}{ending}"
    if re.match("cannot assign (tw|to)", message) and starts and re.match(r"\w+ *=(?!=)", at):
        ending = "" if ";" in after or "//" in after else ";"
        sentence = "Write let again, or make the variable with let mut so that it can change."
        return sentence, f"{before}let {at}{after.rstrip()}{ending}"
    if re.match(r"expected `Option<\w+>`, found (integer|`[iu]\w+`)", label):
        return "This number is optional, so it goes in Some( ).", f"{before}Some({at}){after}"
    if message.startswith("this method takes 1") and at in ("head", "tail") and after[:2] == "()":
        return "Say how many rows, in Some( ).", f"{before}{at}(Some(5)){after[2:]}"
    if re.match("expected function, found macro `print", message) and after.startswith("("):
        form = "" if re.match(r'\("[^"]*"\)', after) else '"{:?}", '
        return "Rust prints with println!.", f"{before}println!({form}{after[1:]}"
    if re.match("expected.* `;`", message) and not after.strip():
        return "This line needs a semicolon at its end.", f"{before}{at};"
    if re.search("(undeclared|cannot find) type `(Sweep|(Numerical)?Semigroup)`", message + label):
        return "propmod's names are not loaded yet, so run this first.", "use propmod::prelude::*;"
    return None


def advice(errors: list[Message], code: str) -> str:
    """For the first of rustc's errors that is a known slip. Empty if none is."""
    for error in errors:
        if "character literal" in error["message"] and (line := SINGLE_QUOTES.search(code)):
            return f'Text goes between double quotes.\n    {line[1]}"{line[2]}"{line[3]}'
        for span in error.get("spans", []):
            place = span["is_primary"] and place_of(span, code)
            if found := place and mended(error["message"], span["label"] or "", place):
                return f"{found[0]}\n    {found[1].strip()}"
    return ""


def advice_on_columns(error: str) -> str:
    """For an error of polars about a column's name or its exact numbers. Empty for any other."""
    if NO_COLUMN.search(error):
        return FOR_NAMES
    if not ENUM.search(error):
        return ""
    return FOR_TWO_FRAMES if TWO_FRAMES.search(error) else FOR_ONE_FRAME
