"""Matrices as a console or Octave's `save` prints them."""

from ..source import rewritten

_PROMPT = r"(?:>{1,3}|julia>|octave:\d+>|In \[\d+\]:)"
_HEADING = r"-?(?:const|[A-Za-z]_?\d{0,4})\b"
_REWRITES = {
    r"^# name: (\w+)$": r"\1 =",
    # numpy's savetxt writes the header as a comment.
    rf"^[#%] *(?:columns: *)?((?:{_HEADING}[ ,\t|;]+)+{_HEADING}|[MqAB]) *$(?=\n *[-+\d])": r"\1",
    # MATLAB repeats the name that was asked for. The others print just the value.
    rf"^{_PROMPT} *(\w+);? *$(?=\s*+\1 *=)": "",
    rf"^{_PROMPT} *(?:print\()?(\w+)\)? *$": r"\1 =",
    rf"^{_PROMPT} (?=\w+ *(?:=|<-))|^Out ?\[\d+\]:": "",
    # R's numbers for rows and columns, and Julia's line about the type.
    r"\[,\d+\]|^ *\[\d+,\]|^ *\[1\](?= +-?\d[-\d. ]*$)": "",
    r"^\d+(?:×\d+|-element) (?:Matrix|Vector|Array)\{.*\}:$": "",
    r"(?<![\d.])(-?\d++)//(\d+)": r"\1/\2",
}


def without_prompts(text: str) -> str:
    """A name that was typed at a prompt becomes "M =" above its value."""
    if any(mark in text for mark in (">", "#", "%", "[", "}:", "//")):
        for pattern, new in _REWRITES.items():
            text = rewritten(text, "(?m)" + pattern, new)
    return text
