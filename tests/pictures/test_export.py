import pytest
from helpers import AWKWARD

import lcpedu
from lcpedu import lemke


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
