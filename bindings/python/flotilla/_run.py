"""One long call of the library, which Ctrl-C, an event or a callback's exception can stop.

Python runs a signal's handler only between two of the main thread's instructions. So either the
library keeps calling back into that thread, or the call is made in another.
"""

import threading
from collections.abc import Callable, Generator
from typing import TypeVar

from ._library import Handle, PollCallback, c

_POLL_SECONDS = 0.02

Answer = TypeVar("Answer")


class Run:
    def __init__(self, cancel: threading.Event | None) -> None:
        self.control = Handle(c.flotilla_control_new(), c.flotilla_control_free)
        self.error: BaseException | None = None
        self._cancel = cancel

    def fail(self, error: BaseException) -> None:
        """Stops the run, and raises the first such error once it has stopped."""
        if self.error is None:
            self.error = error
        c.flotilla_cancel(self.control)

    def in_this_thread_if_able(self, search: Callable[[], Answer]) -> Answer:
        """The quicker way. It is for a search on one thread that has no other callback."""
        is_main = threading.current_thread() is threading.main_thread()
        if not is_main and self._cancel is None:
            return search()
        if not is_main or _polls.run is not None:  # a signal's handler may solve too
            return self.in_another_thread(search)
        try:
            _polls.run = self
            self.pass_on_cancel()
            c.flotilla_on_poll(self.control, _polls.callback(), None)
            answer = search()
        finally:
            _polls.run = None
        if self.error is not None:
            raise self.error
        return answer

    def in_another_thread(self, call: Callable[[], Answer]) -> Answer:
        answers: list[Answer] = []
        done = threading.Event()

        def work() -> None:
            try:
                answers.append(call())
            except BaseException as error:
                self.fail(error)
            finally:
                done.set()

        worker = threading.Thread(target=work, name="flotilla")
        try:
            self.pass_on_cancel()
            worker.start()
            while not done.wait(_POLL_SECONDS):
                self.pass_on_cancel()
        except BaseException:
            c.flotilla_cancel(self.control)
            if worker.is_alive():
                done.wait()
            raise
        if self.error is not None:
            raise self.error
        return answers[0]

    def pass_on_cancel(self) -> None:
        if self._cancel is not None and self._cancel.is_set():
            c.flotilla_cancel(self.control)


class _MainThreadPolls:
    """One callback serves all of that thread's searches, since making one is slow."""

    def __init__(self) -> None:
        self.run: Run | None = None
        self._start()

    def callback(self) -> object:
        if self._generator.gi_frame is None:  # ended by one signal hard upon another
            self._start()
        return self._callback

    def _start(self) -> None:
        self._generator = self._polls()
        next(self._generator)
        self._callback = PollCallback(self._generator.send)

    def _polls(self) -> Generator[None, None, None]:
        # A function would meet a handler's exception before its `try`, and ctypes would drop it.
        # A generator wakes inside its own. The inner loop must not open the `try`, since Python
        # 3.11 raises at a loop's end as if from just before its start.
        while True:
            try:
                yield
                while True:
                    if self.run is not None:
                        self.run.pass_on_cancel()
                    yield
            except BaseException as error:
                if self.run is None:
                    raise
                self.run.fail(error)


_polls = _MainThreadPolls()
