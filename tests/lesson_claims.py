"""For each lesson, the phrases of its prose that quote a number, with that number recomputed."""

import numpy as np
import sympy

import lcpedu
from lcpedu import LCP, enumerate_solutions, example, lemke

CLAIMS = {}


def claims(function):
    CLAIMS[function.__name__.replace("_", "-").rstrip("-")] = function
    return function


def t(values):
    """As the prose writes a vector; floats are taken for the simple fraction that they are near."""
    exact = (
        sympy.Rational(x).limit_denominator(100) if isinstance(x, float) else x for x in values
    )
    return f"({', '.join(map(str, exact))})"


@claims
def cones():
    M, second, third = (example(name).M for name in ("murty-2x2", "murty-cones-2", "murty-cones-3"))
    (z,) = enumerate_solutions(LCP(M, [-5, -6])).points
    yield f"z = {t(z)} is the one solution"
    yield f"minors are {M[0, 0]}, {M[1, 1]} and {M.det()}"
    run = lemke(LCP(M, [-4, 1]))
    yield f"z = {t(run.z)} and w = {t(run.w)}"
    yield "z = {}, {}, {} and {}".format(*map(t, enumerate_solutions(LCP(second, [2, 2])).points))
    assert not enumerate_solutions(LCP(second, [-1, -1])).points
    point, ray = enumerate_solutions(LCP(third, [-1, 0])).pieces
    assert (ray.vertices, ray.directions) == ([(0, 1)], [(0, 1)])
    yield f"so is z = {t(*point.vertices)}"


@claims
def lemke_():
    run = lemke(example("murty-2x2"))
    yield "z_0 goes {}, {}, {}".format(*(d.values["z0"] for d in run.dictionaries[1:]))
    yield f"z_0 = {run.dictionaries[1].values['z0']}, and w_{run.pivots[0][1][1]} leaves"
    run = lemke(example("murty-4x4"))
    yield f"w_{run.pivots[0][1][1]}, at z_0 = {run.dictionaries[1].values['z0']}"
    yield f"takes {run.iterations} pivots and ends at z = {t(run.z)}"
    run = lemke(example("murty-2x2"), covering=[1, 2])
    yield f"so w_{run.pivots[0][1][1]} leaves first"
    yield f"still ends at z = {t(run.z)}"
    yield f"{lemke(example('murty-exponential')).iterations} pivots for n = 3"
    yield f"{lemke(example('murty-exponential', n=10)).iterations} for n = 10"


@claims
def degeneracy():
    naive, run = lemke(example("kostreva"), ties="first"), lemke(example("kostreva"))
    total, cycle = naive.iterations, len(naive.cycle)
    yield f"After {total} pivots the naive run is back where it was after {total - cycle}"
    yield f"those {cycle} pivots for ever, although the problem has the solution z = {t(run.z)}"
    yield f"so w_{run.pivots[0][1][1]} leaves"
    counts = (lemke(example("friedman-qp"), prefer_artificial=p).iterations for p in (False, True))
    yield "takes {} pivots instead of {}".format(*counts)


@claims
def rays():
    yield f"it is v = {t(lemke(example('friedman-exercise-2')).certificate)}"
    run = lemke(example("murty-ray"))
    v = sympy.Matrix([run.certificate])
    yield f"With v = {t(v)}"
    yield f"v^T M = {t(v * run.problem.M)} and v^T q = {(v * run.problem.q)[0]}"
    yield f"certificate v = {t(lemke(example('friedman-exercise-3')).certificate)}"
    game = LCP([[0, 1], [1, 0]], [-1, -1])
    (z,) = enumerate_solutions(game).points
    yield f"a {lemke(game).status} after {lemke(game).iterations} pivot, yet z = {t(z)}"


@claims
def central_path():
    yield f"needs {lcpedu.interior_point(example('murty-2x2')).iterations} iterations"
    yield f"takes {lcpedu.full_newton(example('drummer-eh1')).iterations} iterations"
    yield f"that is z = {lcpedu.central_path(LCP([[1]], [-1]), [2]).z[0, 0]:g},"
    yield f"The middle, z = {t(lcpedu.central_path(example('segment'), [1e-9]).z[0])}"
    yield f"stops at the end z = {t(lemke(example('segment')).z)}"
    flat = LCP([[1, -1], [-1, 1]], [1, -1])
    assert not lcpedu.central_path(flat, [1]).success
    yield f"has the solution z = {t(lemke(flat).z)}"


@claims
def sor():
    counts = (lcpedu.sor(example("valley"), omega=x, tol=1e-6).iterations for x in (1, 1.25))
    yield r"{} sweeps at \omega = 1 and {} at \omega = 1.25".format(*counts)
    problem = example("murty-2x2")
    yield f"w_2 = -6 and ends at {t(lcpedu.jacobi(problem).iterates[1])}"
    yield f"w_2 = -7/2 and ends at {t(lcpedu.sor(problem).iterates[1])}"
    largest = max((problem.M / 2).eigenvals())
    yield rf"It is \omega = {2 / largest}"
    yield f"largest eigenvalue {largest}"
    assert [lcpedu.jacobi(problem, omega=x).success for x in (1.32, 1.34)] == [True, False]
    assert all(lcpedu.sor(problem, omega=2.5, lam=x).success for x in np.arange(0.05, 0.8, 0.05))
    yield rf"\lambda below {2 / 2.5}"


