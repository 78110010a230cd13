from ..core import entries
from ..pictures.thesis import thesis_picture
from ..pictures.writers.matplotlib import Figure, figure
from ..textbook.thesis import ThesisTable


def thesis_table(table: ThesisTable) -> Figure:
    """Iterations against n, for a table from `lcpedu.thesis_table`."""
    if not isinstance(table, ThesisTable):
        raise ValueError(
            f"The table is {entries.quoted(table)}; expected one from lcpedu.thesis_table."
        )
    return figure([thesis_picture(table)])
