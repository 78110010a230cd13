"""What a student says beside the pivots and the answer has to be true too."""

import random

import numpy as np
import pytest
from helpers import random_program, rounds
from scipy.optimize import linprog

from lcpedu import LCP, Game, LinearProgram, check, exercise, lemke, parse

# At (3, 0) the first constraint binds with multiplier 2, and the second has slack 2.
LP = parse("max 2x1 + x2\nx1 + x2 <= 3\nx1 <= 5")
ONE_ROW = parse("max 2x1 + x2\nx1 + x2 <= 3")
GAME = Game([[3, 1], [1, 2]], [[2, 1], [1, 3]])


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("y = (2, 0)", "y = (5, 0)"),
        ("multipliers = (2, 0)", "multipliers = (0, 2)"),
        ("y1 = 2", "y1 = -2"),
        ("λ1 = 2, λ2 = 0", "λ1 = 2, λ2 = 1"),
        ("u3 = 2", "u3 = 1"),
        ("u2 = 1", "u2 = 3"),
        ("The multipliers are 2 and 0.", "The multipliers are 2 and 1."),
        ("shadow prices: 2, 0", "dual solution (2, 1)"),
        ("The slack in constraint 2 is 2", "The slack in constraint 1 is 3"),
        ("Z = 6", "Z = 7"),
        ("profit = $6", "P = 7"),
        ("with value 6", "zmax = 7"),
        ("objective value: 2*3 + 0 = 6", "objective value: 2*3 + 0 = 7"),
        ("c^T x = 6", "f(x*) = 7"),
        ("minimum = -6, maximum = 6", "The objective value is equal to -6"),
        ("x4 = 2", "x4 = 3"),
        ("slacks = (0, 2)", "slacks = (2, 0)"),
        ("u = (0, 1, 2, 0)", "u = (0, 1, 3, 0)"),
        ("y = (2.0, 0.0)", "y = (2.1, 0.0)"),
    ],
)
def test_multipliers_and_slacks_beside_an_optimum(right, wrong):
    assert check(LP, f"x = (3, 0), {right}").verdict == "complete"
    for before in "x = (3, 0), ", str(LP.solve().run).partition("Solved")[0]:
        assert [m.kind for m in check(LP, before + wrong).mistakes] == ["answer"]


def test_a_wrong_multiplier_is_told_with_the_right_one():
    (mistake,) = check(ONE_ROW, "x = (3,0), y = 5").mistakes
    assert mistake.message == "At that optimum, the multiplier should be 2, not 5."


def test_any_optimal_multipliers_will_do_but_only_together():
    degenerate = parse("max x1\nx1 <= 1\n2x1 <= 2")
    verdicts = [
        check(degenerate, f"x1 = 1, {y}").verdict
        for y in ("y = (1, 0)", "y = (1/2, 1/4)", "y1 = 1, y2 = 1/2")
    ]
    assert verdicts == ["complete", "complete", "wrong"]


def test_multipliers_against_highs():
    for seed in range(rounds(15)):
        rng = np.random.default_rng(seed)
        c, A, b = rng.integers(1, 9, 3), rng.integers(1, 9, (2, 3)), rng.integers(5, 30, 2)
        found, program = (
            linprog(-c, A, b),
            LinearProgram.from_matrices(c, A, b, convention="friedman"),
        )
        for shift, verdict in (0, "complete"), (50, "wrong"):
            y = ", ".join(f"{shift - a:.4f}" for a in found.ineqlin.marginals)
            x = ", ".join(map(str, program.solve().x))
            assert check(program, f"x = ({x}), y = ({y})").verdict == verdict


@pytest.mark.parametrize("words", ["Drop label {}", "Label {} is dropped.", "Missing label: {}"])
def test_the_label_that_is_named_is_the_one_to_drop(words):
    for said in range(4):
        for label in range(4):
            pivots = "\n".join(map(" ".join, GAME.solve(label).pivots))
            report = check(GAME, f"{words.format(said + 1)}\n{pivots}")
            assert [(m.pivot, m.kind) for m in report.mistakes] == [(1, "entering")] * (
                said != label
            )


def test_a_label_picked_up_later_is_no_start():
    assert (
        check(GAME, "s1 enters, v1 leaves\nNow drop label 3\nt1 enters, u1 leaves").verdict
        == "complete"
    )
    assert "t₂ enters" in check(GAME, "Start with column 2").message


def test_an_exercise_on_a_game_starts_with_row_1():
    task = exercise(3, "game", size=2)
    assert check(task, task.problem.solve(0)).verdict == "complete"
    assert "not label 1" in check(task, task.problem.solve(3)).mistakes[0].message


def test_a_start_or_omega_that_was_copied_wrongly_is_one_slip():
    problem, given = LCP([[2, 1], [1, 2]], [-4, -6]), {"method": "sor", "omega": 1, "start": [0, 0]}
    for work, count in [
        ("sweep 0: z = (0, 0)\nsweep 1: z = (2, 2)", 0),
        ("sweep 0: z = (0, 2)\nsweep 1: z = (2, 2)", 1),
        ("sweep 0: z = (0, 2)\nsweep 1: z = (1, 5/2)", 1),
        ("omega = 1/2\nsweep 1: z = (1, 5/4)", 1),
        ("omega = 1/2\nsweep 1: z = (1, 7/4)", 2),
    ]:
        assert len(check(problem, work, **given).mistakes) == count, work


