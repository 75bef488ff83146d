"""Tab and Shift-Tab: evcxr's answers for Rust, tidied, and propmod's names inside a formula."""

import re
from bisect import bisect_left

from .evcxr import Evcxr, Message
from .mathematics import ask, is_mathematics
from .source import grapheme_starts, without_dependencies

# Rust up to the opening quote of a string that is not closed.
IN_QUOTES = re.compile(r"""(?://.*|\br"[^"]*"|"(?:\\.|[^"\\])*"|'\\?.'|[^"])*+\"""")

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


async def inspect(evcxr: Evcxr | None, code: str, cursor: int) -> Message:
    """Explains the whole name, where evcxr would take the part before the cursor."""
    start, end = word_around(code, cursor)
    if is_in_a_formula(code, cursor):
        gloss = (await names()).get(name := code[start:end])
        found = {"found": True, "data": {"text/plain": f"{name}: {gloss}"}}
        return NOT_FOUND | found if gloss else NOT_FOUND
    if evcxr is None:
        return NOT_FOUND
    # Without its bracket, a method is taken for a field.
    end += start < end and code[end : end + 1] == "("
    return (await request(evcxr, "inspect_request", code, end))[0]


async def is_private(evcxr: Evcxr, before: str, text: str) -> bool:
    """evcxr offers the private members of every crate, and only their explanation tells."""
    name, bracket, _ = text.partition("(")
    code = before + name + bracket
    reply, _ = await request(evcxr, "inspect_request", code, len(code))
    said = reply.get("data", {}).get("text/plain", "ctx")
    return not said.startswith("ctx") and not re.search(rf"^pub (\w+ )*{name}\b", said, re.M)


async def complete(evcxr: Evcxr | None, code: str, cursor: int) -> Message:
    """What may follow, in the order of the alphabet."""
    if is_in_a_formula(code, cursor):
        start = word_around(code, cursor)[0]
        begun = code[start:cursor]
        known = [] if code[:start].endswith("\\") else sorted(await names())
        return offer([(name, "") for name in known if name.startswith(begun)], start, cursor)
    reply, starts = await request(evcxr, "complete_request", code, cursor) if evcxr else ({}, [])
    if not evcxr or not reply.get("matches"):
        return offer([], cursor, cursor)
    start, end = (
        starts[min(reply[key], len(starts) - 1)] for key in ("cursor_start", "cursor_end")
    )
    items = []
    for text, about in zip(
        reply["matches"], reply["metadata"]["_jupyter_types_experimental"], strict=True
    ):
        items.append((re.sub(r"\((?!\)).*", "(", text, flags=re.S), about["type"]))
    return offer(items, start, end)
