"""Files of queries, one a line: their answers, another tool's claims, and what they cost."""
from __future__ import annotations

import itertools
from collections.abc import Iterable
from ctypes import byref, c_char_p
from dataclasses import dataclass, fields
from typing import Any

from ._c import Context, Error, Handle, decode, decode_optional, encode, lib, stream_of
from ._files import File, content_of, read_all
from ._gallery import Gallery, as_gallery
from ._numbers import Mpq, Number, rounded
from ._rings import Shape
from ._worker import interruptibly


@dataclass(frozen=True)
class Claim:
    line: int
    claimed: str
    exact: str


@dataclass(frozen=True)
class Claims:
    """True if none of the claims that were checked is wrong."""
    checked: int
    wrong: tuple[Claim, ...]

    def __bool__(self) -> bool:
        return not self.wrong


@dataclass(frozen=True)
class Timing:
    """A row of bench().  Times are nanoseconds a call."""
    predicate: str
    form: str
    curve: str | None
    bits: int
    nearness: str | None
    stage: str
    queries: int
    ns: float
    doubles_ns: float | None
    doubles_wrong: float | None
    gmp_ns: float | None
    numbers: str


def _take_answer(context: Context, reader: Handle) -> str | None:
    answer = c_char_p()
    context.call(lib.arcguard_query_reader_next, reader, byref(answer))
    return decode_optional(answer.value)


def predicate(file: File, *, binary64: bool = False) -> list[str]:
    """The answer, such as "left", to each query in a file, given by its path or open."""
    return read_all("query_reader", *content_of(file), _take_answer, binary64)


def verify_predicates(file: File, *, binary64: bool = False, within: Number | None = None) -> Claims:
    """Finds the wrong claims in a file, given by its path or open.  Each line is a query, "=" and an answer.

    A claimed point of intersection may be off by `within`, in x and in y.  Without that it must be correctly rounded.
    """
    def take(context: Context, reader: Handle) -> Claim | None:
        if within is not None and not lib.arcguard_query_reader_line(reader):
            context.call(lib.arcguard_query_reader_set_tolerance, reader, encode(Mpq(within).text))
        claimed, answer = c_char_p(), c_char_p()
        if not context.call(lib.arcguard_query_reader_next_claim, reader, byref(claimed), byref(answer)):
            return None
        return Claim(lib.arcguard_query_reader_line(reader), decode(claimed.value or b""), decode(answer.value or b""))

    claims = read_all("query_reader", *content_of(file), take, binary64)
    return Claims(len(claims), tuple(claim for claim in claims if claim.claimed != claim.exact))


def _cell(table: Handle, row: int, key: str) -> Any:
    if word := lib.arcguard_bench_word(table, row, encode(key)):
        return decode(word)
    figure = rounded(lib.arcguard_bench_figure(table, row, encode(key)))
    return int(figure) if figure is not None and key in ("bits", "queries") else figure


def bench(*, queries: File | None = None, galleries: Iterable[Gallery | Shape] | None = None,
          binary64: bool = False, predicate: str | None = None, bits: int | None = None) -> list[Timing]:
    """What the predicates cost: on a file of queries, on the walls of galleries, or for seconds on standard work.

    A predicate or a number of bits keeps only those rows.
    """
    content = None if queries is None else content_of(queries)
    subjects = [as_gallery(gallery) for gallery in (() if galleries is None else galleries)]
    if galleries is not None and not subjects and not content:
        raise Error("there is no gallery to measure")

    def work() -> list[Timing]:
        context = Context()
        lib.arcguard_context_set_binary64(context, binary64)
        table = context.make(lib.arcguard_bench_new, lib.arcguard_bench_free)
        for key, value in (("predicate", predicate), ("bits", bits)):
            if value is not None:
                context.call(lib.arcguard_bench_pick, table, encode(key), encode(str(value)))
        if content:
            with stream_of(content[0]) as stream:
                context.call(lib.arcguard_bench_add_queries, table, stream, encode(content[1]))
        for subject in subjects:
            context.call(lib.arcguard_bench_add_gallery, table, subject._handle)
        context.call(lib.arcguard_bench_run, table)
        rows = itertools.takewhile(lambda row: _cell(table, row, "predicate"), itertools.count())
        return [Timing(*(_cell(table, row, column.name) for column in fields(Timing))) for row in rows]

    return interruptibly(work)
