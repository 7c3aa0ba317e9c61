"""Verdicts: any spelling, honest differences, follow-through, and feedback that gives nothing away."""

import re
from math import atan, degrees, log10, pi, sqrt

import pint
import pytest
import sympy
from corpus import EXAMPLES, stem
from fluids.friction import Haaland
from marking_kit import PIPE, checker, one, report, verdicts
from reference.hydraulics import ATM, G, area, root
from reference.students import STUDENTS, colebrook

import fluidsym
from fluidsym.api.solve import load
from fluidsym.render.formats import step_text
from fluidsym.render.wording import say
from fluidsym.teaching.tutor.checking import Checker

V = 0.01 / area(0.07)


def reynolds(v):
    return 998 * v * 0.07 / 0.001


def loss(v, f=None, g=G, K=7):
    return ((f or colebrook(reynolds(v), 0.1 / 70)) * 85 / 0.07 + K) * v**2 / (2 * g)


F, H = colebrook(reynolds(V), 0.1 / 70), loss(V)


@pytest.mark.parametrize(
    "line",
    [
        *("v = 2.598 m/s", "v = 2,598 m/s", "v = 2,6 m.s-1", "v = 259.8 cm/s", "v = 8.525 ft/s.", "U = 2.6 m/s"),
        *("v [km/h] = 9.35", "v = Q/A = 2.60 m/s", "v = 0.01/0.003848 m/s", "v = 4*0.01/(pi*0.07^2) [m/s]"),
        *("Re = 181 500", "Re = 181,500", "Re = 1,815.10^5", "Re = 1.82 × 10⁵", "A = 38.5 cm2", "nu = 1.002 cSt"),
        *(
            f"λ = {F:.4f}",
            f"h_L = {H * G:.1f} J/kg",
            f"h_L = {H * 998 * G / 1e5:.3f} bar",
            f"h_L = {H * 0.998:.2f} mCE",
        ),
        f"h_L - h_f = {7 * V**2 / (2 * G):.2f} m",
    ],
)
def test_any_spelling_of_any_quantity_is_correct(line):
    assert one(line).verdict == "correct"


@pytest.mark.parametrize(
    "line",
    [
        *("v = fast", "v = ", "v = ?", "v = 2.6 furlongs", "v = 2.6 or 3", "v = 1e999 m/s", "v = 9^9^9^9", "v = 1/0"),
        *("v = v", "v = Re*nu/D", "v = __import__('os')", "v = " + "(" * 900, "v = " + "1" * 5000, "speed! = 2 m/s"),
        *("xyz = 2", "p_v = 2 kPa", "v = sqrt(2*g*h)", "v = Q/(p_v*D)", "Re = 1,500"),
    ],
    ids=lambda line: line[:24],
)
def test_what_cannot_be_read_is_never_wrong(line):
    answer = one(line)
    assert (answer.verdict, answer.mistakes, answer.credit) == ("unreadable", (), 0)
    assert answer.feedback


def test_the_tolerance_is_adjustable():
    assert [one(f"v = {V * k:.4f} m/s").verdict for k in (0.991, 1.009, 1.025)] == ["correct", "correct", "wrong"]
    assert one(f"v = {V * 1.025:.4f} m/s", tolerance=0.03).verdict == "correct"
    assert one(f"v = {V * 1.005:.4f} m/s", tolerance=0.001, strict=True).verdict == "wrong"


@pytest.mark.parametrize(
    ("value", "why"),
    [(loss(V, g=10), "of g"), (loss(V, F * 1.023), "Moody"), (loss(V, F * 0.985), "differs a little")],
)
def test_honest_differences_are_allowed_unless_strict(value, why):
    answer = one(f"h_L = {value:.2f} m")
    assert (answer.verdict, why in answer.feedback) == ("correct", True)
    assert one(f"h_L = {value:.2f} m", strict=True).verdict == "wrong"


def test_an_explicit_friction_formula_is_as_good_as_the_chart():
    assert one(f"f = {Haaland(reynolds(V), 0.1 / 70):.5f}").verdict == "correct"
    assert one(f"f = {F * 1.06:.5f}").verdict == "wrong"


def test_a_constant_that_the_problem_fixes_is_not_free():
    still = "rho = 1000 kg/m3\nfind = dp\n{}[column]\nh = 7.3 m"
    assert one("dp = 73.0 kPa", still.format("")).verdict == "correct"
    assert one("dp = 73.0 kPa", still.format("g = 9.81 m/s2\n")).verdict == "wrong"
    assert one("dp = 73.0 kPa", still.format("g = 9.81 m/s2\n")).mistakes == ()


