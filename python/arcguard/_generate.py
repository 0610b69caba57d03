"""Worst-case and random inputs."""
from __future__ import annotations

import operator
from typing import Literal, overload

from ._c import Context, Error, decode, encode, lib, value_of, written_by
from ._gallery import Gallery
from ._graphs import Graph, graph_of
from ._worker import interruptibly

GalleryFamily = Literal["spikes", "fan", "monotone-worst", "random", "random-curved", "random-monotone", "degenerate"]
GraphFamily = Literal["graph-mobile-worst", "graph-edge-worst", "graph-random", "graph-fan", "graph-zigzag"]


@overload
def generate(family: GalleryFamily, size: int, seed: int = 1) -> Gallery: ...


@overload
def generate(family: GraphFamily, size: int, seed: int = 1) -> Graph: ...


@overload
def generate(family: Literal["hard-predicates"], size: int, seed: int = 1) -> str: ...


def generate(family: str, size: int, seed: int = 1) -> Gallery | Graph | str:
    """The family's gallery or graph with that many vertices, or the text of that many queries with their answers."""
    value_of(family, lib.arcguard_family_name, "family")
    if not all(0 <= operator.index(number) < 2 ** 64 for number in (size, seed)):
        raise Error("a size or a seed is a whole number from 0 to below 2^64")
    text = decode(interruptibly(lambda: written_by(
        lambda stream: Context().call(lib.arcguard_generate, stream, encode(family), int(size), int(seed)))))
    if family == "hard-predicates":
        return text
    return graph_of(text) if family.startswith("graph-") else Gallery.from_text(text, "arcs")
