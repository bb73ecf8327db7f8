"""Show widgets with a stored stand-in, and close them when their cell runs again.

A saved widget is dead when its notebook is next opened, and JupyterLab then shows an error in
place of whatever was stored with it. So the stand-in is an output of its own, and a style that
travels with it shows the widget if that is alive and the stand-in if not. JupyterLab obeys such
a style in just those notebooks in which it tries the widget, the trusted ones, so this needs no
setting and nothing on the server.
"""

import gc
from collections.abc import Callable
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
from IPython import get_ipython
from IPython.display import display
from traitlets import Unicode

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
_OUTPUT = ".jp-OutputArea-child"
_ONE_OR_THE_OTHER = (
    f"<style>{_OUTPUT}:has(+* .pipeflow-live,+*+* .pipeflow-live-2),"
    f"{_OUTPUT}:has(.pipeflow-stored)+:has(>.lm-Panel):not(:has(.pipeflow-live))"
    "{display:none}</style>"
)

# For each cell: the run that filled it, and how to release what that run made.
_cells: dict[str, tuple[str, list[Callable[[], None]]]] = {}


class Status(anywidget.AnyWidget):
    """HTML whose changes a screen reader announces. It brings the live parts' style with it."""

    _esm = Unicode("""export default { render({ model, el }) {
      el.setAttribute("role", "status");
      el.classList.add("pipeflow-status", "tex2jax_ignore", "mathjax_ignore");
      const show = () => { el.innerHTML = model.get("value"); };
      model.on("change:value", show);
      show();
      // JupyterLite reports no change in a box until it is left, so Enter would do nothing.
      window.pipeflowEnter ??= event => event.key === "Enter"
        && event.target.matches(":is(.pipeflow-lesson, .pipeflow-form) input")
        && event.target.dispatchEvent(new Event("change", { bubbles: true }));
      window.addEventListener("keydown", window.pipeflowEnter, true);
    } };""").tag(sync=True)
    _css = Unicode(STYLE).tag(sync=True)
    value = Unicode().tag(sync=True)


class Prose(widgets.Output):
    """Text that can change, and is typeset and linked just as a cell's output is."""

    def set(self, text: str, kind: str = "text/markdown") -> None:
        shown = {"output_type": "display_data", "data": {kind: text}, "metadata": {}}
        self.outputs = (shown,) if text else ()


def button(text: str, action: Callable[[], None], *classes: str) -> widgets.Button:
    made = widgets.Button(description=text, _dom_classes=classes)
    made.on_click(lambda _: action())
    return made


def row(*children: widgets.Widget) -> widgets.Box:
    """Side by side, and wrapped where the page is narrow."""
    return widgets.Box(children, _dom_classes=["pipeflow-row"])


def close(widget: widgets.Widget) -> None:
    """Close a widget with its children, layout and style, which are widgets too."""
    parts = [*getattr(widget, "children", ()), getattr(widget, "layout", None)]
    for part in [*parts, getattr(widget, "style", None)]:
        if part is not None:
            close(part)
    widget.close()


def on_rerun(release: Callable[[], None]) -> None:
    """Call `release` when the cell that is running now next shows something live."""
    kernel = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if kernel else {}
    cell = request.get("metadata", {}).get("cellId") or request.get("content", {}).get("code", "")
    run = request.get("header", {}).get("msg_id", "")
    earlier_run, releases = _cells.get(cell, (run, []))
    if earlier_run != run:
        for earlier in releases:
            earlier()
        releases = []
        gc.collect()  # a figure is megabytes of pixels, held by reference cycles
    _cells[cell] = run, [*releases, release]


def store(bundle: dict[str, Any], **metadata: Any) -> None:
    display(bundle, raw=True, metadata=metadata)


def show(
    widget: widgets.DOMWidget,
    gives: str,
    stored: dict[str, Any] | None = None,
    caption: str = "",
    **metadata: Any,
) -> None:
    """Display `widget` while it is alive, and otherwise the `stored` bundle and its HTML `caption`.

    `gives` says what running the cell would give, as in "the controls". Empty says nothing.
    """
    widget.add_class("pipeflow-live")
    if stored:
        widget.add_class("pipeflow-live-2")
        store(stored, **metadata)
    hint = f"Choose Run ▸ Run All Cells to get {gives}." if gives else ""
    small = f'<small class="pipeflow-hint">{escape(hint)}</small>' if hint else ""
    html = f'{_ONE_OR_THE_OTHER}<div class="pipeflow-stored">{caption}{small}</div>'
    store({"text/html": html, "text/plain": hint})
    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    store({WIDGET_VIEW: view, "text/plain": ""})
