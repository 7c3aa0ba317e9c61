"""The dimensions that the equations give to the user's own names."""

from collections import Counter
from collections.abc import Iterable, Sequence

from fluidsym.algebra.dimensions import DimensionClash, infer
from fluidsym.algebra.tree import Expr
from fluidsym.algebra.units import NUMBER, Dimension
from fluidsym.reading.problem import USER
from fluidsym.reading.values.dimensions import refs_in

_MOST_VISITS = 20  # of one relation: a long one would otherwise be gone through again for each of its names


def infer_dimensions(
    relations: Sequence[Expr], given: dict[str, Dimension], guesses: dict[str, Dimension], own: Iterable[str]
) -> dict[str, Dimension]:
    """The dimension of each own name. Each relation is a sum whose terms must agree.

    What the relations leave open takes its `guesses` entry, else is a pure number: nothing then depends on it.
    """
    known = {f"{text}@{USER}": dimension for text, dimension in given.items()}
    uses: dict[str, list[Expr]] = {}
    for relation in relations:
        for symbol in relation.symbols:
            ref = next(refs_in(symbol))
            if ref.owner == USER:
                uses.setdefault(ref.name, []).append(relation)
            else:
                known[ref.name] = ref.quantity.dimension

    visits: Counter[int] = Counter()

    def spread(waiting: list[Expr]) -> None:
        while waiting:
            relation = waiting.pop()
            visits[id(relation)] += 1
            if visits[id(relation)] > _MOST_VISITS:
                continue
            open_names = [symbol.name for symbol in relation.symbols if symbol.name not in known]
            try:
                if open_names:
                    infer(relation, None, known)
            except DimensionClash:  # reported with its line, when the equation is read for good
                pass
            waiting += [each for name in open_names if name in known for each in uses[name]]

    spread(list(reversed(relations)))
    names = sorted(own, key=lambda text: text not in guesses)
    for text in names:
        if (name := f"{text}@{USER}") not in known:
            known[name] = guesses.get(text, NUMBER)
            spread(list(uses.get(name, ())))
    return {text: known[f"{text}@{USER}"] for text in names}
