"""What a handout holds and in which order: worked solutions into a `Document`."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from fluidsym.algebra.tree import Measure
from fluidsym.messages import Message
from fluidsym.render.document import (
    Block,
    Bullets,
    Document,
    Equation,
    Grid,
    Listing,
    Paragraph,
    Picture,
    Section,
    spans_width,
)
from fluidsym.render.maths.boxes import NO_BREAK, printable
from fluidsym.render.maths.notation import chain
from fluidsym.render.maths.numerals import measure, unit_symbol
from fluidsym.render.maths.typed import split_maths
from fluidsym.render.ties import tied
from fluidsym.render.wording import Spans, phrase, plain, sentence
from fluidsym.steps.records import Cell, Datum, Figure, Heading, Line, Part, Step, Table, Worked

Content: TypeAlias = Literal["solutions", "answers", "statements"]

# The only figure that gives no answer away, so it goes with the statement.
_SKETCH = "sketch"
_LABEL_WIDTH = 3.0  # ems
# In a statement, a line that starts like "a)", "2." or "-" is a question of its own.
_NEW_PARAGRAPH = re.compile(r"\n\s*\n|\n(?=[ \t]*(?:\(?(?:[0-9]{1,2}|[a-zA-Z]|[ivx]+)°?[.)]|[-–•*])\s)")


def outline(sheets: Sequence[Worked], lang: str, content: Content = "solutions", title: str = "") -> Document:
    """One problem stands alone under its own title; several are numbered."""
    builder = _Builder(lang, content)
    if len(sheets) == 1 and not title:
        return Document(lang, _typed(sheets[0].title), tuple(builder.problem(sheets[0])))
    blocks: list[Block] = []
    for number, worked in enumerate(sheets, 1):
        heading = _typed(worked.title)
        if len(sheets) > 1:
            key = "layout.titled_exercise" if heading else "layout.exercise"
            heading = (*sentence(Message(key, number=number), lang), *heading)
        body = tuple(builder.problem(worked))
        blocks += [Section("problem", heading, body)] if heading else body
    return Document(lang, _typed(title), tuple(blocks))


def step_section(step: Step, lang: str, number: int | None = None) -> Section:
    title = sentence(step.title, lang)
    return Section(
        "step", title if number is None else (f"{number}.{NO_BREAK}", *title), _with_labels(_parts(step.parts, lang))
    )


class _Builder:
    def __init__(self, lang: str, content: Content) -> None:
        self.lang, self.content = lang, content
        self.figure_numbers = itertools.count(1)

    def problem(self, worked: Worked, parent: Worked | None = None) -> Iterator[Block]:
        if self.content != "answers":
            yield from self.statement(worked, parent)
        if self.content == "statements":
            changed = [part for part in worked.setting if parent is None or part not in parent.setting]
            yield from _parts(changed, self.lang)
        if self.content == "statements" and (parent is None or worked.questions != parent.questions):
            yield from self.listed("questions", worked.questions)
        if self.content == "solutions":
            yield from self.working(worked, parent)
        if self.content != "statements":
            yield from self.outcome(worked)
        if self.content == "solutions":
            yield from self.pictures(figure for figure in worked.figures if not figure.name.startswith(_SKETCH))
        for case in worked.cases:
            title = _typed(case.title) or sentence(Message("layout.case", name=case.case), self.lang)
            yield Section("case", title, tuple(self.problem(case, worked)))

    def statement(self, worked: Worked, parent: Worked | None) -> Iterator[Block]:
        """A case shows only what it changes."""
        if parent is None or worked.statement != parent.statement:
            yield from (Paragraph(_prose(text)) for text in _NEW_PARAGRAPH.split(worked.statement) if text.strip())
        if parent is None:
            if worked.source:
                yield Paragraph(
                    sentence(Message("layout.source", source=_one_line(worked.source)), self.lang), "source"
                )
            yield from self.pictures(figure for figure in worked.figures if figure.name.startswith(_SKETCH))
        data = [datum for datum in worked.data if parent is None or datum not in parent.data]
        yield from self.listed(
            "data", [_unconverted(_unanswered(each)) for each in data] if self.content == "statements" else data
        )

    def working(self, worked: Worked, parent: Worked | None) -> Iterator[Block]:
        assumptions = [each for each in worked.assumptions if parent is None or each not in parent.assumptions]
        if assumptions:
            yield Section("part", self.heading("assumptions"), (self.bullets(assumptions),))
        steps = [step_section(step, self.lang, number) for number, step in enumerate(worked.steps, 1)]
        if steps:
            yield Section("part", self.heading(worked.heading), tuple(steps))

    def outcome(self, worked: Worked) -> Iterator[Block]:
        if worked.refusal:
            reasons = tuple(Paragraph(sentence(reason, self.lang)) for reason in worked.refusal)
            yield Section("refusal", self.heading(f"refusal.{worked.status}|layout.refusal.no_solution"), reasons)
        verdicts = [Paragraph(sentence(verdict, self.lang), "verdict") for verdict in worked.verdicts]
        body: list[Block] = [self.listing(worked.results), *verdicts] if worked.results else [*verdicts]
        if body and self.content == "answers" and not worked.refusal:
            yield from body
        elif body:
            key = "found_so_far" if worked.refusal else "results" if len(worked.results) != 1 else "result"
            yield Section("results", self.heading(key), tuple(body))
        if worked.warnings:
            key = "warnings" if len(worked.warnings) > 1 else "warning"
            yield Section("warnings", self.heading(key), (self.bullets(worked.warnings),))

    def heading(self, name: str) -> Spans:
        return sentence(Message(f"layout.{name}"), self.lang)

    def bullets(self, messages: Sequence[Message]) -> Bullets:
        return Bullets(tuple(sentence(message, self.lang) for message in messages))

    def listed(self, name: str, data: Sequence[Datum]) -> Iterator[Block]:
        if data:
            yield Section("part", self.heading(name), (self.listing(data),))

    def listing(self, data: Sequence[Datum]) -> Listing:
        entries = ((sentence(datum.description or [], self.lang), chain(datum.line, self.lang)) for datum in data)
        return Listing(tuple(entries), plain(self.heading("colon")))

    def pictures(self, figures: Iterable[Figure]) -> list[Block]:
        pictures: list[Block] = []
        for figure in figures:
            number = next(self.figure_numbers)
            caption = sentence(Message("layout.figure", number=number, caption=figure.caption), self.lang)
            pictures.append(Picture(figure, caption, f"{number}-{re.sub('[^A-Za-z0-9]+', '-', figure.name)}"))
        return pictures


def _unanswered(datum: Datum) -> Datum:
    """What a case takes from the problem above may be that problem's answer."""
    inherited = datum.description and datum.description.key == "describe.inherited"
    return replace(datum, line=Line(datum.line.sides[:1])) if inherited else datum


