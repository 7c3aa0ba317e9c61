"""A block that is too tangled for formulas, solved all at once from the values that a survey found beforehand."""

import math
from dataclasses import replace

from fluidsym.algebra.evaluate import Values, evaluate
from fluidsym.solver.chains import Definer, Frontier, as_written_first
from fluidsym.solver.loops import find_loop
from fluidsym.solver.moves import Root, Roots
from fluidsym.solver.plan import AtOnce, Move
from fluidsym.solver.simultaneous import newton
from fluidsym.solver.structure import Incidence, first_block, users_of
from fluidsym.solver.system import Definition, Survey
from fluidsym.solver.trial import Trial

_ALREADY_A_ROOT = 1e-10
_MOST_TORN_FOR_A_FORMULA = 5


def next_block(core: Incidence) -> Incidence:
    """Equations that all need one another and no other unknown. Empty if the unknowns are too many."""
    equations = set(first_block(core).values())
    return {equation: unknowns for equation, unknowns in core.items() if equation in equations}


def roots_at_once(block: Incidence, survey: Survey, define: Definer, values: Values) -> Roots:
    move = _torn(block, survey, define)
    trial, start = Trial(move, values), [survey.values.get(each.name) for each in move.unknowns]
    near = [each.typical if value is None else value for each, value in zip(move.unknowns, start, strict=True)]
    root = tuple(near) if trial.mismatch(*near) < _ALREADY_A_ROOT else newton(trial, near) if survey.values else None
    if root is None:
        return Roots([], move, any_value_fits=survey.open)
    for variable, value in zip(move.unknowns, root, strict=True):
        if value not in variable.domain:
            return Roots([], replace(move, variable=variable, dropped=(value,)))
    return Roots([Root(move, root)], move)


def _torn(block: Incidence, survey: Survey, define: Definer) -> AtOnce:
    """At the survey's pivots, so that every other equation is used the way that it is written."""
    outputs = {each.output for each in block if each not in survey.balances}
    frontier = Frontier({each: block[each] for each in block if each not in survey.balances}, as_written_first)
    torn, chain = [each for each in users_of(block) if each in survey.pivots], list[Definition]()
    for unknown in torn:
        frontier.learn(unknown)
    while True:
        chain += define.follow(frontier)
        found = {*torn, *(each.variable for each in chain)}
        stuck = [each for each in users_of(block) if each not in found]
        if not stuck:
            break
        torn.append(min(stuck, key=lambda each: (each in outputs, each.choice)))
        frontier.learn(torn[-1])
    residuals = (*(each for each in block if each in survey.balances), *frontier.exhausted)
    sought = next((each for each in torn if each not in survey.pivots), torn[0])
    return AtOnce(sought, residuals[0], None, tuple(chain), unknowns=tuple(torn), residuals=residuals)


def in_closed_form(move: AtOnce, values: Values) -> list[Move]:
    """The same unknowns by formulas, if the block is small and has them. If not, the move itself."""
    unknowns = {*move.found, *(each.variable for each in move.chain)}
    if not move.chain or len(move.found) > _MOST_TORN_FOR_A_FORMULA or any(each.implicit for each in move.chain):
        return [move]
    block = {each: tuple(v for v in each.variables if v in unknowns) for each in move.equations}
    loop = find_loop(block, (), Definer(), values)
    if not isinstance(loop, tuple) or len(loop[0].chain) + 1 != len(unknowns):
        return [move]
    first, formulas = loop
    for formula in formulas:
        if math.isclose(evaluate(formula, values), values[first.variable.name], rel_tol=1e-7):
            chain = [Move(each.variable, each.equation, each.formula) for each in first.chain]
            return [replace(first, formula=formula), *chain]
    return [move]
