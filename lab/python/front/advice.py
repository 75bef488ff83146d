"""A plain sentence and the mended line, for a newcomer's commonest errors from rustc and polars."""

import re
from collections.abc import Awaitable, Callable
from dataclasses import dataclass

from .evcxr import Message

# rustc may take the first quote for the start of a lifetime, so its place is of no use.
STRING = r'"(?:\\.|[^"\\])*"'
SINGLE_QUOTES = re.compile(rf"""{STRING}|'\\?.'|'([^'"\n]{{2,}})'""")

# A string that is not raw has TeX if it has one of these.
TEX = re.compile(r"""(?<!\\)\\([A-Za-z]{2}|[^nrt0xu\\'"])""")

# One argument of a call, with up to two levels of brackets, and the comma or bracket after it.
PLAIN = rf'{STRING}|[^"()\[\]{{}}]'
GROUP = rf"[(\[{{](?:{PLAIN}|[(\[{{](?:{PLAIN})*[)\]}}])*[)\]}}]"
ARGUMENT = re.compile(rf"((?:(?!,)(?:{PLAIN})|{GROUP})*)([,)])")

# The most slips that are mended in one line.
ATTEMPTS = 4

# polars knows a column of fractions or huge integers as an Enum, which is a categorical type.
ENUM = re.compile(r"\b([Ee]num|categorical)\b|can only be used on numeric types")
TWO_FRAMES = re.compile("join keys|'concat' inputs|failed to vstack")
NO_COLUMN = re.compile('unable to find column|ColumnNotFound|^not found: ".*" not found')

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

    @property
    def line(self) -> str:
        """The whole of it."""
        return self.before + self.at + self.after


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


def printing(call: str) -> str | None:
    """Python's arguments of print, as Rust's. The text begins just after the opening bracket."""
    arguments: list[str] = []
    end = 0
    while found := ARGUMENT.match(call, end):
        arguments, end = [*arguments, found[1].strip()], found.end()
        if found[2] == ")":
            break
    else:
        return None
    form, values, arguments = [], [], list(filter(None, arguments))
    if len(arguments) > 1 and re.match(r'"[^"]*\{(:[^}]*)?\}', arguments[0]):
        return call
    for argument in arguments:
        if re.fullmatch(f"f{STRING}", argument):
            form.append(argument[2:-1])
        elif re.fullmatch(STRING, argument):
            form.append(argument[1:-1].replace("{", "{{").replace("}", "}}"))
        else:
            form.append("{:?}")
            values.append(argument)
    return ", ".join([f'"{" ".join(form)}"', *values]) + call[end - 1 :]


def raw(string: re.Match[str]) -> str:
    """A string with an r before it, if it has TeX."""
    is_tex = not string[1] and TEX.search(string[0])
    return "r" + string[0].replace("\\\\", "\\") if is_tex else string[0]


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
    if found := re.match(r"expected `Option<(\w+)>`, found (?:integer|`([iu]\w+)`)", label):
        if found[2] not in (None, found[1]):
            at = f"{at if at.isidentifier() else f'({at})'} as {found[1]}"
        return "This number is optional, so it goes in Some( ).", f"{before}Some({at}){after}"
    if message.startswith("this method takes 1") and at in ("head", "tail") and after[:2] == "()":
        return "Say how many rows, in Some( ).", f"{before}{at}(Some(5)){after[2:]}"
    is_print = re.match("expected function, found macro `print|prefix `f` is unknown", message)
    call = re.match(r"(.*?)\bprint(?:ln)?\((.*)", place.line)
    if is_print and call and (arguments := printing(call[2])):
        return "Rust prints with println!.", f"{call[1]}println!({arguments}"
    if re.match(r"unknown character escape|(invalid|incorrect) .*escape", message):
        return "TeX needs an r before its quotes.", re.sub(f"(r?){STRING}", raw, place.line)
    if re.match("expected.* `;`", message) and not after.strip():
        return "This line needs a semicolon at its end.", f"{before}{at};"
    return None


def first_slip(errors: list[Message], code: str) -> tuple[str, str, str] | None:
    """For the first of rustc's errors that is a known slip: a sentence, the line, and its cure."""
    for error in errors:
        for line in code.split("\n") if "character literal" in error["message"] else []:
            if (new := SINGLE_QUOTES.sub(lambda m: f'"{m[1]}"' if m[1] else m[0], line)) != line:
                return "Text goes between double quotes.", line, new
        for span in error.get("spans", []):
            place = span["is_primary"] and place_of(span, code)
            if place and (found := mended(error["message"], span["label"] or "", place)):
                return found[0], place.line, found[1]
    return None


async def advice(
    errors: list[Message], code: str, complaints: Callable[[str], Awaitable[list[Message]]]
) -> str:
    """Mends one line until rustc has no complaint about it. A line that keeps one is not shown."""
    sentences: list[str] = []
    while len(sentences) < ATTEMPTS and (slip := first_slip(errors, code)):
        sentence, old, new = slip
        sentences.append(sentence)
        code = f"\n{code}\n".replace(f"\n{old}\n", f"\n{new}\n", 1)[1:-1]
        errors = [e for e in await complaints(code) if new in lines_of(e, code)]
        if not errors:
            return f"{' '.join(dict.fromkeys(sentences))}\n    {new.strip()}"
    return "".join(sentences[:1])


def lines_of(error: Message, code: str) -> list[str]:
    """The lines of the cell that an error is about."""
    places = [place_of(span, code) for span in error.get("spans", []) if span["is_primary"]]
    return [place.line for place in places if place]


def advice_on_columns(error: str) -> str:
    """For an error of polars about a column's name or its exact numbers. Empty for any other."""
    if NO_COLUMN.search(error):
        return FOR_NAMES
    if not ENUM.search(error):
        return ""
    return FOR_TWO_FRAMES if TWO_FRAMES.search(error) else FOR_ONE_FRAME
