"""The solvers beside their baselines: python benchmarks/solvers.py"""

import subprocess
import sys

import numpy as np
import sympy
from measuring import medians
from quantecon.optimize import lcp_lemke

import lcpedu
from lcpedu.iterative import sweep


def report(what: str, ours: float, theirs: float) -> None:
    print(
        f"{what}: {1e3 * ours:.1f} ms beside {1e3 * theirs:.1f} ms, "
        f"ratio {ours / theirs:.3f} (1/{theirs / ours:.1f})"
    )


def definite(n: int, rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    A = rng.integers(-9, 10, (n, n))
    return A @ A.T + np.eye(n, dtype=int), rng.integers(-99, 100, n)


def exact() -> None:
    M, q = definite(30, np.random.default_rng(0))
    run = lcpedu.lemke(lcpedu.LCP(M, q))

    def on_sympy() -> sympy.Matrix:
        """The same pivots, with no ratio test, on a tableau just as condensed."""
        T = sympy.Matrix(M).row_join(sympy.ones(30, 1)).row_join(sympy.Matrix(q))
        basic, nonbasic = list(run.problem.w_names), [*run.problem.z_names, "z0"]
        for entering, leaving in run.pivots:
            r, s = basic.index(leaving), nonbasic.index(entering)
            column, row = T[:, s], T[r, :]
            column[r] += 1
            row[s] -= 1
            T -= column * (row / T[r, s])
            basic[r], nonbasic[s] = entering, leaving
        return T

    assert sorted(on_sympy()[:, -1]) == sorted(x for x in run.z + run.w if x)
    report(
        "exact Lemke, n = 30, beside sympy.Matrix",
        *medians(lambda: lcpedu.lemke(lcpedu.LCP(M, q)).z, on_sympy),
    )


def floating(n: int) -> None:
    M, q = (x.astype(float) for x in definite(n, np.random.default_rng(n)))
    assert np.allclose(lcpedu.lemke(lcpedu.LCP(M, q), exact=False).z, lcp_lemke(M, q).z)
    report(
        f"float Lemke, n = {n}, beside quantecon",
        *medians(lambda: lcpedu.lemke(lcpedu.LCP(M, q), exact=False), lambda: lcp_lemke(M, q)),
    )


def cold_start() -> None:
    data = "import numpy as np; M, q = np.array([[2., 1], [1, 2]]), np.array([-5., -6]); "
    ours = data + "import lcpedu; assert lcpedu.lemke(lcpedu.LCP(M, q), exact=False).success"
    theirs = data + "from quantecon.optimize import lcp_lemke; assert lcp_lemke(M, q).success"
    jobs = (
        lambda code=code: subprocess.check_call([sys.executable, "-c", code])
        for code in (ours, theirs)
    )
    report("fresh process to a float answer, beside quantecon", *medians(*jobs, repeats=3))


def sparse_sweep() -> None:
    def timed(points: int, repeats: int) -> list[float]:
        data = lcpedu.Obstacle(points, 2).to_lcp()._floats
        one, z = (
            sweep.Sweep(data.M, data.q, 1.5 * sweep.default_scaling(data.M)),
            np.ones(points**2),
        )
        return medians(lambda: one(z, 1), lambda: data.M @ z, repeats=repeats)

    report("one SOR sweep, n = 10⁶, with numba, beside M @ z", *timed(1000, 9))
    sweep._compiled = lambda: None
    report("without numba, n = 10⁶ beside n = 10⁵", timed(1000, 1)[0], timed(316, 3)[0])


if __name__ == "__main__":
    exact()
    floating(500)
    floating(1000)
    cold_start()
    sparse_sweep()
