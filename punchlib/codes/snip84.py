"""SNiP 2.03.01-84, 3.42: the concrete's tensile strength on a pyramid with sides at 45°."""

from punchlib.calc.formula import PAPER, RECALL, Formulas
from punchlib.calc.method import Method
from punchlib.calc.sheet import Sheet
from punchlib.codes.common import connection, footing, outcome, shadows
from punchlib.codes.common.control import Control
from punchlib.codes.common.worst import worst_governs
from punchlib.vocabulary import VOCABULARY

F = Formulas(PAPER)
R_BT = F("R_bt", "MPa", "Tensile strength", "table 13", empirical=True, rests_on=RECALL)
# The design tensile strength in MPa for each class B, which is the cube strength.
CLASSES = {7.5: 0.48, 10: 0.57, 12.5: 0.66, 15: 0.75, 20: 0.90, 25: 1.05, 30: 1.20, 35: 1.30, 40: 1.40}
MATERIAL = 1.35  # the mean factor within the table's design values, according to Bonić and Folić
ALPHA = F("alpha_b = 1", "", "Factor for normal-weight concrete", "3.42")
A = F("a = d/2", "mm", "Distance from the face to the pyramid's middle", "3.42")
MIDDLE = Control(
    F,
    F("u_m", "mm", "Mean of the pyramid's top and bottom perimeters", "3.42"),
    corners="square",
    reach_rests_on=RECALL,
)
V_R = F("v_R = alpha_b*R_bt", "MPa", "Resistance of the concrete", "3.42", empirical=True)
V_E = F("v_E = V/(u_m*d)", "MPa", "Shear stress", "3.42")
V_RC = F("V_Rc = v_R*u_m*d", "kN", "Column force that the concrete resists", "3.42")
CONCRETE = F.rule("v_E <= v_R", "MPa", "Concrete alone", "3.42")


def _tensile_strength(s: Sheet) -> None:
    if s.has("R_bt"):
        s.do(R_BT)
        return
    connection.strength(s, "fcu", min(CLASSES), 60)
    connection.interpolate(s, R_BT, "fcu", CLASSES, str(MATERIAL) if connection.is_mean(s) else "")
    text = "Above B40, R_bt is held at that class's value, the safer reading. Recall has 1.45, 1.55, 1.60 and 1.65 MPa "
    s.warn(text + "for B45 to B60: confirm one in table 13, and give it as R_bt.", s["fcu"] > max(CLASSES))


@worst_governs("u_m")
def check(s: Sheet) -> None:
    """Write the check of a slab or a pad footing."""
    connection.begin(s)
    _tensile_strength(s)
    if footing.is_footing(s):
        footing.base(s)
    s.heading("Punching pyramid")
    s.do(A)
    MIDDLE.write(s)
    if not connection.is_clear(s):
        s.warn(
            "SNiP-84 has no rule for free edges or openings. The perimeter is shortened for them, but no "
            "eccentricity is allowed for."
        )
    if footing.is_footing(s):
        footing.relieve(s, footing.area_text(s, "d", "round" if s.has("D") else "square"), s["d"])
    s.heading("Resistance")
    s.do(ALPHA, V_R)
    outcome.concrete_alone(s, V_E, V_RC, CONCRETE)
    outcome.govern(s, "V_Rc")
    outcome.conclude(s)
    footing.service_load(s, "1.1", "1.1", f"{MATERIAL}/0.85")


METHOD = Method(
    "snip84",
    "Punching to SNiP 2.03.01-84",
    check,
    [F, connection.F, shadows.F, shadows.TWINS, footing.F, footing.SERVICE, outcome.F],
    VOCABULARY,
    outcome.RESULTS,
    common={"u": "u_m"},
    symbols={"V": "F", "d": "h_0"},
    lacks=["Shear reinforcement", "Moments", "Factors for working conditions: give R_bt"],
)
