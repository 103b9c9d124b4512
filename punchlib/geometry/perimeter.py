"""A control perimeter and its section properties."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from math import cos, hypot

import numpy as np

from punchlib.calc.values import Value
from punchlib.geometry.pieces import Line, Piece, Point, Segment, farthest_of_many, split

Region = Sequence[Line]  # the points that lie in all of these half-planes


def _inside(point: Point, regions: Sequence[Region]) -> bool:
    """A point on a region's border is outside it, whatever the rounding. Plain loops, as this is the hot spot."""
    for region in regions:
        for nx, ny, c in region:
            if nx * point[0] + ny * point[1] <= c + 1e-7:
                break
        else:
            return True
    return False


def _misses(piece: Piece, regions: Sequence[Region]) -> bool:
    """A quick test that most pieces pass: each region has a border that the piece lies wholly outside."""
    (x0, y0), (x1, y1) = piece.start, piece.end
    bulge = 0.0 if isinstance(piece, Segment) else piece.radius * (1 - cos((piece.last - piece.first) / 2))
    for region in regions:
        for nx, ny, c in region:
            if max(nx * x0 + ny * y0, nx * x1 + ny * y1) + bulge * (abs(nx) + abs(ny)) <= c:
                break
        else:
            return False
    return True


def _cleared(value: Value, scale: Value) -> Value:
    """A number or an array, with 0 for what is only rounding noise beside `scale`."""
    if isinstance(value, np.ndarray):
        return np.where(abs(value) > 1e-9 * scale, value, 0.0)
    return value if abs(value) > 1e-9 * scale else 0.0


@dataclass(frozen=True)
class Perimeter:
    """A line round a column, with the parts of it that do not count."""

    pieces: tuple[Piece, ...]  # the effective ones, anticlockwise
    lost: tuple[Piece, ...] = ()  # in the shadow of an opening, or too far along a straight side
    route: tuple[str, ...] = ()  # the sides on which it runs out to a free edge
    area: float = 0.0  # of the slab that it encloses, the column included

    def without(self, regions: Sequence[Region]) -> "Perimeter":
        """What lies outside all of the regions. A part that lies in several is lost once."""
        if not regions:
            return self
        kept: list[Piece] = []
        lost = list(self.lost)
        lines = [line for region in regions for line in region]
        for whole in self.pieces:
            if _misses(whole, regions):
                kept.append(whole)
                continue
            for piece in split(whole, lines):
                (lost if _inside(piece.at(0.5), regions) else kept).append(piece)
        return Perimeter(tuple(kept), tuple(lost), self.route, self.area)

    @cached_property
    def length(self) -> float:
        return sum([piece.length for piece in self.pieces])

    @cached_property
    def corners(self) -> list[Point]:
        """The ends of all the pieces, lost ones too. No arc passes an axis, so these hold the extremes."""
        return [point for piece in (*self.pieces, *self.lost) for point in (piece.start, piece.end)]

    @cached_property
    def centroid(self) -> Point:
        """Of the line. Rounding noise is cleared, so that a symmetrical perimeter's is exactly at 0."""
        x, y = (sum(piece.length * piece.centroid[i] for piece in self.pieces) / self.length for i in (0, 1))
        return _cleared(x, self.length), _cleared(y, self.length)

    def split_at(self, axis: int, about: float) -> list[Piece]:
        """The pieces, cut so that each lies on one side of x = about (axis 0) or y = about (axis 1)."""
        return [part for piece in self.pieces for part in split(piece, [(1 - axis, axis, about)])]

    def plastic_modulus(self, axis: int, about: Value = None) -> Value:
        """W = ∫|e| dl, with e measured along x (axis 0) or y (axis 1), by default from the centroid."""
        about = self.centroid[axis] if about is None else about
        if isinstance(about, np.ndarray):
            return np.vectorize(lambda one: self.plastic_modulus(axis, one))(about)
        return sum(piece.length * abs(piece.centroid[axis] - about) for piece in self.split_at(axis, about))

    def second_moments(self, about: Point | None = None) -> tuple[float, float, float]:
        """The integrals of x², y² and xy along the line, by default about its centroid."""
        (x, y), (x0, y0) = self.centroid, about or self.centroid
        xx, yy, xy = map(sum, zip(*(piece.second_moments() for piece in self.pieces), strict=True))
        product = xy - self.length * (x0 * y + y0 * x - x0 * y0)
        product = _cleared(product, xx + yy)
        return xx - self.length * x0 * (2 * x - x0), yy - self.length * y0 * (2 * y - y0), product

    def run_along(self, axis: int) -> float:
        """The length that counts as lying along an axis: all of a side parallel to it, half of a circle."""
        along_x = sum(piece.run_along_x() for piece in self.pieces)
        return self.length - along_x if axis else along_x

    def farthest(self, nx: Value, ny: Value) -> tuple[Value, Value]:
        """The effective point that lies farthest in a direction, whose components may be arrays."""
        if isinstance(nx + ny, np.ndarray):
            return farthest_of_many(self.pieces, nx, ny)
        return max((piece.farthest(nx, ny) for piece in self.pieces), key=lambda p: nx * p[0] + ny * p[1])

    def extent(self, axis: int) -> float:
        """The overall width along an axis."""
        return self.farthest(1 - axis, axis)[axis] - self.farthest(axis - 1, -axis)[axis]

    def stretches(self) -> list[list[Piece]]:
        """The unbroken runs of effective pieces."""

        def joined(before: Piece, after: Piece) -> bool:
            (x0, y0), (x1, y1) = before.at(1), after.at(0)
            return hypot(x1 - x0, y1 - y0) < 1e-6

        runs: list[list[Piece]] = []
        for piece in self.pieces:
            if runs and joined(runs[-1][-1], piece):
                runs[-1].append(piece)
            else:
                runs.append([piece])
        if len(runs) > 1 and joined(runs[-1][-1], runs[0][0]):
            runs[0] = runs.pop() + runs[0]
        return runs

    def spread(self, count: int) -> list[Point]:
        """Points evenly spaced along the effective line; on a closed one, the first is at the middle of a side."""
        if not self.pieces and self.lost:  # a row that lies wholly in shadow is still there
            return Perimeter(self.lost, route=self.route).spread(count)
        pieces, spacing = self.pieces, self.length / count
        if self.route or self.lost:
            pieces, start = tuple(piece for run in self.stretches() for piece in run), spacing / 2
        else:
            start = pieces[0].length / 2 if isinstance(pieces[0], Segment) else 0.0
        lengths = [piece.length for piece in pieces]
        whole, ends, points = self.length, list(accumulate(lengths)), []
        for i in range(count):
            along = (start + i * spacing) % whole
            on = bisect(ends, along, 0, len(ends) - 1)
            points.append(pieces[on].at(1 - (ends[on] - along) / lengths[on]))
        return points
