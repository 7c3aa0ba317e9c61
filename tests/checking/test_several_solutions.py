"""A turbine of a given power has two flows. Answers and rows must not pass one off as the other."""

import numpy as np
import pytest
from marking_kit import report, verdicts
from reference.hydraulics import G, root

import fluidsym

TURBINE = """rho = 1000 kg/m3
find = Q, H_T
[point A]
type = surface
z = 80 m
[loss 1]
R = 30 s2/m5
[turbine T]
P_hyd = 400 kW
[point B]
type = surface
z = 0"""
FLOWS = [root(lambda Q: 1000 * G * Q * (80 - 30 * Q**2) - 4e5, *ends) for ends in ((0, 0.94), (0.94, 2))]


def answers(flow, head):
    return f"Q = {FLOWS[flow]:.4f} m3/s", f"H_T = {80 - 30 * FLOWS[head] ** 2:.2f} m"


@pytest.mark.parametrize("which", [0, 1])
def test_either_solution_is_right(which):
    assert verdicts(TURBINE, *answers(which, which)) == "correct correct"


@pytest.mark.parametrize("which", [0, 1])
def test_answers_from_two_solutions_are_not_both_right(which):
    marked = report(TURBINE, *answers(which, 1 - which)).answers.values()
    assert sorted(each.verdict for each in marked) == ["correct", "wrong"]
    assert any("your earlier answers to another" in each.feedback for each in marked)


def test_rows_with_a_second_solution_are_flagged():
    assert fluidsym.solve(TURBINE, P_hyd_T=np.array([1e5, 4e5, 9e5])).warned.tolist() == [True, True, False]
    assert not fluidsym.solve(TURBINE, P_hyd_T="?", Q=np.array([0.5, 1.0]), find="H_T").warned.any()
