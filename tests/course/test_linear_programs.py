from lessons import quoted_in, t

import lcpedu
from lcpedu import enumerate_solutions


@quoted_in("linear-programs")
def test_the_numbers_in_the_prose():
    def solve(capacity):
        rows = [x1 + x2 <= capacity, x1 + 3 * x2 <= 9, x1 <= 3]
        return lcpedu.LinearProgram.maximize(3 * x1 + 2 * x2, rows).solve()

    best, looser = solve(4), solve(4.5)
    yield f"maximum is {best.objective}, at x = {t(best.x)}, with the multipliers {t(best.multipliers)}"
    yield f"becomes {looser.objective}, at x = {t(looser.x)}"
    edge = enumerate_solutions(lcpedu.example_model("friedman-degenerate").to_lcp()).points
    yield f"edge from {t(edge[0][:2])} to {t(edge[1][:2])}"
    both = lcpedu.LinearProgram.maximize(2 * x1 - x2, [x1 - x2 <= 1, -x1 + x2 <= -2]).solve()
    yield f"the direction {t(both.direction)}"
