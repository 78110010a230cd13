"""Random problems, each written out in a random style.

A text is a list of pieces. Those of type `Piece` hold mathematics, and can be damaged.
"""

from fractions import Fraction

import sympy

from lcpedu import LCP, Game, LinearProgram, QuadraticProgram


class Piece(str):
    pass


def numbers(dice, count, zero=True):
    pool = [1, 2, 3, 7, 12, 40, 2500, Fraction(1, 2), Fraction(7, 4), Fraction(2, 3), *[0] * zero]
    return [Fraction(dice.choice(pool)) * dice.choice([1, 1, -1]) for _ in range(count)]


class Style:
    def __init__(self, dice):
        self.pick = dice.choice
        self.latex = dice.random() < 0.25
        self.minus = "-" if self.latex else self.pick("-−–")
        self.index = self.pick(
            ["{}_{}", "{}_{{{}}}"] if self.latex else ["{}{}", "{}_{}", "{}[{}]", "{}({})", "sub"]
        )
        self.relations = self.pick(
            [(r"\le ", r"\ge "), (r"\leq ", r"\geqslant ")]
            if self.latex
            else [("<=", ">="), "≤≥", ("=<", "=>")]
        )
        self.times, self.gap = (
            self.pick(["", "", " ", r" \cdot " if self.latex else "*"]),
            self.pick(["", " ", " "]),
        )
        self.decimals = dice.random() < 0.5

    def size(self, a):
        if a.denominator == 1 or (self.decimals and a.denominator != 3):
            return f"{float(a):g}"
        return rf"\frac{{{a.numerator}}}{{{a.denominator}}}" if self.latex else str(a)

    def number(self, a):
        return Piece(self.minus * (a < 0) + self.size(abs(a)))

    def name(self, letter, k):
        return letter + "₀₁₂₃₄"[k] if self.index == "sub" else self.index.format(letter, k)

    def relation(self, sign):
        return [
            self.gap,
            Piece({"≤": self.relations[0], "≥": self.relations[1], "=": "="}[sign]),
            self.gap,
        ]

    def sum(self, terms):
        pieces = []
        for a, name in terms:
            if a < 0 or (a and pieces):
                pieces += [
                    self.gap * bool(pieces),
                    Piece(self.minus if a < 0 else "+"),
                    self.gap * bool(pieces),
                ]
            if a and (abs(a) != 1 or not name):
                pieces += [Piece(self.size(abs(a))), self.times * bool(name)]
            pieces += [Piece(name)] * bool(a and name)
        return pieces or [Piece("0")]

    def lines(self, rows):
        if self.latex:
            return [
                "\\begin{aligned}\n",
                *(x for row in rows for x in (*row, " \\\\\n")),
                "\\end{aligned}",
            ]
        return [x for row in rows for x in (*row, "\n")]

    def labelled(self, rows):
        before, after = self.pick(
            [("", ""), ("", ""), ("({}) ", ""), ("{}) ", ""), ("{}. ", ""), ("C{}: ", ""), ("• ", ""), ("", "   ({})"), ("", " (plant {})"), ("", " .... ({})"), ("", ",")]
        )  # fmt: skip
        return [[before.format(k), *row, after.format(k)] for k, row in enumerate(rows, 1)]


def program(dice):
    style, n = Style(dice), dice.randint(2, 4)
    x, names = sympy.symbols(f"x1:{n + 1}"), [style.name("x", k + 1) for k in range(n)]
    c, square = numbers(dice, n, zero=False), dice.choice([0, 0, 3])
    rows = [
        (numbers(dice, n, zero=False), dice.choice("≤≤≥="), *numbers(dice, 1))
        for _ in range(dice.randint(2, 3))
    ]
    rows[0][0][0] = abs(rows[0][0][0])
    sense, free = dice.choice(["max", "min"]), dice.random() < 0.3
    goal = style.sum([(Fraction(square), names[0] + "^2"), *zip(c, names)])
    word = (
        rf"\{sense} "
        if style.latex
        else style.pick(
            [sense, sense.title() + "imize Z =", sense + "imise:", sense.upper() + " f(x) ="]
        )
    )
    goal = style.pick(
        [[Piece(word), " ", *goal], [Piece(word), " ", *goal], [*goal, " -> ", Piece(sense)]]
    )
    lines = style.labelled(
        [[*style.sum(zip(a, names)), *style.relation(sign), style.number(b)] for a, sign, b in rows]
    )
    signs = [[", ".join(names[free:]), *map(str, style.relation("≥")), "0"]] * (dice.random() < 0.6)
    signs += [
        [Piece(names[0]), " ", Piece(style.pick(["free", "unrestricted in sign", "∈ R"]))]
    ] * free
    lead = [[style.pick(["s.t.", "subject to", "Subject to the constraints:"])]] * (
        dice.random() < 0.7
    )
    text = style.lines(style.pick([[goal, *lead, *lines, *signs], [*lines, *signs, goal]]))
    make = {"≤": sympy.Le, "≥": sympy.Ge, "=": sympy.Eq}
    constraints = [make[sign](sum(map(sympy.Mul, a, x)), b) for a, sign, b in rows]
    build = getattr(QuadraticProgram if square else LinearProgram, sense + "imize")
    return text, build(square * x[0] ** 2 + sum(map(sympy.Mul, c, x)), constraints, free=x[:free])


