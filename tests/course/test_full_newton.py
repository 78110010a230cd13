import numpy as np
from lessons import quoted_in

import lcpedu
from lcpedu import example


@quoted_in("full-newton")
def test_the_numbers_in_the_prose():
    run, (first, _, third, fourth) = (
        lcpedu.full_newton(example("drummer-eh1")),
        map(lcpedu.thesis_table, range(1, 5)),
    )
    yield f"prints {fourth[0].printed} where the stated parameters give {fourth[0].computed}"
    assert all(abs(row.computed / row.printed - 1) < 0.06 for row in first + third if row.computed)
    yield f"gives {int(np.ceil(run.thesis_bound))} iterations on EH1, where the run takes {run.iterations}"
    assert max(abs(run.problem.q)) > run.zeta[1]
    yield f"It takes {run.centering_steps}."
    yield f"from {first[0].computed} to {third[0].computed} iterations"
