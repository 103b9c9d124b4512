"""Sketches that carry the symbols of the critical shear crack theory, and that of its exercises."""

import numpy as np

from punchlib.calculation import Calculation
from punchlib.drawing.figure import Figure
from punchlib.drawing.style import BLUE, CONCRETE, GREY, GUIDE, INK, PALE, RED, SOLID, THIN, WITNESS, Style
from punchlib.views.model_sector import loaded_slab


def mechanism() -> Figure:
    """A slab that has turned about its critical shear crack."""
    figure = Figure(
        "The critical shear crack runs through the strut that carries the load to the column. Its width grows with "
        "the rotation psi and the depth d. The rotation is exaggerated.",
        "Section through a column and a slab whose outer part has turned down, opening an inclined crack across a "
        "strut.",
        270,
    )
    panel, psi = figure.drawing(), 0.09

    def turned(*points: complex) -> tuple[np.ndarray, np.ndarray]:
        moved = 1 + (np.array(points) - 1) * np.exp(-1j * psi)
        return moved.real, moved.imag

    panel.shape([0, 1, 1, 2.3, 0], [-1, -1, 0, 1.2, 1.2], PALE)
    panel.shape(*turned(1, 7, 7 + 1.2j, 2.3 + 1.2j))
    bar = turned(2.08 + 1j, 7 + 1j)
    panel.line([0, 2.08, *bar[0]], [1, 1, *bar[1]], style=Style(GREY, SOLID, 2))
    panel.arrow((3.7, 0.66), (0.7, 0.05), Style(BLUE, "7 4", 2))
    panel.text(3.3, 0.35, "strut", colour=BLUE)
    panel.text(2.3, 1.2, "width ∝ psi d", "start", (0, 13), colour=RED)
    panel.line([1, 7], [0, 0], style=GUIDE)
    swing = 1 + 5 * np.exp(-1j * np.linspace(0, psi, 5))
    panel.line(swing.real, swing.imag, style=THIN)
    panel.text(6, -0.24, "psi", "start", (5, 0))
    panel.line([0, 0], [-1.1, 1.6], style=GUIDE)
    (rim,), (top,) = turned(6.7 + 1.2j)
    panel.arrow((rim, 1.5), (rim, top), Style(INK))
    panel.text(rim, 1.3, "V/2π", "end", (-6, 0))
    panel.dimension((0.3, 0), (0.3, 1), "d")
    panel.dimension((0, -0.6), (1, -0.6), "r_c")
    panel.dimension((0, -1), (rim, -0.6), "r_q", -1.3, upright=False)
    panel.line([1.5, 1.5], [-0.45, 1.2], "control perimeter b_0", Style(INK, "2 2", 1.2))
    panel.dimension((1, -0.4), (1.5, -0.4), "")
    panel.text(1.25, -0.4, "d/2", shift=(0, -11), size=13)
    panel.dimension((0, 1.2), (2.08, 1), "r_0", 1.75)
    panel.text(4.6, 0.72, "bars", colour=GREY, shift=(0, -6), size=13)
    return figure


def sector() -> Figure:
    """A sector outside the crack with its moments and radii, whose equilibrium gives the load-rotation law."""
    figure = Figure(
        "A sector of the slab outside the critical shear crack, in plan. Its share of the load, at r_q, is balanced "
        "about the column by the radial moment m_r at the crack and the tangential moments m_t on its two sides.",
        "A wedge of slab with moments drawn along its inner arc and its sides, a force near its rim, and its radii.",
        300,
    )
    panel, half, radii = figure.drawing(), 0.17, {"r_c": 1.0, "r_0": 2.0, "r_y": 3.6, "r_q": 6.3, "r_s": 7.0}
    arc = np.exp(1j * np.linspace(-half, half, 9))
    for inner, outer, fill, label in (
        (0, radii["r_c"], "hatch", "column"),
        (radii["r_0"], radii["r_y"], "#e8b9b2", "bars yielded, m_t = m_R"),
        (radii["r_y"], radii["r_s"], CONCRETE, "bars elastic"),
    ):
        band = np.r_[inner * arc, outer * arc[::-1]]
        panel.shape(band.real, band.imag, fill, label=label)
    panel.line(radii["r_0"] * arc.real, radii["r_0"] * arc.imag, "critical shear crack", Style(RED, SOLID, 2.5))
    panel.line(radii["r_q"] * arc.real, radii["r_q"] * arc.imag, style=GUIDE)
    panel.points(radii["r_q"], 0, "the load's share, V Δφ/2π", Style(INK, marker="cross"), 5)
    # A moment is drawn as its vector, with two heads, along the face on which it acts.
    vectors = [(1.75 + 0.3j, 1.75 - 0.3j), (5.5 * arc[-1] + 0.2j, 4.4 * arc[-1] + 0.2j)]
    vectors.append((4.4 * arc[0] - 0.2j, 5.5 * arc[0] - 0.2j))
    for start, end in vectors:
        for tip in (end, end + 0.11 * (start - end) / abs(start - end)):
            panel.arrow((start.real, start.imag), (tip.real, tip.imag), Style(BLUE, SOLID, 1.4))
    panel.text(1.75, 0, "m_r", "end", (-6, 0), colour=BLUE)
    panel.text(4.9, 1.05, "m_t", shift=(0, 15), colour=BLUE)
    panel.text(4.9, -1.05, "m_t", shift=(0, -13), colour=BLUE)
    panel.text(radii["r_s"], 0, "Δφ", "start", (6, 0))
    panel.arrow((0, -1.6), (7.5, -1.6))
    for name, radius in {"0": 0.0, **radii}.items():
        panel.line([radius * arc[0].real] * 2, [radius * arc[0].imag, -1.68], style=WITNESS)
        panel.text(radius * arc[0].real, -1.68, name, shift=(0, -9))
    return figure


