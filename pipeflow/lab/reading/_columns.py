"""Choose a table's columns and read them in SI, or say which argument would settle the doubt."""

from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import NDArray

from ..._inputs import Array
from ...errors import InputError
from ._cells import NUMBER, Row, kind, marks, tidy, value
from ._headings import Heading
from ._measures import RATE, measure
from ._tables import Table


class Unsuitable(Exception):
    """A table holds something else. The text says what, and ends a sentence about it."""


@dataclass(frozen=True)
class Wanted:
    """A quantity, the SI units that it may have, and the caller's choice of column and unit."""

    quantity: str
    targets: tuple[str, ...]
    column: str | int | None
    unit: str | None

    def __post_init__(self) -> None:
        column, unit = self.column, self.unit
        counts = isinstance(column, Integral) and not isinstance(column, bool) and int(column) > 0
        if not (column is None or isinstance(column, str) or counts):
            raise InputError(
                f"{self.quantity}_column is {column!r}. Give a heading, or a number counted from 1."
            )
        if unit is not None and not (isinstance(unit, str) and measure(unit)[0] in self.targets):
            raise InputError(
                f"{self.quantity}_unit is {unit!r}. Give a unit that can be turned into "
                f"{' or '.join(self.targets)}."
            )

    @property
    def words(self) -> str:
        shear = "shear " if self.quantity in ("rate", "stress") else ""
        return shear + self.quantity.replace("_", " ")


def few(items: list[str], most: int = 8) -> str:
    """The first few items, and how many more there are."""
    return ", ".join(items[:most]) + (f" and {len(items) - most:,} more" if items[most:] else "")


