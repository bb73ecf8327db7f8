"""The predictions of chapter 1, each named after the explorer that tests it."""

from ...classroom import Estimate, Prediction
from ...classroom.prediction import _Predictions

_ALL = _Predictions(
    __name__,
    Prediction(
        "parabola",
        "Hold the pressure drop and double the viscosity. Which of the two pictures below changes?",
        ["The stress", "The velocity", "Both"],
        "The velocity",
        {
            "The stress": "Look back at the force balance: there is no viscosity in it.",
            "Both": (
                "A thicker liquid shears more slowly, by just enough to leave the stress as it was."
            ),
        },
        explanation="The pressure drop and the pipe fix the stress, and the fluid merely decides "
        "how fast to move in reply. Whatever you drag, the liquid on the axis moves at exactly "
        "twice the mean velocity.",
    ),
    Prediction(
        "oil_line",
        "Which raises the pressure drop more: doubling the length, or narrowing the tube from 20 "
        "mm to 16 mm?",
        ["Doubling the length", "Narrowing the tube", "They cost the same"],
        "Narrowing the tube",
        {
            "Doubling the length": (
                "Four millimetres sounds like little, but it counts four times over."
            ),
        },
        explanation="Losing a fifth of the diameter multiplies the pressure drop by 2.4, which is "
        "worse than doubling the length. Length, viscosity and flow rate only slide the line up "
        "and down, each in simple proportion. The diameter acts to the fourth power, which is why "
        "a little scale in a pipe, or in an artery, matters so much.",
    ),
    Estimate(
        "regime_map",
        "The dot below is water in the 20 mm tube, at the velocity that the oil had. How many "
        "times as viscous must the liquid be for this flow to be laminar?",
        [1.5, 3, 10, 30, 100],
        1000 * 0.32 * 0.02 / 1e-3 / 2100,
        "times",
        explanation="So our oil, at two hundred times the viscosity of water, is far inside the "
        "laminar region. Water is another matter. At the 1 to 3 m/s of ordinary pipework it is "
        "laminar only in tubes of a millimetre or two. Thin liquids are nearly always turbulent, "
        "and thick ones nearly always laminar.",
    ),
    Prediction(
        "three_conventions",
        "An old chart does not say which factor it shows, but its laminar line reads 0.064 at Re "
        "= 1,000. Which is it?",
        ["Φ", "Fanning's", "Darcy's"],
        "Darcy's",
        {
            "Φ": "Φ would read 0.008 there.",
            "Fanning's": "Fanning's would read 0.016 there.",
        },
        explanation="You now have a test for any chart: multiply a laminar reading by its Re, and "
        "see whether you get 8, 16 or 64.\n\nThe circles are measurements made at the University "
        "of Oregon. They follow a line that we derived with no fitted constant at all, until near "
        "Re = 3,000 they leap above it. (A carefully built rig stays laminar for longer than "
        "plant pipework does.) That leap is turbulence, and it is the subject of chapter 2.",
    ),
    Prediction(
        "dye_line",
        "Draw a straight line of dye across the pipe, from wall to wall, and let the oil flow. "
        "What is its shape a moment later?",
        ["Still straight", "A sharp V", "A rounded nose"],
        "A rounded nose",
        {
            "Still straight": "Its ends cannot move, because the oil sticks to the wall.",
            "A sharp V": (
                "The stress is a V. But stress sets the slope of the velocity, and on the axis "
                "that is zero."
            ),
        },
        explanation="Each speck of dye has moved in proportion to its own velocity, so the line "
        "*is* a graph of the velocity. It is steepest at the wall, where the stress is highest, "
        "and square to the flow on the axis, where there is none. Now we find its equation.",
    ),
)
predict, notice = _ALL.predict, _ALL.notice
