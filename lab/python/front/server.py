"""Answering Jupyter's requests."""

import asyncio
import os
import subprocess
from functools import partial

from . import keys
from .cells import CellError, Cells, error
from .outputs import NOTHING, Outputs
from .sockets import Message, Sockets

LANGUAGE = {
    "codemirror_mode": "rust",
    "file_extension": ".rs",
    "mimetype": "text/rust",
    "name": "rust",
    "pygments_lexer": "rust",
    "version": os.environ.get("PROPMOD_RUST_VERSION", ""),
}

# The replies that need no evcxr.
FIXED: dict[str, Message] = {
    "kernel_info_request": {
        "protocol_version": "5.3",
        "implementation": "propmod-lab",
        "implementation_version": os.environ.get("PROPMOD_LAB_VERSION", ""),
        "language_info": LANGUAGE,
        "banner": "Rust with propmod, on evcxr",
    },
    "is_complete_request": {"status": "complete"},
    "comm_info_request": {"comms": {}},
    "history_request": {"history": []},
}

# Seconds for the rest of a Run All to arrive, before a failed cell's reply lets new work in.
STRAGGLERS = 0.25


class Server:
    """Serves one notebook."""

    def __init__(self, sockets: Sockets, cells: Cells) -> None:
        self.sockets, self.cells = sockets, cells
        self.waiting: list[Message] = []
        self.arrived = asyncio.Event()
        self.count = 0
        self.outputs: Outputs | None = None

    async def control(self) -> None:
        """Serves the channel that does not wait for cells. Returns when asked to shut down."""
        while True:
            request = await self.sockets.receive("control")
            kind = request["msg_type"]
            self.status("busy", request)
            if kind == "interrupt_request":
                self.cells.interrupt()
            if kind in ("interrupt_request", "kernel_info_request"):
                self.sockets.reply("control", {"status": "ok"} | FIXED.get(kind, {}), request)
            if kind == "shutdown_request":
                self.sockets.reply("control", request["content"] | {"status": "ok"}, request)
            self.status("idle", request)
            if kind == "shutdown_request":
                return

    def status(self, state: str, request: Message) -> None:
        """Every request stands between a `busy` and an `idle`."""
        self.sockets.send("iopub", "status", {"execution_state": state}, request)

    async def collect(self) -> None:
        """Takes requests as they come, so that a failure knows which were sent before it."""
        while True:
            self.waiting.append(await self.sockets.receive("shell"))
            self.arrived.set()

    async def shell(self) -> None:
        """Serves the requests in their order."""
        while True:
            await self.arrived.wait()
            request = self.waiting.pop(0)
            if not self.waiting:
                self.arrived.clear()
            self.status("busy", request)
            if (content := await self.answer(request)) is not None:
                self.sockets.reply("shell", {"status": "ok"} | content, request)
            self.status("idle", request)

    async def flush(self) -> None:
        """Shows printed text while the cell still runs."""
        while True:
            await asyncio.sleep(0.1)
            if self.outputs:
                self.outputs.flush()

    async def answer(self, request: Message) -> Message | None:
        """The content of the reply, if the request has one."""
        kind, content = request["msg_type"], request["content"]
        if kind == "execute_request" and "aborted" in request:
            return {"status": "aborted", "execution_count": self.count}
        if kind == "execute_request":
            return await self.execute(request)
        if kind in ("complete_request", "inspect_request"):
            return await self.look_up(kind, content)
        if kind == "comm_open":
            self.sockets.send("iopub", "comm_close", {"comm_id": content.get("comm_id")}, request)
        return FIXED.get(kind)

    async def look_up(self, kind: str, content: Message) -> Message:
        """Answers Tab or Shift-Tab."""
        # Waiting for a start would hold up the cells of mathematics behind this request.
        is_ready = self.cells.ready.done() and not self.cells.ready.result()
        key = keys.inspect if kind == "inspect_request" else keys.complete
        cells = self.cells if is_ready else None
        return await key(cells, content.get("code", ""), content.get("cursor_pos", 0))

    async def evaluate(self, expression: str) -> Message:
        """The answer to one of a request's `user_expressions`."""
        shown = [NOTHING]

        def collect(kind: str, output: Message) -> None:
            if kind in ("execute_result", "display_data") and "transient" not in output:
                shown.append(output["data"])

        if errors := await self.run(expression, Outputs(collect, self.count)):
            return {"status": "error", **errors[0]}
        return {"status": "ok", "data": shown[-1], "metadata": {}}

    async def run(self, code: str, outputs: Outputs) -> list[Message]:
        """Runs a cell, and gives the errors that it showed."""
        errors: list[Message] = []
        for step in (partial(self.cells.run, code, outputs), self.cells.recover):
            try:
                await step()
                found: tuple[Message, ...] = ()
            except CellError as failure:
                found = failure.errors or (error("Error", "evcxr gave no reason."),)
            except (OSError, subprocess.CalledProcessError) as cause:
                found = (error("Error", f"The kernel could not run the cell: {cause}"),)
            outputs.close()
            for output in found:
                outputs.publish("error", output)
            errors += found
        return errors

    async def prompt(self, request: Message, question: Message) -> str:
        """Asks the user for a line. An interrupt ends the wait."""
        if not request["content"].get("allow_stdin"):
            return ""
        self.sockets.send("stdin", "input_request", question, request)
        reply = asyncio.create_task(self.sockets.receive("stdin"))
        interrupt = asyncio.create_task(self.cells.interrupted.wait())
        _, pending = await asyncio.wait([reply, interrupt], return_when=asyncio.FIRST_COMPLETED)
        for task in pending:
            task.cancel()
        return "" if reply in pending else str(reply.result()["content"].get("value", ""))

    async def execute(self, request: Message) -> Message:
        """Runs a cell. If it fails, so that Run All stops, the cells behind it are aborted."""
        content, code = request["content"], request["content"].get("code", "")

        def publish(kind: str, output: Message) -> None:
            if not content.get("silent"):
                self.sockets.send("iopub", kind, output, request)

        self.count += bool(content.get("store_history", True) and not content.get("silent"))
        publish("execute_input", {"code": code, "execution_count": self.count})
        self.outputs = Outputs(publish, self.count)
        self.cells.evcxr.prompt = partial(self.prompt, request)
        if not (errors := await self.run(code, self.outputs)):
            asked = content.get("user_expressions") or {}
            answers = {key: await self.evaluate(str(text)) for key, text in asked.items()}
            return {"execution_count": self.count, "user_expressions": answers, "payload": []}
        if content.get("stop_on_error", True):
            await asyncio.sleep(STRAGGLERS)
            for later in self.waiting:
                later["aborted"] = True
        return {"status": "error", "execution_count": self.count, **errors[0]}
