"""What is said of a network: its method, its shut valves, its warnings, and its refusals."""

import re

import pytest
from reference.epanet import grid
from reference.networks import text
from textbook_networks import EXERCISES

import fluidsym

TOWN = EXERCISES["two_loops_from_a_water_tower"][0]
WEAK = EXERCISES["the_weaker_pump_lifts_the_static_head_but_no_more"][0]
LARGE = grid(6, "colebrook")


def facts(problem, **options):
    try:
        return fluidsym.solve(problem).to_dict(**options)
    except fluidsym.FluidsymError as error:
        return error.to_dict()


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("three_in_parallel_share_a_bare_flow", "equivalent_resistance"),
        ("parallel_with_a_friction_factor_that_cancels", "equivalent_resistance"),
        ("a_pump_on_two_mains", "equivalent_resistance"),
        ("parallel_by_colebrook_with_the_pressure_drop", "junction_head"),
        ("the_middle_reservoir_empties", "junction_head"),
        ("unequal_pumps_in_parallel_one_from_a_table", "junction_head"),
        ("two_loops_from_a_water_tower", "network_check"),
    ],
)
def test_the_method_suits_the_shape(name, method):
    laws = [step["law"] for step in facts(EXERCISES[name][0])["steps"]]
    assert laws.index("node_balance") < laws.index(method)


def test_pipes_in_parallel_still_have_a_formula():
    formula = facts(EXERCISES["three_in_parallel_share_a_bare_flow"][0].replace("K = 8", ""))["answers"]["Q_a"][
        "formula"
    ]
    assert formula is not None and "L_c" in formula


def test_a_weak_pump_is_said_to_deliver_nothing():
    assert "Pump W delivers nothing: it gives 34.0 m" in facts(WEAK)["message"]
    assert "La pompe W ne débite pas" in facts(WEAK, lang="fr")["message"]


def test_pumps_that_are_all_too_weak_have_no_operating_point():
    outcome = facts(WEAK.replace("z = 33 m", "z = 60 m"))
    assert outcome["status"] == "no_solution"
    assert outcome["message"].count("delivers nothing") == 2


def test_a_shut_pipe_has_no_regime():
    outcome = facts(EXERCISES["a_valve_is_shut_in_one_branch"][0].replace("v_b", "Re_b"))
    assert outcome["answers"]["Re_b"]["si"] == 0
    assert not any("laminar" in step["text"] for step in outcome["steps"])


@pytest.mark.parametrize(
    ("problem", "missing"),
    [
        (TOWN.replace("L = 250 m\n", ""), "L_bc"),
        # A made-up level might shut a valve, and a made-up length put a pipe at the laminar limit.
        (WEAK.replace("z = 33 m", "").replace("Q_P, Q_W, Q_line", "Q_W").replace("= 34 -", "= 4 -"), "z_B"),
        (EXERCISES["a_pipe_in_the_laminar_jump"][0].replace("L = 200 m\nD = 60 mm", "L = ?\nD = 60 mm"), "L_b"),
        (text(LARGE, ["H_N5x5"], ["L_P9"]), "L_P9"),
        (text(LARGE, ["H_N5x5"], ["z_R"]), "z_R"),
        (text(LARGE, ["p_N5x5"], ["z_N5x5"]), "z_N5x5"),
        (re.sub(r"nu = .*\n", "", text(LARGE, ["H_N5x5"])), "nu"),
    ],
    ids=lambda each: each if len(each) < 9 else "",
)
def test_a_missing_datum_is_named(problem, missing):
    outcome = facts(problem)
    assert outcome["status"] == "underdetermined" and missing in outcome["missing"][:3]


@pytest.mark.parametrize(
    ("problem", "name"), [(TOWN, "p_D"), (text(LARGE, ["p_N5x5"]), "p_N5x5")], ids=["small", "large"]
)
def test_a_reading_too_many_must_agree_within_its_rounding(problem, name):
    bars = facts(problem)["answers"][name]["si"] / 1e5
    other = re.sub(r"find = .*", f"find = H_{name[2:]}\n{name} = {{:.2f}} bar", problem)
    assert facts(other.format(bars))["status"] == "solved"
    refused = facts(other.format(bars / 3))
    assert refused["status"] == "contradictory" and name in refused["conflict"]


def test_a_large_network_needs_no_level_for_its_flows_and_gives_any_quantity_afterward():
    solution = fluidsym.solve(text(LARGE, ["Q_P0"], ["z_R"]))
    flow = sum(point.get("demand", 0) for point in LARGE.points.values())
    assert solution["Q_P0"].magnitude == pytest.approx(flow)
    assert solution["m_dot_P1"].magnitude == pytest.approx(1000 * solution["Q_P1"].magnitude)
    assert "H_N2x2" not in solution


def test_every_node_of_a_large_network_is_watched_for_boiling():
    for name in ("N0x0", "N2x3", "N5x5"):
        problem = text(LARGE, ["Q_P0"], [f"z_{name}"], ["p_v = 2300 Pa", f"z_{name} = 115 m"])
        assert any(f"at {name} " in each and "vapour" in each for each in facts(problem)["warnings"])


def test_a_pressure_given_at_a_sized_junction_stands_in_the_steps():
    fork = (
        "path = M > 1 > B\npath = M > 2 > C\ntype_B = jet\ntype_C = jet\nL_1 = 10 m\nL_2 = 20 m\nD_1 = 5 cm\nD_2 = 5 cm"
    )
    solution = fluidsym.solve(fork, rho=1000, f=0.02, p_M="2 bar", D_M="80 mm", find="Q_1")
    assert re.search(r"H_M = p_\S*M/\(ρg\) \+ v_M²/\(2g\)", str(solution))
