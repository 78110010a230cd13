import numpy as np
import pytest
from helpers import any_problem, arrays, monotone_problem, refutes, rounds, solves

from lcpedu import LCP, classify, example, principal_pivoting


@pytest.mark.parametrize("n", [1, 2, 3, 8])
def test_murtys_family_takes_every_basis(n):
    run = principal_pivoting(example("murty-least-index", n=n))
    assert run.iterations == 2**n - 1 == len({frozenset(d.basic) for d in run.dictionaries}) - 1


def test_the_least_index_solves_p_matrices():
    for seed in range(rounds(60)):
        M, q = arrays(monotone_problem(seed, definite=True))
        problem = LCP(M * np.arange(1, len(q) + 1) ** 2, q)
        assert solves(problem, principal_pivoting(problem).z)


def test_criss_cross_settles_sufficient_matrices():
    exchanges = 0
    for seed in range(rounds(200)):
        # Scaling the columns keeps a matrix sufficient, but not semidefinite.
        M, q = arrays(monotone_problem(seed))
        M = M - M.T if seed % 3 == 0 else M
        problem = LCP(M * np.arange(1, len(q) + 1) ** 2, q)
        run = principal_pivoting(problem, rule="criss-cross")
        assert solves(problem, run.z) if run.success else refutes(problem, run.certificate)
        exchanges += len(run.pivots) - run.iterations
    assert exchanges > 10


@pytest.mark.parametrize(("rule", "needs"), [("least-index", "P"), ("criss-cross", "sufficient")])
def test_on_any_matrix_it_is_right_or_names_a_hypothesis_that_fails(rule, needs):
    for problem in map(any_problem, range(rounds(120))):
        run = principal_pivoting(problem, rule=rule)
        if run.status in ("stalled", "cycled"):
            assert classify(problem)[needs].holds is False and needs in run.message
        else:
            assert solves(problem, run.z) if run.success else refutes(problem, run.certificate)
