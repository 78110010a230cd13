"""The answer to a program, in its own variables."""

from collections.abc import Sequence
from functools import cached_property

from ..core import exact, spelling
from ..core.exact import ZERO, Vector, rational, rationals
from ..core.problem import LCP, variable_names
from ..core.result import Status, exact_z
from ..formats.work.figures import NOTHING, Figure, values
from ..formats.work.items import Conclusion, Value
from ..models.program import Program, constraints_of, objective_of, standard_form_of
from ..models.solving import ProgramResult, findings_of, multipliers
from .answers import Answers, Figures, agree, points_in, solution_near, spelled
from .follower import Follower
from .multipliers import MULTIPLIERS, SLACKS, KKTSet
from .report import Marks

_OBJECTIVE = {"objective", "Z", "P", "C", "J"}


class ProgramAnswers(Answers):
    """Pair i of `problem` is pair `order[i]` of the program's own LCP."""

    def __init__(
        self,
        program: Program,
        problem: LCP,
        order: Sequence[int],
        follower: Follower,
        marks: Marks,
        in_floats: bool,
    ) -> None:
        super().__init__(problem, follower, marks, in_floats)
        self._program, self._order, self._form = program, order, standard_form_of(program)
        self._x: Figures | None = None

    @cached_property
    def _result(self) -> ProgramResult:
        return self._program.solve()

    @property
    def vectors(self) -> dict[str, Sequence[str]]:
        x = self._program.variables
        return {
            key: names for key, names in (super().vectors | {"": x, "x": x}).items() if key not in x
        }

    def knows(self, claim: Value) -> bool:
        stem = claim.label.rstrip("0123456789")
        letters = {spelling.split_name(x)[0] for x in variable_names(self.problem)}
        return super().knows(claim) or stem in {*_OBJECTIVE, *MULTIPLIERS, *SLACKS, *letters}

    def _in_order(self, z: Vector) -> Vector:
        return tuple(z[self._order.index(i)] for i in range(len(z)))

    def judge(self, claims: Sequence[Value], conclusions: Sequence[Conclusion]) -> None:
        n, stated = (
            self.problem.n,
            [
                c
                for c in claims
                if len(c.figures) == 1 and c.label in _OBJECTIVE - {*self._program.variables}
            ],
        )
        if "z" not in self._program.variables and n > 1 and self.run.iterations:
            stated += [c for c in claims if len(c.figures) == 1 and c.label == "z"]
        rest = [
            c._replace(label="z")
            if not c.label and len(c.figures) == n != len(self._program.variables)
            else c
            for c in claims
            if c not in stated
        ]
        for line, point in points_in(rest, self.vectors):
            self._point(line, point, bool(conclusions))
        best = findings_of(self._result).x
        right = best and objective_of(self._program).at(best)
        # A maximum is often found as the minimum of the negated objective, and both are stated.
        is_turned = right and any(c.figures[0].agrees(right) for c in stated)
        for line, _, (value,), _ in stated:
            if not (is_turned and right and value.agrees(-right)):
                self._objective(line, value)
        if not self.achieved and conclusions:
            self._verdict(conclusions, claims)
        if not self._in_floats and not any(m.kind == "answer" for m in self.marks.mistakes):
            self._beside(rest)

    def _beside(self, claims: Sequence[Value]) -> None:
        """Whatever else is said of the optimum has to be true of it too."""
        now, best, n = self.follower.now, findings_of(self._result).x, self.problem.n
        own = self._in_order(tuple(map(now.value, range(n)))) + self._in_order(now.z)
        if self._x is not None:
            x = best if best and agree(self._x, best) else values(self._x)
        elif self.follower.pivots and not now.ended:
            return
        else:
            x = self._form.x(own[n:]) if now.solved else best or ()
        is_named = bool(self.follower.pivots or self.follower.has_rows)
        points = KKTSet(self._program, x, self.problem, self._order) if x else None
        for claim in claims if points else ():
            assert points
            readings, figures = points.readings(claim, is_named), claim.figures
            if self._is_carried and any(
                agree(figures, exact.times(tuple(r.forms), own)) for r in readings
            ):
                continue
            if not readings or any(points.narrow(r, figures) for r in readings):
                continue
            if point := own if self._is_carried else points.point:
                (what, forms), is_one = readings[0], len(figures) == 1
                right = exact.times(tuple(forms), point)
                cause = "sign" * agree(figures, exact.scaled(-1, right))
                due = ", ".join(a.spelled(b) for a, b in zip(figures, right))
                wanted, found = (
                    (due, figures[0].spelled()) if is_one else (f"({due})", spelled(figures))
                )
                what = what if what[-1].isnumeric() else f"the {what}"
                message = f"At that optimum, {what} should be {wanted}, not {found}."
                self._wrong(
                    claim.line,
                    message + " The sign is wrong." * bool(cause),
                    rationals(values(figures)),
                    rationals(right),
                    cause,
                )

    def _point(self, line: int, point: dict[str, Figure], concluded: bool) -> None:
        variables, now = self._program.variables, self.follower.now
        has_pivoted = self.follower.pivots > 0
        if not {*variables} & point.keys() or {*self.problem.z_names} - {
            *variables
        } <= point.keys() >= {*self.problem.z_names} != {*variables}:
            super()._point(line, point, concluded)
            if self.solutions:
                self._x = [*map(Figure, self._form.x(self._in_order(self.solutions[-1])))]
            return
        x, is_whole = [point.get(name, NOTHING) for name in variables], {*variables} <= point.keys()
        own = self._form.x(self._in_order(now.z))
        is_own = (has_pivoted or self.follower.has_rows) and agree(x, own)
        if (is_own and now.solved and not self.follower.mistakes) or not self._fault(x):
            self._x, self.achieved = (
                x,
                f"x = {spelled(x)} is {'a KKT point' if self._fault(x) else 'an optimum'}.",
            )
        elif is_own and self._is_carried:
            self._x = x
        elif concluded or (
            has_pivoted and not now.ended and (not is_whole or self.problem.artificial in point)
        ):
            return
        elif (
            not is_whole
            and not has_pivoted
            and (best := findings_of(self._result).x)
            and all(point[k].agrees(a) for k, a in zip(variables, best) if k in point)
        ):
            self.missing = (
                f"Give {spelling.series(spelling.name(k) for k in variables if k not in point)} "
                "too."
            )
        else:
            self._x = x
            self._wrong(
                line,
                f"x = {spelled(x)} is no optimum: {self._fault(x)}.",
                rationals(values(x)),
                self._result.x,
            )

    def _fault(self, x: Figures) -> str:
        program, best, point = self._program, findings_of(self._result).x, values(x)
        if best and agree(x, best):
            return ""
        for name, a in zip(program.variables, point):
            if a < 0 and name not in program.free:
                return f"{spelling.name(name)} is negative"
        for i, row in enumerate(constraints_of(program), 1):
            if row.slack(point) < 0 or (row.relation == "=" and row.slack(point)):
                return f"it breaks constraint {i}"
        if best is None:
            return (
                "the objective has no bound"
                if self._result.status == Status.UNBOUNDED
                else "that could not be confirmed"
            )
        value = objective_of(program).at(point)
        return (
            ""
            if value == objective_of(program).at(best)
            else f"its objective, {spelling.number(value)}, can be improved"
        )

    def _objective(self, line: int, value: Figure) -> None:
        own = self._form.x(self._in_order(self.follower.now.z)) if self.follower.pivots else None
        points = [x for x in (findings_of(self._result).x, self._x and values(self._x), own) if x]
        if any(value.agrees(objective_of(self._program).at(x)) for x in points):
            self.missing = self.missing or "Give the point at which it is reached."
        elif points:
            right = objective_of(self._program).at(points[0])
            cause = "sign" * value.agrees(-right)
            remark = " The sign is wrong." * bool(cause)
            self._wrong(
                line,
                f"The optimal value is {value.spelled(right)}, not {value.spelled()}.{remark}",
                rational(value.value),
                rational(right),
                cause,
            )
        else:
            self._wrong(line, "The program has no optimal value.", rational(value.value))

    def _verdict(self, conclusions: Sequence[Conclusion], claims: Sequence[Value]) -> None:
        """After a ray, "infeasible" may be said of the LCP. The last word is on the program."""
        status, follower = self._result.status, self.follower
        line, finding = next(
            (c for c in reversed(conclusions) if c.finding != "ray"), conclusions[-1]
        )
        is_on_ray = follower.on_ray or any(c.finding == "ray" for c in conclusions)
        has_none = status in (Status.INFEASIBLE, Status.UNBOUNDED)
        if finding == status or (has_none and finding in ("no solution", "no optimum")):
            self.achieved = f"The program is {status}."
        elif finding == "ray" or (is_on_ray and finding in ("infeasible", "no solution")):
            self._conclusion(Conclusion(line, finding), claims)
        elif not follower.mistakes:
            self._wrong(
                line,
                f"The program is {status}." if has_none else "The program has an optimum.",
                cause="ray" * is_on_ray,
            )

    def judge_multipliers(self, claims: Sequence[Value]) -> None:
        """Of the KKT conditions at the x that was given."""
        rows, self.marks.steps = constraints_of(self._program), 2
        letters = {"multipliers", "u", "y", "lam", "mu", "", "v", "π"} - {*self._program.variables}
        given = [
            c
            for c in claims
            if c.label in letters
            and len(c.figures) == len(rows)
            and (c.label or c is not claims[0])
        ]
        single = [
            c
            for c in claims
            if c.label.rstrip("0123456789") in {*letters, "λ", "μ"} - {""}
            and c.label[-1].isdigit()
            and c.label not in self._program.variables
        ]
        self.judge([c for c in claims if c not in given and (given or c not in single)], [])
        self.marks.done = float(self._x is not None)
        u = given[-1].figures if given else tuple(c.figures[0] for c in single)
        if self._x is None or len(u) != len(rows):
            self.achieved, self.missing = (
                "",
                "Give x, and one multiplier for each constraint, as in multipliers = (1, 0).",
            )
            return
        z = exact_z(self._result)
        right = multipliers(self._program, z) if z else None
        if (right and agree(u, right)) or self._satisfies(self._x, u):
            self.achieved = self.achieved and "The KKT conditions hold."
        else:
            negative = next(
                (
                    i
                    for i, (a, row) in enumerate(zip(u, rows), 1)
                    if a.value < 0 and row.relation != "="
                ),
                None,
            )
            slack = next(
                (
                    i
                    for i, (a, row) in enumerate(zip(u, rows), 1)
                    if a.value and row.slack(values(self._x))
                ),
                None,
            )
            why = (
                f"multiplier {negative} is negative"
                if negative
                else f"constraint {slack} is slack, so its multiplier must be 0"
                if slack
                else "the gradients do not balance"
            )
            line = (given or single)[-1].line
            self._wrong(
                line,
                f"The multipliers {spelled(u)} fail: {why}.",
                rationals(values(u)),
                self._result.multipliers,
                "sign" * bool(negative),
            )

    def _satisfies(self, x: Figures, u: Figures) -> bool:
        form, size = self._form, self.problem.n
        signs = [
            multipliers(self._program, exact.unit(len(form.columns) + k, size))[i]
            for k, (i, _) in enumerate(form.rows)
        ]
        parts = [(x[j], s) for j, s in form.columns] + [
            (u[i], s) for (i, _), s in zip(form.rows, signs)
        ]
        twins = {k for pair in form.twins() for k in pair}
        z = [
            NOTHING if k in twins and s * a.value < ZERO else a if s > 0 else -a
            for k, (a, s) in enumerate(parts)
        ]
        return solution_near(self._program.to_lcp(), z) is not None
