from typing import Any

from ..pictures.classes import classes_picture
from ..pictures.writers.matplotlib import Figure, figure
from ..theory.classes import classify


def classes(M: Any) -> Figure:
    """The diagram of inclusions, with the classes that hold M filled in."""
    return figure([classes_picture(classify(M))])
