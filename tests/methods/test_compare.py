import numpy as np
import pytest
from helpers import any_problem, arrays

import lcpedu
from lcpedu import LCP, example, lemke
from lcpedu.methods.catalogue import METHODS


@pytest.mark.parametrize("method", [m for m in METHODS if m not in ("lemke", "enumerate")])
def test_outside_its_hypotheses_a_method_tells_the_truth(method):
    options = {} if "lemke" in method else {"max_iterations": 300}
    for problem in [LCP([[-1]], [-1]), example("friedman-lp"), *map(any_problem, range(60))]:
        run, (M, q) = METHODS[method](problem, **options), arrays(problem)
        assert all(np.isfinite(x).all() for x in (run.z, run.w, run.iterates, run.residuals))
        assert len(run.iterates) == run.iterations + 1
        if run.success:
            assert abs(np.minimum(run.z, q + M @ run.z)).max() < 0.02
        elif run.status == "infeasible":
            assert lemke(problem).status == "infeasible"
        elif run.status != "iteration_limit" and "lemke" not in method:
            assert "Note that" in run.message, run.message


def test_compare():
    trials = lcpedu.compare(example("murty-2x2"))
    assert all(t.result.success and t.error < 1e-3 and t.seconds > 0 for t in trials.values())
    trials = lcpedu.compare(example("friedman-lp"))
    assert trials["modulus"] == (None, None, None, "M is not positive definite")
    assert all(t.result.success for t in trials.values() if t.result)
    assert not lcpedu.compare(example("friedman-lp"), force=True)["sor"].result.success
    assert lcpedu.compare(example("segment"))["interior-point"].error < 1e-6
