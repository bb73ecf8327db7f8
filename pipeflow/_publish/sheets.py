"""Printable problem sheets from the chapters' exercises, with a key and a table of answers."""

import csv
import hashlib
import io
import os
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import mistune
from tqdm import tqdm

from .. import _files, chapters
from ..classroom import Exercise, Function, Numerical
from ..errors import InputError
from . import mathml

_MOST_STUDENTS = 5000
_STYLE = """
@page { size: A4; margin: 16mm }
body { font: 11pt/1.4 Georgia, "DejaVu Serif", serif; max-width: 46em; margin: auto; color: #000 }
section + section { break-before: page }
h1 { font-size: 16pt; margin-bottom: 0.3em }
h2 { font-size: 12pt; border-bottom: 1px solid #888; break-after: avoid }
article { break-inside: avoid; margin-bottom: 1em }
p { margin: 0.35em 0 }
pre { font-size: 9pt; white-space: pre-wrap; margin: 0.3em 0 }
.blank { margin-top: 1.3em; text-align: right }
.batch { float: right; margin-top: 0.5em; font-size: 10pt }
.room { height: 6em }
.worked { border-left: 3px solid #888; padding-left: 0.8em }
"""


class _Renderer(mistune.HTMLRenderer):
    """Typesets mathematics as MathML, which a browser shows with no script and no network."""

    def inline_math(self, text: str) -> str:
        return f'<span class="formula">{mathml.typeset(text, display=False)}</span>'


_markdown = cache(mistune.create_markdown(renderer=_Renderer(), plugins=["math"]))


def _exercises(chapter: int) -> list[Exercise]:
    """A whole chapter's sheet. Later releases add only to `practice`, so it never changes."""
    every = chapters._contents(chapter, Exercise).values()
    found = [each for each in every if not each.pose.__module__.endswith(".practice")]
    return sorted(found, key=lambda each: each.pose.__code__.co_firstlineno)


def student_seed(seed: int, student: int) -> int:
    """The exercises' seed for one sheet. It does not depend on the size of the class."""
    return int.from_bytes(hashlib.sha256(f"sheet/{seed}/{student}".encode()).digest()[:4])


def _batch(numbers: Sequence[int], seed: int) -> str:
    """A name that pairs sheets with their key, and does not show students the seed."""
    code = hashlib.sha256(f"batch/{seed}/{sorted(set(numbers))}".encode()).hexdigest()
    return f"Batch {code[:6].upper()}"


def _page(title: str, batch: str, *sections: str) -> str:
    footer = f'@page {{ @bottom-right {{ content: "{batch}"; font: 9pt Georgia, serif }} }}'
    style = f"<style>{_STYLE}{footer}{mathml.STYLE}</style>"
    head = f'<meta charset="utf-8"><title>{title}, {batch}</title>{style}'
    return f'<!doctype html><html lang="en">{head}{"".join(sections)}</html>\n'


def _one_student(
    wanted: dict[int, list[Exercise]], student: int, seed: int, batch: str
) -> tuple[str, str, list[list[object]]]:
    """The student's sheet, its part of the key, and its rows of the answer table."""
    sheet = [
        f"<h1>Pipe flow: sheet {student}</h1><p>Name: {'_' * 40}</p><p>Take g = 9.81 m/s². Show "
        "your working on separate paper.</p>"
    ]
    key = [
        f"<h1>Key to sheet {student}</h1><p>In a notebook, these are the exercises with "
        f"seed={seed}.</p>"
    ]
    rows: list[list[object]] = []
    for chapter, exercises in wanted.items():
        for part in (sheet, key):
            part.append(f"<h2>Chapter {chapter}</h2>")
        for exercise in exercises:
            problem, number = exercise(seed).problem, len(rows) + 1
            question = _markdown(f"**{number}. {exercise._heading}** {problem.question}")
            blank = (
                '<div class="room"></div>'
                if isinstance(problem, Function)
                else f'<p class="blank">Answer: {"_" * 22}</p>'
            )
            worked = _markdown(f"{problem.solution}\n\n**Answer: {problem.result}**")
            sheet.append(f"<article>{question}{blank}</article>")
            key.append(f'<article>{question}<div class="worked">{worked}</div></article>')
            answer = [problem.result, "", ""]
            if isinstance(problem, Numerical):
                answer = [f"{problem.value:.5g}", problem.unit, f"{100 * problem.tolerance:g}"]
            rows.append([student, number, chapter, exercise.name, seed, *answer])
    start = f'<section><p class="batch">{batch}</p>'
    return f"{start}{''.join(sheet)}</section>", f"{start}{''.join(key)}</section>", rows


