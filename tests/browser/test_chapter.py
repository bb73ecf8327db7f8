from pipeflow.chapters import laminar_flow
from tests.browser import lab


def test_a_student_drags_a_slider_and_answers_an_exercise(server, page):
    lab.open_notebook(page, server, "01_laminar_flow.ipynb", run=False)
    explorer = lab.cell(page, "chapter.oil_line()")
    explorer.locator(".jp-RenderedImage img").wait_for()  # stored, and not yet trusted
    lab.command(page, "notebook:run-all-cells")

    picture, handle = explorer.locator(".pipeflow-picture"), explorer.get_by_role("slider").first
    live = explorer.locator(".pipeflow-live .pipeflow-readout")
    live.get_by_text("50.9 kPa").wait_for()
    handle.hover()
    before, start = picture.screenshot(), handle.bounding_box()
    page.mouse.move(start["x"] + 70, start["y"] + 12)
    page.mouse.down()
    page.mouse.move(start["x"] + 500, start["y"] + 12, steps=60)
    page.mouse.up()
    live.get_by_text("1.3 kPa").wait_for()  # 50.9 kPa × (20/50)⁴
    assert picture.screenshot() != before
    explorer.get_by_role("button", name="Reset").click()
    live.get_by_text("50.9 kPa").wait_for()

    numbers = laminar_flow.fanning_factor.numbers
    reynolds = 900 * numbers["velocity"] * numbers["diameter"] / numbers["viscosity"]
    exercise = lab.cell(page, "chapter.fanning_factor()")
    for answer, verdict in ((64 / reynolds, "what the Darcy factor"), (16 / reynolds, "Correct")):
        exercise.get_by_label("Answer").fill(f"{answer:.4f}")
        exercise.get_by_role("button", name="Check").first.click()
        exercise.get_by_role("status").get_by_text(verdict).wait_for()
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
