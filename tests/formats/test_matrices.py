"""LCPs and games as books print them, and programs by their matrices."""

import re

import pytest
import sympy
from helpers import AWKWARD
from reading import quietly, read

import lcpedu
from lcpedu import LCP, Game, parse
from lcpedu import LinearProgram as LP
from lcpedu import QuadraticProgram as QP

LOPSIDED = LCP([[4, -1], [2, 3]], [-7, 5])
x1, x2 = sympy.symbols("x1 x2")


@pytest.mark.parametrize(
    "text",
    [
        "w1 = -7 + 4z1 - z2\nw2 = 5 + 2z1 + 3z2", "w₂ = 2z₁ + 3z₂ + 5, w₁ = 4z₁ − z₂ − 7", "4z1 - z2 - w1 = 7; 2z1 + 3z2 - w2 = -5",
        "Solve the LCP\n(1) w1 - 4z1 + z2 = -7\n(2) w2 - 2z1 - 3z2 = 5\nw, z >= 0\nw^T z = 0",
        "w1 - 4z1 + z2 - z0 = -7\nw2 - 2z1 - 3z2 - z0 = 5\nwi, zi ≥ 0 and wi zi = 0 for all i",
        "w1 = 4z1 - z2 - 7 >= 0, w2 = 2z1 + 3z2 + 5 >= 0, w1*z1 + w2*z2 = 0",
        "4z1 - z2 >= 7 ⊥ z1 >= 0\nz2 ≥ 0 ⊥ 2z1 + 3z2 + 5 ≥ 0", "z1 ⊥ 4z1 - z2 - 7\nz2 ⊥ 5 + 2z1 + 3z2",
        "0 ≤ z1 ⊥ w1 = 4z1 - z2 - 7 ≥ 0\n0 ≤ z2 ⊥ w2 = 2z1 + 3z2 + 5 ≥ 0",
        "2z1 + 3z2 >= -5\n4z1 - z2 >= 7\nz1, z2 >= 0\nz1(4z1 - z2 - 7) = 0\nz2(2z1 + 3z2 + 5) = 0",
        r"\begin{align*} w_1 &= -7 + 4z_1 - z_2 \\ w_2 &= 5 + 2z_1 + 3z_2 \\ w_1 z_1 &= w_2 z_2 = 0 \end{align*}",
        r"0 \le z_1 \perp 4z_1 - z_2 - 7 \ge 0, \quad 0 \le z_2 \perp 2z_1 + 3z_2 + 5 \ge 0",
        "z1 z2 w1 w2 RHS\n-4 1 1 0 -7\n-2 -3 0 1 5", "BV,q,w1,w2,z1,z2\nw2,5,0,1,-2,-3\nw1,-7,1,0,-4,1",
        "I | -M | q\n1 0 | -4 1 | -7\n0 1 | -2 -3 | 5", "-M | q\n-4 1 | -7\n-2 -3 | 5", "z1,z2,q,basis\n2,3,5,w2\n4,-1,-7,w1", "M,,q\n4,-1,-7\n2,3,5", "q M\n-7 4 -1\n5 2 3",
        "basic w1 w2 z1 z2 q\nw1 1 -2 0 7 -17\nz1 0 -1/2 1 3/2 -5/2",
        "| Basis | $w_1$ | $w_2$ | $z_1$ | $z_2$ | $z_0$ | $q$ |\n|--|--|--|--|--|--|--|\n| $w_1$ | 1 | 0 | -4 | 1 | -1 | -7 |\n| $w_2$ | 0 | 1 | -2 | -3 | -1 | 5 |",
        r"\begin{array}{c|cc|c} & z_1 & z_2 & 1 \\ \hline w_1 = & 4 & -1 & -7 \\ w_2 = & 2 & 3 & 5 \end{array}",
        "     │ z₁ z₂ z₀ │  1\n─────┼──────────┼───\nw₁ = │  4 −1  1 │ −7\nw₂ = │  2  3  1 │  5",
        "constant;z1;z2\n-7;4;-1\n5;2;3", "b z2 z1\n-7 -1 4\n5 3 2", ",,z1,z2\nw1,-7,4,-1\nw2,5,2,3", "z1 −z2 −q\n4 1 7\n2 -3 -5",
        "   1 -z1 -z2\nw1 -7 -4 1\nw2 5 -2 -3", "\tz1\tz2\tq\n-w1\t-4\t1\t7\nw2\t2\t3\t5", "  w2 z2 1\nw1 2 -7 -17\nz1 1/2 -3/2 -5/2",
        "(4 -1 | -7)\n(2 3 | 5)", "Example 3\n[4 -1 -7; 2 3 5]", "2\n4 -1 -7\n2 3 5", "ans =\n\n  1.0e+01 *\n\n 0.4 -0.1 -0.7\n 0.2 0.3 0.5",
        "M =\n Column 1\n 4\n 2\n Column 2\n -1\n 3\nq =\n -7\n 5", "M = [4 -1]\n    [2 3]\nq = [-7 5]", "n=2 M=4\n-1 2\n3 q=-7\n5 d=1 1",
        "> M\n     [,1] [,2]\n[1,]    4   -1\n[2,]    2    3\n> q\n[1] -7  5", ">> M\nM =\n 4 -1\n 2 3\n>> q\nq =\n -7\n 5",
        "julia> M\n2×2 Matrix{Rational}:\n 4//1 -1//1\n 2//1 3//1\njulia> q\n2-element Vector{Int64}:\n -7\n 5",
        "In [1]: M\nOut[1]:\narray([[ 4., -1.],\n       [ 2.,  3.]])\nIn [2]: q\nOut[2]: array([-7.,  5.])",
        "w1 = 4z1 - z2 - 7\nw2 = 2z1 + 3z2 + 5\nw_i z_i = 0, i = 1, 2",
        "w1 = 4z1 - z2 - 7\nw2 = 2z1 + 3z2 + 5\nw1 ⊥ z1, z2 _|_ w2", "w1 w2 z1 z2\n1 0 -4 1 -7\n0 1 -2 -3 5",
        "const - z1 - z2\nw1 -7 -4 1\nw2 5 -2 -3", "z1 z2 - q\n4 -1 7\n2 3 -5", "# q z1 z2\n-7 4 -1\n5 2 3", "[q M]\n-7 4 -1\n5 2 3",
        "[M | -q] = [4 -1 7; 2 3 -5]", "# M\n4 -1\n2 3\n# q\n-7 5", "M = np.array([[4, 2], [-1, 3]]).transpose()\n- q = (7, -5)",
        "-M = [-4 1; -2 -3], qᵀ = (-7, 5)", "M' = [4 2; -1 3]\n-q = [7; -5]", "M_2 = [[4, -1], [2, 3]] and q_2 = c(-7, 5)",
        "Find w, z ≥ 0 with w − Mz = q and wᵀz = 0, where\nM = [4 -1; 2 3], q = [-7; 5].", "w = b + Az\nA = [4 -1; 2 3]\nb = [-7; 5]",
        r"M = \left( \begin{array}{rr} 4 & -1 \\ 2 & 3 \end{array} \right) \text{ and } \mathbf{q} = (-7, 5)^{\top}",
    ],
)  # fmt: skip
def test_one_lcp(text):
    assert quietly(text) == LOPSIDED


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("% w = M*z - q\nM = [4 -1; 2 3]\nq = [7; -5]", "the vector changed sign"),
        ("Az >= b\nA = [4 -1; 2 3]\nb = [7; -5]", "the vector changed sign"),
        ("w + Mz = q\n-4 1 -7\n-2 -3 5", "the matrix changed sign"),
        ("1 0 -4 1 -7\n0 1 -2 -3 5", r"\[I \| −M \| q\]"),
        ("-7 | 4 -1\n5 | 2 3", "first column was taken for q"),
        ("a b c\n4 -1 -7\n2 3 5", "'c' was taken for it"),
        (
            r"\begin{array}{c|cc} -7 & 4 & -1 \\ 5 & 2 & 3 \end{array}",
            "first column was taken for q",
        ),
        ("z1 7 q\n4 -1 -7\n2 3 5", "'7' was taken"),
        ("BV z1 z2 q\nw1 4 -1 -7\nw2 2 3 5", "as a tableau's do"),
        ("The inverse of M = [4 -1; 2 3]\nq = [-7; 5]", "'The inverse of'"),
        ("M = [4 -1; 2 3]\nq = [-7; 5]\nlemke(M', q)", "Line 3"),
        ("- M = [4 -1; 2 3]\n- q = [-7; 5]", "a bullet"),
        ("term z1 z2\n-7 4 -1\n5 2 3", "'term' was taken for it"),
        ("z1 z2 RHS\n4 -1 -7\n2 3 5", "head it -q"),
        ("in units of 1000\n4 -1 -7\n2 3 5", "taken for a title"),
        ("4 -1 -7\n2 3 5\nthen add 2 to every entry", "Line 3: .* a remark"),
        ("4,-1,-7,fine\n2,3,5,should be -5", "'should be -5'"),
        ("M = [4 -1; 2 3]\nq = [-7; 5]\nz = lemke(M, -q)", "Line 3"),
        ("M = [4 -1; 2 3]\nq = [-7; 5]\nb = [1 1]", "b played no part"),
        ("w1 = -7 + 4z1 - z2 + 2z0\nw2 = 5 + 2z1 + 3z2 + z0", "covering vector"),
        ('{"M": [[4, -1], [2, 3]], "q": [-7, 5], "lb": [1, 1]}', "'lb' played no part"),
    ],
)
def test_one_lcp_with_a_doubt(text, doubt):
    found, doubts = read(text)
    assert found == LOPSIDED and re.search(doubt, doubts)


