"""The LCPs that the texts work through, in their own variables."""

from typing import Any

from ..core.problem import LCP, numbered
from .entry import Entry

FRIEDMAN = "Friedman, Linear Complementarity and Mathematical (Non-linear) Programming"
MURTY_SLIDES = "Murty, Algorithm for QP thro' LCP"
MURTY_CHAPTER = "Murty, Iterative Methods for LCP's"
DRUMMER = "Drummer, Infeasible Full-Newton-Step Interior-Point Method"

# Friedman pairs each xᵢ with uᵢ, whichever of the two is the slack.
_FRIEDMAN_NAMES: dict[str, Any] = {"w_names": ("u1", "u2", "x3"), "z_names": ("x1", "x2", "u3")}
_QP_MATRIX = [[2, 0, 1], [0, 2, 1], [-1, -1, 0]]


def _lcp(title: str, source: str, M: Any, q: Any, misprint: str = "", **names: Any) -> Entry:
    return Entry(title, source, lambda: LCP(M, q, title=title, **names), misprint)


def murty_family(n: int) -> LCP:
    """1 on the diagonal, 2 below it, and q = −e: Lemke's method takes 2ⁿ pivots."""
    M = [[2] * i + [1] + [0] * (n - i - 1) for i in range(n)]
    return LCP(M, [-1] * n, title=f"Murty's exponential family, n = {n}")


def least_index_family(n: int) -> LCP:
    """The same matrix transposed: the least-index rule visits all 2ⁿ complementary bases."""
    M = [[0] * i + [1] + [2] * (n - i - 1) for i in range(n)]
    return LCP(M, [-1] * n, title=f"Murty's family for the least index, n = {n}")


LCPS = {
    "murty-2x2": _lcp("Murty's 2×2 example", MURTY_SLIDES, [[2, 1], [1, 2]], [-5, -6]),
    "murty-4x4": _lcp(
        "Murty's 4×4 example",
        MURTY_SLIDES,
        [[1, -1, -1, -1], [-1, 1, -1, -1], [1, 1, 2, 0], [1, 1, 0, 2]],
        [3, 5, -9, -5],
    ),
    "murty-ray": _lcp(
        "Murty's example with a ray",
        MURTY_SLIDES,
        [[-1, 0, -3], [1, -2, -5], [-2, -1, -2]],
        [-3, -2, -1],
    ),
    "friedman-lp": _lcp(
        "Friedman's linear program",
        f"{FRIEDMAN}, §3",
        [[0, 0, 1], [0, 0, 1], [-1, -1, 0]],
        [-2, -1, 3],
        **_FRIEDMAN_NAMES,
    ),
    "friedman-degenerate": _lcp(
        "Friedman's degenerate example",
        f"{FRIEDMAN}, end of §3",
        [[0, -1, -1], [1, 0, 0], [1, 0, 0]],
        [2, -1, -1],
        'the text says "minimize" where it maximizes, and its last x₂ row has a stray −2ε³.',
        w_names=("x3", "u1", "u2"),
        z_names=("u3", "x1", "x2"),
    ),
    "friedman-qp": _lcp(
        "Friedman's quadratic program",
        f"{FRIEDMAN}, example 9.2",
        _QP_MATRIX,
        [-2, -4, 1],
        **_FRIEDMAN_NAMES,
    ),
    "friedman-exercise-2": _lcp(
        "Friedman's exercise 2",
        f"{FRIEDMAN}, exercise 2",
        [[0, 0, 1], [0, 0, 2], [-1, -2, 0]],
        [-1, -2, -1],
        **_FRIEDMAN_NAMES,
    ),
    "friedman-exercise-3": _lcp(
        "Friedman's exercise 3",
        f"{FRIEDMAN}, exercise 3",
        [[0, 0, -1], [0, 0, 1], [1, -1, 0]],
        [-1, -1, 0],
        **_FRIEDMAN_NAMES,
    ),
    "friedman-exercise-4": _lcp(
        "Friedman's exercise 4",
        f"{FRIEDMAN}, exercise 4",
        _QP_MATRIX,
        [-8, -9, 1],
        "after the third pivot the text has 17/4 and 21/4 for 17/8 and 21/8.",
        **_FRIEDMAN_NAMES,
    ),
    "drummer-eh1": _lcp(
        "Drummer's example EH1",
        f"{DRUMMER}, §3.3",
        [[1, -1, -1], [-1, 1, -1], [1, 1, 0]],
        [4, -1, -2],
        "after the first pivot the text has s₁ = 0 for s₁ = 6, and Tab.4 has 57 iterations for 40.",
        w_names=numbered("s", 3),
        z_names=numbered("x", 3),
        artificial="x0",
    ),
    "kostreva": _lcp(
        "Kostreva's cycling example",
        "after Kostreva",
        [[1, 2, 0], [0, 1, 2], [2, 0, 1]],
        [-1, -1, -1],
    ),
    "murty-exponential": Entry(
        "Murty's exponential family, n = 3", "after Murty", murty_family, default_n=3
    ),
    "murty-least-index": Entry(
        "Murty's family for the least index, n = 3", "after Murty", least_index_family, default_n=3
    ),
    "covering-matters": _lcp(
        "Solved with d = (1, 1), a ray with d = (5, 16)",
        "after Murty",
        [["-3/2", 2], [-4, 4]],
        [-5, 17],
    ),
    "identity": _lcp("The identity", MURTY_SLIDES, [[1, 0], [0, 1]], [-2, 1]),
    "murty-cones-1": _lcp("Murty's first matrix", MURTY_SLIDES, [[2, -1], [1, 3]], [-1, -2]),
    "murty-cones-2": _lcp("Murty's second matrix", MURTY_SLIDES, [[-2, 1], [1, -2]], [2, 2]),
    "murty-cones-3": _lcp("Murty's third matrix", MURTY_SLIDES, [[1, 1], [2, 0]], [-2, -1]),
    "museum": _lcp(
        "A museum with a loop", "lcpedu", [[-2, -1, 2], [-1, -2, 2], [-3, -3, -1]], [-1, 1, 3]
    ),
    "lopsided": _lcp(
        "A matrix that is not symmetric",
        "lcpedu",
        [[4, -3, 0], [1, 4, -2], [2, -1, 4]],
        [-4, -3, -6],
    ),
    "segment": _lcp("A segment of solutions", "lcpedu", [[1, 2], [2, 4]], [-2, -4]),
    "corner": _lcp("A solution on the boundary", "lcpedu", [[2, -1], [-1, 2]], [-4, 3]),
    "valley": _lcp("A narrow valley", "lcpedu", [[5, -4], [-4, 5]], [-7, 2]),
}

# The slides give these matrices without a q.
CONE_PRESETS = ("identity", "murty-cones-1", "murty-cones-2", "murty-cones-3")
