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
        explanation="Being longer than the entrance is not enough. Worse, the error grows with "
        "the flow rate, so it can make a Newtonian oil look shear-thickening. There are three "
        "cures: run slowly, measure between taps that are both past the entrance, or subtract the "
        "readings of two tubes of the same bore and different lengths.",
    ),
    Estimate(
        "growing_layer",
        "In laminar flow, a twentieth of the Reynolds number leaves 5% of the length. How much "
        "does it leave here, from Re = 100,000 to 5,000?",
        [5, 20, 50, 80],
        100 * 20**-0.25,
        "%",
        explanation="The length goes as the fourth root of Re. Up to Re = 100,000, the estimate "
        "is never much more than three dozen diameters.",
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
        explanation="It needs under half as many. A layer in a round pipe must cross half a "
        "hydraulic diameter, but in a slot only a quarter. The outer wall is always the later "
        "one, so it sets the length.",
    ),
)
predict, notice = _ALL.predict, _ALL.notice
