"""What people confuse in a slab calculation. Marking finds every other slip from the formulas alone."""

import re
from collections.abc import Mapping

from punchlib.calc.formula import Mixup
from punchlib.calc.method import Pitfalls
from punchlib.calc.sheet import Value
from punchlib.designations import CLASSES

_DISTANCES = {"d/2": "d/2", "d": "d", "1.5*d": "1.5d", "2*d": "2d"}
_DIAMETERS = ("D", "B", "phi_w", "b_u", "d_s")
_RADII = ("rs", "rq", "r_c", "r_0", "R")
_LOOKALIKES = [
    ("d", "h", "dx", "dy"),
    ("fc", "fcu"),
    ("fc", "fct"),
    ("fyw", "f_ywd_ef", "f_yt"),
    ("q", "q_x", "q_y"),
    ("r_0", "r_c"),
    ("gamma_v", "gamma_f"),
    ("u_1", "u_0", "u_out", "u_1_star"),
    ("b_0", "b_1", "b_05"),
    ("b_1", "b_2"),
    ("beta", "beta_red", "beta_0"),
    ("V_red", "V"),
    ("rs", "rq"),
    ("Es", "Ec"),
    ("tau_a", "tau_b"),
]
_EVERYDAY = -0.3  # the rarity of what every class does, against other mix-ups
_LITTLE_KNOWN = 0.4  # and that of a rule from a withdrawn code, or of one side of a column used twice
_SWAP_RARITIES = {("h", "d"): _EVERYDAY / 2, ("cx", "cy"): _LITTLE_KNOWN, ("cy", "cx"): _LITTLE_KNOWN}

_FACTORED = [("fc", "f_cd"), ("fy", "f_yd"), ("fyw", "f_yd"), ("fyw", "f_ywd")]  # with and without a partial factor
_AREAS = {
    "(cx + 2*{a})*(cy + 2*{a})": "square corners",
    "cx*cy + 2*(cx + cy)*{a} + pi*{a}**2": "round corners",
    "cx*cy + 2*(cx + cy)*{a}": "no corners",
}

# The control perimeter of each family of codes: its distance from the face, and its length round four corners.
_CODE_PERIMETERS = {
    "ACI 318's, square at d/2": "4*d",
    "BS 8110's, square at 1.5d": "12*d",
    "Eurocode 2's, rounded at 2d": "4*pi*d",
    "DIN 1045-1's, rounded at 1.5d": "3*pi*d",
    "the Model Code's, rounded at d/2": "pi*d",
}
_CONTROL_PERIMETERS = ("u_1", "b_o", "b_1", "b_05", "u", "u_m")
_POSITIONS = ("an inner", "an edge", "a corner")
# A factor's value for each position, by the step that tells the code.
_BY_POSITION = {
    ("beta", "C_Rd_c"): ("1.15", "1.4", "1.5"),
    ("beta", "C_Rk_c"): ("1.10", "1.4", "1.5"),
    ("beta", "eta_1"): ("1.05", "1.4", "1.5"),
    ("beta", "gamma_m"): ("1.15", "1.4", "1.25"),
    ("beta_e", "gamma_V"): ("1.15", "1.4", "1.5"),
    ("k_e", "k_dg"): ("0.9", "0.7", "0.65"),
    ("alpha_s", "phi"): ("40", "30", "20"),
}
_METRIC_TERMS = "min(0.33, 0.17*(1 + 2/beta), 0.083*(2 + alpha_s*d/b_o))"
_INCH_POUND_TERMS = "min(4, 2 + 4/beta, 2 + alpha_s*d/b_o)"
_STRIPS = {
    "k_M": {"1/8": "no clamped end", "9/128": "one clamped end", "1/24": "two clamped ends"},
    "k_Mo": {"1/8": "one clamped end", "1/12": "two clamped ends"},
}
_COEFFICIENTS = {
    "nu_c": {"0.6": "0.6 alone, without (1 - fc/250),"},
    "gamma_s": {"1.5": "The concrete's 1.5"},
    "C_Rd_c": {"0.21/gamma_c": "DIN 1045-1's 0.21", "0.15/gamma_c": "The one-way 0.15 of the German annex"},
    "phi": {"0.9": "The 0.9 for flexure", "0.85": "The 0.85 of ACI 318-99", "0.65": "The 0.65 for columns"},
    "k_pu": {"1.5": "The 1.5 for links or footings", "1.4": "The German annex's 1.4 for links"},
    "gamma_V": {"1.5": "The 1.5 of the 2004 edition"},
    "gamma_m": {"1.5": "The 1.5 for flexure"},
    **{
        f"{name}{axis}": {text: f"The {text} of a strip with {ends}" for text, ends in table.items()}
        for name, table in _STRIPS.items()
        for axis in "xy"
    },
}


