import pytest
import sympy

from lcpedu import example, find_mistake, lemke


def test_friedmans_misprint_is_found():
    work = [d.equations() for d in lemke(example("friedman-exercise-4")).dictionaries[1:3]]
    work.append(
        """z0 = (15/4) + (1/2)x3 + (1/4)u1 + (1/4)u2 - (1/2)u3
        x1 = (17/4) - (1/4)x3 + (3/8)u1 - (1/8)u2 - (1/4)u3
        x2 = (21/4) - (1/4)x3 - (1/8)u1 + (3/8)u2 - (1/4)u3"""
    )
    found = find_mistake(example("friedman-exercise-4"), work)
    assert (found.pivot, found.kind, found.found, found.expected) == (
        3,
        "entry",
        sympy.S(17) / 4,
        sympy.S(17) / 8,
    )


@pytest.mark.parametrize(
    ("work", "expected"),
    [
        ([("z0", "w1")], (1, "leaving", "w1", "w2")),
        ("z0 w2\nz1 enters, w1 leaves", (2, "entering", "z1", "z2")),
        ([("z0", "w2"), ("z2", "w2")], (2, "leaving", "w2", "w1")),
        ("z0 w2; z2 w1; z1 z0; w1 z1", (4, "entering", "w1", None)),
        ("w1 = -5 + 2z1 + z2\nw2 = 6 + z1 + 2z2", (0, "entry", 6, -6)),
    ],
)
def test_the_first_wrong_choice(work, expected):
    found = find_mistake(example("murty-2x2"), work)
    assert (found.pivot, found.kind, found.found, found.expected) == expected


def test_words_and_subscripts_are_read():
    problem = example("murty-2x2")
    assert find_mistake(problem, "w2 leaves, z0 enters") is None
    assert find_mistake(problem, [{"w₁": "1 + z₁ − z₂ + w₂", "z₀": "6 − z₁ − 2z₂ + w₂"}]) is None


def test_a_wrong_row_is_not_hidden_by_a_right_one_after_it():
    rows = ["z0 = 7 - z1 - 2z2 + w2", "z0 = 6 - z1 - 2z2 + w2", "w1 = 1 + z1 - z2 + w2"]
    for order in (0, 1, 2), (0, 2, 1), (2, 0, 1):
        found = find_mistake(example("murty-2x2"), "\n".join(rows[i] for i in order))
        assert (found.pivot, found.found, found.expected) == (1, 7, 6)


def test_a_skipped_dictionary_is_a_mistake():
    last = lemke(example("murty-2x2")).dictionaries[-1].equations()
    assert find_mistake(example("murty-2x2"), [last]).kind == "basis"
