"""Triangulation graphs without geometry, and their 2-dominating sets."""
from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ._c import Context, Handle, decode_optional, lib, rows_from
from ._files import File, content_of, read_all, without_place
from ._guards import Guard, bound_of, from_set, method_of, vertex_number
from ._operations import Kind, Method, choices_of
from ._results import Triangulation
from ._worker import interruptibly


@dataclass(frozen=True)
class Graph:
    """A triangulation of a polygon, by vertex numbers alone.  They need not be consecutive."""
    triangles: tuple[tuple[int, int, int], ...]
    name: str | None = field(default=None, compare=False)

    @property
    def vertices(self) -> int:
        return len(self.triangles) + 2

    @staticmethod
    def from_diagonals(vertices: int, diagonals: Iterable[tuple[int, int]]) -> Graph:
        """The polygon's vertices are numbered from 0, in order."""
        numbers = [vertices, *(end for start, stop in diagonals for end in (start, stop))]
        return graph_of(" ".join(str(vertex_number(number)) for number in numbers))


@dataclass(frozen=True)
class Domination:
    """Guards that end at two or more vertices of every triangle, with len() and iteration."""
    guards: tuple[Guard, ...]
    kind: str
    method: str
    bound: int | None  # the method's proven worst case

    def __len__(self) -> int:
        return len(self.guards)

    def __iter__(self) -> Iterator[Guard]:
        return iter(self.guards)


def _take_handle(context: Context, reader: Handle) -> Handle | None:
    handle = Handle(lib.arcguard_graph_free)
    return handle if context.call(lib.arcguard_graph_reader_next, reader, handle.out) else None


def _take(context: Context, reader: Handle) -> Graph | None:
    if (handle := _take_handle(context, reader)) is None:
        return None
    return Graph(rows_from(lib.arcguard_graph_triangle, handle, 3),
                 decode_optional(lib.arcguard_graph_reader_record_name(reader)))


def graph_of(line: str) -> Graph:
    with without_place():
        return read_all("graph_reader", line.encode(), "graph", _take)[0]


def read_graphs(file: File) -> list[Graph]:
    """All graphs in a file, given by its path or open."""
    return read_all("graph_reader", *content_of(file), _take)


def dominate(graph: Graph | Triangulation | Iterable[Iterable[int]], kind: Kind = "mobile",
             method: Method = "auto") -> Domination:
    """Guards that 2-dominate a graph, which may be given by its triangles.  By default they are the fewest."""
    choices = choices_of(kind, method)
    rows = graph.triangles if isinstance(graph, (Graph, Triangulation)) else graph
    triangles = [list(map(vertex_number, row)) for row in rows]
    # The library takes a graph only as text.
    text = json.dumps({"vertices": len({vertex for row in triangles for vertex in row}), "triangles": triangles})
    with without_place():
        handle = read_all("graph_reader", text.encode(), "graph", _take_handle)[0]

    def work() -> Domination:
        found = Context().make(lib.arcguard_dominate, lib.arcguard_guards_free, handle, *choices)
        return Domination(from_set(found), kind, method_of(found), bound_of(found))

    return interruptibly(work)
