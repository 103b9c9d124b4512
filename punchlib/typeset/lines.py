"""One step as symbol = formula = numbers = result. The numbers, worked out as printed, give the result."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import sympy as sp

from punchlib.calc.expression import AtLeast, AtMost, Least, Most, Tree, names_in
from punchlib.calc.formula import Formula, Rule, coherent
from punchlib.calc.method import Method
from punchlib.calc.records import Step
from punchlib.calc.units import Unit
from punchlib.typeset import forms
from punchlib.typeset.forms import Form
from punchlib.typeset.printing import TIGHT, bracketed, equation, number, with_symbols
from punchlib.typeset.prose import prose

_AGREEMENT = 6e-4  # between a line worked out as printed and its result: half a unit in the fourth figure, or so
_DIGITS = range(4, 17)  # from the usual four figures to all that a float has
_CHOICES, _LIMITS = (Least, Most), (AtMost, AtLeast)
# A number's text, whether that can never need brackets, the value read back from it, and whether that differs.
_Printed = tuple[str, bool, np.float64, bool]
quietly = np.errstate(all="ignore")  # with rounded numbers, a line may have no value


def quantity(value: float, unit: Unit, system: str, latex: bool = False) -> str:
    """A value in N and mm, as it is displayed."""
    label, size = forms.displayed(unit, system, latex)
    return number(float(value) / size, 4, latex) + label


def formula_latex(formula: Formula, symbols: Mapping[str, str]) -> str:
    """A formula without numbers. `symbols` gives other names to print."""

    def shown(name: str) -> str:
        return symbols.get(name, name)

    left = with_symbols(sp.Symbol(formula.name), shown, latex=True)
    return equation(left, with_symbols(formula.tree, shown, latex=True)) if formula.text else left


@lru_cache(maxsize=4096)
def _inequality(rule: Rule, method: Method, latex: bool) -> str:
    sides = (forms.symbols(side.tree, method, latex) for side in (rule.left, rule.right))
    return (r" \le " if latex else " <= ").join(sides)


def _printed(value: float, digits: int, latex: bool) -> _Printed:
    text = number(value, digits, latex)
    read = float(number(value, digits) if r"\times" in text else text)
    return text, text == bracketed(text, TIGHT), np.float64(read), read != value


@dataclass
class Lines:
    """Sets the steps of one sheet, as LaTeX or as plain text."""

    method: Method
    values: Mapping[str, float]
    units: Mapping[str, Unit]
    system: str
    latex: bool
    # A sheet puts most of its values into several lines.
    _four_figures: dict[float, _Printed] = field(default_factory=dict, init=False, repr=False, compare=False)

    def symbol(self, name: str) -> str:
        return forms.symbol(name, self.method, self.latex)

    def symbols(self, tree: Tree) -> str:
        return forms.symbols(tree, self.method, self.latex)

    def inequality(self, rule: Rule) -> str:
        return _inequality(rule, self.method, self.latex)

    def quantity(self, value: float, unit: Unit) -> str:
        return quantity(value, unit, self.system, self.latex)

    def _form(self, formula: Formula, tree: Tree | None) -> Form:
        units = [self.units[name] for name in (formula.uses if tree is None else names_in(tree))]
        return forms.form(formula, tree, self.method, self.system, self.latex, *units)

    def _filled(self, form: Form, value: float) -> str:
        """The line of numbers. A difference of near-equal ones gets more than the usual four figures."""
        read, known = {}, self._four_figures
        for digits in _DIGITS:
            line, is_rounded = form.start, False
            for name, kind, following, size in form.slots:
                exact = float(self.values[name]) / size
                if exact not in known:
                    known[exact] = _printed(exact, digits, self.latex)
                text, is_plain, read[name], differs = known[exact]
                line += (text if is_plain else bracketed(text, kind)) + following
                is_rounded = is_rounded or differs
            if not is_rounded or abs(form.evaluate(read) * form.result - value) <= _AGREEMENT * abs(value):
                break
            known = {}
        return line

    def _sides(self, form: Form, step: Step) -> list[str]:
        sides = [form.symbols] if form.symbols else []
        if form.has_numbers:
            sides.append(self._filled(form, step.value))
        if form.system != self.system:
            own = quantity(step.value, step.formula.unit, form.system, self.latex)
            sides = sides if own in sides else [*sides, own]
        label, size = form.shown
        if (result := number(float(step.value) / size, 4, self.latex) + label) not in sides:
            sides.append(result)
        return sides

    def _line(self, form: Form, step: Step) -> str:
        sides = self._sides(form, step)
        if form.is_own_formula and len(sides) > 2:
            del sides[0]
        return equation(form.left, *sides) if self.latex else " = ".join([form.left, *sides])

    def _remark(self, formula: Formula) -> str:
        values = formula.in_own_units(self.values, self.units, formula.uses)
        for part, evaluators in formula.choices:
            if sentence := self._governing(formula, part, [float(term(values)) for term in evaluators]):
                return sentence
        return ""

    @quietly
    def numbers(self, formula: Formula, tree: Tree, value: float) -> tuple[str, str]:
        """The line of numbers, and the system of units in which it comes out."""
        form = self._form(formula, tree)
        return self._filled(form, value), form.system

    @quietly
    def sides(self, step: Step, tree: Tree | None = None) -> list[str]:
        """What follows the symbol. `tree` stands in for the formula's own right-hand side."""
        if step.given or (tree is None and not step.formula.text):
            return [self.quantity(step.value, step.formula.unit)]
        return self._sides(self._form(step.formula, tree), step)

    @quietly
    def line(self, step: Step, tree: Tree | None = None) -> str:
        """The symbol with its `sides`."""
        if step.given or (tree is None and not step.formula.text):
            return self._stated(step)
        return self._line(self._form(step.formula, tree), step)

    @quietly
    def remark(self, step: Step) -> str:
        """A sentence if a limit, or one of several terms, governs the step."""
        return self._remark(step.formula) if step.formula.choices and not step.given else ""

    def markdown(self, step: Step) -> str:
        """A step with its meaning, line and remark. A sheet has many, so its caller runs them all `quietly`."""
        formula = step.formula
        if step.given:
            return f"{prose(formula.meaning, self.method)}: ${self._stated(step)}$ · **given**"
        if not formula.uses:
            how = f", {prose(step.how, self.method)}" if step.how else ""
            meaning, dot, clause = prose(formula.label(), self.method).partition(" · ")
            line = self._line(self._form(formula, None), step) if formula.text else self._stated(step)
            return f"{meaning}{how}: ${line}${dot}{clause}"
        form = self._form(formula, None)
        worked = f"{form.label}\n\n$${self._line(form, step)}$$"
        return f"{worked}\n\n{remark}" if formula.choices and (remark := self._remark(formula)) else worked

    def _stated(self, step: Step) -> str:
        sides = self.symbol(step.name), self.quantity(step.value, step.formula.unit)
        return equation(*sides) if self.latex else " = ".join(sides)

    def _maths(self, text: str) -> str:
        return f"${text}$" if self.latex else text

    def _governing(self, formula: Formula, part: Tree, terms: list[float]) -> str:
        """The sentence for one min or max, whose terms have these values in the formula's own units."""
        governing = terms.index(min(terms) if isinstance(part, Least) else max(terms))
        if isinstance(part, _LIMITS):
            if math.isclose(terms[governing], terms[0]):
                return ""
            limit = f"The {'upper' if isinstance(part, AtMost) else 'lower'} limit"
            limit += f" {self._maths(self.symbols(part.args[governing]))}"
            if part is formula.tree or (isinstance(formula.tree, _CHOICES) and part in formula.tree.args):
                free = terms[0] * coherent(formula.unit, *formula.own_units)
                return f"{limit} governs; without it, {self._maths(self.quantity(free, formula.unit))}."
            return f"{limit} on {self._maths(self.symbols(part.args[0]))} governs."
        if len(set(terms)) == 1:
            return ""
        part = part.args[governing]
        while isinstance(part, _CHOICES) and not isinstance(part, _LIMITS):
            pick = min if isinstance(part, Least) else max
            part = pick(part.args, key=lambda term: float(formula.value(self.values, self.units, term)))
        return f"The term {self._maths(self.symbols(part))} governs."