def _check_target(out: Path, names: Sequence[str], overwrite: bool) -> None:
    """Refuse before the slow part."""
    _files.recover(out)
    taken = [name for name in names if os.path.lexists(out / name)]
    if taken and not overwrite:
        raise InputError(
            f"{out} already holds {taken[0]}, so nothing was written. Name another folder, or add "
            "--overwrite."
        )


def _left_over(out: Path, students: int) -> list[str]:
    """A warning, if the folder holds sheets beyond those that were just written."""
    found = (re.fullmatch(r"sheet-(\d+)\.html", path.name) for path in out.glob("sheets/*"))
    older = sorted((int(each[1]), each[0]) for each in found if each and int(each[1]) > students)
    if not older:
        return []
    names = " to ".join(dict.fromkeys([older[0][1], older[-1][1]]))
    return [
        f"{len(older)} older sheets are still in {out / 'sheets'} ({names}). This key does not "
        "cover them, so move them away before you hand the folder out."
    ]


def write_sheets(
    numbers: Sequence[int], students: int, seed: int, out: Path, overwrite: bool = False
) -> list[str]:
    """Write the sheets, the key and the answers under `out`. Returns lines to print."""
    known = chapters._names()
    for number in numbers:
        if number not in known:
            raise InputError(f"--chapters has {number}. Choose from {min(known)} to {max(known)}.")
    if not 1 <= students <= _MOST_STUDENTS:
        raise InputError(f"--students is {students}. Give 1 to {_MOST_STUDENTS:,}.")
    singles = [f"sheets/sheet-{student:03}.html" for student in range(1, students + 1)]
    whole_class = ["all-sheets.html", "key.html", "answers.csv"]
    _check_target(out, [*singles, *whole_class], overwrite)
    wanted = {number: _exercises(number) for number in sorted(set(numbers))}
    batch = _batch(numbers, seed)
    sheets, keys, rows = zip(
        *(
            _one_student(wanted, student, student_seed(seed, student), batch)
            for student in tqdm(range(1, students + 1), unit="sheet")
        ),
        strict=True,
    )
    answers = io.StringIO()
    writer = csv.writer(answers, lineterminator="\n")
    writer.writerow(
        ["sheet", "question", "chapter", "exercise", "seed", "answer", "unit", "tolerance_percent"]
    )
    writer.writerows(row for student in rows for row in student)
    files = {
        name: _page("Problem sheet", batch, sheet)
        for name, sheet in zip(singles, sheets, strict=True)
    }
    files["all-sheets.html"] = _page("Problem sheets", batch, *sheets)
    files["key.html"] = _page("Key", batch, *keys)
    files["answers.csv"] = "\ufeff" + answers.getvalue()  # the mark tells Excel that it is UTF-8
    _files.write_all(out, files, overwrite=overwrite, last=whole_class)
    return [
        f"{batch} is written, and each sheet and its key show that name.",
        f"For students: {out / 'sheets'} (one each) or {out / 'all-sheets.html'} (to print).",
        f"For you alone: {out / 'key.html'} and {out / 'answers.csv'}.",
        *_left_over(out, students),
    ]
