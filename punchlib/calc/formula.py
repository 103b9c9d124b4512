"""A formula: one equation, written once, with its symbol, unit, meaning and source."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, partial
from pkgutil import resolve_name
from typing import Any

import numpy as np
import sympy as sp

from punchlib.calc.errors import FormulaError, nearest
from punchlib.calc.expression import (
    AtLeast,
    AtMost,
    Evaluator,
    Least,
    Most,
    Tree,
    evaluator,
    exact,
    names_in,
    parse,
    symbols_in,
    walk,
)
from punchlib.calc.units import INCH, POUND, Unit, unit_named
from punchlib.calc.values import Value

# This layer prints nothing, but a notebook asks a formula to show itself. So it names its printer, found when asked.
_PRINTER = "punchlib.typeset.lines:formula_latex"

# What a provision rests on, from the firmest to the weakest.
MECHANICS, PAPER, SECOND_SOURCE, RECALL = "mechanics", "paper", "second source", "recall"
N_MM = (1.0, 1.0)  # the units of force and length in which a sheet works


def coherent(unit: Unit, force: float, length: float) -> float:
    """The size, in N and mm, of the unit that one of force and one of length make for this quantity."""
    return force ** unit.dimension[0] * length ** unit.dimension[1]


@dataclass(frozen=True)
class Mixup:
    """Something that people write in place of a symbol or a whole right-hand side, and what that slip is."""

    text: str
    cause: str
    words: str
    rarity: float = 0.0  # how much rarer it is than most of its kind; negative if commoner


@dataclass(frozen=True, eq=False, repr=False)
class Formula:
    """A step's definition. One without a right-hand side is measured, looked up or solved for."""

    name: str
    text: str
    unit: Unit
    meaning: str
    clause: str = ""
    rests_on: str = MECHANICS
    empirical: bool = False
    signed: bool = False  # whether zero or a negative value makes sense
    inch_pound: bool = False  # whether its constants assume lbf and in
    working: tuple[float, float] = N_MM  # otherwise the units of force and length that it assumes, in N and mm
    mixups: Callable[[], list[Mixup]] = list  # wrong forms that varying the expression would not find
    _variants: dict[tuple[object, ...], "Formula"] = field(default_factory=dict, init=False)

    def __deepcopy__(self, memo: object) -> "Formula":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the text, since sympy would reorder a tree as it loads it."""
        given = {known.name: getattr(self, known.name) for known in fields(self) if known.init}
        given["mixups"] = partial(list, self.mixups())
        return Formula, tuple(given.values())

    @cached_property
    def tree(self) -> Tree:
        """The right-hand side as printed."""
        return parse(self.text)

    @cached_property
    def expr(self) -> sp.Expr:
        """The same, as an exact sympy expression for algebra."""
        return exact(self.tree)

    @cached_property
    def uses(self) -> tuple[str, ...]:
        return names_in(self.tree) if self.text else ()

    @cached_property
    def choices(self) -> list[tuple[Tree, list[Evaluator]]]:
        """Each limit, and the whole if it is a min or a max, with an evaluator for each of its terms."""
        parts = walk(self.tree) if self.text else ()
        found = [part for part in parts if isinstance(part, Least | Most if part is self.tree else AtMost | AtLeast)]
        return [(part, [evaluator(term) for term in part.args]) for part in found]

    @cached_property
    def own_units(self) -> tuple[float, float]:
        return (POUND, INCH) if self.inch_pound else self.working

    @cached_property
    def _evaluate(self) -> Evaluator:
        return evaluator(self.tree)

    def value(self, values: Mapping[str, Value], units: Mapping[str, Unit], tree: Tree | None = None) -> Value:
        """The result in N and mm, from values in N and mm. `tree` stands in for the right-hand side."""
        evaluate = self._evaluate if tree is None else evaluator(tree)
        if self.own_units == N_MM:
            return evaluate(values)
        converted = self.in_own_units(values, units, self.uses if tree is None else names_in(tree))
        return evaluate(converted) * coherent(self.unit, *self.own_units)

    def in_own_units(
        self, values: Mapping[str, Value], units: Mapping[str, Unit], names: Iterable[str]
    ) -> Mapping[str, Value]:
        """The values of these names, taken from N and mm to the units that the constants assume."""
        if self.own_units == N_MM:
            return values
        return {name: values[name] / coherent(units[name], *self.own_units) for name in names}

    def __call__(self, **values: Value) -> Value:
        """Evaluate on numbers or arrays in the formula's own units: N and mm, or lbf and in."""
        with np.errstate(all="ignore"):
            return self._evaluate({name: np.asarray(values[name], dtype=float)[()] for name in self.uses})

    def of(self, *symbols: sp.Symbol, **values: sp.Expr | float) -> sp.Expr:
        """The exact expression in the given sympy symbols, matched by name, and with named substitutions."""
        known = {symbol.name: symbol for symbol in symbols} | values
        return self.expr.subs({sp.Symbol(name): value for name, value in known.items()}, simultaneous=True)

    def written(self, text: str, **changes: Any) -> "Formula":
        """The same step with another right-hand side, for a formula that depends on the situation."""
        key = (text, *changes.items())
        if key not in self._variants:
            self._variants[key] = replace(self, text=text, **changes)
        return self._variants[key]

    def renamed(self, **names: str) -> "Formula":
        """The same equation in other names, as when a rule for x also serves y."""
        if (key := tuple(names.items())) not in self._variants:
            text = re.sub(r"[A-Za-z_]\w*", lambda word: names.get(word[0], word[0]), self.text)
            self._variants[key] = self.written(text, name=names.get(self.name, self.name))
        return self._variants[key]

    def latex(self, symbols: Mapping[str, str] | None = None) -> str:
        """The equation as LaTeX. `symbols` gives other names to print, such as {'fc': 'f_ck'}."""
        return str(resolve_name(_PRINTER)(self, symbols or {}))

    def label(self) -> str:
        """The meaning, with the clause, and a word if the formula is fitted to tests."""
        return (
            self.meaning + (" (empirical)" if self.empirical else "") + (f" · *{self.clause}*" if self.clause else "")
        )

    def markdown(self) -> str:
        return f"{self.label()}\n\n$${self.latex()}$$"

    _repr_markdown_ = __repr__ = markdown


