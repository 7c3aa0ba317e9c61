"""Trees into numbers. Values are keyed by symbol name; what is undefined comes out as NaN."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

from fluidsym.algebra.tree import (
    ABS,
    FUNCTIONS,
    TWO,
    ZERO,
    Add,
    Call,
    Comparison,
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
)

Values: TypeAlias = Mapping[str, float]
Compiled: TypeAlias = Callable[[Mapping[str, Any]], Any]

ROUNDING_NOISE = 1e-13
EQUAL_WITHIN = 1e-9
OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class Arithmetic:
    """The operations that differ between plain floats and arrays."""

    power: Callable[[Any, Any], Any] = staticmethod(math.pow)

    def function(self, call: Call) -> Callable[..., Any]:
        return call.function.scalar

    def sum(self, parts: list[Compiled]) -> Compiled:
        return _sum(parts)


class _Denoised(Arithmetic):
    """Sums that cancel give 0, not 1e-17, which a square root or a sign test would reject."""

    def sum(self, parts: list[Compiled]) -> Compiled:
        def total(values: Values) -> float:
            terms = [part(values) for part in parts]
            result = float(sum(terms))
            return 0.0 if abs(result) < ROUNDING_NOISE * max(map(abs, terms)) else result

        return total


_FLOATS, _DENOISED = Arithmetic(), _Denoised()


def compile_with(expr: Expr, arithmetic: Arithmetic) -> Compiled:
    """Nested closures, so that no source text is ever generated or run."""
    if isinstance(expr, Sym):
        return operator.itemgetter(expr.name)
    if isinstance(expr, Num | Pi | Measure):
        constant = float(expr.value) if isinstance(expr, Num) else expr.si if isinstance(expr, Measure) else math.pi
        return lambda _: constant
    parts = [compile_with(arg, arithmetic) for arg in expr.args]
    first = parts[0]
    if isinstance(expr, Add):
        return arithmetic.sum(parts)
    if isinstance(expr, Neg):
        return lambda values: -first(values)
    if isinstance(expr, InUnit):
        from_si = expr.unit.from_si
        return lambda values: from_si(first(values))
    if isinstance(expr, Call):
        function = arithmetic.function(expr)
        if len(parts) == 1:
            return lambda values: function(first(values))
        return lambda values: function(*[part(values) for part in parts])
    if isinstance(expr, Mul):
        return reduce(_times, parts)
    second, raised = parts[1], arithmetic.power
    if isinstance(expr, Div):
        return lambda values: first(values) / second(values)
    return lambda values: raised(first(values), second(values))


def _times(left: Compiled, right: Compiled) -> Compiled:
    return lambda values: left(values) * right(values)


def _sum(parts: list[Compiled]) -> Compiled:
    """In halves, so that a long sum is not a deep one."""
    if len(parts) == 1:
        return parts[0]
    half = (len(parts) + 1) // 2
    left, right = _sum(parts[:half]), _sum(parts[half:])
    return lambda values: left(values) + right(values)


def compile_float(expr: Expr, arithmetic: Arithmetic = _FLOATS) -> Callable[[Values], float]:
    compiled = compile_with(expr, arithmetic)

    def guarded(values: Values) -> float:
        try:
            result = float(compiled(values))
        except (ArithmeticError, ValueError):
            return math.nan
        return result if math.isfinite(result) else math.nan

    return guarded


def evaluate(expr: Expr, values: Values) -> float:
    if isinstance(expr, Sym):
        return values[expr.name] + 0.0 if math.isfinite(values[expr.name]) else math.nan
    return compile_float(expr, _DENOISED)(values) + 0.0


def evaluable(expr: Expr | Comparison, values: Values) -> bool:
    return all(symbol.name in values for symbol in expr.symbols)


def holds(comparison: Comparison, values: Values) -> bool:
    """Sides that differ only by rounding count as equal."""
    left, right = evaluate(comparison.left, values), evaluate(comparison.right, values)
    if math.isclose(left, right, rel_tol=EQUAL_WITHIN):
        left = right
    return bool(OPERATORS[comparison.operator](left, right))


def mismatch(left: Expr, right: Expr, values: Values) -> float:
    """How far an equation is from true, as a fraction of its largest term; infinite where it is undefined."""
    gap = abs(evaluate(Add(left, Neg(right)), values))
    if not gap > 0:
        return math.inf if math.isnan(gap) else 0.0
    return gap / (evaluate(largest_term(Add(left, right)), values) or gap)


def largest_term(expr: Expr) -> Expr:
    """The size of the largest term once brackets are multiplied out, to which rounding errors are in proportion."""
    if isinstance(expr, Add):
        return FUNCTIONS["max"](*map(largest_term, expr.args), ZERO)
    if isinstance(expr, Neg):
        return largest_term(expr.args[0])
    if isinstance(expr, Mul):
        return Mul(*map(largest_term, expr.args))
    if isinstance(expr, Div):
        return Div(largest_term(expr.args[0]), ABS(expr.args[1]))
    if isinstance(expr, Pow) and expr.args[1] == TWO:
        return Pow(largest_term(expr.args[0]), TWO)
    return ABS(expr)
