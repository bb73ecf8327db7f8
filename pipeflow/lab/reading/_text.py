"""From the bytes of a text file to a sheet of cells."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

import numpy as np

from ...errors import InputError
from ._cells import MISSING, NUMBER, TEXT, Row, Sheet, cut, is_label, kind

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROLS = [*map(chr, [*range(9), *range(0x0E, 0x1A), *range(0x1C, 0x20)])]
_SAMPLE = 2**16
_NINES = bytes.maketrans(b"012345678", b"999999999")
_LEADERS = 3  # rows that are looked at one by one, at the start of each run of like rows
_LONGEST_RUN = 2**14
_BRACKETED = r"\[[^\[\]]*\]|\([^()]*\)"
# Ways to cut a line of headings that has only spaces in it, the surest first.
_HEADING_BREAKS = [
    re.compile(pattern, re.I)
    for pattern in (
        r" {2,}|\t",
        r"(?<=[\])]) ",
        r"(?<!shear)(?<!normal)(?<!mass)(?<!pressure)(?<!point)(?<!oscillation)(?<!step)"
        r" (?![\[(]|(?<=flow )rate)",
        r" ",
    )
]


def _code_page(data: bytes) -> str:
    """The likeliest legacy encoding. Statistics on a few accents mislead, so units come first."""
    lines = islice((line for line in io.BytesIO(data) if not line.isascii()), 200)
    sample = b"".join(lines)[:_SAMPLE]
    if not re.search(rb"[\x80-\xff]{4}", sample):
        for page in ("cp1252", "cp850", "mac_roman"):
            if re.search("Pa·s|m²|ft²|°C", sample.decode(page, "replace")):
                return page
        if not re.search(rb"[\x81\x8d\x8f\x90\x9d]", sample):
            return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample).best()
    return best.encoding if best else "latin-1"


def _unmarked(data: bytes) -> tuple[str, list[str]]:
    even, odd = data[:_SAMPLE:2], data[1:_SAMPLE:2]
    if max(even.count(0), odd.count(0)) > len(even) / 2:
        return "utf-16-le" if odd.count(0) > even.count(0) else "utf-16-be", []
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        page = _code_page(data)
        return page, [f"The text was read as {page}. If letters look wrong, give encoding=."]
    return "utf-8", []


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """A file's text, and a note if its encoding had to be inferred."""
    notes: list[str] = []
    encoding = encoding or next((name for bom, name in _MARKS.items() if data.startswith(bom)), "")
    if not encoding:
        encoding, notes = _unmarked(data)
    try:
        text = data.decode(encoding, "replace" if notes else "strict")
    except (LookupError, TypeError):
        raise InputError(f"encoding is {encoding!r}. Give a name such as 'cp1252'.") from None
    except ValueError:
        raise InputError(
            f"The file is not {encoding} text. It is binary or damaged, or needs another encoding=."
        ) from None
    text = text.rstrip("\x00\x1a").replace("\ufeff", "").replace("\u200b", "")
    if any(control in text for control in _CONTROLS):
        raise InputError(
            "The file is binary or damaged. Export the readings as CSV, text, xlsx or xls."
        )
    if not text or text.isspace():
        raise InputError("The file is empty. Export the readings again.")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notes


def _is_reading(words: list[str]) -> bool:
    kinds = list(map(kind, words))
    return NUMBER in kinds and kinds.count(NUMBER) + kinds.count(MISSING) >= kinds.count(TEXT)


