"""Whether a typed text is made of formulas or of matrices."""

import re

from .algebra import words
from .algebra.symbols import prepared
from .matrices.conventions import read_convention
from .matrices.game import read_pairs
from .matrices.literals import OPENING
from .matrices.named import part_names
from .matrices.tables import ROW_OF_NUMBERS
from .source import GLANCE, Source

_ASSIGNED_MATRIX = re.compile(rf"(?:=|<-)\s*+(?={OPENING})[^\n<>≤≥=]{{0,80}}?\d[ \t]*[ \t,;\]]")
_RELATED = re.compile(r"[^\W\d].*[=≤≥<>⊥]|[=≤≥<>⊥].*[^\W\d]")
# A term such as 2x or + y, or a variable against a number. A title seldom has these.
_TERMS = re.compile(
    r"[\d)] *\*? *[a-df-z]|[-+] *[^\W\d]\w*+(?! *[=:])|[^\W\d_Mq][_{[(]*[\d₀-₉][)\]}]? *[=≤≥<>⊥]"
    r"|[≤≥<>]=? *-?[1-9]"
)


def is_algebra(source: Source, text: str, bare: str) -> bool:
    """`bare` is the text without comments and LaTeX."""
    if _ASSIGNED_MATRIX.search(bare[: 100 * GLANCE]) and (
        part_names(bare) or re.search(r"[Mq] *[\])] *=", bare)
    ):
        return False
    trial = Source(text, source.kind)
    formulas = prepared(trial, text[:GLANCE])
    rows = len(ROW_OF_NUMBERS.findall(bare[:GLANCE]))
    lines = read_convention(trial, formulas)[0].split("\n")
    relations = sum(bool(_RELATED.search(x[:300] + x[-300:]) and _TERMS.search(x)) for x in lines)
    if words.SENSE.search(formulas) and relations >= rows:
        return bool(relations) or not read_pairs(trial, bare)
    if part_names(formulas) & {"M", "q"} and not re.search("[wz]", formulas):
        return False
    return relations > rows and not read_pairs(trial, bare)
