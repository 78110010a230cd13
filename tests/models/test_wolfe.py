import numpy as np
import pytest
from helpers import random_program, rounds

from lcpedu import example_model, parse, wolfe


@pytest.mark.slow
def test_it_agrees_with_lemke_and_stalls_only_without_definiteness():
    seen = set()
    for seed in range(rounds(200)):
        program, _, Q, *_ = random_program(seed, "convex")
        found, right = wolfe(program), program.solve()
        seen.add(found.status)
        if found.status == "stalled":
            assert (
                np.linalg.matrix_rank(Q) < len(Q) and "Lemke" in found.message and found.x is None
            )
        else:
            assert (found.status, found.objective) == (right.status, right.objective), seed
    assert seen == {"solved", "infeasible", "unbounded", "stalled"}


def test_the_usual_exam_question():
    # By hand: on x1 + 2x2 = 2 the gradient (4 − 4x1 − 2x2, 6 − 2x1 − 4x2) is 1·(1, 2) at (1/3, 5/6).
    result = wolfe(parse("max 4x1 + 6x2 - 2x1^2 - 2x1*x2 - 2x2^2\nx1 + 2x2 <= 2"))
    assert str((result.x, result.multipliers, result.objective)) == "((1/3, 5/6), (1,), 25/6)"
    assert result.dictionaries[0].basic == ("a1", "a2", "s1", "W")


def test_no_dictionary_has_both_of_a_pair():
    for seed in range(rounds(40)):
        for dictionary in wolfe(random_program(seed, "convex")[0]).dictionaries:
            partners = {
                x.translate(str.maketrans("xs", "μλ")) for x in dictionary.basic if x[0] in "xs"
            }
            assert not partners & {*dictionary.basic}


def test_where_it_does_not_apply():
    assert wolfe(example_model("wolfe-stall")).status == "stalled"
    with pytest.raises(ValueError, match="not convex"):
        wolfe(example_model("friedman-box"))
