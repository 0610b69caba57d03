"""Exact numbers, between Python and GMP.  They cross in hexadecimal, which takes linear time and has no limit."""
from __future__ import annotations

import ctypes
import itertools
import math
import operator
from array import array
from collections.abc import Callable, Iterable, Sequence
from ctypes import c_char_p, c_double, c_int, c_size_t, c_void_p
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._c import Error, declare, lib
from ._geo import geometry_of

Number = int | float | Fraction | Decimal
Point = tuple[Fraction, Fraction]
PointLike = Iterable[Number]

_BASE = 16
_LARGEST_SAFE_INTEGER = 2 ** 53
_NATIVE_CODES = frozenset("dfbBhHiIlLqQ")

# Looked up through arcguard's library, so they are those of the GMP that it uses.
_mpq_init = declare(lib, "__gmpq_init", None, c_void_p)
_mpq_clear = declare(lib, "__gmpq_clear", None, c_void_p)
_mpq_set_str = declare(lib, "__gmpq_set_str", c_int, c_void_p, c_char_p, c_int)
_mpz_sizeinbase = declare(lib, "__gmpz_sizeinbase", c_size_t, c_void_p, c_int)
_mpz_get_str = declare(lib, "__gmpz_get_str", c_char_p, c_void_p, c_int, c_void_p)


def exact(number: Any) -> Fraction:
    """The very value of a number of Python's or NumPy's: the float 0.1 is not one tenth."""
    if hasattr(number, "as_integer_ratio"):
        try:
            return Fraction(*map(int, number.as_integer_ratio()))
        except (OverflowError, ValueError):
            raise Error(f"{number} is not a finite number") from None
    try:
        return Fraction(operator.index(number))
    except TypeError:
        raise TypeError(f"{number!r} is not a number") from None


def numeral(number: Number) -> str:
    """The number as the library's text formats take it."""
    value = exact(number)
    return f"{value.numerator:#x}/{value.denominator:#x}"


def pair(point: Any) -> tuple[Number, Number]:
    try:
        x, y = point
    except (TypeError, ValueError):
        geometry = geometry_of(point) or {}
        if geometry.get("type") != "Point" or len(geometry["coordinates"]) < 2:
            raise TypeError(f"{point!r} is not a point (x, y)") from None
        x, y = geometry["coordinates"][:2]
    return x, y


def buffer_of(rows: Any, shape: tuple[int, ...]) -> Sequence[Any] | None:
    """The numbers of an array whose rows have that shape, flat and without a Python object for each."""
    try:
        view = memoryview(rows)
    except (TypeError, ValueError):
        return None
    # A buffer does not show which numbers are masked.
    if view.format not in _NATIVE_CODES or (view.shape or ())[1:] != shape or not view.nbytes or hasattr(rows, "mask"):
        return None
    flat = view.cast("B") if view.c_contiguous and not view.readonly else memoryview(bytearray(view))
    return flat.cast(view.format)


def as_doubles(numbers: Sequence[Any]) -> ctypes.Array[c_double] | None:
    """None if that might round one.  A buffer of doubles is not copied."""
    if not isinstance(numbers, memoryview):
        if not all(isinstance(n, float) or isinstance(n, int) and abs(n) <= _LARGEST_SAFE_INTEGER for n in numbers):
            return None
    elif numbers.format == "d":
        return (c_double * len(numbers)).from_buffer(numbers)
    elif numbers.format != "f" and max(max(numbers), -min(numbers)) > _LARGEST_SAFE_INTEGER:
        return None
    return (c_double * len(numbers)).from_buffer(array("d", numbers))


def rounded(value: float) -> float | None:
    """The library gives NaN where it has no rounded value."""
    return None if math.isnan(value) else value


class _Mpz(ctypes.Structure):
    _fields_ = [("allocated", c_int), ("size", c_int), ("limbs", c_void_p)]


class Mpq:
    """Owns an mpq_t, and passes for it in a call."""

    def __init__(self, number: Number = 0) -> None:
        self._as_parameter_ = (_Mpz * 2)()
        self._clear = _mpq_clear  # a module's names may be gone before its objects
        _mpq_init(self)
        value = exact(number)
        _mpq_set_str(self, b"%x/%x" % (value.numerator, value.denominator), _BASE)

    def __del__(self) -> None:
        self._clear(self._as_parameter_)

    @property
    def value(self) -> Fraction:
        numerator, denominator = (int(_digits(ctypes.byref(part), _BASE), _BASE) for part in self._as_parameter_)
        return Fraction(numerator, denominator)

    @property
    def text(self) -> str:
        """In decimal.  Python's own str() has a limit on the digits."""
        return "/".join(_digits(ctypes.byref(part), 10).decode() for part in self._as_parameter_)


class Mpqs:
    """Owns many mpq_t, and passes for an array of pointers to them."""

    def __init__(self, numbers: Iterable[Number]) -> None:
        self._items = [Mpq(number) for number in numbers]
        self._as_parameter_ = (c_void_p * len(self))(*(ctypes.addressof(item._as_parameter_) for item in self._items))

    def __len__(self) -> int:
        return len(self._items)


def _digits(mpz: object, base: int) -> bytes:
    room = ctypes.create_string_buffer(_mpz_sizeinbase(mpz, base) + len("-\0"))
    return bytes(_mpz_get_str(room, base, mpz))


def point_from(getter: Callable[..., bool], *arguments: object) -> Point | None:
    """For a function whose last arguments are x and y."""
    x, y = Mpq(), Mpq()
    return (x.value, y.value) if getter(*arguments, x, y) else None


def points_from(getter: Callable[..., bool], owner: object) -> tuple[Point, ...]:
    """For a function that gives points from index 0 until false."""
    x, y = Mpq(), Mpq()
    indices = itertools.takewhile(lambda index: getter(owner, index, x, y), itertools.count())
    return tuple((x.value, y.value) for _ in indices)
