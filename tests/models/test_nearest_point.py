import numpy as np
import pytest
import sympy
from helpers import fractions

import lcpedu
from lcpedu import example_model

x1, x2, x10, y = sympy.symbols("x1 x2 x10 y")


def test_murtys_nearest_point():
    result = example_model("murty-nearest-point").solve()
    assert result.x == fractions("3/2 5/2") and result.weights == fractions("5/6 0 0 1/6")


@pytest.mark.parametrize("seed", range(15))
def test_no_vertex_lies_on_the_near_side_of_a_nearest_point(seed):
    point, *vertices = np.random.default_rng(seed).integers(-5, 6, (6, 3))
    result = lcpedu.NearestPoint(point, vertices).solve()
    x = np.array(result.x)
    assert min(result.weights) >= 0 and list(np.array(result.weights) @ vertices) == list(x)
    assert min((vertices - x) @ (x - point)) == 0
