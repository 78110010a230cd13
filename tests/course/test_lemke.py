from lessons import quoted_in, t

from lcpedu import example, lemke


@quoted_in("lemke")
def test_the_numbers_in_the_prose():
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
