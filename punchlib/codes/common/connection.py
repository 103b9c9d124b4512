"""The start of every punching check: the column, the slab, the materials and where the force acts."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from punchlib.calc.formula import PAPER, Formula, Formulas
from punchlib.calc.sheet import Sheet, Value
from punchlib.codes.common import bars
from punchlib.geometry.openings import Outline
from punchlib.geometry.plan import SIDES, Plan, Route

_EDGES = {f"edge_{side}": side for side in SIDES}

F = Formulas()
DEPTH = F("d = (dx + dy)/2", "mm", "Mean effective depth")
E_X = F("ex = My/V", "mm", "Eccentricity of the force along x", signed=True)
E_Y = F("ey = Mx/V", "mm", "Eccentricity of the force along y", signed=True)
CYLINDER = F("fc = 0.8*fcu", "MPa", "Cylinder strength, estimated from the cube", empirical=True, rests_on=PAPER)
CUBE = F("fcu = fc/0.8", "MPa", "Cube strength, estimated from the cylinder", empirical=True, rests_on=PAPER)
F.formulas += bars.F.formulas


def zero_moment(span: str = "max(Lx, Ly)") -> str:
    """The radius to zero radial moment in a regular flat slab, as a formula."""
    return f"0.22*{span}"


def _one_way(s: Sheet, single: str, pair: tuple[str, str]) -> None:
    """A quantity is given once or as a pair, never both."""
    for name in pair:
        s.refuse(
            f"{single} and {name} are both given. Give {single}, or {pair[0]} and {pair[1]}.",
            s.has(single) and s.has(name),
        )


def begin(s: Sheet) -> None:
    """Read and check the column, its surroundings and the depth."""
    _one_way(s, "D", ("cx", "cy"))
    s.refuse("The column is missing. Give its sides cx and cy, or its diameter D.", not s.has("cx", "cy", "D"))
    for name in ["D"] if s.has("D") else ["cx", "cy"]:
        s.warn(f"{name} is under 50 mm. A bare size is in mm.", s.input(name) < 50)
    s.heading("Slab and materials")
    if bars.are_given(s):
        bars.write(s)
    elif not s.has("d", "dx", "dy"):
        s.refuse("d is missing. Give the effective depth d, or dx and dy, in mm; or h, c_nom, top_x and top_y.")
    s.do(DEPTH)
    for name in filter(s.has, ("d", "dx", "dy") if s.has("h") else ()):
        reason = name + " = {d:g} mm must be less than the thickness h = {h:g} mm."
        s.refuse(reason, s.supplied[name] >= s.supplied["h"], d=s.supplied[name], h=s.supplied["h"])
    s.warn("d is under 50 mm, the size of a small laboratory model. A bare depth is in mm.", s["d"] < 50)
    for side in free_sides(s):
        clear = s[f"edge_{side}"]
        s.warn(f"edge_{side} is under 10 mm. A bare distance is in mm.", (clear > 0) & (clear < 10))
    for name in filter(s.has, ("ex", "ey")):
        s.warn(
            f"{name} is under 1 mm. A bare eccentricity is in mm.",
            (s.supplied[name] != 0) & (abs(s.supplied[name]) < 1),
        )
    if has_openings(s):
        _check_openings(s)


def _check_openings(s: Sheet) -> None:
    here = plan(s)
    for i, opening in enumerate(here.openings):
        named = f"openings[{i}], {opening},"
        s.refuse(f"{named} overlaps the column. It may touch the face at most.", opening.clearance(here.column) < -1e-6)
        for side in here.edges:
            axis, sign = int(side in ("bottom", "top")), 1 if side in ("right", "top") else -1
            nearest = sign * (opening.x, opening.y)[axis] - opening.half[axis]
            s.refuse(
                f"{named} lies beyond the free edge on the {side}. Place it in the slab.", nearest >= here.edge(side)
            )


def free_sides(s: Sheet) -> tuple[str, ...]:
    """The sides on which a free edge is given."""
    if s.supplied.keys().isdisjoint(_EDGES):
        return ()
    return tuple(side for name, side in _EDGES.items() if name in s.supplied)


def has_openings(s: Sheet) -> bool:
    """Whether at least one opening is given."""
    return bool(s.supplied.get("openings"))


def is_clear(s: Sheet) -> bool:
    """Whether no edge or opening can get in a perimeter's way."""
    return not (free_sides(s) or has_openings(s))


def plan(s: Sheet) -> Plan:
    """The connection's exact geometry, for one case at a time."""
    free = free_sides(s)
    column = s.uniform(s["D"]) if s.has("D") else s.uniform(s["cx"], s["cy"])
    edges = s.uniform(*[s[f"edge_{side}"] for side in free])
    if (key := ("plan", column, free, edges)) in s.cache:
        return s.cache[key]

    def single(outline: Outline) -> Outline:
        sizes = {name: size for name, size in vars(outline).items() if size is not None}
        return replace(outline, **dict(zip(sizes, s.uniform(*sizes.values()), strict=True)))

    outline = Outline(D=column[0]) if s.has("D") else Outline(bx=column[0], by=column[1])
    here = Plan(outline, dict(zip(free, edges, strict=True)))
    if has_openings(s):
        here = replace(here, openings=tuple(map(single, s["openings"])), regan=s["opening_rule"] == "regan")
    if has_openings(s) or not s.sweep:  # the cases of a sweep share one cache, which would grow with their number
        s.cache[key] = here
    return here


