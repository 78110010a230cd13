import re

import nbformat
from helpers import compiles, words
from nbclient import NotebookClient

from lcpedu.app.cli import main
from lcpedu.textbook.exercises import KINDS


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
