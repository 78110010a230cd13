import numpy as np
import sympy
from helpers import any_problem, arrays, rounds, solves
from lessons import quoted_in, t

from lcpedu import LCP, LinearProgram, epsilon, example, example_model, lemke, simplex


def constants(problem, dictionary):
    """B⁻¹(q, I): each row's plain number, and its coefficients of ε, ε², …"""
    (M, q), n = arrays(problem), problem.n
    columns = {"z0": -np.ones(n)}
    for i in range(n):
        columns |= {f"w{i + 1}": np.eye(n)[i], f"z{i + 1}": -M[:, i]}
    B = np.transpose([columns[name] for name in dictionary.basic])
    return np.linalg.solve(B, np.c_[q, np.eye(n)]).round(9) + 0


def typeset(dictionary):
    def row(name, right):
        terms = [(right.coeff(epsilon, k), rf"\varepsilon^{k}") for k in (1, 2, 3)]
        terms += [(right.coeff(sympy.Symbol(v)), "_".join(v)) for v in dictionary.nonbasic]
        words = [
            f"{'-' if a < 0 else '+'} {abs(a) if abs(a) > 1 else ''}{v}" for a, v in terms if a
        ]
        text = " ".join([str(right.as_coeff_Add()[0] or ""), *words]).lstrip(" +")
        return f"{'_'.join(name)} &= {text}".replace("^1", "")

    return r" \\ ".join(row(*item) for item in dictionary.equations(epsilon=True).items())


@quoted_in("degeneracy")
def test_the_worked_examples():
    problem = example("kostreva")
    naive, run = lemke(problem, ties="first"), lemke(problem)
    total, cycle = naive.iterations, len(naive.cycle)
    yield f"After {total} pivots the naive run is back where it was after {total - cycle}"
    yield f"those {cycle} pivots for ever, although the problem has the solution z = {t(run.z)}"
    assert all(d.values == naive.dictionaries[2].values for d in naive.dictionaries[2:])
    assert run.pivots == [("z0", "w3"), ("z3", "w1"), ("z1", "w2"), ("z2", "z0")]
    yield from map(typeset, run.dictionaries[:2])
    third = run.dictionaries[2]
    for (name, right), row in zip(third.equations().items(), constants(problem, third)):
        cells = ["_".join(name), *map(int, row), right.coeff(sympy.Symbol("z1"))]
        yield " | ".join(map(str, cells)).replace("-", "−")
    yield f"this rule needs {simplex(example_model('beale-cycle')).iterations} pivots"


@quoted_in("degeneracy")
def test_the_exercises():
    e = sympy.Rational(1, 10**4)
    choices = [1 - e + 100 * e**2, 1 - e**2, 1000 * e, 1 - 2 * e**2 + 5 * e**3]
    assert max(choices) == 1 - e**2
    bounds = {"z₂": (2 + 2 * e + e**2) / 2, "z₃": (4 + 4 * e + e**3) / 4, "w₄": 1 + 2 * e - e**4}
    yield f"so {min(bounds, key=bounds.get)} leaves"
    problem = LCP([[2, 0], [1, -1]], [-2, -1])
    yield f"we have the solution z = {t(lemke(problem).z)}"
    run = lemke(problem, prefer_artificial=False)
    assert run.pivots == [("z0", "w1"), ("z1", "w2"), ("z2", "z1")] and run.ray.entering == "w1"
    yield typeset(run.dictionaries[1])


def test_the_rule_is_a_small_nudge_and_a_run_of_the_original_problem():
    degenerate = 0
    for seed in range(rounds(60)):
        problem = any_problem(seed, 4)
        if min(problem.q) >= 0:
            continue
        run = lemke(problem, prefer_artificial=False)
        nudge = sympy.Matrix([sympy.Rational(1, 1000**k) for k in range(1, problem.n + 1)])
        assert lemke(LCP(problem.M, problem.q + nudge), ties="first").pivots == run.pivots
        last = max(i for i, x in enumerate(problem.q) if x == min(problem.q))
        assert run.pivots[0][1] == f"w{last + 1}"
        for dictionary in run.dictionaries[1:]:
            rows = constants(problem, dictionary)
            assert all(tuple(row) > (0,) * len(row) for row in rows)
            degenerate += min(rows[:, 0]) == 0
        assert not run.success or solves(problem, run.z)
    assert degenerate


def test_the_columns_of_w_hold_the_powers():
    for dictionary in lemke(example("kostreva")).dictionaries:
        for name, right in dictionary.equations(epsilon=True).items():
            for k in 1, 2, 3:
                w = sympy.Symbol(f"w{k}")
                assert right.coeff(epsilon, k) == int(name == w.name) - right.coeff(w)


def test_every_perturbed_pivot_raises_the_objective():
    for seed in range(rounds(15)):
        rng = np.random.default_rng(seed)
        c, A, b = rng.integers(1, 4, 4), rng.integers(-1, 3, (3, 4)), rng.integers(0, 2, 3)
        run = simplex(LinearProgram.from_matrices(c, A, b, convention="friedman"))
        rows = (d.equations(epsilon=True)["ζ"].as_coefficients_dict() for d in run.dictionaries)
        values = [tuple(row[epsilon**k] for k in range(4)) for row in rows]
        assert values == sorted(set(values))
