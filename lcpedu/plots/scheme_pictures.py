"""The methods of chapter 9 beside their theorems: modulus, the general scheme and splittings."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core.floats import Array
from ..core.iterates import IterativeRun
from ..core.problem import LCP, require_drawable
from ..iterative import modulus as modulus_method
from ..iterative import relaxation as relaxation_method
from ..iterative import splitting as splitting_method
from ..iterative.modulus import ModulusRun
from ..iterative.relaxation import RelaxationRun
from ..methods.compare import Comparison
from ..methods.compare import compare as run_all
from ..pivoting.lemke import lemke
from . import charts, marks, style
from .charts import Curve
from .picture import Picture, arranged, layer
from .sor_pictures import LARGEST_OMEGA, OMEGAS, landscape, plane_window

SWEEPS_SHOWN = 200


def modulus(problem: LCP, *, averaged: bool = False) -> Figure:
    """The true error under the bound of theorem 9.5, and ‖x‖ over those of 9.3 and 9.6."""
    require_drawable(problem)
    return arranged(
        modulus_pictures(
            modulus_method.modulus(problem, averaged=averaged, max_iterations=SWEEPS_SHOWN)
        )
    )


def modulus_pictures(run: ModulusRun) -> list[Picture]:
    exact, length = lemke(run.problem, exact=False), charts.tidy_length(run.iterations)
    # Without a bound there may be several solutions, and the run's own is the one to measure from.
    own = run.success and run.error_bounds is None
    fixed_point = run.x_iterates[-1] if own else (exact.z - exact.w) / 2
    norms, measured = np.linalg.norm(run.x_iterates, axis=1), charts.solid(style.BLUE, "o")
    errors = [
        Curve("‖x − x*‖", np.linalg.norm(run.x_iterates - fixed_point, axis=1), measured)
    ] * exact.success
    sizes = [Curve("‖x‖", norms, measured)]
    if run.error_bounds is not None:
        errors.append(Curve("theorems 9.4 and 9.5", run.error_bounds, charts.limit()))
        sizes.append(Curve("9.6", run.norm_bounds, charts.limit()))
    if run.least_norm is not None:
        sizes.append(
            Curve("9.3, on x*", [run.least_norm] * 2, charts.limit(style.PURPLE), [0, length])
        )
    size = float(np.linalg.norm(fixed_point)) or 1.0
    return [
        charts.chart(
            errors, marks.Window(0, length, 1e-8 * size, 1e2 * size), "iteration", "error", log="y"
        ),
        charts.chart(sizes, marks.Window(0, length, 0, 2 * size), "iteration", "size"),
    ]


def relaxation(problem: LCP, **options: Any) -> Figure:
    """f by sweep, and Ahn's ρ(Q) against ω beside the observed rate. Options as for the method."""
    require_drawable(problem)
    return arranged(
        relaxation_pictures(
            relaxation_method.relaxation(problem, **{"max_iterations": SWEEPS_SHOWN} | options)
        )
    )


def observed_rate(run: IterativeRun) -> float:
    """The factor by which the steps shrank in each sweep, over the second half of the run."""
    moves = abs(np.diff(run.iterates, axis=0)).max(axis=1, initial=0)
    half = len(moves) // 2
    if len(moves) < 4 or not moves[half]:
        return 0.0 if run.success else 1.0
    rate = float(
        (moves[-2:].max() / moves[half - 1 : half + 1].max()) ** (1 / (len(moves) - 1 - half))
    )
    return max(rate, 1.0) if run.status == "diverged" else rate


@lru_cache(maxsize=8)
def _rates(
    problem: LCP, name: str, lam: float, E: tuple[float, ...], K: tuple[float, ...] | None
) -> Array:
    M, coupling = problem._floats.M, None if K is None else np.reshape(K, (problem.n, -1))
    schemes = (
        relaxation_method.scheme_for(M, name, omega, lam, np.array(E), coupling) for omega in OMEGAS
    )
    runs = (relaxation_method.relax(problem, scheme, None, 1e-10, 60) for scheme in schemes)
    return np.array([(run.conditions.ahn_radius, observed_rate(run)) for run in runs], float)


