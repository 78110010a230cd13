"""What a live view, the site and an exported run all load."""

from functools import cache
from pathlib import Path

from ...render.writers import html
from ..writers import svg

FOLDER = Path(__file__).parent
CANVAS = ("handles.js", "tips.js", "fit.js", "canvas.js")


def _read(*names: str) -> str:
    return "\n".join((FOLDER / name).read_text("utf-8") for name in names)


@cache
def stylesheet() -> str:
    tracks = "".join(f".lcp-safe-{k}{{--safe:{k}%}}" for k in range(101))
    return html.stylesheet() + svg.stylesheet() + _read("card.css") + tracks


@cache
def replay_script() -> str:
    """The widgets' own modules, as a plain script, because a page from a file cannot load modules."""

    def module(name: str, *files: str) -> str:
        body = _read(*files).replace("export default { initialize, render };", "return render;")
        return f"const {name} = (() => {{\n{body}}})();\n"

    return (
        f"{{\n{module('canvas', *CANVAS)}{module('stepper', 'stepper.js')}{_read('replay.js')}}}\n"
    )
