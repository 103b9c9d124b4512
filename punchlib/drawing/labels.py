"""Keeping labels clear: each takes the nearest place that no line, marker or other label crosses."""

from typing import NamedTuple

import numpy as np

from punchlib.drawing import lettering
from punchlib.drawing.layout import Box, Frame
from punchlib.drawing.scene import Guide, Label, Points, Scene, Shape, Traced

_CLEARANCE = 1.0  # pixels between a label and the middle of a line
_SPACE = 5  # pixels between labels side by side, so that two dimensions do not read as one number
_HALF_HEIGHT = 0.42  # of the font's size: capitals reach this far above the middle line, and descenders below
_REACH, _STEP = 24, 3  # pixels. Moved farther, a label would seem to name something else
_GRID = np.arange(-_REACH, _REACH + 1, _STEP)
_MOVES = np.array(sorted(((x, y) for x in _GRID for y in _GRID), key=lambda move: np.hypot(*move)), dtype=float)
_ANCHOR = {"start": 1, "middle": 0, "end": -1}  # the side of its anchor on which a label lies
_GAP = np.array([np.nan])


class Placed(NamedTuple):
    """A label with its anchor in pixels, and its rectangle. One that is `boxed` is drawn on white."""

    label: Label
    x: float
    y: float
    centre: tuple[float, float]
    half: tuple[float, float]
    boxed: bool


def obstacles(scene: Scene, frame: Frame) -> np.ndarray:
    """Every stroke of a panel, in pixels: four rows, of the segments' middles (x, y) and half lengths (x, y)."""
    xs, ys, extra = [_GAP], [_GAP], []
    left, top, width, height = frame.box
    for mark in scene.items:
        if isinstance(mark, Points):
            x, y = frame.place(mark.x, mark.y)
            radius = np.full(len(x), mark.size)
            extra += [np.array([x, y, radius, radius]), np.array([x, y, radius, -radius])]
        elif isinstance(mark, Shape):
            if mark.style:
                xs += [mark.x, mark.x[:1], _GAP]
                ys += [mark.y, mark.y[:1], _GAP]
        elif isinstance(mark, Traced):
            xs += [mark.x, _GAP]
            ys += [mark.y, _GAP]
        elif isinstance(mark, Guide):
            x, y = frame.place(mark.x or (1 if frame.logx else 0), mark.y or 0)
            across = [left + width / 2, y, width / 2, 0] if mark.x is None else [x, top + height / 2, 0, height / 2]
            extra.append(np.array(across, dtype=float)[:, None])
    points = np.array(frame.place(np.concatenate(xs), np.concatenate(ys)))
    half = (points[:, 1:] - points[:, :-1]) / 2
    return np.concatenate([np.concatenate([points[:, :-1] + half, half]), *extra], axis=1)


def crossed(centres: np.ndarray, halves: np.ndarray, strokes: np.ndarray) -> np.ndarray:
    """For rectangles given by rows of centres and of half sizes, whether any stroke runs through each.

    A segment misses a rectangle just if they are apart along x, along y, or across the segment.
    """
    x, y, run, rise = strokes
    dx, dy, w, h = x - centres[:, :1], y - centres[:, 1:], halves[:, :1], halves[:, 1:]
    wide, high = abs(run), abs(rise)
    meets = (abs(dx) <= w + wide) & (abs(dy) <= h + high) & (abs(dx * rise - dy * run) <= w * high + h * wide)
    return meets.any(axis=1)


def _stand_clear(asked: list[Placed], scene: Scene, frame: Frame) -> bool:
    """A quick test that most plans pass: each label lies outside the box round each mark. A NaN fails it."""
    taken = [(item.centre, item.half) for item in asked]
    for mark in scene.items:
        if isinstance(mark, Guide):
            return False
        if isinstance(mark, Traced) and mark.x.size:
            xs, ys = mark.x.tolist(), mark.y.tolist()
            (x0, y0), (x1, y1) = frame.place(min(xs), min(ys)), frame.place(max(xs), max(ys))
            gap = _CLEARANCE + mark.size if isinstance(mark, Points) else _CLEARANCE
            x, y, wide, high = (x0 + x1) / 2, (y0 + y1) / 2, abs(x1 - x0) / 2 + gap, abs(y1 - y0) / 2 + gap
            for (at_x, at_y), (w, h) in taken:
                if not (abs(at_x - x) > w + wide or abs(at_y - y) > h + high):
                    return False
    return True


def _as_asked(label: Label, x: float, y: float) -> Placed:
    x, y = x + label.shift[0], y - label.shift[1]
    along, across = lettering.width(label.words, label.size) / 2, _HALF_HEIGHT * label.size
    offset = _ANCHOR[label.anchor] * along
    if label.upright:
        return Placed(label, x, y, (x, y - offset), (across, along), label.boxed)
    return Placed(label, x, y, (x + offset, y), (along, across), label.boxed)


def _free(
    x: np.ndarray | float, y: np.ndarray | float, item: Placed, others: list[Placed], room: Box
) -> np.ndarray | bool:
    """Whether a label with its centre here is inside the room, and off the other labels."""
    (w, h), (left, top, width, height) = item.half, room
    free = (abs(x - left - width / 2) <= width / 2 - w) & (abs(y - top - height / 2) <= height / 2 - h)
    for other in others:
        free &= (abs(x - other.centre[0]) >= w + other.half[0] + _SPACE) | (
            abs(y - other.centre[1]) >= h + other.half[1]
        )
    return free


def _moved(item: Placed, strokes: np.ndarray, others: list[Placed], room: Box) -> Placed:
    """The label at the nearest free place. With none, it stays, on white."""
    centres, half = item.centre + _MOVES, np.add(item.half, _CLEARANCE)
    near = (abs(strokes[:2].T - item.centre) <= abs(strokes[2:].T) + half + _REACH).all(axis=1)
    free = np.asarray(_free(centres[:, 0], centres[:, 1], item, others, room))
    clear = free & ~crossed(centres, half[None], strokes[:, near])
    best = int(clear.argmax() if clear.any() else free.argmax())
    (dx, dy), (x, y) = _MOVES[best].tolist(), centres[best].tolist()
    return item._replace(x=item.x + dx, y=item.y + dy, centre=(x, y), boxed=not clear.any())


def place(scene: Scene, frame: Frame) -> list[Placed]:
    """A panel's labels, each where it was asked for or as near to that as is free."""
    labels = [mark for mark in scene.items if isinstance(mark, Label) and mark.words]
    if not labels:
        return []
    asked = [_as_asked(label, *frame.place(label.x, label.y)) for label in labels]
    room = frame.box if scene.is_chart else frame.cell
    if _stand_clear(asked, scene, frame) and all(_free(*a.centre, a, asked[:i], room) for i, a in enumerate(asked)):
        return asked
    strokes = obstacles(scene, frame)
    hit = crossed(np.array([a.centre for a in asked]), np.array([a.half for a in asked]) + _CLEARANCE, strokes)
    placed: list[Placed] = []
    waiting = []
    for item, is_hit in zip(asked, hit.tolist(), strict=True):
        if item.boxed or (not is_hit and _free(*item.centre, item, placed, room)):
            placed.append(item)
        elif np.isfinite(item.x + item.y):
            waiting.append(item)
    for item in waiting:
        placed.append(_moved(item, strokes, placed, room))
    return placed
