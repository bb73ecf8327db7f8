"""What a reader says about a whole file: its refusal, its advice and what it left out."""

import re

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ._columns import Columns, Wanted, few
from ._tables import Table

_PLACE = re.compile(r"line \d+|row \d+ of sheet '[^']*'")


def refuse(doubts: list[str]) -> None:
    """Raise one error that names every doubt. Those that recur in later tables are counted."""
    kinds: dict[str, list[str]] = {}
    for doubt in dict.fromkeys(doubts):
        kinds.setdefault(_PLACE.sub("", doubt), []).append(doubt)
    sentences = [
        first + (f" The same holds for {len(others):,} more of the tables." if others else "")
        for first, *others in kinds.values()
    ]
    if sentences:
        rest = [f"There are {len(sentences) - 12:,} more doubts."] if sentences[12:] else []
        raise InputError(" ".join(sentences[:12] + rest))


def naming_advice(tables: list[Columns], wanted: list[Wanted], caution: str) -> str:
    """How to point out columns that were not recognised. A stated unit is never overridden."""
    if not tables:
        return ""
    columns = " and ".join(f"{each.quantity}_column" for each in wanted)
    advice = f" To name its columns, give {columns} as headings or as numbers counted from 1"
    if not any(each.unit for table in tables for each in table.headings.values()):
        units = [
            f"{each.quantity}_unit" for each in wanted if each.quantity not in tables[0].stated
        ]
        advice += f", with the units that they were measured in as {' and '.join(units)}" * any(
            units
        )
    return f"{advice}. {caution}"


def left_out(table: Table, kept: NDArray[np.bool_], lacking: str) -> list[str]:
    """A note that counts the rows that are not `kept`, if there are any."""
    if kept.all():
        return []
    every = np.concatenate([row.line + np.arange(row.size) for row in table.rows])
    lines = list(map(str, every[~kept]))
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
