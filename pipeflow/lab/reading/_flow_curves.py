"""Flow curves from a rheometer's export."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from ..._inputs import Array
from ...errors import InputError
from ..curves import FlowCurve
from ._cells import tidy
from ._columns import Columns, Unsuitable, Wanted, left_out, passed_over
from ._measures import PRESSURE, RATE, VISCOSITY
from ._source import Source, open_tables
from ._tables import Table

_UNNAMED_SHEET = re.compile(r"(sheet|tabelle|feuil|hoja|planilha|foglio|blad|лист)? ?\d*", re.I)


def _readings(
    columns: Columns, rate: Wanted, stress: Wanted, viscosity: Wanted
) -> tuple[Array, Array]:
    """Each row's rate and stress. A name is trusted before a unit, a stress before a viscosity."""
    by_name = columns.named("rate") and columns.named("viscosity")
    others = ("stress", "viscosity", "")
    if stress.column is viscosity.column is None and not any(map(columns.named, others)):
        raise columns.lacks("shear stress or viscosity")
    x = columns.find(rate)
    if x is None:
        raise columns.lacks("shear rate")
    y = columns.find(stress, by_unit=not by_name) if viscosity.column is None else None
    wanted = viscosity if y is None else stress
    y = columns.find(viscosity) if y is None else y
    if y is None:
        raise columns.lacks("shear stress or viscosity")
    if x == y:
        raise InputError(
            f"The shear rate and the {wanted.words} are both in {columns.label(x)}. Give "
            f"different columns as rate_column and {wanted.quantity}_column."
        )
    rates, values = columns.read(x, rate), columns.read(y, wanted)
    if wanted is stress:
        return rates, values
    columns.notes.append(f"The stress is the shear rate times the viscosity in {columns.label(y)}.")
    with np.errstate(over="ignore", invalid="ignore"):
        return rates, rates * values


def _is_held(values: Array, tolerance: float) -> bool:
    """Whether a quantity stays constant, once it has had a few readings in which to settle."""
    settled = values[values.size // 10 + (values.size > 5) :]
    return float(settled.max()) - float(settled.min()) <= tolerance * float(abs(settled).max())


def _samples(table: Table) -> list[Table]:
    """The table, or one for each sample if a column tells several apart."""
    for i, heading in enumerate(table.headings):
        if heading.quantity == "sample":
            groups: dict[str, Table] = {}
            label = ""
            for row in table.rows:
                label = tidy(row.at(i)) or label
                if label not in groups:
                    title = f"{heading.text} {label}" if i in table.numeric else label
                    groups[label] = replace(table, title=title, rows=[], has_gaps=False)
                groups[label].rows.append(row)
            if 1 < len(groups) <= len(table.rows) / 2:
                return list(groups.values())
    return [table]


def _curve(columns: Columns, wanted: tuple[Wanted, Wanted, Wanted], stem: str) -> FlowCurve:
    table = columns.table
    rates, stresses = _readings(columns, *wanted)
    kept = np.isfinite(rates) & np.isfinite(stresses)
    if kept.sum() < 2:
        raise Unsuitable("has fewer than two whole readings")
    if _is_held(rates[kept], 0.05):
        raise Unsuitable("is a time sweep or another test at a constant shear rate")
    if columns.named("time") and _is_held(stresses[kept], 1e-3):
        raise Unsuitable("is a creep test at a constant stress")
    notes = columns.notes + left_out(table.rows, kept, "a reading of both rate and stress")
    if table.has_gaps:
        notes.append("Rows on both sides of an empty row were read as one curve.")
    sheet = "" if _UNNAMED_SHEET.fullmatch(table.sheet) else table.sheet
    return FlowCurve(
        name=table.title or sheet or stem or table.sheet or "flow curve",
        shear_rate=rates[kept],
        shear_stress=stresses[kept],
        notes=tuple(notes),
    )


def _distinct(names: list[str]) -> list[str]:
    """The names, with those that repeat numbered."""
    totals, distinct = Counter(names), []
    numbers: Counter[str] = Counter()
    for name in names:
        numbered = name
        while totals[name] > 1 and numbered in totals:
            numbers[name] += 1
            numbered = f"{name} ({numbers[name]})"
        distinct.append(numbered)
    return distinct


def read_flow_curves(
    source: Source,
    *,
    name: str | None = None,
    rate_column: str | int | None = None,
    stress_column: str | int | None = None,
    viscosity_column: str | int | None = None,
    rate_unit: str | None = None,
    stress_unit: str | None = None,
    viscosity_unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> list[FlowCurve]:
    r"""Every flow curve in a CSV, text, xlsx or xls file of up to 50 MB, in SI and in file order.

    `source` is a path, bytes or a binary file, and `name` labels curves that have no title.
    The other arguments settle what a file leaves open, and an error says when one is needed:
    a column is a heading or a number counted from 1, a unit overrides the file's, and `decimal`
    is "." or ",". A curve's `notes` tell what was inferred, left out or passed over.

    >>> (curve,) = read_flow_curves(b"Shear rate (1/s);Stress (kPa)\n1;0,5\n10;2", name="gel.csv")
    >>> curve.name, curve.shear_stress.tolist()
    ('gel', [500.0, 2000.0])
    """
    if stress_column is not None and viscosity_column is not None:
        raise InputError("Give stress_column or viscosity_column, not both.")
    wanted = (
        Wanted("rate", (RATE,), rate_column, rate_unit),
        Wanted("stress", (PRESSURE,), stress_column, stress_unit),
        Wanted("viscosity", (VISCOSITY,), viscosity_column, viscosity_unit),
    )
    contents = open_tables(source, name, decimal, encoding)
    tables = [Columns(part, decimal) for table in contents.tables for part in _samples(table)]
    insisted = rate_column is not None and all(each.named("oscillation") for each in tables)
    curves, unused = [], []
    for columns in tables:
        try:
            if columns.named("oscillation") and not insisted:
                raise Unsuitable("is an oscillation test")
            curves.append(_curve(columns, wanted, contents.stem))
        except Unsuitable as reason:
            unused.append((columns.table, str(reason)))
    notes = contents.notes + passed_over(unused)
    if not curves:
        raise InputError(
            f"The file holds no flow curve that can be recognised. {' '.join(notes)} If there is "
            "one, give rate_column and stress_column (or viscosity_column) as headings or as "
            "numbers counted from 1, with rate_unit and stress_unit if the file has no units."
        )
    names = _distinct([curve.name for curve in curves])
    return [
        replace(curve, name=distinct, notes=(*curve.notes, *notes))
        for curve, distinct in zip(curves, names, strict=True)
    ]
