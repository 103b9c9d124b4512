"""Trees and numbers as LaTeX and as plain text. Numbers are put in by the printer, never into the tree."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from punchlib.calc.expression import FUNCTIONS, Least, Minus, Most, Over, Root, Tree

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega "
    "Gamma Delta Sigma Phi Psi Omega"
)
_LETTERS = {name: "\\" + name for name in _GREEK.split()} | {"lam": r"\lambda", "eps": r"\varepsilon"}
_ALL_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)  # digits are equally wide, so widths can be cached
_SLOT = re.compile("([⟦⟪])(\\w+)[⟧⟫]")  # a symbol's place; ⟪ ⟫ where a power or a function binds tightly
TIGHT = "⟪"


@lru_cache(maxsize=4096)
def symbol_latex(name: str) -> str:
    """v_Rd_c as v with the subscript Rd,c. A last part 'star' or 'prime' becomes that mark."""
    head, *parts = re.sub("^sr(?=_)", "s_r", name).split("_")  # the input sr, with a subscript of its own
    mark = {"star": "^{*}", "prime": "'"}.get(parts[-1], "") if parts else ""
    parts = parts[:-1] if mark else parts
    prefix = ""
    if head in ("Delta", "Sigma", "phi") and parts and (head != "phi" or len(parts) > 1):
        prefix, head, parts = _LETTERS[head] + " ", parts[0], parts[1:]

    def word(part: str) -> str:
        return _LETTERS.get(part) or (part if len(part) == 1 else rf"\mathrm{{{part}}}")

    index = f"_{{{','.join(map(word, parts))}}}" if parts else ""
    return prefix + word(head) + (mark + index if mark == "'" else index + mark)


def rounded(value: float, digits: int) -> float:
    """A value to so many significant figures."""
    return float(f"{value:.{digits - 1}e}")


@lru_cache(maxsize=4096)  # a sheet prints most of its values several times
def number(value: float, digits: int = 4, latex: bool = False) -> str:
    """A number to so many significant figures. A short exact one, such as 1204.8, is shown whole."""
    value = float(value)
    if value == 0 or not math.isfinite(value):
        return f"{abs(value):g}"
    if value.is_integer() and abs(value) < 1e5:
        return str(int(value))
    whole = f"{value:.5g}" if digits <= 5 else f"{value:.{digits}g}"
    exact = abs(float(whole) - value) <= 1e-12 * abs(value)
    if digits == 4 and 1e-4 <= abs(value) < 9999:  # nearly every number, which Python's own format sets right
        return whole if exact else f"{value:#.4g}".rstrip(".")
    digits = max(digits, 5) if exact else digits
    power = math.floor(math.log10(abs(rounded(value, digits))))
    shift = 0 if -5 < power < 5 else 3 * (power // 3)
    text = f"{value / 10.0**shift:.{max(digits - 1 - power + shift, 0)}f}"
    if exact and "." in text:
        text = text.rstrip("0").rstrip(".")
    return text + ("" if not shift else rf" \times 10^{{{shift}}}" if latex else f"e{shift}")


@lru_cache
def unit_latex(label: str) -> str:
    """A unit's label as LaTeX, with the space before it."""
    text = label.replace("²", "^2").replace("³", "^3").replace("⁴", "^4").replace("·", r"{\cdot}")
    return rf"\ \mathrm{{{text}}}" if label else ""


def _literal(tree: Tree) -> str:
    return repr(float(tree)) if tree.is_Float else str(tree)


