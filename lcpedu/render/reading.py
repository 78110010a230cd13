"""What a typed problem was read as, for its owner to compare with the page."""

from collections.abc import Sequence

from ..core import spelling
from ..core.exact import Matrix, negated
from ..core.problem import LCP, exact_data
from ..models.game import Game, is_in_losses, payoffs_of
from ..models.program import Program, QuadraticProgram, constraints_of
from .document import Block, Name, Paragraph, Part, Phrase, joined, math, names, say, vector
from .program import objective, relation

# With more numbers than this, the size has to stand for the problem.
_MOST_SHOWN = 42


def read_as(
    problem: LCP | Program | Game, assumed: Sequence[str], doubts: Sequence[str] = ()
) -> list[Block]:
    if isinstance(problem, LCP):
        words = _lcp(problem)
    else:
        words = _game(problem) if isinstance(problem, Game) else _program(problem, assumed)
    return [Paragraph(say("Read as {}.", words)), *(Paragraph((doubt,), "bad") for doubt in doubts)]


def _rows(A: Matrix) -> Phrase:
    return math("[{}]", joined((joined(row, math(", ")[0]) for row in A), math("; ")[0]))


def _lcp(problem: LCP) -> Phrase:
    if problem.n * (problem.n + 1) > _MOST_SHOWN:
        return say("the LCP $w = q + Mz$ with $n = {}$", problem.n)
    M, q = exact_data(problem)
    usual = problem.z_names[0] == "z1"
    named = () if usual else say(", in $z = {}$", names(problem.z_names))
    return say("the LCP $w = q + Mz$ with $M = {}$ and $q = {}${}", _rows(M), vector(q), named)


def _game(game: Game) -> Phrase:
    (m, n), is_zero_sum = game.shape, negated(payoffs_of(game)[0]) == payoffs_of(game)[1]
    kind = f"a {m}×{n} {'zero-sum ' * is_zero_sum}game"
    if 2 * m * n > _MOST_SHOWN:
        return (kind,)
    A, B = (_rows(negated(P) if is_in_losses(game) else P) for P in payoffs_of(game))
    verb = "loses" if is_in_losses(game) else "receives"
    return say("{} in which the row player {} ${}$ and the column player ${}$", kind, verb, A, B)


def _program(program: Program, assumed: Sequence[str]) -> Phrase:
    kind = "quadratic" if isinstance(program, QuadraticProgram) else "linear"
    sense = "maximize" if program.maximizing else "minimize"
    variables, rows = program.variables, constraints_of(program)
    stated = [x for x in variables if x not in program.free and x not in assumed]
    groups = (stated, math(" ≥ 0")), (assumed, say("$ ≥ 0$ (assumed)")), (program.free, (" free",))
    if len(variables) * (len(rows) + 1) > _MOST_SHOWN:
        signs = [(spelling.count(len(group), "variable"), *sign) for group, sign in groups if group]
        goal: Part = f"under {spelling.count(len(rows), 'constraint')}"
    else:
        signs = [(*joined(map(Name, group), ", "), *sign) for group, sign in groups if group]
        limits = joined((relation(variables, row) for row in rows), ", ")
        goal = say("{} subject to {}", objective(program), limits) if rows else objective(program)
    return say("a {} program: {} {}, with {}", kind, sense, goal, joined(signs, " and "))
