"""From the bytes of an Excel workbook to sheets of cells."""

import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

from ...errors import InputError
from ._cells import Cell, Row, Sheet, narrow, tidy

LIMIT = 50 * 2**20
# Empty cells take no room in a workbook, so they have a limit of their own.
_MOST_CELLS = 20_000_000
_MOST_ROWS = 2**20  # of one sheet, as in Excel


def too_large(cause: str) -> InputError:
    return InputError(f"{cause}, which is past the limit. Save only the readings to a new file.")


@contextmanager
def _guarded(extension: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # they concern styles and charts
            yield
    except InputError:
        raise
    except Exception:  # the libraries raise many unrelated kinds for a damaged file
        raise InputError(
            f"The file starts like an {extension} workbook, but is damaged, locked with a "
            "password or of another kind. Save it again as xlsx or CSV."
        ) from None


def _cell(content: object) -> Cell:
    if isinstance(content, int | float) and not isinstance(content, bool):
        return float(content)
    return "" if content is None else narrow(str(content).strip())


def _collect(grids: Iterable[tuple[str, Iterable[Sequence[object]]]]) -> list[Sheet]:
    sheets, cells = [], 0
    for name, grid in grids:
        rows = []
        for line, contents in enumerate(grid, 1):
            cells += len(contents) or 1
            if cells > _MOST_CELLS or line > _MOST_ROWS:
                raise too_large("The workbook spans over 20 million cells, or 1,048,576 rows")
            if contents and contents.count(None) < len(contents):
                rows.append(Row(line, list(map(_cell, contents))))
        sheets.append(Sheet(tidy(name), rows))
    return sheets


def _xlsx_rows(sheet: Any) -> Iterable[Sequence[object]]:
    sheet.reset_dimensions()  # the size that a sheet claims may be far too small or too large
    return sheet.iter_rows(values_only=True)


def read_xlsx(data: bytes) -> list[Sheet]:
    """The sheets of an xlsx workbook. A formula gives the value that was saved with it."""
    import openpyxl

    with _guarded("xlsx"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > LIMIT:
                raise too_large("The file unpacks to over 50 MB")
        options = {"read_only": True, "data_only": True, "keep_links": False}
        with closing(openpyxl.load_workbook(io.BytesIO(data), **options)) as book:
            return _collect((sheet.title, _xlsx_rows(sheet)) for sheet in book.worksheets)


def _xls_rows(sheet: Any) -> Iterator[list[object]]:
    import xlrd

    # These are stored as numbers, but are not readings.
    masks = {
        xlrd.XL_CELL_EMPTY: None,
        xlrd.XL_CELL_DATE: "date",
        xlrd.XL_CELL_BOOLEAN: "boolean",
        xlrd.XL_CELL_ERROR: "#N/A",
    }
    for i in range(sheet.nrows):
        yield list(map(masks.get, sheet.row_types(i), sheet.row_values(i)))


def read_xls(data: bytes) -> list[Sheet]:
    """The sheets of an Excel 97-2003 workbook."""
    import xlrd

    options: dict[str, Any] = {"on_demand": True, "ragged_rows": True, "logfile": io.StringIO()}
    with _guarded("xls"), xlrd.open_workbook(file_contents=data, **options) as book:
        return _collect((sheet.name, _xls_rows(sheet)) for sheet in book)
