"""Warnings and notes: whatever should make the reader doubt a figure or a datum.

Each warning has its condition in `solving/doubts.py` too, by which the rows of an array are flagged.
"""

import math
from collections.abc import Iterator
from itertools import islice

from fluidsym.algebra.evaluate import evaluate, holds
from fluidsym.algebra.tree import Comparison, Expr, Measure
from fluidsym.messages import Message
from fluidsym.model.alike import is_large
from fluidsym.model.describing import named, where
from fluidsym.model.rules.fluid import density_varies, fluid_of, is_gaseous
from fluidsym.model.rules.friction import laminar_limit
from fluidsym.model.variables import Applied, PumpCurve, Var
from fluidsym.physics.kinds import FRICTION_LAWS
from fluidsym.solver.chains import Definer
from fluidsym.solver.consistency import givens_behind, is_off
from fluidsym.solver.system import Rank, variables_of
from fluidsym.solver.trial import compile_definition
from fluidsym.solving.doubts import COMPRESSIBLE_ABOVE, MOST_EXPANSION, USUAL_VELOCITIES, runs_backward
from fluidsym.steps.context import Context, applied
from fluidsym.steps.naming import law_name
from fluidsym.steps.networks.large import large_remarks
from fluidsym.steps.networks.valves import rests_on_every_datum
from fluidsym.steps.records import Line
from fluidsym.steps.regimes import flow_regime

OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_MOST_OF_A_KIND = 5


def remarks(context: Context) -> list[Message]:
    found = [*context.model.problem.warnings]
    sources = (
        _boiling,
        _out_of_range,
        _transitional,
        _reversed,
        _unstable,
        _velocities,
        _expanding_gas,
        _overruled,
        _redundant,
        _idle,
    )
    for source in (_boiling, large_remarks, _unstable, _overruled) if is_large(context.model) else sources:
        found += islice(source(context), _MOST_OF_A_KIND)
    found += [caution for equation in context.used for caution in equation.cautions][:_MOST_OF_A_KIND]
    return [message for index, message in enumerate(found) if message not in found[:index]]


def refuted(context: Context, comparison: Comparison) -> Line:
    return context.numbers.compared(comparison.left, OPPOSITE[comparison.operator], comparison.right)


def _boiling(context: Context) -> Iterator[Message]:
    model, numbers = context.model, context.numbers
    vapour, fluid = model.var(model.top, "p_v"), fluid_of(model.top)
    for point in model.problem.of_kind("point"):
        pressure = model.var(point, "p_abs")
        if not numbers.knows(pressure) or context.branch.rests_on_a_guess(pressure):
            continue
        value = numbers.values[pressure.name]
        if value < 0:
            yield Message("warn.below_vacuum", point=point.name, pressure=numbers.equals(pressure))
        elif (
            numbers.knows(vapour)
            and not (fluid and fluid.gas)
            and not holds(Comparison(pressure, ">=", vapour), numbers.values)
        ):
            yield Message("warn.boils", point=point.name, comparison=numbers.compared(pressure, "<", vapour))
    for pump in model.problem.of_kind("pump"):
        available = model.var(pump, "NPSHa")
        if (
            numbers.knows(available)
            and numbers.values[available.name] < -1e-9
            and not context.branch.rests_on_a_guess(available)
        ):
            yield Message("warn.boils_at_inlet", where=where(pump), npsh=numbers.equals(available))


def _out_of_range(context: Context) -> Iterator[Message]:
    for equation in context.used:
        for limit in equation.valid:
            if context.numbers.knows(limit.left, limit.right) and not holds(limit, context.numbers.values):
                key = f"outside.{equation.law}|outside.other"
                yield Message(key, law=law_name(equation), comparison=refuted(context, limit))
                break


def _transitional(context: Context) -> Iterator[Message]:
    model = context.model
    at_limit = {
        model.findings.regimes[switch].key
        for switch, option in context.branch.options.items()
        if option.name == "limit"
    }
    involved = {each for equation in context.used for each in equation.variables} | set(context.numbers.answers)
    for pipe in model.problem.of_kind("pipe"):
        reynolds = model.var(pipe, "Re")
        regime = flow_regime(context, reynolds) if reynolds in involved else None
        if pipe.key in at_limit:
            yield Message("warn.at_laminar_limit", where=where(pipe))
        elif regime and regime[0] == "transitional" and not _is_the_limit_asked_for(context, reynolds):
            yield Message("warn.transitional", where=where(pipe), reynolds=context.numbers.equals(reynolds))


def _is_the_limit_asked_for(context: Context, reynolds: Var) -> bool:
    limit = evaluate(laminar_limit(context.model), context.numbers.values)
    return context.numbers.values[reynolds.name] == limit and not any(
        each.law in FRICTION_LAWS for each in context.used
    )


def _reversed(context: Context) -> Iterator[Message]:
    model = context.model
    for run in model.layout.runs:
        flow = model.flow(run)
        if runs_backward(context.solved, run) and flow not in context.numbers.givens:
            yield Message(
                "warn.backward", where=where(run.namesake), start=named(run.things[-1]), end=named(run.things[0])
            )


