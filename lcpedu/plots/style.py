"""One visual language: each thing has one colour, from Okabe and Ito's colour-blind-safe set.

Colour is never the only cue: lines also differ in dash or marker, and regions carry labels.
"""

from typing import Any, NamedTuple

INK = "#1a1a1a"
MUTED = "#5f6368"
FAINT = "#c9cdd2"
BLUE, SKY, GREEN, YELLOW = "#0072b2", "#56b4e9", "#009e73", "#f0e442"
ORANGE, VERMILION, PURPLE = "#e69f00", "#d55e00", "#b0548c"

SOLUTION = GREEN
SOLUTION_DARK = "#00573f"
FEASIBLE = "#e3f1fa"
ENTERING = BLUE
PIVOT_PATH = VERMILION
COLUMN = NORMAL = PURPLE
IMPROVING = BLUE
HANDLE = INK
# By the number of solutions, from 0 to 4.
SHADES = ("#ffffff", "#d9f1e7", "#a9dfca", "#72c8a8", "#3fb088")
SERIES = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY)

TEXT = 12.5
SMALL = 11
LINE = 2.2


def series(i: int) -> str:
    return SERIES[i % len(SERIES)]


class Look(NamedTuple):
    label: str
    color: str
    marker: str

    def line(self, **more: Any) -> dict[str, Any]:
        return {"color": self.color, "marker": self.marker, "ms": 5.5, "lw": LINE} | more


METHODS = {
    "jacobi": Look("Jacobi", ORANGE, "s"),
    "forward": Look("SOR", BLUE, "o"),
    "backward": Look("backward SOR", SKY, "v"),
    "symmetric": Look("symmetric SOR", PURPLE, "^"),
    "damped": Look("damped", VERMILION, "D"),
    "full_newton": Look("full Newton", BLUE, "o"),
}
