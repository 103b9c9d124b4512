"""ACI 318, 8.7.6, 8.7.7 and 22.6.4.2: one layout of rails, for the drawing, their spacing and the section beyond them.

Rails stand at right angles to each face of a rectangular column, the outermost flush with its corners, and
radially round a round one. All of them lie where the section is effective.
"""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from punchlib.calc.formula import SECOND_SOURCE, Formula, Formulas
from punchlib.calc.sheet import Sheet, Value
from punchlib.calc.values import Condition
from punchlib.codes.aci318.concrete import B_O
from punchlib.codes.aci318.editions import Editions
from punchlib.codes.aci318.stress import Section
from punchlib.codes.common import connection, layout
from punchlib.codes.common.control import FAR, Control, DrawnPerimeters
from punchlib.geometry import polygons, rails
from punchlib.geometry.perimeter import Region
from punchlib.geometry.plan import SIDES, Route, routes, strip_end

F = Formulas(SECOND_SOURCE)
TWINS = Formulas(listed=False)
_SPACING = "8.7.6.3, 8.7.7.1.2"
U_FIRST = F("u_first", "mm", "Length of the first row", _SPACING)
WIDTH = F("b_rail = 3*phi_w", "mm", "Width of a rail: a stud's head", signed=True)
COUNTS = {axis: F(f"n_{axis}", "", f"Fewest rails on a face that runs along {axis}", signed=True) for axis in "xy"}
S_T = F("s_t = max((cx - b_rail)/(n_x - 1), (cy - b_rail)/(n_y - 1))", "mm", "Widest gap in the first row", _SPACING)
AROUND = F.rule("s_t <= 2*d", "mm", "Spacing of the rails in the first row", _SPACING)

A_OUT = F("a_out = l_s + d/2", "mm", "Distance to the outer section", "22.6.4.2")
_CORNER = "sqrt(2)*(a_out - d/2) + 2*(sqrt(2) - 1)*d"  # the cut between two arms, and 0.207d at each of four ends
B_OUT = F(f"b_o_out = 2*(cx + cy) + 4*({_CORNER})", "mm", "Perimeter of the polygon round the rails", "22.6.4.2")
B_OUT_FULL = TWINS.add(B_OUT, name="b_o_out_full", meaning=f"{B_OUT.meaning}, without openings")
B_OUT_LOST = TWINS.add(B_OUT, name="Delta_b_o_out", text="", meaning="Length lost to openings", signed=True)
V_C_OUT = Editions(
    F,
    "phi_v_c_out",
    "phi*0.17*{size}lam*v_fc",
    "phi*2*{size}lam*v_fc",
    "MPa",
    "Design strength outside",
    "table 22.6.6.1",
)
V_R_OUT = F("V_R_out", "kN", "Column force that the slab outside the reinforcement resists", "22.6.4.2")
OUTSIDE = F.rule("v_u_out <= phi_v_c_out", "MPa", "Outside the reinforcement", "22.6.4.2")

# The rails lie within the shortest section, whichever one is being checked.
_SHORTEST = Control(Formulas(listed=False), B_O.written("", name="shortest"), corners="square")
_ACROSS = {"x": ("left", "right"), "y": ("bottom", "top")}


def open_sides(s: Sheet) -> Route:
    """The sides on which the shortest section runs out to an edge, and which therefore have no rails."""
    route = _SHORTEST.route(s)
    if (end := strip_end(route)) and len(free := connection.free_sides(s)) == 4:
        # A line across a strip is as long on either side of the column. The rails go where there is more slab.
        (other,) = set(free) - set(route)
        if s.holds(s[f"edge_{other}"] < s[f"edge_{end}"]):
            return tuple(side for side in free if side != end)
    return route


def _axis(side: str) -> str:
    """The axis along which a face runs."""
    return "y" if side in _ACROSS["x"] else "x"


def _width(s: Sheet) -> Formula:
    if not (s.has("phi_w") or "phi_w" in s.values):
        return WIDTH.written("0", meaning="Width of a rail, with no bar given")
    return WIDTH if s["system"] == "studs" else WIDTH.written("phi_w", meaning="Width of a line of stirrups' legs")


def _span(route: Route, axis: str) -> str:
    """The length of a face along this axis, with the overhangs at its ends."""
    return " + ".join([f"c{axis}", *(f"edge_{side}" for side in _ACROSS[axis] if side in route)])


def _preference(s: Sheet) -> list[str]:
    """The sides, opposite ones together, in an order that turns with the connection: nearest the force first."""
    plan = connection.plan(s)
    ex, ey = (s.values.get(name, 0.0) for name in ("ex", "ey"))
    toward = s.uniform(np.sign(ex), np.sign(ey), np.sign(abs(ex) - abs(ey)))

    def rank(side: str) -> tuple[float, ...]:
        nx, ny = rails.NORMALS[side]
        force = (nx * toward[0] + ny * toward[1]) * (2 + toward[2] * (abs(nx) - abs(ny)))
        return force, -plan.edges.get(side, np.inf), sum(nx * hole.x + ny * hole.y for hole in plan.openings)

    pairs = [sorted(pair, key=rank, reverse=True) for pair in _ACROSS.values()]
    return [side for pair in sorted(pairs, key=lambda pair: [*map(rank, pair)], reverse=True) for side in pair]


