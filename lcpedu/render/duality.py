"""The bound that a multiplier gives."""

from fractions import Fraction

from ..models.duality import Dual
from .document import Block, math, paragraph, say, vector


def dual_readout(dual: Dual, u: Fraction) -> Block:
    value, x = dual.at(u)
    if x is None:
        return paragraph("At $u = {}$ the Lagrangian is unbounded, so it gives no bound.", u)
    place = math("x = {}", x[0] if len(x) == 1 else vector(x))
    gap = dual.gap(u)
    verdict = say("misses the optimum {} by {}", dual.optimum, gap) if gap else "is the optimum"
    return paragraph(
        "At $u = {}$ the Lagrangian is best at {}. Its value {} {}.", u, place, value, verdict
    )
