"""The KKT conditions at a point of a smooth program."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..core import spelling
from ..core.floats import Array
from ..theory.kkt import PointTest, SmoothProgram
from . import marks, style
from .picture import Picture, figure, layer
from .program_pictures import directions, gradient_key


def kkt(model: SmoothProgram, point: Any) -> Figure:
    """−∇f at a point, against the cone of the active gradients."""
    test = require_smooth_plane(model).test(point)
    return figure([kkt_picture(test, kkt_window(test))])


def require_smooth_plane(model: Any) -> SmoothProgram:
    if not isinstance(model, SmoothProgram) or len(model.variables) != 2:
        raise ValueError(f"The program is {model!r}; expected a SmoothProgram in two variables.")
    return model


def kkt_window(test: PointTest) -> marks.Window:
    size = marks.round_up(max(2.0, *(1.5 * abs(float(x)) for x in test.point)))
    return marks.Window(-size, size, -size, size)


def kkt_picture(test: PointTest, window: marks.Window) -> Picture:
    return Picture(
        [layer(_landscape, test.program, window), layer(_gradients, test)],
        test.message,
        size=(520, 530),
        margins=(56, 12, 44, 28),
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


def _landscape(ax: Axes, model: SmoothProgram, window: marks.Window) -> None:
    marks.plane(ax, window, *(x.name for x in model.variables))
    xs, ys = window.grid(321)
    values = [_on_grid(model, g, xs, ys) for g in model.g]
    worst = np.max([0 * xs - 1, *values], axis=0)
    if not model.equalities and np.nanmin(worst) < 0:
        ax.contourf(xs, ys, worst, [np.nanmin(worst) - 1, 0], colors=[style.FEASIBLE], zorder=0.5)
    marks.contours(ax, xs, ys, _on_grid(model, model.f, xs, ys))
    for g in values:
        if np.nanmin(g) < 0 < np.nanmax(g):
            ax.contour(xs, ys, g, [0], colors=style.MUTED, linewidths=1.8)
    gradient_key(ax, "−∇f")


def _gradients(ax: Axes, test: PointTest) -> None:
    model, x = test.program, np.array(test.point, float)
    marks.dots(ax, x, style.HANDLE, 10)
    if not test.feasible:
        return
    at = dict(zip(model.variables, test.point))
    slope, *normals = (
        np.array([float(d.xreplace(at)) for d in model._gradient(function)])
        for function in (model.f, *(model.g[i] for i in test.active))
    )
    reach = 0.2 * np.ptp(ax.get_xlim())
    units = [g / np.hypot(*g) for g in normals if g.any()]
    fans = [
        [x, *(x + reach * _unit((1 - t) * a + t * b) for t in np.linspace(0, 1, 20))]
        for a in units
        for b in units
        if a @ b > -1 + 1e-9
    ]
    marks.polygons(
        ax, fans[1::2][:1] if len(units) == 2 else fans, facecolors=style.NORMAL, alpha=0.18
    )
    directions(ax, x, normals, style.NORMAL, 0.2)
    directions(ax, x, [-slope], style.IMPROVING, 0.14)
    for i, g in zip(test.active, normals):
        marks.label(
            ax,
            x + 1.22 * reach * _unit(g),
            f"∇g{spelling.subscript(i + 1)}",
            color=style.NORMAL,
            boxed=True,
        )
    if test.kkt:
        marks.star(ax, x)


def _unit(v: Array) -> Array:
    return v / (np.hypot(*v) or 1)
