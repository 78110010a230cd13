"""Frames that a page replays with no Python."""

import base64
import json
import zlib
from collections.abc import Iterable, Sequence
from typing import Any

from ..marks import Picture
from ..writers import svg

# What each numbered slot of the markup shows: some HTML, or the traits of a canvas.
Frame = dict[int, str | dict[str, Any]]

# A browser unpacks a longer recording sooner than its HTML parser would get past it.
_MOST_UNPACKED = 300_000


def canvas_traits(pictures: Sequence[Picture], old: Sequence[Picture] = ()) -> dict[str, Any]:
    """Those that differ from the `old` pictures'."""
    traits: dict[str, Any] = {"descriptions": [p.description for p in pictures]}
    if [(p.frame, p.legend) for p in pictures] != [(p.frame, p.legend) for p in old]:
        traits["frames"] = svg.arranged([svg.framed(picture) for picture in pictures])
    for i, new in enumerate(pictures):
        for layer in "backdrop", "marks":
            marks = getattr(new, layer)
            if i >= len(old) or old[i].frame != new.frame or getattr(old[i], layer) is not marks:
                traits[f"{layer}{i}"] = svg.layer(new.frame, marks)
    return traits


def recording(controls: Sequence[dict[str, Any]], frames: Iterable[Frame], glides: bool) -> str:
    """JSON for `replay.js`. The frames run through the controls' values, the last fastest."""
    fields: dict[tuple[int, str], int] = {}
    values: dict[str, int] = {}
    rows = []
    for frame in frames:
        row = {}
        for slot, shown in frame.items():
            for trait, value in shown.items() if isinstance(shown, dict) else [("", shown)]:
                field = fields.setdefault((slot, trait), len(fields))
                row[field] = values.setdefault(json.dumps(value, ensure_ascii=False), len(values))
        rows.append([row.get(field) for field in range(len(fields))])
    head = {"controls": controls, "glides": glides, "fields": list(fields), "frames": rows}
    opening = json.dumps(head, ensure_ascii=False, separators=(",", ":"))[:-1]
    return f'{opening},"values":[{",".join(values)}]}}'


def embedded(data: str) -> str:
    """A recording as a script element."""
    if len(data) > _MOST_UNPACKED:
        packed = base64.b64encode(zlib.compress(data.encode(errors="replace"))).decode()
        return f'<script type="application/zlib" class="lcp-recording">{packed}</script>'
    # Nothing in it may end the element, or open a comment.
    safe = (
        data.replace("</", "<\\/").replace("<!--", "\\u003c!--").replace("<script", "\\u003cscript")
    )
    return f'<script type="application/json" class="lcp-recording">{safe}</script>'
