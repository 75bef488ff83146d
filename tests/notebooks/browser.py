"""The tour in JupyterLab, in headless Chromium. Screenshots go to target/screenshots.

It needs Chromium on the PATH, and playwright from .ci/requirements.txt:
`cargo lab --python tests/notebooks/browser.py`.
"""

import re
import shutil
import tempfile
import urllib.error
import urllib.request
from pathlib import Path

import nbformat
from driver import jupyterlab
from kernel import notebook_of
from playwright.sync_api import Page, expect, sync_playwright
from stock import CHECKOUT, loading

SCREENSHOTS = CHECKOUT / "target" / "screenshots"
FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
NOTEBOOK = "window.jupyterapp.shell.currentWidget"


def check_the_server_is_private(server):
    assert server["hostname"] == "127.0.0.1" and len(server["token"]) >= 32, server
    try:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            server["url"] + "api/contents"
        )
    except urllib.error.HTTPError as refusal:
        assert refusal.code == 403, refusal
    else:
        raise AssertionError("the server answered without its token")


def check_outputs(page):
    expect(page.locator(".jp-OutputArea table").first).to_contain_text("multiplicity L")
    expect(
        page.locator(".jp-OutputArea", has_text="134,550 rows × 7 columns").locator("tr")
    ).to_have_count(14)
    expect(page.locator(".jp-RenderedImage img")).to_have_count(4)
    page.wait_for_function(
        "[...document.querySelectorAll('.jp-RenderedImage img')].every(i => i.naturalWidth > 500)"
    )
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def command(page, name, arguments=None):
    page.evaluate(
        "([n, a]) => window.jupyterapp.commands.execute(n, a).then(() => 0)",
        [name, arguments or {}],
    )


def check_jupyterlab(page, server):
    page.goto(f"{server['url']}lab/tree/tour.ipynb?token={server['token']}")
    check_outputs(page)
    assert not page.evaluate(
        f"[...{NOTEBOOK}.model.cells].some(c => c.outputs?.length && c.trusted)"
    )
    print("An untrusted notebook shows its tables and charts.", flush=True)

    page.wait_for_function(
        f"{NOTEBOOK}.sessionContext.session?.kernel?.status == 'idle'", timeout=600_000
    )
    command(page, "notebook:clear-all-cell-outputs")
    expect(page.locator(".jp-OutputArea table")).to_have_count(0)
    command(page, "notebook:run-all-cells")
    check_outputs(page)
    expect(page.locator(".jp-MarkdownOutput mjx-container[display='true']").first).to_be_visible()
    verdict = page.locator(".jp-OutputArea", has_text="First counterexample")
    expect(verdict.locator("mjx-container").first).to_be_visible()
    expect(page.locator("mjx-merror")).to_have_count(0)
    print("Running all cells gives tables, charts, typeset mathematics and no error.", flush=True)

    expect(page.get_by_text("Jupyter news")).to_have_count(0)
    for theme in ("Light", "Dark"):
        command(page, "apputils:change-theme", {"theme": f"JupyterLab {theme}"})
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        page.screenshot(path=SCREENSHOTS / f"{theme.lower()}.png")


def check_exports(page: Page, server: dict[str, str]) -> None:
    """What File > Save and Export Notebook As asks the server for."""

    def exported(options: str) -> str:
        address = f"{server['url']}nbconvert/html/tour.ipynb?token={server['token']}{options}"
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as answer:
            return str(answer.read().decode())

    for options in ("&sanitize_html=true", ""):
        page.set_content(exported(options))
        check_outputs(page)
        expect(page.locator("h1")).to_contain_text("propmod")
        assert not re.findall(r"</\w+>", page.inner_text("body"))
        for table in page.locator("table:has(thead)").all():
            last = [table.locator(f"{part} tr").last.locator("> *") for part in ("thead", "tbody")]
            assert last[0].count() == last[1].count()
    print("The HTML export shows the tables and charts, sanitised or not.")


