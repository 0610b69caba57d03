"""Exact predicates, one at a time or for whole arrays.

An arc is (start, end) for a segment, or (start, edge, end), or a LineString of two points.
"""
from __future__ import annotations

import math
import sys
from array import array
from collections.abc import Callable, Iterable, Mapping
from ctypes import byref, c_bool, c_char_p, c_double, c_int
from typing import Any, NamedTuple

from ._c import Context, Handle, decode, encode, lib
from ._files import without_place
from ._geo import GeometryLike, corners_of, geometry_of, lines_of, parts_of, points_of
from ._numbers import Mpq, Mpqs, Number, PointLike, as_doubles, buffer_of, numeral, pair
from ._rings import EDGE_TYPES, Edge, Item, item_of

Arc = tuple[PointLike, PointLike] | tuple[PointLike, Edge, PointLike] | GeometryLike

_EDGE_FORMS = {
    Item.THROUGH: "through {} {}",
    Item.BULGE: "bulge {}",
    Item.CONTROL: "control {} {} weight {}",
    Item.CONIC_CCW: "conic {} {} {} {} {} {} ccw",
    Item.CONIC_CW: "conic {} {} {} {} {} {} cw",
}


class CommonPoint(NamedTuple):
    """`near` holds the nearest floats.  `kind` is "end" at an end of either arc, else "cross" or "touch"."""
    near: tuple[float, float]
    kind: str


def _rationals(*points: object) -> list[Mpq]:
    return [Mpq(number) for point in points for number in pair(point)]


def _ends_of(geometry: Mapping[str, Any]) -> list[Any]:
    lines = list(lines_of(geometry))
    if len(lines) != 1 or len(lines[0]) != 2:
        raise TypeError(f"an arc is a LineString of two points, which this {geometry.get('type')} is not")
    return lines[0]


def _make_arc(arc: Any) -> Handle:
    geometry = geometry_of(arc)
    start, *middle, end = arc if geometry is None else _ends_of(geometry)
    words = "line"
    if middle:
        if len(middle) > 1 or not isinstance(middle[0], EDGE_TYPES):
            raise TypeError(f"{arc!r} is not an arc (start, end) or (start, edge, end)")
        item, numbers = item_of(middle[0])
        words = _EDGE_FORMS[item].format(*map(numeral, numbers))
    with without_place():
        return Context().make(lib.arcguard_arc_new, lib.arcguard_arc_free, *_rationals(start), encode(words),
                              *_rationals(end))


def _ask(predicate: Callable[..., int], *operands: object) -> int:
    answer = c_int()
    Context().call(predicate, byref(answer), *operands)
    return answer.value


def orient(a: PointLike, b: PointLike, c: PointLike) -> int:
    """The turn a, b, c: 1 is left, 0 collinear, -1 right."""
    return _ask(lib.arcguard_orient, *_rationals(a, b, c))


def incircle(a: PointLike, b: PointLike, c: PointLike, d: PointLike) -> int:
    """1 if d is inside the circle through a, b and c, 0 on it, -1 outside; the reverse if those three turn right."""
    return _ask(lib.arcguard_incircle, Mpqs(number for point in (a, b, c, d) for number in pair(point)))


