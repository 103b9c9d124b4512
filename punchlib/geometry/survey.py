"""The ways round a column near free edges, compared by their lengths. Any length may be an array."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from punchlib.calc.sheet import Value
from punchlib.calc.values import Condition, where
from punchlib.geometry.pieces import TINY
from punchlib.geometry.plan import Route, routes, strip_end


@dataclass(frozen=True)
class Survey:
    """The `lengths` of the routes at the distance `a`. A strip that ends beyond `far` has no end."""

    lengths: Mapping[Route, Value]
    edges: Mapping[str, Value]
    a: Value
    far: Value

    def _closes(self, sides: set[str]) -> Condition:
        """Whether a perimeter can pass between the column and each of these edges."""
        clear: Condition = True
        for side in sides:
            clear = clear & (self.edges[side] >= self.a - TINY)
        return clear

    @cached_property
    def fits(self) -> dict[Route, Condition]:
        """Whether each route stays on the slab."""
        found = {route: self._closes(self.edges.keys() - set(route)) for route in self.lengths}
        for route in self.lengths:
            if end := strip_end(route):
                found[route] = found[route] & ((self.edges[end] <= self.far) | (self.edges[end] <= self.a))
        return found

    @cached_property
    def shortest(self) -> tuple[Value, Value]:
        """The number of the shortest route that fits, the first if two tie, and its length: infinite if none does."""
        index, least = 0, np.float64(inf)
        for i, (route, length) in enumerate(self.lengths.items()):
            shorter = self.fits[route] & (length < least - 1e-6)
            index, least = where(shorter, i, index), where(shorter, length, least)
        return index, least

    @cached_property
    def excesses(self) -> dict[Route, Value]:
        """Each route's length over that of the shortest which runs out to only some of its edges.

        It is 0 where those edges leave no other way, and infinite where the route leaves the slab.
        """
        found = {}
        for route, length in self.lengths.items():
            least = np.float64(inf)
            for fewer in (way for way in routes(route) if way != route):
                shorter = self._closes(set(route) - set(fewer)) & (self.lengths[fewer] < least)
                least = where(shorter, self.lengths[fewer], least)
            found[route] = where(self.fits[route], length / (least + 1e-6), np.float64(inf))
        return found

    def longest_overhang(self, side: str, excesses: Mapping[Route, Value]) -> Value:
        """How long this overhang can be while a route with an excess of 1 at most still runs out to its edge."""
        longest = self.edges[side]
        across = ("bottom", "top") if side in ("left", "right") else ("left", "right")
        for route, length in self.lengths.items():
            if side in route and (legs := sum(other not in route for other in across)):
                closed = self.lengths[tuple(other for other in route if other != side)]
                until = np.maximum(self.edges[side] + (closed - length) / legs, self.a)
                longest = where((excesses[route] <= 1) & (until > longest), until, longest)
            elif side == strip_end(route):  # one line across a strip is as long wherever the strip ends
                longest = where(self.fits[route] & (self.far > longest), self.far, longest)
        return longest
