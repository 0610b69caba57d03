"""Ctrl-C during a long call.

Python handles a signal only in its main thread, and not while that is in C.  So the main thread hands such work to a
worker and waits.  When the wait is interrupted, the work is abandoned: it stops where it next asks, or runs to its end,
and frees what it holds.  Workers are kept for later work, because FLINT keeps a cache for each thread that has used it.
"""
from __future__ import annotations

import contextvars
import functools
import os
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, TypeVar

T = TypeVar("T")

# In seconds.  A signal does not end a wait if it comes just before that, or goes to another thread.
_NAP = 0.1


class _Worker(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="arcguard", daemon=True)
        self.jobs: queue.SimpleQueue[tuple[Callable[[], Any], Future[Any], threading.Event]] = queue.SimpleQueue()
        self.abandoned = threading.Event()

    def run(self) -> None:
        while True:
            self._serve()

    def _serve(self) -> None:
        """Apart from run(), so that an idle worker refers to nothing of its last job."""
        work, outcome, self.abandoned = self.jobs.get()
        settle: Callable[[Any], None] = outcome.set_result
        try:
            value = work()
        except BaseException as error:
            settle, value = outcome.set_exception, error
        _idle.append(self)
        settle(value)
        del outcome, settle, value  # a traceback holds this frame


_idle: list[_Worker] = []
os.register_at_fork(after_in_child=_idle.clear)


def interruptibly(work: Callable[[], T]) -> T:
    if threading.current_thread() is not threading.main_thread():
        return work()
    if _idle:
        worker = _idle.pop()
    else:
        worker = _Worker()
        worker.start()
    outcome: Future[T] = Future()
    abandoned = threading.Event()
    try:
        worker.jobs.put((functools.partial(contextvars.copy_context().run, work), outcome, abandoned))
        while not outcome.done():
            wait([outcome], _NAP)
        return outcome.result()
    finally:
        abandoned.set()
        del outcome  # a traceback holds this frame


def is_abandoned() -> bool:
    """Whether the caller of the work on this thread has stopped waiting."""
    thread = threading.current_thread()
    return isinstance(thread, _Worker) and thread.abandoned.is_set()
