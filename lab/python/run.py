"""`cargo lab --run`: executes notebooks in place, and fails if any cell does."""

import re
import sys
import time
from pathlib import Path

import nbformat
from kernel import PROGRESS, CellError, execute

TEXT_OR_COMMENT = re.compile(r'"(?:\\.|[^"\\])*"|//.*|^\s*:.*', re.MULTILINE)
# After `*`, `/` or `%` the left side is a longer product, which may well be exact.
DIVISION = re.compile(r"([*/%]\s*)?(?<![\w])(?<![^.]\.)(\d+)\s*/\s*([1-9]\d*)(?!\w|\.[^.])")


def refuse_rounded_fractions(source: str) -> None:
    """Rust's `1/2` is 0 before propmod sees it, which would change a conjecture silently."""
    for product, n, d in DIVISION.findall(TEXT_OR_COMMENT.sub("", source)):
        if not product and int(n) % int(d):
            rounded = int(n) // int(d)
            raise CellError(f'{source}\n\nRust rounds {n}/{d} to {rounded}; write "{n}/{d}"')


def tidy(notebook: nbformat.NotebookNode) -> None:
    """Numbers the cells from 1 and drops progress lines, so that equal results give equal files."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for number, cell in enumerate(cells, start=1):
        cell.execution_count = number
        for output in cell.outputs:
            if output.output_type == "stream":
                output.text = PROGRESS.sub("", output.text)
            elif output.output_type == "execute_result":
                output.execution_count = number
        cell.outputs = [output for output in cell.outputs if output.get("text") != ""]


def run(path: Path) -> bool:
    """Executes one notebook. The file changes only if every cell succeeds."""
    print(f"Running {path.name}", end=" ... ", flush=True)
    start = time.perf_counter()
    try:
        notebook = nbformat.read(path, as_version=4)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                refuse_rounded_fractions(cell.source)
        execute(notebook, path.resolve().parent)
        tidy(notebook)
        partial = path.with_name(f".{path.name}.partial")
        partial.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
        partial.replace(path)
    except (CellError, OSError, RuntimeError, ValueError, nbformat.ValidationError) as error:
        print(f"failed:\n\n{error}\n", flush=True)
        return False
    print(f"{time.perf_counter() - start:.0f} s", flush=True)
    return True


def main(paths: list[Path]) -> None:
    """Runs the given notebooks, and those in the given folders."""
    notebooks = [n for p in paths for n in (sorted(p.glob("*.ipynb")) if p.is_dir() else [p])]
    if not notebooks:
        sys.exit(f"found no notebook in {', '.join(map(str, paths))}")
    if failed := [path.name for path in notebooks if not run(path)]:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
