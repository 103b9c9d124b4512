"""SVG elements, as short as they can be written. Coordinates are pixels."""

import math
import re
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from punchlib.drawing.lettering import SUBSCRIPT_SIZE, markup
from punchlib.drawing.style import INK, Style
from punchlib.moved import forward

__getattr__ = forward(__name__, "drawing.style")

FONT = "Libertinus Serif, Georgia, serif"
_BASELINE = 0.32  # of the font's size, below the middle of a line of text
_HEAD_ANGLE = 0.33  # radians, between an arrow and each side of its head
_MARKERS = {
    "square": "m-.85 -.85h1.7v1.7h-1.7z",
    "triangle": "m0 -1.2l1.1 2h-2.2z",
    "diamond": "m0 -1.25l1.1 1.25l-1.1 1.25l-1.1 -1.25z",
    "cross": "m-1 -1l2 2m0 -2l-2 2",
    "plus": "m-1.2 0h2.4m-1.2 -1.2v2.4",
}
_GAPS = re.compile(r"(?: [^ n]*+n\S*)+ ?")  # a run of points with nan or inf in them


@lru_cache
def _lettering(anchor: str, size: float, colour: str) -> tuple[str, str]:
    """The attributes of a text, and the tag that opens a subscript in it."""
    look = f'text-anchor="{anchor}" font-size="{size:g}" fill="{colour}"'
    return look, f'<tspan font-size="{SUBSCRIPT_SIZE * size:g}" baseline-shift="-3">'


def text(
    x: float, y: float, words: str, anchor: str = "middle", size: float = 14, colour: str = INK, turn: float = 0
) -> str:
    """Text whose middle line passes through y, turned clockwise by so many degrees."""
    look, subscript = _lettering(anchor, size, colour)
    turned = f' transform="rotate({turn:g} {x:.1f} {y:.1f})"' if turn else ""
    place = f'x="{x:.1f}" y="{y + _BASELINE * size:.1f}"'
    return f"<text {place} {look}{turned}>{markup(words, subscript, '</tspan>')}</text>"


def through(coordinates: Sequence[float], closed: bool = False) -> str:
    """Path data through points given as x, y, x, y ... A NaN breaks the line."""
    data = ("%.1f,%.1f " * (len(coordinates) // 2) % tuple(coordinates)).replace(".0", "").rstrip()
    if "n" in data:
        data = _GAPS.sub("M", f" {data}").strip("M ")
    if not data:
        return ""
    return f"M{data}Z" if closed else f"M{data}"


def outline(x: ArrayLike, y: ArrayLike, closed: bool = False) -> str:
    """Path data through the points. A NaN breaks the line."""
    return through(np.column_stack([x, y]).ravel().tolist(), closed)


def path(data: str, style: Style | None, fill: str = "none") -> str:
    """A path with this data, stroked in a style and filled with a colour."""
    rule = ' fill-rule="evenodd"' if fill != "none" and data.count("M") > 1 else ""
    return f'<path d="{data}" fill="{fill}"{rule} {style.stroke() if style else ""}/>'


@cache
def _marker(shape: str, size: float) -> str:
    if shape == "circle":
        return f"m{-size:g} 0a{size:g} {size:g} 0 1 0 {2 * size:g} 0a{size:g} {size:g} 0 1 0 {-2 * size:g} 0z"
    return re.sub(r"-?[\d.]+", lambda match: f"{float(match[0]) * size:.3g}", _MARKERS[shape])


def markers(x: Sequence[float], y: Sequence[float], style: Style, size: float) -> str:
    """The style's marker at each point, with a radius of `size`."""
    shape = {"ring": "circle", "box": "square"}.get(style.marker, style.marker)
    # A stroke of no length with round ends is a dot, in a fifth of the text that two arcs take.
    mark = "h.01" if style.marker == "circle" else _marker(shape, size)
    one = "M%.1f %.1f" + mark
    data = "".join([one % (px, py) for px, py in zip(x, y, strict=True) if math.isfinite(px + py)])
    if style.marker == "circle":
        return f'<path d="{data}" stroke="{style.colour}" stroke-width="{2 * size + 1.2:g}" stroke-linecap="round"/>'
    fill = "white" if style.marker != shape else style.colour
    return f'<path d="{data}" fill="{fill}" stroke="{style.colour}" stroke-width="1.2"/>'


def head(x0: float, y0: float, x1: float, y1: float, size: float) -> str:
    """Path data for the head of an arrow from one point to another."""
    angle = math.atan2(y1 - y0, x1 - x0)
    one, other = angle - _HEAD_ANGLE, angle + _HEAD_ANGLE
    barbs = (
        x1 - size * math.cos(one),
        y1 - size * math.sin(one),
        x1 - size * math.cos(other),
        y1 - size * math.sin(other),
    )
    return through((x1, y1, *barbs), closed=True)


def arrow_head(x0: float, y0: float, x1: float, y1: float, colour: str, size: float = 9) -> str:
    """The filled head of an arrow from one point to another."""
    return path(head(x0, y0, x1, y1, size), None, colour)
