"""The parts from which chapters are built: explorers, predictions, exercises and progress."""

from ._progress import Progress, progress
from .controls import Options, Slider
from .drawing import Axis, frame, panels
from .exercise import Exercise, exercise
from .explorer import Explorer, explorer, picture
from .prediction import Estimate, Prediction
from .printed import compare, source_table
from .problems import Choice, Function, Numerical, Step, between

__all__ = [
    "Axis", "Choice", "Estimate", "Exercise", "Explorer", "Function", "Numerical", "Options",
    "Prediction", "Progress", "Slider", "Step", "between", "compare", "exercise", "explorer",
    "frame", "panels", "picture", "progress", "source_table",
]  # fmt: skip
