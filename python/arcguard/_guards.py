"""Guards as plain objects, and their way to and from the library's sets."""
from __future__ import annotations

import operator
import sys
from collections.abc import Iterable
from ctypes import c_size_t
from dataclasses import dataclass
from enum import IntEnum

from ._c import Context, Handle, lib
from ._numbers import Mpq, Number, PointLike, pair
from ._rings import Geometry, geometry_of


class GuardType(IntEnum):
    """The values of arcguard_guard_type that go with vertex numbers."""
    VERTEX, EDGE, DIAGONAL = range(3)


@dataclass(frozen=True)
class VertexGuard:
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


@dataclass(frozen=True)
class PointGuard:
    x: Number
    y: Number


@dataclass(frozen=True)
class SegmentGuard:
    start: tuple[Number, Number]
    end: tuple[Number, Number]


Guard = VertexGuard | EdgeGuard | DiagonalGuard | PointGuard | SegmentGuard
GuardLike = Guard | PointLike | Geometry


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


def to_set(context: Context, guards: Iterable[Guard]) -> Handle:
    handle = context.make(lib.arcguard_guards_new, lib.arcguard_guards_free)
    for guard in guards:
        if isinstance(guard, PointGuard):
            context.call(lib.arcguard_guards_add_point, handle, Mpq(guard.x), Mpq(guard.y))
        elif isinstance(guard, SegmentGuard):
            context.call(lib.arcguard_guards_add_segment, handle, *map(Mpq, pair(guard.start) + pair(guard.end)))
        elif isinstance(guard, VertexGuard):
            context.call(lib.arcguard_guards_add, handle, GuardType.VERTEX, vertex_number(guard.at), 0)
        else:
            kind = GuardType.EDGE if isinstance(guard, EdgeGuard) else GuardType.DIAGONAL
            context.call(lib.arcguard_guards_add, handle, kind, vertex_number(guard.start), vertex_number(guard.end))
    return handle


def from_set(handle: Handle) -> tuple[Guard, ...]:
    """For a set that a method has found, which has no free points."""
    ends = (c_size_t * 2)()

    def get(index: int) -> Guard:
        kind = lib.arcguard_guards_get(handle, index, ends)
        if kind == GuardType.VERTEX:
            return VertexGuard(ends[0])
        return EdgeGuard(*ends) if kind == GuardType.EDGE else DiagonalGuard(*ends)

    return tuple(map(get, range(lib.arcguard_guards_count(handle))))
