"""The library's own sentences, with the names in them typeset."""

import re
from functools import lru_cache
from unicodedata import normalize

from punchlib.calc.method import Method
from punchlib.typeset.printing import symbol_latex

# A name with a subscript, or a Greek letter's. After a number or in brackets, psi is the unit.
_NAME = re.compile(r"(?<![$`\\{\w])(?:[A-Za-z]+(?:_[A-Za-z0-9]+)+|(?<!\d )(?<!\[)(?:beta|rho|mu|nu|kappa|psi)\b)")
_POWER = re.compile(r"(?<=\S)\$([²³⁴])")  # which belongs over a subscript, not after it


@lru_cache(maxsize=4096)
def prose(text: str, method: Method | None = None) -> str:
    """The library's own sentence, with names such as v_Rd_c typeset."""

    def symbol(word: re.Match[str]) -> str:
        name, head = word[0], word[0].split("_")[0]
        is_greek = symbol_latex(head).startswith(rf"\{head}") and not name.endswith("_method")
        return (
            f"${symbol_latex(name)}$" if len(head) < 3 or is_greek or (method and name in method.steps) else f"`{name}`"
        )

    return _POWER.sub(lambda power: f"^{normalize('NFKC', power[1])}$", _NAME.sub(symbol, text))
