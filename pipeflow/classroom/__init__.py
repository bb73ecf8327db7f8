"""What chapters are built from: explorers, predictions, exercises, challenges and progress."""

from ._progress import Progress, progress
from .challenge import Challenge, challenge
from .controls import Options, Slider
from .drawing import Axis, frame, panels
from .exercise import Exercise, exercise
from .explorer import Explorer, explorer, picture
from .prediction import Estimate, Prediction
from .printed import compare, source_table
from .problems import Choice, Function, Numerical, Step, between

__all__ = [
    "Axis", "Challenge", "Choice", "Estimate", "Exercise", "Explorer", "Function", "Numerical",
    "Options", "Prediction", "Progress", "Slider", "Step", "between", "challenge", "compare",
    "exercise", "explorer", "frame", "panels", "picture", "progress", "source_table",
]  # fmt: skip
