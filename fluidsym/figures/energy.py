"""The energy line and the piezometric line along a single line of flow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count

from fluidsym.figures.chart import FRAME, Axis, Chart
from fluidsym.figures.drawing import Drawing
from fluidsym.figures.facts import Facts, noted
from fluidsym.figures.lettering import Name
from fluidsym.figures.style import CURVES, GUIDE
from fluidsym.messages import Message
from fluidsym.model.describing import named
from fluidsym.model.layout import is_point, type_of
from fluidsym.model.rules.pipes import has_friction, has_minor_losses
from fluidsym.model.rules.points import is_level, velocity, velocity_heads_dropped
from fluidsym.reading.problem import Thing

_MOST_THINGS = 15
_WIDTHS = {"point": 0.0, "pipe": 8.0, "loss": 3.0, "pump": 0.6, "turbine": 0.6}
_SURFACE, _SHORTEST_PIPE = 3.0, 3.2
_MARGIN = 0.05  # of the width, at an end that is no free surface


@dataclass(frozen=True)
class Station:
    """A place on the line, and its two heads. NaN where one is not known."""

    x: float
    total: float
    piezometric: float


@dataclass
class EnergyLines:
    facts: Facts
    stations: list[Station] = field(default_factory=list)
    places: list[tuple[Thing, Station]] = field(default_factory=list)  # for an element, its middle
    steps_at_ends: bool = False  # a pipe's minor losses are drawn at its outlet
    datum: Thing | None = None  # where the problem fixes none
    name: str = "energy"

    @property
    def caption(self) -> Message:
        main = Message("figure.energy.both" if self._has_piezometric else "figure.energy.caption")
        notes = [Message("figure.energy.datum", point=named(self.datum))] if self.datum else []
        return noted(main, *notes, *[Message("figure.energy.minor")] * self.steps_at_ends)

    @property
    def _has_piezometric(self) -> bool:
        return any(each.total - each.piezometric > 1e-9 for each in self.stations)

    def paint(self, drawing: Drawing) -> None:
        facts, across = self.facts, self._across
        points = [(thing, station) for thing, station in self.places if is_point(thing)]
        heights = [] if is_level(facts.model) else self._heights()
        xs = [across(each.x) for each in self.stations]
        totals, levels = [each.total for each in self.stations], [each.piezometric for each in self.stations]
        shown = [each for each in (*totals, *levels, *(z for _, z in heights)) if math.isfinite(each)]
        margin, unit = (max(shown) - min(shown)) / 8, facts.unit(points[0][0], "H", max(map(abs, shown)))
        up = Axis(Message("figure.energy.head"), [min(shown) - margin / 4, max(shown) + margin], unit, intervals=9)
        chart = Chart(drawing, None, up)
        for thing, station in self.places:
            foot = FRAME.at(across(station.x), 0)
            if is_point(thing):
                drawing.line([foot, chart.point(across(station.x), station.total)], GUIDE)
            name = Name(thing.name) if is_point(thing) else thing.name or Message(f"figure.kind.{thing.kind.name}")
            written = next(rect for row in count() if (rect := drawing.write(name, foot - 1j * (3 + 12 * row), "s")))
            chart.bottom = min(chart.bottom, written.bottom)
        chart.curve(xs, totals, CURVES[0], Message("figure.energy.total"))
        if self._has_piezometric:
            chart.curve(xs, levels, CURVES[1], Message("figure.energy.piezometric"))
        if heights:
            chart.rings([across(x) for x, _ in heights], [z for _, z in heights], Message("figure.energy.elevation"))
        for point, station in points:
            line = facts.equals(point, "H", 0.0 if abs(station.total) < margin * 1e-9 else station.total, unit)
            chart.mark(across(station.x), station.total, [line], "n ne nw", guides=False)
        chart.key()

    def _across(self, x: float) -> float:
        left, right = (_MARGIN * (type_of(self.places[end][0]) != "surface") for end in (0, -1))
        return left + (1 - left - right) * x / self.stations[-1].x

    def _heights(self) -> list[tuple[float, float]]:
        """A free surface is on the lines already."""
        places = [each for each in self.places if "z" in each[0].kind.quantities and type_of(each[0]) != "surface"]
        heights = [(station.x, self.facts.value(thing, "z")) for thing, station in places]
        return [(x, z) for x, z in heights if z is not None]


def energy_lines(facts: Facts) -> Iterator[EnergyLines]:
    """The heads are carried along the line, and must come out right at every point."""
    model, runs = facts.model, facts.layout.runs
    if facts.base or len(runs) != 1 or facts.layout.branched or model.has(model.top, "Cd Q_ideal"):
        return
    things = runs[0].things
    points = [each for each in things if is_point(each)]
    conduits = [each for each in things if each.kind.name in ("pipe", "loss")]
    if not conduits or len(points) < 2 or len(things) > _MOST_THINGS or things[0] is things[-1]:
        return
    if not all(each.kind.name in _WIDTHS for each in things) or not (is_point(things[0]) and is_point(things[-1])):
        return
    datum, facts = facts.datum, facts.levelled
    for kinds, names in (("point", "H"), ("pump turbine", "H"), ("pipe loss", "h_L v Q"), ("pipe", "L")):
        facts.learn((each for each in things if each.kind.name in kinds.split()), names)
    lines = _walked(facts, things[::-1] if (facts.value(model.top, "Q") or 0) < 0 else things)
    heads = [(facts.value(thing, "H"), station.total) for thing, station in lines.places if is_point(thing)]
    totals = [each.total for each in lines.stations]
    scale = max(map(abs, totals))
    agrees = all(head is None or abs(head - total) <= 1e-6 * scale for head, total in heads)
    varies = max(totals) > min(totals) or any(abs(totals[0] - s.piezometric) > 1e-6 * scale for s in lines.stations)
    if all(map(math.isfinite, totals)) and agrees and varies:
        yield replace(lines, datum=datum)


def _walked(facts: Facts, things: list[Thing]) -> EnergyLines:
    lines, widths = EnergyLines(facts), _widths(facts, things)
    x, total = 0.0, _known(facts.value(things[0], "H"))

    def pass_by(kinetic: float) -> Station:
        lines.stations.append(Station(x, total, total - kinetic))
        return lines.stations[-1]

    for thing, before, width in zip(things, [None, *things], widths, strict=False):
        kind, kinetic = thing.kind.name, _velocity_head(facts, thing)
        if kind == "point":
            x += _WIDTHS["loss"] if before and is_point(before) else 0
            half = _SURFACE / 2 if type_of(thing) == "surface" else 0
            pass_by(kinetic)
            x += half
            lines.places.append((thing, pass_by(kinetic)))
            x += half
            pass_by(kinetic)
            continue
        lines.places.append((thing, Station(x + width / 2, math.nan, math.nan)))
        if kind == "pipe":
            friction, minor = _losses(facts, thing)
            lines.steps_at_ends |= minor > 0 and friction > 0
            pass_by(kinetic)
            x, total = x + width, total - friction
            pass_by(kinetic)
            total -= minor
            pass_by(kinetic)
        else:
            change = _known(facts.value(thing, "h_L" if kind == "loss" else "H"))
            x, total = x + width, total + change * (1 if kind == "pump" else -1)
            following = things[things.index(thing) + 1]
            if not is_point(following) and following.kind.name != "pipe":
                pass_by(math.nan)
    return lines


def _widths(facts: Facts, things: list[Thing]) -> list[float]:
    """Pipes are in proportion to their lengths, where these are known, but none is too short to see."""
    lengths = {each.key: facts.value(each, "L") or 0.0 for each in things if each.kind.name == "pipe"}
    scale = 2 * _WIDTHS["pipe"] / max(lengths.values()) if lengths and all(lengths.values()) else 0
    return [
        max(scale * lengths[each.key], _SHORTEST_PIPE) if scale and each.key in lengths else _WIDTHS[each.kind.name]
        for each in things
    ]


def _losses(facts: Facts, pipe: Thing) -> tuple[float, float]:
    """Along the pipe, and at its outlet."""
    whole = _known(facts.value(pipe, "h_L"))
    both = has_friction(facts.model, pipe) and has_minor_losses(facts.model, pipe)
    friction = facts.value(pipe, "h_f") if both else None
    return (whole, 0.0) if friction is None else (friction, whole - friction)


def _velocity_head(facts: Facts, thing: Thing) -> float:
    if velocity_heads_dropped(facts.model) or (is_point(thing) and not velocity(facts.model, thing).expr.symbols):
        return 0.0
    speed = facts.value(thing, "v") if thing.kind.name in ("point", "pipe") else None
    return _known(speed) ** 2 / (2 * _known(facts.value(facts.model.top, "g")))


def _known(value: float | None) -> float:
    return math.nan if value is None else value
