"""Float verdicts stay true when rows and columns differ in scale."""

from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
from helpers import any_problem, arrays, monotone_problem, sample
from scipy.linalg import block_diag

import lcpedu
from lcpedu import LCP, Ball, HalfSpace, lemke, sor, successive_projection
from lcpedu.methods.catalogue import METHODS

FLOAT_METHODS = {name: f for name, f in METHODS.items() if name not in ("lemke", "enumerate")}
QUICK = {"full-newton": {"theta": 0.3, "max_iterations": 300}, "float-lemke": {}}


def run_quickly(name, problem):
    return FLOAT_METHODS[name](problem, **QUICK.get(name, {"max_iterations": 200}))


class Scaled:
    """Small integer problems side by side, each row and column scaled by up to 1e6 either way."""

    def __init__(self, parts, seed):
        rng = np.random.default_rng(seed)
        self.M = block_diag(*(arrays(part)[0] for part in parts))
        self.q = np.concatenate([arrays(part)[1] for part in parts])
        n = len(self.q)
        order = rng.permutation(n)
        self.M, self.q = self.M[np.ix_(order, order)], self.q[order]
        powers = rng.uniform(-6, 6, (2, n)) if seed % 2 else rng.choice([-6, -3, 0, 6], (2, n))
        self.rows, self.columns = 10.0**powers
        if seed % 4:
            self.problem = LCP(self.rows[:, None] * self.M * self.columns, self.rows * self.q)
        else:
            rows, columns = ([Fraction(10) ** int(k) for k in row] for row in powers)
            M = [[r * int(a) * c for a, c in zip(row, columns)] for r, row in zip(rows, self.M)]
            self.problem = LCP(M, [r * int(b) for r, b in zip(rows, self.q)])
        statuses = [lcpedu.enumerate_solutions(part).status for part in parts]
        self.solvable, self.infeasible = set(statuses) == {"solved"}, "infeasible" in statuses

    def check(self, run, within):
        """The verdict, on the problem before it was scaled."""
        if run.status == "solved":
            z = run.z * self.columns
            assert self.solvable
            assert abs(np.minimum(z, self.q + self.M @ z)).max() <= within * max(1, z.max())
        if run.certificate is not None:
            v = run.certificate * self.rows
            v = v / v.max()
            assert self.infeasible
            assert v.min() >= 0 and (v @ self.M).max() <= 1e-9 and v @ self.q < -1e-6


