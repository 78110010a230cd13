"""Seeded properties of the reader: it reads back, it drops nothing, and it only raises ValueError."""

import contextlib
import random

import pytest
import styles
from helpers import rounds
from reading import read
from tool_files import CPLEX, FREE_MPS, WRITERS

import lcpedu
from lcpedu.formats.errors import ReadError

ROUNDS = rounds(60)
KINDS = [styles.program, styles.lcp, styles.game]
SAMPLES = [
    'NFG 1 R "t" { "a" "b" } { { "U" "D" } { "L" } } "" { { "" 1, 2 } { "" 3, 4 } } 1 2',
    "2 2\n1 2\n3 4\n\n5 6\n7 8\n",
    "%%MatrixMarket matrix coordinate real general\n1 2 2\n1 1 2.5\n1 2 -1\n",
    "n= 2\nM= 2 1 1\n3\nq= -5 -6\nd= 1 1",
    "M =\n 1.0e+03 *\n Columns 1 through 2\n 1 2\n 3 4\nq = [1 2]'",
    "min c'x s.t. Ax >= b, x >= 0\nc = [1 2]\nA = [1 1]\nb = 3\nlb = [0 -inf]",
    "max x1 + ... + x3 s.t. 1,500x_j <= 2 (wood) for j = 1, ..., 3, x1, x2 free, 0 <= x1, x3 <= 1",
    *(
        getattr(lcpedu.example_model("friedman-lp"), f"to_{form}")()
        for form in ("text", "csv", "latex")
    ),
    lcpedu.example("friedman-lp").to_text(),
]
SCRAPS = [*"01,.;:-+*/^_=()[]{}|&$%#'\"\\≤≥⊥∈…½²₁∞x", "z1", "w1", *"qMABe \n\t"]
SCRAPS += ["max ", " st ", " free", " and ", "...", "inf", "\\frac", "\\\\", "j = 1, 2", "xj"]
SCRAPS += ["all variables", "(1)", "z0", "1e999", "٣"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_problem_in_any_style_is_read_as_itself(kind):
    for seed in range(ROUNDS):
        pieces, problem = kind(random.Random(seed))
        assert read("".join(pieces)) == (problem, ""), "".join(pieces)


@pytest.mark.parametrize("kind", KINDS)
def test_damage_never_gives_the_same_problem_in_silence(kind):
    for seed in range(ROUNDS):
        pieces, problem = kind(dice := random.Random(seed))
        for text in ("".join(styles.damaged(dice, pieces)) for _ in range(3)):
            with contextlib.suppress(ValueError):
                assert read(text) != (problem, ""), text


def mutated(dice, text):
    for _ in range(dice.randint(1, 5)):
        start = dice.randint(0, len(text))
        end = start + dice.choice([0, 0, 1, 1, 4, 30])
        text = text[:start] + dice.choice([*SCRAPS, "", "", text[start:end] * 3]) + text[end:]
    return text


@pytest.mark.slow
def test_mangled_text_gives_a_problem_or_a_sentence():
    for seed in range(8 * ROUNDS):
        dice = random.Random(seed)
        text = dice.choice(SAMPLES) if seed % 3 == 0 else "".join(dice.choice(KINDS)(dice)[0])
        text = mutated(dice, dice.choice([CPLEX, FREE_MPS]) if seed % 60 == 1 else text)
        try:
            read(text, kind=dice.choice([None, None, None, "lcp", "program", "game"]))
        except ValueError as error:
            assert str(error).endswith(".") and "\n" not in str(error), text


@pytest.mark.parametrize("ending", WRITERS)
def test_a_mangled_file_gives_a_problem_or_a_sentence(tmp_path, ending):
    WRITERS[ending](file := tmp_path / f"p.{ending}")
    whole, dice = file.read_bytes(), random.Random(ending)
    for _ in range(ROUNDS // (60 if ending == "mat" else 6)):
        data = bytearray(whole[: dice.choice([len(whole), dice.randrange(len(whole)) + 1])])
        for _ in range(dice.randint(0, 3)):
            data[dice.randrange(len(data))] = dice.randrange(256)
        file.write_bytes(data)
        try:
            read(file, lcpedu.load)
        except ReadError as error:
            assert str(error).endswith("."), bytes(data)
