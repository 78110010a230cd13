"""How principal pivoting ends."""

from ..core.problem import exact_data
from ..core.result import exact_certificate, exact_z
from ..pivoting.principal import PrincipalRun
from .document import Block, outcome
from .lemke import cycle_of, ending
from .problem import farkas_check, solution


@ending.register
def _(run: PrincipalRun) -> list[Block]:
    blocks: list[Block] = [outcome(run.message, run.success)]
    if z := exact_z(run):
        blocks.append(solution(run.problem, z, exact_data(run.problem).w(z)))
    if v := exact_certificate(run):
        blocks += farkas_check(run.problem, v)
    return blocks + cycle_of(run.cycle)
