"""The scripts of the widgets."""

from pathlib import Path

from ...pictures.player import assets


def script(*names: str) -> str:
    """A widget's module: `link.js`, which defines its `initialize`, and then its own files."""
    own = [Path(__file__).with_name(name) for name in ("link.js", *names)]
    return "\n".join(
        (file if file.exists() else assets.FOLDER / file.name).read_text("utf-8") for file in own
    )
