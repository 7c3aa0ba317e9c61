"""The NPSH at a pump's inlet."""

from fluidsym.algebra.tree import ZERO, Expr, add
from fluidsym.messages import Message
from fluidsym.model.describing import named
from fluidsym.model.energy import between, head_variable, merged_reasons
from fluidsym.model.layout import is_point
from fluidsym.model.model import Model, rule
from fluidsym.model.rules.points import Value, elevation, pressure, velocity
from fluidsym.reading.problem import Thing

_MOST_POINTS = 6


@rule("pump", "NPSHa")
def _available(model: Model, pump: Thing) -> None:
    """From any point upstream; the furthest first, since that is where the pressure is usually known."""
    run = model.layout.run_of.get(pump.key)
    if run is None:
        return
    inlet = run.position[pump.key]
    starts = [index for index, thing in enumerate(run.things[:inlet]) if is_point(thing)]
    last_link = model.new_link() if len(starts) > 1 else 0
    for start in dict.fromkeys(starts[:1] + starts[-_MOST_POINTS:]):
        point, passed = run.things[start], between(model, run.things[start + 1 : inlet], "m")
        rest = {"H": add(*passed.pumps), "h_L": add(*passed.turbines, *passed.losses)}
        own: dict[str, Expr] = {"p_abs": model.var(point, "p_abs"), "v": model.var(point, "v")}
        own |= {"z_1": model.var(point, "z"), "z_P": model.var(pump, "z")}
        values = {"p_abs": pressure(model, point, gauge=False), "v": velocity(model, point)}
        values |= {"z_1": elevation(model, point), "z_P": elevation(model, pump)}
        if head_variable(model, point) == "H":
            own |= {"p_abs": model.var(model.top, "p_atm"), "v": ZERO, "z_1": model.var(point, "H")}
            values |= {name: Value(own[name]) for name in ("p_abs", "v", "z_1")}
        links = (
            last_link and last_link ^ model.links_before[run.index, start] ^ model.links_before[run.index, starts[-1]]
        )
        reasons = merged_reasons(values.values())
        model.add(
            model.write(
                "npsh_available",
                pump,
                rest | {name: value.expr for name, value in values.items()},
                links=links,
                title=Message("title.npsh_from", start=named(point)) if point.name else None,
                general=model.sides("npsh_available", pump, **rest, **own) if reasons else None,
                reasons=reasons,
                assumes=(*passed.assumes, *(each for value in values.values() for each in value.assumes)),
            )
        )


@rule("pump", "NPSH_margin")
def _margin(model: Model, pump: Thing) -> None:
    model.apply("npsh_margin", pump)


@rule("pump", "NPSHr")
def _required(model: Model, pump: Thing) -> None:
    """Whoever gives the required NPSH expects a verdict."""
    model.system.welcome += [model.var(pump, "NPSHa"), model.var(pump, "NPSHr")]
    model.need(model.var(pump, "NPSHa"))
