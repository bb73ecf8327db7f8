"""A CSV or workbook of people's text, as rows of cells that keep their zeros and their spelling."""

import csv
import datetime
import io
import re
import unicodedata
from contextlib import closing
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError
from ...lab.reading import _text, _workbooks

_JOINERS = "\u200c\u200d"  # unseen, but part of the spelling in several scripts
_CODE_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850", "cp1254", "cp1257")


class Row(NamedTuple):
    line: int
    cells: list[str]

    def get(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


def plain(heading: str) -> str:
    """A heading in lower-case words, with no accents or punctuation."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).replace("#", " number ")
    letters = (c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def _tidy(text: str) -> str:
    text = "".join(c if c.isprintable() or c in _JOINERS else " " * c.isspace() for c in text)
    text = " ".join(unicodedata.normalize("NFC", text).split())
    guarded = re.fullmatch(r"""="([^"]*)"|'([-+\d][^']*)""", text)  # ways to keep leading zeros
    return guarded[1] or guarded[2] or "" if guarded else text


def _shown(value: Any, form: str | None) -> str:
    """A workbook's cell as its owner sees it."""
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else _tidy(str(value))
    if form and form.endswith("%"):
        return f"{100 * value:.12g}%"
    if abs(value) < 1e16 and value == int(value):
        return str(int(value)).zfill(len(form) if form and set(form) == {"0"} else 0)
    return repr(value)


def _xlsx(data: bytes) -> list[list[Row]]:
    import openpyxl

    with (
        _workbooks._guarded("xlsx"),
        closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book,
    ):
        sheets = []
        for sheet in sorted(book.worksheets, key=lambda each: each.sheet_state != "visible"):
            sheet.reset_dimensions()
            rows = ([_shown(c.value, c.number_format) for c in row] for row in sheet.iter_rows())
            sheets.append([Row(*each) for each in enumerate(rows, 1)])
        return sheets


def _xls(data: bytes) -> list[list[Row]]:
    import xlrd

    def shown(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode).isoformat()
        form = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _shown(cell.value, form and form.format_str)

    with _workbooks._guarded("xls"):
        book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
        return [
            [Row(i, list(map(shown, row))) for i, row in enumerate(sheet.get_rows(), 1)]
            for sheet in book
        ]


def _oddness(text: str) -> int:
    """How unlike names and units this is: stray signs, and capitals inside a word."""
    odd = 0
    for before, c, after in re.findall(r"(?s)(?<=(.))([^\0-\x7f])(?=(.))", f" {text} "):
        if not c.isalpha():
            inside = after.isalpha() and c not in "’·–\xa0°"
            odd += 2 * (inside or c == "\ufffd" or (before.isalpha() and c not in "’·–\xa0²³"))
        else:
            odd += (
                c.isupper() and before.isalpha() and (before + after).upper() != before + after
            ) + (c in "ŸƒˆªºŒðþÐÞ")
            odd += c.islower() and c != "µ" and not before.isalpha() and after.islower()
    return odd


def _decoded(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    text, guessed = _text.decode(data, encoding)
    if not guessed or "not UTF-8" in guessed[0]:
        return text, guessed
    page = re.findall(r"read as (\S+)\.", guessed[0])[0]
    if not re.search(rb"[\x80-\xff]{4}", data):  # a Latin alphabet, where statistics mislead
        page = min(_CODE_PAGES, key=lambda each: _oddness(data.decode(each, "replace")))
        text = re.sub("\r+\n?", "\n", data.decode(page, "replace"))
    return text, [f"The file was read as {page}. If names look wrong, give --encoding."]


def _split(text: str) -> list[list[Row]]:
    """The text as each separator would cut it, the likeliest first."""
    ways = []
    for separator in ",;\t|":
        reader = csv.reader(
            io.StringIO(text), delimiter=separator, skipinitialspace=separator != "\t"
        )
        try:
            ways.append([Row(reader.line_num, list(map(_tidy, cells))) for cells in reader])
        except csv.Error:
            continue
    if not ways:
        raise InputError("A quotation mark opens a cell and never closes it.")

    def regularity(rows: list[Row]) -> tuple[int, int]:
        widths = [len(row.cells) for row in rows if len(row.cells) > 1] or [0]
        usual = max(set(widths), key=widths.count)
        return widths.count(usual) * bool(usual), usual

    return sorted(ways, key=regularity, reverse=True)


def read(path: Path, encoding: str | None = None) -> tuple[list[list[Row]], list[str]]:
    """The tables that the file may hold, the likeliest first, and notes on what was guessed."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    notes: list[str] = []
    try:
        if data.startswith(b"PK\x03\x04"):
            tables = _xlsx(data)
        elif data.startswith(b"\xd0\xcf\x11\xe0"):
            tables = _xls(data)
        else:
            text, notes = _decoded(data, encoding)
            tables = _split(text)
    except InputError as cause:
        reason = str(cause).replace("the readings", "it").replace("encoding=", "--encoding")
        raise InputError(f"{path} cannot be read. {reason}") from None
    return [[row for row in rows if any(row.cells)] for rows in tables], notes
