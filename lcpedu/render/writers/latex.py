"""A document as LaTeX. A fragment needs no package, so it pastes into any paper or slide."""

import itertools
import re
import unicodedata
from collections.abc import Sequence
from fractions import Fraction

from ...core import spelling
from ...core.glyphs import ACCENTS, ESCAPES, LATEX, SCRIPTS, SUBSCRIPT
from ..document import (
    Atom,
    Block,
    Cell,
    Factor,
    Heading,
    Name,
    Paragraph,
    Phrase,
    Section,
    Symbols,
    Table,
    Tags,
    placed,
)

_FIT = r"\providecommand{\lcpfit}[1]{#1}"
_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{4pt}
\newsavebox{\lcpbox}
\newcommand{\lcpfit}[1]{\sbox{\lcpbox}{#1}%
  \ifdim\wd\lcpbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\lcpbox}}\else\usebox{\lcpbox}\fi}
"""


def write(blocks: Sequence[Block]) -> str:
    return f"{_FIT}\n{_blocks(blocks)}\n\n"


def page(body: str) -> str:
    return f"{_PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"


def inline(content: Phrase) -> str:
    return "".join(
        "".join(escape(str(atom)) for atom in atoms) if prose else _inline_math(tuple(atoms))
        for prose, atoms in itertools.groupby(content, lambda atom: isinstance(atom, str))
    )


def escape(words: str) -> str:
    """Text that prints as itself. A character that TeX's own fonts lack prints as its code."""
    return re.sub(f"{SCRIPTS.pattern}|.", _escaped, unicodedata.normalize("NFC", words), flags=re.S)


def _escaped(match: re.Match[str]) -> str:
    c = match[0]
    if c in LATEX or SCRIPTS.match(c):
        return f"\\ensuremath{{{_symbols(c)}}}"
    if c in ESCAPES:
        return ESCAPES[c]
    if c.isspace() or (c.isascii() and c.isprintable()):
        return " " if c.isspace() else c
    letter, *accents = list(unicodedata.normalize("NFD", c))
    if letter.isascii() and len(accents) == 1 and accents[0] in ACCENTS:
        return f"\\{ACCENTS[accents[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(c):04X}{{]}}"


def _symbols(symbols: str) -> str:
    def script(match: re.Match[str]) -> str:
        mark = "_" if match[0][0] in SUBSCRIPT else "^"
        return f"{mark}{{{unicodedata.normalize('NFKC', match[0])}}}"

    braced = symbols.replace("{", r"\{").replace("}", r"\}")
    return "".join(LATEX.get(c, c) for c in SCRIPTS.sub(script, braced))


def _inline_math(content: Phrase) -> str:
    return f"${_math(content)}$"


def _math(content: Phrase) -> str:
    return "".join(map(_atom, content))


def _atom(atom: Atom) -> str:
    match atom:
        case str():
            return f"\\mbox{{{escape(atom)}}}"
        case Name(name):
            stem, index, sign = spelling.split_name(name)
            if not re.fullmatch("[A-Za-zα-ω]", stem):
                return f"\\mbox{{\\textit{{{escape(stem)}}}}}"
            return _symbols(stem) + (f"_{{{index}}}" if index else "") + _symbols(sign)
        case Symbols(symbols):
            return _symbols(symbols)
        case Factor(value):
            return _atom(value)
        case Fraction() if atom.denominator > 1:
            top, bottom = spelling.digits(abs(atom.numerator)), spelling.digits(atom.denominator)
            return f"{'-' * (atom < 0)}\\frac{{{top}}}{{{bottom}}}"
    return _symbols(spelling.number(atom))


def _blocks(blocks: Sequence[Block]) -> str:
    written = list(map(_block, blocks))
    for i, (block, following) in enumerate(zip(blocks, blocks[1:])):
        # A centred table invites a page break before it, whatever its heading asks.
        if isinstance(block, Heading) and isinstance(following, Table):
            written[i] = "\\begin{samepage}\n" + written[i]
            written[i + 1] += "\n\\end{samepage}"
    return "\n\n".join(written)


def _block(block: Block) -> str:
    match block:
        case Heading(content, level):
            size = "\\Large" * (level == 1)
            return f"\\noindent{{{size}\\bfseries\\boldmath {inline(content)}}}\\par\\nopagebreak"
        case Paragraph() | Tags():
            return f"\\noindent {inline(block.content)}"
        case Section(inner, new_page):
            return ("\\clearpage\n" if new_page else "\\medskip\n") + _blocks(inner)
    return _table(block)


def _table(table: Table) -> str:
    sides = ["r"] * table.width
    for row in reversed(table.rows):
        for j, cell in placed(row):
            if cell.span == 1:
                sides[j] = cell.align
    gap = "@{\\;}" if table.kind != "grid" else ""
    columns = gap.join("|" * (j in table.rules) + side for j, side in enumerate(sides))
    lines = [" & ".join(_cell(cell, sides[j]) for j, cell in placed(row)) for row in table.rows]
    rows = " \\\\\n".join(
        "\\hline " * table.has_line_above(i) + line for i, line in enumerate(lines)
    )
    return (
        "\\begin{center}\\lcpfit{\\renewcommand{\\arraystretch}{1.3}%\n"
        f"$\\begin{{array}}{{{columns}}}\n{rows}\n\\end{{array}}$}}\\end{{center}}"
    )


def _cell(cell: Cell, side: str) -> str:
    content = _math(cell.content)
    if "wrap" in cell.marks:
        content = f"\\parbox[t]{{0.62\\linewidth}}{{\\raggedright {inline(cell.content)}\\strut}}"
    if "pivot" in cell.marks and "sign" not in cell.marks:
        content = f"\\fbox{{${content}$}}"
    if "aside" in cell.marks and content:
        content = f"\\qquad {content}"
    if cell.span > 1 or "foot" in cell.marks or (content and cell.align != side):
        return f"\\multicolumn{{{cell.span}}}{{{cell.align}}}{{{content}}}"
    return content
