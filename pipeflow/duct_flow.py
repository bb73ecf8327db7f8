"""An import path of the first release."""

from .flow._shapes import DuctFlow, solve_duct

__all__ = ["DuctFlow", "solve_duct"]