def _unconverted(datum: Datum) -> Datum:
    """Converting the units is the student's job."""
    sides = datum.line.sides
    converted = len(sides) > 2 and all(isinstance(each, Measure) for each in sides[-2:])
    return replace(datum, line=Line(sides[:-1])) if converted else datum


def _one_line(text: str) -> str:
    return re.sub(r"[ \t\r\n\f\v\x85\u2028\u2029]+", " ", text).strip()


def _typed(text: str) -> Spans:
    return tuple(span for span in split_maths(printable(_one_line(text))) if span != "")


def _prose(text: str) -> Spans:
    return tuple(tied(span) if isinstance(span, str) else span for span in _typed(text))


def _parts(all_parts: Iterable[Part], lang: str) -> Iterator[Block]:
    for is_prose, parts in itertools.groupby(all_parts, lambda part: isinstance(part, Message)):
        if is_prose:
            yield Paragraph(tuple(span for part in parts for span in (" ", *sentence(part, lang)))[1:])
            continue
        for part in parts:
            if isinstance(part, Table):
                yield grid(part, lang)
            elif isinstance(part, Line):
                yield from _equations(part, lang)


def _with_labels(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """A lone "Hence" goes in the margin of its equation, and saves a line."""
    merged: list[Block] = []
    for block in blocks:
        before = merged[-1].spans if merged and isinstance(merged[-1], Paragraph) else ()
        is_word = bool(before) and all(isinstance(span, str) for span in before) and spans_width(before) <= _LABEL_WIDTH
        if is_word and isinstance(block, Equation) and not block.label:
            merged[-1] = replace(block, label=plain(before))
        else:
            merged.append(block)
    return tuple(merged)


def _equations(line: Line, lang: str) -> Iterator[Equation]:
    """Where the language has a label for it, the numbers are put in on a line of their own."""
    label, start = plain(phrase(Message("layout.numbers_put_in"), lang)), line.numbers_from or 0
    relations = tuple(line.relation(index) for index in range(len(line.sides) - 1))
    if not label or not 2 <= start < len(line.sides) or set(relations[:start]) - {"=", "≈"}:
        yield Equation(chain(line, lang))
        return
    first = "≈" if "≈" in relations[:start] else "="
    yield Equation(chain(Line(line.sides[:start], relations), lang))
    numbers = replace(line, sides=(line.sides[0], *line.sides[start:]), relations=(first, *relations[start:]))
    yield Equation(chain(numbers, lang), label)


def grid(table: Table, lang: str) -> Grid:
    head = tuple(_column_title(heading, lang) for heading in table.headings)
    rows = (itertools.zip_longest(cells[: len(head)], table.headings, fillvalue="") for cells in table.rows)
    return Grid(head, tuple(tuple(_cell(cell, heading, lang) for cell, heading in cells) for cells in rows))


def _column_title(heading: Heading, lang: str) -> Spans:
    unit = (" (", unit_symbol(heading.unit, lang), ")") if heading.unit else ()
    return (*sentence(heading.content, lang), *unit)


def _cell(cell: Cell, heading: Heading | str, lang: str) -> Spans:
    if isinstance(cell, Measure) and isinstance(heading, Heading):
        # A value in another unit than its column's keeps its own.
        return (measure(cell, lang, with_unit=not heading.unit or cell.unit.symbol != heading.unit),)
    return phrase(cell, lang)
