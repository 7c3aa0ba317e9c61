"""The ways in which variants may have been handed out to a class."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from fluidsym.messages import Message
from fluidsym.teaching.grading.submissions import Submission
from fluidsym.teaching.ranges import Draw
from fluidsym.teaching.variants.people import is_shortened
from fluidsym.teaching.variants.variants import DEFAULT_SEED, MAX_VARIANTS, Variants

_NUMBER = re.compile(r"[^0-9-]{0,20}([0-9]{1,9})(?:[.,]0+)?[^0-9]{0,5}")


@dataclass(frozen=True)
class Scheme:
    """How variants were handed out. `source` is what a row is known by: "variant", "student", or a kind of identity."""

    way: Literal["original", "numbered", "by_id"]
    source: str = ""
    seed: int = DEFAULT_SEED

    def label(self, row: Submission) -> str:
        text = {"variant": row.variant, "student": row.student.id, **row.identities}.get(self.source, "")
        if self.way != "numbered":
            return "" if is_shortened(text) else text
        found = _NUMBER.fullmatch(text)
        return str(int(found[1])) if found and 0 < int(found[1]) <= MAX_VARIANTS else ""

    def draws(self, variants: Variants, rows: Sequence[Submission]) -> list[Draw | None]:
        if self.way == "original":
            return [variants.original] * len(rows)
        labels = [self.label(each) for each in rows]
        known = list(dict.fromkeys(filter(None, labels)))
        if self.way == "by_id" or not known:
            drawn = variants.of_students(known, self.seed)
        else:
            drawn = variants.numbered(max(map(int, known)), self.seed, or_fewer=True)
        return list(map({each.label: each.draw for each in drawn}.get, labels))

    @property
    def message(self) -> Message:
        return Message(f"grade.scheme.{self.way}", seed=str(self.seed))


ORIGINAL = Scheme("original")
