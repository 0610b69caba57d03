"""Files of galleries, guards and regions, as the command writes them."""
from __future__ import annotations

import io
import json
import math
import os
import warnings
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from ctypes import byref, c_char_p
from pathlib import PurePath
from typing import TYPE_CHECKING, Any, ClassVar

from ._c import Context, Error, Handle, decode, encode, lib, texts_from
from ._files import File
from ._geo import Mappable
from ._numbers import Mpq, Number, exact
from ._worker import interruptibly, is_abandoned

if TYPE_CHECKING:
    from ._gallery import Gallery


class OutputWarning(UserWarning):
    """A format could not hold something as it is."""


class Writable(Mappable):
    _subject: ClassVar[str]  # as arcguard_document_new() has it

    @abstractmethod
    def _owner(self) -> Gallery:
        """The gallery that this is, or is about."""

    def _has_cameras(self) -> bool:
        return False

    def _content(self, context: Context) -> tuple[Handle | None, Handle | None]:
        """The guards and the region for arcguard_document_add()."""
        return None, None

    def to_text(self, format: str, *, tolerance: Number | None = None) -> str:
        """A whole file in that format."""
        return _warning_of(*_compose([self], format, tolerance))

    def write(self, file: File, format: str | None = None, *, tolerance: Number | None = None) -> None:
        """Writes a file, given by its path or open.  By default its suffix tells the format."""
        _save(file, _warning_of(*_compose([self], format or _format_of(file, [self]), tolerance)))

    def _geometries(self) -> list[dict[str, Any]]:
        text, _ = _compose([self], "geojson", None)
        return [feature["geometry"] for feature in json.loads(text, parse_int=_finite, parse_float=_finite)["features"]]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return self._geometries()[0]


def to_text(things: Writable | Iterable[Writable], format: str, *, tolerance: Number | None = None) -> str:
    """One file with all those galleries, sets of guards or regions."""
    return _warning_of(*_compose(_as_list(things), format, tolerance))


def write(things: Writable | Iterable[Writable], file: File, format: str | None = None, *,
          tolerance: Number | None = None) -> None:
    """Writes what to_text() gives to a file, given by its path or open.  By default its suffix tells the format."""
    listed = _as_list(things)
    _save(file, _warning_of(*_compose(listed, format or _format_of(file, listed), tolerance)))


def _as_list(things: Writable | Iterable[Writable]) -> list[Writable]:
    listed: list[Writable] = [things] if isinstance(things, Writable) else [*things]
    if not all(isinstance(thing, Writable) and thing._subject == listed[0]._subject for thing in listed):
        raise TypeError("a file holds only galleries, only sets of guards or only regions")
    return listed


def _finite(numeral: str) -> float:
    if math.isinf(number := float(numeral)):
        raise Error("a coordinate is beyond the range of floats", "limit")
    return number


def _format_of(file: File, things: Sequence[Writable]) -> str:
    name = file if isinstance(file, (str, os.PathLike)) else str(getattr(file, "name", ""))
    suffix = PurePath(name).suffix[1:].lower()
    if not suffix:
        raise Error("the file has no suffix to tell its format by; name the format")
    if things and things[0]._subject == "guards":
        return "guards" if suffix == "txt" else suffix
    return "geojson" if suffix == "json" else suffix


def _save(file: File, text: str) -> None:
    sink: Any = file
    if isinstance(file, (str, os.PathLike)):
        with open(file, "wb") as stream:
            stream.write(text.encode())
    elif isinstance(file, (io.RawIOBase, io.BufferedIOBase)) or "b" in str(getattr(file, "mode", "")):
        sink.write(text.encode())
    else:
        sink.write(text)


def _warning_of(text: str, notes: Iterable[str]) -> str:
    for note in notes:
        warnings.warn(note, OutputWarning, stacklevel=3)
    return text


def places_of(galleries: Sequence[Gallery]) -> list[tuple[int, int]]:
    """The record and part of each.  Galleries that these would not tell apart are numbered anew."""
    numbers = {gallery: number for number, gallery in enumerate(dict.fromkeys(galleries), 1)}
    places = [(gallery.record, gallery.part) for gallery in galleries]
    return places if len(set(places)) == len(numbers) else [(numbers[gallery], 0) for gallery in galleries]


def _add(context: Context, document: Handle, thing: Writable, place: tuple[int, int]) -> None:
    gallery = thing._owner()
    fields = {"record": str(place[0]), "part": str(place[1]), "name": gallery.name, "crs": gallery.crs,
              "approximated": Mpq(gallery.approximated).text if gallery.approximated else None}
    for key, value in fields.items():
        context.call(lib.arcguard_document_set, document, encode(key), encode(value) if value else None)
    context.call(lib.arcguard_document_add, document, gallery._handle, *thing._content(context))


def _compose(things: Sequence[Writable], format: str, tolerance: Number | None) -> tuple[str, list[str]]:
    """The text and the warnings."""
    if tolerance is not None and not exact(tolerance) > 0:
        raise Error(f"a tolerance is a distance above 0, not {tolerance}")
    subject = things[0]._subject if things else "guards" if format in ("guards", "json") else "galleries"
    if any(thing._has_cameras() for thing in things):
        subject = "cameras"

    def work() -> tuple[str, list[str]]:
        context, text, notes = Context(), c_char_p(), []
        document = context.make(lib.arcguard_document_new, lib.arcguard_document_free, encode(subject), encode(format),
                                float(tolerance or 0))
        for thing, place in zip(things, places_of([thing._owner() for thing in things])):
            if is_abandoned():
                break
            _add(context, document, thing, place)
            notes += texts_from(lib.arcguard_document_warning, document)
        context.call(lib.arcguard_document_take, document, True, byref(text))
        return decode(text.value or b""), notes + texts_from(lib.arcguard_document_warning, document)

    return interruptibly(work)
