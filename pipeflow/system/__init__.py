"""Pipe systems: lines with their fittings, pumps, and branches."""

from ._branches import split_flow
from ._line import Duty, Line, Section
from ._pump import Pump

__all__ = ["Duty", "Line", "Pump", "Section", "split_flow"]
