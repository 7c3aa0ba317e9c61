"""The size and shape of whatever the fluid flows through."""

from dataclasses import replace

from fluidsym.algebra.terms import KEEP_BRACKETS, factored, product_of
from fluidsym.algebra.tree import Expr
from fluidsym.model.model import Model, rule
from fluidsym.model.rules.fluid import density_varies
from fluidsym.reading.problem import Thing

SIZES = "D r A width height perimeter D_h"


def one_fraction(expr: Expr) -> Expr:
    """Q/(πD²/4) as 4Q/(πD²)."""
    return product_of(factored(KEEP_BRACKETS(expr)))


def shape(model: Model, thing: Thing) -> str:
    if model.has(thing, "D r"):
        return "circle"
    if model.has(thing, "width height"):
        return "rectangle"
    return "other" if model.has(thing, "perimeter D_h") else "circle"


def area(model: Model, thing: Thing) -> Expr:
    form = shape(model, thing)
    if form == "other" or "A" not in thing.kind.quantities:
        return model.var(thing, "A") if form == "other" else model.sides("circle_area", thing)[1]
    return model.term(thing, "A", f"{form}_area")


def bore(model: Model, pipe: Thing) -> Expr:
    """The diameter that friction depends on."""
    return model.var(pipe, "D" if shape(model, pipe) == "circle" else "D_h")


def mean_velocity(model: Model, thing: Thing, flow: Expr) -> None:
    equation = model.write("continuity", thing, {"Q": flow, "A": area(model, thing)}, one_fraction)
    model.add(replace(equation, assumes=()) if density_varies(model) else equation)


@rule("point pipe tank", "A")
def _area(model: Model, thing: Thing) -> None:
    if shape(model, thing) != "other":
        model.apply(f"{shape(model, thing)}_area", thing)


@rule("point pipe impeller", "r")
def _radius(model: Model, thing: Thing) -> None:
    model.apply("radius", thing)


@rule("pipe", "perimeter")
def _perimeter(model: Model, pipe: Thing) -> None:
    if shape(model, pipe) != "other":
        model.apply(f"{shape(model, pipe)}_perimeter", pipe)


@rule("pipe", "D_h")
def _hydraulic_diameter(model: Model, pipe: Thing) -> None:
    if shape(model, pipe) == "circle":
        model.equate(model.var(pipe, "D_h"), model.var(pipe, "D"), "round_section")
    else:
        model.apply("hydraulic_diameter", pipe)