class _Latex(LatexPrinter):
    """Prints a tree as written, with a slot for each symbol."""

    def __init__(self, numbers: bool) -> None:
        super().__init__({"ln_notation": True})
        self.numbers = numbers

    def _group(self, tree: Tree, *loose: type) -> str:
        return rf"\left({self._print(tree)}\right)" if isinstance(tree, loose) else self._print(tree)

    def _print(self, tree: Tree, **settings: Any) -> str:
        args = tree.args
        if tree.is_Symbol:
            return f"⟦{tree.name}⟧"
        if tree.is_Number:
            return _literal(tree)
        if isinstance(tree, sp.Add):
            terms = [self._group(arg, sp.Add) for arg in args]
            return terms[0] + "".join(f" - {t[1:]}" if t[0] == "-" else f" + {t}" for t in terms[1:])
        if isinstance(tree, sp.Mul):
            text = self._group(args[0], sp.Add)
            for arg in args[1:]:
                factor = self._group(arg, sp.Add, Minus)
                dot = self.numbers or factor[0].isdigit() or factor.startswith(r"\frac")
                text += (r" \cdot " if dot else r" \, ") + factor
            return text
        if isinstance(tree, sp.Pow):
            base = (
                f"⟪{args[0].name}⟫" if args[0].is_Symbol else self._group(args[0], sp.Add, sp.Mul, sp.Pow, sp.Function)
            )
            power = "/".join(map(self._print, args[1].args)) if isinstance(args[1], Over) else self._print(args[1])
            return f"{base}^{{{power}}}"
        if isinstance(tree, Minus):
            return "-" + self._group(args[0], sp.Add, Minus)
        inner = [self._print(arg) for arg in args]
        forms = {Over: r"\frac{%s}{%s}", Root: r"\sqrt{%s}", sp.Abs: r"\left|%s\right|"}
        forms |= {sp.floor: r"\left\lfloor %s\right\rfloor", sp.ceiling: r"\left\lceil %s\right\rceil"}
        if type(tree) in forms:
            return forms[type(tree)] % tuple(inner)
        if args:
            name = re.sub("^a(?=sin|cos|tan)", "arc", _function_name(tree))
            return rf"\{name}\left(" + r",\; ".join(inner) + r"\right)"
        return str(super()._print(tree))


def _function_name(tree: Tree) -> str:
    kind = Least if isinstance(tree, Least) else Most if isinstance(tree, Most) else type(tree)
    return next(name for name, (known, _) in FUNCTIONS.items() if known is kind)


def _plain(tree: Tree) -> str:
    def group(part: Tree, *loose: type) -> str:
        return f"({_plain(part)})" if isinstance(part, loose) else _plain(part)

    args = tree.args
    if tree.is_Atom:
        return f"⟦{tree.name}⟧" if tree.is_Symbol else _literal(tree)
    if isinstance(tree, sp.Add):
        return " + ".join(group(arg, sp.Add) for arg in args).replace("+ -", "- ")
    if isinstance(tree, sp.Mul):
        return "*".join([group(args[0], sp.Add), *(group(arg, sp.Add, Minus) for arg in args[1:])])
    if isinstance(tree, Over):
        return f"{group(args[0], sp.Add)}/{group(args[1], sp.Add, sp.Mul, Over, Minus)}"
    if isinstance(tree, sp.Pow):
        return "**".join(group(arg, sp.Add, sp.Mul, sp.Pow, Over, Minus) for arg in args)
    if isinstance(tree, Minus):
        return "-" + group(args[0], sp.Add, Minus)
    return f"{_function_name(tree)}({', '.join(map(_plain, args))})"


@lru_cache(maxsize=4096)
def _template(tree: Tree, latex: bool, numbers: bool) -> str:
    return _Latex(numbers)._print(tree) if latex else _plain(tree)


def with_symbols(tree: Tree, shown: Callable[[str], str], latex: bool) -> str:
    """The tree with each name printed as the symbol that `shown` gives for it."""

    def fill(slot: re.Match[str]) -> str:
        text = symbol_latex(shown(slot[2])) if latex else shown(slot[2])
        return f"{{{text}}}" if slot[1] == TIGHT and re.search("['^]", text) else text

    return _SLOT.sub(fill, _template(tree, latex, False))


def with_numbers(tree: Tree, texts: Mapping[str, str], latex: bool) -> str:
    """The tree with a number in each symbol's place, bracketed wherever it could be misread."""
    start, places = slots(tree, latex)
    return start + "".join(bracketed(texts[name], kind) + following for name, kind, following in places)


