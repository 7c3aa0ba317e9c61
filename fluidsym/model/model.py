"""The equations of one problem, gathered on demand.

A quantity's rule writes the law that ties it to more basic ones. It runs when the quantity is first mentioned or first
stands in an equation, so the system holds nothing that the problem cannot touch.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, TypeAlias

from fluidsym.algebra.domain import ANY, NONNEGATIVE, NONPOSITIVE, Domain
from fluidsym.algebra.tree import ABS, Expr, Label, Measure, Sym, substitute
from fluidsym.messages import Message
from fluidsym.model.describing import RESIZED
from fluidsym.model.findings import Findings
from fluidsym.model.layout import Layout, Run, is_point, lay_out
from fluidsym.model.mentions import Key, Mentions, key_of
from fluidsym.model.subscripts import Subscripts
from fluidsym.model.variables import Applied, Var
from fluidsym.physics.declared import typed_name
from fluidsym.physics.kinds import KINDS, Kind
from fluidsym.physics.law import Law
from fluidsym.physics.quantities import QUANTITIES, Quantity
from fluidsym.reading.problem import ALL_PIPES, TOP_LEVEL, USER, Problem, Ref, Thing
from fluidsym.solver.system import Known, Rank, Switch, System, variables_of

if TYPE_CHECKING:
    from fluidsym.model.alike import Alike

Rule: TypeAlias = Callable[["Model", Thing], object]
RULES: dict[tuple[str, str], Rule] = {}
ALWAYS = "*"  # in place of a quantity: the rule runs for every thing of its kind
AT_REST = "_at_rest"  # after a kind: the rule takes the place of the usual one where nothing flows
FOLLOW_THE_FLOW = ("Q", "Q_ideal", "Q_each", "m_dot", "v", "v_max")


def rule(kinds: str, names: str) -> Callable[[Rule], Rule]:
    """Declare how these quantities of these kinds are tied to others. It runs at most once for a thing."""

    def register(function: Rule) -> Rule:
        RULES.update({(kind, name): function for kind in kinds.split() for name in names.split()})
        return function

    return register


class Direction(Enum):
    """Which way a run is taken to flow."""

    FORWARD = auto()
    BACKWARD = auto()
    EITHER = auto()
    ONE_WAY = auto()  # forward, or else not at all
    STILL = auto()  # nothing flows, and no head is lost
    SHUT = auto()  # nothing flows, and a valve holds whatever difference of head there is


_SIGNS = {
    Direction.FORWARD: NONNEGATIVE,
    Direction.BACKWARD: NONPOSITIVE,
    Direction.EITHER: ANY,
    Direction.ONE_WAY: NONNEGATIVE,
    Direction.STILL: Domain(0, 0),
    Direction.SHUT: Domain(0, 0),
}


class Model:
    def __init__(self, problem: Problem, laws: Mapping[str, Law], directions: Mapping[int, Direction]) -> None:
        self.problem, self.laws, self.directions = problem, laws, directions
        self.top = problem.top
        self.mentions = Mentions(problem)
        self.has, self.fixes = self.mentions.has, self.mentions.fixes
        self.layout: Layout = lay_out(problem, self.mentions)
        self.system, self.findings = System(), Findings()
        self.things = {**problem.things, **self.layout.junctions, TOP_LEVEL: self.top}
        self.things[ALL_PIPES] = Thing(KINDS["pipe"], ALL_PIPES, "")
        self.things[USER] = Thing(Kind("user", {}), USER, "")
        self.variables: dict[Key, Var] = {}
        self.same_as: dict[Key, Key] = {}
        self.form = "m"  # of the energy balance
        self.gauge = False  # whether the energy balance is in gauge pressures
        self.links_before: dict[tuple[int, int], int] = {}  # by run and position: the links that lead to a point
        self.base: Mapping[str, Known] = {}  # in a case, the top problem's values by the name of their `Base`
        self.stated: Mapping[int, Direction] = {}  # the directions that the data settle
        self.stopped_at: dict[int, Thing] = {}  # by run: the thing whose flow is given as zero
        self.closed_parts: list[list[Thing]] = []  # the junctions of each part that only demands feed and drain
        self.alike: list[Alike] = []  # in a large network
        self.left_out: set[str] = set()  # the things whose laws are not written, since others stand for them
        self.usual_friction = "colebrook"
        self.memo: dict[str, str | None] = {}  # what the rules have worked out about the whole problem
        self._applied: set[tuple[Rule, str]] = set()
        self._links = 0
        self._named_links: dict[str, int] = {}
        self._subscripts = Subscripts(problem)
        self._spelt = {key_of(ref): spelling for ref, spelling in problem.spellings.items()}
        self._symbols = {
            (self.things[owner].kind.name, name): spelling.symbol
            for (owner, name), spelling in reversed(self._spelt.items())
            if spelling.symbol
        }

    def var(self, thing: Thing, name: str) -> Var:
        key = self.canonical(thing, name)
        if key not in self.variables:
            owner = self.things.setdefault(key[0], thing)
            self.variables[key] = self._new(owner, owner.kind.quantities.get(key[1]) or QUANTITIES[key[1]])
        return self.variables[key]

    def var_of(self, ref: Ref) -> Var:
        if ref.owner != USER:
            return self.var(self.things[ref.owner], ref.quantity.name)
        if key_of(ref) not in self.variables:
            self.variables[key_of(ref)] = self._new(self.things[USER], ref.quantity)
        return self.variables[key_of(ref)]

    def canonical(self, thing: Thing, name: str) -> Key:
        """Names that are one variable have one key: the flow all along a run, or a value shared by the pipes."""
        key = thing.key, name
        if key in self.same_as:
            owner, name = self.same_as[key]
            return self.canonical(self.things[owner], name)
        if name == "p" and is_point(thing):
            return thing.key, self.plain_pressure
        if name in ("rho", "Q") and is_point(thing):
            if (thing.key, "rho") in self.mentions.keys:
                return key  # a gas whose density changes along the line
            if name == "rho":
                return TOP_LEVEL, name
        if name == "Q" and (run := self.layout.run_of.get(thing.key)):
            return (TOP_LEVEL if len(self.layout.runs) == 1 else run.namesake.key), name
        fanning = name == "f" and not self.has(thing, "f") and self.mentions.shared(thing, "f_F")
        if key not in self.mentions.keys and (fanning or self.mentions.shared(thing, name)):
            return ALL_PIPES, name
        return key

    @property
    def plain_pressure(self) -> str:
        """What a bare p means."""
        return "p_gauge" if self.top.settings.get("pressure") == "gauge" else "p_abs"

    def direction(self, thing: Thing) -> Direction:
        run = self.run_of(thing)
        return self.directions.get(run.index, Direction.FORWARD) if run else Direction.FORWARD

    def flow(self, run: Run) -> Var:
        return self.var(run.namesake, "Q")

    def ends(self, run: Run) -> tuple[Thing, Thing]:
        """Upstream and downstream."""
        backward = self.directions.get(run.index) is Direction.BACKWARD
        return (run.things[-1], run.things[0]) if backward else (run.things[0], run.things[-1])

    def run_of(self, thing: Thing) -> Run | None:
        if thing is self.top:
            return self.layout.runs[0] if len(self.layout.runs) == 1 else None
        return self.layout.run_of.get(self.same_as.get((thing.key, "Q"), (thing.key,))[0])

    def magnitude(self, signed: Expr, thing: Thing) -> Expr:
        return ABS(signed) if self.direction(thing) in (Direction.BACKWARD, Direction.EITHER) else signed

    def _new(self, thing: Thing, quantity: Quantity) -> Var:
        name, kind = quantity.name, thing.kind.name
        domain: Domain | None = None
        if name in FOLLOW_THE_FLOW and kind != "user" and (self.run_of(thing) or not self.layout.branched):
            domain = _SIGNS[self.direction(thing)]
        elif kind in ("pump", "turbine") and name in ("H", "dp"):
            domain = NONNEGATIVE
        shown = QUANTITIES["p"] if name == self.plain_pressure and kind == "point" else quantity
        spelling = self._spelt.get((thing.key, shown.name)) or self._spelt.get((thing.key, name))
        chosen = self._symbols.get((kind, shown.name)) or (self._flow_symbol() if name == "Q" else None)
        owner = self._owner_of_the_flow() if name == "Q" and thing is self.top else thing
        subscript = self._subscripts.of(owner, name)
        label = Label(
            chosen or shown.symbol, "" if chosen or kind == "user" else f"{kind}.{shown.name}|{shown.name}", subscript
        )
        bare = typed_name(shown)
        if name == "H" and kind in ("pump", "turbine") and not self._subscripts.has_rivals(thing, name):
            # H_P is told from a point's head by its subscript, and the French H_mt by its own.
            label = replace(label, symbol=chosen or f"H_{subscript}".rstrip("_"), owner="")
        typed = spelling.name if spelling else f"{bare}_{owner.name}" if subscript and owner.name else bare
        if not spelling and kind in ("column", "manometer", "body") and name in ("rho", "SG", "gamma"):
            typed = f"{bare}_{thing.name or kind}"  # a bare one would be the fluid's
        variable = Var(f"{name}@{thing.key}", thing, quantity, label, typed, domain)
        variable.located = owner if self._subscripts.has_rivals(owner, name) or _is_resized(owner) else None
        return variable

    def _owner_of_the_flow(self) -> Thing:
        """The line's flow needs a subscript where a similar pump, off the line, has another."""
        machines = list(self.problem.of_kind("pump", "turbine"))
        on_the_line = [each for each in machines if each.key in self.layout.run_of]
        return on_the_line[0] if 0 < len(on_the_line) < len(machines) else self.top

    def _flow_symbol(self) -> str | None:
        return next((symbol for (_, name), symbol in self._symbols.items() if name == "Q"), None)

    def extra(self, thing: Thing, quantity: Quantity, label: Label, typed: str) -> Var:
        """A variable that no kind has: a difference, or a quantity in another form."""
        variable = Var(f"{typed}#{len(self.variables)}", thing, quantity, label, typed)
        variable.located = thing if self._subscripts.has_rivals(thing, quantity.name) else None
        self.variables[variable.name, ""] = variable
        return variable

    def new_link(self) -> int:
        self._links += 1
        return 1 << self._links

    def link_of(self, key: str) -> int:
        return self._named_links.setdefault(key, self.new_link())

    def bindings(self, symbols: Iterable[Sym], thing: Thing, bound: Mapping[str, Expr]) -> dict[Sym, Expr]:
        """A law's symbol is the thing's quantity of that name, or else the problem's, unless it is `bound`."""
        return {
            symbol: bound.get(symbol.name)
            or self.var(thing if symbol.name in thing.kind.quantities else self.top, symbol.name)
            for symbol in symbols
        }

    def sides(self, law: str, thing: Thing, /, **bound: Expr) -> tuple[Expr, Expr]:
        stored = self.laws[law]
        by = self.bindings(stored.symbols, thing, bound)
        return substitute(stored.left, by), substitute(stored.right, by)

    def term(self, thing: Thing, name: str, law: str, /, **bound: Expr) -> Expr:
        """A quantity if the problem speaks of it, and otherwise its formula, which spares a step."""
        return self.var(thing, name) if self.has(thing, name) else self.sides(law, thing, **bound)[1]

    def write(
        self,
        law: str,
        thing: Thing,
        bound: Mapping[str, Expr],
        shape: Callable[[Expr], Expr] | None = None,
        **facts: Any,
    ) -> Applied:
        """The law for this thing, not yet in the system. `shape` rewrites its right side."""
        stored = self.laws[law]
        left, right = self.sides(law, thing, **bound)
        valid = tuple(each.replace(self.bindings(each.symbols, thing, bound)) for each in stored.valid)
        hypotheses = (Message(f"hypothesis.{name}") for name in stored.hypotheses)
        facts["assumes"] = (*hypotheses, *facts.get("assumes", ()))
        facts = {"law": law, "thing": thing, "valid": valid, "empirical": stored.empirical, **facts}
        return Applied(left, shape(right) if shape else right, iterated=stored.iterated, **facts)

    def apply(self, law: str, thing: Thing, /, **bound: Expr) -> Applied:
        return self.add(self.write(law, thing, bound))

    def equate(self, left: Expr, right: Expr, law: str, **facts: Any) -> Applied:
        """An equation that is no law of physics: a default, a look-up, or two names for one thing."""
        return self.add(Applied(left, right, law=law, **facts))

    def default(self, thing: Thing, name: str, value: float, rank: Rank = Rank.FALLBACK, **facts: Any) -> None:
        if self.mentions.takes_default(thing, name):
            variable = self.var(thing, name)
            self.equate(variable, Measure(value, variable.quantity.unit), "default", rank=rank, role="default", **facts)

    def add(self, equation: Applied) -> Applied:
        self.system.equations.append(equation)
        self.need(*equation.variables)
        return equation

    def add_switch(self, switch: Switch, thing: Thing) -> None:
        self.system.switches.append(switch)
        self.findings.regimes[switch] = thing
        for option in switch.options:
            self.need(*(variable for equation in option.equations for variable in equation.variables))
            self.need(*(variable for guard in option.guards for variable in variables_of(guard)))

    def need(self, *variables: Sym) -> None:
        """Bring in the laws that tie these variables to the rest."""
        for variable in variables:
            assert isinstance(variable, Var)
            thing, name = variable.thing, variable.quantity.name
            if thing.key in self.left_out:
                continue
            function = RULES.get((thing.kind.name, name))
            if self.direction(thing) in (Direction.STILL, Direction.SHUT):
                function = RULES.get((thing.kind.name + AT_REST, name), function)
            if (
                function
                and (function, thing.key) not in self._applied
                and self.variables.get((thing.key, name)) is variable
            ):
                self._applied.add((function, thing.key))
                function(self, thing)

    def start(self, thing: Thing) -> None:
        """Write the laws that hold for a thing whatever is mentioned."""
        if function := RULES.get((thing.kind.name, ALWAYS)):
            function(self, thing)


def _is_resized(thing: Thing) -> bool:
    return thing.name.endswith(RESIZED)
