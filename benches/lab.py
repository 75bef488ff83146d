"""The lab of this commit beside that of a release, each set up from nothing. Linux only.

    cargo lab --python benches/lab.py FOLDER [SIDE ...] [STEP ...]

Each side, `released` and then `present`, gets a clone, a lab and a Cargo home in FOLDER, and keeps
its figures there in `figures.json`. A second start measures only what that file lacks. The steps
are `first_lab`, `cells` and `notebooks`, and then `starts`, `tests` and `command`. In the last
three the sides take turns, since a shared machine's speed drifts by more than they differ. All of
it takes about an hour on two cores, and 20 GB.
"""

import ctypes
import json
import os
import shlex
import shutil
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import repeat, zip_longest
from pathlib import Path

import nbformat
import psutil
from driver import Driver, connected, post
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from stock import CHECKOUT, loading

RELEASE = "16d383e"
COMMITS = {"released": RELEASE, "present": "HEAD"}
ALONE = ["first_lab", "cells", "notebooks"]
TABLE = "let t = Sweep::new().b(2..=100).table()?;"
CLOSURE = "Sweep::new().b(2..={}).threads(1).check(|r| (r.l * r.l + r.a) % 7 < 7 + r.b)?"

COMMANDS = [
    ["check", "F < b", "--over", "b <= 10000"],
    ["check", "L <= (b + 1)/2", "--over", "b <= 10000"],
    ["check", "L <= 50 sqrt(b) ln(b+1)", "--over", "b <= 10000"],
    ["table", "--over", "b <= 3000"],
]

Figures = dict[str, dict[str, float]]
Pairs = dict[str, list[float]]  # the seconds of each side


def descendants() -> list[psutil.Process]:
    return psutil.Process().children(recursive=True)


def cpu_seconds() -> float:
    """Of all that this process has started, whether finished or not."""
    total = os.times().children_user + os.times().children_system
    for process in descendants():
        with suppress(psutil.Error):
            total += sum(process.cpu_times()[:4])
    return total


def timed(work: Callable[[], object]) -> dict[str, float]:
    """`others` is the number of cores that the rest of the machine kept busy meanwhile."""

    def clocks() -> tuple[float, float, float]:
        machine = psutil.cpu_times()
        return time.perf_counter(), cpu_seconds(), machine.user + machine.nice + machine.system

    before = clocks()
    work()
    wall, cpu, machine = (now - then for now, then in zip(clocks(), before, strict=True))
    return {"s": wall, "CPU s": cpu, "others": max(machine - cpu, 0) / wall}


def store_a_table(kernel: Driver, checkout: Path) -> None:
    kernel.value(loading(checkout))
    kernel.value(TABLE)


