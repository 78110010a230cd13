import hashlib

import pytest

import lcpedu
from lcpedu import exercise
from lcpedu.formats.saved import to_json
from lcpedu.textbook.exercises import KINDS


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", [2, 3, 4])
def test_an_exercise_is_what_was_asked_for(kind, size):
    pivots = {"ray": 1 + (size > 2), "infeasible": 2, "game": 2}.get(kind, 3)
    made = exercise(size, kind, size=size, pivots=pivots, largest_denominator=4)
    run = made.run
    assert len(run.pivots) == pivots and run.problem.n == size * (1 + (kind == "game"))
    assert run.status == (kind if kind in ("ray", "infeasible") else "solved")
    assert (
        max(
            a.q
            for d in run.dictionaries
            for row in d.equations().values()
            for a in row.as_coefficients_dict().values()
            if a
        )
        <= 4
    )
    assert ("ε" in run.to_text()) == (kind == "tie")
    assert kind not in ("unique", "tie") or len(lcpedu.enumerate_solutions(run.problem).points) == 1


def test_a_seed_gives_the_same_exercise_in_every_release():
    # A pin, not a truth: if this fails, sheets that teachers have handed out no longer match their keys.
    made = [exercise(seed, kind).problem for kind in KINDS for seed in (1, "Ada")]
    data = [p if isinstance(p, lcpedu.LCP) else p.to_lcp() for p in made]
    digest = hashlib.sha256(str([(p.M.tolist(), list(p.q)) for p in data]).encode()).hexdigest()
    assert digest[:16] == "4d6971c7b7997f5d"
    assert len(set(map(to_json, made))) == len(made)
