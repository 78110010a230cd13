"""Any result as a sequence of slides, each some text and its pictures."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..core.iterates import IterativeRun
from ..core.problem import LCP
from ..interior.full_newton import FullNewtonRun
from ..interior.run import InteriorRun
from ..iterative.projection import ProjectionRun
from ..models.game import GameRun
from ..models.model_result import ModelResult
from ..models.solving import ProgramResult
from ..pivoting.lemke import lemke
from ..pivoting.run import LemkeRun, PivotRun
from ..render import Style, describe
from ..render import lemke as pivot_runs
from ..render import program as programs
from ..render.document import Block, heading, paragraph, vector
from ..render.lemke import basic_solution
from ..render.rounding import short
from . import charts, marks, style
from .cone_picture import cone_picture, reach
from .game_pictures import game_pictures
from .path_pictures import feasible_region
from .picture import Picture, layer
from .program_pictures import program_picture, program_window
from .sor_pictures import known_solutions

_MOST_LISTED = 12
_LARGEST_DRAWN, _LARGEST_CHECKED = 1e70, 200


class Slides(NamedTuple):
    last: int
    noun: str
    text: Callable[[int], Sequence[Block]]
    pictures: Callable[[int], Sequence[Picture]] = lambda k: ()


def is_drawable(result: Any) -> bool:
    """Whether floats can hold the products that a picture of the problem is made of."""
    problem = getattr(result, "problem", None)
    if not isinstance(problem, LCP) or problem.n > _LARGEST_CHECKED:
        return True
    numbers = [x for row in (*problem._exact.M, problem._exact.q) for x in row]
    if isinstance(result, ProgramResult):
        numbers.append(result.model._constant)
    numbers += getattr(result, "_covering", ())
    return all(1 / _LARGEST_DRAWN < abs(x) < _LARGEST_DRAWN for x in numbers if x)


def slides(result: Any, manner: Style) -> Slides:
    if isinstance(result, PivotRun):
        return _pivoting(result, manner, pivot_runs.ending(result), run_pictures(result))
    if isinstance(result, ProgramResult):
        planar = len(result.model.variables) == 2 and is_drawable(result)
        window = program_window(result) if planar else None
        return _pivoting(
            result.run,
            manner,
            programs.answer(result),
            lambda k: [program_picture(result, window, k)] if window else [],
        )
    if isinstance(result, ModelResult):
        return _pivoting(result.run, manner, describe(result, manner), run_pictures(result.run))
    if isinstance(result, IterativeRun):
        return _iterating(result, manner)
    problem = getattr(result, "problem", None)
    pictures = (
        [cone_picture(run := lemke(problem), reach(run))]
        if isinstance(problem, LCP) and problem.n == 2 and is_drawable(result)
        else []
    )
    return Slides(0, "steps", lambda k: describe(result, manner), lambda k: pictures)


def run_pictures(run: PivotRun) -> Callable[[int], Sequence[Picture]]:
    if not is_drawable(run):
        return lambda k: ()
    if isinstance(run, GameRun):
        return lambda k: game_pictures(run, k)
    if isinstance(run, LemkeRun) and run.problem.n == 2:
        size = reach(run)
        return lambda k: [cone_picture(run, size, k)]
    return lambda k: ()


def _pivoting(
    run: PivotRun,
    manner: Style,
    ending: Sequence[Block],
    pictures: Callable[[int], Sequence[Picture]],
) -> Slides:
    def text(k: int) -> list[Block]:
        after = [basic_solution(run, k)] if k else pivot_runs.preface(run, manner)
        return [*pivot_runs.frame(run, k, manner), *(ending if k == run.iterations else after)]

    return Slides(run.iterations, "pivots", text, pictures)


def _iterating(run: IterativeRun, manner: Style) -> Slides:
    last = len(run.kept) - 1
    curves = [charts.Curve("residual", run.residuals, charts.solid(style.BLUE))]
    if isinstance(run, InteriorRun):
        curves.append(charts.Curve("gap", run.gaps, charts.solid(style.VERMILION)))
    frame = marks.Window(
        0,
        charts.tidy_length(run.iterations),
        1e-6 if isinstance(run, FullNewtonRun) else 1e-10,
        1e2,
    )
    planar = not isinstance(run, ProjectionRun) and run.problem.n == run.iterates.shape[1] == 2
    planar = planar and is_drawable(run) and abs(run.iterates[0]).max() < _LARGEST_DRAWN
    window = (
        marks.quadrant([run.iterates[0], *known_solutions(run.problem)], 1.6) if planar else None
    )

    def text(row: int) -> Sequence[Block]:
        if row == last:
            return describe(run, Style(brief=True))
        k, point = run.kept[row], run.iterates[row]
        where = [paragraph("The iterate is {}.", vector(point.tolist()))] * (
            len(point) <= _MOST_LISTED
        )
        return [
            heading("Iteration {}", k),
            *where,
            paragraph("The residual is {}.", short(run.residuals[k])),
        ]

    def pictures(row: int) -> list[Picture]:
        size = (470, 210) if window else (470, 380)
        chart = charts.chart(
            curves, frame, "iteration", "", log="y", size=size, cursor=run.kept[row]
        )
        if window is None:
            return [chart]
        layers = [layer(feasible_region, run.problem, window), layer(_walk, run, row)]
        return [Picture(layers, "The iterates in the plane.", (470, 320), (110, 90, 44, 8)), chart]

    return Slides(last, "iterations", text, pictures)


def _walk(ax: Any, run: IterativeRun, row: int) -> None:
    points = run.iterates[: row + 1].clip(max=1e3 * ax.get_xlim()[1])
    marks.line(ax, points[:500], **charts.solid(style.BLUE, "o"))
    marks.cursor(ax, points[-1])
