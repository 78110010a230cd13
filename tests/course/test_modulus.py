from lessons import quoted_in, t

import lcpedu
from lcpedu import LCP, example


@quoted_in("modulus")
def test_the_numbers_in_the_prose():
    valley, run = example("valley"), lcpedu.modulus(example("murty-2x2"))
    yield r"eigenvalues are {} and {}, and \rho = {:.3g}".format(
        *sorted(valley.M.eigenvals()), lcpedu.modulus(valley).rho
    )
    yield rf"b = {t(run.b)} and \rho = {t([run.rho])[1:-1]}"
    yield rf"Then \rho = {t([lcpedu.modulus(LCP(valley.M / 3, valley.q / 3)).rho])[1:-1]}"
