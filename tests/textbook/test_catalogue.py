import sympy

import lcpedu
from lcpedu import example, example_model

x1, x2, x3 = sympy.symbols("x1:4")


def test_every_named_example_loads():
    assert all(example(name).n for name in lcpedu.examples())
    assert all(example_model(name).title for name in lcpedu.example_models())
