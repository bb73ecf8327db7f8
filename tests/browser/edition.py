"""The browser edition on a plain static host, and a student who opens it."""

import gzip
import os
from contextlib import contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from tests.browser import lab

PYODIDE = os.environ.get("PIPEFLOW_PYODIDE")  # a folder, as .ci/pyodide fills it
_PACKED = (".js", ".json", ".wasm", ".css", ".html", ".ipynb")


@cache
def _squeezed(content):
    return gzip.compress(content, 6)


class _Host(SimpleHTTPRequestHandler):
    """Like GitHub Pages, it compresses text and lets a browser keep any file for ten minutes."""

    def do_GET(self):
        path = Path(self.translate_path(self.path))
        if path.is_dir() and self.path.partition("?")[0].endswith("/"):
            path /= "index.html"
        if any(word in path.name for word in self.server.refused):
            return self.send_error(503)
        if not path.is_file():
            self.server.missing.append(self.path)
            return super().do_GET()
        content = path.read_bytes()
        self.send_response(200)
        if path.suffix in _PACKED:
            content = _squeezed(content)
            self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "max-age=600")
        self.end_headers()
        self.server.sent.append((path.name, len(content), path.stat().st_size))
        return self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@contextmanager
def host(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Host, directory=folder)) as server:
        server.sent, server.missing, server.refused = [], [], []
        server.address = f"http://127.0.0.1:{server.server_port}/"
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def student(playwright, profile, width=1280):
    """A page in a browser that keeps its profile, and can look up no other host.

    Playwright's own routing would turn the browser's cache off.
    """
    context = playwright.chromium.launch_persistent_context(
        profile,
        executable_path=lab.find_chromium(),
        viewport={"width": width, "height": 720},
        args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    )
    page, outside = context.pages[0], []
    context.on("request", lambda request: outside.append(request.url))
    page.set_default_timeout(120_000)
    try:
        yield page
    finally:
        context.close()
    assert not [url for url in outside if url.startswith("http") and "//127.0.0.1:" not in url]


def wait(page, condition):
    """A locator would keep one core busy, which Python needs."""
    page.wait_for_function(f"Boolean({condition})", polling=100)


def run(page):
    """Press the bar's button, and wait for the last cell."""
    page.evaluate("document.querySelector('.pipeflow-run').click()")
    ready(page)
    wait(page, "document.querySelector('.pipeflow-bar').innerText.includes('Python is ready')")


def ready(page):
    wait(page, "document.querySelector('.pipeflow-bar[data-python=ready]')")


def open_chapter(page, site, name, running=True):
    page.goto(f"{site}lab/index.html?path={name}")
    page.wait_for_function(
        "name => window.jupyterapp?.shell.currentWidget?.context?.isReady"
        " && jupyterapp.shell.currentWidget.context.path == name",
        arg=name,
    )
    if running:
        run(page)


def outputs(page):
    """The outputs of each code cell of the notebook in view."""
    cells = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
    return [cell["outputs"] for cell in cells if cell["cell_type"] == "code"]
