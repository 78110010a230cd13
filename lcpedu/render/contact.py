"""A block or some discs, and the impulses of one time step."""

from ..core.result import exact_z
from ..models.contact import TIME_STEP, Block, Bodies, ContactResult
from . import document
from .dispatch import Style, describe
from .document import grid, outcome, paragraph
from .problem import title
from .rounding import short


@describe.register
def _(model: Bodies, style: Style) -> list[document.Block]:
    what = (
        f"A block on a slope of {model.angle:g}°" if isinstance(model, Block) else "Discs in a box"
    )
    words = "{}, with $µ = {}$, after {} s. The next time step is an LCP with $n = {}$."
    return [*title(model), paragraph(words, what, model.friction, model.time, model.to_lcp().n)]


@describe.register
def _(result: ContactResult, style: Style) -> list[document.Block]:
    z, k = exact_z(result) or (), result.problem.n // 4
    rows = [
        (
            i + 1,
            *(short(float(x), 4) for x in (p / TIME_STEP, abs(f - b) / TIME_STEP)),
            "apart" if not p else "slides" if s else "sticks",
        )
        for i, (p, f, b, s) in enumerate(zip(z[:k], z[k:], z[2 * k :], z[3 * k :]))
    ]
    return [
        outcome(result.message, True),
        grid(["contact", "normal force", "friction", "state"], rows, "rrrl", compact=True),
    ]


def block_readout(block: Block) -> list[document.Block]:
    p, f, b, _ = (float(x / TIME_STEP) for x in exact_z(block.solve()) or ())
    words = "The slope pushes with {}, so friction can give {}. It gives {}. The speed is {} m/s."
    return [
        outcome("It sticks." if block.sticks else "It slides.", block.sticks),
        paragraph(words, *(short(x, 4) for x in (p, block.friction * p, abs(f - b), block.speed))),
    ]
