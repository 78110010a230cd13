import contextlib
import csv
import io
import json
import os
import warnings

import pytest
import scipy.sparse
import sympy
from helpers import AWKWARD, ROOT, SHARED, rounds
from hypothesis import given, settings
from hypothesis import strategies as st

import lcpedu
from lcpedu import LCP, Game, LinearProgram, QuadraticProgram, load, parse, save

CLEAN = LCP([[2, "1/2"], ["-1/1000", 3]], [-5, "-3/2"])
x, y, x1, x2 = sympy.symbols("x y x1 x2")


@pytest.mark.parametrize(
    "text",
    [
        "2 1/2 -5\n-0.001 3 -1.5",
        "  2   ½ | −5\n\n−1e-3 3 | −1½\n",
        "2 0,5 − 5\n-0,001 3 -1,5",
        "2 1/2 -5; -1e-3 3 -1.5",
        "2, 0.5, -5\r\n-1E-03, 3, -1.5\r\n,,\r\n",
        "2;0,5;-5\r-0,001;3;-1,5",
        'sep=;\n"2";"0,5";"-5";\n"-0,001";"3";"-1,5";',
        '2,"0,5",-5\n"-0,001",3,"-1,5"',
        "2\t1/2\t(5)\n-0.001\t3\t-1 1/2",
        "Exercise 3\n# from the book\n2 .5 -5 % first row\n-.001 3 -1.5 // second\nSource: our notes",
        "Sheet 2, question 1,,,\n,z1,z2,q\nw1,2,0.5,-5\nrow 2,-0.001,3,-1.5",
        "q;z1;z2\n-5;2;0,5\n-1,5;-0,001;3",
        "z2,z1,q,remarks\n0.5,2,-5,checked\n3,-0.001,-1.5,see page 4",
        '```json\n// mine\n{"M": [[2, 0.5], [-0.001, 3]], "q": [-5, -1.5]}\n```',
        ",0,1,2\n0,2,0.5,-5\n1,-0.001,3,-1.5",
        ",2,0.5,,-5\n,-0.001,3,,-1.5",
        "| z1 | z2 | q |\n|---|---|---|\n| 2 | 1/2 | -5 |\n| -1/1000 | 3 | -3/2 |",
        "M\n2,0.5\n-0.001,3\n\nq\n-5,-1.5",
        "n= 2\nM=\n2 1/2\n-1/1000 3\nq= -5 -1.5\nd= 1 1",
        "% mine\nM = [2 1/2; -1e-3, 3];\nq = -[5 1.5]';\nz = lemke(M, q)",
        "M = [2 -1e-3\n .5 3]', q = [-5; ...\n -1.5]",
        "[2 1/2 -5; -1e-3 3 -1.5]",
        "import numpy as np\nM = np.array([[2, Fraction(1, 2)],\n  [-1e-3, 3]], dtype=float)\nq = (-5, '-3/2')",
        "[[ 2.  0.5 -5. ]\n [-0.001 3. -1.5]]",
        "{'M': [[2, 0.5], [-0.001, 3]], 'q': [-5, -1.5]}",
        r"$M = \begin{pmatrix} 2 & \frac{1}{2} \\ -\frac1{1000} & 3 \end{pmatrix}, \quad q = \begin{bmatrix} -5 \\ -\tfrac32 \end{bmatrix}$",
        "\\left[\\begin{array}{cc|c}\n2 & 0.5 & -5 \\\\\n-0.001 & 3 & -1.5 \\\\\n\\end{array}\\right]",
        '{"M": [[2, "1/2"], [-1e-3, 3]], "q": [-5, -1.5]}',
        '{"M": [[2, 1/2], [−0.001, 3],], // rows\n "q": [-5, -1.5],}',
        "2\n0\n2\n2\n2 2\n2 -0.001\n0.5 3\n-5 -1.5\nA remark, with 1 number",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_every_way_to_write_one_problem(text, encoding, tmp_path):
    (tmp_path / "p").write_bytes(text.encode(encoding))
    assert load(tmp_path / "p") == CLEAN


def test_a_legacy_code_page(tmp_path):
    (tmp_path / "p.csv").write_bytes("Übung\n2;½;–5\n-0,001;3;-1,5".encode("cp1252"))
    with pytest.warns(UserWarning, match="read as Windows-1252"):
        problem = load(tmp_path / "p.csv")
    assert (problem, problem.title) == (CLEAN, "Übung")
    (tmp_path / "p.csv").write_bytes("Задача\n1;-1".encode("cp1251"))
    assert load(tmp_path / "p.csv", encoding="cp1251").title == "Задача"


@pytest.mark.parametrize("q", ["-5\n-1.5", "q\n-5\n-1.5", "-5;-1,5", "q = [-5, -1.5]"])
def test_m_and_q_in_two_files(tmp_path, q):
    (tmp_path / "M.csv").write_text("z1,z2\n2,0.5\n-0.001,3\n")
    (tmp_path / "q.csv").write_text(q)
    assert load(tmp_path / "M.csv", tmp_path / "q.csv") == CLEAN


def test_thousands():
    assert (
        parse("1.234,5;-2.000")
        == parse('"1,234.5","-2,000"')
        == parse("1 234,5;-2000")
        == LCP([[1234.5]], [-2000])
    )
    assert parse("1,234\t5", decimal=",") == parse("1,234;5") == LCP([[1.234]], [5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2,2-Jan,-5\n1,2,-6", "Line 1, cell 2 is '2-Jan', a date: .* fraction"),
        ("02.01.2024;1;-5\n03. Apr;2;-6", "Line 1, cell 1 is '02.01.2024', a date"),
        ("2-Jan,3-Apr", "Line 1, cell 1 .* a date"),
        ("2 1 -5\n1 l -6", "Line 2, cell 2 is 'l'; expected a number"),
        ("2,1,-5\n1,,-6", "Line 2, cell 2 is empty"),
        ("2,1,-5\n1,#DIV/0!,-6", "Line 2, cell 2 is '#DIV/0!'"),
        ("#N/A,1,-5\n1,2,-6", "Line 1, cell 1 is '#N/A'"),
        (",1,-5\n1,2,-6", "Line 1, cell 1 is empty"),
        ("2 1 -5\n1 2", "Line 2 has 2 numbers; expected 3"),
        ("2 1\n1 2", "2 rows of 2 numbers"),
        ("1 1/0", "divides by zero"),
        ("1 1e999999999", "exponent of at most"),
        ("1,234\t5", "could mark decimals or thousands"),
        ("1.234;5", "could mark decimals or thousands"),
        ("M = [1]", "q is missing"),
        ("M = 2*[1], q = [1]", "formulas are not evaluated"),
        ("M = [1]/2, q = [1]", "formulas are not evaluated"),
        ("M = [1 - 2; 3 4], q = [1 1]", "cell 2 is '-'"),
        ("M = [1\nq = [1]", "Line 1, column 5: this bracket is never closed"),
        ('{"M": [[1]], "q": [1]', "Line 1, column 22: this is not JSON"),
        ('{"M": [[1]], "M": [[2]], "q": [1]}', "given twice"),
        ('{"format": "lcpedu", "version": 2, "things": []}', "format version 2.*upgrade"),
        ("2\n0\n2\n2\n2 2\n1 2 3", "ends within M"),
        ("", "There is no text"),
        ("max x1 +\n", "Line 1, column 9: the expression is not finished"),
        ("max x\nx + y < 3", "Line 2, column 7: strict inequalities"),
        ("max x\n  x*y <= 3", "Line 2, column 3: the constraint has the term x·y"),
        ("min x^3", "x·x·x has too high a degree"),
        ("min x + y st xy <= 4", "the constraint has the term x·y"),
        ("min __import__('os')", "Line 1, column 5"),
        ("min 1/x", "nonzero number to divide by"),
        ("min " + "(" * 60 + "x" + ")" * 60, "nest more than 50 deep"),
        ("min (9^9999)^9999 x", "thousands of digits"),
    ],
)
def test_a_message_names_the_cause_and_the_place(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text)


def test_a_workbook_and_a_huge_text_are_refused_by_name(tmp_path):
    (tmp_path / "p.xlsx").write_bytes(b"PK\x03\x04rest")
    with pytest.raises(ValueError, match=r"p\.xlsx: The file is a workbook"):
        load(tmp_path / "p.xlsx")
    with pytest.raises(ValueError, match="more than 20 MB"):
        parse("1 " * 10_000_001)


@pytest.mark.parametrize(
    ("text", "program"),
    [
        ("maximize 2x1 + x2\nx1 + x2 <= 3", lcpedu.example_model("friedman-lp")),
        ("Max z = 2*x_1 + x₂ s.t. x1 + x2 ≤ 3, x1, x2 ≥ 0.", lcpedu.example_model("friedman-lp")),
        (
            "minimize (x1 − 4)² + (x2 - 4.5)^2\nsubject to\n x1 +\n x2 <= 1",
            lcpedu.example_model("friedman-exercise-4"),
        ),
        (
            "min 1/2 x1^2 - x1x2 + ½x2**2 + 4x1 - x2; x1 + x2 - 2 >= 0",
            lcpedu.example_model("drummer-eh1"),
        ),
        (
            "min x - y, x + y = 1, x, y free",
            LinearProgram.minimize(x - y, [sympy.Eq(x + y, 1)], free=True),
        ),
        ("min x, -1 <= x <= 2", LinearProgram.minimize(x, [-x <= 1, x <= 2], free=True)),
        ("min -x^2", QuadraticProgram.minimize(-(x**2))),
    ],
)
def test_programs_as_the_books_write_them(text, program):
    assert parse(text) == program


@pytest.mark.parametrize("file", sorted(SHARED.glob("cases/files/*")), ids=lambda file: file.name)
def test_public_files_give_the_problem_of_their_json_twin(file):
    twin = json.loads((SHARED / "cases/lcp" / f"{file.stem}.json").read_text())
    assert load(file) == LCP(twin["M"], twin["q"])


def test_version_1_opens_and_is_what_save_writes(tmp_path):
    expected = {
        "lcp": LCP(
            [[2, "1/3"], [-0.1, 2]],
            [-5, -6],
            w_names=["s1", "s2"],
            z_names=["x1", "x2"],
            artificial="x0",
            title="Thirds, and a tenth",
        ),
        "program": QuadraticProgram.maximize(
            y - x**2 + 0.5, [y - x <= -3], free=[y], title="A ridge"
        ),
        "game": Game.from_losses([[1, 3]], [[1, 0]]),
    }
    for kind, problem in expected.items():
        file = ROOT / "tests/files" / f"{kind}-v1.json"
        assert (load(file), load(file).title) == (problem, problem.title)
        save(problem, tmp_path / "saved")
        assert json.loads((tmp_path / "saved").read_bytes()) == json.loads(file.read_bytes())


def test_awkward_names_and_sparse_matrices_come_back(tmp_path):
    for problem in (
        AWKWARD,
        LCP(scipy.sparse.csr_array([[0.1, 0], [0, 1e-30]]), [1, "1/3"], title="a – b\u00a0c"),
    ):
        save(problem, tmp_path / "p")
        assert (load(tmp_path / "p"), load(tmp_path / "p").title) == (problem, problem.title)


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    save(CLEAN, tmp_path / "p")
    with pytest.raises(ValueError, match="Nothing was saved"):
        save(LCP([[10**2000]], [1]), tmp_path / "p")

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        save(AWKWARD, tmp_path / "p")
    assert load(tmp_path / "p") == CLEAN and len(list(tmp_path.iterdir())) == 1


def test_csv_holds_no_formula_and_no_date_and_reads_back():
    problem = LCP(
        [["1/3", "-1/2"], [0, 1]],
        [-1, 2],
        z_names=["=A1", "@x"],
        w_names=["<b>x</b>", "50%_$"],
        title="=1+1",
    )
    assert list(csv.reader(io.StringIO(problem.to_csv()))) == [
        ["'=1+1"],
        ["", "'=A1", "'@x", "q"],
        ["<b>x</b>", "'1/3", "-0.5", "-1"],
        ["50%_$", "0", "1", "2"],
    ]
    assert parse(problem.to_csv()).M == problem.M
    cells = sum(csv.reader(io.StringIO(lcpedu.lemke(problem).to_csv())), [])
    assert not [cell for cell in cells if cell[:1] in ("=", "@", "+")]


PIECES = [
    *"0123456789.,;:/-+e \t\n[](){}=&\"'#%^*<>xyqMAB½²\\",
    "max ",
    "min ",
    "M = ",
    "q = ",
    "<=",
    " free",
    "\\begin{pmatrix}",
    "\\end{pmatrix}",
    "\\frac",
    '{"M":',
    '"q":',
    '"kind":',
    '"game"',
    "2\n0\n2\n2\n",
    "2\n1\n2\n2\n",
    "1 ",
    "0 ",
    "sep=",
    "null",
]


@settings(max_examples=rounds(400))
@given(
    st.one_of(st.text(max_size=40), st.lists(st.sampled_from(PIECES), max_size=30).map("".join)),
    st.sampled_from(["", "min x", "M=[", "1 "]),
)
def test_any_text_gives_a_problem_or_a_clear_error(text, opening):
    try:
        with warnings.catch_warnings(action="ignore"):
            assert isinstance(parse(opening + text), LCP | Game | LinearProgram | QuadraticProgram)
    except ValueError as error:
        assert str(error).endswith(".") and "\n" not in str(error)


@given(st.binary(max_size=60))
def test_any_bytes_give_a_problem_or_an_error(tmp_path_factory, data):
    file = tmp_path_factory.getbasetemp() / "bytes"
    file.write_bytes(data)
    with (
        warnings.catch_warnings(action="ignore"),
        contextlib.suppress(lcpedu.formats.errors.ReadError),
    ):
        assert load(file).title is not None


@given(
    st.integers(1, 4).flatmap(
        lambda n: st.lists(
            st.lists(st.fractions(-99, 99, max_denominator=20), min_size=n + 1, max_size=n + 1),
            min_size=n,
            max_size=n,
        )
    ),
    st.sampled_from([" ", "\t", ";", ", ", ","]),
)
def test_any_table_of_fractions_reads_back(rows, delimiter):
    text = "\n".join(delimiter.join(map(str, row)) for row in rows)
    assert parse(text) == LCP([row[:-1] for row in rows], [row[-1] for row in rows])
