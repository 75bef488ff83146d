"""What one cell shows: evcxr's messages and propmod's records, as Jupyter's outputs."""

import asyncio
import html
import json
import re
import time
import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any

Message = dict[str, Any]

# src/front.rs and lab/shared/lib.rs write these.
RECORD = re.compile(r"\x1e(begin|end|kept|stopping|progress|notice|show|result|error) (\{.*\})$")

# The error of a `?` is printed like any other line, just before the cell ends. So a line of
# standard error waits this many seconds, to see whether it is one.
HELD = 0.5

# The value of a cell that ends in a loop or a `save`.
NOTHING = {"text/plain": "()"}

# evcxr colours a compiler's report for a white page, and the kernel does not know the theme.
COLOUR = re.compile(r"\x1b\[[0-9;]*m")

# A line's number in such a report, in its margin.
LINE_NUMBER = re.compile(r"^( *)(\d+)(?= │)")


def renumbered(line: str) -> str:
    """A line of a compiler's report, not counting the line that the front put before the cell."""
    return LINE_NUMBER.sub(lambda m: m[1] + str(max(int(m[2]) - 1, 1)).rjust(len(m[2])), line)


class Outputs:
    """Publishes a cell's outputs in order, and keeps what its records said."""

    def __init__(self, publish: Callable[[str, Message], None], count: int) -> None:
        self.publish, self.count = publish, count
        self.begun = self.stopping = self.closed = False
        self.kept: list[str] = []
        # evcxr's own errors, and those of values that could not be shown.
        self.errors: list[Message] = []
        self.unshown: list[str] = []
        self.ended = {"stdout": asyncio.Event(), "stderr": asyncio.Event()}
        self.printed: list[str] = []
        self.held: list[tuple[float, str]] = []
        self.results: list[Message] = []
        # Each notice, and whether an answer has shown it already.
        self.notices: dict[str, bool] = {}
        self.bar: str | None = None

    def take(self, message: Message) -> None:
        """Listens to evcxr."""
        kind, content = message["msg_type"], message["content"]
        if kind == "stream":
            self.take_line(content["name"], content["text"])
        elif kind == "execute_result" and content["data"] != NOTHING:
            # It may overtake the last lines that the cell printed.
            self.results.append(content["data"])
        elif kind == "error":
            report = [COLOUR.sub("", line) for line in content["traceback"]]
            self.errors.append(content | {"traceback": report})

    def take_line(self, stream: str, line: str) -> None:
        """A line is text, a record, or text without a newline and then a record."""
        record = None
        if match := RECORD.search(line):
            with suppress(ValueError):
                record, line = (match[1], json.loads(match[2])), line[: match.start()]
        if line and stream == "stdout":
            self.printed.append(line)
            self.note_shown(line)
        elif line:
            self.held.append((time.monotonic(), line))
        if record:
            self.take_record(stream, *record)

    def take_record(self, stream: str, kind: str, fields: Message) -> None:
        """Acts on one record."""
        text = fields.get("text", "")
        match kind:
            case "begin":
                self.begun = True
            case "end":
                self.ended[stream].set()
            case "kept":
                self.kept = fields.get("names", [])
            case "stopping":
                self.stopping = True
            case "progress":
                self.show_progress(text)
            case "notice":
                self.notices[text] = False
            case "error":
                self.unshown.append(text)
            case "show":
                self.show("display_data", fields)
            case "result" if fields != NOTHING:
                self.show("execute_result", fields, execution_count=self.count)

    def note_shown(self, text: str) -> None:
        """An answer that carries its notice needs no second one."""
        self.notices |= {notice: True for notice in self.notices if notice in text}

    def show(self, kind: str, data: Message, **more: object) -> None:
        """Publishes a value, after the text that was printed before it."""
        self.flush()
        self.note_shown(data.get("text/plain", ""))
        self.publish(kind, {"data": data, "metadata": {}, **more})

    def show_progress(self, text: str) -> None:
        """All of a cell's sweeps share one bar, which is empty between them."""
        kind = "update_display_data" if self.bar else "display_data"
        self.bar = self.bar or uuid.uuid4().hex
        self.show(kind, {"text/plain": text}, transient={"display_id": self.bar})

    def warn(self, text: str) -> None:
        """Shows a box that stands out, and does not fail the cell."""
        box = '<div class="alert alert-warning tex2jax_ignore mathjax_ignore"><pre>{}</pre></div>'
        self.show("display_data", {"text/plain": text, "text/html": box.format(html.escape(text))})

    def flush(self) -> None:
        """Publishes the text so far in one message a stream, as Jupyter limits their rate."""
        if self.printed:
            self.publish("stream", {"name": "stdout", "text": "".join(self.printed)})
            self.printed = []
        if self.closed or not self.ended["stderr"].is_set():
            due = time.monotonic() - (0 if self.closed else HELD)
            if lines := [line for arrival, line in self.held if arrival <= due]:
                self.publish("stream", {"name": "stderr", "text": "".join(lines)})
                del self.held[: len(lines)]

    async def wait_for_the_end(self) -> None:
        """evcxr may reply before it has passed on all that the cell printed."""
        with suppress(TimeoutError):
            async with asyncio.timeout(10):
                for ended in self.ended.values():
                    await ended.wait()

    def last_words(self) -> str:
        """What the cell wrote to standard error as it failed."""
        words, self.held = "".join(line for _, line in self.held).strip(), []
        return words

    def forget(self) -> None:
        """Drops the traces of an attempt that is to be made again."""
        self.errors, self.held, self.kept = [], [], []
        for ended in self.ended.values():
            ended.clear()

    def show_results(self) -> None:
        """Publishes evcxr's own results so far."""
        for data in self.results:
            self.show("execute_result", data, execution_count=self.count)
        self.results = []

    def close(self) -> None:
        """Publishes all that waits. Text from a thread that outlives the cell may still follow."""
        self.closed = True
        self.flush()
        if self.bar:
            self.show_progress("")
            self.bar = None
        for notice in [notice for notice, shown in self.notices.items() if not shown]:
            self.warn(notice)
        self.show_results()
