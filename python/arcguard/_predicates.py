"""Exact predicates, asked as the queries of `arcguard predicate`.

An arc is (start, end) for a segment, or (start, edge, end).
"""
from __future__ import annotations

from collections.abc import Iterable
from ctypes import byref, c_char_p

from ._c import Context, Error, decode, lib, stream_of
from ._numbers import PointLike, numeral, pair
from ._rings import EDGE_TYPES, Edge, Item, item_of

Arc = tuple[PointLike, PointLike] | tuple[PointLike, Edge, PointLike]

_SIGNS = {"left": 1, "collinear": 0, "right": -1, "inside": 1, "boundary": 0, "outside": -1}
_EDGE_FORMS = {
    Item.THROUGH: "through {} {}",
    Item.BULGE: "bulge {}",
    Item.CONTROL: "control {} {} weight {}",
    Item.CONIC_CCW: "conic {} {} {} {} {} {} ccw",
    Item.CONIC_CW: "conic {} {} {} {} {} {} cw",
}


def _point(point: object) -> str:
    return " ".join(map(numeral, pair(point)))


def _arc(arc: Arc) -> str:
    start, *middle, end = arc
    if not middle:
        return f"{_point(start)} line {_point(end)}"
    if len(middle) > 1 or not isinstance(middle[0], EDGE_TYPES):
        raise TypeError(f"{arc!r} is not an arc (start, end) or (start, edge, end)")
    item, numbers = item_of(middle[0])
    return f"{_point(start)} {_EDGE_FORMS[item].format(*map(numeral, numbers))} {_point(end)}"


def _ask(*words: str) -> str:
    context, answer = Context(), c_char_p()
    with stream_of(" ".join(words).encode()) as stream:
        queries = context.make(lib.arcguard_queries_new, lib.arcguard_queries_free, stream, b"query")
        try:
            context.call(lib.arcguard_queries_next, queries, byref(answer))
        except Error as error:
            # The place is in a text that the caller has not seen.
            raise Error(str(error).split(": ", 1)[-1], error.status) from None
    return decode(answer.value or b"")


def orient(a: PointLike, b: PointLike, c: PointLike) -> int:
    """The turn a, b, c: 1 is left, 0 collinear, -1 right."""
    return _SIGNS[_ask("orient", _point(a), _point(b), _point(c))]


def hull(point: PointLike, points: Iterable[PointLike]) -> int:
    """1 inside the convex hull of the points, 0 on its boundary, -1 outside.  A flat hull is all boundary."""
    return _SIGNS[_ask("hull", _point(point), *map(_point, points))]


def room(point: PointLike, arc: Arc) -> int:
    """1 inside the region between the arc and its chord, 0 on its boundary, -1 outside."""
    return _SIGNS[_ask("room", _point(point), _arc(arc))]


def on_arc(point: PointLike, arc: Arc) -> bool:
    """Whether the point lies on the arc, ends included."""
    return _ask("on-arc", _point(point), _arc(arc)) == "yes"


def meet(first: Arc, second: Arc) -> int | None:
    """The number of common points, ends included, or None if the arcs overlap."""
    answer = _ask("meet", _arc(first), _arc(second))
    return None if answer == "overlap" else int(answer)
