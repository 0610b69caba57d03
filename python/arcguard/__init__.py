"""Exact guards for galleries with curved walls.

>>> import arcguard
>>> hall = arcguard.Gallery([(0, 0), (8, 0), arcguard.Bulge(1), (8, 6), (0, 6)])
>>> cover = arcguard.guard(hall, kind="vertex")
>>> len(cover), arcguard.verify_guards(hall, cover).covered
(1, True)
"""
from ._c import Error, lib as _lib
from ._gallery import Gallery, InputWarning, read
from ._guards import DiagonalGuard, EdgeGuard, Guard, PointGuard, SegmentGuard, VertexGuard
from ._operations import check, guard, triangulate, verify_guards, visible
from ._predicates import hull, meet, on_arc, orient, orient_array, room, room_array
from ._results import Cover, Region, Report, Triangulation, Verdict
from ._rings import Bulge, Conic, Control, Joint, Through

__version__: str = _lib.arcguard_version().decode()

__all__ = [
    "Bulge", "Conic", "Control", "Cover", "DiagonalGuard", "EdgeGuard", "Error", "Gallery", "Guard", "InputWarning",
    "Joint", "PointGuard", "Region", "Report", "SegmentGuard", "Through", "Triangulation", "Verdict", "VertexGuard",
    "check", "guard", "hull", "meet", "on_arc", "orient", "orient_array", "read", "room", "room_array", "triangulate",
    "verify_guards", "visible",
]
