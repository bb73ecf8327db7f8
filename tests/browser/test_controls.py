"""Explorers, moving pictures and challenges, as a reader meets them."""

import io
import json

import nbformat
import numpy as np
import pytest
from PIL import Image, ImageFilter

from pipeflow.chapters import pumps_and_fittings
from tests.browser import lab

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=30_000)

CELLS = [
    "from pipeflow.chapters import bingham, laminar_flow, pumps_and_fittings, turbulent_flow",
    "laminar_flow.dye_line(pressure_drop=60, viscosity=0.5)",
    "turbulent_flow.friction_chart()",
    "pumps_and_fittings.operating_point()",
    "bingham.least_steel()",
    'bingham.predict("plug_flow")',
    "bingham.buckingham_drop()",
    "bingham.wrong_reynolds()",
    "from pipeflow.classroom import progress\nprogress(6)",
    "from pipeflow.classroom.workbench import Workbench\nWorkbench()",
    """import time
from pipeflow.classroom import Axis, Slider, explorer, frame
drawn = []

@explorer("Slow", frame((Axis("x", 0, 1), Axis("y", 0, 1))), x=Slider("x", 0, 200, 0, step=1))
def sluggish(ax, x):
    time.sleep(0.3)
    drawn.append(x)
    return f"At {x:g} after {len(drawn)} frames"

sluggish""",
]
# Widths of the view that each row of tracers crosses in a second, as the browser moves them.
SPEEDS = """picture => [...picture.shadowRoot.querySelectorAll('.tracers')].map(row => {
    const [motion] = row.getAnimations(), span = motion.effect.getTiming().duration / 4;
    motion.pause();
    const [first, last] = [0, span].map(time => {
        motion.currentTime = motion.effect.getTiming().delay + 4 * span + time + 1;
        return parseFloat(getComputedStyle(row).strokeDashoffset);
    });
    return 1000 * (first - last) / span / row.getTotalLength();
})"""
RUNNING = """picture => [...picture.shadowRoot.querySelectorAll('.m')]
    .some(row => getComputedStyle(row).animationPlayState == 'running')"""


@pytest.fixture(scope="module")
def page(chromium, server):
    lab.write_notebook(server, "controls.ipynb", CELLS)
    page = chromium.new_page(viewport={"width": 1280, "height": 900})
    lab.open_notebook(page, server, "controls.ipynb")
    yield page
    page.close()


def live(page, source):
    found = lab.cell(page, source).locator(".pipeflow-live")
    found.scroll_into_view_if_needed()
    return found


def enter(panel, label, text):
    panel.get_by_label(label).fill(text)
    panel.get_by_label(label).press("Enter")


def test_tracers_can_be_paused_and_hold_still_for_print_and_reduced_motion(page):
    panel = live(page, "dye_line")
    picture = panel.locator(".pipeflow-picture")
    page.wait_for_function(RUNNING, arg=picture.element_handle())
    for media in ({"media": "print"}, {"reduced_motion": "reduce"}):
        page.emulate_media(**media)
        assert not picture.evaluate(RUNNING)
        page.emulate_media(media="screen", reduced_motion="no-preference")
    panel.get_by_role("button", name="Pause").click()
    assert not picture.evaluate(RUNNING)
    panel.get_by_role("button", name="Play").click()
    assert picture.evaluate(RUNNING)


def test_the_browser_moves_each_row_at_poiseuilles_speed(page):
    speeds = live(page, "dye_line").locator(".pipeflow-picture").evaluate(SPEEDS)
    y = np.linspace(-1, 1, 2 * len(speeds) + 1)[1::2]
    axis = 60e3 * 0.01**2 / (4 * 0.5 * 10)  # the view is 0.2 m long, and slowed 10 times
    assert speeds == pytest.approx(axis * (1 - y**2) / 0.2 / 10, rel=2e-3)


def test_a_typed_value_is_read_as_an_answer_is(page):
    panel = live(page, "friction_chart")
    slider, box = panel.get_by_role("slider").first, "Reynolds number, typed"
    for text, value in (("100,000", "100,000"), ("2.5 x 10^4", "25,000")):
        enter(panel, box, text)
        expect(slider).to_have_attribute("aria-valuetext", value)
    for text, remark in (("1e12", "is out of range. It runs from"), ("lots", "cannot be read")):
        enter(panel, box, text)
        expect(panel.get_by_role("status").first).to_contain_text(remark)
        expect(panel.get_by_label(box)).to_have_value("25,000")


