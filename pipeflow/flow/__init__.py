"""Solving a flow: its pressure drop, its rate or its pipe, by any method that serves it."""

from ._developing import DevelopingFlow, developing_flow
from ._methods import Method, add_method
from ._result import Flow
from ._solve import size_pipe, solve

__all__ = [
    "DevelopingFlow",
    "Flow",
    "Method",
    "add_method",
    "developing_flow",
    "size_pipe",
    "solve",
]
