"""A column's position in the slab, which the route of its perimeter tells, and the cases that no code provides for."""

import numpy as np

from punchlib.calc.sheet import Sheet
from punchlib.calc.values import Condition
from punchlib.geometry.plan import Route


def describe(route: Route) -> str:
    """A route in words."""
    if not route:
        return "closed"
    return f"open to the {' and '.join(route)} {'edges' if len(route) > 1 else 'edge'}"


def is_strip(route: Route) -> bool:
    """Whether there are free edges on opposite sides."""
    return len(route) > 2 or route in (("left", "right"), ("bottom", "top"))


def position(route: Route) -> str:
    """'inner', 'edge' or 'corner'. The codes name no worse position than a corner."""
    return ("inner", "edge", "corner")[min(len(route), 2)]


def refuse_straight(s: Sheet, when: Condition) -> None:
    """Refuse a moment in the cases where the perimeter has no width."""
    text = "The perimeter is one straight line, which cannot carry a moment across it. "
    s.refuse(text + "Check one-way shear, or leave out the edges that are far from the column.", when)


def warn_of_strip(s: Sheet, route: Route) -> None:
    """Warn if the column stands in a strip of slab."""
    text = "There is no rule for free edges on opposite sides, so the worst position's factors are used. "
    s.warn(text + "Check one-way shear too.", is_strip(route))


def warn_of_size(s: Sheet, depths: int) -> None:
    """The German rules count the whole perimeter of a small, compact column only."""
    girth = np.pi * s["D"] if s.has("D") else 2 * (s["cx"] + s["cy"])
    long = not s.has("D") and np.maximum(s["cx"] / s["cy"], s["cy"] / s["cx"]) > 2
    text = f"The column is more than {depths}d round, or twice as long as wide. Shear gathers at its corners, "
    s.warn(text + "so the whole perimeter may not be effective.", (girth > depths * s["d"]) | long)
