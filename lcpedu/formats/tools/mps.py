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
    "BOUNDS": rf"(?:UP|LO|FX|LI|UI|SC) (?:\S+ )?(\S+) {_NUMBER}|(?:FR|MI|PL|BV) (?:\S+ )??(\S+)(?: {_NUMBER})?",
    **dict.fromkeys(("QUADOBJ", "QMATRIX", "QSECTION"), _PAIR),
}
_HEADINGS = {*_FORMS, "NAME", "ENDATA"}
# Where the fields of the fixed format lie. Only there may a name hold spaces.
_FIELDS = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)]


def is_mps(text: str) -> bool:
    return "ROWS" in text and bool(
        re.search(r"(?m)^[ \t]*ROWS[ \t]*$", text) and re.search(r"(?m)^[ \t]*COLUMNS", text)
    )


def checked(source: Source) -> tuple[str, str]:
    """The file in the free format, and its name."""
    lines, section, title = [], "", ""
    known: dict[str, set[str]] = {"row": set(), "column": set()}
    for line in re.finditer(r"(?m)^[ \t]*[^*\s].*", source.text):
        words = line[0].split()
        heading = words[0] in _HEADINGS and (
            len(words) == 1
            or (words[0] in ("NAME", "OBJSENSE", "QSECTION") and not line[0][0].isspace())
        )
        if heading or (words[0] == "NAME" and not section):
            section = words[0]
            title = " ".join(words[1:]) if section == "NAME" else title
            lines.append(
                "\n ".join(words)
                if section == "OBJSENSE"
                else "NAME"
                if section == "NAME"
                else " ".join(words)
            )
            continue
        for fields in words, _fixed(line[0]):
            if (found := re.fullmatch(_FORMS.get(section, "(?!)"), " ".join(fields))) and not (
                set(filter(None, found.groups()))
                - known["row" if section in ("COLUMNS", "RHS", "RANGES") else "column"]
            ):
                break
        else:
            raise source.error(line.start(), _complaint(section, words, known))
        if section in ("ROWS", "COLUMNS"):
            known["row" if section == "ROWS" else "column"].add(fields[section == "ROWS"])
        lines.append(" " + " ".join(fields))
    if section != "ENDATA":
        raise source.error(
            len(source.text.rstrip()), "the MPS file breaks off; expected ENDATA at its end."
        )
    return "\n".join(lines) + "\n", title


def _fixed(line: str) -> list[str]:
    fields = [line[start:end].strip().replace(" ", "_") for start, end in _FIELDS]
    whole = sum(len(field.replace("_", "")) for field in fields) == len(re.sub(r"[\s_]", "", line))
    return list(filter(None, fields)) if whole else []


def _complaint(section: str, words: list[str], known: dict[str, set[str]]) -> str:
    if (len(words) == 1 and words[0].isupper()) or words[0] in (
        "QCMATRIX",
        "CSECTION",
        "SOS",
        "INDICATORS",
    ):
        return (
            f"the MPS section {words[0][:20]} is not read; expected linear constraints and bounds."
        )
    if found := re.fullmatch(_FORMS.get(section, "(?!)"), " ".join(words)):
        kind = "row" if section in ("COLUMNS", "RHS", "RANGES") else "column"
        name = next(x for x in found.groups() if x and x not in known[kind])
        return f"the {kind} {name[:20]!r} was never declared; expected a name from {kind.upper()}S."
    return (
        f"this is no line of the MPS section {section or 'NAME'}; expected its names and numbers."
    )
