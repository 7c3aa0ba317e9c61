"""Settings: the lines whose right side is a word, another object or a list."""

import re
from collections import Counter

from fluidsym.messages import Unreadable
from fluidsym.physics.data.fittings import FITTINGS
from fluidsym.physics.data.fluids import FLUIDS
from fluidsym.physics.data.materials import MATERIALS
from fluidsym.physics.data.names import fold
from fluidsym.physics.declared import OWN_FRICTION, OwnFunction
from fluidsym.physics.kinds import KINDS
from fluidsym.physics.quantities import QUANTITIES
from fluidsym.reading.building.paths import in_flow_order
from fluidsym.reading.faults import not_known
from fluidsym.reading.keywords import WORDS
from fluidsym.reading.naming.names import Names
from fluidsym.reading.problem import ALL_PIPES, TOP_LEVEL, Column, Problem, Thing
from fluidsym.reading.syntax.lines import unquoted
from fluidsym.reading.syntax.records import Statement
from fluidsym.reading.values.expressions import split_list
from fluidsym.reading.values.literals import column_of, list_items, read_literals
from fluidsym.reading.values.numbers import CommaStyle

_ARTICLE = re.compile(r"^(?:de )?l['’]|^(?:le|du) ", re.IGNORECASE)
_COUNTED = re.compile(r"([0-9]{1,4})\s*+(?:[*×]|x\s)?\s*+(.+)|(.+?)\s(?:[*×x])\s*+([0-9]{1,4})", re.DOTALL)


def setting_owner(statement: Statement, names: Names) -> str:
    setting, typed, section = statement.left, statement.line.left, statement.line.section
    if subscript := statement.subscript:
        thing = names.thing(subscript)
        if thing is None:
            raise not_known("reading.no_such_object", typed, (), name=subscript)
        if setting not in thing.kind.settings:
            raise Unreadable("reading.no_such_setting", part=typed, kind=thing.kind.name)
        return thing.key
    if section and setting in names.things[section].kind.settings:
        return section
    if setting in names.top.settings:
        return TOP_LEVEL
    owners = [thing for alike in names.by_kind.values() if setting in alike[0].kind.settings for thing in alike[:4]]
    if setting == "material" and len(owners) > 1:
        return ALL_PIPES
    if setting == "type":
        if section:
            raise Unreadable("reading.no_such_setting", part=typed, kind=names.things[section].kind.name)
        owners = [thing for thing in owners if _word(statement.right, thing.kind.settings[setting])] or owners
    if len(owners) > 1:
        raise Unreadable("reading.whose", part=typed, choices=[f"{typed}_{each.subscript}" for each in owners])
    if not owners:
        kinds = [f"[{kind.name}]" for kind in KINDS.values() if setting in kind.settings]
        raise Unreadable("reading.no_owner", part=typed, kinds=kinds)
    return owners[0].key


def apply_setting(statement: Statement, thing: Thing, names: Names, comma: CommaStyle) -> None:
    setting, text = statement.left, statement.right
    if isinstance(function := statement.line.value, OwnFunction):
        thing.settings[setting], thing.own_friction = OWN_FRICTION, function
    elif setting == "fittings":
        counts = Counter({name: count for count, name in thing.fittings})
        for count, name in (_fitting(item) for part in text.split("+") for item in split_list(part)):
            counts[name] += count
        thing.fittings = tuple((count, name) for name, count in counts.items())
    elif setting == "series":
        series = _series(statement, comma)
        _refuse_change(statement, thing.series and thing.series.values, series.values)
        thing.series = series
    elif setting == "between":
        ends = _between(text, names)
        _refuse_change(statement, thing.between, ends)
        thing.between = ends
    else:
        if setting in ("similar_to", "trimmed_from"):
            value = _other_machine(text, thing, names)
        else:
            value = _named_value(setting, text, thing.kind.settings[setting])
        _refuse_change(statement, thing.settings.get(setting), value)
        thing.settings[setting] = value


def _refuse_change(statement: Statement, before: object, after: object) -> None:
    if before and before != after:
        raise Unreadable("reading.set_twice", part=statement.line.left)


