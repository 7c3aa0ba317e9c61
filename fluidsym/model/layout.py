"""The paths of a problem as a graph: runs that each carry one flow, and legs of still liquid."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

from fluidsym.messages import Fault, Message, Rejected
from fluidsym.model.mentions import Mentions
from fluidsym.physics.kinds import KINDS
from fluidsym.reading.problem import Problem, Thing

End: TypeAlias = tuple[str, str]  # a key, and "in" or "out"; a point has the single end "at"


def is_point(thing: Thing) -> bool:
    return thing.kind.name == "point"


def type_of(thing: Thing) -> str:
    return thing.settings.get("type", "plain")


@dataclass(eq=False)
class Run:
    """Points and elements in flow order, with no branch between them."""

    things: list[Thing]
    index: int = 0
    named_after: Thing | None = None
    shares_its_end: bool = False  # other runs arrive there too

    @cached_property
    def position(self) -> dict[str, int]:
        return {thing.key: index for index, thing in reversed(list(enumerate(self.things)))}

    @property
    def elements(self) -> list[Thing]:
        return [thing for thing in self.things if not is_point(thing)]

    @cached_property
    def namesake(self) -> Thing:
        """The thing after which its flow is named."""
        conduits = [thing for thing in self.things if thing.kind.name in ("pipe", "loss")]
        return self.named_after or (conduits or self.elements or self.things[::-1])[0]

    @property
    def jets(self) -> list[Thing]:
        """Those that it alone feeds. Of several pipes that feed one jet, one may well fill another."""
        return [thing for thing in self.things[: -1 if self.shares_its_end else None] if type_of(thing) == "jet"]

    @property
    def reversible(self) -> bool:
        one_way = self.jets or any(
            thing.kind.name in ("pump", "turbine") or type_of(thing) in ("expansion", "contraction")
            for thing in self.things
        )
        return bool(self.elements) and not one_way


@dataclass
class Layout:
    runs: list[Run] = field(default_factory=list)
    legs: list[list[Thing]] = field(default_factory=list)  # a point, its columns, and the next point
    arriving: dict[str, list[Run]] = field(default_factory=lambda: defaultdict(list))  # by the key of a point
    leaving: dict[str, list[Run]] = field(default_factory=lambda: defaultdict(list))
    junctions: dict[str, Thing] = field(default_factory=dict)  # where the flow branches or is drawn off
    run_of: dict[str, Run] = field(default_factory=dict)  # for every thing that lies on exactly one

    @cached_property
    def branched(self) -> bool:
        return bool(self.junctions) or any(len(runs) > 1 for runs in (*self.arriving.values(), *self.leaving.values()))


@dataclass(eq=False)
class _Edge:
    start: End
    element: Thing | None  # None between two points that follow each other
    end: End


def lay_out(problem: Problem, mentions: Mentions) -> Layout:
    layout = Layout()
    pieces = [piece for path in problem.paths for piece in _without_legs([problem.things[key] for key in path], layout)]
    edges, points = _graph(pieces)
    into: dict[End, list[_Edge]] = defaultdict(list)
    out_of: dict[End, list[_Edge]] = defaultdict(list)
    for edge in edges:
        out_of[edge.start].append(edge)
        into[edge.end].append(edge)
    stops = set()
    for node in dict.fromkeys((*out_of, *into, *points)):
        point, degrees = points.get(node), (len(into[node]), len(out_of[node]))
        surface = point is not None and type_of(point) == "surface"
        apart = surface or (point is not None and not degrees[1] and _is_a_row_of_outlets(point, mentions))
        if (max(degrees) > 1 and not apart) or (point and mentions.has(point, "demand")):
            point = points.setdefault(node, _unnamed_junction(problem, len(layout.junctions)))
            layout.junctions[point.key] = point
            stops.add(node)
        elif degrees != (1, 1) or (surface and not mentions.anywhere("top", "Q m_dot t")):
            stops.add(node)
    _trace_runs(layout, edges, points, out_of, stops)
    for run in layout.runs if len(layout.runs) > 1 else ():
        end = run.things[-1].key
        run.shares_its_end = end in layout.junctions and len(layout.arriving.get(end, ())) > 1
        if not run.elements:
            run.named_after = _bare_namesake(run, layout, mentions)
        elif layout.branched:
            mentioned = (each for each in run.elements if mentions.has(each, "Q"))
            run.named_after = next(mentioned, None) or next((e for e in run.elements if e.kind.name == "pump"), None)
    return layout


def _is_a_row_of_outlets(point: Thing, mentions: Mentions) -> bool:
    """Pipes that end at a jet with no section of its own do not meet there: each keeps its own velocity."""
    return type_of(point) == "jet" and not mentions.has(point, "D r A") and not mentions.fixes(point, "v")


def _bare_namesake(run: Run, layout: Layout, mentions: Mentions) -> Thing:
    """For a run of points alone. The flow at a point that it shares with other runs is not its own."""
    own = [point for point in reversed(run.things) if point.key in layout.run_of]
    if own:
        return next((point for point in own if mentions.has(point, "Q")), own[0])
    start, end = run.things[0], run.things[-1]
    stretch = Thing(KINDS["point"], f"[{start.key} to {end.key}]", start.name + end.name)
    layout.run_of[stretch.key] = run
    return stretch


def _without_legs(path: list[Thing], layout: Layout) -> Iterator[list[Thing]]:
    """The stretches of a path that carry a flow. The rest go to `layout.legs`."""
    piece: list[Thing] = []
    leg: list[Thing] = []
    for thing in path:
        if thing.kind.name == "column" and not leg:
            leg = piece[-1:] or [thing]
            if len(piece) > 1:
                yield piece
            piece = []
        if not leg:
            piece.append(thing)
            continue
        leg.append(thing)
        if thing.kind.name != "column":
            _add_leg(leg, layout)
            piece, leg = [thing], []
    if leg and not all(each.kind.name == "column" for each in path):
        _add_leg(leg, layout)
    if len(piece) > 1 or (piece and len(path) == 1):
        yield piece


def _add_leg(leg: list[Thing], layout: Layout) -> None:
    if not (is_point(leg[0]) and is_point(leg[-1])):
        raise Rejected([Fault(Message("layout_fault.column_needs_points"), leg[1].place)])
    layout.legs.append(leg)


def _graph(pieces: list[list[Thing]]) -> tuple[list[_Edge], dict[End, Thing]]:
    """Elements are edges. Ends that touch are one node, which is named after its point if it has one."""
    joined: dict[End, End] = {}

    def node(end: End) -> End:
        while end in joined:
            end = joined[end]
        return end

    things = {thing.key: thing for piece in pieces for thing in piece}
    edges: dict[object, _Edge] = {}
    for piece in pieces:
        for before, after in pairwise(piece):
            start = node((before.key, "at" if is_point(before) else "out"))
            end = node((after.key, "at" if is_point(after) else "in"))
            if is_point(before) and is_point(after):
                edges[start, end] = _Edge(start, None, end)
            elif start != end and start[1] == end[1] == "at":
                element = after if is_point(before) else before
                raise Rejected([Fault(Message("layout_fault.two_ends", name=element.name), element.place)])
            elif start != end:
                joined.update({start: end} if end[1] == "at" else {end: start})
    for key, thing in things.items():
        if not is_point(thing):
            edges[key] = _Edge(node((key, "in")), thing, node((key, "out")))
    order = {key: index for index, key in enumerate(things)}
    points = {(key, "at"): thing for key, thing in things.items() if is_point(thing)}
    return sorted(edges.values(), key=lambda edge: order[edge.element.key if edge.element else edge.end[0]]), points


def _unnamed_junction(problem: Problem, count: int) -> Thing:
    name = f"J{count + 1}"
    while name in problem.things:
        name += "j"
    return Thing(KINDS["point"], name, name)


def _trace_runs(
    layout: Layout, edges: list[_Edge], points: dict[End, Thing], out_of: dict[End, list[_Edge]], stops: set[End]
) -> None:
    traced: set[_Edge] = set()
    # What is left after the first pass are closed circuits, which start at any of their points.
    starts = sorted(
        edges, key=lambda edge: (edge.start not in stops, edge.start not in stops and edge.start not in points)
    )
    for first in starts:
        if first in traced:
            continue
        things, edge = [points.get(first.start)], first
        while edge not in traced:
            traced.add(edge)
            things += [edge.element, points.get(edge.end)]
            if edge.end not in stops:
                edge = out_of[edge.end][0]
        run = Run([thing for thing in things if thing], len(layout.runs))
        if things[0] is None and first.start not in stops:
            closing = _unnamed_junction_for(run)
            run.things = [closing, *run.things, closing]
        layout.runs.append(run)
    touched = {thing.key for run in layout.runs for thing in run.things}
    layout.runs += [Run([point], len(layout.runs)) for point in points.values() if point.key not in touched]
    shared = set()
    for index, run in enumerate(layout.runs):
        run.index = index
        if len(run.things) > 1:
            for ends, thing in ((layout.leaving, run.things[0]), (layout.arriving, run.things[-1])):
                if is_point(thing):
                    ends[thing.key].append(run)
        for thing in run.things:
            if layout.run_of.setdefault(thing.key, run) is not run:
                shared.add(thing.key)
    for key in shared:
        del layout.run_of[key]


def _unnamed_junction_for(run: Run) -> Thing:
    """A point on a closed circuit that names none, so that its energy balance can be written."""
    return Thing(KINDS["point"], f"[start of {run.things[0].key}]", "0")
