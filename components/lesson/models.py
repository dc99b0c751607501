"""Step 4: the nonparametric cost beside change in slope, on the current run."""

from typing import Any

from ..panels.pane import pane

TITLE = "Against straight lines"
CLAIM = "A change in slope marks where the line turns. A change in distribution marks a new phase."


def layout() -> list[Any]:
    return [pane("models-nonparametric"), pane("models-slope")]
