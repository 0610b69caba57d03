"""SVG pictures, which notebooks ask for."""
from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from ctypes import c_void_p
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._c import Context, Handle, decode, encode, lib, written_by
from ._documents import places_of
from ._guards import Guard, to_set
from ._numbers import Mpq, Point
from ._worker import interruptibly

if TYPE_CHECKING:
    from ._gallery import Gallery
    from ._site import Site


@dataclass(frozen=True)
class Panel:
    """A gallery and what is drawn on it.  The title is by default the gallery's name."""
    gallery: Gallery | None  # None for a verdict about points
    title: str | None = None
    graph: bool = False
    guards: Iterable[Guard] | None = None
    sight: bool = False
    mark: Point | None = None
    verdict: Handle | None = None
    site: Site | None = None


class Drawable(ABC):
    @abstractmethod
    def _panel(self) -> Panel: ...

    def svg(self) -> str:
        """A picture, as an SVG document."""
        return draw([self])

    def _repr_svg_(self) -> str:
        return self.svg()


def _add(context: Context, picture: Handle, panel: Panel, title: str | None) -> None:
    gallery, heading = panel.gallery and panel.gallery._handle, encode(title) if title else None
    if panel.verdict:
        context.call(lib.arcguard_picture_add_verdict, picture, panel.verdict, heading)
    else:
        context.call(lib.arcguard_picture_add_gallery, picture, gallery, heading)
    if panel.graph:
        triangulation = context.make(lib.arcguard_triangulate, lib.arcguard_graph_free, gallery)
        context.call(lib.arcguard_picture_add_graph, picture, gallery, triangulation)
    if panel.guards is not None:
        guard_set = to_set(context, panel.guards)
        if panel.site is not None:
            context.call(lib.arcguard_picture_add_coverage, picture, gallery, guard_set, panel.site.options(context))
        elif panel.sight:
            context.call(lib.arcguard_picture_add_sight, picture, gallery, guard_set)
        context.call(lib.arcguard_picture_add_guards, picture, gallery, guard_set)
    if panel.mark is not None:
        context.call(lib.arcguard_picture_add_mark, picture, gallery, *map(Mpq, panel.mark))


def _add_plan(context: Context, picture: Handle, galleries: list[Gallery]) -> bool:
    """Whether they are different galleries of one plan, which then waits for them."""
    plan = galleries[0]._plan if galleries else None
    if not plan or any(g._plan is not plan for g in galleries) or len({g.number for g in galleries}) < len(galleries):
        return False
    handles = (c_void_p * len(galleries))(*(gallery._handle._as_parameter_ for gallery in galleries))
    context.call(lib.arcguard_picture_add_plan, picture, handles, len(galleries), plan)
    return True


def draw(things: Drawable | Iterable[Drawable]) -> str:
    """One picture, as an SVG document, with a panel for each gallery or result.

    Different galleries from one reading of a drawing or a floor share one panel.
    """
    listed = [things] if isinstance(things, Drawable) else list(things)
    if not all(isinstance(thing, Drawable) for thing in listed):
        raise TypeError("a picture shows galleries, and results about them")
    panels = [thing._panel() for thing in listed]

    def work() -> str:
        context = Context()
        picture = context.make(lib.arcguard_picture_new, lib.arcguard_picture_free)
        galleries = [panel.gallery for panel in panels if panel.gallery]
        is_plan = len(galleries) == len(panels) and _add_plan(context, picture, galleries)
        places = iter(places_of(galleries))
        for panel in panels:
            title = panel.title
            if panel.gallery:
                record, part = next(places)
                place = f"record {record}, part {part}" if part else f"record {record}"
                if is_plan and len(panels) > 1:
                    title = title or str(panel.gallery.number)
                title = title or panel.gallery.name or (place if len(panels) > 1 else None)
            _add(context, picture, panel, title)
        return decode(written_by(lambda stream: context.call(lib.arcguard_picture_write, picture, stream)))

    return interruptibly(work)
