"""The surroundings, the fluid, and the flow of the whole line."""

from typing import Any

from fluidsym.algebra.domain import Domain
from fluidsym.algebra.tree import Expr, Function, Measure
from fluidsym.algebra.units import TEMPERATURE, Unit
from fluidsym.messages import Fault, Message, Rejected
from fluidsym.model.mentions import ValueOf
from fluidsym.model.model import ALWAYS, Model, rule
from fluidsym.model.translate import USUAL_GRAVITY
from fluidsym.physics.data.fluids import FLUIDS, Fluid
from fluidsym.reading.problem import Thing
from fluidsym.solver.system import Rank

USUAL_ATMOSPHERE = 101_325.0
USUAL_TEMPERATURE = 293.15
_NEARLY_ATMOSPHERIC = 2000.0  # Pa either way
LAMINAR_LIMIT, TURBULENT_LIMIT = 2300, 4000
CELSIUS = Unit("°C", 1.0, TEMPERATURE, offset=273.15)
_DENSEST_GAS = 20  # kg/m³
_WITH_A_FLUID = "top column manometer"
_DENSITIES = "rho SG gamma"


def fluid_of(thing: Thing) -> Fluid | None:
    return FLUIDS.get(thing.settings.get("fluid", ""))


def has_viscosity(model: Model) -> bool:
    fluid = fluid_of(model.top)
    return model.has(model.top, "mu nu") or (fluid is not None and "mu" in fluid.properties)


def has_vapour_pressure(model: Model) -> bool:
    fluid = fluid_of(model.top)
    return model.has(model.top, "p_v") or (fluid is not None and "p_v" in fluid.properties)


def kinematic_viscosity(model: Model) -> Expr:
    """ν, or μ/ρ where the problem has the dynamic viscosity."""
    dynamic = not model.has(model.top, "nu") and has_viscosity(model)
    return model.sides("kinematic_viscosity", model.top)[1] if dynamic else model.var(model.top, "nu")


def is_gaseous(model: Model) -> bool:
    known = rough_density(model, model.top) is not None
    return known and model.mentions.whether(lambda value: rough_density(model, model.top, value) < _DENSEST_GAS)


def rough_density(model: Model, thing: Thing, value_of: ValueOf | None = None) -> Any:
    """Near enough to tell which of two liquids is the heavier; None if it is not known beforehand."""
    fluid = fluid_of(thing)
    for name, scale in (("rho", 1), ("SG", 1000), ("gamma", 1 / USUAL_GRAVITY)):
        if name in thing.kind.quantities and model.has(thing, name):
            value = (value_of or model.mentions.value)(thing, name)
            return None if value is None else value * (1.2 if name == "SG" and fluid and fluid.gas else scale)
    if fluid is None:
        return None
    density = fluid.properties.get("rho", 1.2)
    return density.scalar(USUAL_TEMPERATURE) if isinstance(density, Function) else density


@rule("top", "g")
def _gravity(model: Model, top: Thing) -> None:
    model.default(top, "g", USUAL_GRAVITY, Rank.CONVENTION, tolerates=Domain(9.6, 10.1))


@rule("top", "p_atm altitude")
def _atmosphere(model: Model, top: Thing) -> None:
    if not model.has(top, "altitude"):
        model.default(top, "p_atm", USUAL_ATMOSPHERE, Rank.CONVENTION, tolerates=Domain(5e4, 1.1e5))
    else:
        model.add(model.write("standard_atmosphere", top, {}, rank=Rank.LOOKUP))


@rule("top", "T")
def _temperature(model: Model, top: Thing) -> None:
    model.default(top, "T", USUAL_TEMPERATURE, Rank.CONVENTION, tolerates=Domain(0, 0))


def _is_off_the_table(model: Model, fluid: Fluid) -> bool:
    top, (low, high) = model.top, fluid.temperatures
    given = model.mentions.value(top, "T") is not None
    return given and model.mentions.whether(lambda of: (of(top, "T") < low - 1e-9) | (of(top, "T") > high + 1e-9))


def _pressure_of_the_gas(model: Model) -> tuple[Expr, Message]:
    """That of a point that stands alone, or of the first which is given one, unless it is a slight gauge pressure."""
    for point in model.problem.of_kind("point"):
        for name in ("p", "p_abs", "p_gauge"):
            absolute = model.canonical(point, name)[1] == "p_abs"

            def counts(value_of: ValueOf, at: Thing = point, name: str = name, absolute: bool = absolute) -> Any:
                value = value_of(at, name)
                return value is not None and abs(value) > (0 if absolute else _NEARLY_ATMOSPHERIC)

            if model.has(point, name) and (len(model.problem.things) == 1 or model.mentions.whether(counts)):
                return model.var(point, "p_abs"), Message("assume.gas_at", pressure=model.var(point, "p_abs"))
    return model.var(model.top, "p_atm"), Message("assume.gas_at_atmosphere")


