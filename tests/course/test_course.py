"""What every lesson has, and the order in which the course brings in its words."""

import ast
import re

import pytest
from helpers import ROOT
from lessons import FOLDER, LESSONS, prose, read

import lcpedu

TAUGHT = [name for name in LESSONS if name not in ("practice", "workbench", "glossary")]


def test_the_home_page_lists_every_notebook_with_its_thumbnail():
    assert {file.stem for file in FOLDER.glob("*.ipynb")} == {"index", *LESSONS}
    assert {file.stem for file in FOLDER.glob("images/*.svg")} == set(LESSONS)
    assert all(cell.cell_type == "markdown" for cell in read("index").cells)


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_lesson_is_clean_and_leads_on(lesson):
    following = LESSONS[(LESSONS.index(lesson) + 1) % len(LESSONS)]
    cells = read(lesson).cells
    for cell in cells[0], cells[-1]:
        assert "(index.ipynb)" in cell.source and f"({following}.ipynb)" in cell.source
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)
    assert {*re.findall(r"\]\(([\w-]+)\.ipynb", prose(lesson))} <= {"index", *LESSONS}


@pytest.mark.parametrize("lesson", TAUGHT)
def test_a_lesson_has_its_theorems_exercises_and_summary(lesson):
    text, code = prose(lesson), "".join(cell.source for cell in read(lesson).cells)
    numbers = re.findall(r"\*\*Theorem (\d+)", text)
    assert numbers == [str(k + 1) for k in range(len(numbers))]
    assert 0 < len(numbers) <= text.count("<summary>Proof")
    quizzes = code.count("views.quiz(")
    assert quizzes >= 2 and 4 <= quizzes + text.count("<summary>Answer") <= 6
    assert all(part in text for part in ("*You need:*", "## Summary", "*Read on:*"))
    assert (ROOT / f"tests/course/test_{lesson.replace('-', '_')}.py").exists()


@pytest.mark.parametrize("lesson", TAUGHT)
def test_a_lesson_needs_only_earlier_ones(lesson):
    (needs,) = re.findall(r"\*You need:\*.*", prose(lesson))
    assert {*re.findall(r"\(([\w-]+)\.ipynb", needs)} <= {*LESSONS[: LESSONS.index(lesson)]}


@pytest.mark.parametrize(
    "term",
    [
        "feasible",
        "principal minor",
        "covering vector",
        "positive semidefinite",
        "copositive-plus",
        "dual",
        "Hessian",
        "spectral radius",
    ],
)
def test_a_term_is_first_used_in_the_lesson_that_defines_it(term):
    first = next(text for text in map(prose, TAUGHT) if re.search(rf"\b{term}s?\b", text))
    assert re.search(rf"\*\*{term}s?\*\*", first) and term.lower() in prose("glossary").lower()


@pytest.mark.parametrize("lesson", TAUGHT)
def test_each_quiz_takes_its_own_answer_and_helps_with_a_wrong_one(lesson):
    cells = [cell.source for cell in read(lesson).cells if "views.quiz(" in cell.source]
    for source in cells:
        *setup, last = ast.parse(source).body
        scope = {"lcpedu": lcpedu}
        exec("\n".join(map(ast.unparse, setup)), scope)
        view = eval(ast.unparse(last), scope)
        asked, given = view._quiz, {keyword.arg for keyword in last.value.keywords}
        assert {"hint", "solution"} <= given
        if asked.choices:
            assert sum(bool(asked.judge_choice(k)) for k in range(len(asked.choices))) == 1
        else:
            assert asked.judge_text(asked.spelled)
            assert not asked.judge_text(", ".join(str(-7 * x - 101) for x in asked.answer))
        view.close()
