"""An equation's right-hand side, as a sympy tree that keeps the order in which the standard prints it.

sympy sorts products and pulls constants out of roots, so the tree is built unevaluated, from the text that
a method's author wrote. That text is never run as Python, since a user's own national annex comes here too.
"""

import ast
import math
import operator
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, reduce
from typing import TypeAlias

import numpy as np
import sympy as sp

from punchlib.calc.errors import FormulaError, nearest
from punchlib.calc.values import Value, least, most

Tree: TypeAlias = sp.Expr  # built by `node`, so that sympy leaves it as written
Evaluator = Callable[[Mapping[str, Value]], Value]


class Over(sp.Function):
    """A fraction."""


class Minus(sp.Function):
    """A negated term."""


class Root(sp.Function):
    """A square root."""


class Least(sp.Function):
    """The smallest of the terms."""


class Most(sp.Function):
    """The largest of the terms."""


class AtMost(Least):
    """A value and its upper limits."""


class AtLeast(Most):
    """A value and its lower limits."""


# name in a formula's text: node in the tree, its numerical meaning
FUNCTIONS: dict[str, tuple[type, Callable[..., Value]]] = {
    "sqrt": (Root, np.sqrt),
    "min": (Least, least),
    "max": (Most, most),
    "atmost": (AtMost, least),
    "atleast": (AtLeast, most),
    "abs": (sp.Abs, np.abs),
    "ln": (sp.log, np.log),
    "exp": (sp.exp, np.exp),
    "sin": (sp.sin, np.sin),
    "cos": (sp.cos, np.cos),
    "tan": (sp.tan, np.tan),
    "asin": (sp.asin, np.arcsin),
    "acos": (sp.acos, np.arccos),
    "atan": (sp.atan, np.arctan),
    # The nudge keeps 3.0000000000000004 from rounding up to 4 after a change of units.
    "floor": (sp.floor, lambda x: np.floor(x + 1e-9)),
    "ceil": (sp.ceiling, lambda x: np.ceil(x - 1e-9)),
}
_NUMERIC: dict[type, Callable[..., Value]] = dict(FUNCTIONS.values()) | {
    sp.Add: operator.add,
    sp.Mul: operator.mul,
    sp.Pow: operator.pow,
    Over: operator.truediv,
    Minus: operator.neg,
}
_SYMBOLIC = {Over: operator.truediv, Minus: operator.neg, Root: sp.sqrt}
_SYMBOLIC |= {Least: sp.Min, AtMost: sp.Min, Most: sp.Max, AtLeast: sp.Max}


def node(kind: type, *args: Tree) -> Tree:
    """A node that sympy leaves exactly as written."""
    if kind in (sp.Add, sp.Mul):
        if len(args) == 1:
            return args[0]
        # evaluate=False would still drop a factor of 1 or a term of 0.
        made = sp.Expr.__new__(kind, *args)
        made.is_commutative = True
        return made
    if kind is sp.Pow:
        return sp.Pow(*args, evaluate=False)
    return sp.Expr.__new__(kind, *args)


def _build(part: ast.expr) -> Tree:
    match part:
        case ast.Constant(int(value)):
            return sp.Integer(value)
        case ast.Constant(float(value)):
            return sp.Float(value)
        case ast.Name(name):
            return sp.pi if name == "pi" else sp.Symbol(name)
        case ast.UnaryOp(ast.USub(), operand):
            return node(Minus, _build(operand))
        case ast.Call(ast.Name(name), args):
            return node(FUNCTIONS[name][0], *map(_build, args))
        case ast.BinOp(left, ast.Pow(), right):
            return node(sp.Pow, _build(left), _build(right))
        case ast.BinOp(left, ast.Div(), right):
            # a/b*c/d reads as two fractions side by side, not as one on top of d.
            top = _build(left)
            run = top.args if isinstance(top, sp.Mul) and left.col_offset == part.col_offset else (top,)
            start = max((i + 1 for i, factor in enumerate(run[:-1]) if isinstance(factor, Over)), default=0)
            return node(sp.Mul, *run[:start], node(Over, node(sp.Mul, *run[start:]), _build(right)))
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() as op, right):
            kind = sp.Mul if isinstance(op, ast.Mult) else sp.Add
            first, second = _build(left), _build(right)
            bracketed = left.col_offset != part.col_offset
            run = first.args if type(first) is kind and not bracketed else (first,)
            return node(kind, *run, node(Minus, second) if isinstance(op, ast.Sub) else second)
    raise AssertionError("_syntax lets nothing else through")


