import itertools

import numpy as np
import pytest

from lcpedu import LCP, lemke, parametric
from lcpedu.pictures.cones import cones_picture, point_picture
from lcpedu.pictures.lemke import value_charts
from lcpedu.pictures.marks import Arrows, Label, Line, Polygon
from lcpedu.pictures.parametric import pictures_at
from lcpedu.pictures.writers.shapes import text_width


def picture(M, q):
    return cones_picture(lemke(LCP(M, q)), 8)


def test_each_cone_has_its_own_translucent_colour():
    marks = picture([[2, 1], [1, 2]], [-5, -6]).backdrop
    tints = [m.color for m in marks if isinstance(m, Polygon) and 0 < m.opacity < 1]
    assert len(tints) == len(set(tints)) == 4


def test_q_is_drawn_as_the_sum_of_its_generators():
    # (−5, −6) = 4/3·(−2, −1) + 7/3·(−1, −2)
    first = next(m for m in picture([[2, 1], [1, 2]], [-5, -6]).marks if isinstance(m, Arrows))
    assert np.allclose(first.pairs, [[(0, 0), (-8 / 3, -4 / 3)], [(-8 / 3, -4 / 3), (-5, -6)]])


def test_gaps_and_overlaps_are_counted():
    # With M = −I, all four cones are the positive quadrant.
    labels = [m for m in picture([[-1, 0], [0, -1]], [1, 1]).backdrop if isinstance(m, Label)]
    assert {(m.words, min(m.at) > 0) for m in labels if m.words.isdigit()} == {
        ("4", True),
        ("0", False),
    }


def boxes(picture):
    """The centre and the half-sizes of each label, in pixels."""
    labels = [m for m in picture.backdrop if isinstance(m, Label)]
    return [
        (picture.frame.pixels(m.at)[0], np.array([text_width(m.words, m.size) / 2 + 5, 12]))
        for m in labels
    ]


@pytest.mark.parametrize(
    "M", [[[-2, 1], [1, -2]], [[2, 1], [1, 2]], [[1, 2], [2, 1]], [[-1, 0], [0, -1]]]
)
def test_no_label_hides_another(M):
    for drawn in picture(M, [-1, -1]), point_picture(LCP(M, [-1, -1]), (-1, -1), 4):
        for (a, r), (b, s) in itertools.combinations(boxes(drawn), 2):
            assert (abs(a - b) >= r + s).any()


@pytest.mark.parametrize(("q", "d"), [([-5, -6], [2, 1]), ([1, 4], [-1, -2]), ([-6, 2], [1, -1])])
def test_no_label_hides_the_point_that_t_moves(q, d):
    at = pictures_at(parametric(LCP([[2, 1], [1, 2]], q), d))
    for t in range(3):
        plane = at(t)[0]
        point = plane.frame.pixels(np.add(q, np.multiply(t, d)))[0]
        assert all((abs(point - centre) >= half).any() for centre, half in boxes(plane))


def test_a_larger_problem_charts_z0_along_the_path():
    # With M = I, z₀ starts at the worst −qᵢ and falls to each of the others in turn.
    charts = value_charts(lemke(LCP(np.eye(3, dtype=int), [-1, -5, -3])))(0)
    z0 = next(m for m in charts[0].backdrop if isinstance(m, Line))
    assert charts[0].legend[0].words == "z₀" and z0.points[:, 1].tolist() == [0, 5, 3, 1, 0]
