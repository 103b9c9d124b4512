"""The slips that could be made in one step: in its expression, in its symbols and in its result as a whole."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from itertools import takewhile

import sympy as sp

from punchlib.calc.expression import (
    Minus,
    Over,
    Tree,
    names_in,
    node,
    parse,
    scaling,
    walk,
)
from punchlib.calc.formula import Formula, coherent
from punchlib.calc.method import Pitfalls
from punchlib.calc.sheet import Value
from punchlib.calc.units import Dimension, Unit
from punchlib.marking.variations import (
    CAUSES,
    Slip,
    as_text,
    everywhere,
    in_place_of,
    limits,
    omissions,
    powers_changed,
    replaced,
    scaled_by,
    signs_changed,
)

__all__ = ["CAUSES", "Slip", "slips"]

# By system and dimension: the unit that formulas need, and others that get used, each with its factor and its rarity.
_WRONG_UNITS: dict[str, dict[Dimension, tuple[str, list[tuple[str, float, float]]]]] = {
    "SI": {
        (0, 1): ("mm", [("m", 1e-3, 0.5), ("cm", 0.1, 1.2)]),
        (0, 2): ("mm²", [("m²", 1e-6, 0.9), ("cm²", 0.01, 0.9)]),
        (0, 4): ("mm⁴", [("m⁴", 1e-12, 0.9), ("cm⁴", 1e-4, 0.9)]),
        (1, 0): ("N", [("kN", 1e-3, 0.5), ("MN", 1e-6, 1.4)]),
        (1, 1): ("Nmm", [("kNm", 1e-6, 0.5), ("Nm", 1e-3, 0.7)]),
        (1, -2): ("MPa", [("GPa", 1e-3, 0.7), ("kPa", 1e3, 1.4)]),
    },
    "US": {
        (0, 1): ("inches", [("feet", 1 / 12, 0.7)]),
        (0, 2): ("in²", [("ft²", 1 / 144, 0.9)]),
        (1, 0): ("lb", [("kips", 1e-3, 0.5)]),
        (1, 1): ("lb·in", [("kip·in", 1e-3, 0.5), ("lb·ft", 1 / 12, 0.5), ("kip·ft", 1 / 12000, 0.6)]),
        (1, -2): ("psi", [("ksi", 1e-3, 0.6)]),
    },
}
# The factors by which a result is out when its unit is not converted.
_UNCONVERTED = {"SI": (1e3, 100, 10, 1e6, 1e9), "US": (1e3, 12, 144, 12000)}


def _unit_slips(name: str, unit: Unit, value: float, system: str) -> Iterator[tuple[float, str, float]]:
    """Factors by which a symbol's number may be off, why, and how rarely."""
    needed, others = _WRONG_UNITS[system].get(unit.dimension, ("", []))
    for label, factor, rarity in others:
        if label != "GPa" or value > 5000:  # only a modulus is ever quoted in GPa
            yield factor, f"{name} was put in as {label}, where the formula needs {needed}", rarity
    if unit.dimension == (0, 0) and 0 < abs(value) < 0.1:
        yield 100, f"{name} was put in as a percentage, not a fraction", 0.9 if unit.name else 0.4
        yield 0.01, f"{name} was divided by 100 once too often", 1.3 if unit.name else 0.7
        yield 1000, f"{name} was put in as thousandths", 0.9
    if unit.name == "rad":
        yield 180 / math.pi, f"{name} was put in as degrees", 0.9


def _symbol_slips(
    name: str, values: Mapping[str, Value], unit: Unit, pitfalls: Pitfalls, system: str
) -> Iterator[Slip]:
    symbol = sp.Symbol(name)
    for mixup in pitfalls.mixups(name, values):
        # A wrong perimeter or coefficient belongs to its own step, and is seldom put straight into a later one.
        is_its_own = mixup.cause != "swap" and mixup.text not in values and names_in(parse(mixup.text)) != (name,)
        yield Slip(parse(mixup.text), mixup.cause, mixup.words, (0.9 if is_its_own else 0.3) + mixup.rarity)
    for factor, words, rarity in _unit_slips(name, unit, values[name], system):
        yield Slip(scaled_by(symbol, factor), "unit", words, rarity)
    if values[name] < 0:
        yield Slip(node(Minus, symbol), "sign", f"{name} was used without its minus sign", 0.8)


