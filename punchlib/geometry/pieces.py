"""Straight segments and circular arcs, with their exact integrals.

The integrals use plain arithmetic on lengths, so they serve a sweep too, in which a length is an array.
A piece is never changed. It is not frozen only because that makes it three times as slow to build.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import acos, atan2, cos, hypot, pi, sin

import numpy as np

from punchlib.calc.values import Value

Point = tuple[float, float]
Line = tuple[float, float, float]  # (nx, ny, c): the line nx x + ny y = c, or the half-plane where it is larger
TINY = 1e-9


@dataclass(slots=True, unsafe_hash=True)
class Segment:
    start: Point
    end: Point

    @property
    def length(self) -> float:
        return ((self.end[0] - self.start[0]) ** 2 + (self.end[1] - self.start[1]) ** 2) ** 0.5

    @property
    def centroid(self) -> Point:
        return self.at(0.5)

    def at(self, t: float) -> Point:
        """The point a fraction t along the piece."""
        (x0, y0), (x1, y1) = self.start, self.end
        return x0 + t * (x1 - x0), y0 + t * (y1 - y0)

    def part(self, t0: float, t1: float) -> "Segment":
        return Segment(self.at(t0), self.at(t1))

    def crossings(self, line: Line) -> list[float]:
        (nx, ny, c), (x0, y0), (x1, y1) = line, self.start, self.end
        first, last = nx * x0 + ny * y0 - c, nx * x1 + ny * y1 - c
        return [first / (first - last)] if first * last < 0 else []

    def farthest(self, nx: float, ny: float) -> Point:
        return max(self.start, self.end, key=lambda p: nx * p[0] + ny * p[1])

    def second_moments(self) -> tuple[float, float, float]:
        """The integrals of x², y² and xy along the piece."""
        (x, y), length = self.centroid, self.length
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        return length * (x * x + dx * dx / 12), length * (y * y + dy * dy / 12), length * (x * y + dx * dy / 12)

    def run_along_x(self) -> float:
        """The integral of (dx/ds)²: the length that counts as lying along x."""
        return (self.end[0] - self.start[0]) ** 2 / (self.length + TINY**3)  # in a sweep, a side may vanish

    def swept_area(self) -> float:
        """The area between the piece and the origin."""
        return (self.start[0] * self.end[1] - self.end[0] * self.start[1]) / 2


@dataclass(slots=True, unsafe_hash=True)
class Arc:
    """Anticlockwise from the angle `first` to `last`."""

    centre: Point
    radius: float
    first: float
    last: float

    @property
    def length(self) -> float:
        return self.radius * (self.last - self.first)

    @property
    def start(self) -> Point:
        return self.at(0)

    @property
    def end(self) -> Point:
        return self.at(1)

    @property
    def centroid(self) -> Point:
        half, middle = (self.last - self.first) / 2, (self.last + self.first) / 2
        arm = self.radius * sin(half) / half
        return self.centre[0] + arm * cos(middle), self.centre[1] + arm * sin(middle)

    def at(self, t: float) -> Point:
        angle = self.first + t * (self.last - self.first)
        return self.centre[0] + self.radius * cos(angle), self.centre[1] + self.radius * sin(angle)

    def part(self, t0: float, t1: float) -> "Arc":
        sweep = self.last - self.first
        return Arc(self.centre, self.radius, self.first + t0 * sweep, self.first + t1 * sweep)

    def _fractions(self, *angles: float) -> list[float]:
        return [t for angle in angles if 0 < (t := (angle - self.first) % (2 * pi) / (self.last - self.first)) < 1]

    def crossings(self, line: Line) -> list[float]:
        nx, ny, c = line
        ratio = (c - nx * self.centre[0] - ny * self.centre[1]) / (self.radius * hypot(nx, ny))
        if abs(ratio) >= 1:
            return []
        normal, half = atan2(ny, nx), acos(ratio)
        return self._fractions(normal - half, normal + half)

    def farthest(self, nx: float, ny: float) -> Point:
        return max(map(self.at, [0, 1, *self._fractions(atan2(ny, nx))]), key=lambda p: nx * p[0] + ny * p[1])

    def _wave(self) -> float:
        return (sin(2 * self.last) - sin(2 * self.first)) / 4

    def second_moments(self) -> tuple[float, float, float]:
        (x0, y0), (x, y), length, cube = self.centre, self.centroid, self.length, self.radius**3
        half = (self.last - self.first) / 2
        return (
            length * x0 * (2 * x - x0) + cube * (half + self._wave()),
            length * y0 * (2 * y - y0) + cube * (half - self._wave()),
            length * (x0 * y + y0 * x - x0 * y0) + cube * (sin(self.last) ** 2 - sin(self.first) ** 2) / 2,
        )

    def run_along_x(self) -> float:
        return self.length / 2 - self.radius * self._wave()

    def swept_area(self) -> float:
        sweep = self.last - self.first
        return Segment(self.at(0), self.at(1)).swept_area() + self.radius**2 * (sweep - sin(sweep)) / 2


Piece = Segment | Arc


def split(piece: Piece, lines: list[Line]) -> list[Piece]:
    """A piece, cut wherever one of the lines crosses it."""
    cuts = sorted([t for line in lines for t in piece.crossings(line) if TINY < t < 1 - TINY])
    return [piece.part(t0, t1) for t0, t1 in pairwise([0, *cuts, 1]) if t1 - t0 > TINY] if cuts else [piece]


def farthest_of_many(pieces: Sequence[Piece], nx: Value, ny: Value) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of the point that lies farthest in a direction, where that or the pieces' sizes are arrays."""
    points: list[tuple[Value, Value]] = []
    for piece in pieces:
        points += [piece.start, piece.end]
        if not isinstance(piece, Segment):
            turn = (np.arctan2(ny, nx) - piece.first) % (2 * pi)
            angle = piece.first + np.where(turn < piece.last - piece.first, turn, 0)
            (x, y), radius = piece.centre, piece.radius
            points.append((x + radius * np.cos(angle), y + radius * np.sin(angle)))
    *coordinates, _, _ = np.broadcast_arrays(*(part for point in points for part in point), nx, ny)
    xs, ys = np.array(coordinates[::2]), np.array(coordinates[1::2])
    best = np.argmax(nx * xs + ny * ys, axis=0)[None]
    return np.take_along_axis(xs, best, 0)[0], np.take_along_axis(ys, best, 0)[0]
