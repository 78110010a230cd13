"""Extreme input within the limits gets an answer or a clear refusal."""

import json
import os
import pickle
import random
import subprocess
import sys
import warnings

import numpy as np
import pytest
import scipy.sparse
import sympy
from helpers import rounds

import lcpedu
from lcpedu import LCP, QuadraticProgram, example, lemke, parse
from lcpedu.app.cli import main
from lcpedu.methods.catalogue import METHODS

EXTREME = [
    "1e-320",
    "1e308",
    "-1e308",
    "1e400",
    "-1e400",
    "1e-400",
    "1e160",
    "-1e-160",
    "1e-17",
    "1e17",
    "1e69",
    "-1e-69",
]
ORDINARY = ["0", "1", "-1", "2", "-3", "1/2"]
OPTIONS = {
    "lemke": ["covering"],
    "float-lemke": ["covering"],
    "interior-point": ["tol"],
    "full-newton": ["tol", "theta", "tau", "zeta"],
    "sor": ["omega", "lam", "start", "tol"],
    "symmetric-sor": ["omega", "start"],
    "jacobi": ["omega", "lam", "start", "tol"],
    "relaxation": ["omega", "lam", "E", "start"],
    "splitting": ["E", "start", "tol"],
    "modulus": ["tol"],
}


def refuse_constant(word):
    raise AssertionError(f"{word} is not JSON")


def run_command(arguments, capsys):
    code = main(["solve", *map(str, arguments)])
    out, err = capsys.readouterr()
    assert code == 0 or (code == 2 and err.splitlines()[-1].startswith("lcpedu: "))
    # numpy's own warnings and errors say nothing to a student.
    assert not any(word in err for word in ("encountered", "converge", "NaN", "inf", "domain"))
    if code == 0 and "json" in arguments:
        json.loads(out, parse_constant=refuse_constant)
    return code, out, err


def random_command(seed, folder, exports):
    rng = random.Random(seed)
    rate = rng.choice([0, 0.15, 0.5])

    def number(rate=rate):
        return rng.choice(EXTREME if rng.random() < rate else ORDINARY)

    def matrix(n):
        return "[" + "; ".join(" ".join(number() for _ in range(n)) for _ in range(n)) + "]"

    n, kind = rng.choice([1, 2, 2, 3]), rng.choice(["lcp"] * 4 + ["program", "game"])
    text = {
        "lcp": f"M = {matrix(n)}\nq = [{' '.join(number() for _ in range(n))}]",
        "program": f"min {number()}*x^2 + {number()}*y^2 + {number()}*x\nst x + {number()}*y >= {number()}",
        "game": f"A = {matrix(2)}\nB = {matrix(2)}",
    }[kind]
    (folder / "problem.txt").write_text(text)
    method = rng.choice([*METHODS, "lemke", "lemke", *["compare"] * exports])
    arguments = [folder / "problem.txt", "--method", method]
    for option in OPTIONS.get(method, []):
        if rng.random() < 0.35:
            count = {"zeta": 2, "covering": n, "start": n, "E": n}.get(option, 1)
            values = (number(0.7).lstrip("-") for _ in range(count))
            arguments.append(f"--{option}={','.join(values)}")
    if method not in ("lemke", "float-lemke", "enumerate", "compare"):
        arguments += ["--max-iterations", rng.choice([0, 3, 300])]
    if exports:
        arguments += ["--export", folder / rng.choice(["out.svg", "out.svg", "out.html"])]
        arguments += ["--max-iterations", 2] * ("--max-iterations" in arguments)
    return [*arguments, "--format", rng.choice(["text", "json", "json", "latex", "html", "csv"])]


@pytest.mark.parametrize(("exports", "count"), [(False, rounds(240)), (True, rounds(12))])
@pytest.mark.slow
def test_random_options_and_numbers_never_give_a_traceback(exports, count, tmp_path, capsys):
    codes = [run_command(random_command(s, tmp_path, exports), capsys)[0] for s in range(count)]
    assert count / 3 < codes.count(0) < count


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("M = [1e-320 0; 0 1]\nq = [-1 -1]", "--method compare", "too large for floats"),
        ("M = [2 1; 1 2]\nq = [-5 -6]", "--method full-newton --tol 1e-320 --theta 0.2", "Solved"),
        ("M = [2 1; 1 2]\nq = [-5 -6]", "--method full-newton --theta 1e-320", "rounds to 1"),
        ("M = [1e308 1; 1 1e308]\nq = [-1e308 1]", "--method full-newton", "Stopped"),
        (
            "M = [2 1; 1 2]\nq = [-5 -6]",
            "--method float-lemke --covering 1e400,1",
            "covering vector",
        ),
        ("min x^2 + y^2 st x+y>=1e400", "--export c.html", "Solved"),
        ("min x^2 + y^2 st x+y>=1e400", "--export c.svg", "too large or too small to draw"),
        ("M = [1e308 1e308; 0 1]\nq = [-1 -9]", "--method sor --format json", "null"),
    ],
)
def test_overflow_on_the_command_line(text, options, expected, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "p.txt").write_text(text)
    assert expected in "".join(run_command(["p.txt", *options.split()], capsys)[1:])


