"""Another tool's triangles, and whether they tile a gallery."""
from __future__ import annotations

import itertools
import operator
from collections.abc import Iterable
from ctypes import byref, c_size_t
from typing import Any

from ._c import Context, Handle, decode_optional, lib
from ._files import File, content_of, read_all, without_place
from ._gallery import Gallery, as_gallery
from ._geo import GeometryLike, corners_of, geometry_of, parts_of
from ._guards import vertex_number
from ._numbers import PointLike, buffer_of, numeral, pair
from ._results import Tiling, Triangulation
from ._rings import Shape
from ._worker import interruptibly


class Triangles:
    """A list of triangles from read_triangles(), for verify_triangles()."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle


TrianglesLike = (Triangles | Triangulation | GeometryLike | Iterable[int] | Iterable[Iterable[int]]
                 | Iterable[Iterable[PointLike] | GeometryLike])


def _take(context: Context, reader: Handle) -> Triangles | None:
    handle = Handle(lib.arcguard_triangles_free)
    return Triangles(handle) if context.call(lib.arcguard_triangle_reader_next, reader, handle.out) else None


def read_triangles(file: File, *, binary64: bool = False) -> list[Triangles]:
    """All lists of triangles in a file, given by its path or open."""
    return read_all("triangle_reader", *content_of(file), _take, binary64)


def _by_numbers(numbers: Iterable[int]) -> Triangles:
    checked = list(map(vertex_number, numbers))
    if len(checked) % 3:
        raise TypeError(f"{len(checked)} vertex numbers are not three for each triangle")
    corners = (c_size_t * len(checked))(*checked)
    return Triangles(Context().make(lib.arcguard_triangles_new, lib.arcguard_triangles_free, corners,
                                    len(checked) // 3))


def _by_points(rows: Iterable[list[Any]]) -> Triangles:
    """The library takes coordinates only as text."""
    rings = (",".join(" ".join(map(numeral, pair(point))) for point in (*row, row[0])) for row in rows)
    text = "MULTIPOLYGON(" + ",".join(f"(({ring}))" for ring in rings) + ")"
    with without_place():
        return read_all("triangle_reader", text.encode(), "triangles", _take)[0]


def _is_index(item: Any) -> bool:
    try:
        operator.index(item)
    except TypeError:
        return False
    return True


def _as_triangles(thing: Any) -> Triangles:
    if isinstance(thing, Triangles):
        return thing
    if isinstance(thing, (str, bytes)):
        raise TypeError("text is no list of triangles: use read_triangles()")
    if numbers := buffer_of(thing, (3,)):
        return _by_numbers(numbers)
    geometry = geometry_of(thing)
    items = list(thing.triangles if isinstance(thing, Triangulation) else parts_of(geometry) if geometry else thing)
    if not items or _is_index(items[0]):
        return _by_numbers(items)
    rows = [corners_of(item) for item in items]
    for index, row in enumerate(rows):
        if len(row) != 3:
            raise TypeError(f"triangle {index} has {len(row)} corners")
    return _by_numbers(itertools.chain.from_iterable(rows)) if _is_index(rows[0][0]) else _by_points(rows)


def verify_triangles(gallery: Gallery | Shape, triangles: TrianglesLike, *, strict: bool = False) -> Tiling:
    """Whether the triangles tile a straight gallery exactly, all wound the same way.

    They are vertex numbers, flat or in rows of three; rows of three points; or polygons of Shapely or GeoJSON.
    `strict` also refuses triangles of zero area, T-junctions and unused vertices.
    """
    subject, given = as_gallery(gallery), _as_triangles(triangles)

    def work() -> Tiling:
        tiling = Context().make(lib.arcguard_verify_triangles, lib.arcguard_tiling_free, subject._handle,
                                given._handle, strict)
        fault = decode_optional(lib.arcguard_tiling_fault(tiling))
        triangle, vertex, ends = c_size_t(), c_size_t(), (c_size_t * 2)()
        return Tiling(subject, tiles=fault is None, fault=fault,
                      reason=decode_optional(lib.arcguard_tiling_fault_reason(tiling)),
                      triangle=triangle.value if lib.arcguard_tiling_fault_triangle(tiling, byref(triangle)) else None,
                      edge=(ends[0], ends[1]) if lib.arcguard_tiling_fault_edge(tiling, ends) else None,
                      vertex=vertex.value if lib.arcguard_tiling_fault_vertex(tiling, byref(vertex)) else None)

    return interruptibly(work)
