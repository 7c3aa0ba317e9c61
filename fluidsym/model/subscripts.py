"""Which symbols carry their owner's name, and in what form."""

from collections import Counter
from string import ascii_lowercase

from fluidsym.physics.declared import OwnQuantity
from fluidsym.reading.naming.implied import FREE_SURFACE
from fluidsym.reading.problem import Problem, Thing

_LONGEST_KEPT_WHOLE = 5
# As a subscript these mean something already: D_h, h_f, h_m, ε_r, τ_w, τ_p. And l and o look like figures.
_FREE_INITIALS = set(ascii_lowercase) - set("fhmprwlo")
_TAKEN_PREFIXES = {"max", "lin", "fit", "lam", "ser", "per"}
_MACHINES = ("pump", "turbine")


class Subscripts:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._kinds = Counter(thing.kind.name for thing in problem.things.values())
        self._quantities = {thing.kind.name: thing.kind.quantities for thing in problem.things.values()}
        self._short = _shortened(problem)

    def of(self, thing: Thing, name: str) -> str:
        """The owner's name, unless the bare symbol can be taken for nothing else."""
        kind = thing.kind.name
        if thing.key == FREE_SURFACE:
            return "0"
        if kind == "point" or thing.key not in self._problem.things:
            return self._whole(thing)
        like_a_point = name == "z" or (name == "H" and self._kinds["point"] and thing.name)
        # A pipe's symbols all carry its name, or none does.
        like_the_rest = kind == "pipe" and (thing.name.isdigit() or self._kinds["loss"])
        if self.has_rivals(thing, name) or like_a_point or like_the_rest or name in ("rho", "SG"):
            return self._whole(thing) or (kind[0].upper() if kind in _MACHINES else kind[0])
        return ""

    def has_rivals(self, thing: Thing, name: str) -> bool:
        """Whether another object could be meant."""
        kind = thing.kind.name
        if kind == "point":
            return bool(thing.name)
        if isinstance(thing.kind.quantities.get(name), OwnQuantity):
            # It may be written like one of another object's.
            return thing.key in self._problem.things and len(self._problem.things) > 1
        others = [each for each in self._kinds if each != "point" and name in self._quantities[each]]
        if kind == "pipe" and name == "D":
            others = [each for each in others if each not in _MACHINES]
        return thing.key in self._problem.things and sum(self._kinds[each] for each in others) > 1

    def _whole(self, thing: Thing) -> str:
        return self._short.get(thing.name, thing.name)


def _shortened(problem: Problem) -> dict[str, str]:
    """Pipes named by words go by their initials, or else by three letters: v_s and v_d, v_asp and v_ref."""
    names = {thing.name for thing in problem.things.values()}
    long = [
        pipe.name for pipe in problem.of_kind("pipe") if len(pipe.name) > _LONGEST_KEPT_WHOLE and pipe.name.isalpha()
    ]
    for letters in (1, 3):
        short = {name[:letters] for name in long}
        free = short <= _FREE_INITIALS if letters == 1 else not short & _TAKEN_PREFIXES
        if free and len(short) == len(long) and not short & names:
            return {name: name[:letters] for name in long}
    return {}