x1, x2 = sympy.symbols("x1 x2")


@claims
def linear_programs():
    def solve(capacity):
        rows = [x1 + x2 <= capacity, x1 + 3 * x2 <= 9, x1 <= 3]
        return lcpedu.LinearProgram.maximize(3 * x1 + 2 * x2, rows).solve()

    best, looser = solve(4), solve(4.5)
    yield f"maximum is {best.objective}, at x = {t(best.x)}, with the multipliers {t(best.multipliers)}"
    yield f"becomes {looser.objective}, at x = {t(looser.x)}"
    edge = enumerate_solutions(lcpedu.example_model("friedman-degenerate").to_lcp()).points
    yield f"edge from {t(edge[0][:2])} to {t(edge[1][:2])}"
    both = lcpedu.LinearProgram.maximize(2 * x1 - x2, [x1 - x2 <= 1, -x1 + x2 <= -2]).solve()
    yield f"the direction {t(both.direction)}"


@claims
def quadratic_programs():
    best = lcpedu.example_model("friedman-qp").solve()
    yield f"x = {t(best.x)}, where the objective is {best.objective}"
    boxes = [lcpedu.example_model("friedman-box", n=n).solve() for n in (2, 3)]
    counts = [(len(b.kkt_points), sum(p.local_optimum for p in b.kkt_points)) for b in boxes]
    yield "{} KKT points, and {} of them are local minima. Only {}".format(
        *counts[0], t(boxes[0].x)
    )
    yield "{} KKT points and {} local minima".format(*counts[1])
    best = lcpedu.example_model("friedman-exercise-4").solve()
    yield f"optimum is {t(best.x)}, and the multiplier is {best.multipliers[0]}"
    convex = [b for b in np.arange(-3, 3, 0.5) if lcpedu.convexity(x1**2 + b * x1 * x2 + x2**2)]
    yield rf"{min(convex):g} \le b \le {max(convex):g}"


@claims
def applications():
    def nearest(point):
        return t(lcpedu.NearestPoint(point, [[1, 3], [5, 4], [5, 2], [4, 0]]).solve().x)

    yield f"the answer is {nearest([-2, -1])}"
    yield f"{nearest([7, 3])} is inside an edge"
    yield f"{nearest([0, 5])} is a vertex"
    market = lcpedu.example_model("market").solve()
    yield f"prices are {t(market.prices)}. Each is its cost plus {market.multipliers[0]}"
    free = lcpedu.Market(c=[2, 3], B=np.eye(2), D=[[-2, 1], [0, -1]], d=[10, 12]).solve()
    yield f"{t(free.prices)}, and buyers want {t(free.quantities)}. So it takes a capacity of {sum(free.x)}"


@claims
def games():
    game = lcpedu.example_model("three-by-two")
    (missed,) = set(game.equilibria()) - {game.solve(label).equilibrium for label in range(5)}
    yield f"x = {t(missed.x)} and y = {t(missed.y)}"
    yield f"has {len(game.equilibria())} equilibria"
    yield f"on a ray after {lemke(game.to_lcp()).iterations} pivot"
    (only,) = lcpedu.example_model("rock-paper-scissors").equilibria()
    yield f"At {t(only.x)}"


@claims
def museum():
    path, other, loop = (len(c.rooms) for c in lcpedu.museum(example("museum")).corridors)
    yield f"has {path + other + loop} rooms, and Lemke's path visits {path}"
    yield f"loop of {loop}"
    (missed,) = set(enumerate_solutions(example("museum")).points) - {lemke(example("museum")).z}
    yield f"second solution, z = {t(missed)}"
    (corridor,) = lcpedu.museum(example("murty-exponential")).corridors
    yield f"single corridor of {len(corridor.rooms)} rooms"


@claims
def classes():
    M = sympy.Matrix([[1, 4], [0, 1]])
    x = sympy.Matrix([-1, 1])
    yield f"x_2^2 is {x.dot(M * x)}"
    kappas = (sympy.Rational(k, 40) for k in range(41))
    yield rf"\kappa = {next(k for k in kappas if lcpedu.classify(M, kappa=k)['P*(κ)'])}"
    M = [[-1, 2], [2, -1]]
    assert [lcpedu.classify(M)[name].holds for name in ("P0", "copositive", "Q")] == [
        False,
        False,
        True,
    ]
    yield f"(1, 1) has {len(enumerate_solutions(LCP(M, [1, 1])).points)} solutions"


@claims
def kkt():
    lens = lcpedu.example_model("lens")
    yield f"multipliers are {t(lens.test([1, 1]).multipliers)}"
    yield rf"-\nabla f = {t(-lens.f.diff(x).subs({x1: -1, x2: 1}) for x in (x1, x2))}"
    mended = lcpedu.SmoothProgram.maximize(x1, [x2 >= 0, x2 <= -(x1**3), x1 <= 0])
    yield f"with u = {t(mended.test([0, 0]).multipliers)}"


