"""Columns, manometers, bodies and walls."""

import math

from fluidsym.algebra.tree import ABS, FUNCTIONS, ONE, ZERO, Add, Comparison, Expr, Measure, Mul, add, multiply, negate
from fluidsym.messages import Message
from fluidsym.model.describing import named
from fluidsym.model.energy import head_variable, merged_reasons
from fluidsym.model.model import ALWAYS, Model, rule
from fluidsym.model.rules.fluid import fluid_of, rough_density
from fluidsym.model.rules.points import Value, elevation, pressure
from fluidsym.reading.problem import Thing
from fluidsym.reading.values.units import read_unit


def write_legs(model: Model) -> None:
    for index, (first, *columns, last) in enumerate(model.layout.legs):
        gain = {
            "rho": ONE,
            "g": ONE,
            "h": _signed_sum(columns, [_column_pressure(model, column) for column in columns]),
        }
        ends = {"p_1": pressure(model, first, model.gauge), "p_2": pressure(model, last, model.gauge)}
        name = "p_gauge" if model.gauge else "p_abs"
        general = model.sides("liquid_column", last, p_1=model.var(first, name), p_2=model.var(last, name), **gain)
        title = Message("title.between", law=Message("law.hydrostatics"), start=named(first), end=named(last))
        bound, reasons = gain | {key: each.expr for key, each in ends.items()}, merged_reasons(ends.values())
        model.add(model.write("liquid_column", last, bound, title=title, general=general, reasons=reasons))
        drop = _signed_sum(columns, [model.var(column, "h") for column in columns])
        model.apply("column_height", last, z_1=model.var(first, "z"), z_2=model.var(last, "z"), h=drop)
        if index == 0 and not model.mentions.anywhere("point pump turbine", "z"):
            assumes = (Message("assume.height_datum", point=first.name),)
            model.equate(model.var(first, "z"), ZERO, "datum", role="default", assumes=assumes)


def _signed_sum(columns: list[Thing], terms: list[Expr]) -> Expr:
    upward = (column.settings.get("direction") == "up" for column in columns)
    return add(*(negate(term) if up else term for term, up in zip(terms, upward, strict=True)))


def _column_pressure(model: Model, column: Thing) -> Expr:
    return model.term(column, "dp", "pressure_of_head")


@rule("column", "dp")
def _weight_of_column(model: Model, column: Thing) -> None:
    model.apply("pressure_of_head", column)


def share_the_fluid(model: Model) -> None:
    """A column with no liquid of its own holds the problem's."""
    for column in model.problem.of_kind("column"):
        if not fluid_of(column) and not model.has(column, "rho SG gamma"):
            model.same_as[column.key, "rho"] = model.top.key, "rho"


@rule("manometer", "h")
def _reading(model: Model, manometer: Thing) -> None:
    own, flowing = model.var(manometer, "rho"), model.var(model.top, "rho")
    if all(rough_density(model, each) is not None for each in (manometer, model.top)):
        heavier = model.mentions.whether(
            lambda value: rough_density(model, manometer, value) >= rough_density(model, model.top, value)
        )
        heavy, light = (own, flowing) if heavier else (flowing, own)
        model.apply("manometer", manometer, rho_m=heavy, rho=light)
        return
    model.add(model.write("manometer", manometer, {"rho_m": own, "rho": flowing}, _either_heavier))
    model.system.preferences.append(Comparison(own, ">", flowing))


def _either_heavier(product: Expr) -> Expr:
    return Mul(*(ABS(each) if isinstance(each, Add) else each for each in product.args))


@rule("manometer", ALWAYS)
def _taps(model: Model, manometer: Thing) -> None:
    model.need(model.var(manometer, "h"))
    if manometer.between is None:
        return
    points = [model.things[key] for key in manometer.between]
    by_heads = all(head_variable(model, point) == "H_piezo" for point in points)
    own: dict[str, Expr] = {"rho": model.var(model.top, "rho")}
    values: dict[str, Value] = {}
    for point, n in zip(points, "12", strict=True):
        own[f"p_{n}"] = ZERO if by_heads else model.var(point, "p_gauge" if model.gauge else "p_abs")
        own[f"z_{n}"] = model.var(point, "H_piezo" if by_heads else "z")
        if not by_heads:
            values |= {f"p_{n}": pressure(model, point, model.gauge), f"z_{n}": elevation(model, point)}
    bound = own | {name: value.expr for name, value in values.items()}
    reasons = merged_reasons(values.values())
    assumes = [each for value in values.values() for each in value.assumes]
    title = Message("title.taps", start=named(points[0]), end=named(points[1]))
    general = model.sides("manometer_taps", manometer, **own) if reasons else None
    model.add(
        model.write("manometer_taps", manometer, bound, title=title, general=general, reasons=reasons, assumes=assumes)
    )