def _named_value(setting: str, text: str, words: tuple[str, ...]) -> str:
    if setting == "fluid":
        if fluid := FLUIDS.find(_ARTICLE.sub("", text[:60])):
            return fluid.name
        raise not_known("reading.unknown_fluid", text[:60], list(FLUIDS.spellings))
    if setting == "material":
        if material := MATERIALS.find(text[:60]):
            return material.name
        raise not_known("reading.unknown_material", text[:60], list(MATERIALS.spellings))
    if word := _word(text, words):
        return word
    if setting == "pressure" and text[0].isdigit():
        raise Unreadable("reading.pressure_value", part=text[:60])
    raise not_known("reading.unknown_word", text[:60], words, setting=setting, choices=list(words))


def _word(text: str, words: tuple[str, ...]) -> str:
    return next((word for word in words if fold(word) == fold(text[:60]) or word == WORDS.name(text)), "")


def _fitting(text: str) -> tuple[int, str]:
    """`3 elbow_90`, `3*elbow_90` or `elbow_90 x 3`; but `90 elbow` is one elbow."""
    text = text[:80]
    if fitting := FITTINGS.find(text):
        return 1, fitting.name
    counted = _COUNTED.fullmatch(text)
    name = (counted[2] or counted[3]) if counted else text
    if counted and (fitting := FITTINGS.find(name)):
        count = int(counted[1] or counted[4])
        if not count:
            raise Unreadable("reading.no_fittings", part=text)
        return count, fitting.name
    raise not_known("reading.unknown_fitting", name, list(FITTINGS.spellings))


def _series(statement: Statement, comma: CommaStyle) -> Column:
    literals = read_literals(list_items(statement.right), comma, statement.unit)
    column = column_of(literals, QUANTITIES["D"], statement.line.left, statement.line.place)
    if min(column.values) <= 0:
        raise Unreadable("reading.must_be_positive", name=statement.line.left)
    return Column(tuple(sorted(set(column.values))), column.unit, column.place)


def _between(text: str, names: Names) -> tuple[str, str]:
    ends = [name for name in re.split(r"[\s,;]+", text) if name not in ("", "and", "et")]
    if len(ends) != 2 or ends[0] == ends[1]:
        raise Unreadable("reading.between_syntax", part=text[:60])
    points = [thing.key for thing in names.by_kind.get("point", [])[:200]]
    for name in ends:
        if name not in names.things or names.things[name].kind.name != "point":
            raise not_known("reading.not_a_point", name, points)
    return ends[0], ends[1]


def _other_machine(text: str, thing: Thing, names: Names) -> str:
    other = names.things.get(unquoted(text))
    if other is None or other is thing or other.kind.name != thing.kind.name:
        others = [each.key for each in names.by_kind[thing.kind.name][:200] if each is not thing]
        raise not_known("reading.not_a_machine", text[:60], others, kind=thing.kind.name)
    return other.key


def complete_settings(problem: Problem, for_all_pipes: Thing, short_form: bool) -> None:
    """The settings that follow from others, or from the quantities mentioned."""
    shared = dict(for_all_pipes.settings)
    if "friction" in problem.top.settings:
        shared["friction"] = problem.top.settings["friction"]
    rough = {ref.owner for ref in problem.spellings if ref.quantity.name in ("eps", "eps_r")} if shared else ()
    for pipe in problem.of_kind("pipe") if shared else ():
        for setting, value in shared.items():
            if setting != "material" or pipe.key not in rough:
                pipe.settings.setdefault(setting, value)
    for ref in problem.spellings:
        thing = problem.things.get(ref.owner) if ref.quantity.name in ("F", "m", "stroke") else None
        if thing and thing.kind.name == "point":
            thing.settings.setdefault("type", "piston")
    if short_form and not problem.paths and any(ref.quantity.name in ("N", "omega") for ref in problem.spellings):
        _tie_similar_pumps(list(problem.of_kind("pump")))


def _tie_similar_pumps(pumps: list[Thing]) -> None:
    if not any(pump.original for pump in pumps):
        keys = in_flow_order([pump.key for pump in pumps])
        for pump in pumps:
            if pump.key != keys[0]:
                pump.settings["similar_to"] = keys[0]