def _symbols_of(part: ast.expr) -> Iterator[str]:
    match part:
        case ast.Constant(int() | float()):
            return
        case ast.Name(name):
            if name != "pi":
                yield name
        case ast.UnaryOp(ast.USub(), operand):
            yield from _symbols_of(operand)
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow(), right):
            yield from _symbols_of(left)
            yield from _symbols_of(right)
        case ast.Call(ast.Name(name), args, []):
            if name not in FUNCTIONS:
                known = f"The functions are {', '.join(FUNCTIONS)}; a product needs its *."
                raise FormulaError(f"{name!r} is not a function.{nearest(name, FUNCTIONS)} {known}")
            several = issubclass(FUNCTIONS[name][0], Least | Most)
            if len(args) < 2 if several else len(args) != 1:
                raise FormulaError(f"{name} takes {'two or more arguments' if several else 'one argument'}.")
            for arg in args:
                yield from _symbols_of(arg)
        case ast.BinOp(op=ast.BitXor()):
            raise FormulaError("^ is not a power. Write **.")
        case _:
            raise FormulaError(f"{ast.unparse(part)!r} cannot stand in a formula.")


@lru_cache(maxsize=4096)
def _syntax(text: str) -> tuple[ast.expr, tuple[str, ...]]:
    try:
        body = ast.parse(text.strip(), mode="eval").body
        return body, tuple(dict.fromkeys(_symbols_of(body)))
    except SyntaxError as error:
        raise FormulaError(f"In {text!r}: {error.msg}. Write it in Python's notation.") from None
    except FormulaError as error:
        raise FormulaError(f"In {text!r}: {error}") from None


def symbols_in(text: str) -> tuple[str, ...]:
    """The symbols of a right-hand side. It raises FormulaError for a mistake, without the cost of building a tree."""
    return _syntax(text)[1]


def parse(text: str) -> Tree:
    """The tree of a right-hand side written in Python's notation."""
    return _build(_syntax(text)[0])


@lru_cache(maxsize=4096)
def evaluator(tree: Tree) -> Evaluator:
    """The tree as a function of named numbers or arrays. It is 100 times cheaper to make than a `lambdify`."""
    if tree.is_Symbol:
        return operator.itemgetter(tree.name)
    if tree.is_Atom:
        constant = np.float64(float(tree))
        return lambda values: constant
    kind = type(tree)
    apply, parts = _NUMERIC[kind], [evaluator(arg) for arg in tree.args]
    if len(parts) == 1:
        (only,) = parts
        return lambda values: apply(only(values))

    def join(left: Evaluator, right: Evaluator) -> Evaluator:
        # Each part goes straight into the operator, so that numpy can reuse a large temporary array.
        match kind:
            case sp.Add:
                return lambda values: left(values) + right(values)
            case sp.Mul:
                return lambda values: left(values) * right(values)
        return lambda values: apply(left(values), right(values))

    return reduce(join, parts)


def exact(tree: Tree) -> sp.Expr:
    """The tree as an ordinary sympy expression with exact numbers, for algebra and proofs."""
    if tree.is_Atom:
        return sp.Rational(repr(float(tree))) if tree.is_Float else tree
    return _SYMBOLIC.get(type(tree), type(tree))(*map(exact, tree.args))


def walk(tree: Tree) -> Iterator[Tree]:
    """Every node, from left to right."""
    yield tree
    for arg in tree.args:
        yield from walk(arg)


@lru_cache(maxsize=4096)
def names_in(tree: Tree) -> tuple[str, ...]:
    """The names of a tree's symbols, each once, from left to right."""
    return tuple(dict.fromkeys(part.name for part in walk(tree) if part.is_Symbol))


def scaling(tree: Tree, scales: Mapping[str, float]) -> float:
    """The factor by which the value grows when each symbol grows by its scale; NaN if there is none.

    An empirical formula such as 1 + sqrt(200/d) has none: it holds in its own units only.
    """
    if tree.is_Atom:
        return scales[tree.name] if tree.is_Symbol else 1.0
    parts = [scaling(arg, scales) for arg in tree.args]
    if isinstance(tree, sp.Add | Least | Most):
        parts = [part for part, arg in zip(parts, tree.args, strict=True) if arg is not sp.S.Zero]
        return parts[0] if all(math.isclose(part, parts[0]) for part in parts) else math.nan
    if isinstance(tree, Minus | sp.Abs):
        return parts[0]
    if isinstance(tree, sp.Mul | Over | Root):
        return float(reduce(_NUMERIC[type(tree)], parts) if len(parts) > 1 else math.sqrt(parts[0]))
    if isinstance(tree, sp.Pow) and not names_in(tree.args[1]):
        return parts[0] ** float(evaluator(tree.args[1])({}))
    return 1.0 if all(math.isclose(part, 1) for part in parts) else math.nan
