from lcpedu.app import lessons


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
