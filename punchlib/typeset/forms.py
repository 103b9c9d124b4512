"""What a step's line owes to its formula alone: the symbols, and the units in which numbers go in and come out.

It is worked out once, so that a slider's next sheet only has to put the numbers in.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import sympy as sp

from punchlib.calc.expression import Evaluator, Minus, Tree, evaluator, names_in, scaling
from punchlib.calc.formula import Formula, coherent
from punchlib.calc.method import Method
from punchlib.calc.units import FOOT, INCH, KIP, POUND, Unit
from punchlib.typeset.printing import slots, symbol_latex, unit_latex, with_symbols
from punchlib.typeset.prose import prose

_OF_A_SECTION = {"", "mm", "mm²", "mm²/m", "MPa"}  # a line with only these stays in N and mm, even on a plate's sheet


@dataclass(frozen=True, slots=True)
class Form:
    """All of a line that does not depend on the values."""

    label: str  # as Markdown
    left: str
    symbols: str  # empty for a lone number
    has_numbers: bool  # a lone symbol needs no line of numbers
    is_own_formula: bool  # as φ v_c is, which is then not said twice
    start: str  # of the line of numbers
    slots: tuple[tuple[str, str, str, float], ...]  # see `printing.slots`; and the size of each number's unit
    result: float  # the size of the unit in which the line then comes out
    system: str  # of those units
    shown: tuple[str, float]  # see `displayed`, for the result
    evaluate: Evaluator


def _working_units(
    formula: Formula, tree: Tree, units: tuple[Unit, ...], system: str, metres: bool
) -> tuple[dict[str, float], float, str]:
    """The size of each number's unit, the size of the unit in which the line comes out, and the line's system."""
    names = names_in(tree)

    def sizes(force: float, length: float) -> tuple[dict[str, float], float]:
        each = {name: coherent(unit, force, length) for name, unit in zip(names, units, strict=True)}
        return each, coherent(formula.unit, force, length)

    def consistent(each: dict[str, float], result: float) -> bool:
        return math.isclose(scaling(tree, each), result)

    if not consistent(*sizes(2.0, 3.0)):  # an empirical formula fails any change of units, so it keeps its own
        return *sizes(*formula.own_units), "US" if formula.own_units[0] in (POUND, KIP) else "SI"
    as_shown = {name: unit.shown(system)[1] for name, unit in zip(names, units, strict=True)}
    if consistent(as_shown, formula.unit.shown(system)[1]):
        return as_shown, formula.unit.shown(system)[1], system
    in_metres = metres and any(unit.name not in _OF_A_SECTION for unit in (formula.unit, *units))
    base = {"SI": [(1.0, 1.0), (1e3, 1e3)], "US": [(POUND, INCH), (KIP, FOOT)]}[system][in_metres]
    return *sizes(*base), system


def _closing_factor(factor: float, latex: bool) -> str:
    """What takes a line of numbers to the unit of its result."""
    if math.isclose(factor, 1):
        return ""
    power = round(math.log10(factor))
    if math.isclose(factor, 10.0**power):
        return rf" \times 10^{{{power}}}" if latex else f"*1e{power}"
    times, over = (r" \times ", r" \div ") if latex else ("*", "/")
    return f"{times}{factor:.6g}" if factor > 1 else f"{over}{1 / factor:.6g}"


@cache
def displayed(unit: Unit, system: str, latex: bool) -> tuple[str, float]:
    """What follows a number that is displayed in this unit, and the unit's size."""
    label, size = unit.shown(system)
    return unit_latex(label) if latex else f" {label}".rstrip(), size


def symbol(name: str, method: Method, latex: bool) -> str:
    """A name as this method prints it."""
    return symbol_latex(method.shown.get(name, name)) if latex else name


@lru_cache(maxsize=4096)
def symbols(tree: Tree, method: Method, latex: bool) -> str:
    """A right-hand side as this method prints it."""
    return with_symbols(tree, lambda name: method.shown.get(name, name) if latex else name, latex)


@lru_cache(maxsize=4096)
def form(formula: Formula, other: Tree | None, method: Method, system: str, latex: bool, *units: Unit) -> Form:
    """The form of a formula whose symbols have these units. `other` stands in for its right-hand side."""
    tree = formula.tree if other is None else other
    sizes, result, own_system = _working_units(formula, tree, units, system, method.metres)
    before, after = "", _closing_factor(result / formula.unit.shown(own_system)[1], latex)
    if after and isinstance(tree, sp.Add):
        before, after = (r"\left(", rf"\right){after}") if latex else ("(", f"){after}")
    start, places = slots(tree, latex, before, after)
    is_bare = tree.is_Atom or (isinstance(tree, Minus) and tree.args[0].is_Atom)
    left, right = symbol(formula.name, method, latex), symbols(tree, method, latex)
    return Form(
        label=prose(formula.label(), method),
        left=left,
        symbols="" if is_bare and not sizes else right,
        has_numbers=bool(sizes) and not is_bare,
        is_own_formula=right.replace(r" \, ", " ") == left,
        start=start,
        slots=tuple((*place, sizes[place[0]]) for place in places),
        result=result,
        system=own_system,
        shown=displayed(formula.unit, system, latex),
        evaluate=evaluator(tree),
    )
