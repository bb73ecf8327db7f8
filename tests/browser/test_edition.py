"""The browser edition, on a static host at a sub-path, with no other host in reach."""

import json
import shutil
import zipfile

import nbformat
import pytest

from pipeflow._core import _data
from pipeflow._publish import book, handout, lite
from pipeflow._publish.copy import copy
from pipeflow._publish.workbook import Workbook
from pipeflow.chapters import start_here
from pipeflow.classroom import progress
from tests.browser import edition, lab

api = pytest.importorskip("playwright.sync_api")
expect = api.expect
expect.set_options(timeout=60_000)
pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not edition.PYODIDE, reason="set PIPEFLOW_PYODIDE=$(.ci/pyodide)"),
]
READOUT = ".pipeflow-readout"
FIRST = "00_start_here.ipynb"
SOURCE = "jupyterapp.shell.currentWidget.model.cells.get(0).sharedModel.source"


def publish(folder, out):
    lite.build(out, handout.gather(Workbook(folder, folder / "docs")), edition.PYODIDE)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("edition")
    copy(home / "copy")
    publish(home / "copy", home / "www/my course/pipes")
    return home


@pytest.fixture
def host(built):
    with edition.host(built / "www") as server:
        server.site = f"{server.address}my%20course/pipes/"
        yield server


@pytest.fixture
def browser(tmp_path):
    """Opens the browser of a named computer."""
    with api.sync_playwright() as playwright:
        yield lambda computer="home": edition.student(playwright, tmp_path / computer)


def live(page, source):
    return lab.cell(page, source).locator(".pipeflow-live")


def answer(page, text):
    box = live(page, "chapter.mean_velocity()")
    box.get_by_label("Answer").fill(text)
    box.get_by_label("Answer").press("Enter")
    return box


def edit(page, words):
    """Type in the first cell, and leave the saving to the site."""
    page.evaluate(f"words => {{ {SOURCE} += words; }}", words)
    edition.wait(page, "!jupyterapp.shell.currentWidget.model.dirty")


def run_code(page, code):
    page.evaluate(
        """source => {
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.model.sharedModel.insertCell(0, {cell_type: 'code', source});
            notebook.activeCellIndex = 0;
        }""",
        code,
    )
    lab.command(page, "notebook:run-cell")
    return text(edition.outputs(page)[0])


def text(outputs):
    parts = (o.get("text") or o.get("evalue") or o["data"].get("text/plain", "") for o in outputs)
    return "".join("".join(part) for part in parts)


