"""From a typed name to the quantity of one object."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple

from fluidsym.algebra.domain import ANY
from fluidsym.algebra.units import NUMBER, Dimension, si_unit
from fluidsym.messages import Message, Unreadable
from fluidsym.physics.declared import OwnQuantity, typed_name
from fluidsym.physics.kinds import KINDS, TOP, Kind
from fluidsym.physics.quantities import QUANTITIES, Quantity
from fluidsym.reading.faults import not_known
from fluidsym.reading.keywords import KEYWORDS, SECTIONS, SETTINGS
from fluidsym.reading.problem import ALL_PIPES, TOP_LEVEL, USER, Ref, Spelling, Thing
from fluidsym.reading.syntax.lines import anonymous_key
from fluidsym.reading.syntax.statements import Hint, Mention
from fluidsym.reading.values.literals import other_form_of_energy
from fluidsym.reading.values.units import read_unit
from fluidsym.reading.vocabulary import HEADS, Meaning, Reading, readings

SHARED_BY_PIPES = frozenset(("f", "f_F", "eps", "C_hw", "D", "L"))
# The line's, unless there is no line and a lone object has them.
OF_THE_LINE = frozenset(("Q", "m_dot", "V", "t", "Cd", "m"))
_RUN_ON_NUMBER = re.compile(r"^([^\W\d_])([0-9]+)$")  # H0 is printed as H₀
_WORDS_FOR = {
    **{"diameter": "D", "diamètre": "D", "length": "L", "longueur": "L", "density": "rho", "masse_volumique": "rho"},
    **{"densité": "SG", "viscosity": "mu", "viscosité": "mu", "velocity": "v", "vitesse": "v", "speed": "v"},
    **{"flow": "Q", "flow_rate": "Q", "roughness": "eps", "rugosité": "eps", "efficiency": "eta", "head": "H"},
    **{"temperature": "T", "power": "P_hyd", "puissance": "P_hyd", "area": "A", "section": "A", "reynolds": "Re"},
    **{"volume": "V", "time": "t", "temps": "t", "radius": "r", "rayon": "r", "head_loss": "h_L", "NPSH": "NPSHa"},
}
_DIFFERENCES = ("Δz", "ΔZ", "Δh", "dz", "dh", "delta_z", "delta_h")
_OF_A_FLUID = re.compile(r"(rho|mu|nu|gamma|SG)_\w+|([ρμνγ])\w+")
_LETTER_AS_SUBSCRIPT = re.compile(r"([pPzZvVS])([a-z])")


class Found(NamedTuple):
    owner: str
    kind: str
    meaning: Meaning
    reading: Reading
    declared: bool = False  # from Python, by the user


class Senses:
    """What a name may mean, given the units that the problem writes beside it and beside its like."""

    def __init__(self, mentions: Iterable[Mention]) -> None:
        self._by_text: dict[str, tuple[Reading, ...]] = {}
        self._by_head: dict[str, set[str]] = {}
        self.texts: set[str] = set()
        mentions = list(mentions)
        self.densities = {each[:2] for each in mentions if each.hint and each.text.startswith(("rho", "ρ"))}
        for text, hint in dict.fromkeys((mention.text, mention.hint) for mention in mentions):
            self.texts.add(text)
            if hint is not None and (found := fitting(text, hint)):
                self._by_text.setdefault(text, found)
                self.settle(found[0].head, found[0].meanings[0].quantity)

    def settle(self, head: str, quantity: str) -> None:
        self._by_head.setdefault(head, set()).add(quantity)

    def is_settled(self, head: str) -> bool:
        return head in self._by_head

    def of(self, mention: Mention) -> tuple[Reading, ...]:
        """If its unit fits none of its meanings, all of them: the unit is then reported against the first."""
        if mention.hint is not None and (found := fitting(mention.text, mention.hint)):
            return found
        if mention.text not in self._by_text:
            ranked = (each._replace(meanings=self._ranked(each)) for each in readings(mention.text))
            self._by_text[mention.text] = tuple(each for each in ranked if each.meanings)
        return self._by_text[mention.text]

    def _ranked(self, reading: Reading) -> tuple[Meaning, ...]:
        settled = self._by_head.get(reading.head, ())

        def rank(meaning: Meaning) -> tuple[bool, bool]:
            # Beside D, d is not a diameter; V is a volume only beside a time or a mass.
            spelled = f"{meaning.quantity}_{reading.subscript}" if reading.subscript else meaning.quantity
            taken = meaning.strength != "own" and spelled in self.texts
            unlikely = meaning.quantity == "V" and self.texts.isdisjoint(("t", "m", "v", "F_b", "W", "W_app", "V_sub"))
            return meaning.quantity not in settled, taken or unlikely

        return tuple(sorted((m for m in reading.meanings if m.strength != "unit" or m.quantity in settled), key=rank))


@lru_cache(maxsize=4096)
def fitting(text: str, hint: Hint) -> tuple[Reading, ...]:
    """The readings of a name that agree with the unit beside it."""
    found = []
    for reading in readings(text):
        fits = [(_fit(hint, QUANTITIES[meaning.quantity]), meaning) for meaning in reading.meanings]
        meanings = tuple(meaning for wanted in (2, 1) for fit, meaning in fits if fit == wanted)
        if meanings:
            found.append(reading._replace(meanings=meanings))
    return tuple(found)


def _fit(hint: Hint, quantity: Quantity) -> int:
    """2 for the quantity's own dimension, 1 for another form of energy, else 0."""
    try:
        dimension = hint if isinstance(hint, Dimension) else read_unit(hint or "", quantity).dimension
    except Unreadable:
        return 0
    return 2 if dimension == quantity.dimension else int(other_form_of_energy(dimension, quantity))


