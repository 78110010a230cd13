"""Problems in files."""

import json
import os
from pathlib import Path

from ..problem import LCP

_FIELDS = ("w_names", "z_names", "artificial", "title")


def load(path: str | os.PathLike[str]) -> LCP:
    """The LCP in a JSON file with the fields "M" and "q"."""
    file = Path(path)
    try:
        # Decimals stay text, so that no digit is lost on the way through a float.
        fields = json.loads(file.read_bytes(), parse_float=str)
    except json.JSONDecodeError as error:
        raise ValueError(
            f"{file.name} is not JSON: {error.msg} at line {error.lineno}, column {error.colno}."
        ) from None
    if not isinstance(fields, dict) or not {"M", "q"} <= fields.keys():
        raise ValueError(f'{file.name} holds no problem; expected the fields "M" and "q".')
    return LCP(fields["M"], fields["q"], **{key: fields[key] for key in _FIELDS if key in fields})