def table(style, rows, gap=None):
    if style.latex:
        return [
            r"\begin{array}{ccc}",
            *(x for row in rows for x in (*spaced(row, " & "), " \\\\\n")),
            r"\end{array}",
        ]
    gap = gap or style.pick(["  ", "\t", ", ", ";", " | "])
    return [x for row in rows for x in (*spaced(row, gap), "\n")]


def spaced(cells, gap):
    return [x for cell in cells for x in (gap, *(cell if isinstance(cell, list) else [cell]))][1:]


def literal(style, rows):
    rows = [list(map(style.number, row)) for row in rows]
    if style.latex:
        return [
            r"\begin{pmatrix}",
            *spaced([spaced(row, " & ") for row in rows], r" \\ "),
            r"\end{pmatrix}",
        ]
    if style.gap:
        return ["[", *spaced([spaced(row, " ") for row in rows], "; "), "]"]
    return ["np.array([", *spaced([["[", *spaced(row, ", "), "]"] for row in rows], ",\n  "), "])"]


def lcp(dice):
    style, n = Style(dice), dice.randint(2, 4)
    M, q = [numbers(dice, n) for _ in range(n)], numbers(dice, n)
    w, z = ([style.name(letter, k + 1) for k in range(n)] for letter in "wz")
    form = dice.choice(
        ["equations", "moved", "perpendicular", "named", "table", "dictionary", "tableau"]
    )
    if form == "equations":
        text = style.lines(
            style.labelled(
                [
                    [Piece(w[i]), *style.relation("="), *style.sum([(q[i], ""), *zip(M[i], z)])]
                    for i in range(n)
                ]
            )
        )
    elif form == "moved":
        text = style.lines(
            [
                [
                    *style.sum([(Fraction(1), w[i]), *((-a, x) for a, x in zip(M[i], z))]),
                    *style.relation("="),
                    style.number(q[i]),
                ]
                for i in range(n)
            ]
        )
    elif form == "perpendicular":
        text = style.lines(
            [[Piece(z[i]), Piece(" ⊥ "), *style.sum([*zip(M[i], z), (q[i], "")])] for i in range(n)]
        )
    elif form == "named":
        text = [
            Piece("M"),
            " = ",
            *literal(style, M),
            "\n",
            Piece("q"),
            " = ",
            *literal(style, [[b] for b in q]),
        ]
    elif form == "table":
        text = table(style, [list(map(style.number, [*row, b])) for row, b in zip(M, q)])
    elif form == "dictionary":
        sign = dice.choice([1, -1])
        header = [
            "basis",
            style.pick(["1", "q", "const"]),
            *([Piece(style.minus)] * (sign < 0) + [x] for x in z),
        ]
        text = table(
            style,
            [
                header,
                *([w[i], *map(style.number, [q[i], *(sign * a for a in M[i])])] for i in range(n)),
            ],
        )
    else:
        rows = [
            [*(Fraction(i == j) for j in range(n)), *(-a for a in M[i]), q[i]] for i in range(n)
        ]
        text = table(
            style, [[*map(Piece, w + z), "q"], *(list(map(style.number, row)) for row in rows)]
        )
    return text, LCP(M, q)


def game(dice):
    style, m, n = Style(dice), dice.randint(2, 3), dice.randint(2, 4)
    A, B = ([numbers(dice, n) for _ in range(m)] for _ in "AB")
    if dice.random() < 0.3:
        return ["A = ", *literal(style, A), "\nB = ", *literal(style, B)], Game(A, B)
    opening, closing = style.pick(["()", ("", "")])
    comma = style.pick([",", ", "]) if opening else ", "
    rows = [
        [[opening, style.number(a), comma, style.number(b), closing] for a, b in zip(*pair)]
        for pair in zip(A, B)
    ]
    if dice.random() < 0.5:
        rows = [
            ["", *"LCRS"[:n]],
            *([name, *row] for name, row in zip(["Up", "Mid", "Down"], rows)),
        ]
    return table(style, rows, style.pick(["   ", "\t", " | "])), Game(A, B)


def damaged(dice, pieces):
    """One piece of mathematics dropped or changed, or a stray number or constraint put beside it."""
    k = dice.choice(
        [k for k, piece in enumerate(pieces) if isinstance(piece, Piece) and piece != "0"]
    )
    piece = pieces[k]
    changes = [
        f"{piece} 59 ",
        f" 59 {piece}",
        f"{piece}59" if "." not in piece else "59",
        f"{piece} + 59 ",
        "59",
        f"{piece} <= 59 ",
        "?",
    ]
    # These say nothing that the text does not say without them.
    changes += [""] * (piece.strip() not in ("+", "1"))
    return [*pieces[:k], dice.choice(changes), *pieces[k + 1 :]]
