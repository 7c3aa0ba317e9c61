"""A single line of flow: its tanks, pipes, sections and machines, and a manometer on it."""

from functools import partial

from fluidsym.figures.drawing import Drawing
from fluidsym.figures.facts import Facts
from fluidsym.figures.geometry import Rect
from fluidsym.figures.sketches.line_plan import LinePlan, is_surface, plan_line
from fluidsym.figures.sketches.parts import (
    MACHINE,
    RIM,
    Sketch,
    described,
    element,
    is_heavier,
    reservoir,
    shade,
    tube,
    u_tube,
)
from fluidsym.figures.style import BLUE, FLOW, GAS, GUIDE, Pen
from fluidsym.messages import Message
from fluidsym.model.layout import is_point, type_of
from fluidsym.model.rules.sections import SIZES
from fluidsym.reading.problem import Thing

_MOST_THINGS = 13
_LEAST_VENTURI = 0.9  # a meter with a lower Cd is an orifice plate


def line_sketch(facts: Facts) -> Sketch | None:
    paths, layout = facts.problem.paths, facts.layout
    if len(paths) != 1 or len(set(paths[0])) != len(paths[0]) or layout.legs or layout.junctions:
        return None
    things = [facts.problem.things[key] for key in paths[0]]
    if len(things) > _MOST_THINGS or not _is_a_duct(facts, things) or not _can_show_manometers(facts, things):
        return None
    plan = plan_line(facts, things)
    return Sketch(partial(_paint, facts, things, plan), Message("figure.sketch.line")) if plan else None


def _is_a_duct(facts: Facts, things: list[Thing]) -> bool:
    """Not a syringe, a jet in the air, a room or an orifice plate, which would be drawn as what they are not."""
    model, kinds = facts.model, [each.kind.name for each in things]
    points = [each for each in things if is_point(each)]
    if not set(kinds) <= {"point", "pipe", "loss", "pump", "turbine"} or "piston" in map(type_of, points):
        return False
    if any(type_of(each) in ("jet", "stagnation") for each in things[:-1]):
        return False
    plain = [each for each in points if type_of(each) == "plain"]
    if any(model.mentions.constant(each, "v") == 0 for each in plain) or len(list(facts.problem.of_kind("pump"))) > 3:
        return False
    if any(each.key in model.mentions.open_air for each in plain if each is not things[-1]):
        return False
    if shade(facts) == GAS and any(type_of(each) in ("surface", "jet") for each in points):
        return False
    if model.has(model.top, "Cd") and len(plain) > 1 and (facts.value(model.top, "Cd") or 0) < _LEAST_VENTURI:
        return False
    if len(things) == 1:
        return kinds == ["pipe"] and model.has(things[0], "L")
    if type_of(things[-1]) == "stagnation":
        return len(things) == 2 and type_of(things[0]) == "plain" and model.has(things[0], "v p p_abs p_gauge")
    if len(points) < len(things):
        return bool(points) or "pipe" in kinds
    sized = [each for each in plain if model.has(each, SIZES)]
    return type_of(things[-1]) == "jet" or (bool(sized) and all(facts.value(each, "A") for each in sized))


def _can_show_manometers(facts: Facts, things: list[Thing]) -> bool:
    taps = {each.key for each in things if is_point(each) and type_of(each) in ("plain", "stagnation")}
    manometers = list(facts.problem.of_kind("manometer"))
    return len(manometers) <= 1 and all(
        each.between and set(each.between) <= taps and is_heavier(facts, each) is not None for each in manometers
    )


