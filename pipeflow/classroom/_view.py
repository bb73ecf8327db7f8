"""The live side of an explorer: one widget, which answers each request with a frame."""

from collections.abc import Callable, Mapping
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

import anywidget
from traitlets import Bytes, Dict, Unicode

from ..errors import InputError
from . import _live, _svg
from ._canvas import SHOWN_WIDTH, Canvas

if TYPE_CHECKING:
    from .explorer import Explorer

_HERE = Path(__file__)
Judge = Callable[[Mapping[str, Any], bool], str]


def paragraph(html: str) -> str:
    return (
        '<p class="pipeflow-readout tex2jax_ignore mathjax_ignore" '
        f'style="max-width:{SHOWN_WIDTH}px;margin:0;line-height:1.45;font-size:15px">{html}</p>'
    )


class View(anywidget.AnyWidget):
    """One showing of an explorer.

    The browser sends its next request only when the last is answered, and then sends the newest
    values, so a fast drag never builds up a queue. `judge` gets the values, and whether the
    reader has let go of the control; the HTML that it returns goes under the read-out.
    """

    _esm = Unicode(_HERE.with_suffix(".js").read_text(encoding="utf-8")).tag(sync=True)
    _css = Unicode(_live.STYLE + _HERE.with_suffix(".css").read_text("utf-8")).tag(sync=True)
    spec = Dict().tag(sync=True)
    frame = Dict().tag(sync=True)
    backdrop = Bytes().tag(sync=True)

    def __init__(
        self, explorer: "Explorer", canvas: Canvas, readout: str, judge: Judge | None = None
    ) -> None:
        self._explorer, self._canvas, self._readout, self._judge = explorer, canvas, readout, judge
        self._values, self._narrow = explorer._start(), False
        controls = [{"name": name, **each._spec()} for name, each in explorer.controls.items()]
        spec = {"controls": controls, "alt": explorer.alt, "style": _svg.STYLE}
        backdrop, frame = self._layers(settled=False)
        super().__init__(
            spec=spec, frame=frame, backdrop=backdrop, _dom_classes=["pipeflow-explorer"]
        )
        self.on_msg(lambda _, request, buffers: self.answer(request))

    def _layers(self, settled: bool) -> tuple[bytes, dict[str, Any]]:
        backdrop, marks = self._canvas.layers()
        sheet = _svg.Sheet(self._canvas.figure)
        return backdrop, {
            "values": self._values,
            "size": [sheet.width, sheet.height],
            "marks": marks,
            "moves": bool(self._canvas.in_motion()),
            "readout": self._readout,
            "verdict": self._judge(self._values, settled) if self._judge else "",
        }

    def answer(self, request: Mapping[str, Any]) -> None:
        """Draw the requested `values`, with any that were `typed` read as an answer box would."""
        values, remark = {**self._values, **request.get("values", {})}, ""
        for name, text in request.get("typed", {}).items():
            try:
                values[name] = self._explorer.controls[name]._read(text)
            except InputError as cause:
                remark = str(cause)
        narrow = request.get("narrow", self._narrow)
        reply = {"request": request.get("id"), "remark": remark}
        try:
            if narrow != self._narrow:
                self._canvas.figure.clear()
                self._canvas = self._explorer._canvas(narrow)
            self._values, self._narrow = values, narrow
            self._readout = self._canvas.compose(values)
            backdrop, frame = self._layers(settled=not request.get("held"))
        except Exception as error:  # a lecturer's drawing may fail in any way
            backdrop, frame = self.backdrop, {**self.frame, "values": values, "marks": ""}
            frame["readout"] = f"The drawing failed with {type(error).__name__}: {error}"
        with self.hold_sync():
            self.backdrop, self.frame = backdrop, frame | reply

    def release(self) -> None:
        _live.close(self)
        self._canvas.figure.clear()
        del self._canvas


def pausable(still: str, film: str, alt: str) -> str:
    """A film over its still, as HTML. It needs no script or style sheet, which a notebook that is
    not trusted would lose: the film is the content of a fold-out, so closing that pauses it."""
    size = f'width="{SHOWN_WIDTH}" style="max-width:100%;height:auto;margin:0'
    return (
        f'<div class="pipeflow-film" style="position:relative;max-width:{SHOWN_WIDTH}px">'
        f'<img alt="{escape(alt)}" {size}" src="{still}">'
        '<details open><summary style="font-size:13px">Pause or play</summary>'
        f'<img alt="" {size};position:absolute;top:0;left:0" src="{film}"></details></div>'
    )
