"""The shared library: where it is, who frees its objects, how its failures are raised, and streams in memory.

Every operation makes a context of its own, so threads share nothing but galleries, which never change.
"""
from __future__ import annotations

import ctypes
import ctypes.util
import itertools
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from ._prototypes import PROTOTYPES

OK, END = 0, 1

Counts = dict[str, dict[str, int]]
_counts: ContextVar[Counts | None] = ContextVar("counts", default=None)


class Error(Exception):
    """A failure in the library.  `status` is "usage", "syntax", "invalid", "method", "limit" or "io"."""

    def __init__(self, message: str, status: str = "usage") -> None:
        super().__init__(message)
        self.status = status


def declare(library: ctypes.CDLL, name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(library, name)
    function.restype, function.argtypes = result, arguments
    return function


def _locate() -> str:
    if chosen := os.environ.get("ARCGUARD_LIBRARY"):
        return chosen
    name = "libarcguard.dylib" if sys.platform == "darwin" else "libarcguard.so"
    bundled = Path(__file__).with_name(name)
    return str(bundled) if bundled.exists() else ctypes.util.find_library("arcguard") or name


def _load() -> ctypes.CDLL:
    path = _locate()
    try:
        library = ctypes.CDLL(path)
        for name, types in PROTOTYPES.items():
            declare(library, "arcguard_" + name, *types)
    except (OSError, AttributeError) as error:
        raise ImportError(f"cannot use {path} as arcguard's library: {error}.  Install arcguard, "
                          "or set ARCGUARD_LIBRARY to the path of libarcguard.so") from None
    return library


lib = _load()

_process = ctypes.CDLL(None)
_fmemopen = declare(_process, "fmemopen", c_void_p, c_char_p, c_size_t, c_char_p)
_fdopen = declare(_process, "fdopen", c_void_p, c_int, c_char_p)
_open_memstream = declare(_process, "open_memstream", c_void_p, c_void_p, c_void_p)
_fclose = declare(_process, "fclose", c_int, c_void_p)
_free = declare(_process, "free", None, c_void_p)


class Handle:
    """Owns a pointer, and passes for it in a call."""

    def __init__(self, free: Callable[[c_void_p], None]) -> None:
        self._as_parameter_ = c_void_p()
        self._free = free

    def __bool__(self) -> bool:
        return bool(self._as_parameter_)

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    @property
    def out(self) -> Any:
        """Where a call leaves the pointer."""
        return byref(self._as_parameter_)


class Context(Handle):
    def __init__(self) -> None:
        super().__init__(lib.arcguard_context_free)
        self._as_parameter_.value = _allocated(lib.arcguard_context_new())

    def _count(self, counts: Counts) -> None:
        stages = texts_from(lib.arcguard_stage_name)
        for index, predicate in enumerate(texts_from(lib.arcguard_predicate_name)):
            calls = {stage: lib.arcguard_stats_calls(self, index, number) for number, stage in enumerate(stages)}
            if any(calls.values()):
                counts[predicate] = {stage: calls[stage] + counts.get(predicate, {}).get(stage, 0) for stage in stages}
        lib.arcguard_stats_reset(self)

    def call(self, function: Callable[..., int], *arguments: object) -> bool:
        """Raises a failure.  False if a reader has no more."""
        status = function(self, *arguments)
        if (counts := _counts.get()) is not None:
            self._count(counts)
        if status in (OK, END):
            return status == OK
        message, word = decode(lib.arcguard_message(self)), decode(lib.arcguard_status_name(status))
        raise MemoryError(message) if word == "memory" else Error(message, word)

    def make(self, function: Callable[..., int], free: Callable[[c_void_p], None], *arguments: object) -> Handle:
        """For a function whose second argument is `out`."""
        handle = Handle(free)
        self.call(function, handle.out, *arguments)
        return handle


@contextmanager
def stats() -> Iterator[Counts]:
    """Counts the predicate calls that this thread causes in the block, by predicate and then by the deciding stage."""
    counts: Counts = {}
    token = _counts.set(counts)
    try:
        yield counts
    finally:
        _counts.reset(token)


def _allocated(address: int | None) -> int:
    if not address:
        raise MemoryError
    return address


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} holds a null character")
    return text.encode(errors="surrogateescape")


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def decode_optional(text: bytes | None) -> str | None:
    return None if text is None else decode(text)


def texts_from(getter: Callable[..., bytes], *owner: object) -> list[str]:
    """For a function that gives strings from index 0 until NULL."""
    texts = (getter(*owner, index) for index in itertools.count())
    return list(map(decode, itertools.takewhile(lambda text: text is not None, texts)))


def rows_from(getter: Callable[..., bool], owner: Handle, width: int) -> tuple[Any, ...]:
    """For a function that gives rows of vertex numbers from index 0 until false."""
    row = (c_size_t * width)()
    return tuple(tuple(row[:]) for _ in itertools.takewhile(lambda index: getter(owner, index, row), itertools.count()))


def value_of(word: str, name_of: Callable[[int], bytes], what: str) -> int:
    words = texts_from(name_of)
    if word not in words:
        raise Error(f"there is no {what} {word!r}; choose from {', '.join(words)}")
    return words.index(word)


@contextmanager
def stream_of(data: bytes) -> Iterator[int]:
    """A FILE that reads those bytes."""
    # POSIX lets fmemopen() refuse a length of zero, and a blank is as empty.
    data = data or b" "
    stream = _allocated(_fmemopen(data, len(data), b"r"))
    try:
        yield stream
    finally:
        _fclose(stream)


@contextmanager
def stream_at(path: str) -> Iterator[int]:
    """A FILE that reads that file."""
    with open(path, "rb") as file:
        stream = _allocated(_fdopen(os.dup(file.fileno()), b"r"))
    try:
        yield stream
    finally:
        _fclose(stream)


def written_by(write: Callable[[int], object]) -> bytes:
    """What the function writes to the FILE that it is given."""
    buffer, size = Handle(_free), c_size_t()
    stream = _allocated(_open_memstream(buffer.out, byref(size)))
    try:
        write(stream)
    finally:
        failed = _fclose(stream)
    if failed:
        raise MemoryError
    return ctypes.string_at(buffer._as_parameter_, size.value)
