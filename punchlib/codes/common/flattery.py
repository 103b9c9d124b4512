"""Warnings for a resistance that a standard's own rule flatters. The standard's number stands; the lower is stated."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from punchlib.calc.sheet import Sheet, Value
from punchlib.calc.values import Condition, anywhere
from punchlib.codes.common.connection import free_sides, has_moment, has_openings, is_clear
from punchlib.codes.common.control import FAR, Control, describe, position
from punchlib.codes.common.trials import Trial, Work, warn_of_force
from punchlib.geometry.openings import Outline

NOTICED = 0.999  # a resistance lower by less than a thousandth prints the same
JUMP = 0.98  # a step of 2 % is what a few millimetres of depth give anyway
NEAR = 1.1  # lengths within a tenth of each other can change places with a small change of the design
WIDER = 2  # a head that projects more than twice as far is another design
_RISE = "The standard's rule gives more here than for a slab with more concrete: "
_LOWER = "V_R is only {}. Consider using the lower value."

Probe = tuple[str, Value]  # how the slab differs, and its resistance


def _resistance(s: Sheet, trial: Trial, work: Work, where: Condition = True) -> Value:
    return trial.values(s, work, ["V_R"], where)[0]


def _warn_of_least(s: Sheet, before: str, probes: list[Probe], limit: Value) -> Value:
    """Warn of the probe with the least resistance where that is below the limit, and return the lesser of the two."""
    probes = [(words, force) for words, force in probes if anywhere(force < limit)]
    least, which = limit, np.array(-1)
    for i, (_, force) in enumerate(probes):
        lower = force < least * (1 - 1e-9)
        least, which = np.where(lower, force, least), np.where(lower, i, which)
    for i, (words, _) in enumerate(probes):
        warn_of_force(s, f"{before}{words}, {_LOWER}", least, which == i)
    return least


def warn_of_flip(s: Sheet, trial: Trial, work: Work, control: Control | None) -> None:
    """Warn where a small change of a depth or an overhang would make this a weaker kind of column."""
    sides = free_sides(s)
    if not control or not sides:
        return
    probes = []
    for route, excess in control.excesses(s).items():
        if anywhere(close := (excess > 1) & (excess <= NEAR)):
            kind = "a corner" if position(route) == "corner" else "an edge"
            force = _resistance(s, trial.along(control.step.name, route), work, close)
            probes.append((f"as {kind} column, with the perimeter {describe(route)}", force))
    far = FAR * s["d"]
    for side in sides:
        if anywhere(close := (s[f"edge_{side}"] > far) & (s[f"edge_{side}"] <= NEAR * far)):
            force = _resistance(s, trial.given(**{f"edge_{side}": far}), work, close)
            probes.append((f"with the {side} edge within {FAR}d", force))
    before = "A small change of the depth or the overhang would change the column's position: "
    _warn_of_least(s, before, probes, JUMP * s["V_R"])


def warn_of_rise(s: Sheet, trial: Trial, work: Work, control: Control | None, by_length: bool) -> None:
    """Warn where filling an opening, or moving an edge away, would lower the resistance."""
    sides = tuple(side for side in free_sides(s) if f"edge_{side}" in trial.supplied)  # a wall's are no edges
    shaped = has_moment(s) or s.has("e_u", "M_sc", "rails", "A_sw") or _is_regan(s)
    shaped = shaped or (has_openings(s) and not by_length)
    if not (sides or has_openings(s)) or not (shaped or len(sides) > 1):
        return
    limit = NOTICED * s["V_R"]
    if has_openings(s):
        least = _warn_of_least(s, _RISE, list(_filled(s, trial, work)), limit)
        _warn_of_least(s, _RISE, list(_narrowed(s, trial, work)), np.minimum(limit, NOTICED * least))
    if sides:
        least = _warn_of_least(s, _RISE, list(_without_edges(s, trial, work, sides)), limit)
        longer = [_lengthened(s, trial, work, control, side) for side in sides if control]
        _warn_of_least(s, _RISE, longer, np.minimum(limit, NOTICED * least))


def warn_of_head(s: Sheet, trial: Trial, work: Work) -> None:
    """A head moves the perimeters out, toward edges and openings. Warn if more of it resists less."""
    if "lH" in s.values and (not is_clear(s) or s.has("rails")):
        bare = _resistance(s, trial.given(lH=None, hH=None), work)
        text = "The standard's rule gives more with no head, {}, as the head moves the perimeters outward. "
        warn_of_force(
            s, text + "The lower value, with the head, is the one that holds.", bare, NOTICED * bare > s["V_R"]
        )
        wider = _least_beyond(s, trial, work, "lH", WIDER * s["lH"])
        _warn_of_least(s, _RISE, [("with a wider head", wider)], NOTICED * s["V_R"])


def _is_regan(s: Sheet) -> bool:
    """Regan's projection turns square to a face once the opening reaches in front of it, and may then be narrower."""
    return has_openings(s) and s.supplied.get("opening_rule") == "regan"


