"""Prints the oldest release that pyproject.toml allows of each dependency, as constraints for pip."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
groups = project["dependencies"], *project["optional-dependencies"].values()
for requirement in (line for group in groups for line in group):
    if floor := re.match(r"([\w-]+)>=([\d.]+)", requirement):
        print(f"{floor[1]}=={floor[2]}")
# The scripts that go with ipywidgets 7.7, which itself sets them no upper limit.
print("jupyterlab_widgets<3")
