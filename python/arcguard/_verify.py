"""Another tool's triangles, hulls and visibility polygons, and whether they are right."""
from __future__ import annotations

import itertools
import json
import operator
from array import array
from collections.abc import Callable, Iterable
from ctypes import byref, c_size_t, c_void_p
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, TypeVar

from ._c import Context, Error, Handle, decode_optional, encode, lib, stream_of
from ._files import File, content_of, read_all, without_place
from ._gallery import Gallery, as_gallery
from ._geo import GeometryLike, corners_of, geometry_of, parts_of, points_of
from ._guards import Guard, GuardLike, as_guard, to_set, vertex_number
from ._numbers import Mpq, Number, Point, PointLike, buffer_of, numeral, pair, point_from, rounded
from ._picture import Drawable, Panel
from ._points import Points, to_points
from ._results import Triangulation
from ._rings import Shape
from ._worker import interruptibly


class Demand(IntEnum):
    """arcguard_mesh_demand"""
    TILING, STRICT, DELAUNAY = range(3)


@dataclass(frozen=True)
class _Evidence:
    """The library's verdict, for its picture.  It is not copied, and is lost in a pickle."""
    verdict: Handle | None = None
    gallery: Gallery | None = None
    guards: tuple[Guard, ...] | None = None

    def __deepcopy__(self, memo: object) -> _Evidence:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _Evidence, ()


@dataclass(frozen=True)
class Finding(Drawable):
    """True if the result is right.  Else `fault` names what is wrong, and the rest says where and how much."""
    _evidence: _Evidence = field(repr=False, compare=False)
    fault: str | None
    reason: str | None
    triangle: int | None  # an index into the list
    edge: tuple[int, int] | None
    vertex: int | None  # or the number of a point
    witness: Point | None
    distance: float | None
    area: float | None
    share: float | None  # of the gallery, the hull, or what is seen

    def __bool__(self) -> bool:
        return self.fault is None

    def _panel(self) -> Panel:
        if self._evidence.verdict is None:
            raise Error("a finding that has been pickled has no picture")
        return Panel(self._evidence.gallery, guards=self._evidence.guards, verdict=self._evidence.verdict)


class Tiling(Finding):
    @property
    def tiles(self) -> bool:
        return bool(self)


F = TypeVar("F", bound=Finding)


def _judge(kind: type[F], function: Callable[..., int], *arguments: object, gallery: Gallery | None = None,
           guards: tuple[Guard, ...] | None = None) -> F:
    verdict = interruptibly(lambda: Context().make(function, lib.arcguard_verdict_free, *arguments))
    triangle, vertex, ends = c_size_t(), c_size_t(), (c_size_t * 2)()
    figures = {key: rounded(lib.arcguard_verdict_figure(verdict, encode(key))) for key in ("distance", "area", "share")}
    return kind(_Evidence(verdict, gallery, guards), fault=decode_optional(lib.arcguard_verdict_fault(verdict)),
                reason=decode_optional(lib.arcguard_verdict_reason(verdict)),
                triangle=triangle.value if lib.arcguard_verdict_triangle(verdict, byref(triangle)) else None,
                edge=(ends[0], ends[1]) if lib.arcguard_verdict_edge(verdict, ends) else None,
                vertex=vertex.value if lib.arcguard_verdict_vertex(verdict, byref(vertex)) else None,
                witness=point_from(lib.arcguard_verdict_witness, verdict), **figures)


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
    checked = list(map(operator.index, numbers))
    vertex_number(min(checked, default=0))
    vertex_number(max(checked, default=0))
    if len(checked) % 3:
        raise TypeError(f"{len(checked)} vertex numbers are not three for each triangle")
    corners = (c_size_t * len(checked)).from_buffer(array("L", checked))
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


def verify_triangles(gallery: Gallery | Shape | Points, triangles: TrianglesLike, *, strict: bool = False,
                     delaunay: bool = False, points: bool = False) -> Tiling:
    """Whether the triangles tile a straight gallery exactly, all wound the same way.

    They are vertex numbers, flat or in rows of three; rows of three points; or polygons of Shapely or GeoJSON.
    `strict` also refuses triangles of zero area, T-junctions and unused vertices, and `delaunay` those and any edge
    that is not Delaunay.  With `points`, the first argument is a list of points, whose convex hull is to be tiled.
    """
    given = _as_triangles(triangles)._handle
    demand = Demand.DELAUNAY if delaunay else Demand.STRICT if strict else Demand.TILING
    if points:
        return _judge(Tiling, lib.arcguard_verify_point_mesh, to_points(gallery), given, demand)
    subject = as_gallery(gallery)
    return _judge(Tiling, lib.arcguard_verify_mesh, subject._handle, given, demand, gallery=subject)


def verify_hull(points: Points, hull: Iterable[int] | Points) -> Finding:
    """Whether `hull`, by point numbers or by coordinates, runs round the points' convex hull, either way."""
    cloud, items = to_points(points), list(points_of(hull))
    if items and _is_index(items[0]):
        with without_place(), stream_of(json.dumps(list(map(vertex_number, items))).encode()) as stream:
            corners = Context().make(lib.arcguard_hull_read, lib.arcguard_points_free, stream, encode("hull"), cloud)
    else:
        corners = to_points(items)
    return _judge(Finding, lib.arcguard_verify_hull, cloud, corners)


def verify_visible(gallery: Gallery | Shape, *guards: GuardLike, region: Gallery | Shape,
                   within: Number = 0) -> Finding:
    """Whether `region` is what the guards see in a straight gallery, give or take `within` in x and in y.

    The region is a gallery, a ring, or a geometry with any number of polygons.  It may touch or cross itself.
    """
    subject, given = as_gallery(gallery), tuple(map(as_guard, guards))
    geometry = None if isinstance(region, Gallery) else geometry_of(region)
    parts = [as_gallery(region)] if geometry is None else list(map(Gallery, parts_of(geometry)))
    pointers = (c_void_p * len(parts))(*(part._handle._as_parameter_ for part in parts))
    # The work may outlive this call, so the array keeps its galleries.
    setattr(pointers, "parts", parts)
    return _judge(Finding, lib.arcguard_verify_visible, subject._handle, to_set(Context(), given), pointers, len(parts),
                  encode(Mpq(within).text), gallery=subject, guards=given)