def _filled(s: Sheet, trial: Trial, work: Work) -> Iterator[Probe]:
    holes = trial.supplied["openings"]
    yield "with no opening", _resistance(s, trial.given(openings=None), work)
    for i in range(len(holes) if len(holes) > 1 else 0):
        yield f"without openings[{i}]", _resistance(s, trial.given(openings=holes[:i] + holes[i + 1 :]), work)


def _narrowed(s: Sheet, trial: Trial, work: Work) -> Iterator[Probe]:
    """Each opening half the size; and each of its sides a little shorter, then shorter still where that is worse."""
    holes: tuple[Outline, ...] = trial.supplied["openings"]

    def resized(i: int, where: Condition = True, **sizes: Value) -> Value:
        changed = (*holes[:i], replace(holes[i], **sizes), *holes[i + 1 :])
        return _resistance(s, trial.given(openings=changed), work, where)

    for i, hole in enumerate(holes):
        sizes = {name: size for name in ("bx", "by", "D") if (size := getattr(hole, name)) is not None}
        yield f"with openings[{i}] half the size", resized(i, **{name: size / 2 for name, size in sizes.items()})
        for name, size in sizes.items():
            falling: Condition = True
            for share in (0.9, 0.7, 0.5, 0.25):
                force = resized(i, falling, **{name: share * size})
                falling = force < s["V_R"] * (1 - 1e-9)
                yield f"with {name} of openings[{i}] at {share:.0%} of its size", force
        for axis in "xy" if _is_regan(s) and not s.has("D") else "":
            name, clear = "D" if "D" in sizes else f"b{axis}", 2 * abs(getattr(hole, axis)) - s[f"c{axis}"]
            force = resized(i, (clear > 0) & (clear < sizes[name]), **{name: clear})
            yield f"with openings[{i}] cut back to the line of the column's face", force


def _without_edges(s: Sheet, trial: Trial, work: Work, sides: tuple[str, ...]) -> Iterator[Probe]:
    yield "as an inner column", _resistance(s, trial.given(**{f"edge_{side}": None for side in sides}), work)
    for side in sides if len(sides) > 1 else ():
        yield f"with no free edge at the {side}", _resistance(s, trial.given(**{f"edge_{side}": None}), work)


def _lengthened(s: Sheet, trial: Trial, work: Work, control: Control, side: str) -> Probe:
    """The least resistance with a longer overhang, as far as a perimeter runs out across it."""
    closing, longest = control.overhangs(s, side)
    least = _least_beyond(s, trial, work, f"edge_{side}", longest, [closing], uneven=s.has("rails"))
    return f"with a longer overhang at the {side}", least


def _least_beyond(
    s: Sheet, trial: Trial, work: Work, name: str, limit: Value, breaks: Sequence[Value] = (), uneven: bool = True
) -> Value:
    """The least resistance as an input grows to a limit. Unless it is `uneven`, it dips only if it starts by falling.

    `breaks` are values at which it is known to jump.
    """
    spare = limit - s[name]
    least: Value = np.float64(np.inf)
    lowest: Value = s[name]

    def at(size: Value, where: Condition = True) -> Value:
        nonlocal least, lowest
        force = _resistance(s, trial.given(**{name: size}), work, where & (size > s[name]))
        lower = force < least * (1 - 1e-9)
        least, lowest = np.where(lower, force, least), np.where(lower, size, lowest)
        return force

    falling = at(s[name] + 0.03 * spare) < s["V_R"] * (1 - 1e-9)
    for size in (s[name] + 0.999 * spare, *breaks):
        at(size)
    dipping = falling | uneven | (least < NOTICED * s["V_R"])
    for share in (0.15, 0.35, 0.55, 0.75):
        at(s[name] + share * spare, dipping)
    # Only a case that will be warned of pays for closing in on the floor of the dip.
    warned = least < NOTICED * s["V_R"]
    for share in (0.1, 0.05, 0.025, 0.0125) if anywhere(warned) else ():
        for size in (lowest - share * spare, lowest + share * spare):
            at(size, warned)
    return least
