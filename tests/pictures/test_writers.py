"""Marks as SVG and as matplotlib artists."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from helpers import AWKWARD

import lcpedu
from lcpedu.pictures.frame import Frame, Window
from lcpedu.pictures.marks import Dots, Key, Label, Line, Picture, Tips
from lcpedu.pictures.writers import svg
from lcpedu.pictures.writers.matplotlib import figure

FRAME = Frame(Window(0, 10, 0, 5), (500, 250), axes=False)
SVG = "{http://www.w3.org/2000/svg}"


def parsed(*marks, frame=FRAME, words="", legend=()):
    return ElementTree.fromstring(svg.document([Picture(frame, words, (), marks, legend)]))


def corners(*marks):
    d = parsed(*marks).find(f".//{SVG}path").get("d")
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", d), float)


def test_both_writers_put_a_line_in_the_same_place():
    line = Line([(0, 0), (2, 1), (10, 5)])
    assert corners(line).tolist() == [[0, 250], [100, 200], [500, 0]]
    axes = figure([Picture(FRAME, "", (), [line])]).axes[0]
    assert axes.lines[0].get_xydata().tolist() == [[0, 0], [2, 1], [10, 5]]
    assert (*axes.get_xlim(), *axes.get_ylim()) == FRAME.window


@pytest.mark.parametrize(
    "words", [AWKWARD.title, *AWKWARD.z_names, "</text><g>&amp;", "a\x00b\x1b"]
)
def test_words_stay_words(words):
    frame = FRAME._replace(axes=True, x_label=words, y_label=words)
    marks = Label((1, 1), words), Tips([(1, 1)], [words])
    root = parsed(*marks, frame=frame, words=words, legend=[Key(words)])
    texts = ["".join(element.itertext()) for element in root.iter(f"{SVG}text")]
    assert texts.count(re.sub("[\x00\x1b]", "\ufffd", words)) == 4
    assert root.find(f".//{SVG}script") is None


def test_a_long_graph_is_thinned_and_keeps_its_peaks():
    x = np.linspace(0, 10, 10**6)
    y = 2 + np.random.default_rng(0).uniform(-0.5, 0.5, len(x))
    y[123_456], y[654_321] = 5, 0
    kept = corners(Line(np.column_stack([x, y])))
    assert len(kept) < 1100 and (kept[:, 1].min(), kept[:, 1].max()) == (0, 250)


def test_a_thinned_curve_stays_within_a_pixel():
    angles = np.linspace(0, 2 * np.pi, 50_000)
    kept = corners(Line(np.column_stack([5 + 2 * np.cos(angles), 2.5 + 2 * np.sin(angles)])))
    middles = (kept[1:] + kept[:-1]) / 2 - (250, 125)
    assert len(kept) < 200 and abs(np.hypot(*middles.T) - 100).max() < 1


def test_a_cloud_of_dots_stays_small():
    cloud = np.random.default_rng(0).uniform(0, 5, (10**5, 2))
    assert len(svg.document([Picture(FRAME, "", (), [Dots(cloud), Tips(cloud, ["x"])])])) < 70_000


def test_the_sor_figure_steps_one_coordinate_at_a_time():
    lines = lcpedu.plots.sor(lcpedu.example("murty-2x2")).axes[0].lines
    assert [[0, 0], [2.5, 0], [2.5, 1.75]] in [line.get_xydata()[:3].tolist() for line in lines]
