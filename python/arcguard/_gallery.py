"""Galleries, from Python's objects or through the library's reader."""
from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable, Sequence
from ctypes import byref, c_char_p, c_double, c_uint64
from fractions import Fraction
from typing import Any

from ._c import Context, Error, Handle, decode, decode_optional, encode, lib, texts_from
from ._documents import Writable
from ._files import File, InputWarning, bytes_of, reader_of, source_of
from ._guards import vertex_number
from ._numbers import Mpq, Number, Point, PointLike, numeral, pair, point_from
from ._picture import Drawable, Panel
from ._rings import Shape, build
from ._worker import interruptibly, is_abandoned

_Options = Sequence[tuple[str, str | None]]


class Gallery(Drawable, Writable):
    """An outer ring and its holes.  It never changes, and may be invalid: check() says why.

    `shape` is a polygon of Shapely or GeoJSON, or the outer ring.  A ring is an n by 2 array, or a sequence of points
    (x, y) and Joints, each followed by the arc that leaves it, if any.
    """

    _subject = "galleries"

    name: str | None = None
    record: int = 1
    part: int = 0
    line: int | None = None  # where it starts in its file
    number: int = 1  # for the option `gallery` of read()
    crs: str | None = None  # the reference system, such as "EPSG:28992"
    approximated: Fraction | None = None  # within what distance the reader replaced curves that are no conics
    ignored_lines: int = 0  # lines of the file that lie in it and block no sight; read(floor=True) keeps them
    _plan: Handle | None = None  # the reader of a drawing or a floor, whose galleries are drawn together

    def __init__(self, shape: Shape, holes: Iterable[Shape] = ()) -> None:
        self._handle = build(shape, holes)

    @staticmethod
    def from_text(text: str | bytes, format: str | None = None) -> Gallery:
        """The one gallery in text or bytes of any format."""
        return _only(_read(bytes_of(text), "text", format))

    @staticmethod
    def from_file(file: File, format: str | None = None) -> Gallery:
        """The one gallery in a file, given by its path or open.  read() takes more, and has options."""
        return _only(_read(*source_of(file), format))

    @property
    def valid(self) -> bool:
        return lib.arcguard_gallery_fault(self._handle) is None

    def vertex(self, number: int) -> Point:
        """The exact coordinates of a vertex of a valid gallery."""
        self._require_valid()
        point = point_from(lib.arcguard_gallery_vertex, self._handle, vertex_number(number))
        if point is None:
            raise IndexError(f"there is no vertex {number}")
        return point

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least x and y and the greatest x and y of a valid gallery, rounded."""
        self._require_valid()
        low, high = (c_double * 2)(), (c_double * 2)()
        lib.arcguard_gallery_box(self._handle, low, high)
        return low[0], low[1], high[0], high[1]

    def _require_valid(self) -> None:
        if not self.valid:
            raise Error(decode(lib.arcguard_gallery_fault_reason(self._handle)), "invalid")

    def _owner(self) -> Gallery:
        return self

    def _panel(self) -> Panel:
        return Panel(self)

    def __repr__(self) -> str:
        about = (decode_optional(lib.arcguard_gallery_fault_reason(self._handle))
                 or f"{lib.arcguard_gallery_vertex_count(self._handle)} vertices")
        return f"<Gallery {self.name!r}: {about}>" if self.name else f"<Gallery: {about}>"

    def __getstate__(self) -> dict[str, object]:
        """The .arcs format loses nothing, but only a valid gallery is written in it."""
        context, text = Context(), c_char_p()
        writer = context.make(lib.arcguard_writer_new, lib.arcguard_writer_free, self._handle, b"arcs", 0.0)
        context.call(lib.arcguard_writer_gallery, writer, None, byref(text))
        return {**vars(self), "_handle": text.value, "_plan": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _handle=Gallery.from_text(state["_handle"], "arcs")._handle)

    def __copy__(self) -> Gallery:
        return self

    def __deepcopy__(self, memo: object) -> Gallery:
        return self


def as_gallery(thing: Gallery | Shape) -> Gallery:
    return thing if isinstance(thing, Gallery) else Gallery(thing)


def read(file: File, format: str | None = None, *, binary64: bool = False, id: str | None = None,
         layers: Iterable[str] = (), rooms: bool = False, snap: Number | None = None, tolerance: Number | None = None,
         at: PointLike | None = None, skip_errors: bool = False, gallery: int | None = None,
         shard: tuple[int, int] | None = None, exclude_layers: Iterable[str] = (), floor: bool = False,
         wall_width: Number | None = None, close_gaps: Number | None = None,
         min_width: Number | None = None, ranges: bool = False) -> list[Gallery]:
    """All galleries in a file, given by its path or open.  The options are those of the command.

    With `skip_errors`, a record that cannot be read is an InputWarning, unless that leaves no gallery.
    `ranges` says that cameras will have a range, so coordinates in longitude and latitude get an InputWarning.
    """
    distances = {"snap": snap, "tolerance": tolerance, "wall-width": wall_width, "close-gaps": close_gaps,
                 "min-width": min_width}
    values = {
        "id": id,
        **{name: numeral(distance) for name, distance in distances.items() if distance is not None},
        "at": None if at is None else ",".join(map(numeral, pair(at))),
        "gallery": None if gallery is None else str(operator.index(gallery)),
        "shard": None if shard is None else "/".join(str(operator.index(number)) for number in shard),
    }
    options: list[tuple[str, str | None]] = [option for option in values.items() if option[1] is not None]
    for name, globs in (("layer", layers), ("exclude-layer", exclude_layers)):
        options += [(name, glob) for glob in ([globs] if isinstance(globs, str) else globs)]
    options += [(name, None) for name, is_on in (("rooms", rooms), ("floor", floor), ("ranges", ranges)) if is_on]
    return _read(*source_of(file), format, options, binary64, skip_errors)


def layers(file: File, format: str | None = None) -> dict[str, int]:
    """The layers of a drawing, for read(), with the number of shapes on each."""
    data, name = source_of(file)

    def work() -> dict[str, int]:
        failures: list[tuple[str, str]] = []
        with reader_of("reader", data, name, False, None if format is None else encode(format)) as (context, reader):
            # A drawing without a closed shape has layers all the same, and they may show what to choose.
            while not is_abandoned():
                draft = Handle(lib.arcguard_draft_free)
                try:
                    if not context.call(lib.arcguard_reader_next_draft, reader, draft.out):
                        break
                except Error as error:
                    failures.append((str(error), error.status))
            found: dict[str, int] = {}
            count, index = c_uint64(), 0
            while (layer := lib.arcguard_reader_layer(reader, index, byref(count))) is not None:
                found[decode(layer)], index = count.value, index + 1
        if failures and not found:
            raise Error(*failures[0])
        return found

    return interruptibly(work)


def _only(galleries: list[Gallery]) -> Gallery:
    if len(galleries) != 1:
        raise Error(f"the input has {len(galleries)} galleries, not one; read() gives a list")
    return galleries[0]


def _adopt(handle: Handle, reader: Handle) -> Gallery:
    gallery = Gallery.__new__(Gallery)
    gallery._handle = handle
    gallery.name = decode_optional(lib.arcguard_reader_record_name(reader))
    gallery.record, gallery.part = lib.arcguard_reader_record(reader), lib.arcguard_reader_part(reader)
    gallery.line, gallery.number = lib.arcguard_reader_line(reader), lib.arcguard_reader_ordinal(reader)
    gallery.crs = decode_optional(lib.arcguard_reader_crs(reader))
    gallery._plan = reader if lib.arcguard_reader_is_plan(reader) else None
    gallery.ignored_lines = lib.arcguard_reader_ignored_lines(reader)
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
            notes += texts_from(lib.arcguard_reader_warning, reader)
        if handle:
            galleries.append(_adopt(handle, reader))
    if failure and not galleries:
        raise Error(*failure)
    # GeoJSON may name its reference system after its features.
    if not any(gallery.crs for gallery in galleries):
        for gallery in galleries:
            gallery.crs = decode_optional(lib.arcguard_reader_crs(reader))
    return galleries


def _read(data: bytes | None, name: str, format: str | None, options: _Options = (), binary64: bool = False,
          skip_errors: bool = False) -> list[Gallery]:
    notes: list[str] = []

    def work() -> list[Gallery]:
        with reader_of("reader", data, name, binary64, None if format is None else encode(format)) as (context, reader):
            for option, value in options:
                context.call(lib.arcguard_reader_set, reader, encode(option), None if value is None else encode(value))
            return _drain(context, reader, notes, skip_errors)

    try:
        return interruptibly(work)
    finally:
        for note in tuple(notes):
            warnings.warn(note, InputWarning, stacklevel=3)
