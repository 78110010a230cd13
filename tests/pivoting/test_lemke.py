import numpy as np
import pytest
import sympy
from helpers import any_problem, arrays, fractions, monotone_problem, refutes, shared_cases, solves
from scipy.optimize import linprog

import lcpedu
from lcpedu import LCP, example, lemke

# The pivots and answers that the books print, as entering/leaving.
BOOKS = {
    "friedman-lp": ("z0/u1 x1/x3 u3/z0", "3 0 2"),
    "friedman-degenerate": ("z0/u2 x2/x3 u3/z0", "1 0 2"),
    "friedman-qp": ("z0/u2 x2/u1 x1/x3 u3/z0", "0 1 2"),
    "friedman-exercise-2": ("z0/u2 x2/x3 u3/x2", None),
    "friedman-exercise-3": ("z0/u2 x2/x3 u3/u1", None),
    "friedman-exercise-4": ("z0/u2 x2/u1 x1/x3 u3/z0", "1/4 3/4 15/2"),
    "drummer-eh1": ("x0/s3 x3/s2 x2/x0", "0 2 1"),
    "murty-2x2": ("z0/w2 z2/w1 z1/z0", "4/3 7/3"),
    "murty-4x4": ("z0/w3 z3/w4 z4/w1 z1/w2 z2/z0", "2 1 3 1"),
    "murty-ray": ("z0/w1 z1/w3", None),
}


@pytest.mark.parametrize("name", BOOKS)
def test_the_books_pivots_and_answers(name):
    pivots, z = BOOKS[name]
    run = lemke(example(name))
    assert run.pivots == [tuple(pivot.split("/")) for pivot in pivots.split()]
    if z:
        assert (run.status, run.z) == ("solved", fractions(z))
        assert all(isinstance(x, sympy.Rational) for x in run.z + run.w)
    else:
        assert (run.status, run.z) == ("infeasible", None)
        assert refutes(run.problem, run.certificate)


@pytest.mark.parametrize("name", BOOKS)
def test_every_verified_coefficient(name, textbook):
    (case,) = (case for case in textbook["lemke"] if case["name"] == name)
    run = lemke(example(name))
    assert (run.problem.M.tolist(), list(run.problem.q)) == (case["M"], case["q"])
    assert (run.ray and run.ray.entering) == case.get("ray_enters")
    for dictionary, rows in zip(run.dictionaries, case["dictionaries"], strict=True):
        assert dictionary.equations(epsilon=True) == {
            basic: sympy.Rational(row["1"])
            + sum(sympy.Rational(a) * lcpedu.epsilon**k for k, a in enumerate(row["eps"], 1))
            + sum(sympy.Rational(row[v]) * sympy.Symbol(v) for v in row.keys() - {"1", "eps"})
            for basic, row in rows.items()
        }


def test_friedmans_perturbed_dictionary():
    x1, x2, u2, u3 = sympy.symbols("x1 x2 u2 u3")
    eps = lcpedu.epsilon
    assert lemke(example("friedman-degenerate")).dictionaries[1].equations(epsilon=True) == {
        "x3": 3 + eps - eps**3 - x1 - x2 - u3 + u2,
        "u1": eps**2 - eps**3 + u2,
        "z0": 1 - eps**3 - u3 + u2,
    }


def with_fractions(seed):
    rng = np.random.default_rng(seed)
    problem = any_problem(seed)
    rows = sympy.diag(*(sympy.Rational(1, int(k)) for k in rng.integers(1, 7, problem.n)))
    d = [sympy.Rational(int(k), 2) for k in rng.integers(1, 4, problem.n)]
    return lemke(LCP(rows * problem.M, rows * problem.q), covering=d)


@pytest.mark.parametrize(
    "make",
    [lambda name=name: lemke(example(name)) for name in BOOKS]
    + [lambda seed=seed: with_fractions(seed) for seed in range(25)],
)
def test_every_dictionary_is_the_perturbed_system_solved_for_its_basis(make):
    run = make()
    p = run.problem
    w, z = (sympy.Matrix([sympy.Symbol(v) for v in names]) for names in (p.w_names, p.z_names))
    powers = sympy.Matrix([lcpedu.epsilon ** (i + 1) for i in range(p.n)])
    system = p.q + powers + p.M * z + sympy.Matrix(run.covering) * sympy.Symbol(p.artificial) - w
    for k, dictionary in enumerate(run.dictionaries):
        rows = {sympy.Symbol(v): rhs for v, rhs in dictionary.equations(epsilon=True).items()}
        assert system.xreplace(rows).expand().is_zero_matrix
        if 0 < k < run.iterations:
            at_zero = {sympy.Symbol(v): 0 for v in dictionary.nonbasic}
            tiny = {lcpedu.epsilon: sympy.Rational(1, 10**9)}
            assert all(rhs.xreplace(at_zero | tiny) > 0 for rhs in rows.values())


