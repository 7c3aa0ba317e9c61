"""Which variant each student had."""

import re
from collections.abc import Sequence

import numpy as np

from fluidsym.messages import Message, Unreadable
from fluidsym.teaching.grading.agreement import Agreement, matches
from fluidsym.teaching.grading.answer_columns import Columns
from fluidsym.teaching.grading.evidence import (
    Evidence,
)
from fluidsym.teaching.grading.schemes import ORIGINAL, Scheme
from fluidsym.teaching.grading.submissions import Submission
from fluidsym.teaching.ranges import Draw
from fluidsym.teaching.variants.people import Identities
from fluidsym.teaching.variants.variants import DEFAULT_SEED, MAX_VARIANTS, Variants


class Assigner:
    def __init__(self, variants: Variants, columns: Columns, submissions: Sequence[Submission]) -> None:
        self.variants, self.columns, self.identities = variants, columns, Identities(columns.roles)
        self.rows = [each for each in submissions if each.counts]
        self.agreement = Agreement(variants.solved, [*columns.answers, *columns.data], self.rows)
        self.warnings: list[Message] = []

    def assign(self, seed: int | None, original: bool, has_roster: bool) -> Scheme:
        """Set each row's draw. Raises `Unreadable` rather than go on with variants that the class did not have."""
        seed = self._seed_in_table(seed)
        scheme = ORIGINAL if original or not self.variants.problem.varied else self._stated(seed)
        if self.variants.problem.varied and not original:
            evidence = Evidence(self.variants, self.columns, self.rows, self.agreement)
            said_nothing = seed is None and not has_roster and scheme.way == "by_id"
            if said_nothing and evidence.score(ORIGINAL).sum() > evidence.score(scheme).sum():
                scheme = ORIGINAL
            evidence.verify(scheme, insisted=seed is not None)
            self.warnings += evidence.warnings
        for row, draw in zip(self.rows, scheme.draws(self.variants, self.rows), strict=True):
            row.draw = draw
            if draw is None and row.answers:
                row.set_aside(self._why_none(scheme, row))
            row.variant = scheme.label(row) if scheme.way == "numbered" and draw is not None else ""
        if scheme.way != "original":
            self._check_each(scheme)
        return scheme

    def _seed_in_table(self, seed: int | None) -> int | None:
        stated = {int(each.seed) for each in self.rows if re.fullmatch("[0-9]{1,19}", each.seed)}
        return stated.pop() if seed is None and len(stated) == 1 else seed

    def _stated(self, seed: int | None) -> Scheme:
        if self.identities.column("variant") is not None:
            return Scheme("numbered", "variant", DEFAULT_SEED if seed is None else seed)
        if self.identities.kinds:
            return Scheme("by_id", "student", DEFAULT_SEED if seed is None else seed)
        if seed is not None:
            raise Unreadable("grade.whose", part=self.columns.table.name)
        return ORIGINAL

    def _why_none(self, scheme: Scheme, row: Submission) -> Message:
        if scheme.way == "numbered":
            return (
                Message("grade.row.bad_variant", variant=row.variant)
                if row.variant
                else Message("grade.row.no_variant")
            )
        return Message("roster.shortened", id=row.student.id) if row.student.id else Message("grade.row.no_id")

    def _check_each(self, scheme: Scheme) -> None:
        """A mistyped number or id gives one student somebody else's data."""
        agreement, count = self.agreement, len(self.columns.answers)
        owners = {each.draw: each for each in reversed(self.rows) if each.draw is not None}
        others: dict[Draw, Message] = {draw: row.student.heading for draw, row in owners.items()}
        if scheme.way == "numbered" and owners:
            highest = max(int(each.variant) for each in self.rows if each.variant)
            drawn = self.variants.numbered(
                min(max(highest, len(self.rows)) + 10, MAX_VARIANTS), scheme.seed, or_fewer=True
            )
            others = {each.draw: Message("variants.numbered", number=each.label) for each in drawn}
        others.setdefault(self.variants.original, ORIGINAL.message)
        theirs, names = agreement.right_values(list(others)), list(others.values())
        own = matches(agreement.typed, agreement.right_values([each.draw for each in self.rows]))
        for row, typed, right in zip(self.rows, agreement.typed, own, strict=True):
            given = np.isfinite(typed)
            if row.draw is not None and (given & ~right)[count:].any():
                row.set_aside(Message("grade.row.other_data"))
            if given.any() and not right[given].all():
                fits = np.flatnonzero(matches(typed, theirs)[:, given].all(axis=1))
                # One number among those of many variants agrees with some by chance.
                if len(fits) and ((given & ~right).sum() > 1 or len(others) <= 40):
                    row.doubt(Message("grade.row.fits_other", others=[names[each] for each in fits[:3]]))
                elif scheme.way == "by_id" and given.sum() > 1 and not right.any():
                    row.notes.append(Message("grade.row.nothing_right"))
