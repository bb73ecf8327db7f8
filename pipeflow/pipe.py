"""A straight round pipe."""

import math
from dataclasses import dataclass

import numpy as np

from ._core._display import Tabular, quantity
from ._core._inputs import Floats, non_negative, positive, require, store


@dataclass(frozen=True, kw_only=True)
class Pipe(Tabular):
    """Inside diameter, length and absolute wall roughness ε; smooth unless ε is given.

    >>> round(Pipe(diameter="2.067 in", length=30, roughness="0.045 mm").diameter, 4)
    0.0525
    """

    diameter: Floats = quantity("m")
    length: Floats = quantity("m")
    roughness: Floats = quantity("m", default=0.0)

    def __post_init__(self) -> None:
        store(
            self,
            diameter=positive("diameter", self.diameter, "m"),
            length=positive("length", self.length, "m"),
            roughness=non_negative("roughness", self.roughness, "m"),
        )
        require(
            np.less(self.roughness, self.diameter / 2),
            "roughness",
            self.roughness,
            "That would fill the pipe. Was it in millimetres? A bare number is read as metres, "
            "so write it like '1.2 mm'.",
            "m",
        )

    @property
    def area(self) -> Floats:
        """Cross-section in m²."""
        return math.pi / 4 * self.diameter**2

    @property
    def relative_roughness(self) -> Floats:
        """ε/D."""
        return self.roughness / self.diameter
