"""Marking sweeps and Newton steps. The numbers are worked by hand on Murty's 2×2 example."""

import pytest

import lcpedu
from lcpedu import LCP, check

MURTY = lcpedu.example("murty-2x2")


def causes(report):
    return report.verdict, [(m.pivot, m.cause) for m in report.mistakes]


@pytest.mark.parametrize(
    ("work", "options"),
    [
        ("2.5 1.75\n1.625 2.1875", {"method": "sor"}),
        ("(0, 0)\n(5/2, 7/4)\n(13/8, 35/16)", {"method": "sor"}),
        ("z^(1) = (2.5, 1.75)\nz^(2) = (1.63, 2.19)", {}),
        ("SOR\nz1 = max(0, 5/2) = 2.5\nz2 = (6 - 2.5)/2 = 1.75\nz1 = 1.6, z2 = 2.2", {}),
        ("k\tz1\tz2\n0\t0\t0\n1\t2.5\t3\n2\t1\t1.75", {"method": "jacobi"}),
        ("Jacobi\nsweep 1: (2.5, 3)\nsweep 2: (1, 1.75)", {}),
        ("sweep 1:\nz1 = 2.5, so z = (2.5, 0)\nz2 = 1.75, so z = (2.5, 1.75)", {}),
        ("sweep 1: z = (2.5, 1.75)\nThe limit is z = (4/3, 7/3)", {}),
        ("omega = 1.2\nsweep 1: z = (3, 1.8)", {}),
        ("start = (1, 1)\n(2, 2)\n(1.5, 2.25)", {"method": "sor"}),
        ([[3, 1.8], [1.32, 2.448]], {"omega": 1.2}),
        (lcpedu.sor(MURTY, omega=4 / 3, lam=0.7, start=[1 / 3, 5]).to_text(), {}),
    ],
)
def test_right_sweeps(work, options):
    assert causes(check(MURTY, work, **options)) == ("complete", [])


@pytest.mark.parametrize(
    ("work", "options", "mistakes"),
    [
        ("(2.5, 3)\n(1, 2.5)", {"method": "sor"}, [(1, "old values")]),
        ("(2.5, 1.75)", {"method": "jacobi"}, [(1, "new values")]),
        ("(2.5, 1.75)\n(1.625, 2.1975)", {"method": "sor"}, [(2, "")]),
        ("(2.7, 1.65)\n(1.675, 2.1625)\n(1.5, 2.25)", {"method": "sor"}, [(1, ""), (3, "")]),
        ("(3, 2.1)", {"omega": 1.2, "method": "sor"}, [(1, "omega")]),
        ("start = (0, 9)\n(-2, 4)", {"method": "sor"}, [(1, "projection")]),
    ],
)
def test_a_slip_in_a_sweep_is_named_and_carried(work, options, mistakes):
    assert causes(check(MURTY, work, **options)) == ("wrong", mistakes)


def test_half_a_sweep_is_incomplete():
    assert "still needs z₂" in check(MURTY, "z1 = 2.5", method="sor").message


# At z = (3, 3), w = (4, 3). For µ = 1, 10Δz₁ + 3Δz₂ = −11 and 3Δz₁ + 9Δz₂ = −8.
@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("dz = (-25/27, -47/81)\ndw = (-197/81, -169/81)", ("complete", [])),
        ("Δz = (−0.926, −0.580), Δw = (−2.43, −2.09)\nz' = (2.07, 2.42)", ("complete", [])),
        ("dz1 = -25/27, dz2 = -47/81\ndw = M dz = (-197, -169)/81", ("complete", [])),
        ("dz = (-0.93, -0.58)", ("incomplete", [])),
        ("dz = (-1, -2/3)\ndw = (-8/3, -7/3)", ("wrong", [(1, "target")])),
        ("dz = (-1, -1)\ndw = (-3, 3)", ("wrong", [(1, ""), (1, "sign")])),
    ],
)
def test_a_newton_step(step, expected):
    assert causes(check(MURTY, f"z = (3, 3), µ = 1\n{step}")) == expected
    assert causes(check(MURTY, step, start=[3, 3], mu=1)) == expected


def test_a_newton_step_from_an_infeasible_point():
    # w − Mz − q = 1, so Δz − Δw = 1 and Δz + Δw = 0.
    assert (
        check(LCP([[1]], [-1]), "z = 1, w = 1, mu = 1\ndz = 1/2, dw = -1/2").verdict == "complete"
    )
    with pytest.raises(ValueError, match="where the Newton step starts"):
        check(MURTY, "dz = (1, 1)")