def _look_up(model: Model, thing: Thing, name: str, same: str) -> None:
    """`same` are the names under which the user may have given, asked or withheld this property."""
    fluid, mentions = fluid_of(thing), model.mentions
    keys = {(thing.key, each) for each in same.split()}
    if fluid is None or keys & mentions.unknown:
        return
    # An asked property comes from the data if it can, and from the table only if not.
    rank = Rank.FALLBACK if keys & mentions.asked else Rank.LOOKUP
    variable, temperature = model.var(thing, name), model.var(model.top, "T")
    tabulated = fluid.properties.get(name)
    if tabulated is None and not (fluid.gas and name == "rho"):
        return
    title = Message("lookup.fluid", fluid=Message(f"fluid.{fluid.name}"), source=fluid.source)
    if _is_off_the_table(model, fluid):
        if keys & mentions.fixed:
            return
        if thing is model.top or fluid.stated_at is None:
            model.findings.out_of_table[variable] = fluid
            return
    if tabulated is None:
        pressure, assumed = _pressure_of_the_gas(model)
        model.add(model.write("ideal_gas", thing, {"p_abs": pressure}, rank=rank, assumes=(assumed,)))
    elif isinstance(tabulated, Function):
        model.equate(variable, tabulated(temperature), "fluid_table", rank=rank, role="lookup", title=title)
    else:
        stated = Measure(fluid.stated_at or USUAL_TEMPERATURE, CELSIUS)
        title = Message("lookup.fluid_at", T=stated, **title.values)
        model.equate(
            variable, Measure(tabulated, variable.quantity.unit), "fluid_table", rank=rank, role="lookup", title=title
        )


@rule(_WITH_A_FLUID, "rho")
def _density(model: Model, thing: Thing) -> None:
    _look_up(model, thing, "rho", _DENSITIES)


@rule("top", "mu")
def _viscosity(model: Model, top: Thing) -> None:
    # The density's look-up must come first: with a given ν, it is μ's that gives way.
    if fluid_of(top):
        model.need(model.var(top, "rho"))
    _look_up(model, top, "mu", "mu nu")


@rule("top", "p_v")
def _vapour_pressure(model: Model, top: Thing) -> None:
    _look_up(model, top, "p_v", "p_v")


@rule("top", "B")
def _bulk_modulus(model: Model, top: Thing) -> None:
    _look_up(model, top, "B", "B")


@rule(_WITH_A_FLUID + " body", "SG")
def _relative_density(model: Model, thing: Thing) -> None:
    fluid = fluid_of(thing)
    model.apply("relative_density_gas" if fluid and fluid.gas else "relative_density", thing)


@rule(_WITH_A_FLUID + " body", "gamma")
def _specific_weight(model: Model, thing: Thing) -> None:
    model.apply("specific_weight", thing)


@rule("top", "nu")
def _kinematic_viscosity(model: Model, top: Thing) -> None:
    model.apply("kinematic_viscosity", top)


@rule("top", "m")
def _mass(model: Model, top: Thing) -> None:
    model.apply("density", top)


@rule("top", "t")
def _volume_in_a_time(model: Model, top: Thing) -> None:
    model.apply("flow_rate", top)


@rule("top pipe", "m_dot")
def _mass_flow(model: Model, thing: Thing) -> None:
    model.apply("mass_flow", thing)


@rule("top", "Cd Q_ideal")
def _discharge(model: Model, top: Thing) -> None:
    model.apply("discharge", top)


@rule("top", "Re_laminar")
def _laminar_limit(model: Model, top: Thing) -> None:
    model.default(top, "Re_laminar", LAMINAR_LIMIT, Rank.CONVENTION, tolerates=Domain(0, 0))


@rule("top", ALWAYS)
def _one_flow(model: Model, top: Thing) -> None:
    """Off every path, a bare Q is the flow of the only thing that has one."""
    flowing = [thing for thing in model.problem.things.values() if "Q" in thing.kind.quantities]
    if model.layout.runs or not model.has(top, "Q m_dot t"):
        return
    if len(flowing) == 1:
        model.same_as[flowing[0].key, "Q"] = top.key, "Q"
    elif flowing and not any(model.has(thing, "Q") for thing in flowing):
        raise Rejected([Fault(Message("model.whose_flow", name=flowing[0].name))])


def density_varies(model: Model) -> bool:
    """Mass is then conserved from point to point, and nothing else of an incompressible flow holds."""
    return model.mentions.anywhere("point", "rho")
