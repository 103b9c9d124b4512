"""Markdown, which every object displays as: the notebook, the site and the PDF all start from it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from punchlib.calc.records import Entry
from punchlib.typeset.printing import number

_FIGURE = re.compile(r"[+−-]?\d+(\.\d+)?( [%†])?|–")  # a number that its author has already rounded


def escape(text: object) -> str:
    """A user's text, made inert: no markup, HTML or maths in it takes effect."""
    flat = " ".join(str(text).split())
    return re.sub(r"[\\`*_{}\[\]<>#|$&~!@^:]|^[-+=]|(?<=^\d)[.)]", lambda match: f"&#{ord(match[0])};", flat)


def cell(value: Entry, digits: int = 4) -> str:
    """A table's entry: text as it is, a number to so many figures, None as a dash."""
    if value is None or isinstance(value, str):
        return "–" if value is None else value
    text = number(float(value), digits, latex=True)
    return f"${text}$" if "\\" in text else text.replace("-", "−")


def _is_words(value: Entry) -> bool:
    return isinstance(value, str) and not _FIGURE.fullmatch(value)


def table(header: Sequence[str], rows: Iterable[Sequence[Entry]], digits: int = 4) -> str:
    """A pipe table, with its columns of numbers set to the right."""
    body = list(rows)
    rule = [":--" if any(_is_words(row[i]) for row in body) else "--:" for i in range(len(header))]
    lines = [header, rule, *[[cell(value, digits) for value in row] for row in body]]
    return "\n".join([f"| {' | '.join(line)} |" for line in lines])


class Displayed:
    """Something that a notebook shows as Markdown."""

    def markdown(self) -> str:
        raise NotImplementedError

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def __repr__(self) -> str:
        return self.markdown()


@dataclass(repr=False)
class Text(Displayed):
    """A piece of Markdown."""

    source: str

    def markdown(self) -> str:
        return self.source


@dataclass(repr=False)
class Table(Displayed):
    """Rows under a header. Text in it is Markdown, so `escape` whatever comes from a user."""

    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    title: str = ""
    digits: int = 4

    def markdown(self) -> str:
        return (f"{self.title}\n\n" if self.title else "") + table(self.header, self.rows, self.digits)