class Side:
    """One commit, in a folder of its own."""

    def __init__(self, folder: Path, commit: str) -> None:
        self.folder, self.checkout, self.home = folder, folder / "checkout", folder / "home"
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith("CARGO_")} | {
            "CARGO_HOME": str(folder / "cargo"),
            "PIP_NO_CACHE_DIR": "1",
            "PROPMOD_LAB_HOME": str(self.home),
        }
        if not self.checkout.exists():
            subprocess.run(["git", "clone", "--quiet", CHECKOUT, self.checkout], check=True)
            self.run("git", "checkout", "--quiet", commit)
            self.run("git", "read-tree", "-u", "--prefix=released", f"{RELEASE}:notebooks")

    def run(self, *command: str | Path) -> None:
        subprocess.run(command, cwd=self.checkout, env=self.environment, check=True)

    def first_lab(self) -> Figures:
        for made in (self.home, self.folder / "cargo", self.checkout / "target"):
            shutil.rmtree(made, ignore_errors=True)
        runtime, labs = self.home / "jupyter" / "runtime", []

        def until_a_cell_has_run() -> None:
            command = ["cargo", "lab", "--", "--no-browser", "--log-level=WARN"]
            labs.append(subprocess.Popen(command, cwd=self.checkout, env=self.environment))
            while not (servers := list(runtime.glob("jpserver-*.json"))):
                assert labs[0].poll() is None, "cargo lab stopped"
                time.sleep(0.5)
            time.sleep(1)
            model = post(json.loads(servers[0].read_bytes()), "kernels", {})
            client = BlockingKernelClient()
            client.load_connection_file(str(runtime / f"kernel-{model['id']}.json"))
            with connected(client) as kernel:
                cell = "Semigroup::new(33, 53, 1)?.frobenius()"
                assert kernel.value(f"{loading(self.checkout)}\n{cell}").split()[-1] == "40"

        try:
            return {"First cargo lab, until a cell has run": timed(until_a_cell_has_run)}
        finally:
            for lab in labs:
                lab.terminate()
                lab.wait()

    @contextmanager
    def kernel(self) -> Iterator[Callable[[], Driver]]:
        """Yields a function that starts a kernel, so that the start can be timed."""
        kernels = KernelSpecManager(kernel_dirs=[str(self.home / "jupyter" / "data" / "kernels")])
        manager = KernelManager(kernel_name="rust", kernel_spec_manager=kernels)
        clients: list[BlockingKernelClient] = []

        def start() -> Driver:
            manager.start_kernel(cwd=str(self.checkout / "released"), env=self.environment)
            client = manager.blocking_client()
            clients.append(client)
            client.start_channels(hb=False)
            client.wait_for_ready()
            return Driver(client)

        try:
            yield start
        finally:
            # With a socket left open, collecting the client's garbage would wait for ever.
            for client in clients:
                client.stop_channels()
            manager.shutdown_kernel()

    def cold_start(self) -> float:
        with self.kernel() as start:
            begun = time.perf_counter()
            store_a_table(start(), self.checkout)
            return time.perf_counter() - begun

    def cells(self) -> Figures:
        tour = nbformat.read(self.checkout / "released" / "1-tour.ipynb", as_version=4)
        sources = [cell.source for cell in tour.cells if cell.cell_type == "code"][1:]
        with self.kernel() as start:
            store_a_table(kernel := start(), self.checkout)

            def cell(source: str) -> dict[str, float]:
                return timed(lambda: kernel.value(source))

            each = [cell(source) for source in sources]
            memory = sum(process.memory_info().rss for process in descendants())
            short, long = ([cell(CLOSURE.format(b)) for _ in range(3)] for b in (9, 20_000))
        return {
            "A kernel's memory, after the tour": {"GB": memory / 1e9},
            "The median cell of the tour": {
                unit: statistics.median(one[unit] for one in each) for unit in each[0]
            },
            "A closure on 2·10⁸ rows, less its compiling": long[0]
            | {
                unit: min(one[unit] for one in long) - min(one[unit] for one in short)
                for unit in ("s", "CPU s")
            },
        }

    def notebooks(self) -> Figures:
        figures = timed(lambda: self.run("cargo", "lab", "--run", "released"))
        self.run("git", "checkout", "--quiet", "--", "data")
        return {"cargo lab --run": figures}

    def build(self, arguments: list[str], turn: float) -> Iterator[float]:
        """Runs Cargo with the crates fetched and nothing built, so many seconds at a time. It
        yields each turn's length, and is stopped until the next."""
        self.run("cargo", "fetch", "--quiet", "--locked")
        shutil.rmtree(self.checkout / "target", ignore_errors=True)
        environment = self.environment | {"CARGO_INSTALL_ROOT": str(self.folder)}
        start = time.perf_counter()
        cargo = subprocess.Popen(
            ["cargo", "--quiet", *arguments], cwd=self.checkout, env=environment, process_group=0
        )
        try:
            while cargo.returncode is None:
                try:
                    assert cargo.wait(turn) == 0, f"cargo {arguments[0]} failed"
                except subprocess.TimeoutExpired:
                    os.killpg(cargo.pid, signal.SIGSTOP)
                yield time.perf_counter() - start
                start = time.perf_counter()
                with suppress(ProcessLookupError):
                    os.killpg(cargo.pid, signal.SIGCONT)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(cargo.pid, signal.SIGKILL)


