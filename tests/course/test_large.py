import numpy as np
from lessons import quoted_in, t

import lcpedu
from lcpedu import lemke


@quoted_in("large")
def test_the_numbers_in_the_prose():
    M = lcpedu.Obstacle(31, 2).to_lcp()._floats.M
    yield f"{M.shape[0]} unknowns, but each row of M still has at most {(M.toarray() != 0).sum(1).max()} nonzeros"
    model = lcpedu.example_model("convex-regression")
    problem = model.to_lcp()
    assert (
        np.diff(model.fit(lcpedu.sor(problem, omega=1.5, max_iterations=5000).z), 2).min() < -1e-3
    )
    yield f"done after {lemke(problem, exact=False).iterations} pivots"
    yield f"about {np.linalg.cond(problem._floats.M.toarray()) / 1e6:.0f} million"
    yield f"straight line: {t(lcpedu.ConvexRegression([0, 3, 0]).solve().x)}"
