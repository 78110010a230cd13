import sympy

from lcpedu import convexity, example_model

x1, x2, x3 = sympy.symbols("x1:4")


def test_friedmans_five_quadratics():
    quadratics = [4 * x1**2 + 5 * x2**2 + 6 * x3**2, x1**2 + 3 * x1 * x2 + 10 * x2**2]
    quadratics += [-(x1**2) + x2**2, 4 * x1 * x2, x1**2 + 3 * x1 * x2 + x2**2]
    for k, f in enumerate(quadratics, 1):
        verdict = convexity(f)
        assert verdict.holds == example_model(f"friedman-quadratic-{k}").convexity.holds == (k <= 2)
        assert verdict.holds or f.subs(dict(zip((x1, x2), verdict.witness))) < 0
