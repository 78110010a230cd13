"""Each verdict against the definition of its class."""

import itertools
import re
from fractions import Fraction

import numpy as np
import pytest
import sympy

from lcpedu import LCP, classify, enumerate_solutions, example
from lcpedu.pictures.classes import INCLUSIONS

KAPPA = 0.25


def matrix(seed):
    rng = np.random.default_rng(seed)
    n = 1 + seed % 3 + (seed % 20 == 2)
    M = rng.integers(-2, 4, (n, n)) * (rng.random((n, n)) < 0.75)
    return (M, np.triu(M), M - M.T + np.diag(abs(M[0])), abs(M))[seed // 3 % 4]


def breaks(name, M, x):
    """For each row of x, whether it breaks the definition of the class."""
    products = x * (x @ (M if name == "row sufficient" else M.T))
    form, positive, nonzero = products.sum(axis=1), (x >= 0).all(axis=1), x.any(axis=1)
    reversing = (products <= 0).all(axis=1) & (form < 0)
    return {
        "PSD": form < 0,
        "PD": nonzero & (form <= 0),
        "copositive": positive & (form < 0),
        "strictly copositive": positive & nonzero & (form <= 0),
        "copositive-plus": positive & ((form < 0) | ((form == 0) & (x @ (M + M.T)).any(axis=1))),
        "column sufficient": reversing,
        "row sufficient": reversing,
        "P*(κ)": form + 4 * KAPPA * products.clip(0).sum(axis=1) < 0,
    }[name]


BY_VECTORS = ["PSD", "PD", "copositive", "strictly copositive", "copositive-plus"]
BY_VECTORS += ["column sufficient", "row sufficient", "P*(κ)"]


def minors(M):
    sets = (s for k in range(len(M)) for s in itertools.combinations(range(len(M)), k + 1))
    return {s: round(np.linalg.det(M[np.ix_(s, s)])) for s in sets}


@pytest.mark.parametrize("seed", range(240))
def test_a_no_has_a_witness_and_a_yes_has_none(seed):
    M = matrix(seed)
    found, n = classify(M, kappa=KAPPA), len(M)
    grid = np.array(list(itertools.product(range(-5, 6), repeat=n)))
    assert all(verdict.holds is not None for verdict in found.values())
    assert all((verdict.witness is None) == verdict.holds for verdict in found.values())
    for name in BY_VECTORS:
        if found[name]:
            assert not breaks(name, M, grid).any(), name
        else:
            assert breaks(name, M, np.array([found[name].witness], int)).all(), name
    comparison = abs(M) * (2 * np.eye(n) - 1)
    for name, A, good in [
        ("P", M, lambda d: d > 0),
        ("P0", M, lambda d: d >= 0),
        ("nondegenerate", M, lambda d: d != 0),
        ("H", comparison, lambda d: d > 0),
    ]:
        assert found[name].holds == all(map(good, minors(A).values()))
        if witness := found[name].witness:
            assert witness.value == minors(A)[witness.indices] and not good(witness.value)
    assert found["Z"].holds == (M - np.diag(np.diag(M)) <= 0).all()
    assert found["skew-symmetric"].holds == (M == -M.T).all()
    qs = grid[:: len(grid) // 11] if found["Q"] else [found["Q"].witness]
    assert all(enumerate_solutions(LCP(M, q)).success == found["Q"].holds for q in qs)
    assert all(
        found[outer] for name, outers in INCLUSIONS.items() if found[name] for outer in outers
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_squares_that_are_written_out_add_up_to_the_form(seed):
    rng = np.random.default_rng(seed)
    n = 2 + seed % 3
    A, skew = rng.integers(-3, 4, (n - seed % 2, n)), np.triu(rng.integers(-3, 4, (n, n)))
    M, x = A.T @ A + skew - skew.T, rng.integers(-9, 10, n)
    written = classify(M)["PSD"].reason.split(": ")[1]
    total = 0
    for weight, form in re.findall(r"([\d/]*)·?(\([^)]*\)|x.)²", written, re.ASCII):
        terms = re.findall(r"(− )?([\d/]*)·?x(.)", form, re.ASCII)
        value = sum(
            Fraction(size or 1) * int(x["₁₂₃₄".index(j)]) * (-1 if sign else 1)
            for sign, size, j in terms
        )
        total += Fraction(weight or 1) * value**2
    assert total == x @ M @ x


def test_horns_matrix_is_copositive_but_no_more():
    horn = [[[1, -1, 1, 1, -1][(j - i) % 5] for j in range(5)] for i in range(5)]
    found = classify(horn)
    assert [found[k].holds for k in ("copositive", "copositive-plus", "PSD")] == [
        True,
        False,
        False,
    ]


def test_a_q_matrix_that_no_theorem_covers():
    found = classify([[-1, 2, 2], [2, -1, 2], [2, 2, -1]])
    assert found["Q"].holds and not found["P0"] and not found["copositive"]


def test_the_handicap_of_a_triangular_matrix_is_sharp():
    # For [[1, a], [0, 1]] the least κ is (a² − 4)/16.
    assert classify([[1, 4], [0, 1]], kappa="3/4")["P*(κ)"].holds is True
    assert classify([[1, 4], [0, 1]], kappa="0.7499")["P*(kappa)"].holds is False


def test_friedmans_copositive_plus_is_the_wider_class():
    M = [[0, 2], [-1, 1]]
    assert classify(M)["copositive-plus"].holds is False
    assert classify(M, copositive_plus="friedman")["copositive-plus"].holds is True


def test_a_large_matrix_is_decided_by_theorem_or_witness_or_not_at_all():
    rng = np.random.default_rng(0)
    A = rng.integers(-3, 4, (20, 20))
    assert all(classify(A @ A.T + np.eye(20))[name] for name in ("P", "Q", "sufficient"))
    assert classify(A)["P"].holds is False
    hidden = np.eye(15) + np.roll(np.eye(15), 1, axis=1) * 2
    assert sympy.Matrix(hidden).det() > 0 and classify(hidden)["P"].holds is None


def test_guarantees():
    methods = {
        name: [g.method for g in classify(example(name)).guarantees]
        for name in ("murty-2x2", "friedman-lp", "murty-ray")
    }
    assert methods["murty-2x2"] == ["Lemke", "Central path", "Full Newton", "SOR", "Modulus"]
    assert methods["friedman-lp"] == ["Lemke", "Central path", "Full Newton", "Averaged modulus"]
    assert methods["murty-ray"] == []


@pytest.mark.parametrize(
    ("M", "method", "hypotheses"),
    [
        ([[1, -1], [-1, 1]], "SOR", ["λω < 2", "w > 0"]),
        ([[1, 2], [2, 1]], "SOR", ["λω < 2"]),
        ([[2, 1], [0, 2]], "SOR", ["λ = 1", "ω ≤ 1"]),
        ([[2, 1], [1, 2]], "Full Newton", ["θ = 1/(12n)", "τ = 1/4", "ζ"]),
        ([[1, 2, 0], [0, 1, 2], [2, 0, 1]], "Lemke", ["ε"]),
    ],
)
def test_a_guarantee_states_its_theorems_hypotheses(M, method, hypotheses):
    (promise,) = (g.promise for g in classify(M).guarantees if g.method == method)
    assert all(hypothesis in promise for hypothesis in hypotheses)


def test_bad_questions():
    with pytest.raises(ValueError, match="M is 1×2; expected a square"):
        classify([[1, 2]])
    with pytest.raises(ValueError, match="expected 0 or more"):
        classify([[1]], kappa=-1)
    with pytest.raises(KeyError, match="expected one of"):
        classify([[1]])["R0"]
