"""The results of `flotilla compare`, as a table."""

import json
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ._files import FilePath, number_of, read_text
from .errors import InputError

_FILE_NAME = "results.jsonl"
_NEEDED = {"problem": str, "algorithm": str, "status": str, "stats": dict}
# These are there even if no run has them, so that a script need not ask.
_FIRST_COLUMNS = ("problem", "algorithm", "repeat", "status", "stopped_by", "cost", "style_rank",
                  "lower_bound", "failure", "unsupported")
_NOT_COLUMNS = {"format", "version", "plan", "improvements"}
_PREFIXES = {"stats": "", "document": "", "limits": "limit_"}


def load_results(*paths: FilePath) -> list[dict[str, Any]]:
    """A row for each run in these results files or folders. `pandas.DataFrame` takes the list.

    Each row has the same columns, with one value or None in each. The fields of `stats` and
    `document` are columns under their own names, and those of `limits` start with "limit_". The
    `plan` and the list of `improvements` are not columns.
    """
    rows = [row for path in paths for file in _files_in(Path(path)) for row in _rows_in(file)]
    empty = dict.fromkeys([*_FIRST_COLUMNS, *(column for row in rows for column in row)])
    return [empty | row for row in rows]


def _files_in(path: Path) -> list[Path]:
    """As for `flotilla report`: a folder's own file, or else those of its subfolders."""
    if not path.is_dir():
        return [path]
    files = list(path.glob(_FILE_NAME)) or sorted(path.glob("*/" + _FILE_NAME))
    if not files:
        raise InputError(f"{path}: there is no {_FILE_NAME} in it or its subfolders")
    return files


def _rows_in(file: Path) -> Iterator[dict[str, Any]]:
    text = read_text(file)
    if not text.strip():
        warnings.warn(f"{file}: it holds no results")
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if not line.strip():
            continue
        try:
            yield _row_of(json.loads(line, object_pairs_hook=_object_of, parse_constant=_refuse,
                                     parse_float=number_of))
        except json.JSONDecodeError as error:
            raise InputError(f"{file}: line {number}, column {error.colno}: {error.msg}") from None
        except (ValueError, RecursionError) as error:
            raise InputError(f"{file}: line {number}: {error}") from None


def _refuse(constant: str) -> None:
    raise ValueError(f"{constant} is not a number in JSON")


def _object_of(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            raise ValueError(f"the field {key!r} is given twice")
        fields[key] = value
    return fields


def _row_of(run: Any) -> dict[str, Any]:
    if not isinstance(run, dict) or run.get("format") != "flotilla-result":
        raise ValueError("expected a flotilla-result object")
    if run.get("version") != 1:
        raise ValueError(f"version: this package reads version 1, and not {run.get('version')!r}")
    for key, kind in _NEEDED.items():
        if not isinstance(run.get(key), kind):
            raise ValueError(f"{key}: expected {'an object' if kind is dict else 'a string'}")
    numbers = {key: run.get(key) for key in ("repeat", "cost", "style_rank", "lower_bound")}
    numbers |= {f"stats.{key}": value for key, value in run["stats"].items()}
    for key, value in numbers.items():
        if value is not None and type(value) not in (int, float):
            raise ValueError(f"{key}: expected a number, but found {value!r}")
    row = {key: value for key, value in run.items()
           if key not in _NOT_COLUMNS and not isinstance(value, dict)}
    # A solver's own counters come last, so that none takes the name of another column.
    for group in sorted(run.keys() - row.keys() - _NOT_COLUMNS, key=lambda n: (n == "stats", n)):
        for key, value in run[group].items():
            column = group if key == "name" else _PREFIXES.get(group, group + "_") + key
            row[f"{group}_{key}" if column in row else column] = value
    return row
