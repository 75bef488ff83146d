"""A cell's text: its commands for evcxr, its Rust, and the slips in it."""

import json
import re
import shlex
import tomllib
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path

from .evcxr import ask_launcher
from .mathematics import as_rust, is_mathematics

COMMAND = re.compile(r" *:|!|#!\[.*\]\s*$")
DEPENDENCY = re.compile(r" *:dep +([^= ]+) *(?:= *(.*))?")
LOCAL = re.compile(r" *:dep +([./][^=]*?) *$")
PATH = re.compile(r"""\bpath *= *("(?:\\.|[^"\\])*"|'[^']*')""")


@dataclass
class Cell:
    """What the front knows of a cell before it runs."""

    commands: list[str]
    # With empty lines in place of the commands.
    code: str
    refusals: list[str]
    binds: list[str]
    # The variables that it may move and does not change, and those that it drops on purpose.
    spends: list[str] = field(default_factory=list)
    drops: list[str] = field(default_factory=list)
    # Whether it has a loop or a closure, and whether it has a function.
    repeats: bool = False
    defines: bool = False


def read(source: str) -> Cell:
    """Splits off the commands, which evcxr takes before the first line of Rust only."""
    if is_mathematics(source):
        return Cell([], as_rust(source), [], [])
    lines, commands = source.replace("\r\n", "\n").split("\n"), []
    for number, line in enumerate(lines):
        if COMMAND.match(line):
            commands.append(line)
            lines[number] = ""
        elif line.strip() and not line.lstrip().startswith("//"):
            break
    code = "\n".join(lines)
    # evcxr takes no command after an attribute.
    commands.sort(key=lambda command: command.startswith("#"))
    return Cell(commands, code, **ask_launcher(code, "--read-cell"))


def quoted(path: Path) -> str:
    """The path as a string of Rust or of TOML."""
    return json.dumps(str(path), ensure_ascii=False)


def dependency(name: str, folder: Path, *features: str) -> str:
    """The command that loads the crate in this folder."""
    more = f", features = {json.dumps(features)}" if features else ""
    return f":dep {name} = {{ path = {quoted(folder)}{more} }}"


def crate_of(command: str) -> str | None:
    """The crate that a `:dep` names."""
    return match[1] if (match := DEPENDENCY.match(command)) else None


def from_folder(command: str, folder: Path) -> str:
    """The command as it would act in the notebook's folder, where evcxr itself is not."""

    def absolute(path: re.Match[str]) -> str:
        try:
            resolved = (folder / tomllib.loads(path[0])["path"]).resolve()
        except ValueError:
            return path[0]
        return f"path = {quoted(resolved)}"

    if command.startswith("!"):
        return f"!cd {shlex.quote(str(folder))} || exit; {command.lstrip('!')}"
    if crate_of(command) is None:
        return command
    if local := LOCAL.match(command):
        # evcxr would read a path with a space as a name.
        place = (folder / local[1]).resolve()
        with suppress(OSError, ValueError, KeyError):
            manifest = tomllib.loads((place / "Cargo.toml").read_text(encoding="utf-8"))
            return dependency(manifest["package"]["name"], place)
        return dependency("unknown", place)
    return PATH.sub(absolute, command)


def is_same_dependency(command: str, other: str) -> bool:
    """Whether two `:dep` lines differ in spelling only."""
    try:
        ours, theirs = (tomllib.loads(c.strip().removeprefix(":dep")) for c in (command, other))
    except ValueError:
        return False
    return ours == theirs


def without_dependencies(source: str) -> str:
    """The text with blanks for its `:dep` lines, which evcxr would fetch to complete a word."""
    return re.sub(r"^ *:dep .*", lambda line: " " * len(line[0]), source, flags=re.M)


def grapheme_starts(text: str) -> list[int]:
    """At which code point each grapheme starts, and where the last one ends."""
    return [0, *accumulate(ask_launcher(text, "--graphemes"))]
