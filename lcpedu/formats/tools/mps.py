"""What HiGHS lets pass in an MPS file: a spoilt number, a stray field, or a name never declared."""

import re

from ..source import Source

_NUMBER = r"[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?|(?i:inf(?:inity)?))"
_ENTRIES = rf"(?:\S+ )?(\S+) {_NUMBER}(?: (\S+) {_NUMBER})?"
_PAIR = rf"(\S+) (\S+) {_NUMBER}(?: (\S+) {_NUMBER})?"
_FORMS = {
    "OBJSENSE": "(?i:MAX|MIN)(?i:IMIZE)?",
    "ROWS": r"[NLGE] \S+",
    "COLUMNS": rf"\S+ 'MARKER' '\w+'|(?=\S+ \S+ ){_ENTRIES}",
    "RHS": _ENTRIES,
    "RANGES": _ENTRIES,
    "BOUNDS": rf"(?:UP|LO|FX|LI|UI|SC) (?:\S+ )?(\S+) {_NUMBER}"
    rf"|(?:FR|MI|PL|BV) (?:\S+ )??(\S+)(?: {_NUMBER})?",
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION"), _PAIR),
}
_HEADINGS = {*_FORMS, "NAME", "ENDATA"}
_UNREAD = {"QCMATRIX", "CSECTION", "SOS", "INDICATORS", "LAZYCONS", "USERCUTS", "GENCONS", "PWLOBJ"}
# Where the fields of the fixed format lie. Only there may a name hold spaces.
_FIELDS = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)]


def is_mps(text: str) -> bool:
    return "ROWS" in text and bool(
        re.search(r"(?m)^[ \t]*ROWS[ \t]*$", text) and re.search(r"(?m)^[ \t]*COLUMNS", text)
    )


def checked(source: Source) -> tuple[str, str]:
    """The file in the free format, and its name."""
    lines, section, title = [], "", ""
    declared: dict[str, set[str]] = {"ROWS": set(), "COLUMNS": set()}
    seen: set[tuple[str, ...]] = set()
    for line in re.finditer(r"(?m)^[ \t]*+[^*\s].*", source.text):
        first, *rest = words = line[0].split()
        if section == "ENDATA":
            raise source.error(line.start(), "this follows ENDATA; expected the file to end there.")
        if first == "NAME" and not declared["ROWS"]:
            section, title = first, " ".join(rest)
        elif first in _HEADINGS and (not rest or line[0].startswith(("OBJSENSE", "QSECTION"))):
            section = first
            lines.append(("\n " if first == "OBJSENSE" else " ").join(words))
        else:
            fault = _fault(section, words, declared)
            if fault and _fault(section, words := _fixed(line[0]), declared):
                raise source.error(line.start(), fault)
            if doubt := _doubt(section, words, seen):
                source.doubt(doubt, line.start())
            if section in declared:
                declared[section].add(words[section == "ROWS"])
            lines.append(" " + " ".join(words))
    if section != "ENDATA":
        raise source.error(
            len(source.text.rstrip()), "the MPS file breaks off; expected ENDATA at its end."
        )
    # PuLP states the sense in a comment.
    sense = "OBJSENSE\n MAX\n" * ("*SENSE:Max" in source.text) * ("OBJSENSE" not in source.text)
    return "NAME\n" + sense + "\n".join(lines) + "\n", title


def _fixed(line: str) -> list[str]:
    fields = [line[start:end].strip().replace(" ", "_") for start, end in _FIELDS]
    whole = sum(len(field.replace("_", "")) for field in fields) == len(re.sub(r"[\s_]", "", line))
    return list(filter(None, fields)) if whole else []


def _doubt(section: str, words: list[str], seen: set[tuple[str, ...]]) -> str:
    """What HiGHS settles in silence, where other solvers differ. `seen` remembers earlier lines."""
    kind, last = words[0], words[-1]
    key: tuple[str, ...]
    if section == "ROWS" and kind == "N":
        key, doubt = ("N",), f"{last} is a second objective row, and was left out."
    elif section.startswith("Q"):
        pair = sorted(words[:2]) if section != "QMATRIX" else words[:2]
        key, doubt = (section, *pair), "this entry was given before, and the two were added up."
    elif section == "BOUNDS" and kind in ("MI", "FR", "LO"):
        seen.update(("lower", word) for word in words[1:])
        has_number = kind != "LO" and len(words) == 4 and re.search("[1-9]", last)
        return f"a bound {kind} takes no number, so {last} was left out." * bool(has_number)
    elif section == "BOUNDS" and kind == "UP" and last.startswith("-"):
        unlifted = ("lower", words[-2]) not in seen
        return (
            f"{words[-2]} stays ≥ 0 unless it has a bound MI or LO, in spite of this one."
            * unlifted
        )
    else:
        return ""
    is_repeated = key in seen
    seen.add(key)
    return doubt * is_repeated


def _fault(section: str, words: list[str], declared: dict[str, set[str]]) -> str:
    """What is wrong with a line of data, or nothing."""
    found = section in _FORMS and re.fullmatch(_FORMS[section], " ".join(words))
    if not found and words and words[0] in _UNREAD:
        return f"the MPS section {words[0]} is not read; expected linear constraints and bounds."
    if not found:
        return f"this is no line of the MPS section {section or 'NAME'}; expected its names and numbers."
    place = "ROWS" if section in ("COLUMNS", "RHS", "RANGES") else "COLUMNS"
    for name in (x for x in found.groups() if x and x not in declared[place]):
        return f"the {place[:-1].lower()} {name[:20]!r} was never declared; expected a name from {place}."
    return ""
