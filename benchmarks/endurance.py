"""One page through a long drag and a long sleep: python benchmarks/endurance.py [MINUTES MINUTES]

It drags q in circles for five minutes. Then it freezes the page and cuts its network for ten.
"""

import math
import statistics
import sys
import time

from measuring import Server

from browser import launched, nudge, open_lesson, type_in  # isort: skip
from relay import Relay  # isort: skip

RECORD = """(canvas) => {
    window.frames_at = [];
    new MutationObserver(() => frames_at.push(performance.now())).observe(canvas, { attributeFilter: ["data-frame"] });
}"""


def main(dragging: float = 5, sleeping: float = 10) -> None:
    with (
        Server("serve", "--no-browser", "--port", "0") as server,
        Relay(server.url) as relay,
        launched() as browser,
    ):
        page, sockets = browser.new_page(), []
        page.on("websocket", lambda socket: sockets.append(socket))
        view = open_lesson(page, server.page("cones").replace(server.url, relay.url)).first
        view.locator("[data-name=q]").hover()
        view.locator(".lcp-canvas").evaluate(RECORD)
        box = view.locator(".lcp-plot").bounding_box()
        page.mouse.down()
        end, angle = time.monotonic() + 60 * dragging, 0.0
        while time.monotonic() < end:
            angle += 0.2
            x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
            page.mouse.move(x + 150 * math.cos(angle), y + 150 * math.sin(angle))
        page.mouse.up()
        times = page.evaluate("[...frames_at, performance.now()]")
        gaps = [later - earlier for earlier, later in zip(times, times[1:])]
        print(
            f"{len(gaps):,} pictures over {len(sockets)} socket(s); between two, "
            f"{statistics.median(gaps):.0f} ms at the median and {max(gaps):.0f} ms at most",
            flush=True,
        )
        page.wait_for_timeout(1000)
        for place, value in (4, "-5"), (5, "-6"):
            type_in(view.locator("input").nth(place), value)
            page.wait_for_timeout(500)
        debugger = page.context.new_cdp_session(page)
        debugger.send("Debugger.enable")
        with relay.down():
            debugger.send("Debugger.pause")
            time.sleep(60 * sleeping)
        debugger.send("Debugger.disable")
        began = time.monotonic()
        nudge(view, "−9/2", timeout=60_000)
        print(f"after {sleeping:g} minutes asleep, it answered in {time.monotonic() - began:.1f} s")


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
