import numpy as np
import pytest

import lcpedu
from lcpedu import Ball, HalfSpace


@pytest.mark.parametrize("rule", ["cyclic", "most-violated"])
def test_each_projection_comes_closer_to_every_common_point(rule):
    rng = np.random.default_rng(3)
    common, A = rng.normal(size=3), rng.normal(size=(5, 3))
    sets = [*(HalfSpace(a, a @ common + 0.1) for a in A), Ball(common + 1, 1.8)]
    run = lcpedu.successive_projection(sets, [9, -7, 8], rule=rule)
    assert run.success and (A @ (run.x - common)).max() < 0.1 + 1e-6
    assert (np.diff(np.linalg.norm(run.iterates - common, axis=1)) <= 1e-12).all()
    moves = np.linalg.norm(np.diff(run.iterates, axis=0), axis=1)
    assert (moves == pytest.approx(run.residuals[:-1])) == (rule == "most-violated")
    apart = lcpedu.successive_projection(
        [Ball([0, 0], 1), HalfSpace([-1, 0], -2)], [0, 3], rule=rule
    )
    assert apart.status == "diverged" and "none in common" in apart.message
