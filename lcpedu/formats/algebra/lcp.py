"""An LCP typed as equations, or as inequalities with ⊥ or products between them."""

import re

from ...core.exact import ONE
from ...core.problem import LCP
from ...theory.polynomials import Polynomial, in_name_order
from ..complementarity import Pair, from_equations
from ..errors import ReadError
from ..source import Source, rewritten
from .clauses import Clause, read_sheet
from .grammar import INFINITY, difference, lone_variable, names_in
from .indices import without_quantifiers
from .program import require_linear

# wᵀz = 0, wᵢzᵢ = 0 and w ⊥ z, which pair the variables by their indices.
_LETTER = r"[a-z](?:_?\{? *[ijk] *\}?|[ᵢⱼₖ]|\^ *\{? *[Tt] *\}?|[ᵀ'])"
_BY_INDEX = re.compile(
    rf"(?<![\w^]){_LETTER} *[*·]? *(?:{_LETTER}|[a-z]) *= *0(?![\w.]\w)|(?<!\w)w *[*·]? *z *= *0(?![\w.]\w)"
    r"|(?:0 *(?:≤|<=) *)?(?<![\w+-])(?<![+-] )[wz] *⊥ *[wz](?![\w])(?! *[-+])(?: *(?:≥|>=) *0)?"
)


def read_lcp(source: Source, text: str) -> LCP:
    by_index = bool(_BY_INDEX.search(text)) and bool(re.search(r"[a-z]_?\{?[0-9₀-₉]", text))
    sheet = read_sheet(
        source, rewritten(without_quantifiers(text)[0], _BY_INDEX) if by_index else text
    )
    system = _System(source)
    for clause in sheet.clauses:
        system.add(clause)
    system.pair_products()
    if system.inequalities and not system.pairs and (by_index or source.kind == "lcp"):
        system.pair_in_order()
    if system.inequalities or not system.equations:
        if not system.pairs and not system.basic:
            raise ReadError(
                "There is no objective and no complementarity; expected a line such as "
                "maximize 2x1 + x2, or an LCP such as w1 = 2z1 - 5."
            )
        offset = system.inequalities[0][1] if system.inequalities else 0
        raise source.error(
            offset, "this has no partner; expected one, as in 0 <= z1 ⊥ 2z1 - 5 >= 0."
        )
    return from_equations(source, system.equations, system.basic, system.pairs, sheet.title)


def _proportional(terms: Polynomial, other: Polynomial) -> bool:
    return terms.keys() == other.keys() and len({a / other[key] for key, a in terms.items()}) == 1


