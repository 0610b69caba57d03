"""What the operations give back.  Exact values are Fractions; a rounded one is None beyond the range of floats."""
from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ._c import Context, Handle, lib
from ._documents import Writable
from ._gallery import Gallery, as_gallery
from ._geo import GeometryLike
from ._guards import LIMITS, Guard, GuardLike, PointGuard, SegmentGuard, as_guards, to_set
from ._numbers import Point
from ._picture import Drawable, Panel
from ._rings import Shape
from ._site import Site


@dataclass(frozen=True)
class _Result(Drawable):
    gallery: Gallery = field(repr=False, compare=False)

    def _owner(self) -> Gallery:
        return self.gallery

    def _panel(self) -> Panel:
        return Panel(self.gallery)


@dataclass(frozen=True)
class Report(_Result):
    """True for a valid gallery.  `fault` to `near` describe an invalid one, and the rest a valid one."""
    valid: bool
    fault: str | None = None
    reason: str | None = None
    edges: tuple[tuple[int, int], ...] = ()
    near: tuple[float | None, float | None] | None = None
    vertices: int | None = None
    holes: int | None = None
    convex_arcs: int | None = None
    concave_arcs: int | None = None
    piecewise_convex: bool | None = None
    monotone: tuple[int, int] | None = None
    area: float | None = None

    def __bool__(self) -> bool:
        return self.valid


@dataclass(frozen=True, init=False)
class Guards(_Result, Writable):
    """Any guards in a gallery, to write or to draw, with len() and iteration."""
    _subject = "guards"

    guards: tuple[Guard, ...]

    def __init__(self, gallery: Gallery | Shape, guards: Iterable[GuardLike] | GeometryLike) -> None:
        vars(self).update(gallery=as_gallery(gallery), guards=as_guards(guards))

    def __len__(self) -> int:
        return len(self.guards)

    def _has_cameras(self) -> bool:
        return any(isinstance(guard, (PointGuard, SegmentGuard)) or
                   any(getattr(guard, limit, None) is not None for limit in LIMITS) for guard in self.guards)

    def __iter__(self) -> Iterator[Guard]:
        return iter(self.guards)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "GeometryCollection", "geometries": self._geometries()}

    def _content(self, context: Context) -> tuple[Handle, None]:
        return to_set(context, self.guards), None

    def _panel(self) -> Panel:
        return Panel(self.gallery, guards=self.guards)


@dataclass(frozen=True)
class Cover(Guards):
    """Guards that cover the gallery.

    If no guards of the kind do, there are none, `fault` says why, and the one witness is the place.
    """
    covered: bool
    kind: str
    method: str
    bound: int | None  # the method's proven worst case
    lower_bound: int | None  # proven exactly, by the method "minimum"
    optimal: bool
    proof: str | None  # "exact" or "solver", if optimal
    witnesses: tuple[Point, ...] = field(repr=False)
    fault: str | None = None  # "unseen", "horn" or "irrational-cusp"
    remedy: str | None = None  # with a fault: a kind of guard that would do
    stopped_short: bool = field(default=False, repr=False)  # "auto" ran out of its budget; "greedy" would go on
    certificate: str | None = field(default=None, repr=False)  # if it was asked for
    coverage: float | None = None  # if a share or a count was asked for: the share that is seen, rounded down
    _site: Site | None = field(default=None, repr=False, compare=False)

    def _panel(self) -> Panel:
        if self._site and not self.fault:
            return Panel(self.gallery, guards=self.guards, sight=True, site=self._site)
        return Panel(self.gallery, guards=self.guards, mark=self.witnesses[0] if self.fault else None)


@dataclass(frozen=True)
class Triangulation(_Result):
    """`weak` holds the diagonals of the crescents, and `chains` the hull chain of each room that is not empty."""
    triangles: tuple[tuple[int, int, int], ...]
    weak: tuple[tuple[int, int], ...]
    chains: tuple[tuple[int, ...], ...]

    def _panel(self) -> Panel:
        return Panel(self.gallery, graph=True)


@dataclass(frozen=True)
class Verdict(_Result):
    """True if the guards see enough.  Unless they cover it, `fault` is "unseen", with a witness, or "bad-guard"."""
    guards: tuple[Guard, ...] = field(repr=False)
    covered: bool
    fault: str | None
    witness: Point | None
    bad_guard: int | None  # an index into `guards`
    reason: str | None
    unseen_area: float | None
    coverage: float | None = None  # the share that is seen, from 0 to 1, rounded down
    suffices: bool = False  # they cover it, or see the share that was asked for
    missed_targets: tuple[Point, ...] = ()  # the target points that too few guards see
    _site: Site = field(default=Site(), repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.covered or self.suffices

    def blind_spots(self) -> BlindSpots:
        """What the guards leave unseen, to write or to draw."""
        return BlindSpots(self.gallery, self.guards, self._site)

    def _panel(self) -> Panel:
        if self.bad_guard is not None:
            return Panel(self.gallery, self.reason)
        return Panel(self.gallery, guards=self.guards, sight=True, site=self._site)


@dataclass(frozen=True)
class BlindSpots(_Result, Writable):
    """What guards leave unseen, or see too seldom."""
    _subject = "regions"

    guards: tuple[Guard, ...] = field(repr=False)
    _site: Site = field(repr=False)

    def _content(self, context: Context) -> tuple[None, Handle]:
        return None, context.make(lib.arcguard_blind_spots, lib.arcguard_region_free, self.gallery._handle,
                                  to_set(context, self.guards), self._site.options(context))

    def _panel(self) -> Panel:
        return Panel(self.gallery, guards=self.guards, sight=True, site=self._site)


@dataclass(frozen=True)
class Region(_Result, Writable):
    """What guards see.  `corners` run counter-clockwise, and exist for one point or vertex in a straight gallery."""
    _subject = "regions"

    guards: tuple[Guard, ...] = field(repr=False)
    area: float | None
    corners: tuple[Point, ...]

    def _content(self, context: Context) -> tuple[None, Handle]:
        """The outline costs more than the area, so it is traced only now."""
        return None, context.make(lib.arcguard_visible, lib.arcguard_region_free, self.gallery._handle,
                                  to_set(context, self.guards), True)

    def _panel(self) -> Panel:
        return Panel(self.gallery, guards=self.guards, sight=True)
