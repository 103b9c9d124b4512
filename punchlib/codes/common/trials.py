"""A code's whole check worked again on a scrap sheet: along another perimeter, or for a slightly different slab."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from punchlib.calc.errors import InputError
from punchlib.calc.method import Method, each_array
from punchlib.calc.sheet import Sheet, Split, Value
from punchlib.calc.values import Condition, anywhere
from punchlib.codes.common.control import impose, imposed
from punchlib.geometry.plan import Route

Work = Callable[[Sheet], None]


@dataclass(frozen=True)
class Trial:
    """Some inputs, in N and mm, and the route that each named perimeter is made to take."""

    supplied: Mapping[str, Any]
    routes: Mapping[str, Route] = field(default_factory=dict)

    @classmethod
    def of(cls, s: Sheet, supplied: Mapping[str, Any]) -> "Trial":
        """These inputs, on the routes that a sheet was made to take."""
        return cls(supplied, imposed(s))

    def given(self, **changes: Any) -> "Trial":
        """The same with some inputs changed. None takes one away."""
        merged = {**self.supplied, **changes}
        return replace(self, supplied={name: value for name, value in merged.items() if value is not None})

    def along(self, perimeter: str, route: Route) -> "Trial":
        """The same with the perimeter of this name on another route."""
        return replace(self, routes={**self.routes, perimeter: route})

    def write(self, s: Sheet, work: Work) -> None:
        """Wipe a sheet and work this trial on it."""
        kept = {"sweep": s.sweep, "alter": s.alter, "recording": s.recording, "costly": s.costly}
        vars(s).update(vars(Sheet(s.method, s.vocabulary, self.supplied)) | kept)
        impose(s, self.routes)
        work(s)

    def values(self, s: Sheet, work: Work, names: Sequence[str], where: Condition = True) -> list[Value]:
        """The named steps, for the cases of `s` that `where` picks. NaN for the others, and where it is refused."""
        if not anywhere(where):
            return [np.float64(np.nan)] * len(names)

        def quietly(scrap: Sheet) -> None:
            scrap.recording = False
            impose(scrap, self.routes)
            try:
                work(scrap)
            except InputError as error:
                if error.where is not None and len(error.where) < (count := _count(scrap)):
                    raise Split(np.isin(np.arange(count), error.where)) from None
                scrap.values = {}

        count = _count(s)
        if count == 1:
            scrap = Sheet(s.method, s.vocabulary, self.supplied)
            scrap.sweep = True  # so that it fills no tables
            quietly(scrap)
            return [scrap.values.get(name, np.float64(np.nan)) for name in names]
        picked = np.flatnonzero(np.broadcast_to(where, count))
        supplied = {name: each_array(value, lambda array: array[picked]) for name, value in self.supplied.items()}
        found = np.full((len(names), count), np.nan)
        for index, scrap in Method(s.method, "", quietly, (), s.vocabulary, ()).run(supplied)[1]:
            for row, name in zip(found, names, strict=True):
                row[picked if index is None else picked[index]] = scrap.values.get(name, np.nan)
        return list(found)


def _count(s: Sheet) -> int:
    """How many cases a sheet holds."""
    if not s.sweep:
        return 1
    arrays: list[np.ndarray] = []
    each_array(tuple(s.supplied.values()), arrays.append)
    return len(arrays[0]) if arrays else 1


def warn_of_force(s: Sheet, text: str, force: Value, when: Condition) -> None:
    """Warn, with a force in N in place of {} in the text. Cases of a sweep that print alike share a warning."""
    if not anywhere(when):
        return
    kilonewtons = np.where(when, force, 0.0) / 1000
    last_digit = np.where(kilonewtons < 100, 0.1, np.where(kilonewtons < 2000, 1, 10))
    shown = np.round(kilonewtons / last_digit) * last_digit
    for value in np.unique(shown[np.broadcast_to(when, shown.shape)]):
        kips = f" ({value / 4.44822:.4g} kip)" if s.supplied.get("units") == "US" else ""
        s.warn(text.format(f"{value:g} kN{kips}"), when & (shown == value))
