"""The modulus method's error and size, beside their bounds."""

import numpy as np

from ..iterative.modulus import ModulusRun
from ..pivoting.lemke import lemke
from .chart import BOUND, Curve, chart, tidy_length
from .frame import Window
from .marks import Picture
from .signs import ITERATES


def modulus_pictures(run: ModulusRun) -> list[Picture]:
    exact, length = lemke(run.problem, exact=False), tidy_length(run.iterations)
    # Without a bound there may be several solutions, and the run's own is the one to measure from.
    own = run.success and run.error_bounds is None
    fixed_point = run.x_iterates[-1] if own else (exact.z - exact.w) / 2
    misses = np.linalg.norm(run.x_iterates - fixed_point, axis=1)
    errors = [Curve("‖x − x*‖", misses, ITERATES)] * exact.success
    sizes = [Curve("‖x‖", np.linalg.norm(run.x_iterates, axis=1), ITERATES)]
    if run.error_bounds is not None:
        errors.append(Curve("its upper bound", run.error_bounds, BOUND))
        sizes.append(Curve("lower bound", run.norm_bounds, BOUND))
    if run.least_norm is not None:
        look = BOUND._replace(color="purple", dash="dotted")
        sizes.append(Curve("lower bound on ‖x*‖", [run.least_norm] * 2, look, [0, length]))
    size = float(np.linalg.norm(fixed_point)) or 1.0
    return [
        chart(errors, Window(0, length, 1e-8 * size, 1e2 * size), "iteration", "error", log="y"),
        chart(sizes, Window(0, length, 0, 2 * size), "iteration", "size"),
    ]
