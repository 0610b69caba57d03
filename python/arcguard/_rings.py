"""Rings of points and arcs, and their way into the library's builder.

NumPy's arrays are known by the buffer protocol, so NumPy is not imported.
"""
from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from ._c import Context, Handle, lib
from ._geo import GeometryLike, geometry_of
from ._numbers import Mpqs, Number, PointLike, as_doubles, buffer_of, pair
from ._worker import interruptibly


class Item(IntEnum):
    """arcguard_item"""
    VERTICES, JOINTS, THROUGH, BULGE, CONTROL, CONIC_CCW, CONIC_CW = range(7)


@dataclass(frozen=True)
class Joint:
    """A point inside an edge, where one piece ends and the next begins.  It has no vertex number."""
    x: Number
    y: Number


@dataclass(frozen=True)
class Through:
    """The circular arc through a point."""
    x: Number
    y: Number


@dataclass(frozen=True)
class Bulge:
    """The circular arc with bulge = tan(angle / 4), positive when it turns counter-clockwise."""
    bulge: Number


@dataclass(frozen=True)
class Control:
    """The rational quadratic Bezier curve: an ellipse for a weight below 1, a parabola at 1, a hyperbola above."""
    x: Number
    y: Number
    weight: Number = 1


@dataclass(frozen=True)
class Conic:
    """The arc of axx + bxy + cyy + dx + ey + f = 0 that turns that way.  Both ends lie exactly on it."""
    a: Number
    b: Number
    c: Number
    d: Number
    e: Number
    f: Number
    ccw: bool = True


Edge = Through | Bulge | Control | Conic
Ring = Iterable[PointLike | Joint | Edge]
Shape = Ring | GeometryLike

EDGE_TYPES = (Through, Bulge, Control, Conic)
_NOT_VERTICES = (Joint, *EDGE_TYPES)
_POINTS_AT_ONCE = 4096


def item_of(part: Joint | Edge) -> tuple[Item, tuple[Number, ...]]:
    if isinstance(part, Joint):
        return Item.JOINTS, (part.x, part.y)
    if isinstance(part, Through):
        return Item.THROUGH, (part.x, part.y)
    if isinstance(part, Bulge):
        return Item.BULGE, (part.bulge,)
    if isinstance(part, Control):
        return Item.CONTROL, (part.x, part.y, part.weight)
    return Item.CONIC_CCW if part.ccw else Item.CONIC_CW, (part.a, part.b, part.c, part.d, part.e, part.f)


def _rings_of(shape: Any) -> list[Ring]:
    if isinstance(shape, (str, bytes)):
        raise TypeError("text is no ring: use Gallery.from_text() or Gallery.from_file()")
    geometry = geometry_of(shape)
    if geometry is None:
        return [shape]
    kind, coordinates = geometry.get("type"), geometry.get("coordinates", ())
    if kind == "MultiPolygon" and len(coordinates) == 1:
        coordinates = coordinates[0]
    elif kind == "LinearRing":
        coordinates = [coordinates]
    elif kind != "Polygon":
        raise TypeError(f"a gallery is one Polygon, which this {kind} is not; pass each polygon by itself")
    return [(position[:2] for position in ring) for ring in coordinates]


class _Builder:
    def __init__(self) -> None:
        self._context = Context()
        self._handle = self._context.make(lib.arcguard_builder_new, lib.arcguard_builder_free)

    def _add(self, item: Item, numbers: Sequence[Any]) -> None:
        if doubles := as_doubles(numbers):
            self._context.call(lib.arcguard_builder_add_doubles, self._handle, item, doubles, len(numbers))
        else:
            self._context.call(lib.arcguard_builder_add_rationals, self._handle, item, Mpqs(numbers), len(numbers))

    def _add_parts(self, ring: Iterable[Any]) -> None:
        for are_vertices, parts in itertools.groupby(ring, lambda part: not isinstance(part, _NOT_VERTICES)):
            if are_vertices:
                while numbers := [n for point in itertools.islice(parts, _POINTS_AT_ONCE) for n in pair(point)]:
                    self._add(Item.VERTICES, numbers)
            else:
                for part in parts:
                    self._add(*item_of(part))

    def build(self, rings: Iterable[Ring]) -> Handle:
        for index, ring in enumerate(rings):
            if index > 0:
                self._context.call(lib.arcguard_builder_start_hole, self._handle)
            if numbers := buffer_of(ring, (2,)):
                for start in range(0, len(numbers), 2 * _POINTS_AT_ONCE):
                    self._add(Item.VERTICES, numbers[start:start + 2 * _POINTS_AT_ONCE])
            else:
                self._add_parts(ring)
        gallery = Handle(lib.arcguard_gallery_free)
        interruptibly(lambda: self._context.call(lib.arcguard_builder_finish, self._handle, gallery.out))
        return gallery


def build(shape: Shape, holes: Iterable[Shape]) -> Handle:
    rings = _rings_of(shape)
    for hole in holes:
        outline = _rings_of(hole)
        if len(outline) != 1:
            raise TypeError(f"a hole is one ring, not {len(outline)}")
        rings += outline
    return _Builder().build(rings)
