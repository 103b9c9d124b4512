"""The perimeter beyond shear reinforcement: a polygon round the last bars."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import atan2, cos, pi, sin, tan

import numpy as np

from punchlib.calc.values import Value
from punchlib.geometry.perimeter import Perimeter
from punchlib.geometry.pieces import Arc, Piece, Point, Segment
from punchlib.geometry.plan import Plan, Route
from punchlib.geometry.rails import NORMALS

_BEYOND = 1000.0  # mm past a free edge: any distance serves, since the perimeter is cut off at the edge


def hull(points: Iterable[Point]) -> list[Point]:
    """The corners of the convex polygon round some points, anticlockwise. (scipy's would double the start-up time.)"""
    ordered = sorted({(round(x, 7), round(y, 7)) for x, y in points})

    def half(chain: Iterable[Point]) -> list[Point]:
        kept: list[Point] = []
        for x, y in chain:
            while len(kept) > 1:
                (x0, y0), (x1, y1) = kept[-2:]
                if (x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) > 1e-2:  # mm²: less is rounding on a straight line
                    break
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    return half(ordered) + half(reversed(ordered))


def _gaps(side: Segment, bars: Sequence[Point], longest: float) -> list[float]:
    """Where a side stops and starts counting, as fractions: in the middle of each long gap between its bars."""
    (x0, y0), (x1, y1), length = side.start, side.end, side.length
    on_it = [(x, y) for x, y in bars if abs((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0)) < 1e-4 * length]
    places = sorted([0.0, 1.0, *(((x1 - x0) * (x - x0) + (y1 - y0) * (y - y0)) / length**2 for x, y in on_it)])
    half = longest / 2 / length
    return [t for low, high in pairwise(places) if high - low > 2 * half for t in (low + half, high - half)]


def _outside(points: Sequence[Point], bars: Sequence[Point], a: float, mitred: bool, longest: float) -> Perimeter:
    corners = hull(points)
    sides = [Segment(start, end) for start, end in zip(corners, [*corners[1:], corners[0]], strict=True)]
    angles = [atan2(side.start[0] - side.end[0], side.end[1] - side.start[1]) for side in sides]
    turns = [(after - angle) % (2 * pi) for angle, after in zip(angles, [*angles[1:], angles[0]], strict=True)]
    extra = [a * tan(turn / 2) if mitred and turn < pi / 4 + 1e-6 else 0.0 for turn in turns]
    pieces: list[Piece] = []
    lost: list[Piece] = []
    for i, (side, angle) in enumerate(zip(sides, angles, strict=True)):
        ends = side.at(-extra[i - 1] / side.length), side.at(1 + extra[i] / side.length)
        line = Segment(*((x + a * cos(angle), y + a * sin(angle)) for x, y in ends))
        parts = [line.part(*span) for span in pairwise([0, *_gaps(side, bars, longest), 1])]
        pieces += parts[::2]
        lost += parts[1::2]
        if not extra[i]:
            pieces.append(Arc(side.end, a, angle, angle + turns[i]))
    return Perimeter(tuple(pieces), tuple(lost))


def around(
    plan: Plan, tips: Sequence[Point], a: float, route: Route = (), mitred: bool = False, longest: float = np.inf
) -> Perimeter:
    """The perimeter at the distance a outside these points and the column, run straight out to the route's edges.

    Its corners are arcs; with `mitred`, those of 45° or less are sharp. Between two of the points, up to
    `longest` counts.
    """
    # 24 points on a round column miss its circle by under 1 % of the radius, and matter only where a rail is missing.
    column = [piece.at(t / 6) for piece in plan.outline(0).pieces for t in range(6 if plan.column.D else 1)]
    points = [*tips, *column]
    for side in route:
        (nx, ny), far = NORMALS[side], plan.edge(side) + _BEYOND + min(longest, 1e5)
        points += [(nx * far, y) if nx else (x, ny * far) for x, y in points]
    whole = _outside(points, tips, a, mitred, longest)
    beyond = [[(*NORMALS[side], plan.edge(side))] for side in route]
    return Perimeter(whole.without(beyond).pieces, Perimeter(whole.lost).without(beyond).pieces, route)


@dataclass(frozen=True)
class Polygon:
    """Straight sides whose ends may be arrays, so that a sweep needs no loop. It has a Perimeter's measures."""

    sides: tuple[tuple[Value, Value, Value, Value], ...]  # x and y of the start, and of the end
    route: Route = ()

    @cached_property
    def _ends(self) -> np.ndarray:
        """Indexed by start or end, x or y, side, and case."""
        flat = np.array(np.broadcast_arrays(*(value for side in self.sides for value in side)), dtype=float)
        return np.moveaxis(flat.reshape(len(self.sides), 2, 2, *flat.shape[1:]), 0, 2)

    @cached_property
    def _lengths(self) -> np.ndarray:
        return np.hypot(*(self._ends[1] - self._ends[0]))

    @property
    def length(self) -> Value:
        return self._lengths.sum(axis=0)

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """Of a single case."""
        return tuple(Segment((float(a), float(b)), (float(c), float(d))) for a, b, c, d in self.sides)

    def perimeter(self) -> Perimeter:
        """A single case as an ordinary perimeter."""
        return Perimeter(self.pieces, route=self.route)

    @cached_property
    def centroid(self) -> tuple[Value, Value]:
        x, y = (self._lengths * self._ends.mean(axis=0)).sum(axis=1) / self.length
        return np.where(abs(x) > 1e-9 * self.length, x, 0.0)[()], np.where(abs(y) > 1e-9 * self.length, y, 0.0)[()]

    def second_moments(self, about: tuple[Value, Value] | None = None) -> tuple[Value, Value, Value]:
        middle, (dx, dy) = self._ends.mean(axis=0), self._ends[1] - self._ends[0]
        x, y = (_cases(middle[i], centre) - centre for i, centre in enumerate(about or self.centroid))
        lengths, dx, dy = (_cases(one, x[0]) for one in (self._lengths, dx, dy))
        terms = (x * x + dx * dx / 12, y * y + dy * dy / 12, x * y + dx * dy / 12)
        xx, yy, xy = ((lengths * term).sum(axis=0) for term in terms)
        return xx, yy, np.where(abs(xy) > 1e-9 * (xx + yy), xy, 0.0)[()]

    def run_along(self, axis: int) -> Value:
        return ((self._ends[1, axis] - self._ends[0, axis]) ** 2 / self._lengths).sum(axis=0)

    def farthest(self, nx: Value, ny: Value) -> tuple[Value, Value]:
        x, y = (_cases(self._ends[:, i].reshape(-1, *self._ends.shape[3:]), nx + ny) for i in (0, 1))
        x, y, height = np.broadcast_arrays(x, y, nx * x + ny * y)
        best = height.argmax(axis=0)[None]
        return np.take_along_axis(x, best, 0)[0], np.take_along_axis(y, best, 0)[0]

    def extent(self, axis: int) -> Value:
        return np.ptp(self._ends[:, axis], axis=(0, 1))


def _cases(values: np.ndarray, other: Value) -> np.ndarray:
    """Values by side, with an axis for the cases if only `other` has one."""
    return values[:, None] if values.ndim == 1 and np.ndim(other) else values


def octagon(half: tuple[Value, Value], reach: Value, a: Value, edges: dict[str, Value]) -> Polygon:
    """What `around` gives for rails flush with a rectangular column's corners, all `reach` long, with sharp corners.

    `half` is half of each side of the column, and `edges` the distance from its centre to each edge run out to.
    """
    order, sides = list(NORMALS), []
    corner = a * tan(pi / 8)
    for i, side in enumerate(order):
        if side in edges:
            continue
        before, after = order[i - 1], order[(i + 1) % 4]
        (nx, ny), (tx, ty) = NORMALS[side], NORMALS[after]
        own, across = half[abs(ny)], half[abs(ty)]
        out, back, forth = own + reach + a, edges.get(before, across + corner), edges.get(after, across + corner)
        end = nx * out + tx * forth, ny * out + ty * forth
        sides.append((nx * out - tx * back, ny * out - ty * back, *end))
        if after not in edges:
            inward, onward = own + corner, across + reach + a
            sides.append((*end, nx * inward + tx * onward, ny * inward + ty * onward))
    return Polygon(tuple(sides), tuple(edges))
