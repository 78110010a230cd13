import numpy as np
from helpers import rounds
from lessons import quoted_in, t

import lcpedu
from lcpedu import QuadraticProgram


def program(D, c, A, b, **equations):
    return QuadraticProgram.from_matrices(D, c, A, b, convention="murty", free=True, **equations)


def moves(A, b, sweeps, omega=1):
    """The slack, the multiplier and the point of each move, for the objective ½xᵀx."""
    A = np.array(A, float)
    u, x = np.zeros(len(b)), np.zeros(A.shape[1])
    for i in list(range(len(b))) * sweeps:
        slack = A[i] @ x - b[i]
        u[i] = max(0, u[i] - omega * slack / (A[i] @ A[i]))
        x = A.T @ u
        yield t([slack])[1:-1], t([u[i]])[1:-1], t(x)


@quoted_in("sor-for-programs")
def test_the_numbers_in_the_prose():
    A, b = [[1, 0], [1, 1]], [1, 4]
    for k, (slack, u, x) in enumerate(moves(A, b, 2)):
        yield f"| {k % 2 + 1} | {slack} | {u} | {x} |"
    assert t(program(np.eye(2), [0, 0], A, b).solve().x) == x
    prices = [u for _, u, _ in moves([[1], [-1]], [1, 0], 3)]
    yield "go ({}, {}), ({}, {}), ({}, {})".format(*prices)
    assert not lcpedu.box_sor([[1, -2], [-2, 1]], [0, 0], [1, 1]).x.any()
    polygon = lcpedu.example_model("polygon")
    threshold = lcpedu.perturbation_threshold(polygon)
    yield rf"\varepsilon = {threshold} the answer is exactly the corner {t(polygon.solve().x)}"


@quoted_in("sor-for-programs")
def test_the_answers():
    ((_, u, x),) = moves([[1, 2]], [5], 1)
    yield f"rises by {u}"
    yield f"[{x[1:-1]}]"
    (_, u, x), (slack, _, back) = moves([[1, 2]], [5], 2, omega=1.5)
    yield f"u = {u} and x = {x}, with the slack {slack}"
    yield f"back to x = {back}"
    D, c = np.array([[2, 1], [1, 2]]), [-5, -6]
    x = lcpedu.box_sor(D, c, [2, 2]).iterates[2]
    yield f"At {t(x)} the gradient is {t(c + D @ x)}"
    lp, edge = map(lcpedu.example_model, ["friedman-lp", "friedman-degenerate"])
    yield f'"{lcpedu.perturbation_threshold(lp)}"'
    yield f"origin, {t(lcpedu.perturbed(edge, 0.1).solve().x)}"


def test_dual_sor_finds_the_optimum_with_an_equation():
    for seed in range(rounds(4)):
        rng = np.random.default_rng(seed)
        root, A = rng.integers(-1, 2, (2, 3)), rng.choice([-2, -1, 1, 2], (4, 3))
        inside, c = rng.integers(-2, 3, (2, 3))
        D, b = root.T @ root + np.eye(3, dtype=int), A @ inside
        model = program(D, c, A[1:], b[1:] - 1, A_eq=A[:1], b_eq=b[:1])
        found = lcpedu.dual_sor(model, omega=1.4).x
        assert np.allclose(found, np.array(model.solve().x, float), atol=1e-5)


def test_sor_in_a_box_ends_at_a_kkt_point():
    for seed in range(rounds(8)):
        rng = np.random.default_rng(seed)
        half, c = np.tril(rng.integers(-3, 4, (3, 3)), -1), rng.integers(-3, 4, 3)
        D = half + half.T + 2 * np.eye(3)
        x = lcpedu.box_sor(D, c, [2, 2, 2], omega=1.5).x
        assert np.allclose(x, (x - c - D @ x).clip(0, 2), atol=1e-6)


def test_a_small_bend_gives_the_nearest_optimum():
    for seed in range(rounds(4)):
        rng = np.random.default_rng(seed)
        A = rng.choice([-2, -1, 1, 2], (3, 2))
        b, c = A @ rng.integers(-2, 3, 2) - rng.integers(0, 2, 3), A[0] + seed % 2 * A[1]
        best = program(np.zeros((2, 2)), c, A, b).solve().objective
        nearest = program(np.eye(2), [0, 0], [*A.tolist(), (-c).tolist()], [*b, -best]).solve().x
        assert program(np.eye(2) / 1024, c, A, b).solve().x == nearest
