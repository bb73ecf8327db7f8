"""An import path of the first release."""

from .flow._compare import MethodTable, compare_methods

__all__ = ["MethodTable", "compare_methods"]