@dataclass
class Layout:
    """The rails at one column, and the polygon beyond them. `critical` has the edition's rule for openings."""

    critical: Control
    first_row: Control = field(init=False)
    step: Formula = B_OUT
    a: str = A_OUT.name

    def __post_init__(self) -> None:
        self.first_row = self.critical.at(U_FIRST, "s0", corners="round", drawn=False)

    def _faces(self, s: Sheet) -> list[str]:
        route = open_sides(s)
        return [side for side in SIDES if side not in route]

    def _count(self, s: Sheet) -> Value:
        """The number of rails. If only their area is known, the usual number."""
        if s.has("rails") or "rails" in s.values:
            return s["rails"]
        return np.float64(4 if s.has("D") else 2 * len(self._faces(s)))

    def is_regular(self, s: Sheet) -> bool:
        """Whether every corner of a rectangular column has its rails, so that closed formulas hold."""
        if s.has("D") or connection.has_openings(s):
            return False
        return s.holds(self._count(s) >= 2 * len(self._faces(s)))

    def least(self, s: Sheet) -> int:
        """The fewest rails worth proposing: two on each face, or one in each direction from a round column."""
        return len(self._faces(s)) * (1 if s.has("D") or connection.has_openings(s) else 2)

    def _shadows(self, s: Sheet, distance: Value = 0.0) -> list[Region]:
        """Of the openings that count at the column, and of any others within this distance of it."""
        if not connection.has_openings(s):
            return []
        plan = connection.plan(s)
        return plan.shadows(plan.near(max(s.uniform(self.critical.reach(s), distance))))

    def laid(self, s: Sheet) -> rails.Rails:
        """The rails in plan, for one case."""
        plan, faces, order = connection.plan(s), self._faces(s), _preference(s)
        count, first, width = s.uniform(self._count(s), s["s0"], s.evaluate(_width(s)))
        distances = [first]
        if self.a in s.values:  # a given l_s or a_out moves the last row
            (last,) = s.uniform(s[self.a] - s["d"] / 2)
            distances = [*(row for row in layout.distances(s) if row < last - 1e-6), last]
        key = ("rails", count, width, *distances, *order)
        if key not in s.cache and s.has("D"):  # a check asks for the same layout several times
            row = plan.outline(distances[0], route=open_sides(s)).without(self._shadows(s))
            s.cache[key] = rails.radial(plan, row, int(count), distances, order[0])
        elif key not in s.cache:
            sides = [side for side in order if side in faces]
            s.cache[key] = rails.on_faces(plan, sides, int(count), distances, width, self._shadows(s))
        return s.cache[key]

    def gap(self, s: Sheet) -> Value:
        """Write s_t, and return where like faces have like numbers of rails."""
        route = open_sides(s)
        if s.has("D") and not connection.has_openings(s):
            self.first_row.write(s, route)
            s.do(S_T.written("u_first/rails"))
            return s["rails"] % layout.symmetry(s, route) == 0
        if s.recording:
            self.first_row.write(s)
        if not self.is_regular(s):
            laid = self.laid(s)
            s.refuse("The openings' shadows leave no place for rails. Leave a face clear.", not laid.lines)
            s.put(S_T, laid.gap, "measured on the plan", uses=["rails", "s0"])
            return np.bool_(laid.balanced and (not s.has("D") or bool(route) or s.holds(s["rails"] % 2 == 0)))
        s.do(_width(s))
        faces, spans = self._faces(s), {axis: f"{_span(route, axis)} - b_rail" for axis in "xy"}
        counts, balanced = rails.share([s.evaluate(S_T.written(spans[_axis(side)])) for side in faces], s["rails"])
        gaps = []
        for axis, step in COUNTS.items():
            if own := [count for side, count in zip(faces, counts, strict=True) if _axis(side) == axis]:
                how = "two to each face, and the rest where the gap is widest"
                s.put(step, np.min(own, axis=0).astype(float), how, uses=["rails"])
                gaps.append(f"({spans[axis]})/({step.name} - 1)")
        s.do(S_T.written(f"max({', '.join(gaps)})" if len(gaps) > 1 else gaps[0]))
        return balanced

    def whole(self, s: Sheet, route: Route) -> Any:
        """The polygon along a route, with nothing taken away."""
        if not self.is_regular(s):
            (half_depth,), tips = s.uniform(s["d"] / 2), self.laid(s).tips
            if (key := ("polygon", tips, route)) not in s.cache:
                s.cache[key] = polygons.around(connection.plan(s), tips, half_depth, route, mitred=not s.has("D"))
            return s.cache[key]
        half = s["cx"] / 2, s["cy"] / 2
        edges = {side: half[side in _ACROSS["y"]] + s[f"edge_{side}"] for side in route}
        return polygons.octagon(half, s[self.a] - s["d"] / 2, s["d"] / 2, edges)

    def shape(self, s: Sheet, route: Route) -> Any:
        """Its effective part."""
        whole = self.whole(s, route)
        return whole.without(self._shadows(s, s[self.a])) if connection.has_openings(s) else whole

    def _admissible(self, s: Sheet) -> dict[Route, Value]:
        """Each route that fits, and whose edges shorten it or leave no other way; with the cases that it suits."""
        free, own = connection.free_sides(s), set(open_sides(s))
        ways = [route for route in routes(free) if own <= set(route)]
        lengths = {}
        for route in ways:
            fits: Condition = np.True_
            for side in set(free) - set(route):
                fits = fits & (s[f"edge_{side}"] >= s[self.a] - 1e-9)
            if end := strip_end(route):
                fits = fits & (s[f"edge_{end}"] <= np.maximum(FAR * s["d"], s[self.a]))
            if np.any(fits):
                lengths[route] = np.where(fits, self.shape(s, route).length if len(ways) > 1 else 1.0, np.inf)
        found = {}
        for route, length in lengths.items():
            admitted = np.isfinite(length)
            for fewer, other in lengths.items():
                admitted = admitted & (length <= other + 1e-6 if set(fewer) < set(route) else True)
            if np.any(admitted):
                found[route] = admitted
        reason = f"The slab is too small: no perimeter fits on it at {self.a} from the column."
        s.refuse(reason, ~np.any(np.broadcast_arrays(False, *found.values()), axis=0))
        return found

    def _length(self, s: Sheet, route: Route) -> None:
        if self.is_regular(s):
            runs = {axis: sum(side not in route for side in SIDES if _axis(side) == axis) for axis in "xy"}
            parts = [(runs["x"], _span(route, "x")), (runs["y"], _span(route, "y")), (runs["x"] * runs["y"], _CORNER)]
            terms = [text if count == 1 else f"{count}*({text})" for count, text in parts if count]
            s.do(B_OUT.written(" + ".join(terms)) if route else B_OUT)
            return
        clear = s.has("D") and "rails" in s.values and connection.is_clear(s)
        # A regular polygon, unless the rails are so few and short that it would cut through the column
        if clear and s.holds((s["D"] + 2 * s[self.a] - s["d"]) * np.cos(np.pi / s["rails"]) >= s["D"]):
            s.do(B_OUT.written("rails*(D + 2*a_out - d)*sin(pi/rails) + pi*d"))
            return
        whole, uses = self.whole(s, route).length, [self.a, "d"]
        how = "measured on the plan, d/2 outside the last bars"
        if not connection.has_openings(s):
            s.put(B_OUT, whole, how, uses=uses)
            return
        s.put(B_OUT_FULL, whole, how, uses=uses)
        lost = whole - self.shape(s, route).length
        s.put(B_OUT_LOST, lost if lost > 1e-6 else 0.0, "in the openings' shadows", uses=uses)
        left = s.do(B_OUT.written("b_o_out_full - Delta_b_o_out"))
        s.refuse("The openings' shadows cover the whole perimeter b_o_out. Leave some of it clear.", left < 1e-6)

    def _along(self, s: Sheet, route: Route) -> Value:
        self._length(s, route)
        Section(s, self, route, "_out").write(V_R_OUT, "phi_v_c_out")
        return s[V_R_OUT.name]

    def outside(self, s: Sheet) -> Value:
        """Write the check of the slab beyond the rails, on the worst admissible polygon, and return V_R_out."""
        s.do(layout.L_S, A_OUT, V_C_OUT.on(s))
        s.refuse("a_out leaves no room for the rails. Give more than d/2.", s[self.a] <= s["d"] / 2)
        options = self._admissible(s)
        worst = 0
        if len(options) > 1:
            forces = [np.where(suits, self._along(s.trial(), route), np.inf) for route, suits in options.items()]
            worst = int(s.uniform(np.argmin(np.round(np.broadcast_arrays(*forces), 3), axis=0))[0])
        route = list(options)[worst]
        if s.recording:
            drawn = s.attached.setdefault(DrawnPerimeters, DrawnPerimeters(self.critical))
            drawn.shapes[B_OUT.name] = partial(self._drawn, route=route)
            if s.has("rails") or "rails" in s.values:
                s.attach(layout.Reinforcement(self.laid))
        return self._along(s, route)

    def _drawn(self, s: Sheet, route: Route) -> Any:
        shape = self.shape(s, route)
        return shape.perimeter() if isinstance(shape, polygons.Polygon) else shape
