import pytest

import lcpedu
from lcpedu.iterative import sweep


def test_compiled_and_plain_sweeps_agree_to_the_last_bit(monkeypatch):
    pytest.importorskip("numba")
    problem = lcpedu.Obstacle(70, 2).to_lcp()
    options = {"omega": 1.7, "lam": 0.9, "sweep": "symmetric", "max_iterations": 4}
    compiled = lcpedu.sor(problem, **options)
    assert sweep._compiled().signatures
    monkeypatch.setattr(sweep, "_compiled", lambda: None)
    assert (lcpedu.sor(problem, **options).iterates == compiled.iterates).all()
