import numpy as np
import pytest
from helpers import any_problem, arrays, rounds

import lcpedu
from lcpedu import LCP, example, lemke
from lcpedu.methods.catalogue import METHODS
from lcpedu.methods.compare import completed


@pytest.mark.parametrize("method", [m for m in METHODS if m not in ("lemke", "enumerate")])
def test_outside_its_hypotheses_a_method_tells_the_truth(method):
    options = {} if "lemke" in method else {"max_iterations": 300}
    for problem in [
        LCP([[-1]], [-1]),
        example("friedman-lp"),
        *map(any_problem, range(rounds(20))),
    ]:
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
    assert all(t.result.success for t in trials.values() if not t.unmet)
    assert (
        trials["principal-pivoting"].unmet == "M is not a P-matrix"
        and trials["criss-cross"].error == 0
    )
    assert not lcpedu.compare(example("friedman-lp"), force=True)["sor"].result.success
    assert lcpedu.compare(example("segment"))["interior-point"].error < 1e-6


def test_forcing_runs_only_the_methods_that_were_held_back():
    problem = lcpedu.example("kostreva")
    first = lcpedu.compare(problem)
    forced = completed(problem, first, force=True)
    assert first["modulus"].result is None and forced["modulus"].result is not None
    assert forced["lemke"].result is first["lemke"].result and list(forced) == list(first)