def test_two_texts_follow_their_labels():
    assert quietly(",-z2,z1\nw1,1,4\nw2,-3,2", parse, "w2,5\nw1,-7") == LOPSIDED


def test_equations_keep_their_names_and_their_columns_of_zeros():
    found = quietly("u1 = -2 + u3\nu2 = -1 + u3\nx3 = 3 - x1 - x2")
    assert found == lcpedu.example("friedman-lp")
    assert quietly("u3 x1 x2 q\nu1 1 0 0 -2\nu2 1 0 0 -1\nx3 0 -1 -1 3") == found
    assert "add its objective" in read("x1 x2 s1 s2 b\n1 2 1 0 4\n3 1 0 1 6")[1]
    assert "signs are reversed" in read("z1 z2 z0 q\n-4 1 -1 -7\n-2 -3 -1 5")[1]
    assert quietly("w1 = z2 - 1\nw2 = 3") == LCP([[0, 1], [0, 0]], [-1, 3])
    found, doubts = read("u = 4x - y - 7\nv = 2x + 3y + 5")
    assert (found.M, found.z_names) == (LOPSIDED.M, ("x", "y")) and "(u, x) and (v, y)" in doubts


DUEL = Game([[5, -1, 0], [2, 4, "1/2"]], [[1, 3, 2], [0, -2, 6]])


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("(5,1) (-1,3) (0,2)\n(2,0) (4,-2) (1/2,6)", False),
        ("(5, 1), (−1, 3), (0, 2); (2, 0), (4, −2), (½, 6)", False),
        ("[[[5, 1], [-1, 3], [0, 2]], [[2, 0], [4, -2], [0.5, 6]]]", False),
        ("G = [[(5, 1), (-1, 3), (0, 2)],\n     [(2, 0), (4, -2), (0.5, 6)]]", False),
        ("(5; 1) (-1; 3) (0; 2)\n(2; 0) (4; -2) (0,5; 6)", False),
        (
            "| | 1 | 2 | 3 |\n|-|-|-|-|\n| 1 | **(5, 1)** | (-1, 3) | (0, 2) |\n| 2 | (2, 0) | (4, -2) | (0.5, 6) |",
            False,
        ),
        (
            r"\begin{array}{ccc} \underline{5},1 & -1,\underline{3} & 0,2 \\ 2,0 & 4,-2 & 0.5,6 \end{array}",
            False,
        ),
        ("5,1 -1,3 0,2\n2,0 4,-2 1/2,6", False),
        ('"5, 1","-1, 3","0, 2"\n"2, 0","4, -2","0.5, 6"', False),
        (
            r"\begin{pmatrix} (5,1) & (-1,3) & (0,2) \\ (2,0) & (4,-2) & (\frac12,6) \end{pmatrix}",
            False,
        ),
        ("A = [5 -1 0; 2 4 1/2], B = [1 0; 3 -2; 2 6]'", False),
        ("2 3\n5 -1 0\n2 4 1/2\n\n1 3 2\n0 -2 6\n", False),
        (
            ',Left,Mid,Right\n**Up**,"(5,1)","(-1,3)","(0,2)"\nDo\u200dwn,"(2,0)","(4,-2)","(.5,6)"',
            True,
        ),
        ("      Left   Mid   Right\nUp   5, 1  -1, 3   0, 2\nDown  2, 0  4, -2  0.5, 6", True),
        (
            "| | Left | Mid | Right |\n|:-|:-:|:-:|:-:|\n| **Up** | 5*, 1 | -1, 3* | 0, 2 |\n| **Down** | 2, 0 | 4, -2 | 0.5, 6 |",
            True,
        ),
        (
            "\t\tPlayer 2\n\t\tLeft\tMid\tRight\nPlayer 1\tUp\t(5,1)\t(-1,3)\t(0,2)\n\tDown\t(2,0)\t(4,-2)\t(.5,6)",
            True,
        ),
        (
            "\\begin{tabular}{r|c|c|c|}\n & Left & Mid & Right \\\\ \\cline{2-4}\n Up & $5,1$ & $-1,3$ & $0,2$ \\\\ \\hline\n"
            " Down & $2,0$ & $4,-2$ & $\\tfrac{1}{2},6$ \\\\\n\\end{tabular}",
            True,
        ),
        (
            'NFG 1 R "A \\"duel\\"" { "I" "II" } { { "Up" "Down" } { "Left" "Mid" "Right" } } "a comment"\n'
            "5 1 2 0 -1 3 4 -2 0 2 1/2 6",
            True,
        ),
        (
            'NFG 1 R "" { "I" "II" } { 2 3 }\n{ { "a" 1/2, 6 } { "b" 5, 1 } { "" 2 0 } { "" -1, 3 } { "" 4, -2 } { "" 0, 2 } }\n2 3 4 5 6 1',
            False,
        ),
    ],
)
def test_one_game(text, named):
    found = quietly(text)
    assert found == DUEL
    names = (
        ("Up", "Down", "Left", "Mid", "Right")
        if named
        else ("row 1", "row 2", "column 1", "column 2", "column 3")
    )
    assert found.row_names + found.column_names == names


