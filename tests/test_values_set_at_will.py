"""Where a missing datum cancels, the steps give it any value. Nothing may be concluded from that value."""

import numpy as np
import pytest

import fluidsym

# N_2 = N_1·(Q_1/Q_2)^0.5·(H_2/H_1)^0.75 = 841 rpm = 88.1 rad/s, whatever D_1 is. D_2 is 1.68·D_1.
SIMILAR = """find = N_2
check = D_2 < 200 mm
check = omega_2 < 100 rad/s
[pump 1]
Q = 10 L/s
H = 10 m
N = 1000 rpm
[pump 2]
similar_to = 1
Q = 40 L/s
H = 20 m
D = ?
"""


def test_a_check_is_made_only_on_what_the_data_fix():
    on_the_size, on_the_speed = fluidsym.solve(SIMILAR).to_dict()["verdicts"]
    assert "cannot be checked" in on_the_size
    assert "88.1 rad/s" in on_the_speed and "is met" in on_the_speed


def test_only_what_the_data_fix_can_be_read():
    solution = fluidsym.solve(SIMILAR)
    assert "D_2" not in solution
    assert solution["omega_2"].magnitude == pytest.approx(2 * np.pi * 1000 / 60 * 0.5 * 2**0.75)


def test_rows_make_the_same_checks():
    on_the_size, on_the_speed = fluidsym.solve(SIMILAR, H_2=np.array([20.0, 22.0, 40.0])).checks
    assert not on_the_size.any()
    assert on_the_speed.tolist() == [True, True, False]
