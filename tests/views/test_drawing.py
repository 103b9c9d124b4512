"""The two renderers, and labels that keep clear of lines."""

import re
import subprocess
import sys
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure as Canvas
from matplotlib.image import imread
from pypdf import PdfReader

from punchlib import calculate
from punchlib.drawing import labels, layout
from punchlib.drawing.figure import Figure
from punchlib.drawing.lettering import markup
from punchlib.drawing.plot import Plot
from punchlib.drawing.style import RED, Style
from punchlib.drawing.svg import outline


def chart(**options):
    figure = Figure("Caption", "Alt")
    panel = figure.chart("Depth d [mm]", "Cost [$] or $x^", **options)
    panel.line([100, 200, np.nan, 300, 400], [1, 2, 3, 4, 5], "v_Rd_c")
    return figure, panel


def test_matplotlib_gets_real_artists_in_the_datas_coordinates():
    figure, panel = chart()
    panel.points(250, 3, "a test", Style(RED, marker="ring"))
    panel.box(100, 0, 150, 1, "hatch", label="steel")
    panel.text(350, 1, "note")
    canvas = figure.to_matplotlib()
    (axes,) = canvas.axes
    assert isinstance(canvas, Canvas) and axes.get_xlabel() == "Depth d [mm]"
    np.testing.assert_array_equal(axes.lines[0].get_xydata()[[0, -1]], [[100, 1], [400, 5]])
    assert axes.lines[1].get_xydata().tolist() == [[250, 3]] and axes.texts[0].xy == (350, 1)
    assert axes.patches[0].get_hatch() and not axes.images
    assert [text.get_text() for text in canvas.legends[0].texts][1:] == ["a test", "steel"]
    axes.lines[0].set_color("#00ff00")
    assert (imread(BytesIO(canvas._repr_png_()))[..., :3] == (0, 1, 0)).all(axis=2).any()


def test_a_plans_perimeter_can_be_measured_on_its_artist():
    (axes,) = calculate("ec2", cx=400, cy=300, d=200, rho=0.01, fc=30).figure().to_matplotlib().axes
    (line,) = (line for line in axes.lines if line.get_label().startswith("u"))
    assert np.hypot(*np.diff(line.get_xydata(), axis=0).T).sum() == pytest.approx(1400 + 800 * np.pi, rel=2e-3)
    assert axes.get_aspect() == 1


def test_a_figure_is_saved_in_three_formats_and_the_same_each_time(tmp_path):
    figure, _ = chart(logx=True)
    for name in ("a.png", "b.PNG", "a.pdf", "b.pdf", "a.svg"):
        figure.save(tmp_path / name)
    assert imread(tmp_path / "a.png").shape[1] == 1280
    assert "Depth d [mm]" in PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.PNG").read_bytes()
    assert ElementTree.parse(tmp_path / "a.svg").getroot().get("aria-label") == "Alt"


def test_a_plot_is_small_and_repeatable_and_shows_where_a_figure_does():
    def draw(canvas):
        canvas.add_subplot().pcolormesh(np.add.outer(np.arange(300), np.arange(300)))

    plot = Plot("A field", "Shades", draw, 200)
    assert plot.svg() == Plot("A field", "Shades", draw, 200).svg() and len(plot.svg()) < 80_000
    assert plot.markdown().startswith("![Shades](data:image/svg+xml") and plot.to_matplotlib().axes[0].collections
    # Through Typst, as the book and the sheets take it.
    assert imread(BytesIO(Figure.png(plot)))[100, 320, :3].sum() < 2


