"""What the operations give back.  Exact values are Fractions; a rounded one is None beyond the range of floats."""
from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ._gallery import Gallery
from ._guards import Guard
from ._numbers import Point
from ._picture import Drawable, draw


@dataclass(frozen=True)
class _Result(Drawable):
    gallery: Gallery = field(repr=False, compare=False)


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

    def svg(self) -> str:
        return self.gallery.svg()


@dataclass(frozen=True)
class Cover(_Result):
    """Guards that cover the gallery, with len() and iteration.

    If all guards of the kind together leave something unseen, there are none, and the one witness is such a point.
    """
    guards: tuple[Guard, ...]
    covered: bool
    kind: str
    method: str
    bound: int | None  # the method's proven worst case
    lower_bound: int | None  # proven exactly, by the method "minimum"
    optimal: bool
    proof: str | None  # "exact" or "solver", if optimal
    witnesses: tuple[Point, ...] = field(repr=False)

    def __len__(self) -> int:
        return len(self.guards)

    def __iter__(self) -> Iterator[Guard]:
        return iter(self.guards)

    def svg(self) -> str:
        return draw(self.gallery._handle, self.gallery.name, guards=self.guards)


@dataclass(frozen=True)
class Triangulation(_Result):
    """`weak` holds the diagonals of the crescents, and `chains` the hull chain of each room that is not empty."""
    triangles: tuple[tuple[int, int, int], ...]
    weak: tuple[tuple[int, int], ...]
    chains: tuple[tuple[int, ...], ...]

    def svg(self) -> str:
        return draw(self.gallery._handle, self.gallery.name, graph=True)


@dataclass(frozen=True)
class Verdict(_Result):
    """True if the guards cover the gallery.  Else `fault` is "unseen", with a witness, or "bad-guard"."""
    guards: tuple[Guard, ...] = field(repr=False)
    covered: bool
    fault: str | None
    witness: Point | None
    bad_guard: int | None  # an index into `guards`
    reason: str | None
    unseen_area: float | None

    def __bool__(self) -> bool:
        return self.covered

    def svg(self) -> str:
        if self.bad_guard is not None:
            return draw(self.gallery._handle, self.reason)
        return draw(self.gallery._handle, self.gallery.name, guards=self.guards, sight=True)


@dataclass(frozen=True)
class Region(_Result):
    """What guards see.  `corners` run counter-clockwise, and exist for one point or vertex in a straight gallery."""
    guards: tuple[Guard, ...] = field(repr=False)
    area: float | None
    corners: tuple[Point, ...]

    def svg(self) -> str:
        return draw(self.gallery._handle, self.gallery.name, guards=self.guards, sight=True)
