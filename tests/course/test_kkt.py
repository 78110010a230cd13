from lessons import quoted_in, t

import lcpedu


@quoted_in("kkt")
def test_the_numbers_in_the_prose():
    lens = lcpedu.example_model("lens")
    yield f"multipliers are {t(lens.test([1, 1]).multipliers)}"
    yield rf"-\nabla f = {t(-lens.f.diff(x).subs({x1: -1, x2: 1}) for x in (x1, x2))}"
    mended = lcpedu.SmoothProgram.maximize(x1, [x2 >= 0, x2 <= -(x1**3), x1 <= 0])
    yield f"with u = {t(mended.test([0, 0]).multipliers)}"