def test_games_of_one_matrix():
    A, zero_sum = "[1 -2; 0 3]", Game([[1, -2], [0, 3]], [[-1, 2], [0, -3]])
    assert Game([[1, -2], [0, 3]]) == quietly(f"A = {A}; B = -A;") == zero_sum
    assert quietly("1 -2\n0 3", kind="game") == quietly(A, parse, "game") == zero_sum
    for mirror in "A'", "A.T", "A^T", "Aᵀ", r"A^\top", "transpose(A)":
        assert quietly(f"A = {A}\nB = {mirror}") == Game([[1, -2], [0, 3]], [[1, 0], [-2, 3]])
    assert "read as payoffs" in read(f"Both players minimize.\nA = {A}\nB = {A}")[1]
    assert read("A payoff matrix\n1 2 3\n4 5 6")[0] == Game([[1, 2, 3], [4, 5, 6]])
    for text in f"A = {A}", "  Heads Tails\nHeads 1 -2\nTails 0 3":
        found, doubts = read(text)
        assert found == zero_sum and "zero-sum" in doubts
    assert quietly('NFG 1 R "" { "" "" } { 1 2 } { { "" 1, 2 } } 0 1') == Game([[0, 1]], [[0, 2]])


def test_the_kind_settles_what_the_content_leaves_open():
    text = "1,5 2,5 3,5\n4,5 5,5 6,5"
    found, doubts = read(text)
    assert found == LCP([[1.5, 2.5], [4.5, 5.5]], [3.5, 6.5]) and 'kind="game"' in doubts
    assert quietly(text, kind="lcp") == found
    assert quietly(text, kind="game") == Game([[1, 2, 3], [4, 5, 6]], [[5] * 3] * 2)
    assert quietly("A = [4 -1 -7; 2 3 5]", kind="lcp") == LOPSIDED
    with pytest.raises(ValueError, match="is a program, and cannot be read as a game"):
        parse("max x", kind="game")
    with pytest.raises(ValueError, match="kind is 'lp'"):
        parse("max x", kind="lp")


