"""The C library, as flotilla.h declares it, and the way that text goes in and out."""

import ctypes
import json
import os
from collections.abc import Iterable, Mapping
from ctypes import POINTER, c_char_p, c_int64, c_size_t, c_ssize_t, c_void_p
from pathlib import Path
from typing import Any

from .errors import InputError

LayoutCallback = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)
PollCallback = ctypes.CFUNCTYPE(None, c_void_p)
BoundCallback = ctypes.CFUNCTYPE(c_int64, c_void_p, c_void_p)

# The result, and then the arguments. Text comes back as an address, since it must be freed.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "free": (None, c_void_p),
    "problem_new": (c_void_p, c_char_p, c_size_t, c_char_p, POINTER(c_void_p)),
    "problem_free": (None, c_void_p),
    "problem_json": (c_void_p, c_void_p),
    "problem_digest": (c_void_p, c_void_p),
    "problem_check": (c_void_p, c_void_p, c_char_p),
    "problem_certify": (c_void_p, c_void_p, c_char_p, c_char_p, c_char_p, c_void_p),
    "solution_new": (c_void_p, c_void_p, c_char_p, c_void_p, POINTER(c_void_p)),
    "solution_free": (None, c_void_p),
    "solution_json": (c_void_p, c_void_p),
    "solution_outcome": (c_void_p, c_void_p),
    "control_new": (c_void_p,),
    "control_free": (None, c_void_p),
    "cancel": (None, c_void_p),
    "on_layout": (None, c_void_p, LayoutCallback, c_void_p),
    "on_poll": (None, c_void_p, PollCallback, c_void_p),
    "use_bound": (None, c_void_p, c_void_p, BoundCallback, c_void_p),
    "space_new": (c_void_p, c_void_p),
    "space_free": (None, c_void_p),
    "frontier": (c_void_p, c_void_p, c_char_p),
    "layout_of": (c_void_p, c_void_p, c_char_p, c_size_t),
    "builtin_names": (c_void_p, c_char_p),
    "builtin": (c_void_p, c_char_p),
    "generate": (c_void_p, c_char_p),
    "fuzz_case": (c_void_p, c_char_p),
    "simpler_problems": (c_void_p, c_void_p),
}


def _load() -> ctypes.CDLL:
    """The library that FLOTILLA_LIBRARY names, or the wheel's, or the system's."""
    path = os.environ.get("FLOTILLA_LIBRARY", "")
    try:
        for file in [] if path else Path(__file__).with_name("lib").glob("*.so*"):
            if file.name.startswith("libflotilla"):
                path = str(file)
            else:
                ctypes.CDLL(str(file))  # once it is loaded, the linker looks for no other
        return ctypes.CDLL(path or "libflotilla.so.1")
    except OSError as error:
        raise ImportError(f"Flotilla's C library does not load: {error}. Install the wheel, or "
                          "set FLOTILLA_LIBRARY to the path of libflotilla.so.1") from None


c = _load()
for _name, (_result, *_arguments) in _SIGNATURES.items():
    _function = getattr(c, "flotilla_" + _name)
    _function.restype, _function.argtypes = _result, _arguments

# A step is over in less time than it takes to release the GIL or to convert arguments.
steps = ctypes.PyDLL(c._name).flotilla_steps
steps.restype = c_ssize_t


class Handle:
    """Owns one of the library's objects, and stands for it in a call."""

    def __init__(self, address: int | None, free: Any) -> None:
        self._free = free
        self._as_parameter_ = c_void_p(address)
        if address is None:
            raise MemoryError

    def __del__(self) -> None:
        self._free(self._as_parameter_)


def text_of(address: int | None) -> bytes:
    """Takes over an answer of the library's. If that is an error, it is raised."""
    if address is None:
        raise MemoryError
    try:
        text = ctypes.string_at(address)
    finally:
        c.flotilla_free(address)
    if not text.startswith(b'{"error"'):
        return text
    error = json.loads(text.decode(errors="replace"))
    kinds: dict[str, type[Exception]] = {"input": InputError, "memory": MemoryError}
    raise kinds.get(error["kind"], RuntimeError)(error["error"])


def new_handle(new: Any, free: Any, *arguments: Any) -> Handle:
    """Calls a function that makes an object or sets its last argument to an error."""
    error = c_void_p()
    address = new(*arguments, error)
    if address is None:
        text_of(error.value)
    return Handle(address, free)


def json_of(address: int | None) -> Any:
    return json.loads(text_of(address))


def _plain(value: Any) -> Any:
    """JSON's own types, for NumPy's numbers and for any mapping or sequence."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__dataclass_fields__"):
        return {name: getattr(value, name) for name in value.__dataclass_fields__}
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Iterable) and not isinstance(value, (set, frozenset)):
        return list(value)
    raise TypeError(f"{value!r} cannot be written as JSON")


def to_json(value: Any) -> bytes:
    text = json.dumps(value, default=_plain)
    if "NaN" in text or "Infinity" in text:
        # As text, these are refused by their field's name, and not as broken JSON.
        text = json.dumps(json.loads(text, parse_constant=str))
    return text.encode()


def c_string(text: str | bytes, name: str) -> bytes:
    """C would stop at a NUL, and lose the rest."""
    encoded = text.encode(errors="backslashreplace") if isinstance(text, str) else text
    if b"\0" in encoded:
        raise InputError(f"{name}: it holds a NUL character")
    return encoded