def own_ref(text: str, dimension: Dimension = NUMBER) -> Ref:
    return Ref(USER, Quantity(text, _RUN_ON_NUMBER.sub(r"\1_\2", text), si_unit(dimension), ANY))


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
        self._declared: dict[str, list[tuple[Thing, OwnQuantity]]] = {}  # by each name that it may be typed as
        for thing in (Thing(top, TOP_LEVEL, ""), *things.values()):
            for quantity in thing.kind.declared:
                for text in (quantity.typed, f"{quantity.typed}_{subscript_of(thing)}"):
                    self._declared.setdefault(text, []).append((thing, quantity))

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
            raise self._unknown(mention)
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
        owners = self._declared.get(text, [])
        if not owners or (self._has_line and text in TOP.quantities):
            return None
        thing, quantity = owners[0]
        rivals = [each for each in self.things.values() if text in each.kind.quantities and each.kind.name != "point"]
        if thing.key != TOP_LEVEL and len(owners) + len(rivals) > 1:
            choices = [f"{text}_{subscript_of(each)}" for each in (*(owner for owner, _ in owners), *rivals)]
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
            if kinds == ["pipe"] and len(self.by_kind["pipe"]) > 1 and quantity in SHARED_BY_PIPES:
                return ALL_PIPES, "pipe"
        if not kinds:
            return (anonymous_key("point"), "point") if lone_point else None
        owners = [thing for kind in kinds for thing in self.by_kind[kind][:4]]
        if len(owners) > 1:
            raise Unreadable("reading.whose", part=text, choices=[f"{text}_{subscript_of(each)}" for each in owners])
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
        return f"{mention.text}_{subscript_of(thing)}"

    def _unknown(self, mention: Mention) -> Unreadable:
        text = mention.text
        options = [reading for reading in self.senses.of(mention) if not reading.tentative]
        for reading in options:
            if reading.subscript and (thing := self.thing(reading.subscript)):
                return Unreadable(
                    "reading.not_of_kind",
                    part=text,
                    object=reading.subscript,
                    kind=thing.kind.name,
                    quantity=reading.head,
                    known=list(map(typed_name, thing.kind.quantities.values())),
                )
        if options and not options[0].subscript:
            quantity = options[0].meanings[0].quantity
            if quantity in ("dp", "h") and "point" in self.by_kind:
                difference = "p_1 - p_2" if quantity == "dp" else "z_1 - z_2"
                return Unreadable("reading.which_difference", part=text, difference=difference)
            points = self.by_kind.get("point", [])[:4]
            if points and quantity in KINDS["point"].quantities:
                return Unreadable("reading.whose", part=text, choices=[f"{text}_{subscript_of(p)}" for p in points])
            kinds = [f"[{kind.name}]" for kind in KINDS.values() if quantity in kind.quantities]
            return Unreadable("reading.no_owner", part=text, kinds=kinds)
        if options and any(thing.place and thing.place.text.lstrip()[:1] == "[" for thing in self.things.values()):
            reading = options[0]
            known = [f"{reading.head}_{name}" for name in list(self.things)[:200] if name[0] != "["]
            return not_known("reading.no_such_object", text, [*known, *_compound(reading.head)], name=reading.subscript)
        return self._misspelt(text)

    def _misspelt(self, text: str) -> Unreadable:
        known = [
            *HEADS,
            *_WORDS_FOR,
            *KEYWORDS.spellings,
            *SETTINGS.spellings,
            *list(self.own)[:200],
            *list(self._declared)[:200],
        ]
        stem, _, subscript = text.rpartition("_")
        if text in _DIFFERENCES:
            return Unreadable("reading.which_difference", part=text, difference="z_1 - z_2")
        if fluid := _OF_A_FLUID.fullmatch(text):
            return Unreadable("reading.one_fluid", part=text, name=fluid[1] or fluid[2])
        if run_on := _LETTER_AS_SUBSCRIPT.fullmatch(text):
            fault = Message("reading.unknown_name", part=text)
            return Unreadable("reading.did_you_mean", part=text, fault=fault, suggestion="_".join(run_on.groups()))
        if stem and subscript in self.things:
            known += [f"{word}_{subscript}" for word in (*HEADS, *_WORDS_FOR)]
        error = not_known("reading.unknown_name", text, known)
        suggestion = str(error.message.values.get("suggestion", ""))
        for word, name in _WORDS_FOR.items():
            if suggestion in (word, f"{word}_{subscript}"):
                error.message.values["suggestion"] = name + suggestion.removeprefix(word)
        return error


def _found_declared(thing: Thing, quantity: OwnQuantity) -> Found:
    meaning = Meaning(quantity.name, "own")
    return Found(thing.key, thing.kind.name, meaning, Reading(quantity.name, "", (meaning,)), declared=True)


def _compound(head: str) -> list[str]:
    return [name for name in HEADS if name.startswith(f"{head}_")]


def subscript_of(thing: Thing) -> str:
    return thing.name or thing.kind.name
