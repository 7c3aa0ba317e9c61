"""The objects that a problem with no sections implies by its names."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from fluidsym.locale import has
from fluidsym.messages import Message, Place
from fluidsym.physics.kinds import KINDS, TOP
from fluidsym.reading.keywords import SECTIONS, WORDS
from fluidsym.reading.naming.own_names import Usage, gives_way
from fluidsym.reading.naming.senses import Senses, readings_that_fit
from fluidsym.reading.problem import Problem, Thing
from fluidsym.reading.syntax.lines import anonymous_key
from fluidsym.reading.syntax.records import Mention, Role, Statement
from fluidsym.reading.vocabulary import Reading

FREE_SURFACE = anonymous_key("surface")  # the point above a bare depth h


def _of(kind: str) -> frozenset[str]:
    return frozenset((*KINDS[kind].quantities, *KINDS[kind].settings))


def _set(names: str) -> frozenset[str]:
    return frozenset(names.split())


_LOSSES = _set("h_L dp_L w_L R P_loss")
_OF_THE_TOP = frozenset((*TOP.quantities, *TOP.settings))
_MAKE_A_PIPE = _of("pipe") - _OF_THE_TOP - _LOSSES
_MAKE_A_PUMP = (_of("pump") | {"curve"}) - _of("pipe") - {"z", "b", "dp"}
_MAKE_A_POINT = _of("point") - _of("pipe") - _OF_THE_TOP - {"H", "type"}
_PRESSURES = _set("p p_abs p_gauge")
_NPSH = _set("NPSHa NPSHr NPSH_margin")
_MOTION = _set("v D A r Q m_dot")
# A bare name that only one of the other kinds can mean.
_SIGNATURES = {
    "tank": _set("h_start h_end"),
    "surge": _set("t_close t_return dv c E"),
    "impeller": _set("beta beta_in alpha_in c_r c_u c_r_in c_u_in H_th"),
    "wall": _set("h_c depth"),
    "body": _set("F_b W_app V_sub state"),
    "film": _set("gap"),
}
# In an equation such a name may be the user's own. It is not, beside a result that lacks what else could give it.
_RESULTS = {"tank": (_set("t"), _set("V")), "wall": (_set("F h_p"), _PRESSURES | {"m"})}
_ALWAYS_POSSIBLE = _OF_THE_TOP | _of("point") | _of("pipe") | _of("pump") | _of("column")


@dataclass
class _Subscript:
    place: Place
    names: dict[str, tuple[str, ...]] = field(default_factory=dict)  # the quantities that each typed name may be
    words: list[str] = field(default_factory=list)  # the values of its `type`


def implied_things(
    statements: Sequence[Statement], on_paths: Iterable[str], senses: Senses, usage: Usage, own: set[str]
) -> dict[str, Thing]:
    """In the order of mention. A question does not say where an object stands, so `find` lines count last."""
    survey = _Survey(senses, usage, own)
    ordered = sorted(statements, key=lambda statement: statement.role is Role.ASKED)
    lone = survey.lone_kind(ordered)
    survey.read(ordered, _ALWAYS_POSSIBLE | (_of(lone) if lone else frozenset()), set(on_paths))
    things: dict[str, Thing] = {}
    for name, subscript in survey.subscripts.items():
        if kind := survey.kind_of(name, subscript):
            things[name] = Thing(KINDS[kind], name, name, subscript.place)
    for kind in survey.bare_kinds(lone, things):
        key = anonymous_key(kind)
        things[key] = Thing(KINDS["point" if key == FREE_SURFACE else kind], key, "")
        if key == FREE_SURFACE:
            things[key].settings["type"] = "surface"
    return things


def stray_names(problem: Problem) -> Iterator[Message]:
    """The `max` of h_f_max names the only pipe, which its author may not have meant: the limit is then a given."""
    for kind in ("pipe", "loss", "pump") if not problem.paths_stated else ():
        thing, *others = [*problem.of_kind(kind)] or [problem.top]
        name = thing.name
        if others or len(name) < 3 or not name.isalpha() or SECTIONS.find(name) or has(f"role.{kind}.{name.lower()}"):
            continue
        typed = [each.name for each in problem.givens if each.name.endswith(f"_{name}")]
        if len(typed) == 1:
            bare, its = typed[0].removesuffix(f"_{name}"), Message(f"only.{kind}")
            yield Message("reading.stray_name", part=typed[0], bare=bare, name=name, thing=its)


class _Survey:
    def __init__(self, senses: Senses, usage: Usage, own: set[str]) -> None:
        self.senses, self.usage, self.own = senses, usage, own
        self.subscripts: dict[str, _Subscript] = {}
        self.bare: set[str] = set()
        self.outside_equations: set[str] = set()  # those of `bare` that no equation could account for
        self.on_paths: set[str] = set()

    def _options(self, mention: Mention) -> tuple[Reading, ...]:
        stated = self.usage.given.get(mention.text, mention)
        misfit = stated.hint is not None and not readings_that_fit(stated.text, stated.hint)
        if mention.text in self.own or (
            misfit and mention.text in self.usage.used and mention.text in self.usage.given
        ):
            return ()
        return self.senses.of(mention)

    def lone_kind(self, statements: Sequence[Statement]) -> str:
        bare = {statement.left for statement in statements if statement.role is Role.SETTING}
        in_equations: set[str] = set()
        for mention in (*(each.target for each in statements if each.target), *self.usage.mentions.values()):
            options = self._options(mention)
            if options and not options[0].subscript:
                (in_equations if mention.text in self.usage.mentions else bare).add(options[0].meanings[0].quantity)
        for kind, (results, other_ways) in _RESULTS.items():
            if results & bare and other_ways.isdisjoint(bare | in_equations):
                bare |= _SIGNATURES[kind] & in_equations
        return next((kind for kind, signature in _SIGNATURES.items() if signature & bare), "")

    def read(self, statements: Sequence[Statement], possible: frozenset[str], on_paths: set[str]) -> None:
        self.on_paths = on_paths
        for statement in statements:
            place = statement.line.place
            if statement.role is Role.CURVE:
                self.bare.add("curve")
            elif statement.role is Role.SETTING:
                self._setting(statement)
            elif statement.role is Role.FAULTY:
                if statement.target:
                    self._mention(statement.target, possible, place)
            else:
                for mention in statement.mentions:
                    self._mention(mention, possible, place)

    def _setting(self, statement: Statement) -> None:
        if name := statement.subscript:
            subscript = self.subscripts.setdefault(name, _Subscript(statement.line.place))
            subscript.names[statement.left] = (statement.left,)
            subscript.words.append(WORDS.name(statement.right))
        else:
            self.bare.add(statement.left)

    def _mention(self, mention: Mention, possible: frozenset[str], place: Place) -> None:
        text = mention.text
        options = self._options(mention)
        for reading in sorted(options, key=lambda each: each.subscript not in self.on_paths):
            meanings = [meaning for meaning in reading.meanings if meaning.quantity in possible]
            if reading.subscript:
                # `pA` is p_A where it has a value or a like; anything else that runs on is a word.
                if meanings and not (reading.tentative and text in self.usage.defined and text not in self.usage.used):
                    subscript = self.subscripts.setdefault(reading.subscript, _Subscript(place))
                    subscript.names[text] = tuple(meaning.quantity for meaning in meanings)
                    return
            elif meanings:
                meaning = meanings[0]
                if reading.head == "P" and len(meanings) > 1 and not self.senses.texts.isdisjoint(("H", "Hmt", "HMT")):
                    meaning = meanings[-1]
                if not gives_way(text, meaning, reading.head, self.usage, self.senses):
                    self.bare.add(meaning.quantity)
                    if text not in self.usage.mentions:
                        self.outside_equations.add(meaning.quantity)
                return

    def kind_of(self, name: str, subscript: _Subscript) -> str:
        """The kind that has most of its quantities, or nothing if the subscript names no object."""
        if name not in self.on_paths and self._is_a_label(name, subscript):
            return ""
        options = list(subscript.names.values())
        first = {each[0] for each in options}
        kinds = ["point", "pipe", "pump", "loss", "column"]
        if named := {"P": "pump", "T": "turbine"}.get(name.rstrip("0123456789")) or SECTIONS.name(name):
            suction_lift = named == "pump" and not self.bare.isdisjoint(_NPSH)  # z_P is then that of its inlet
            if named in KINDS and (len(name) > 2 or first - _MOTION - {"z"} or (suction_lift and first == {"z"})):
                kinds.insert(0, named)
        elif {"expansion", "contraction"} & set(subscript.words):
            kinds.insert(0, "loss")
        if first & _LOSSES and first <= _LOSSES | {"Q"} and ("R" in first or not self.bare & _MAKE_A_PIPE):
            kinds.insert(0, "loss")
        if "H" in first and first <= {"Q", "H", "D"} and name.isdigit() and self._has_a_numbered_speed():
            kinds.insert(0, "pump")  # beside N_1, Q_2 and H_2 are the duty at another speed
        if not any(
            quantities == ("h",) and text not in self.usage.mentions for text, quantities in subscript.names.items()
        ):
            kinds.remove("column")
        if first == {"rho"}:
            kinds.remove("point")
        scores = {kind: sum(not _of(kind).isdisjoint(each) for each in options) for kind in kinds}
        best = max(scores, key=lambda kind: scores[kind])
        return best if scores[best] else ""

    def _has_a_numbered_speed(self) -> bool:
        numbered = (subscript for name, subscript in self.subscripts.items() if name.isdigit())
        return any(each[0] in ("N", "omega") for subscript in numbered for each in subscript.names.values())

    def _is_a_label(self, name: str, subscript: _Subscript) -> bool:
        """Whether it is only part of a name of the user's: p_diff = p_1 − p_2, or D = D_ext − 2·e."""
        if name == "0" and not any(each.isdigit() or each.isupper() for each in self.subscripts.keys() - {name}):
            constants = self.usage.given.keys() & self.usage.used  # as in H = H0 − R0·Q²
            return all(
                text in constants and quantities[0] in ("H", "R") for text, quantities in subscript.names.items()
            )
        (text, quantities), *others = subscript.names.items()
        if others or name.isdigit() or re.fullmatch(r"[A-Z]\d*", name) or SECTIONS.find(name):
            return False
        if len(name) == 1 and quantities[0] in ("p", "z", "v", "A", "F"):
            return False
        if text in self.usage.defined:
            return True
        of_a_place = quantities[0] in ("p", "z") and text in self.usage.in_equations
        return text in self.usage.given and not of_a_place

    def bare_kinds(self, lone: str, named: dict[str, Thing]) -> list[str]:
        bare = self.bare - (_of(lone) if lone else frozenset())
        has = {thing.kind.name for thing in named.values()}
        kinds = [lone] if lone else []
        loaded = "m" in bare and "V" not in bare and "t" not in bare and bool(bare & {"A", "D", "r"})
        point = loaded or bool(bare & (self.outside_equations | {"p_dyn", "p_stag"}) & _MAKE_A_POINT)
        # With p, v and z and nothing more, v and H are that point's too.
        if point and bare - _OF_THE_TOP <= _of("point") and not has:
            return [*kinds, "point"]
        if bare & _MAKE_A_PUMP and not has & {"pump", "turbine"}:
            kinds.append("pump")
        pipe_names = bare & _MAKE_A_PIPE
        if has & {"pump", "turbine"} and not has - {"pump", "turbine"}:
            pipe_names -= {"D"} if "D" not in self.outside_equations else set()
        if pipe_names and "pipe" not in has and not ("F" in bare and pipe_names <= {"A", "D", "r"}):
            kinds.append("pipe")
        elif bare & _LOSSES and not has & {"pipe", "loss"}:
            kinds.append("loss")
        if point and (bare & _MAKE_A_POINT != {"z"} or "pump" not in kinds):
            kinds.append("point")
        if "h" in bare & self.outside_equations and self._is_still(bare, kinds, has):
            if "point" in kinds and "point" not in has:
                kinds.append("surface")
            kinds.append("column")
        return kinds

    def _is_still(self, bare: set[str], kinds: list[str], has: set[str]) -> bool:
        """Whether a bare h can only be a depth of liquid at rest."""
        subscripted = {each[0] for subscript in self.subscripts.values() for each in subscript.names.values()}
        if {"pump", "loss", "column"} & {*kinds, *has} or (subscripted | bare) & {"v", "Q", "m_dot", "L", "z"}:
            return False
        return "pipe" not in kinds and bool((subscripted | bare) & (_PRESSURES | {"dp", "F"}))
