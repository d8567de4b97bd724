"""Where problems come from: files, the corpus and the generator."""

from pathlib import Path
from typing import Literal

from ._files import FilePath
from ._library import c, c_string, json_of, text_of, to_json
from .errors import InputError
from .problem import Problem

_BUILTIN = "builtin:"
_DOCUMENTS = {".html", ".htm", ".md", ".tex", ".docx", ".odt", ".epub", ".rst", ".qmd", ".ipynb"}


def load(source: FilePath) -> Problem:
    """Reads a problem file, or the corpus's problem of a name such as "builtin:duck-a4".

    Raises InputError for a bad problem, and OSError for a file that cannot be read.
    """
    if isinstance(source, str) and source.startswith(_BUILTIN):
        name = source.removeprefix(_BUILTIN)
        if name in ("real", "paper", "latex"):
            raise InputError(f"{source}: this is a group; builtin_names({name!r}) lists it")
        return Problem.from_json(text_of(c.flotilla_builtin(c_string(name, source))), source)
    try:
        problem = Problem.from_json(Path(source).read_bytes(), str(source))
    except InputError:
        if Path(source).suffix.lower() not in _DOCUMENTS:
            raise
        raise InputError(f"{source}: this is a document; 'flotilla import' makes a problem "
                         "of it") from None
    return problem if problem.name else problem.replace(name=Path(source).stem)


def builtin_names(group: Literal["real", "paper", "latex"] = "real") -> list[str]:
    """What `load` takes for the real corpus, the stand-ins of the paper's, or the LaTeX papers."""
    return [_BUILTIN + name for name in json_of(c.flotilla_builtin_names(c_string(group, "group")))]


def generate(words: int | None = None, floats: int | None = None, *, seed: int = 1,
             area_ratio: float | None = None, clustering: float | None = None,
             column_width: int | None = None, column_height: int | None = None,
             mark_headings: bool = False) -> Problem:
    """A synthetic article: the same that `flotilla generate` makes with these options.

    A count that is not given keeps its proportion to the other. The rules for headings need
    `mark_headings`.
    """
    recipe = {"words": words, "floats": floats, "seed": seed, "area_ratio": area_ratio,
              "clustering": clustering, "column_width": column_width,
              "column_height": column_height, "mark_headings": mark_headings}
    return Problem.from_json(text_of(c.flotilla_generate(to_json(recipe))))
