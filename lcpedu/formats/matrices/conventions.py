"""Statements in letters, such as w = Mz − q or Ax ≥ b, which say what the matrices mean."""

import re
from typing import NamedTuple

from ..source import Source, blanked, rewritten

_VECTOR = r"[uvwxyzs]"
_T = r"(?:\^ *\{? *[Tt⊤] *\}?|[ᵀ⊤']|\.T\b)"
_TIMES = r" *[*@·]? *"
_TERM = rf"(?:[MA]{_TIMES}{_VECTOR}|(?:I *)?{_VECTOR}|[qb]|0|[de]?{_TIMES}z_?\{{?[0₀]\}}?)(?![\w(\[.]\w|\w)"
_LINK = r"(?:[<>]=|[-+=≤≥])"
_LINEAR = re.compile(
    rf"(?<![\w\]])(?:- *)?{_TERM}(?: *{_LINK} *(?:- *)?{_TERM}){{1,8}}(?! *=? *[\[(\d])"
)
_HARMLESS = re.compile(
    rf"(?<!\w)(?:{_VECTOR} *(?:{_T}|_?\{{?[iᵢ]\}}?)?{_TIMES}(?:{_VECTOR}(?:_?\{{?[iᵢ]\}}?)?|\( *\)) *= *0"
    rf"|(?:0 *(?:≤|<=) *)?{_VECTOR} *(?:(?:≥|>=) *0 *)?⊥(?: *{_VECTOR}\b)?(?: *(?:≥|>=) *0)?"
    rf"|{_VECTOR} *∈ *[ℝR]\^?\{{?\w*\}}?|for (?:all|each) i)(?![\w])"
)
_NONNEGATIVE = re.compile(rf"(?<![\w+-])(?:{_VECTOR} *, *)*{_VECTOR} *(?:≥|>=) *0(?![\w]|\.\d)")
_HALF = r"(?:1[/⁄]2|\(1/2\)|½|0?\.5)"
_OBJECTIVE = re.compile(
    rf"(?i:\b(?P<sense>max|min)(?:imi[sz]e)?)(?: *_\{{?x\}}?)?\.?:?\s*(?:[a-zZ](?:\(x\))? *= *)?"
    rf"(?P<terms>(?:\s*[-+]?\s*(?:(?:{_HALF}{_TIMES})?x *{_T}{_TIMES}[QHP]{_TIMES}x"
    rf"|[cfq] *{_T}?{_TIMES}x\b))+)"
    r"(?:[\s,:]*(?i:subject to|s\.t\.|st\b):?)?"
)


class Convention(NamedTuple):
    """w = matrix·Mz + vector·q. For a program, Ax `relation` b, and the factors of its objective."""

    matrix: int = 1
    vector: int = 1
    stated: bool = False
    relation: str = ""
    sense: str = ""
    linear: int = 1
    quadratic: int = 1
    nonnegative: bool = False


def read_convention(source: Source, text: str) -> tuple[str, Convention]:
    """The text without such statements, and what they say. Those in comments count too."""
    if not re.search("[MA] *[*@·]? *[uvwxyz]|[<>≤≥⊥]|= *0", text):
        return text, Convention()
    convention = Convention()
    if objective := _OBJECTIVE.search(text):
        convention = _of_objective(objective)
        text = text[: objective.start()] + blanked(objective[0]) + text[objective.end() :]
    for found in _LINEAR.finditer(text):
        if not (signs := _signs(found[0])):
            continue
        if convention.stated and signs != (convention.matrix, convention.vector):
            raise source.error(
                found.start(), "this contradicts an earlier formula; expected one of them."
            )
        relation = re.search("[<>≤≥=]", found[0])
        convention = convention._replace(matrix=signs[0], vector=signs[1], stated=True)
        if relation and len(re.findall(_VECTOR, found[0])) == 1:
            convention = convention._replace(
                relation="=" if relation[0] == "=" else "≤≥"[signs[0] > 0]
            )
        text = text[: found.start()] + blanked(found[0]) + text[found.end() :]
    text = rewritten(text, _HARMLESS)
    return rewritten(text, _NONNEGATIVE), convention._replace(
        nonnegative=bool(_NONNEGATIVE.search(text))
    )


def _of_objective(found: re.Match[str]) -> Convention:
    factors = {"linear": 0, "quadratic": 0}
    for sign, term in re.findall(r"([-+]?)\s*([^-+\s][^-+]*)", found["terms"]):
        size = -1 if sign == "-" else 1
        if re.search("[QHP]", term):
            factors["quadratic"] += size * (1 if re.match(_HALF, term) else 2)
        else:
            factors["linear"] += size
    return Convention(
        sense=found["sense"].lower(), linear=factors["linear"], quadratic=factors["quadratic"]
    )


def _signs(formula: str) -> tuple[int, int] | None:
    """Those of Mz and of q in what is ≥ 0."""
    relations = re.findall(r"[<>]=|[=≤≥]", formula)
    sides = [_coefficients(side) for side in re.split(r"[<>]=|[=≤≥]", formula)]
    for left, relation, right in zip(sides, relations or ["≥"], [*sides[1:], (0, 0, 0)]):
        matrix, vector, w = (a - b for a, b in zip(left, right))
        if abs(matrix) == abs(vector) == 1:
            sign = -w if w and relation == "=" else -1 if relation in ("≤", "<=") else 1
            return sign * matrix, sign * vector
    return None


def _coefficients(side: str) -> tuple[int, int, int]:
    found = [0, 0, 0]
    for signs, term in re.findall(r"([-+ ]*)([^-+ ][^-+]*)", side):
        if not re.search("[0₀]", term):
            found[0 if term[0] in "MA" else 1 if term[0] in "qb" else 2] += (-1) ** signs.count("-")
    return found[0], found[1], found[2]
