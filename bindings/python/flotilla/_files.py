"""Reading and writing files, as the program does."""

import json
import os
import secrets
import shutil
from pathlib import Path

from .errors import InputError

FilePath = str | os.PathLike[str]


def read_text(path: FilePath) -> str:
    """Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark."""
    content = Path(path).read_bytes()
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: byte {error.start}: it is not valid {error.encoding}") from None


def number_of(text: str) -> int | float:
    """For JSON's `parse_float`: in our files, 5.0 counts as an integer."""
    number = float(text)
    return int(number) if number.is_integer() else number


def write_whole(path: FilePath, text: str) -> None:
    """Writes all of the file or none."""
    if Path(path).exists() and not Path(path).is_file():  # a device cannot be replaced
        Path(path).write_text(text, encoding="utf-8")
        return
    target = Path(path).resolve()
    draft = target.with_name(f".flotilla-{secrets.token_hex(8)}")
    try:
        with draft.open("x", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        if draft.exists():
            draft.unlink()
