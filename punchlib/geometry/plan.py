"""A column with the free edges and openings near it, and the perimeters around it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations
from math import inf, pi
from typing import Any

from punchlib.calc.values import anywhere
from punchlib.geometry.openings import Outline, radial_shadow, regan_shadow, widened
from punchlib.geometry.perimeter import Perimeter, Region
from punchlib.geometry.pieces import TINY, Arc, Piece, Segment

SIDES = ("left", "right", "bottom", "top")
# Anticlockwise: each side between its neighbours, and its outward normal.
_AROUND = (
    ("bottom", "right", "top", 1, 0),
    ("right", "top", "left", 0, 1),
    ("top", "left", "bottom", -1, 0),
    ("left", "bottom", "right", 0, -1),
)
Route = tuple[str, ...]


@cache
def routes(free: tuple[str, ...]) -> list[Route]:
    """Each way round: the sides on which the perimeter runs out to the free edge. The closed one is first."""
    return [route for count in range(4) for route in combinations(free, count)]


def strip_end(route: Route) -> str | None:
    """A route out to three edges is one line across a strip. This is the edge at which that strip ends."""
    if len(route) < 3:
        return None
    return route[2] if route[:2] == ("left", "right") else route[0]


@dataclass(frozen=True)
class Plan:
    """One connection. Only `outline` takes sizes that are arrays."""

    column: Outline
    edges: Mapping[str, float] = field(default_factory=dict)  # side: clear distance from the face
    openings: tuple[Outline, ...] = ()
    regan: bool = False
    _known: dict[tuple[Any, ...], Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    def edge(self, side: str) -> float:
        """The distance of a free edge from the column's centre."""
        return self.column.half[side in ("bottom", "top")] + self.edges[side]

    def outline(self, a: float, corners: str = "round", route: Route = ()) -> Perimeter:
        """The whole perimeter at the distance a from the face. Corners are 'round', 'square' or 'cut'."""
        hx, hy, radius = self.column.core
        radius = radius + a
        if corners == "square":
            hx, hy, radius = hx + radius, hy + radius, 0.0
        # How far the straight sides run toward each side, and how far the enclosed area does.
        reach = {"right": hx, "top": hy, "left": hx, "bottom": hy}
        out = {"right": hx + radius, "top": hy + radius, "left": hx + radius, "bottom": hy + radius}
        for side in route:
            reach[side] = out[side] = self.edge(side)
        area = (out["left"] + out["right"]) * (out["bottom"] + out["top"])
        rounded = anywhere(radius > TINY)
        pieces: list[Piece] = []
        for i, (before, side, after, nx, ny) in enumerate(_AROUND):
            if side in route:
                continue
            x, y, back, forth = nx * out[side], ny * out[side], reach[before], reach[after]
            if anywhere(abs(back + forth) > TINY):
                pieces.append(Segment((x + ny * back, y - nx * back), (x - ny * forth, y + nx * forth)))
            if rounded and after not in route:
                centre = nx * reach[side] - ny * forth, ny * reach[side] + nx * forth
                arc = Arc(centre, radius, i * pi / 2, (i + 1) * pi / 2)
                pieces.append(Segment(arc.at(0), arc.at(1)) if corners == "cut" else arc)
                area = area - radius**2 * (1 / 2 if corners == "cut" else 1 - pi / 4)
        return Perimeter(tuple(pieces), (), route, area)

    def fits(self, a: float, route: Route, far: float = inf) -> bool:
        """Whether a route stays on the slab. A strip that ends beyond `far` loads the column from both sides."""
        if (end := strip_end(route)) and self.edges[end] > max(far, a):
            return False
        return all(side in route or clear >= a - TINY for side, clear in self.edges.items())

    def near(self, reach: float) -> list[Outline]:
        """The openings within a clear distance of the column."""
        return [opening for opening in self.openings if opening.clearance(self.column) <= reach + 1e-6]

    def shadows(self, openings: Iterable[Outline], widen: bool = False) -> list[Region]:
        """The regions that these openings shade. With `widen`, a long one counts as √(l1 l2) wide."""
        if self.regan:
            return [region for opening in openings for region in regan_shadow(opening, self.column)]
        return [region for o in openings for region in radial_shadow(widened(o, self.column) if widen else o)]

    def long_runs(self, longest: float) -> list[Region]:
        """The middle of each side that is longer than `longest`: shear gathers at a large column's corners."""
        hx, hy, _ = self.column.core
        spare = ((1, 0, hx - longest / 2), (0, 1, hy - longest / 2))
        return [[(nx, ny, -half), (-nx, -ny, -half)] for nx, ny, half in spare if half > 0]

    def effective(
        self, a: float, corners: str, route: Route, reach: float = inf, widen: bool = False, longest: float = inf
    ) -> Perimeter:
        """The perimeter along a route, less the shadows of the openings within `reach` and the middle of long sides."""
        key = (a, corners, route, reach, widen, longest)
        if key not in self._known:  # a check asks for the same one many times
            if (shading := (max(reach, a), widen, longest)) not in self._known:
                self._known[shading] = self.shadows(self.near(max(reach, a)), widen) + self.long_runs(longest)
            regions = self._known[shading]
            self._known[key] = self.outline(a, corners, route).without(regions)
        return self._known[key]

    def perimeter(
        self,
        a: float,
        corners: str = "round",
        reach: float = inf,
        widen: bool = False,
        longest: float = inf,
        far: float = inf,
    ) -> Perimeter:
        """The shortest effective perimeter at the distance a. Openings count within `reach` of the column."""
        ways = [route for route in routes(tuple(filter(self.edges.__contains__, SIDES))) if self.fits(a, route, far)]
        found = [self.effective(a, corners, route, reach, widen, longest) for route in ways]
        if len(found) == 1:
            return found[0]
        return min(found, key=lambda perimeter: round(perimeter.length, 6), default=Perimeter(()))
