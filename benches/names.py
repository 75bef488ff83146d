"""The time of every name in docs/names.md, on every kind of range, at two sizes ten times apart.

    cargo build --release -p propmod-cli
    python3 benches/names.py [--on RANGE] [--beside COMMAND] [NAME ...]

It prints the CPU time of a row on one thread at the larger size, the growth from the smaller, and
the ratio to GAP, worst first. Until then each line goes to standard error as it comes. The range
`jobs` has whole commands in place of names. The variable `GAP` is the command that starts GAP with
NumericalSgps; without that, its column stays empty.
"""

import argparse
import os
import re
import resource
import select
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
ENOUGH, PATIENCE = 0.03, 10  # seconds

# The range at the size {n}, its two sizes, and a GAP function that makes its i-th typical row.
# The variable j only repeats the rows. Its loop is the outermost, so that neighbouring rows differ.
RANGES = {
    "inequalities": (
        "{n} <= b < {n} + 50, a <= {n}, 1 <= j <= 1000",
        (150, 1500),
        "i -> ProportionallyModularNumericalSemigroup(1 + 617 * i mod {n}, {n} + i, 1)",
    ),
    "quotients": (
        "S = <p, q>/7, 1 <= j <= 10000, {n} <= p < {n} + 20, p < q < 2p, gcd(p, q) = 1",
        (15, 150),
        "i -> NumericalSemigroup({n}, NextPrimeInt({n} + QuoInt(i * {n}, 10))) / 7",
    ),
    "three": (
        "S = <p, q, r>, 1 <= j <= 10, {n} <= p < 2*{n}, p < q < r <= 3*{n}, gcd(p, q, r) = 1",
        (30, 300),
        "i -> NumericalSemigroup(NextPrimeInt({n} + i), 2 * {n} + i, 3 * {n} - 2 * i)",
    ),
    "five": (
        "S = <p, p + 1, p + k, p + 17, p + 29>, 1 <= j <= 999, {n} <= p < 2*{n}, 2 <= k <= 16",
        (30, 300),
        "i -> NumericalSemigroup({n} + QuoInt(i * {n}, 9) + [0, 1, 2 * i, 17, 29])",
    ),
    # Ten times the rows, since the tree ends at genus 60.
    "all": ("all S, g = {n}", (24, 29), "i -> NumericalSemigroup(typical({n}, i))"),
    # The smaller size is still on the tree, whose rows are quicker.
    "thin": (
        "all S, m = 6, {n} <= g < {n} + 10",
        (15, 150),
        "i -> NumericalSemigroup(6, 2 * {n} + 1, 2 * {n} + 2 * i, 3 * {n} + 2 * i - 1)",
    ),
    "numbers": ("1 <= j <= 10^5, {n} <= k < 2*{n}", (100, 1000), ""),
}

# A command at the size {n}, its two sizes, and the same in GAP. The growth is that of a row.
JOBS = [
    ("count --over 'all S, g = {n}, arf'", (45, 75), "ArfNumericalSemigroupsWithGenus({n})"),
    (
        "count --over 'all S, F = {n}, arf'",
        (41, 81),
        "ArfNumericalSemigroupsWithFrobeniusNumber({n})",
    ),
    (
        "count --over 'all S, F = {n}, irreducible'",
        (59, 79),
        "IrreducibleNumericalSemigroupsWithFrobeniusNumber({n})",
    ),
    (
        "count --over 'all S, F = {n}, complete_intersection'",
        (101, 301),
        "CompleteIntersectionNumericalSemigroupsWithFrobeniusNumber({n})",
    ),
    (
        "count --over 'all S, m = 6, F = {n}'",
        (43, 91),
        "NumericalSemigroupsWithFrobeniusNumberAndMultiplicity({n}, 6)",
    ),
    (
        "count --over 'all S, m = 10, F = {n}, irreducible'",
        (101, 201),
        "IrreducibleNumericalSemigroupsWithFrobeniusNumberAndMultiplicity({n}, 10)",
    ),
    ("count --over 'all S, m = 5, g = {n}'", (100, 220), ""),
    ("count --over 'all S, F = {n}, e = 3'", (73, 731), ""),
    (
        "check 'F < a b c' --over 'S = <a, b, c>, 3 <= a < b < c <= {n}, gcd(a, b, c) = 1'",
        (139, 300),
        "",
    ),
    ("bounds L F --over 'S = <k, k + 1>, 2 <= k <= {n}'", (2000, 20000), ""),
    ("eval 'floor(sum(1/x : 1 <= x <= {n}))'", (10000, 100000), "Sum([1..{n}], x -> 1/x)"),
    (
        r"eval 'e(<{n}, {n} + 1> \ {{{n}}})'",
        (300, 3000),
        "EmbeddingDimension("
        "RemoveMinimalGeneratorFromNumericalSemigroup({n}, NumericalSemigroup({n}, {n} + 1)))",
    ),
    (
        r"check '#(S^* \ (S^* + S^*)) = 2' --over 'S = <k, k + 1>, k = {n}'",
        (15, 150),
        "List([MaximalIdeal(NumericalSemigroup({n}, {n} + 1))], M -> Difference(M, 2 * M))",
    ),
]

