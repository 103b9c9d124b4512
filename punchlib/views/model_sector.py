"""Figures of Kinnunen and Nylander's model."""

from collections.abc import Sequence

import numpy as np

from punchlib.calc.units import UNITS
from punchlib.calculation import Calculation
from punchlib.drawing.figure import Figure
from punchlib.drawing.panel import Panel
from punchlib.drawing.style import BLUE, GREY, GUIDE, INK, PALE, RED, SOLID, THIN, WITNESS, Style
from punchlib.models import kinnunen_nylander as model
from punchlib.typeset.markdown import Table, escape

PULL, PUSH, LOAD = Style(RED, SOLID, 1.8), Style(BLUE, SOLID, 1.8), Style(INK, SOLID, 1.8)
_TURN = 0.04  # the sector's rotation as drawn: the real one is too small to see
_HALF = 0.13  # half of its angle in plan


def _section(panel: Panel, calc: Calculation) -> None:
    d, y, face, rim, crack = calc["d"], calc["y"], calc["B"] / 2, calc["c"] / 2, calc["C_0"]
    top, root, slope = 1.17 * d, face + y, np.tan(calc["alpha_c"])
    surface = root + (crack - root) * (top - y) / (d - y)
    panel.shape([0, face, face, root, surface, 0], [-0.7 * d, -0.7 * d, 0, y, top, top], PALE)
    panel.shape([face, rim, rim, surface, root], [0, 0, top, top, y])
    # The shell: its upper face passes through the root of the crack, its lower one through the column's edge.
    run = np.array([1, slope]) / np.hypot(1, slope)
    across = np.array([y, y]) - run * (run @ [y, y])
    corners = np.array([[face, 0], [face, 0] + run * (run @ [y, y]), [root, y], [face, 0] + across])
    panel.shape(corners[:, 0], corners[:, 1], "hatch", label="Conical shell")
    panel.line([0, rim], [d, d], style=Style(GREY, SOLID, 1.6))
    panel.line([0, 0], [-0.85 * d, 1.7 * d], style=GUIDE)
    middle = corners.mean(axis=0)
    tail = middle - 0.85 * d * run
    panel.arrow(tuple(tail), tuple(middle), PUSH)
    panel.text(tail[0], tail[1], "T", "end", (-4, 0), colour=BLUE)
    panel.arrow((crack, d), (crack - 0.8 * d, d), PULL)
    panel.text(crack - 0.8 * d, d, "bars", "end", (-3, -9), colour=RED)
    panel.arrow((rim, 1.8 * d), (rim, top), LOAD)
    panel.text(rim, 1.6 * d, "V/2π", "end", (-6, 0))
    panel.points(root, y, "Centre of rotation", Style(INK, marker="ring"))
    panel.line([root, root + d], [y, y], style=WITNESS)
    panel.dimension((root + 0.9 * d, 0), (root + 0.9 * d, y), "y")
    panel.dimension((rim - 0.5 * d, 0), (rim - 0.5 * d, d), "d")
    panel.dimension((0, -0.5 * d), (face, -0.5 * d), "")
    panel.text(face, -0.5 * d, "B/2", "start", (5, 0), 13)
    panel.dimension((0, top), (crack, d), "C_0", 1.4 * d, upright=False)
    # The shell's slope is marked at the tail of its thrust.
    swing = complex(*tail) + 0.5 * d * np.exp(1j * np.linspace(0, calc["alpha_c"], 5))
    panel.line([tail[0], *swing.real], [tail[1], *swing.imag], style=Style(BLUE, SOLID, 0.7))
    panel.text(swing[0].real, swing[0].imag, "alpha_c", shift=(0, -9), size=13, colour=BLUE)
    panel.line([face, rim], [0, -_TURN * (rim - face)], style=GUIDE)
    panel.text(rim, -_TURN * (rim - face) / 2, "psi", "start", (6, 0))
    panel.dimension((0, -0.7 * d), (rim, 0), "c/2", -0.95 * d, upright=False)