def _rarity(words: str) -> float:
    return _LITTLE_KNOWN if re.search("DIN|German|for columns", words) else 0.0


def _other_codes(name: str, values: Mapping[str, Value]) -> list[Mixup]:
    """Another code's perimeter round a rectangular column, open to the edges that this one is near."""
    if (
        name not in _CONTROL_PERIMETERS
        or "cx" not in values
        or f"{name}_full" in values
        or "b_o" in values.keys() - {name}
    ):
        return []
    x = [f"edge_{side}" for side in ("left", "right") if f"edge_{side}" in values]
    y = [f"edge_{side}" for side in ("bottom", "top") if f"edge_{side}" in values]
    if len(x) > 1 or len(y) > 1:
        return []
    along_x, along_y = 2 - len(y), 2 - len(x)  # how many straight runs there are each way
    faces = f"{along_x}*({' + '.join(['cx', *x])}) + {along_y}*({' + '.join(['cy', *y])})"
    share = {4: "", 2: "/2", 1: "/4"}[along_x * along_y]
    return [
        Mixup(f"{faces} + {corners}{share}", "perimeter", f"The perimeter is {words}", _rarity(words))
        for words, corners in _CODE_PERIMETERS.items()
    ]


def _coefficients(name: str, values: Mapping[str, Value]) -> list[Mixup]:
    """Another position's factor, and another code's or clause's coefficient."""
    found = [
        Mixup(text, "factor", f"{words} was used in {name}", _rarity(words))
        for text, words in _COEFFICIENTS.get(name, {}).items()
    ]
    for (factor, sign), texts in _BY_POSITION.items():
        if factor == name and sign in values and "relief" not in values:
            words = (f"{name} was taken for {where} column" for where in _POSITIONS)
            found += [Mixup(text, "factor", said, _EVERYDAY) for text, said in zip(texts, words, strict=True)]
    if name in ("kappa_x", "kappa_y"):
        found.append(Mixup(f"1 - 6/5*(1 - {name})", "factor", "Marcus's 5/6 was left out"))
    if name == "k_M":
        found.append(Mixup("k", "swap", "The size factor k was used for the k of table 6.1"))
    if name == "J_c":
        found.append(Mixup("J_c - b_1*d**3/6", "factor", "The term b_1·d³/6, for the twist of the sides, was left out"))
    if name == "mu":
        found.append(Mixup("mu/100", "unit", "mu was put in as a fraction, where the formula needs a percentage"))
    if name == "k_c":  # ACI's coefficient is about 4 in the inch-pound edition, and a twelfth of that in the metric one
        one_way, other = ("2", _METRIC_TERMS) if values[name] > 1 else ("0.17", _INCH_POUND_TERMS)
        found.append(Mixup(one_way, "factor", f"The coefficient {one_way} of one-way shear was used"))
        found.append(Mixup(other, "unit", "The coefficients of the edition in the other units were used"))
    return found


