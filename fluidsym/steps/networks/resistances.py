"""Losses that are a fixed power of the flow, as h = R·Q² is, and runs in series and in parallel as one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

from fluidsym.algebra.evaluate import evaluate
from fluidsym.algebra.isolate import isolate
from fluidsym.algebra.tree import HALF, ONE, ZERO, Expr, Label, add, as_expr, power, signed_terms, substitute, terms_of
from fluidsym.algebra.units import LENGTH, si_unit
from fluidsym.messages import Message
from fluidsym.model.describing import named
from fluidsym.model.model import Direction
from fluidsym.model.rules.sections import one_fraction
from fluidsym.model.variables import Balance, PumpCurve, Var
from fluidsym.physics.quantities import FLOW, QUANTITIES
from fluidsym.steps.laws import as_line, is_tabulated
from fluidsym.steps.networks.block import Block, summed
from fluidsym.steps.numbers import rounded
from fluidsym.steps.records import Line, Part
from fluidsym.steps.units import PURE

_EXPONENTS = (Fraction(2), Fraction(1), Fraction(7, 4), Fraction(463, 250))  # rough, laminar, Blasius, Hazen–Williams


@dataclass(eq=False)
class Stretch:
    """A run, or several that are in series or in parallel."""

    ends: tuple[str, str]
    resistance: Var
    formula: Expr
    way: list[Balance]  # one way through it
    parts: list["Stretch"] = field(default_factory=list)
    parallel: bool = False

    @property
    def is_split(self) -> bool:
        return self.parallel or any(each.is_split for each in self.parts)

    @property
    def balances(self) -> list[Balance]:
        return [each for part in self.parts for each in part.balances] if self.parts else self.way


class Resistances:
    """Of the runs whose losses are all the same power of the flow. `stretches` has one for each such run."""

    def __init__(self, block: Block) -> None:
        self.block, self.numbers = block, block.numbers
        found = {each: self._monomial(each) for each in block.balances} if block.is_forward else {}
        exponents = {each[0] for each in found.values() if each and each[1] != ZERO}
        self.exponent = exponents.pop() if len(exponents) == 1 and all(found.values()) else None
        self.style = "coherent" if self.exponent in (1, 2) else "bare"
        self.stretches = {
            balance: self._leaf(balance, each[1]) for balance, each in found.items() if each and self.exponent
        }

    def pump_heads(self, balance: Balance) -> list[Expr]:
        return [each for each in self.block.moving(balance.left) if isinstance(each, Var)]

    def losses(self, balance: Balance) -> Expr:
        """With the velocity heads, if there are any."""
        gains = [each for each in self.block.moving(balance.left) if each not in self.pump_heads(balance)]
        return add(*self.block.moving(balance.right), *(-each for each in gains))

    def _monomial(self, balance: Balance) -> tuple[Fraction, Expr] | None:
        flow, values = self.block.flow(balance), self.numbers.values
        terms = [self.block.in_the_flow(balance, each) for each in terms_of(self.losses(balance))]
        if not terms:
            return Fraction(2), ZERO
        if None in terms:
            return None
        total, size = add(*filter(None, terms)), abs(values[flow.name])
        at = [evaluate(total, {**values, flow.name: each}) for each in (1.0, size, 3 * size)]
        for exponent in _EXPONENTS:
            expected = [at[0] * each ** float(exponent) for each in (size, 3 * size)]
            if at[0] > 0 and all(map(lambda a, b: math.isclose(a, b, rel_tol=1e-10), at[1:], expected)):
                return exponent, add(*(one_fraction(substitute(each, {flow: ONE})) for each in terms if each))
        return None

    def _leaf(self, balance: Balance, formula: Expr) -> Stretch:
        ends = balance.ends[0].key, balance.ends[1].key
        given = isinstance(formula, Var) and formula.quantity.name == "R"
        own = (
            formula
            if isinstance(formula, Var) and given
            else self._symbol(self.block.flow(balance).label.owner, formula)
        )
        return Stretch(ends, own, formula, [balance])

    def _symbol(self, owner: str, formula: Expr) -> Var:
        assert self.exponent
        unit = si_unit(LENGTH / FLOW**self.exponent) if self.style == "coherent" else PURE
        label = Label("R", "R", owner) if owner else Label("R_eq")
        return self._new(
            Var(f"R of {owner}", self.block.model.top, replace(QUANTITIES["R"], unit=unit), label, "R"), formula
        )

    def _new(self, variable: Var, formula: Expr) -> Var:
        self.block.context.solved.values[variable.name] = self.block.value(formula)
        return variable

    def loss(self, stretch: Stretch, flow: Expr) -> Expr:
        assert self.exponent
        if self.exponent != 2 and isinstance(flow, Var):
            flow = self.block.model.magnitude(flow, flow.thing)
        return ZERO if stretch.formula == ZERO else stretch.resistance * power(flow, as_expr(self.power))

    @property
    def power(self) -> Fraction:
        assert self.exponent
        return self.exponent

    def root(self, expr: Expr) -> Expr:
        return power(expr, HALF if self.exponent == 2 else ONE / as_expr(self.power))

    def shortened(self, balance: Balance) -> tuple[Expr, Expr]:
        """The balance with R·Q² for its losses."""
        moving = [*self.block.moving(balance.right), *self.block.moving(balance.left)]
        kept = [
            [t for t in terms_of(side) if t not in moving or t in self.pump_heads(balance)]
            for side in (balance.left, balance.right)
        ]
        return add(*kept[0]), add(*kept[1], self.loss(self.stretches[balance], self.block.flow(balance)))

    def parts(self) -> Iterator[Part]:
        """Each run's resistance, from its data."""
        for balance, stretch in self.stretches.items():
            if stretch.formula != ZERO:
                loss = Line((self.losses(balance), self.loss(stretch, self.block.flow(balance))))
                plain = isinstance(loss.sides[0], Var)
                yield from [] if plain else [loss]
                if stretch.formula != stretch.resistance:
                    yield self.numbers.calculation(stretch.resistance, stretch.formula, self.style)
        yield from [Message("network.in_si")] if self.stretches and self.style == "bare" else []

    def whole(self) -> Stretch | None:
        """All the runs as one, if series and parallel are enough for that, and no pump is in parallel."""
        stretches = list(self.stretches.values())
        if any(self.block.direction(each) is not Direction.FORWARD for each in self.stretches):
            return None
        while len(stretches) > 1 and (group := self._in_parallel(stretches) or self._in_series(stretches)):
            rest = [each for each in stretches if each not in group]
            stretches = [self._joined(group, last=not rest), *rest]
        pumps = [head for balance in self.stretches for head in self.pump_heads(balance)]
        return stretches[0] if len(stretches) == 1 and len(pumps) < 2 else None

    def _in_parallel(self, stretches: list[Stretch]) -> list[Stretch]:
        for first in stretches:
            group = [each for each in stretches if each.ends == first.ends]
            gains = {summed(self._fixed(each) for each in stretch.way) for stretch in group}
            passive = not any(self.pump_heads(each) for stretch in group for each in stretch.balances)
            if len(group) > 1 and passive and len(gains) == 1 and all(each.formula != ZERO for each in group):
                return group
        return []

    def _in_series(self, stretches: list[Stretch]) -> list[Stretch]:
        def next_after(stretch: Stretch) -> Stretch | None:
            node = stretch.ends[1]
            others = [each for each in stretches if node in each.ends and each is not stretch]
            balance = self.block.nodes.get(node)
            outside = [each for each in balance.variables if each not in self.block.unknowns] if balance else []
            closed = balance and node in self.block.heads and not any(map(self.block.value, outside))
            return others[0] if closed and len(others) == 1 and others[0].ends[0] == node else None

        followers = [next_after(each) for each in stretches]
        for first, follower in zip(stretches, followers, strict=True):
            if follower and first not in followers:
                group = [first]
                while follower := next_after(group[-1]):
                    group.append(follower)
                return group
        return []

    def _joined(self, group: list[Stretch], last: bool) -> Stretch:
        parallel = group[0].ends == group[1].ends and group[0].ends[0] != group[0].ends[1]
        group = sorted(group, key=lambda each: self.block.balances.index(each.way[0])) if parallel else group
        resistances = [each.resistance for each in group if each.formula != ZERO]
        formula = add(*resistances)
        if parallel:
            formula = ONE / power(add(*(ONE / self.root(each) for each in resistances)), as_expr(self.power))
        owner = "" if last else ",".join(each.label.owner for each in resistances)
        own = resistances[0] if len(resistances) == 1 else self._symbol(owner, formula)
        way = group[0].way if parallel else [each for part in group for each in part.way]
        return Stretch((group[0].ends[0], group[-1].ends[1]), own, formula, way, group, parallel)

    def _fixed(self, balance: Balance) -> tuple[Expr, Expr]:
        left, right = self.shortened(balance)
        return left, add(*(each for each in terms_of(right) if self.block.flow(balance) not in each.symbols))

    def reduction(self, stretch: Stretch) -> Iterator[Part]:
        for part in stretch.parts:
            yield from self.reduction(part)
        if stretch.parts and stretch.formula != stretch.resistance:
            parts = [each for each in stretch.parts if each.formula != ZERO]
            start, end = (named(self.block.model.things[key]) for key in stretch.ends)
            symbols = [each.resistance for each in parts]
            if stretch.parallel:
                yield Message("network.parallel", start=start, end=end, resistances=symbols)
                yield Line(tuple(self.loss(each, self.flow_in(each)) for each in (*parts, stretch)))
                yield Message("network.flows_add")
            else:
                yield Message(
                    "network.series" if start != end else "network.series_round",
                    start=start,
                    end=end,
                    resistances=symbols,
                )
            yield self.numbers.calculation(stretch.resistance, stretch.formula, self.style)

    def flow_in(self, stretch: Stretch) -> Expr:
        """That of one of its runs if it all goes through one, or else a sum."""
        if not stretch.parts:
            return self.block.flow(stretch.way[0])
        flows = [self.flow_in(each) for each in stretch.parts]
        return add(*flows) if stretch.parallel else next((each for each in flows if isinstance(each, Var)), flows[0])

    def total_flow(self, whole: Stretch) -> tuple[Var, list[Part]] | None:
        """From the balance of flows at one end, or else from the heads at both."""
        through, numbers = self.flow_in(whole), self.numbers
        first = self.block.flow(whole.way[0])
        total = through
        if not isinstance(total, Var):
            total = self._new(
                Var("Q of all", first.thing, first.quantity, replace(first.label, owner="tot"), "Q"), through
            )
        if any(key in self.block.heads for key in whole.ends):
            node = next(each for each in self.block.balanced_nodes if each.thing and each.thing.key in whole.ends)
            outside = substitute(node.left - node.right, dict.fromkeys(self.block.unknowns, ZERO))
            formula = outside if self.block.value(outside) > 0 else add(*(-each for each in signed_terms(outside)))
            if isinstance(formula, Var) and total is not through:
                return formula, []
            line = numbers.calculation(total, formula)
            sides = dict.fromkeys((total, through, *line.sides[1:]))
            line = line if total is through else replace(line, sides=tuple(sides), numbers_from=None)
            return total, [Message("network.total_by_node", point=named(node.thing or first.thing)), line]
        left, fixed = summed(self._fixed(each) for each in whole.way)
        right = add(fixed, self.loss(whole, total))
        ends = {
            name: named(self.block.model.things[key]) for name, key in zip(("start", "end"), whole.ends, strict=True)
        }
        parts: list[Part] = [
            Message("network.total_by_heads" if len(set(whole.ends)) > 1 else "network.total_round", **ends),
            Line((left, right)),
        ]
        curves = [each for each in self.block.laws if isinstance(each, PumpCurve) and each.left in left.symbols]
        if not any(self.pump_heads(each) for each in whole.way):
            drop = add(left, *(-each for each in terms_of(fixed)))
            return total, [
                *parts,
                Message("say.hence"),
                numbers.calculation(total, self.root(drop / whole.resistance), self.style),
            ]
        if len(curves) != 1 or curves[0].flow != total or is_tabulated(curves[0]):
            return None
        static = add(*terms_of(fixed), *(-each for each in terms_of(left) if each != curves[0].left))
        return total, [*parts, *self._duty(curves[0], static, whole)]

    def _duty(self, curve: PumpCurve, static: Expr, whole: Stretch) -> Iterator[Part]:
        numbers, flow, loss = self.numbers, curve.flow, self.loss(whole, curve.flow)
        unit = numbers.unit_of(curve.left) if self.style == "coherent" else PURE

        def sides(more: int) -> tuple[Expr, Expr]:
            lift = self.block.value(static)
            height = rounded(abs(lift), unit, numbers.working_digits + more, 6) if lift else ZERO
            system = add(-height if lift < 0 else height, numbers.put_in(loss, more, self.style, keep=[flow]))
            return numbers.put_in(curve.right, more, self.style, keep=[flow]), system

        def solution(more: int) -> Expr:
            roots = [each for each in isolate(*sides(more), flow, {}) if evaluate(each, {}) > 0]
            return min(roots, key=lambda each: abs(evaluate(each, {}) - self.block.value(flow)), default=flow)

        yield Message("say.with_law", law=Message("law.system_curve"))
        yield Line((curve.left, add(static, loss), sides(0)[1]))
        yield Message("say.duty_point", curve=as_line(self.block.context, curve.left, curve.right))
        yield Line(sides(0))
        ending, closed = numbers.outcome(flow, self.style), solution(0) != flow
        yield Message("say.hence" if closed else "say.numerically")
        worked = [numbers.true_to(ending[0], solution)] if closed else []
        yield Line((flow, *worked, *ending), boxed=flow in numbers.answers)

    def shares(self, stretch: Stretch, flow: Expr) -> Iterator[Part]:
        """The flow in each run of a stretch, from the flow through it."""
        if not stretch.parts:
            own = self.block.flow(stretch.way[0])
            yield from [] if own == flow else [self.numbers.calculation(own, flow, self.style)]
        for part in stretch.parts:
            share = flow * self.root(stretch.resistance / part.resistance) if stretch.parallel else flow
            through = self.flow_in(part)
            if stretch.parallel and part.parts and isinstance(through, Var):
                yield self.numbers.calculation(through, share, self.style)
                share = through
            yield from self.shares(part, share)
