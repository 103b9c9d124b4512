"""Columns and openings in plan, and the shadows that openings cast on a perimeter."""

from dataclasses import dataclass
from math import asin, atan2, cos, hypot, pi, sin, sqrt

from punchlib.calc.values import Value
from punchlib.geometry.perimeter import Region


@dataclass(frozen=True)
class Outline:
    """A rectangle bx by by, or a circle of diameter D, centred at x, y. The column is one at the origin."""

    x: Value = 0.0
    y: Value = 0.0
    bx: Value = None
    by: Value = None
    D: Value = None

    @property
    def core(self) -> tuple[float, float, float]:
        """Either shape is a rectangle grown by a radius: its half sides, and that radius."""
        return (self.bx / 2, self.by / 2, 0.0) if self.D is None else (0.0, 0.0, self.D / 2)

    @property
    def half(self) -> tuple[float, float]:
        hx, hy, radius = self.core
        return hx + radius, hy + radius

    def gaps(self, other: "Outline") -> tuple[float, float]:
        """The clear distances along x and y between the boxes around two outlines; negative where they overlap."""
        return abs(self.x - other.x) - self.half[0] - other.half[0], abs(self.y - other.y) - self.half[1] - other.half[
            1
        ]

    def clearance(self, other: "Outline") -> float:
        """The shortest distance between two outlines; negative if they overlap."""
        radii = self.core[2] + other.core[2]
        gx, gy = (gap + radii for gap in self.gaps(other))
        return hypot(max(gx, 0), max(gy, 0)) + min(max(gx, gy), 0) - radii

    def worded(self, unit: str = "mm", size: float = 1.0) -> str:
        """The outline in words, in a unit of length of this size."""
        across = f"{self.bx / size:g} × {self.by / size:g}" if self.D is None else f"diameter {self.D / size:g}"
        return f"{across} {unit} at ({self.x / size:g}, {self.y / size:g})"

    __str__ = worded


def widened(opening: Outline, column: Outline) -> Outline:
    """An opening that is longer away from the column than across counts as √(l1 l2) wide."""
    if opening.D is not None:
        return opening
    gx, gy = opening.gaps(column)
    mean = sqrt(opening.bx * opening.by)
    if opening.bx > opening.by and gx >= gy - 1e-9:
        return Outline(opening.x, opening.y, opening.bx, mean)
    if opening.by > opening.bx and gy >= gx - 1e-9:
        return Outline(opening.x, opening.y, mean, opening.by)
    return opening


def tangent_angles(opening: Outline) -> tuple[float, float]:
    """The directions of the two tangents from the column's centre, anticlockwise."""
    hx, hy, radius = opening.core
    middle = atan2(opening.y, opening.x)
    if radius:
        half = asin(min(radius / hypot(opening.x, opening.y), 1))
        return middle - half, middle + half
    # Measured from the opening's own direction, so that one across the −x axis is no special case.
    corners = [(opening.x + i * hx, opening.y + j * hy) for i in (-1, 1) for j in (-1, 1)]
    turns = [(atan2(y, x) - middle + pi) % (2 * pi) - pi for x, y in corners]
    return middle + min(turns), middle + max(turns)


def radial_shadow(opening: Outline) -> list[Region]:
    """The wedge between the tangents."""
    first, last = tangent_angles(opening)
    return [[(-sin(first), cos(first), 0), (sin(last), -cos(last), 0)]]


def regan_shadow(opening: Outline, column: Outline) -> list[Region]:
    """Regan's rule: the opening's parallel projection, and that of a fictitious opening opposite it."""
    gx, gy = opening.gaps(column)
    if column.D is None and min(gx, gy) < -1e-9 and gx != gy:  # it lies off one face, so project squarely on that
        nx, ny = (1.0, 0.0) if gx > gy else (0.0, 1.0)
        nx, ny = (nx, ny) if nx * opening.x + ny * opening.y > 0 else (-nx, -ny)
    else:
        nx, ny = (value / hypot(opening.x, opening.y) for value in (opening.x, opening.y))
    hx, hy, radius = opening.core
    across, half = nx * opening.y - ny * opening.x, hx * abs(ny) + hy * abs(nx) + radius
    strip = [(nx, ny, 0.0), (-ny, nx, across - half), (ny, -nx, -across - half)]
    return [strip, [(-a, -b, c) for a, b, c in strip]]
