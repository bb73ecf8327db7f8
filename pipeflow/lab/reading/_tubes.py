"""Tube-viscometer readings from a file."""

import numpy as np

from ..._inputs import Array, Measure, positive, single
from ...errors import InputError
from ..tube import TubeReadings
from ._columns import Columns, Unsuitable, Wanted, left_out, passed_over
from ._measures import LENGTH, MASS_FLOW, PRESSURE, VOLUME_FLOW
from ._source import Source, open_tables


def _size(columns: Columns, wanted: Wanted, given: Measure) -> Array:
    """Each row's diameter or length. They share a unit, so only a name tells them apart."""
    name = wanted.quantity
    if given is not None:
        if wanted.column is not None:
            raise InputError(f"Give {name} or {name}_column, not both.")
        if columns.named(name):
            columns.notes.append(f"The {name} that was given replaces the file's.")
        return np.full(len(columns.table.rows), single(name, positive(name, given, LENGTH)))
    index = columns.find(wanted, by_unit=False)
    if index is None:
        raise InputError(
            f"The table at {columns.table.place()} has no column that is named as the tube's "
            f"{name}. Give {name}, or {name}_column as a heading or a number counted from 1."
        )
    return columns.read(index, wanted)


def _pressure_and_flow(columns: Columns, drop: Wanted, flow: Wanted, density: float) -> list[Array]:
    """Each row's pressure drop and volumetric flow rate."""
    if (x := columns.find(flow)) is None:
        raise columns.lacks("mass flow or flow rate")
    if (y := columns.find(drop)) is None:
        raise columns.lacks("pressure drop")
    flows = columns.read(x, flow)
    by_mass = columns.unit(x, flow)[0] == MASS_FLOW
    return [columns.read(y, drop), flows / density if by_mass else flows]


def read_tube_readings(
    source: Source,
    *,
    density: Measure,
    diameter: Measure = None,
    length: Measure = None,
    pressure_drop_column: str | int | None = None,
    flow_column: str | int | None = None,
    diameter_column: str | int | None = None,
    length_column: str | int | None = None,
    pressure_drop_unit: str | None = None,
    flow_unit: str | None = None,
    diameter_unit: str | None = None,
    length_unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> TubeReadings:
    r"""The pressure drops and flows in a file, which is opened as by `read_flow_curves`.

    The flow is by mass or by volume, as its unit says. The tube's `diameter` and `length` are
    columns of the file or single values given here. Several tables are joined into one set.

    >>> file = b"Q (mL/s),dp (kPa)\n1,20\n2,30"
    >>> read_tube_readings(file, density=1000, diameter="4 mm", length=2).wall_stress.tolist()
    [10.0, 15.0]
    """
    density = single("density", positive("density", density, "kg/m³"))
    drop = Wanted("pressure_drop", (PRESSURE,), pressure_drop_column, pressure_drop_unit)
    flow = Wanted("flow", (MASS_FLOW, VOLUME_FLOW), flow_column, flow_unit)
    sizes = [
        (Wanted("diameter", (LENGTH,), diameter_column, diameter_unit), diameter),
        (Wanted("length", (LENGTH,), length_column, length_unit), length),
    ]
    contents = open_tables(source, None, decimal, encoding)
    parts, unused, notes = [], [], contents.notes
    for table in contents.tables:
        columns = Columns(table, decimal)
        try:
            measured = _pressure_and_flow(columns, drop, flow, density)
            values = np.array([*measured, *(_size(columns, *size) for size in sizes)])
            kept = np.all(np.isfinite(values) & (values > 0), axis=0)
            if not kept.any():
                raise Unsuitable("has no row in which every value is above zero")
        except Unsuitable as reason:
            unused.append((table, str(reason)))
            continue
        parts.append(values[:, kept])
        notes += dict.fromkeys(columns.notes)
        notes += left_out(table.rows, kept, "a value above zero in every column")
    notes += passed_over(unused)
    if not parts:
        raise InputError(
            f"The file holds no tube readings that can be recognised. {' '.join(notes)} If there "
            "are some, give pressure_drop_column and flow_column as headings or as numbers counted "
            "from 1, with pressure_drop_unit and flow_unit if the file has no units."
        )
    if len(parts) > 1:
        notes.append(f"The readings of {len(parts):,} tables were joined, as being of one fluid.")
    drops, flows, diameters, lengths = np.hstack(parts)
    return TubeReadings(
        density=density,
        diameter=diameters,
        length=lengths,
        pressure_drop=drops,
        flow_rate=flows,
        notes=tuple(notes),
    )
