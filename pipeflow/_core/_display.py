"""Numbers and small tables as a notebook shows them."""

import dataclasses
import math
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import numpy as np


def raised(power: int) -> str:
    """An exponent in superscript digits."""
    return str(power).translate(str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"))


def _rounded(value: float, digits: int) -> float:
    """Rounded twice, so that roundoff cannot decide which way a value such as 1.2345 goes."""
    return float(f"{float(f'{value:.{max(digits + 3, 10)}g}'):.{digits}g}") + 0.0


def number(value: float, digits: int = 4) -> str:
    """A number to `digits` significant figures, in plain notation where that is readable.

    >>> number(16271.3), number(0.0086751), number(2.5e-7)
    ('16,270', '0.008675', '2.5×10⁻⁷')
    """
    if value == 0 or not math.isfinite(value):
        return f"{value + 0:g}".replace("inf", "∞")
    rounded = _rounded(value, digits)
    if 1e-4 <= abs(rounded) < 1e7:
        return f"{rounded:,.12g}".replace("-", "−")
    mantissa, power = f"{rounded:.{digits - 1}e}".split("e")
    return f"{float(mantissa):g}×10{raised(int(power))}".replace("-", "−")


def cell(value: Any) -> str:
    """Text, a number or a summary of an array."""
    if not np.ndim(value):
        value = np.asarray(value).item()
        return number(value) if isinstance(value, int | float) else str(value)
    values = np.ravel(value)
    if not values.size:
        return "no values"
    if values.size <= 6:
        return ", ".join(map(cell, values))
    if values.dtype.kind in "OU":
        return ", ".join(dict.fromkeys(map(cell, values)))
    return f"{values.size:,} values, {number(values.min())} to {number(values.max())}"


def table(
    title: str, rows: Iterable[Sequence[str]], header: Sequence[str] = (), notes: Iterable[str] = ()
) -> str:
    """An HTML table in which all text stays text: neither markup nor mathematics."""

    def line(tag: str, cells: Sequence[str]) -> str:
        inner = (f'<{tag} style="text-align:left">{escape(text)}</{tag}>' for text in cells)
        return f"<tr>{''.join(inner)}</tr>"

    head = f"<thead>{line('th', header)}</thead>" if header else ""
    body = "".join(line("td", row) for row in rows)
    remarks = "".join(f'<p style="margin:0.3em 0">{escape(note)}</p>' for note in notes)
    return (
        f'<div class="pipeflow-table tex2jax_ignore mathjax_ignore"><b>{escape(title)}</b>'
        f'<table style="margin:0.3em 0;table-layout:auto">{head}<tbody>{body}</tbody></table>'
        f"{remarks}</div>"
    )


def quantity(unit: str = "", default: Any = dataclasses.MISSING) -> Any:
    """A dataclass field that `Tabular` shows with this unit."""
    return dataclasses.field(default=default, metadata={"unit": unit})


def _code(value: Any) -> str:
    """As `repr`, with six significant figures, and only the ends of a long array."""
    if isinstance(value, float | np.floating):
        return f"{_rounded(float(value), 6):.12g}"
    if isinstance(value, np.ndarray):
        shown = np.array2string(
            value, threshold=12, separator=", ", formatter={"float_kind": _code}
        )
        return " ".join(shown.split())
    if isinstance(value, tuple) and not hasattr(value, "_fields"):
        return f"({', '.join(map(_code, value))}{',' * (len(value) == 1)})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_code(each)}" for key, each in value.items()) + "}"
    return repr(value.item() if isinstance(value, np.generic) else value)


class Rounded:
    """Gives a dataclass a `repr` with six significant figures."""

    def __init_subclass__(cls, **options: Any) -> None:
        # A dataclass writes a __repr__ unless the class itself has one, and IPython prefers a
        # class's own __repr__ to an inherited _repr_pretty_. So each class gets its own of both.
        super().__init_subclass__(**options)
        for name in ("__repr__", "_repr_pretty_"):
            if hasattr(cls, name):
                setattr(cls, name, getattr(cls, name))

    def __repr__(self) -> str:
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        shown = (f"{each.name}={_code(getattr(self, each.name))}" for each in fields if each.repr)
        return f"{type(self).__name__}({', '.join(shown)})"


class Tabular(Rounded):
    """Shows a dataclass's `quantity` fields as a table, followed by any notes."""

    def _arrays(self) -> dict[str, Any]:
        """The quantities, by name."""
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        return {each.name: getattr(self, each.name) for each in fields if "unit" in each.metadata}

    def _rows(self) -> list[tuple[str, str, str]]:
        return [
            (field.name, cell(getattr(self, field.name)), field.metadata["unit"])
            for field in dataclasses.fields(self)  # type: ignore[arg-type]
            if "unit" in field.metadata
        ]

    def _repr_html_(self) -> str:
        rows = [(name, f"{value} {unit}".strip()) for name, value, unit in self._rows()]
        if len(rows) > 6:  # two columns keep a long table on one screen
            half = (len(rows) + 1) // 2
            pairs = zip(rows[:half], [*rows[half:], ("", "")], strict=False)
            wide = [(*left, *right) for left, right in pairs]
            return table(type(self).__name__, wide, notes=getattr(self, "notes", ()))
        return table(type(self).__name__, rows, notes=getattr(self, "notes", ()))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        lines = [f"  {name}: {value} {unit}".rstrip() for name, value, unit in self._rows()]
        printer.text("\n".join([type(self).__name__, *lines, *getattr(self, "notes", ())]))


Step = tuple[str, str]  # words, and LaTeX in which <name> stands for a number


def tex(value: float) -> str:
    rounded = float(f"{value:.4g}")
    if rounded == 0 or 1e-4 <= abs(rounded) < 1e6:
        return f"{rounded:,.10g}".replace(",", "{,}")
    mantissa, power = f"{rounded:.3e}".split("e")
    return rf"{float(mantissa):g}\times10^{{{int(power)}}}"


def fill(template: str, values: dict[str, Any]) -> str:
    for name, value in values.items():
        template = template.replace(f"<{name}>", tex(value))
    return template
