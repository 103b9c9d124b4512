"""Roots, worst cases and searches over a method's own steps. Each shows its trials as a short table.

They work on whole arrays, case by case, so a sweep gives what single cases give. They are written here because
importing scipy.optimize would more than double the start-up time of a calculation.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from punchlib.calc.formula import Formula
from punchlib.calc.sheet import Sheet
from punchlib.calc.values import Condition, Value, anywhere, where

Work = Callable[[Sheet], Value]


def root(function: Callable[[Value], Value], low: Value, high: Value, trials: list[Value] | None = None) -> Value:
    """The root between two bounds, by Chandrupatla's method; NaN where the function keeps its sign."""
    b, a = np.float64(1) * low, np.float64(1) * high
    fb, fa = function(b), function(a)
    bracketed = np.sign(fa) * np.sign(fb) <= 0
    done, best = ~bracketed | (fa == 0) | (fb == 0), np.where(fb == 0, b, a)[()]
    t: Value = 0.5
    for _ in range(100):
        if done.all():
            break
        x = a + t * (b - a)
        fx = function(x)
        if trials is not None:
            trials.append(x)
        same = np.sign(fx) == np.sign(fa)
        c, fc, b, fb = (np.where(same, p, q)[()] for p, q in ((a, b), (fa, fb), (b, a), (fb, fa)))
        a, fa = x, fx
        best = np.where(done, best, np.where(abs(fa) < abs(fb), a, b))[()]
        margin = 1e-12 * (abs(best) + 1e-9) / abs(b - c)
        done = done | (fx == 0) | ~(margin < 0.5)
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        t = np.where((phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
        t = np.where(done, 0.5, np.minimum(np.maximum(t, margin), 1 - margin))[()]
    return np.where(bracketed & done, best, np.nan)[()]


def _tabulate(s: Sheet, title: str, unknown: Formula, work: Work, trials: Iterable[Value], show: Sequence[str]) -> None:
    if s.sweep or not s.recording:
        return
    rows, names = [], [unknown.name, *show]
    for value in trials:
        work(scrap := s.trial((unknown, value)))
        if np.isfinite(row := [scrap[name] for name in names]).all():
            rows.append(row)
    s.table(title, [(name, scrap.units[name].name) for name in names], rows)


def solve(
    s: Sheet, unknown: Formula, work: Work, low: Value, high: Value, show: Sequence[str], how: str, fails: str
) -> Value:
    """Write the step `unknown` at which `work`, given a trial sheet, returns zero.

    `show` names the steps to tabulate, `how` says what is balanced, and `fails` why there may be no root.
    """
    if s.has(unknown.name):
        return s.do(unknown)
    trials: list[Value] = []
    value = root(lambda x: work(s.trial((unknown, x))), low, high, trials)
    s.refuse(fails, np.isnan(value))
    if not s.sweep:
        rough = [x for x in trials if abs(x - value) > 2e-4 * abs(value)]
        _tabulate(s, "Trials", unknown, work, [*rough[-5:], value], show)
    return s.put(unknown, value, how)


def minimise(s: Sheet, unknown: Formula, work: Work, low: Value, high: Value, show: Sequence[str], how: str) -> Value:
    """Write the step `unknown` between two bounds at which `work` returns its least value."""
    if s.has(unknown.name):
        return s.do(unknown)

    def cost(x: Value) -> Value:
        found = work(s.trial((unknown, x)))
        return np.where(np.isnan(found), np.inf, found)[()]

    # A scan finds the valley, and parabolas through three points find its floor.
    best, step = low, (high - low) / 8
    least = cost(best)
    for i in range(1, 9):
        found = cost(x := low + i * step)
        best, least = np.where(found < least, x, best)[()], np.minimum(found, least)
    for shrink in (2, 2, 3, 4, 8, 16):
        step = step / shrink
        centre = np.minimum(np.maximum(best, low + step), high - step)
        left, middle, right = cost(centre - step), cost(centre), cost(centre + step)
        shift = np.nan_to_num((left - right) / (2 * (left - 2 * middle + right)), posinf=0, neginf=0)
        vertex = np.minimum(np.maximum(centre + step * np.clip(shift, -2, 2), low), high)
        for x, found in ((centre - step, left), (centre + step, right), (vertex, cost(vertex))):
            best, least = np.where(found < least, x, best)[()], np.minimum(found, least)
    if not s.sweep:
        scan = [x for x in np.linspace(low, high, 6)[1:] if abs(x - best) > 0.02 * (high - low)]
        _tabulate(s, "Trials", unknown, work, sorted([best, *scan]), show)
    return s.put(unknown, best, how)


def first(s: Sheet, unknown: Formula, candidates: Iterable[Value], passes: Work) -> Value:
    """The first candidate for `unknown` that passes on a trial sheet; NaN where none does."""
    chosen: Value = np.float64(np.nan)
    waiting: Condition = np.True_
    for candidate in candidates:
        is_first = waiting & passes(s.trial((unknown, candidate)))
        chosen, waiting = where(is_first, np.float64(1) * candidate, chosen), waiting & ~is_first
        if not anywhere(waiting):
            break
    return chosen
