"""SVG pictures, which notebooks ask for."""
from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable

from ._c import Context, Handle, decode, encode, lib, written_by
from ._guards import Guard, to_set
from ._worker import interruptibly


class Drawable(ABC):
    @abstractmethod
    def svg(self) -> str:
        """A picture, as an SVG document."""

    def _repr_svg_(self) -> str:
        return self.svg()


def draw(gallery: Handle, title: str | None, *, graph: bool = False, guards: Iterable[Guard] | None = None,
         sight: bool = False) -> str:
    def work() -> str:
        context = Context()
        picture = context.make(lib.arcguard_picture_new, lib.arcguard_picture_free)
        context.call(lib.arcguard_picture_add_gallery, picture, gallery, encode(title) if title else None)
        if graph:
            triangulation = context.make(lib.arcguard_triangulate, lib.arcguard_graph_free, gallery)
            context.call(lib.arcguard_picture_add_graph, picture, gallery, triangulation)
        if guards is not None:
            guard_set = to_set(context, guards)
            if sight:
                context.call(lib.arcguard_picture_add_sight, picture, gallery, guard_set)
            context.call(lib.arcguard_picture_add_guards, picture, gallery, guard_set)
        return decode(written_by(lambda stream: context.call(lib.arcguard_picture_write, picture, stream)))

    return interruptibly(work)
