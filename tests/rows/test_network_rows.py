"""Rows of a network, some of which put a pipe at the laminar limit."""

import numpy as np
import pytest
from reference.hydraulics import head_loss, root

import fluidsym

TWO_OIL_PIPES = """nu = 30 cSt
eps = 0.05 mm
path = A > 1 > B
path = A > 2 > B
find = Q_2
[pipe 1]
D = 50 mm
L = 30 m
[pipe 2]
D = 25 mm
L = 20 m
"""


def in_the_second(whole):
    """Where the difference of the losses changes sign, be it by a jump."""
    return root(
        lambda q: head_loss(whole - q, 0.05, 30, 5e-5, 3e-5) - head_loss(q, 0.025, 20, 5e-5, 3e-5), 1e-9, whole - 1e-9
    )


@pytest.mark.parametrize("litres", [[3, 4, 6, 7, 20], [7, 20], [20, 7], np.linspace(1, 20, 20), np.linspace(6, 9, 60)])
def test_a_row_at_the_limit_is_no_example_for_one_that_is_not(litres):
    flows = np.array(litres) / 1000
    found = fluidsym.solve(TWO_OIL_PIPES, Q=flows)["Q_2"].magnitude
    assert found == pytest.approx([in_the_second(each) for each in flows], rel=1e-6)
