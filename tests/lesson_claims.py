"""For each lesson, the phrases of its prose that quote a number, with that number recomputed."""

import numpy as np
import sympy

import lcpedu
from lcpedu import LCP, enumerate_solutions, example, lemke

CLAIMS = {}


def claims(function):
    CLAIMS[function.__name__.replace("_", "-").rstrip("-")] = function
    return function


def t(values):
    """As the prose writes a vector; floats are taken for the simple fraction that they are near."""
    exact = (
        sympy.Rational(x).limit_denominator(100) if isinstance(x, float) else x for x in values
    )
    return f"({', '.join(map(str, exact))})"


@claims
def cones():
    M, second, third = (example(name).M for name in ("murty-2x2", "murty-cones-2", "murty-cones-3"))
    (z,) = enumerate_solutions(LCP(M, [-5, -6])).points
    yield f"z = {t(z)} is the one solution"
    yield f"minors are {M[0, 0]}, {M[1, 1]} and {M.det()}"
    run = lemke(LCP(M, [-4, 1]))
    yield f"z = {t(run.z)} and w = {t(run.w)}"
    yield "z = {}, {}, {} and {}".format(*map(t, enumerate_solutions(LCP(second, [2, 2])).points))
    assert not enumerate_solutions(LCP(second, [-1, -1])).points
    point, ray = enumerate_solutions(LCP(third, [-1, 0])).pieces
    assert (ray.vertices, ray.directions) == ([(0, 1)], [(0, 1)])
    yield f"so is z = {t(*point.vertices)}"


@claims
def lemke_():
    run = lemke(example("murty-2x2"))
    yield "z_0 goes {}, {}, {}".format(*(d.values["z0"] for d in run.dictionaries[1:]))
    yield f"z_0 = {run.dictionaries[1].values['z0']}, and w_{run.pivots[0][1][1]} leaves"
    run = lemke(example("murty-4x4"))
    yield f"w_{run.pivots[0][1][1]}, at z_0 = {run.dictionaries[1].values['z0']}"
    yield f"takes {run.iterations} pivots and ends at z = {t(run.z)}"
    run = lemke(example("murty-2x2"), covering=[1, 2])
    yield f"so w_{run.pivots[0][1][1]} leaves first"
    yield f"still ends at z = {t(run.z)}"
    yield f"{lemke(example('murty-exponential')).iterations} pivots for n = 3"
    yield f"{lemke(example('murty-exponential', n=10)).iterations} for n = 10"


@claims
def degeneracy():
    naive, run = lemke(example("kostreva"), ties="first"), lemke(example("kostreva"))
    total, cycle = naive.iterations, len(naive.cycle)
    yield f"After {total} pivots the naive run is back where it was after {total - cycle}"
    yield f"those {cycle} pivots for ever, although the problem has the solution z = {t(run.z)}"
    yield f"so w_{run.pivots[0][1][1]} leaves"
    counts = (lemke(example("friedman-qp"), prefer_artificial=p).iterations for p in (False, True))
    yield "takes {} pivots instead of {}".format(*counts)


@claims
def rays():
    yield f"it is v = {t(lemke(example('friedman-exercise-2')).certificate)}"
    run = lemke(example("murty-ray"))
    v = sympy.Matrix([run.certificate])
    yield f"With v = {t(v)}"
    yield f"v^T M = {t(v * run.problem.M)} and v^T q = {(v * run.problem.q)[0]}"
    yield f"certificate v = {t(lemke(example('friedman-exercise-3')).certificate)}"
    game = LCP([[0, 1], [1, 0]], [-1, -1])
    (z,) = enumerate_solutions(game).points
    yield f"a {lemke(game).status} after {lemke(game).iterations} pivot, yet z = {t(z)}"


@claims
def central_path():
    yield f"needs {lcpedu.interior_point(example('murty-2x2')).iterations} iterations"
    yield f"takes {lcpedu.full_newton(example('drummer-eh1')).iterations} iterations"
    yield f"that is z = {lcpedu.central_path(LCP([[1]], [-1]), [2]).z[0, 0]:g},"
    yield f"The middle, z = {t(lcpedu.central_path(example('segment'), [1e-9]).z[0])}"
    yield f"stops at the end z = {t(lemke(example('segment')).z)}"
    flat = LCP([[1, -1], [-1, 1]], [1, -1])
    assert not lcpedu.central_path(flat, [1]).success
    yield f"has the solution z = {t(lemke(flat).z)}"


@claims
def sor():
    counts = (lcpedu.sor(example("valley"), omega=x, tol=1e-6).iterations for x in (1, 1.25))
    yield r"{} sweeps at \omega = 1 and {} at \omega = 1.25".format(*counts)
    problem = example("murty-2x2")
    yield f"w_2 = -6 and ends at {t(lcpedu.jacobi(problem).iterates[1])}"
    yield f"w_2 = -7/2 and ends at {t(lcpedu.sor(problem).iterates[1])}"
    largest = max((problem.M / 2).eigenvals())
    yield rf"It is \omega = {2 / largest}"
    yield f"largest eigenvalue {largest}"
    assert [lcpedu.jacobi(problem, omega=x).success for x in (1.32, 1.34)] == [True, False]
    assert all(lcpedu.sor(problem, omega=2.5, lam=x).success for x in np.arange(0.05, 0.8, 0.05))
    yield rf"\lambda below {2 / 2.5}"
