"""What is printed is true, and looks as it does in a textbook."""

import math
import random
from fractions import Fraction

import pytest
from read_back import latex_as_text, value_of_text, xml_as_text
from sample_records import amount, maths, owned

from fluidsym.algebra.parser import Lexicon, parse
from fluidsym.algebra.tree import (
    FUNCTIONS,
    HALF,
    PI,
    Add,
    Call,
    Div,
    Function,
    InUnit,
    Label,
    Measure,
    Mul,
    Neg,
    Num,
    Pow,
    Sym,
)
from fluidsym.reading.values.units import read_unit
from fluidsym.render.maths.breaking import PAGE, rows_of, width
from fluidsym.render.maths.latex import Latex, to_latex
from fluidsym.render.maths.mathml import to_mathml
from fluidsym.render.maths.notation import Chain, notation
from fluidsym.render.maths.omml import to_omml
from fluidsym.render.maths.text import to_text
from fluidsym.render.maths.typed import split_maths
from fluidsym.render.syntax import to_syntax
from fluidsym.render.wording import ordinary_spaces

SYMBOLS = {
    "x": Sym("x"),
    "ρ": Sym("rho", label=Label("ρ")),
    "Re": Sym("Re"),
    "Δp": Sym("dp", label=Label("Δp")),
    "z₁": owned("z", "1"),
    "z_A": owned("z", "A"),
    "y_L,in": owned("y_L", "in"),
}
VALUES = dict(zip(SYMBOLS, (1.7, 0.6, 2.3, 0.9, 1.3, 3.1, 0.45), strict=True))
TYPED = {symbol.name: f"n{index}" for index, symbol in enumerate(SYMBOLS.values())}
BY_NAME = {key: VALUES[text] for text, each in SYMBOLS.items() for key in (each.name, TYPED[each.name])}
EXPONENTS = (Num(2), Num(3), HALF, Num(Fraction(1, 5)), Num(Fraction("1.852")), Num(1 / Fraction("4.87")), Neg(Num(2)))