def _plan(panel: Panel, calc: Calculation) -> None:
    d, face, rim, crack, half = calc["d"], calc["B"] / 2, calc["c"] / 2, calc["C_0"], _HALF
    angles = np.linspace(-half, half, 9)

    def band(inner: float, outer: float, fill: str, label: str = "") -> None:
        ring = np.r_[inner * np.exp(1j * angles), outer * np.exp(1j * angles[::-1])]
        panel.shape(ring.real, ring.imag, fill, label=label)

    band(0, face, PALE)
    band(face, rim, "#eceae4")
    band(face, max(calc["r_y"], face), "#e8b9b2", "Bars yielded")
    band(face, face + calc["y"], "hatch")
    panel.line(crack * np.cos(angles), crack * np.sin(angles), "Shear crack at the bars", Style(INK, "4 2", 1.6))
    r_y = max(calc["r_y"], face)
    panel.dimension((0, 0), (r_y * np.cos(half), -r_y * np.sin(half)), "r_y", -half * rim - 0.55 * d, upright=False)
    panel.text(rim, 0, "Δφ", "start", (6, 0))
    for side in (1, -1):
        for share, style, words in ((0.35, PULL, "ring bars"), (0.75, PUSH, "ring compression")):
            on = (crack + share * (rim - crack)) * np.exp(1j * side * half)
            off = on * (1 + 1j * side * 0.45 * d / abs(on))
            start, end = (on, off) if style is PULL else (off, on)
            panel.arrow((start.real, start.imag), (end.real, end.imag), style)
            if side == 1:
                panel.text(off.real, off.imag, words, shift=(0, 9), colour=style.colour)


def sector(calc: Calculation) -> Figure:
    """The sector element in section and in plan, to scale, with the forces on it."""
    figure = Figure(
        "A sector in section and in plan, to scale. The shell's thrust T holds it up. The ring forces on its two "
        "sides are not parallel, so they have a radial resultant.",
        "A wedge of slab outside an inclined crack, resting on a short strut from the column. The load acts at its "
        "rim, the bars pull at its top, and ring forces act on its sides.",
        520,
        columns=1,
    )
    d, reach = calc["d"], max(1.4 * calc["d"], _HALF * calc["c"] / 2 + 0.55 * calc["d"])
    for draw, middle in ((_section, 0.42 * d), (_plan, 0)):
        draw(panel := figure.drawing(margin=24), calc)
        panel.include([0, calc["c"] / 2], [middle - reach, middle + reach])  # one scale, so that the radii line up
    return figure


def shell() -> Figure:
    """The conical shell at a large scale, with its thickness, slope and radii. It is schematic, and needs no case."""
    figure = Figure(
        "The shell, enlarged. Its lower face starts at the column's edge, and its upper face passes through the root "
        "of the crack. The stress sigma_cu acts on its thickness t.",
        "Section through the corner of slab and column, with a sloping band of concrete under the crack's root.",
        250,
    )
    panel, run, face, root = figure.drawing(margin=20), np.exp(0.26j), 2.2, 3.2 + 1j
    across = 1j * run * ((root - face) / run).imag
    panel.shape([0, face, face, root.real, 4.3, 0], [-0.8, -0.8, 0, 1, 1.7, 1.7], PALE, None)
    panel.shape([face, 5.6, 5.6, 4.3, root.real], [0, 0, 1.7, 1.7, 1], edge=None)
    panel.line([face, face, 5.6], [-0.8, 0, 0], style=THIN)
    panel.line([root.real, 4.3], [1, 1.7], "Shear crack", Style(RED, SOLID, 2.5))
    band = np.array([face, root - across, root, face + across])
    panel.shape(band.real, band.imag, "hatch", label="Conical shell")
    for share in (0.15, 0.5, 0.85):
        tip = face + share * across
        panel.arrow(((tip - 0.6 * run).real, (tip - 0.6 * run).imag), (tip.real, tip.imag), PUSH)
    panel.text(1.45, 0.2, "sigma_cu", "end", (-4, 0), colour=BLUE)
    for start in (root - across, root):
        lead = start + np.array([0, 0.5]) * run
        panel.line(lead.real, lead.imag, style=WITNESS)
    low, high = root - across + 0.4 * run, root + 0.4 * run
    panel.dimension((low.real, low.imag), (high.real, high.imag), "t")
    swing = face + 1.1 * np.exp(1j * np.linspace(0, np.angle(run), 5))
    panel.line(swing.real, swing.imag, style=THIN)
    panel.text(swing[2].real, swing[2].imag, "alpha_c", "start", (5, 0), 13)
    panel.line([root.real, 5.1], [1, 1], style=WITNESS)
    panel.dimension((5, 0), (5, 1), "y")
    panel.line([0, 0], [-1, 1.9], style=GUIDE)
    panel.dimension((0, -0.8), (face, -0.8), "B/2", -1)
    panel.dimension((face, -0.8), (root.real, 1), "y", -1, upright=False)
    return figure