def stress_block() -> Figure:
    """The two forces that make the moment resistance of a unit width."""
    figure = Figure(
        "A unit width at its moment resistance. The yielded bars and a block of concrete make a couple.",
        "A section through a slab, and beside it the bars' force and the block of compression.",
        150,
    )
    panel, depth, block = figure.drawing(margin=16), 0.84, 0.24
    panel.box(0, 0, 2, 1)
    panel.box(0, 0, 2, block, PALE)
    panel.points(np.linspace(0.2, 1.8, 6), depth, style=Style(INK))
    panel.dimension((0, 0), (0, depth), "d", -0.25)
    panel.line([3, 3], [0, 1], style=THIN)
    panel.box(3, 0, 3.4, block, PALE)
    panel.dimension((3, 0), (3, block), "x_pl", 2.8)
    panel.arrow((3, depth), (4, depth), Style(RED))
    panel.arrow((4, block / 2), (3.4, block / 2), Style(BLUE))
    panel.text(4, depth, "rho d f_y", "start", (6, 0), colour=RED)
    panel.text(4, block / 2, "f_c x_pl", "start", (6, 0), colour=BLUE)
    return figure


def yield_lines() -> Figure:
    """The flexural mechanisms of a round slab and of a square one."""
    figure = Figure(
        "Yield lines in a round slab, and in a square one held at eight points.",
        "Left, a fan of radial lines round a column. Right, a square split into four corner pieces and four narrow "
        "wedges.",
        270,
    )
    fold, circle = Style(RED, SOLID, 1.3), np.exp(1j * np.linspace(0, 2 * np.pi, 49))
    fan, square = figure.drawing(margin=22), figure.drawing(margin=22)
    fan.shape(circle.real, circle.imag)
    for ray in circle[::2]:
        fan.line([0.2 * ray.real, ray.real], [0.2 * ray.imag, ray.imag], style=fold)
    fan.shape(0.2 * circle.real, 0.2 * circle.imag, PALE, fold)
    square.box(-1, -1, 1, 1)
    half = 0.25  # of the column; the wedges are c/2 wide at the edge
    square.box(-half, -half, half, half, PALE, THIN)
    apex = half / 2
    for turn in 1j ** np.arange(4):
        wedge = turn * np.array(
            [half + 1j * half, 1 + 1j * apex, np.nan, 1 - 1j * apex, half - 1j * half, half + 1j * half]
        )
        square.line(wedge.real, wedge.imag, "Yield line", fold)
    supports = circle[3::6]
    square.points(supports.real, supports.imag, "Support", Style(INK))
    fan.dimension((-1, 0), (1, 0), "2 r_s", -1.15)
    fan.dimension((-0.2, 0), (0.2, 0), "2 r_c", 1.1)
    square.dimension((-1, -1), (1, -1), "B", -1.15)
    square.dimension((-half, half), (half, half), "c", 1.1)
    square.line([0, 1], [0, 0], style=GUIDE)
    square.dimension((1, 0), (1, apex), "s", 1.13)
    square.arrow((0, 0), (supports[3].real, supports[3].imag), THIN)
    square.text(0.7 * supports[3].real, 0.7 * supports[3].imag, "r_q", shift=(0, 13), size=13)
    return figure


def round_slab(calc: Calculation) -> Figure:
    """An exercise's round test slab in section, before and after it has turned."""
    d, face, rim = calc["d"], calc["r_c"], calc["rs"]
    figure = Figure(
        "The round slab in section, loaded at its rim. Sizes are in mm, and the rotation is exaggerated.",
        "Dimensioned section through a slab on a round column, with the slope that its soffit takes under load.",
        200,
    )
    panel, psi = figure.drawing(margin=24), 0.12
    top = loaded_slab(panel, d, face, rim)
    for side in (-1, 1):
        panel.line([side * face, side * rim], [0, -psi * (rim - face)], style=GUIDE)
    swing = face + 0.85 * (rim - face) * np.exp(-1j * np.linspace(0, psi, 5))
    panel.line(swing.real, swing.imag, style=THIN)
    panel.text(swing[2].real, swing[2].imag, "psi", "start", (5, 0))
    panel.dimension((-face, -0.7 * d), (face, -0.7 * d), f"D = {2 * face:g}", -d)
    panel.dimension((0, top), (rim, top), f"r_q = r_s = {rim:g}", 2.3 * d)
    panel.dimension((-0.85 * rim, 0), (-0.85 * rim, d), f"d = {d:g}")
    return figure
