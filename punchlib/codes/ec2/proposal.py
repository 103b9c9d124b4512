"""EN 1992-1-1:2004: a layout of links that is enough, for a slab that fails without them."""

import numpy as np

from punchlib.calc.formula import MECHANICS, PAPER, Formulas
from punchlib.calc.iteration import first, root
from punchlib.calc.sheet import Sheet, Value
from punchlib.codes.common import connection, eccentricity, layout
from punchlib.codes.common.control import is_strip
from punchlib.codes.ec2 import links, national
from punchlib.codes.ec2.links import A_EF, OUTER
from punchlib.geometry.plan import Route


def _area(sine: str) -> str:
    return f"(v_Ed - 0.75*v_Rd_c)*u_1*sr/(1.5*f_ywd_ef{sine})"


F = Formulas(PAPER)
A_OUT = F("a_out = (u_out - 2*(cx + cy))/(2*pi)", "mm", "Its distance from the face", "6.4.5(4)")
S0 = F("s0 = 5*floor(0.5*d/5)", "mm", "First row, to the 5 mm below", "9.4.3(4)")
SR = F("sr = 5*floor(0.75*d/5)", "mm", "Radial spacing, to the 5 mm below", "9.4.3(1)")
REACH = F("l_s_req = a_out - 1.5*d", "mm", "Distance that the last row must reach", "6.4.5(4)", signed=True)
GAPS = F("n_sr = ceil((l_s_req - s0)/sr)", "", "Spacings from the first row to there", signed=True, rests_on=MECHANICS)
ROWS = F("rows = atleast(n_sr + 1, 2)", "", "Rows needed", "9.4.3(1)")
A_SW_REQ = F(f"A_sw_req = {_area('*sin(alpha)')}", "mm²", "Area that each row needs", "(6.52)")
A_SW_REQ_ROW = {
    n: F(f"A_sw_req_{n} = k_sw_{n}*A_sw_req", "mm²", f"Area that row {n} needs", "6.4.5(1)") for n in (1, 2)
}
A_SW_NEED = F("A_sw_need = max(A_sw_req, A_sw_min)", "mm²", "Area to provide in each row")
PHI_MAX = F("phi_max = 16", "mm", "Largest link to propose")
COUNTS = [
    F("n_t_in = u_in/(1.5*d)", "", "Lines for a spacing of 1.5d within 2d", "9.4.3(1)"),
    F("n_t_last = u_last/(2*d)", "", "Lines for a spacing of 2d in the last row", "9.4.3(1)"),
]
FOR_AREA = F("n_A = 4*A_sw_need/(pi*phi_max**2)", "", "Lines for the area", rests_on=MECHANICS)
N_MIN = F("n_min = max(n_t_in, n_t_last, n_A)", "", "The most of these", rests_on=MECHANICS)
RAILS = F("rails = ceil(n_min)", "", "Radial lines needed", "9.4.3(1)")
PHI_W = F("phi_w", "mm", "Diameter of the links")
SIZES = (6, 8, 10, 12, 14, 16, 20, 25)


def _distance(s: Sheet, route: Route) -> str:
    """The perimeter's length along this route, solved for its distance from the face."""
    edges = [f"edge_{side}" for side in route]
    if s.has("D"):
        if len(route) == 2:
            return f"(u_out - (D + {edges[0]} + {edges[1]}))/(pi/2) - D/2"
        return f"(u_out - (D + 2*{edges[0]}))/pi - D/2" if route else "(u_out/pi - D)/2"
    if len(route) == 2:
        return f"(u_out - (cx + {edges[0]} + cy + {edges[1]}))/(pi/2)"
    across, along = ("cx", "cy") if route[:1] in (("left",), ("right",)) else ("cy", "cx")
    return f"(u_out - ({along} + 2*({across} + {edges[0]})))/pi" if route else A_OUT.text


