"""A table as a form or Moodle exports it, brought to one row for each student and one column for each answer."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fluidsym.reading.tables import Row, Table
from fluidsym.teaching.grading.headings import is_a_unit
from fluidsym.teaching.table_words import is_one_of, words_of

_PART = re.compile(r"(?:^|; )(?:part|partie)\s([0-9]{1,2})\s?:")  # of a cloze question, in Moodle's table of responses
_VARIANT_IN_TEXT = re.compile(r"\s*(?i:variante?)\s([0-9]{1,4})")


def with_units_joined(table: Table) -> Table:
    """A row of units under the headings is part of them, and no student."""
    cells = [each.strip("[]() ") for each in table.rows[0].cells] if table.rows else []
    units = [each for each in cells if each.strip("-–")]
    if not units or cells[0].strip("-–") or table.overflows(table.rows[0]) or not all(map(is_a_unit, units)):
        return table
    pairs = zip(table.headings, cells, strict=True)
    headings = tuple(f"{heading} [{unit}]" if unit in units else heading for heading, unit in pairs)
    return replace(table, headings=headings, rows=table.rows[1:])


def unfolded(table: Table) -> Table:
    """A Moodle export, with a column for each part of its cloze question, and one for the variant that it shows."""
    for at in _numbered(table, "response"):
        parts = [_PART.split(row.cells[at]) for row in table.rows]
        if numbers := range(1, 1 + max((int(number) for each in parts for number in each[1::2]), default=0)):
            typed = [dict(zip(map(int, each[1::2]), each[2::2], strict=True)) for each in parts]
            cells = [tuple(each.get(number, "").strip() for number in numbers) for each in typed]
            word = table.headings[at].split()[0]
            table = _spliced(table, at, [f"{word} {number}" for number in numbers], cells)
            break
    texts = _numbered(table, "question")
    shown = [[found[1] for at in texts if (found := _VARIANT_IN_TEXT.match(row.cells[at]))] for row in table.rows]
    # Questions that were drawn from different variants give no one number, and their row is left unmarked.
    variants = [(", ".join(dict.fromkeys(each)),) for each in shown]
    return _spliced(table, texts[0], ["variant"], variants) if any(shown) else table


def _numbered(table: Table, entry: str) -> list[int]:
    return [at for at, heading in enumerate(table.headings) if is_one_of(entry, " ".join(words_of(heading)[:-1]))]


def _spliced(table: Table, at: int, headings: Sequence[str], cells: Sequence[tuple[str, ...]]) -> Table:
    rows = (
        Row(row.line, (*row.cells[:at], *new, *row.cells[at + 1 :])) for row, new in zip(table.rows, cells, strict=True)
    )
    return replace(table, headings=(*table.headings[:at], *headings, *table.headings[at + 1 :]), rows=tuple(rows))
