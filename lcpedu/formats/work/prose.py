"""Pivots and conclusions in words."""

import re
from collections.abc import Iterator

from .items import Conclusion, Dropped, Enters, Finding, Gap, Item, Leaves, Pivot, Stance
from .lines import Line
from .vocabulary import VARIABLE, Vocabulary, index

_NAME = rf"(?:{VARIABLE}|\b[a-z]_?[0-9₀-₉]+\b|\b[b-hj-z](?= enters| leaves))"
_WILL = r"(?:,? which)?(?: (?:will|must|should|has to|can|now|then|is|is the|to))*"
_END = rf"(?= *(?:$|[,;.)/&]|and\b|then\b|{_NAME}))"
_IN, _OUT = (
    r"enter(?:s|ing)?|in(?:coming)?",
    r"leav(?:es?|ing)|exit(?:s|ing)?|departing|out(?:going)?|drop",
)
_ROLE = r"(?: (?:basic )?var(?:iable)?\.?)?(?: is| will be)?"
_CHOICE = re.compile(
    rf"(?P<none>(?:nothing|no(?:ne| one| \w+(?: variable)?)|nobody)(?: can)? (?:leav|block|exit))"
    rf"|(?P<new>{_NAME}) (?:replaces|(?:enters |in )?(?:for|in place of)) (?P<old>{_NAME})"
    rf"|(?P<gone>{_NAME}) is replaced by (?P<come>{_NAME})"
    rf"|(?:{_IN}){_ROLE} ?[:=] ?(?P<e0>{_NAME})|(?:{_OUT}){_ROLE} ?[:=] ?(?P<l0>{_NAME})"
    rf"|(?P<e1>{_NAME}){_WILL} (?:enter(?:s|ing)?\b|(?:comes|goes) "
    rf"in|becomes basic|in{_END})(?! ?[:=] ?{_NAME})"
    rf"|(?P<l1>{_NAME}){_WILL} (?:leav(?:es?|ing)\b|exits?\b|departs|drops|goes "
    rf"out|becomes non-?basic|out{_END})(?! ?[:=] ?{_NAME})"
    rf"|(?:\benter(?:ing)?{_ROLE}|\bbring in|(?:^|(?<=[,;:] ))in) (?P<e2>{_NAME})"
    rf"|(?:\b(?:leav(?:e|ing)|exit(?:ing)?|drop|remove){_ROLE}|(?:^|(?<=[,;:] "
    rf")|(?<={VARIABLE} ))out) (?P<l2>{_NAME})",
    re.I,
)
_PAST = re.compile(rf"({_NAME}) entered\W+(?:and )?({_NAME}) left", re.I)
# A clause that says what would happen, or what the rule is.
_SUPPOSED = re.compile(
    r"(?i)\b(?:if|when(?:ever)?|until|unless|once|as soon as|before|suppose)\b[^,;.]*"
)
_NUMBERED = re.compile(
    r"(?i)\b(?:pivots?|steps?|iterations?|then|and)\b|(?<![\w.])\d{1,6}\b(?!\.\d)"
)
_DROPPED = re.compile(
    r"(?i)\b(?:drop(?:ping|ped)?|missing|(?:start|begin)(?:s|n?ing)?(?: with| from| at)?)(?: the)? "
    r"(label|row|column)(?: is|:| k ?=)? *(\d{1,4})\b|\b(label) (\d{1,4})(?: is)? (?:dropped|missing)"
)
_GAP = re.compile(r"^[\s,…]*(?:…|\.\.\.)[\s,….]*$|^Pivots .* are folded")
_FINDINGS: dict[Finding, str] = {
    "ray": r"(?<!primary )(?<!no )\bray\b(?! z ?=)",
    "infeasible": r"\binfeasible\b|\bnot feasible\b|\bno feasible\b",
    "no solution": r"\bno solutions?\b|\bunsolvable\b",
    "unbounded": r"\bunbounded\b(?! (?:ray|edge))",
    "no optimum": r"\bno optim(?:um|al)\b",
}
# With one of these before it, a word is no claim about the problem.
_HEDGE = re.compile(
    r"(?i)\bnot\b|n['’]t\b|\b(?:cannot|whether|if|may|might|could|neither|nothing about|dual)\b"
    r"|\b(?:when|until|would|finds?|found|what|no idea|in general)\b|^\s*for (?!this|our)"
    r"|\b(?:dictionary|tableau|basis|basic solution|point) is (?:still )?$|\b(?:initial|starting)\b"
)
_REJECTED = re.compile(
    r"(?i)infeasible|not (?:feasible|allowed|a solution|optimal)"
    r"|violat|reject|contradict|\bfails?\b|unconstrained|[✗✘]"
)
_ACCEPTED = re.compile(
    r"(?i)\bis (?:an? |the )?(?:solution|optim)|(?<!basic )(?<!no )\b(?:solution|answer|optimum)(?: is|:)"
)


def steps_in(line: Line, vocabulary: Vocabulary, backwards: bool) -> Iterator[Item]:
    """A bare pair is (entering, leaving), unless a heading has said that they go `backwards`."""
    text = " ".join(line.text.split())

    def known(name: str) -> int:
        if name not in vocabulary.letters:
            raise line.error(vocabulary.unknown(name), vocabulary)
        return index(name)

    if _GAP.search(text):
        yield Gap(line.number)
    if text.startswith("The cycle brings in"):
        return
    for found in _DROPPED.finditer(text):
        among, number = filter(None, found.groups())
        yield Dropped(line.number, int(number), among.lower())
    bare = _NUMBERED.sub("", text)
    if re.fullmatch(rf"(?i)(?:{_NAME}|none|nothing|[\s,;:.()\[\]'\"/|↔→⇄*•]|<?-+>?)+", bare):
        names = re.findall(rf"(?i){_NAME}|none|nothing", bare)
        if len(names) % 2 == 0:
            for pair in zip(names[::2], names[1::2]):
                new, old = pair[::-1] if backwards else pair
                yield Pivot(line.number, known(new), None if old.isalpha() else known(old))
        return
    text = _SUPPOSED.sub("", text)
    for new, old in _PAST.findall(text):
        yield Pivot(line.number, known(new), known(old))
    for found in _CHOICE.finditer(text):
        role = found.lastgroup or ""
        if role == "none":
            yield Leaves(line.number, None)
        elif role in ("old", "come"):
            new, old = found.group("new", "old") if role == "old" else found.group("come", "gone")
            yield Pivot(line.number, known(new), known(old))
        else:
            yield (Enters if role[0] == "e" else Leaves)(line.number, known(found[role]))


def names_leaving_first(text: str) -> bool:
    return bool(re.fullmatch(rf"(?i)\W*(?:pivot|step)?\W*(?:{_OUT})\W+(?:{_IN})\W*", text))


def conclusions_in(line: Line) -> Iterator[Conclusion]:
    for sentence in re.split(r"[.;!?] |\bbut\b|\bso\b", " ".join(line.text.split())):
        for finding, words in _FINDINGS.items():
            found = re.search(words, sentence, re.I)
            if found and not _HEDGE.search(sentence[: found.start()]):
                yield Conclusion(line.number, finding)


def stance_in(line: Line) -> list[Stance]:
    if _REJECTED.search(line.text):
        return [Stance(line.number, False)]
    return [Stance(line.number, True)] * bool(_ACCEPTED.search(line.text))
