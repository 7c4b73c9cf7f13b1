"""Puts a second core to use, for work that is mostly NumPy and shares nothing that changes."""

import contextvars
import sys
import threading
from collections.abc import Callable
from typing import TypeVar

_Result = TypeVar("_Result")


def share_interpreter() -> None:
    """For our own processes. At Python's usual 5 ms, a thread waits longer than its array operations take."""
    sys.setswitchinterval(5e-4)


def started(work: Callable[[], _Result]) -> Callable[[], _Result]:
    """Starts the work, and gives a function that waits for its result or raises what it raised."""
    results: list[_Result] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)

    # The context holds NumPy's error state. A daemon does not hold up the exit after Ctrl-C.
    thread = threading.Thread(target=contextvars.copy_context().run, args=(run,), daemon=True)
    try:
        thread.start()
    except RuntimeError:  # the system allows no more threads
        return work

    def finished() -> _Result:
        while thread.is_alive():
            thread.join(0.05)  # Windows delivers Ctrl-C only between waits
        if errors:
            raise errors.pop()
        return results.pop()

    return finished
