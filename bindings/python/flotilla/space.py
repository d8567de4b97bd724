"""The model's states and steps, for searches and bounds of your own."""

import ctypes
import struct
from typing import Literal, NamedTuple

from . import _library
from ._library import Handle, c, json_of, text_of
from .layout import Layout
from .problem import Problem, require_problem

# flotilla_state, which its key follows.
_HEAD = struct.Struct("=IiqqiiiiQq")
_KEY = _HEAD.size
_STEP = slice(40, 48)


class Part(NamedTuple):
    """What a float takes of one column, after the cursor. Column 0 is the cursor's."""

    column: int
    top: int
    bottom: int
    side: Literal["left", "right", "whole"]
    width: int


class Frontier(NamedTuple):
    """The cursor's height and the floats after it, and what some extensions remember."""

    y: int
    parts: tuple[Part, ...]
    loose_ends: tuple[tuple[int, int], ...]
    page_column: int
    wording: int
    notes_height: int
    waiting_note_lines: int


class State(NamedTuple):
    """A partial layout. States sort by r and then by style rank, so a heap takes them as they are.

    Attributes:
        r: s, plus the paper's lower bound on what is still to pay.
        s: what it has paid.
        word: the next word to place.
        floats: how many floats are placed.
        references: how many floats the placed words refer to.
        y: the cursor's height in its column.
        key: states with equal keys have equal futures.
    """

    r: int
    style_rank: int
    s: int
    word: int
    floats: int
    references: int
    y: int
    is_complete: bool
    key: bytes
    record: bytes  # as the library wrote it
    decisions: bytes | None  # the steps that were not plain lines, if they are known
    space: "Space"

    @property
    def frontier(self) -> Frontier:
        """What the key holds, laid open."""
        fields = json_of(c.flotilla_frontier(self.space._handle, self.record))
        fields["parts"] = tuple(Part(*part) for part in fields["parts"])
        fields["loose_ends"] = tuple(map(tuple, fields["loose_ends"]))
        return Frontier(self.y, **fields)

    @property
    def layout(self) -> Layout:
        """The layout of a complete state."""
        if not self.is_complete:
            raise ValueError("only a complete state has a layout")
        if self.decisions is None:
            raise ValueError("the engine gives a bound its states without the steps to them")
        answer = c.flotilla_layout_of(self.space._handle, self.decisions, len(self.decisions) // 8)
        return Layout._of_ours(self.space.problem, text_of(answer))

    def __repr__(self) -> str:
        return (f"State(word={self.word}, floats={self.floats}, references={self.references}, "
                f"y={self.y}, s={self.s}, r={self.r}{', complete' * self.is_complete})")


class Space:
    """The states of `problem` and the steps between them, by the engine's own model."""

    def __init__(self, problem: Problem) -> None:
        require_problem(problem)
        self.problem = problem
        self._handle = Handle(c.flotilla_space_new(problem._handle), c.flotilla_space_free)
        self._address = self._handle._as_parameter_
        # Each call takes one out, so that two threads never share it.
        self._buffers: list[tuple[ctypes.Array[ctypes.c_char], ctypes.c_size_t]] = []

    def start(self) -> State:
        """The empty layout."""
        return self._read(self._write(None), b"")[0]

    def steps(self, state: State) -> list[State]:
        """The states that are one step on. A complete state has none, and so has a dead end."""
        if state.space is not self and state.space.problem.digest != self.problem.digest:
            raise ValueError("the state is of another problem")
        return self._read(self._write(state.record), state.decisions)

    def _write(self, record: bytes | None) -> bytes:
        """The records of that record's children, end to end."""
        try:
            buffer, capacity = room = self._buffers.pop()
        except IndexError:
            buffer, capacity = room = ctypes.create_string_buffer(0), ctypes.c_size_t(0)
        while (size := _library.steps(self._address, record, buffer, capacity)) > len(buffer):
            buffer, capacity = room = ctypes.create_string_buffer(size), ctypes.c_size_t(size)
        if size < 0:
            raise MemoryError
        records: bytes = buffer[:size]  # type: ignore[assignment]
        self._buffers.append(room)
        return records

    def _read(self, records: bytes, decisions: bytes | None) -> list[State]:
        states = []
        while records:
            size, rank, s, r, word, floats, references, y, step, done = _HEAD.unpack_from(records)
            record, records = records[:size], records[size:]
            path = decisions + record[_STEP] if step and decisions is not None else decisions
            # This is several times faster than calling State.
            states.append(tuple.__new__(State, (r, rank, s, word, floats, references, y, done == 1,
                                                record[_KEY:], record, path, self)))
        return states

    def _state_at(self, address: int) -> State:
        size = ctypes.c_uint32.from_address(address).value
        return self._read(ctypes.string_at(address, size), None)[0]

    def __reduce__(self) -> tuple[type["Space"], tuple[Problem]]:
        return Space, (self.problem,)

    def __repr__(self) -> str:
        return f"<Space of {self.problem.name!r}>"