@pytest.mark.parametrize(
    "rows",
    [
        ["v1 = -2 + y", "v2 = -1 + y", "s = 3 - x1 - x2"],
        ["s1 = 3 - x1 - x2 >= 0", "r2 = λ1 - 1 >= 0", "r1 = λ1 - 2 >= 0"],
        ["u1 = -2 + y1", "u2 = -1 + y1", "v1 = 3 - x1 - x2"],
        [r"$\mu_1 = -2 + \lambda_1$", r"$\mu_2 = -1 + \lambda_1$", "$x_3 = 3 - x_1 - x_2$"],
    ],
)
def test_an_lcp_set_up_in_the_students_own_letters(rows):
    text = "\n".join(rows)
    assert check(ONE_ROW, text).verdict == "complete"
    assert [m.cause for m in check(ONE_ROW, text.replace("3 - x", "3 + x")).mistakes] == ["sign"]


def test_a_whole_run_in_other_letters():
    for seed in range(rounds(10)):
        program, dice = random_program(seed, "convex")[0], random.Random(seed)
        lcp = program.to_lcp()
        n, kept = lcp.n, [x for x in lcp.z_names if x in program.variables]
        if (
            len(kept) == len(program.variables)
            and all(map(any, lcp.M.T.tolist()))
            and all(map(any, lcp.M.tolist()))
        ):
            w, y = dice.sample("abcgpr", 2)
            z = [*kept, *(f"{y}{i + 1}" for i in range(n - len(kept)))]
            own = LCP(lcp.M, lcp.q, w_names=[f"{w}{i + 1}" for i in range(n)], z_names=z)
            assert check(program, lemke(own).to_text()).verdict == "complete", seed


MIXED = "x = (2/3, 1/3), y = (1/3, 2/3)\n"
FIRST, SECOND = (
    f"drop label {k}\ns{k} enters, v{k} leaves\nt{k} enters, u{k} leaves\n" for k in (1, 2)
)
MURTY = LCP([[2, 1], [1, 2]], [-5, -6])
NO_SOLUTION = LCP([[-1]], [-1])
OWN = "s1 = -5 + 2x1 + x2\ns2 = -6 + x1 + 2x2\nt enters, s2 leaves\nx2 enters, s1 leaves\nx1 enters, t leaves"


@pytest.mark.parametrize(
    ("problem", "work", "count"),
    [
        (GAME, MIXED + "payoffs = (5/3, 5/3)", 0),
        (GAME, MIXED + "payoffs = (2, 1)", 1),
        (GAME, MIXED + "The row player gets 5/3", 0),
        (GAME, MIXED + "The column player gets 2", 1),
        (GAME, MIXED + "s = (1, 1)", 1),
        (Game([[2, -1], [-1, 1]]), "x = (2/5, 3/5), y = (2/5, 3/5)\nvalue = 1/5", 0),
        (Game([[2, -1], [-1, 1]]), "x = (2/5, 3/5), y = (2/5, 3/5)\nvalue = 2/5", 1),
        (GAME, FIRST + SECOND, 0),
        (GAME, FIRST + SECOND.replace("label 2", "label k = 1"), 1),
        (GAME, "x = (1/2, 0), y = (1/3, 0)\nScaled:\nx = (1, 0), y = (1, 0)", 0),
        (GAME, "drop label 1\nx = (0, 1), y = (0, 1)", 1),
        (LP, "Try x = (5, 0), which violates the first.\nx = (3, 0)", 0),
        (LP, "x = (3, 0)\nu1 = 2, u2 = 0", 0),
        (MURTY, "z = (0, 3) gives w1 = -2, infeasible\nz = (4/3, 7/3)", 0),
        (MURTY, OWN, 0),
        (NO_SOLUTION, "z0 w1\nz1 enters, nothing leaves\nno solution, certificate = (-1)", 1),
        (
            LCP([[-1, 0], [0, -1]], [-1, 1]),
            "z0 w1\nz1 enters, nothing leaves: ray\nz = (0, 0) is a solution",
            1,
        ),
    ],
)
def test_working_is_passed_over_and_claims_are_not(problem, work, count):
    report = check(problem, work)
    assert (report.verdict, len(report.mistakes)) == ("wrong" if count else "complete", count)


def test_a_value_that_means_nothing_here_is_listed_as_unchecked():
    assert check(MURTY, "z = (4/3, 7/3)\nr = 5").notes == ["Line 2: the value of r went unchecked."]


# With w = 2z and z = 1, the step to µ is Δz = (µ − 2)/4; from z = 2 it is (µ − 8)/8.
@pytest.mark.parametrize(
    ("work", "given", "count"),
    [
        ("dz = (1), dw = (2)\nnew z = (2)\nnew mu = 8", {"start": [1], "mu": 6}, 0),
        ("mu = 2\ntarget mu = 6\ndz = (1), dw = (2)", {"start": [1], "mu": 6}, 0),
        ("mu = 4\ndz = (1/2), dw = (1)", {"start": [1], "mu": 6}, 1),
        ("mu = 2\ndz = (0), dw = (0)", {"start": [1], "mu": 6}, 1),
        ("z = (2)\ndz = (-1/4), dw = (-1/2)", {"start": [1], "mu": 6}, 1),
        ("z = (1), mu = 2, sigma = 1/2\ndz = (-1/4), dw = (-1/2)", {}, 0),
        ("z = (1), mu = 2, sigma = 1/2\ndz = (0), dw = (0)", {}, 1),
    ],
)
def test_the_start_and_the_target_of_a_newton_step(work, given, count):
    assert len(check(LCP([[2]], [0]), work, method="newton", **given).mistakes) == count


def test_a_w_beside_a_sweep():
    problem = LCP([[2, 1], [1, 2]], [-4, -6])
    found = [
        check(problem, f"sweep 1: z = (2, 2), w = ({w}, 0)", method="sor").verdict for w in (2, 0)
    ]
    assert found == ["complete", "wrong"]
