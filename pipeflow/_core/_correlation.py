"""What turns a bare equation into a public correlation: checked arguments and a stated range."""

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any, Protocol, cast

from ._inputs import (
    Array,
    Floats,
    common_shape,
    finite,
    fraction,
    non_negative,
    positive,
    range_remarks,
    require,
    result,
    warn,
)


def _relative_roughness(name: str, value: Any) -> Array:
    ratio = non_negative(name, value)
    if ratio.size and ratio.max() >= 0.5:
        require(ratio < 0.5, name, ratio, "That would fill the pipe. Give ε and D in one unit.")
    return ratio


def _open_fraction(name: str, value: Any) -> Array:
    return fraction(name, positive(name, value))


# An argument's name decides its check; any name that is not here must be above zero.
_CHECKS: dict[str, Callable[[str, Any], Array]] = {
    "relative_roughness": _relative_roughness,
    "hedstrom": non_negative,
    "plasticity": non_negative,
    "dean": non_negative,
    "deborah": non_negative,
    "relaxation_number": non_negative,
    "time_number": non_negative,
    "omega": non_negative,
    "viscosity_ratio": _open_fraction,
    "radius_ratio": _open_fraction,
    "y_plus": non_negative,
    "y_over_radius": fraction,
    "r_over_radius": fraction,
    "y_over_thickness": fraction,
    "x_over_diameter": non_negative,
    "angle": functools.partial(finite, unit="rad"),
}


class Correlation(Protocol):
    """A public equation. The solver and the charts, whose inputs are known, call `unchecked`."""

    title: str
    ranges: Mapping[str, tuple[float, float]]
    unchecked: Callable[..., Any]

    def __call__(self, *args: Any, **kwargs: Any) -> Floats: ...


def correlation(
    title: str = "", **ranges: tuple[float, float]
) -> Callable[[Callable[..., Any]], Correlation]:
    """Make an equation check its arguments, and warn once a call outside the named ranges."""

    def decorate(equation: Callable[..., Any]) -> Correlation:
        signature = inspect.signature(equation)

        @functools.wraps(equation)
        def checked(*args: Any, **kwargs: Any) -> Floats:
            bound = signature.bind(*args, **kwargs)
            bound.apply_defaults()
            values = {
                name: _CHECKS.get(name, positive)(name, value)
                for name, value in bound.arguments.items()
                if value is not None or signature.parameters[name].default is not None
            }
            common_shape(**values)
            answer = equation(**values)
            warn(range_remarks(title, ranges, values))
            return result(answer)

        vars(checked).update(title=title, ranges=ranges, unchecked=equation)
        return cast(Correlation, checked)

    return decorate
