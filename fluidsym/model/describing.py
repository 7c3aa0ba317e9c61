"""Things and their quantities in words."""

from dataclasses import replace

from fluidsym.algebra.tree import Add, Expr, Neg
from fluidsym.locale import has
from fluidsym.messages import Message, Words
from fluidsym.model.layout import type_of
from fluidsym.model.variables import Var
from fluidsym.physics.declared import OwnQuantity
from fluidsym.reading.naming.implied import FREE_SURFACE
from fluidsym.reading.problem import USER, Thing

RESIZED = "′"  # ends the name of a pipe at its commercial size


def _called(thing: Thing, table: str, unnamed: str) -> Message:
    kind, name = thing.kind.name, thing.name.removesuffix(RESIZED)
    if thing.key == FREE_SURFACE:
        return Message(f"{unnamed}.surface|{unnamed}.point|{unnamed}.other")
    if not name or (kind == "pipe" and name in ("pipe", "conduite")):
        return Message(f"{unnamed}.{kind}|{unnamed}.other")
    if has(role := f"role.{kind}.{name.lower()}"):
        return Message(f"{table}_role.{kind}", role=Message(role))
    # A name that is a word is set off from the sentence around it.
    word = f"{table}_word.{kind}|" if len(name) > 2 and name.isalpha() and not name.isupper() else ""
    return Message(f"{word}{table}.{kind}|{table}.other", name=name)


def where(thing: Thing) -> Message:
    """ "in pipe 1", "at A", "of the pump"."""
    return _called(thing, "where", "where_only")


def whose(thing: Thing) -> Message:
    """ "of pipe 1", for what belongs to a pipe or a loss whatever flows in it."""
    return _called(thing, "whose", "whose_only") if thing.kind.name in ("pipe", "loss") else where(thing)


def named(thing: Thing) -> Message:
    """ "pipe 1", "A", "the pump"."""
    return _called(thing, "named", "only")


# What belongs to a pipe, as against what happens in it.
_BUILT_IN = "L D r A width height perimeter D_h D_series eps eps_r C_hw f f_F K L_eq n_eq R"


def describe(variable: Var) -> Message | None:
    """What a variable is, in words: "velocity in pipe 1"."""
    thing, name, owner = variable.thing, variable.quantity.name, variable.located
    if thing.key == USER:
        return _describe_difference(variable.label.stands_for)
    if isinstance(variable.quantity, OwnQuantity):
        own = Message("own.text", text=Words(variable.quantity.meaning))
        its = Message("where.other", name=thing.name) if thing.own_kind else where(thing)
        located = Message("describe.somewhere", what=own, where=its) if owner and thing.name else own
        return located if variable.quantity.meaning else None
    kind = thing.kind.name
    key = f"quantity_of.{kind}.{name}|quantity.{name}|quantity.other"
    if owner and owner.name.endswith(RESIZED):
        located = Message("describe.somewhere", what=Message(key), where=where(owner))
        return Message("describe.resized", what=Message(key) if owner.name == RESIZED else located)
    if name == "count" and owner is None and "arrangement" in thing.settings:
        return Message(f"describe.in_{thing.settings['arrangement']}", what=Message(key))
    if owner and type_of(owner) == "piston" and owner.name:
        place_key = "on" if name in ("F", "m") else "under" if variable.family == "p" else "of"
        piston = Message(f"piston.{place_key}", name=named(owner))
        return Message("describe.somewhere", what=Message(key), where=piston)
    if owner is None and (kind not in ("column", "body") or name == "F_b"):
        return Message(f"quantity_alone.{kind}.{name}|{key}")
    place = whose if name in _BUILT_IN.split() else where
    what = Message(f"quantity_named.{kind}.{name}|{key}")
    unrivalled = replace(thing, name="") if kind == "body" else thing
    return Message("describe.somewhere", what=what, where=place(owner or unrivalled))


def _describe_difference(expr: Expr | None) -> Message | None:
    match expr:
        case Add(args=(Var() as first, Neg(args=(Var() as second,)))) if first.family == second.family:
            return Message(f"difference.{first.family}") if first.family in ("p", "z", "H") else None
    return None
