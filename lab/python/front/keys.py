"""Tab and Shift-Tab: evcxr's answers for Rust, tidied, and propmod's names inside a formula."""

import re
from bisect import bisect_left
from functools import cache
from pathlib import Path

from .cells import AGENT, Cells
from .evcxr import Evcxr, Message
from .mathematics import ask, is_mathematics
from .source import grapheme_starts, without_dependencies

# Rust up to the opening quote of a string that is not closed.
IN_QUOTES = re.compile(r"""(?://.*|\br"[^"]*"|"(?:\\.|[^"\\])*"|'\\?.'|[^"])*+\"""")

# A struct or its methods, and one member of that, as rustfmt lays them out.
BLOCK = re.compile(r"^(?:pub struct|impl(?:<.*?>)?) (\w+)(?:<.*>)? \{\n((?: .*\n|\n)*)", re.M)
MEMBER = re.compile(r"^    (?:(pub )|pub\(.*?\) )?(?:(?:const )?fn (\w+)|(\w+):)", re.M)

# What every type has, the methods of an iterator that is not there yet, and polars' internals.
NOISE = re.compile(r"(add|sub|mul|div|rem|try_into|to_owned|clone_into|clone_from)\(|\w+\(\)\.|_")

NOT_FOUND: Message = {"found": False, "data": {}, "metadata": {}}


def word_around(code: str, cursor: int) -> tuple[int, int]:
    """Where the name at the cursor starts and ends. A factor such as the 2 of 2genus is no part."""
    words = (word.span() for word in re.finditer(r"[^\W\d]\w*", code))
    return next(((start, end) for start, end in words if start <= cursor <= end), (cursor, cursor))


def is_in_a_formula(code: str, cursor: int) -> bool:
    """Any text between quotes may be one."""
    return is_mathematics(code) or bool(IN_QUOTES.match(code[:cursor]))


async def names() -> dict[str, str]:
    """What each name of a formula stands for."""
    return dict(line.partition(" ")[::2] for line in (await ask("names")).splitlines())


def offer(items: list[tuple[str, str]], start: int, end: int) -> Message:
    """The reply that offers these texts, each with its kind."""
    kinds = [{"text": text, "type": kind, "start": start, "end": end} for text, kind in items]
    return {
        "matches": [text for text, _ in items],
        "cursor_start": start,
        "cursor_end": end,
        "metadata": {"_jupyter_types_experimental": kinds},
    }


async def request(evcxr: Evcxr, kind: str, code: str, cursor: int) -> tuple[Message, list[int]]:
    """evcxr counts graphemes, and Jupyter code points. So this gives the graphemes' places too."""
    starts = list(range(len(code) + 1)) if code.isascii() else grapheme_starts(code)
    asked = {"code": without_dependencies(code), "cursor_pos": bisect_left(starts, cursor)}
    return await evcxr.request(kind, asked), starts


async def inspect(cells: Cells | None, code: str, cursor: int) -> Message:
    """Explains the whole name, where evcxr would take the part before the cursor."""
    start, end = word_around(code, cursor)
    if is_in_a_formula(code, cursor):
        gloss = (await names()).get(name := code[start:end])
        found = {"found": True, "data": {"text/plain": f"{name}: {gloss}"}}
        return NOT_FOUND | found if gloss else NOT_FOUND
    if cells is None:
        return NOT_FOUND
    # Without its bracket, a method is taken for a field.
    end += start < end and code[end : end + 1] == "("
    return (await request(cells.evcxr, "inspect_request", code, end))[0]


@cache
def private_members(checkout: str) -> set[tuple[str, str]]:
    """Each type of propmod with each member that no cell can use. A method ends in a bracket."""
    found: dict[bool, set[tuple[str, str]]] = {False: set(), True: set()}
    for path in Path(checkout, "src").rglob("*.rs"):
        for owner, body in BLOCK.findall(path.read_text(encoding="utf-8")):
            for public, method, field in MEMBER.findall(body):
                found[bool(public)].add((owner, field or f"{method}("))
    return found[False] - found[True]


async def usable(cells: Cells, before: str, items: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Leaves out private members, which evcxr offers too.

    Only its explanation tells which they are, and that takes too long for more than the first.
    """
    first = before + items[0][0].removesuffix(")")
    reply, _ = await request(cells.evcxr, "inspect_request", first, len(first))
    said = reply.get("data", {}).get("text/plain", "ctx")
    owners = re.findall(r"(?:\Apropmod\S*::|Self = )(\w+)", said)
    private = {name for owner, name in private_members(cells.places["checkout"]) if owner in owners}
    shows_fields = re.search(r"\Actx|^pub \w+:", said, re.M)
    return [
        (text, kind)
        for text, kind in items
        if text.removesuffix(")") not in private
        and (shows_fields or kind != "instance")
        and not NOISE.match(text)
    ]


async def complete(cells: Cells | None, code: str, cursor: int) -> Message:
    """What may follow, in the order of the alphabet."""
    if is_in_a_formula(code, cursor):
        start = word_around(code, cursor)[0]
        known = [] if code[:start].endswith("\\") else sorted(await names())
        return offer(
            [(name, "") for name in known if name.startswith(code[start:cursor])], start, cursor
        )
    reply, starts = (
        await request(cells.evcxr, "complete_request", code, cursor) if cells else ({}, [])
    )
    if not cells or not reply.get("matches"):
        return offer([], cursor, cursor)
    start, end = (starts[min(reply[f"cursor_{key}"], len(starts) - 1)] for key in ("start", "end"))
    # In place of the arguments, evcxr has their names or an ellipsis.
    texts = [re.sub(r"\((?!\)).*", "(", text, flags=re.S) for text in reply["matches"]]
    kinds = [about["type"] for about in reply["metadata"]["_jupyter_types_experimental"]]
    items = list(zip(texts, kinds, strict=True))
    if code[:start].rstrip().endswith((".", "::")):
        items = await usable(cells, code[:start], items)
    return offer(sorted(item for item in set(items) if item[0] != AGENT), start, end)
