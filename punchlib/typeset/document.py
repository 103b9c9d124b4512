"""A calculation as Markdown: inputs, headed groups of steps, verdicts and warnings."""

from collections.abc import Container, Iterable, Sequence

import numpy as np

from punchlib.calc.errors import InputError, nearest
from punchlib.calc.formula import Formula
from punchlib.calc.method import Method
from punchlib.calc.records import Entry, Heading, Note, Record, Step, Working
from punchlib.calc.sheet import is_array
from punchlib.calc.units import UNITS, Unit
from punchlib.calc.worked import Worked
from punchlib.typeset.lines import Lines, quantity, quietly
from punchlib.typeset.markdown import cell, escape, table
from punchlib.typeset.printing import symbol_latex
from punchlib.typeset.prose import prose


def lines_of(calc: Worked, latex: bool = True) -> Lines:
    """The typesetter of a single case's steps, for LaTeX or plain text."""
    return Lines(calc.method, calc.sheet.values, calc.sheet.units, calc.system, latex)


def formula(method: Method, shown: Formula) -> str:
    """A formula without numbers, in the method's own symbols."""
    return f"{prose(shown.label(), method)}\n\n$${shown.latex(method.shown)}$$"


def _headed(calc: Worked, name: str, unit: str | None) -> str:
    if unit is None:
        return name
    label = UNITS[unit].shown(calc.system)[0]
    return f"${symbol_latex(calc.method.shown.get(name, name))}$" + (f" [{label}]" if label else "")


def working_rows(working: Working, system: str) -> list[list[Entry]]:
    """A table's rows in the units in which they are displayed."""
    sizes = [1.0 if unit is None else UNITS[unit].shown(system)[1] for _, unit in working.columns]
    return [
        [
            value if value is None or isinstance(value, str) else value / size
            for value, size in zip(row, sizes, strict=True)
        ]
        for row in working.rows
    ]


@quietly
def records(calc: Worked, chosen: Iterable[Record]) -> str:
    """These steps, headings, notes and tables, as Markdown."""
    lines, blocks = lines_of(calc), []
    for record in chosen:
        if isinstance(record, Step):
            blocks.append(lines.markdown(record))
        elif isinstance(record, Heading):
            blocks.append(f"#### {prose(record.text, calc.method)}")
        elif isinstance(record, Note):
            blocks.append(f"> **Note.** {prose(record.text, calc.method)}")
        else:
            header = [_headed(calc, *column) for column in record.columns]
            blocks += [f"{prose(record.title, calc.method)}:", table(header, working_rows(record, calc.system))]
    return "\n\n".join(blocks)


def selection(calc: Worked, names: Sequence[str]) -> str:
    """The named steps, each with the table that leads to it, and the groups whose headings start with a name."""
    every = calc.sheet.records
    headings = [record.text for record in every if isinstance(record, Heading)]
    steps = {calc.method.key(name) for name in names} & {step.name for step in calc.steps}
    groups = [name for name in names if calc.method.key(name) not in steps]
    for name in groups:
        if not any(heading.startswith(name) for heading in headings):
            hint = nearest(name, [*headings, *(step.name for step in calc.steps)])
            raise InputError(f"{name!r} is neither a step nor a heading of this calculation.{hint}")
    chosen, inside = [], False
    for record, following in zip(every, [*every[1:], None], strict=True):
        if isinstance(record, Heading):
            inside = record.text.startswith(tuple(groups))
        step = following if isinstance(record, Working) else record
        if inside or (isinstance(step, Step) and step.name in steps):
            chosen.append(record)
    return records(calc, chosen)


def _worded(item: object, unit: Unit, system: str) -> str:
    """An input that is no plain number, such as one of the spans or openings, in the units of display."""
    if isinstance(item, int | float) and unit.name:
        return quantity(item * unit.size, unit, system)
    return item.worded(*UNITS["mm"].shown(system)) if hasattr(item, "worded") else str(item)


def input_rows(calc: Worked, lines: Lines, only: Container[str] | None = None) -> list[tuple[str, str, str]]:
    """The meaning, symbol and value of each input that was used. An input that is no number has no symbol."""
    rows, used = [], calc.sheet.inputs
    for name in filter(used.__contains__, calc.method.vocabulary):
        if name != "units" and (only is None or name in only):
            known, value = calc.method.vocabulary[name], used[name]
            meaning = known.meaning + ("" if name in calc.supplied else " (default)")
            if known.numeric:
                rows.append((meaning, lines.symbol(name), lines.quantity(value, known.unit)))
            elif value != ():
                items = value if isinstance(value, tuple) else (value,)
                rows.append((meaning, "", "; ".join(_worded(item, known.unit, calc.system) for item in items)))
    return rows


def inputs(calc: Worked) -> str:
    """The inputs that were used, as a Markdown table."""
    rows = [(m, f"${s} = {v}$" if s else escape(v)) for m, s, v in input_rows(calc, lines_of(calc))]
    unused = f"\n\nNot used by this method: {', '.join(f'`{name}`' for name in calc.unused)}." if calc.unused else ""
    return "#### Inputs\n\n" + table(["Input", "Value"], rows) + unused


def warnings(calc: Worked) -> str:
    """The warnings, as Markdown quotations."""
    return "\n\n".join(f"> **Warning.** {prose(text, calc.method)}" for text in calc.warnings)


