"""The step on the cost: a series split in two, and the distribution of each side."""

from typing import Literal

from pydantic import Field

from npcp_core.changepoints.costs import split_costs, thresholds
from npcp_core.errors import NpcpError
from npcp_core.settings import Checked
from npcp_core.teaching.series import EXAMPLE_CHANGE, example_series

from ..figures.lesson.cost import distributions_figure, shares_below, split_figure
from .shapes import Picture, Series, Share


class CostScene(Checked):
    step: Literal["cost"]
    series: Series | None = None
    """None selects the built-in example."""
    share: Share | None = Field(title="Split")
    """The share of the values that lie before the split. None puts the split where the cost is lowest."""
    quantiles: int = Field(ge=1, le=40, title="K")

    def picture(self) -> Picture:
        """Draws the series split at the chosen or else the best place, and the distribution of each side."""
        series = self.series or Series(channel="series", values=example_series().tolist())
        values, n = series.array, len(series.values)
        if n < 2:
            raise NpcpError("One value cannot be split. Open a longer series, or choose the example.")
        levels, costs = thresholds(values, self.quantiles), split_costs(values, self.quantiles)
        best = int(costs[1:].argmin()) + 1
        at = best if self.share is None else min(max(round(self.share * n), 1), n - 1)
        reading = (
            f"Split at {series.name_at(at)}, K = {len(levels)}: "
            f"cost {costs[at]:,.0f}, against {costs[0]:,.0f} unsplit. "
        )
        if len(levels) == 1:
            before, after = (shares_below(side, levels)[0] for side in (values[:at], values[at:]))
            reading += f"Below the threshold: {before:.0%} before, {after:.0%} after."
        else:
            reading += f"Lowest at {series.name_at(best)}" + (
                "." if self.series else f"; the true change is at {EXAMPLE_CHANGE}."
            )
        figures = [
            split_figure(values, series.positions, series.title, at, levels, costs),
            distributions_figure(values, series.title, at, levels),
        ]
        return Picture(figures=figures, reading=reading, slider=(at / n, 1))
