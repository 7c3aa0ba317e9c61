"""Carry out one move: find all its roots, by formula if there is one, and sort the possible from the impossible."""

import math
import random
from dataclasses import dataclass, replace

from fluidsym.algebra.evaluate import Values, evaluable, evaluate
from fluidsym.algebra.isolate import isolate
from fluidsym.algebra.tree import HALF, ZERO, Add, Expr, Pow, signed_terms
from fluidsym.solver.chains import of_possible_sign, put_in
from fluidsym.solver.dead_ends import unless_dead_end
from fluidsym.solver.plan import Move
from fluidsym.solver.searching import numeric_roots
from fluidsym.solver.trial import TRUE_WITHIN, Trial

PROBES = (-0.71, -0.29, 0.29, 0.53, 0.71, 1.13, 1.9, 4.3)  # times the typical value: if three are roots, any value is


@dataclass(frozen=True)
class Root:
    move: Move
    values: tuple[float, ...] = ()  # of `move.found`; empty where the data are letters


@dataclass(frozen=True)
class Roots:
    found: list[Root]
    attempt: Move  # what was tried, for when nothing was found
    any_value_fits: bool = False


def closed_forms(move: Move, values: Values) -> list[Expr]:
    if any(definition.implicit for definition in move.chain):
        return []
    if move.equation.iterated and move.equation.output == move.variable and not move.chain:
        return []
    sides = put_in(move.equation, move.chain)
    return unless_dead_end(sides, move.variable, lambda: isolate(*sides, move.variable, values)) or []


def roots_of(move: Move, formulas: list[Expr], values: Values) -> Roots:
    if any(variable.name not in values for variable in move.inputs):
        return Roots(_in_letters(move, formulas, values), move)
    move = replace(move, candidates=tuple(formulas))
    trial = Trial(move, values)
    results = [(evaluate(formula, values), formula) for formula in formulas]
    candidates: list[tuple[float, Expr | None]] = [
        (value, formula)
        for value, formula in results
        if not math.isnan(value) and (trial.is_root(value) or (value == 0 and trial.tends_to_a_root_at_zero()))
    ]
    attempt = replace(move, formula=formulas[0]) if formulas else move
    if (tolerance := identity_tolerance(move) if candidates else TRUE_WITHIN) and _any_value_fits(trial, tolerance):
        return Roots([], attempt, any_value_fits=True)
    if not candidates:
        # Also where a formula broke down for these numbers, as the quadratic one does when its leading term is 0.
        candidates = [(value, None) for value in numeric_roots(trial)]
    elif any(x == x and (x, formula) not in candidates and loses_figures(formula) for x, formula in results):
        sure = [value for value, _ in candidates]
        candidates += [(x, None) for x in numeric_roots(trial) if all(abs(x - y) > 1e-6 * abs(x) for y in sure)]
    dropped = tuple(value for value, _ in candidates if value not in move.variable.domain)
    found: list[Root] = []
    for value, formula in sorted(candidates, key=lambda each: abs(each[0])):
        if value not in dropped and not any(math.isclose(value, root.values[0], rel_tol=1e-7) for root in found):
            found.append(Root(replace(move, formula=formula, dropped=dropped), (value,)))
    return Roots(found, replace(attempt, dropped=dropped))


def identity_tolerance(move: Move) -> float:
    """Equations may repeat one another in a way that only the numbers show, and then k·x = 0 does not give x = 0.

    If k is off zero by no more than rounded data explain, it still does not. Zero where there is no such risk.
    """
    if ZERO in move.candidates and len(move.equation.variables) > 1:
        return 0.01 if move.chain else 1e-11
    return 1e-11 if move.chain else 0.0


def _any_value_fits(trial: Trial, tolerance: float) -> bool:
    return sum(trial.mismatch(factor * trial.move.variable.typical) < tolerance for factor in PROBES) > 2


def loses_figures(formula: Expr) -> bool:
    """In −b + √(b² − 4ac), a root far smaller than the other is lost in the rounding of both terms."""
    terms = (term for node in formula.walk() if isinstance(node, Add) for term in signed_terms(node))
    return any(isinstance(each, Pow) and each.args[1] == HALF for term in terms for each in (term, *term.args))


def _in_letters(move: Move, formulas: list[Expr], values: Values) -> list[Root]:
    """Keep the formulas that give a possible value for some values of the letters."""
    formulas = of_possible_sign(formulas, move.variable)
    if len(formulas) > 1:
        draw = random.Random(0)
        samples = [
            {each.name: values.get(each.name, each.typical * 10 ** draw.uniform(-1, 1)) for each in move.inputs}
            for _ in range(60)
        ]
        formulas = [each for each in formulas if any(_fits(move, each, sample) for sample in samples)] or formulas[:1]
    roots = []
    for formula in formulas:
        # The letters may all have cancelled.
        number = evaluate(formula, values) if evaluable(formula, values) else math.nan
        roots.append(Root(replace(move, formula=formula), (number,) if number in move.variable.domain else ()))
    return roots or [Root(move)]


def _fits(move: Move, formula: Expr, values: Values) -> bool:
    value = evaluate(formula, values)
    return value in move.variable.domain and Trial(move, values).is_root(value)
