"""The scripts of the widgets that have their own."""

from pathlib import Path


def script(name: str) -> str:
    """A widget's module: `link.js`, which defines its `initialize`, and then its own file."""
    return "\n".join(
        Path(__file__).with_name(part).read_text("utf-8") for part in ("link.js", name)
    )