@pytest.mark.parametrize("case", shared_cases("cases/lcp/*.json"))
def test_public_problems_end_as_expected(case):
    run = lemke(LCP(case["M"], case["q"]))
    assert run.status == case["expect"]
    if run.success:
        assert solves(run.problem, run.z)
        assert not case["unique"] or run.z == fractions(" ".join(case["z"]))
    elif run.status == "infeasible":
        assert refutes(run.problem, run.certificate)


@pytest.mark.parametrize("prefer", [True, False])
def test_statuses_agree_with_linear_programming(prefer):
    seen = set()
    for seed in range(300):
        run = lemke(any_problem(seed), prefer_artificial=prefer)
        M, q = arrays(run.problem)
        feasible = linprog(0 * q, A_ub=-M, b_ub=q).success
        seen.add(run.status)
        assert feasible == (run.status != "infeasible")
        assert not run.success or solves(run.problem, run.z)
        assert feasible or refutes(run.problem, run.certificate)
    assert seen == {"solved", "infeasible", "ray"}


def test_a_monotone_problem_never_ends_undecided():
    assert {lemke(monotone_problem(s)).status for s in range(300)} == {"solved", "infeasible"}


def test_kostreva_cycles_only_under_the_naive_rule():
    run = lemke(example("kostreva"), ties="first")
    assert (run.status, run.z, len(run.cycle)) == ("cycled", None, 6)
    assert run.dictionaries[-1].equations() == run.dictionaries[-7].equations()
    assert lemke(example("kostreva")).z == fractions("1/3 1/3 1/3")


@pytest.mark.parametrize("n", range(1, 9))
def test_murtys_family_takes_2_to_the_n_pivots(n):
    assert lemke(example("murty-exponential", n=n)).iterations == 2**n


def test_dictionaries_of_a_long_run_can_be_read_in_any_order():
    run = lemke(example("murty-exponential", n=8))
    forward = [dictionary.values for dictionary in run.dictionaries]
    for k in np.random.default_rng(0).permutation(len(forward)):
        assert run.dictionaries[k].values == forward[k]
    with pytest.raises(IndexError):
        run.dictionaries[257]


def test_the_covering_vector_can_decide_between_a_ray_and_a_solution():
    problem = example("covering-matters")
    assert lemke(problem).success
    run = lemke(problem, covering=[5, 16])
    assert (run.status, run.certificate) == ("ray", None)
    at = {name: run.ray.point[name] + 7 * run.ray.direction[name] for name in run.ray.point}
    z, w = (sympy.Matrix([at[v] for v in names]) for names in (problem.z_names, problem.w_names))
    assert w == problem.q + problem.M * z + sympy.Matrix([5, 16]) * at["z0"]
    assert min(at.values()) >= 0 == w.dot(z)


def test_the_pure_lexicographic_rule_takes_one_pivot_more_on_friedmans_qp():
    run = lemke(example("friedman-qp"), prefer_artificial=False)
    assert (run.iterations, run.z) == (5, (0, 1, 2))


def test_nonnegative_q_needs_no_pivot():
    run = lemke(LCP([[-1]], [0]))
    assert (run.z, run.pivots, len(run.dictionaries)) == ((0,), [], 1)


def test_max_pivots():
    statuses = [lemke(example("murty-2x2"), max_pivots=k).status for k in range(4)]
    assert statuses == ["iteration_limit"] * 3 + ["solved"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"covering": [1, 0]}, "Entry 2 of the covering vector is 0; expected a number above 0"),
        ({"covering": [1]}, "covering vector has 1 entry; expected 2"),
        ({"ties": "last"}, "ties is 'last'; expected one of 'lexicographic', 'first'"),
        ({"max_pivots": -1}, "max_pivots is -1"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        lemke(example("murty-2x2"), **options)
