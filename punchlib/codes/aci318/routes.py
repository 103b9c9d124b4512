"""ACI 318 as its textbooks write it: in forces, and with each of the three expressions for v_c."""

from functools import partial

from punchlib.calc.records import Step
from punchlib.calc.routes import Aside, Route, Routes
from punchlib.calc.sheet import Sheet
from punchlib.codes.common.routes import AS_MAGNITUDE, IN_FORCES, NO_MOMENT, own_layout
from punchlib.geometry.plan import SIDES

_EDGES = tuple(f"edge_{side}" for side in SIDES)
_I_INNER = "d*(b_1**3/6 + b_2*b_1**2/2)"
_I_EDGE = "d*(b_1**3/6 + 2*b_1*(b_1/2 - c_in)**2 + b_2*c_in**2)"
_THIN = "This is ACI 421.1R's second moment, which has no term in d³ and is slightly less than the commentary's J_c."


def _inch_pound(s: Sheet) -> bool:
    return s.supplied.get("units") == "US"


def _metric(s: Sheet) -> bool:
    return not _inch_pound(s)


def _unsymmetrical(s: Sheet) -> bool:
    return "J_xy" in s.values


def _lightly_loaded_studs(s: Sheet) -> bool:
    """Table 8.7.7.1.2 lets studs stand farther apart up to 0.5φ√f'c, which is 6φ√f'c in psi."""
    if s.supplied.get("system") != "studs" or "v_u" not in s.values:
        return False
    return bool(s.values["v_u"] <= (6 if _inch_pound(s) else 0.5) * s.values["phi"] * s.values["v_fc"])


def _plain_round_column(s: Sheet) -> bool:
    return s.has("D") and not s.has(*NO_MOMENT, *_EDGES, "openings", "lH", "Bx")


def _has_one_moment(s: Sheet) -> bool:
    return "gamma_v" in s.values


def _runs_to(edge: str, s: Sheet) -> bool:
    perimeters = (step for step in s.records if isinstance(step, Step) and step.name in ("b_o", "b_o_full"))
    return any(edge in step.formula.uses for step in perimeters)


def _runs_only_to(edge: str, s: Sheet) -> bool:
    return "b_1" not in s.values and [side for side in _EDGES if _runs_to(side, s)] == [edge]


def _is_inner(s: Sheet) -> bool:
    return not s.has("D", *_EDGES, "openings")


def _moment_to_edge(s: Sheet) -> bool:
    """Whether there is one free edge, and the only moment acts across it."""
    edges = [edge for edge in _EDGES if s.has(edge)]
    along_edge = ("Mx", "ey") if s.has(*_EDGES[:2]) else ("My", "ex")
    return len(edges) == 1 and not s.has("D", "openings", *along_edge)


# Table 22.6.5.2: the coefficient of each expression, in the SI and the inch-pound edition.
_TERMS = {
    "a": ("0.33", "4"),
    "b": ("0.17*(1 + 2/beta)", "2 + 4/beta"),
    "c": ("0.083*(2 + alpha_s*d/b_o)", "2 + alpha_s*d/b_o"),
}
_TERM_ASIDES = [
    aside
    for letter, (si, us) in _TERMS.items()
    for aside in (
        Aside(f"k_c_{letter} = {si}", "", f"Coefficient of expression ({letter})", when=_metric),
        Aside(f"k_c_{letter} = {us}", "", f"Coefficient of expression ({letter})", when=_inch_pound),
        Aside(f"v_c_{letter} = k_c_{letter}*lambda_s*lam*v_fc", "MPa", f"Strength by expression ({letter})"),
        Aside(f"V_c_{letter} = v_c_{letter}*b_o*d", "kN", f"Strength by expression ({letter}), as a force", IN_FORCES),
        Aside(f"phi_v_c_{letter} = phi*v_c_{letter}", "MPa", f"Design strength by expression ({letter})"),
        Aside(f"phi_V_c_{letter} = phi*V_c_{letter}", "kN", f"Design force by expression ({letter})", IN_FORCES),
    )
]
_PER_TERM = ("k_c", "v_c", "V_c", "phi_v_c", "phi_V_c")

