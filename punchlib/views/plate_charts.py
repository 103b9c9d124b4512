"""Marcus's coefficients as tables and charts, and their distance from thin-plate theory."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from punchlib.calculation import Calculation
from punchlib.drawing.contours import tint
from punchlib.drawing.figure import Figure
from punchlib.drawing.style import BLUE, DASHED, GREY, RED, SOLID, THIN, Style
from punchlib.methods import calculate
from punchlib.plates.marcus import CASES, STRIPS
from punchlib.typeset.markdown import Table
from punchlib.views.plate_sketches import LOADED, edges
from punchlib.views.plates import plate_fields, shown
from punchlib.views.sweeps import axis_label, scale

RATIOS = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2.0)
MOMENTS = ("m_x", "m_y", "m_x_support", "m_y_support")
RATIO_AXIS = "Ratio of the spans l_y / l_x"


def coefficients(supports: str, ratios: ArrayLike, method: str = "marcus", **inputs: object) -> Calculation:
    """A sweep over ly/lx with q lx² = 1, so that each moment is its own coefficient."""
    return calculate(method, supports=supports, lx=1000, ly=1000 * np.asarray(ratios, dtype=float), q=1, **inputs)


def strip_table() -> Table:
    """The coefficients of the three kinds of strip."""
    rows = [
        [s.words.capitalize(), s.k_w, s.k_M, s.k_Mo, " and ".join(s.k_T)] for ends, s in STRIPS.items() if ends != "SC"
    ]
    return Table(["Strip", "$k_w$", "$k_M$", r"$k_{\mathrm{Mo}}$", "$k_T$"], rows)


def coefficient_table(supports: str, ratios: Sequence[float] = RATIOS) -> Table:
    """The classic table for one support case."""
    swept = coefficients(supports, ratios)
    names = ["k_qx", *(name for name in MOMENTS if swept[name].any())]
    heads = {"k_qx": r"$k_{\mathrm{qx}}$", "m_x": "$m_x$", "m_y": "$m_y$"} | {
        f"m_{x}_support": f"$m_{x}$ at support" for x in "xy"
    }
    rows = [
        [f"{ratio:.2f}", *(f"{swept[n][i]:.4f}".replace("-", "−") for n in names)] for i, ratio in enumerate(ratios)
    ]
    title = f"Marcus's coefficients for {swept['supports']}. Multiply each moment by $q\\,l_x^2$."
    return Table(["$l_y/l_x$", *(heads[name] for name in names)], rows, title)


def coefficient_chart(cases: Sequence[str] = ("SSSS", "CSCS", "CCCC")) -> Figure:
    """The field moments' coefficients against the ratio of the spans."""
    figure = Figure(
        "Marcus's coefficients for the field moments. As the slab lengthens, the short span takes over.",
        "Two charts against the ratio of the spans: the coefficient of m_x rises steadily; that of m_y peaks and "
        "falls.",
        260,
    )
    ratios = np.linspace(0.5, 2, 46)
    sweeps = {case: coefficients(case, ratios) for case in cases}
    for name in MOMENTS[:2]:
        chart = figure.chart(RATIO_AXIS, f"{name} / (q l_x²)", ylim=(0, 0.1))
        for case, swept in sweeps.items():
            chart.line(ratios, swept[name], case)
    return figure


def support_cases() -> Figure:
    """The nine ways to support a slab on four edges."""
    figure = Figure(
        "The nine support cases. The letters name the left, right, bottom and top edge. Mirror images give the "
        "same moments.",
        "Nine small rectangles, with clamped edges drawn thick and simple supports thin.",
        210,
        5,
    )
    for case in CASES:
        panel = figure.drawing(case, margin=8)
        panel.box(0, 0, 1.25, 1, edge=None)
        edges(panel, case, 1.25, 1)
    return figure


def errors(supports: str, ratios: ArrayLike, nu: float = 0.0) -> dict[str, np.ndarray]:
    """Marcus's moments over plate theory's, less one. A field moment is set against the largest in the plate."""
    marcus, plate = coefficients(supports, ratios), coefficients(supports, ratios, "plate", nu=nu)
    exact = {name: plate[name if "support" in name else f"{name}_max"] for name in MOMENTS}
    return {name: marcus[name] / exact[name] - 1 for name in MOMENTS if exact[name].all()}


def error_map(nu: float = 0.0, ratios: Sequence[float] = (1, 1.2, 1.4, 1.6, 1.8, 2)) -> Figure:
    """Marcus's error over the nine cases and the ratios of the spans."""
    figure = Figure(
        f"Marcus's error in per cent against thin-plate theory with nu = {nu:g}, for each ratio l_y / l_x. "
        "A negative number, shaded red, means that Marcus gives too little.",
        "Four grids of numbers, one for each moment, with a row for each support case and a column for each ratio.",
        520,
        2,
    )
    found = {case: errors(case, ratios, nu) for case in CASES}
    titles = ("Field, short span: m_x", "Field, long span: m_y", "Long edge: m_x_support", "Short edge: m_y_support")
    for name, title in zip(MOMENTS, titles, strict=True):
        panel = figure.drawing(title, margin=10)
        panel.include([-2.2, 1.8 * len(ratios)], [1, -len(CASES)])
        for column, ratio in enumerate(ratios):
            panel.text(1.8 * column + 0.9, 0.5, f"{ratio:g}", size=13)
        for row, case in enumerate(CASES):
            panel.text(-0.2, -row - 0.5, case, "end", size=13)
            if name not in found[case]:
                panel.text(0.9 * len(ratios), -row - 0.5, "not clamped", size=12, colour=GREY)
            for column, error in enumerate(found[case].get(name, ())):
                colour = tint(np.clip(error / 0.6, -1, 1))
                panel.box(1.8 * column, -row, 1.8 * column + 1.8, -row - 1, colour, Style("white", SOLID, 1))
                words = f"{round(100 * error):+d}".replace("-", "−").replace("+0", "0")
                panel.text(1.8 * column + 0.9, -row - 0.5, words, size=13)
    return figure


