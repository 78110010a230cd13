from lessons import quoted_in, t

from lcpedu import LCP, enumerate_solutions, example, lemke


@quoted_in("cones")
def test_the_numbers_in_the_prose():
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