def _is_of_class(s: Sheet) -> bool:
    """Whether a class is given, and no strength that differs from it has been given since."""
    if not s.has("fc_class"):
        return False
    named = s.supplied["fc_class"]
    given = [s.holds(s.supplied[name] == getattr(named, name)) for name in ("fc", "fcu") if s.has(name)]
    if given and not any(given):
        return False
    for name in ("fc_class", *filter(s.has, ("fc", "fcu"))):
        s.input(name)
    return True


def strength(s: Sheet, name: str, low: float, high: float) -> None:
    """Read fc or fcu, from the class or the other one if need be, and warn outside the code's range."""
    estimate, other = (CYLINDER, "fcu") if name == "fc" else (CUBE, "fc")
    if _is_of_class(s):
        if not s.has(name):
            named = estimate.written("", meaning=s.vocabulary[name].meaning, empirical=False)
            s.put(named, getattr(s["fc_class"], name), "of the class", uses=[])
        text = "A class names a characteristic strength. On the mean basis give the mean one, about 8 MPa more."
        s.warn(text, s.supplied.get("basis") == "mean")
    elif s.has(other) and not s.has(name):
        s.do(estimate)
        s.warn(f"{name} was not given, so it is estimated from {other}.")
    outside = (s[name] < low - 1e-6) | (s[name] > high + 1e-6)
    s.warn(f"{name} is outside {low:g} to {high:g} MPa, the range that this method covers.", outside)


def ratio(s: Sheet, formula: Formula, both: str = "sqrt(rho_x*rho_y)") -> Formula:
    """A formula in rho, rewritten for rho_x and rho_y if those are known."""
    _one_way(s, "rho", ("rho_x", "rho_y"))
    return formula.renamed(rho=both) if has_ratios(s) else formula


def has_ratios(s: Sheet) -> bool:
    """Whether there is a ratio for each direction, rho_x and rho_y, given or from the bars."""
    return s.has("rho_x", "rho_y") or (bars.are_given(s) and not s.has("rho"))


def has_ratio(s: Sheet) -> bool:
    """Whether the flexural reinforcement is known in any form."""
    return s.has("rho") or has_ratios(s)


def wall(s: Sheet) -> Route:
    """Make the loaded part of a wall's end or corner a column, and return the sides on which the wall goes on.

    A perimeter ends there as it does at a flush free edge, so those sides become edges. Call it before any perimeter.
    """
    s.refuse(
        "wall is given with a free edge or a round column. Give the wall's loaded part as cx and cy.",
        bool(free_sides(s)) or s.has("D"),
    )
    sides = ("left",) if s["wall"] == "end" else ("left", "bottom")
    s.supplied = {**s.supplied, **{f"edge_{side}": np.float64(0) for side in sides}}
    s.note(f"The wall goes on to the {' and the '.join(sides)}. The perimeter ends with its loaded part.")
    return sides


def is_mean(s: Sheet) -> bool:
    """Whether all partial factors are 1."""
    return bool(s["basis"] == "mean")


def factors(s: Sheet, *formulas: Formula) -> None:
    """Partial factors: the code's own, or 1 on the mean basis."""
    for formula in formulas:
        s.do(formula.written("1") if is_mean(s) else formula)


def has_moment(s: Sheet) -> bool:
    """Whether a moment or an eccentricity is given, even one of 0."""
    return s.has("Mx", "My", "ex", "ey")


def eccentricities(s: Sheet) -> None:
    """Write ex and ey, measured from the column's centre. One that is not given is 0."""
    for formula, moment in ((E_X, "My"), (E_Y, "Mx")):
        name = formula.name
        s.refuse(f"{moment} and {name} are both given. Give one: {moment} = V·{name}.", s.has(moment) and s.has(name))
        s.refuse(
            f"{moment} is given without V. Give V too, or the eccentricity {name}.", s.has(moment) and not s.has("V")
        )
        if s.has(moment):
            s.do(formula)
        else:
            s.input(name, 0.0)


def lookup(x: Value, table: dict[float, float]) -> Value:
    """Linear interpolation in a code's table, held at its ends."""
    return np.interp(x, list(table), list(table.values()))


def interpolate(s: Sheet, step: Formula, by: str, table: Mapping[float, float], factor: str = "") -> None:
    """Write a step from a table of strengths, with the interpolation shown. `factor` is a number to multiply it by.

    Below the table the value is in proportion to the quantity `by`. Above it the last one holds.
    """
    keys = list(table)
    (above,) = map(int, s.uniform(np.searchsorted(keys, s[by] - 1e-9)))
    times = f"*{factor}" if factor else ""
    if above == len(keys) or s.holds(abs(s[by] - keys[above]) < 1e-9):
        entry = table[keys[min(above, len(keys) - 1)]]
        how = f"from the table for {by}" + (f", times {factor}" if factor else "")
        s.put(step, entry * float(factor or 1), how, uses=[by])
    elif above == 0:
        s.do(step.written(f"{table[keys[0]]}*{by}/{keys[0]}{times}", meaning=f"{step.meaning}, below the table"))
    else:
        low, high = keys[above - 1], keys[above]
        line = f"{table[low]} + ({table[high]} - {table[low]})*({by} - {low})/({high} - {low})"
        s.do(step.written(f"({line}){times}" if factor else line, meaning=f"{step.meaning}, interpolated"))
