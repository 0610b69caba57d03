"""Lists of points, and their way to and from the library's."""
from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ._c import Context, Handle, encode, lib, stream_of
from ._files import without_place
from ._geo import GeometryLike, points_of
from ._numbers import Mpq, PointLike, as_doubles, buffer_of, pair

Points = Iterable[PointLike] | GeometryLike


def to_points(points: Any) -> Handle:
    if isinstance(points, (str, bytes)):
        raise TypeError("text is no list of points")
    numbers = buffer_of(points, (2,)) or [number for point in points_of(points) for number in pair(point)]
    if (doubles := as_doubles(numbers)) is not None:
        return Context().make(lib.arcguard_points_new, lib.arcguard_points_free, doubles, len(numbers) // 2)
    # The library takes other numbers only as text.
    texts = [Mpq(number).text for number in numbers]
    text = "MULTIPOINT(" + ",".join(map(" ".join, zip(texts[::2], texts[1::2]))) + ")"
    with without_place(), stream_of(text.encode()) as stream:
        return Context().make(lib.arcguard_points_read, lib.arcguard_points_free, stream, encode("points"), 1)
