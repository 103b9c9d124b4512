"""The form for one's own case: choose a method, enter the data, and have the working marked."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

import ipywidgets as w

from punchlib import catalogue, methods
from punchlib.api import Result, calculate
from punchlib.calc.errors import InputError
from punchlib.marking.marks import Marks
from punchlib.views.drawings import has_drawing
from punchlib.views.situations import sketch
from punchlib.widgets.answer_boxes import AnswerBoxes
from punchlib.widgets.controls import html
from punchlib.widgets.fields import Field, Row, as_text, with_unit
from punchlib.widgets.notebook import STYLE

_STYLE = """<style>
.punchlib-checker { max-width: 1150px; margin: 0 auto; font-size: 14px; color: var(--jp-ui-font-color1) }
.punchlib-checker h3 { margin: 1em 0 0.2em }
.punchlib-checker .widget-html-content { line-height: 1.4 }
.punchlib-checker .widget-hbox { flex-wrap: wrap; column-gap: 8px; align-items: flex-start }
.punchlib-checker .widget-dropdown { flex-wrap: nowrap }
.punchlib-checker select { height: var(--jp-widgets-inline-height) }
.punchlib-checker .widget-upload { font-size: 0 }
.punchlib-checker .widget-upload::after { content: "Open a case"; font-size: 13px }
.jp-Cell:has(.punchlib-checker), .jp-Cell :has(.punchlib-checker) { overflow: visible !important }
.punchlib-wide .widget-label { flex-basis: 28% !important }
.punchlib-checker.widget-box, .punchlib-checker .widget-box { overflow: visible }
.punchlib-checker .punchlib-row > :first-child { flex-wrap: nowrap; flex: 0 1 470px; width: auto; align-items: center }
.punchlib-row .widget-label { flex: 0 0 64%; width: auto; overflow: visible; line-height: 1.25 }
.punchlib-row input, .punchlib-row select { min-width: 0 }
.punchlib-message { flex: 1 1 200px; margin: 0 4px; align-self: center }
.punchlib-data { flex: 0 1 520px; min-width: 0 }
.punchlib-plan { flex: 1 1 380px; min-width: 0; position: sticky; top: 0 }
.punchlib-plan svg { max-width: 100%; height: auto }
.punchlib-checker a[download] { color: var(--jp-content-link-color); text-decoration: underline }
</style>"""
_WORKING = "One result to a line, as you wrote it:\nu₁ = 4·400 + 4π·200 = 4113 mm\nvRd,c = 0,746 MPa"
_GROUPS = {
    "Shape and edges": "D edge_left edge_right edge_bottom edge_top wall lH hH",
    "Moments": "Mx My ex ey moment_about beta_method product_of_inertia",
    "Depths and bars": "dx dy rho_x rho_y top_x top_y c_nom fy",
    "Openings": "openings opening_rule",
    "Footing": "Bx By foundation",
    "Shear reinforcement": "system rails rows s0 sr phi_w fyw alpha cover",
}
# Other ways to state a datum. The example's value gives way to them, or it would silently be used instead.
_STATED_BY = {
    "cx": "D",
    "cy": "D",
    "d": "dx dy top_x top_y",
    "rho": "rho_x rho_y top_x top_y",
    "fc": "fcu",
    "fcu": "fc",
    "q": "g p",
    "g": "q",
    "p": "q",
}


def _display(output: w.Output, markdown: str) -> None:
    data = {"text/markdown": markdown, "text/plain": markdown}
    output.outputs = ({"output_type": "display_data", "data": data, "metadata": {}},) if markdown else ()


def _heading(text: str, words: str) -> w.HTML:
    return w.HTML(f"<h3>{text}</h3>{words}")


class Checker:
    """The form and what is typed in it. `calc` is the case, or None while its data cannot be used; `marks` likewise."""

    def __init__(self) -> None:
        self.calc: Result | None = None
        self.marks: Marks | None = None
        self.fields: dict[str, Field] = {}
        self.answers = AnswerBoxes(self.mark)
        self._example: dict[str, str] = {}  # what the fields were filled with
        self._is_punching = True
        self._typed: dict[bool, dict[str, str]] = {True: {}, False: {}}  # for punching, and for the other methods
        self._busy = False
        offered = [each for each in map(methods.method, methods.METHODS) if not each.slow]
        self.method = w.Dropdown(options=[(each.title, each.name) for each in offered], description="Method")
        self.method.layout.width = "min(560px, 98%)"
        self.units = w.Dropdown(options=[("SI: mm, MPa, kN", "SI"), ("US: in, psi, kip", "US")], description="Units")
        self.title = w.Text(description="Title", placeholder="for the sheet", continuous_update=False)
        self.given = Row(w.Text(placeholder="beta = 1.2; k = 2", continuous_update=False), self.recalculate)
        self.given.box.description = "Steps to take as given"
        self.problem, self.plan = w.HTML(), w.HTML().add_class("punchlib-plan")
        self._common, self._more = w.VBox(), w.VBox()
        self.working = w.Textarea(placeholder=_WORKING, rows=12, description="Working", layout={"width": "98%"})
        self.check = w.Button(description="Check my working", button_style="primary", layout={"width": "auto"})
        self.tabs = w.Tab([self.answers.widget, w.VBox([self.working, self.check])])
        self.tabs.titles = ("A box for each step", "Paste the working")
        self.marked, self.solution = w.Output(), w.Output()
        self.reveal = w.ToggleButton(description="Worked solution", layout={"width": "160px"})
        more = w.Accordion([w.VBox([self._more, self.given.widget])], titles=["More data"])
        self._folded, self._groups = more, {title: w.HTML(f"<b>{title}</b>") for title in (*_GROUPS, "Other")}
        self.parts = [
            w.HTML(STYLE + _STYLE, layout={"display": "none"}),
            _heading("1. Method", ""),
            w.HBox([self.method, self.units, self.title]),
            _heading("2. Data", "Type over the example. A number may carry its own unit: 25 cm, 1.2 %, C30/37."),
            w.HBox([w.VBox([self._common, self.problem, more]).add_class("punchlib-data"), self.plan]),
            _heading("3. Your working", "Give as many steps as you have. A bare number is in the unit that is shown."),
            self.tabs,
            self.marked,
            self.reveal,
            self.solution,
        ]
        self.changed = lambda: None  # told whenever the case or its marks may have changed
        self.method.observe(lambda _: self._make_fields(), "value")
        self.units.observe(lambda change: self._convert(change.old), "value")
        self.title.observe(lambda _: self.recalculate(), "value")
        self.check.on_click(lambda _: self.mark())
        self.tabs.observe(lambda _: self.mark(), "selected_index")
        self.working.observe(lambda _: self.changed(), "value")
        self.reveal.observe(lambda _: self._solve(), "value")
        self._make_fields()

    @contextmanager
    def _at_once(self) -> Iterator[None]:
        """Several changes, with one calculation at their end."""
        before, self._busy = self._busy, True
        try:
            yield
        finally:
            self._busy = before
        self.recalculate()

    def choose(self, method: str) -> None:
        """Switch to a method by name."""
        chosen = methods.method(method)
        if chosen.name not in dict(self.method.options).values():
            raise InputError(f"{chosen.name} takes too long for this form. Use `punchlib calc`.")
        self.method.value = chosen.name

    def _make_fields(self) -> None:
        """Make the chosen method's fields. Data that were changed carry over to a method of the same kind."""
        method = methods.method(self.method.value)
        texts = {name: field.box.value for name, field in self.fields.items()}
        if self._typed[self._is_punching] or texts != self._example:
            self._typed[self._is_punching] |= texts
        self._is_punching = "V_R" in method.results
        taken = [known for known in catalogue.inputs_of(method) if known.name != "units"]
        with self._at_once():
            self.fields = {known.name: Field(known, partial(self._entered, known.name)) for known in taken}
            example, self._example = catalogue.example(method), {}
            for name, field in self.fields.items():
                self._example[name] = field.example(example.get(name, ""), self.units.value)
                self._put(field, self._typed[self._is_punching].get(name, self._example[name]))
            self._arrange()

    def _entered(self, name: str) -> None:
        if self._busy:
            return
        with self._at_once():
            for other, field in self.fields.items() if self.fields[name].box.value.strip() else ():
                if name in _STATED_BY.get(other, "").split() and field.box.value == self._example[other]:
                    field.box.value = ""

    def _put(self, field: Field, text: str) -> bool:
        """Fill a field; False if it has no such choice."""
        if field.known.choices:
            text = next((choice for choice in field.known.choices if choice.lower() == text.lower()), "")
        field.box.value = text
        return bool(text)

    def _arrange(self) -> None:
        method = methods.method(self.method.value)
        example = catalogue.example(method)
        for name, field in self.fields.items():
            field.show(method.shown.get(name, name), self.units.value)
        common = [name for name, field in self.fields.items() if name in example or not example or field.box.value]
        self._common.children = [self.fields[name].widget for name in common]
        rest = {name: field.widget for name, field in self.fields.items() if name not in common}
        self._folded.titles = ["More data: edges, moments, openings and others" if "Mx" in self.fields else "More data"]
        groups = {title: [rest.pop(name) for name in names.split() if name in rest] for title, names in _GROUPS.items()}
        groups["Other"] = list(rest.values())
        self._more.children = [row for title, rows in groups.items() if rows for row in (self._groups[title], *rows)]

    def _convert(self, old: str) -> None:
        """A change of system changes what a bare number means, so each is given its old unit.

        An example that nobody has touched is restated in round numbers instead.
        """
        if self._busy:
            return
        method = methods.method(self.method.value)
        with self._at_once():
            is_example = all(field.box.value == self._example[name] for name, field in self.fields.items())
            is_example &= not (self.working.value.strip() or self.answers.typed(method, old))
            example = catalogue.example(method)
            for name, field in self.fields.items():
                fresh = field.example(example.get(name, ""), self.units.value)
                self._example[name] = fresh if is_example else field.spelt_out(old, self._example[name])
                field.box.value = fresh if is_example else field.spelt_out(old)
            self._typed = {True: {}, False: {}}
            self.given.box.value = "; ".join(f"{name} = {value}" for name, value in self._given(old).items())
            for name in self.answers.keys() & method.steps.keys():
                box = self.answers[name].box
                box.value = with_unit(box.value, method.steps[name].unit, old)
            self._arrange()

    def _given(self, system: str) -> dict[str, str]:
        method, found = methods.method(self.method.value), {}
        for pair in filter(str.strip, self.given.box.value.split(";")):
            name, _, text = (part.strip() for part in pair.partition("="))
            found[name] = with_unit(text, method.definition(name).unit, system) if method.knows(name) else text
        return found

    def inputs(self) -> dict[str, Any]:
        """What is typed as data, with units, whether or not it can be used."""
        found: dict[str, Any] = {}
        for name, field in self.fields.items():
            try:
                found[name] = field.value(self.units.value)
            except InputError:
                found[name] = field.box.value
        found = {name: value for name, value in found.items() if value is not None}
        return found | self._given(self.units.value) | {"units": self.units.value}

    def load(
        self,
        method: str,
        inputs: Mapping[str, Any],
        title: str = "",
        answers: Mapping[str, Any] = {},
        working: str = "",
    ) -> None:
        """Fill the form from a case, in which a bare number is in SI units. A value that is wrong shows its message."""
        chosen = methods.method(method)
        system = "US" if str(inputs.get("units", "")).strip().upper() == "US" else "SI"
        with self._at_once():
            self.choose(method)
            self.units.value, self.title.value = system, title
            for row in (*self.fields.values(), *self.answers.values()):
                row.box.value = ""
            self._typed, others = {True: {}, False: {}}, []
            for written, value in inputs.items():
                name, text = chosen.key(written), as_text(value)
                if field := self.fields.get(name):
                    if self._put(field, text if system == "SI" else field.spelt_out("SI", text)):
                        continue
                elif name in chosen.steps and system == "US":
                    text = with_unit(text, chosen.steps[name].unit, "SI")
                if name != "units" and text:
                    others.append(f"{written} = {text}")
            self.given.box.value = "; ".join(others)
            lines = [working.strip()] if working.strip() else []
            for written, value in answers.items():
                if (name := chosen.key(written)) in chosen.steps:
                    self.answers[name].box.value = (
                        with_unit(str(value), chosen.steps[name].unit, "SI") if system == "US" else str(value)
                    )
                else:
                    lines.append(f"{written} = {value}")
            self.working.value, self.tabs.selected_index = "\n".join(lines), int(bool(lines))
            self._arrange()

    def recalculate(self) -> None:
        """Work the case again. A bad value gets its message beside its field."""
        if self._busy:
            return
        self.calc, self.problem.value, readable = None, "", True
        self.given.complain("")
        for field in self.fields.values():
            field.complain("")
            try:
                if (value := field.value(self.units.value)) is not None:
                    # As typed where that means the same, since a bare 1.2 earns a hint on % or m.
                    field.known.read(
                        _number(field.box.value) if self.units.value == "SI" and field.known.numeric else value
                    )
            except InputError as error:
                field.complain(str(error))
                readable = False
        try:
            if readable:
                self.calc = calculate(self.method.value, **{"title": self.title.value} | self.inputs())
        except InputError as error:
            self._blame(str(error))
        if self.calc and "d" in self.calc.supplied and self.calc.supplied.keys() & _STATED_BY["d"].split():
            self.fields["d"].complain("This depth is used, and not that of the bars. Empty it to use theirs.")
        self._redraw()
        self.mark()
        self._solve()

    def _blame(self, message: str) -> None:
        """Put a message about the whole case beside the first field that it names, and where it cannot be missed."""
        named = [word for word in re.findall(r"\w+", message) if word in self.fields or word in self._given("SI")]
        row = self.fields.get(named[0], self.given) if named else None
        if row:
            row.complain(message)
        if not row or row.widget not in self._common.children:
            self.problem.value = f'<p class="punchlib-error" role="alert">{html(message)}</p>'

    def _redraw(self) -> None:
        if not self.calc:
            self.plan.value = "<p>The drawing returns when the data can be used.</p>"
            return
        calc = self.calc
        notes = "".join(f"<p><b>Warning.</b> {html(text)}</p>" for text in calc.warnings)
        figure = sketch(calc) or (calc.figure() if has_drawing(calc) else None)  # the sketch gives no answer away
        self.plan.value = (figure.svg() if figure else "") + notes
        self.answers.show(calc)

    def mark(self) -> None:
        """Mark the boxes or the pasted working, whichever is open."""
        if self._busy:
            return
        self.marks, said = None, ""
        for row in self.answers.values():
            row.complain("")
        try:
            if self.calc and self.tabs.selected_index == 1:
                self.marks = self.calc.check(self.working.value) if self.working.value.strip() else None
            elif self.calc:
                self.marks = self.answers.mark(self.calc)
        except InputError as error:
            said = f'<p class="punchlib-error" role="alert">{html(str(error))}</p>'
        _display(self.marked, said if self.marks is None else self.marks.markdown())
        self.changed()

    def _solve(self) -> None:
        _display(self.solution, self.calc.markdown() if self.calc and self.reveal.value else "")


def _number(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
