"""From a typed name to the quantity of one object."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from fluidsym.algebra.domain import ANY
from fluidsym.algebra.units import NUMBER, Unit, si_unit
from fluidsym.messages import Unreadable
from fluidsym.physics.declared import OwnQuantity
from fluidsym.physics.kinds import KINDS, TOP, Kind
from fluidsym.physics.quantities import Quantity
from fluidsym.reading.keywords import SECTIONS
from fluidsym.reading.naming.senses import Senses
from fluidsym.reading.naming.unknown_names import unknown_name
from fluidsym.reading.problem import ALL_PIPES, TOP_LEVEL, USER, Ref, Spelling, Thing
from fluidsym.reading.syntax.lines import anonymous_key
from fluidsym.reading.syntax.records import Mention
from fluidsym.reading.vocabulary import Meaning, Reading

_SHARED_BY_PIPES = frozenset(("f", "f_F", "eps", "C_hw", "D", "L"))
# The line's, unless there is no line and a lone object has them.
OF_THE_LINE = frozenset(("Q", "m_dot", "V", "t", "Cd", "m"))
_RUN_ON_NUMBER = re.compile(r"^([^\W\d_])([0-9]+)$")  # H0 is printed as H₀
_GREEK_LETTERS = dict(zip(("alpha", "beta", "theta", "phi", "psi", "delta"), "αβθφψδ", strict=True))


class Found(NamedTuple):
    owner: str
    kind: str
    meaning: Meaning
    reading: Reading
    declared: bool = False  # from Python, by the user


def own_ref(text: str, unit: Unit | None = None) -> Ref:
    head, bar, subscript = _RUN_ON_NUMBER.sub(r"\1_\2", text).partition("_")
    symbol = _GREEK_LETTERS.get(head, head) + bar + subscript
    return Ref(USER, Quantity(text, symbol, unit or si_unit(NUMBER), ANY))


class Names:
    """Resolves names among a fixed set of objects."""

    def __init__(self, things: Mapping[str, Thing], senses: Senses, top: Kind = TOP) -> None:
        self.things, self.senses, self.top = things, senses, top
        self.own: dict[str, Ref] = {}
        self.by_kind: dict[str, list[Thing]] = {}
        for thing in things.values():
            self.by_kind.setdefault(thing.kind.name, []).append(thing)
        self._has_line = any(thing.kind.on_path for thing in things.values())
        self._refs: dict[tuple[str, str], Ref] = {}
        self.declared: dict[str, list[tuple[Thing, OwnQuantity]]] = {}  # by each name that it may be typed as
        for thing in (Thing(top, TOP_LEVEL, ""), *things.values()):
            for quantity in thing.kind.declared:
                for text in (quantity.typed, f"{quantity.typed}_{thing.subscript}"):
                    self.declared.setdefault(text, []).append((thing, quantity))

    def thing(self, name: str) -> Thing | None:
        """The object of that name. The only one of its kind also answers to the kind's name: D_pump."""
        if name in self.things:
            return self.things[name]
        alike = self.by_kind.get(SECTIONS.name(name), ())
        return alike[0] if len(alike) == 1 else None

    def resolve(self, mention: Mention) -> tuple[Ref, Spelling]:
        text = mention.text
        found = self._in_section(mention) if mention.section else None
        if text in self.own and (
            found is None or found.meaning.strength == "yielding" or (text, found.kind) == ("b", "pump")
        ):
            return self.own[text], Spelling(text)
        name = text
        if found:
            name = self._full_name(mention, found)
        elif not (found := self.locate(mention)):
            raise unknown_name(mention, self)
        if found.reading.head == "P" and found.meaning.quantity == "P_hyd" and self._has_efficiency:
            raise Unreadable("reading.which_power", part=text)
        return self.ref(found.owner, found.meaning.quantity), Spelling(name, found.meaning.symbol)

    def ref(self, owner: str, quantity: str) -> Ref:
        ref = self._refs.get((owner, quantity))
        if ref is None:
            kind = self.top if owner == TOP_LEVEL else KINDS["pipe"] if owner == ALL_PIPES else self.things[owner].kind
            ref = self._refs[owner, quantity] = Ref(owner, kind.quantities[quantity])
        return ref

    def locate(self, mention: Mention) -> Found | None:
        """The quantity that the name has in this problem, leaving the user's own names aside."""
        if mention.section and (found := self._in_section(mention)):
            return found
        if found := self._among_the_declared(mention.text):
            return found
        options = self.senses.of(mention)
        for reading in options:
            if reading.subscript and (thing := self.thing(reading.subscript)):
                for meaning in reading.meanings:
                    if meaning.quantity in thing.kind.quantities:
                        return Found(thing.key, thing.kind.name, meaning, reading)
        if options and not options[0].subscript:
            meanings = options[0].meanings
            if options[0].head == "V" and "body" in self.by_kind:
                meanings = tuple(sorted(meanings, key=lambda meaning: meaning.quantity != "V"))
            for meaning in meanings:
                if meaning.quantity == "dp_L" and meaning.strength == "letter" and "point" in self.by_kind:
                    continue  # between points, Δp may as well be p_1 − p_2
                if owner := self._bare_owner(meaning.quantity, mention.text):
                    return Found(*owner, meaning, options[0])
        return None

    def _among_the_declared(self, text: str) -> Found | None:
        owners = self.declared.get(text, [])
        if not owners or (self._has_line and text in TOP.quantities):
            return None
        thing, quantity = owners[0]
        rivals = [each for each in self.things.values() if text in each.kind.quantities and each.kind.name != "point"]
        if thing.key != TOP_LEVEL and len(owners) + len(rivals) > 1:
            choices = [f"{text}_{each.subscript}" for each in (*(owner for owner, _ in owners), *rivals)]
            raise Unreadable("reading.whose", part=text, choices=choices[:4])
        return _found_declared(thing, quantity)

    def _in_section(self, mention: Mention) -> Found | None:
        kind = self.things[mention.section].kind
        for quantity in kind.declared:
            if quantity.typed == mention.text:
                return _found_declared(self.things[mention.section], quantity)
        options = self.senses.of(mention)
        if options and not options[0].subscript:
            for meaning in options[0].meanings:
                if kind.name == "point" and meaning.quantity == "rho" and not self._has_own_density(mention):
                    continue
                # V in a pipe's section is its velocity, but t or T there is never anything but the problem's.
                if meaning.quantity in kind.quantities:
                    return Found(mention.section, kind.name, meaning, options[0])
        return None

    def _has_own_density(self, mention: Mention) -> bool:
        """Below a point, rho is the fluid's unless the fluid is given two densities along the line."""
        if self._densities_of_points - {mention.section}:
            return True
        stated = self.senses.densities
        return mention[:2] in stated and not stated.isdisjoint((("rho", TOP_LEVEL), ("ρ", TOP_LEVEL)))

    @cached_property
    def _densities_of_points(self) -> set[str]:
        owners = {section or text.partition("_")[2] for text, section in self.senses.densities}
        return owners & {point.key for point in self.by_kind.get("point", ())}

    def _bare_owner(self, quantity: str, text: str) -> tuple[str, str] | None:
        """The owner's key and kind."""
        kinds = [kind for kind in self.by_kind if kind != "point" and quantity in self.by_kind[kind][0].kind.quantities]
        lone_point = anonymous_key("point") in self.things and quantity in KINDS["point"].quantities
        if quantity in TOP.quantities:
            if quantity == "m" and lone_point and not kinds and "V" not in self.senses.texts:
                return anonymous_key("point"), "point"
            if quantity not in OF_THE_LINE or not kinds or (self._has_line and kinds != ["body"]):
                return TOP_LEVEL, "top"
            if self._has_line and quantity == "V" and "t" in self.senses.texts:
                return TOP_LEVEL, "top"
        if "pipe" in kinds:
            # A loss takes its bore and velocity from the pipe, but has a K and a head loss of its own.
            rivals = ("pump", "turbine", "loss") if quantity in ("D", "v") else ("pump", "turbine")
            kinds = [kind for kind in kinds if kind not in rivals]
            if kinds == ["pipe"] and len(self.by_kind["pipe"]) > 1 and quantity in _SHARED_BY_PIPES:
                return ALL_PIPES, "pipe"
        if not kinds:
            return (anonymous_key("point"), "point") if lone_point else None
        owners = [thing for kind in kinds for thing in self.by_kind[kind][:4]]
        if len(owners) > 1:
            raise Unreadable("reading.whose", part=text, choices=[f"{text}_{each.subscript}" for each in owners])
        return owners[0].key, kinds[0]

    @cached_property
    def _has_efficiency(self) -> bool:
        return any(
            text.startswith(("eta", "η", "rendement")) and self._is_efficiency(text) for text in self.senses.texts
        )

    def _is_efficiency(self, text: str) -> bool:
        options = self.senses.of(Mention(text, TOP_LEVEL))
        return bool(options) and options[0].meanings[0].quantity.startswith("eta")

    def _full_name(self, mention: Mention, found: Found) -> str:
        """A name in a section, as it would be typed at the top level."""
        thing = self.things[mention.section]
        if not thing.name:
            try:
                bare = self.locate(mention._replace(section=TOP_LEVEL))
            except Unreadable:
                bare = None
            if bare and bare.owner == found.owner and mention.text not in self.own:
                return mention.text
        return f"{mention.text}_{thing.subscript}"


def _found_declared(thing: Thing, quantity: OwnQuantity) -> Found:
    meaning = Meaning(quantity.name, "own")
    return Found(thing.key, thing.kind.name, meaning, Reading(quantity.name, "", (meaning,)), declared=True)
