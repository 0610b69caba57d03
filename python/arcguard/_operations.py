"""The commands, as functions.  Each takes a Gallery, or anything that makes one."""
from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable
from ctypes import byref, c_double, c_int, c_size_t
from dataclasses import replace
from typing import Literal

from ._c import Context, Error, Handle, decode, decode_optional, lib, rows_from, value_of, written_by
from ._gallery import Gallery, as_gallery
from ._geo import GeometryLike
from ._guards import Guard, GuardLike, as_guard, as_guards, bound_of, from_set, method_of, to_set
from ._numbers import Mpq, Number, point_from, points_from, rounded
from ._prototypes import Progress
from ._results import Cover, Region, Report, Triangulation, Verdict
from ._rings import Shape
from ._site import GuardsLike, Site, TargetLike
from ._worker import interruptibly, is_abandoned

Kind = Literal["mobile", "edge", "vertex", "point", "wall"]
Method = Literal["auto", "dominance", "reduction", "contraction", "monotone", "greedy", "minimum"]


def _report_fault(gallery: Gallery) -> Report:
    handle = gallery._handle
    place = (c_double * 2)()
    has_place = lib.arcguard_gallery_fault_place(handle, place)
    return Report(gallery, valid=False, fault=decode(lib.arcguard_gallery_fault(handle)),
                  reason=decode(lib.arcguard_gallery_fault_reason(handle)),
                  edges=rows_from(lib.arcguard_gallery_fault_edge, handle, 2),
                  near=(rounded(place[0]), rounded(place[1])) if has_place else None)


def _report_shape(gallery: Gallery) -> Report:
    handle = gallery._handle
    x, y = Mpq(), Mpq()
    Context().call(lib.arcguard_gallery_monotone, handle, x, y)
    direction = int(x.value), int(y.value)
    return Report(gallery, valid=True, vertices=lib.arcguard_gallery_vertex_count(handle),
                  holes=lib.arcguard_gallery_hole_count(handle),
                  convex_arcs=lib.arcguard_gallery_convex_arc_count(handle),
                  concave_arcs=lib.arcguard_gallery_concave_arc_count(handle),
                  piecewise_convex=lib.arcguard_gallery_is_piecewise_convex(handle),
                  monotone=direction if any(direction) else None, area=rounded(lib.arcguard_gallery_area(handle)))


def check(gallery: Gallery | Shape) -> Report:
    """Whether the gallery is valid, and what it is like or what is wrong with it."""
    subject = as_gallery(gallery)
    return interruptibly(lambda: _report_shape(subject) if subject.valid else _report_fault(subject))


def choices_of(kind: str, method: str) -> tuple[int, int]:
    return value_of(kind, lib.arcguard_kind_name, "kind of guard"), value_of(method, lib.arcguard_method_name, "method")


def _certificate_of(gallery: Gallery, guards: Handle, options: Handle | None = None) -> str:
    arguments = lib.arcguard_certify, gallery._handle, guards, options
    return decode(written_by(lambda stream: Context().call(*arguments, stream)))


def certify(gallery: Gallery | Shape, guards: Iterable[GuardLike] | GeometryLike) -> str:
    """A proof that the guards cover the gallery, for arcguard-audit.  For a lower bound too, ask guard() for it."""
    subject, given = as_gallery(gallery), as_guards(guards)
    return interruptibly(lambda: _certificate_of(subject, to_set(Context(), given)))


def _cover_of(gallery: Gallery, found: Handle, kind: str) -> Cover:
    guards = from_set(found)
    proof = decode_optional(lib.arcguard_guards_proof(found))
    remedy = c_int()
    fault = decode_optional(lib.arcguard_guards_fault(found, byref(remedy)))
    return Cover(gallery, guards, covered=bool(guards), kind=kind, method=method_of(found), bound=bound_of(found),
                 lower_bound=lib.arcguard_guards_lower_bound(found) or None, optimal=proof is not None, proof=proof,
                 witnesses=points_from(lib.arcguard_guards_witness, found), fault=fault,
                 remedy=fault and decode_optional(lib.arcguard_kind_name(remedy.value)),
                 stopped_short=lib.arcguard_guards_stopped_short(found))


