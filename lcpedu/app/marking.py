"""The files that `lcpedu grade` writes."""

from ..render.grading import feedback, marks_table, summary
from ..render.writers import csv, html
from ..tutor.grading import Grades
from .outputs import file_name


def marking_files(grades: Grades) -> dict[str, str]:
    # Without the mark at its start, Excel would not take the names for UTF-8.
    texts = {
        "marks.csv": "\ufeff" + csv.write([marks_table(grades)]),
        "summary.html": html.page(html.write(summary(grades)), grades.title),
    }
    for k, student in enumerate(grades.students, 1):
        page = html.page(html.write(list(feedback(grades.title, student))), grades.title)
        texts[f"feedback/{file_name(k, student.sheet.name, len(grades.students))}.html"] = page
    return texts
