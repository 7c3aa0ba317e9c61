"""The rows of a class's table, each as one student's answers. A faulty row is kept, with what is wrong with it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import Literal, TypeAlias

from fluidsym.locale import template
from fluidsym.messages import Message
from fluidsym.teaching.grading.answer_columns import Columns
from fluidsym.teaching.ranges import Draw
from fluidsym.teaching.table_words import is_one_of
from fluidsym.teaching.variants.people import Identities, Student

Status: TypeAlias = Literal["marked", "review", "superseded", "unmarked", "absent"]
_MOST_SPLIT_NUMBERS = 14


@dataclass
class Submission:
    line: int  # 0 for a student of the roster who sent nothing
    student: Student
    identities: dict[str, str] = field(default_factory=dict)
    cells: Sequence[str] = ()
    answers: dict[str, str] = field(default_factory=dict)  # by the name of their column; blank ones are left out
    variant: str = ""  # as typed
    seed: str = ""
    status: Status = "marked"
    notes: list[Message] = field(default_factory=list)
    draw: Draw | None = None

    @property
    def counts(self) -> bool:
        return self.status in ("marked", "review")

    def set_aside(self, why: Message) -> None:
        self.status = "unmarked"
        self.notes.append(why)

    def doubt(self, why: Message) -> None:
        self.status = "review" if self.status == "marked" else self.status
        self.notes.append(why)


def submissions_of(columns: Columns) -> list[Submission]:
    table, identities = columns.table, Identities(columns.roles)
    submissions, mark = [], template("layout.decimal_mark", columns.solved.problem.lang)
    for row in table.rows:
        mended = _with_decimal_commas(row.cells, columns) if table.overflows(row) and table.separator == "," else None
        cells = mended or row.cells
        submission = Submission(row.line, identities.student(cells), identities.of(cells), cells)
        typed = {each.name: re.sub(r"^'(?=[-+=0-9])", "", cells[each.at]) for each in columns.answers}
        if table.separator == ";":  # such a spreadsheet has a decimal comma, even in 2,037
            typed = {name: re.sub(r"^(-?[0-9]{1,3}),([0-9]{3})$", rf"\1{mark}\2", text) for name, text in typed.items()}
        submission.answers = {name: text for name, text in typed.items() if text.strip("-–— ")}
        submission.variant, submission.seed = (
            cells[at] if (at := identities.column(role)) is not None else "" for role in ("variant", "seed")
        )
        if any(is_one_of("total", each) for each in (cells[0], *submission.identities.values())):
            submission.set_aside(Message("grade.row.total"))
        elif mended:
            submission.doubt(Message("grade.row.commas"))
        elif table.overflows(row):
            # Cells beyond the last heading push nothing out of place unless a separator was typed in an answer.
            shifted = table.separator == "," or (table.separator and re.match(r"[-+−]?[0-9]", cells[-1]))
            note = Message("grade.row.too_many_cells", cells=(table.separator or " | ").join(cells)[:300])
            if shifted:
                submission.set_aside(note)
            else:
                submission.doubt(note)
        submissions.append(submission)
    return submissions


def _with_decimal_commas(cells: Sequence[str], columns: Columns) -> list[str] | None:
    """1,53 with no quotes was cut in two. It is joined again if there is only one way to get the right count."""
    first, excess = min(each.at for each in columns.answers), len(cells) - len(columns.table.headings)
    cuts = [
        at
        for at in range(first, len(cells) - 1)
        if re.fullmatch(r"[-+−]?[0-9]+", cells[at])
        and re.match(r"[0-9]+(?![0-9]*\.[0-9]+(?![0-9]*[\^⁻]))", cells[at + 1])
    ]
    if len(cuts) > _MOST_SPLIT_NUMBERS:
        return None
    ways = [each for each in combinations(cuts, excess) if all(b - a > 1 for a, b in pairwise(each))]
    if len(ways) != 1:
        return None
    joined = list(cells)
    for at in reversed(ways[0]):
        joined[at : at + 2] = [f"{joined[at]},{joined[at + 1]}"]
    return joined
