"""Many queries on one gallery, which is prepared once."""
from __future__ import annotations

import ctypes
import threading
from array import array
from collections.abc import Iterable
from ctypes import byref, c_bool, c_int, c_size_t
from functools import cached_property
from typing import Any

from ._c import Context, Error, Handle, lib
from ._gallery import Gallery, as_gallery
from ._geo import GeometryLike, geometry_of, parts_of, points_of
from ._guards import GuardLike, PointGuard, as_guards
from ._numbers import Mpq, Number, Point, PointLike, pair, point_from, rounded
from ._predicates import ask_each, numpy_for
from ._rings import Shape
from ._worker import interruptibly

_BYTES_OF_CORNER = 2 * ctypes.sizeof(ctypes.c_double)


def _two_points(row: Any) -> tuple[Number, ...]:
    try:
        items = list(points_of(row))
        p, q = (items[:2], items[2:]) if len(items) == 4 and geometry_of(row) is None else items
    except (TypeError, ValueError):
        raise TypeError(f"{row!r} is not two points") from None
    return pair(p) + pair(q)


class Scene:
    """A valid gallery, prepared for exact queries.  Threads may share it.

    A NumPy array of queries gives NumPy's arrays, and anything else gives lists.
    """

    def __init__(self, gallery: Gallery | Shape) -> None:
        self.gallery = as_gallery(gallery)
        self._handle = interruptibly(
            lambda: Context().make(lib.arcguard_scene_new, lib.arcguard_scene_free, self.gallery._handle))
        self._of_thread = threading.local()

    def __reduce__(self) -> tuple[Any, ...]:
        return Scene, (self.gallery,)

    def locate(self, points: Iterable[PointLike] | GeometryLike) -> Any:
        """For each row of an n by 2 array: 1 inside the gallery, 0 on a wall, -1 outside."""
        return ask_each(points_of(points), (2,), pair, self._locate_one, lib.arcguard_locate_array, self._handle)

    def sees(self, pairs: Iterable[Iterable[PointLike] | Iterable[Number] | GeometryLike] | GeometryLike) -> Any:
        """For each row of an n by 2 by 2 or n by 4 array: whether its two points see each other."""
        geometry = geometry_of(pairs)
        shape = (4,) if getattr(pairs, "ndim", None) == 2 else (2, 2)
        seen = ask_each(pairs if geometry is None else parts_of(geometry), shape, _two_points, self._sees_one,
                        lib.arcguard_sees_array, self._handle)
        return list(map(bool, seen)) if isinstance(seen, list) else seen.view(bool)

    def view(self, point: PointLike) -> View:
        """What the point sees.  One outside the gallery raises an Error with the status "invalid"."""
        return View(self, pair(point), numpy_for(point))

    def views(self, points: Iterable[PointLike] | GeometryLike) -> list[View | None]:
        """view() for each row of an n by 2 array, with None for a point outside."""
        numpy = numpy_for(points)

        def view_from(point: PointLike) -> View | None:
            try:
                return View(self, pair(point), numpy)
            except Error as error:
                if error.status != "invalid":
                    raise
                return None

        rows: Any = points
        return [view_from(point) for point in (rows.tolist() if numpy else points_of(rows))]

    def guards_in(self, guards: Iterable[GuardLike] | GeometryLike) -> list[PointGuard]:
        """Those of a building's point guards that stand in this gallery or on its walls, in their order."""
        found = []
        for guard in as_guards(guards):
            if not isinstance(guard, PointGuard):
                raise Error("only a point guard has a place of its own")
            if self._locate_one((guard.x, guard.y)) >= 0:
                found.append(guard)
        return found

    def _locate_one(self, numbers: Iterable[Number]) -> int:
        side = c_int()
        Context().call(lib.arcguard_locate, byref(side), *map(Mpq, numbers), self._handle)
        return side.value

    def _sees_one(self, numbers: Iterable[Number]) -> bool:
        seen = c_bool()
        Context().call(lib.arcguard_sees, byref(seen), *map(Mpq, numbers), self._handle)
        return seen.value

    def _look_from(self, x: Number, y: Number) -> Handle:
        """The library's view, which lasts until this thread's next."""
        own = self._of_thread
        if not hasattr(own, "view"):
            own.context = Context()
            own.view = own.context.make(lib.arcguard_view_new, lib.arcguard_view_free, self._handle)
        view: Handle = own.view
        if isinstance(x, float) and isinstance(y, float):
            own.context.call(lib.arcguard_view_from, view, x, y)
        else:
            own.context.call(lib.arcguard_view_from_rationals, view, Mpq(x), Mpq(y))
        return view


class View:
    """What one point sees.  `corners` run counter-clockwise; each coordinate is a float within `error` of the truth.

    The rest costs more than the view itself, and is found when it is first asked for.
    """

    def __init__(self, scene: Scene, viewpoint: tuple[Number, Number], numpy: Any) -> None:
        self.scene, self.viewpoint = scene, viewpoint
        count = c_size_t()
        address = lib.arcguard_view_corners(self._again(), byref(count))
        flat = array("d", ctypes.string_at(address, count.value * _BYTES_OF_CORNER) if count.value else b"")
        self.corners: Any = numpy.asarray(flat).reshape(-1, 2) if numpy else list(zip(flat[::2], flat[1::2]))

    def __repr__(self) -> str:
        return f"<View from {self.viewpoint} with {len(self.corners)} corners>"

    def _again(self) -> Handle:
        return self.scene._look_from(*self.viewpoint)

    @cached_property
    def error(self) -> float:
        return float(lib.arcguard_view_error(self._again()))

    @cached_property
    def area(self) -> float | None:
        """With its curved sides; None beyond the range of floats."""
        return rounded(lib.arcguard_view_area(self._again()))

    @cached_property
    def walls(self) -> tuple[tuple[int, int] | None, ...]:
        """For the side that leaves each corner, the ends of the edge that it lies on, or None for a shadow."""
        view, ends = self._again(), (c_size_t * 2)()
        return tuple((ends[0], ends[1]) if lib.arcguard_view_wall(view, index, ends) else None
                     for index in range(len(self.corners)))

    @cached_property
    def exact_corners(self) -> tuple[Point | None, ...]:
        """None for a corner that is built on an irrational square root."""
        view = self._again()
        return tuple(point_from(lib.arcguard_view_corner, view, index) for index in range(len(self.corners)))
