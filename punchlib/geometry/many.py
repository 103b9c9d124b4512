"""The perimeters of a sweep, one for each case, answering with arrays."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import cos, pi, sin
from typing import Any

import numpy as np

from punchlib.calc.values import Value
from punchlib.geometry.perimeter import Perimeter
from punchlib.geometry.pieces import Piece, Segment, farthest_of_many


class Perimeters:
    """Has a Perimeter's measures. Their arguments may be arrays too, and a pair comes back as a pair of arrays."""

    def __init__(self, each: Sequence[Perimeter]) -> None:
        self.each = each

    def __getattr__(self, name: str) -> Any:
        if not callable(getattr(Perimeter, name)):
            return np.array([getattr(one, name) for one in self.each]).T

        def measure(*arguments: Any) -> np.ndarray:
            cases = zip(self.each, *map(self._by_case, arguments), strict=True)
            return np.array([getattr(one, name)(*own) for one, *own in cases]).T

        return measure

    def _by_case(self, argument: Any) -> list[Any]:
        if isinstance(argument, tuple):
            return list(zip(*map(self._by_case, argument), strict=True))
        return np.broadcast_to(argument, len(self.each)).tolist()


class Outlines(Perimeters):
    """Perimeters of one form with nothing taken away, measured all at once.

    `whole` has arrays for its sizes. `build` makes the single ones, if a measure is asked for that needs them.
    """

    def __init__(self, whole: Perimeter, build: Callable[[], Sequence[Perimeter]]) -> None:
        self.whole, self.build = whole, build

    @cached_property
    def each(self) -> Sequence[Perimeter]:  # type: ignore[override]
        return self.build()

    def __getattr__(self, name: str) -> Any:
        if name in ("length", "area", "centroid", "route", "second_moments", "run_along"):
            return getattr(self.whole, name)
        return super().__getattr__(name)

    def plastic_modulus(self, axis: int, about: Value = None) -> Value:
        about = self.centroid[axis] if about is None else about
        return sum(_plastic_modulus(piece, axis, about) for piece in self.whole.pieces)

    def farthest(self, nx: Value, ny: Value) -> tuple[np.ndarray, np.ndarray]:
        return farthest_of_many(self.whole.pieces, nx, ny)

    def extent(self, axis: int) -> np.ndarray:
        return self.farthest(1 - axis, axis)[axis] - self.farthest(axis - 1, -axis)[axis]


def _plastic_modulus(piece: Piece, axis: int, about: Value) -> Value:
    """The integral of |e| along a segment or a quarter circle, with e measured from `about`."""
    if isinstance(piece, Segment):
        first, last = piece.start[axis] - about, piece.end[axis] - about
        across = first * last < 0
        triangles = (first**2 + last**2) / np.where(across, 2 * abs(first - last), 1)
        return piece.length * np.where(across, triangles, abs(first + last) / 2)
    # Seen from the axis, any quarter is the first one: e = radius (cos φ - q), for φ from 0 to π/2.
    outward = np.sign((cos, sin)[axis]((piece.first + piece.last) / 2))
    q = outward * (about - piece.centre[axis]) / np.maximum(piece.radius, 1e-9)
    zero = np.arccos(np.clip(q, 0, 1))
    return piece.radius**2 * (2 * np.sin(zero) - 1 + q * (pi / 2 - 2 * zero))
