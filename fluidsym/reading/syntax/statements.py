"""What each line states and which names it mentions, before the names are given a meaning."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from fluidsym.algebra.parser import NAME
from fluidsym.algebra.tree import FUNCTIONS
from fluidsym.algebra.units import Dimension
from fluidsym.messages import Unreadable
from fluidsym.reading.faults import Faults
from fluidsym.reading.keywords import SETTINGS, TEXTS, WORDS
from fluidsym.reading.problem import Ref
from fluidsym.reading.syntax.lines import Line
from fluidsym.reading.values.expressions import dimension, names_in, read_tree, split_list
from fluidsym.reading.values.literals import Literal, list_items, read_literal, read_literals
from fluidsym.reading.values.numbers import CommaStyle
from fluidsym.reading.values.pint_values import unit_of_pint
from fluidsym.reading.values.unit_syntax import Reference, parse_unit
from fluidsym.reading.values.units import is_unit
from fluidsym.reading.vocabulary import normalised, readings

Hint: TypeAlias = str | Dimension | None  # the unit beside a name, which tells its aliases apart

_NAME_AND_UNIT = re.compile(rf"({NAME.pattern}|[∆⌀]\w*+)(?:\s*+\[([^\[\]]*+)\]|\s*+\((.*)\))?")
_NO_QUANTITIES = frozenset(("pi", "π", "sqrt", "base", "log", *FUNCTIONS))
_STARTS_AS_A_VALUE = re.compile(r"[-+−–]?\s?[0-9][^*×·^+\[]*+")
_SYNTAX_ERRORS = ("expression.missing_operator", "expression.unexpected")
_FINAL_UNITS = re.compile(r"\[([^\[\]]*+)\]$")
_UNIT_IN_WORDS = re.compile(rf"({NAME.pattern})\s++(?:in|en)\s++(.+)")
_ARTICLES = ("the", "le", "la", "les")
_COMPARISON = re.compile("(<=|>=|≤|≥|<|>)")
_RANGE = re.compile(r"\s(?:to|à|a)\s|\.\.\.?|…", re.IGNORECASE)
_STEP = re.compile(r"\s(?:step|by|par pas de|pas de|pas)\s", re.IGNORECASE)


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


def read_statements(lines: Iterable[Line], comma: CommaStyle, faults: Faults) -> list[Statement]:
    statements: list[Statement] = []
    for line in lines:
        try:
            if line.keyword:
                statements.extend(_keyword_statements(line, comma))
            else:
                statements.append(_assignment(line, comma))
        except Unreadable as error:
            faults.add(error, line.place)
            statements.append(_salvaged(line))
    return statements


def _salvaged(line: Line) -> Statement:
    if line.keyword:
        return Statement(Role.FAULTY, line)
    name = _lone_name(line.left)[0]
    is_equation = re.search(r"[-+*/^]\s*+[^\W\d]", line.left + line.right)
    words = NAME.findall(f"{line.left} {line.right}") if is_equation else []
    others = tuple(Mention(normalised(word), line.section) for word in words)
    return Statement(Role.FAULTY, line, target=Mention(name, line.section) if name else None, others=others)


@lru_cache(maxsize=1024)
def _lone_name(text: str) -> tuple[str, str]:
    """The name and the unit of `Q` or `Q [m3/h]`; empty strings for anything else."""
    found = _NAME_AND_UNIT.fullmatch(text) or _UNIT_IN_WORDS.fullmatch(text)
    if not found or found[1] in _NO_QUANTITIES:
        return "", ""
    # D(mm) has its unit beside it, but f(x) is more likely meant as a function or a product.
    unit = next(filter(None, found.groups()[1:]), "").strip()
    if text.startswith("(", found.end(1)) and not is_unit(unit):
        return "", ""
    return normalised(found[1]), unit


@lru_cache(maxsize=1024)
def _setting(text: str) -> tuple[str, str] | None:
    """The setting and the subscript of `type_1`."""
    text = normalised(text)
    if any(reading.subscript and not reading.tentative for reading in readings(text) if len(reading.head) > 1):
        return None  # eta_T is a turbine's efficiency, though it folds to the French "état"
    cuts = [
        (text, ""),
        *((text[:at], text[at + 1 :]) for at in range(min(len(text) - 1, 24), 0, -1) if text[at] == "_"),
    ]
    if (stem := text.rstrip("0123456789")) != text:
        cuts.append((stem, text[len(stem) :]))
    return next(((SETTINGS.name(head), subscript) for head, subscript in cuts if SETTINGS.find(head)), None)


def _mentions(text: str, line: Line, comma: CommaStyle) -> tuple[Mention, ...]:
    return tuple(Mention(name, line.section, unit) for name, unit in names_in(text, comma).items())


def _hint(literal: Literal) -> Hint:
    if literal.fits_any_unit:
        return None
    return literal.unit if isinstance(literal.unit, str) else unit_of_pint(literal.unit).dimension


def _no_names(name: str) -> Ref:
    raise Unreadable("reading.not_a_value", part=name)


def _assignment(line: Line, comma: CommaStyle) -> Statement:
    left, right = line.left, line.right
    if (
        left[0].isdigit()
        and line.value is None
        and _lone_name(right)[0]
        and not names_in(_unless_literal(left, comma), comma)
    ):
        left, right = right, left
    name, unit = _lone_name(left)
    setting = _setting(name or left) if len(left) > 2 else None
    # `pressure_drop = p_1 - p_2` is the user's own name, not a setting of an object called "drop".
    if setting and not (setting[1] and _is_own_name(setting[0], right)):
        return Statement(Role.SETTING, line, setting[0], right, unit=unit, subscript=setting[1])
    statement = Statement(Role.GIVEN, line, left, right, unit=unit)
    hint: Hint = unit or None
    if isinstance(line.value, Literal):
        literal: Literal | None = line.value
    else:
        literal = None if line.value else read_literal(right, comma)
    if unit and not (literal and literal.unit == "") and not right.startswith("?"):
        if not is_unit(unit) and not mark_on_the_left(unit):
            raise Unreadable("unit.unknown", part=unit)
        _carry_mark(unit, literal)
    if literal:
        if unit and literal.unit == "":
            literal.unit = unit
        statement.literals.append(literal)
        hint = _hint(literal)
    elif line.value:
        statement.role = Role.LETTER
    elif right.startswith("?"):
        unit_wanted = right.strip("? []")
        if unit_wanted[:1].isdigit() and not unit_wanted.startswith("1/"):  # −3 m, saved in an old code page
            raise Unreadable("reading.lost_character", part="?")
        statement.role, hint = Role.UNKNOWN, unit_wanted or hint
    elif name and WORDS.name(right) == "unknown":
        statement.role = Role.UNKNOWN
    elif name and WORDS.name(right) == "atm":
        statement.role, hint = Role.OPEN_AIR, "Pa"
    elif others := _names_on_the_right(right, line, comma):
        statement.role, statement.others = Role.EQUATION, others
    elif not unit:
        hint = _constant_hint(right, comma)
    if name:
        statement.target = Mention(name, line.section, hint)
    elif statement.role in (Role.GIVEN, Role.EQUATION, Role.UNKNOWN):
        statement.others = _mentions(left, line, comma) + statement.others
        if not statement.others:
            raise Unreadable("reading.no_name", part=left)
    else:
        raise Unreadable("reading.not_a_name", part=left)
    return statement


def mark_on_the_left(unit: str) -> Reference:
    """That of `p (gauge)` or `p [barg]`."""
    word = WORDS.name(unit)
    if word in ("gauge", "absolute"):
        return "gauge" if word == "gauge" else "absolute"
    return parse_unit(unit)[1] if is_unit(unit) else None


def _carry_mark(unit: str, literal: Literal | None) -> None:
    """With a unit on both sides, the left one is only a reminder; but not in `p (gauge) = 2 bar`."""
    mark = mark_on_the_left(unit)
    if mark and literal and isinstance(literal.unit, str):
        typed = parse_unit(literal.unit)[1]
        if typed and typed != mark:
            raise Unreadable("reading.mark_on_the_left", part=unit)
        literal.unit += "" if typed else f" {mark}"
    elif mark and not is_unit(unit):
        raise Unreadable("reading.mark_on_the_left", part=unit)


def _names_on_the_right(text: str, line: Line, comma: CommaStyle) -> tuple[Mention, ...]:
    try:
        return _mentions(text, line, comma)
    except Unreadable as error:
        # Whoever typed 1 m 50 was not writing an expression.
        if error.message.key in _SYNTAX_ERRORS and _STARTS_AS_A_VALUE.fullmatch(text):
            raise Unreadable("reading.not_one_value", part=text[:60]) from None
        raise


def _unless_literal(text: str, comma: CommaStyle) -> str:
    """Outside brackets, the unit of `2 m/s` would be parsed as names."""
    return "0" if read_literal(text, comma) else text


def _constant_hint(text: str, comma: CommaStyle) -> Hint:
    try:
        return dimension(read_tree(text, comma, _no_names))
    except Unreadable:  # the quantity may yet settle a unit; if not, the fault is reported then
        return None


def _is_own_name(setting: str, right: str) -> bool:
    """Whether the right side is a value or a formula, where the setting would take words."""
    return setting not in ("series", "fittings", "between") and not re.fullmatch(
        r"[^\W\d][\w\s'’-]*+(?<!_\d)|\w+", right
    )


def _keyword_statements(line: Line, comma: CommaStyle) -> Iterator[Statement]:
    if line.keyword in TEXTS:
        yield Statement(Role.TEXT, line, line.keyword, line.right)
    elif not line.right:
        raise Unreadable("reading.no_value", part=line.place.text.strip()[:60])
    elif line.keyword == "path":
        yield Statement(Role.PATH, line, right=line.right)
    elif line.keyword == "curve":
        yield _curve(line, comma)
    elif line.keyword == "vary":
        yield _vary(line, comma)
    elif line.keyword == "check":
        for item in split_list(line.right):
            yield from _checks(item, line, comma)
    else:
        for item in split_list(line.right.rstrip("? \u00a0") or line.right):
            words = item.split()
            if len(words) > 1 and words[0].lower() in _ARTICLES and words[1].isalpha():
                raise Unreadable("reading.names_not_prose", part=item)
            several = all(NAME.fullmatch(word) for word in words) and not _UNIT_IN_WORDS.fullmatch(item)
            for each in words if several else [item]:
                yield _asked(each, line, comma) if line.keyword == "find" else _letter(each, line)


def _letter(text: str, line: Line) -> Statement:
    name, unit = _lone_name(text)
    if not name:
        raise Unreadable("reading.not_a_name", part=text)
    return Statement(Role.LETTER, line, text, target=Mention(name, line.section, unit or None), unit=unit)


def _asked(text: str, line: Line, comma: CommaStyle) -> Statement:
    units = ""
    if found := _UNIT_IN_WORDS.fullmatch(text):
        text, units = found[1], found[2]
    elif (found := _NAME_AND_UNIT.fullmatch(text)) and found[3] and _lone_name(text)[0]:
        text, units = found[1], found[3]
    elif (found := _FINAL_UNITS.search(text)) and not re.search(r"(?<![\w.^])[0-9][0-9.,]*+\s*+\[[^\[]*+$", text):
        text, units = text[: found.start()].strip(), found[1]
    if name := _lone_name(text)[0]:
        hint = units.replace(",", ";").partition(";")[0].strip() or None
        return Statement(Role.ASKED, line, text, target=Mention(name, line.section, hint), unit=units)
    if not (others := _mentions(text, line, comma)):
        raise Unreadable("reading.no_name", part=text)
    return Statement(Role.ASKED, line, text, unit=units, others=others)


def _checks(text: str, line: Line, comma: CommaStyle) -> Iterator[Statement]:
    """`1 m/s < v < 2 m/s` is two checks."""
    parts = [part.strip() for part in _COMPARISON.split(text)]
    if len(parts) < 3 or not all(parts):
        raise Unreadable("expression.comparison", part=text)
    for left, sign, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
        typed = text.strip() if len(parts) == 3 else f"{left} {sign} {right}"
        operator = {"≤": "<=", "≥": ">="}.get(sign, sign)
        if not names_in(_unless_literal(left, comma), comma):
            left, right, operator = right, left, operator.translate(str.maketrans("<>", "><"))
        literal = read_literal(right, comma)
        others = _mentions(_unless_literal(left, comma), line, comma)
        if not others:
            raise Unreadable("reading.no_name", part=text)
        if literal and _lone_name(left) == (others[0].text, ""):
            others = (others[0]._replace(hint=_hint(literal)),)
        others += () if literal else _mentions(right, line, comma)
        literals = [literal] if literal else []
        yield Statement(Role.CHECK, line, left, right, others=others, literals=literals, operator=operator, text=typed)


def _vary(line: Line, comma: CommaStyle) -> Statement:
    name, unit = _lone_name(line.left)
    span, *step = _STEP.split(line.right)
    ends = _RANGE.split(re.sub(r"^(?:from|de)\s", "", span.rstrip(",; ")))
    items = ends if len(ends) == 2 else list_items(span)
    if not name or len(ends) > 2 or len(items) < 2 or len(step) > (len(ends) == 2):
        raise Unreadable("reading.vary_syntax")
    steps = read_literals(step, comma)
    literals = read_literals(items, comma, unit or (steps[0].unit if steps else ""))
    for each in literals:
        _carry_mark(unit, each)
    for each in steps:
        each.unit = each.unit or literals[-1].unit
    target = Mention(name, line.section, _hint(literals[-1]))
    return Statement(Role.VARY, line, name, target=target, literals=literals + steps, is_range=len(ends) == 2)


def _curve(line: Line, comma: CommaStyle) -> Statement:
    """A file, a column of a table, or a formula. Its names are read as the pump's, later."""
    if not line.left or line.value is not None:
        return Statement(Role.CURVE, line, line.left, line.right)
    name, unit = _lone_name(line.left.replace("(", " (", 1) if "[" not in line.left else line.left)
    if not name:
        raise Unreadable("reading.curve_syntax", part=line.left)
    items = list_items(line.right)
    if len(items) > 1 and read_literal(items[0], comma):
        return Statement(Role.CURVE, line, name, unit=unit, literals=read_literals(items, comma, unit))
    others = _mentions(_unless_literal(line.right, comma), line, comma)
    return Statement(Role.CURVE, line, name, line.right, unit=unit, others=others)
