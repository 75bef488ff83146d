"""Running a cell in evcxr, so that it fails, stops and keeps its variables as Python's would."""

import asyncio
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from . import source
from .advice import advice, advice_on_columns, lines_of
from .evcxr import Evcxr, Message, NotStartedError, home
from .mathematics import NOT_BUILT, Answer, in_dollars, is_mathematics
from .outputs import Outputs, renumbered

# The variable of lab/shared/lib.rs's type `Kernel`.
AGENT = "propmod_kernel"

# The settings with which lab/src/warm.rs built the template.
SETTINGS = ":linker system\n:opt 1"

# `?` and the analysis of a table each cost seconds the first time, so they are met here.
PREPARE = """use propmod::prelude::*;
let mut {agent}: propmod_shared::Kernel = {{
    if false {{ let _table = Sweep::over("b <= 3")?.table()?.head(None); }}
    propmod_shared::Kernel::new({library})
}};"""

# The errors that come of a variable whose type rust-analyzer could not name, or named wrongly.
UNNAMED = re.compile("(Couldn't automatically|Failed to) determine type|mismatched types")

# What a formula does not have.
RUST = re.compile(r"""[;"']|::|\blet |\.[a-z]""")

# A block that fails once its types are checked, so that it runs nothing and moves no variable.
TRIAL = "{{ let _: () = 0u8;\n{}\n; }};"

MOVED = """This cell used up a variable, so it is gone: {}.
Make it again. To keep a variable x, write x.clone() where it is used."""

# After `:restart` alone, evcxr still believes in the variables.
RESTART = ":restart\n:load_config --quiet"

# Seconds that interrupted code has to stop by itself, and more while it writes a checkpoint.
GRACE, SAVING = 3, 60


class CellError(Exception):
    """Ends a cell. Each of `errors` is the content of one of Jupyter's error outputs."""

    def __init__(self, *errors: Message) -> None:
        self.errors = errors


def error(name: str, *paragraphs: str) -> Message:
    """An error output, whose first paragraph is its value."""
    lines = "\n".join(filter(None, paragraphs)).split("\n")
    return {"ename": name, "evalue": paragraphs[0], "traceback": lines}


def about(names: Iterable[str], sentence: str) -> str:
    """The sentence with the names in it, or nothing if there are none."""
    listed = ", ".join(sorted(set(names) - {AGENT}))
    return sentence.format(listed) if listed else ""


