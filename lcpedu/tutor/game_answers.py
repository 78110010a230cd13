"""The answer to a game: a pair of mixed strategies."""

from collections.abc import Sequence

from ..core import exact, spelling
from ..core.exact import ONE, ZERO, Vector, rationals
from ..formats.work.figures import NOTHING, values
from ..formats.work.items import Conclusion, Value
from ..models.game import MAX_STRATEGIES, Game, best_replies, lemke_howson, mixes_of, payoffs_of
from .answers import Answers, Figures, agree, spelled
from .follower import Follower
from .report import Marks

_PLAYERS = {"x": 0, "p": 0, "y": 1, "q": 1}


class GameAnswers(Answers):
    def __init__(self, game: Game, follower: Follower, marks: Marks) -> None:
        super().__init__(best_replies(game), follower, marks)
        self._game, self.run = game, lemke_howson(game, (follower.now.first or 0) % self.problem.n)

    def judge(self, claims: Sequence[Value], conclusions: Sequence[Conclusion]) -> None:
        mixes: dict[int, Figures] = {}
        for line, label, figures, _ in self._vectors(claims):
            mixes[_PLAYERS.get(label, len(mixes))] = figures
            if len(mixes) == 2:
                self._pair(line, mixes.pop(0), mixes.pop(1))
        if mixes and not self.achieved:
            self.missing = "Give both strategies, x and y."
        for conclusion in conclusions[:1] if not (self.achieved or self.follower.mistakes) else ():
            self._wrong(conclusion.line, "Every game has an equilibrium, and the path reaches one.")

    def _vectors(self, claims: Sequence[Value]) -> list[Value]:
        """x₁ = 1/3 and x₂ = 2/3 are gathered into one."""
        found = [c for c in claims if c.label in _PLAYERS or not c.label]
        named = {c.label: c for c in claims if len(c.figures) == 1}
        for letter, count in zip("xy", self._game.shape):
            parts = [named.get(f"{letter}{i + 1}") for i in range(count)]
            for first in [part for part in parts if part][:1]:
                found.append(
                    Value(first.line, letter, tuple(p.figures[0] if p else NOTHING for p in parts))
                )
        return found

    def _pair(self, line: int, x: Figures, y: Figures) -> None:
        m, z = self._game.shape[0], self.follower.now.z
        own = [exact.scaled(ONE / (sum(part, ZERO) or ONE), part) for part in (z[:m], z[m:])]
        if self._is_carried and agree(x, own[0]) and agree(y, own[1]):
            return
        fault, cause = self._fault(values(x), values(y))
        if fault and any(a.unit for a in (*x, *y)):
            known = (
                self._game.equilibria()
                if sum(self._game.shape) <= MAX_STRATEGIES
                else [self.run.equilibrium]
            )
            fault *= not any(agree(x, mixes_of(e)[0]) and agree(y, mixes_of(e)[1]) for e in known)
        pair = f"x = {spelled(x)} and y = {spelled(y)}"
        if fault:
            found = (rationals(values(x)), rationals(values(y)))
            self._wrong(
                line, f"{pair} are no equilibrium: {fault}.", found, (self.run.x, self.run.y), cause
            )
        elif (
            self.follower.now.solved
            and not self.achieved
            and not (agree(x, own[0]) and agree(y, own[1]))
        ):
            reached = "x = {} and y = {}".format(*map(spelling.vector, own))
            self._wrong(
                line, f"{pair} are an equilibrium, but the last dictionary gives {reached}."
            )
        else:
            self.achieved = f"{pair} are an equilibrium."

    def _fault(self, x: Vector, y: Vector) -> tuple[str, str]:
        game = self._game
        for letter, mix, count in zip("xy", (x, y), game.shape):
            if len(mix) != count or min(mix) < 0:
                return f"{letter} should have {count} entries, none of them negative", ""
            if sum(mix) != 1:
                return f"{letter} sums to {spelling.number(sum(mix, ZERO))}, not 1", "scaling"
        for mix, payoffs, names in (
            (x, exact.times(payoffs_of(game)[0], y), game.row_names),
            (y, exact.times(exact.transpose(payoffs_of(game)[1]), x), game.column_names),
        ):
            best = payoffs.index(max(payoffs))
            for name, p, payoff in zip(names, mix, payoffs):
                if p and payoff < payoffs[best]:
                    return f"{name} is played, but {names[best]} does better", ""
        return "", ""
