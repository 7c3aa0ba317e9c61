"""The unit of a column whose heading gives none: the one on the sheet, or SI if the sizes of its numbers say so."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from fluidsym.algebra.arrays import Array
from fluidsym.algebra.units import NUMBER
from fluidsym.messages import Message, Rejected
from fluidsym.teaching.grading.agreement import PLAIN, SHOWN, Agreement, matches
from fluidsym.teaching.grading.answer_columns import Column, Columns, unit_typed
from fluidsym.teaching.grading.submissions import Submission
from fluidsym.teaching.ranges import Draw
from fluidsym.teaching.variants.variants import DEFAULT_SEED, Variants

_MOSTLY = 0.75  # of a column: with so many bare numbers, the students were told which unit to use
_SAMPLE = 40  # variants, which show how large and how small a right number can be
_FAR = 0.5  # decades; a number that is farther out says nothing of its unit


def settle_units(variants: Variants, columns: Columns, rows: Sequence[Submission]) -> list[Message]:
    """Give such columns their unit, and return the note that says so."""
    settled = []
    for listed in (columns.data, columns.answers):
        for index, column in enumerate(listed):
            forms = _forms_by_unit(variants, column)
            if any(forms) and _needs_a_unit(column, rows):
                chosen = listed[index] = _likeliest(variants, column, forms, rows)
                if chosen.unit and (column.quantity.dimension != NUMBER or len(forms) > 1):
                    settled.append(chosen.submitted)
    return [Message("grade.note.bare", columns=settled)] if settled else []


def _needs_a_unit(column: Column, rows: Sequence[Submission]) -> bool:
    """One student's missing unit is a mistake in an answer, but not in a given that was copied from the sheet."""
    units = [unit for row in rows if row.cells and (unit := unit_typed(row.cells[column.at].lstrip("'"))) is not None]
    return not column.unit and "" in units and (bool(column.given) or units.count("") >= _MOSTLY * len(units))


def _forms_by_unit(variants: Variants, column: Column) -> dict[str, int]:
    """The units that it may be in, the sheet's first, each with the form of the right value that it measures."""
    shown = [column.item.unit] if column.item else []
    if column.given:
        shown += [*(vary.unit for vary in variants.problem.varied if vary.ref == column.subject), column.given.unit]
    forms = dict.fromkeys((unit.typed for unit in shown), SHOWN)
    forms.setdefault(column.quantity.unit.typed, PLAIN)
    return forms


def _likeliest(variants: Variants, column: Column, forms: dict[str, int], rows: Sequence[Submission]) -> Column:
    candidates = [replace(column, unit=unit) for unit in forms]
    agreement = Agreement(variants.solved, candidates, rows)
    right = agreement.right_values(_sample(variants))
    fits = [_fit(agreement.typed[:, at], right[:, at, form]) for at, form in enumerate(forms.values())]
    return candidates[fits.index(max(fits))]


def _sample(variants: Variants) -> list[Draw]:
    """The original first. Who had which variant is not known yet."""
    with suppress(Rejected):
        return [variants.original, *(each.draw for each in variants.numbered(_SAMPLE, DEFAULT_SEED, or_fewer=True))]
    return [variants.original]


def _fit(typed: Array, right: Array) -> float:
    """A number earns up to a point for lying among the `right` values, and one more for being the original's."""
    with np.errstate(all="ignore"):
        sizes, span = np.log10(np.abs(typed)), np.log10(np.abs(right))
        outside = np.maximum(np.fmin.reduce(span) - sizes, sizes - np.fmax.reduce(span))
    return float(np.nansum(1 - np.clip(outside / _FAR, 0, 1)) + matches(typed, right[:1]).sum())
