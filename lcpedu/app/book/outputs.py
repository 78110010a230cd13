"""What a cell has printed or displayed, as HTML."""

import base64
import json
from html import escape
from typing import Any

from nbconvert.filters import strip_ansi

from ...pictures.player.assets import stylesheet
from ...render.writers import html
from . import prose

WIDGET = "application/vnd.jupyter.widget-view+json"
_NEEDS_PYTHON = "<p><em>This widget needs Python, so it is only in the live lesson.</em></p>"


def outputs_html(cell: Any, is_live: bool) -> str:
    return "".join(_output(output, is_live) for output in cell.get("outputs", ()))


def _output(output: Any, is_live: bool) -> str:
    data = output.get("data", {})
    if WIDGET in data and is_live:
        # Voila's script puts the widget in the place of this element.
        model = json.dumps(output | {"trusted": True}).replace("<", "\\u003c")
        script = f'<script type="application/vnd.voila.cell-output+json">{model}</script>'
        return f'<div class="lcp-output lcp-live">{script}</div>'
    if output["output_type"] in ("stream", "error"):
        text = output.get("text") or f"{output.get('ename')}: {output.get('evalue')}"
        kind = ' data-mime-type="application/vnd.jupyter.stderr"' * (output.get("name") != "stdout")
        return f'<div class="lcp-output"{kind}><pre tabindex="0">{escape(strip_ansi(text))}</pre></div>'
    return output_html(data)


def output_html(data: dict[str, Any]) -> str:
    return f'<div class="lcp-output">{_NEEDS_PYTHON if WIDGET in data else _richest(data)}</div>'


def _richest(data: dict[str, Any]) -> str:
    if "text/html" in data:
        # The page has these rules already.
        return (
            data["text/html"]
            .replace(f"<style>{stylesheet()}</style>", "")
            .replace(f"<style>{html.stylesheet()}</style>", "")
        )
    for kind in "text/markdown", "text/latex":
        if kind in data:
            return prose.markdown(data[kind])
    for kind in "image/svg+xml", "image/png", "image/jpeg":
        if kind in data:
            encoded = (
                base64.b64encode(data[kind].encode()).decode()
                if "svg" in kind
                else "".join(data[kind].split())
            )
            return f'<img src="data:{kind};base64,{encoded}" alt="{escape(data.get("text/plain", ""))}">'
    return f'<pre tabindex="0">{escape(data.get("text/plain", ""))}</pre>'
