"""The Unicode that the package writes mathematics in, and its names in LaTeX."""

import re

from ..spelling import SUBSCRIPTS, SUPERSCRIPTS

SUBSCRIPT = SUBSCRIPTS + "ᵢⱼₖₙₘ₊₋"
SUPERSCRIPT = SUPERSCRIPTS + "ᵀⁿⁱᵏʳ⁺⁻"
SCRIPTS = re.compile(f"[{SUBSCRIPT}]+|[{SUPERSCRIPT}]+")

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_COMMANDS = (
    "µ mu Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega "
    "≤ le ≥ ge ≠ ne ≈ approx · cdot × times ÷ div ± pm ∞ infty ∇ nabla ∈ in √ surd … ldots "
    "← leftarrow → rightarrow ↑ uparrow ↓ downarrow ⇒ Rightarrow ∅ emptyset ✓ surd ✗ times"
)
LATEX = {
    **{chr(ord("α") + i): f"\\{name} " for i, name in enumerate(_GREEK.split())},
    **{glyph: f"\\{name} " for glyph, name in re.findall(r"(\S) (\w+)", _COMMANDS)},
    **{"−": "-", "‖": r"\|", "½": r"\frac12 ", "<": "<", ">": ">", "|": "|"},
}