ROUTES = Routes(
    spellings={"b_o": "b_0", "b_o_out": "b_0_out", "beta": "beta_c", "v_fc": "√f_c' √f_c sqrt_f_c' sqrt_f_c"},
    loose={
        # Books number the three expressions in different orders.
        **{f"{name}_{x}": " ".join(f"{name}_{n}" for n in "123abc") for name in _PER_TERM for x in _TERMS},
        "v_c": "v_n",
        "V_c": "V_n",
        "phi_v_c": "phi_v_n",
        "phi_V_c": "phi_V_n",
        "v_u": "v_u_max v_max v_u_AB v_AB",
        "v_ug": "v_uv v_g v_uo v_1 v_u1",
        "v_uM": "v_2 v_u2 v_M v_ub v_u_moment",
        **dict.fromkeys(("v_uM_x", "v_uM_y"), "v_ux v_uy v_Mx v_My v_x v_y"),
        **{f"c_in_{axis}": "x_bar y_bar x̄ ȳ" for axis in "xy"},
        "A_sw_over_s": "A_v/s",
        "v_n_req": "v_n",
        "V_n_req": "V_n",
        "J_xy": "I_xy",
        "sr_max": "s_max",
        "v_CD": "v_u_min v_min v_u_CD",
        "c_in": "c c_AB x_bar y_bar x̄ ȳ",
        "V_s_req": "V_s",
        "v_s_req": "v_s",
        "phi_V_s_req": "phi_V_s",
        "phi_V_max": "phi_V_n_max",
        "V_max": "V_n_max",
        "phi_v_max": "phi_v_n_max",
        "A_sw": "A_v_prov",
        "J_c": "J I J_x J_y J_c_x J_c_y",
        **dict.fromkeys(("I_along", "I_across"), "I I_x I_y I_c"),
        **dict.fromkeys(("gamma_v", "gamma_v_across"), "gamma_v_x gamma_v_y"),
        "gamma_f": "gamma_f_x gamma_f_y",
        "J_over_c": "J/c J_c/c J_c/c_AB",
        "c_AB": "c",
        "M_sc": "M_u M_unb M_ub M",
        "M_v": "M_uv gamma_v_M_u gamma_v_M_sc",
        "M_f": "M_uf gamma_f_M_u gamma_f_M_sc",
        "alpha_s": "alpha a_s",
        "A_c": "A_o A_0 b_o_d b_0_d",
        "f_yt": "f_y",
        "c_eq": "c c_1 b a",
        "b_1": "b_2 b_x b_y b l_x l_y l_x1 l_y1",
        "b_2": "b_x b_y l_x l_y l_x1 l_y1",
        **{
            f"{name}_{axis}": f"{name} {name}_x {name}_y {name}_1 {name}_2"
            for name in ("gamma_f", "gamma_v", "c_AB", "M_sc")
            for axis in "xy"
        },
        **dict.fromkeys(("J_c_x", "J_c_y"), "J_c J_c_x J_c_y J_c_1 J_c_2 J J_x J_y I_x I_y"),
        "b_o_full": "b_o_gross",
        "b_o": "b_o_eff b_o_net b_o_red b_0_eff b_0_net b_0_red b_eff",
        "Delta_b_o": "Delta_b ineffective_length",
        "A_sw_req": "A_v A_v_req",
    },
    reused={
        **{f"{name}_{x}": name for name in _PER_TERM for x in _TERMS},
        "b_o_full": "b_o b_0",
        "b_o_out": "b_o b_0",
        "b_o_req": "b_o b_0 b_o_out",
        **{f"{name}_H": name for name in ("d", "b_o", "v_u", "v_c", "V_c", "phi_v_c", "phi_V_c", "lambda_s")},
        "v_u_out": "v_u",
        "v_ug": "v_u",
        "v_c_s": "v_c",
        "V_c_s": "V_c",
        "phi_v_c_s": "phi_v_c",
        "phi_V_c_s": "phi_V_c",
        "phi_v_c_out": "phi_v_c",
        "phi_V_c_out": "phi_V_c",
    },
    asides=[
        Aside("lambda_s = 1", "", "Size factor, which this edition does not have"),
        Aside("V_c = v_c*b_o*d", "kN", "Shear strength of the concrete, as a force", IN_FORCES),
        Aside("phi_V_c = phi*V_c", "kN", "Design strength of the concrete, as a force", IN_FORCES),
        Aside("phi_V_c = phi_v_c*b_o*d"),
        Aside("V_c_H = v_c_H*b_o_H*d_H", "kN", "Shear strength round the column, as a force", IN_FORCES),
        Aside("phi_V_c_H = phi*V_c_H", "kN", "Design strength round the column, as a force", IN_FORCES),
        Aside("c_in = b_1**2/b_o"),
        Aside("c_in_x = b_1**2/(2*b_o)"),
        Aside("c_in_y = b_2**2/(2*b_o)"),
        Aside("V_Rc = phi_V_c"),
        Aside("V_Rc = phi_V_c/(1 - relief)"),
        Aside("utilisation = V_red/phi_V_c"),
        *_TERM_ASIDES,
        *(Aside(f"{name} = min({name}_a, {name}_b, {name}_c)") for name in ("v_c", "V_c")),
        *(Aside(f"b_o = {sides}") for sides in ("2*(b_1 + b_2)", "2*b_1 + b_2", "b_1 + 2*b_2", "b_1 + b_2")),
        Aside("A_c = b_o*d", "mm²", "Area of the critical section"),
        Aside("v_ug = V_red/(b_o*d)", "MPa", "Uniform shear stress"),
        Aside("v_ug = V/(b_o*d)", "MPa", "Uniform shear stress"),
        Aside("v_ug = V/A_c"),
        Aside("v_u = V/A_c"),
        # Without a moment, b_1 is the side that runs to a free edge.
        *(
            Aside(f"{name} = {text}", "mm", "Side of the section", when=partial(_runs_only_to, edge))
            for edge in _EDGES[2:]
            for name, text in {"b_1": f"cy + a + {edge}", "b_2": "cx + 2*a"}.items()
        ),
        *(
            Aside(f"{name} = c{axis} + a + {edge}", "mm", "Side that runs to the edge", when=partial(_runs_to, edge))
            for edge, axis, name in zip(_EDGES, "xxyy", ("b_1", "b_1", "b_2", "b_2"), strict=True)
        ),
        Aside("b_1 = cx + 2*a", "mm", "Width of the section along x"),
        Aside("b_2 = cy + 2*a", "mm", "Width of the section along y"),
        Aside(f"I_along = {_I_INNER}", "mm⁴", "Second moment of the section", _THIN, _is_inner),
        Aside("I_across = d*(b_2**3/6 + b_1*b_2**2/2)", "mm⁴", "Second moment about its other axis", _THIN, _is_inner),
        Aside(f"I_along = {_I_EDGE}", "mm⁴", "Second moment of the section", _THIN, _moment_to_edge),
        Aside(
            "gamma_v_across = 1 - 1/(1 + 2/3*sqrt(b_2/b_1))",
            "",
            "Share carried by shear, about the other axis",
            when=_has_one_moment,
        ),
        Aside("c_eq = sqrt(pi)/2*D", "mm", "Side of the square of equal area"),
        Aside("c_CD = b_1 - abs(c_AB)", "mm", "Distance from the centroid to the other side"),
        Aside("J_over_c = J_c/abs(c_AB)", "mm³", "Modulus of the section"),
        Aside("M_v = gamma_v*abs(M_sc)", "kNm", "Moment carried by shear"),
        Aside("M_f = gamma_f*abs(M_sc)", "kNm", "Moment carried by flexure"),
        Aside("v_uM = M_v/J_over_c", "MPa", "Shear stress from the moment"),
        Aside("v_u = v_ug + M_v/J_over_c"),
        *(
            Aside(f"v_uM_{x} = gamma_v_{x}*abs(M_sc_{x}*c_AB_{x})/J_c_{x}", "MPa", "Shear stress from one moment")
            for x in "xy"
        ),
        Aside("v_CD = v_ug - v_uM_x - v_uM_y", "MPa", "Shear stress at the opposite corner", when=_is_inner),
        Aside("A_sw_over_s = v_s_req*b_o/f_yt", "mm", "Area needed for each unit of radial spacing"),
        Aside("d_req = d*v_u/phi_v_c", "mm", "Depth needed, if the perimeter stays as it is"),
        Aside("v_CD = v_ug - M_v*abs(c_CD)/J_c", "MPa", "Shear stress on the other side"),
        Aside("V_c_s = v_c_s*b_o*d", "kN", "Concrete's share with reinforcement, as a force", IN_FORCES),
        Aside("phi_v_c_s = phi*v_c_s", "MPa", "Design value of the concrete's share with reinforcement"),
        Aside("phi_V_c_s = phi*V_c_s", "kN", "Design value of that share, as a force", IN_FORCES),
        Aside("v_n_req = v_u/phi", "MPa", "Strength needed"),
        Aside("V_n_req = v_n_req*b_o*d", "kN", "Strength needed, as a force", IN_FORCES),
        Aside("b_o_req = V/(phi_v_c_out*d)", "mm", "Outer section needed"),
        Aside("sr_max = 0.75*d", "mm", "Widest radial spacing", when=_lightly_loaded_studs),
        Aside("sr_max = d/2", "mm", "Widest radial spacing"),
        Aside("V_s = v_s*b_o*d", "kN", "Strength from the reinforcement, as a force", IN_FORCES),
        Aside("phi_V_s = phi*V_s", "kN", "Design strength from the reinforcement, as a force", IN_FORCES),
        Aside("v_n = phi_v_n/phi", "MPa", "Strength with reinforcement"),
        Aside("V_n = v_n*b_o*d", "kN", "Strength with reinforcement, as a force", IN_FORCES),
        Aside("phi_V_n = phi*V_n", "kN", "Design strength with reinforcement, as a force", IN_FORCES),
        Aside("phi_v_max = phi*v_max", "MPa", "Design value of the upper limit"),
        Aside("V_max = v_max*b_o*d", "kN", "Upper limit, as a force", IN_FORCES),
        Aside("phi_V_max = phi*V_max", "kN", "Design value of the upper limit, as a force", IN_FORCES),
        Aside("phi_V_c_out = phi_v_c_out*b_o_out*d", "kN", "Design strength outside, as a force", IN_FORCES),
        Aside("v_s_req = v_u/phi - v_c_s", "MPa", "Strength that the reinforcement must give"),
        Aside("phi_V_s_req = (v_u - phi_v_c_s)*b_o*d", "kN", "Design force that it must carry", IN_FORCES),
        Aside("V_s_req = v_s_req*b_o*d", "kN", "Force that the reinforcement must carry", IN_FORCES),
        Aside("A_sw_req = v_s_req*b_o*sr/f_yt", "mm²", "Area that each row needs"),
    ],
    routes=[
        *own_layout("A_sw_req <= A_sw", "v_u_out <= phi_v_c_out", "s0 <= d/2", "sr <= sr_max"),
        Route(
            "This uses the section's product of inertia, so the stresses balance the moments about both axes.",
            {"product_of_inertia": "used"},
            when=_unsymmetrical,
        ),
        Route(
            "This leaves out the section's product of inertia, as the commentary's formula does. On an unsymmetrical "
            "section the peak stress may be higher.",
            {"product_of_inertia": "ignored"},
            when=_unsymmetrical,
        ),
        *(
            Route(_THIN, steps={"J_c": text}, when=when)
            for text, when in {_I_INNER: _is_inner, _I_EDGE: _moment_to_edge}.items()
        ),
        Route(
            "This takes the round column as the square of equal area, which 22.6.4.1.2 permits.",
            steps={"b_o": "4*(sqrt(pi)/2*D + d)"},
            when=_plain_round_column,
        ),
        Route(
            "This takes the coefficients as 1/3, 1/6 and 1/12, of which the metric edition prints rounded values.",
            steps={"k_c": "min(1/3, (1 + 2/beta)/6, (2 + alpha_s*d/b_o)/12)"},
            when=_metric,
        ),
    ],
    magnitudes={f"{name}{axis}": AS_MAGNITUDE for name in ("c_AB", "c_CD", "M_sc") for axis in ("", "_x", "_y")}
    | {"J_xy": AS_MAGNITUDE},
)
