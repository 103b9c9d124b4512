"""Filled and labelled contours, as a panel's marks."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from punchlib.drawing.layout import ticks
from punchlib.drawing.lettering import tick_label
from punchlib.drawing.scene import Label, Line, Mark, Shape
from punchlib.drawing.style import GREY, Style

# What the deepest band takes from white's red, green and blue: positive ones turn blue, and negative ones red.
_POSITIVE, _NEGATIVE = np.array([150, 100, 45]), np.array([35, 125, 135])
_LEAST_ROOM = 0.07  # of the field's size, between a label and the rim or another label
_RIM_WEIGHT = 1.25  # only half of a label lies toward the rim, so it needs less room there


def _joined(runs: Sequence[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    points = np.concatenate([part for run in runs for part in (np.full((1, 2), np.nan), run)])[1:]
    return points[:, 0], points[:, 1]


def tint(depth: float) -> str:
    """The colour of a value, given as a share of the largest."""
    return "#" + "".join(f"{int(part):02x}" for part in 255 - abs(depth) * (_POSITIVE if depth > 0 else _NEGATIVE))


def marks(x: np.ndarray, y: np.ndarray, z: np.ndarray, levels: Sequence[float] | None) -> list[Mark]:
    """The bands, lines and labels of z[row of y, column of x]. With no `levels`, about seven round ones."""
    from contourpy import contour_generator

    low, high = float(np.nanmin(z)), float(np.nanmax(z))
    if high - low < 1e-12:
        return []
    inner = [v for v in (ticks(low, high, 7) if levels is None else levels) if low + 0.01 * (high - low) < v < high]
    generator = contour_generator(x, y, z, line_type="Separate", fill_type="OuterOffset")
    found: list[Mark] = []
    for bottom, top in pairwise([low - 1e-9, *inner, high + 1e-9]):
        polygons = zip(*generator.filled(bottom, top), strict=True)
        if rings := [ring for points, cuts in polygons for ring in np.split(points, cuts[1:-1])]:
            found.append(Shape(*_joined(rings), tint((bottom + top) / 2 / max(-low, high)), None))
    taken: list[np.ndarray] = []
    for level in inner:
        lines = [np.asarray(line) for line in generator.lines(level)]
        if not lines:
            continue
        found.append(Line(*_joined(lines), Style(GREY, "4 2" if level < 0 else "", 0.7)))
        # Label each level once, at the spot farthest from the other labels and from the rim.
        points = np.concatenate(lines)
        spots = (points - [x.min(), y.min()]) / [np.ptp(x), np.ptp(y)]
        room = np.min(
            [_RIM_WEIGHT * np.minimum(spots, 1 - spots).min(axis=1), *(np.hypot(*(spots - p).T) for p in taken)], axis=0
        )
        if room.max() > _LEAST_ROOM:
            taken.append(spots[best := int(np.round(room, 6).argmax())])
            ground = tint(level / max(-low, high))
            found.append(Label(points[best, 0], points[best, 1], tick_label(level), size=11, boxed=True, ground=ground))
    return found
