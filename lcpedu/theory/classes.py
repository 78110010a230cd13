"""The classes of matrices, each decided exactly or declared undecided."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from ..core import entries
from ..core.display import Shown
from ..core.exact import Matrix
from ..core.problem import LCP
from .guarantees import Guarantee, guarantees
from .membership import Membership
from .verdict import Verdict

MAX_CLASSIFY_N = 60

_NAMES = {
    "symmetric": "symmetric",
    "skew-symmetric": "skew",
    "PD": "PD",
    "PSD": "PSD",
    "P": "P",
    "P0": "P0",
    "nondegenerate": "nondegenerate",
    "strictly copositive": "strictly_copositive",
    "copositive-plus": "copositive_plus",
    "copositive": "copositive",
    "column sufficient": "column_sufficient",
    "row sufficient": "row_sufficient",
    "sufficient": "sufficient",
    "P*(κ)": "handicap",
    "Z": "Z",
    "H": "H",
    "Q": "Q",
}
_ALIASES = {
    "p*": "sufficient",
    "p*kappa": "p*κ",
    "positivedefinite": "pd",
    "copositive+": "copositiveplus",
}
_ALIASES |= {"positivesemidefinite": "psd", "skew": "skewsymmetric"}


def classify(M: Any, *, kappa: Any = None, copositive_plus: str = "murty") -> Classification:
    """Map each class of matrices to a verdict on M, which may also be given as an LCP.

    `kappa` adds the class "P*(κ)". `copositive_plus="friedman"` adds his premise Mx ≥ 0.

    >>> classes = classify([[1, 2], [0, 1]])
    >>> classes["P"].holds, classes["PD"].holds, classes["PD"].witness
    (True, False, (-1, 1))
    """
    if not isinstance(M, LCP):
        M = LCP(M, [0] * (M.shape[0] if hasattr(M, "tocsr") else len(entries.matrix(M, "M"))))
    if M.n > MAX_CLASSIFY_N:
        raise ValueError(
            f"M is {M.n}×{M.n}; classify takes n up to {MAX_CLASSIFY_N}, "
            "so try a principal submatrix: most classes pass to it."
        )
    if kappa is not None and (kappa := entries.number(kappa, "kappa (κ)")) < 0:
        raise ValueError(f"kappa (κ) is {kappa}; expected 0 or more.")
    book = entries.choice(copositive_plus, "copositive_plus", ("murty", "friedman"))
    return Classification(M._exact.M, kappa, book == "friedman")


@lru_cache(maxsize=128)
def _key(name: object) -> str:
    key = re.sub(r"[^\w*+]|_", "", unicodedata.normalize("NFKC", str(name)).lower())
    return _ALIASES.get(key, key)


def class_named(name: str, among: Iterable[str]) -> str | None:
    return next((known for known in among if _key(known) == _key(name)), None)


class Classification(Shown, Mapping[str, Verdict]):
    """Class names to verdicts, each worked out when it is first asked for."""

    def __init__(self, M: Matrix, kappa: Fraction | None = None, friedman: bool = False) -> None:
        self._M, self._kappa, self._tests = M, kappa, Membership(M, kappa, friedman)
        self._names = [name for name in _NAMES if kappa is not None or name != "P*(κ)"]

    def __getitem__(self, name: str) -> Verdict:
        if known := class_named(name, self._names):
            return getattr(self._tests, _NAMES[known])
        raise KeyError(f"{name!r}; expected one of {', '.join(self._names)} (P*(κ) needs kappa)")

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    @property
    def guarantees(self) -> list[Guarantee]:
        """(method, promise, theorem) for each method that a theorem promises to work on M."""
        return guarantees(self, self._M)

    def __repr__(self) -> str:
        return f"<M is {', '.join(name for name in self if self[name]) or 'in no class'}>"


def matrix_of(found: Classification) -> Matrix:
    return found._M


def kappa_of(found: Classification) -> Fraction | None:
    return found._kappa
