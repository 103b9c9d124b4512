"""A method worked for some inputs: the steps that it took, to look up and to vary."""

from collections.abc import Hashable, Iterator, Mapping
from functools import cached_property
from typing import Any, Self

import numpy as np

from punchlib.calc.errors import InputError, nearest
from punchlib.calc.formula import RECALL, Formula
from punchlib.calc.inputs import Input
from punchlib.calc.method import Method, each_array
from punchlib.calc.records import Check, Step
from punchlib.calc.sheet import Sheet


class UnknownName(InputError, KeyError):
    """A name that the calculation does not hold."""

    def __str__(self) -> str:
        return str(self.args[0])


class Worked:
    """The inputs, steps and verdict of one case or of a sweep. It neither prints nor marks."""

    def __init__(
        self,
        method: Method,
        supplied: Mapping[str, Any],
        title: str = "",
        foreign: tuple[Input, ...] = (),
        costly: Mapping[Hashable, Any] | None = None,
    ) -> None:
        """Run a method on what `Method.read` gave. `foreign` lists inputs that only other methods know."""
        self.method, self.supplied, self.title, self.foreign = method, supplied, title, foreign
        self.system: str = self.supplied.get("units", "SI")
        offered = dict(costly or {})
        self.shape, self.parts = method.run(self.supplied, costly=offered)
        # Only what this case needed is kept, so that a chain of changes does not pile up analyses.
        self.costly = {key: offered[key] for _, sheet in self.parts for key in sheet.analysed}

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is worked again from the inputs, which are plain data where the sheets are not."""
        return type(self), (self.method, self.supplied, self.title, self.foreign, self.costly), {"system": self.system}

    @property
    def sheet(self) -> Sheet:
        """The sheet of a single case."""
        if self.shape:
            raise InputError(f"This is a sweep of shape {self.shape}. Take one case from it with .at(index).")
        return self.parts[0][1]

    def __contains__(self, name: str) -> bool:
        name = self.method.key(name)
        return any(name in sheet.values for _, sheet in self.parts)

    def __iter__(self) -> Iterator[str]:
        names = dict.fromkeys(name for _, sheet in self.parts for name in sheet.values)
        return iter([*names, *(alias for alias, name in self.method.common.items() if name in names)])

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __getitem__(self, name: str) -> Any:
        """An input or a step, in its bare unit. In a sweep, cases that did not take the step are masked."""
        key = self.method.key(name)
        having = [(index, sheet) for index, sheet in self.parts if key in sheet.values]
        if not having:
            if key in self.supplied and key in self.method.vocabulary:
                known = self.method.vocabulary[key]
                return self.supplied[key] / known.unit.size if known.numeric else self.supplied[key]
            why = " This case does not take that step." if key in self.method.steps else nearest(name, self)
            raise UnknownName(f"{name!r} is not in this {self.method.name} calculation.{why}")
        value, size = having[0][1].values[key], having[0][1].units[key].size
        if not isinstance(value, float | np.ndarray):
            return value
        if not self.shape:
            return float(value / size)
        if len(self.parts) == 1 and np.ndim(value):
            return np.reshape(value / size, self.shape)
        result, missing = np.zeros(np.prod(self.shape)), np.ones(np.prod(self.shape), dtype=bool)
        for index, sheet in having:
            result[index], missing[index] = sheet.values[key] / size, False
        return (np.ma.array(result, mask=missing) if missing.any() else result).reshape(self.shape)

    def get(self, name: str, default: Any = None) -> Any:
        """An input or a step in its bare unit, or `default` if this case has none of that name."""
        return self[name] if name in self else default  # noqa: SIM401

    def unit(self, name: str) -> str:
        """The bare unit of an input or a step."""
        return self.method.definition(name).unit.name

    @property
    def values(self) -> dict[str, Any]:
        """Every input and step by name, in bare units."""
        return {name: self[name] for name in [*self, *(n for n in self.unused if n in self.supplied)]}

    @property
    def steps(self) -> list[Step]:
        """The steps of a single case, in order."""
        return [record for record in self.sheet.records if isinstance(record, Step)]

    @property
    def checks(self) -> list[Check]:
        """The verifications of a single case, in order."""
        return self.sheet.checks

    @property
    def ok(self) -> Any:
        """Whether every verification holds; None if there was nothing to verify."""
        if not any(sheet.checks for _, sheet in self.parts):
            return None
        result = np.ones(self.shape or 1, dtype=bool)
        for index, sheet in self.parts:
            for check in sheet.checks:
                result.ravel()[0 if index is None else index] &= check.passes
        return result if self.shape else bool(result[0])

    @cached_property
    def recalled(self) -> list[Formula]:
        """What rests on recall in the governing check, in any check that fails, and in the steps behind them."""
        decisive = [check for check in self.checks if check.decisive]
        # A rule on spacing is often met exactly, so only a force or a stress can govern a pass.
        strength = [check for check in decisive if check.rule.left.unit.dimension[0] and check.right > 0]
        governing = max(strength, key=lambda check: check.left / check.right, default=None)
        rules = [check.rule for check in decisive if check is governing or not check.holds]
        needed = {name for rule in rules for name in (*rule.left.uses, *rule.right.uses)}
        behind = []
        for step in reversed(self.steps):
            if step.formula.name in needed and not step.given:
                behind.append(step.formula)
                needed.update(self.sheet.values if step.uses is None else step.uses)
        return [found for found in [*(rule.left for rule in rules), *behind[::-1]] if found.rests_on == RECALL]

    @cached_property
    def unused(self) -> list[str]:
        """The inputs that this method did not need."""
        used = {name for _, sheet in self.parts for name in (*sheet.values, *sheet.inputs)} | {"units"}
        own = [name for name in self.supplied if name not in used and name in self.method.vocabulary]
        return own + [known.name for known in self.foreign]

    @cached_property
    def warned(self) -> dict[str, np.ndarray]:
        """Each warning, with a flat mask of the cases that it concerns."""
        found: dict[str, np.ndarray] = {}
        for index, sheet in self.parts:
            sheet.settle()
            untouched = [
                name
                for name, value in sheet.supplied.items()
                if name not in sheet.values
                and name not in sheet.inputs
                and not (isinstance(value, tuple) and not value)
            ]
            inputs = [
                *(self.method.vocabulary[name] for name in untouched if name in self.method.vocabulary),
                *self.foreign,
            ]
            texts = [
                f"{self.method.name} takes no account of {known.name} in this case." for known in inputs if known.vital
            ]
            texts += [
                f"{name} was given, but this case does not take that step."
                for name in untouched
                if name not in self.method.vocabulary
            ]
            raised = [*sheet.warnings, *((text, True) for text in texts)]
            for text, when in raised:
                mask = found.setdefault(text, np.zeros(int(np.prod(self.shape)), dtype=bool))
                mask[0 if index is None else index] |= when
        return found

    @property
    def warnings(self) -> list[str]:
        """Whatever qualifies the result, as sentences."""
        return list(self.warned)

    def given(self, **changes: object) -> Self:
        """The same case with some inputs changed or steps given. None takes one away."""
        changed = {self.method.resolve(name) for name in changes}
        changed |= {
            other for name in changed & self.method.vocabulary.keys() for other in self.method.vocabulary[name].implies
        }
        kept = {name: value for name, value in self.supplied.items() if name not in changed}
        other = type(self)(self.method, kept | self.method.read(changes), self.title, self.foreign, self.costly)
        other.system = other.system if "units" in changes else self.system
        return other

    def at(self, index: int | tuple[int, ...]) -> Self:
        """One case of a sweep, as a calculation of its own."""
        case = {
            n: each_array(v, lambda array: np.broadcast_to(array, self.shape)[index]) for n, v in self.supplied.items()
        }
        one = type(self)(self.method, case, self.title, self.foreign, self.costly)
        one.system = self.system
        return one