def short_edge_answer(calc: Calculation) -> str:
    """How the error map corrects the moment of a `marcus` calculation at its clamped short edge, in words."""
    ratio, moment = calc["ly"] / calc["lx"], shown(calc, "m_y_support")
    error = round(errors(calc["supports"], [ratio])["m_y_support"][0], 2)  # as the map prints it
    return (
        f"At a ratio of {ratio:.1f} Marcus is {-100 * error:.0f} % too low, so divide by {1 + error:.2f}. The elastic "
        f"moment is about {-moment / (1 + error):.1f} {scale(calc, 'm_y_support')[0]}, hogging."
    )


def against_marcus(calc: Calculation) -> Figure:
    """A `plate` calculation's moments along its centre lines, with Marcus's values where his method applies."""
    figure = Figure(
        "Moments along the two centre lines by thin-plate theory, with Marcus's field and support values.",
        "Two charts of moment against position, along x and along y, with Marcus's values marked on them.",
        260,
    )
    supports, t = calc["supports"], np.linspace(0, 1, 41)
    fields, marcus = plate_fields(calc, t, t), None
    if "F" not in supports and calc["load"] == "uniform" and "Q" not in calc:
        marcus = calculate("marcus", units=calc.system, **{name: calc[name] for name in ("supports", "lx", "ly", "q")})
    lines = {"x": fields["m_x"][:, 20], "y": fields["m_y"][20]}
    for (x, line), ends in zip(lines.items(), (supports[:2], supports[2:]), strict=True):
        chart = figure.chart(f"Position {x} / l_{x}", axis_label(calc, f"m_{x}", f"m_{x}"))
        chart.include(np.nan, np.concatenate(list(lines.values())))
        chart.guide(y=0, style=THIN)
        chart.line(t, line, "plate theory", 0)
        if marcus:
            chart.guide(y=shown(marcus, f"m_{x}"), label="Marcus, field", style=Style(RED, DASHED, 1.6))
            if clamped := [at for at, kind in enumerate(ends) if kind == "C"]:
                chart.points(clamped, [shown(marcus, f"m_{x}_support")] * len(clamped), "Marcus, support", 1)
    return figure


def corner_chart() -> Figure:
    """The force that holds a corner down, against the ratio of the spans."""
    figure = Figure(
        "The force that holds down a corner between two simple supports, by thin-plate theory.",
        "Chart of corner force against the ratio of the spans. It rises and levels off; clamping lowers it.",
        250,
    )
    chart, ratios = figure.chart(RATIO_AXIS, "R_corner / (q l_x²)", ylim=(0, 0.15)), np.linspace(1, 2, 11)
    for supports, nu in (("SSSS", 0), ("SSSS", 0.2), ("CSCS", 0)):
        chart.line(ratios, coefficients(supports, ratios, "plate", nu=nu)["R_corner"], f"{supports}, nu = {nu}")
    chart.points([1, 2], [0.0926, 0.1324], "printed in the manual, 215/2", 6)
    return figure


def load_parts(spans: int = 3) -> Figure:
    """A section through a floor: the chequerboard as the sum of a symmetric and an antisymmetric load."""
    figure = Figure(
        "A section through the floor. The chequerboard (top) is the sum of a symmetric load, under which the inner "
        "supports hardly turn, and an antisymmetric one, under which they carry no moment.",
        "Three continuous strips with their loads: alternate spans loaded, all loaded alike, and loads down and up "
        "by turns.",
        300,
        1,
    )
    x = np.linspace(0, spans, 40 * spans + 1)
    t = x % 1
    # Deflected shapes of strips: clamped at the inner supports, and simply supported.
    end = np.where(x < 1, t, 1 - t)
    level = np.where((x < 1) | (x > spans - 1), end * (1 - end) ** 2 * (1 + 2 * end), 2 * (t * (1 - t)) ** 2)
    level *= 0.3
    level[-1] = 0
    turning = 0.2 * t * (1 - 2 * t**2 + t**3) * (-1) ** np.floor(x)
    rows = [
        (("g + p", 0.2), ("g", 0.1), level + turning),
        (("q_s", 0.15), ("q_s", 0.15), level),
        (("+q_a", 0.05), ("−q_a", -0.05), turning),
    ]
    for odd, even, sag in rows:
        panel = figure.drawing(margin=3)
        panel.include([0, spans], [0.29, -0.13])
        for i in range(spans):
            words, height = even if i % 2 else odd
            panel.box(i, 0, i + 1, height, LOADED if height > 0 else "white")
            panel.text(i + 0.5, max(height, 0.07), words, shift=(0, 12))
        for i in range(spans + 1):
            panel.shape([i, i - 0.04, i + 0.04], [0, -0.07, -0.07], "white")
        panel.line(x, -sag, "deflected shape", Style(BLUE, DASHED, 1.6))
    return figure
