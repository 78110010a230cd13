"""Any float run: its residual by iteration, and for n = 2 its iterates in the plane."""

from collections.abc import Callable

from ..core.iterates import IterativeRun
from ..interior.full_newton import FullNewtonRun
from ..interior.run import InteriorRun
from . import palette
from .chart import TALL, Curve, chart, tidy_length
from .frame import Window
from .geometry import quadrant
from .marks import Line, Mark, Picture
from .problem import feasible_region, known_solutions, plane
from .signs import ITERATES, cursor, numbered, rule

_MOST_DRAWN = 500


def walk(points: object, noun: str, counts: tuple[int, ...] | None = None) -> list[Mark]:
    """Iterates in the plane, which show their numbers."""
    return [ITERATES.through(points), numbered(points, noun, counts)]


def progress(
    run: IterativeRun, noun: str, floor: float = 1e-8, size: tuple[int, int] = TALL
) -> Callable[[int], Picture]:
    """The residual, with a rule at the iteration that a row of `iterates` holds."""
    curves = [Curve("residual", run.residuals, Line((), palette.ITERATE))]
    if isinstance(run, InteriorRun):
        curves.append(Curve("gap", run.gaps, Line((), "vermilion", dash="dashed")))
    window = Window(0, tidy_length(run.iterations), floor, 1e2)
    picture = chart(curves, window, noun, "", log="y", size=size, counted=True)
    return lambda row: picture.showing(rule(picture.frame, run.kept[row]))


def iterate_pictures(run: IterativeRun, planar: bool) -> Callable[[int], list[Picture]]:
    floor = 1e-6 if isinstance(run, FullNewtonRun) else 1e-10
    residual = progress(run, "iteration", floor, (470, 220 if planar else 380))
    if not planar:
        return lambda row: [residual(row)]
    problem = run.problem
    window = quadrant([run.iterates[0], *known_solutions(problem)], 1.6)
    frame = plane(window, problem.z_names, (470, 320))._replace(margins=(110, 90, 44, 8))
    region = Picture(frame, "The iterates in the plane.", feasible_region(problem, window))

    def at(row: int) -> list[Picture]:
        so_far = walk(run.iterates[: min(row + 1, _MOST_DRAWN)], "iteration", run.kept)
        return [region.showing(*so_far, cursor(run.iterates[row])), residual(row)]

    return at