def _whole_step(
    formula: Formula,
    tree: Tree,
    values: Mapping[str, Value],
    pitfalls: Pitfalls,
    written: bool,
    system: str,
    inputs: Collection[str],
) -> Iterator[Slip]:
    """Slips in the result as a whole. Some can only be told in a step that was written down."""
    for mixup in formula.mixups():
        yield Slip(parse(mixup.text), mixup.cause, mixup.words, 0)
    for mixup in pitfalls.mixups(formula.name, values):
        # Writing down another step's value under this one's name is rarer than using it in a formula.
        is_other_step = (
            formula.text and mixup.cause != "perimeter" and mixup.text in values and mixup.text not in inputs
        )
        yield Slip(parse(mixup.text), mixup.cause, mixup.words, 1.2 if is_other_step else mixup.rarity)
    if pitfalls.is_factor(formula.name):
        rarity = -0.2 if formula.name in pitfalls.stray_factors(values) else 0.5  # in some methods it is only a ratio
        yield Slip(sp.Integer(1), "factor", f"The factor {formula.name} was left out", rarity)
    earlier = dict(takewhile(lambda entry: entry[0] != formula.name, values.items()))
    for name in pitfalls.stray_factors(earlier) if formula.text or written else ():
        if formula.unit.dimension[0] or name in formula.uses:  # such a factor acts on forces, stresses and moments
            symbol, inside = sp.Symbol(name), name in formula.uses
            rarity = (0.6 if inside else 0.9) + (not written)
            yield Slip(node(sp.Mul, symbol, tree), "factor", f"It was multiplied by {name} once too often", rarity)
            yield Slip(node(Over, tree, symbol), "factor", f"It was divided by {name} once too often", rarity)
            square = node(sp.Mul, symbol, symbol)
            for turned in (node(sp.Mul, square, tree), node(Over, tree, square)) if inside else ():
                yield Slip(turned, "factor", f"{name} is on the wrong side of the fraction", 1.2)
    if formula.signed or written:
        yield Slip(node(Minus, tree), "sign", "The sign is wrong", 0 if written else 0.4)
    if written:
        if any(formula.unit.dimension):
            sizes: tuple[float, ...] = _UNCONVERTED[system]
        else:  # a pure number has no unit to convert, but a small one may be written in hundredths or thousandths
            sizes = (100, 1e3) if abs(values[formula.name]) < 0.1 or formula.name == "utilisation" else ()
        for factor in (size**power for size in sizes for power in (1, -1)):
            size = f"{max(factor, 1 / factor):,.0f} times too {'large' if factor > 1 else 'small'}"
            words = f"The figures are right, but the value is {size}"
            yield Slip(scaled_by(tree, factor), "unit", f"{words}: a unit was not converted", 0.9)
        for factor in (2, 0.5):
            yield Slip(scaled_by(tree, factor), "factor", f"A factor 2 was {'added' if factor > 1 else 'lost'}", 1.6)


def _throughout(tree: Tree, values: Mapping[str, Value], pitfalls: Pitfalls) -> Iterator[Slip]:
    """Slips that come in pairs: one wrong power in several places, or two look-alikes changing places."""
    powers = [part.args[1] for part in walk(tree) if isinstance(part, sp.Pow)]
    for right in {power: 0 for power in powers if powers.count(power) > 1}:
        for power in map(parse, ("1", "2", "3")):
            changed = {
                part: node(sp.Pow, part.args[0], power)
                for part in walk(tree)
                if isinstance(part, sp.Pow) and part.args[1] == right
            }
            yield Slip(
                replaced(tree, changed), "exponent", f"The power {as_text(power)} was used for {as_text(right)}", 0.6
            )
    names = names_in(tree)
    for name in names:
        for other in (
            mixup.text for mixup in pitfalls.mixups(name, values) if mixup.text in names and mixup.text > name
        ):
            first, second = sp.Symbol(name), sp.Symbol(other)
            yield Slip(
                replaced(tree, {first: second, second: first}), "swap", f"{name} and {other} changed places", 0.3
            )


def slips(
    formula: Formula,
    values: Mapping[str, Value],
    units: Mapping[str, Unit],
    pitfalls: Pitfalls,
    written: bool,
    system: str,
    inputs: Collection[str] = (),
) -> Iterator[Slip]:
    """Every variation of one step. A step or input without a formula is varied as its own symbol."""
    tree = formula.tree if formula.text else sp.Symbol(formula.name)

    def is_pure(factor: Tree) -> bool:
        scales = {name: coherent(units[name], 2.0, 3.0) for name in names_in(factor)}
        return (formula.empirical and factor.is_Atom) or math.isclose(scaling(factor, scales), 1)

    def candidates() -> Iterator[Slip]:
        yield from _whole_step(formula, tree, values, pitfalls, written, system, inputs)
        for rule in (limits, powers_changed, signs_changed, partial(omissions, pitfalls.is_factor, is_pure)):
            yield from everywhere(tree, rule)
        for name in names_in(tree):
            symbol = sp.Symbol(name)
            for slip in _symbol_slips(name, values, units[name], pitfalls, system):
                yield Slip(replaced(tree, {symbol: slip.tree}), slip.cause, slip.words, slip.rarity)
                if sum(part == symbol for part in walk(tree)) > 1:
                    once = Slip(slip.tree, slip.cause, f"{slip.words}, in one place", slip.rarity + 0.6)
                    yield from everywhere(tree, partial(in_place_of, symbol, once))
        yield from _throughout(tree, values, pitfalls)
        lengths = [sp.Symbol(name) for name in names_in(tree) if units[name].dimension == (0, 1)]
        if len(lengths) > 1:
            label, factor, _ = _WRONG_UNITS[system][0, 1][1][0]
            scaled = replaced(tree, {length: scaled_by(length, factor) for length in lengths})
            yield Slip(scaled, "unit", f"The lengths were put in as {label}", 1)

    # Among the many steps behind an answer, some rare slip would fit any number at all.
    likely = (slip for slip in candidates() if written or slip.rarity <= 1)
    return (slip for slip in likely if all(name in values for name in names_in(slip.tree)))
