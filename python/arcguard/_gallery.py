"""Galleries, from Python's objects or through the library's reader."""
from __future__ import annotations

import itertools
import os
import warnings
from collections.abc import Iterable, Sequence
from ctypes import byref, c_char_p
from fractions import Fraction
from typing import IO, Any

from ._c import Context, Error, Handle, decode, decode_optional, encode, lib, stream_of
from ._guards import vertex_number
from ._numbers import Mpq, Number, Point, PointLike, numeral, pair, point_from
from ._picture import Drawable, draw
from ._rings import Shape, build
from ._worker import interruptibly, is_abandoned

File = str | os.PathLike[str] | IO[str] | IO[bytes]
_Options = Sequence[tuple[str, str | None]]


class InputWarning(UserWarning):
    """Something in a file was left out or changed."""


class Gallery(Drawable):
    """An outer ring and its holes.  It never changes, and may be invalid: check() says why.

    `shape` is a polygon of Shapely or GeoJSON, or the outer ring.  A ring is an n by 2 array, or a sequence of points
    (x, y) and Joints, each followed by the arc that leaves it, if any.
    """

    name: str | None = None
    record: int = 1
    part: int = 0
    approximated: Fraction | None = None  # within what distance the reader replaced curves that are no conics

    def __init__(self, shape: Shape, holes: Iterable[Shape] = ()) -> None:
        self._handle = build(shape, holes)

    @staticmethod
    def from_text(text: str | bytes, format: str | None = None) -> Gallery:
        """The one gallery in text or bytes of any format."""
        return _only(_read(_bytes_of(text), "text", format))

    @staticmethod
    def from_file(file: File, format: str | None = None) -> Gallery:
        """The one gallery in a file, given by its path or open.  read() takes more, and has options."""
        return _only(_read(*_content_of(file), format))

    @property
    def valid(self) -> bool:
        return lib.arcguard_gallery_fault(self._handle) is None

    def vertex(self, number: int) -> Point:
        """The exact coordinates of a vertex of a valid gallery."""
        if not self.valid:
            raise Error(decode(lib.arcguard_gallery_fault_reason(self._handle)), "invalid")
        point = point_from(lib.arcguard_gallery_vertex, self._handle, vertex_number(number))
        if point is None:
            raise IndexError(f"there is no vertex {number}")
        return point

    def svg(self) -> str:
        return draw(self._handle, self.name)

    def __repr__(self) -> str:
        about = (decode_optional(lib.arcguard_gallery_fault_reason(self._handle))
                 or f"{lib.arcguard_gallery_vertex_count(self._handle)} vertices")
        return f"<Gallery {self.name!r}: {about}>" if self.name else f"<Gallery: {about}>"

    def __getstate__(self) -> dict[str, object]:
        """The .arcs format loses nothing, but only a valid gallery is written in it."""
        context, text = Context(), c_char_p()
        writer = context.make(lib.arcguard_writer_new, lib.arcguard_writer_free, self._handle, b"arcs", 0.0)
        context.call(lib.arcguard_writer_gallery, writer, None, byref(text))
        return {**vars(self), "_handle": text.value}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _handle=Gallery.from_text(state["_handle"], "arcs")._handle)

    def __copy__(self) -> Gallery:
        return self

    def __deepcopy__(self, memo: object) -> Gallery:
        return self


def read(file: File, format: str | None = None, *, binary64: bool = False, id: str | None = None,
         layers: Iterable[str] = (), rooms: bool = False, snap: Number | None = None, tolerance: Number | None = None,
         at: PointLike | None = None, skip_errors: bool = False) -> list[Gallery]:
    """All galleries in a file, given by its path or open.  The options are those of the command.

    With `skip_errors`, a record that cannot be read is an InputWarning, unless that leaves no gallery.
    """
    values = {
        "id": id,
        "snap": None if snap is None else numeral(snap),
        "tolerance": None if tolerance is None else numeral(tolerance),
        "at": None if at is None else ",".join(map(numeral, pair(at))),
    }
    options: list[tuple[str, str | None]] = [option for option in values.items() if option[1] is not None]
    options += [("layer", layer) for layer in ([layers] if isinstance(layers, str) else layers)]
    options += [("rooms", None)] if rooms else []
    return _read(*_content_of(file), format, options, binary64, skip_errors)


def _only(galleries: list[Gallery]) -> Gallery:
    if len(galleries) != 1:
        raise Error(f"the input has {len(galleries)} galleries, not one; read() gives a list")
    return galleries[0]


def _bytes_of(content: str | bytes) -> bytes:
    return content.encode(errors="surrogateescape") if isinstance(content, str) else bytes(memoryview(content))


def _content_of(file: File) -> tuple[bytes, str]:
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as stream:
            return stream.read(), os.fspath(file)
    return _bytes_of(file.read()), str(getattr(file, "name", "text"))


def _adopt(handle: Handle, reader: Handle) -> Gallery:
    gallery = Gallery.__new__(Gallery)
    gallery._handle = handle
    gallery.name = decode_optional(lib.arcguard_reader_record_name(reader))
    gallery.record, gallery.part = lib.arcguard_reader_record(reader), lib.arcguard_reader_part(reader)
    distance = Mpq()
    if lib.arcguard_reader_approximation(reader, distance):
        gallery.approximated = distance.value
    return gallery


def _drain(context: Context, reader: Handle, notes: list[str], skip_errors: bool) -> list[Gallery]:
    galleries: list[Gallery] = []
    failure: tuple[str, str] | None = None
    has_more = True
    while has_more and not is_abandoned():
        handle = Handle(lib.arcguard_gallery_free)
        try:
            has_more = context.call(lib.arcguard_reader_next, reader, handle.out)
        except Error as error:
            if not skip_errors:
                raise
            failure = failure or (str(error), error.status)
            notes.append(str(error))
        finally:
            texts: Iterable[Any] = (lib.arcguard_reader_warning(reader, index) for index in itertools.count())
            notes.extend(map(decode, itertools.takewhile(bool, texts)))
        if handle:
            galleries.append(_adopt(handle, reader))
    if failure and not galleries:
        raise Error(*failure)
    return galleries


def _read(data: bytes, name: str, format: str | None, options: _Options = (), binary64: bool = False,
          skip_errors: bool = False) -> list[Gallery]:
    notes: list[str] = []

    def work() -> list[Gallery]:
        context = Context()
        lib.arcguard_context_set_binary64(context, binary64)
        with stream_of(data) as stream:
            reader = context.make(lib.arcguard_reader_new, lib.arcguard_reader_free, stream, encode(name),
                                  None if format is None else encode(format))
            for option, value in options:
                context.call(lib.arcguard_reader_set, reader, encode(option), None if value is None else encode(value))
            return _drain(context, reader, notes, skip_errors)

    try:
        return interruptibly(work)
    finally:
        for note in tuple(notes):
            warnings.warn(note, InputWarning, stacklevel=3)
