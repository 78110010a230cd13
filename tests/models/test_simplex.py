import pytest
import sympy
from helpers import random_program, rounds
from scipy.optimize import linprog

from lcpedu import check, example_model, parse, simplex


def by_highs(seed):
    program, sign, _, c, A, b, equal, free = random_program(seed)
    bounds = [(None if f else 0, None) for f in free]
    found = linprog(
        c, A[~equal], b[~equal], A[equal], b[equal], bounds, options={"presolve": False}
    )
    status = {0: "solved", 2: "infeasible", 3: "unbounded"}[found.status]
    return program, status, found.fun and sign * found.fun, (c, A, b, equal, free)


@pytest.mark.parametrize("rule", ["largest", "bland"])
def test_it_agrees_with_highs_and_proves_what_it_says(rule):
    seen = set()
    for seed in range(rounds(120)):
        program, status, value, (c, A, b, equal, free) = by_highs(seed)
        result = simplex(program, rule=rule)
        assert result.status == status and len(result.dictionaries) == len(result.pivots) + 1, seed
        seen.add(status)
        if status == "solved":
            assert float(result.objective) == pytest.approx(value)
        elif status == "infeasible":
            y = result.certificate
            assert y @ b < 0 and all(a == 0 if f else a >= 0 for a, f in zip(y @ A, free))
            assert all(e or a >= 0 for a, e in zip(y, equal))
        else:
            d = result.direction
            assert c @ d < 0 and all(a == 0 if e else a <= 0 for a, e in zip(A @ d, equal))
    assert len(seen) == 3


def test_the_dual_has_the_same_optimum_and_the_multipliers_solve_it():
    for seed in range(rounds(80)):
        program, status, value, (_, A, *_) = by_highs(seed)
        if not len(A):
            continue
        dual = simplex(program.dual())
        if status == "solved":
            assert float(dual.objective) == pytest.approx(value)
            assert check(program.dual(), {"": simplex(program).multipliers}).verdict == "complete"
        else:
            assert dual.status == "infeasible" or (status, dual.status) == (
                "infeasible",
                "unbounded",
            )


def test_a_dual_as_the_books_write_it():
    primal = parse("max 3x1 + 2x2\nx1 + x2 <= 4\nx1 + 3x2 <= 9")
    assert primal.dual() == parse("min 4y1 + 9y2\ny1 + y2 >= 3\ny1 + 3y2 >= 2")
    assert primal.dual().dual() == primal


@pytest.mark.parametrize("n", [1, 2, 3, 7])
def test_klee_and_minty(n):
    result = simplex(example_model("klee-minty", n=n))
    assert (len(result.pivots), result.objective) == (2**n - 1, 5**n)


def test_beale_cycles_only_under_naive_ties():
    program = example_model("beale-cycle")
    naive = simplex(program, ties="first")
    assert (naive.status, len(naive.cycle), naive.x) == ("cycled", 6, None)
    assert (
        simplex(program).objective
        == simplex(program, rule="bland").objective
        == sympy.Rational(5, 4)
    )


def test_the_last_dictionary_holds_the_multipliers():
    x3, x5 = sympy.symbols("x3 x5")
    assert simplex(example_model("polygon")).dictionaries[-1].equations()["ζ"] == 11 - 2 * x3 - x5


def test_what_does_not_apply_says_why():
    with pytest.raises(ValueError, match="quadratic; the simplex method needs a linear one"):
        simplex(example_model("friedman-qp"))
    with pytest.raises(ValueError, match="quadratic"):
        example_model("friedman-qp").dual()
    assert simplex(example_model("klee-minty"), max_pivots=2).status == "iteration_limit"