def hull(point: PointLike, points: Iterable[PointLike] | GeometryLike) -> int:
    """1 inside the convex hull of the points, 0 on its boundary, -1 outside.  A flat hull is all boundary."""
    corners = Mpqs(number for corner in points_of(points) for number in pair(corner))
    return _ask(lib.arcguard_hull, *_rationals(point), corners, len(corners) // 2)


def room(point: PointLike, arc: Arc) -> int:
    """1 inside the region between the arc and its chord, 0 on its boundary, -1 outside."""
    return _ask(lib.arcguard_room, *_rationals(point), _make_arc(arc))


def on_arc(point: PointLike, arc: Arc) -> bool:
    """Whether the point lies on the arc, ends included; or on any line of a geometry, such as a polygon's boundary."""
    geometry = geometry_of(arc)
    if geometry is not None:
        # The hull of two points is their segment, even if they are equal.
        return any(hull(point, line[index:index + 2]) == 0
                   for line in lines_of(geometry) for index in range(max(len(line) - 1, 1)))
    answer = c_bool()
    Context().call(lib.arcguard_on_arc, byref(answer), *_rationals(point), _make_arc(arc))
    return answer.value


def meet(first: Arc, second: Arc) -> int | None:
    """The number of common points, ends included, or None if the arcs overlap."""
    count = _ask(lib.arcguard_meet, _make_arc(first), _make_arc(second))
    return None if count < 0 else count


def intersect(first: Arc, second: Arc) -> list[CommonPoint] | None:
    """The common points, by x and then y, or None if the arcs overlap."""
    points, kinds = (c_double * 8)(), (c_char_p * 4)()
    count = _ask(lib.arcguard_intersect, points, kinds, _make_arc(first), _make_arc(second))
    if count < 0:
        return None
    return [CommonPoint((points[2 * index], points[2 * index + 1]), decode(kinds[index] or b""))
            for index in range(count)]


def numpy_for(rows: object) -> Any:
    """NumPy if these are its array, else None."""
    numpy = sys.modules.get("numpy")
    return numpy if numpy and isinstance(rows, numpy.ndarray) else None


def ask_each(rows: Any, shape: tuple[int, ...], flatten: Callable[[Any], tuple[Number, ...]],
             single: Callable[[Any], int], many: Callable[..., int], *shared: object) -> Any:
    """Each row has that shape.  Numbers that doubles do not hold go to the single predicate, so none is rounded."""
    width = math.prod(shape)
    numbers = buffer_of(rows, shape) or [number for row in rows for number in flatten(row)]
    signs = array("b", bytes(len(numbers) // width))
    if doubles := as_doubles(numbers):
        Context().call(many, signs.buffer_info()[0], doubles, len(signs), *shared)
    else:
        for index in range(len(signs)):
            signs[index] = single(numbers[width * index:width * (index + 1)])
    numpy = numpy_for(rows)
    return numpy.asarray(signs) if numpy else signs.tolist()


def _triple(row: Any) -> tuple[Number, ...]:
    try:
        a, b, c = corners_of(row)
    except (TypeError, ValueError):
        raise TypeError(f"{row!r} is not three points") from None
    return pair(a) + pair(b) + pair(c)


def orient_array(triples: Iterable[Iterable[PointLike] | GeometryLike] | GeometryLike) -> Any:
    """orient() for each row of an n by 3 by 2 array.  NumPy's array gives an array of int8, anything else a list."""
    geometry = geometry_of(triples)
    return ask_each(triples if geometry is None else parts_of(geometry), (3, 2), _triple,
                    lambda row: _ask(lib.arcguard_orient, *map(Mpq, row)), lib.arcguard_orient_array)


def _quadruple(row: Any) -> tuple[Number, ...]:
    try:
        a, b, c, d = row
    except (TypeError, ValueError):
        raise TypeError(f"{row!r} is not four points") from None
    return pair(a) + pair(b) + pair(c) + pair(d)


def incircle_array(quadruples: Iterable[Iterable[PointLike]]) -> Any:
    """incircle() for each row of an n by 4 by 2 array, with the answers as orient_array() gives them."""
    return ask_each(quadruples, (4, 2), _quadruple, lambda row: _ask(lib.arcguard_incircle, Mpqs(row)),
                    lib.arcguard_incircle_array)


def room_array(points: Iterable[PointLike] | GeometryLike, arc: Arc) -> Any:
    """room() for each row of an n by 2 array, with the answers as orient_array() gives them."""
    made = _make_arc(arc)
    return ask_each(points_of(points), (2,), pair, lambda row: _ask(lib.arcguard_room, *map(Mpq, row), made),
                    lib.arcguard_room_array, made)
