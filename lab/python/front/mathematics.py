"""A cell that begins with `$`, answered by a program of its own without compiling."""

import os
import re
import subprocess
from asyncio import get_running_loop, to_thread
from contextlib import suppress
from pathlib import Path

from .evcxr import home, launcher
from .outputs import Outputs

# lab/src/mathematics.rs ends with this status while the program is not that of the source.
NOT_BUILT = 75

# Above the mathematics, TeX's and Python's comments serve too. Further down, % and # are signs.
ABOVE = re.compile(r"(?:\s+|(?://|%|#).*|/\*(?s:.*?)\*/)*+")
BESIDE = re.compile(r"(?:^|(?<=\$))[ \t]*//.*", re.M)


def uncommented(text: str) -> str:
    """A cell of mathematics without its comments."""
    return BESIDE.sub("", ABOVE.sub("", text, count=1))


def is_mathematics(text: str) -> bool:
    """No Rust begins so."""
    return uncommented(text).startswith("$")


async def ask(question: str, text: str = "") -> str:
    """What lab/shared/mathematics.rs answers. Nothing, while that program is not built."""
    command: list[str | Path] = [launcher(), "--mathematics", home()]
    given, variables = text.encode(errors="replace"), os.environ | {"PROPMOD_QUESTION": question}
    done = await to_thread(
        lambda: subprocess.run(command, input=given, capture_output=True, env=variables)
    )
    return "" if done.returncode else done.stdout.decode(errors="replace")


async def in_dollars(code: str) -> str:
    """The advice for a cell that is no Rust, if it is mathematics."""
    lines = [line.strip().rstrip(";") for line in uncommented(code).split("\n")]
    cell = [f"${line}$" for line in lines if line]
    if cell and await ask("reads", "\n".join(cell)):
        return "\n    ".join(["Mathematics goes between dollars.", *cell])
    return ""


def as_rust(text: str) -> str:
    """The cell that gives the same answer by way of the compiler."""
    escaped = "".join(f"\\u{{{ord(character):x}}}" for character in uncommented(text))
    return f'propmod::math_cell("{escaped}")'


class Answer:
    """One run of the program, in the notebook's folder."""

    def __init__(self, front: Path, folder: Path) -> None:
        self.process = subprocess.Popen(
            [launcher(), "--mathematics", home()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=folder,
            env=os.environ | {"PROPMOD_FRONT": str(front)},
            # The front passes an interrupt on as the file `stop`, and not as a signal.
            process_group=0 if os.name == "posix" else None,
        )

    async def shown(self, text: str, outputs: Outputs) -> int:
        """Passes the program's records on as they come, and gives its status."""
        loop = get_running_loop()

        def relay() -> int:
            assert self.process.stdin and self.process.stdout
            with suppress(OSError), self.process.stdin:
                self.process.stdin.write(uncommented(text).encode(errors="replace"))
            with self.process.stdout:
                for line in self.process.stdout:
                    said = line.decode(errors="replace")
                    loop.call_soon_threadsafe(outputs.take_line, "stdout", said)
            return self.process.wait()

        try:
            return await to_thread(relay)
        finally:
            self.process.kill()