def _unstable(context: Context) -> Iterator[Message]:
    values = context.numbers.values
    for curve in context.used:
        if isinstance(curve, PumpCurve) and not curve.rank and curve.thing and context.numbers.knows(curve.right):
            flow = values[curve.flow.name]
            if evaluate(curve.right, {**values, curve.flow.name: flow * 1.001}) > evaluate(curve.right, values) * (
                1 + 1e-9
            ):
                yield Message("warn.rising_branch", where=where(curve.thing))


def _velocities(context: Context) -> Iterator[Message]:
    model, numbers = context.model, context.numbers
    gas = is_gaseous(model)
    for thing in model.problem.of_kind("pipe", "point"):
        resized = model.findings.resized.get(thing.key, thing)
        speed = model.var(resized, "v")
        if not numbers.knows(speed) or context.branch.rests_on_a_guess(speed):
            continue
        value = abs(numbers.values[speed.name])
        sized = thing.kind.name == "pipe" and any(
            model.var(thing, name) in numbers.answers for name in ("D", "D_series")
        )
        if gas and value > COMPRESSIBLE_ABOVE:
            yield Message("warn.compressible", velocity=numbers.equals(speed))
        elif (
            sized
            and not gas
            and speed not in numbers.givens
            and not USUAL_VELOCITIES[0] <= value <= USUAL_VELOCITIES[1]
        ):
            low, high = (Measure(each, speed.quantity.unit) for each in USUAL_VELOCITIES)
            yield Message("warn.unusual_velocity", velocity=numbers.equals(speed), low=low, high=high)


def _expanding_gas(context: Context) -> Iterator[Message]:
    model, values = context.model, context.numbers.values
    if not is_gaseous(model) or density_varies(model):
        return
    points = (model.var(each, "p_abs") for each in model.problem.of_kind("point"))
    pressures = [
        values[each.name] for each in points if each.name in values and not context.branch.rests_on_a_guess(each)
    ]
    if pressures and min(pressures) < (1 - MOST_EXPANSION) * max(pressures):
        yield Message("warn.gas_expands")


def _overruled(context: Context) -> Iterator[Message]:
    """A table, a correlation or a usual value that gave way to the data."""
    numbers = context.numbers
    involved = {each for equation in context.used for each in equation.variables} | set(numbers.answers)
    for equation in applied(context.branch.yielded):
        variable = equation.output
        quiet = equation.rank == Rank.FALLBACK and equation.law not in FRICTION_LAWS and equation.role != "lookup"
        if (
            quiet
            or not isinstance(variable, Var)
            or variable not in involved
            or not numbers.knows(equation.left, equation.right)
        ):
            continue
        value = _value_by(context, equation, variable)
        if math.isfinite(value) and not math.isclose(value, numbers.values[variable.name], rel_tol=1e-4):
            key = "note.given_beats" if variable in numbers.givens else "note.data_beat"
            other = numbers.working(variable, value=value, unit=numbers.handy_unit(variable))
            used = numbers.working(variable, unit=numbers.handy_unit(variable))
            yield Message(key, value=Line((variable, used)), law=law_name(equation), other=other)


def _value_by(context: Context, equation: Applied, variable: Var) -> float:
    definition = Definer()(equation, variable)
    return compile_definition(definition)(dict(context.numbers.values)) if definition else math.nan


def _redundant(context: Context) -> Iterator[Message]:
    for equation in context.branch.spare:
        if not equation.rank and is_off(equation, context.branch):
            givens = givens_behind(equation.variables, context.branch, context.model.system.known)
            yield Message("note.redundant", givens=givens, law=law_name(equation))


def _idle(context: Context) -> Iterator[Message]:
    model, branch = context.model, context.branch
    if (
        not model.problem.asked
        or model.problem.cases
        or context.solved.status != "solved"
        or rests_on_every_datum(context)
        # The data that put a flow at the laminar limit stand in none of its equations.
        or any(option.name == "limit" for option in branch.options.values())
        # Data that no answer needs may be what shows that the liquid boils.
        or any(_boiling(context))
    ):
        return
    checked = [each for equation in branch.spare for each in equation.variables]
    checked += [each for check in model.findings.checks for each in check.symbols if isinstance(each, Var)]
    for option in branch.options.values():
        if not set(option.equations).isdisjoint(context.used):
            checked += [each for guard in option.guards for each in variables_of(guard) if branch.knows([each])]
    equations = [*context.used, *applied(branch.equations_for(checked))]
    busy: set[Expr] = {
        *checked,
        *context.numbers.answers,
        *(each for equation in equations for each in equation.variables),
    }
    busy |= {
        each
        for equation in equations
        for side in (*(equation.general or ()), *equation.rests_on)
        for each in side.symbols
    }
    watched = ("p_v", "p_atm", "Re_laminar", "Re_turbulent", "g", "NPSHr", "count", "N_curve")
    idle = [each for each in context.numbers.givens if each not in busy and each.quantity.name not in watched]
    idle = [each for each in idle if not (each.quantity.name == "N" and model.has(each.thing, "N_curve"))]
    if idle and len(idle) <= 12:
        yield Message("note.idle_several" if len(idle) > 1 else "note.idle", givens=idle)
