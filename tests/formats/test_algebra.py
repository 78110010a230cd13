"""Programs as books print them. Each expected program is built from sympy, not from a text."""

import re

import pytest
import sympy
from reading import quietly, read
from sympy import Eq, Rational

from lcpedu import LinearProgram as LP
from lcpedu import QuadraticProgram as QP
from lcpedu import parse

x, y, x1, x2, x3, x4 = sympy.symbols("x y x1 x2 x3 x4")
WORKSHOP = LP.maximize(4 * x1 + 7 * x2, [x1 + 2 * x2 <= 50, 3 * x1 - x2 >= 9])
A, B = "x1 + 2x2 <= 50", "3x1 - x2 >= 9"
GOAL = "max 4x1 + 7x2"


@pytest.mark.parametrize(
    "goal",
    [
        "Maximise: Z = 4x1 + 7x2", "Max. z = 4 x1 + 7 x2", "max: 4x1 + 7x2;", "MAX = 4*x1 + 7*x2;",
        "maximize the total profit P = 4x1 + 7x2", "Maximize profit: 4x1 + 7x2", "Maximize profit 4x1 + 7x2",
        "Find the maximum value of Z = 4x1 + 7x2", "Find x1 and x2 that maximize f(x1, x2) = 4x1 + 7x2",
        "Objective function: maximize 4x1 + 7x2", "Maximize\n  4x1 + 7x2", "Maximize the profit\nP = 4x1 + 7x2",
        "Maximize Z =\n4x1\n+ 7x2", "maximize obj: 4x1 +\n7x2", "F(x) = 4x1 + 7x2 -> max", "4x1 + 7x2 → max,",
        "Z = 4x1 + 7x2 = max!", "Z = 4x1 + 7x2 (maximize)", "max 4x1 + 7x2 = z", "maximize P\nP = 4x1 + 7x2",
        "max 4x1 + 7x2   (profit)", "(P)  max 4x1 + 7x2    (0)", "3. Maximize 4x1 + 7x2.", "**Maximize** Z = 4x1 + 7x2",
        "Exercise 4.2 (b)\nMaximum profit\nmax 4x1 + 7x2", "Homework 3, 2024\nmax 4x₁ + 7x₂", "max 4𝑥1 + 7𝑥2",
        "Let x1 = number of chairs\nLet x2 be the number of desks\nmax 4x1 + 7x2", "max 4·x[1] + 7×x(2)",
        r"\max_{x_1, x_2} \; 4x_1 + 7x_{2}", r"\underset{x}{\text{maximize}} \quad 4 x_1 + 7 x_2", "max (4)x1 + (7)x2",
        r"$\max\limits_{x \ge 0} z = 4x_1 + \frac{14}{2}x_2$", "maximize 4x1 + 7x2 over x1, x2", "### Maximize\n4x1 + 7x2",
        "Maximize the total profit, P = 4x1 + 7x2", "Zmax = 4x1 + 7x2", "Z_max = 4x1 + 7x2", "z* = max 4x1 + 7x2", "Math 340, Problem 3.1-5 (10 points)\nmax 4x1 + 7x2",
    ],
)  # fmt: skip
def test_an_objective(goal):
    assert quietly(f"{goal}\n{A}\n{B}") == WORKSHOP


