"""The two steps on PELT's pruning rule: the candidates that it drops, and the work that it saves."""

from typing import Literal

from pydantic import Field

from npcp_core.phrases import counted
from npcp_core.settings import Checked
from npcp_core.teaching.pruning import LONGEST, count_work, prune
from npcp_core.teaching.series import elbow_penalty

from ..figures.lesson.search import candidates_figure, work_figure
from .shapes import Picture, Series, Share


class PruningScene(Checked):
    step: Literal["pruning"]
    series: Series
    share: Share = Field(title="Position")
    rule: bool = Field(title="PELT's rule")

    def picture(self) -> Picture:
        """Draws the candidates for the last change at the chosen position, and counts the costs so far."""
        values = self.series.array
        pruning = prune(values, elbow_penalty(values))
        at = max(round(self.share * len(values)), 1)
        everything, tried = at * (at + 1) // 2, pruning.tried[:at]
        place = f"v = {at:,} ({self.series.name_at(at - 1)})" if self.series.ticks else f"v = {at:,}"
        reading = f"At {place}: {counted(at, 'candidate')}, and {counted(everything, 'cost')} so far."
        if self.rule:
            reading = (
                f"At {place} the rule leaves {tried[-1]:,} of {counted(at, 'candidate')}. "
                f"{counted(int(tried.sum()), 'cost')} so far in place of {everything:,}, for the same answer."
            )
            if tried[-1] == at:
                reading = f"At {place} the rule has dropped no candidate yet. It needs a change first."
        figure = candidates_figure(values, self.series.positions, self.series.title, pruning, at, self.rule)
        return Picture(figures=[figure], reading=reading)


class WorkScene(Checked):
    step: Literal["work"]
    spacing: Literal[30, 100, 300, 1000] | None = Field(title="Samples between changes")
    """None gives a series with no change."""

    def picture(self) -> Picture:
        """Draws how many segment costs a search computes with and without pruning, by series length."""
        done = count_work(self.spacing or LONGEST)
        unpruned, pruned = done.unpruned[-1], done.pruned[-1]
        changes = f"a change every {self.spacing:,} samples" if self.spacing else "no change"
        reading = (
            f"With {changes}, the rule leaves {pruned / unpruned:.0%} of the work at n = {LONGEST:,}. "
            f"With npcp’s own short cuts, {done.with_short_cuts / unpruned:.1%}."
        )
        return Picture(figures=[work_figure(done)], reading=reading)
