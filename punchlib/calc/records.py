"""What a method leaves on its sheet. Values are in N and mm."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from punchlib.calc.formula import Formula, Rule
from punchlib.calc.values import Condition, Value

Entry = str | float | None  # in a table


@dataclass(slots=True)
class Step:
    """A formula with its value in one calculation."""

    formula: Formula
    value: Value
    given: bool = False
    how: str = ""  # for a step without a right-hand side: where its value comes from
    uses: tuple[str, ...] | None = ()  # None: anything that came before

    @property
    def name(self) -> str:
        return self.formula.name


@dataclass(slots=True)
class Heading:
    """The title of the steps that follow."""

    text: str


@dataclass(slots=True)
class Note:
    """A sentence among the steps."""

    text: str


@dataclass(slots=True)
class Working:
    """A table of pieces or trials. Each column is a name to typeset, with its unit, or a heading, with None."""

    title: str
    columns: Sequence[tuple[str, str | None]]
    rows: Sequence[Sequence[Entry]]


@dataclass(slots=True)
class Check:
    """A rule with the values of its two sides."""

    rule: Rule
    left: Value
    right: Value
    decisive: bool = True  # False where failing only means that something more is needed, and is there
    holds: Condition = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self.holds = self.left <= self.right + 1e-9 * abs(self.right)

    @property
    def passes(self) -> Condition:
        """Whether it lets the calculation pass: it holds, or does not decide."""
        return self.holds | np.bool_(not self.decisive)


Record = Step | Heading | Note | Working