@pytest.mark.parametrize(
    "form",
    [
        "s.t. A, B", "st A and B", "such that A; B.", "Subject to the following constraints:\nA\nB", "where A && B",
        "under the constraints A, and B", "Constraints:\n A\n B\nEnd", "s/t\nA,\nB,", "sub. to A\nB", "A     B",
        "(1) A\n(2) B", "(7) A\n(8) B", "(2.4) A\n(2.5) B", "1. A\n2. B", "1) A\n2) B", "[1] A\n[2] B", "1: A\n2: B",
        "a) A\nb) B", "(a) A\n(b) B", "I. A\nII. B", "(iv) A\n(v) B", "(C1) A\n(C2) B", "C1: A\nC2: B", "[WOOD] A;\n[GLUE] B;",
        "s.t. (1) A, (2) B", "Constraint 1: A\nConstraint 2: B", "Wood and glue: A\nMax labour: B", "1. Wood: A\n2. Glue: B",
        "* A\n* B", "◦ A\n◦ B", "A  (2)\nB", "A (1)\nB (2)", "A\t(3.1)\nB\t(3.2)", "A ...(i)\nB ...(ii)", "A --- (1)\nB --- (2)",
        "A [1]\nB [2]", "A → (1)\nB → (2)", "A (wood), B (glue and nails)", "A (machine 1) (1)\nB (machine 2) (2)",
        "A [wood]\nB [man-hours]", "A -- wood\nB -- glue", "A  # wood\nB  // glue", "A (*)\nB (**)", "A (1a)\nB (1b)",
        "⎧ A\n⎩ B", "{ A\n  B }", "A\nB\nSolve it by the simplex method.", "A. Also B. Find the optimum.",
        "x1\n+ 2x2\n<= 50\n3x1\n- x2 >=\n9", "A\n+3x1 - x2 >= 9", "x1 + 2x2 ≦ 50\n3x1 − x2 ＞＝ 9", "x1+2x2<=50,3x1-x2>=9",
        "- $A$\n- $B$", "> A\n> B", "A *(wood)*\nB, (glue)", "① A\nB ②", "C1. A\nC2. B", "g1(x) = A\ng2(x) = B", "A <- wood\nB ← glue",
        "| Name | Formula |\n|---|---|\n| Wood | A |\n| Glue | B |", "A & B", "c[0]: A\nc[1]: B",
        "1.) A\n2.) B", "#1 A\n#2 B", "→ A\n→ B", "A {wood}\nB", "A, wood\nB for glue", "x1 + 2x2 < = 50\n3x1 - x2 > = 9",
        "- Wood: A\n- Glue: B", "Wood 1x1 + 2x2 <= 50\nGlue 3x1 - x2 >= 9",
    ],
)  # fmt: skip
def test_constraints_with_their_labels_and_remarks(form):
    rows = (
        form.replace("Also", "also").replace("A", A, 1).replace("B", B, 1) if "A" in form else form
    )
    assert quietly(f"{GOAL}\n{rows}") == WORKSHOP
    if not form.startswith(("s", "where", "under")) and "Find" not in form:
        assert quietly(f"{rows}\n{GOAL}") == WORKSHOP


@pytest.mark.parametrize(
    "signs",
    [
        "x1, x2 >= 0", "and x1 ≥ 0, x2 ≥ 0.", "x1 and x2 are non-negative", "with x1,x2>=0", "0 <= x1, x2", "(x1, x2) ≥ 0",
        "x_j ≥ 0 (j = 1, 2)", "xj >= 0 for j = 1,...,2", "x_i ≥ 0 ∀ i", "xᵢ ≥ 0, i ∈ {1, 2}", "x[i] >= 0 for each i", "X >= 0",
        "x_k >= 0, 1 <= k <= 2", "all xj ≥ 0", "for all j, xj >= 0", "x1, …, xn ≥ 0", "x1 ... x2 >= 0", "x ∈ R^2_+", "x1, x2 ∈ ℝ₊",
        "All variables are nonnegative.", "both variables >= 0", "Non-negativity: x1, x2 ≥ 0", "x1, x2 ≥ 0 (non-negativity)",
        "and non-negativity", "nonnegative x1, x2", "0 <= x1 < ∞, 0 <= x2 <= +inf", "x1, x2 ∈ [0, ∞)", "x1, x2 real and nonnegative",
        r"x_j \geq 0, \quad j = 1, \dots, 2", r"x \in \mathbb{R}^2, \; x \ge 0", r"x_1 \ge 0 \quad x_2 \ge 0", "x1, x2 >= 0   (3)",
        "x1 & x2 ≥ 0", "x1 ≥ 0 x2 ≥ 0", r"and $x_1, x_2 \ge 0$. Solve it.", "x1, x2 are not negative", "(x1, x2) ≥ (0, 0)", "x1 and x2 cannot be negative", r"x \in \mathbb{R}^2_{\geq 0}", r"x_j \ge 0, j = \overline{1,2}",
    ],
)  # fmt: skip
def test_nonnegative_variables(signs):
    assert quietly(f"{GOAL}\n{A}\n{B}\n{signs}") == WORKSHOP


