"""The laws that every code keeps, whatever its own rules: the worst perimeter governs, and no peak is below the mean.

A code writes its check for the shortest perimeter, as its text does. `worst_governs` then works the same check along
each other admissible one, and keeps the sheet of the worst. `flattery` warns of what is left.
"""

from collections.abc import Callable, Sequence
from functools import partial, wraps
from typing import TypeVar, cast

import numpy as np

from punchlib.calc.sheet import Sheet, Value
from punchlib.calc.values import Condition
from punchlib.codes.common import flattery
from punchlib.codes.common.connection import free_sides, is_clear
from punchlib.codes.common.control import Control, describe, written_control
from punchlib.codes.common.trials import Trial, Work
from punchlib.geometry.plan import Route

Check = TypeVar("Check", bound=Callable[..., None])
_FORCES = ("V_R", "V_Rc")  # the second decides between perimeters when something else limits the first

_STRESSES = ("v_Ed", "tau_Ed", "v_E", "v", "tau")  # the peak, in the codes whose V_R does not follow from it


def worst_governs(
    *perimeters: str, raising: Sequence[str] = (), lowering: Sequence[str] = (), by_length: bool = True
) -> Callable[[Check], Check]:
    """Decorate a code's `check(s)` so that it keeps the laws, and return it.

    `perimeters` name the steps of the `Control`s whose shape matters, first the one that tells the column's position.
    `raising` and `lowering` name factors for eccentricity, which are held to at least and at most 1.
    `by_length` says that, with no moment and no shear reinforcement, a shadow never raises the resistance.
    """

    def decorate(check: Check) -> Check:
        @wraps(check)
        def lawful(s: Sheet, **options: object) -> None:
            work = partial(_bounded, work=partial(check, **options), raising=raising, lowering=lowering)
            governed = partial(_govern, work=work, perimeters=perimeters)
            trial = Trial(s.supplied)
            governed(s)
            if s.recording and not s.alter and "V_R" in s.values:
                control = written_control(s, perimeters[0])
                flattery.warn_of_flip(s, trial, work, control)
                if not is_clear(s):
                    s.later(partial(flattery.warn_of_rise, s, trial, governed, control, by_length))
                flattery.warn_of_head(s, trial, governed)
                _warn_of_low_stress(s, perimeters[0])

        return cast(Check, lawful)

    return decorate


def _bounded(s: Sheet, work: Work, raising: Sequence[str], lowering: Sequence[str]) -> None:
    """Work the check, and again with 1 for a factor that given steps have made helpful."""
    supplied = s.supplied
    work(s)
    if s.alter or supplied.keys() <= s.vocabulary.keys():  # the marker follows a slip through as it stands
        return
    helpful = [name for name in raising if s.holds(s.values.get(name, 1) < 1 - 1e-9)]
    helpful += [name for name in lowering if s.holds(s.values.get(name, 1) > 1 + 1e-9)]
    if helpful:
        Trial.of(s, supplied).given(**dict.fromkeys(helpful, np.float64(1))).write(s, work)
    for name in helpful:
        s.warn(f"As given, {name} makes an eccentric load less harmful than a concentric one, so 1 is used instead.")


def _warn_of_low_stress(s: Sheet, perimeter: str) -> None:
    """A stress that is given stays as it is. Warn if it is below the mean by more than rounding."""
    if s.supplied.keys() <= s.vocabulary.keys() or not s.has("V") or "lH" in s.values:  # a head has two depths
        return
    mean = s.values.get("V_red", s["V"]) / (s[perimeter] * s["d"])
    for name in filter(s.has, _STRESSES):
        if name in s.values:
            text = f"The given {name} is below the mean stress on {perimeter}, so it cannot be the peak."
            s.warn(text, s[name] < 0.99 * mean)


def _govern(s: Sheet, work: Work, perimeters: Sequence[str]) -> None:
    """Leave on the sheet the check along the worst admissible route of each perimeter."""
    trial = Trial(s.supplied)
    work(s)
    if not free_sides(s) or "V_R" not in s.values:
        return
    tables = []
    for name in perimeters:
        control = written_control(s, name)
        if not control or not (rivals := control.rivals(s)):
            continue
        routes = [control.taken(s), *rivals]
        options = [trial, *(trial.along(name, route) for route in rivals)]
        places = [True, *rivals.values()]
        if s.supplied.keys() <= s.vocabulary.keys():
            forces = [[s[force] for force in _FORCES]]
            forces += [one.values(s, work, _FORCES, where) for one, where in zip(options[1:], places[1:], strict=True)]
            worst = _least(s, forces)
            tables.append((name, routes, forces, worst))
        else:
            worst = _with_given_steps(s, work, control, options, places)
        if worst:
            trial = options[worst]
            trial.write(s, work)
    for name, routes, forces, worst in tables:
        _tabulate(s, name, routes, [force for force, _ in forces], worst)


def _least(s: Sheet, keys: Sequence[Sequence[Value]]) -> int:
    """Which option has the least first key, or else the least second one. A tie goes to the earlier."""
    best: Value = 0
    first, second = keys[0]
    for i, (one, two) in enumerate(keys[1:], 1):
        lower = (one < first * (1 - 1e-7)) | ((one <= first * (1 + 1e-7)) & (two < second * (1 - 1e-7)))
        best, first, second = (np.where(lower, new, old) for new, old in ((i, best), (one, first), (two, second)))
    return int(s.uniform(best)[0])


def _with_given_steps(
    s: Sheet, work: Work, control: Control, options: Sequence[Trial], places: Sequence[Condition]
) -> int:
    """The option to follow when steps are given, some of which may have been measured on one of the perimeters."""
    given = [name for name in s.supplied if name not in s.vocabulary and name in s.values]

    def without(names: Sequence[str], wanted: Sequence[str]) -> list[list[Value]]:
        dropped = dict.fromkeys(names)
        return [one.given(**dropped).values(s, work, wanted, at) for one, at in zip(options, places, strict=True)]

    # A step that differs between the perimeters belongs to one of them, and would mislead the comparison. A pure
    # factor holds for all, unless it is a student's, who has found it for the perimeter that governs.
    usual, *others = without([name for name in given if name != control.a], given)
    own = [
        name
        for i, name in enumerate(given)
        if (s.alter or any(s.units[name].dimension))
        and any(s.holds(abs(other[i] - usual[i]) > 1e-9 * abs(usual[i])) for other in others)
    ]
    length = next((step.name for step in (control.step, control.full) if step.name in own), None)
    if length is None:
        return _least(s, without(own, _FORCES))
    return _least(s, [(abs(found / s[length] - 1), force) for found, force in without(own, (length, "V_R"))])


def _tabulate(s: Sheet, name: str, routes: Sequence[Route], forces: Sequence[Value], worst: int) -> None:
    if s.sweep:
        return
    rows = [
        [describe(route) + (", the shortest" if i == 0 else ""), force, "governs" if i == worst else ""]
        for i, (route, force) in enumerate(zip(routes, forces, strict=True))
        if np.isfinite(force)
    ]
    if len(rows) > 1:
        columns = [("Perimeter", None), ("V_R", "kN"), ("Remark", None)]
        s.table(f"The whole check along each admissible {name}: the worst governs", columns, rows)