def _reach(s: Sheet) -> bool:
    """Write where the shortest perimeter is u_out long, and return whether it ever is."""
    if connection.is_clear(s):
        s.do(A_OUT.written(_distance(s, ())))
        return True
    # On a small slab the length stops growing and then the perimeter leaves it, so step outward first.
    steps = (depths * s["d"] for depths in (3, 4, 5, 6, 8, 12, 20, 40))
    beyond = first(s, A_OUT, steps, lambda scrap: OUTER.length_at(s, scrap["a_out"]) >= s["u_out"])
    if s.holds(np.isnan(beyond)):
        return False
    nearest = s["d"] / 100
    a: Value = root(lambda a: OUTER.length_at(s, a) - s["u_out"], nearest, beyond)
    a = np.where(np.isnan(a), nearest, a)[()]
    if not connection.has_openings(s) and not is_strip(route := OUTER.route(s.trial((A_EF, a)))):
        solved = A_OUT.written(_distance(s, route))
        if s.holds(abs(s.evaluate(solved) - a) < 1e-6 * a):  # not so where the length jumps, at an edge
            s.do(solved)
            return True
    if not s.sweep:
        trials = [[share * a, OUTER.length_at(s, share * a)] for share in (0.5, 0.75, 1)]
        s.table("Trials of the shortest effective perimeter", [("a_out", "mm"), ("u", "mm")], trials)
    s.put(A_OUT, a, "where that perimeter is u_out long", uses=["u_out"])
    return True


def _areas(s: Sheet, stress: str) -> list[str]:
    """Write the area that the rows need, and return the steps that one size of link must satisfy."""
    s.do((A_SW_REQ if s.has("alpha") else A_SW_REQ.written(_area(""))).renamed(v_Ed=stress))
    needs = [A_SW_REQ.name]
    for n in links.stronger_rows(s):
        s.do(national.marked(s, A_SW_REQ_ROW[n], f"k_sw_{n}"))
        if not s.has(links.A_SW_ROW[n].name):
            needs.append(A_SW_REQ_ROW[n].name)
    if len(needs) > 1:
        s.note("One size is proposed for all rows. To make the inner rows alone heavier, give A_sw_1 and A_sw_2.")
    return needs


def propose(s: Sheet, uncrushed: bool) -> str:
    """Work out a layout, keeping any part of it that the user gave, and return a sentence on it."""
    enlarge = "Make the slab deeper, or the column larger."
    if not s.holds(s["v_Rd_c"] > 0):
        return enlarge
    s.heading("Links that would be needed")
    links.steel(s)
    if not s.holds(s.values.get(links.V_RD_C_OUT.name, 1) > 0):
        return enlarge
    rivalled = eccentricity.LARGEST.name in s.values
    s.do(links.outside(s, links.U_OUT.renamed(beta="beta_max") if rivalled else links.U_OUT))
    if not uncrushed:
        why = "the concrete crushes at the face" if "V_R_0" in s.values else "v_Ed exceeds v_Rd_max"
        return f"Links cannot help, as {why}. {enlarge}"
    if s.holds(s["v_Ed"] > s["k_max"] * s["v_Rd_c"]):
        return f"Links cannot help, as v_Ed exceeds k_max times v_Rd_c. {enlarge}"
    if not _reach(s):
        return f"Links cannot help, as no perimeter on this slab is long enough. {enlarge}"
    s.do(S0, SR, REACH, GAPS, ROWS)
    needs = _areas(s, "v_Ed*beta_max/beta" if rivalled else "v_Ed")
    if not connection.is_clear(s) and s.holds(OUTER.length_at(s, s.trial().do(layout.L_S, A_EF)) == 0):
        return f"Links cannot help, as the perimeter beyond them leaves the slab. {enlarge}"
    links.rows(s)
    s.do(A_SW_NEED.written(f"max({', '.join(needs)}, A_sw_min)"), *COUNTS)
    if s.has("phi_w"):
        s.do(FOR_AREA.renamed(phi_max="phi_w"), N_MIN)
    else:
        s.do(PHI_MAX, FOR_AREA, N_MIN)
    layout.symmetric(s, RAILS, N_MIN.name)
    layout.choose_bar(s, PHI_W, SIZES, A_SW_NEED.name)
    s.heading("Check of the proposed links")
    before = len(s.checks)
    links.verify(s, True, True)
    return layout.verdict_on_proposal(s, before, "links", s.supplied.get("units", "SI"))
