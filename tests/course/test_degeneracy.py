from lessons import quoted_in, t

from lcpedu import example, lemke


@quoted_in("degeneracy")
def test_the_numbers_in_the_prose():
    naive, run = lemke(example("kostreva"), ties="first"), lemke(example("kostreva"))
    total, cycle = naive.iterations, len(naive.cycle)
    yield f"After {total} pivots the naive run is back where it was after {total - cycle}"
    yield f"those {cycle} pivots for ever, although the problem has the solution z = {t(run.z)}"
    yield f"so w_{run.pivots[0][1][1]} leaves"
    counts = (lemke(example("friedman-qp"), prefer_artificial=p).iterations for p in (False, True))
    yield "takes {} pivots instead of {}".format(*counts)
