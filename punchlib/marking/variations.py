"""A slip, and those that any expression allows at one of its nodes: in a limit, a power, a sign or a factor."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import sympy as sp

from punchlib.calc.expression import (
    AtLeast,
    AtMost,
    Least,
    Minus,
    Most,
    Over,
    Root,
    Tree,
    evaluator,
    names_in,
    node,
    parse,
)
from punchlib.calc.formula import Formula
from punchlib.typeset.printing import with_symbols

CAUSES = {
    "cap": "a limit was ignored",
    "unit": "units were mixed",
    "exponent": "a wrong power or root",
    "factor": "a factor was wrong or left out",
    "swap": "one quantity was used for another",
    "perimeter": "the wrong perimeter",
    "sign": "a wrong sign",
}


def _packed(tree: Tree) -> object:
    return tree if tree.is_Atom else (type(tree), *map(_packed, tree.args))


def _unpacked(packed: object) -> Tree:
    return node(packed[0], *map(_unpacked, packed[1:])) if isinstance(packed, tuple) else packed


def _restored(packed: object, cause: str, words: str, rarity: float) -> "Slip":
    return Slip(_unpacked(packed), cause, words, rarity)


@dataclass(frozen=True)
class Slip:
    """An expression with one mistake in it, and that mistake in words."""

    tree: Tree
    cause: str
    words: str
    rarity: float  # 0 for an everyday slip. Where several give the same number, the commonest is named

    def __reduce__(self) -> tuple[object, ...]:
        """sympy would reorder the tree as it loads it."""
        return _restored, (_packed(self.tree), self.cause, self.words, self.rarity)


Rule = Callable[[Tree], Iterator[Slip]]  # the slips at one node, each as that node's replacement

# Rarities run from 0, for a slip that every class makes, to about 2. Each unit is a tenth as likely. They are
# judgements, checked on the simulated solutions.
_POWERS = {"1/2": 1 / 2, "1/3": 1 / 3, "1": 1, "2": 2, "3": 3, "2/3": 2 / 3, "3/2": 3 / 2, "1/4": 1 / 4, "4": 4}
_NEIGHBOURS = [{0.5, 0.333}, {0.333, 0.25}, {0.333, 0.667}, {0.5, 0.667}, {0.5, 0.25}, {1.5, 2}, {2, 3}, {3, 4}, {2, 4}]
_CONVERSIONS = {
    100: "The 100 was left out: the formula needs the ratio as a percentage",
    0.0980665: "MPa was used where the formula needs kp/cm²",
}


def as_text(tree: Tree) -> str:
    """A tree as it reads in a sentence."""
    return with_symbols(tree, str, latex=False).replace("**", "^").replace("*", "·")


def scaled_by(tree: Tree, factor: float) -> Tree:
    """The tree times a factor, written as a division where that is shorter."""
    return (
        node(sp.Mul, tree, sp.Float(factor))
        if factor > 1 or factor < 1e-4
        else node(Over, tree, sp.Integer(round(1 / factor)))
    )


def everywhere(tree: Tree, rule: Rule) -> Iterator[Slip]:
    """The whole tree with one node changed by the rule. Exponents are left to the rule for powers."""
    yield from rule(tree)
    for i, arg in enumerate(tree.args[:1] if isinstance(tree, sp.Pow) else tree.args):
        for slip in everywhere(arg, rule):
            whole = node(type(tree), *tree.args[:i], slip.tree, *tree.args[i + 1 :])
            yield Slip(whole, slip.cause, slip.words, slip.rarity)


def replaced(tree: Tree, changes: Mapping[Tree, Tree]) -> Tree:
    """The tree with some of its parts exchanged, in its printed order."""
    if tree in changes or tree.is_Atom:
        return changes.get(tree, tree)
    return node(type(tree), *(replaced(arg, changes) for arg in tree.args))


def in_place_of(symbol: Tree, slip: Slip, part: Tree) -> Iterator[Slip]:
    """The slip, at each place where the symbol stands."""
    if part == symbol:
        yield slip


def limits(part: Tree) -> Iterator[Slip]:
    """A limit ignored, or the wrong one of several terms taken."""
    if isinstance(part, AtMost | AtLeast):
        side = "upper" if isinstance(part, AtMost) else "lower"
        yield Slip(part.args[0], "cap", f"The {side} limit {', '.join(map(as_text, part.args[1:]))} was not applied", 0)
        for limit in part.args[1:]:
            if len(part.args) > 2:
                rest = node(type(part), *(arg for arg in part.args if arg is not limit))
                yield Slip(rest, "cap", f"The {side} limit {as_text(limit)} was not applied", 0)
            yield Slip(
                limit, "cap", f"The limit {as_text(limit)} was taken as the value, though it does not govern", 2.5
            )
    elif isinstance(part, Least | Most):
        for i, term in enumerate(part.args):
            if len(part.args) > 2:
                rest = node(type(part), *part.args[:i], *part.args[i + 1 :])
                yield Slip(rest, "cap", f"The governing term {as_text(term)} was overlooked", 0)
            yield Slip(term, "cap", f"The term {as_text(term)} was taken, though another governs", 0.2)


def unlimited(formula: Formula) -> Iterator[Tree]:
    """The right-hand side without each of its limits in turn."""
    return (slip.tree for slip in (everywhere(formula.tree, limits) if formula.text else ()) if slip.rarity == 0)


def powers_changed(part: Tree) -> Iterator[Slip]:
    """A power or a root left out, or taken for another."""
    if isinstance(part, Root) or (isinstance(part, sp.Pow) and not names_in(part.args[1])):
        base, right = part.args[0], parse("1/2") if isinstance(part, Root) else part.args[1]
        exponent = evaluator(right)({})
        for text, power in _POWERS.items():
            if math.isclose(power, exponent):
                continue
            is_neighbour = math.isclose(power * exponent, 1) and exponent not in (0.5, 2, 3, 4)
            is_neighbour |= {round(power, 3), round(float(exponent), 3)} in _NEIGHBOURS
            if power == 1:
                yield Slip(
                    base, "exponent", f"The {'root' if exponent < 1 else 'power'} {as_text(right)} was left out", 0.4
                )
            else:
                words = f"The power {text} was used for {as_text(right)}"
                rarity = 0.2 if (text, as_text(right)) == ("1/2", "1/3") else 0.4 if is_neighbour else 1.2
                yield Slip(node(sp.Pow, base, parse(text)), "exponent", words, rarity)


def signs_changed(part: Tree) -> Iterator[Slip]:
    """A term with the wrong sign, or a magnitude with its sign."""
    if isinstance(part, sp.Add):
        for i, term in enumerate(part.args):
            is_minus = isinstance(term, Minus)
            flipped = term.args[0] if is_minus else node(Minus, term)
            words = f"The term {as_text(flipped if is_minus else term)} has the wrong sign"
            rarity = 1.5 if not i or not names_in(term) else 0.4 if is_minus else 0.7
            yield Slip(node(sp.Add, *part.args[:i], flipped, *part.args[i + 1 :]), "sign", words, rarity)
    elif isinstance(part, sp.Abs):
        yield Slip(part.args[0], "sign", f"{as_text(part.args[0])} was used with its sign, not as a magnitude", 0.2)


def omissions(is_factor: Callable[[str], bool], is_pure: Callable[[Tree], bool], part: Tree) -> Iterator[Slip]:
    """`is_pure` tells a factor whose loss the units would not give away."""

    def without(rest: Tree, factor: Tree, rarity: float) -> Slip:
        if factor.is_Number and float(factor) in _CONVERSIONS:
            return Slip(rest, "unit", _CONVERSIONS[float(factor)], 0)
        if factor.is_Symbol and is_factor(factor.name):
            rarity = 0.1
        elif not is_pure(factor):
            rarity += 0.7
        elif not factor.is_Atom:
            rarity += 0.2
        return Slip(rest, "factor", f"The factor {as_text(factor)} was left out", rarity)

    if isinstance(part, sp.Mul):
        for i, factor in enumerate(part.args):
            yield without(node(sp.Mul, *part.args[:i], *part.args[i + 1 :]), factor, 0.45)
    elif isinstance(part, Over):
        yield without(part.args[0], part.args[1], 0.8)
    elif isinstance(part, sp.Add):
        for i, term in enumerate(part.args):
            rest = node(sp.Add, *part.args[:i], *part.args[i + 1 :])
            yield Slip(rest, "factor", f"The term {as_text(term).lstrip('-')} was left out", 1.2)
