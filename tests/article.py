"""Sets every exported figure and table in an article: `python3 tests/article.py`.

It needs pdflatex with booktabs, longtable and geometry, and pdftoppm. It fails on an error, on a
box that is too full and on a float that is too large. The pages go to target/article as images.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
DATA = CHECKOUT / "data"
OUTPUT = CHECKOUT / "target" / "article"
FAULT = re.compile(
    r"^(?:!|Overfull|Missing character|LaTeX Warning: (?:Float too large|.*(?:undefined|multiply))"
    r"|.*Rerun).*",
    re.MULTILINE,
)
LONG_TABLE = 200
PREAMBLE = r"\documentclass{article}\usepackage[textwidth=345pt,textheight=550pt]{geometry}"


def packages_of(table: Path) -> set[str]:
    needs = re.match(r"% Needs \\usepackage\{(.+?)\}", table.read_text(encoding="utf-8"))
    if not needs:
        sys.exit(f"The first line of {table} names no packages.")
    return set(needs[1].split(","))


def with_table(table: Path) -> str:
    """The file as a paper would take it in, with a reference to its label."""
    text, line = table.read_text(encoding="utf-8"), rf"\input{{tables/{table.name}}}"
    if label := re.search(r"\\label\{(.+?)\}", text):
        return rf"Table~\ref{{{label[1]}}} is \texttt{{{table.name}}}.{line}"
    if r"\caption" in text or r"\begin{longtable}" in text:
        return line
    if r"\begin{tabular}" in text:
        return rf"\begin{{center}}{line}\end{{center}}"
    return rf"The formula in \texttt{{{table.name}}} is \[ {line} \]"


def with_figure(figure: Path) -> str:
    picture = rf"\includegraphics{{figures/{figure.name}}}"
    caption = rf"\caption{{\texttt{{{figure.name}}}}}"
    return rf"\begin{{figure}}[!htbp]\centering{picture}{caption}\end{{figure}}"


def faults_of(name: str, packages: set[str], parts: list[str], runs: int) -> list[str]:
    needs = rf"\usepackage{{{','.join(sorted(packages))}}}"
    source = "\n\n".join([PREAMBLE, needs, r"\begin{document}", *parts, r"\end{document}"])
    (OUTPUT / f"{name}.tex").write_text(source, encoding="utf-8")
    for _ in range(runs):
        command = ["pdflatex", "-interaction=batchmode", "-no-shell-escape", name]
        failed = subprocess.run(command, cwd=OUTPUT, capture_output=True).returncode
    log = (OUTPUT / f"{name}.log").read_text(encoding="latin-1")
    faults = FAULT.findall(log) or ["pdflatex failed"] * bool(failed)
    return [f"{name}.log: {fault}" for fault in faults]


def main() -> None:
    if missing := [tool for tool in ("pdflatex", "pdftoppm") if not shutil.which(tool)]:
        sys.exit(f"This check needs {' and '.join(missing)} on the PATH.")
    shutil.rmtree(OUTPUT, ignore_errors=True)
    for folder in ("figures", "tables"):
        shutil.copytree(DATA / folder, OUTPUT / folder)
    tables = sorted(DATA.glob("tables/*.tex"))
    figures = sorted(path for path in DATA.glob("figures/*") if path.suffix in (".pdf", ".png"))
    rows = (table.read_bytes().split(rb"\endfoot")[-1].count(b"\\\\\n") for table in tables)
    if max(rows, default=0) < LONG_TABLE or not figures:
        sys.exit(f"{DATA} must have figures, and a table of {LONG_TABLE} rows.")

    faults = []
    # In the article, one table's package could stand in for another's.
    for table in tables:
        alone = faults_of(f"alone-{table.stem}", packages_of(table), [with_table(table)], runs=1)
        faults += [fault for fault in alone if ".log: !" in fault]
    packages = {"graphicx"}.union(*map(packages_of, tables))
    # A longtable does not wait for the floats before it, so it comes after them.
    short, long = (
        [with_table(table) for table in tables if ("longtable" in packages_of(table)) == is_long]
        for is_long in (False, True)
    )
    parts = [*short, r"\clearpage", *long, r"\clearpage", *map(with_figure, figures)]
    faults += faults_of("article", packages, parts, runs=3)
    if (OUTPUT / "article.pdf").exists():
        subprocess.run(
            ["pdftoppm", "-png", "-r", "80", "article.pdf", "page"], cwd=OUTPUT, check=True
        )
    if faults:
        sys.exit("\n".join([*faults, f"The logs are in {OUTPUT}."]))
    pages = len(list(OUTPUT.glob("page-*.png")))
    print(f"{len(tables)} tables and {len(figures)} figures fit {pages} pages, in {OUTPUT}.")


if __name__ == "__main__":
    main()
