"""What a line states and which names it mentions, before the names are given a meaning."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from fluidsym.algebra.units import Dimension
from fluidsym.reading.syntax.lines import Line
from fluidsym.reading.values.literals import Literal

Hint: TypeAlias = str | Dimension | None  # the unit beside a name, which tells its aliases apart


class Role(Enum):
    GIVEN = auto()  # the right side holds no name
    UNKNOWN = auto()
    OPEN_AIR = auto()
    EQUATION = auto()
    LETTER = auto()
    ASKED = auto()
    CHECK = auto()
    VARY = auto()
    SETTING = auto()
    CURVE = auto()
    PATH = auto()
    TEXT = auto()
    FAULTY = auto()  # kept for its left side, so that one slip makes one fault


class Mention(NamedTuple):
    text: str
    section: str
    hint: Hint = None


@dataclass(slots=True)
class Statement:
    role: Role
    line: Line
    left: str = ""
    right: str = ""
    target: Mention | None = None  # the name that stands alone on the left
    unit: str = ""  # in brackets after the target; for an asked one, all its units
    others: tuple[Mention, ...] = ()  # the names within expressions
    literals: list[Literal] = field(default_factory=list)  # for a range: its ends, then its step
    is_range: bool = False  # of a `vary` line that is no list
    subscript: str = ""  # of a setting: the 1 of type_1
    operator: str = ""  # of a check
    text: str = ""  # of a check, as it was typed

    @property
    def mentions(self) -> tuple[Mention, ...]:
        return (self.target, *self.others) if self.target else self.others
