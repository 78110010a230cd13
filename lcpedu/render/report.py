"""What a check of a student's work has found."""

from ..tutor.report import Mistake, Report
from .dispatch import Style, describe
from .document import Block, Heading, note, outcome

_HEADINGS = {"complete": "✓ Complete", "incomplete": "… Not finished", "wrong": "✗ Not right yet"}


@describe.register
def _(mistake: Mistake, style: Style) -> list[Block]:
    return [outcome(f"Line {mistake.line}. " * bool(mistake.line) + mistake.message, False)]


@describe.register
def _(report: Report, style: Style) -> list[Block]:
    summary = note("{}", report.message) if report.mistakes else outcome(report.message, True)
    return [
        Heading((f"{_HEADINGS[report.verdict]}: {report.score:.0%}",)),
        summary,
        *(block for mistake in report.mistakes for block in describe(mistake, style)),
        *(note("{}", remark) for remark in report.notes),
    ]
