"""The live side of an explorer: its widgets, and what a move does."""

from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets as widgets

from . import _live
from ._canvas import SHOWN_WIDTH, Canvas
from .controls import Control


def paragraph(html: str) -> str:
    return (
        '<p class="pipeflow-readout tex2jax_ignore mathjax_ignore" aria-live="polite" '
        f'style="max-width:{SHOWN_WIDTH}px;margin:0;line-height:1.45;font-size:15px">{html}</p>'
    )


def _rounded(value: Any) -> Any:
    """A slider's value without the noise of the browser's arithmetic."""
    return float(f"{value:.7g}") if isinstance(value, float) else value


class View:
    """The widgets of one showing of an explorer.

    Each move is drawn before its handler returns. While the kernel is busy the browser holds
    back all but the newest value, so a fast drag never builds up a queue.
    """

    def __init__(
        self, controls: Mapping[str, Control], alt_text: str, canvas: Canvas, readout: str
    ) -> None:
        self._canvas, self._paused = canvas, False
        self._start = self._shown = {name: control.value for name, control in controls.items()}
        self.controls = {name: control._widget() for name, control in controls.items()}
        self.image = widgets.Image(format="jpeg", layout={"width": "100%", "margin": "0"})
        self.readout = widgets.HTML(layout={"min_height": "44px"})
        self.reset = widgets.Button(description="Reset", layout={"width": "70px"})
        self.reset.on_click(self._reset)
        for control in self.controls.values():
            control.observe(self._moved, "value")
        # The Image widget has no alt attribute, so the text goes in an element of its own.
        alt = widgets.HTML(
            f'<span role="img" aria-label="{escape(alt_text)}"></span>',
            layout={"height": "0", "margin": "0", "overflow": "hidden"},
        )
        rows = widgets.Box([*self.controls.values()], layout={"flex_flow": "row wrap"})
        chart = widgets.VBox([rows, self.image, alt], layout={"width": f"{SHOWN_WIDTH}px"})
        chart.add_class("pipeflow-explorer")  # the notebooks' slide style widens it
        self.panel = widgets.VBox([widgets.HBox([chart, self.reset]), self.readout])
        self._show(readout)

    def _show(self, readout: str) -> None:
        self.image.value = self._canvas.jpeg()
        self.readout.value = paragraph(escape(readout))

    def _moved(self, change: object = None) -> None:
        values = {name: _rounded(each.value) for name, each in self.controls.items()}
        if not self._paused and values != self._shown:
            self._shown = values
            self._show(self._canvas.render(values))

    def _reset(self, button: object) -> None:
        self._paused = True
        for name, control in self.controls.items():
            control.value = self._start[name]
        self._paused = False
        self._moved()

    def close(self) -> None:
        _live.close(self.panel)
        self._canvas.figure.clear()
        del self._canvas
