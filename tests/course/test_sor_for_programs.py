from lessons import quoted_in, t

import lcpedu


@quoted_in("sor-for-programs")
def test_the_numbers_in_the_prose():
    polygon, lp, edge = map(lcpedu.example_model, ["polygon", "friedman-lp", "friedman-degenerate"])
    yield rf"\varepsilon = {lcpedu.perturbation_threshold(polygon)} the answer is exactly the corner {t(polygon.solve().x)}"
    yield rf"up to \varepsilon = {lcpedu.perturbation_threshold(lp)}"
    yield f"origin, {t(lcpedu.perturbed(edge, 0.1).solve().x)}"
