import itertools

import numpy as np

import lcpedu
from lcpedu import LCP
from lcpedu.core.problem import exact_data
from lcpedu.theory.cones import complementary_cones, sectors


def test_sectors_and_cones_agree_with_enumeration():
    for entries in itertools.product([-1, 0, 2], repeat=4):
        M = exact_data(LCP(np.reshape(entries, (2, 2)), [0, 0])).M
        for sector in sectors(M):
            x, y = sector.start
            inside = (1000 * x - y, 1000 * y + x)
            assert len(lcpedu.enumerate_solutions(LCP(M, inside)).points) == sector.solutions
            on_edge = any(cone.contains(sector.start) for cone in complementary_cones(M))
            assert on_edge == lcpedu.enumerate_solutions(LCP(M, sector.start)).success