@pytest.mark.parametrize(
    "signs",
    [
        "x2 free", "free x2", "x1 ≥ 0 and x2 is unrestricted in sign", "x2 urs", "x2: u.r.s.", "x1 >= 0, x2 ∈ ℝ", "x2 in R",
        r"x_2 \in \mathbb{R}", r"x_1 \ge 0, x_2 \text{ free}", "−∞ < x2 < +∞", r"-\infty \le x_2", "x2 >= -Infinity", "x2 ≷ 0",
        "x2 (free)", "x2 can be of any sign", "x2 is a free variable", "@FREE(x2);", "x1 >= 0, all other variables free",
        "x2 ∈ (-∞, ∞)", "xj free, j = 2, 2", "x1 nonnegative, x2 unconstrained", "x2 may be negative", "x2 can be any real number",
        "x2 can be positive or negative", "x2 is not necessarily nonnegative", "no sign restriction on x2", "(x2 free)",
    ],
)  # fmt: skip
def test_a_free_variable(signs):
    assert quietly(f"{GOAL}\n{A}\n{B}\n{signs}").free == ("x2",)


@pytest.mark.parametrize(
    ("text", "least"),
    [
        ("min -x st x <= -1", 1), ("min x st x = -2", -2), ("min x st 2x >= -4", -2), ("min x st -3x <= 6", -2),
        ("min x st x + 5 >= 1", -4), ("min -x st 4x <= -2", Rational(1, 2)), ("min x st -x = 7", -7), ("min x st 2x >= 4", 2),
        ("min x st x >= -3, 2x >= 0", 0), ("min x st x ∈ [-1, 4]", -1), ("min -x st x nonpositive", 0), ("min x st x <= 5", 0),
    ],
)  # fmt: skip
def test_a_bound_frees_its_variable_only_if_it_must(text, least):
    assert quietly(text).solve().objective == least


@pytest.mark.parametrize(
    ("text", "program"),
    [
        ("max x st x <= 1,250,000.5", LP.maximize(x, [x <= 1250000.5])),
        ("max x st x <= 12 000", LP.maximize(x, [x <= 12000])),
        ("max x st x <= 12'000", LP.maximize(x, [x <= 12000])),
        ("max x st x <= 1,20,000", LP.maximize(x, [x <= 120000])),
        (r"\max x \text{ s.t. } 0{,}5x \le 12{,}500", LP.maximize(x, [x / 2 <= 12500])),
        (
            r"\max 2\frac{1}{4}x \text{ s.t. } \frac{x+1}{3} \le 1\,000",
            LP.maximize(9 * x / 4, [x / 3 <= Rational(2999, 3)]),
        ),
        ("max 2 3/4 x st 1½x <= 3 1/3", LP.maximize(11 * x / 4, [3 * x / 2 <= Rational(10, 3)])),
        ("max $4x st £2x <= €6", LP.maximize(4 * x, [2 * x <= 6])),
        ("max x st 2.5e-1x <= 1E2", LP.maximize(x, [x / 4 <= 100])),
        ("min x² + 3xy + y² - yx", QP.minimize(x**2 + 2 * x * y + y**2)),
        ("min x^2_1 + x^{2}_{2}", QP.minimize(x1**2 + x2**2)),
        (
            "min x + y st x + y >= 1 (both may be negative)",
            LP.minimize(x + y, [x + y >= 1], free=True),
        ),
        ("max xy st x + y <= 4", QP.maximize(x * y, [x + y <= 4])),
        ("min x_1x_2 + 2[x_1 - 1]^{2}", QP.minimize(x1 * x2 + 2 * (x1 - 1) ** 2)),
        ("max {x + y : x + 2y <= 4}", LP.maximize(x + y, [x + 2 * y <= 4])),
        ("max x st x <= 3(y + 1), y + x <= 9", LP.maximize(x, [x - 3 * y <= 3, x + y <= 9])),
        ("max z = x + y st z <= 9", LP.maximize(x + y, [x + y <= 9])),
        ("min t where t = x - y, x + y <= 1", LP.minimize(x - y, [x + y <= 1])),
        (
            "max x1 + ... + x4 st x_j <= 2, j = 2..3",
            LP.maximize(x1 + x2 + x3 + x4, [x2 <= 2, x3 <= 2]),
        ),
        ("min x1 + x2 + x3 st x1, ..., x3 free", LP.minimize(x1 + x2 + x3, free=True)),
        ("min x + y st x + y = 1 (y free)", LP.minimize(x + y, [Eq(x + y, 1)], free=[y])),
        (
            "\\[\n\\begin{array}{lrcrcr}\n\\mbox{Maximize} & 4x_1 & + & 7x_2 \\\\[2pt]\n"
            "\\mbox{subject to} & x_1 & + & 2x_2 & \\leq & 50 \\\\\n & 3x_1 & - & x_2 & \\geq & 9 \\\\\n"
            " & \\multicolumn{5}{r}{x_1, x_2 \\geq 0.}\n\\end{array}\n\\]",
            WORKSHOP,
        ),
        (
            r"$$\max z = 4x_1 + 7x_2 \quad \text{s.t.} \left\{ \begin{aligned} x_1 + 2x_2 &\leqslant 50 && "
            r"\text{(wood)} \tag{1} \\ 3x_1 - x_2 &\geqslant 9 \label{eq:2} \end{aligned} \right.$$",
            WORKSHOP,
        ),
    ],
)
def test_numbers_products_and_latex(text, program):
    assert quietly(text) == program


