"""The data that are not numbers, for a sheet that shows the exercise without its solution."""

from collections.abc import Iterator

from fluidsym.algebra.tree import Measure
from fluidsym.messages import Message
from fluidsym.model.describing import named, where, whose
from fluidsym.model.layout import type_of
from fluidsym.model.rules.points import is_open
from fluidsym.model.variables import PumpCurve
from fluidsym.reading.problem import Thing
from fluidsym.steps.context import Context
from fluidsym.steps.lookups import curve_table
from fluidsym.steps.records import Line, Part

_MOST_PATHS = 30


def setting(context: Context) -> list[Part]:
    """A statement is trusted to describe the installation, but not to hold a pump's curves."""
    problem = context.model.problem
    described = [] if problem.statement else [*_paths(context), *_words(context)]
    return [*described, *_curves(context)]


def _paths(context: Context) -> Iterator[Message]:
    problem = context.model.problem
    for path in problem.paths[:_MOST_PATHS]:
        if len(path) > 1:
            yield Message("setting.path", things=[named(context.model.things[key]) for key in path])


def _words(context: Context) -> Iterator[Message]:
    model = context.model
    if fluid := model.top.settings.get("fluid"):
        yield Message("setting.fluid", fluid=Message(f"fluid.{fluid}"))
    if friction := model.top.settings.get("friction"):
        yield Message("setting.friction", law=Message(f"law.{friction}|law.other", name=friction))
    for thing in model.problem.things.values():
        if thing.kind.name == "point" and is_open(model, thing):
            yield Message(f"setting.open_{type_of(thing)}|setting.open", point=named(thing))
        elif thing.kind.name == "point" and type_of(thing) in ("surface", "stagnation"):
            yield Message(f"setting.{type_of(thing)}", point=named(thing))
        yield from _settings_of(context, thing)


def _settings_of(context: Context, thing: Thing) -> Iterator[Message]:
    settings, things = thing.settings, context.model.things
    for name in ("fluid", "material"):
        if name in settings:
            yield Message(f"setting.own_{name}", whose=whose(thing), what=Message(f"{name}.{settings[name]}"))
    for name in ("similar_to", "trimmed_from"):
        if name in settings:
            yield Message(f"setting.{name}", thing=named(thing), other=named(things[settings[name]]))
    for word in ("series", "parallel", "floating", "up", "expansion", "contraction"):
        if word in (settings.get(name) for name in ("arrangement", "state", "direction", "type")):
            yield Message(f"setting.{word}", thing=named(thing))
    if thing.between:
        yield Message("setting.between", points=[named(things[key]) for key in thing.between])
    if thing.fittings:
        counted = [
            Message("setting.counted", count=n, fitting=Message(f"fitting.{name}")) for n, name in thing.fittings
        ]
        yield Message("setting.fittings", where=where(thing), fittings=counted)
    if thing.series:
        yield Message("setting.sizes", sizes=[Measure(each, thing.series.unit) for each in thing.series.values])


def _curves(context: Context) -> Iterator[Part]:
    last = None
    for curve in context.model.system.equations:
        if isinstance(curve, PumpCurve) and curve.thing and (curve.table or curve.general):
            if curve.thing is not last:
                yield Message("setting.curves", where=where(curve.thing))
            last = curve.thing
            yield curve_table(curve) if curve.table else Line(curve.general or ())