@pytest.mark.slow
def test_a_nonconvex_program_with_thousands_of_kkt_points():
    names = [f"x{i}" for i in range(1, 12)]
    result = parse(f"max {'^2 + '.join(names)}^2 st {' + '.join(names)} <= 1").solve()
    # The centre of each face of the simplex is a KKT point, and only the corners are maxima.
    assert result.objective == 1 and len(result.kkt_points) == 2**11
    assert all(point.local_optimum == (1 in point.x) for point in result.kkt_points)


@pytest.mark.slow
def test_powers_and_products_that_would_take_minutes():
    assert parse("min x" + "+1^9999" * 500).solve().objective == 500
    assert parse("min x + 3^13 + 7^0").solve().objective == 3**13 + 1
    with pytest.raises(ValueError, match="too much to multiply out"):
        parse("min x" + "+3^9999/5^7000" * 7000)
    with pytest.raises(ValueError, match="thousands of digits"):
        parse("min x" + "".join(f"+1/{p}^2000" for p in sympy.primerange(100)))
    x = sympy.symbols("x1:13")
    for objective in (
        sum(x) ** 8,
        sympy.sin(sum(x) ** 8),
        sympy.prod(sum(x) + i for i in range(9)),
    ):
        with pytest.raises(ValueError, match="expected only quadratic terms"):
            QuadraticProgram.minimize(objective)
    assert QuadraticProgram.minimize((x[0] + 1) ** 3 - x[0] ** 3).solve().objective == 1


@pytest.mark.parametrize(
    ("bands", "offsets"), [([-1, 2, -1], [-1, 0, 1]), ([-1, -1, 5, 1, -1], [-200, -1, 0, 1, 200])]
)
@pytest.mark.slow
def test_a_tridiagonal_splitting_stays_sparse(bands, offsets):
    n = 50_000
    M = scipy.sparse.diags_array(np.array(bands, float), offsets=offsets, shape=(n, n))
    q = np.random.default_rng(0).normal(size=n)
    run = lcpedu.splitting(LCP(M, q), "tridiagonal")
    assert run.success and abs(np.minimum(run.z, q + M @ run.z)).max() < 1e-6


@pytest.mark.slow
def test_slow_exact_pivoting_is_announced_before_it_starts():
    rng = np.random.default_rng(0)
    floats = LCP(rng.normal(size=(200, 200)), rng.normal(size=200))
    with (
        warnings.catch_warnings(action="error"),
        lcpedu.watching(lambda *_: pytest.fail("it has started")),
        pytest.raises(UserWarning, match=r"may take minutes.*exact=False"),
    ):
        lemke(floats)
    with warnings.catch_warnings(action="error"):
        assert lemke(LCP(np.eye(200), -np.ones(200))).success


def test_runs_and_their_dictionaries_can_be_pickled():
    run = lemke(example("friedman-qp"))
    copies = pickle.loads(pickle.dumps(run.dictionaries))
    assert [str(d) for d in copies] == [str(d) for d in run.dictionaries]
    sparse = LCP(scipy.sparse.csr_array([[2.0, 1], [1, 2]]), [-5, -6])
    runs = [method(sparse) for method in METHODS.values()]
    runs += [parse("max x^2 + y^2 st x + y <= 1").solve(), lcpedu.dual_sor(parse("min (x-1)^2"))]
    runs += [lcpedu.lemke_howson(lcpedu.Game([[1, 0], [0, 2]], [[2, 0], [0, 1]]))]
    for run in runs:
        shown = str(run)
        assert str(pickle.loads(pickle.dumps(run))) == shown


def test_the_documented_way_to_print_into_a_legacy_pipe():
    script = "import lcpedu; print(lcpedu.lemke(lcpedu.example('murty-2x2')))"
    legacy = {**os.environ, "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    legacy.pop("PYTHONIOENCODING", None)
    plain, advised = (
        subprocess.run([sys.executable, *flags, "-c", script], env=legacy, capture_output=True)
        for flags in ([], ["-X", "utf8"])
    )
    assert b"UnicodeEncodeError" in plain.stderr and "z₀" in advised.stdout.decode()


@pytest.mark.parametrize(
    ("text", "message"),
    [("max x st " + "1" * 5000, "no break"), ("max x st " + "x <= 1\n" * 5000, "lines and commas")],
    ids=["word", "lines"],
)
def test_an_endless_text_is_refused_before_it_is_read(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)