def guard(gallery: Gallery | Shape, kind: Kind | None = None, method: Method = "auto", *,
          time_limit: float | None = None, progress: Callable[[int, int, int], object] | None = None,
          range: Number | None = None, fov: Number | None = None, coverage: Number | None = None,
          count: int | None = None, seen_by: int | None = None,
          targets: Iterable[TargetLike] | TargetLike | None = None, candidates: GuardsLike | None = None,
          keep: GuardsLike | None = None, certificate: bool = False) -> Cover:
    """Guards of that kind, by default mobile, that cover the gallery.

    The arguments from `range` on ask for cameras, which are by default points.  Most are those of verify_guards().
    `count` guards see as much as they can.  They are chosen among the `candidates`, and those to `keep` stay.

    The method "minimum" gives its best so far after `time_limit` seconds, or when `progress` returns False.  That hears
    of the best count so far or 0, the lower bound and the number of witnesses, many times a second.  With `certificate`
    the cover has a proof of itself and of its lower bound, for arcguard-audit.
    """
    site = Site.of(targets, keep, candidates, range=range, fov=fov, coverage=coverage, count=count, seen_by=seen_by)
    if certificate and (coverage, count, seen_by, targets) != (None,) * 4:
        raise Error("a certificate proves only that all of a gallery is seen once")
    kind_name = kind or ("mobile" if site == Site() else "point")
    kind_value, method_value = choices_of(kind_name, method)
    if time_limit is not None and (method != "minimum" or not time_limit >= 0):
        raise Error('time_limit is a number of seconds, not negative, for the method "minimum"')
    if progress is not None and method != "minimum":
        raise Error('progress is for the method "minimum"')
    subject = as_gallery(gallery)
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    failures: list[BaseException] = []

    def go_on(_: object, count: int, lower_bound: int, witnesses: int) -> bool:
        """An exception cannot pass through C."""
        try:
            return (not is_abandoned() and time.monotonic() < deadline
                    and (progress is None or progress(count, lower_bound, witnesses) is not False))
        except BaseException as error:
            failures.append(error)
            return False

    def work() -> Cover:
        context = Context()
        options = site.options(context)
        sets = [None if guards is None else to_set(context, guards) for guards in (site.keep, site.candidates)]
        lib.arcguard_options_set_guards(options, *sets)
        listener = Progress(go_on) if method == "minimum" else Progress(0)
        found = context.make(lib.arcguard_place, lib.arcguard_guards_free, subject._handle, kind_value, method_value,
                             options, listener, None)
        if failures:
            raise failures.pop()
        cover = _cover_of(subject, found, kind_name)
        if certificate and cover.guards:
            cover = replace(cover, certificate=_certificate_of(subject, found, options))
        if site == Site():
            return cover
        if not cover.guards or (coverage is None and count is None):
            return replace(cover, remedy=None, _site=site)
        verdict = _verdict_of(subject, cover.guards, site, True)
        return replace(cover, covered=verdict.covered, coverage=verdict.coverage, _site=site)

    return interruptibly(work)


def _chain(graph: Handle, chain: int) -> tuple[int, ...]:
    length = lib.arcguard_graph_chain_length(graph, chain)
    return tuple(lib.arcguard_graph_chain_vertex(graph, chain, index) for index in range(length))


def triangulate(gallery: Gallery | Shape) -> Triangulation:
    """The constrained triangulation graph of a piecewise-convex gallery, or a triangulation of a straight one."""
    subject = as_gallery(gallery)

    def work() -> Triangulation:
        graph = Context().make(lib.arcguard_triangulate, lib.arcguard_graph_free, subject._handle)
        return Triangulation(
            subject, triangles=rows_from(lib.arcguard_graph_triangle, graph, 3),
            weak=rows_from(lib.arcguard_graph_weak, graph, 2),
            chains=tuple(_chain(graph, chain) for chain in range(lib.arcguard_graph_chain_count(graph))))

    return interruptibly(work)


def _verdict_of(gallery: Gallery, guards: tuple[Guard, ...], site: Site, measure: bool) -> Verdict:
    context, index = Context(), c_size_t()
    coverage = context.make(lib.arcguard_verify, lib.arcguard_coverage_free, gallery._handle, to_set(context, guards),
                            site.options(context), measure)
    fault = decode_optional(lib.arcguard_coverage_fault(coverage))
    reason = decode_optional(lib.arcguard_coverage_bad_guard(coverage, byref(index)))
    return Verdict(gallery, guards, covered=fault is None, fault=fault,
                   witness=point_from(lib.arcguard_coverage_witness, coverage),
                   bad_guard=None if reason is None else index.value, reason=reason,
                   unseen_area=rounded(lib.arcguard_coverage_unseen_area(coverage)),
                   coverage=rounded(lib.arcguard_coverage_share(coverage)),
                   suffices=lib.arcguard_coverage_suffices(coverage),
                   missed_targets=points_from(lib.arcguard_coverage_missed_target, coverage), _site=site)


def verify_guards(gallery: Gallery | Shape, guards: Iterable[GuardLike] | GeometryLike, *, measure: bool = False,
                  range: Number | None = None, fov: Number | None = None, coverage: Number | None = None,
                  seen_by: int | None = None, targets: Iterable[TargetLike] | TargetLike | None = None) -> Verdict:
    """Whether the guards see all of the gallery, decided exactly.  `measure` also finds the area that they miss.

    `range` and `fov` are for guards that state none.  It is enough to see `coverage` percent of the area, and only the
    `targets`, which are points and straight polygons.  Each point must be seen from `seen_by` different places.
    """
    site = Site.of(targets, range=range, fov=fov, coverage=coverage, seen_by=seen_by)
    subject, given = as_gallery(gallery), tuple(map(site.limit, as_guards(guards)))
    return interruptibly(lambda: _verdict_of(subject, given, site, measure))


def visible(gallery: Gallery | Shape, *guards: GuardLike) -> Region:
    """What the guards see between them."""
    subject, given = as_gallery(gallery), tuple(map(as_guard, guards))

    def work() -> Region:
        context = Context()
        region = context.make(lib.arcguard_visible, lib.arcguard_region_free, subject._handle, to_set(context, given),
                              False)
        return Region(subject, given, area=rounded(lib.arcguard_region_area(region)),
                      corners=points_from(lib.arcguard_region_corner, region))

    return interruptibly(work)
