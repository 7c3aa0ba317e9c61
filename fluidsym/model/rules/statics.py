"""Columns, manometers, bodies and films."""

from fluidsym.algebra.tree import ABS, ONE, ZERO, Add, Comparison, Expr, Mul, add, negate
from fluidsym.messages import Message
from fluidsym.model.describing import named
from fluidsym.model.energy import head_variable, merged_reasons
from fluidsym.model.model import ALWAYS, Model, rule
from fluidsym.model.rules.fluid import fluid_of, rough_density
from fluidsym.model.rules.points import Value, elevation, pressure
from fluidsym.reading.problem import Thing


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
    by_densities = model.fixes(body, "rho SG gamma") and not model.fixes(body, "m")
    if is_floating(body) and model.has(body, "W F_b W_app" if by_densities else "m W F_b W_app"):
        model.apply("floating", body)
    elif is_floating(body):
        model.apply("immersed_fraction", body, rho_b=model.var(body, "rho"), rho=model.var(model.top, "rho"))


@rule("film", "tau")
def _shear_stress(model: Model, film: Thing) -> None:
    model.apply("newton_shear", film)


@rule("film", "F")
def _shear_force(model: Model, film: Thing) -> None:
    model.apply("shear_force", film)
