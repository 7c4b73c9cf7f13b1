"""Work in the background ends as it would have in the foreground."""

import threading

import numpy as np
import pytest

from bridgecheck import background
from bridgecheck.errors import InputError


def test_the_work_runs_beside_the_caller_with_the_callers_numpy_settings():
    go = threading.Event()
    with np.errstate(all="ignore"):
        finished = background.started(lambda: (go.wait(60), np.geterr()["divide"]))
    go.set()
    assert finished() == (True, "ignore")


def test_an_error_reaches_the_caller():
    def work():
        raise InputError("the returned file is about another bridge")

    with pytest.raises(InputError, match="another bridge"):
        background.started(work)()


def test_the_work_is_done_where_no_thread_can_start(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert background.started(lambda: 6 * 7)() == 42