def test_rounded_intermediate_values_are_allowed():
    text = "Q = 9.6 L/s\nD = 100 mm\nL = 50 m\nf = 0.02\nfind = h_f"  # v = 1.222 m/s
    early = f"h_f = {0.02 * 500 * 1.2**2 / (2 * G):.3f} m"
    assert verdicts(text, early) == "correct"
    assert verdicts(text, "v = 1.2 m/s", early) == "correct correct"
    assert verdicts(text, early, strict=True) == "wrong"


def test_one_figure_gets_no_benefit_of_the_doubt():
    answer = one("v = 3 m/s")
    assert (answer.verdict, "too few" in answer.feedback) == ("wrong", True)
    assert one("h_L = 10 m").verdict == "wrong"


def test_figures_are_a_remark_unless_a_count_is_asked():
    many = one("v = 2.59844805 m/s")
    assert (many.credit, "so many figures" in many.feedback) == (1, True)
    lines = ("v = 2.6 m/s", "v = 2.60 m/s", "v = 2.598 m/s", "v = 2.5984 m/s", "Re = 182000", "v = 4*Q/(pi*D^2)")
    assert [one(line, figures="3-4").credit for line in lines] == [0.75, 1, 1, 0.75, 1, 1]


def test_any_valid_root_is_right():
    text = """find = Q\n[point A]\ntype = surface\nz = 0\n[pump P]\ncurve H [m] = 20 + 8*Q[L/s] - Q[L/s]^2
[point B]\ntype = surface\nz = 32 m"""
    assert [one(f"Q = {flow} L/s", text).verdict for flow in ("2.00", "6.00", "4.00")] == [
        "correct",
        "correct",
        "wrong",
    ]


def test_a_temperature_is_judged_on_its_own_scale():
    text = "fluid = water\np_v = 19.946 kPa\nfind = T"
    assert [one(f"T = {each}", text).verdict for each in ("60.2 °C", "333.2 K", "62.5 °C")] == ["correct"] * 2 + [
        "wrong"
    ]


def test_gauge_and_absolute_marks_are_honoured():
    text, gauge = STUDENTS["diver"].text, 1025 * G * 27 / 1e5
    assert one(f"p_B = {gauge:.3f} barg", text).verdict == one(f"p_B = {gauge + ATM / 1e5:.3f} bar", text).verdict
    assert one(f"p_B = {gauge + ATM / 1e5:.3f} barg", text).mistakes[0] == "gauge_absolute"


def test_follow_through_does_not_depend_on_the_order_of_the_answers():
    lines = [f"h_L = {loss(3.3):.4g} m", f"Re = {reynolds(3.3):.4g}", "v = 3.3 m/s"]
    result = report(PIPE, *lines)
    assert [each.verdict for each in result.answers.values()] == ["follow_through", "follow_through", "wrong"]
    assert (result.first_error, result.score) == ("v", pytest.approx(2 / 3))


def test_a_wrong_answer_that_does_not_follow_is_wrong():
    assert verdicts(PIPE, "v = 3.3 m/s", f"Re = {reynolds(3.3) * 1.1:.4g}") == "wrong wrong"
    assert verdicts(PIPE, "f = 0.031", f"Re = {reynolds(3.3):.4g}") == "wrong wrong"
    assert verdicts(PIPE, "v = 3.3 m/s", f"Re = {reynolds(V):.4g}") == "wrong correct"


@pytest.mark.parametrize(
    "lines",
    [
        ("A = 50 cm2", "v = 2.000 m/s"),
        ("nu = 1.3e-6 m2/s", f"Re = {V * 0.07 / 1.3e-6:.4g}"),
        ("f = 0.031", f"h_L = {loss(V, 0.031):.4g} m"),
        ("h_f = 6 m", f"h_L = {6 + 7 * V**2 / (2 * G):.4g} m"),
        ("h_L = 1.5 bar", "P_loss = 1500 W"),
        ("Re = 1200", f"f = {64 / 1200:.4g}"),
        ("Re = 9000", f"f = {colebrook(9000, 0.1 / 70):.4g}"),
        ("v = 3.3 m/s", f"h_L = {loss(3.3, g=10):.4g} m"),
        ("v = Q/D^2", f"Re = {reynolds(0.01 / 0.07**2):.4g}"),
    ],
    ids=lambda lines: lines[0],
)
def test_follow_through_from_any_step(lines):
    assert verdicts(PIPE, *lines) == "wrong follow_through"


def test_follow_through_within_an_iteration():
    text = STUDENTS["flow_to_a_jet"].text
    v = root(lambda v: 19 - (0.031 * 450 + 3.2 + 1) * v**2 / (2 * G), 0.1, 100)
    assert verdicts(text, "f_1 = 0.031", f"v_1 = {v:.4g} m/s") == "wrong follow_through"
    assert verdicts(text, "v_1 = 4.3 m/s", f"Q = {4.3 * area(0.1):.4g} m3/s") == "wrong follow_through"
    assert verdicts(text, f"v_1 = {v:.4g} m/s", "f_1 = 0.031") == "follow_through wrong"


