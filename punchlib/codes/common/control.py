"""A code's control perimeter as steps: the shortest way round, less what openings take away."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf
from typing import Any

import numpy as np

from punchlib.calc.formula import Formula, Formulas
from punchlib.calc.sheet import Sheet, Value, is_array
from punchlib.calc.values import Condition, anywhere
from punchlib.codes.common import shadows
from punchlib.codes.common.connection import free_sides, has_openings, plan
from punchlib.codes.common.lengths import FACE, length_formula
from punchlib.codes.common.position import describe, is_strip, position, refuse_straight, warn_of_size, warn_of_strip
from punchlib.geometry.many import Outlines, Perimeters
from punchlib.geometry.openings import Outline
from punchlib.geometry.perimeter import Perimeter
from punchlib.geometry.pieces import Arc
from punchlib.geometry.plan import Plan, Route, routes, strip_end
from punchlib.geometry.survey import Survey

__all__ = ["FACE", "FAR", "Control", "DrawnPerimeters", "column_position", "impose", "imposed", "tabulate_pieces"]
__all__ += ["describe", "is_strip", "position", "refuse_straight", "warn_of_size", "warn_of_strip", "written_control"]

FAR = 20  # effective depths, most of a span: an edge beyond this has no bearing on the column


def impose(s: Sheet, chosen: Mapping[str, Route]) -> None:
    """Make the perimeters with these step names take these routes, in place of the shortest."""
    s.cache["routes"] = chosen


def imposed(s: Sheet) -> Mapping[str, Route]:
    """The routes that perimeters are made to take on this sheet, by their step names."""
    return s.cache.get("routes", {})


def written_control(s: Sheet, name: str) -> "Control | None":
    """The perimeter with this step name, if the sheet has chosen a route for it."""
    return s.cache.get(("control", name))


def _six_depths(s: Sheet) -> Value:
    return 6 * s["d"]


@dataclass
class Control:
    """The perimeter `step`, at the distance from the face that the step named `a` holds."""

    steps: Formulas
    step: Formula
    a: str = "a"
    corners: str = "round"
    reach: Callable[[Sheet], Value] = _six_depths  # how near an opening must be to count
    widen: bool = False  # whether a long opening counts as √(l1 l2) wide
    short_runs: bool = False  # whether straight runs count up to 3d only
    boxed: bool = False  # whether a round column gets these corners too, not a circle
    drawn: bool = True
    reach_rests_on: str = ""  # where the rule for openings is less sure than the perimeter itself
    full: Formula = field(init=False)
    lost: Formula = field(init=False)

    def __post_init__(self) -> None:
        name = self.step.name
        self.full = self.steps.add(self.step, name=f"{name}_full", meaning=f"{self.step.meaning}, without openings")
        source = self.reach_rests_on or self.step.rests_on
        self.lost = self.steps.add(
            self.step, name=f"Delta_{name}", meaning="Length lost to openings", signed=True, rests_on=source
        )

    def at(self, step: Formula, a: str, **changes: Any) -> "Control":
        """A perimeter by the same rules at another distance."""
        return replace(self, step=step, a=a, **changes)

    def _distance(self, s: Sheet) -> Value:
        return 0.0 if self.a == FACE else s[self.a]

    def _corners(self, s: Sheet) -> str:
        return "round" if s.has("D") and not self.boxed else self.corners

    def _has_long_side(self, s: Sheet) -> bool:
        """Whether part of a straight side does not count, in any case of the sheet."""
        return self.short_runs and not s.has("D") and bool((np.maximum(s["cx"], s["cy"]) > 3 * s["d"]).any())

    def _formula(self, s: Sheet, route: Route, step: Formula) -> Formula:
        sides = ("cx", "cy") if not s.has("D") else ("D", "D") if self.boxed else None
        if self._has_long_side(s):
            sides = ("atmost(cx, 3*d)", "atmost(cy, 3*d)")
        return length_formula(step, route, self.a, self._corners(s), sides)

    def _survey(self, s: Sheet) -> Survey:
        """The routes as they are for the sheet's present values. A check asks many times, so it is kept."""
        free = free_sides(s)
        sizes = [self._distance(s), s["d"], *(s[name] for name in (["D"] if s.has("D") else ["cx", "cy"]))]
        edges = {side: s[f"edge_{side}"] for side in free}
        key = ("survey", self.step.name, free, *map(id, (*sizes, *edges.values())))
        if key not in s.cache:
            lengths = {route: s.evaluate(self._formula(s, route, self.step)) for route in routes(free)}
            s.cache[key] = Survey(lengths, edges, sizes[0], FAR * s["d"]), sizes  # the sizes keep their ids in use
        return s.cache[key][0]

    def _rules(self, s: Sheet) -> tuple[Plan, float, float, float]:
        a, reach, longest = s.uniform(
            self._distance(s), self.reach(s) if has_openings(s) else inf, 3 * s["d"] if self.short_runs else inf
        )
        return plan(s), a, reach, longest

    def _by_case(self, s: Sheet, build: Callable[[Sheet], Perimeter], uncut: Route | None) -> Any:
        """One perimeter, or where a sweep varies it, one for each case. Openings split a sweep instead.

        `uncut` is the route, if it is known and nothing is taken away from it.
        """
        if has_openings(s):
            return build(s)
        names = [*(["D"] if s.has("D") else ["cx", "cy"]), "d", self.a or "d"]
        names += [f"edge_{side}" for side in free_sides(s)]
        if not any(is_array(s[name]) for name in names):
            return build(s)
        if uncut is None:
            return Perimeters([build(case) for case in s.cases(*names)])
        now = s.trial()
        size: dict[str, Value] = dict(zip(names, np.broadcast_arrays(*(s[name] for name in names)), strict=True))
        column = Outline(D=size["D"]) if s.has("D") else Outline(bx=size["cx"], by=size["cy"])
        here = Plan(column, {side: size[f"edge_{side}"] for side in free_sides(s)})
        whole = here.outline(size[self.a] if self.a else 0.0, self._corners(s), uncut)
        return Outlines(whole, lambda: [build(case) for case in now.cases(*names)])

    def shape(self, s: Sheet, route: Route | None = None) -> Perimeter:
        """The effective perimeter's exact geometry: the shortest, or the one along a given route."""
        return self._by_case(s, partial(self._effective, route=route), None if self._has_long_side(s) else route)

    def _effective(self, s: Sheet, route: Route | None) -> Perimeter:
        here, a, reach, longest = self._rules(s)
        if route is None:
            return here.perimeter(a, self._corners(s), reach, self.widen, longest, FAR * s.uniform(s["d"])[0])
        return here.effective(a, self._corners(s), route, reach, self.widen, longest)

    def shapes_at(self, s: Sheet, distances: list[float]) -> list[Perimeter]:
        """The shortest effective perimeter of a single case at each of these distances."""
        here, _, reach, longest = self._rules(s.trial((self.step.written("", name=self.a), 0.0)))
        corners, far = self._corners(s), FAR * s.uniform(s["d"])[0]
        return [here.perimeter(a, corners, reach, self.widen, longest, far) for a in distances]

    def whole(self, s: Sheet, route: Route) -> Perimeter:
        """The geometry with nothing taken away."""

        def build(one: Sheet) -> Perimeter:
            return plan(one).outline(one.uniform(self._distance(one))[0], self._corners(one), route)

        return self._by_case(s, build, route)

    def length_at(self, s: Sheet, a: Value) -> Value:
        """The effective length at some distance, without writing a step; 0 if no perimeter fits on the slab."""
        scrap = s.trial((self.step.written("", name=self.a), a))
        if has_openings(s):
            return np.float64(self.shape(scrap).length)
        shortest = self._survey(scrap).shortest[1]
        return np.where(np.isinf(shortest), 0.0, shortest)[()]

    def route(self, s: Sheet) -> Route:
        """The shortest way round if there were no openings, or the one imposed. It tells the column's position."""
        if not free_sides(s):
            return ()
        s.cache["control", self.step.name] = self
        if self.step.name in imposed(s):
            return imposed(s)[self.step.name]
        index, length = self._survey(s).shortest
        s.refuse(f"The slab is too small: no perimeter fits on it at {self.a} from the column.", length == inf)
        return routes(free_sides(s))[int(s.uniform(index)[0])]

    def taken(self, s: Sheet) -> Route:
        """The shortest way round with the openings, or the one imposed."""
        route = self.route(s)
        if free_sides(s) and has_openings(s) and self.step.name not in imposed(s):
            return self.shape(s).route
        return route

    def excesses(self, s: Sheet) -> dict[Route, Value]:
        """Each route's length over that of the shortest which runs out to only some of its edges.

        The standards admit a route where this is 1 at most: its edges shorten it, or leave it no other way.
        It is infinite where the route leaves the slab.
        """
        survey = self._survey(s)
        if not has_openings(s):
            return survey.excesses
        holed = replace(survey, lengths={route: np.float64(self.shape(s, route).length) for route in survey.lengths})
        return {route: np.fmin(excess, holed.excesses[route]) for route, excess in survey.excesses.items()}

    def rivals(self, s: Sheet) -> dict[Route, Condition]:
        """The admissible routes other than the one written, each with the cases in which it is admissible."""
        written = self.route(s) if self.route(s) == self.taken(s) else None
        admitted = {route: excess <= 1 for route, excess in self.excesses(s).items() if route != written}
        return {route: where for route, where in admitted.items() if anywhere(where)}

    def overhangs(self, s: Sheet, side: str) -> tuple[Value, Value]:
        """The overhang on which a perimeter can close, and the longest that an admissible route runs out across."""
        return self._distance(s), self._survey(s).longest_overhang(side, self.excesses(s))

    def write(self, s: Sheet, route: Route | None = None) -> Route:
        """Write the steps up to the effective length, and return the route taken."""
        free = free_sides(s)
        if route is None:
            route = self.taken(s)
            if free and self.drawn and not s.sweep:
                self._compare(s, route)
        if self.drawn:
            drawn = s.attachment(DrawnPerimeters) if DrawnPerimeters in s.attached else s.attach(DrawnPerimeters(self))
            drawn.shapes[self.step.name] = partial(self.shape, route=route)
        if not has_openings(s):
            s.do(self._formula(s, route, self.step))
            return route
        here, a, reach, _ = self._rules(s)
        effective = self.shape(s, route)
        s.refuse(
            f"The openings' shadows cover the whole perimeter {self.step.name}. Leave some of it clear.",
            effective.length < 1e-6,
        )
        full = self._formula(s, route, self.full)
        s.do(full)
        if self.drawn and self.a == "a" and not s.sweep:
            for opening in sorted(set(here.openings) - set(here.near(max(reach, a))), key=str):
                s.note(f"The opening {opening} is more than {reach:.0f} mm from the column, and does not count.")
        lost = s.evaluate(full) - effective.length
        cast = shadows.Cast(self.lost, self.a, self._corners(s), self.widen, shown=self.drawn)
        cast.write(s, here.near(max(reach, a)), effective, lost if s.holds(lost > 1e-6) else 0.0)
        left = s.do(self.step.written(f"{self.full.name} - {self.lost.name}"))
        s.refuse(f"{self.lost.name} leaves nothing of {self.full.name}. Check the given steps.", left <= 0)
        return route

    def _compare(self, s: Sheet, chosen: Route) -> None:
        rows = []
        survey = self._survey(s)
        for route, length in survey.lengths.items():
            if (fits := survey.fits[route]) and has_openings(s):
                length = self.shape(s, route).length
            if fits or not strip_end(route):
                rows.append(
                    [describe(route), length, "governs" if route == chosen else "" if fits else "leaves the slab"]
                )
        title = "The worst way round governs" if self.step.name in imposed(s) else "The shortest way round governs"
        s.table(title, [("Perimeter", None), (self.step.name, "mm"), ("Remark", None)], rows)


@dataclass
class DrawnPerimeters:
    """For the plan: the perimeter on which the concrete is checked, and how to build each one, by its step's name."""

    control: Control
    shapes: dict[str, Callable[[Sheet], Perimeter]] = field(default_factory=dict)


def tabulate_pieces(s: Sheet, perimeter: Perimeter) -> None:
    """The pieces with their lengths and centroids, as one lists them by hand."""
    rows = [
        ["arc" if isinstance(piece, Arc) else "straight", piece.length, *(round(c, 6) for c in piece.centroid)]
        for piece in ([] if s.sweep else perimeter.pieces)
    ]
    s.table("The perimeter, piece by piece", [("Piece", None), ("Delta_L", "mm"), ("x_i", "mm"), ("y_i", "mm")], rows)


def column_position(s: Sheet, control: Control) -> Route:
    """The free edges that make this an edge or corner column. Another one within 6d gets a warning."""
    route = control.route(s)
    for side in (side for side in free_sides(s) if side not in route and control.step.name not in imposed(s)):
        text = f"The {side} edge is near but does not shorten the perimeter, so the column's position ignores it."
        s.warn(text, s[f"edge_{side}"] < 6 * s["d"])
    warn_of_strip(s, route)
    return route
