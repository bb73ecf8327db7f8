"""The explorer: a picture that follows its sliders, with a line of read-out."""

import base64
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass, replace
from html import escape
from typing import Any

from ..errors import InputError
from . import _live
from ._canvas import SHOWN_WIDTH, Canvas
from ._view import View, paragraph
from .controls import Control

_HEIGHT = 3.5


@dataclass(frozen=True)
class Explorer:
    """Show it as a cell's last line. Call it to choose where its controls start.

    Build one with the `explorer` decorator, or with `picture` if it has no controls.
    """

    alt: str
    background: Callable[..., Any]
    draw: Callable[..., str | None]
    controls: Mapping[str, Control]
    height: float = _HEIGHT

    def __call__(self, **settings: Any) -> "Explorer":
        controls = dict(self.controls)
        for name, value in settings.items():
            if name not in controls:
                known = ", ".join(controls) or "none"
                raise InputError(f"This explorer has no control {name!r}. It has: {known}.")
            controls[name] = controls[name].starting_at(value)
        return replace(self, controls=controls)

    def _canvas(self) -> Canvas:
        return Canvas(self.background, self.draw, self.height)

    def _start(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    def _img(self) -> str:
        """The starting picture as a self-contained HTML element."""
        canvas = self._canvas()
        canvas.render(self._start())
        source = "data:image/png;base64," + base64.b64encode(canvas.png()).decode()
        return f'<img alt="{escape(self.alt)}" style="max-width:100%" src="{source}">'

    def _ipython_display_(self) -> None:
        made = ExitStack()
        _live.on_rerun(made.close)  # first, so that the new figure reuses the old one's memory
        canvas = self._canvas()
        readout = canvas.render(self._start())
        stored = {"image/png": base64.b64encode(canvas.png()).decode(), "text/plain": self.alt}
        metadata = {"image/png": {"width": SHOWN_WIDTH, "alt": self.alt}}
        if not self.controls:
            _live.store(stored, **metadata)
            return
        view = View(self.controls, self.alt, canvas, readout)
        made.callback(view.close)
        settings = " · ".join(control._describe() for control in self.controls.values())
        caption = paragraph(f"{escape(readout)}<br><small>{escape(settings)}.</small>")
        _live.show(view.panel, "the controls", stored, caption, **metadata)


def explorer(
    alt: str, background: Callable[..., Any], /, *, inches: float = _HEIGHT, **controls: Control
) -> Callable[[Callable[..., str]], Explorer]:
    """Turn a drawing function into an `Explorer`, `inches` high.

    `background(figure)` draws what stays still and returns its axes; it may name controls as
    further arguments. The decorated function gets those axes and each control's value, adds
    what moves, and returns the read-out. If it raises an `InputError`, that is the read-out.
    """
    return lambda draw: Explorer(alt, background, draw, controls, inches)


def picture(alt: str, /, *, inches: float = _HEIGHT) -> Callable[[Callable[..., Any]], Explorer]:
    """Turn a function that draws on a figure into a still picture in the workbook's style."""
    return lambda draw: Explorer(alt, draw, lambda *axes: None, {}, inches)