def _delimiter(text: str) -> str:
    """The delimiter that leaves the most characters in numbers that stand side by side."""
    step = max(len(text) // 8, _SAMPLE // 8)
    sample = "\n".join(text[at : at + _SAMPLE // 8] for at in range(0, len(text), step))
    lines = (text if len(text) <= _SAMPLE else sample).split("\n")

    def score(delimiter: str) -> float:
        total = 0
        for line in lines:
            cells = cut(line, delimiter)
            numbers = [cell for cell in cells if kind(cell) == NUMBER]
            if len(numbers) > 1 and (delimiter != " " or _is_reading(cells)):
                total += sum(map(len, numbers))
        return total * {" ": 0.7, ",": 0.9}.get(delimiter, 1)  # these also occur inside cells

    return max("\t;|, ", key=score)


def _is_spaced_reading(words: list[str]) -> bool:
    return _is_reading(words) and (kind(words[0]) != TEXT or len(words) > 2)


def _runs(text: str, delimiter: str) -> list[tuple[int, int]]:
    """Where each row starts and stops among the lines. Like readings share a row."""
    forms: dict[str, int] = {}
    cell_kind = lru_cache(maxsize=2**16)(kind)

    def form(pattern: bytes) -> int:
        """A number shared by readings that have values in the same columns; otherwise 0."""
        line = pattern.decode(errors="replace")
        cells = cut(line, delimiter)
        kinds = "".join(map(cell_kind, cells))
        values = kinds.replace(MISSING, NUMBER).replace(TEXT, " ")
        if NUMBER not in kinds or values.count(NUMBER) < 2 or line.count('"') % 2:
            return 0
        if kinds.lstrip()[0] == TEXT and is_label(cells[kinds.index(TEXT)]):
            return 0
        if delimiter == " " and not _is_spaced_reading(cells):
            return 0
        return forms.setdefault(values, len(forms) + 1)

    # With every digit alike, millions of lines come down to a few patterns.
    patterns = text.encode(errors="replace").translate(_NINES).split(b"\n")
    found = np.fromiter(map(lru_cache(maxsize=None)(form), patterns), np.int32, len(patterns))
    at = np.arange(found.size)
    starts = (found == 0) | (np.diff(found, prepend=0) != 0) | (at % _LONGEST_RUN == 0)
    leaders = np.flatnonzero(at - np.maximum.accumulate(at * starts) < _LEADERS).tolist()
    return list(zip(leaders, [*leaders[1:], found.size], strict=True))


def _delimited(lines: list[str], runs: list[tuple[int, int]], delimiter: str) -> Iterator[Row]:
    def records() -> Iterator[tuple[int, list[str]]]:
        leaders = (lines[start] + "\n" for start, _ in runs)
        reader = csv.reader(leaders, delimiter=delimiter, skipinitialspace=True, strict=True)
        return ((reader.line_num - 1, cells) for cells in reader if cells)

    try:
        deque(records(), maxlen=0)
        rows = records()
    except csv.Error:  # a stray quotation mark must not swallow the lines after it
        rows = enumerate(cut(lines[start], delimiter) for start, _ in runs)
    for i, cells in rows:
        start, stop = runs[i]
        yield Row(start + 1, [cell.strip() for cell in cells], lines[start + 1 : stop])


def _centres(line: str, pattern: str) -> list[float]:
    return [(word.start() + word.end()) / 2 for word in re.finditer(pattern, line)]


def _headings(line: str, centres: list[float]) -> list[str]:
    """A line cut into one heading for each column if it can be, otherwise whole."""
    text = line.strip().lstrip("#% ")
    if '"' in text and len(quoted := cut(text, " ")) == len(centres):
        return quoted
    for pattern in _HEADING_BREAKS:
        cells = pattern.split(text if pattern is _HEADING_BREAKS[0] else " ".join(text.split()))
        cells = [cell.strip() for cell in cells if cell.strip()]
        if len(cells) == len(centres) and not any(c.count("(") != c.count(")") for c in cells):
            return cells
    units = re.findall(_BRACKETED, line)
    if units and len(units) < len(centres) < 100 and not re.sub(_BRACKETED, "", text).strip():
        # Some columns have no unit, so each of these belongs to the column that it stands over.
        columns = range(len(centres))
        over = [min(columns, key=lambda i: abs(centres[i] - x)) for x in _centres(line, _BRACKETED)]
        if len(placed := dict(zip(over, units, strict=True))) == len(units):
            return [placed.get(i, "") for i in columns]
    return [text]


def _spaced(lines: list[str], runs: list[tuple[int, int]]) -> Iterator[Row]:
    waiting: list[tuple[int, str]] = []
    for start, stop in runs:
        i, line = start + 1, lines[start]
        words = cut(line, " ")
        if _is_spaced_reading(words):
            if waiting:
                centres = _centres(line, r'"[^"]*"|\S+')
                yield from (Row(at, [*_headings(held, centres)]) for at, held in waiting)
                waiting.clear()
            yield Row(i, [*words], lines[i:stop])
        elif words:
            waiting.append((i, line))


def split(text: str) -> Sheet:
    """Text cut into cells at its tabs, semicolons, bars, commas or spaces."""
    delimiter = _delimiter(text)
    runs, lines = _runs(text, delimiter), text.split("\n")
    rows = _spaced(lines, runs) if delimiter == " " else _delimited(lines, runs, delimiter)
    return Sheet("", rows, delimiter)
