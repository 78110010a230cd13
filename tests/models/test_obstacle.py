import numpy as np
import pytest

import lcpedu
from lcpedu import lemke


@pytest.mark.parametrize("dimensions", [1, 2])
def test_the_obstacle_problem_agrees_with_lemke(dimensions):
    model = lcpedu.Obstacle(12, dimensions)
    run = model.solve()
    assert run.z == pytest.approx(lemke(model.to_lcp(), exact=False).z, abs=1e-7)
    assert 0 < (run.z == 0).sum() < run.z.size


def test_a_string_that_touches_nothing_hangs_in_a_parabola():
    model, x = lcpedu.Obstacle(19, height=lambda x: -1, load=2), np.arange(1, 20) / 20
    assert model.membrane(model.solve().z) == pytest.approx(x * (x - 1), abs=1e-6)
