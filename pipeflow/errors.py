"""The package's one error and one warning."""


class InputError(ValueError):
    """An input that cannot be used. The message names the quantity, the value and the remedy."""


class RangeWarning(UserWarning):
    """A correlation was used outside the range it was fitted on."""


def _a(value: object) -> str:
    """The name of its class, after "a" or "an", for a message."""
    name = type(value).__name__
    return f"{'an' if name[0] in 'AEIOaeio' else 'a'} {name}"
