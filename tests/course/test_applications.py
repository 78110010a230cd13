import numpy as np
from lessons import quoted_in, t

import lcpedu


@quoted_in("applications")
def test_the_numbers_in_the_prose():
    def nearest(point):
        return t(lcpedu.NearestPoint(point, [[1, 3], [5, 4], [5, 2], [4, 0]]).solve().x)

    yield f"the answer is {nearest([-2, -1])}"
    yield f"{nearest([7, 3])} is inside an edge"
    yield f"{nearest([0, 5])} is a vertex"
    market = lcpedu.example_model("market").solve()
    yield f"prices are {t(market.prices)}. Each is its cost plus {market.multipliers[0]}"
    free = lcpedu.Market(c=[2, 3], B=np.eye(2), D=[[-2, 1], [0, -1]], d=[10, 12]).solve()
    yield f"{t(free.prices)}, and buyers want {t(free.quantities)}. So it takes a capacity of {sum(free.x)}"