def slots(tree: Tree, latex: bool, before: str = "", after: str = "") -> tuple[str, list[tuple[str, str, str]]]:
    """A line of numbers up to the first one; then each number's name, its kind of slot, and the text that follows."""
    parts, found = _SLOT.split(before + _template(tree, latex, True) + after), []
    for at in range(0, len(parts) - 1, 3):
        preceding, kind, name, following = parts[at : at + 4]
        is_alone = preceding.endswith(("(", "|", "{")) and following.startswith((")", r"\right", "}"))
        found.append((name, "" if is_alone else kind, following))
    return parts[0], found


def bracketed(text: str, kind: str) -> str:
    """A number as it stands in a slot of this kind."""
    is_loose = (kind and text[0] == "-") or (kind == TIGHT and r"\times" in text)
    return f"({text})" if is_loose else text


def width(latex: str) -> float:
    """Roughly how many digits wide a piece of LaTeX sets."""
    return _width(latex.encode().translate(_ALL_ZEROS))


@lru_cache(maxsize=8192)
def _width(latex: bytes) -> float:
    text = re.sub(r"\\(left|right|mathrm|text|[,; ])| ", "", latex.decode())
    text = re.sub(r"[+=-]|\\(cdot|times)", "xx", text)
    text = re.sub(r"\\(?!frac)(min|max)?[a-zA-Z]*", lambda m: "xxx" if m[1] else "x", text)
    while (shorter := re.sub(r"\\frac{([^{}]*)}{([^{}]*)}", lambda m: max(m[1], m[2], key=len), text)) != text or (
        shorter := re.sub(r"(?<!frac)(?<!}){([^{}]*)}", r"\1", text)
    ) != text:
        text = shorter
    return len(re.sub(r"[_^{}.]|\\frac", "", text))


def _places(latex: str) -> dict[int, int]:
    """Where a line may break, outside fractions and roots, and how bad that is: deep in brackets, or in a product."""
    places, braces, brackets = {}, 0, 0
    for token in re.finditer(r"[{}]|\\left|\\right| [+-] | \\cdot |(?<=,\\;) ", latex):
        if token[0] in ("{", "}"):
            braces += 1 if token[0] == "{" else -1
        elif token[0] in (r"\left", r"\right"):
            brackets += 1 if token[0] == r"\left" else -1
        elif not braces:
            places[token.start()] = 3 * brackets + {" ": 0, r" \cdot ": 2}.get(token[0], 1)
    return places


def _breaks(latex: str, limit: float) -> list[str]:
    """One side of an equation in lines, each broken at the best place that leaves it at least a third full."""
    if width(latex) <= limit:
        return [latex]
    places, lines, start = _places(latex), [], 0
    while width(latex[start:]) > limit and (ahead := {at: width(latex[start:at]) for at in places if at > start}):
        fitting = [at for at, wide in ahead.items() if wide <= limit] or [min(ahead)]
        full = [at for at in fitting if ahead[at] >= limit / 3] or fitting[-1:]
        end = min(reversed(full), key=places.__getitem__)
        lines.append(latex[start:end])
        start = end
    lines.append(latex[start:])
    for i, line in enumerate(lines):  # each line must pair its own brackets
        unopened = unclosed = 0
        for side in re.findall(r"\\(left|right)", line):
            if side == "left" or unclosed:
                unclosed += 1 if side == "left" else -1
            else:
                unopened += 1
        lines[i] = r"\left. " * unopened + line + r" \right." * unclosed
    return lines


def equation(left: str, *sides: str, limit: float = 72) -> str:
    """left = side = side ..., on as many aligned lines as a page needs."""
    whole = " = ".join([left, *sides])
    if width(whole) <= limit:
        return whole
    return _aligned(left, sides, limit)


def _aligned(left: str, sides: Sequence[str], limit: float) -> str:
    room = limit - width(left)
    rows = [""]
    for side in sides:
        first, *rest = _breaks(side, room - 3)
        if rows[-1] and (rest or width(f"{rows[-1]} = {first}") > room):
            rows.append("")
        rows[-1] += f" = {first}"
        rows += [rf"\qquad {{}}{line}" for line in rest]
    return rf"\begin{{aligned}} {left} &" + r" \\ &".join(row.lstrip() for row in rows) + r" \end{aligned}"
