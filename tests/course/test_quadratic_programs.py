import numpy as np
from lessons import quoted_in, t

import lcpedu


@quoted_in("quadratic-programs")
def test_the_numbers_in_the_prose():
    best = lcpedu.example_model("friedman-qp").solve()
    yield f"x = {t(best.x)}, where the objective is {best.objective}"
    boxes = [lcpedu.example_model("friedman-box", n=n).solve() for n in (2, 3)]
    counts = [(len(b.kkt_points), sum(p.local_optimum for p in b.kkt_points)) for b in boxes]
    yield "{} KKT points, and {} of them are local minima. Only {}".format(
        *counts[0], t(boxes[0].x)
    )
    yield "{} KKT points and {} local minima".format(*counts[1])
    best = lcpedu.example_model("friedman-exercise-4").solve()
    yield f"optimum is {t(best.x)}, and the multiplier is {best.multipliers[0]}"
    convex = [b for b in np.arange(-3, 3, 0.5) if lcpedu.convexity(x1**2 + b * x1 * x2 + x2**2)]
    yield rf"{min(convex):g} \le b \le {max(convex):g}"
