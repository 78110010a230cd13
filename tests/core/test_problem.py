import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import sympy
from helpers import fractions

import lcpedu
from lcpedu import LCP
from lcpedu.core.result import is_solution

M, Q = [[2, 1], [1, 2]], [-5, -6]


@pytest.mark.parametrize(
    "entry",
    [0.1, "0.1", "1/10", " 1 / 10 ", "1e-1", ".1", Fraction(1, 10), Decimal("0.1")]
    + [sympy.Rational(1, 10), sympy.Float(0.1), np.float64(0.1), np.float32(0.1)],
)
def test_every_spelling_of_a_tenth_is_exact(entry):
    assert LCP([[entry]], [entry]).M[0] == sympy.Rational(1, 10)


@pytest.mark.parametrize(
    "make",
    [list, np.array, sympy.Matrix, scipy.sparse.csr_array, scipy.sparse.coo_matrix]
    + [lambda rows: np.array(rows, np.float32), scipy.sparse.lil_array],
)
def test_every_container_gives_the_same_problem(make):
    expected = LCP([["1/10", 0], [-3, 2]], Q)
    for q in (Q, np.array(Q), np.array([Q]).T, sympy.Matrix(Q), [Q]):
        assert LCP(make([[0.1, 0], [-3, 2]]), q) == expected


def test_large_integers_survive_an_array():
    assert LCP(np.array([[2**62 + 1]]), [1]).M[0] == 2**62 + 1


def test_a_problem_does_not_change_with_the_array_it_came_from():
    array = np.array(M, float)
    problem = LCP(array, Q)
    array[0, 0] = 100
    assert lcpedu.lemke(problem).z == fractions("4/3 7/3")


@pytest.mark.parametrize(
    ("arguments", "names", "message"),
    [
        (([[1, 2, 3], [4, 5, 6]], Q), {}, "M is 2×3; expected a square"),
        ((np.ones((2, 3)), Q), {}, "M is 2×3; expected a square"),
        (([[1, 2], [3]], Q), {}, "Row 2 of M has 1 entry; expected 2"),
        (([1, 2], Q), {}, "Row 1 of M is 1; expected a list"),
        (([], []), {}, "M is empty"),
        ((None, Q), {}, "M is None; expected a list of rows"),
        ((M, [1, 2, 3]), {}, "q has 3 entries; expected 2"),
        ((M, "12"), {}, "q is '12'; expected a list"),
        (([[1, float("nan")], [0, 1]], Q), {}, "M in row 1, column 2 is nan"),
        ((np.array([[1, 0], [np.inf, 1]]), Q), {}, "M in row 2, column 1 is inf"),
        ((scipy.sparse.csr_array([[0, 0], [np.nan, 1]]), Q), {}, "M in row 2, column 1 is nan"),
        ((M, np.array([0, np.nan])), {}, "Entry 2 of q is nan"),
        ((M, [1, "1/0"]), {}, "Entry 2 of q is '1/0', which divides by zero"),
        ((M, [1, "__import__('os')"]), {}, "Entry 2 of q is .*expected a finite number"),
        ((M, [1, 1j]), {}, "Entry 2 of q is 1j"),
        ((M, [sympy.sqrt(2), 1]), {}, r"Entry 1 of q is sqrt\(2\)"),
        ((M, [1, "1e999999999"]), {}, "exponent of at most 1000"),
        ((M, [1, "9" * 5000]), {}, "5000 characters; expected at most 1000"),
        ((M, Q), {"z_names": ["a"]}, "z_names has 1 entry; expected 2"),
        ((M, Q), {"z_names": ["w1", "b"]}, "Two variables are named 'w1'"),
        ((M, Q), {"w_names": ["a", ""]}, "Entry 2 of w_names is ''"),
    ],
)
def test_bad_input_names_the_entry(arguments, names, message):
    with pytest.raises(ValueError, match=message):
        LCP(*arguments, **names)


def test_an_unknown_example_suggests_a_known_one():
    with pytest.raises(ValueError, match=r"no example 'murty2x2'.*perhaps 'murty-2x2'"):
        lcpedu.example("murty2x2")


@pytest.mark.parametrize("scale", [1e-8, 1, 1e8])
def test_the_check_is_relative_to_the_data(scale):
    problem = LCP(np.array(M) * scale, np.array(Q) * scale)
    assert is_solution(problem, np.array([4 / 3, 7 / 3]), 1e-12)
    for wrong in ([0, 0], [1.3334, 7 / 3], [0, 3], [1e18, 1e18], [np.nan, 1]):
        assert not is_solution(problem, np.array(wrong, float), 1e-6)


def test_a_large_entry_of_q_does_not_hide_a_small_one():
    assert not is_solution(LCP(np.eye(2), [1e8, -1e-3]), np.zeros(2), 1e-6)


def test_a_float_solve_loads_no_heavy_library():
    code = (
        "import sys, lcpedu; p = lcpedu.example('murty-2x2');"
        "lcpedu.sor(p); lcpedu.interior_point(p); lcpedu.central_path(p, [1]);"
        "print(*{'sympy', 'matplotlib', 'ipywidgets', 'scipy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
