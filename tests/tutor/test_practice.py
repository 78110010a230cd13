import pytest
from helpers import any_problem

from lcpedu import Practice, example, find_mistake, lemke


def test_wrong_choices_are_explained_by_their_consequence_and_can_be_undone():
    practice = Practice(example("friedman-qp"))
    practice.pivot("z0", "u2")
    assert practice.enter("x1").message.startswith("u₁ and x₁ would both be basic")
    assert "has just left" in practice.enter("u2").message
    assert practice.enter("x₂")
    assert practice.leave("z0").message.startswith("u₁ would become −2.")
    assert not practice.pivot() and practice.dictionary.values["u1"] == -2
    assert "Pivot 2 left the path" in practice.hint()
    practice.undo()
    assert (
        practice.dictionary.equations() == lemke(example("friedman-qp")).dictionaries[1].equations()
    )
    assert "has no u₃" in practice.pivot("u3", "u1").message and len(practice.pivots) == 1
    with pytest.raises(ValueError, match="'u1' is not a nonbasic variable"):
        practice.enter("u1")


@pytest.mark.parametrize("seed", range(40))
def test_the_third_hints_are_lemkes_path(seed):
    problem = any_problem(seed)
    practice, run = Practice(problem), lemke(problem)
    while not practice.finished:
        assert practice.enter([practice.hint() for _ in range(3)][-1].split()[0])
        leaving = [practice.hint() for _ in range(3)][-1].split()[0]
        assert practice.leave(None if leaving == "Nothing" else leaving)
        assert leaving == "Nothing" or practice.pivot()
    assert (practice.pivots, practice.solved) == (run.pivots, run.success)
    assert find_mistake(problem, run.pivots) is None
    assert find_mistake(problem, [d.equations(epsilon=seed % 2) for d in run.dictionaries]) is None


def test_a_typed_row_is_checked_entry_by_entry():
    practice = Practice(example("friedman-lp"))
    practice.enter("z0"), practice.leave("u1")
    assert practice.check_row("z0 = 2 + u1 − u3") and practice.check_row("2 - eps - u3 + u1")
    assert "coefficient of u₃ is not 1" in practice.check_row("2 + u1 + u3").message
    assert "coefficient of x₁ is not 1" in practice.check_row("2 + u1 - u3 + x1").message
