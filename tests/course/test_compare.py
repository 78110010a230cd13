from lessons import quoted_in

import lcpedu
from lcpedu import example


@quoted_in("compare")
def test_the_numbers_in_the_prose():
    yield f"It needs {lcpedu.sor(example('murty-exponential', n=12)).iterations} sweep"
