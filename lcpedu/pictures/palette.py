"""Colours by their role, for a light and a dark page. The hues are Okabe and Ito's.

Colour is never the only cue: lines also differ in dash or marker, and regions carry labels.
"""

from typing import Any, NamedTuple


class Hue(NamedTuple):
    """`deep` stands in for a light value that is too pale for words or thin lines."""

    light: str
    dark: str
    deep: str = ""


HUES = {
    "paper": Hue("#ffffff", "#1b1d21"),
    "ink": Hue("#1a1a1a", "#ececec"),
    "muted": Hue("#5f6368", "#adb2b9"),
    "faint": Hue("#c9cdd2", "#4a4f57"),
    "blue": Hue("#0072b2", "#5db7f0"),
    "sky": Hue("#56b4e9", "#7fc8f0", "#1a6a9a"),
    "green": Hue("#009e73", "#3fd0a0", "#00694c"),
    "orange": Hue("#e69f00", "#f0b840", "#835a00"),
    "vermilion": Hue("#d55e00", "#ff9557", "#a84300"),
    "purple": Hue("#c267a0", "#e79ac6", "#973b73"),
    "yellow": Hue("#f0e442", "#f0e442"),
    "pale-blue": Hue("#e3f1fa", "#1f3546"),
    "pale-green": Hue("#a9dfca", "#17553f"),
    "pale-yellow": Hue("#fbf3a6", "#544e1d"),
}

NONE = "none"
PAPER, INK, MUTED, FAINT = "paper", "ink", "muted", "faint"
SOLUTION, FAILURE = "green", "vermilion"
FEASIBLE, WALL = "pale-blue", "sky"
HOLDS, UNDECIDED = "pale-green", "pale-yellow"
NEIGHBOURHOOD, CURSOR = "pale-yellow", "yellow"
PIVOT_PATH = CONTACT = "vermilion"
ITERATE = ENTERING = IMPROVING = "blue"
RIVAL = "orange"
NORMAL = LEMKE_BESIDE = "purple"
CONES = ("sky", "orange", "purple", "green")
MARKERS: tuple[Any, ...] = ("circle", "square", "up", "diamond", "down", "plus")
_SERIES = ("blue", "orange", "green", "purple", "sky", "muted")


def series(i: int) -> str:
    return _SERIES[i % len(_SERIES)]


def _colors(dark: bool) -> dict[str, str]:
    """Each role, and each with "-deep" after it."""
    plain = {name: hue.dark if dark else hue.light for name, hue in HUES.items()}
    return plain | {
        f"{name}-deep": hue.dark if dark else hue.deep for name, hue in HUES.items() if hue.deep
    }


LIGHT, DARK = _colors(False), _colors(True)


def _for(role: str, text: bool) -> str:
    return f"{role}-deep" if text and f"{role}-deep" in LIGHT else role


def on_white(role: str, text: bool = False) -> str:
    return role if role == NONE else LIGHT[_for(role, text)]


def variable(role: str, text: bool = False) -> str:
    """The CSS that follows the page's theme."""
    return role if role == NONE else f"var(--lcp-{_for(role, text)})"


def declarations(colors: dict[str, str]) -> str:
    return "".join(f"--lcp-{role}:{color};" for role, color in colors.items())
