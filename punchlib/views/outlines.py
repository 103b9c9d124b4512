"""The concrete of a connection in plan: slab, column or wall, head and openings, with dimensions and axes."""

from cmath import rect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain
from math import ceil, nan
from typing import NamedTuple

import numpy as np

from punchlib.calc.units import UNITS
from punchlib.calculation import Calculation
from punchlib.codes.common import connection
from punchlib.drawing.panel import Panel
from punchlib.drawing.style import CENTRE_LINE, CONCRETE, DIMENSION, GREY, HATCH, INK, PALE, SOLID, Style
from punchlib.geometry.openings import Outline
from punchlib.geometry.perimeter import Perimeter
from punchlib.geometry.pieces import Arc, Piece
from punchlib.geometry.plan import SIDES, Plan

FREE_EDGE, HIDDEN = Style(INK, SOLID, 3), Style(INK, "5 3", 1)
MARGIN = 21  # pixels round a plan, which hold the figures of its outermost dimensions
_ARC_STEP = 0.125  # radians between an arc's points: coarser, and a printed circle shows its corners
_BORDER = 0.14  # of the largest perimeter's reach: the slab that is shown beyond it
_FIRST_TIER, _NEXT_TIER = 0.07, 0.14  # of the plan's size: out to the first line of dimensions, and on to the next
_WALL_SHARE = 0.55  # of a corner's shorter loaded length: the thickness drawn, as the inputs give none
_DIMENSIONED_OPENINGS = 2  # more would leave no room for the plan
_SIZED_OPENINGS = 4  # more would swamp the legend


@lru_cache  # nearly every arc is one of four quarters
def _directions(first: float, last: float) -> list[complex]:
    """From an arc's centre to each of its points after the first, as x + iy."""
    return [rect(1, angle) for angle in np.linspace(first, last, ceil((last - first) / _ARC_STEP) + 1)[1:]]