def _scan(run: RelaxationRun) -> Array:
    scheme = run._scheme
    K = None if scheme.K is None else tuple(scheme.K.ravel())
    return _rates(run.problem, scheme.name, scheme.lam, tuple(scheme.E), K).T


def safe_omega(run: RelaxationRun) -> float:
    """The ω up to which (9.10) promises descent, or for a nonsymmetric M, Ahn's ρ(Q) is below 1."""
    if run.conditions.symmetric:
        return run.conditions.omega_limit or run.conditions.sor_limit
    return float(OMEGAS[_scan(run)[0] < 1].max(initial=0))


def relaxation_pictures(run: RelaxationRun) -> list[Picture]:
    data, (radii, rates) = run.problem._floats, _scan(run)
    depth = marks.round_up(abs(_lowest(run.problem)) or data.z_unit * data.w_units.max())
    descent = [Curve("f = ½zᵀMz + qᵀz", run.objectives[:21], charts.solid(style.BLUE, "o"))]
    curves = [
        Curve("Ahn's ρ(Q)", radii, charts.limit(), OMEGAS),
        Curve("observed rate", rates, charts.solid(style.BLUE, "."), OMEGAS),
        Curve("", [1, 1], {"color": style.FAINT, "lw": 1.2, "zorder": 1}, [0, LARGEST_OMEGA]),
    ]
    return [
        charts.chart(descent, marks.Window(0, 20, -1.1 * depth, 0.6 * depth), "sweep", ""),
        charts.chart(
            curves, marks.Window(0, LARGEST_OMEGA, 0, 2), "ω", "factor per sweep", cursor=run.omega
        ),
    ]


@lru_cache(maxsize=8)
def _lowest(problem: LCP) -> float:
    return float(lemke(problem, exact=False).z @ problem._floats.q / 2)


def splitting(problem: LCP, B: Any = "lower", **options: Any) -> Figure:
    """The residual by iteration; for n = 2, also the iterates. Options as for the method."""
    require_drawable(problem)
    return arranged(
        splitting_pictures(
            splitting_method.splitting(problem, B, **{"max_iterations": SWEEPS_SHOWN} | options)
        )
    )


def splitting_pictures(run: IterativeRun) -> list[Picture]:
    problem, look = run.problem, charts.solid(style.BLUE, "o")
    pictures = [charts.residual_chart([Curve("", run.residuals, look)], "iteration")]
    if problem.n == 2:
        layers = [
            layer(landscape, problem, plane_window(problem, run.iterates[0])),
            layer(_walk, run),
        ]
        pictures.insert(
            0, Picture(layers, "The iterates over the contours of f.", (430, 400), (58, 10, 46, 12))
        )
    return pictures


def _walk(ax: Axes, run: IterativeRun) -> None:
    marks.line(
        ax, run.iterates[:60].clip(max=1e3 * ax.get_xlim()[1]), **charts.solid(style.BLUE, "o")
    )
    marks.star(ax, [run.z] * run.success)


def compare(problem: LCP, *, force: bool = False) -> Figure:
    """The time that each method takes."""
    return arranged([comparison_picture(run_all(problem, force=force))])


def comparison_picture(comparison: Comparison) -> Picture:
    return Picture(
        [layer(_times, comparison)],
        "The time that each method takes.",
        (560, 400),
        (170, 24, 46, 10),
    )


def _times(ax: Axes, comparison: Comparison) -> None:
    marks.frame(
        ax, marks.Window(0.01, 1e5, len(comparison) - 0.4, -0.6), "milliseconds", "", log="x"
    )
    ax.set_yticks(range(len(comparison)), list(comparison))
    for i, trial in enumerate(comparison.values()):
        if trial.result and trial.seconds:
            color = style.SOLUTION if trial.result.success else style.VERMILION
            ax.barh(
                i, 1e3 * trial.seconds, color=color, hatch=None if trial.result.success else "//"
            )