@pytest.mark.parametrize(
    ("text", "program", "doubt"),
    [
        ("min c^T x s.t. Ax >= b, x >= 0\nc = [2 3]\nA = [1 4]\nb = [6]", LP.minimize(2 * x1 + 3 * x2, [x1 + 4 * x2 >= 6]), ""),
        ("max c'x\nAx = b\nx ≥ 0\nc = [2 3], A = [1 4], b = 6", LP.maximize(2 * x1 + 3 * x2, [sympy.Eq(x1 + 4 * x2, 6)]), ""),
        ("min x'Qx - c'x, Ax <= b, x >= 0\nQ = [1 0; 0 1]\nc = [2 3]\nA = [1 4]\nb = [6]", QP.minimize(x1**2 + x2**2 - 2 * x1 - 3 * x2, [x1 + 4 * x2 <= 6]), ""),
        ("c = [2, 3]\nA_ub = [[1, 4]]\nb_ub = [6]\nbounds = [(0, None), (None, 5)]", LP.minimize(2 * x1 + 3 * x2, [x1 + 4 * x2 <= 6, x2 <= 5], free=[x2]), "minimize cᵀx"),
        ("f = [2; 3];\nA = [1 4];\nb = 6;\nAeq = [];\nbeq = [];\nlb = [0; -Inf];", LP.minimize(2 * x1 + 3 * x2, [x1 + 4 * x2 <= 6], free=[x2]), "minimize fᵀx"),
    ],
)  # fmt: skip
def test_a_program_by_its_matrices(text, program, doubt):
    found, doubts = read(text)
    assert found == program and doubt in doubts and bool(doubt) == bool(doubts)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(1,2) (3,4)\n(5,6) 7", "Line 2 has 1 pair"),
        ("(1,2) (3,x)\n(5,6) (7,8)", "Line 1, cell 2 is 'x'"),
        ("(1,2) (3,4) (1,1)\n(5,6) (7 8) (2,2)", "is no pair"),
        ("4 -1 -7\n2 3 5\n1;2;3;4 a b c d", "Line 3, column 1: .* does not fit"),
        ("z1,z2,q\n4,1-,7-\n2,3,5", "cell 2 is '1-'"),
        ("2 1\n1 3\n-5 -6", "3 rows of 2 numbers"),
        ("I - M = [1]\nq = [1]", "changes a matrix"),
        ("M = np.array([[2]]).inv()\nq = [1]", "follows the matrix"),
        ("(1,2,3) (3,4,5)\n(5,6,7) (7,8,9)", "two players"),
        ('NFG 1 R "" { "a" "b" "c" } { 1 1 1 } 1 2 3', "3 players"),
        ('NFG 1 R "" { "a" "b" } { 1 2 } 1 2 3', "the end here; expected a payoff"),
        ('NFG 1 R "" { "a" "b" } { 1 1 } 1 2 3', "'3' here; expected the end"),
        ('EFG 2 R "" { "a" "b" }', "game tree"),
        ("2 2\n1 2\n3 4\n\n5 6\n7", "lrsnash game has 7 payoffs"),
        ("2\n2\n2\n2\n0\n3\n", "storage type 2"),
        ("n= 2\nM= 1 2 3\nq= 1 2", "M has 3 entries; expected 4"),
        ("M = [1 0; 0 1]\nM[0, 1] = 5\nq = [1 1]", "Line 2, column 1: this changes a matrix"),
        ("M = [1 0; 0 1]\nq = [1 1]\nq *= -1", "Line 3"),
        ("M = [1, , 0; 0, 1]\nq = [1 1]", "empty"),
        ("w1 = z1 - 1\nw1 = z2", "expected w = q"),
        ("w1 = z1 + z2 - 1", "1 equation in"),
        ("w1 = z1 - 1\nz1 + w1 <= 4", "Line 2, column 1: this has no partner"),
        ("w1 = z1 - 1, z1 free", "every variable of an LCP"),
        ("z1,z2,q\nw1,2,,-5\nw2,1,3,-6", "empty"),
        ("We sold 40 desks in May", "'40', but no row of numbers"),
    ],
)
def test_an_error_speaks_the_language_of_its_kind(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)


