"""What an input may be, and the error that says what would be right."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from punchlib.calc.errors import InputError, nearest
from punchlib.calc.units import Unit, brief, convert, to_bare, unit_named
from punchlib.calc.values import Condition, Value

# Units in which a bare number was probably meant when it is far out of range.
_LIKELY = {
    "": ["%"],
    "rad": ["deg", "mrad"],
    "mm": ["m", "cm", "in"],
    "MPa": ["GPa", "psi", "ksi", "Pa"],
    "kN": ["N"],
    "kNm": ["Nmm"],
    "kN/m²": ["Pa"],
}


def require(name: str, value: Value, good: Condition, right: Callable[[float], str]) -> None:
    """Raise for the first element that is not good. `right` says what would be."""
    if good is True or np.all(good):
        return
    where = np.flatnonzero(~np.asarray(good))
    bad = float(np.ravel(value)[where[0]])
    place = f"[{where[0]}]" if np.ndim(value) else ""
    raise InputError(f"{name}{place} = {bad:g}: {right(bad)}", where if np.ndim(value) else None)


@dataclass(frozen=True)
class Input:
    """A name that users may give: a number between `low` and `high` in its bare unit, or one of `choices`."""

    name: str
    meaning: str
    unit_name: str = ""
    low: float = -np.inf
    high: float = np.inf
    default: Any = None  # a bare number, a choice, or what `reader` gives
    symbol: str = ""  # the name to typeset, where it differs: c_x for cx
    whole: bool = False
    choices: tuple[str, ...] = ()
    reader: Callable[[str, Any], object] | None = None  # for an input that is neither number nor choice
    vital: bool = False  # ignoring it changes the problem, so a method that does must warn
    implies: ClassVar[tuple[str, ...]] = ()

    @cached_property
    def unit(self) -> Unit:
        return unit_named(self.unit_name)

    @property
    def numeric(self) -> bool:
        return not (self.choices or self.reader)

    def read(self, value: object) -> Any:
        """The checked value; a number comes in its bare unit."""
        if self.reader:
            return self.reader(self.name, value)
        if self.choices:
            for choice in self.choices:
                if isinstance(value, str) and value.strip().lower() == choice.lower():
                    return choice
            hint = nearest(value, self.choices) if isinstance(value, str) else ""
            raise InputError(f"{self.name} = {brief(value)}: give one of {', '.join(map(repr, self.choices))}.{hint}")
        bare = to_bare(self.name, value, self.unit)
        least, most = (bare.min(), bare.max()) if isinstance(bare, np.ndarray) else (bare, bare)
        if not (self.low <= least and most <= self.high and math.isfinite(least) and math.isfinite(most)):
            good = (bare >= self.low) & (bare <= self.high) & np.isfinite(bare)
            require(self.name, bare, good, lambda bad: self._range(bad, isinstance(value, str)))
        if self.whole:
            require(self.name, bare, bare == np.round(bare), lambda bad: "give a whole number.")
        return bare

    def designates(self, value: object) -> bool:
        """Whether the value is a name that stands for a number, as a strength class does."""
        return False

    def implied(self, value: object) -> dict[str, Any]:
        """The other inputs that this value sets, among those that `implies` names."""
        return {}

    def _range(self, bad: float, had_unit: bool) -> str:
        unit = f" {self.unit_name}".rstrip()
        if not np.isfinite([self.low, self.high]).any():
            return f"{self.meaning[0].lower()}{self.meaning[1:]} must be a finite number."
        message = f"{self.meaning[0].lower()}{self.meaning[1:]} must be from {self.low:g} to {self.high:g}{unit}."
        for other in [] if self.whole or had_unit or bad == 0 else _LIKELY.get(self.unit_name, []):
            if self.low <= (meant := bad * convert(other, self.unit)) <= self.high:
                bare = f"in {self.unit_name}" if self.unit_name else "a fraction"
                return f"{message} A bare number is {bare}: for {bad:g} {other}, write '{bad:g} {other}' or {meant:g}."
        return message
