from lessons import quoted_in, t

import lcpedu
from lcpedu import enumerate_solutions, example, lemke


@quoted_in("museum")
def test_the_numbers_in_the_prose():
    path, other, loop = (len(c.rooms) for c in lcpedu.museum(example("museum")).corridors)
    yield f"has {path + other + loop} rooms, and Lemke's path visits {path}"
    yield f"loop of {loop}"
    (missed,) = set(enumerate_solutions(example("museum")).points) - {lemke(example("museum")).z}
    yield f"second solution, z = {t(missed)}"
    (corridor,) = lcpedu.museum(example("murty-exponential")).corridors
    yield f"single corridor of {len(corridor.rooms)} rooms"
