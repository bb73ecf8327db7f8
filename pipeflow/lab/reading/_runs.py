"""Runs of like lines in a text file, which can be read together and so quickly."""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from ._cells import MISSING, NUMBER, TEXT, cut, is_label, kind

_NINES = bytes.maketrans(b"012345678", b"999999999")
_LEADERS = 3  # rows that are looked at one by one, at the start of each run of like rows
_LONGEST_RUN = 2**14


def is_reading(words: list[str]) -> bool:
    kinds = list(map(kind, words))
    return NUMBER in kinds and kinds.count(NUMBER) + kinds.count(MISSING) >= kinds.count(TEXT)


def is_spaced_reading(words: list[str]) -> bool:
    return is_reading(words) and (kind(words[0]) != TEXT or len(words) > 2)


def _forms(text: str, delimiter: str) -> NDArray[np.int32]:
    """For each line: its width, its family and its form, or zeros if it is not a reading.

    A form is the columns that hold values. A family is the forms that surely share a table,
    and a reading with only one value and no text has none.
    """
    cell_kind = lru_cache(maxsize=2**16)(kind)
    labels: dict[object, int] = {}
    known = {(0, 0, 0): 0}

    @cache
    def describe(pattern: bytes) -> int:
        line = pattern.decode(errors="replace")
        cells = cut(line, delimiter)
        kinds = "".join(map(cell_kind, cells))
        if NUMBER not in kinds or line.count('"') % 2:
            return 0
        if kinds.lstrip()[0] == TEXT and is_label(cells[kinds.index(TEXT)]):
            return 0
        if delimiter == " " and not is_spaced_reading(cells):
            return 0
        return number(kinds)

    @cache
    def number(kinds: str) -> int:
        values = tuple(i for i, each in enumerate(kinds) if each in (NUMBER, MISSING))
        if len(values) < 2:
            return 0 if TEXT in kinds else known.setdefault((len(kinds), 0, 0), len(known))
        keys = (len(kinds), values[:2], kinds.count(TEXT) > len(values)), values
        family, form = (labels.setdefault(key, len(labels) + 1) for key in keys)
        return known.setdefault((len(kinds), family, form), len(known))

    # With every digit alike, millions of lines come down to a few patterns.
    patterns = text.encode(errors="replace").translate(_NINES).split(b"\n")
    found = np.fromiter(map(describe, patterns), np.int32, len(patterns))
    return np.array(list(known), np.int32).T[:, found]


def find_runs(text: str, delimiter: str) -> list[tuple[int, int]]:
    """Where each row starts and stops among the lines. Like readings share a row."""
    width, family, form = _forms(text, delimiter)
    at, whole = np.arange(width.size, dtype=np.int32), family > 0
    starts = (width == 0) | (np.diff(width, prepend=0) != 0) | (at % _LONGEST_RUN == 0)
    starts[whole] |= np.diff(family[whole], prepend=0) != 0
    # The first line of each form is also looked at, to learn which columns the table fills.
    changes = np.flatnonzero(starts | (np.diff(form, prepend=0) != 0))
    pairs = np.cumsum(starts[changes]) * (int(form.max()) + 1) + form[changes]
    starts[changes[np.unique(pairs, return_index=True)[1]]] = True
    before = np.cumsum(whole, dtype=np.int32) - whole
    leaders = np.flatnonzero(before - np.maximum.accumulate(before * starts) < _LEADERS).tolist()
    return list(zip(leaders, [*leaders[1:], width.size], strict=True))