class _System:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.equations: list[Polynomial] = []
        self.basic: set[str] = set()
        self.pairs: list[Pair] = []
        # Each is a polynomial that is ≥ 0 or, among the products, = 0; and where it stands.
        self.inequalities: list[tuple[Polynomial, int]] = []
        self._products: list[tuple[Polynomial, int]] = []
        self._perpendicular: list[tuple[Polynomial, Polynomial, int]] = []
        self._defined: list[tuple[Polynomial, str]] = []
        self._names: set[str] = set()

    def add(self, clause: Clause) -> None:
        sides, relations, offset = clause.sides, clause.relations, clause.offset
        self._names |= names_in(*sides)
        if clause.sign not in ("", "≥", "real") or any(INFINITY in side for side in sides):
            raise self._source.error(
                offset, "every variable of an LCP is ≥ 0; expected no other sign."
            )
        if "⊥" in relations:
            cut = relations.index("⊥")
            left = self._nonnegative(sides[: cut + 1], relations[:cut], offset)
            right = self._nonnegative(sides[cut + 1 :], relations[cut + 1 :], offset)
            self._perpendicular.append((left, right, offset))
        elif set(relations) == {"="} and any(len(key) > 1 for side in sides for key in side):
            self._products += [(difference(side, sides[-1]), offset) for side in sides[:-1]]
        else:
            for left, relation, right in zip(sides, relations, sides[1:]):
                self._relate(left, relation, right, offset)

    def _relate(self, left: Polynomial, relation: str, right: Polynomial, offset: int) -> None:
        terms = difference(right, left) if relation == "≤" else difference(left, right)
        require_linear(self._source, terms, relation, offset)
        if relation == "=":
            self.equations.append(terms)
            for name, value in (lone_variable(left), right), (lone_variable(right), left):
                if name and name not in names_in(value):
                    self.basic.add(name)
                    self._defined.append((difference(value, {}), name))
                    break
        elif not lone_variable(terms) and not any(terms == value for value, _ in self._defined):
            self.inequalities.append((terms, offset))

    def _nonnegative(
        self, sides: list[Polynomial], relations: list[str], offset: int
    ) -> Polynomial:
        """What one side of ⊥ says is ≥ 0."""
        if relations[:1] == ["="]:
            self._relate(sides[0], "=", sides[1], offset)
            sides, relations = [sides[0], *sides[2:]], relations[1:]
        elif relations[1:] == ["="]:
            self._relate(sides[1], "=", sides[2], offset)
            sides, relations = sides[:2], relations[:1]
        if relations not in ([], ["≤"], ["≥"]):
            raise self._source.error(offset, "expected one inequality on each side of ⊥.")
        low, high = ({}, sides[0]) if not relations else sides[:: 1 if relations == ["≤"] else -1]
        terms = difference(high, low)
        require_linear(self._source, terms, "≥", offset)
        return terms

    def pair_products(self) -> None:
        for left, right, offset in self._perpendicular:
            if not lone_variable(left) or (
                lone_variable(left) in self.basic and lone_variable(right)
            ):
                left, right = right, left
            if not (z := lone_variable(left)):
                raise self._source.error(offset, "expected a variable on one side of ⊥.")
            known = next((name for value, name in self._defined if value == right), None)
            other = lone_variable(right)
            # In z1 ⊥ z2, with no equation for z2, the row of z1 happens to be a single variable.
            is_w = (
                other
                and other != z
                and (other in names_in(*self.equations) and not self._is_z(other))
            )
            self.pairs.append((known or (other if other and is_w else self._named(right, z)), z))
        for terms, offset in self._products:
            self._factor(terms, offset)

    def _is_z(self, name: str) -> bool:
        return name not in self.basic and name[0] == "z"

    def _factor(self, terms: Polynomial, offset: int) -> None:
        """A product such as z1·(2z1 − 5), or a sum of products such as w1·z1 + w2·z2."""
        for z in in_name_order(names_in(terms)):
            if all(z in key for key in terms):
                rest = {
                    key[:i] + key[i + 1 :]: a for key, a in terms.items() for i in [key.index(z)]
                }
                for k, (inequality, _) in enumerate(self.inequalities):
                    if _proportional(rest, inequality):
                        self.pairs.append((self._named(self.inequalities.pop(k)[0], z), z))
                        return
                for value, name in self._defined:
                    if _proportional(rest, value) and len(terms) > 1:
                        self.pairs.append((name, z))
                        return
        if not terms or not all(len(set(key)) == 2 and a > 0 for key, a in terms.items()):
            raise self._source.error(
                offset,
                "expected a variable times its partner, as in w1*z1 = 0 or z1*(2z1 - 5) = 0.",
            )
        self.pairs += [(key[0], key[1]) for key in terms]

    def pair_in_order(self) -> None:
        names = in_name_order(self._names)
        if len(names) == len(self.inequalities) and not self.equations:
            self.pairs = [
                (self._named(terms, z), z) for (terms, _), z in zip(self.inequalities, names)
            ]
            self.inequalities = []

    def _named(self, terms: Polynomial, partner: str) -> str:
        """A new variable for an expression."""
        letter = next(
            x
            for x in ("w", "s", "v", "w_")
            if not any(y.startswith(x) for y in self._names) or x == "w_"
        )
        index = partner[len(partner.rstrip("0123456789")) :]
        stems = {x.rstrip("0123456789") for x in self._names}
        name = letter + (index if index and len(stems) == 1 else str(len(self.basic) + 1))
        self.equations.append(difference({(name,): ONE}, terms))
        self.basic.add(name)
        return name
