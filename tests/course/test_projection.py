import numpy as np
from lessons import quoted_in, t

import lcpedu


@quoted_in("projection")
def test_the_numbers_in_the_prose():
    run = lcpedu.successive_projection(
        [lcpedu.HalfSpace([1, 0], 0), lcpedu.Ball([0, 0], 1)], [2, 3]
    )
    yield "land at {} and then at {}".format(*map(t, run.iterates[1:]))
    yield f"takes {int(np.ceil(np.log(0.5) / np.log(np.cos(np.radians(5)))))} jumps"
