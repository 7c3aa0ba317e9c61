"""A normal form, as a sum of products of powers, that keeps terms and factors in their order of appearance.

sympy sorts them alphabetically and takes milliseconds to do so; this form serves rearranging and cancelling.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import count
from typing import NamedTuple, TypeAlias

from fluidsym.algebra.tree import (
    ABS,
    ONE,
    ZERO,
    Add,
    Call,
    Div,
    Expr,
    InUnit,
    Measure,
    Mul,
    Neg,
    Num,
    Pi,
    Pow,
    Sym,
    add,
    divide,
    multiply,
    negate,
    power,
    rational,
    size,
)
from fluidsym.algebra.units import Exponent, si_unit

MAX_TERMS = 200
MAX_EXPONENT = 64
MAX_SIZE = 2000  # of an expression that is expanded
_MAX_PRODUCTS = 2000  # that are formed in multiplying out one term


class TooLarge(ArithmeticError):
    """Expanding would blow up; the caller falls back on numbers."""


def _plain(number: Exponent) -> Exponent:
    """Integers are some thirty times quicker to work with than fractions."""
    return number.numerator if number.denominator == 1 else number


class Term(NamedTuple):
    coefficient: Exponent
    powers: dict[Expr, Exponent]

    def times(self, other: "Term") -> "Term":
        powers = dict(self.powers)
        for atom, exponent in other.powers.items():
            if atom not in powers:
                powers[atom] = exponent
            elif total := powers[atom] + exponent:
                powers[atom] = _plain(total)
            else:
                del powers[atom]
        return Term(_plain(self.coefficient * other.coefficient), powers)

    def to_the(self, exponent: int) -> "Term":
        if max(abs(self.coefficient.numerator), self.coefficient.denominator).bit_length() * abs(exponent) > 900:
            raise TooLarge
        is_unit = self.coefficient in (1, -1)
        coefficient = self.coefficient ** abs(exponent) if is_unit else _plain(Fraction(self.coefficient) ** exponent)
        return Term(coefficient, {atom: _plain(each * exponent) for atom, each in self.powers.items() if exponent})

    def without(self, atom: Expr) -> "Term":
        return Term(self.coefficient, {each: exponent for each, exponent in self.powers.items() if each != atom})

    def negated(self) -> "Term":
        return Term(-self.coefficient, self.powers)


Terms: TypeAlias = list[Term]
UNITY = Term(1, {})


class Expansion:
    """Multiplies out the brackets that `opens` accepts, up to the power `deepest`. Other sums stay whole."""

    def __init__(self, opens: Callable[[Expr], bool], deepest: int = 1) -> None:
        self.opens, self.deepest = opens, deepest

    def __call__(self, expr: Expr) -> Terms:
        if expr.args and size(expr) > MAX_SIZE:
            raise TooLarge
        if isinstance(expr, Add):
            return merge(term for arg in expr.args for term in self(arg))
        if isinstance(expr, Neg):
            return [term.negated() for term in self(expr.args[0])]
        if isinstance(expr, Mul | Div | Pow):
            return self.opened(self.as_term(expr))
        if isinstance(expr, InUnit):
            return self(in_si(expr))
        if isinstance(expr, Num) and expr.value.denominator <= 2:
            return [Term(expr.value if expr.value.denominator == 2 else int(expr.value), {})] if expr.value else []
        if isinstance(expr, Measure) and expr.si == 0:
            return []
        if isinstance(expr, Call):
            if expr.function is ABS and never_negative(expr.args[0]):
                return self(expr.args[0])
            expr = expr.mapped(self.inside)
        return [Term(1, {expr: 1})]

    def inside(self, expr: Expr) -> Expr:
        return sum_of(self(expr)) if self.opens(expr) else expr

    def as_term(self, expr: Expr) -> Term:
        if isinstance(expr, Sym):
            return Term(1, {expr: 1})
        if isinstance(expr, Mul):
            product = UNITY
            for arg in expr.args:
                product = product.times(self.as_term(arg))
            return product
        if isinstance(expr, Div):
            return self.as_term(expr.args[0]).times(self.as_term(expr.args[1]).to_the(-1))
        if isinstance(expr, Pow):
            exponent = rational(expr.args[1])
            if exponent is None or abs(exponent) > MAX_EXPONENT:
                return Term(1, {expr.mapped(self.inside): 1})
            return raised(self.as_term(expr.args[0]), exponent)
        return factored(self(expr))

    def opened(self, term: Term, products: Iterator[int] | None = None) -> Terms:
        products = products or count()
        if next(products) > _MAX_PRODUCTS:
            raise TooLarge
        if not term.coefficient:
            return []
        for atom, exponent in term.powers.items():
            if exponent.denominator != 1:
                continue
            if isinstance(atom, Mul | Div | Neg) or (isinstance(atom, Num) and atom.value.denominator == 1):
                return self.opened(term.without(atom).times(self.as_term(atom).to_the(int(exponent))), products)
            if isinstance(atom, Add) and 0 < exponent <= self.deepest and self.opens(atom):
                rest = term.times(Term(1, {atom: -1}))
                return merge(each for part in self(atom) for each in self.opened(rest.times(part), products))
        return [term]


def in_si(expr: InUnit) -> Expr:
    """Q[m3/h] as Q/(1 m³/h)."""
    quantity, unit = expr.args[0], expr.unit
    if not unit.offset:
        return Div(quantity, Measure(unit.factor, unit))
    si = si_unit(unit.dimension)
    return Div(quantity - Measure(unit.offset, si), Measure(unit.factor, si))


def merge(terms: Iterable[Term]) -> Terms:
    merged: dict[frozenset[tuple[Expr, Exponent]], Term] = {}
    for place, term in enumerate(terms):
        if place > MAX_TERMS:
            raise TooLarge
        key = frozenset(term.powers.items())
        like = merged.get(key)
        merged[key] = Term(like.coefficient + term.coefficient, like.powers) if like else term
    return [term for term in merged.values() if term.coefficient]


def common_factor(terms: Terms) -> Term:
    powers: dict[Expr, Exponent] = {}
    for atom in terms[0].powers:
        exponents = [term.powers.get(atom, 0) for term in terms]
        if all(each > 0 for each in exponents) or all(each < 0 for each in exponents):
            powers[atom] = min(exponents, key=lambda each: abs(float(each)))
    top = math.gcd(*(term.coefficient.numerator for term in terms))
    number = _plain(Fraction(top, math.gcd(*(term.coefficient.denominator for term in terms))))
    return Term(-number if all(term.coefficient < 0 for term in terms) else number, powers)


def factored(terms: Terms) -> Term:
    """A sum as one product: what its terms share, times the rest in brackets."""
    if len(terms) < 2:
        return terms[0] if terms else Term(0, {})
    common = common_factor(terms)
    inverse = common.to_the(-1)
    return common.times(Term(1, {sum_of([term.times(inverse) for term in terms]): 1}))


def raised(term: Term, exponent: Fraction) -> Term:
    """A root goes to each factor only where that cannot change a sign."""
    if exponent.denominator == 1 or not term.coefficient:
        return term.to_the(math.ceil(exponent) if exponent > 0 else math.floor(exponent))
    result = _root_of_number(abs(Fraction(term.coefficient)), exponent)
    unsure = Term(1 if term.coefficient > 0 else -1, {})
    for atom, each in term.powers.items():
        if each.denominator != 1 or never_negative(atom):
            result = result.times(Term(1, {atom: each * exponent}))
        elif each % 2 == 0:
            result = result.times(Term(1, {ABS(atom): each * exponent}))
        else:
            unsure.powers[atom] = each
    return result if unsure == UNITY else result.times(Term(1, {product_of(unsure): exponent}))


def _root_of_number(number: Fraction, exponent: Fraction) -> Term:
    result = UNITY
    for whole, sign in ((number.numerator, 1), (number.denominator, -1)):
        root = round(whole ** (1 / exponent.denominator))
        if root == 1 and whole == 1:
            continue
        if exponent.denominator <= 12 and root**exponent.denominator == whole:
            result = result.times(Term(root, {}).to_the(sign * exponent.numerator))
        else:
            result = result.times(Term(1, {Num(whole): sign * exponent}))
    return result


def never_negative(expr: Expr) -> bool:
    if isinstance(expr, Sym):
        return expr.domain.never_negative
    if isinstance(expr, Measure):
        return expr.si >= 0
    if isinstance(expr, Pow):
        exponent = rational(expr.args[1])
        return exponent is None or exponent % 2 != 1 or never_negative(expr.args[0])
    if isinstance(expr, Add | Mul | Div):
        return all(map(never_negative, expr.args))
    return isinstance(expr, Num | Pi) or (isinstance(expr, Call) and expr.function.name in ("abs", "exp"))


def product_of(term: Term) -> Expr:
    """A term as one fraction, with its square roots gathered under one sign."""
    roots = {atom: exponent * 2 for atom, exponent in term.powers.items() if exponent.denominator == 2}
    above: list[Expr] = [Num(each) for each in [abs(term.coefficient.numerator)] if each != 1]
    below: list[Expr] = [Num(each) for each in [term.coefficient.denominator] if each != 1]
    for atom, exponent in _gathered({atom: each for atom, each in term.powers.items() if atom not in roots}):
        raised_atom = atom if exponent in (1, -1) else power(atom, as_exponent(max(exponent, -exponent)))
        (above if exponent > 0 else below).append(raised_atom)
    if roots:
        all_below = all(exponent < 0 for exponent in roots.values())
        radicand = Term(1, roots).to_the(-1 if all_below else 1)
        (below if all_below else above).append(Pow(product_of(radicand), Num(Fraction(1, 2))))
    product = divide(multiply(*above), multiply(*below))
    return negate(product) if term.coefficient < 0 else product


def _gathered(powers: dict[Expr, Exponent]) -> list[tuple[Expr, Exponent]]:
    """In their order, with the factors that share a decimal exponent under it: (ε/3.7D)^1.11."""
    groups: dict[object, list[Expr]] = {}
    for atom in sorted(powers, key=_place_in_product):
        groups.setdefault(abs(powers[atom]) if powers[atom].denominator > 4 else atom, []).append(atom)
    factors = []
    for atoms in groups.values():
        exponent = max(powers[atom] for atom in atoms)
        base = Term(1, {atom: 1 if powers[atom] == exponent else -1 for atom in atoms})
        factors.append((product_of(base) if len(atoms) > 1 else atoms[0], exponent))
    return factors


def as_exponent(value: Exponent) -> Expr:
    """The inverse of a decimal stays so: 1/4.87, not 100/487."""
    is_inverse = value.denominator > 12 and value.numerator > 1 and 10**8 % value.numerator == 0
    return Div(ONE, Num(1 / Fraction(value))) if is_inverse and 10**8 % value.denominator else Num(value)


def _place_in_product(atom: Expr) -> int:
    if isinstance(atom, Sym):
        return atom.order
    return -20 if isinstance(atom, Num) else -10 if isinstance(atom, Pi) else -5 if isinstance(atom, Measure) else 10


def sum_of(terms: Terms) -> Expr:
    """Terms as a sum that starts on a positive one, with families gathered: ρg(z_1 − z_2)."""
    parts: list[Expr] = []
    left = list(terms)
    while left:
        first = left.pop(0)
        cofactor, members = _family_of(first, left)
        if len(members) < 2:
            parts.append(product_of(_added_rather_than_taken(first)))
            continue
        if all(member.coefficient < 0 for member in members):
            cofactor, members = cofactor.negated(), [member.negated() for member in members]
        bracket = _positive_first([product_of(member) for member in members])
        if cofactor.powers or abs(cofactor.coefficient) != 1:
            parts.append(product_of(cofactor.times(Term(1, {bracket: 1}))))
        elif any(member.coefficient < 0 for member in members):
            parts.append(bracket)
        else:
            parts.extend(part if cofactor.coefficient > 0 else negate(part) for part in bracket.args)
    return _positive_first(parts)


def _added_rather_than_taken(term: Term) -> Term:
    """+ρg(z_1 − z_2) for −ρg(z_2 − z_1)."""
    for atom, exponent in term.powers.items() if term.coefficient < 0 else ():
        if exponent == 1 and isinstance(atom, Add) and len(atom.args) == 2 and isinstance(atom.args[1], Neg):
            families = {symbol.family for symbol in atom.symbols}
            if len(atom.symbols) == 2 and len(families) == 1 and "" not in families:
                turned = Add(atom.args[1].args[0], negate(atom.args[0]))
                return term.without(atom).negated().times(Term(1, {turned: 1}))
    return term


def _family_of(first: Term, others: Terms) -> tuple[Term, Terms]:
    """Take from `others` the terms that differ from `first` only by one symbol of the same family."""
    for atom, exponent in first.powers.items():
        if not (isinstance(atom, Sym) and atom.family and any(_has_kin(other, atom) for other in others)):
            continue
        cofactor = Term(max(first.coefficient, -first.coefficient), first.without(atom).powers)
        inverse = cofactor.to_the(-1)
        members = [first.times(inverse)]
        for other in list(others):
            member = other.times(inverse)
            if abs(member.coefficient) == 1 and len(member.powers) == 1:
                ((twin, twin_exponent),) = member.powers.items()
                if isinstance(twin, Sym) and twin.family == atom.family and twin_exponent == exponent:
                    members.append(member)
                    others.remove(other)
        if len(members) > 1:
            return cofactor, members
    return UNITY, []


def _has_kin(term: Term, symbol: Sym) -> bool:
    return any(isinstance(atom, Sym) and atom.family == symbol.family and atom != symbol for atom in term.powers)


def _positive_first(parts: list[Expr]) -> Expr:
    if len(parts) < 2:
        return add(*parts) if parts else ZERO
    lead = next((index for index, part in enumerate(parts) if not isinstance(part, Neg)), 0)
    return Add(parts[lead], *parts[:lead], *parts[lead + 1 :])


def mentioning(*symbols: Sym) -> Callable[[Expr], bool]:
    wanted = {symbol.name for symbol in symbols}
    return lambda expr: any(symbol.name in wanted for symbol in expr.symbols)


KEEP_BRACKETS = Expansion(lambda _: False)
OPEN_BRACKETS = Expansion(lambda _: True)
