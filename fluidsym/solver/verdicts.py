"""Work through one set of equations, let weak knowledge give way to strong, and judge what comes out."""

from collections.abc import Sequence

from fluidsym.algebra.evaluate import evaluable, evaluate, holds
from fluidsym.solver.chains import Definer
from fluidsym.solver.consistency import conflict_in
from fluidsym.solver.plan import Branch, Broken, Conflict, NoRoot
from fluidsym.solver.planner import explore
from fluidsym.solver.structure import connected
from fluidsym.solver.system import Equation, Switch, System, Variable, variables_of
from fluidsym.solver.trial import is_true


def settled(system: System, equations: Sequence[Equation], define: Definer, tried: list[Branch]) -> list[Branch]:
    """Explore. Where exact knowledge is contradicted, try again without the weakest equation behind that."""
    branches = explore(system, equations, define)
    tried += branches
    for branch in branches:
        branch.yielded = [equation for equation in branch.spare if equation.rank]
        conflicts = (conflict_in(each, branch, system.known) for each in branch.spare if not each.rank)
        branch.failure = branch.failure or next(filter(None, conflicts), None)
    conflict = branches[0].failure
    if not isinstance(conflict, Conflict) or not all(branch.failure for branch in branches):
        return branches
    behind = branches[0].equations_for(conflict.equation.variables)
    for weak in sorted((each for each in reversed(behind) if each.rank), key=lambda each: -each.rank):
        retried = settled(system, [each for each in equations if each is not weak], define, tried)
        accepted = [branch for branch in retried if not branch.failure and _tolerates(weak, branch)]
        for branch in accepted:
            branch.yielded.append(weak)
        if accepted:
            return accepted
    return branches


def _tolerates(equation: Equation, branch: Branch) -> bool:
    return evaluable(equation.left, branch.values) and evaluate(equation.left, branch.values) in equation.tolerates


def judge(system: System, branch: Branch) -> list[Switch]:
    """Mark a branch that breaks a guard or a constraint, or fails verification. Return the switches set wrong."""
    wrong = []
    for switch, option in branch.options.items():
        broken = [
            guard for guard in option.guards if evaluable(guard, branch.values) and not holds(guard, branch.values)
        ]
        if broken:
            wrong.append(switch)
            branch.failure = Broken(broken[0], option)
    for constraint in system.constraints:
        if not branch.failure and evaluable(constraint, branch.values) and not holds(constraint, branch.values):
            branch.failure = Broken(constraint)
    if not branch.failure and not branch.knows(system.targets):
        branch.failure = next((each for each in branch.setbacks if _blocks_a_target(system, branch, each)), None)
    undefined = {setback.move.equation for setback in branch.setbacks}
    for move in [] if branch.failure else branch.moves_for(system.targets):
        numeric = all(variable.name in branch.values for variable in move.found)
        equations = [each for each in move.equations if each not in undefined]
        if numeric and not all(is_true(equation, branch.values) for equation in equations):
            branch.failure = NoRoot(move)
    return wrong


def _blocks_a_target(system: System, branch: Branch, setback: NoRoot) -> bool:
    near = connected(branch.unknowns_left, [setback.move.variable]).values()
    return not {setback.move.variable}.union(*near).isdisjoint(system.targets)


def is_complete(system: System, branch: Branch) -> bool:
    return not branch.failure and branch.knows(system.targets) and not unchecked(system, branch)


def unchecked(system: System, branch: Branch) -> list[Variable]:
    """What is needed to confirm an unlikely regime that the answers rest on. Formulas just state their regime."""
    if any(known.value is None for known in system.known.values()):
        return []
    unlikely = [option for switch, option in branch.options.items() if option in switch.options[1:]]
    unknown = {
        option: [v for guard in option.guards for v in variables_of(guard) if v.name not in branch.known]
        for option in unlikely
    }
    if not any(unknown.values()):
        return []
    used = set(branch.equations_for(system.targets) if system.targets else unlikely[0].equations)
    return [v for option in unlikely if not used.isdisjoint(option.equations) for v in unknown[option]]