def random_tree(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        number = Num(Fraction(rng.choice(("2", "64", "0.3164", "2/3", "1e-6", "2.5e7", "101325"))))
        reading = rng.choice((-3.5, 0.15, 2, 4.2e-5, 123456))
        measure = amount(reading, rng.choice(("", "m", "mm", "kPa", "m3/h", "%")), rng.choice((None, 6)))
        return rng.choice((*rng.sample(list(SYMBOLS.values()), 3), number, measure, measure, PI))
    a, b, c = (random_tree(rng, depth - 1) for _ in range(3))
    function = FUNCTIONS[rng.choice(("ln", "log10", "atan", "abs"))]
    abbreviation = Sym(f"u{rng.random()}", label=Label("u", stands_for=a))
    powers = Pow(a, rng.choice(EXPONENTS)), Pow(a, Div(SYMBOLS["x"], Add(SYMBOLS["ρ"], Num(2))))
    sums = Add(a, b), Add(a, Neg(b), c), Neg(a)
    products = Mul(a, b), Mul(a, b, c), Div(a, b), Div(a, b)
    return rng.choice((*sums, *products, *powers, powers[0], function(a), FUNCTIONS["min"](a, b), abbreviation))


def value_of(expr):
    parts = [value_of(arg) for arg in expr.args]
    match expr:
        case Sym():
            return BY_NAME[expr.name] if expr.label.stands_for is None else value_of(expr.label.stands_for)
        case Num():
            return float(expr.value)
        case Measure():
            return expr.si
        case Call():
            return expr.function.scalar(*parts)
    operations = {Add: lambda *all: sum(all), Mul: lambda *all: math.prod(all), Neg: lambda a: -a, Pow: math.pow}
    return (operations | {Div: lambda a, b: a / b, type(PI): lambda: math.pi})[type(expr)](*parts)


def random_cases(count, depth):
    rng = random.Random(depth)
    while count:
        tree = random_tree(rng, depth)
        try:
            value = value_of(tree)
        except (ValueError, ArithmeticError):
            continue
        count -= 1
        yield tree, pytest.approx(value, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize(
    "as_text",
    [
        pytest.param(to_text, id="text"),
        pytest.param(lambda box: latex_as_text(to_latex(box)), id="latex"),
        pytest.param(lambda box: latex_as_text(Latex(in_markdown=True).write(box)), id="markdown"),
        pytest.param(lambda box: xml_as_text(to_mathml(box)), id="mathml"),
        pytest.param(lambda box: xml_as_text(to_omml(box)), id="word"),
    ],
)
def test_a_printed_expression_reads_back_to_its_value(as_text, lang):
    for tree, value in random_cases(400, 3):
        printed = as_text(notation(tree, lang))
        assert value_of_text(printed, VALUES) == value, printed


def test_an_expression_broken_over_rows_keeps_its_value_and_fits():
    broken = 0
    for tree, value in random_cases(150, 5):
        rows = rows_of(Chain(notation(tree, "en")), PAGE / 2)
        broken += len(rows) > 1
        assert value_of_text(latex_as_text(Latex().aligned(rows)), VALUES) == value, Latex().aligned(rows)
        assert max(width(left) + width(right) for left, right in rows) < PAGE
    assert broken > 30


class WithUnits(Lexicon):
    def with_unit(self, operand, unit):
        return Measure(read_unit(unit).to_si(value_of(operand)), read_unit(unit))


def test_a_formula_in_the_problem_syntax_reads_back_to_its_value():
    for tree, value in random_cases(400, 3):
        formula = to_syntax(tree, TYPED)
        assert formula.isascii()
        assert value_of(parse(formula, WithUnits())) == value, formula


def test_the_problem_syntax_is_in_si_and_has_no_tables():
    flow = InUnit(Sym("Q@"), read_unit("m3/h"))
    assert to_syntax(amount(2, "m") - flow**2, {"Q@": "Q"}) == f"2 - (Q/{1 / 3600:.15g})^2"
    assert to_syntax(Function("table", math.exp)(flow), {}) is None


def shown(expr, lang="en"):
    return ordinary_spaces(to_text(notation(expr, lang)))


@pytest.mark.parametrize(
    ("typed", "text", "latex"),
    [
        ("rho*g*z", "ρgz", r"\rho gz"),
        ("4*Q/(pi*D^2)", "4Q/(πD²)", r"\frac{4Q}{\pi D^2}"),
        ("(z__B - z__A) + h_L", "(z_B − z_A) + h_L", "(z_B - z_A) + h_L"),
        ("sqrt(2*g*h)", "√(2gh)", r"\sqrt{2gh}"),
        ("0.3164/Re^0.25", "0.3164/Re^(1/4)", r"\frac{0.3164}{\mathrm{Re}^{1/4}}"),
        ("pi*(0.15 [m])^2", "π × (0.15 m)²", r"\pi \times (0.15~\mathrm{m})^2"),
        ("x - -y", "x − (−y)", "x - (-y)"),
        ("v__1^2", "v₁²", "v_1^2"),
        ("dp__1^2", "(Δp₁)²", r"(\Delta p_1)^2"),
    ],
)
def test_textbook_forms(typed, text, latex):
    assert shown(maths(typed)) == text
    assert to_latex(notation(maths(typed), "en")) == latex


@pytest.mark.parametrize(
    ("measure", "english", "french"),
    [
        (amount(24, "L/s", 3), "24.0 L/s", "24,0 L/s"),
        (amount(101325, "Pa"), "101 325 Pa", "101 325 Pa"),
        (amount(2339.2, "Pa", 4), "2339 Pa", "2339 Pa"),
        (amount(208_312, "", 4), "2.083 × 10⁵", "2,083 × 10⁵"),
        (amount(99_999.7, "", 3), "1.00 × 10⁵", "1,00 × 10⁵"),
        (amount(1e-6, "m2/s"), "10⁻⁶ m²/s", "10⁻⁶ m²/s"),
        (amount(0.1 + 0.2, "m"), "0.3 m", "0,3 m"),
        (amount(-0.0, "m", 3), "0 m", "0 m"),
        (amount(-2, "barg"), "−2 bar (gauge)", "−2 bar (rel.)"),
        (amount(1450, "rpm"), "1450 rpm", "1450 tr/min"),
        (amount(30, "°"), "30°", "30°"),
    ],
)
def test_numbers(measure, english, french):
    assert (shown(measure), shown(measure, "fr")) == (english, french)


def test_a_language_has_its_own_symbols_unless_the_user_chose_one():
    assert shown(maths("f*K*Q/A"), "fr") == "λζq_v/S"
    assert shown(Sym("H", label=Label("H", "pump.H|H")), "fr") == "H_mt"
    assert shown(Sym("H", label=Label("H", "point.H|H")), "fr") == "H"
    assert shown(Sym("Q", label=Label("Q")), "fr") == "Q"


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (r"$\frac12\rho v_1^2$", "(1/2)ρv₁²"),
        (r"$\Delta p = 1{,}5\ \text{bar}$", "Δp = 1,5 bar"),
        (r"$\left(\frac{a+b}{c}\right)^{-2}$", "((a + b)/c)⁻²"),
        (r"$\theta \leq 30^\circ$", "θ ≤ 30°"),
        (r"$\dot m = 2\,\mathrm{kg/s}$", "ṁ = 2 kg/s"),
        (r"$Q = 3\ m³/h$", "Q = 3 m³/h"),
        (r"$\dot{m}_1 = \sqrt{2gh}$", "ṁ₁ = √(2gh)"),
        (r"$a/\frac{b}{c}$", "a/(b/c)"),
        (r"$\sqrt[n+1]{x}$", "(x)^(1/(n + 1))"),
    ],
)
def test_maths_in_a_statement(typed, text):
    (box,) = (piece for piece in split_maths(typed) if not isinstance(piece, str))
    assert ordinary_spaces(to_text(box)) == text


@pytest.mark.parametrize(
    "typed",
    [r"$\input{notes}$", r"$\text{\def}$", "from $5 to $10", "$x^$", "${x$", "$x_1_2$", f"${'{' * 900}x{'}' * 900}$"],
)
def test_anything_else_between_dollars_stays_text(typed):
    assert "".join(split_maths(typed)) == typed
