"""The KKT conditions at a point of a smooth program."""

import itertools
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np

from ..core import spelling
from ..core.floats import Array
from ..theory.kkt import PointTest, SmoothProgram, gradient_of
from . import palette
from .contours import contours, level_curves, rings_between
from .frame import Window
from .geometry import round_up, unit
from .marks import TEXT, Dots, Label, Line, Mark, Picture, Polygon
from .problem import plane
from .signs import cross, directions, gradient_keys, star


def require_planar(model: Any) -> SmoothProgram:
    if not isinstance(model, SmoothProgram) or len(model.variables) != 2:
        raise ValueError(f"The program is {model!r}; expected a SmoothProgram in two variables.")
    return model


def kkt_window(test: PointTest) -> Window:
    size = round_up(max(2.0, *(1.5 * abs(float(x)) for x in test.point)))
    return Window(-size, size, -size, size)


def kkt_picture(test: PointTest, window: Window) -> Picture:
    model = test.program
    return Picture(
        plane(window, [x.name for x in model.variables], (520, 524)),
        test.message,
        _landscape(model, window),
        list(_gradients(test, window.width)),
        gradient_keys("−∇f"),
    )


def _on_grid(model: SmoothProgram, function: Any, xs: Array, ys: Array) -> Array:
    import sympy

    # Dummy symbols, so that no name of the user's ends up in generated code.
    dummies = sympy.Dummy(), sympy.Dummy()
    compiled: Callable[..., Any] = sympy.lambdify(
        dummies, function.xreplace(dict(zip(model.variables, dummies)))
    )
    with np.errstate(all="ignore"):
        return np.real(compiled(xs, ys)) + 0 * xs


@lru_cache(maxsize=2)
def _landscape(model: SmoothProgram, window: Window) -> list[Mark]:
    xs, ys = window.grid(321)
    values = [_on_grid(model, g, xs, ys) for g in model.g]
    worst, inside = np.max([0 * xs - 1, *values], axis=0), []
    if not model.equalities and (worst < 0).any():
        inside = rings_between(xs, ys, worst, np.nanmin(worst) - 1, 0)
    return [
        Polygon(inside, palette.FEASIBLE),
        contours(xs, ys, _on_grid(model, model.f, xs, ys)),
        cross(window),
        *(Line(level_curves(xs, ys, g, [0]), palette.MUTED, 2.5) for g in values),
    ]


def _gradients(test: PointTest, width: float) -> Iterator[Mark]:
    model, x, reach = test.program, np.array(test.point, float), 0.2 * width
    yield Dots(x, size=13)
    if not test.feasible:
        return
    at = dict(zip(model.variables, test.point))
    slope, *normals = (
        np.array([float(d.xreplace(at)) for d in gradient_of(model, function)])
        for function in (model.f, *(model.g[i] for i in test.active))
    )
    for a, b in itertools.combinations([unit(g) for g in normals if g.any()], 2):
        if a @ b > -1 + 1e-9:
            rim = (x + reach * unit((1 - t) * a + t * b) for t in np.linspace(0, 1, 20))
            yield Polygon([[x, *rim]], palette.NORMAL, 0.2)
    yield directions(x, normals, palette.NORMAL, reach)
    yield directions(x, [-slope], palette.IMPROVING, 0.7 * reach)
    for i, g in zip(test.active, normals):
        words = f"∇g{spelling.subscript(i + 1)}"
        yield Label(x + 1.22 * reach * unit(g), words, palette.NORMAL, size=TEXT)
    if slope.any():
        yield Label(x - 0.7 * reach * unit(slope), "−∇f", palette.IMPROVING, (24, 14), TEXT)
    yield star([x] * test.kkt)