def loaded_slab(panel: Panel, d: float, face: float, rim: float) -> float:
    """Draw a round slab on its column in section, with its bars and the load at its rim. Return its top's height."""
    top = 1.17 * d
    panel.box(-rim, 0, rim, top)
    panel.box(-face, -0.7 * d, face, 0, PALE)
    panel.line([-rim, rim], [d, d], style=Style(GREY, SOLID, 1.6))
    for side in (-1, 1):
        panel.arrow((side * rim, 2.1 * d), (side * rim, top), LOAD)
    return top


def trial(calc: Calculation) -> Figure:
    """An exercise's round slab in section, with its given sizes and the trial depth y."""
    d, y, face, rim, crack = calc["d"], calc["y"], calc["B"] / 2, calc["c"] / 2, calc["C_0"]
    figure = Figure(
        "The round slab in section, loaded at its rim. Sizes are in mm.",
        "Dimensioned section through a slab on a column, with an inclined crack on each side.",
        180,
    )
    panel = figure.drawing(margin=24)
    top = loaded_slab(panel, d, face, rim)
    for side in (-1, 1):
        panel.line([side * (face + y), side * crack], [y, d], style=PULL)
    panel.dimension((-face, -0.7 * d), (face, -0.7 * d), f"B = D = {2 * face:g}", -d)
    panel.dimension((-rim, top), (rim, top), f"c = 2 r_q = {2 * rim:g}", 2.3 * d)
    panel.line([face + y, crack + 0.2 * d], [y, y], style=WITNESS)
    panel.dimension((crack, 0), (crack, y), f"y = {y:g}")
    panel.dimension((-0.85 * rim, 0), (-0.85 * rim, d), f"d = {d:g}")
    return figure


def crossing(calc: Calculation) -> Figure:
    """The loads that the shell and the bars carry, against the depth y."""
    s = calc.sheet
    (length, mm), (force, kN) = (UNITS[unit].shown(calc.system) for unit in ("mm", "kN"))
    depths = np.union1d(np.linspace(0.01, 0.99, 80) * s["d"], s["y"])
    with np.errstate(all="ignore"):
        model.at_depth(swept := s.trial((model.Y, depths)))
        held = np.where(np.isnan(swept.evaluate(model.ALPHA)), np.nan, swept["V_c"])
    figure = Figure(
        "The loads that the shell and the bars carry for each depth y. The slab fails where they are equal.",
        "Chart of load against the depth of the compression zone: the shell's curve rises, the bars' falls, and "
        "they cross.",
        290,
    )
    top = 1.15 * max(s["V_flex"], 1.3 * s["V_R"]) / kN
    panel = figure.chart(
        f"Depth of the compression zone y [{length}]", f"Load [{force}]", xlim=(0, s["d"] / mm), ylim=(0, top)
    )
    panel.line(depths / mm, held / kN + 0 * depths, "Shell, V_c")
    panel.line(depths / mm, swept["V_s"] / kN + 0 * depths, "Bars, V_s")
    panel.points(s["y"] / mm, s["V_R"] / kN, "Failure", Style(INK), 5)
    return figure


def beside_tests(calc: Calculation, names: Sequence[str], listed: Sequence[float], tests: Sequence[float]) -> Table:
    """A sweep's failure loads beside the published predictions, given as shares of the tests, and the tests."""
    columns = (calc["B"] / calc["d"], calc["V_R"], np.multiply(listed, tests), tests, tests / calc["V_R"])
    header = ["Slab", "$B/d$", "Computed [kN]", "Published prediction [kN]", "Test [kN]", "Test/computed"]
    rows = [
        [escape(n), f"{a:.2f}", *map(round, loads), f"{b:.2f}"] for n, a, *loads, b in zip(names, *columns, strict=True)
    ]
    return Table(header, rows, digits=3)
