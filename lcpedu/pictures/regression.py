"""A convex fit, as Lemke's method finds it and as SOR nears it."""

from collections.abc import Callable

import numpy as np

from ..core.iterates import IterativeRun
from ..models.regression import ConvexRegression, data_of
from . import palette
from .chart import Curve, chart
from .frame import Window
from .iterates import progress
from .marks import Key, Line, Picture

_SOR = Line((), palette.ITERATE, glides=True)


def regression_pictures(
    model: ConvexRegression, exact: IterativeRun, run: IterativeRun
) -> Callable[[int], list[Picture]]:
    """The pictures of one row of the iterates."""
    data = np.array(data_of(model), float)
    room, ts = 0.1 * (np.ptp(data) or 1), np.arange(len(data))
    curves = [
        Curve("data", data, Line((), palette.MUTED, 0, marker="circle", size=6)),
        Curve("Lemke", model.fit(exact.z), Line((), palette.SOLUTION, 7, opacity=0.7)),
    ]
    fits = chart(curves, Window(-1, len(data), data.min() - room, data.max() + room), "t", "")
    fits, residual = fits._replace(legend=[*fits.legend, Key("SOR", _SOR)]), progress(run, "sweep")
    return lambda row: [
        fits.showing(_SOR.through(np.column_stack([ts, model.fit(run.iterates[row])]))),
        residual(row),
    ]
