"""A pipe or a loss that nothing flows through: it loses no head, and has no friction factor."""

from functools import partial

from fluidsym.algebra.tree import ABS, ZERO, Function
from fluidsym.model.forms import convert
from fluidsym.model.model import AT_REST, Direction, Model, rule
from fluidsym.model.ways import held_head, valve_of
from fluidsym.reading.problem import Thing

_VANISH = "v v_max Re h_L dp_L w_L h_f dp_f h_m dp_m j tau_w P_loss"
_CONDUITS = f"pipe{AT_REST} loss{AT_REST}"


def _vanishes(model: Model, thing: Thing, name: str) -> None:
    run, variable = model.run_of(thing), model.var(thing, name)
    assert run
    if thing.kind.name == "loss" and valve_of(model, run) is thing and name.endswith("_L"):
        if name == "h_L":
            model.equate(variable, ABS(held_head(model, run)), "shut_valve", thing=thing)
        else:
            convert(model, variable, model.var(thing, "h_L"))
    elif run.index in model.stopped_at or model.direction(thing) is Direction.SHUT:
        model.equate(variable, ZERO, "no_flow", thing=thing, rests_on=(model.flow(run),))
    else:
        # That the flow is nil has yet to be shown, so this must depend on it. It is zero only if the flow is.
        of_flow = Function(variable.quantity.symbol.partition("_")[0], float, variable.quantity.dimension)
        model.equate(variable, of_flow(model.flow(run)), "no_flow", thing=thing)


for _name in _VANISH.split():
    rule(_CONDUITS, _name)(partial(_vanishes, name=_name))


@rule(_CONDUITS, "f f_F R minor_share")
def _undefined(model: Model, thing: Thing) -> None:
    """No law holds for these."""
