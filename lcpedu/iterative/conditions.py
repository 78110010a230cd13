"""What chapter 9 asks of M, ω, λ, E and K, evaluated."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..core import floats, spelling
from ..core.floats import Array
from ..core.hypotheses import is_indefinite, is_small, is_symmetric


class Conditions(NamedTuple):
    """For a symmetric M, f falls with every sweep if `gamma` > 0, that is for ω < `omega_limit`.

    `gamma` is the best γ in (9.10). `sor_limit` is what (9.19) allows ω to be, and equals
    `omega_limit` when K is a triangle of a symmetric M. For any M, `ahn_radius` below 1 proves
    convergence (theorem 9.23). What M is too large to allow is None.
    """

    symmetric: bool
    gamma: float | None
    omega_limit: float | None
    sor_limit: float
    ahn_radius: float | None


def coupling(M: Array, way: int) -> Array:
    """K for a sweep in this direction."""
    return np.tril(M, -1) if way > 0 else np.triu(M, 1) if way < 0 else np.zeros_like(M)


@np.errstate(all="ignore")
def conditions(M: Any, E: Array, Ks: Any, omega: float, lam: float) -> Conditions:
    """`Ks(M)` lists the K of each kind of sweep that the scheme takes."""
    largest = (M.diagonal() * E).max()
    sor_limit = float(2 / (lam * largest)) if largest > 0 else math.inf
    if not is_small(M):
        return Conditions(is_symmetric(M), None, None, sor_limit, None)
    A, root = floats.dense(M), np.sqrt(E)
    couplings = Ks(A)
    excess = [((A / 2 - K) + (A / 2 - K).T) / 2 for K in couplings]
    margins = [np.diag(1 / (lam * omega * E)) - X for X in excess]
    scaled = [root[:, None] * X * root for X in excess]
    if not np.isfinite([*margins, *scaled]).all():
        return Conditions(is_symmetric(M), None, None, sor_limit, None)
    gamma = min(np.linalg.eigvalsh(X)[0] for X in margins)
    top = max(np.linalg.eigvalsh(X)[-1] for X in scaled)
    limit = float(1 / (lam * top)) if top > 0 else math.inf
    return Conditions(
        is_symmetric(M), float(gamma), limit, sor_limit, ahn_radius(A, E, couplings, omega, lam)
    )


@np.errstate(all="ignore")
def ahn_radius(M: Array, E: Array, Ks: list[Array], omega: float, lam: float = 1.0) -> float:
    """ρ(Q) for Q = (I − ωE|K|)⁻¹·|I − ωE(M − K)|, which bounds the error's growth in one sweep."""
    eye, step, Q = np.eye(len(M)), omega * E[:, None], np.eye(len(M))
    for K in Ks:
        old = lam * abs(eye - step * (M - K)) + (1 - lam) * eye
        try:
            Q = np.linalg.solve(eye - lam * step * abs(K), old) @ Q
        except np.linalg.LinAlgError:
            return math.inf
    return (
        float(abs(np.linalg.eigvals(Q)).max() ** (1 / len(Ks)))
        if np.isfinite(Q).all()
        else math.inf
    )


def unmet_hypotheses(M: Any, omega: float, lam: float, limit: float | None) -> list[str]:
    """Which hypotheses of corollary 9.3 fail, if the scheme needs ω below `limit`."""
    found, diagonal = [], M.diagonal()
    for j in np.flatnonzero(diagonal <= 0)[:1]:
        found.append(f"the diagonal of M has {spelling.number(float(diagonal[j]))} in row {j + 1}")
    if not is_symmetric(M):
        found.append("M is not symmetric")
    if is_indefinite(M):
        found.append("M is not positive semidefinite")
    if limit is not None and omega >= limit * (1 - 1e-12) and (not found or lam * omega >= 2):
        found.append(
            f"λω = {spelling.rounded(lam * omega, 3)} is not below {spelling.rounded(lam * limit, 3)}"
        )
    return found