def test_showing_a_calculation_an_explorer_or_an_exercise_loads_no_matplotlib():
    script = """import sys, punchlib
calc = punchlib.calculate("ec2", cx=400, cy=400, d=250, rho=0.01, fc=30, V=900)
calc.markdown(), calc.figure()._repr_png_(), punchlib.Exercise(calc, ["k"])._repr_mimebundle_()
punchlib.explore(calc, d=(150, 300, 5))._repr_mimebundle_()
sys.exit("matplotlib" in sys.modules)"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_gap_breaks_a_line():
    assert outline([np.nan, 1, 2, np.nan, 3, 5, 6, np.inf], [0, 1, 2.5, 9, np.nan, 10, 20, 0]) == "M1,1 2,2.5M5,10 6,20"


def test_a_point_never_leaves_its_chart_although_a_curve_may():
    figure, panel = chart(ylim=(0, 3), xlim=(150, 300))
    frame = layout.frame(panel, layout.Box(0, 0, 640, 320))
    assert (frame.xs, frame.ys) == ((150, 300), (0, 3))
    panel.points(120, 8)
    (axes,) = figure.to_matplotlib().axes
    assert axes.get_xlim()[0] < 120 and axes.get_ylim()[1] > 8 and axes.get_ylim()[0] == 0


def test_a_label_steps_aside_from_lines_and_from_other_labels():
    rng = np.random.default_rng(1)
    for _ in range(8):
        figure = Figure("", "")
        panel = figure.drawing()
        panel.include([0, 600], [0, 280])
        for x in (100, 300, 500):
            run = 45 * np.exp(1j * rng.uniform(0, np.pi))
            panel.line([x - run.real, x + run.real], [140 - run.imag, 140 + run.imag])
            panel.text(x, 140, "V_Ed")
            panel.text(x, 140, "d")
        # Measured on the glyphs that matplotlib sets, not on the widths that the placing assumes.
        canvas = figure.to_matplotlib()
        canvas.draw_without_rendering()
        boxes = [text.get_window_extent().padded(-2) for text in canvas.axes[0].texts]
        paths = [line.get_transform().transform_path(line.get_path()) for line in canvas.axes[0].lines]
        assert not any(path.intersects_bbox(box, filled=False) for path in paths for box in boxes)
        assert all(box.count_overlaps(boxes) == 1 for box in boxes)


@pytest.mark.parametrize("options", [{}, {"logx": True}, {"xlim": (10, 1)}, {"ylim": (10, 1)}], ids=str)
def test_a_label_is_left_in_its_place_only_where_nothing_crosses_it(options):
    rng, stayed = np.random.default_rng(2), []
    for _ in range(150):
        panel = Figure("", "").chart("x", "y", **options)
        panel.include([1, 10], [1, 10])
        x, y = rng.uniform(2, 9, (2, 3))
        x[rng.integers(3)] *= rng.choice([1, np.nan])
        rng.choice([panel.line, panel.points, panel.shape])(x, y)
        panel.text(*rng.uniform(3, 8, 2), "a long label")
        frame = layout.frame(panel, layout.Box(0, 0, 320, 200))
        (item,) = labels.place(panel, frame)
        assert item.boxed or not labels.crossed(
            np.array([item.centre]), np.array([item.half]), labels.obstacles(panel, frame)
        )
        stayed.append((item.x, item.y) == frame.place(item.label.x, item.label.y))
    assert any(stayed) and not all(stayed)


def test_a_label_with_nowhere_to_go_hides_the_lines_behind_it():
    panel = Figure("", "").drawing()
    for y in range(100):
        panel.line([0, 200], [y, y])
    panel.text(100, 50, "boxed")
    assert labels.place(panel, layout.frame(panel, layout.Box(0, 0, 640, 320)))[0].boxed


def test_a_released_programs_own_svg_is_still_drawn():
    figure, panel = chart()
    panel.items.append(lambda place: '<circle cx="{:.0f}" cy="{:.0f}" r="9"/>'.format(*place(100, 1)))
    assert re.search(r'<circle cx="\d+" cy="\d+" r="9"/>', panel.render(0, 0, 640, 320)) and figure.to_matplotlib()


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("V_Ed", "V(Ed)"),
        ("Delta_u_1", "Δu(1)"),
        ("phi_v_c", "φv(c)"),
        ("phi_w", "φ(w)"),
        ("u_1_star", "u*(1)"),
        ("b_0.5", "b(0.5)"),
    ],
)
def test_a_name_is_set_as_the_sheet_sets_it(name, shown):
    assert markup(name, "(", ")") == shown


@pytest.mark.parametrize("top", [0.15, 0.004, 7, 12000])
def test_both_renderers_number_an_axis_alike_and_nothing_leaves_the_page(top):
    figure = Figure("", "", 200)
    figure.chart("Ratio", "R_corner / (q l_x²)", ylim=(0, top)).line([1, 2], [0, top])
    canvas = figure.to_matplotlib()
    (axes,) = canvas.axes
    canvas.draw_without_rendering()
    numbers = [text.get_text() for text in (*axes.get_xticklabels(), *axes.get_yticklabels())]
    in_svg = [node.text for node in ElementTree.fromstring(figure.svg()).iter() if node.tag.endswith("text")]
    assert sorted(numbers) == sorted(text for text in in_svg if text and text[0].isdigit())
    assert axes.yaxis.label.get_window_extent().x0 >= 0
    axes.set_ylim(0, 100 * top)
    assert axes.get_yticks().max() > 50 * top