def seconds(side: Side, arguments: list[str]) -> float:
    """Of the command that the side has installed."""
    command = [str(side.folder / "bin" / "propmod"), *arguments, "--threads", "1"]
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def medians(sides: list[Side], turns: int, work: Callable[[Side], float]) -> list[float]:
    rounds = [[work(side) for side in sides] for _ in range(turns)]
    print("Seconds in each turn:", [[round(one, 2) for one in each] for each in rounds])
    return [statistics.median(own) for own in zip(*rounds, strict=True)]


def builds(sides: list[Side], command: str) -> list[float]:
    # Turns in the ratio of the aim let the two builds end at about the same time.
    both = map(Side.build, sides, repeat(command.split()), [1.0, 0.8])
    return [sum(own) for own in zip(*zip_longest(*both, fillvalue=0.0), strict=True)]


def starts(sides: list[Side]) -> Pairs:
    return {"A cold kernel to its first stored table": medians(sides, 5, Side.cold_start)}


def tests(sides: list[Side]) -> Pairs:
    return {"The first cargo test --all-features": builds(sides, "test --all-features")}


def command(sides: list[Side]) -> Pairs:
    pairs = {"cargo install --path cli": builds(sides, "install --locked --force --path cli")}
    for arguments in COMMANDS:
        name = shlex.join(["propmod", *arguments])
        pairs[name] = medians(sides, 15, partial(seconds, arguments=arguments))
    return pairs


IN_TURNS = {"starts": starts, "tests": tests, "command": command}
STEPS = [*ALONE, *IN_TURNS]


def stored(folder: Path) -> dict[str, Figures]:
    file = folder / "figures.json"
    return dict(json.loads(file.read_bytes())) if file.exists() else {}


def store(folder: Path, step: str, figures: Figures) -> None:
    draft = folder / "figures.partial"
    draft.write_text(json.dumps(stored(folder) | {step: figures}, indent=1))
    draft.replace(folder / "figures.json")


def measure(folder: Path, names: list[str], steps: list[str]) -> None:
    for name in names:
        side = Side(folder / name, COMMITS[name])
        for step in steps:
            if step in ALONE and step not in stored(side.folder):
                store(side.folder, step, getattr(side, step)())
    for step in steps:
        if step in IN_TURNS and any(step not in stored(folder / name) for name in COMMITS):
            sides = [Side(folder / name, commit) for name, commit in COMMITS.items()]
            pairs = IN_TURNS[step](sides)
            for k, side in enumerate(sides):
                store(side.folder, step, {name: {"s": pair[k]} for name, pair in pairs.items()})


def report(folder: Path) -> None:
    released, present = (
        {name: row for rows in stored(folder / side).values() for name, row in rows.items()}
        for side in COMMITS
    )
    for name in filter(present.__contains__, released):
        print(name)
        for unit, then in released[name].items():
            now = present[name][unit]
            if unit == "others":
                print(f"    cores busy with other work: {now:.1f}, and {then:.1f} for {RELEASE}")
            else:
                print(f"    {now:.2f} {unit} against {then:.2f}: a share of {now / then:.2f}")


def chosen(names: list[str]) -> list[str]:
    return [name for name in names if name in sys.argv[2:]] or names


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= {*COMMITS, *STEPS}:
        sys.exit(__doc__)
    # PR_SET_CHILD_SUBREAPER: the orphans of a killed kernel stay ours, and so does their CPU time.
    ctypes.CDLL(None).prctl(36, 1, 0, 0, 0)
    work = Path(sys.argv[1]).resolve()
    measure(work, chosen(list(COMMITS)), chosen(STEPS))
    report(work)