def mixed(seed):
    kinds = [
        lambda s: monotone_problem(s, definite=True, symmetric=True),
        lambda s: monotone_problem(s, symmetric=True),
        monotone_problem,
        lambda s: any_problem(s, 3),
    ]
    return Scaled([kinds[(seed // 4 + k * k) % 4](3 * seed + k) for k in range(1 + seed % 3)], seed)


WITHIN = {"full-newton": 0.1, "interior-point": 3e-3}


@pytest.mark.parametrize("name", sample(FLOAT_METHODS))
def test_solved_and_infeasible_are_true_at_any_scale(name):
    verdicts = set()
    for seed in range(48):
        case = mixed(seed)
        run = run_quickly(name, case.problem)
        case.check(run, WITHIN.get(name, 1e-5))
        verdicts.add(run.status)
    assert {"solved", "infeasible"} <= verdicts


def test_lemke_and_sor_solve_scaled_definite_problems():
    for seed in range(60):
        parts = [monotone_problem(3 * seed + k, definite=True, symmetric=True) for k in range(3)]
        case = Scaled(parts, seed)
        for run in (lemke(case.problem, exact=False), sor(case.problem)):
            assert run.status == "solved"
            case.check(run, 1e-5)


def test_lemke_decides_scaled_monotone_problems():
    for seed in range(120):
        case = Scaled([monotone_problem(2 * seed + k) for k in range(2)], seed)
        run = lemke(case.problem, exact=False)
        assert run.status == ("solved" if case.solvable else "infeasible")
        case.check(run, 1e-7)


@pytest.mark.parametrize("seed", range(4))
def test_a_part_too_large_for_fractions(seed):
    rng = np.random.default_rng(seed)
    A = rng.integers(-3, 4, (80, 40))
    M, z = A.T @ A, rng.integers(0, 3, 40)
    q = (z == 0) * rng.integers(0, 2, 40) - M @ z
    rows, columns = 10 ** rng.uniform(-6, 6, (2, 40))
    problem = LCP(rows[:, None] * M * columns, rows * q)
    for run in (lemke(problem, exact=False), sor(problem)):
        assert run.success and run.z * columns == pytest.approx(z, abs=1e-4)
    # The rows of a path's Laplacian sum to 0, and these qᵢ sum to −1.
    M = 2 * np.eye(40) - np.eye(40, k=1) - np.eye(40, k=-1)
    M[0, 0] = M[-1, -1] = 1
    problem = LCP(rows[:, None] * M * columns, -rows * np.eye(40)[seed])
    for name in ("float-lemke", "interior-point", "sor"):
        assert run_quickly(name, problem).status == "infeasible"


@pytest.mark.parametrize("name", FLOAT_METHODS)
def test_a_large_row_does_not_excuse_an_infeasible_pair(name):
    problem = LCP([[1, 0, 0], [0, 1, -1], [0, -1, 1]], [-1e6, -1e-3, -1e-3])
    assert run_quickly(name, problem).status == "infeasible"


@pytest.mark.parametrize("n", [3, 30, 500])
def test_a_huge_start_does_not_excuse_a_row(n):
    M = 2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)
    M[0, 0] = M[-1, -1] = 1
    problem = LCP(scipy.sparse.csr_array(M), np.full(n, -1e-3))
    assert sor(problem, start=np.full(n, 1e9), max_iterations=20).status == "infeasible"


def test_small_rows_beside_large_ones():
    assert not sor(LCP(np.diag([1, -1]), [-1e9, -1])).success
    run = sor(LCP([[1, 0, 0], [0, 2, 1], [0, 1, 2]], [-1e9, -5, -6]))
    assert run.success and run.z == pytest.approx([1e9, 4 / 3, 7 / 3], rel=1e-7)
    assert lemke(LCP([[1e-12, -1], [0, 1]], [-1, 1]), exact=False).z == pytest.approx([1e12, 0])
    run = lemke(LCP(np.diag([1e10, 1]), [-1e10, -1]), exact=False)
    assert run.success and run.z == pytest.approx([1, 1])


@pytest.mark.parametrize("name", FLOAT_METHODS)
@pytest.mark.parametrize(
    ("entry", "q"), [(1e-320, -1), ("1e-400", -1), (1, "-1e-400"), (1e300, -1e-300)]
)
def test_what_floats_cannot_hold_is_refused(name, entry, q):
    with pytest.raises(ValueError, match=r"too (large|small) for floats"):
        FLOAT_METHODS[name](LCP([[entry, 0], [0, 1]], [q, 1]))


def test_programs_with_variables_of_different_sizes():
    program = lcpedu.parse("min (x-1)^2 + (y-1e9)^2 + (u-2)^2\nst x + u <= 1")
    run = lcpedu.dual_sor(program)
    assert run.success and dict(zip(program.variables, run.x)) == pytest.approx(
        {"x": 0, "y": 1e9, "u": 1}, abs=1e-6
    )
    run = lcpedu.separable_sor([2, 2, 2], [-2, -2e9, -4], [[-1, 0, -1]], [-1])
    assert run.success and run.x == pytest.approx([0, 1e9, 1], abs=1e-6)
    run = lcpedu.box_sor([[1, 0, 0], [0, 2, 1], [0, 1, 2]], [-1e9, -5, -6], [2e9, 2, 2])
    assert run.success and run.x == pytest.approx([1e9, 1.5, 2])


@pytest.mark.parametrize(("n", "factor"), [(14, 10), (40, 10), (5, 1e6)])
def test_a_large_solution_is_not_taken_for_divergence(n, factor):
    run = sor(LCP(np.eye(n) - factor * np.eye(n, k=1), -np.ones(n)))
    assert run.success and run.iterations <= n
    assert run.z == pytest.approx(np.cumsum(float(factor) ** np.arange(n))[::-1], rel=1e-6)


def test_a_solution_that_fades_away_along_a_long_chain():
    n = 20_000
    M = scipy.sparse.diags_array([-1.0, 4.0, -1.0], offsets=[-1, 0, 1], shape=(n, n))
    run = sor(LCP(M, -np.eye(1, n)[0]), sweep="backward")
    assert run.success and run.z[:20] == pytest.approx((2 - 3**0.5) ** np.arange(1, 21), rel=1e-6)


@pytest.mark.parametrize("rule", ["cyclic", "most-violated"])
@pytest.mark.parametrize(
    ("sets", "start"),
    [
        ([Ball([0, 0], 1), Ball([3, 0], 1)], [1e9, 0]),
        ([Ball([1e9, 0], 1), Ball([1e9 + 3, 0], 1)], [0, 0]),
        ([Ball([0, 0], 1e9), Ball([2e9 + 1, 0], 1e9)], [1e9, 0]),
        ([HalfSpace([1, -1], 0), HalfSpace([-1, 1], -1)], [1e17, 1e17]),
        ([HalfSpace([1, 0], 1e9), HalfSpace([-1, 0], -1e9 - 1)], [0, 0]),
        ([lambda x: x.clip(0, 1), lambda x: x.clip(2, 3)], [1e12, 0]),
    ],
)
def test_disjoint_sets_have_no_common_point_from_any_start(sets, start, rule):
    assert not successive_projection(sets, start, rule=rule, max_iterations=200).success


def test_a_far_start_does_not_loosen_the_answer():
    run = successive_projection([Ball([0, 0], 1), Ball([1.9, 0], 1)], [1e9, 1e9])
    assert run.success and np.hypot(*run.x) < 1 + 1e-7 and np.hypot(*(run.x - [1.9, 0])) < 1 + 1e-7


def test_hypotheses_are_judged_entry_by_entry():
    assert not any(t.unmet for t in lcpedu.compare(LCP(np.diag([1e6, 1e-6]), [1, 1])).values())
    unmet = {
        "M is not positive semidefinite": np.diag([1e9, -1e-9]),
        "M is not symmetric": block_diag(1e12, [[1e-3, 2e-3], [-2e-3, 1e-3]]),
    }
    for reason, M in unmet.items():
        trials = lcpedu.compare(LCP(M, np.ones(len(M))))
        assert any(trial.unmet.startswith(reason) for trial in trials.values())


def test_a_small_entry_is_shown_beside_a_large_one():
    assert "(z₁, z₂) = (1·10⁶, 1)" in str(sor(LCP(np.eye(2), [-1e6, -1])))
    shown = str(lcpedu.interior_point(LCP(np.eye(3), [-1e6, -1e-3, 1e-4])))
    assert "(w₁, w₂, w₃) = (0, 0, 0.0001)" in shown and "= (1·10⁶, 0.001, 0)" in shown
    program = lcpedu.parse("min (x-1)^2 + (y-1e9)^2 + (u-2)^2\nst x + u <= 1")
    assert program.variables == ("u", "x", "y")
    assert "x = (1, 0, 1·10⁹)" in str(lcpedu.dual_sor(program))
