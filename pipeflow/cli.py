"""The `pipeflow` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from .errors import InputError


def _copy(options: argparse.Namespace) -> None:
    from ._publish.copy import copy

    print(*copy(options.folder), sep="\n", flush=True)


def _lab(options: argparse.Namespace) -> None:
    from jupyterlab.labapp import LabApp

    _copy(options)
    os.chdir(options.folder)
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    first = "--LabApp.default_url=/lab/tree/00_start_here.ipynb"
    LabApp.launch_instance([first, *as_root, *options.jupyter])


def _sheet(options: argparse.Namespace) -> None:
    from ._publish.sheets import write_sheets

    lines = write_sheets(
        options.chapters, options.students, options.seed, options.out, options.overwrite
    )
    print(*lines, sep="\n")


def _book(options: argparse.Namespace) -> None:
    from ._publish import handout, workbook
    from ._publish.book import build

    chapters = workbook.nearby() or workbook.installed()
    print(f"Making a book of the notebooks in {chapters.folder}", flush=True)
    given, live = handout.gather(chapters, options.include), options.lite or bool(options.pyodide)
    front = build(options.out, chapters, given=given, live=live, pyodide=options.pyodide)
    last = _how_to_serve(options.out) if live else f"Open {front} in a browser."
    print(*given.remarks, last, sep="\n")


def _lite(options: argparse.Namespace) -> None:
    from ._publish import handout, lite, workbook

    chapters = workbook.nearby() or workbook.installed()
    print(f"Making a browser edition of the notebooks in {chapters.folder}", flush=True)
    given = handout.gather(chapters, options.include)
    lite.build(options.out, given, options.pyodide)
    print(*given.remarks, _how_to_serve(options.out), sep="\n")


def _how_to_serve(out: Path) -> str:
    return (
        f"Put {out} on any web server that has HTTPS. To try it here, run\n"
        f'  python -m http.server --bind 127.0.0.1 --directory "{out}"\n'
        "and open http://127.0.0.1:8000/"
    )


def _refresh(options: argparse.Namespace) -> None:
    from ._publish.refresh import refresh

    for line in refresh(options.notebooks):
        print(line, flush=True)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="pipeflow", description="The pipeflow workbook.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    copy = commands.add_parser("copy", help="lay the workbook in a folder; changed files are kept")
    copy.add_argument("folder", type=Path)
    copy.set_defaults(run=_copy)

    lab = commands.add_parser(
        "lab",
        help="copy, then open JupyterLab",
        epilog="Further options go to JupyterLab. Put them after the folder, as in --port=9000.",
    )
    lab.add_argument(
        "folder",
        type=Path,
        nargs="?",
        default=Path("pipeflow-workbook"),
        help="default: %(default)s",
    )
    lab.set_defaults(run=_lab)

    sheet = commands.add_parser("sheet", help="write problem sheets, a key and a CSV of answers")
    sheet.add_argument("--chapters", type=int, nargs="+", required=True, metavar="N")
    sheet.add_argument("--students", type=int, default=1, help="default: %(default)s")
    sheet.add_argument("--seed", type=int, default=1, help="the same seed gives the same sheets")
    sheet.add_argument("--out", type=Path, required=True, metavar="DIR")
    sheet.add_argument("--overwrite", action="store_true", help="replace existing files")
    sheet.set_defaults(run=_sheet)

    book = commands.add_parser("book", help="build the workbook as a static site")
    book.add_argument("--lite", action="store_true", help="with chapters that run in the browser")
    book.set_defaults(run=_book)

    lite = commands.add_parser("lite", help="build a site that runs the workbook in the browser")
    lite.set_defaults(run=_lite)

    for site, name in ((book, "pipeflow-book"), (lite, "pipeflow-lite")):
        site.add_argument(
            "--out", type=Path, default=Path(name), metavar="DIR", help="default: %(default)s"
        )
        site.add_argument(
            "--pyodide",
            metavar="FOLDER",
            help="an unpacked Pyodide release, or a mirror's address; default: the official one",
        )
        site.add_argument(
            "--include",
            type=Path,
            nargs="+",
            action="extend",
            default=[],
            metavar="FILE",
            help="other files that students should get, such as data",
        )

    refresh = commands.add_parser("refresh", help="run notebooks and store their outputs")
    refresh.add_argument(
        "notebooks", nargs="*", type=Path, help="default: every notebook of the copy you are in"
    )
    refresh.set_defaults(run=_refresh)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console may lack a letter of a file's name
            stream.reconfigure(errors="backslashreplace")
    parser = _parser()
    options, unknown = parser.parse_known_args(arguments)
    options.jupyter = unknown
    if options.jupyter and options.run is not _lab:
        parser.error(f"unrecognized arguments: {' '.join(options.jupyter)}")
    try:
        options.run(options)
    except (InputError, OSError) as error:
        print(f"pipeflow: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\npipeflow: interrupted. No file is half written.", file=sys.stderr)
        return 130
    return 0
