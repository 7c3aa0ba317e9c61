"""Whether a class had the variants that it is said to have had. Its answers are the evidence."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fluidsym.algebra.arrays import Array
from fluidsym.messages import Message, Unreadable
from fluidsym.teaching.grading.agreement import PLAIN, Agreement, matches
from fluidsym.teaching.grading.answer_columns import Columns
from fluidsym.teaching.grading.schemes import ORIGINAL, Scheme
from fluidsym.teaching.grading.submissions import Submission
from fluidsym.teaching.variants.people import Identities
from fluidsym.teaching.variants.variants import Variants

_USUAL_SEEDS = (*range(101), 123, 1234, 12345, *range(2020, 2041))
_SAMPLE = 24  # rows on which the other seeds are tried
_DECOYS = (-1, -2, -3, -4)  # seeds that nobody can have used: they show what agrees by chance
_ENOUGH_ROWS = 8  # to refuse a class that agrees with nothing
_CONVINCING, _NO_BETTER = 0.4, 0.15  # shares of the answers that chance leaves wrong


class Evidence:
    def __init__(self, variants: Variants, columns: Columns, rows: Sequence[Submission], agreement: Agreement) -> None:
        self.variants, self.columns, self.identities = variants, columns, Identities(columns.roles)
        self.rows, self.agreement = rows, agreement
        self.warnings: list[Message] = []

    def score(self, scheme: Scheme, indexes: Sequence[int] | None = None) -> Array:
        """How many of each row's numbers are right."""
        indexes = range(len(self.rows)) if indexes is None else indexes
        right = self.agreement.right_values(scheme.draws(self.variants, [self.rows[each] for each in indexes]))
        return np.asarray(matches(self.agreement.typed[list(indexes)], right).sum(axis=1))

    def verify(self, scheme: Scheme, insisted: bool) -> None:
        """Raises `Unreadable` if the class clearly had other variants, and adds to `warnings` if it may have."""
        base = scheme if scheme.way != "original" else Scheme("by_id", "student")
        numbers = np.isfinite(self.agreement.typed).sum(axis=1)
        sample = sorted(np.flatnonzero(numbers).tolist(), key=lambda at: _rank(base.label(self.rows[at])))[:_SAMPLE]
        if not sample:
            return
        own, total = self.score(scheme, sample), int(numbers[sample].sum())
        decoy = base if self.identities.kinds or base.way == "numbered" else None
        chance = np.mean([self.score(replace(decoy, seed=each), sample).sum() for each in _DECOYS]) if decoy else 0
        lead = float(own.sum() - chance)
        if own.sum() == total or lead >= max(3, _CONVINCING * (total - chance)):
            return
        scores = {each: self.score(each, sample) for each in self._rivals(scheme, sample)}
        best, *others = sorted(scores, key=lambda each: -scores[each].sum())
        top, second = scores[best].sum(), scores[others[0]].sum() if others else 0
        better, worse = int((scores[best] > own).sum()), int((scores[best] < own).sum())
        # Among so many seeds, the luckiest always agrees with a few answers.
        stands_out = top > 1.5 * second + 1 or total == top > second or (best == ORIGINAL and 2 * top > total)
        if stands_out and better >= 2 * worse + (1 if best == ORIGINAL else 3):
            option = self._option(best, scheme)
            raise Unreadable("grade.wrong_variants", used=scheme.message, likely=best.message, option=option)
        if own.sum() < top + 2 and self._answers_vary():
            if len(sample) >= _ENOUGH_ROWS and lead < _NO_BETTER * (total - chance) and not insisted:
                raise Unreadable("grade.fits_nothing", used=scheme.message, option=self._option(scheme, scheme))
            self.warnings.append(Message("grade.note.doubtful", used=scheme.message))
            if 2 * top > total and top > max(second, own.sum()):
                self.warnings.append(
                    Message("grade.note.likelier", likely=best.message, option=self._option(best, scheme))
                )

    def _answers_vary(self) -> bool:
        """If every variant has the same answers, it matters little which is taken."""
        drawn = [each.draw for each in self.variants.numbered(8, _DECOYS[0], or_fewer=True)]
        right = self.agreement.right_values(drawn)
        return not (matches(right[0, :, PLAIN], right) | np.isnan(right[..., PLAIN])).all()

    def _rivals(self, scheme: Scheme, sample: Sequence[int]) -> list[Scheme]:
        """Other seeds; and with this seed, the other ways in which variants may have been handed out."""
        rows, kinds = [self.rows[each] for each in sample], self.identities.kinds
        ways = [Scheme("by_id", kind, scheme.seed) for kind in kinds]
        if kinds[:1] == ["id"] and all(0 < _rank(each.student.id) <= 2 * len(self.rows) + 50 for each in rows):
            ways.append(Scheme("numbered", "id", scheme.seed))
        searched = [each for each in (scheme, *ways[:1], *ways[len(kinds) :]) if each.way != "original"]
        searched = list({each.way: each for each in reversed(searched)}.values())
        count = max(
            (_rank(each.label(row)) for each in searched if each.way == "numbered" for row in rows if each.label(row)),
            default=0,
        )
        seeds = _USUAL_SEEDS if count <= 300 else range(11)
        self.variants.prepare(
            seeds, count, [each.label(row) for each in searched if each.way == "by_id" for row in rows]
        )
        rivals = [ORIGINAL, *ways, *(replace(each, seed=seed) for each in searched for seed in seeds)]
        own = scheme.draws(self.variants, rows)
        drawn = {each: each.draws(self.variants, rows) for each in rivals}
        self.agreement.prepare(draw for draws in drawn.values() for draw in draws)
        distinct = {tuple(drawn[each]): each for each in reversed(rivals) if drawn[each] != own}
        return [each for each in dict.fromkeys(rivals) if each in distinct.values()] or [scheme]

    def _option(self, likely: Scheme, used: Scheme) -> str:
        if likely.way == "original":
            return "--original"
        options = [f"--seed {likely.seed}"]
        if used.way == "numbered" and likely.way == "by_id":
            options.append(f'--column "{self.columns.table.headings[self.identities.column("variant") or 0]}=ignore"')
        first = self.identities.kinds[:1] == [likely.source] and likely.way == "by_id"
        if not first and likely.source not in ("student", "variant"):
            at = self.identities.column(likely.source)
            role = "variant" if likely.way == "numbered" else "id"
            options.append("--roster TABLE" if at is None else f'--column "{self.columns.table.headings[at]}={role}"')
        return " ".join(options)


def _rank(label: str) -> int:
    """Low numbers are quicker to draw."""
    return int(label) if re.fullmatch("[0-9]{1,9}", label) else 10**9