def test_a_fast_drag_skips_to_the_newest_value(page):
    panel = live(page, "def sluggish")
    panel.get_by_role("slider").evaluate(
        "track => { for (let i = 1; i <= 200; i++) { track.value = i; track.oninput(); } }"
    )
    expect(panel).to_contain_text("At 200 after 3 frames")  # the start, the first move, the last


def test_the_browser_draws_what_matplotlib_draws(page):
    shot = live(page, "operating_point").locator(".pipeflow-picture").screenshot()
    explorer = pumps_and_fittings.operating_point
    canvas = explorer._canvas()
    canvas.render(explorer._start())
    whole = canvas.png()
    canvas.stamp([])

    def grey(png):
        image = Image.open(io.BytesIO(png)).convert("L").resize((380, 166), Image.LANCZOS)
        return np.asarray(image.filter(ImageFilter.GaussianBlur(2)), float)

    marks = np.abs(grey(whole) - grey(canvas.png())) > 15
    assert marks.sum() > 500
    missing = np.abs(grey(whole) - grey(canvas.png()))[marks].mean()
    assert np.abs(grey(whole) - grey(shot))[marks].mean() < missing / 3


def test_a_challenge_says_when_it_is_met_and_is_counted(page, server):
    panel = live(page, "least_steel")
    expect(panel).to_contain_text("The mud will not start")
    enter(panel, "Diameter (mm), typed", "7 cm")
    enter(panel, "Pumps along the line, typed", "3")
    expect(panel.get_by_role("status").last).to_contain_text("Goal met")
    (line,) = (server.folder / "my-answers.jsonl").read_text(encoding="utf-8").splitlines()
    assert json.loads(line)["name"] == "bingham.least_steel"
    expect(live(page, "progress(6)")).to_contain_text("1 of 1")


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_axe_finds_nothing_in_the_live_parts(page, theme):
    from axe_playwright_python.sync_playwright import Axe

    lab.command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    for source in CELLS[1:]:
        panel = live(page, source.splitlines()[-1])
        panel.evaluate("node => node.id = 'examined'")
        found = Axe().run(page, "#examined")
        panel.evaluate("node => node.removeAttribute('id')")
        assert not found.violations_count, found.generate_report()
    shot = live(page, "friction_chart").locator(".pipeflow-picture").screenshot()
    assert (np.median(Image.open(io.BytesIO(shot)).convert("L")) < 60) == (theme == "Dark")


def test_nothing_is_cut_off_on_a_phone(page):
    lab.command(page, "application:toggle-left-area")
    page.set_viewport_size({"width": 390, "height": 800})
    for source in CELLS[1:]:
        panel = live(page, source.splitlines()[-1])
        page.wait_for_timeout(300)
        for part in panel.locator("button, input, select, .pipeflow-picture").all():
            if place := part.bounding_box():
                assert place["x"] + place["width"] <= 390, source
        for track in panel.get_by_role("slider").all():
            assert track.bounding_box()["width"] > 250
        for button in panel.get_by_role("button").filter(visible=True).all():
            assert button.evaluate("node => node.scrollWidth <= node.clientWidth")


def test_a_stored_film_moves_with_no_kernel_and_pauses(chromium, server):
    page = chromium.new_page()
    notebook = nbformat.read(server.folder / "06_bingham.ipynb", 4)
    notebook.cells = [cell for cell in notebook.cells if cell.source == "chapter.plug_flow()"]
    nbformat.write(notebook, server.folder / "stored.ipynb")
    lab.open_notebook(page, server, "stored.ipynb", run=False)
    film = page.locator(".pipeflow-film")

    def moves():
        before = film.screenshot()
        page.wait_for_timeout(500)
        return film.screenshot() != before

    assert moves()
    film.get_by_text("Pause or play").click()
    page.wait_for_timeout(300)
    assert not moves()
    page.close()
