"""The words that books put around a program."""

import re

from .tokens import NAME

SENSE = re.compile(
    r"(?<![\w\\])(?:arg ?)?(max|min)(?:imi[sz](?:e|ing|ar|er)|imiere|imum|imal)?(?![^\W_]|_(?!\{|\w\b))",
    re.I,
)
SENSE_AFTER = re.compile(
    r"(?:→|⟶|⇒|-+>|=>|=) *(max|min)(?:imi[sz]e|imum)?\b!?|\((max|min)(?:imi[sz]e)\)", re.I
)
_CONSTRAINTS = r"(?:the +)?(?:following +)?(?:constraints?|conditions?|restrictions?)"
# These end the objective, wherever they stand.
SUBJECT_TO = re.compile(
    rf"(?<![\w.])(?:(?:sub(?:j\.?|ject(?:ed)?|\.)? *to|s(?:uch|o) +that|s/t|st)\b\.?|s\. ?t\b\.?(?:c\.)?"
    rf"|u\.d\.n\."
    rf"|(?:where|with|and)(?= *:)|(?:under|with|given)(?= +{_CONSTRAINTS}\b))"
    rf"(?:\s*{_CONSTRAINTS}\b)?[ \t]*:?",
    re.I,
)
# Those of the second group could be variables, as "over" and "under" are in goal programming.
JOINING = re.compile(
    r"(?<!\w)(?:(and|with|where|whereas|also|var)"
    r"|(?<!restriction )(given(?: that)?|provided(?: that)?|when|for|on|over|under))"
    r"(?!\w)|&&|∧",
    re.I,
)
FILLERS = {
    *("the", "value", "of", "function", "objective", "following", "expression", "all", "each", "every"),
    *("both", "variable", "variables", "decision", "let", "assume", "that", "where", "find"),
}  # fmt: skip

_SIGNS = {
    "≥": r"non[- ]?negativ(?:e|ity)|(?:cannot|can't|must not|may not) be negative|not negative"
    r"|(?:∈|in) *[ℝR](?:\^\{?\w+\}?|[²³⁴-⁹ⁿ])?"
    r"(?:_?\{? ?\+\}?|[₊⁺]|\^\{?\+\}?)(?:\^\{?\w+\}?)?",
    "≤": r"non[- ]?positive",
    ">": r"positive(?! or )",
    "<": r"(?<!may be )(?<!can be )(?<!not be )(?<!not )(?<!or )negative(?! or )",
    "free": r"free|unrestricted|unconstrained|unbounded|arbitrary|u\.?r\.?s\b\.?"
    r"|(?:of +)?(?:any|either) +sign"
    r"|(?:may|can) be negative|(?:positive|negative) or (?:positive|negative)"
    r"|not (?:necessarily non-?negative|restricted)|(?:no|without) +sign +(?:restriction|constraint)s?|≷ *0",
    "real": r"reals?|(?:∈|in) *[ℝR](?:\^\{?\w+\}?|[²³⁴-⁹ⁿ])?",
}
SIGNS = list(_SIGNS)
_SIGN = "(?:" + "|".join(f"({words})" for words in _SIGNS.values()) + r")(?!\w)"
_VERBS = "any(?! sign)|is|are|must|may|can|be|being|all|both|(?<=[se] )an?|has|have|take"
AROUND_SIGNS = re.compile(
    rf"\b(?:{_VERBS}|and|with|in|on|sign|numbers?|constraints?|conditions?|restrictions?)\b(?! *[,∈])",
    re.I,
)
_NOUNS = r"(?:[ -]+(?:in +sign|reals?|numbers?|variables?|constraints?|conditions?|restrictions?))*"
SIGN_AFTER = re.compile(
    rf"(?:(?<!\w)(?:{_VERBS}) +|: *){{0,5}}"
    rf"\(?(?:(?<!\w)|(?=∈|≷)){_SIGN}{_NOUNS}\)?\s*$",
    re.I,
)
SIGN_BEFORE = re.compile(rf"\s*{_SIGN}{_NOUNS} *(?::|on |for )? *(?={NAME}\s*(?:,|$))", re.I)
ANY_SIGN = re.compile(rf"(?<!\w){_SIGN}|∈", re.I)
ONLY_NONNEGATIVITY = re.compile(rf"non[- ]?negativ(?:e|ity){_NOUNS}", re.I)
BOTH = re.compile(r"\s*(?:all|both) +(?:are|may|can|must|free|unrestricted)\b", re.I)
EVERY_VARIABLE = re.compile(
    r"\s*(?:(?:all|both|every|each|the) +)*(?:(other|remaining) +)?(?:decision +)?"
    r"(?:variables?|vars|unknowns|(others|rest)|all|both)\b(?: +(?:are|is|must be))?(?=\s*(?:[≥≤<>=]|$))",
    re.I,
)
WHOLE_NUMBERS = re.compile(
    r"(?<![\w\\-])(?<!not )(?<!necessarily )(?:(?-i:M?I[LQ]?P)|discrete"
    r"|integers?|integral(?:ity)?|int|gin|binary|binaries|boolean|whole +numbers?"
    r"|natural +numbers?)(?!\w)|^[ \t]*(?:generals?|bin|semi-continuous)\b"
    r"|[ℤℕ]|(?:∈|\bin) *(?:[ZN]\b|[ZN][_^]|\{ *0 *, *1\b)|= *0 +or +1\b",
    re.I | re.M,
)
# What follows these is no part of the problem, or need not hold.
ASIDES = re.compile(
    r"\W*(?:(?:the +)?(?:optim\w+ +)?(?:solutions?|(?<=l )\w+|answers?|ans|optimum|optimal|result|hint"
    r"|(?:start\w*|initial)(?: +\w+)?)\W*(?::|$)|(?:either|or|if|unless|else)\b(?! *[-+*=<>≤≥,]))",
    re.I,
)
FUNCTIONS = {
    *("sqrt", "abs", "exp", "log", "ln", "sin", "cos", "tan", "sum", "prod", "norm", "floor", "ceil"),
    *("max", "min", "pow", "mod"),
}  # fmt: skip


def sign_of(found: re.Match[str]) -> str:
    return SIGNS[next(k for k, words in enumerate(found.groups()) if words)]
