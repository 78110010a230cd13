import numpy as np
from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example


@quoted_in("path-limit")
def test_the_numbers_in_the_prose():
    yield f"analytic centre, here {t(lcpedu.path_limit(example('segment')).z)}"
    limit = lcpedu.path_limit(LCP(np.eye(3), [-1, 1, 0]))
    yield f"z = {t(limit.z)} with w = {t(limit.w)}"
    yield "index {} is in B, index {} in N and index {} in E".format(
        *np.add(limit.B + limit.N + limit.E, 1)
    )
