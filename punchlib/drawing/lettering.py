"""The words on a figure: names such as v_Rd_c set with a subscript, and the room that words take."""

import re
from functools import lru_cache
from html import escape

SUBSCRIPT_SIZE = 0.75  # of the text's own
_GREEK = {"alpha": "α", "beta": "β", "gamma": "γ", "eta": "η", "kappa": "κ", "lambda": "λ", "lam": "λ", "mu": "μ"}
_GREEK |= {"nu": "ν", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "chi": "χ", "psi": "ψ", "eps": "ε"}
_GREEK |= {"theta": "θ", "delta": "δ", "xi": "ξ", "zeta": "ζ", "omega": "ω"}
_PREFIXES = {"Delta_": "Δ", "Sigma_": "Σ", "phi_": "φ"}  # Delta_u_1 is Δu₁, not Δ with an index
_MARKS = {"star": "*", "prime": "′"}
_NAME = re.compile(
    r"\b(?=[^\W\d])(?:"  # at the start of a word:
    rf"(?P<prefix>{'|'.join(_PREFIXES)})?(?P<letter>[^\W\d_]|{'|'.join(_GREEK)})(?P<index>(?:_(?:\d\.\d+|[^\W_²³⁴]+))+)"
    rf"|(?P<lone_prefix>Delta_|Sigma_)(?P<lone>[^\W\d_]|{'|'.join(_GREEK)})(?!\w)"
    # After a number or in brackets, psi is the unit and not the rotation.
    r"|(?<!\d )(?<!\[)(?P<greek>beta|psi|rho|kappa|nu|alpha|theta)\b)"
)
# Widths in ems, a little above those of Libertinus Serif, since a browser may fall back on Georgia.
_NARROW, _WIDE = frozenset(" .,:;!'()[]/|ijlftr"), frozenset("ABCDEGHKMNOQRUVWXYmw%=+−×")
_NARROW_EM, _USUAL_EM, _WIDE_EM = 0.31, 0.52, 0.74


@lru_cache(maxsize=4096)
def runs(text: str) -> tuple[tuple[str, str], ...]:
    """Text cut into pairs of plain words and the subscript that follows them, which may be empty."""
    pairs, done = [], 0
    for match in _NAME.finditer(text):
        prefix = _PREFIXES.get(match["prefix"] or match["lone_prefix"], "")
        letter = match["letter"] or match["lone"] or match["greek"]
        parts = (match["index"] or "").split("_")[1:]
        mark = _MARKS[parts.pop()] if parts and parts[-1] in _MARKS else ""
        index = ",".join(_GREEK.get(part, part) for part in parts)
        pairs.append((text[done : match.start()] + prefix + _GREEK.get(letter, letter) + mark, index))
        done = match.end()
    return (*pairs, (text[done:], ""))


@lru_cache(maxsize=4096)
def markup(text: str, opening: str, closing: str) -> str:
    """Text made safe for SVG or HTML, with each subscript between `opening` and `closing`."""
    return "".join(escape(words) + (f"{opening}{index}{closing}" if index else "") for words, index in runs(text))


def mathtext(text: str) -> str:
    """Text for matplotlib, with its subscripts set. A dollar sign in it stays one."""
    return "".join(
        words.replace("$", r"\$") + (rf"$_{{\mathregular{{{index}}}}}$" if index else "") for words, index in runs(text)
    )


def _ems(words: str) -> float:
    return sum(_NARROW_EM if c in _NARROW else _WIDE_EM if c in _WIDE else _USUAL_EM for c in words)


@lru_cache(maxsize=4096)
def width(text: str, size: float) -> float:
    """About how many pixels wide the text is, in a font of this size."""
    return size * sum(_ems(words) + SUBSCRIPT_SIZE * _ems(index) for words, index in runs(text))


def tick_label(value: float) -> str:
    """A round number as an axis or a contour shows it."""
    return f"{value:.6g}".replace("-", "−")
