"""From a path, bytes or an open file to the tables in it."""

import os
import stat
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import BinaryIO, TypeAlias

from ..._core._inputs import instance
from ...errors import InputError, _a
from . import _text, _workbooks
from ._cells import tidy
from ._tables import Table, find_tables

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview | BinaryIO


@dataclass(frozen=True)
class Contents:
    """A file's tables, with what was inferred in opening it."""

    stem: str
    tables: list[Table]
    notes: list[str]


def _from_path(path: Path) -> bytes:
    try:
        path = path.expanduser()
        if not stat.S_ISREG(path.stat().st_mode):
            raise InputError(f"{tidy(str(path), 200)!r} is not a file. Give the path of one file.")
        with path.open("rb") as file:
            return file.read(_workbooks.LIMIT + 1)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as cause:
        raise InputError(
            f"{tidy(str(path), 200)!r} cannot be opened: {getattr(cause, 'strerror', cause)}. "
            "Check the path, which starts from the notebook's folder, or give the file's bytes."
        ) from None


def _from_stream(file: BinaryIO) -> bytes:
    data = bytearray()
    try:
        while len(data) <= _workbooks.LIMIT and (part := file.read(2**20)) != b"":
            data += part
    except (OSError, TypeError, ValueError):
        raise InputError("source gives no bytes. Open the file with mode 'rb'.") from None
    return bytes(data)


def _content(source: Source) -> tuple[bytes, object]:
    """At most one byte more than the limit, and the file's own name if it has one."""
    if isinstance(source, str | os.PathLike):
        return _from_path(Path(source)), os.fspath(source)
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source[: _workbooks.LIMIT + 1]), None
    if hasattr(source, "read"):
        return _from_stream(source), getattr(source, "name", None)
    raise InputError(
        f"source is {_a(source)}. Give a path, a file's bytes (an upload's "
        "`content`), or a file opened with mode 'rb'."
    )


def open_tables(
    source: Source, name: str | None, decimal: str | None, encoding: str | None
) -> Contents:
    """Every table of numbers in a file, whose format is told from its content."""
    for argument, text in {"name": name, "decimal": decimal, "encoding": encoding}.items():
        instance(argument, text, str | os.PathLike | None, "text")
    if decimal not in (None, ".", ","):
        raise InputError(f"decimal is {decimal!r}. Give '.' or ','.")
    data, own_name = _content(source)
    if len(data) > _workbooks.LIMIT:
        raise _workbooks.too_large("The file is over 50 MB")
    notes: list[str] = []
    if data.startswith(b"PK\x03\x04"):
        sheets = _workbooks.read_xlsx(data)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        sheets = _workbooks.read_xls(data)
    else:
        text, notes = _text.decode(data, encoding)
        sheets = [_text.split(text)]
    tables = [table for sheet in sheets for table in find_tables(sheet)]
    if not tables:
        raise InputError(
            "The file holds no table of numbers. Give a CSV, text, xlsx or xls file with a column "
            "for each quantity and a row for each reading, and with units only in the headings."
        )
    if name is None:
        name = PureWindowsPath(own_name).name if isinstance(own_name, str) else ""
    stem, _, extension = str(name).rpartition(".")
    return Contents(tidy(stem if stem and extension.isalpha() else str(name)), tables, notes)
