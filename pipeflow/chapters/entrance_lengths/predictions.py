"""The predictions of chapter 10, each named after the explorer that tests it."""

from ...classroom import Estimate, Prediction
from ...classroom.prediction import _Predictions
from .figures import _EXTRA_HEADS

_ALL = _Predictions(
    __name__,
    Estimate(
        "short_tube",
        "That tube is 100 diameters long, seven times its entrance length. How long must it be to "
        "bring the error down to 1%?",
        [150, 300, 700, 1800, 5000],
        _EXTRA_HEADS * 500 / (64 * 0.01),
        "diameters",
        explanation=(
            "Being longer than the entrance is not enough. Worse, the error grows with the flow"
            " rate, so it can make a Newtonian oil look shear-thickening. There are three cures:"
            " run slowly, measure between taps that are both past the entrance, or subtract the"
            " readings of two tubes of the same bore and different lengths."
        ),
    ),
    Estimate(
        "growing_layer",
        "In laminar flow, a twentieth of the Reynolds number leaves 5% of the length. How much "
        "does it leave here, from Re = 100,000 to 5,000?",
        [5, 20, 50, 80],
        100 * 20**-0.25,
        "%",
        explanation=(
            "The length goes as the fourth root of Re. Up to Re = 100,000, the estimate "
            "is never much more than three dozen diameters."
        ),
    ),
    Prediction(
        "annulus_lengths",
        "As the gap narrows to a slot, how many hydraulic diameters will the annulus need, beside "
        "a round pipe?",
        ["More", "As many", "Fewer"],
        "Fewer",
        {
            "More": "Two layers share the work.",
            "As many": "How many hydraulic diameters must each layer cross?",
        },
        explanation=(
            "It needs under half as many. A layer in a round pipe must cross half a "
            "hydraulic diameter, but in a slot only a quarter. The outer wall is always the later "
            "one, so it sets the length."
        ),
    ),
    Prediction(
        "bending_front",
        "Just inside the inlet, the liquid on the axis has not yet felt any friction. What does"
        " it do?",
        ["It slows down", "It keeps its speed", "It speeds up"],
        "It speeds up",
        {
            "It slows down": (
                "Nothing holds it back yet, and the pressure is falling along the pipe."
            ),
            "It keeps its speed": (
                "Then, with the wall layer slowed, less would flow here than entered."
            ),
        },
        explanation=(
            "The same flow must pass every section, so what the wall holds back, the core makes up."
            " The tracers move inwards to do it. Now double Re and the distance together: the"
            " profile does not change, because only $X$ matters."
        ),
    ),
    Prediction(
        "close_enough",
        "One book wants the axis within 5% of its final speed, and another within 1%. How much"
        " longer is the second book's entrance?",
        ["4% longer", "A quarter longer", "Nearly twice as long", "Five times as long"],
        "Nearly twice as long",
        {
            "4% longer": "The last few per cent come far more slowly than the first.",
            "Five times as long": (
                "The gap shrinks by the same factor in each equal stretch of pipe."
            ),
        },
        explanation=(
            "Set 95% and you get 0.031 Re, which is close to Weltmann's 0.029. Set 99% and you get"
            " 0.055 Re, which other books round to 0.06. They do not disagree about the flow, but"
            " about what is close enough."
        ),
    ),
)
predict, notice = _ALL.predict, _ALL.notice