@claims
def duality():
    convex, gapped = map(lcpedu.example_model, ["no-duality-gap", "duality-gap"])
    best = convex.solve()
    yield f"u = {best.multipliers[0]} and its bound is the optimum, {best.objective}"
    bound = max(gapped.dual_function([k / 2, None]) for k in range(9))
    yield f"best bound is {bound}, the optimum is {gapped.solve().objective}"
    assert all(convex.dual_function([k, None]) == -4 + k - k**2 / sympy.S(4) for k in range(5))
    yield "L(u) = -4 + u - u^2/4"


@claims
def path_limit():
    yield f"analytic centre, here {t(lcpedu.path_limit(example('segment')).z)}"
    limit = lcpedu.path_limit(LCP(np.eye(3), [-1, 1, 0]))
    yield f"z = {t(limit.z)} with w = {t(limit.w)}"
    yield "index {} is in B, index {} in N and index {} in E".format(
        *np.add(limit.B + limit.N + limit.E, 1)
    )


@claims
def full_newton():
    run, (first, _, third, fourth) = (
        lcpedu.full_newton(example("drummer-eh1")),
        map(lcpedu.thesis_table, range(1, 5)),
    )
    yield f"prints {fourth[0].printed} where the stated parameters give {fourth[0].computed}"
    assert all(abs(row.computed / row.printed - 1) < 0.06 for row in first + third if row.computed)
    yield f"gives {int(np.ceil(run.thesis_bound))} iterations on EH1, where the run takes {run.iterations}"
    assert max(abs(run.problem.q)) > run.zeta[1]
    yield f"It takes {run.centering_steps}."
    yield f"from {first[0].computed} to {third[0].computed} iterations"


@claims
def modulus():
    valley, run = example("valley"), lcpedu.modulus(example("murty-2x2"))
    yield r"eigenvalues are {} and {}, and \rho = {:.3g}".format(
        *sorted(valley.M.eigenvals()), lcpedu.modulus(valley).rho
    )
    yield rf"b = {t(run.b)} and \rho = {t([run.rho])[1:-1]}"
    yield rf"Then \rho = {t([lcpedu.modulus(LCP(valley.M / 3, valley.q / 3)).rho])[1:-1]}"


@claims
def schemes():
    valley, lopsided = example("valley"), example("lopsided")
    assert (
        lcpedu.sor(lopsided, omega=1.15).conditions.ahn_radius > 1
        and lcpedu.sor(lopsided, omega=1.3).success
    )
    yield r"passes 1 before \omega = 1.15, yet SOR still converges at \omega = 1.3"
    yield f"finishes in {lcpedu.splitting(valley, valley.M).iterations} iteration"
    yield rf"\omega < {t([lcpedu.relaxation(valley, E=1, K='zero').conditions.omega_limit])[1:-1]}"
    assert np.allclose(
        lcpedu.splitting(valley, [[4, 0], [-4, 4]]).iterates,
        lcpedu.sor(valley, omega=1.25).iterates,
    )
    yield "are (4, 0) and (-4, 4)"


@claims
def sor_for_programs():
    polygon, lp, edge = map(lcpedu.example_model, ["polygon", "friedman-lp", "friedman-degenerate"])
    yield rf"\varepsilon = {lcpedu.perturbation_threshold(polygon)} the answer is exactly the corner {t(polygon.solve().x)}"
    yield rf"up to \varepsilon = {lcpedu.perturbation_threshold(lp)}"
    yield f"origin, {t(lcpedu.perturbed(edge, 0.1).solve().x)}"


@claims
def projection():
    run = lcpedu.successive_projection(
        [lcpedu.HalfSpace([1, 0], 0), lcpedu.Ball([0, 0], 1)], [2, 3]
    )
    yield "land at {} and then at {}".format(*map(t, run.iterates[1:]))
    yield f"takes {int(np.ceil(np.log(0.5) / np.log(np.cos(np.radians(5)))))} jumps"


@claims
def large():
    M = lcpedu.Obstacle(31, 2).to_lcp()._floats.M
    yield f"{M.shape[0]} unknowns, but each row of M still has at most {(M.toarray() != 0).sum(1).max()} nonzeros"
    model = lcpedu.example_model("convex-regression")
    problem = model.to_lcp()
    assert (
        np.diff(model.fit(lcpedu.sor(problem, omega=1.5, max_iterations=5000).z), 2).min() < -1e-3
    )
    yield f"done after {lemke(problem, exact=False).iterations} pivots"
    yield f"about {np.linalg.cond(problem._floats.M.toarray()) / 1e6:.0f} million"
    yield f"straight line: {t(lcpedu.ConvexRegression([0, 3, 0]).solve().x)}"


@claims
def compare():
    yield f"It needs {lcpedu.sor(example('murty-exponential', n=12)).iterations} sweep"