# A name is timed in the first of these forms that the range takes. Sets are gone through.
FORMS = ["{}", "if({}, 1, 0)", "sum(x : x in {})", "sum(x : x in {}, x <= F)"]
CALLS = ["{}", "{}(S)", "{}(S, F + 3L)", "{}(S, S^*)"]
NUMBER_CALLS = ["{}(k)", "{}(k, 77)", "{}(even(k), k, 77)"]
GAP_CALLS = ["{}(s)", "{}(s, x)", "{}(x, s)"]
GAP_NUMBER_CALLS = ["{}(n)", "{}(n, 77)"]

# What no single name stands for, here or in GAP.
PHRASES = {
    "if(e > 1, n_2, 0)": "MinimalGenerators(s)[2]",
    "min(PF)": "Minimum(PseudoFrobenius(s))",
    "g(S/2)": "Genus(s / 2)",
    "ideal_difference": "(0 + s) - MaximalIdeal(s)",
}

PRELUDE = """
if LoadPackage("numericalsgps", false) = fail then QuitGap(1); fi;
BreakOnError := false;;
typical := function(g, i) local m, s; m := QuoInt(g, 2) + i mod 3;
  s := NumericalSemigroup(Filtered([m..3 * m], x -> x = m or x >= 2 * m or x mod 5 < 2));
  return MinimalGenerators(s); end;;
timed := function(work) local start, calls; start := Runtime(); calls := 0;
  repeat work(); calls := calls + 1; until Runtime() - start >= 30;
  Print("\\ntime ", Float((Runtime() - start) / calls / 1000), "\\n"); end;;
"""


class Gap:
    """One GAP, which is started again after work that it does not finish in time."""

    def __init__(self) -> None:
        self.command = shlex.split(os.environ.get("GAP", "gap"))
        self.is_there = shutil.which(self.command[0]) is not None
        self.process: subprocess.Popen[bytes] | None = None

    def seconds(self, work: str) -> float | None:
        """Of one call of a function. It is `None` after an error, and at most `PATIENCE`."""
        if not self.is_there:
            return None
        text = f'timed({work});\nPrint("\\nover\\n");\n'
        if self.process is None:
            pipe, text = subprocess.PIPE, PRELUDE + text
            self.process = subprocess.Popen(
                [*self.command, "-q", "-A"], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
            )
        assert self.process.stdin and self.process.stdout
        os.write(self.process.stdin.fileno(), text.encode())
        output = b""
        while not output.endswith(b"over\n"):
            if not select.select([self.process.stdout], [], [], 2 * PATIENCE)[0]:
                self.close()
                return PATIENCE
            more = os.read(self.process.stdout.fileno(), 1 << 16)
            if not more:
                self.is_there = False
                return None
            output += more
        found = re.search(rb"^time (\S+)", output, re.MULTILINE)
        return float(found[1]) if found else None

    def first(self, name: str, calls: list[str], loop: str) -> float | None:
        """Of the loop around the first call that GAP takes. The name may be a whole call."""
        for call in [call.format(name) for call in calls] if name.isalnum() else [name]:
            x = "x := FrobeniusNumber(s) + 3 * Multiplicity(s);" * bool(re.search(r"\bx\b", call))
            k = "k := Multiplicity(s);" * bool(re.search(r"\bk\b", call))
            body = f"{loop} {x} {k} y := {call}; od;"
            if found := self.seconds(f"function() local i, k, n, s, x, y; {body} end"):
                return found
        return None

    def per_row(self, name: str, rows: str, size: int) -> float | None:
        """With the making of the semigroup, as a row of propmod has."""
        if not rows:
            found = self.first(name, GAP_NUMBER_CALLS, f"for n in [{size}..{2 * size - 1}] do")
            return found and found / size
        found = self.first(name, GAP_CALLS, f"for i in [1..8] do s := ({rows.format(n=size)})(i);")
        return found and found / 8

    def close(self) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.wait()
            self.process = None