@dataclass(frozen=True, eq=False)
class Rule:
    """An inequality to verify: `left` may not exceed `right`."""

    left: Formula
    right: Formula


def require_symbols(formula: Formula, known: Collection[str]) -> None:
    """Raise FormulaError, naming the symbol, if the formula uses one that is not known."""
    for name in symbols_in(formula.text) if formula.text else ():
        if name not in known:
            raise FormulaError(f"In {formula.text!r}: {name!r} is not an input or a step.{nearest(name, known)}")


class Formulas:
    """The formulas and rules of one source. A method lists the collections that it draws on.

    `rests_on` is MECHANICS, PAPER, SECOND_SOURCE or RECALL. With `knows`, the names of the inputs and of any steps
    from elsewhere, a formula may use only those and this collection's earlier steps.
    """

    def __init__(self, rests_on: str = MECHANICS, listed: bool = True, knows: Iterable[str] | None = None) -> None:
        self.rests_on = rests_on
        self.knows = None if knows is None else list(knows)
        self.listed = listed  # False for renamed twins of other formulas, which an index need not repeat
        self.formulas: list[Formula] = []
        self.rules: list[Rule] = []

    def _make(self, name: str, text: str, unit: str, meaning: str, clause: str, options: dict[str, Any]) -> Formula:
        options = {"rests_on": self.rests_on} | options
        if text.strip():
            symbols_in(text.strip())
        formula = Formula(name.strip(), text.strip(), unit_named(unit), meaning, clause, **options)
        if self.knows is not None:
            require_symbols(formula, [*self.knows, *(earlier.name for earlier in self)])
        return formula

    def __call__(self, equation: str, unit: str, meaning: str, clause: str = "", **options: Any) -> Formula:
        """Define a step from 'name = right-hand side' in N and mm, or from a name alone.

        `unit` is the one in which it is shown and given, and `options` are `Formula`'s other fields.
        """
        name, _, text = equation.partition("=")
        if not name.strip().isidentifier():
            raise FormulaError(f"In {equation!r}: a formula starts with the step's name, as in 'v_R = 0.3*sqrt(fc)'.")
        return self.add(self._make(name, text, unit, meaning, clause, options))

    def add(self, formula: Formula, **changes: Any) -> Formula:
        """Adopt a formula from elsewhere, perhaps with this source's own clause or meaning."""
        self.formulas.append(replace(formula, **changes) if changes else formula)
        return self.formulas[-1]

    def rule(self, inequality: str, unit: str, meaning: str, clause: str = "", **options: Any) -> Rule:
        """Define a verification from 'left <= right'."""
        if inequality.count("<=") != 1:
            raise FormulaError(f"In {inequality!r}: write a rule as 'left <= right'.")
        left, right = (self._make("", side, unit, meaning, clause, options) for side in inequality.split("<="))
        self.rules.append(Rule(left, right))
        return self.rules[-1]

    def __iter__(self) -> Iterator[Formula]:
        return iter(self.formulas)