def _paint(facts: Facts, things: list[Thing], plan: LinePlan, drawing: Drawing) -> None:
    ducts = [duct for duct in plan.ducts if len(duct) > 1]
    for point in filter(is_surface, things):
        reservoir(drawing, facts, point, plan.tanks[point.key], 0.3 if point is things[0] else 0.7)
    is_stream = type_of(things[-1]) == "stagnation" and not any(facts.model.has(each, SIZES) for each in things)
    for duct in ducts:
        axis, radii = zip(*duct, strict=True)
        if is_stream:
            drawing.area(Rect.around(axis).grown(radii[0]).corners, shade(facts), None)
        else:
            tube(drawing, axis, radii, shade(facts))
    if type_of(things[-1]) == "jet":
        mouth, radius = ducts[-1][-1]
        fall = [mouth + complex(5 * n, -0.2 * n * n) for n in range(9)]
        tube(drawing, fall, radius * 0.75, shade(facts), Pen(0.6, BLUE, (2, 1.5)))
    _paint_gauges(facts, things, plan, drawing)
    forward = all(
        (facts.solved.values.get(facts.model.var(run.namesake, "Q").name, 0)) >= 0 for run in facts.layout.runs
    )
    # The flow is written at the inlet, or else beside the first thing after the tank.
    flow = facts.stated(facts.model.top, "Q m_dot")
    if not is_surface(things[0]):
        inlet = ducts[0][0][0]
        if forward:
            drawing.arrow(inlet - 30, inlet - 5, FLOW)
        drawing.label(flow, [inlet - 30], "w")
    for thing in sorted(things, key=lambda each: (not is_point(each), each.kind.name == "pipe")):
        lines = described(facts, thing) + [*flow] * (is_surface(things[0]) and thing is _carrier(things))
        _paint_thing(drawing, plan, thing, lines, forward)


def _carrier(things: list[Thing]) -> Thing:
    return next((each for each in things if each.kind.name in ("pipe", "loss")), things[1])


def _paint_thing(drawing: Drawing, plan: LinePlan, thing: Thing, lines: list[object], forward: bool) -> None:
    (place, radius), kind = plan.places[thing.key], thing.kind.name
    if is_surface(thing):
        liquid = plan.tanks[thing.key]
        drawing.dot(place)
        drawing.label(lines, [liquid.at(share, 1) + 1.5j * RIM for share in (0.5, 0.25, 0, 0.75, 1)], "n")
    elif kind == "point":
        if radius > 7 and type_of(thing) == "plain":
            drawing.line([place - 1j * radius, place + 1j * radius], GUIDE)
        drawing.dot(place)
        drawing.label(lines, [place], "n ne s se", radius)
    elif kind == "pipe":
        heading = plan.headings[thing.key]
        if forward:
            drawing.arrowhead(place + 4 * heading, heading, 7.5, BLUE)
        sides = "s n" if abs(heading.imag) < 0.1 else "se nw" if heading.imag > 0 else "sw ne"
        drawing.label(lines, [place, place - 14 * heading, place + 14 * heading], sides, radius)
    elif type_of(thing) in ("expansion", "contraction"):
        drawing.label(lines[not thing.name :], [place], "s n", radius)
    elif kind == "loss" and radius > 7 and not thing.name:
        drawing.label(lines, [place], "s se sw", radius)
    else:
        element(drawing, thing, place, plan.headings[thing.key])
        drawing.label(lines, [place], "n s", max(MACHINE, radius))


def _paint_gauges(facts: Facts, things: list[Thing], plan: LinePlan, drawing: Drawing) -> None:
    """A Pitot tube faces the flow, and bends away to its manometer."""
    manometer = next(facts.problem.of_kind("manometer"), None)
    way = 1j if manometer and not is_heavier(facts, manometer) else -1j
    taps = {key: place + way * (radius - 0.7) for key, (place, radius) in plan.places.items()}
    if type_of(things[-1]) == "stagnation":
        nose, radius = plan.places[things[-1].key]
        taps[things[-1].key] = nose + 18 + way * (radius + 6)
        tube(drawing, [nose, nose + 18, taps[things[-1].key]], 2.6, shade(facts))
    if manometer and manometer.between:
        walls = [place + side * radius for duct in plan.ducts for place, radius in duct for side in (1j, -1j)]
        high, low = (taps[key] for key in manometer.between)
        u_tube(drawing, facts, manometer, high, low, Rect.around(walls))
