import itertools
import math

import numpy as np
import pytest
from helpers import rounds, solves

from lcpedu import Block, Discs, classify
from lcpedu.render.contact import block_readout
from lcpedu.render.writers import text


def test_a_block_sticks_just_when_the_slope_is_within_the_friction():
    for angle in range(0, 85, 4):
        tangent = math.tan(math.radians(angle))
        for mu in (0, 0.3, 1, tangent + 1e-9, max(tangent - 1e-9, 0)):
            assert Block(angle, mu).sticks == (tangent <= mu), (angle, mu)
    assert Block(45, 1).sticks


def test_a_sliding_block_speeds_up_or_stops_as_coulomb_says():
    for angle, mu, speed in (40, 0.3, 0), (10, 0.5, 2), (30, 0.2, -3):
        theta, block = math.radians(angle), Block(angle, mu, speed=speed)
        pull = 10 * (math.sin(theta) - math.copysign(mu, speed) * math.cos(theta))
        assert block.simulate(10)[-1].speed == pytest.approx(speed + 0.4 * pull, abs=1e-5)
    assert Block(10, 0.5, speed=2).simulate(25)[-1].speed == 0


def test_the_forces_on_a_block_are_right_in_every_digit_shown():
    for angle in range(1, 61):
        push, pull = (10 * f(math.radians(angle)) for f in (math.cos, math.sin))
        words = f"pushes with {push:.4g}, so friction can give {2 * push:.4g}. It gives {pull:.4g}."
        assert words in " ".join(text.write(block_readout(Block(angle, 2))).split())


def test_a_time_step_is_a_copositive_lcp_and_not_a_monotone_one():
    result = Block().solve()
    found = classify(result.problem)
    assert solves(result.problem, result.z) and found["copositive"] and not found["PSD"]


@pytest.mark.parametrize("seed", range(rounds(2)))
def test_discs_never_sink_in_and_never_gain_energy(seed):
    rng = np.random.default_rng(seed)
    centres = [[round(rng.uniform(0.5, 2), 2), 0.6 + 1.1 * k] for k in range(3 + seed % 2)]
    states = Discs(centres, friction=[0.5, 0, 1][seed % 3]).simulate(45)
    for before, after in itertools.pairwise(states):
        (x, y), pairs = after.centres.T, itertools.combinations(after.centres, 2)
        assert min(*x, *y, *(2.5 - x), *(math.dist(*pair) / 2 for pair in pairs)) > 0.5 - 1e-6
        assert after.energy <= before.energy + 1e-6
    assert states[-1].centres[:, 1].max() < centres[-1][1] - 0.2


def test_bad_input():
    for make, words in [
        (lambda: Block(90), "0 to 85 degrees"),
        (lambda: Block(10, -1), "friction is −1"),
        (lambda: Discs([[1, 1], [1, 1.5]]), "Disc 1 overlaps disc 2"),
        (lambda: Discs([[0, 1]]), "overlaps the box"),
    ]:
        with pytest.raises(ValueError, match=words):
            make()
