"""The contours of the potential, and the end of the central path."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..core.floats import Array
from ..core.problem import LCP, float_data, require_plane
from ..core.result import exact_z
from ..interior.central_path import CentralPath, central_path
from ..interior.potential import PathLimit, path_limit, potential
from ..pivoting.enumeration import enumerate_solutions, faces_of
from . import palette
from .central_path import PATH
from .contours import level_curves
from .geometry import quadrant
from .marks import Dots, Key, Line, Picture, Tips
from .problem import feasible_region, known_solutions, plane
from .signs import cursor, star

_MUS = np.logspace(-3, 1, 41)
_LEVELS = (0.05, 0.2, 0.5, 1, 2, 4, 8, 16, 50)
_VERTEX = Dots((), palette.PIVOT_PATH, 15, "diamond")


@dataclass(frozen=True, eq=False)
class LimitStudy:
    """The path from µ = 10^(middle − 3) to 10^(middle + 1), and its limit."""

    middle: int
    path: CentralPath
    limit: PathLimit

    @classmethod
    def of(cls, problem: LCP) -> "LimitStudy":
        limit = path_limit(require_plane(problem, "the picture of the potential"))
        data = float_data(problem)
        middle = 3 * round(np.log10(data.z_unit * data.w_units.min()) / 4)
        return cls(middle, central_path(problem, 10.0**middle * _MUS), limit)

    @cached_property
    def _unmarked(self) -> Picture:
        problem, path, end = self.path.problem, self.path, [self.limit.z] * self.limit.success
        window = quadrant([*path.z[-4:-3], *known_solutions(problem)], 1.2)
        faces = faces_of(enumerate_solutions(problem))
        return Picture(
            plane(window, problem.z_names, (540, 520)),
            "The contours of the potential, and the central path.",
            [
                *feasible_region(problem, window, walls=False),
                *(Line(face.vertices, palette.SOLUTION, 8, opacity=0.6) for face in faces),
                PATH.through([*end, *path.z]),
                Tips(path.z, ("µ = ", ": (", ", ", ")"), np.column_stack([path.mu, path.z])),
                _VERTEX._replace(points=exact_z(self.limit.vertex) or ()),
                star(end),
            ],
            legend=[Key("path", PATH), Key("analytic centre", star(())), Key("Lemke", _VERTEX)],
        )

    @cached_property
    def _grid(self) -> tuple[Array, Array, Array, Array]:
        """The potential is zᵀw plus µ times a barrier, so two grids serve every µ."""
        # Finest near the axes, where the contours crowd.
        axis = self._unmarked.frame.window.right * np.linspace(0.002, 1, 90) ** 1.5
        xs, ys = np.meshgrid(axis, axis)
        z, unit = np.column_stack([xs.ravel(), ys.ravel()]), 10.0**self.middle
        gap = (z * float_data(self.path.problem).w(z)).sum(axis=1)
        barrier = (potential(self.path.problem, z, unit) - gap) / unit
        return xs, ys, gap.reshape(xs.shape), barrier.reshape(xs.shape)

    def picture(self, mu: float) -> Picture:
        path = self.path
        if not len(path.mu):
            return self._unmarked
        row = abs(np.log(path.mu / mu)).argmin()
        near = abs(path.mu[row] / mu - 1) < 1e-5
        centre = path.z[row] if near else central_path(path.problem, [mu]).z
        xs, ys, gap, barrier = self._grid
        excess = (gap / mu + barrier - 2 * (1 - np.log(mu))).clip(max=1e9)
        lines = Line(level_curves(xs, ys, excess, _LEVELS), "blue", 1.5)
        return self._unmarked.showing(lines, cursor(centre, 18))
