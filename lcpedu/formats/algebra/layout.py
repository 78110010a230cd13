"""A typed text cut into its title, its objective and its statements. No piece is lost."""

import re

from ..source import Source
from .labels import strip_labels
from .objective import strip_lead, with_objective
from .prose import strip_name, without_prose
from .spans import Span, at_subject_to, lines, parts_of


def laid_out(source: Source, text: str) -> tuple[str, list[Span]]:
    """The title, and a span for each statement. That of the objective has its `sense`."""
    spans = [part for line in lines(text) for part in at_subject_to(text, line)]
    spans = [span for span in spans if re.search(r"[^\s,.:•|─_=-]|\w", span.of(text))]
    spans = with_objective(source, text, spans)
    title, spans = without_prose(source, text, spans)
    spans = [part for span in spans for part in parts_of(text, span)]
    for span in spans:
        if span.sense:
            strip_lead(source, text, span)
        else:
            strip_name(source, text, span)
    stripped = strip_labels(source, text, spans)
    known = {id(span) for span in spans}
    return title, [
        part
        for span in stripped
        for part in ([span] if id(span) in known else parts_of(text, span))
        if part.sense or part.of(text).strip() not in ("", ".")
    ]
