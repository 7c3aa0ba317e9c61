"""The expression syntax of PROBLEM_FORMAT, into a tree. Nothing here is ever executed."""

import re
from fractions import Fraction
from typing import NoReturn

from fluidsym.algebra.tree import (
    FUNCTIONS,
    HALF,
    PI,
    Add,
    Call,
    Comparison,
    Div,
    Expr,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
    as_expr,
)
from fluidsym.messages import Unreadable

_SUPERSCRIPT_SIGNS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_FROM_SUPERSCRIPT = str.maketrans(_SUPERSCRIPT_SIGNS, "0123456789-")
NAME = re.compile(rf"[^\W\d_{_SUPERSCRIPT_SIGNS}][^\W{_SUPERSCRIPT_SIGNS}]*")
_PLAIN_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?")
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}")
_COMPARISON = re.compile("<=|>=|≤|≥|<|>")
_MINUS, _TIMES = "-−–", "*×·⋅"


class Lexicon:
    """What the words of an expression mean. This one reads clean notation; `reading/` extends it for people."""

    max_nesting = 100

    def number(self, text: str, start: int) -> tuple[Expr, int] | None:
        match = _PLAIN_NUMBER.match(text, start)
        return (Num(Fraction(match.group())), match.end()) if match else None

    def name(self, text: str) -> Expr:
        return Sym(text)

    def with_unit(self, operand: Expr, unit: str) -> Expr:
        raise Unreadable("expression.unexpected", part=f"[{unit}]")

    def call(self, name: str, args: list[Expr]) -> Expr:
        if name != "sqrt" and name not in FUNCTIONS:
            key = "expression.which_log" if name == "log" else "expression.unknown_function"
            raise Unreadable(key, part=name, known=["sqrt", *FUNCTIONS])
        if (len(args) > 1) != (name in ("min", "max")):
            raise Unreadable("expression.argument_count", part=name)
        return Pow(args[0], HALF) if name == "sqrt" else Call(FUNCTIONS[name], *args)


def parse(text: str, lexicon: Lexicon | None = None) -> Expr:
    parser = _Parser(text, lexicon or Lexicon())
    expr = parser.sum()
    if parser.peek():
        parser.fail()
    return expr


def parse_comparison(text: str, lexicon: Lexicon | None = None) -> Comparison:
    sides, operators = _COMPARISON.split(text), _COMPARISON.findall(text)
    if len(operators) != 1:
        raise Unreadable("expression.comparison", part=text)
    operator = {"≤": "<=", "≥": ">="}.get(operators[0], operators[0])
    return Comparison(parse(sides[0], lexicon), operator, parse(sides[1], lexicon))


class _Parser:
    def __init__(self, text: str, lexicon: Lexicon) -> None:
        self.text, self.lexicon = text, lexicon
        self.at = 0
        self.depth = 0

    def peek(self) -> str:
        while self.at < len(self.text) and self.text[self.at].isspace():
            self.at += 1
        return self.text[self.at : self.at + 1]

    def take(self, signs: str) -> bool:
        found = self.peek() != "" and self.peek() in signs
        self.at += found
        return found

    def fail(self) -> NoReturn:
        rest = self.text[self.at : self.at + 40].strip()
        if not rest:
            raise Unreadable("expression.unfinished", part=self.text.strip()[-40:])
        implicit_product = self.at > 0 and (rest[0].isalnum() or rest[0] == "(")
        raise Unreadable("expression.missing_operator" if implicit_product else "expression.unexpected", part=rest)

    def descend(self) -> None:
        self.depth += 1
        if self.depth > self.lexicon.max_nesting + 1:
            raise Unreadable("expression.too_deep", limit=self.lexicon.max_nesting)

    def sum(self) -> Expr:
        terms = [self.product()]
        while True:
            if self.take("+"):
                terms.append(self.product())
            elif self.take(_MINUS):
                terms.append(Neg(self.product()))
            else:
                return Add(*terms) if len(terms) > 1 else terms[0]

    def product(self) -> Expr:
        outer_depth = self.depth
        self.descend()
        if self.take(_MINUS):
            product: Expr = Neg(self.product())
        else:
            self.take("+")
            factors = [self.power()]
            while self.peek() and self.peek() in _TIMES + "/":
                if self.take("/"):
                    self.descend()
                    factors = [Div(Mul(*factors) if len(factors) > 1 else factors[0], self.signed_power())]
                else:
                    self.at += 1
                    factors.append(self.signed_power())
            product = Mul(*factors) if len(factors) > 1 else factors[0]
        self.depth = outer_depth
        return product

    def signed_power(self, in_exponent: bool = False) -> Expr:
        return Neg(self.power(in_exponent)) if self.take(_MINUS) else self.power(in_exponent)

    def power(self, in_exponent: bool = False) -> Expr:
        base = self.primary()
        # In 10^5 [Pa] the unit is the whole number's, not the exponent's.
        if base.symbols or not in_exponent:
            base = self.unit_after(base)
        raised = _SUPERSCRIPT.match(self.text, self.at)
        if raised:
            self.at = raised.end()
            exponent = as_expr(int(raised.group().translate(_FROM_SUPERSCRIPT)))
        elif self.peek() == "^" or self.text.startswith("**", self.at):
            self.at += 1 if self.peek() == "^" else 2
            self.descend()
            exponent = self.signed_power(in_exponent=True)
            self.depth -= 1
        else:
            return base
        return Pow(base, exponent) if in_exponent else self.unit_after(Pow(base, exponent))

    def unit_after(self, operand: Expr) -> Expr:
        if not self.take("["):
            return operand
        end = self.text.find("]", self.at)
        if end < 0:
            raise Unreadable("expression.unclosed", part="[")
        unit, self.at = self.text[self.at : end].strip(), end + 1
        return self.lexicon.with_unit(operand, unit)

    def primary(self) -> Expr:
        if self.take("("):
            return self.closed(self.sum())
        number = self.lexicon.number(self.text, self.at)
        if number:
            self.at = number[1]
            return number[0]
        word = NAME.match(self.text, self.at)
        if not word:
            self.fail()
        self.at = word.end()
        if word.group() in ("pi", "π"):
            return PI
        if not self.take("("):
            return self.lexicon.name(word.group())
        args = [self.sum()]
        while self.take(",;"):
            args.append(self.sum())
        return self.closed(self.lexicon.call(word.group(), args))

    def closed(self, inside: Expr) -> Expr:
        if not self.peek():
            raise Unreadable("expression.unclosed", part="(")
        if not self.take(")"):
            self.fail()
        return inside