a, b = sympy.symbols("unit.cost X01")
PRINTED = [
    *map(lcpedu.example, lcpedu.textbook.lcps.LCPS),
    *(
        m
        for m in map(lcpedu.example_model, lcpedu.textbook.models.MODELS)
        if isinstance(m, Game | LP | QP)
    ),
    QP.maximize(
        a - a * b / 3 + 2 * b**2,
        [a >= -1, b >= 0, sympy.Eq(a + b, 2)],
        free=[b],
        title="If x = 2, then 50% more",
    ),
    LP.minimize(x1 - x2, [sympy.Eq(x1 + x2, 1)], free=True).to_lcp(),
    Game.from_losses([[1], ["-2/3"]], [[0], [5]], row_names=["Stay in", "Go out"], title="Rain"),
    Game([list(range(13))] * 13),
    LCP([[0]], [0]),
]


@pytest.mark.parametrize("form", ["text", "latex", "csv"])
@pytest.mark.parametrize("problem", PRINTED, ids=repr)
def test_what_lcpedu_prints_it_reads_back(problem, form):
    found, doubts = read(getattr(problem, f"to_{form}")())
    if isinstance(problem, LCP):
        assert (found.M, found.q, found.w_names, found.z_names) == (
            problem.M,
            problem.q,
            problem.w_names,
            problem.z_names,
        )
    else:
        assert found == problem and found.to_text().endswith(
            problem.to_text().removeprefix(problem.title)
        )
    assert not doubts or (form == "csv" and "taken for a title" in doubts)


