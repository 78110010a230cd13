import json
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def shared_cases(pattern):
    """One parameter for each verified case beside the checkout; none, so a skip, without them."""
    return [
        pytest.param(json.loads(file.read_text("utf-8")), id=file.stem)
        for file in sorted(SHARED.glob(pattern))
    ]


@pytest.fixture(scope="session")
def textbook():
    if not (SHARED / "textbook.json").exists():
        pytest.skip("the verified textbook answers are not beside this checkout")
    return json.loads((SHARED / "textbook.json").read_text("utf-8"))