def _perimeter_mixups(name: str) -> list[tuple[str, str]]:
    if name == "a":
        return [(text, f"The perimeter was drawn at {words} from the face") for text, words in _DISTANCES.items()]
    if name in ("a_out", "a_ef"):
        beyond = [
            (f"l_s + {text}", f"The perimeter was drawn {words} beyond the last row")
            for text, words in _DISTANCES.items()
        ]
        return [("l_s", "The perimeter was drawn on the last row"), *beyond]
    if name in ("A", "A_1"):
        return [
            (text.format(a=a), f"The area was taken with {words}, at {a} from the face")
            for text, words in _AREAS.items()
            for a in ("a", "d")
        ]
    return []


def mixups(name: str, values: Mapping[str, Value]) -> list[Mixup]:
    """What may have been used in place of a quantity. One that names something this case lacks is passed over."""
    others = [other for group in _LOOKALIKES if name in group for other in group]
    others.append(
        re.sub("[xy]$", lambda axis: "y" if axis[0] == "x" else "x", name) if name not in ("fy", "m_xy") else name
    )
    others.append(name.removesuffix("_H"))  # the slab's value inside a drop panel
    found = [
        Mixup(other, "swap", f"{other} was used for {name}", _SWAP_RARITIES.get((other, name), 0.0))
        for other in dict.fromkeys(others)
        if other != name
    ]
    found += [Mixup(text, "perimeter", words) for text, words in _perimeter_mixups(name)]
    for plain, factored in _FACTORED:
        if name == factored:
            found.append(Mixup(plain, "factor", f"{plain} was used for {name}, without its partial factor"))
        if name == plain:
            found.append(Mixup(factored, "factor", f"{factored} was used for {name}, which takes no partial factor"))
    if f"{name}_full" in values:
        found.append(Mixup(f"{name}_full", "perimeter", "The opening was ignored"))
    found += [*_other_codes(name, values), *_coefficients(name, values)]
    if name in ("fc", "f_ck_v") and values[name] == round(values[name], 2):  # a strength in psi has no cube beside it
        named = [str(cube) for cylinder, cube in CLASSES.items() if values[name] == cylinder]
        words = "The cube strength was used for the cylinder strength"
        found += [Mixup(cube, "swap", words, _EVERYDAY) for cube in named]  # a class has its cube in its name
        found.append(Mixup(f"{name}/0.8", "swap", words, _LITTLE_KNOWN if named else 0.0))
    if name == "fcu":
        cylinders = ["0.8*fcu", *(str(cylinder) for cylinder, cube in CLASSES.items() if values[name] == cube)]
        found += [Mixup(text, "swap", "The cylinder strength was used for the cube strength") for text in cylinders]
    if name in _DIAMETERS:
        found.append(Mixup(f"{name}/2", "swap", f"The radius was used for the diameter {name}"))
        found.append(Mixup(f"2*{name}", "swap", f"The diameter {name} was taken for a radius"))
    if name in _RADII:
        found.append(Mixup(f"2*{name}", "swap", f"The diameter was used for the radius {name}"))
    return found


def is_factor(name: str) -> bool:
    """Whether this is a factor that people leave out."""
    return name in ("beta", "beta_e", "phi", "k_e", "lam", "lambda_s", "F_c", "gamma_v", "kappa_x", "kappa_y") or bool(
        re.fullmatch("gamma_[cCsSVm]", name)
    )


def stray_factors(values: Mapping[str, Value]) -> list[str]:
    """The factors of this case that people apply once too often. ACI's beta, and a round plate's, is only a ratio."""
    is_ratio = "phi" in values or "d" not in values
    return [
        name
        for name in values
        if is_factor(name) and name not in ("gamma_s", "gamma_S", "gamma_v", "beta" if is_ratio else "")
    ]


def danger(name: str) -> int:
    """Too high a resistance is unsafe, and so is too low a utilisation, moment or deflection."""
    if name in ("V_R", "V_Rc", "v_R"):
        return 1
    return -1 if name in ("utilisation", "v_E", "w") or name.startswith("m_") else 0


PITFALLS = Pitfalls(mixups, is_factor, danger, stray_factors)
