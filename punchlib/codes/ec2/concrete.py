"""EN 1992-1-1:2004, 6.4.4: the materials, and the resistance of a slab or a footing without shear reinforcement."""

from typing import NamedTuple

import numpy as np

from punchlib.calc.formula import PAPER, SECOND_SOURCE, Formula, Formulas, Rule
from punchlib.calc.iteration import Work, minimise
from punchlib.calc.sheet import Sheet, Value
from punchlib.calc.values import anywhere, least, most
from punchlib.codes.common import connection, footing
from punchlib.codes.common.control import column_position
from punchlib.codes.common.trials import warn_of_force
from punchlib.codes.ec2 import beta, face, national
from punchlib.codes.ec2.beta import BASIC
from punchlib.geometry.plan import Route

MATERIALS = Formulas(PAPER)
GAMMA_C = MATERIALS("gamma_c = 1.5", "", "Partial factor for concrete", "2.4.2.4")
GAMMA_S = MATERIALS("gamma_s = 1.15", "", "Partial factor for steel", "2.4.2.4")
ALPHA_CC = MATERIALS("alpha_cc = 1", "", "Factor for long-term effects", "3.1.6(1)", rests_on=SECOND_SOURCE)
F_CK_V = MATERIALS("f_ck_v", "MPa", "Strength that counts in shear", "3.1.2(2)", rests_on=SECOND_SOURCE)
F_YD = MATERIALS("f_yd = fy/gamma_s", "MPa", "Design strength of the flexural bars", "3.2.7", rests_on=SECOND_SOURCE)

F = Formulas(PAPER)
A = F("a = 2*d", "mm", "Distance from the face to the control perimeter", "6.4.2(1)")
K = F("k = atmost(1 + sqrt(200/d), 2.0)", "", "Size factor", "6.4.4(1)", empirical=True)
RHO_L = F("rho_l = atmost(rho, 0.02)", "", "Ratio of bonded tension steel", "6.4.4(1)")
C_RD_C = F("C_Rd_c = 0.18/gamma_c", "", "Coefficient of the resistance", "6.4.4(1)", empirical=True)
C_MIN = F("C_min", "", "Coefficient of the least resistance", "6.2.2(1)", empirical=True, rests_on=SECOND_SOURCE)
V_MIN = F("v_min = 0.035*k**(3/2)*fc**(1/2)", "MPa", "Least resistance", "(6.3N)", empirical=True)
K_1 = F("k_1 = 0.1", "", "Share of the normal stress that counts", "6.4.4(1)", empirical=True)
V_RD_C = F(
    "v_Rd_c = atleast(C_Rd_c*k*(100*rho_l*fc)**(1/3), v_min)",
    "MPa", "Resistance of the concrete", "(6.47)", empirical=True,
)  # fmt: skip
V_RD_C_STRESSED = V_RD_C.written(f"atleast({V_RD_C.text} + k_1*sigma_cp, 0)")
V_ED = F("v_Ed = beta*V/(u_1*d)", "MPa", "Peak shear stress on the control perimeter", "(6.38)")
V_RC = F("V_Rc = v_Rd_c*u_1*d/beta", "kN", "Column force that the concrete alone resists", "(6.38)")
CONCRETE = F.rule("v_Ed <= v_Rd_c", "MPa", "Concrete alone", "6.4.3(2)")

BASE = Formulas(PAPER)
V_RD_C_BASE = BASE.add(
    V_RD_C, text=f"{V_RD_C.text}*(2*d/a)", clause="(6.50)", meaning="Resistance of the concrete in a footing"
)
V_ED_BASE = BASE("v_Ed = beta*V_red/(u_1*d)", "MPa", "Peak shear stress in a footing", "(6.49), (6.51)")
V_RC_BASE = BASE(
    "V_Rc = v_Rd_c*u_1*d/(beta*(1 - relief))", "kN", "Column force that the concrete alone resists", "(6.48), (6.49)"
)

# A value given for one of these belongs to one perimeter, and would mislead the search for the worst.
_AT_A = ("u_1", "A", "relief", "W_1x", "W_1y", "v_Rd_c", "V_Rc")
WALL = 4  # a support longer than this many times its thickness is a wall, by 9.6.1


class Part(NamedTuple):
    """A part of the connection that has checks of its own: the slab, or the inside of a head."""

    sheet: Sheet  # as seen from there
    concrete: str  # the step for what the concrete alone resists; empty where there is no control perimeter
    limit: Rule  # the check that no reinforcement helps
    most: str  # the step for the force at that limit


def partial_factor(s: Sheet, formula: Formula) -> None:
    """Write gamma_c or gamma_s, unless it is on the sheet already."""
    if formula.name not in s.values:
        connection.factors(s, formula if connection.is_mean(s) else national.adapted(s, formula))


def materials(s: Sheet) -> None:
    """Write the factors on the concrete, and whatever the annex's formulas will need."""
    national.introduce(s)
    partial_factor(s, GAMMA_C)
    national.do(s, ALPHA_CC)
    if "f_ck_v" in national.entries(s):
        national.do(s, F_CK_V)
    if national.uses(s, "f_cd", "rho_l"):
        face.design_strength(s)
    if national.uses(s, "f_yd", "rho_l"):
        partial_factor(s, GAMMA_S)
        s.do(F_YD)


