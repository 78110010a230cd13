"""Photograph the served app: a thumbnail for each lesson, and the README's screenshot.

Run from the checkout, with the test extra and Chromium installed: python docs/make_images.py
"""

import io
import sys
from pathlib import Path

from PIL import Image, ImageOps

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from browser import Server, launched, open_lesson  # noqa: E402

PICTURE = ".lcp-picture"
SHEET = "table.equations"
# For each lesson: which view, how many steps forward, and what in it to photograph.
THUMBNAILS = {
    "cones": (0, 0, PICTURE),
    "lemke": (0, 1, SHEET),
    "degeneracy": (0, 1, SHEET),
    "rays": (1, 0, PICTURE),
    "practice": (0, 0, SHEET),
    "workbench": (0, 0, ".lcp-editor"),
    "linear-programs": (0, 9, PICTURE),
    "quadratic-programs": (0, 9, PICTURE),
    "applications": (0, 0, PICTURE),
    "games": (0, 9, PICTURE),
    "museum": (0, 0, PICTURE),
    "classes": (0, 0, PICTURE),
    "kkt": (0, 0, PICTURE),
    "duality": (0, 0, PICTURE),
    "central-path": (0, 0, PICTURE),
    "path-limit": (0, 0, PICTURE),
    "full-newton": (0, 1, PICTURE),
    "sor": (0, 0, PICTURE),
    "modulus": (0, 0, PICTURE),
    "schemes": (0, 0, f"{PICTURE} >> nth=1"),
    "sor-for-programs": (1, 0, PICTURE),
    "projection": (0, 0, PICTURE),
    "large": (0, 30, PICTURE),
    "compare": (0, 0, "table"),
}


def save(image: Image.Image, path: Path) -> None:
    path.parent.mkdir(exist_ok=True)
    image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def thumbnail(png: bytes) -> Image.Image:
    shot = ImageOps.contain(Image.open(io.BytesIO(png)), (510, 345), Image.Resampling.LANCZOS)
    card = Image.new("RGB", (540, 360), "white")
    card.paste(shot, ((card.width - shot.width) // 2, (card.height - shot.height) // 2))
    return card


def main(lessons: list[str]) -> None:
    with Server("serve", "--no-browser", "--port", "0") as server, launched() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 900}, device_scale_factor=2)
        for lesson in lessons:
            index, steps, selector = THUMBNAILS[lesson]
            view = open_lesson(page, server.page(lesson)).nth(index)
            if lesson == "degeneracy":
                view.get_by_text("Naive ties").click()
                page.wait_for_timeout(500)
            for _ in range(steps):
                view.get_by_label("Forward").click()
            view.evaluate("el => el.scrollIntoView()")
            page.mouse.move(0, 0)
            page.wait_for_timeout(1000)
            shot = view.locator(selector).first.screenshot()
            save(thumbnail(shot), ROOT / "notebooks" / "images" / f"{lesson}.png")
            if lesson == "lemke":
                save(Image.open(io.BytesIO(view.screenshot())), ROOT / "docs" / "screenshot.png")


if __name__ == "__main__":
    main(sys.argv[1:] or list(THUMBNAILS))
