"""The Unicode that the package writes mathematics in, and its names in LaTeX."""

import re

from .spelling import SUBSCRIPTS, SUPERSCRIPTS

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
ESCAPES = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"[": "{[}", "]": "{]}", '"': r'\texttt{"}', "`": r"\`{}", "-": "{-}"},
    **{c: c for c in "–—‘’“”§ßæÆøØœŒłŁ°"},
}
ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)
