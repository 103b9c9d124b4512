"""Colours, and the styles that keep series apart in greyscale too."""

from dataclasses import dataclass
from functools import cached_property

INK, GREY, PALE, CONCRETE = "#1d2733", "#6b7480", "#d9dde2", "#eceae4"
BLUE, RED, GREEN, ORANGE, PURPLE, TEAL = "#1659a6", "#c0392b", "#1e7d4f", "#c77700", "#7646a8", "#0e7f8a"
SOLID, DASHED, DOTTED, CHAIN = "", "7 4", "1.5 3.5", "10 3 2 3"
HATCH = "hatch"  # a fill that stands in place of a colour


@dataclass(frozen=True)
class Style:
    """How a line or a point looks. `dash` gives the lengths of strokes and gaps, and like `width` is in pixels.

    `marker` is circle, square, triangle, diamond, cross or plus; ring and box are the first two, left open.
    """

    colour: str = INK
    dash: str = SOLID
    width: float = 1.8
    marker: str = "circle"

    def stroke(self) -> str:
        """The style as SVG attributes."""
        return self._stroke

    @cached_property
    def _stroke(self) -> str:
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        return f'stroke="{self.colour}" stroke-width="{self.width}"{dash}'


# Each series differs from the others in dash and marker as well as in colour.
SERIES = [
    Style(BLUE, SOLID, 2, "circle"),
    Style(RED, DASHED, 2, "square"),
    Style(GREEN, CHAIN, 2, "triangle"),
    Style(ORANGE, DOTTED, 2.4, "diamond"),
    Style(PURPLE, "14 5", 1.6, "cross"),
    Style(TEAL, "3 3", 1.6, "plus"),
    Style(INK, SOLID, 1.1, "ring"),
    Style(GREY, "12 3 2 3 2 3", 1.6, "box"),
]
THIN, GUIDE = Style(INK, SOLID, 1), Style(GREY, "4 3", 0.9)
DIMENSION, WITNESS = Style(INK, SOLID, 0.8), Style(GREY, SOLID, 0.6)  # a dimension line, and those that lead to it
CENTRE_LINE, GRID = Style(GREY, CHAIN, 0.7), Style(PALE, SOLID, 0.6)
