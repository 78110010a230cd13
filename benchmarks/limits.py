"""Time and memory at a usual size and at the limit: python benchmarks/limits.py

Each job has a process of its own, whose peak memory is reported. Not for Windows.
"""

import subprocess
import sys

FRAME = """
import resource, sys, time, numpy as np, lcpedu
rng, n = np.random.default_rng(0), {n}
A = rng.integers(-9, 10, (min(n, 200),) * 2)
began = time.perf_counter()
{job}
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(time.perf_counter() - began, peak)
"""
JOBS = {
    "exact Lemke": (
        "lcpedu.lemke(lcpedu.LCP(A @ A.T, rng.integers(-99, 99, n)))._repr_html_()",
        20,
        200,
    ),
    "Murty's family, solved and displayed": (
        "lcpedu.lemke(lcpedu.example('murty-exponential', n=n))._repr_html_()",
        13,
        16,
    ),
    "simplex, Klee-Minty": (
        "lcpedu.simplex(lcpedu.example_model('klee-minty', n=n))._repr_html_()",
        10,
        16,
    ),
    "simplex, n × n": (
        "lcpedu.simplex(lcpedu.LinearProgram.from_matrices(abs(A[0]) + 1, A + 9, abs(A[1]) + 9, convention='friedman'))",
        10,
        100,
    ),
    "least index, Murty's family": (
        "lcpedu.principal_pivoting(lcpedu.example('murty-least-index', n=n))",
        10,
        16,
    ),
    "parametric": ("lcpedu.parametric(lcpedu.LCP(A @ A.T, 9 * A[0]), A[1])", 10, 30),
    "n discs, 50 steps": (
        "lcpedu.Discs([[0.6 + 1.2 * (k % 2) + k / 50, 0.6 + 0.7 * k] for k in range(n)]).simulate(50)",
        4,
        8,
    ),
    "the put, n prices": (
        "import scipy.sparse; began = time.perf_counter(); lcpedu.AmericanPut(spot=36, strike=40, rate=0.06, volatility=0.2, maturity=1, points=n).solve()",
        100,
        1000,
    ),
    "SOR, 60 sweeps, n × n unknowns": ("lcpedu.Obstacle(n, 2).solve(max_iterations=60)", 316, 1000),
    "enumeration": ("lcpedu.enumerate_solutions(lcpedu.LCP(A, A[0]))", 11, 14),
    "enumeration, every basis singular": (
        "lcpedu.enumerate_solutions(lcpedu.LCP(0 * A, [0] * n))",
        11,
        14,
    ),
    "every class": ("lcpedu.classify(A + 30 * np.eye(n)).to_text()", 6, 60),
    "equilibria, n × n": ("lcpedu.Game(A, rng.permutation(A.T)).equilibria()", 8, 11),
    "reading a CSV": ("lcpedu.parse('\\n'.join([','.join(['-1.25'] * (n + 1))] * n))", 100, 316),
}

if __name__ == "__main__":
    for name, (job, *sizes) in JOBS.items():
        runs = (
            subprocess.check_output([sys.executable, "-c", FRAME.format(n=n, job=job)])
            for n in sizes
        )
        (small, light), (large, heavy) = (map(float, run.split()) for run in runs)
        print(
            f"{name}: n = {sizes[0]} takes {small:.2f} s and {light:.0f} MB; "
            f"n = {sizes[1]} takes {large:.2f} s and {heavy:.0f} MB; time ratio {large / small:.0f}",
            flush=True,
        )