def run(command: str, arguments: list[str]) -> tuple[float, str | None]:
    """Its CPU time, and its output unless it failed."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (PATIENCE, PATIENCE))

    threads, start = ["--threads", "1"] if "--over" in arguments else [], spent()
    done = subprocess.run(
        [command, *arguments, *threads], capture_output=True, text=True, preexec_fn=limit
    )
    return spent() - start, done.stdout if done.returncode == 0 else None


def checked(command: str, quantity: str, rows: str, shards: int) -> tuple[float, int] | None:
    """The time and the rows of one shard."""
    shard = f"{(shards + 1) // 2}/{shards}"
    seconds, output = run(command, ["check", f"{quantity} != -7", "--over", rows, "--shard", shard])
    found = re.search(r"in ([\d,]+) row", output or "")
    return (seconds, int(found[1].replace(",", ""))) if found else None


def per_row(command: str, quantity: str, rows: str) -> float | None:
    """From ever larger shards. The difference to the first leaves out the time to start."""
    first = last = None
    for power in range(12, -1, -1):
        last = checked(command, quantity, rows, 4**power)
        first = first or last
        if not first or not last:
            break
        # The tree has few parts, and takes long to start.
        if last[1] > first[1] and last[0] > min(3 * first[0] + ENOUGH, 1):
            break
    if not first or not last or last[1] <= first[1]:
        return None
    return max(last[0] - first[0], 1e-4) / (last[1] - first[1])


def names() -> dict[str, tuple[bool, str]]:
    """Each first name of the tables, whether it is a function of numbers, and its name in GAP."""
    found = {}
    for section in (CHECKOUT / "docs/names.md").read_text().split("\n## "):
        if "| Name | Definition | GAP |" not in section:
            continue
        is_of_numbers = section.startswith("Functions of numbers")
        for own, theirs in re.findall(r"^\| (`.*?) \| .* \|(.*)\|$", section, re.MULTILINE):
            in_gap = [""] * ("for the second" in theirs) + re.findall(r"`(.*?)`", theirs)
            for name in re.findall(r"`(\w+)`", own)[: None if is_of_numbers else 1]:
                found[name] = (is_of_numbers, in_gap.pop(0) if in_gap else "")
    return found | {phrase: (False, in_gap) for phrase, in_gap in PHRASES.items()}


@dataclass
class Line:
    work: str
    # At the two sizes; `None` where it is refused or takes too long.
    ours: list[float | None]
    gap: float | None
    beside: float | None

    def badness(self) -> tuple[bool, float]:
        large = self.ours[1] or float("inf")
        return (large > (self.gap or large), large)

    def __str__(self) -> str:
        small, large = self.ours
        ratios = [(large, small), (self.gap, large), (self.beside, large)]
        cells = "".join(f"{x / y:>14,.1f}" if x and y else " " * 14 for x, y in ratios)
        return f"{f'{large * 1e9:,.0f}' if large else 'none':>15}{cells}  {self.work}"


def of_name(name: str, kind: str, options: argparse.Namespace, gap: Gap) -> Line | None:
    (text, sizes, typical), (is_of_numbers, in_gap) = RANGES[kind], names()[name]
    small, large = (text.format(n=n) for n in sizes)
    calls = [call.format(name) for call in (NUMBER_CALLS if is_of_numbers else CALLS)]
    # Its second argument is a count, and no element.
    calls = ["p_frobenius(S, 2)"] if name == "p_frobenius" else calls
    forms = (form.format(call) for call in calls for form in FORMS)
    probe, shards = ("all S, g = 6", 1) if text.startswith("all S") else (small, 4**8)
    quantity = next((x for x in forms if checked(options.command, x, probe, shards)), None)
    if quantity is None:
        print(f"Left out, as the range does not have it: {name} on {kind}")
        return None
    return Line(
        f"{name} on {kind}",
        [per_row(options.command, quantity, rows) for rows in (small, large)],
        gap.per_row(in_gap, typical, sizes[1]) if in_gap else None,
        per_row(options.beside, quantity, large) if options.beside else None,
    )


def of_job(job: tuple[str, tuple[int, int], str], options: argparse.Namespace, gap: Gap) -> Line:
    text, sizes, in_gap = job

    def timed(command: str, n: int) -> tuple[float | None, int]:
        seconds, output = run(command, shlex.split(text.format(n=n)))
        found = re.search(
            r"^\d+$" if text.startswith("count") else r"[\d,]+(?= rows)", output or ""
        )
        rows = int(found[0].replace(",", "")) if found else n
        return (seconds / rows if output else None), rows

    (small, _), (large, rows) = (timed(options.command, n) for n in sizes)
    theirs = gap.seconds(f"function() return {in_gap.format(n=sizes[1])}; end") if in_gap else None
    beside = timed(options.beside, sizes[1])[0] if options.beside else None
    return Line(text.format(n=sizes[1]), [small, large], theirs and theirs / rows, beside)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these names, or the jobs with these words")
    parser.add_argument("--on", action="append", choices=[*RANGES, "jobs"], help="only this range")
    parser.add_argument("--command", default=str(CHECKOUT / "target/release/propmod"))
    parser.add_argument("--beside", help="another build of the command, to compare with")
    options, gap, lines = parser.parse_args(), Gap(), list[Line]()

    def add(line: Line | None) -> None:
        if line:
            lines.append(line)
            print(line, file=sys.stderr)

    try:
        for kind in options.on or [*RANGES, "jobs"]:
            if kind == "jobs":
                for job in JOBS:
                    if any(word in job[0] for word in options.names or [""]):
                        add(of_job(job, options, gap))
                continue
            for name, (is_of_numbers, _) in names().items():
                if is_of_numbers == (kind == "numbers") and name in (options.names or [name]):
                    add(of_name(name, kind, options, gap))
    finally:
        gap.close()
    print(f"{'ns a row':>15}{'growth':>14}{'GAP/ours':>14}{'beside/ours':>14}")
    print(*sorted(lines, key=Line.badness, reverse=True), sep="\n")


if __name__ == "__main__":
    main()
