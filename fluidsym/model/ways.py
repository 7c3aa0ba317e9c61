"""Which way each run is first taken to flow, and the valve that stops one."""

from dataclasses import replace

from fluidsym.algebra.domain import ANY, NONNEGATIVE
from fluidsym.algebra.tree import ZERO, Label
from fluidsym.messages import Fault, Message, Rejected
from fluidsym.model.layout import Run, is_point
from fluidsym.model.model import Direction, Model
from fluidsym.model.variables import Var
from fluidsym.physics.quantities import QUANTITIES
from fluidsym.reading.problem import Thing

_SIGNED = ("Q", "v", "m_dot")
_HELD = replace(QUANTITIES["h_L"], name="h_valve", domain=ANY)


def stated_directions(model: Model) -> dict[int, Direction]:
    """Those that the sign of a given flow settles. In a network, no flow in a pipe is first taken as a shut valve."""
    stated, layout = {}, model.layout
    for (owner, name), given in model.mentions.given.items():
        thing = model.things[owner]
        run = model.run_of(thing) if name in _SIGNED else None
        if run is None:
            continue
        if given.value < 0 and any(each.kind.name in ("pump", "turbine") for each in run.things):
            raise Rejected([Fault(Message("model.backward_through_pump"), given.place)])
        # A point may be at rest while the run flows past it, as a large surface is.
        stops = name != "v" or not is_point(thing)
        if stops and model.mentions.whether(lambda value, thing=thing, name=name: value(thing, name) == 0):  # type: ignore[misc]
            valve = layout.branched and thing is not model.top and not is_point(thing)
            stated[run.index] = Direction.SHUT if valve else Direction.STILL
            model.stopped_at.setdefault(run.index, thing)
        elif given.value:
            stated[run.index] = Direction.FORWARD if given.value > 0 else Direction.BACKWARD
    return stated


def open_directions(model: Model) -> dict[int, Direction]:
    """For a search that finds the directions along with the flows."""
    return {
        run.index: Direction.ONE_WAY if one_way_part(run) else Direction.EITHER
        for run in model.layout.runs
        if run.index not in model.stated and (run.reversible or one_way_part(run) or not run.elements)
    }


def one_way_part(run: Run) -> Thing | None:
    """What stops a flow that would run backward: a pump's check valve, or an outlet in the air."""
    if any(thing.kind.name == "turbine" for thing in run.things):
        return None
    pumps = [thing for thing in run.things if thing.kind.name == "pump"]
    return pumps[-1] if pumps else run.things[-1] if run.things[-1] in run.jets else None


def valve_of(model: Model, run: Run) -> Thing | None:
    if model.directions.get(run.index) not in (Direction.SHUT, Direction.ONE_WAY):
        return None
    return model.stopped_at.get(run.index) or one_way_part(run)


def held_head(model: Model, run: Run) -> Var:
    """The difference of head across what stops the run."""
    valve = valve_of(model, run)
    assert valve
    key = valve.key, _HELD.name
    if key not in model.variables:
        domain = ANY if run.index in model.stopped_at else NONNEGATIVE
        label = Label("Δh", _HELD.name, valve.name)
        model.variables[key] = Var(f"{_HELD.name}@{valve.key}", valve, _HELD, label, f"h_valve_{valve.name}", domain)
    return model.variables[key]


def write_shut_runs(model: Model) -> None:
    """A check valve is only rightly taken as shut if the head that it then holds can be found, and is positive."""
    for run in model.layout.runs:
        if model.directions.get(run.index) is Direction.SHUT and (valve := valve_of(model, run)):
            if run.index in model.stopped_at:
                model.system.welcome.append(held_head(model, run))
            else:
                law = "dry_outlet" if is_point(valve) else "check_valve"
                model.equate(model.flow(run), ZERO, law, thing=valve, rests_on=(held_head(model, run),))
                model.system.targets.append(held_head(model, run))
