import hashlib
import re

import nbformat
import pytest
import sympy
from helpers import any_problem, words
from nbclient import NotebookClient
from test_render import AWKWARD, compiles

import lcpedu
from lcpedu import Practice, example, exercise, find_mistake, lemke
from lcpedu.app import lessons
from lcpedu.app.cli import main
from lcpedu.formats.saved import to_json
from lcpedu.textbook.exercises import KINDS


def test_wrong_choices_are_explained_by_their_consequence_and_can_be_undone():
    practice = Practice(example("friedman-qp"))
    practice.pivot("z0", "u2")
    assert practice.enter("x1").message.startswith("u₁ and x₁ would both be basic")
    assert "has just left" in practice.enter("u2").message
    assert practice.enter("x₂")
    assert practice.leave("z0").message == "u₁ would become −2."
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


def test_a_worksheet_for_two_students(tmp_path, capsys):
    (tmp_path / "names.txt").write_text("<b>x</b>\n50%_$ 'é'\n", "utf-16")
    command = [
        "worksheet",
        "--kind",
        *KINDS,
        "--names",
        str(tmp_path / "names.txt"),
        "--out",
        str(tmp_path),
        "--title",
        "=A1 & #2",
    ]
    assert main(command) == 0
    sheet, key = (
        words((tmp_path / f"{name}.html").read_text("utf-8")) for name in ("sheet", "key")
    )
    assert "=A1 & #2 · <b>x</b>" in sheet and sheet.count("Exercise 7") == 2
    assert "Pivot" not in sheet and key.count("Pivot 1:") == 14
    for name in "sheet", "key":
        NotebookClient(nbformat.read(tmp_path / f"{name}-2.ipynb", 4)).execute()
    assert main([*command, "--seed", "2"]) == 2 and "exists already" in capsys.readouterr().err
    for name in "sheet", "key":
        assert re.search(
            r"Output written.*\d+ pages",
            compiles((tmp_path / f"{name}.tex").read_text("utf-8"), tmp_path),
        )


@pytest.mark.parametrize(
    ("suffix", "magic"),
    [("svg", b"<?xml"), ("pdf", b"%PDF"), ("png", b"\x89PNG"), ("html", b"<!DOC")],
)
def test_runs_export(tmp_path, suffix, magic):
    for run in (
        lemke(AWKWARD),
        lcpedu.interior_point(AWKWARD),
        lcpedu.example_model("battle-of-the-sexes").solve(),
    ):
        lcpedu.export(run, tmp_path / f"run.{suffix}")
        data = (tmp_path / f"run.{suffix}").read_bytes()
        assert data.startswith(magic) and b"<script>alert" not in data


def test_a_students_copy_is_renewed_only_where_it_is_untouched(tmp_path, monkeypatch):
    source, mine = tmp_path / "source", tmp_path / "mine"
    source.mkdir()
    monkeypatch.setattr(lessons, "lessons_folder", lambda: source)
    for version in "old", "new":
        for name in "ab":
            (source / f"{name}.ipynb").write_text(version)
        lessons.copy_lessons(mine)
        if version == "old":
            (mine / "a.ipynb").write_text("my work")
    assert [(mine / f"{name}.ipynb").read_text() for name in "ab"] == ["my work", "new"]
