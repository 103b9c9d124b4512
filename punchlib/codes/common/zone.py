"""A sheet seen under other names, so that one check can be written twice: inside a column head and outside it."""

from collections.abc import Callable, Iterator, Mapping, MutableMapping
from dataclasses import replace
from functools import partial
from typing import Any

from punchlib.calc.formula import Formula, Rule
from punchlib.calc.records import Step
from punchlib.calc.sheet import Sheet
from punchlib.calc.values import Condition, Value
from punchlib.codes.common.connection import free_sides
from punchlib.codes.common.control import Control, DrawnPerimeters, impose, imposed
from punchlib.codes.common.layout import Reinforcement

HIDDEN = ""  # in place of another name: the zone does not see this input


class _Renamed(MutableMapping[str, Any]):
    """A dictionary in which some keys stand for others."""

    def __init__(self, inner: dict[str, Any], names: Mapping[str, str]) -> None:
        self.inner, self.names = inner, names

    def __getitem__(self, name: str) -> Any:
        return self.inner[self.names.get(name, name)]

    def __contains__(self, name: Any) -> bool:
        return self.names.get(name, name) in self.inner

    def __setitem__(self, name: str, value: Any) -> None:
        self.inner[self.names.get(name, name)] = value

    def __delitem__(self, name: str) -> None:
        del self.inner[self.names.get(name, name)]

    def __iter__(self) -> Iterator[str]:
        yield from (name for name in self.inner if name not in self.names)
        yield from (name for name, other in self.names.items() if other in self.inner)

    def __len__(self) -> int:
        return sum(1 for _ in self)


class Zone(Sheet):
    """A view of `sheet` on which each key of `names` is read and written as its value.

    A step that stands for an input must be on the sheet already. `place` is added to the meaning of each renamed
    step, each rule and each heading, as in ', inside the head'.
    """

    def __init__(self, sheet: Sheet, names: Mapping[str, str], place: str = "") -> None:
        vars(self).update(vars(sheet))
        self.sheet, self.names, self.place = sheet, names, place
        self.values, self.units = _Renamed(sheet.values, names), _Renamed(sheet.units, names)  # type: ignore[assignment]
        self.supplied = {name: value for name, value in sheet.supplied.items() if name not in names}
        for name, other in names.items():
            if name in sheet.vocabulary and other in sheet.values:
                self.supplied[name] = sheet.values[other]
            elif other in sheet.supplied:
                self.supplied[name] = sheet.supplied[other]
        self.attached, self.cache = {}, {}

    def _seen(self, formula: Formula) -> Formula:
        """The formula in the sheet's own names."""
        names = {name: self.names[name] for name in (formula.name, *formula.uses) if name in self.names}
        if not names:
            return formula
        seen = formula.renamed(**names)
        place = self.place if formula.name in names or not formula.name else ""
        return seen.written(seen.text, meaning=seen.meaning + place, mixups=list)

    def _write(self, step: Step) -> Value:
        uses = None if step.uses is None else tuple(self.names.get(name, name) for name in step.uses)
        return self.sheet._write(replace(step, formula=self._seen(step.formula), uses=uses))

    def verify(self, *rules: Rule, decisive: bool = True) -> Condition:
        seen = (Rule(self._seen(rule.left), self._seen(rule.right)) for rule in rules)
        return self.sheet.verify(*seen, decisive=decisive)

    def heading(self, text: str) -> None:
        self.sheet.heading(text + self.place)

    def trial(self, *settings: tuple[Formula, Value]) -> Sheet:
        """An ordinary scrap sheet, in the zone's names."""
        plain = Sheet(self.method, self.vocabulary, self.supplied)
        vars(plain).update(vars(self), alter=None)
        return plain.trial(*settings)

    def follow(self, control: Control, name: str) -> None:
        """Let `control` here be the sheet's perimeter `name`, for which the worst route is sought."""
        routes = imposed(self.sheet)
        impose(self, {control.step.name: routes[name]} if name in routes else {})
        if free_sides(self):
            self.sheet.cache["control", name] = _InZone(control, self, name)

    def hand_over(self) -> None:
        """Give the sheet what was attached here for figures."""
        for kind, item in self.attached.items():
            if kind is DrawnPerimeters:
                drawn = self.sheet.attached.setdefault(kind, DrawnPerimeters(item.control))
                for name, shape in item.shapes.items():
                    drawn.shapes[self.names.get(name, name)] = partial(_in_zone, shape, self)
            else:
                self.sheet.attach(Reinforcement(partial(_in_zone, item.rails, self)) if kind is Reinforcement else item)


def _in_zone(method: Callable[..., Any], zone: Zone, sheet: Sheet, *arguments: Any) -> Any:
    return method(zone, *arguments)


class _InZone:
    """A Control whose methods, whichever sheet they are given, look at the zone."""

    def __init__(self, control: Control, zone: Zone, name: str) -> None:
        self.control, self.zone = control, zone
        self.step = control.step.written("", name=name)
        self.full = control.full.written("", name=zone.names.get(control.full.name, control.full.name))
        self.a = zone.names.get(control.a, control.a)

    def __getattr__(self, name: str) -> Any:
        return partial(_in_zone, getattr(self.control, name), self.zone)
