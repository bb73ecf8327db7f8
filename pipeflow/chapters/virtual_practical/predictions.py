"""The predictions of chapter 13, each named after the explorer that tests it."""

from ...classroom import Prediction
from ...classroom.prediction import _Predictions

_ALL = _Predictions(
    __name__,
    Prediction(
        "bagley_plot",
        "You ignore the ends, and work out $D\\,\\Delta p/4L$ for each tube. What do you conclude"
        " about the liquid?",
        [
            "It is thicker in the short tube",
            "It is thinner in the short tube",
            "It is the same in both",
        ],
        "It is thicker in the short tube",
        {
            "It is thinner in the short tube": (
                "The short tube needs less pressure, but more for each metre."
            ),
            "It is the same in both": (
                "Both pay the same at their ends, and the short one has less length to spread it"
                " over."
            ),
        },
        explanation=(
            "The dashed line is what the short tube alone would have you believe. Both tubes read "
            "high, so averaging them is no cure. Only their difference is free of the ends."
        ),
    ),
    Prediction(
        "two_lengths",
        "Each pressure is good to 1%. Your tubes are 140 and 200 diameters long. How good is the"
        " wall stress from their difference?",
        ["Better than 1%", "About 1.4%", "Over 4%"],
        "Over 4%",
        {
            "Better than 1%": (
                "Averaging two readings would do that. Subtracting them does the opposite."
            ),
            "About 1.4%": (
                "The errors add like that, but the difference is much smaller than either reading."
            ),
        },
        explanation=(
            "A small difference of two large numbers keeps all of their error. Every correction"
            " trades a bias for scatter, and the way to keep the price down is to compare tubes"
            " that are very unlike."
        ),
    ),
    Prediction(
        "sliding_wall",
        "This gel has a yield stress of 10 Pa, and it slips. What happens at a wall stress of"
        " 8 Pa?",
        ["Nothing moves", "It slides as a solid rod", "It shears slowly"],
        "It slides as a solid rod",
        {
            "Nothing moves": "The gel cannot shear, but the film at the wall can.",
            "It shears slowly": "Under its yield stress it cannot shear anywhere.",
        },
        explanation=(
            "The dye stays straight, and yet the beaker fills. Someone with one tube would report "
            "that this gel has no yield stress, and then design a line that never starts."
        ),
    ),
    Prediction(
        "mooney_plot",
        "You lower the stress towards the yield stress. What happens to slip's share of the flow?",
        ["It falls, because the slip slows", "It stays the same", "It rises"],
        "It rises",
        {
            "It falls, because the slip slows": (
                "The slip does slow, but the shearing dies away much faster."
            ),
            "It stays the same": "That would need both to be in proportion to the stress.",
        },
        explanation=(
            "The red dot is what we want, and at low stress it is a small remainder, far from any "
            "reading. So the slow end of a corrected curve is its least certain part."
        ),
    ),
)
predict, notice = _ALL.predict, _ALL.notice
