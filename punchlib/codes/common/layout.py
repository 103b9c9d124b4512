"""Shear reinforcement on radial lines: what the user described, and the steps that every code takes on it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from punchlib.calc.formula import Formula, Formulas
from punchlib.calc.iteration import first
from punchlib.calc.sheet import Sheet, Value
from punchlib.calc.units import UNITS
from punchlib.calc.values import where
from punchlib.codes.common.control import Control, is_strip
from punchlib.geometry.plan import Route
from punchlib.geometry.rails import Rails, in_rows

F = Formulas()
A_SW = F("A_sw = rails*pi*phi_w**2/4", "mm²", "Area of shear reinforcement in one row")
L_S = F("l_s = s0 + (rows - 1)*sr", "mm", "Distance from the face to the last row")
A_IN = F("a_in = min(s0 + max(floor((2*d - s0)/sr), 0)*sr, l_s)", "mm", "Distance to the last row within 2d")
N_IN = F("n_in = floor((2*d - s0)/sr) + 1", "", "Rows that fit within 2d", signed=True)
D_OUT = F("d_v_out = d - cover", "mm", "Depth that resists shear outside the reinforcement")
TWO_ROWS = F.rule("2 <= rows", "", "At least two rows")
_FIRST_ROW = Control(Formulas(listed=False), L_S.written("", name="first_row"), "s0")


@dataclass(frozen=True)
class Reinforcement:
    """For figures: how to lay out the bars that the sheet checked or proposed. Call `rails(sheet)`."""

    rails: Callable[[Sheet], Rails]


def distances(s: Sheet) -> list[float]:
    """How far each row is from the face."""
    s0, sr, rows = s.uniform(s["s0"], s["sr"], s["rows"])
    return [s0 + i * sr for i in range(int(rows))]


def _rows(s: Sheet, control: Control) -> Rails:
    rows = [row for row in control.shapes_at(s, distances(s)) if row.pieces or row.lost]
    return in_rows(rows, int(s["rails"])) if rows else Rails((), (), 0.0)


def attach_rows(s: Sheet, control: Control) -> None:
    """Attach the layout in which each row goes the shortest way round by the rules of `control`, evenly filled."""
    if all(s.has(name) or name in s.values for name in ("rails", "rows", "s0", "sr")):
        s.attach(Reinforcement(partial(_rows, control=control)))


def is_described(s: Sheet, *areas: str) -> bool:
    """Whether the case has shear reinforcement: lines and a bar size, or one of these steps for its area."""
    return s.has("A_sw", *areas) or (s.has("rails") and s.has("phi_w"))


def is_placed(s: Sheet) -> bool:
    """Whether the rows' positions are known. If not, say what cannot be checked."""
    known = all(s.has(name) or name in s.values for name in ("rows", "s0", "sr"))
    s.warn(
        "Without rows, s0 and sr, the outer perimeter and the spacing rules are not checked. They may govern.",
        not known,
    )
    return known


def has_rails(s: Sheet) -> bool:
    """Whether the number of lines is known. If not, say what cannot be checked."""
    known = s.has("rails") or "rails" in s.values
    s.warn("Without rails, the tangential spacing is not checked.", not known)
    return known


def rows_between(near: str, far: str) -> str:
    """A formula for how many rows lie between two distances from the face."""
    inside = f"min(rows, floor(({far} - s0)/sr) + 1)"
    return f"atleast({inside} - max(ceil(({near} - s0)/sr), 0), 0)" if near else f"atleast({inside}, 0)"


def count_rows(s: Sheet, step: Formula, near: str, far: str) -> Value:
    """Write how many rows lie between two distances from the face, such as '0.35*d' and 'd', as one counts them."""
    if not s.has(step.name) and not s.sweep and s.recording:
        low, high = (s.evaluate(L_S.written(limit or "0")) for limit in (near, far))
        rows = []
        for i, distance in enumerate(distances(s)):
            remark = "too near" if distance < low - 1e-6 else "counts" if distance < high + 1e-6 else "too far"
            rows.append([str(i + 1), distance, remark])
            if remark == "too far":
                break
        s.table("The rows, at s0, s0 + sr, ... from the face", [("Row", None), ("a_i", "mm"), ("Remark", None)], rows)
    counted = step.written(rows_between(near, far))
    if s.has(step.name):
        return s.do(step)
    return s.put(step, s.evaluate(counted), "counted in the table", uses=counted.uses)


def last_row_within(s: Sheet, step: Formula) -> Value:
    """Write `step`, a code's copy of A_IN, in two plain steps: the rows that fit within 2d, and where the last is."""
    if s.holds(s.do(N_IN) < 1):
        return s.do(step.written("s0"))
    return s.do(step.written("atmost(s0 + (n_in - 1)*sr, l_s)"))


def symmetry(s: Sheet, route: Route | None = None) -> int:
    """The number of which the rails must be a multiple, for evenly filled rows to be as symmetric as the column.

    `route` is the way that the first row goes round, by default the shortest.
    """
    route = _FIRST_ROW.route(s) if route is None else route
    if route:
        return 2 if is_strip(route) else 1
    return 4 if s.has("D") or s.holds(s["cx"] == s["cy"]) else 2


def symmetric(s: Sheet, step: Formula, needed: str) -> Value:
    """Write the step `rails`: the number in the step `needed`, rounded up so that the layout is symmetric."""
    if (multiple := symmetry(s)) == 1:
        return s.do(step.written(f"ceil({needed})"))
    return s.do(step.written(f"{multiple}*ceil({needed}/{multiple})", meaning=f"{step.meaning}, for symmetry"))


def choose_bar(s: Sheet, step: Formula, sizes: tuple[float, ...], needed: str) -> None:
    """Write the smallest size that gives the area in the step `needed` to each row."""
    size = first(s, step, sizes, lambda scrap: scrap.evaluate(A_SW) >= scrap[needed] * (1 - 1e-12))
    s.put(
        step,
        where(np.isnan(size), sizes[-1], size),
        "the smallest stock size that is enough",
        uses=["rails", needed],
    )


def verdict_on_proposal(s: Sheet, before: int, kind: str, system: str = "SI") -> str:
    """A sentence on the proposed layout, whose verdicts are those from `before` on, in the units of `system`."""
    passes = np.True_
    for check in s.checks[before:]:
        passes = passes & check.holds
    caveat = "V_R and the utilisation are for the slab without them."
    if not s.holds(passes):
        return f"The proposed {kind}, which keep any values that you gave, do not pass either. {caveat}"
    if s.sweep:
        return f"It passes with the proposed {kind}. {caveat}"
    label, size = UNITS["mm"].shown(system)
    thick, first_row, apart = (f"{s[name] / size:g} {label}" for name in ("phi_w", "s0", "sr"))
    return (
        f"It passes with the proposed {kind}: {s['rails']:.0f} lines in {s['rows']:.0f} rows, each bar {thick} thick, "
        f"starting {first_row} from the face and {apart} apart. {caveat}"
    )


def outer_depth(s: Sheet, step: Formula = D_OUT, reach: bool = True) -> None:
    """Write `step`, the depth that a crack beyond the rows has to cross, and first their `reach` if asked."""
    if reach:
        s.do(L_S)
    reason = "cover = {c:g} mm leaves no depth outside the reinforcement. Give less than d."
    s.refuse(reason, s.do(step) <= 0, c=s.values.get("cover", 0))