def test_words_as_variables():
    assert quietly("max IP + int st IP + int <= 2").variables == ("IP", "int")
    assert read("max 2xi + x1 st xi + x1 <= 2")[0].solve().x == (0, 2)
    text = "min 2 over + 3 under + steel_t st steel_t + under - over = 5, over <= 2 under"
    assert quietly(text).variables == ("over", "steel_t", "under")
    assert quietly("max 3 desks + 2 chairs\ndesks + chairs <= 4\nchairs <= 2 desks").solve().x == (
        0,
        4,
    )


@pytest.mark.parametrize(
    ("text", "program", "doubt"),
    [
        ("max x st x <= 40 hours", LP.maximize(x, [x <= 40]), "'hours' was taken for a unit"),
        (
            "max x st x <= 40kg per week",
            LP.maximize(x, [x <= 40]),
            "'kg per week' was taken for a unit",
        ),
        (
            "max 2x dollars st x <= 4",
            LP.maximize(2 * x, [x <= 4]),
            "'dollars' was taken for a unit",
        ),
        ("max x st (2) x <= 4", LP.maximize(x, [x <= 4]), "2 was taken for a label"),
        ("max x st x <= 4(2)", LP.maximize(x, [x <= 8]), "2 was taken for a factor"),
        ("max x st x <= 1,500", LP.maximize(x, [x <= 1500]), 'thousands; .* decimal=","'),
        ("max 0,5x st x <= 1,500", LP.maximize(x / 2, [x <= 1.5]), "decimal mark"),
        ("max x st x <= 15.000", LP.maximize(x, [x <= 15]), "marking decimals"),
        (
            "max x st x <= 4 (and 30 of steel)",
            LP.maximize(x, [x <= 4]),
            "'and 30 of steel' was taken for a remark",
        ),
        (
            "We have 40 desks\nmax x st x <= 4",
            LP.maximize(x, [x <= 4]),
            "Line 1: .* taken for a title",
        ),
        ("max x\nx <= 4\n# x <= 3", LP.maximize(x, [x <= 4]), "Line 3: the comment"),
        (
            "max x + y\n- x + y <= 4\n- y >= 0\n- x >= 0",
            LP.maximize(x + y, [x + y <= 4]),
            "a bullet",
        ),
        (
            "max y\n- x + y <= 4\n- x - y <= 1",
            LP.maximize(y, [y - x <= 4, -x - y <= 1]),
            "a minus sign",
        ),
        ("max x + y st 0 <= x, y <= 1", LP.maximize(x + y, [x <= 1, y <= 1]), "both bounds"),
        ("min x + y st x + y >= 1, x >= 0", LP.minimize(x + y, [x + y >= 1]), "but not for y"),
        ("min x st x positive", LP.minimize(x), "read as ≥ 0"),
        ("max x + y\n- x + y <= 4\n- x, y >= 0", LP.maximize(x + y, [x + y <= 4]), "a bullet"),
        (
            "max x\nx <= 4\n-x + y\n + y <= 2",
            LP.maximize(x, [x <= 4, 2 * y - x <= 2]),
            "start of the constraint below",
        ),
        ("max x\nx <= 4 (60)\n2x <= 9 (60)", None, "60 was taken for a label"),
        ("Solve this ILP\nmax x st x <= 4", None, "taken for a title"),
        ("max x st x <= 4 cutting and dyeing", LP.maximize(x, [x <= 4]), "taken for a unit"),
        (
            "max x\nx <= 4\n-x + y +\n y <= 2",
            LP.maximize(x, [x <= 4, 2 * y - x <= 2]),
            "start of the constraint below",
        ),
        ("max 5E + 4F st 2E+3F <= 12", None, "read with the variable E"),
        ("<b>x</b> 50%_$\nmax x st x <= 4", LP.maximize(x, [x <= 4]), "taken for a title"),
        ("max x + y st x + y <= 4 (x)", None, "read as a factor"),
        ("max x + y\nx + y <= 4\nx : y <= 2", None, "not a ratio"),
        ("max y = 3x st x + y <= 4", None, "the objective's value"),
        ("max x + y st x + y <= 4, x, y >= 0 (except y)", None, "'except y'"),
        ("Minimize the negative of 3x", None, "'the negative of'"),
        ("max x st x <= 4 h", None, "h appears only on a right side"),
        ("max x st x <= 4 - wood", None, "wood appears only on a right side"),
        ("max X + y st x + y <= 4", None, "is it X"),
        ("max x1 + x2 st xl + x2 <= 4", None, "xl .* is it x1"),
        ("max 4x1 - x12 st x1 + x2 <= 4", None, r"x1\^2 or x1\*x2"),
        ("max 2 chairs + desks st chair + desks <= 4", None, "is it chair"),
        ("max x1 + x2 st x1 + x2 <= 4, x3 <= 1", None, "x3 appears only in a bound"),
        ("max x + y st x + y <= 4 x - y <= 2", None, "one chain"),
        ("max x + y\n1- x + y <= 4\n2- x - y <= 2", None, "write labels as"),
        ("max 3d + 2e+4f st d + f <= 1", None, "as a power of ten"),
        ("max x + y st x + y <= 4, x <= 40 % y", None, "the comment"),
    ],
)
def test_a_doubt_is_named(text, program, doubt):
    found, doubts = read(text)
    assert program is None or found == program
    assert re.search(doubt, doubts)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("max x st x <= 3, x ∈ Z", "integer"), ("max x st x <= 3\nx ∈ {0, 1}", "integer"), ("max x st x binary", "'binary'"),
        (r"\max x \text{ s.t. } x \in \mathbb{N}", "integer"), ("max x st x <= 3 (integer)", "integer"), ("max: x;\nint x;", "integer"),
        ("max x st x <= 3\nBoth must be whole numbers.", "integer"), ("max x st x = 0 or 1", "integer"),
        ("min log(x)", "function log"), (r"\min \sqrt{x}", "function sqrt"), ("min |x - 1|", "function abs"), ("min √x", "sqrt"),
        ("min x + sqrt(2)", "function sqrt"), ("min exp x", "function exp"), ("min max(x, y)", "function max"), (r"\min \sum_i x_i", "sum"),
        ("min x^0.5", "whole number"), ("max x st x <= 2 million", "'million' is no formula"), ("max x st x <= 1 or x >= 3", "'or'|or"),
        ("max x\nx <= 4\nx must be at least 2", "Line 3, column 1: .* is no formula"), ("max x\nx <= 4\n7", "Line 3"),
        ("max x + y\nx + y <= 4\ny", "Line 3, column 1: expected a constraint"), ("max x\nmin 2x", "second objective"),
        ("x + y <= 4\nx - y <= 2", "no objective"), ("max x st x >= inf", "no number meets"), ("max x st x ≠ 2", "≠ is no constraint"),
        ("max 2x + 3y x + y <= 4", "expected the objective"), ("max x1 + x2 st xj <= 1, j = 1, 2, 3", "index 3"),
        ("max x\nx <= 4\nx is even", "Line 3"), ("max x\nx <= 4\nSolution: x = 4", "Line 3"),
        ("max x\nEither:\nx <= 1\nOr:\nx <= 2", "Line 2"), ("-max -x st x >= 4", "a sign stands before"), (r"\begin{aligned}-\min & x\end{aligned}", "a sign stands"), ("- max -x", "a sign stands"), ("min max x + y", "one at a time"),
        ("max x + y st x + y <= 3 (free)", "the variable that this is about"), ("max/min z = x", "one at a time"),
        ("max x1 + x2 st x_j <= 1 (j odd)", "Line 1"), ("max x\nx <= 4\nx is at most 3", "Line 3"), ("max 3x 1 st x 1 <= 2", "write an index as x1"),
    ],
)  # fmt: skip
def test_the_reader_stops_and_names_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)
