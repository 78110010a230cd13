import sympy
from lessons import quoted_in, t

from lcpedu import LCP, enumerate_solutions, example, lemke


@quoted_in("rays")
def test_the_numbers_in_the_prose():
    yield f"it is v = {t(lemke(example('friedman-exercise-2')).certificate)}"
    run = lemke(example("murty-ray"))
    v = sympy.Matrix([run.certificate])
    yield f"With v = {t(v)}"
    yield f"v^T M = {t(v * run.problem.M)} and v^T q = {(v * run.problem.q)[0]}"
    yield f"certificate v = {t(lemke(example('friedman-exercise-3')).certificate)}"
    game = LCP([[0, 1], [1, 0]], [-1, -1])
    (z,) = enumerate_solutions(game).points
    yield f"a {lemke(game).status} after {lemke(game).iterations} pivot, yet z = {t(z)}"
