"""The central path, with µ on a slider."""

import ipywidgets as w

from ..core.problem import LCP
from ..pictures.central_path import STEPS_PER_DECADE, PathStudy
from ..pictures.signs import METHODS
from ..render.document import Block, Paragraph, names, note, paragraph, vector
from ..render.rounding import short
from ..textbook.catalogue import example
from .kit.canvas import Canvas
from .kit.controls import example_chooser
from .kit.layout import Readout, beside, row
from .kit.view import View

_MOST_LISTED = 4


def central_path(problem: LCP | None = None) -> w.Widget:
    """Slide µ along the central path, and see both interior-point methods follow it."""
    return _PathView(PathStudy.of(example("murty-2x2") if problem is None else problem))


class _PathView(View):
    def __init__(self, study: PathStudy) -> None:
        super().__init__()
        self._example = example_chooser(study.path.problem)
        self._mu = w.FloatLogSlider(
            description="µ", step=1 / STEPS_PER_DECADE, readout_format=".3g"
        )
        self._point, self._outcomes = (
            Readout("lcp-tight", lines=1.2),
            Readout("lcp-tight", "lcp-under"),
        )
        self._canvas = Canvas()
        controls = row(self._example, self._mu, self._error)
        self._arrange(controls, self._point, beside(self._canvas, self._outcomes))
        self._load(study)
        self._offer(lambda: self._example.value, lambda: {"method": "interior-point"})
        self._watch(lambda: self._load(PathStudy.of(self._example.value)), self._example)
        self._watch(self._draw, self._mu)

    def _load(self, study: PathStudy) -> None:
        self._study, (low, high) = study, study.decades
        with self._mu.hold_trait_notifications():
            self._mu.min, self._mu.max, self._mu.value = low, high, 10.0 ** (high - 1.3)
        self._mu.disabled = not len(study.path.mu)
        self._outcomes.show(
            *(note("{}: {}", _label(name, run), run.message) for name, run in study.runs.items())
        )
        self._draw()

    def _draw(self) -> None:
        self._canvas.show(self._study.pictures(self._mu.value))
        self._point.show(self._at_mu())

    def _at_mu(self) -> Block:
        path, i = self._study.path, self._study.nearest(self._mu.value)
        if i is None:
            return Paragraph((path.message,), "bad")
        problem, mu = path.problem, short(path.mu[i])
        gap = short(problem.n * path.mu[i])
        if problem.n > _MOST_LISTED:
            return paragraph("Every product $zᵢwᵢ$ is {}, so the gap is {}.", mu, gap)
        z, w = (vector(short(x, 4) for x in values[i]) for values in (path.z, path.w))
        return paragraph(
            "${} = {}$ and ${} = {}$: each product is {}, the gap {}.",
            *(names(problem.z_names), z, names(problem.w_names), w, mu, gap),
        )


def _label(name: str, run: object) -> str:
    label = METHODS[name].words
    return label[0].upper() + label[1:] + (", with θ = 1/√(12n)" if hasattr(run, "theta") else "")
