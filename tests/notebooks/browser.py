"""The tour in JupyterLab, in headless Chromium. Screenshots go to target/screenshots.

It needs Chromium on the PATH, and playwright from .ci/requirements.txt:
`cargo lab --python tests/notebooks/browser.py`.
"""

import os
import shutil
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat
from jupyter_server.serverapp import list_running_servers
from nbconvert import HTMLExporter
from playwright.sync_api import expect, sync_playwright
from stock import CHECKOUT, loading

SCREENSHOTS = CHECKOUT / "target" / "screenshots"
FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
NOTEBOOK = "window.jupyterapp.shell.currentWidget"


@contextmanager
def jupyterlab(folder):
    """Opens the folder as a user would, but with settings that are thrown away."""
    settings = {
        f"JUPYTERLAB_{kind}_DIR": str(folder.parent / kind) for kind in ("SETTINGS", "WORKSPACES")
    }
    command = ["cargo", "lab", folder, "--", "--no-browser", "--LabApp.expose_app_in_browser=True"]
    process = subprocess.Popen(
        [*command, "--log-level=WARN"], cwd=CHECKOUT, env=os.environ | settings
    )
    try:
        while not (ours := [s for s in list_running_servers() if Path(s["root_dir"]) == folder]):
            assert process.poll() is None, "cargo lab stopped"
            time.sleep(0.5)
        yield ours[0]
    finally:
        process.terminate()
        process.wait()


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
    expect(page.locator("mjx-merror")).to_have_count(0)
    print("Running all cells gives tables, charts, typeset mathematics and no error.", flush=True)

    for theme in ("Light", "Dark"):
        command(page, "apputils:change-theme", {"theme": f"JupyterLab {theme}"})
        expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        page.screenshot(path=SCREENSHOTS / f"{theme.lower()}.png")


def main():
    tour = nbformat.read(CHECKOUT / "notebooks" / "1-tour.ipynb", as_version=4)
    next(cell for cell in tour.cells if cell.cell_type == "code").source = loading()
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
        page = browser.new_page(viewport={"width": 1200, "height": 8000})
        with jupyterlab(folder) as server:
            check_the_server_is_private(server)
            check_jupyterlab(page, server)
            page.close()
        assert (folder.parent / "data" / "figures" / "tour-mean.pdf").exists()

        page = browser.new_context(offline=True).new_page()
        page.set_content(HTMLExporter().from_notebook_node(tour)[0])
        check_outputs(page)
        print("nbconvert's HTML shows the tables and charts.")


if __name__ == "__main__":
    main()
