import re

import pytest
from lesson_claims import CLAIMS
from lessons import FOLDER, LESSONS, prose, read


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
    assert lesson not in CLAIMS or prose(lesson).count("<summary>Answer") in (2, 3)


@pytest.mark.parametrize("lesson", CLAIMS)
def test_the_numbers_in_the_prose(lesson):
    text = re.sub(r"[$*]", "", prose(lesson))
    assert [claim for claim in CLAIMS[lesson]() if claim not in text] == []
