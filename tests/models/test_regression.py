import numpy as np
import pytest
from helpers import arrays

import lcpedu
from lcpedu import lemke


@pytest.mark.slow
def test_on_concave_data_sor_crawls_where_lemke_finishes():
    t = np.arange(100)
    model = lcpedu.ConvexRegression(-((t - 30) ** 2))
    line = np.polyval(np.polyfit(t, -((t - 30) ** 2), 1), t)
    assert np.array(model.solve().x, float) == pytest.approx(line)
    assert model.fit(lemke(model.to_lcp(), exact=False).z) == pytest.approx(line, abs=1e-3)
    assert np.linalg.cond(arrays(model.to_lcp())[0]) == pytest.approx(3e6, rel=0.2)
    assert lcpedu.sor(model.to_lcp(), omega=1.9, max_iterations=5000).status == "iteration_limit"
