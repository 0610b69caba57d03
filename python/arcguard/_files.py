"""Files, and the library's readers of guards, triangles, graphs and queries, which all work alike."""
from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, TypeVar

from ._c import Context, Error, Handle, encode, lib, stream_at, stream_of, texts_from
from ._numbers import Point, point_from
from ._worker import interruptibly, is_abandoned

T = TypeVar("T")
File = str | os.PathLike[str] | IO[str] | IO[bytes]


class InputWarning(UserWarning):
    """Something in a file was left out or changed."""


def bytes_of(content: str | bytes) -> bytes:
    return content.encode(errors="surrogateescape") if isinstance(content, str) else bytes(memoryview(content))


def content_of(file: File) -> tuple[bytes, str]:
    """With the name for messages."""
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            return stream.read(), os.fspath(file)
    return bytes_of(file.read()), str(getattr(file, "name", "text"))


def source_of(file: File) -> tuple[bytes | None, str]:
    """None for a regular file, which the library then reads itself: only so may a robot's map open its image."""
    if isinstance(file, (str, os.PathLike)) and os.path.isfile(file):
        return None, os.fspath(file)
    return content_of(file)


@contextmanager
def reader_of(kind: str, data: bytes | None, name: str, binary64: bool,
              *more: object) -> Iterator[tuple[Context, Handle]]:
    """`kind` is the name of the reader's type in C, without arcguard_."""
    context = Context()
    lib.arcguard_context_set_binary64(context, binary64)
    new, free = (getattr(lib, f"arcguard_{kind}_{verb}") for verb in ("new", "free"))
    with stream_at(name) if data is None else stream_of(data) as stream:
        yield context, context.make(new, free, stream, encode(name), *more)


def read_all(kind: str, data: bytes, name: str, take: Callable[[Context, Handle], T | None],
             binary64: bool = False) -> list[T]:
    """What `take` gets from the reader, until None."""
    def work() -> list[T]:
        records = []
        with reader_of(kind, data, name, binary64) as (context, reader):
            while not is_abandoned() and (record := take(context, reader)) is not None:
                records.append(record)
        return records

    return interruptibly(work)


def warn_of(notes: list[str]) -> None:
    """In the name of whoever called the caller."""
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=3)


def read_points(file: File, *, binary64: bool = False) -> list[Point]:
    """The points of a file with "x y" in each line, or of a table with such columns."""
    data, name = content_of(file)
    context = Context()
    lib.arcguard_context_set_binary64(context, binary64)
    with stream_of(data) as stream:
        points = context.make(lib.arcguard_points_read, lib.arcguard_points_free, stream, encode(name), 1)
    warn_of(texts_from(lib.arcguard_points_warning, points))
    rows = (point_from(lib.arcguard_points_get, points, row, 0) for row in range(lib.arcguard_points_count(points)))
    return [point for point in rows if point is not None]


@contextmanager
def without_place() -> Iterator[None]:
    """For a failure in a text that the caller has not seen."""
    try:
        yield
    except Error as error:
        raise Error(str(error).split(": ", 1)[-1], error.status) from None