def _strength_terms(s: Sheet, route: Route, *coefficient: str) -> None:
    """`coefficient` names the annex's entries for C_Rd_c, the most particular first."""
    if national.uses(s, "u_0", *coefficient, "C_Rd_c_out"):
        face.perimeter(s, route)
    s.do(K, connection.ratio(s, national.adapted(s, RHO_L)))
    national.do(s, C_RD_C, *coefficient)
    if "C_min" in national.entries(s):
        national.do(s, C_MIN)
    national.do(s, V_MIN)


def strength(s: Sheet) -> Formula:
    """(6.47) as this slab takes it, with or without a normal stress."""
    return national.adapted(s, V_RD_C_STRESSED if s.has("sigma_cp") else V_RD_C)


def perimeter(s: Sheet) -> Route:
    """Write a slab's control perimeter and β, and return the free edges that tell the column's position."""
    s.heading("Control perimeter")
    s.do(A)
    taken = BASIC.write(s)
    route = taken if s.has("wall") else column_position(s, BASIC)
    if route and not s.sweep and not s.has("wall") and any(s[f"edge_{side}"] < s["d"] for side in route):
        s.note("A free edge within d of the column needs edge bars, by 6.4.2(5).")
    s.heading("Eccentricity of the load")
    beta.for_slab(s, route, taken)
    return route


def slab(s: Sheet, route: Route) -> None:
    """Write the resistance of the concrete on the perimeter that `perimeter` wrote."""
    s.heading("Resistance without shear reinforcement")
    _strength_terms(s, route, *(["C_Rd_c"] if route else ["C_Rd_c_inner", "C_Rd_c"]))
    if s.has("sigma_cp"):
        if K_1.name not in s.values:
            national.do(s, K_1)
        text = "sigma_cp exceeds 0.2 f_cd, the most that counts in one-way shear (6.2.2). All of it is counted here."
        s.warn(text, s["sigma_cp"] > 0.2 * s.evaluate(face.F_CD))
    s.do(strength(s))
    if s.has("V"):
        s.do(V_ED)
    s.do(V_RC)


def warn_of_wall(s: Sheet, route: Route) -> None:
    """Shear gathers at the ends of a long support. Warn, with the resistance if only 1.5d from each corner counts."""
    if s.has("D") or not s.recording:
        return
    long, short = most(s["cx"], s["cy"]), least(s["cx"], s["cy"])
    is_long = (long > 3 * s["d"]) & (s.has("wall") | (long > WALL * short))
    if not anywhere(is_long):
        return
    idle: Value = np.float64(0)
    for side, ends, across in (
        ("cx", ("left", "right"), ("bottom", "top")),
        ("cy", ("bottom", "top"), ("left", "right")),
    ):
        corners, faces = (sum(end not in route for end in pair) for pair in (ends, across))
        idle = idle + faces * np.maximum(s[side] - 1.5 * s["d"] * max(corners, 1), 0)
    whole = s.values.get(BASIC.full.name, s["u_1"])
    if s.has("wall"):
        text = "The wall's loaded part is longer than 3d, and all of it is counted. Shear gathers at the wall's end"
    else:
        text = "This support is a wall, and its whole perimeter is counted. Check each end with wall = 'end', and the "
        text += "sides in one-way shear. Shear gathers at the ends"
    text += ": with 1.5d from each corner, V_Rc is about {}."
    warn_of_force(s, text, s["V_Rc"] * np.maximum(1 - idle / whole, 0), is_long)


def _at_distance(s: Sheet) -> Value:
    """The footing's check on the perimeter at a."""
    BASIC.write(s)
    footing.relieve(s, footing.area_text(s), s["a"])
    beta.for_footing(s)
    s.do(national.adapted(s, V_RD_C_BASE))
    if s.has("V"):
        s.do(V_ED_BASE)
    return s.do(V_RC_BASE)


def worst_perimeter(s: Sheet, at_distance: Work, distance: Formula = A) -> None:
    """Search within 2d, and on the base, for the `distance` at which `at_distance` is least; then write its steps."""
    if connection.has_moment(s) and not beta.is_flat(s):
        connection.eccentricities(s)
        footing.check_contact(s)
    s.heading("The worst perimeter")

    def unbiased(scrap: Sheet) -> Value:
        scrap.supplied = {name: value for name, value in s.supplied.items() if name not in _AT_A}
        return at_distance(scrap)

    if s.has(*_AT_A) and not s.has("a"):
        s.warn("A step that depends on a is given, but a is not. It is taken to hold at the worst perimeter.")
    farthest = np.minimum(2 * s["d"], s["a_lambda"])
    nearest = farthest / 50  # not 0, where 2d/a has no value
    s.attach(footing.Search(distance, unbiased, farthest))
    minimise(s, distance, unbiased, nearest, farthest, ("u_1", "relief", "v_Rd_c", "V_Rc"), "where V_Rc is least")
    at_distance(s)
    s.warn(
        "The worst perimeter reaches the footing's rim, and larger ones leave it. Check one-way shear across the "
        "width.",
        s["a"] > 0.999 * s["a_lambda"],  # the search stops within this of a bound
    )


def pad(s: Sheet) -> None:
    """Write the resistance of a pad footing on its worst perimeter."""
    s.refuse("wall is given for a footing. Walls are covered under slabs only.", s.has("wall"))
    footing.base(s)
    _strength_terms(s, (), "C_Rd_c_footing", "C_Rd_c")
    worst_perimeter(s, _at_distance)
