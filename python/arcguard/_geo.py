"""__geo_interface__, by which Shapely and others exchange geometries of GeoJSON, so that none of them is imported."""
from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import Any, Protocol

_DEPTHS = {"Point": 0, "MultiPoint": 1, "LineString": 1, "LinearRing": 1, "MultiLineString": 2, "Polygon": 2,
           "MultiPolygon": 3}


class Geometry(Protocol):
    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


GeometryLike = Geometry | Mapping[str, Any]


class Mappable(ABC):
    """One of this module's own objects, which are more exact than their geometry."""

    @property
    @abstractmethod
    def __geo_interface__(self) -> dict[str, Any]:
        """A geometry of GeoJSON, with floats for numbers and chords for arcs."""


def geometry_of(thing: object) -> Mapping[str, Any] | None:
    """The thing as a geometry of GeoJSON, if it is one or a feature."""
    if isinstance(thing, Mappable):
        raise TypeError(f"this {type(thing).__name__} would be rounded; if that will do, pass its __geo_interface__")
    geometry = getattr(thing, "__geo_interface__", thing)
    if isinstance(geometry, Mapping) and geometry.get("type") == "Feature":
        geometry = geometry.get("geometry")
    return geometry if isinstance(geometry, Mapping) else None


def parts_of(geometry: Mapping[str, Any]) -> Iterator[Mapping[str, Any]]:
    """The points, lines and polygons in a geometry or a collection, but for empty ones."""
    kind = geometry.get("type")
    if kind in ("GeometryCollection", "FeatureCollection"):
        for member in geometry["geometries" if kind == "GeometryCollection" else "features"]:
            yield from parts_of(geometry_of(member) or {"type": "Point"})
    elif kind not in _DEPTHS:
        raise TypeError(f"{kind!r} is no type of geometry")
    elif kind.startswith("Multi"):
        for coordinates in geometry.get("coordinates", ()):
            yield from parts_of({"type": kind.removeprefix("Multi"), "coordinates": coordinates})
    elif len(geometry.get("coordinates", ())):
        yield geometry


def lines_of(geometry: Mapping[str, Any]) -> Iterator[list[tuple[Any, ...]]]:
    """The points (x, y) of each line or ring.  A point is a line of one."""
    for part in parts_of(geometry):
        lines = part["coordinates"]
        for _ in range(_DEPTHS["Polygon"] - _DEPTHS[part["type"]]):
            lines = [lines]
        yield from ([tuple(position[:2]) for position in line] for line in lines)


def points_of(thing: Any) -> Any:
    """The points of a geometry, in order.  Anything else stands for its own items."""
    geometry = geometry_of(thing)
    return thing if geometry is None else [point for line in lines_of(geometry) for point in line]


def corners_of(triangle: Any) -> Any:
    """As points_of(), without the point that closes a triangle's ring."""
    points = list(points_of(triangle))
    return points[:3] if len(points) == 4 and tuple(points[0]) == tuple(points[3]) else points
