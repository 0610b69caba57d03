"""What a site asks of placing and verifying, and its way to the library's options."""
from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from ._c import Context, Error, Handle, encode, lib
from ._gallery import Gallery
from ._geo import GeometryLike, geometry_of, parts_of
from ._guards import Guard, GuardLike, PointGuard, VertexGuard, as_guard, as_guards
from ._numbers import Mpq, Number, PointLike

TargetLike = Gallery | PointLike | GeometryLike
GuardsLike = Iterable[GuardLike] | GeometryLike


def _targets_of(thing: Any) -> list[Gallery | PointGuard]:
    """A geometry stands for its parts."""
    if isinstance(thing, (Gallery, PointGuard)):
        return [thing]
    geometry = geometry_of(thing)
    parts = [thing] if geometry is None else parts_of(geometry)
    is_polygon = [geometry is not None and (geometry_of(part) or {}).get("type") == "Polygon" for part in parts]
    targets = [Gallery(part) if polygon else as_guard(part) for part, polygon in zip(parts, is_polygon)]
    if not all(isinstance(target, (Gallery, PointGuard)) for target in targets):
        raise TypeError("a target is a point, a polygon or a Gallery")
    return [target for target in targets if isinstance(target, (Gallery, PointGuard))]


@dataclass(frozen=True)
class Site:
    """The options, after the flags of the command.  None asks nothing."""
    range: Number | None = None
    fov: Number | None = None
    coverage: Number | None = None
    count: int | None = None
    seen_by: int | None = None
    targets: tuple[Gallery | PointGuard, ...] | None = None
    keep: tuple[Guard, ...] | None = None
    candidates: tuple[Guard, ...] | None = None

    @staticmethod
    def of(targets: Iterable[TargetLike] | TargetLike | None, keep: GuardsLike | None = None,
           candidates: GuardsLike | None = None, **numbers: Any) -> Site:
        is_one = isinstance(targets, (Gallery, PointGuard)) or geometry_of(targets) is not None
        things: Any = [targets] if is_one else targets
        found = None if targets is None else tuple(target for thing in things for target in _targets_of(thing))
        if found == ():
            raise Error("there is no target")
        return Site(**numbers, targets=found, keep=None if keep is None else as_guards(keep),
                    candidates=None if candidates is None else as_guards(candidates))

    def limit(self, guard: Guard) -> Guard:
        """The guard, with the range and field of view that it lacks."""
        if self.range is None and self.fov is None:
            return guard
        if not isinstance(guard, (PointGuard, VertexGuard)):
            raise Error("only a point or vertex guard can have a range or a field of view")
        return replace(guard, range=self.range if guard.range is None else guard.range,
                       fov=self.fov if guard.fov is None else guard.fov)

    def options(self, context: Context) -> Handle:
        """All but the sets of guards, which the library does not copy."""
        handle = context.make(lib.arcguard_options_new, lib.arcguard_options_free)
        for name in "range", "fov", "coverage", "count", "seen_by":
            if getattr(self, name) is not None:
                value = encode(str(Mpq(getattr(self, name)).value))
                context.call(lib.arcguard_options_set, handle, encode(name.replace("_", "-")), value)
        for target in self.targets or ():
            if isinstance(target, Gallery):
                context.call(lib.arcguard_options_add_target, handle, target._handle)
            else:
                context.call(lib.arcguard_options_add_target_point, handle, Mpq(target.x), Mpq(target.y))
        return handle