@pytest.mark.parametrize("v", [V * 3600, V * 100, V / 1000])
def test_nothing_follows_from_an_absurd_result(v):
    result = report(PIPE, f"v = {v:.4g} m/s", f"Re = {reynolds(v):.4g}")
    assert result.answers["Re"].verdict == "wrong"
    assert "too implausible" in result.answers["Re"].feedback


def test_an_impossible_efficiency_is_absurd():
    text = "P_hyd = 4 kW\nP_shaft = 5 kW\neta_motor = 0.9\nfind = eta, P_elec\nloss = (1 - eta)*P_shaft"
    assert verdicts(text, "eta = 0.7", "loss = 1.5 kW") == "wrong follow_through"
    assert verdicts(text, "eta = 1.25", "loss = -1.25 kW") == "wrong wrong"


def test_a_new_mistake_is_named_on_top_of_an_earlier_one():
    result = report(PIPE, "v = 3.3 m/s", f"h_L = {loss(3.3, K=0):.4g} m")
    assert result.answers["h_L"].mistakes[0] == "minor_losses_omitted"


@pytest.mark.parametrize(
    ("value", "mistakes"),
    [
        (2 * loss(V, K=0), {"half_omitted", "minor_losses_omitted"}),
        (loss(V / 4, K=0), {"diameter_as_radius", "minor_losses_omitted"}),
        (loss(V, K=0, g=10), {"minor_losses_omitted"}),
    ],
)
def test_two_mistakes_at_once(value, mistakes):
    assert set(one(f"h_L = {value:.4g} m").mistakes) == mistakes


def test_a_mistake_is_named_through_rounded_working():
    assert one(f"h_L = {loss(2.6, round(F, 4), K=0):.4g} m").mistakes[0] == "minor_losses_omitted"


def test_the_step_is_named():
    assert "velocity (continuity)" in one(f"h_L = {loss(V / 4):.4g} m").feedback


def test_cases_follow_from_the_top_problem():
    text = "Q = 10 L/s\nD = 100 mm\nfind = v\n[case twice]\nv = 2*base(v)\nQ = ?\nfind = Q"
    assert checker(text).questions == ["v", "twice/Q"]
    assert verdicts(text, "twice/Q = 20 L/s") == "correct"
    assert verdicts(text, "v = 1.5 m/s", f"twice/Q = {3 * area(0.1):.4g} m3/s") == "wrong follow_through"
    assert report(text, "V = 1.27 m/s").unanswered == ("twice/Q",)


def numbers_in(text):
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    return [float(each) for each in re.findall(r"(?<![\w.])\d+\.\d+|(?<![\w.])\d{3,}", text)]


@pytest.mark.parametrize("path", [each for each in EXAMPLES if stem(each)[:2] not in ("48", "49")], ids=stem)
def test_nothing_but_reveal_gives_the_answer(path):
    tutor = Checker(load(path))
    for name, facts in fluidsym.Solution(tutor.solved).to_dict(digits=4)["answers"].items():
        right, unit = facts["value"], facts["unit"]
        assert tutor.check({name: f"{right} {unit}"}).score == 1
        if facts["formula"] not in (None, name) and re.search(r"\b(?!sqrt)[A-Za-z]", facts["formula"]):
            assert tutor.check({name: facts["formula"]}).score == 1
        wrong = {name: f"{right * 1.2345:.4e} {unit}"}
        said = [tutor.check(wrong).answers[name].feedback, *(say(each, "fr") for *_, each in tutor.wrong_answers(name))]
        assert [each for each in numbers_in(" ".join(said)) if abs(each / right - 1) < 0.004] == []
        for hint in tutor.hints(name):
            ends = re.findall(r"= ([\d.]+)[^=×(\n]*$", step_text(hint, "en"), re.MULTILINE)
            assert [each for each in ends if abs(float(each) / right - 1) < 1e-3] == []
        assert tutor.check(wrong, reveal=True).answers[name].feedback.startswith(said[0] + " ")


def test_reveal_answers_in_the_student_s_unit_and_language():
    assert one("v = 12 km/h", reveal=True).feedback.endswith("The answer is v = 9.35 km/h.")
    assert one("v = 12 km/h", reveal=True, lang="fr").feedback.endswith("La réponse est v = 9,35 km/h.")


def test_hints_go_from_the_law_to_the_numbers():
    law, formula, numbers = (step_text(each, "en") for each in checker(PIPE).hints("v"))
    assert "continuity" in law
    assert "4Q/(πD²)" in formula
    assert "0.07 m" in numbers


