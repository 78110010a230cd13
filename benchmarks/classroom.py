"""A class on one `lcpedu serve`, on loopback: python benchmarks/classroom.py [STUDENTS]

Each tab opens the lesson on rays, steps its pivots and drags its q to a place of its own, with a
pause for thought between moves. The browser runs on the same machine, and slows the server down.
"""

import asyncio
import random
import statistics
import sys
import time
from fractions import Fraction

import psutil
from measuring import Server
from playwright.async_api import Page, async_playwright, expect

from browser import QUIET, chromium, until  # isort: skip

ROUNDS, THOUGHT, ARRIVING_TOGETHER = 3, (1.0, 3.0), 3

# Resolves to the milliseconds from the latest input to the first answer after it.
WATCH = """(view) => {
    let began = 0;
    for (const kind of ["click", "pointermove"]) view.addEventListener(kind, () => (began = performance.now()), true);
    const answer = view.querySelector(".lcp-canvas");
    view.answered = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("no answer in 30 seconds")), 30000);
        const observer = new MutationObserver(() => began && (resolve(performance.now() - began), observer.disconnect()));
        observer.observe(answer, { attributeFilter: ["data-frame"] });
    });
}"""


async def arrive(page: Page, url: str, door: asyncio.Semaphore) -> None:
    async with door:
        await page.goto(url, timeout=180_000)
        await page.wait_for_selector(".lcp-plot", timeout=180_000)


async def study(page: Page, student: int) -> list[float]:
    dice, waits = random.Random(student), []
    pivots, cones = (page.locator(".lcp-view").nth(i) for i in (0, 1))
    for k in range(1, ROUNDS + 1):
        await asyncio.sleep(dice.uniform(*THOUGHT))
        await pivots.evaluate(WATCH)
        await pivots.get_by_label("Forward").dispatch_event("click")
        waits.append(await pivots.evaluate("view => view.answered"))
        await expect(pivots).to_contain_text(f"Pivot {k + 1}:")
        await asyncio.sleep(dice.uniform(*THOUGHT))
        await cones.evaluate("view => view.scrollIntoView()")
        ring = await cones.locator("[data-name=q]").bounding_box()
        await page.mouse.move(ring["x"] + 20, ring["y"] + 20)
        await page.mouse.down()
        box = await cones.locator(".lcp-plot").bounding_box()
        await cones.evaluate(WATCH)
        # The axes run from −50 to 50, and q snaps to multiples of 2.5.
        x, y = 2.5 * (student % 30 - 15), -5 * k
        await page.mouse.move(
            box["x"] + box["width"] * (0.5 + x / 100), box["y"] + box["height"] * (0.5 - y / 100)
        )
        waits.append(await cones.evaluate("view => view.answered"))
        await page.mouse.up()
    await expect(cones.locator("input").nth(4)).to_have_value(str(Fraction(x)))
    await expect(cones.locator("input").nth(5)).to_have_value(str(y))
    return waits


async def main(students: int) -> None:
    expect.set_options(timeout=60_000)
    with Server("serve", "--no-browser", "--port", "0") as server:
        process, faults = psutil.Process(server.process.pid), []
        async with async_playwright() as playwright:
            browser = await playwright.chromium.launch(executable_path=chromium(), args=QUIET)
            pages = [await (await browser.new_context()).new_page() for _ in range(students)]
            for page in pages:
                page.on("pageerror", lambda error: faults.append(error))
                page.set_default_timeout(120_000)
            began, door = time.perf_counter(), asyncio.Semaphore(ARRIVING_TOGETHER)
            await asyncio.gather(*(arrive(page, server.page("rays"), door) for page in pages))
            print(f"{students} tabs were live after {time.perf_counter() - began:.0f} s")
            waits = [
                wait
                for each in await asyncio.gather(*map(study, pages, range(students)))
                for wait in each
            ]
            memory = [child.memory_full_info() for child in process.children()]
            shared, resident = (
                statistics.median(getattr(m, kind, m.uss) for m in memory) / 1e6
                for kind in ("pss", "rss")
            )
            print(
                f"each kernel: {shared:.0f} MB of its own share, {resident:.0f} MB "
                f"resident; the server: {process.memory_info().rss / 1e6:.0f} MB"
            )
            percentiles = statistics.quantiles(waits, n=20)
            print(
                f"{len(waits)} moves: median {percentiles[9]:.0f} ms, "
                f"95th percentile {percentiles[18]:.0f} ms"
            )
            assert not faults, faults
            for page in pages:
                await page.close(run_before_unload=True)
            await asyncio.to_thread(until, lambda: len(process.children()) <= 1)
            print("every tab kept its own state, and closing them freed every kernel")


if __name__ == "__main__":
    asyncio.run(main(int(sys.argv[1]) if sys.argv[1:] else 30))
