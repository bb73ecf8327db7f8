import re

import pytest
from pytest import approx

import pipeflow as pf
from pipeflow.chapters.laminar_flow import oil_line
from pipeflow.chapters.pumps_and_fittings import operating_point
from pipeflow.chapters.turbulent_flow import friction_chart
from pipeflow.classroom import Axis, Slider, explorer, frame, motion
from pipeflow.classroom._view import View
from pipeflow.classroom.drawing import label


def view_of(shown):
    canvas = shown._canvas()
    return View(shown, canvas, canvas.compose(shown._start()))


def own(draw):
    made = explorer("A test.", frame((Axis("x", 0, 1), Axis("y", 0, 1))), a=Slider("A", 0, 1, 0.5))
    return made(draw)


def test_a_move_leaves_no_trace_and_sends_no_new_bitmap():
    view = view_of(oil_line)
    first, backdrop = view.frame["marks"], view.backdrop
    view.answer({"values": {"diameter": 10}})
    assert "815 kPa" in view.frame["readout"]
    assert view.frame["marks"] == view_of(oil_line(diameter="1 cm")).frame["marks"] != first
    view.answer({"values": {"diameter": 20}})
    assert (view.frame["marks"], view.backdrop) == (first, backdrop)


def test_an_impossible_case_gets_a_sentence():
    assert "stronger pump" in view_of(operating_point(speed=60, lift=30)).frame["readout"]


@pytest.mark.parametrize(
    ("setting", "message"), [({"bore": 9}, "diameter"), ({"length": 99}, "30")]
)
def test_bad_settings(setting, message):
    with pytest.raises(pf.InputError, match=message):
        oil_line(**setting)


@pytest.mark.parametrize(
    ("shown", "name", "text", "value"),
    [
        *(
            (friction_chart, "reynolds", text, 1e5)
            for text in ("100,000", "1e5", "100 000", "10^5")
        ),
        (friction_chart, "roughness", "1/200", 0.005),
        (friction_chart, "roughness", "0,004", 0.004),
        (oil_line, "diameter", "1 in", 25.4),
        (oil_line, "diameter", "D = 12.5 mm", 12.5),
        (oil_line, "viscosity", "50 cP", 0.05),
        (operating_point, "speed", "80%", 80),
    ],
)
def test_a_typed_value_is_read_as_an_answer_is(shown, name, text, value):
    view = view_of(shown)
    view.answer({"typed": {name: text}})
    assert (view.frame["values"][name], view.frame["remark"]) == (approx(value), "")


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("90", "Diameter 90 mm is out of range. It runs from 8 to 50 mm."),
        ("12,500", "Use a point for decimals"),
        ("2 kg", "cannot be read"),
        ("wide", "cannot be read"),
        ("", "cannot be read"),
        ("1e999", "“1e999” cannot|out of range"),
    ],
)
def test_a_bad_typed_value_changes_nothing_and_says_why(text, remark):
    view = view_of(oil_line)
    view.answer({"typed": {"diameter": text}})
    assert view.frame["values"]["diameter"] == 20
    assert re.search(remark, view.frame["remark"])


def test_any_matplotlib_artist_still_works_beside_moving_marks():
    def draw(ax, a):
        ax.scatter([a], [a])
        motion.lanes(ax, 0, 1, [0.5], a)
        return "Drawn."

    view = view_of(own(draw))
    before = view.backdrop
    view.answer({"values": {"a": 0.2}})
    assert view.backdrop != before
    assert view.frame["moves"] and "tracers" in view.frame["marks"]


def test_a_label_stays_text_and_a_failed_drawing_is_reported():
    def draw(ax, a):
        label(ax, 0.5, 0.5, "<script>&")
        return f"{1 / a}."

    view = view_of(own(draw))
    assert "&lt;script&gt;&amp;" in view.frame["marks"]
    view.answer({"values": {"a": 0}, "id": "x"})
    assert "ZeroDivisionError" in view.frame["readout"] and view.frame["request"] == "x"
    view.answer({"values": {"a": 1}})
    assert view.frame["readout"] == "1.0."


@pytest.mark.parametrize(
    ("mark", "message"),
    [
        (lambda ax: motion.tracers(ax, [0, 1], 0, [1, 0]), "start at 0 and rise"),
        (lambda ax: motion.tracers(ax, [0, 1], 0, [0, 1], every=0), "dots on a path"),
        (lambda ax: motion.lanes(ax, 0, 1, [0], -1), "0 or more"),
        (lambda ax: motion.dye(ax, 0, [0, 1], 1, 0), "above zero"),
    ],
)
def test_impossible_motion_is_named(mark, message):
    assert message in view_of(own(lambda ax, a: mark(ax))).frame["readout"]
