"""The predictions of chapter 9, each named after the explorer that tests it."""

from ...classroom import Prediction
from ...classroom.prediction import _Predictions

_ALL = _Predictions(
    __name__,
    Prediction(
        "price_of_shape",
        "What would the penalty be in laminar flow?",
        ["Smaller", "The same", "Larger"],
        "Larger",
        {
            "Smaller": (
                "Viscosity reaches right across a laminar flow, so it feels the tighter space more."
            ),
            "The same": "In laminar flow the corners count as well as the hydraulic diameter.",
        },
        explanation=(
            "It is larger still for a Newtonian liquid, which cannot thin its way out of the"
            " tighter space. In the same regime, no shape beats the circle. (In the gap one flow is"
            " laminar and the other is not, and there a duct can briefly win.)"
        ),
    ),
    Prediction(
        "annulus",
        "Which wall is the peak nearer, and which feels the higher stress?",
        ["Inner, and inner", "Inner, and outer", "Outer, and inner", "Outer, and outer"],
        "Inner, and inner",
        {
            "Inner, and outer": (
                "The outer wall holds back more liquid, but it has far more surface."
            ),
        },
        explanation=(
            "The inner wall's ring of liquid is the thinner, but it has so little surface "
            "that each square metre must hold back more. As $k$ approaches 1 the annulus becomes a "
            "flat slot, and the two walls share equally."
        ),
    ),
    Prediction(
        "coil",
        "The map below shows $u/V$ and the two vortices; the chart shows the boundary layer. In "
        "this model, what does a tighter coil do?",
        ["It tilts the core more", "It strengthens the swirl", "Both"],
        "It strengthens the swirl",
        {
            "It tilts the core more": "Look at what the tilt depends on, in the table.",
            "Both": "Look at what the tilt depends on, in the table.",
        },
        explanation=(
            "The tilt depends on $n$ alone: the outside runs at 1.27 times the mean for "
            "$n$ = 0.5, against 1.38 for water."
        ),
    ),
    Prediction(
        "dean_vortices",
        "Look along a coiled tube in slow, laminar flow. Which way does the liquid on the axis "
        "drift?",
        ["Towards the inside of the bend", "Towards the outside", "It does not drift"],
        "Towards the outside",
        {
            "Towards the inside of the bend": (
                "That is the way that the slow liquid goes, at the top and bottom."
            ),
            "It does not drift": "One pressure gradient cannot turn fast and slow liquid equally.",
        },
        explanation=(
            "The core drifts out, and the wall layer creeps back round to the inside: two vortices,"
            " one above the other. These are Dean's, from his solution of 1927 for slow flow in a"
            " gentle bend. Double Re, and the swirl is four times as fast."
        ),
    ),
    Prediction(
        "rising_mud",
        "The drill pipe is swapped for a thicker one, and the pumps keep the same flow. What"
        " happens to the share of the gap that the plug fills?",
        ["It shrinks", "It stays the same", "It grows"],
        "It shrinks",
        {
            "It stays the same": (
                "The plug's width is set by the pressure gradient, and that rises."
            ),
            "It grows": "The gap narrows, but the plug narrows faster.",
        },
        explanation=(
            r"The plug is always $2\tau_y L/\Delta p$ wide. A narrower gap means faster mud "
            "and a steeper gradient, so more of the mud is sheared. Notice too that the stress"
            " is no "
            "longer a straight line: the thinner the pipe, the more it crowds on to that small"
            " surface."
        ),
    ),
    Prediction(
        "mud_window",
        "The driller wants less pressure at the bottom, and halves the flow from 20 to 10 L/s. How "
        "much of the friction goes?",
        ["About a tenth", "About half", "About three quarters"],
        "About a tenth",
        {
            "About half": "That would be right for a Newtonian liquid in laminar flow.",
            "About three quarters": "That is nearer the mark in turbulent flow.",
        },
        explanation=(
            "Most of the friction is the yield stress, which does not care how fast the mud moves."
            " So slowing the pumps buys little, and thinning the mud buys a lot. But take the yield"
            " stress to zero, and the flow is no longer laminar."
        ),
    ),
    Prediction(
        "coil_layer",
        "Liquid enters the layer at the outside of the bend and is driven round the wall. Where is "
        "its swirl fastest?",
        ["At the outside", "Part way round", "At the inside"],
        "Part way round",
        {
            "At the outside": "There the two vortices part, so by symmetry there is no swirl.",
            "At the inside": "By then the push has died away, and friction has slowed it.",
        },
        explanation=(
            "The push goes as the sine of the angle, so the swirl builds until a little past the"
            " top, and the layer thins as it speeds up. At the inside the two streams collide and"
            " leave the wall, which a thin-layer theory cannot follow: distrust the last 20°."
        ),
    ),
)
predict, notice = _ALL.predict, _ALL.notice