def trace(pieces: Iterable[Piece]) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of points along pieces, with NaN at each gap."""
    points: list[complex] = []
    for piece in pieces:
        start = complex(*piece.start)
        if not points:
            points.append(start)
        elif abs(start - points[-1]) > 1e-6:
            points += [complex(nan, nan), start]
        if isinstance(piece, Arc):
            centre, radius = complex(*piece.centre), piece.radius
            points += [centre + radius * way for way in _directions(piece.first, piece.last)]
        else:
            points.append(complex(*piece.end))
    line = np.array(points, dtype=complex)
    return line.real, line.imag


def ring(shape: Outline) -> tuple[np.ndarray, np.ndarray]:
    """The x and y of points round a column or an opening."""
    if shape.D is None:
        hx, hy = shape.half
        return shape.x + np.array([-hx, hx, hx, -hx, -hx]), shape.y + np.array([-hy, -hy, hy, hy, -hy])
    points = shape.D / 2 * np.exp(1j * np.linspace(0, 2 * np.pi, 33))
    return shape.x + points.real, shape.y + points.imag


def length(value: float, system: str) -> str:
    """A length as a drawing gives it: a bare number of mm or inches."""
    shown = abs(value) / UNITS["mm"].shown(system)[1]
    return f"{shown:.0f}" if shown >= 100 else f"{shown:.{3 if system == 'SI' else 4}g}"


class Bounds(NamedTuple):
    """The part of the slab that is drawn, and the sides on which it really ends."""

    left: float
    right: float
    bottom: float
    top: float
    free: tuple[str, ...]

    @property
    def size(self) -> float:
        return max(self.right - self.left, self.top - self.bottom)


@dataclass(frozen=True)
class Site:
    """All that a plan shows of the concrete. The plan's edges at a wall are where the wall goes on."""

    plan: Plan
    system: str = "SI"
    base: tuple[float, float] | None = None  # a footing's sides
    wall: str = ""  # end or corner
    head: float = 0.0  # a head's or drop panel's projection

    @classmethod
    def of(cls, calc: Calculation) -> "Site":
        """The site of a punching check's one case."""
        values = calc.sheet.values
        base = (values["Bx"], values["By"]) if "Bx" in values else None
        head = values.get("lH", 0.0) if values.get("hH") else 0.0
        return cls(connection.plan(calc.sheet), calc.system, base, values.get("wall", ""), head)

    def bounds(self, perimeters: Sequence[Perimeter] = (), reach: float = 0.0) -> Bounds:
        """Enough of the slab to hold these perimeters, and all within `reach` of the column's faces."""
        plan, (hx, hy) = self.plan, self.plan.column.half
        reach = max(reach, self.head)
        points = [point for shape in perimeters for point in shape.corners]
        points += [(hx + reach, hy + reach), (-hx - reach, -hy - reach)]
        size = max(map(abs, chain.from_iterable(points)))
        points += [(o.x + s * o.half[0], o.y + s * o.half[1]) for o in plan.near(4 * size) for s in (-1, 1)]
        xs, ys = zip(*points, strict=True)
        out = {
            side: _BORDER * size + far for side, far in zip(SIDES, (-min(xs), max(xs), -min(ys), max(ys)), strict=True)
        }
        if self.wall:
            out |= {side: out[side] + 0.5 * size for side in plan.edges}
            ends = {}
        elif self.base:
            ends = {side: self.base[i // 2] / 2 for i, side in enumerate(SIDES)}
        else:
            ends = {side: plan.edge(side) for side in plan.edges if plan.edge(side) < 2 * out[side]}
        out |= ends
        return Bounds(-out["left"], out["right"], -out["bottom"], out["top"], tuple(ends))

    def draw(self, panel: Panel, bounds: Bounds) -> None:
        """The slab with its free edges and openings, and what supports it."""
        left, right, bottom, top, free = bounds
        panel.box(left, bottom, right, top, CONCRETE, None)
        corners = [(left, bottom, left, top), (right, bottom, right, top), (left, bottom, right, bottom)]
        for side, (x0, y0, x1, y1) in zip(SIDES, [*corners, (left, top, right, top)], strict=True):
            if side in free:
                panel.line((x0, x1), (y0, y1), "footing" if self.base else "free edge", FREE_EDGE)
        if self.head:
            x, y = ring(self._grown(self.head))
            panel.shape(x.clip(left, right), y.clip(bottom, top), PALE, HIDDEN, "head or drop panel, below")
        for opening in self._shown_openings(bounds):
            x, y = ring(opening)
            size = self._size(opening, 0) if opening.D else f"{self._size(opening, 0)} × {self._size(opening, 1)}"
            label = f"opening, {size}" if len(self.plan.openings) <= _SIZED_OPENINGS else "opening"
            panel.shape(x.clip(left, right), y.clip(bottom, top), "white", label=label)
        if self.wall:
            self._wall(panel, bounds)
        else:
            panel.shape(*ring(self.plan.column), HATCH)

    def _grown(self, by: float) -> Outline:
        column = self.plan.column
        if column.D is None:
            return replace(column, bx=column.bx + 2 * by, by=column.by + 2 * by)
        return replace(column, D=column.D + 2 * by)

    def _shown_openings(self, b: Bounds) -> list[Outline]:
        return [
            o
            for o in self.plan.openings
            if b.left - o.half[0] < o.x < b.right + o.half[0] and b.bottom - o.half[1] < o.y < b.top + o.half[1]
        ]

    def _start(self, axis: int) -> float:
        """Where the column begins along an axis. Of a wall, some codes count less than the length that was given."""
        side = SIDES[2 * axis]
        return -self.plan.edge(side) if self.wall and side in self.plan.edges else -self.plan.column.half[axis]

    def _wall(self, panel: Panel, bounds: Bounds) -> None:
        hx, hy = self.plan.column.half
        thick = 2 * hy if self.wall == "end" else _WALL_SHARE * min(hx - self._start(0), hy - self._start(1))
        loaded = self._start(0), self._start(1)
        for x0, y0, fill, label in ((bounds.left, bounds.bottom, PALE, "wall"), (*loaded, HATCH, "its loaded part")):
            if self.wall == "end":
                panel.box(x0, -hy, hx, hy, fill, label=label)
            else:
                x, y = [x0, hx, hx, hx - thick, hx - thick, x0], [hy, hy, y0, y0, hy - thick, hy - thick]
                panel.shape(x, y, fill, label=label)

    def annotate(self, panel: Panel, bounds: Bounds, a: float = 0.0, brief: bool = False) -> None:
        """The axes, and the dimensions of the column, its edges and openings, and of `a` from its face.

        A `brief` plan, which is too small for more, has the one line of dimensions below it.
        """
        left, right, bottom, top, _ = bounds
        gap, tier = _FIRST_TIER * bounds.size, _NEXT_TIER * bounds.size
        panel.line((left, right, nan, 0, 0), (0, 0, nan, bottom, top), style=CENTRE_LINE)
        self._chain(panel, bounds, 0, a, bottom - gap)
        if brief:
            return
        self._chain(panel, bounds, 1, self.head, left - gap)
        panel.arrow((right, 0), (right + gap, 0), DIMENSION)
        panel.arrow((0, top), (0, top + gap), DIMENSION)
        panel.text(right + gap, 0, "x", "start", (4, -7), 13)
        panel.text(0, top + gap, "y", "end", (-6, 0), 13)
        panel.text(right, bottom - gap, UNITS["mm"].shown(self.system)[0], "start", (8, -9), 12, GREY)
        if self.base:
            panel.dimension((left, bottom), (right, bottom), length(right - left, self.system), bottom - gap - tier)
            panel.dimension((left, bottom), (left, top), length(top - bottom, self.system), left - gap - tier)
        for i, opening in enumerate(self._shown_openings(bounds)[:_DIMENSIONED_OPENINGS]):
            self._locate(panel, opening, (right, top), 1.6 * gap + i * tier)

    def _chain(self, panel: Panel, bounds: Bounds, axis: int, beyond: float, at: float) -> None:
        """One line of dimensions along an axis: the column, the way to each free edge, and `beyond` its face."""
        column, is_upright = self.plan.column, bool(axis)
        half, across = column.half[axis], -column.core[1 - axis]
        spans = []
        if column.D is None:
            spans.append((self._start(axis), half, length(half - self._start(axis), self.system)))
        elif not is_upright:
            spans.append((-half, half, self._size(column, axis)))
        open_hands = []
        for sign, side in ((1, 2 * axis + 1), (-1, 2 * axis)):
            end = bounds[:4][side]
            if self.base or SIDES[side] not in bounds.free:
                open_hands.append(sign)
            elif abs(end) > half + 1e-6:
                spans.append((sign * half, end, length(abs(end) - half, self.system)))
        if beyond and open_hands:
            spans.append((open_hands[0] * half, open_hands[0] * (half + beyond), length(beyond, self.system)))
        for start, end, words in spans:
            ends = ((across, start), (across, end)) if is_upright else ((start, across), (end, across))
            panel.dimension(*ends, words, at)

    def _size(self, shape: Outline, axis: int) -> str:
        return length(2 * shape.half[axis], self.system) if shape.D is None else f"Ø{length(shape.D, self.system)}"

    def _locate(self, panel: Panel, opening: Outline, corner: tuple[float, float], out: float) -> None:
        """The distances of an opening's centre from the axes, set `out` from the plan's top right."""
        x, y = opening.x, opening.y
        if x:
            panel.dimension((0, corner[1]), (x, y), length(x, self.system), corner[1] + out, upright=False)
        if y:
            panel.dimension((corner[0], 0), (x, y), length(y, self.system), corner[0] + out, upright=True)
