"""Guards as plain objects, and their way to and from the library's sets."""
from __future__ import annotations

import operator
import sys
from collections.abc import Iterable, Iterator
from ctypes import byref, c_size_t
from dataclasses import dataclass, field, fields
from enum import IntEnum
from typing import TYPE_CHECKING, Any

from ._c import Context, Handle, decode, lib, texts_from
from ._files import File, content_of, read_all, warn_of
from ._geo import GeometryLike, Mappable, geometry_of, parts_of
from ._numbers import Mpq, Number, PointLike, pair, point_from

if TYPE_CHECKING:
    from ._gallery import Gallery


class GuardType(IntEnum):
    """arcguard_guard_type"""
    VERTEX, EDGE, DIAGONAL, POINT, SEGMENT = range(5)


LIMITS = "range", "fov", "heading"  # arcguard_limit


@dataclass(frozen=True, kw_only=True)
class _Limits:
    """A camera sees as far as `range`, and within `fov` degrees about `heading`, counter-clockwise from the x axis."""
    range: Number | None = field(default=None, repr=False)
    fov: Number | None = field(default=None, repr=False)
    heading: Number | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        names = [each.name for each in fields(self) if each.repr] + list(LIMITS)
        values = (f"{name}={getattr(self, name)!r}" for name in names if getattr(self, name) is not None)
        return f"{type(self).__name__}({', '.join(values)})"


@dataclass(frozen=True, repr=False)
class VertexGuard(_Limits):
    at: int


@dataclass(frozen=True)
class EdgeGuard:
    """The edge from one vertex to the next, in the input's direction."""
    start: int
    end: int


@dataclass(frozen=True)
class DiagonalGuard:
    """A segment in the gallery between two vertices."""
    start: int
    end: int


@dataclass(frozen=True, repr=False)
class PointGuard(_Limits, Mappable):
    x: Number
    y: Number

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Point", "coordinates": [float(self.x), float(self.y)]}


@dataclass(frozen=True)
class SegmentGuard(Mappable):
    start: tuple[Number, Number]
    end: tuple[Number, Number]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": [list(map(float, pair(end))) for end in (self.start, self.end)]}


Guard = VertexGuard | EdgeGuard | DiagonalGuard | PointGuard | SegmentGuard
GuardLike = Guard | PointLike | GeometryLike


@dataclass(frozen=True)
class StoredGuards:
    """A set from read_guards(), with len() and iteration.  `record` and `part` are None if it names no gallery."""
    guards: tuple[Guard, ...]
    record: int | None
    part: int | None

    def __len__(self) -> int:
        return len(self.guards)

    def __iter__(self) -> Iterator[Guard]:
        return iter(self.guards)


def vertex_number(number: int) -> int:
    """ctypes would wrap a number that does not fit."""
    if not 0 <= operator.index(number) <= sys.maxsize:
        raise IndexError(f"there is no vertex {number}")
    return operator.index(number)


def as_guard(thing: GuardLike) -> Guard:
    if isinstance(thing, (VertexGuard, EdgeGuard, DiagonalGuard, PointGuard, SegmentGuard)):
        return thing
    geometry = geometry_of(thing)
    if geometry is None:
        return PointGuard(*pair(thing))
    kind, coordinates = geometry.get("type"), geometry.get("coordinates", ())
    if kind == "Point":
        return PointGuard(*pair(coordinates[:2]))
    if kind == "LineString" and len(coordinates) == 2:
        return SegmentGuard(pair(coordinates[0][:2]), pair(coordinates[1][:2]))
    raise TypeError(f"a guard is a Point or a LineString of two points, which this {kind} is not")


def as_guards(things: Any) -> tuple[Guard, ...]:
    """A geometry, such as a MultiPoint, stands for its parts."""
    geometry = None if isinstance(things, Mappable) else geometry_of(things)
    return tuple(map(as_guard, things if geometry is None else parts_of(geometry)))


def to_set(context: Context, guards: Iterable[Guard]) -> Handle:
    handle = context.make(lib.arcguard_guards_new, lib.arcguard_guards_free)
    for index, guard in enumerate(guards):
        if isinstance(guard, PointGuard):
            context.call(lib.arcguard_guards_add_point, handle, Mpq(guard.x), Mpq(guard.y))
        elif isinstance(guard, SegmentGuard):
            context.call(lib.arcguard_guards_add_segment, handle, *map(Mpq, pair(guard.start) + pair(guard.end)))
        elif isinstance(guard, VertexGuard):
            context.call(lib.arcguard_guards_add, handle, GuardType.VERTEX, vertex_number(guard.at), 0)
        else:
            kind = GuardType.EDGE if isinstance(guard, EdgeGuard) else GuardType.DIAGONAL
            context.call(lib.arcguard_guards_add, handle, kind, vertex_number(guard.start), vertex_number(guard.end))
        for limit, name in enumerate(LIMITS):
            if getattr(guard, name, None) is not None:
                context.call(lib.arcguard_guards_set_limit, handle, index, limit, Mpq(getattr(guard, name)))
    return handle


def from_set(handle: Handle) -> tuple[Guard, ...]:
    ends, value = (c_size_t * 2)(), Mpq()

    def point(index: int, end: int) -> Any:
        return point_from(lib.arcguard_guards_point, handle, index, end)

    def limits(index: int) -> dict[str, Number]:
        return {name: value.value for limit, name in enumerate(LIMITS)
                if lib.arcguard_guards_limit(handle, index, limit, value)}

    def get(index: int) -> Guard:
        kind = lib.arcguard_guards_get(handle, index, ends)
        if kind == GuardType.VERTEX:
            return VertexGuard(ends[0], **limits(index))
        if kind == GuardType.POINT:
            return PointGuard(*point(index, 0), **limits(index))
        if kind == GuardType.SEGMENT:
            return SegmentGuard(point(index, 0), point(index, 1))
        return EdgeGuard(*ends) if kind == GuardType.EDGE else DiagonalGuard(*ends)

    return tuple(map(get, range(lib.arcguard_guards_count(handle))))


def method_of(handle: Handle) -> str:
    return decode(lib.arcguard_method_name(lib.arcguard_guards_method(handle)))


def bound_of(handle: Handle) -> int | None:
    bound = c_size_t()
    return bound.value if lib.arcguard_guards_bound(handle, byref(bound)) else None


def read_guards(file: File, gallery: Gallery | None = None, *, binary64: bool = False) -> list[StoredGuards]:
    """All sets of guards in a file, given by its path or open.  A text is one set, and so is each object of JSON.

    CSV, GeoJSON and DXF hold points and lines, with rounded numbers.  With their `gallery`, those that have not been
    moved become its vertices, edges and diagonals again.
    """
    notes: list[str] = []

    def take(context: Context, reader: Handle) -> StoredGuards | None:
        handle = Handle(lib.arcguard_guards_free)
        if not context.call(lib.arcguard_guard_reader_next, reader, handle.out):
            return None
        notes.extend(texts_from(lib.arcguard_guard_reader_warning, reader))
        record, part = lib.arcguard_guard_reader_record(reader), lib.arcguard_guard_reader_part(reader)
        if gallery is not None and (not record or (gallery.record or record, gallery.part or 0) == (record, part)):
            context.call(lib.arcguard_guards_restore, handle, gallery._handle)
        return StoredGuards(from_set(handle), record or None, part if record else None)

    sets = read_all("guard_reader", *content_of(file), take, binary64)
    warn_of(notes)
    return sets
