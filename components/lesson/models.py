"""Step 4: the nonparametric cost beside change in slope, on the current run."""

from typing import Any

from ..pane import pane

TITLE = "Against straight lines"
CLAIM = (
    "A change in slope marks where heart rate turns. A change in distribution marks where it moves "
    "to another level, which is what a phase is."
)


def layout() -> list[Any]:
    return [pane("models-nonparametric"), pane("models-slope")]