def test_wrong_answers_for_a_question_bank():
    listed = checker(PIPE).wrong_answers("v")
    assert listed[0][:2] == ("diameter_as_radius", pytest.approx(V / 4))
    assert {id: value for id, value, _ in reversed(listed)}["area_without_pi_over_4"] == pytest.approx(V * pi / 4)
    assert all(abs(value / V - 1) > 0.01 for _, value, _ in listed)


def test_variants_share_their_algebra_but_not_their_numbers():
    for flow in (20, 50, 90):
        text = PIPE.replace("36 m3/h", f"{flow} m3/h")
        assert one(f"h_L = {loss(V * flow / 36, K=0):.4g} m", text).mistakes[0] == "minor_losses_omitted"
    assert len({id(checker(PIPE.replace("36", each))._keys[""].routes[0].plan) for each in ("20", "50")}) == 1


def test_the_python_function_takes_python_values():
    units, (Q, D) = pint.UnitRegistry(), sympy.symbols("Q D")
    result = fluidsym.check(
        PIPE, {"Re": reynolds(V)}, v=4 * Q / (sympy.pi * D**2), h_L=H / 0.3048 * units.foot, A=area(0.07)
    )
    assert result.score == 1
    assert fluidsym.check(PIPE, f"v = {sqrt(2):.3f} m/s\n\n# a remark\nRe: 181500").to_dict()["score"] == 0.5


@pytest.mark.parametrize(
    "arguments",
    [{}, {"v": 1, "tolerance": 5}, {"v": 1, "tolerance": "x"}, {"v": 1, "figures": "4-2"}, {"v": 1, "lang": "xx"}],
)
def test_bad_arguments_raise_the_public_error(arguments):
    with pytest.raises(fluidsym.InvalidProblem):
        fluidsym.check(PIPE, **arguments)


def test_a_problem_with_no_solution_raises_its_own_error():
    with pytest.raises(fluidsym.Underdetermined):
        fluidsym.check("Q = 1 L/s\nfind = v", v="1 m/s")


def test_a_mistake_is_named_along_with_round_constants():
    text = "fluid = water\nT = 35 °C\nQ = 12 L/s\nH = 27 m\neta = 0.65\nfind = P_shaft"
    assert one(f"P_shaft = {1000 * 10 * 0.012 * 27 * 0.65:.4g} W", text).mistakes == ("efficiency_inverted",)


def test_misprints_of_course_notes():
    rough = (-2 * log10(0.1 / 70 / 3.7)) ** -2
    assert "depends on ε/D" in one(f"f = {rough:.4g}").feedback
    air = "fluid = air\nv = 12 m/s\nD = 300 mm\nfind = Re"
    assert "Some tables mislabel it" in one(f"Re = {1.2 * 12 * 0.3 / 15e-6:.4g}", air).feedback
    blades = "N = 1450 rpm\nD = 200 mm\nc_r = 3 m/s\nc_u = 8 m/s\nfind = beta"
    beta = degrees(atan(3 / (1450 * pi / 30 * 0.1 - 8)))
    assert one(f"beta = {90 - beta:.3g} deg", f"[impeller]\n{blades}").mistakes == ("angle_from_radius",)


def test_laws_of_one_s_own():
    for factor in (18, 9):  # the same name with another formula must not meet the first one's plan
        law = fluidsym.define_law("Stokes", f"v_t = 1650 [kg/m3]*g*d^2/({factor}*mu)", {"v_t": "m/s", "d": "m"})
        text, speed = "d = 0.1 mm\nmu = 1 mPa.s\nfind = v_t", 1650 * G * 1e-8 / factor / 1e-3
        assert fluidsym.check(text, v_t=speed, using=law).score == 1
        assert fluidsym.check(text, v_t=speed / 1000, using=law).answers["v_t"].mistakes[0] == "unit_not_converted"


PARALLEL = """path = A > 1 > B
path = A > 2 > B
f = 0.02
D = 200 mm
L_1 = 100 m
L_2 = 400 m
demand_A = -90 L/s
find = Q_1, Q_2"""


@pytest.mark.parametrize("second", ["50 L/s", "20 L/s"], ids=["by the node", "by equal losses"])
def test_a_flow_in_parallel_follows_from_a_wrong_one_either_way(second):
    # Q_1 = 2·Q_2 and Q_1 + Q_2 = 90 L/s, so the right flows are 60 and 30 L/s.
    report = fluidsym.check(PARALLEL, Q_1="40 L/s", Q_2=second)
    assert [each.verdict for each in report.answers.values()] == ["wrong", "follow_through"]


def test_a_thrust_placed_at_the_centroid_is_named():
    wall = "rho = 1000 kg/m3\nfind = h_p\n[wall]\nwidth = 12 m\nheight = 4.5 m\ndepth = 0.3 m"
    assert "placed at the centroid" in one("h_p = 2.55 m", wall).feedback
