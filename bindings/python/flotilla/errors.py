"""What the package raises and warns of."""


class InputError(ValueError):
    """Bad input. The message names the file or argument, the place and the cause."""


class Unsupported(Exception):
    """Raise this, with a reason, in a function under `serve` if the problem is beyond it."""


class BoundWarning(UserWarning):
    """A bound was seen to fall in a search, or could not be tested in full."""
