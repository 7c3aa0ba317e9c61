"""Search for the options of the switches under which a solution holds."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from fluidsym.solver.chains import Definer
from fluidsym.solver.consistency import is_off
from fluidsym.solver.plan import Branch
from fluidsym.solver.system import Option, Switch, System, variables_of
from fluidsym.solver.verdicts import is_complete, judge, settled

Regime: TypeAlias = tuple[Option, ...]  # an option of each switch

_MOST_REGIMES = 32


def in_every_regime(system: System) -> tuple[list[Branch], list[Branch]]:
    """The branches that count, and all that were worked through on the way."""
    search = _RegimeSearch(system)
    if system.survey and system.survey.values:
        surveyed = tuple(system.survey.options.get(each, each.options[0]) for each in system.switches)
        results = search.result(surveyed)
        if not any(wrong for _, wrong in results):
            return [branch for branch, _ in results], search.tried
    search.follow([search.likeliest])
    search.until_solved(search.with_one_switch_changed())
    search.until_solved(search.with_boundaries())
    return search.branches, search.tried


class _RegimeSearch:
    """Guess an option of each switch, solve, and change those that the result shows to be wrong."""

    def __init__(self, system: System) -> None:
        self.system, self.define = system, Definer()
        self.likeliest = tuple(switch.options[0] for switch in system.switches)
        self.branches: list[Branch] = []
        self.tried: list[Branch] = []
        self.followed: set[Regime] = set()
        self.results: dict[Regime, list[tuple[Branch, list[Switch]]]] = {}

    def result(self, regime: Regime) -> list[tuple[Branch, list[Switch]]]:
        """Each branch in this regime, with the switches that it finds set wrong."""
        if regime not in self.results:
            equations = [*self.system.equations, *(equation for option in regime for equation in option.equations)]
            branches = settled(self.system, equations, self.define, self.tried)
            for branch in branches:
                branch.options = dict(zip(self.system.switches, regime, strict=True))
            self.results[regime] = [(branch, judge(self.system, branch)) for branch in branches]
        return self.results[regime]

    def follow(self, regimes: Iterable[Regime]) -> None:
        queue = list(regimes)
        for regime in queue:
            if regime in self.followed or len(self.followed) >= _MOST_REGIMES:
                continue
            self.followed.add(regime)
            for branch, wrong in self.result(regime):
                if wrong or self.rightly_on_its_boundaries(branch):
                    self.branches.append(branch)
                flipped = {switch: _other(switch, branch.options[switch]) for switch in wrong}
                queue.append(_changed(branch, flipped))
                if regime == self.likeliest:
                    # The other regime may hold a root too, unless the data fixed the regime beforehand.
                    free = {each: each.options[-1] for each in branch.options if not _is_decided_by_data(each, branch)}
                    queue.append(_changed(branch, flipped | free))

    def until_solved(self, regimes: Iterator[Regime]) -> None:
        while not any(is_complete(self.system, branch) for branch in self.branches):
            if (regime := next(regimes, None)) is None:
                return
            self.follow([regime])

    def wrong_guesses(self) -> list[tuple[Branch, list[Switch]]]:
        guesses = [(branch, wrong) for results in self.results.values() for branch, wrong in results if wrong]
        return sorted(guesses, key=lambda guess: len(guess[1]))

    def with_one_switch_changed(self) -> Iterator[Regime]:
        """Changing every wrong switch at once can go round in circles."""
        for branch, wrong in self.wrong_guesses():
            for switch in wrong:
                yield _changed(branch, {switch: _other(switch, branch.options[switch])})

    def with_boundaries(self) -> Iterator[Regime]:
        for branch, wrong in self.wrong_guesses():
            bounded = {s: s.boundary for s in wrong if s.boundary and not _is_decided_by_data(s, branch)}
            yield from (_changed(branch, {switch: option}) for switch, option in bounded.items())
            yield _changed(branch, bounded)

    def rightly_on_its_boundaries(self, branch: Branch) -> bool:
        """A switch may rest on its boundary only if each of its options calls for another."""
        resting = branch.boundaries
        if any(is_off(equation, branch) for option in resting.values() for equation in option.equations):
            return False
        sides = [_changed(branch, {switch: switch.options[end] for switch in resting}) for end in (0, -1)]
        return not resting or all(any(set(wrong) >= set(resting) for _, wrong in self.result(side)) for side in sides)


def _changed(branch: Branch, changes: Mapping[Switch, Option]) -> Regime:
    return tuple(changes.get(switch, option) for switch, option in branch.options.items())


def _other(switch: Switch, option: Option) -> Option:
    return next(each for each in switch.options if each is not option)


def _is_decided_by_data(switch: Switch, branch: Branch) -> bool:
    option = branch.options[switch]
    tested = [variable for guard in option.guards for variable in variables_of(guard)]
    regimes = {equation for each in branch.options.values() for equation in each.equations}
    return all(each.name in branch.values for each in tested) and regimes.isdisjoint(branch.equations_for(tested))
