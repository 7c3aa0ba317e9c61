"""The solver's variables and equations, with what the steps need to know about each."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from fluidsym.algebra.domain import Domain
from fluidsym.algebra.tree import Comparison, Expr, Label
from fluidsym.messages import Message
from fluidsym.model.layout import Run
from fluidsym.physics.declared import OwnFunction
from fluidsym.physics.quantities import Quantity
from fluidsym.reading.problem import Column, Thing
from fluidsym.solver.system import Equation, Variable

# What a student would try values of, in order of preference.
_CHOICE = {"Q": 1, "Q_ideal": 1, "D": 1, "v": 2, "N": 2, "H": 3, "T": 3, "f": 4}


class Var(Variable):
    """A quantity of a thing. `typed` is its name in the problem's own syntax."""

    __slots__ = ("located", "quantity", "thing", "typed")

    def __init__(
        self, name: str, thing: Thing, quantity: Quantity, label: Label, typed: str, domain: Domain | None = None
    ) -> None:
        choice = _CHOICE.get(quantity.name, 9)
        super().__init__(name, domain or quantity.domain, quantity.family, quantity.order, quantity.typical, choice)
        self.thing, self.quantity, self.label, self.typed = thing, quantity, label, typed
        self.located: Thing | None = None  # whose it is, where its description has to say so


# law: a step of its own. stated: the user's equation. default, lookup: listed before the steps.
Role: TypeAlias = Literal["law", "stated", "default", "lookup"]


@dataclass(frozen=True)
class Reason:
    """Why terms of a law drop out or change. Its wording is `reason.KEY`, and each fact is a chain of equal things."""

    key: str
    things: tuple[Thing, ...] = ()
    facts: tuple[tuple[Expr, ...], ...] = ()


@dataclass(eq=False, frozen=True, kw_only=True)
class Applied(Equation):
    """A law written for particular things."""

    law: str
    role: Role = "law"
    title: Message | None = None  # where the law's name is not enough: "Bernoulli from A to B"
    thing: Thing | None = None
    general: tuple[Expr, Expr] | None = None  # before `reasons` shortened it
    reasons: tuple[Reason, ...] = ()
    assumes: tuple[Message, ...] = ()  # listed among the assumptions if the equation is used
    cautions: tuple[Message, ...] = ()  # listed among the warnings if the equation is used
    valid: tuple[Comparison, ...] = ()
    rests_on: tuple[Expr, ...] = ()  # givens that made it what it is, and do not stand in it
    empirical: bool = False
    function: OwnFunction | None = None  # the user's, that it was made from

    @property
    def is_information(self) -> bool:
        """Whether it tells something that the user said, even with no given in it: a named fluid, or p = atm."""
        return (
            self.role in ("stated", "lookup")
            or self.law in ("open_air", "fittings", "pump_curve", "ideal_gas", "laminar_limit")
            or bool(self.rests_on)
        )

    def assuming(self, assumption: Message) -> "Applied":
        return replace(self, assumes=(*self.assumes, assumption))


@dataclass(eq=False, frozen=True, kw_only=True)
class Balance(Applied):
    """The energy balance between two points of a run."""

    run: Run
    ends: tuple[Thing, Thing]  # upstream and downstream


@dataclass(eq=False, frozen=True, kw_only=True)
class PumpCurve(Applied):
    """One of a pump's curves: its left side as a function of `flow`, the flow through one pump."""

    flow: Var
    rated: Expr  # the right side at the speed for which the curve was given
    speed_ratio: Expr | None = None
    table: tuple[Column, Column] | None = None  # the flows and the values
    fit: str = ""


def is_a_parameter(variable: Variable) -> bool:
    """Whether it is something other than a flow, a head or a loss, which are what a network is usually solved for."""
    return not isinstance(variable, Var) or variable.quantity.name not in ("Q", "H", "h_L", "h_f", "h_m")
