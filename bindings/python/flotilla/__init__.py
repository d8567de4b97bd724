"""Optimal float placement in multi-column documents.

    >>> import flotilla
    >>> layout = flotilla.solve(flotilla.load("builtin:duck-a4"), time_limit=60)
    >>> layout.status
    'optimal'

`Space` lays the model open, and `check_bound` tests a bound of your own. docs/python.md is the
manual, and docs/model.md has the rules.
"""

from ._library import c as _c
from .bounds import Bound, Counterexample, check_bound
from .checking import Verdict, certify, check
from .errors import BoundWarning, InputError, Unsupported
from .layout import Layout
from .placed import Box, Line, NoteLine, PlacedFloat, Stats
from .problem import Column, Float, FloatSize, Note, Paragraph, Problem, Style, Wording
from .results import load_results
from .serving import serve
from .solving import solve
from .sources import builtin_names, generate, load
from .space import Frontier, Part, Space, State

__version__: str = _c.flotilla_version().decode()

__all__ = [
    "Bound", "BoundWarning", "Box", "Column", "Counterexample", "Float", "FloatSize", "Frontier",
    "InputError", "Layout", "Line", "Note", "NoteLine", "Paragraph", "Part", "PlacedFloat",
    "Problem", "Space", "State", "Stats", "Style", "Unsupported", "Verdict", "Wording",
    "builtin_names", "certify", "check", "check_bound", "generate", "load", "load_results",
    "serve", "solve",
]
