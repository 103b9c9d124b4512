"""Where things go on the page, in pixels from its top left. Both renderers follow it, so they agree."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from punchlib.calc.values import Value
from punchlib.drawing import lettering
from punchlib.drawing.scene import Limits, Point, Points, Scene
from punchlib.drawing.style import Style

WIDTH = 640
TITLE_HEIGHT, LEGEND_ROW = 22, 20
TITLE_SIZE, AXIS_SIZE, SMALL_SIZE = 15, 14, 13  # of fonts; ticks and the legend are small
KEY_WIDTH = 33  # of a legend's sample, with the gap to its words
_LEFT, _RIGHT, _TOP, _TICKS, _XLABEL = 58, 14, 8, 24, 18  # the room round a chart, for its numbers and labels
_TICK_ROOM_X, _TICK_ROOM_Y = 75, 50  # pixels for each number on an axis, which is wider than it is high
_PAD_X, _PAD_Y = 0.02, 0.08  # of a chart's range, so that the data stay off its frame


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


class Frame(NamedTuple):
    """The part of a `cell` in which a panel's data lie, and their ranges. With `logx`, `xs` holds logarithms."""

    cell: Box
    box: Box
    xs: Point
    ys: Point
    logx: bool

    def place(self, x: Value, y: Value) -> tuple[Value, Value]:
        """From data to pixels, for numbers or arrays."""
        _, (left, top, width, height), (x0, x1), (y0, y1), logx = self
        along = np.log10(x) if logx else x
        return left + (along - x0) * (width / (x1 - x0)), top + (y1 - y) * (height / (y1 - y0))


def ticks(low: float, high: float, count: int = 5) -> np.ndarray:
    """About `count` round values between two limits."""
    rough = (high - low) / count
    decade = 10.0 ** math.floor(math.log10(rough))
    step = min((m * decade for m in (1, 2, 5, 10)), key=lambda s: abs(math.log(s / rough)))
    return np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * step + 0.0


def tick_counts(frame: Frame) -> tuple[int, int]:
    """About how many numbers the x and the y axis have room for."""
    return max(3, int(frame.box.width / _TICK_ROOM_X)), max(3, int(frame.box.height / _TICK_ROOM_Y))


def x_ticks(scene: Scene, frame: Frame) -> list[tuple[float, str]]:
    """Each value that the x axis marks, with its words."""
    low, high = frame.xs
    if scene.categories:
        return list(enumerate(scene.categories))
    if scene.logx:
        steps = [m * 10.0**e for e in range(math.floor(low), math.ceil(high) + 1) for m in (1, 2, 5)]
        values = [value for value in steps if low <= math.log10(value) <= high] or ticks(10**low, 10**high).tolist()
    else:
        values = ticks(low, high, tick_counts(frame)[0]).tolist()
    return [(value, lettering.tick_label(value)) for value in values]


def x_tick_size(marks: Sequence[tuple[float, str]], frame: Frame) -> float:
    """The font size at which the longest of the x axis's words fits its place."""
    longest = max(lettering.width(words, 1) for _, words in marks)
    return round(min(SMALL_SIZE, max(8, frame.box.width / len(marks) / max(longest, 1))), 1)


def _range(data: list[np.ndarray], dots: list[np.ndarray], fixed: Limits, pad: float, log: bool = False) -> Point:
    """A fixed limit cuts curves off, but gives way to a dot: a reader's own case must never leave the chart."""
    low, high = _extremes(data, log) or (0.0, 1.0)
    bottom, top = (None if limit is None else math.log10(limit) for limit in fixed) if log else fixed
    if fixed != (None, None) and (marked := _extremes(dots, log)):
        if bottom is not None and marked[0] < bottom:
            low, bottom = marked[0], None
        if top is not None and marked[1] > top:
            high, top = marked[1], None
    low, high = low if bottom is None else bottom, high if top is None else top
    room = pad * (high - low) if high > low else abs(high) / 10 or 1.0
    return low - room if bottom is None else low, high + room if top is None or high <= low else high


def _extremes(data: list[np.ndarray], log: bool) -> Point | None:
    values = np.concatenate(data) if data else np.empty(0)
    values = np.log10(values[values > 0]) if log else values
    values = values[np.isfinite(values)]
    return (values.item(values.argmin()), values.item(values.argmax())) if values.size else None


def extents(scene: Scene) -> tuple[Point, Point]:
    """The ranges of x and y that a drawing covers."""
    return _range(scene.extent_x, [], scene.xlim, 0), _range(scene.extent_y, [], scene.ylim, 0)


def frame(scene: Scene, cell: Box) -> Frame:
    """Fit a panel into its cell of the figure."""
    left, top, width, height = cell
    if scene.title:
        top, height = top + TITLE_HEIGHT, height - TITLE_HEIGHT
    if scene.is_chart:
        dots = [mark for mark in scene.items if isinstance(mark, Points)]
        xs = _range(scene.extent_x, [dot.x for dot in dots], scene.xlim, _PAD_X, scene.logx)
        ys = _range(scene.extent_y, [dot.y for dot in dots], scene.ylim, _PAD_Y)
        below = _TICKS + _XLABEL if scene.xlabel else _TICKS
        box = Box(left + _LEFT, top + _TOP, width - _LEFT - _RIGHT, height - _TOP - below)
        return Frame(cell, box, (-0.6, len(scene.categories) - 0.4) if scene.categories else xs, ys, scene.logx)
    xs, ys = extents(scene)
    scale = min((width - 2 * scene.margin) / (xs[1] - xs[0]), (height - 2 * scene.margin) / (ys[1] - ys[0]))
    w, h = scale * (xs[1] - xs[0]), scale * (ys[1] - ys[0])
    return Frame(cell, Box(left + (width - w) / 2, top + (height - h) / 2, w, h), xs, ys, False)


def cells(scenes: Sequence[Scene], columns: int | None, height: float) -> list[Box]:
    """The panels' places in a grid, row by row. With no number of columns, there is one row."""
    columns = columns or sum(scene.span for scene in scenes)
    places, row, column = [], 0, 0
    for scene in scenes:
        if column and column + scene.span > columns:
            row, column = row + 1, 0
        places.append((row, column, scene.span))
        column += scene.span
    high = height / (row + 1)
    return [Box(WIDTH * j / columns, i * high, WIDTH * span / columns, high) for i, j, span in places]


def legend_entries(scenes: Sequence[Scene]) -> dict[str, tuple[str, Style]]:
    """The panels' legends as one, with each label once."""
    return {label: entry for scene in scenes for label, entry in scene.legend.items()}


def legend_rows(scenes: Sequence[Scene]) -> list[dict[str, float]]:
    """The legend's labels with the width of each entry, in as many rows as they need."""
    rows: list[dict[str, float]] = []
    for label in legend_entries(scenes):
        width = KEY_WIDTH + lettering.width(label, SMALL_SIZE) + 14
        if not rows or sum(rows[-1].values()) + width > WIDTH:
            rows.append({})
        rows[-1][label] = width
    return rows