def test_a_whole_latex_document_and_awkward_names_read_back():
    assert quietly(LOPSIDED.to_latex(standalone=True)) == LOPSIDED
    for text in AWKWARD.to_text(), AWKWARD.to_csv(), AWKWARD.to_latex():
        found, _ = read(text)
        assert (found.M, found.q) == (AWKWARD.M, AWKWARD.q)


NAMES = [
    ["d", "e"], ["x", "xx"], ["const", "x"], ["z2", "z1"], ["w2", "w1"], ["z1", "w2"], ["a-b", "-c"],
    ["#1", "%"], ["-1", "+1"], ["(1,2)", "b"], ["50%_$", "a&b"], ["é~", "中"], ["{a}", "x≤y"],
    ["q", "rhs"], ["1st", "2nd"], ["two words", "=A1"],
]  # fmt: skip


@pytest.mark.parametrize("form", ["text", "latex", "csv"])
@pytest.mark.parametrize("names", NAMES, ids=" ".join)
def test_any_names_are_read_back_in_their_places(names, form):
    M, q = [[1, "-2/3"], [3, 4]], [-5, "1/2"]
    others = {"w2": ["z1", "z2"], "z1": ["w1", "z2"], "z2": ["w1", "w2"]}.get(
        names[0], ["u1", "u2"]
    )
    for w, z in (names, others), (others, names):
        problem = LCP(M, q, w_names=w, z_names=z)
        assert quietly(getattr(problem, f"to_{form}")()) == problem
        game = Game(M, [q, [7, 8]], row_names=w, column_names=z)
        found = quietly(getattr(game, f"to_{form}")())
        assert (found, list(found.row_names), list(found.column_names)) == (game, w, z)


@pytest.mark.parametrize(
    "text",
    [
        "Payoffs (column, row)\n(1,2) (3,4)\n(5,6) (7,8)",
        "(1,2) (3,4)\n(5,6) (7,8)\nThe column player's payoff is listed first.",
        "# the first number is player 2's\n(1,2) (3,4)\n(5,6) (7,8)",
        "(1,2) (3,4) -\n(5,6) (7,8)",
        "(1,2) (3,4)\n(5,6) (7,8)'",
        "-(1,2) (3,4)\n(5,6) (7,8)",
    ],
)
def test_a_hint_of_other_payoffs_is_not_passed_over(text):
    assert read(text)[1]
    assert not read("Payoffs (row, column)\n(1,2) (3,4)\n(5,6) (7,8)")[1]


def test_a_variable_named_by_a_number_is_not_guessed_at():
    problem = LCP([[1]], [1], z_names=["1"])
    assert quietly(problem.to_csv()) == problem
    with pytest.raises(ValueError, match="the name 1 cannot be told from a number"):
        parse(problem.to_text())


def test_an_edit_below_a_printed_program_is_not_passed_over():
    text = LP.maximize(2 * x1 + x2, [x1 + x2 <= 3]).to_text()
    assert "do not match" in read(text.replace("= 3 −", "= 4 −"))[1]