@pytest.mark.parametrize("path", _data.notebooks(), ids=lambda path: path.stem)
def test_a_chapter_says_what_is_stored_and_its_sliders_work(host, browser, path):
    stored = [cell.outputs for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    with browser() as page:
        edition.open_chapter(page, host.site, path.name)
        assert list(map(text, edition.outputs(page))) == list(map(text, stored))
        explorer = page.locator(".pipeflow-live", has=page.locator(".pipeflow-track")).first
        track, readout = explorer.locator(".pipeflow-track").first, explorer.locator(READOUT).first
        before = readout.text_content()
        track.press("Home" if track.input_value() == track.get_attribute("max") else "End")
        expect(readout).not_to_have_text(before, timeout=20_000)
    assert set(host.missing) <= {"/favicon.ico"}
    if path.name[:2] in ("00", "01", "02", "03"):
        assert not [name for name, *_ in host.sent if name.startswith(("scipy", "pandas"))]
        assert sum(size for _, size, _ in host.sent) < 35e6


def test_work_outlasts_the_browser_and_moves_to_another_computer(host, browser, tmp_path):
    right = start_here.mean_velocity.problem.result
    with browser() as page:
        page.goto(host.site)
        expect(page.locator(".pipeflow-bar")).to_contain_text("Python is loading")
        page.get_by_role("button", name="Run this chapter").click()
        expect(lab.cell(page, "chapter.water_to_mud()").locator("img").first).to_be_visible()
        expect(page.locator(".pipeflow-bar")).to_contain_text("Python is loading")
        edition.run(page)
        expect(page.locator(".pipeflow-notice, .jp-Dialog")).to_have_count(0)
        expect(answer(page, "999 m/s")).to_contain_text("Not yet")
        edit(page, " My note: µ ≠ ν.")
    with browser() as page:
        edition.open_chapter(page, host.site, FIRST)
        box = live(page, "chapter.mean_velocity()")
        expect(box.get_by_label("Answer")).to_have_value("999 m/s")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download my work").click()
        download.value.save_as(tmp_path / "work.zip")
    with zipfile.ZipFile(tmp_path / "work.zip") as archive:
        assert set(archive.namelist()) == {FIRST, "my-answers.jsonl", "pipeflow-work.json"}
        archive.extractall(tmp_path / "unpacked/work")
    mine = progress(file=tmp_path / "unpacked/work/my-answers.jsonl")
    assert mine.tried == ["start_here.mean_velocity"]
    again = shutil.make_archive(tmp_path / "again", "zip", tmp_path / "unpacked")
    (tmp_path / "cut.zip").write_bytes((tmp_path / "work.zip").read_bytes()[:900])

    with browser("library") as page:
        edition.open_chapter(page, host.site, FIRST)
        expect(answer(page, right)).to_contain_text("Correct")
        edit(page, " Written in the library.")
        for file, reply in (
            (tmp_path / "cut.zip", "cut.zip is damaged"),
            (tmp_path / "work.zip", "kept as 00_start_here (before restoring).ipynb"),
            (again, "Restored"),
        ):
            with page.expect_file_chooser() as chooser:
                page.get_by_role("button", name="Restore my work").click()
            chooser.value.set_files(file)
            page.locator(".pipeflow-notice", has_text=reply).get_by_text("Close").click()
        edition.run(page)
        assert page.evaluate(SOURCE).endswith("My note: µ ≠ ν.")
        record = run_code(page, "print(open('my-answers.jsonl').read(), end='')")
        assert [json.loads(line)["answer"] for line in record.splitlines()] == ["999 m/s", right]
        kept = run_code(page, "print(open('00_start_here (before restoring).ipynb').read())")
        assert "Written in the library." in kept

        page.evaluate("jupyterapp.serviceManager.contents.rename('my-answers.jsonl', 'old.jsonl')")
        assert run_code(page, "progress().solved") == "[]"
        expect(answer(page, "5 m/s")).to_contain_text("Not yet")
        assert run_code(page, "progress().tried") == "['start_here.mean_velocity']"


def test_a_new_edition_is_announced_and_replaces_only_what_was_not_edited(built, browser, tmp_path):
    folder = shutil.copytree(built / "copy", tmp_path / "copy")
    out = shutil.copytree(built / "www/my course/pipes", tmp_path / "www")
    second = "01_laminar_flow.ipynb"
    with edition.host(out) as host:
        with browser() as page:
            edition.open_chapter(page, host.address, second, running=False)
            lab.save(page)
            edition.open_chapter(page, host.address, FIRST, running=False)
            edit(page, " Mine.")
        for name in (FIRST, second):
            notebook = nbformat.read(folder / name, 4)
            notebook.cells[0].source += " Revised."
            nbformat.write(notebook, folder / name)
        publish(folder, out)
        with browser() as page:
            page.goto(host.address)
            expect(page.locator(".pipeflow-bar")).to_contain_text("This is a new edition")
            expect(page.locator(".pipeflow-notice")).to_have_count(2)
            edition.open_chapter(page, host.address, second, running=False)
            assert page.evaluate(SOURCE).endswith("Revised.")
            edition.open_chapter(page, host.address, FIRST, running=False)
            assert page.evaluate(SOURCE).endswith("Mine.")
            page.get_by_role("button", name="Open the new one, and keep mine").click()
            expect(page.locator(".pipeflow-bar")).to_contain_text("Your version is now")
            edition.wait(page, f"jupyterapp.shell.currentWidget?.context?.isReady && {SOURCE}")
            assert page.evaluate(SOURCE).endswith("Revised.")
            edition.open_chapter(page, host.address, "00_start_here (my copy).ipynb", running=False)
            assert page.evaluate(SOURCE).endswith("Mine.")


def test_the_upload_and_the_report_work(host, browser, tmp_path):
    rows = "".join(f"{2**i};{0.5 * 2**i}\r\n".replace(".", ",") for i in range(1, 11))
    (tmp_path / "syrup.csv").write_text(f"Shear rate (1/s);Shear stress (Pa)\r\n{rows}", "utf-16")
    with browser() as page:
        edition.open_chapter(page, host.site, "11_design_project.ipynb")
        bench = lab.cell(page, "bench = Workbench()")
        with page.expect_file_chooser() as chooser:
            bench.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(tmp_path / "syrup.csv")
        bench.get_by_role("status").filter(has_text="syrup").get_by_text("Chosen pipe").wait_for()
        bench.get_by_text("4. Design").click()
        for reply in ("Saved design-report.html", "already exists"):
            bench.get_by_role("button", name="Save report").click()
            bench.get_by_text(reply).wait_for()
        lab.command(page, "docmanager:open", path="design-report.html")
        expect(page.frame_locator(".jp-HTMLViewer iframe").locator("body")).to_contain_text("syrup")


def test_slides_turn_and_a_failed_download_can_be_tried_again(host, browser):
    with browser() as page:
        edition.open_chapter(page, host.site, FIRST)
        page.locator(".jp-Cell").first.click()
        lab.command(page, "deck:start")
        expect(page.locator(".pipeflow-bar")).to_be_hidden()
        page.wait_for_timeout(500)
        page.keyboard.press("Space")
        expect(page.locator(".jp-deck-mod-visible").first).to_contain_text("Check the set-up")
        page.keyboard.press("Shift+Escape")
        host.refused.append("pandas")
        assert "pandas could not be fetched" in run_code(page, "import pandas")
        host.refused.clear()
        assert run_code(page, "import pandas\nint(pandas.Series([1, 2]).sum())") == "3"
        assert "needs no pip" in run_code(page, "%pip install pandas")


def test_a_page_of_the_book_runs_and_downloads_its_chapter(built, browser, tmp_path):
    pytest.importorskip("myst_nb", reason="the book needs the `book` extra")
    (tmp_path / "copy").mkdir()
    shutil.copy(built / "copy" / FIRST, tmp_path / "copy")
    chapters = Workbook(tmp_path / "copy", built / "copy/docs")
    book.build(tmp_path / "www/book", chapters, live=True, pyodide=edition.PYODIDE)
    with edition.host(tmp_path / "www") as host, browser() as page:
        page.goto(f"{host.address}book/notebooks/00_start_here.html")
        with page.expect_download() as download:
            page.get_by_role("link", name="Download the notebook").click()
        cells = nbformat.read(download.value.path(), 4).cells
        assert cells[2].source == nbformat.read(lab.NOTEBOOKS / FIRST, 4).cells[2].source
        page.get_by_role("link", name="Run this chapter").click()
        edition.wait(page, "document.querySelector('.pipeflow-track')")
