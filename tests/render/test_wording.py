import pytest
from sample_records import amount, line, maths, words

from fluidsym.messages import Fault, Message, Place
from fluidsym.render.faults import fault_text
from fluidsym.render.wording import say


def test_lists_are_joined_in_the_language():
    assert say(words(["a", "b", "c"]), "en") == "Source: a, b and c"
    assert say(words(["a", "b"]), "fr") == "Source : a et b"
    assert say(Message("output.unknown_format", part="x", formats=["a", "b", "c"]), "en").endswith("a, b or c.")


def test_decimal_commas_are_listed_with_semicolons():
    assert say(words([1.5, 2.25, 3]), "fr") == "Source : 1,5 ; 2,25 et 3"


def test_slots_hold_maths_and_messages():
    message = words([line("Q = 2.5 [L/s]"), amount(3, "m", 3), Message("fluid.water")])
    assert say(message, "fr") == "Source : q_v = 2,5 L/s ; 3,00 m et eau"


def test_only_a_word_of_the_catalogue_gets_a_capital():
    assert say(Message("fluid.water"), "en") == "Water"
    assert say(Message("fluid.water"), "en", capital=False) == "water"
    assert say(Message("layout.file", file="pump"), "en") == "pump:"
    assert say(Message("layout.file", file=maths("v")), "en") == "v:"
    assert say(Message("layout.figure", number=1, caption=Message("fluid.air")), "en") == "Figure 1. Air"


def test_user_text_is_neither_a_template_nor_a_terminal_command():
    assert say(words("{source} $x^2$ \x1b[2J"), "en") == "Source: {source} $x^2$ \ufffd[2J"


def test_a_fault_underlines_its_part():
    fault = Fault(Message("fluid.water"), Place("a.fluid", 3, "m_dot = 5 m", "m"))
    assert fault_text([fault], "fr").splitlines() == ["a.fluid, ligne 3 :", "    m_dot = 5 m", " " * 14 + "^", "Eau"]


@pytest.mark.parametrize("padding", [10, 5000])
def test_a_long_faulty_line_is_shown_around_its_fault(padding):
    place = Place("", 1, f"x = {'1 + ' * padding}oops{' + 1' * padding}", "oops")
    _, shown, underline, _ = fault_text([Fault(Message("fluid.air"), place)], "en").splitlines()
    assert len(shown) < 110
    assert shown[underline.index("^") : len(underline)] == "oops"
