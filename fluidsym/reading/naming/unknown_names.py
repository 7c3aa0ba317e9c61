"""What to tell the user about a name that fits nothing in the problem."""

import re
from typing import TYPE_CHECKING

from fluidsym.messages import Message, Unreadable
from fluidsym.physics.declared import typed_name
from fluidsym.physics.kinds import KINDS
from fluidsym.reading.faults import not_known
from fluidsym.reading.keywords import KEYWORDS, SETTINGS
from fluidsym.reading.syntax.records import Mention
from fluidsym.reading.vocabulary import HEADS

if TYPE_CHECKING:
    from fluidsym.reading.naming.names import Names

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


def unknown_name(mention: Mention, names: "Names") -> Unreadable:
    text = mention.text
    options = [reading for reading in names.senses.of(mention) if not reading.tentative]
    for reading in options:
        if reading.subscript and (thing := names.thing(reading.subscript)):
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
        if quantity in ("dp", "h") and "point" in names.by_kind:
            difference = "p_1 - p_2" if quantity == "dp" else "z_1 - z_2"
            return Unreadable("reading.which_difference", part=text, difference=difference)
        points = names.by_kind.get("point", [])[:4]
        if points and quantity in KINDS["point"].quantities:
            return Unreadable("reading.whose", part=text, choices=[f"{text}_{p.subscript}" for p in points])
        kinds = [f"[{kind.name}]" for kind in KINDS.values() if quantity in kind.quantities]
        return Unreadable("reading.no_depth" if quantity == "h" else "reading.no_owner", part=text, kinds=kinds)
    if options and any(thing.place and thing.place.text.lstrip()[:1] == "[" for thing in names.things.values()):
        reading = options[0]
        known = [f"{reading.head}_{name}" for name in list(names.things)[:200] if name[0] != "["]
        return not_known("reading.no_such_object", text, [*known, *_compound(reading.head)], name=reading.subscript)
    return _misspelt(text, names)


def _misspelt(text: str, names: "Names") -> Unreadable:
    known = [
        *HEADS,
        *_WORDS_FOR,
        *KEYWORDS.spellings,
        *SETTINGS.spellings,
        *list(names.own)[:200],
        *list(names.declared)[:200],
    ]
    stem, _, subscript = text.rpartition("_")
    if text in _DIFFERENCES:
        return Unreadable("reading.which_difference", part=text, difference="z_1 - z_2")
    if fluid := _OF_A_FLUID.fullmatch(text):
        return Unreadable("reading.one_fluid", part=text, name=fluid[1] or fluid[2])
    if run_on := _LETTER_AS_SUBSCRIPT.fullmatch(text):
        fault = Message("reading.unknown_name", part=text)
        return Unreadable("reading.did_you_mean", part=text, fault=fault, suggestion="_".join(run_on.groups()))
    if stem and subscript in names.things:
        known += [f"{word}_{subscript}" for word in (*HEADS, *_WORDS_FOR)]
    error = not_known("reading.unknown_name", text, known)
    suggestion = str(error.message.values.get("suggestion", ""))
    for word, name in _WORDS_FOR.items():
        if suggestion in (word, f"{word}_{subscript}"):
            error.message.values["suggestion"] = name + suggestion.removeprefix(word)
    return error


def _compound(head: str) -> list[str]:
    return [name for name in HEADS if name.startswith(f"{head}_")]
