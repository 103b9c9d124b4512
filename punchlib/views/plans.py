"""Plans of a slab-column connection, to scale."""

from collections.abc import Sequence
from dataclasses import replace
from math import hypot, isclose, nan

from punchlib.calc.units import UNITS
from punchlib.calculation import Calculation
from punchlib.codes.aci318.stress import Section
from punchlib.codes.common.control import DrawnPerimeters
from punchlib.codes.common.footing import Search
from punchlib.codes.common.layout import Reinforcement
from punchlib.drawing.figure import Figure
from punchlib.drawing.panel import Panel
from punchlib.drawing.style import DOTTED, GREEN, GREY, GUIDE, RED, SERIES, SOLID, Style
from punchlib.geometry.perimeter import Perimeter
from punchlib.geometry.plan import Plan
from punchlib.typeset.lines import quantity
from punchlib.views import sections, stresses
from punchlib.views.outlines import MARGIN, Site, trace

FORCE, CENTROID = Style(RED, marker="cross"), replace(SERIES[0], marker="plus")
_STUD, _RAIL, _LEG = Style(GREEN), Style(GREEN, SOLID, 0.8), Style(GREEN, marker="box")


def slab(
    panel: Panel,
    plan: Plan,
    perimeters: Sequence[Perimeter],
    system: str = "SI",
    base: tuple[float, float] | None = None,
) -> None:
    """The slab or footing with its free edges, column and openings, large enough for these perimeters."""
    concrete(panel, Site(plan, system, base), perimeters)


def concrete(panel: Panel, site: Site, perimeters: Sequence[Perimeter], a: float = 0.0, brief: bool = False) -> None:
    """A site with its axes and dimensions, among them `a` from the face, large enough for these perimeters."""
    bounds = site.bounds(perimeters)
    panel.margin = max(panel.margin, MARGIN)
    site.draw(panel, bounds)
    # A code that puts a circle in place of the column measures `a` from that, and not from the face.
    reach = site.plan.column.half[0] + a
    is_from_face = any(isclose(abs(x), reach, abs_tol=0.5) for shape in perimeters for x, _ in shape.corners)
    site.annotate(panel, bounds, a if is_from_face else 0.0, brief)


def perimeter(panel: Panel, shape: Perimeter, label: str, style: Style, rays: bool = False) -> None:
    """A perimeter, with what is lost of it dotted. `rays` adds the lines from the centre that bound a shadow."""
    panel.line(*trace(shape.pieces), label, style)
    if shape.lost:
        panel.line(*trace(shape.lost), "not effective", Style(GREY, DOTTED, 1.4))
    for run in Perimeter(shape.lost).stretches() if rays else ():
        (x0, y0), (x1, y1) = run[0].at(0), run[-1].at(1)
        panel.line([x0, 0, x1], [y0, 0, y1], style=GUIDE)


def reinforcement(panel: Panel, calc: Calculation) -> None:
    """The bars that the calculation checked or proposed, if any: studs on their rails, or the legs of links."""
    if Reinforcement not in calc.sheet.attached:
        return
    rails = calc.sheet.attachment(Reinforcement).rails(calc.sheet)
    if not rails.lines:
        return
    proposed = "" if {"rails", "phi_w"} <= calc.supplied.keys() else ", proposed"
    if sections.kind_of_bars(calc) == "studs":
        x, y = zip(*[bar for line in rails.lines for bar in (*line, (nan, nan))], strict=True)
        panel.line(x, y, style=_RAIL)
        panel.points(x, y, f"studs on rails{proposed}", _STUD, size=1.9)
    else:
        x, y = zip(*rails.bars, strict=True)
        panel.points(x, y, f"legs of {sections.kind_of_bars(calc)}{proposed}", _LEG, size=2)


def control_perimeter(calc: Calculation) -> Perimeter:
    """The first perimeter that a check drew: the one on which it checks the concrete."""
    return next(iter(calc.sheet.attachment(DrawnPerimeters).shapes.values()))(calc.sheet)


def force_position(calc: Calculation) -> tuple[float, float]:
    """Where the column's force acts, from the column's centre."""
    values = calc.sheet.values
    if {"x_s", "y_s", "e_sx", "e_sy"} <= values.keys():
        return round(values["x_s"] + values["e_sx"], 6), round(values["y_s"] + values["e_sy"], 6)
    return values.get("ex", 0.0), values.get("ey", 0.0)


def _force(panel: Panel, x: float, y: float, size: float, system: str) -> None:
    """A cross where the force acts. So far off that the plan would shrink to nothing, it is an arrow toward there."""
    far = hypot(x, y)
    if far <= size:
        return panel.points(x, y, "force", FORCE, 5)
    tip = 0.8 * size * x / far, 0.8 * size * y / far
    panel.arrow(tip, (1.25 * tip[0], 1.25 * tip[1]), FORCE)
    panel.points(*tip, f"force, farther this way, at {quantity(far, UNITS['mm'], system)}", FORCE, 5)


def plan_panel(panel: Panel, calc: Calculation) -> Site:
    """Draw everything that a punching check knows of in plan, and return its site."""
    sheet, site, drawn = calc.sheet, Site.of(calc), calc.sheet.attachment(DrawnPerimeters)
    shapes = {name: shape(sheet) for name, shape in drawn.shapes.items()}
    concrete(panel, site, list(shapes.values()), 0.0 if site.head else sheet.values.get(drawn.control.a, 0.0))
    for i, (name, shape) in enumerate(shapes.items()):
        label = f"{calc.method.shown.get(name, name)} = {quantity(sheet.values[name], UNITS['mm'], calc.system)}"
        perimeter(
            panel,
            shape,
            label,
            SERIES[i % len(SERIES)],
            rays=i == 0 and bool(site.plan.openings) and not site.plan.regan,
        )
    reinforcement(panel, calc)
    if sheet.values.get("x_s") or sheet.values.get("y_s"):
        panel.points(calc.get("x_s", 0), calc.get("y_s", 0), "centroid", CENTROID, 5)
    if any(force := force_position(calc)):
        _force(panel, *force, site.bounds(list(shapes.values())).size, calc.system)
    return site


def draw(calc: Calculation) -> Figure:
    """The plan, beside the stress round ACI's section if that varies, a footing's search, or a head's section."""
    attached = calc.sheet.attached
    figure = Figure("", "", 360 if Reinforcement in attached else 290)  # bars need room to be told apart
    site = plan_panel(figure.drawing(), calc)
    beside = ""
    if Section in attached and calc.sheet.attachment(Section).axes:
        stresses.linear_stress(figure.drawing(margin=stresses.MARGIN), calc, site.plan)
        beside = ", and the stress round the section"
    elif Search in attached:
        stresses.search(figure.drawing(), calc)
        beside = ", and the resistance of each perimeter"
    elif site.head:
        sections.head_panel(figure.drawing(margin=24), calc)
        beside = ", and a section through its head"
    lines = "perimeter" if len(calc.sheet.attachment(DrawnPerimeters).shapes) == 1 else "perimeters"
    support = f"wall's {calc['wall']}" if "wall" in calc else "column"
    figure.caption = f"Plan of the {support} with its control {lines}{beside}."
    figure.alt = f"Plan to scale of the {support} and its control {lines}{beside}."
    return figure
