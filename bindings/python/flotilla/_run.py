"""One long call of the library, which Ctrl-C, an event or a callback's exception can stop."""

import threading
from collections.abc import Callable
from typing import Any

from ._library import Handle, c, text_of

_POLL_SECONDS = 0.02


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

    def answer(self, call: Callable[[], Any]) -> bytes:
        """Python handles a signal only between calls, so this one is made in another thread."""
        answers: list[bytes] = []
        done = threading.Event()

        def work() -> None:
            try:
                answers.append(text_of(call()))
            except BaseException as error:
                self.fail(error)
            finally:
                done.set()

        worker = threading.Thread(target=work, name="flotilla")
        try:
            self._pass_on_cancel()
            worker.start()
            while not done.wait(_POLL_SECONDS):
                self._pass_on_cancel()
        except BaseException:
            c.flotilla_cancel(self.control)
            if worker.is_alive():
                done.wait()
            raise
        if self.error is not None:
            raise self.error
        return answers[0]

    def _pass_on_cancel(self) -> None:
        if self._cancel is not None and self._cancel.is_set():
            c.flotilla_cancel(self.control)
