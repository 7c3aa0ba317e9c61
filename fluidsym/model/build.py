"""From a problem to the system of equations that the solver is given."""

from collections.abc import Mapping

from fluidsym.algebra.tree import ZERO, Comparison
from fluidsym.model import rules
from fluidsym.model.alike import is_large, sort_alike
from fluidsym.model.balance_form import choose_forms
from fluidsym.model.data import state_data, state_questions
from fluidsym.model.energy import write_runs
from fluidsym.model.layout import type_of
from fluidsym.model.model import Direction, Model
from fluidsym.model.nodes import choose_datum, closed_parts, write_nodes
from fluidsym.model.variables import Var
from fluidsym.model.ways import open_directions, stated_directions, write_shut_runs
from fluidsym.physics.law import Law
from fluidsym.physics.laws import LAWS
from fluidsym.reading.problem import Problem, Thing
from fluidsym.solver.system import Known

# What is answered when nothing is asked, besides whatever is mentioned and not given.
_OF_INTEREST = {
    "top": "Q",
    "point": "v p",
    "pipe": "Q D v Re f",
    "loss": "Q h_L",
    "pump": "Q H P_hyd eta P_shaft",
    "turbine": "Q H P_hyd eta P_shaft",
    "impeller": "u c_r c_u H_th P torque",
    "column": "h dp",
    "manometer": "h dp",
    "body": "m rho W F_b",
    "wall": "A h_c F h_p",
    "tank": "t",
    "surge": "v c t_return dp h",
    "film": "tau F",
}
# What an exercise usually states, likeliest first. It orders the advice when data are missing.
_USUAL_DATA = "L nu mu rho D Q eps z p_abs p_gauge h_f h_L H v eta eta_motor K f R h p_v N".split()  # noqa: SIM905


def build(
    problem: Problem,
    laws: Mapping[str, Law] = LAWS,
    directions: Mapping[int, Direction] | None = None,
    base: Mapping[str, Known] | None = None,
    usual_friction: str = "colebrook",
) -> Model:
    model = Model(problem, laws, directions or {})
    model.base, model.usual_friction = base or {}, usual_friction
    _settle_the_layout(model)
    choose_forms(model)
    rules.statics.share_the_fluid(model)
    rules.losses.expect_bores(model)
    model.start(model.top)
    choose_datum(model)
    write_runs(model)
    rules.statics.write_legs(model)
    for thing in problem.things.values():
        model.start(thing)
    model.need(
        *(model.var(point, "H") for group in model.alike for point in group.own if point.key in model.layout.junctions)
    )
    state_data(model)
    state_questions(model)
    write_nodes(model)  # last, so that pipes in parallel are solved from their equal losses
    write_shut_runs(model)
    if not problem.asked:
        _add_quantities_of_interest(model)
    _watch_pressures(model)
    _list_what_could_be_given(model)
    return model


def widen(model: Model) -> None:
    """Bring in the usual laws of every object, to advise on a quantity that none of those mentioned leads to."""
    for thing in model.problem.things.values():
        model.need(*(model.var(thing, name) for name in _interesting(model, thing) if not name.startswith("dp_")))
    _list_what_could_be_given(model)


def _list_what_could_be_given(model: Model) -> None:
    order = {name: index for index, name in enumerate(_USUAL_DATA)}
    unknown = [
        each for each in model.variables.values() if each not in model.system.known and not each.label.stands_for
    ]
    unknown.sort(key=lambda each: order.get(each.quantity.name, len(order)))
    model.system.suppliable = list(dict.fromkeys(unknown))


def _settle_the_layout(model: Model) -> None:
    """A large network is written with its directions open, and with one run or node for all that are like it."""
    model.stated, model.closed_parts, large = stated_directions(model), closed_parts(model), is_large(model)
    model.directions = {**model.stated, **(open_directions(model) if large else {}), **model.directions}
    if large:
        model.alike = sort_alike(model)


def _add_quantities_of_interest(model: Model) -> None:
    found: list[Var] = []
    for thing in (model.top, *model.problem.things.values()):
        found += [model.var(thing, name) for name in _interesting(model, thing)]
    found += [model.var_of(ref) for ref in model.problem.spellings]
    model.findings.of_interest = [each for each in dict.fromkeys(found) if each not in model.system.known]
    model.system.welcome += model.findings.of_interest
    model.need(*model.findings.of_interest)


def _interesting(model: Model, thing: Thing) -> list[str]:
    names = _OF_INTEREST.get(thing.kind.name, " ".join(thing.kind.quantities)).split()
    names += [each.name for each in thing.kind.declared]
    if thing is model.top and not model.problem.things and not thing.kind.declared:
        names += ["rho", "SG", "gamma", "mu", "nu", "p_v", "p_atm", "m_dot"]
    elif thing.kind.name == "pipe" and (loss := rules.pipes.loss_in(model, thing, "m")):
        names += [loss.quantity.name, loss.quantity.name.replace("h_", "dp_")]
    elif thing.kind.name == "point":
        if rules.points.is_open(model, thing):
            names.remove("p")
        if rules.points.velocity(model, thing).expr != model.var(thing, "v") and type_of(thing) != "jet":
            names.remove("v")
        names += ["F"] if type_of(thing) == "piston" else [] if rules.points.is_level(model) else ["z"]
    elif thing.kind.name == "pump":
        names += [name for name, cue in (("NPSHa", "z NPSHr"), ("P_elec", "eta_motor")) if model.has(thing, cue)]
    elif thing.kind.name == "body":
        names.append("V_sub" if rules.statics.is_floating(thing) else "W_app")
    return names


def _watch_pressures(model: Model) -> None:
    """Bring in what is needed to notice that the liquid would boil."""
    fluid, asked = rules.fluid.fluid_of(model.top), set(model.system.targets)
    points = [each for each in model.problem.of_kind("point") if each.key not in model.findings.relative_heads]
    for point in points:
        absolute, gauge = model.var(point, "p_abs"), model.var(point, "p_gauge")
        if not rules.points.is_open(model, point):
            model.need(absolute)
        if absolute in asked or gauge in asked:
            model.system.constraints.append(Comparison(absolute, ">=", ZERO))
    if points and rules.fluid.has_vapour_pressure(model) and not (fluid and fluid.gas):
        model.need(model.var(model.top, "p_v"))
        model.need(*(model.var(pump, "NPSHa") for pump in model.problem.of_kind("pump") if model.has(pump, "z")))