class Columns:
    """The columns of one table that hold numbers. `notes` gathers what is inferred about them."""

    def __init__(self, table: Table, decimal: str | None) -> None:
        self.table, self.decimal = table, decimal
        self.notes: list[str] = []
        self._marks: set[str] | None = None
        self.headings = {
            i: table.headings[i] if i < len(table.headings) else Heading()
            for i in sorted(table.numeric)
            if any(kind(row.at(i)) == NUMBER for row in table.rows)
        }

    def label(self, index: int) -> str:
        text = self.headings[index].text
        return f"column {index + 1}" + (f" ({text!r})" if text else "")

    def named(self, quantity: str) -> list[int]:
        return [i for i, each in self.headings.items() if each.quantity == quantity]

    def lacks(self, what: str) -> Unsuitable:
        if not self.table.headings:
            return Unsuitable(f"has {len(self.headings)} columns of numbers and no headings")
        return Unsuitable(f"has no {what} in {few([self.label(i) for i in self.headings])}")

    def find(self, wanted: Wanted, *, by_unit: bool = True) -> int | None:
        """The column that the caller chose, or that its name, or else its unit, points to."""
        found = self.named(wanted.quantity) if wanted.column is None else self._chosen(wanted)
        if not found and by_unit:
            found = [i for i in self.named("") if self._has_unit_of(i, wanted)]
            self.notes += [
                f"The {wanted.words} was taken from {self.label(i)}, because of its unit."
                for i in found
            ]
        if len(found) > 1:
            raise InputError(
                f"In the table at {self.table.place()}, the {wanted.words} could be any of "
                f"{few([self.label(i) for i in found])}. Choose one by its heading or number, as "
                f"in {wanted.quantity}_column={found[0] + 1}."
            )
        return found[0] if found else None

    def _has_unit_of(self, index: int, wanted: Wanted) -> bool:
        target, size = measure(self.headings[index].unit)
        return target in wanted.targets and (target != RATE or size == 1)  # 1/min is a speed

    def _chosen(self, wanted: Wanted) -> list[int]:
        if isinstance(wanted.column, str):
            key = tidy(wanted.column).casefold()
            found = [i for i, each in self.headings.items() if each.text.casefold() == key]
            found = found or [i for i, each in self.headings.items() if each.name.casefold() == key]
        else:
            found = [i for i in self.headings if i + 1 == wanted.column]
        if not found:
            raise self.lacks(f"{wanted.quantity}_column={wanted.column!r}")
        return found

    def unit(self, index: int, wanted: Wanted) -> tuple[str, float]:
        """A column's SI unit, and the size of its own unit in that."""
        own = self.headings[index].unit
        if wanted.unit is not None:
            if own and measure(own) != measure(wanted.unit):
                self.notes.append(
                    f"The {wanted.words} was read in {wanted.unit}, as asked; the file says {own}."
                )
            return measure(wanted.unit)
        if measure(own)[0] not in wanted.targets:
            cause = f"is in {own!r}, which is not a known unit for it" if own else "has no unit"
            raise InputError(
                f"In the table at {self.table.place()}, the {wanted.words} in {self.label(index)} "
                f"{cause}. Give one, as in {wanted.quantity}_unit={wanted.targets[0]!r}."
            )
        return measure(own)

    def read(self, index: int, wanted: Wanted) -> Array:
        """A column in SI, with NaN for each row that has no number in it."""
        size = self.unit(index, wanted)[1]
        self._check_widths()
        return np.array([self._number(row, index) * size for row in self.table.rows])

    def _check_widths(self) -> None:
        """Refuse rows whose cells may have slipped into the wrong columns."""
        table = self.table
        if table.delimiter not in (",", " "):
            return
        rows = [row for row in table.rows if row.cells]
        width = len(table.headings) or len(rows[0].cells)
        for row in rows:
            slipped = any(kind(cell) == NUMBER for cell in row.cells[width:])
            if slipped or (table.delimiter == " " and len(row.cells) < width):
                raise InputError(
                    f"There are {len(row.cells)} cells in {table.place(row)}, but {width} columns "
                    f"in its table, so a {table.delimiter!r} may stand inside a number or for a "
                    "missing one. Save the file with tabs or semicolons between the cells."
                )

    def _number(self, row: Row, index: int) -> float:
        cell = row.at(index)
        possible = marks(cell)
        if self.decimal and possible and self.decimal not in possible:
            raise InputError(
                f"decimal is {self.decimal!r}, but {self.table.place(row)} has {cell!r}. "
                "Correct one of them."
            )
        if len(possible) < 2:
            return value(cell, self.decimal or possible or ".")
        return value(cell, self.decimal or self._mark(row, str(cell)))

    def _mark(self, row: Row, cell: str) -> str:
        """The decimal mark for a number such as 1,234, from the rest of its table."""
        if self._marks is None:
            cells = (each.at(i) for each in self.table.rows for i in self.headings)
            self._marks = set(map(marks, cells)) & {".", ","}
        if not self._marks and "." in cell and self.table.delimiter != ";":
            return "."
        if len(self._marks) != 1:
            raise InputError(
                f"In {self.table.place(row)}, {cell!r} could be {value(cell, '.'):g} or "
                f"{value(cell, ','):g}. Give the file's decimal mark: decimal='.' or decimal=','."
            )
        (mark,) = self._marks
        if mark not in cell and not any("thousands" in note for note in self.notes):
            self.notes.append(
                f"{cell!r} and its like were read as thousands, because other numbers have "
                f"{mark!r} as their decimal mark."
            )
        return mark


def left_out(rows: list[Row], kept: NDArray[np.bool_], lacking: str) -> list[str]:
    """A note that counts the rows that are not `kept`, if there are any."""
    lines = [str(rows[i].line) for i in np.flatnonzero(np.logical_not(kept))]
    if not lines:
        return []
    count = "1 row was" if len(lines) == 1 else f"{len(lines):,} rows were"
    return [f"{count} left out for want of {lacking}: row {few(lines)}."]


def passed_over(tables: list[tuple[Table, str]]) -> list[str]:
    """A sentence for each of the first few tables that were not used, with the reason."""
    notes = [
        f"The table {f'{table.title!r} ' if table.title else ''}at {table.place()} was passed "
        f"over: it {reason}."
        for table, reason in tables[:5]
    ]
    return notes + ([f"So were {len(tables) - 5:,} more tables."] if tables[5:] else [])