def check_progress_and_interrupt(page: Page, server: dict[str, str], folder: Path) -> None:
    notebook = notebook_of(
        "use propmod::prelude::*;\nlet kept = 41;",
        'eval("prime(2^127 - 1)")?;\nSweep::over("b <= 3000000")?.conjecture("L < b")?.check()?',
        "kept + 1",
    )
    notebook.metadata.kernelspec = {"name": "rust", "display_name": "Rust (propmod)"}
    nbformat.write(notebook, folder / "long.ipynb")
    page.set_viewport_size({"width": 1200, "height": 800})
    page.goto(f"{server['url']}lab/workspaces/long/tree/long.ipynb?token={server['token']}")
    page.wait_for_function(
        f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.status == 'idle'"
    )
    page.evaluate("void window.jupyterapp.commands.execute('notebook:run-all-cells')")
    bar = page.locator(".jp-OutputArea-output", has_text="rows/s")
    expect(bar).to_have_count(1, timeout=600_000)
    for _ in range(3):
        expect(bar).not_to_have_text(bar.inner_text())
        expect(bar).to_have_count(1)
    page.screenshot(path=SCREENSHOTS / "progress.png")

    page.locator("[data-command='notebook:interrupt-kernel']").first.click()
    outputs = page.locator(".jp-Cell-outputArea")
    expect(outputs.nth(1)).to_contain_text("interrupted after")
    expect(bar).to_have_count(0)
    expect(page.locator(".alert-warning")).to_contain_text("probabilistic")
    page.wait_for_function(f"{NOTEBOOK}.sessionContext.session.kernel.status == 'idle'")
    expect(outputs.nth(2)).to_have_text("")
    page.evaluate(f"{NOTEBOOK}.content.activeCellIndex = 2")
    command(page, "notebook:run-cell")
    expect(outputs.nth(2)).to_contain_text("42")
    page.screenshot(path=SCREENSHOTS / "interrupted.png")
    print("One bar moves; the stop button ends Run All and keeps the variables.", flush=True)


def check_tab_and_a_dark_error(page: Page, server: dict[str, str], folder: Path) -> None:
    notebook = notebook_of('let sw = Sweep::over("b <= 9")?;', "sw.tabel()", "")
    notebook.metadata.kernelspec = {"name": "rust", "display_name": "Rust (propmod)"}
    nbformat.write(notebook, folder / "slip.ipynb")
    page.set_viewport_size({"width": 1200, "height": 800})
    page.goto(f"{server['url']}lab/workspaces/slip/tree/slip.ipynb?token={server['token']}")
    is_idle = f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.status == 'idle'"
    page.wait_for_function(is_idle, timeout=600_000)
    command(page, "apputils:change-theme", {"theme": "JupyterLab Dark"})
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    page.evaluate("void window.jupyterapp.commands.execute('notebook:run-all-cells')")
    report = page.locator(".jp-OutputArea-output", has_text="tabel")
    expect(report).to_have_count(1, timeout=600_000)
    expect(report.locator("[style*='color'], [class*='-fg']")).to_have_count(0)

    editor = page.locator(".jp-Cell .cm-content").nth(2)
    for typed, completed in [("sw.conj", "sw.conjecture("), ('"wilf_n', '"wilf_number')]:
        page.wait_for_function(is_idle)
        editor.click()
        page.keyboard.press("Control+End")
        page.keyboard.type(typed)
        page.keyboard.press("Tab")
        expect(page.locator(".jp-Completer-item:visible")).to_have_count(1)
        page.keyboard.press("Enter")
        expect(editor).to_contain_text(completed)
    expect(editor).to_have_text('sw.conjecture("wilf_number')
    page.screenshot(path=SCREENSHOTS / "slip.png")
    print("An error has the theme's own colour, and Tab inserts a name alone.", flush=True)


def main():
    tour = nbformat.read(CHECKOUT / "notebooks" / "01-tour.ipynb", as_version=4)
    next(cell for cell in tour.cells if cell.source.startswith(":dep")).source = loading()
    chromium = next(
        filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
    )
    assert chromium, "Chromium is not on the PATH"
    expect.set_options(timeout=60_000)
    with tempfile.TemporaryDirectory() as temporary, sync_playwright() as playwright:
        folder = Path(temporary).resolve() / "my notebooks"
        folder.mkdir()
        # A notebook that this user has not signed is untrusted.
        tour.metadata["unsigned"] = temporary
        nbformat.write(tour, folder / "tour.ipynb")
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        # JupyterLab renders only the cells in view, so the window is as tall as the notebook.
        page = browser.new_page(viewport={"width": 1200, "height": 10000})
        with jupyterlab(folder, "--LabApp.expose_app_in_browser=True") as server:
            check_the_server_is_private(server)
            check_jupyterlab(page, server)
            check_progress_and_interrupt(page, server, folder)
            check_tab_and_a_dark_error(page, server, folder)
            page.close()
            check_exports(browser.new_context(offline=True).new_page(), server)
        assert (folder.parent / "data" / "figures" / "tour-mean.pdf").exists()


if __name__ == "__main__":
    main()
