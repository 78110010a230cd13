"""The KKT and Fritz John conditions of a smooth program (Friedman, §6 and §7)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ..core import entries
from ..core.display import Shown
from ..pivoting.enumeration import subsets
from . import polynomials

if TYPE_CHECKING:
    import sympy

MAX_ACTIVE = 8


class Conditions(NamedTuple):
    """Lists of sympy relations, in the program's variables and the `multipliers`."""

    multipliers: tuple[sympy.Symbol, ...]
    stationarity: list[Any]
    feasibility: list[Any]
    signs: list[Any]
    complementarity: list[Any]


@dataclass(frozen=True, eq=False, repr=False)
class PointTest(Shown):
    """What the conditions say of one point. Constraints are counted from 0.

    `multipliers` is u for a KKT point, and `fritz_john_multipliers` is (u₀, u). If the point is
    feasible but no KKT point, f falls along `direction` and no active g rises, to first order.
    """

    program: SmoothProgram
    point: tuple[Any, ...]
    message: str
    feasible: bool
    active: tuple[int, ...] = ()
    multipliers: tuple[Any, ...] | None = None
    fritz_john_multipliers: tuple[Any, ...] | None = None
    direction: tuple[Any, ...] | None = None

    @property
    def kkt(self) -> bool:
        return self.multipliers is not None

    @property
    def fritz_john(self) -> bool:
        return self.fritz_john_multipliers is not None

    def __repr__(self) -> str:
        return f"<PointTest: {self.message}>"


@dataclass(frozen=True, repr=False)
class SmoothProgram(Shown):
    """Minimize f(x) subject to each g(x) ≤ 0, or = 0 for those in `equalities`. x is free.

    >>> from sympy.abc import x, y
    >>> disc = SmoothProgram.minimize(x + y, [x**2 + y**2 <= 2])
    >>> disc.test([-1, -1]).multipliers
    (1/2,)
    """

    variables: tuple[sympy.Symbol, ...]
    f: sympy.Expr
    g: tuple[sympy.Expr, ...]
    equalities: tuple[int, ...] = ()
    title: str = field(default="", compare=False)

    @classmethod
    def minimize(cls, objective: Any, constraints: Any = (), *, title: str = "") -> SmoothProgram:
        import sympy

        f = polynomials.expression(objective, "The objective")
        read = [
            polynomials.relation(constraint, f"Constraint {i + 1}")
            for i, constraint in enumerate(polynomials.relations(constraints))
        ]
        g = tuple(-left if kind == "≥" else left for left, kind in read)
        names = polynomials.in_name_order(x.name for e in (f, *g) for x in e.free_symbols)
        if not names:
            raise ValueError("The program has no variable; expected at least one.")
        plain = {sympy.Symbol(name, real=True): sympy.Symbol(name) for name in names}
        equalities = tuple(i for i, (_, kind) in enumerate(read) if kind == "=")
        f, *rest = (e.xreplace(plain) for e in (f, *g))
        return cls(tuple(plain.values()), f, tuple(rest), equalities, entries.title(title))

    @classmethod
    def maximize(cls, objective: Any, constraints: Any = (), *, title: str = "") -> SmoothProgram:
        """The same as minimizing the negated objective."""
        negated = -polynomials.expression(objective, "The objective")
        return cls.minimize(negated, constraints, title=title)

    def conditions(self, *, fritz_john: bool = False) -> Conditions:
        """The KKT conditions. Fritz John's have a further multiplier on f, and not all may be 0."""
        import sympy

        taken = {x.name[0] for x in self.variables}
        letter = next((c for c in "uλνηξ" if c not in taken), "multiplier")
        u0, *u = (sympy.Symbol(f"{letter}{i}") for i in range(len(self.g) + 1))
        lagrangian = (u0 if fritz_john else 1) * self.f + sum(a * g for a, g in zip(u, self.g))
        inequalities = [i for i in range(len(u)) if i not in self.equalities]
        leading = [u0] * fritz_john
        return Conditions(
            (*leading, *u),
            [sympy.Eq(slope, 0, evaluate=False) for slope in self._gradient(lagrangian)],
            [
                sympy.Rel(g, 0, "<=" if i in inequalities else "==", evaluate=False)
                for i, g in enumerate(self.g)
            ],
            [a >= 0 for a in leading + [u[i] for i in inequalities]],
            [sympy.Eq(u[i] * self.g[i], 0, evaluate=False) for i in inequalities],
        )

    def _gradient(self, function: sympy.Expr) -> list[sympy.Expr]:
        import sympy

        real = {x: sympy.Dummy(real=True) for x in self.variables}
        back = {dummy: x for x, dummy in real.items()}
        return [function.xreplace(real).diff(x).xreplace(back) for x in real.values()]

    def test(self, point: Any) -> PointTest:
        """Test a point, given in the order of `variables` or as a mapping from them."""
        import sympy

        at = self._read_point(point)
        x = tuple(at.values())

        def value(function: sympy.Expr, what: str) -> sympy.Expr:
            result = _simple(function.xreplace(at))
            if not (result.is_real and result.is_finite):
                raise ValueError(f"{what} is {result} at {x}; expected a finite real number.")
            return result

        def gradient(function: sympy.Expr, what: str) -> sympy.Matrix:
            for kink in function.atoms(sympy.Abs):
                if _sign(value(kink, what)) == 0:
                    raise ValueError(f"{what} has a kink at {x}, in {kink}; expected it smooth.")
            return sympy.Matrix(
                [value(e, f"A derivative of {what}") for e in self._gradient(function)]
            )

        signs = [_sign(value(g, f"g{i + 1}")) for i, g in enumerate(self.g)]
        for i, sign in enumerate(signs):
            if sign > 0 or (sign and i in self.equalities):
                return PointTest(self, x, f"Not feasible: it breaks constraint {i + 1}.", False)
        active = {i: gradient(self.g[i], f"g{i + 1}") for i, sign in enumerate(signs) if not sign}
        if len(active) > MAX_ACTIVE:
            raise ValueError(
                f"{len(active)} constraints are active; expected at most {MAX_ACTIVE}."
            )
        return self._verdict(x, gradient(self.f, "f"), active)

    def _read_point(self, point: Any) -> dict[sympy.Symbol, sympy.Expr]:
        if isinstance(point, Mapping):
            named = {str(x): value for x, value in point.items()}
            point = [named.get(x.name) for x in self.variables]
        elif hasattr(point, "flat"):
            point = point.flat() if callable(point.flat) else list(point.flat)
        values = entries.listed(point, "The point", "a list of numbers")
        entries.require_length("The point", len(values), len(self.variables))
        return {
            x: polynomials.expression(value, f"The value of {x}")
            for x, value in zip(self.variables, values)
        }

    def _verdict(self, x: tuple[Any, ...], slope: Any, active: dict[int, Any]) -> PointTest:
        import sympy

        # An equation may be pushed on from either side.
        sides = [(i, s) for i in active for s in ((1, -1) if i in self.equalities else (1,))]
        normals = [s * active[i] for i, s in sides]

        def by_constraint(weights: Sequence[Any]) -> tuple[Any, ...]:
            parts = [
                [s * a for (j, s), a in zip(sides, weights) if j == i] for i in range(len(self.g))
            ]
            return tuple(sympy.Add(*part) for part in parts)

        def result(message: str, **found: Any) -> PointTest:
            return PointTest(self, x, message, True, tuple(active), **found)

        weights, rest = _project(-slope, normals)
        if not any(map(_sign, rest)):
            u = by_constraint(weights)
            message = "A KKT point: −∇f is a blend of the active gradients, with the multipliers u."
            return result(message, multipliers=u, fritz_john_multipliers=(sympy.Integer(1), *u))
        # Lifted by one coordinate, the same projection finds a blend that cancels, or else a
        # direction that is strictly downhill for f and for every active inequality.
        lifted = [
            sympy.Matrix([*g, int(i not in self.equalities)]) for (i, _), g in zip(sides, normals)
        ]
        top = sympy.Matrix([0] * len(x) + [1])
        (u0, *weights), strict = _project(top, [sympy.Matrix([*slope, 1]), *lifted])
        cancelling = None if any(map(_sign, strict)) else (u0, *by_constraint(weights))
        if not cancelling and self.equalities:
            for null in sympy.Matrix.hstack(*(active[i] for i in self.equalities)).nullspace()[:1]:
                found = dict(zip(self.equalities, null))
                cancelling = tuple(found.get(i, sympy.Integer(0)) for i in range(-1, len(self.g)))
        if cancelling:
            message = "A Fritz John point but no KKT point: the active gradients cancel without f."
            return result(message, fritz_john_multipliers=_tidy(cancelling), direction=_tidy(rest))
        message = (
            "Not even a Fritz John point, so no local minimum: f falls in a feasible direction."
        )
        return result(message, direction=_tidy(strict[:-1]))

    def __repr__(self) -> str:
        return f"<SmoothProgram in {', '.join(x.name for x in self.variables)}>"


