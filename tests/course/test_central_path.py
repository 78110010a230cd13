from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example, lemke


@quoted_in("central-path")
def test_the_numbers_in_the_prose():
    yield f"needs {lcpedu.interior_point(example('murty-2x2')).iterations} iterations"
    yield f"takes {lcpedu.full_newton(example('drummer-eh1')).iterations} iterations"
    yield f"that is z = {lcpedu.central_path(LCP([[1]], [-1]), [2]).z[0, 0]:g},"
    yield f"The middle, z = {t(lcpedu.central_path(example('segment'), [1e-9]).z[0])}"
    yield f"stops at the end z = {t(lemke(example('segment')).z)}"
    flat = LCP([[1, -1], [-1, 1]], [1, -1])
    assert not lcpedu.central_path(flat, [1]).success
    yield f"has the solution z = {t(lemke(flat).z)}"