def verdict_rows(calc: Worked, lines: Lines) -> list[tuple[str, str, str, str]]:
    """The meaning, inequality, numbers and verdict of each check."""
    rows, (le, gt) = [], (r"\le", ">") if lines.latex else ("<=", ">")
    for check in calc.checks:
        left, holds = check.rule.left, check.holds
        numbers = lines.quantity(check.left, left.unit), lines.quantity(check.right, left.unit)
        verdict = "✓ holds" if holds else "✗ fails" if check.decisive else "exceeded"
        meaning = left.label() if lines.latex else left.label().replace("*", "")
        rows.append((meaning, lines.inequality(check.rule), f" {le if holds else gt} ".join(numbers), verdict))
    return rows


def on_recall(calc: Worked) -> str:
    """A sentence on what the verdict owes to recall; empty if nothing."""
    names = dict.fromkeys(found.name or f"the rule “{found.meaning}”" for found in calc.recalled)
    if not names:
        return ""
    return f"This verdict rests on recall, not on a source, for {', '.join(names)}. Confirm that in the standard."


def verdicts(calc: Worked) -> str:
    """The table of checks and the conclusion, as Markdown."""
    rows = [(prose(m, calc.method), f"${r}$", f"${n}$", v) for m, r, n, v in verdict_rows(calc, lines_of(calc))]
    blocks = [table(["Check", "Rule", "Numbers", "Verdict"], rows)] if rows else []
    blocks += [f"**{prose(text, calc.method)}**" for text, _ in calc.sheet.conclusions]
    if calc.recalled:
        blocks.append(prose(on_recall(calc), calc.method))
    return "\n\n".join(blocks)


def headline(calc: Worked, names: Sequence[str] = ()) -> list[str]:
    """The steps behind these names, or behind the method's headline results."""
    for name in names:
        calc[name]
    chosen = names or [name for name in calc.method.results if name in calc]
    return list(dict.fromkeys(calc.method.key(name) for name in chosen))


def sweep_table(calc: Worked, names: Sequence[str] = (), most: int = 12) -> tuple[list[str], list[list[Entry]]]:
    """The varied inputs and the results of a sweep's first cases, in displayed units."""
    columns = list(
        dict.fromkeys([*(n for n, v in calc.supplied.items() if is_array(v) and n in calc), *headline(calc, names)])
    )
    units = [UNITS[calc.unit(name)] for name in columns]
    data = [np.ma.ravel(calc[n])[:most] * u.size / u.shown(calc.system)[1] for n, u in zip(columns, units, strict=True)]
    return columns, [list(row) for row in zip(*(column.tolist() for column in data), strict=True)]


def summary(calc: Worked, names: Sequence[str] = ()) -> str:
    """A Markdown table of these steps, or of the headline results, with the warnings."""
    if calc.shape:
        columns, rows = sweep_table(calc, names)
        more = int(np.prod(calc.shape)) - len(rows)
        body = table([_headed(calc, name, calc.unit(name)) for name in columns], rows)
        body += f"\n\n… and {more} more cases." if more else ""
    else:
        lines, rows = lines_of(calc), []
        meanings = {name: known.meaning for name, known in calc.method.vocabulary.items()}
        meanings |= {step.name: step.formula.meaning for step in calc.steps}
        for name in headline(calc, names):
            label, size = calc.sheet.units[name].shown(calc.system)
            value = f"{cell(calc.sheet.values[name] / size)} {label}".rstrip()
            rows.append([prose(meanings[name], calc.method), f"${lines.symbol(name)}$", value])
        body = table(["Result", "Symbol", "Value"], rows)
    return "\n\n".join(filter(None, [body, warnings(calc)]))


def verdict_first(calc: Worked) -> str:
    """A paragraph to open a sheet with: the verdict and the chief results."""
    if calc.shape:
        return "" if calc.ok is None else f"> **Verdict.** {np.sum(calc.ok)} of {np.size(calc.ok)} cases pass."
    lines, names = lines_of(calc), headline(calc)
    chief = [name for name in ("V_R", "utilisation") if name in names] or names
    numbers = [f"${lines.symbol(n)} = {lines.quantity(calc.sheet.values[n], calc.sheet.units[n])}$" for n in chief]
    sentences = [text for text, _ in calc.sheet.conclusions]
    if calc.checks and not sentences:
        sentences.append("Every check holds." if calc.ok else "A check fails.")
    if calc.warnings:
        sentences.append("Read the warnings below.")
    said = prose(" ".join([*sentences, on_recall(calc)]), calc.method)
    return f"> **{'Verdict' if calc.checks else 'Result'}.** {'; '.join(numbers)}. {said}" if numbers or said else ""


def whole(calc: Worked, drawing: str = "") -> str:
    """The whole sheet as Markdown. `drawing` is Markdown too, and follows the inputs."""
    title = f"**{escape(calc.title)}** · {calc.method.title}" if calc.title else f"**{calc.method.title}**"
    if calc.shape:
        return f"{title}\n\n{summary(calc)}"
    closing = verdicts(calc)
    blocks = [title, warnings(calc), inputs(calc), drawing, records(calc, calc.sheet.records)]
    return "\n\n".join(filter(None, [*blocks, closing and "#### Verdict", closing]))
