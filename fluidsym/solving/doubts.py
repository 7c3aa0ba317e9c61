"""The conditions under which a solution gets a warning, as comparisons that can be tested on many rows at once."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

from fluidsym.algebra.evaluate import evaluable
from fluidsym.algebra.tree import ABS, ZERO, Comparison, Expr, as_expr
from fluidsym.model.layout import Run
from fluidsym.model.model import Direction, Model
from fluidsym.model.rules.fluid import density_varies, fluid_of, is_gaseous
from fluidsym.model.rules.friction import laminar_limit, turbulent_limit
from fluidsym.model.variables import Applied, PumpCurve, Var
from fluidsym.physics.kinds import FRICTION_LAWS
from fluidsym.solver.system import variables_of
from fluidsym.solving.solved import Solved

USUAL_VELOCITIES = (0.5, 5.0)  # m/s, for a liquid in a pipe that is being sized
COMPRESSIBLE_ABOVE = 100.0  # m/s, about Mach 0.3 in air
MOST_EXPANSION = 0.1  # of the absolute pressure, for a gas taken as incompressible


class Doubt(NamedTuple):
    """It is raised unless one of the comparisons holds."""

    kind: str
    unless: tuple[Comparison, ...] = ()


def doubts(solved: Solved) -> list[Doubt]:
    answers = {variable for question in solved.questions for variable, _ in question.shown}
    used = _used(solved, answers)
    found = [*_of_pressures(solved), *_of_laws(used), *_of_flows(solved, answers, used)]
    return [doubt for doubt in found if all(evaluable(each, solved.values) for each in doubt.unless)]


def _used(solved: Solved, answers: set[Var]) -> list[Applied]:
    branch = solved.branch
    used = set(branch.equations_for([*answers, *solved.model.findings.restated_at_size, *solved.behind_verdicts()]))
    options = [option for option in branch.options.values() if not used.isdisjoint(option.equations)]
    used.update(branch.equations_for(v for option in options for guard in option.guards for v in variables_of(guard)))
    return [each for each in used if isinstance(each, Applied)]


def _unless(kind: str, left: Expr, operator: str, right: Expr | float) -> Doubt:
    return Doubt(kind, (Comparison(left, operator, as_expr(right)),))


def _of_pressures(solved: Solved) -> Iterator[Doubt]:
    model = solved.model
    fluid = fluid_of(model.top)
    for point in model.problem.of_kind("point"):
        if _is_fixed(solved, pressure := model.var(point, "p_abs")):
            yield _unless("boiling", pressure, ">=", ZERO)
            if not (fluid and fluid.gas):
                yield _unless("boiling", pressure, ">=", model.var(model.top, "p_v"))
    if is_gaseous(model) and not density_varies(model):
        pressures = [model.var(point, "p_abs") for point in model.problem.of_kind("point")]
        for low, high in permutations((each for each in pressures if _is_fixed(solved, each)), 2):
            yield _unless("compressible", low, ">=", high * (1 - MOST_EXPANSION))
    for pump in model.problem.of_kind("pump"):
        if _is_fixed(solved, available := model.var(pump, "NPSHa")):
            yield _unless("boiling", available, ">=", -1e-9)
            yield _unless("cavitation", available - model.var(pump, "NPSHr"), ">=", -1e-7)


def _is_fixed(solved: Solved, variable: Var) -> bool:
    return variable.name in solved.values and solved.value(variable) is not None


def _of_laws(used: list[Applied]) -> Iterator[Doubt]:
    for equation in used:
        yield from (Doubt("validity", (limit,)) for limit in equation.valid)
        if equation.cautions:
            yield Doubt("caution")
        if isinstance(equation, PumpCurve) and not equation.rank:
            yield Doubt("unstable", (falls(equation),))


def falls(curve: PumpCurve) -> Comparison:
    return Comparison(curve.right.replace({curve.flow: curve.flow * 1.001}), "<=", curve.right)


def _of_flows(solved: Solved, answers: set[Var], used: list[Applied]) -> Iterator[Doubt]:
    model, rubs = solved.model, any(each.law in (*FRICTION_LAWS, "laminar_limit") for each in used)
    involved = {*answers, *(variable for equation in used for variable in equation.variables)}
    for pipe in model.problem.of_kind("pipe"):
        if (reynolds := model.var(pipe, "Re")) in involved:
            laminar, turbulent = outside_transition(model, reynolds)
            # The limit itself is no surprise where it was asked for.
            yield Doubt("transitional", (laminar if rubs else replace(laminar, operator="<="), turbulent))
    for run in model.layout.runs:
        if runs_backward(solved, run) and model.flow(run) not in model.findings.givens:
            yield Doubt("backward")
    gas = is_gaseous(model)
    for thing in model.problem.of_kind("pipe", "point"):
        speed = model.var(model.findings.resized.get(thing.key, thing), "v")
        sized = thing.kind.name == "pipe" and any(model.var(thing, name) in answers for name in ("D", "D_series"))
        if not _is_fixed(solved, speed):
            continue
        if gas:
            yield _unless("compressible", ABS(speed), "<=", COMPRESSIBLE_ABOVE)
        elif sized and speed not in model.findings.givens:
            yield _unless("velocity", ABS(speed), ">=", USUAL_VELOCITIES[0])
            yield _unless("velocity", ABS(speed), "<=", USUAL_VELOCITIES[1])


def runs_backward(solved: Solved, run: Run) -> bool:
    flow = solved.values.get(solved.model.flow(run).name, 0)
    return solved.model.directions.get(run.index) is Direction.BACKWARD or flow < 0


def outside_transition(model: Model, reynolds: Var) -> tuple[Comparison, Comparison]:
    """That the flow is laminar, and that it is turbulent."""
    return Comparison(reynolds, "<", laminar_limit(model)), Comparison(reynolds, ">=", turbulent_limit(model))
