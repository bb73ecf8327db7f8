"""What a user should know about a solved flow."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._core._display import number
from .._core._inputs import range_remarks
from .._laminar import Carreau, take
from ..transition import LAMINAR_LIMIT
from .methods import DEBORAH, Case, Method, arguments, bridge_share, jenkins_terms
from .regimes import AT_REST, IN_JUMP, LAMINAR, TRANSITIONAL, TURBULENT, State


class Remarks(NamedTuple):
    """Sentences for the user, and the names of the quantities that left the method's ranges."""

    notes: list[str]
    outside: set[str]


def _polymer_notes(name: str, case: Case, velocity: Any) -> list[str]:
    terms = jenkins_terms(case, velocity, DEBORAH[name])
    notes = [
        "The correlation was fitted to one polymer in small tubes; anything else is an "
        "extrapolation."
    ]
    if np.any(terms["solution"] < terms["virk"]):
        notes.append("The correlation falls under Virk's asymptote, so the asymptote is used.")
    if np.any(case.roughness):
        notes.append(
            "The correlation knows only smooth tubes. Roughness is allowed for by raising the "
            "solvent's friction as Colebrook's equation does."
        )
    return notes


def _range_notes(method: Method, values: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for key, limits in method.ranges.items():
        for note in range_remarks(method.title, {key: limits}, values):
            if key == "wall_viscosity_ratio":
                note = (
                    f"{method.title} assumes a wall viscosity near the solvent's, but here it "
                    f"reaches {number(np.max(values[key]), 3)} times that, so the friction may be "
                    'far too low. method="inelastic" gives it with no drag reduction.'
                )
            elif key == "hedstrom":
                note += " Under that Hedström number it gives too little friction, down to half."
            yield key, note


def _method_notes(name: str, method: Method, case: Case, state: State) -> Remarks:
    own = method.reynolds(case, state.velocity, state.reynolds)
    outside = dict(_range_notes(method, arguments(case, own, state.stress)))
    notes, rough = list(outside.values()), np.any(case.roughness)
    if name in DEBORAH:
        notes += _polymer_notes(name, case, state.velocity)
    elif rough and not method.rough:
        outside["roughness"] = (
            f"{method.title} is for smooth pipes, and ignores the roughness given."
        )
        notes.append(outside["roughness"])
    elif rough and name == "dodge_metzner":
        notes.append("Roughness enters by Reed and Pilehvari's extension of Dodge-Metzner.")
    elif rough and name == "wilson_thomas":
        notes.append(
            "Wilson and Thomas's model is for smooth pipes. Roughness enters as in Colebrook's "
            "equation, and the gain from the thicker sublayer fades as the wall becomes rough."
        )
    if name == "fully_rough":
        grain = (
            own * case.relative_roughness * np.sqrt(state.stress / case.density) / state.velocity
        )
        if np.any(grain < 70):
            notes.append("The wall is not fully rough at this flow, so friction is understated.")
    if method.bridged and np.any(bridge_share(case, state.stress)):
        notes.append(
            "The yield stress is under a twentieth of the wall stress, so the result is a blend "
            "that bridges Wilson-Thomas and Dodge-Metzner, the default with no yield stress."
            if name == "wilson_thomas"
            else "n is within 0.01 of 1, so the result is a blend that bridges Dodge-Metzner and "
            "Colebrook's equation."
        )
    if method.bound:
        notes.append(f"This is the {method.bound} bound on the friction, and not an estimate.")
    elif not isinstance(case.model, Carreau) and np.any(
        (case.model.flow_index < 1) | (case.model.yield_stress > 0)
    ):
        notes.append(
            "This is for an inelastic liquid. Dissolved polymer, as in many muds, reduces drag and "
            'can halve the friction; the lower bound is Virk\'s limit, method="virk".'
        )
    return Remarks(notes, set(outside))


def remarks(name: str, method: Method, case: Case, state: State, length: Any) -> Remarks:
    """The notes for the cases that one method solved."""
    counts = np.bincount(state.regime, minlength=IN_JUMP + 1)
    notes = []
    if counts[AT_REST] and not isinstance(case.model, Carreau):
        start_up = 4 * case.model.yield_stress * length / case.diameter + 0 * state.velocity
        start_up = start_up[(state.regime == AT_REST) & (start_up > 0)]
        if start_up.size:
            most = "up to " if start_up.min() < start_up.max() else ""
            notes.append(
                "The fluid is at rest. It starts to move above a start-up pressure drop of "
                f"{most}{number(start_up.max())} Pa."
            )
    if counts[IN_JUMP]:
        notes.append(
            "The pressure drop lies inside the jump at transition: too high for laminar flow "
            "and too low for turbulent flow. The velocity is the critical one."
        )
    if counts[TRANSITIONAL]:
        notes.append(
            "The flow is transitional, so no friction law is reliable; the turbulent one is "
            "used because it is the higher."
        )
    if counts[LAMINAR] and np.any((state.regime == LAMINAR) & (state.reynolds >= LAMINAR_LIMIT)):
        notes.append(
            "The laminar law was asked for above Re 2,100, where real flow is rarely laminar."
            if name == "laminar"
            else "Re is above 2,100, but the laminar wall stress is still the larger one, so "
            "the flow is taken to be laminar."
        )
    if counts[TRANSITIONAL] or counts[TURBULENT]:
        which = np.flatnonzero((state.regime == TRANSITIONAL) | (state.regime == TURBULENT))
        found = _method_notes(name, method, take(case, which), take(state, which))
        return Remarks(notes + found.notes, found.outside)
    return Remarks(notes, set())
