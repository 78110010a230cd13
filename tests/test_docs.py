"""The manual's examples run as doctests. These check that it is complete."""

import re

import pytest
from helpers import ROOT

import lcpedu

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def quoted(page):
    return set(re.findall(r"`([^`]+)`", (ROOT / "docs" / page).read_text("utf-8")))


def test_the_reference_has_every_public_name():
    names = {*lcpedu.__all__, *lcpedu.views.__all__, *lcpedu.plots.__all__, *lcpedu.Status}
    assert names - quoted("reference.md") == {"plots", "views"}


def test_the_architecture_has_every_part_of_the_package():
    parts = {p.name + "/" * p.is_dir() for p in ROOT.glob("lcpedu/*") if p.suffix in ("", ".py")}
    assert {part for part in parts - quoted("architecture.md") if part[0] != "_"} == set()


def test_the_map_of_the_texts_names_real_examples():
    named = {word for word in quoted("texts.md") if re.fullmatch(r"[a-z]+(-\w+)+", word)}
    assert len(named) > 15 and named <= {*lcpedu.examples(), *lcpedu.example_models()}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
