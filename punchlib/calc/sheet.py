"""The sheet on which a method writes its steps. Everything on it is in N and mm.

A value is a float or, in a sweep, a flat array. Where the cases of a sweep take different branches the sheet
raises `Split`, and the method is run again on each group. So a method is written as for a single case.
"""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeVar, cast

import numpy as np

from punchlib.calc.errors import FormulaError, InputError, nearest
from punchlib.calc.formula import Formula, Rule
from punchlib.calc.inputs import Input
from punchlib.calc.records import Check, Heading, Note, Record, Step, Working
from punchlib.calc.units import Unit
from punchlib.calc.values import Condition, Value, anywhere

T = TypeVar("T")
Alteration = Callable[["Sheet", Step], Value]  # changes each value as it is written, to imitate a hand calculation


class Split(Exception):
    """The cases of a sweep part ways; those with the same label go on together."""

    def __init__(self, labels: np.ndarray) -> None:
        self.labels = labels


def is_array(value: object) -> bool:
    """Whether a value differs between the cases of a sweep."""
    return isinstance(value, np.ndarray) and value.ndim > 0


class Sheet:
    """The values, steps, checks and warnings of one run of a method. `supplied` is what the user gave."""

    def __init__(self, method: str, vocabulary: Mapping[str, Input], supplied: Mapping[str, Any]) -> None:
        self.method, self.vocabulary, self.supplied = method, vocabulary, supplied
        self.values: dict[str, Any] = {}
        self.units: dict[str, Unit] = {}
        self.inputs: dict[str, Any] = {}  # those that were used, defaults included
        self.records: list[Record] = []
        self.checks: list[Check] = []
        self.warnings: list[tuple[str, Condition]] = []
        self.pending: list[Callable[[], None]] = []  # see `later`
        self.conclusions: list[tuple[str, Condition]] = []
        self.attached: dict[type, Any] = {}  # geometry and curves for figures, one of each type
        self.cache: dict[Hashable, Any] = {}  # what follows from the inputs alone, shared with trial sheets
        self.costly: dict[Hashable, Any] = {}  # see `once`
        self.analysed: set[Hashable] = set()  # the keys that this sheet asked for
        self.recording = True
        self.sweep = False
        self.alter: Alteration | None = None

    def has(self, *names: str) -> bool:
        """Whether the user gave any of these inputs or steps."""
        return not self.supplied.keys().isdisjoint(names)

    def __getitem__(self, name: str) -> Any:
        """An earlier step, or an input, which then counts as used."""
        return self.values[name] if name in self.values else self.input(name)

    def input(self, name: str, default: Any = None) -> Any:
        """An input, with the method's own default in N and mm if it has one."""
        if name in self.values:
            return self.values[name]
        if name not in self.vocabulary:
            hint = nearest(name, [*self.values, *self.vocabulary])
            raise FormulaError(f"{self.method} uses {name!r}, which is not an input or an earlier step.{hint}")
        known = self.vocabulary[name]
        if default is None and known.default is not None:
            default = known.default * known.unit.size if known.numeric else known.default
        value = self.supplied.get(name, default)
        if value is None:
            unit = f", in {known.unit_name}" if known.unit_name else ""
            raise InputError(f"{name} is missing. {self.method} needs it here: {known.meaning}{unit}.")
        if known.numeric and not is_array(value):
            value = np.float64(value)
        self.values[name] = self.inputs[name] = value
        self.units[name] = known.unit
        return value

    def do(self, *formulas: Formula) -> Value:
        """Take these steps in order, each given or computed, and return the last value."""
        value = None
        for formula in formulas:
            if formula.name in self.supplied:
                value = self.put(formula, None)
            else:
                value = self._write(Step(formula, self.evaluate(formula), False, "", formula.uses))
        return value

    def evaluate(self, formula: Formula) -> Value:
        """A formula's value, without writing a step."""
        values = self.values
        for name in formula.uses:
            if name not in values:
                self.input(name)
        return formula.value(values, self.units)

    def put(self, formula: Formula, value: Value, how: str = "", uses: Sequence[str] | None = None) -> Value:
        """Write a step that was measured, looked up or solved for from `uses`, unless the user gave it."""
        if formula.name in self.supplied:
            if formula.name in self.vocabulary:
                self.inputs[formula.name] = self.supplied[formula.name]
            return self._write(Step(formula, self.supplied[formula.name], given=True))
        value = value if is_array(value) else np.float64(value)
        found = formula.written("") if formula.text else formula
        return self._write(Step(found, value, how=how, uses=None if uses is None else tuple(uses)))

    def _write(self, step: Step) -> Value:
        formula = step.formula
        if self.alter and not step.given:
            step.value = self.alter(self, step)
        if self.recording:
            if not math.isfinite(step.value if isinstance(step.value, float) else np.sum(step.value)):
                reason = (
                    f"{formula.name} ({formula.meaning}) has no real value: the case is outside {self.method}'s range."
                )
                self.refuse(reason, ~np.isfinite(step.value))
            self.records.append(step)
        self.values[formula.name], self.units[formula.name] = step.value, formula.unit
        return step.value

    def verify(self, *rules: Rule, decisive: bool = True) -> Condition:
        """Give a verdict on each rule, and return where all of them hold."""
        holds = np.True_
        for rule in rules:
            check = Check(rule, self.evaluate(rule.left), self.evaluate(rule.right), decisive)
            self.checks.append(check)
            holds = holds & check.holds
        return holds

    def holds(self, condition: Condition) -> bool:
        """A condition to branch on."""
        if not is_array(condition):
            return bool(condition)
        if condition.any() != condition.all():
            raise Split(condition)
        return bool(condition[0])

    def uniform(self, *values: Value) -> tuple[float, ...]:
        """These values as plain floats, for work that cannot be done on arrays."""
        if not any(map(is_array, values)):
            return tuple(map(float, values))
        varying = [value for value in values if is_array(value) and (value != value[0]).any()]
        if varying:
            raise Split(np.unique(np.array(varying), axis=1, return_inverse=True)[1].ravel())
        return tuple(float(value[0] if is_array(value) else value) for value in values)

    def cases(self, *names: str) -> Iterator["Sheet"]:
        """A scrap sheet for each case, holding only these values, for scalar work that need not split a sweep."""
        columns = (column.tolist() for column in np.broadcast_arrays(*(self[name] for name in names)))
        scrap = self.trial()
        for row in zip(*columns, strict=True):
            scrap.values = dict(zip(names, row, strict=True))
            yield scrap

    def refuse(self, reason: str, when: Condition = True, **values: Value) -> None:
        """Raise InputError where `when` is true. Fields such as {d:g} in the reason are filled from `values`."""
        if anywhere(when):
            where = np.flatnonzero(when) if is_array(when) else None
            first = {name: v[0 if where is None else where[0]] if is_array(v) else v for name, v in values.items()}
            raise InputError(reason.format(**first) if values else reason, where)

    def warn(self, text: str, when: Condition = True) -> None:
        if anywhere(when):
            self.warnings.append((text, when))

    def later(self, warn: Callable[[], None]) -> None:
        """Put off a costly search for warnings until they are asked for. A sweep's runs now, as it may split."""
        if self.sweep:
            warn()
        else:
            self.pending.append(warn)

    def settle(self) -> None:
        """Complete the warnings. A search that is interrupted stays pending."""
        with np.errstate(all="ignore"):
            while self.pending:
                self.pending[0]()
                del self.pending[0]

    def conclude(self, text: str, when: Condition = True) -> None:
        """A sentence to close the calculation with."""
        if anywhere(when):
            self.conclusions.append((text, when))

    def heading(self, text: str) -> None:
        self.records.append(Heading(text))

    def note(self, text: str) -> None:
        self.records.append(Note(text))

    def table(self, title: str, columns: Sequence[tuple[str, str | None]], rows: Sequence[Sequence[Any]]) -> None:
        if not self.sweep:
            self.records.append(Working(title, columns, rows))

    def once(self, key: Hashable, analyse: Callable[[], T]) -> T:
        """The result of a long analysis, which a copy, a pickle and the marker's re-runs take over.

        `key` holds everything that the result depends on. Both must be picklable.
        """
        self.analysed.add(key)
        if key not in self.costly:
            self.costly[key] = analyse()
        return cast(T, self.costly[key])

    def attach(self, item: T) -> T:
        """Leave something for a figure, which asks for it by its type."""
        self.attached[type(item)] = item
        return item

    def attachment(self, kind: type[T]) -> T:
        """What the method attached of this type. `kind in sheet.attached` tells whether there is one."""
        return cast(T, self.attached[kind])

    def trial(self, *settings: tuple[Formula, Value]) -> "Sheet":
        """A scrap copy with these steps set to trial values. Nothing done on it shows."""
        scrap = object.__new__(type(self))  # copy.copy would take as long as a step does
        scrap.__dict__.update(self.__dict__)
        scrap.values, scrap.units, scrap.attached = dict(self.values), dict(self.units), {}
        scrap.records, scrap.checks, scrap.warnings, scrap.pending, scrap.conclusions = [], [], [], [], []
        scrap.recording = False
        for formula, value in settings:
            scrap.values[formula.name] = value if is_array(value) else np.float64(value)
            scrap.units[formula.name] = formula.unit
        return scrap