def _simple(x: sympy.Expr) -> sympy.Expr:
    return x if x.is_Rational else x.simplify()


def _sign(x: sympy.Expr) -> int:
    if not x.is_Rational and x.equals(0):
        return 0
    return bool(x > 0) - bool(x < 0)


def _tidy(values: Sequence[Any]) -> tuple[Any, ...]:
    import sympy

    scale = sympy.gcd(list(values)) if all(x.is_Rational for x in values) else 1
    return tuple(x / abs(scale) for x in values)


def _project(target: Any, edges: Sequence[Any]) -> tuple[list[Any], list[Any]]:
    """The weights of the point of a cone that is nearest to `target`, and what is left over.

    Gradients may be irrational, so this works in sympy: it tries each independent set of edges.
    """
    import sympy

    for chosen in subsets(len(edges), 0, len(target)):
        weights, rest = {}, target
        if chosen:
            B = sympy.Matrix.hstack(*(edges[i] for i in chosen))
            if not _sign(_simple((gram := B.T * B).det())):
                continue
            solved = (gram.adjugate() * B.T * target / gram.det()).applyfunc(_simple)
            weights, rest = dict(zip(chosen, solved)), (target - B * solved).applyfunc(_simple)
        if all(_sign(a) >= 0 for a in weights.values()) and all(
            _sign(e.dot(rest)) <= 0 for e in edges
        ):
            return [weights.get(i, sympy.Integer(0)) for i in range(len(edges))], list(rest)
    raise AssertionError("every point has a projection on a cone")


def gradient_of(program: SmoothProgram, function: sympy.Expr) -> list[sympy.Expr]:
    return program._gradient(function)
