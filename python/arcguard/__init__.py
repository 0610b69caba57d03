"""Exact guards for galleries with curved walls.

>>> import arcguard
>>> hall = arcguard.Gallery([(0, 0), (8, 0), arcguard.Bulge(1), (8, 6), (0, 6)])
>>> cover = arcguard.guard(hall, kind="vertex")
>>> len(cover), arcguard.verify_guards(hall, cover).covered
(1, True)
"""
from ._c import Error, lib as _lib, stats
from ._documents import OutputWarning, to_text, write
from ._files import InputWarning, read_points
from ._gallery import Gallery, layers, read
from ._generate import generate
from ._graphs import Domination, Graph, dominate, read_graphs
from ._guards import DiagonalGuard, EdgeGuard, Guard, PointGuard, SegmentGuard, StoredGuards, VertexGuard, read_guards
from ._operations import certify, check, guard, triangulate, verify_guards, visible
from ._picture import draw
from ._predicates import (CommonPoint, hull, incircle, incircle_array, intersect, meet, on_arc, orient, orient_array,
                          room, room_array)
from ._queries import Claim, Claims, Timing, bench, predicate, verify_predicates
from ._results import BlindSpots, Cover, Guards, Region, Report, Triangulation, Verdict
from ._rings import Bulge, Conic, Control, Joint, Through
from ._scene import Scene, View
from ._verify import Finding, Tiling, Triangles, read_triangles, verify_hull, verify_triangles, verify_visible

__version__: str = _lib.arcguard_version().decode()

__all__ = [
    "BlindSpots", "Bulge", "Claim", "Claims", "CommonPoint", "Conic", "Control", "Cover", "DiagonalGuard", "Domination",
    "EdgeGuard", "Error", "Finding", "Gallery", "Graph", "Guard", "Guards", "InputWarning", "Joint", "OutputWarning",
    "PointGuard", "Region", "Report", "Scene", "SegmentGuard", "StoredGuards", "Through", "Tiling", "Timing",
    "Triangles", "Triangulation", "Verdict", "VertexGuard", "View", "bench", "certify", "check", "dominate", "draw",
    "generate", "guard", "hull", "incircle", "incircle_array", "intersect", "layers", "meet", "on_arc", "orient",
    "orient_array", "predicate", "read", "read_graphs", "read_guards", "read_points", "read_triangles", "room",
    "room_array", "stats", "to_text", "triangulate", "verify_guards", "verify_hull", "verify_predicates",
    "verify_triangles", "verify_visible", "visible", "write",
]
