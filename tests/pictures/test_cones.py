import numpy as np

from lcpedu import LCP, lemke
from lcpedu.pictures.cones import cones_picture
from lcpedu.pictures.lemke import value_charts
from lcpedu.pictures.marks import Arrows, Label, Line, Polygon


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


def test_a_larger_problem_charts_z0_along_the_path():
    # With M = I, z₀ starts at the worst −qᵢ and falls to each of the others in turn.
    charts = value_charts(lemke(LCP(np.eye(3, dtype=int), [-1, -5, -3])))(0)
    z0 = next(m for m in charts[0].backdrop if isinstance(m, Line))
    assert charts[0].legend[0].words == "z₀" and z0.points[:, 1].tolist() == [0, 5, 3, 1, 0]