def is_floating(body: Thing) -> bool:
    return body.settings.get("state") == "floating"


@rule("body", "rho")
def _density(model: Model, body: Thing) -> None:
    model.apply("density", body)


@rule("body", "W")
def _weight(model: Model, body: Thing) -> None:
    model.apply("weight", body)


@rule("body", "F_b")
def _buoyancy(model: Model, body: Thing) -> None:
    displaced = model.var(body, "V_sub" if is_floating(body) or model.has(body, "V_sub") else "V")
    assumes = () if is_floating(body) else (Message("assume.submerged"),)
    model.add(
        model.write("archimedes", body, {"rho": model.var(model.top, "rho"), "V_sub": displaced}, assumes=assumes)
    )


@rule("body", "V_sub")
def _displaced_volume(model: Model, body: Thing) -> None:
    if is_floating(body):
        model.system.constraints.append(Comparison(model.var(body, "V_sub"), "<=", model.var(body, "V")))
    else:
        model.equate(
            model.var(body, "V_sub"), model.var(body, "V"), "submerged", assumes=(Message("assume.submerged"),)
        )


@rule("body", "W_app")
def _apparent_weight(model: Model, body: Thing) -> None:
    model.apply("apparent_weight", body)


@rule("body", ALWAYS)
def _equilibrium(model: Model, body: Thing) -> None:
    model.need(*(model.var(body, name) for name in ("rho", "W", "F_b")))
    if is_floating(body) and model.has(body, "m W F_b W_app"):
        model.apply("floating", body)
    elif is_floating(body):
        model.apply("immersed_fraction", body, rho_b=model.var(body, "rho"), rho=model.var(model.top, "rho"))


def _wall_terms(model: Model, wall: Thing, law: str) -> None:
    """A wall whose angle is never mentioned is upright, and its sine is left out."""
    bound: dict[str, Expr] = {"height": model.var(wall, "D" if model.has(wall, "D") else "height")}
    if model.has(wall, "angle"):
        model.apply(law, wall, **bound)
        return
    sine = FUNCTIONS["sin"](model.var(wall, "angle"))
    model.add(
        model.write(law, wall, bound, lambda side: _with_one_for(side, sine), assumes=(Message("assume.upright"),))
    )


def _with_one_for(expr: Expr, part: Expr) -> Expr:
    if isinstance(expr, Mul):
        return multiply(*(_with_one_for(each, part) for each in expr.args if each != part))
    return expr.mapped(lambda each: _with_one_for(each, part))


@rule("wall", "A")
def _wall_area(model: Model, wall: Thing) -> None:
    model.apply("circle_area" if model.has(wall, "D") else "rectangle_area", wall)


@rule("wall", "h_c")
def _centroid(model: Model, wall: Thing) -> None:
    _wall_terms(model, wall, "centroid_depth")


@rule("wall", "depth")
def _top_edge(model: Model, wall: Thing) -> None:
    if not model.fixes(wall, "h_c"):
        model.default(wall, "depth", 0.0)


@rule("wall", "angle")
def _slope(model: Model, wall: Thing) -> None:
    """An angle and its supplement are the same slope, seen from either side."""
    angle = model.var(wall, "angle")
    if not model.fixes(wall, "angle"):
        model.system.constraints.append(Comparison(angle, "<=", Measure(math.pi / 2, read_unit("°"))))


@rule("wall", "F")
def _thrust(model: Model, wall: Thing) -> None:
    model.apply("wall_force", wall)


@rule("wall", "h_p")
def _centre_of_pressure(model: Model, wall: Thing) -> None:
    _wall_terms(model, wall, "pressure_centre_circle" if model.has(wall, "D") else "pressure_centre_rectangle")


@rule("film", "tau")
def _shear_stress(model: Model, film: Thing) -> None:
    model.apply("newton_shear", film)


@rule("film", "F")
def _shear_force(model: Model, film: Thing) -> None:
    model.apply("shear_force", film)