class Cells:
    """The state of one evcxr between cells."""

    def __init__(self, evcxr: Evcxr) -> None:
        self.evcxr = evcxr
        self.folder = Path.cwd()
        self.stop, self.failed = evcxr.folder / "stop", evcxr.folder / "failed"
        # While this file is there, lab/src/stand_in/cell.rs compiles without optimisation.
        self.unoptimised = evcxr.folder / "unoptimised"
        self.unoptimised.touch()
        self.interrupted = asyncio.Event()
        self.places: dict[str, str] = {}
        self.propmod = ""
        self.loaded: int | None = None
        self.in_folder = self.killed = self.sees_all = self.optimises_all = False
        # The types of the variables that `recover` is to bring back.
        self.recoverable: dict[str, str] = {}
        self.ready = asyncio.create_task(self.start())

    async def start(self) -> CellError | None:
        """Loads propmod. What goes wrong is the answer to every cell."""
        try:
            self.places = await self.evcxr.start()
            self.propmod = source.dependency("propmod", Path(self.places["checkout"]))
            library = self.places["short library"]
            await self.evcxr.quietly(f"{SETTINGS}\n:env RUST_SRC_PATH={library}")
            await self.prepare()
        except NotStartedError as cause:
            return CellError(error("NotStarted", f"The kernel did not start: {cause}"))
        except CellError as failure:
            return failure
        return None

    def library_time(self) -> int | None:
        """When propmod was last compiled."""
        library = Path(self.places["rebuilt"])
        return library.stat().st_mtime_ns if library.exists() else None

    def shared(self) -> str:
        """The command that loads the agent's crate."""
        return source.dependency("propmod_shared", Path(self.places["shared"]), "propmod")

    async def prepare(self) -> dict[str, str]:
        """Gives the variables, after making the agent if a kill or `:clear` has taken it."""
        if AGENT in (variables := await self.evcxr.variables()):
            return variables
        code = PREPARE.format(agent=AGENT, library=source.quoted(Path(self.places["rebuilt"])))
        done, errors = await self.evcxr.quietly(f"{self.propmod}\n{self.shared()}\n{code}")
        if not done:
            raise CellError(error("NotStarted", "The kernel could not load propmod.", errors))
        self.loaded, self.in_folder = self.library_time(), False
        return await self.evcxr.variables()

    async def reload(self, variables: Iterable[str], outputs: Outputs) -> bool:
        """Starts a new process if propmod was compiled again, as the old one would crash."""
        if self.library_time() in (self.loaded, None):
            return False
        # The next kernel gets a fresh copy of the template.
        Path(self.places["stamp"]).unlink(missing_ok=True)
        await self.evcxr.quietly(RESTART)
        self.loaded = self.library_time()
        if gone := about(variables, "propmod was compiled again, so the variables are gone: {}."):
            outputs.warn(gone)
        return True

    def interrupt(self) -> None:
        """Asks the running cell to stop."""
        self.stop.touch()
        self.interrupted.set()

    async def enforce(self, outputs: Outputs) -> None:
        """After an interrupt, ends whatever does not stop by itself."""
        await self.interrupted.wait()
        await asyncio.sleep(GRACE)
        while not outputs.begun:
            self.evcxr.kill_commands()
            await asyncio.sleep(GRACE)
        if outputs.stopping:
            await asyncio.sleep(SAVING)
        if not outputs.ended["stdout"].is_set():
            self.killed = True
            self.evcxr.kill_cell()

    async def run(self, text: str, outputs: Outputs) -> None:
        """Runs a cell, or raises `CellError`. Call `recover` after that."""
        self.interrupted.clear()
        self.stop.unlink(missing_ok=True)
        self.killed, self.recoverable = False, {}
        if is_mathematics(text) and await self.answer(text, outputs):
            return
        cell = source.read(text)
        if cell.refusals:
            refusals = "\n\n".join(filter(None, [*cell.refusals, await in_dollars(cell.code)]))
            raise CellError(error("Refused", refusals, "\nThe cell was not run."))
        await self.wait_for_the_start(outputs)
        self.choose_level(cell)

        self.evcxr.listener = outputs.take
        enforcing = asyncio.create_task(self.enforce(outputs))
        try:
            await self.run_commands(cell.commands, outputs)
            if cell.code.strip():
                await self.run_code(cell, outputs)
        finally:
            enforcing.cancel()

    def choose_level(self, cell: source.Cell) -> None:
        """A cell that only calls propmod gains nothing from optimisation, which takes time.

        A function is compiled again with each later cell, which may call it.
        """
        self.optimises_all |= cell.defines or any(c.split()[0] == ":opt" for c in cell.commands)
        if self.optimises_all or cell.repeats:
            self.unoptimised.unlink(missing_ok=True)
        else:
            self.unoptimised.touch()

    async def wait_for_the_start(self, outputs: Outputs) -> None:
        """Meanwhile the cell shows how far a set-up has got."""
        while not (await asyncio.wait([self.ready], timeout=0.5))[0]:
            if self.interrupted.is_set():
                raise CellError(error("Interrupted", "Interrupted while the kernel was starting."))
            line = "The kernel is starting" if outputs.bar else ""
            with suppress(OSError):
                line = (home() / "progress").read_text(encoding="utf-8")
            if line:
                outputs.show_progress(f"{line}. This cell runs when that is done.")
        if outputs.bar:
            outputs.show_progress("")
        if failure := self.ready.result():
            raise failure

    async def answer(self, text: str, outputs: Outputs) -> bool:
        """Answers a cell of mathematics, unless its program is yet to be built."""
        answer = Answer(self.evcxr.folder, self.folder)

        async def enforce() -> None:
            await self.interrupted.wait()
            await asyncio.sleep(GRACE)
            answer.process.kill()

        enforcing = asyncio.create_task(enforce())
        try:
            status = await answer.shown(text, outputs)
        finally:
            enforcing.cancel()
        name = "Interrupted" if self.interrupted.is_set() else "Error"
        if outputs.unshown:
            raise CellError(error(name, "\n".join(outputs.unshown)))
        if self.interrupted.is_set():
            raise CellError(error(name, "Interrupted."))
        if status not in (0, NOT_BUILT):
            raise CellError(error("Crashed", f"The computation ended with status {status}."))
        return status == 0

    async def run_commands(self, commands: list[str], outputs: Outputs) -> None:
        """Runs `:dep` and the like."""
        commands = [source.from_folder(command, self.folder) for command in commands]
        commands = [c for c in commands if not source.is_same_dependency(c, self.propmod)]
        if not commands:
            return
        variables = await self.evcxr.variables()
        code = "\n".join(RESTART if c.strip() == ":restart" else c for c in commands)
        done = await self.evcxr.execute(code)
        if await self.reload(variables, outputs) and not done and not self.interrupted.is_set():
            outputs.forget()
            done = await self.evcxr.execute(code)
        if self.interrupted.is_set() and not done:
            raise CellError(error("Interrupted", "Interrupted. Your variables are kept."))
        if not done:
            raise CellError(*outputs.errors)
        ours = [command for command in commands if source.crate_of(command) == "propmod"]
        self.propmod = [self.propmod, *ours][-1]
        outputs.show_results()

    async def run_code(self, cell: source.Cell, outputs: Outputs) -> None:
        """Runs the Rust, behind a line that calls the agent."""
        before = await self.prepare()
        folder = "None" if self.in_folder else f"Some({source.quoted(self.folder)})"
        spent = set(cell.spends) - {*cell.binds, *cell.drops}
        copied = before.keys() & {*cell.binds, *spent} - {AGENT}
        arguments = ", ".join([AGENT, folder, *sorted(copied)])
        self.failed.unlink(missing_ok=True)
        done = await self.evcxr.execute(f"propmod_shared::begin!({arguments});\n{cell.code}")
        if done:
            await outputs.wait_for_the_end()
        said = [] if done or self.interrupted.is_set() else await self.evcxr.last_errors()
        if not outputs.begun and (
            await self.reload(before, outputs) or await self.widen(cell, outputs)
        ):
            outputs.forget()
            return await self.run_code(cell, outputs)
        self.in_folder |= outputs.begun
        after = (await self.evcxr.variables()).keys()
        gone = before.keys() - after
        if done and not (self.failed.exists() or outputs.unshown or self.interrupted.is_set()):
            self.recoverable = {name: before[name] for name in gone & spent & set(outputs.kept)}
            lost = {*gone, *cell.binds} - {*after, *self.recoverable, *cell.drops}
            return outputs.warn(about(lost, MOVED)) if lost else None

        if done:
            self.recoverable = {name: before[name] for name in gone & set(outputs.kept)}
        errors = self.explain(done, outputs, gone - self.recoverable.keys())
        # evcxr remembers the errors of an earlier cell, if this one failed in another way.
        said = [one for one in said if any(e["evalue"] == one["message"] for e in outputs.errors)]
        sentence = await advice(said, cell.code, self.complaints)
        sentence = advice_on_columns(errors[0]["evalue"]) if done else sentence
        if said and "\n" not in sentence and (dollars := await in_dollars(cell.code)):
            raise CellError(error("Error", dollars))
        if said and not sentence and not said[0].get("code") and not RUST.search(cell.code):
            sentence = "This is not Rust. If it is mathematics, put it between dollars."
        if sentence:
            errors[0]["traceback"][:0] = [*sentence.split("\n"), ""]
        raise CellError(*errors)

    async def complaints(self, code: str) -> list[Message]:
        """What rustc says against the code."""
        await self.evcxr.quietly(TRIAL.format(code))
        return await self.evcxr.last_errors()

    async def widen(self, cell: source.Cell, outputs: Outputs) -> bool:
        """Shows rust-analyzer every crate, if a cell failed for want of a variable's type alone.

        lab/src/analysis.rs says what was hidden from it.
        """
        suspect = cell.binds and any(UNNAMED.match(e["evalue"]) for e in outputs.errors)
        if self.sees_all or self.interrupted.is_set() or not suspect:
            return False
        # In a block, evcxr keeps no variable, and needs no type.
        if any(lines_of(said, cell.code) for said in await self.complaints(cell.code)):
            return False
        self.sees_all = True
        # It loads the crates again when the manifest's text changes.
        whole = f":env RUST_SRC_PATH={self.places['standard library']}"
        return (await self.evcxr.quietly(f"{whole}\n{self.shared().replace(' = {', ' = { ', 1)}"))[
            0
        ]

    def explain(self, done: bool, outputs: Outputs, gone: set[str]) -> list[Message]:
        """The errors of a cell that failed, with what became of the variables."""
        lost = about(gone, "These variables are gone: {}.")
        kept = about(self.recoverable, "These keep the values they had before this cell: {}.")
        if self.killed and not done:
            forced = "Interrupted by force, as the code did not stop by itself."
            return [error("Interrupted", forced, lost or "The variables are gone.")]
        if self.interrupted.is_set() and not outputs.begun:
            return [error("Interrupted", "Interrupted before the cell began to run.", kept, lost)]
        if AGENT in gone:
            crash = "\n".join(found["evalue"] for found in outputs.errors)
            return [error("Crashed", f"The process that runs the cells ended. {crash}", lost)]
        if not done:
            return [
                e | {"traceback": list(map(renumbered, e["traceback"]))} for e in outputs.errors
            ]
        words = outputs.unshown + ([outputs.last_words()] if self.failed.exists() else [])
        if not words:
            return [error("Interrupted", "Interrupted, but the cell had run to its end.")]
        name = "Interrupted" if self.interrupted.is_set() else "Error"
        return [error(name, "\n".join(words) or "The cell stopped at the error above.", kept, lost)]

    async def recover(self) -> None:
        """Binds again the variables that a move or a failed `let` took, which needs rustc."""
        names, self.recoverable = self.recoverable, {}
        lets = [
            f'let mut {name}: {kind} = {AGENT}.take("{name}")?;' for name, kind in names.items()
        ]
        if lets:
            await self.evcxr.quietly("\n".join(lets))
            gone = names.keys() - (await self.evcxr.variables()).keys()
            if lost := about(
                gone, "These variables could not be kept after all, and are gone: {}."
            ):
                raise CellError(error("Error", lost))
